// What the next shift should know of one that is over, or of the present one so far.
import { alarmTitle, alarmsOf } from "../core/alarms.js";
import { h } from "../core/dom.js";
import { capital, moment, stopwatch } from "../core/format.js";
import { stateWords } from "./alarm.js";
/** @import { Child } from "../core/dom.js" */
/** @import { Crew, Handover, Shift } from "../core/types.js" */

/** @param {Shift} shift @param {string} now */
export function shiftName({ start, end }, now) {
  return `${moment(start, now)} to ${end ? moment(end, start) : "now"}`;
}

/** @param {Crew} crew @param {Handover} summary @param {boolean} isLatest whether the alarms of now are this shift's to hand over */
export function handoverCard(crew, { shift, states, task, watched, alarms, markers }, isLatest) {
  const at = (/** @type {string} */ time) => moment(time, shift.start);
  const by = (/** @type {string | null} */ user, /** @type {string} */ note) => user && `${user}${note && `: ${note}`}`;
  const open = alarmsOf([crew], ({ state }) => state !== "normal" && state !== "suppressed");
  /** @type {[string, Child[]][]} */
  const rows = [
    ["Started by", [by(shift.startedBy, shift.note) || "Not stored; it counts from the daemon's start, or the oldest value"]],
    ["Ended by", [by(shift.endedBy, shift.handoverNote) || (shift.end ? "The next shift's start" : "It is still going on")]],
    ["Teamwork alarm", [task ? `Watching for ${stopwatch(watched)} of the task's ${stopwatch(task)}` : "There was no task phase, so it never watched"]],
    ["States", states.map(({ state, length }) => `${capital(state)}, ${stopwatch(length)}`)],
    ["Alarms raised", alarms.map((alarm) => `${alarmTitle(alarm)}, ${alarm.raised === 1 ? "once, at" : `${alarm.raised} times, last at`} ${at(alarm.last)}`)],
    ["Changes of seat", shift.seatChanges.map(({ time, scope, user, comment }) => `${scope} at ${at(time)}, by ${by(user, comment)}`)],
    ["Markers", markers.map(({ time, user, comment }) => `${at(time)} ${by(user, comment)}`)],
  ];
  if (isLatest) rows.splice(2, 0, ["Open alarms now", open.map((subject) => `${alarmTitle(subject.alarm)}. ${stateWords(subject)}`)]);
  return h(
    "section.card.handover",
    { key: "handover" },
    h("h3", {}, "Handover summary", h("span.note", {}, shiftName(shift, crew.time))),
    h("dl", {}, rows.map(([name, lines]) => h("div", {}, h("dt", {}, name), (lines.length ? lines : ["None"]).map((line) => h("dd", {}, line))))),
  );
}
