// Works out the lanes above a trend: when each alarm stood, and what a lane shows where they overlap.
import { RANK, alarmTitle } from "../core/alarms.js";
import { seconds } from "../core/format.js";
/** @import { Alarm, Crew, CrewEvent, Priority } from "../core/types.js" */
/** @import { Period } from "./period.js" */

/** @typedef {{from: number, to: number, label: string, priority: Priority}} AlarmStretch */

/**
 * One kind of alarm, for whoever the scope is about.
 * @param {Alarm["kind"]} kind @param {string} scope @param {Crew} crew @param {CrewEvent[]} events @param {Period} period
 */
export function alarmLane(kind, scope, crew, events, period) {
  const concerned = (/** @type {Alarm} */ alarm) => scope === "crew" || alarm.scope === "crew" || scope.split(/[+>]/).includes(alarm.scope);
  return sideBySide(crew.alarms.filter((alarm) => alarm.kind === kind && concerned(alarm)).flatMap((alarm) => activeStretches(alarm, events, period, crew)));
}

/** Where alarms overlap, the most urgent is named and the others are counted. @param {AlarmStretch[]} stretches */
function sideBySide(stretches) {
  const edges = [...new Set(stretches.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b);
  const byUrgency = stretches.toSorted((a, b) => RANK[b.priority] - RANK[a.priority]);
  return edges.slice(1).flatMap((to, i) => {
    const [first, ...others] = byUrgency.filter((stretch) => stretch.from <= edges[i] && stretch.to >= to);
    return first ? [{ from: edges[i], to, priority: first.priority, label: first.label + (others.length ? ` +${others.length}` : ""), all: [first, ...others].map(({ label }) => label) }] : [];
  });
}

/**
 * When the alarm was active and not suppressed.
 * @param {Alarm} alarm @param {CrewEvent[]} events @param {Period} period @param {Crew} crew
 * @returns {AlarmStretch[]}
 */
function activeStretches(alarm, events, period, crew) {
  const own = events.filter(({ kind, name, scope }) => kind === "alarm" && name === alarm.name && scope === alarm.scope);
  const firstOf = (/** @type {string[]} */ states) => own.find(({ state }) => states.includes(state))?.state;
  const raisedBefore = alarm.active && alarm.raised !== null && seconds(alarm.raised) < period.from;
  let active = firstOf(["raised", "cleared"]) === "cleared" || raisedBefore;
  let suppressed = (firstOf(["suppressed", "unsuppressed"]) ?? (alarm.state === "suppressed" && "unsuppressed")) === "unsuppressed";
  let since = period.from;
  /** @type {number[][]} */
  const spans = [];
  for (const { time, state } of own) {
    const wasShown = active && !suppressed;
    if (state === "raised" || state === "cleared") active = state === "raised";
    if (state === "suppressed" || state === "unsuppressed") suppressed = state === "suppressed";
    if (wasShown === (active && !suppressed)) continue;
    if (wasShown) spans.push([since, seconds(time)]);
    since = seconds(time);
  }
  // An earlier run can have ended before its alarm cleared.
  const open = !alarm.active && since < seconds(crew.start) ? crew.start : crew.time;
  if (active && !suppressed) spans.push([since, Math.min(period.to, seconds(open))]);
  return spans.map(([from, to]) => ({ from: Math.max(from, period.from), to, label: alarmTitle(alarm), priority: alarm.priority })).filter(({ from, to }) => to > from);
}
