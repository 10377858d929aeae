// How an alarm looks. Its priority has a colour, a shape and a word; only an unacknowledged one is filled.
import { alarmTitle, alarmsOf, isHidden } from "../core/alarms.js";
import { h } from "../core/dom.js";
import { capital, moment, seconds, span } from "../core/format.js";
import { alarmsUnknown, allCrews, isStale } from "../core/live.js";
import { acknowledgeButton } from "./alarm-actions.js";
/** @import { CrewAlarm } from "../core/alarms.js" */
/** @import { Alarm, Crew } from "../core/types.js" */

/** @param {Alarm} alarm */
export function priorityMark({ priority }) {
  return h("span.priority", { class: priority }, h("i", { "aria-hidden": "true" }), capital(priority));
}

/** @param {Alarm} alarm */
export function alarmClass(alarm) {
  return isHidden(alarm) || alarm.state === "normal" ? "quiet" : `${alarm.priority} ${alarm.state}`;
}

/** @param {CrewAlarm} subject */
export function stateWords({ crew, alarm }) {
  if (alarm.state === "normal") return alarm.armed === null ? "Normal" : alarm.armed ? "Normal, armed" : "Not armed";
  if (alarm.state === "returned-unacknowledged") return "Cleared, unacknowledged";
  if (alarm.state === "shelved" && alarm.shelvedUntil) return `Shelved until ${moment(alarm.shelvedUntil, crew.time)}`;
  return capital(alarm.state.replaceAll("-", " "));
}

/**
 * The most urgent of the standing alarms, on one line. One that was answered never hides a new one.
 * @param {CrewAlarm[]} alarms @param {boolean} namesCrew @param {Crew[]} crews
 */
export function alarmLine(alarms, namesCrew, crews = allCrews()) {
  const first = alarms.find(({ alarm }) => alarm.state === "unacknowledged") ?? alarms.at(0);
  const others = alarms.filter((each) => each !== first);
  const withheld = alarmsOf(crews, ({ state }) => state === "shelved" || state === "out-of-service").length;
  const more = [others.length && `${others.length} more`, withheld && `${withheld} shelved or out of service`].filter(Boolean).join(", ");
  const link = more && h("a", { href: "#/alarms" }, more);
  if (!first) return h("div.alarm-line.quiet", { key: "alarm" }, h("span.what", {}, alarmsUnknown() ? "Alarms are not known" : withheld ? "No other alarm" : "No alarm"), link);
  const { crew, alarm } = first;
  return h(
    "div.alarm-line",
    { key: "alarm", class: alarmClass(alarm) },
    priorityMark(alarm),
    h("a.what", { href: "#/alarms", "aria-live": "assertive" }, h("strong", {}, namesCrew && `${crew.id} · `, alarmTitle(alarm)), h("span", {}, stateWords(first), alarm.raised && ` · raised ${span(Math.max(0, seconds(crew.time) - seconds(alarm.raised)))} ago`, isStale() && " · stale")),
    link,
    h("div", { key: `${crew.id} ${alarm.name} ${alarm.scope}` }, acknowledgeButton(first)),
  );
}
