// Every crew's alarms, with what to do about each.
import { alarmTitle, alarmsOf, isHidden, standing } from "../core/alarms.js";
import { button, h } from "../core/dom.js";
import { capital, moment } from "../core/format.js";
import { alarmsUnknown, allCrews, isStale } from "../core/live.js";
import { acknowledgeAllButton, alarmButtons } from "../parts/alarm-actions.js";
import { alarmClass, priorityMark, stateWords } from "../parts/alarm.js";
/** @import { CrewAlarm } from "../core/alarms.js" */
/** @import { Alarm } from "../core/types.js" */

/** @type {import("../views.js").View} */
export const alarmsView = { path: "alarms", title: "Alarms", ofOneCrew: false, listsAlarms: true, open };

function open() {
  /** @type {Set<string>} */
  const unfolded = new Set();

  /** @param {string} title @param {(alarm: Alarm) => boolean} wanted */
  function folded(title, wanted) {
    const alarms = alarmsOf(allCrews(), wanted);
    const isOpen = unfolded.has(title);
    const toggle = () => unfolded.delete(title) || unfolded.add(title);
    return [h("h2", { key: title }, button(`${title} (${alarms.length})`, toggle, { class: "plain fold", "aria-expanded": String(isOpen) })), isOpen && list(title, alarms)];
  }

  function draw() {
    const present = standing(allCrews());
    const withheld = alarmsOf(allCrews(), (alarm) => isHidden(alarm) && alarm.state !== "suppressed");
    return [
      h("div.toolbar", {}, h("h2", {}, `Active or unacknowledged (${present.length})`, isStale() && ", stale"), h("div.buttons", {}, acknowledgeAllButton(present))),
      present.length ? list("standing", present) : h("p.card.calm", {}, alarmsUnknown() ? "Alarms are not known." : "No alarm."),
      withheld.length > 0 && [h("h2", { key: "withheld" }, `Shelved or out of service (${withheld.length})`), list("withheld", withheld)],
      folded("Suppressed, since another alarm, a pause or the shift's end explains them", ({ state }) => state === "suppressed"),
      folded("Normal", ({ state }) => state === "normal"),
    ];
  }

  return { draw };
}

/** @param {string} key @param {CrewAlarm[]} alarms */
function list(key, alarms) {
  return h("ul.alarm-list", { key }, alarms.map(row));
}

/** @param {CrewAlarm} subject */
function row(subject) {
  const { crew, alarm } = subject;
  const { lastAction: last, limit } = alarm;
  const byLevel = limit && `${limit.metric} ${limit.field} is ${limit.direction} ${limit.level} for ${limit.delay} s`;
  const rule = limit && (!limit.sequential ? `Raises when ${byLevel}.` : `Raises when the evidence of isc falls to chance${limit.metric === "isc" ? "" : `; if isc has shown no coupling, when ${byLevel}`}.`);
  const happened = alarm.active || !alarm.acknowledged;
  return h(
    "li.card",
    { key: `${crew.id} ${alarm.scope} ${alarm.name}`, class: alarmClass(alarm) },
    h("div.flag", {}, priorityMark(alarm), h("span", {}, stateWords(subject))),
    h(
      "div.story",
      {},
      h("h3", {}, `${crew.id} · ${alarmTitle(alarm)}`, alarm.raised && h("span.note", {}, ` ${happened ? "raised" : "last raised"} ${moment(alarm.raised, crew.time)}`)),
      happened ? [h("p", {}, alarm.message, alarm.detail && `: ${alarm.detail}`, "."), h("p", {}, h("strong", {}, "What to do: "), alarm.guidance)] : h("p.note", {}, rule ?? `Raises when: ${alarm.message}.`),
      last && h("p.note", {}, `${capital(last.state.replaceAll("-", " "))} by ${last.user} at ${moment(last.time, crew.time)}`, last.comment && `: ${last.comment}`),
    ),
    h("div.buttons", {}, alarmButtons(subject)),
  );
}
