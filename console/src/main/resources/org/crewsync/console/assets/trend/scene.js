// Works out what a trend shows, apart from how it is drawn.
import { seconds, shiftWords } from "../core/format.js";
import { CHANCE_Z, EVIDENCE, sameSeries } from "../core/series.js";
import { MOST_EVENTS } from "./events.js";
import { alarmLane } from "./lanes.js";
import { withGaps } from "./points.js";
/** @import { Crew, CrewEvent, Field, Series } from "../core/types.js" */
/** @import { Period } from "./period.js" */
/** @import { Point, Points } from "./points.js" */

/** @typedef {{from: number, to: number, label: string}} Stretch */
/**
 * @typedef {object} Subject
 * @property {Crew} crew
 * @property {Series} series
 * @property {Field} field
 * @property {Period} period
 * @property {CrewEvent[]} events
 * @property {boolean} [compact] with no lanes for alarms
 * @property {(from: number, to: number) => void} [zoom] takes the times that were dragged over
 */
/** @typedef {ReturnType<typeof sceneOf>} Scene */

const ALARM_KINDS = /** @type {const} */ (["teamwork", "equipment"]);

/** A scale is never narrower, so that noise does not look like news. */
const LEAST_RANGE = { z: [-CHANCE_Z - 1, 8], index: [0.95, 1.1], value: [] };

/** @param {Subject} subject @param {Points} source */
export function sceneOf({ crew, series, field, period, events, compact }, source) {
  const points = withGaps(source);
  const limits = crew.alarms.flatMap(({ limit }) => (limit?.field === field && sameSeries(limit, series) && (!limit.sequential || crew.watching.metric === limit.metric) ? [limit] : []));
  const isEvidence = series.metric === EVIDENCE;
  const eventsFrom = events.length < MOST_EVENTS ? period.from : Math.max(period.from, seconds(events[0].time));
  const values = points.map((point) => point[field]);
  const extent = [...values.filter((value) => value !== null), ...(isEvidence ? [0, 1] : LEAST_RANGE[field]), ...limits.map(({ level }) => level)];
  return {
    field,
    isEvidence,
    from: period.from,
    to: period.to,
    times: points.map(({ time }) => time),
    values,
    good: points.map((point) => (point.quality === "good" ? point[field] : null)),
    range: extent.length ? [Math.min(...extent), Math.max(...extent)] : null,
    limits,
    gaps: stretches(points, source.step, (point) => (point[field] === null ? "gap" : "")),
    phases: stretches(points, source.step, (point) => point.phase),
    markers: events.filter(({ kind }) => kind === "marker" || kind === "shift").map((event) => ({ time: seconds(event.time), label: event.kind === "shift" ? shiftWords(event) : event.comment })),
    /** Before this, a period with too many events tells nothing of its alarms. */
    eventsFrom,
    lanes: (compact ? [] : ALARM_KINDS).map((kind) => ({ name: kind, alarms: alarmLane(kind, series.scope, crew, events, { ...period, from: eventsFrom }) })),
  };
}

/** Runs of points with the same label. @param {Point[]} points @param {number} step @param {(point: Point) => string} labelOf */
function stretches(points, step, labelOf) {
  /** @type {Stretch[]} */
  const runs = [];
  points.forEach((point, i) => {
    const last = runs.at(-1);
    const to = point.phase ? point.time : points[i + 1].time - step;
    if (last?.label === labelOf(point)) last.to = to;
    else runs.push({ from: last?.to ?? point.time - step, to, label: labelOf(point) });
  });
  return runs.filter(({ label }) => label);
}
