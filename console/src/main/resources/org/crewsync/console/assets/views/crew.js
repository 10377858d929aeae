// One crew: its state, coupling, workload and seats, and one press away every metric.
import { address, go } from "../core/address.js";
import { choice, h } from "../core/dom.js";
import { capital, number } from "../core/format.js";
import { isFrozen } from "../core/live.js";
import { prefer, preference } from "../core/preferences.js";
import { couplingOf, measureOf, readingFor, unitOf } from "../core/series.js";
import { comparison } from "../parts/comparison.js";
import { crewActions } from "../parts/crew-actions.js";
import { eventList } from "../parts/event-list.js";
import { signalOf } from "../parts/faults.js";
import { figure } from "../parts/figure.js";
import { changeSeatButton, shiftSteps } from "../parts/shift.js";
import { crewHeading } from "../parts/state.js";
import { workloadBars } from "../parts/workload.js";
import { Events } from "../trend/events.js";
import { latest } from "../trend/period.js";
import { Trends } from "../trend/trend.js";
/** @import { Crew } from "../core/types.js" */
/** @import { Frame } from "../parts/comparison.js" */

/** @type {[number, string][]} */
const LENGTHS = [[300, "5 min"], [900, "15 min"], [3600, "1 h"], [14_400, "4 h"], [28_800, "8 h"], [43_200, "12 h"]];

/** @type {[string, string][]} */
const PAGES = [["", "Summary"], ["metrics", "All metrics"]];

const EVENTS_SHOWN = 60;

/** The steps between the ones that matter, which History lists. */
const MINOR_STATES = ["armed", "suppressed", "unsuppressed"];

/** @type {import("../views.js").View} */
export const crewView = { path: "crew", title: "Crew", ofOneCrew: true, open };

function open() {
  const trends = new Trends();
  const events = new Events();
  const metrics = comparison(trends);

  /** @param {Frame} frame */
  function summary(frame) {
    const { crew } = frame;
    const { metric, series, field, title, meaning } = couplingOf(crew);
    const recent = events.list.filter(({ state }) => !MINOR_STATES.includes(state)).slice(-EVENTS_SHOWN);
    return h(
      "div.summary",
      { key: "summary" },
      h("section.card.metric.main", {}, h("header", {}, h("h3", {}, title), figure(metric, series, field)), trends.show("coupling", { ...frame, series, field }), h("p.note", {}, meaning)),
      h("div.people", {}, workload(frame, trends), seats(crew)),
      h("section.card.log", {}, h("h3", {}, "Events"), eventList(events, recent, crew.time)),
    );
  }

  /** @param {Crew} crew */
  function draw(crew) {
    const period = latest(crew, length());
    events.follow(crew, period);
    const frame = { crew, period, events: events.list };
    const compares = address().query.get("show") === "metrics";
    return [
      crewHeading(crew),
      crew.shift.stage === "fitting" && shiftSteps(crew),
      h(
        "div.toolbar",
        {},
        choice("Show", PAGES, compares ? "metrics" : "", (show) => go({ show })),
        choice("Period", LENGTHS, length(), (seconds) => prefer("period", String(seconds))),
        compares ? metrics.controls(crew) : crewActions(crew),
      ),
      compares ? metrics.draw(frame) : summary(frame),
    ];
  }

  return { draw, close: () => trends.close() };
}

/** @param {Frame} frame @param {Trends} trends */
function workload(frame, trends) {
  const { crew } = frame;
  const measure = measureOf(crew, "workload");
  const sites = [...new Set(crew.members.map(({ workloadSites }) => workloadSites))];
  return measure && h(
    "section.card.metric.workload",
    {},
    h("header", {}, h("h3", { title: measure.metric.meaning }, "Workload", h("span.note", {}, "crew's mean")), figure(measure.metric, measure.series, "index")),
    workloadBars(crew) || trends.show("workload", { ...frame, series: measure.series, field: "index", compact: true }),
    h("p.note", {}, crew.crewOnly ? "This crew is crew-only, so the seats are not shown. " : "Dashed: each person's own baseline. ", sites.length === 1 && sites[0] && `${capital(sites[0])}. `, "It is no basis for judging a person."),
  );
}

/** @param {Crew} crew */
function seats(crew) {
  const measure = crew.crewOnly ? undefined : couplingOf(crew).ofSeats;
  const rows = crew.members.map((member) => {
    const { words, tone } = signalOf(member);
    const reading = measure && readingFor(crew.readings, measure.series, [member.id]);
    const z = reading?.z ?? null;
    return h(
      "tr",
      { key: member.id },
      h("th", { scope: "row" }, member.id, member.label !== member.id && h("span.note", {}, ` ${member.label}`)),
      h("td", {}, h("a.chip", { class: tone, href: `#/set-up/${crew.id}` }, isFrozen(crew) ? `Was: ${words}` : capital(words))),
      measure && h("td.amount", { class: z === null && "note" }, number(z, "z"), z !== null && reading?.quality === "uncertain" && "?"),
      h("td", {}, changeSeatButton(crew, member)),
    );
  });
  const head = h("tr", {}, h("th", {}, h("h3", {}, "Seats")), h("th.note", {}, "Signal"), measure && h("th.note.amount", { title: measure.metric.meaning }, unitOf(measure.metric, "z")), h("td", {}));
  return h("section.card.seat-list", {}, h("table", { class: rows.length > 6 && "dense" }, h("tbody", {}, head, rows)));
}

function length() {
  return LENGTHS.find(([seconds]) => String(seconds) === preference("period", ""))?.[0] ?? 900;
}
