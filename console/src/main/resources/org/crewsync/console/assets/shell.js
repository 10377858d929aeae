// What surrounds every view: the menu, the data age, the banner and the alarm strip.
import { address } from "./core/address.js";
import { standing } from "./core/alarms.js";
import { button, h, select } from "./core/dom.js";
import { clock, span } from "./core/format.js";
import { ageOf, allCrews, connection, isStale } from "./core/live.js";
import { session } from "./core/session.js";
import { nextTheme, themeName } from "./core/theme.js";
import { toggleTone, toneName } from "./core/tone.js";
import { alarmLine } from "./parts/alarm.js";
import { askToLogIn, leave } from "./parts/log-in.js";
import { message } from "./parts/message.js";
import { VIEWS } from "./views.js";
/** @import { Crew } from "./core/types.js" */
/** @import { Screen, View } from "./views.js" */

/** @type {{key: string, screen: Screen} | undefined} */
let shown;
let chosenCrew = "";

export function page() {
  const { path, crew: id } = address();
  const view = VIEWS.find((each) => each.path === path) ?? VIEWS[0];
  const crews = allCrews();
  chosenCrew = id || chosenCrew;
  const crew = crews.find((each) => each.id === chosenCrew) ?? (view.ofOneCrew && id ? undefined : crews[0]);
  return [
    h("header.bar", {}, h("span.brand", {}, "crewsync"), menu(view, crew ?? crews[0]), tools()),
    h("div", { role: "alert" }, banner()),
    content(view, crew),
    h("footer", {}, message(), !view.listsAlarms && alarmStrip()),
  ];
}

export function title() {
  const count = standing(allCrews()).length;
  return `${connection.lost ? "No connection · " : count ? `(${count}) ` : ""}crewsync`;
}

/** @param {View} view @param {Crew | undefined} crew */
function content(view, crew) {
  const key = crew ? `${view.path}/${view.ofOneCrew ? crew.id : ""}` : "";
  if (shown?.key !== key) {
    shown?.screen.close?.();
    shown = crew && { key, screen: view.open() };
  }
  return h(`main.${crew ? view.path : "empty"}`, { key, class: isStale() && "stale" }, crew ? shown?.screen.draw(crew) : nothing());
}

function nothing() {
  if (connection.needsLogIn) return [h("p", {}, "Log in to see the crews."), button("Log in", askToLogIn, { class: "primary" })];
  return h("p", {}, allCrews().length ? "There is no such crew." : "Connecting…");
}

/** @param {View} current @param {Crew | undefined} crew */
function menu(current, crew) {
  const crews = allCrews();
  const count = standing(crews).length;
  return h(
    "nav",
    { "aria-label": "Views" },
    VIEWS.map((view) =>
      h(
        "a",
        { href: `#/${view.path}${view.ofOneCrew && crew ? `/${crew.id}` : ""}`, "aria-current": view === current && "page" },
        view.title,
        view.path === "alarms" && count > 0 && h("span.count", {}, count),
      ),
    ),
    crew && current.ofOneCrew && crews.length > 1 &&
      select("Crew", crews.map(({ id }) => [id, id]), crew.id, (id) => (location.hash = `#/${current.path}/${id}`)),
  );
}

function tools() {
  const crews = allCrews();
  const running = crews.filter((crew) => !crew.ended);
  const ages = (running.length ? running : crews).map(ageOf).filter((age) => age !== null);
  const { user, role } = session();
  return h(
    "div.tools",
    {},
    h("span.age", { class: isStale() && "unknown" }, ages.length ? `Data age ${span(Math.max(...ages))}` : "No data yet"),
    button(`Tone: ${toneName()}`, toggleTone),
    button(`Theme: ${themeName()}`, nextTheme),
    user ? button(`Log out ${user}`, leave, { title: `Role: ${role}` }) : button("Log in", askToLogIn),
  );
}

function banner() {
  if (!connection.lost) return null;
  const since = connection.heardOn ? `Nothing has come since ${clock(connection.heardOn)}, so every value is stale. ` : "";
  return h("p.banner", {}, h("strong", {}, "No connection to crewsync. "), `${since}This page keeps trying.`);
}

/** Always there, so that nothing moves under the pointer when an alarm comes. */
function alarmStrip() {
  const crews = allCrews();
  return crews.length > 0 && alarmLine(standing(crews), crews.length > 1);
}
