// How uPlot is to draw a trend.
import { render } from "../core/dom.js";
import { clock, number } from "../core/format.js";
import { colour, font, smallText } from "../core/theme.js";
import { GUTTER, lanesHeight, paintBackdrop } from "./backdrop.js";
/** @import uPlot from "../vendor/uplot.js" */
/** @import { Scene } from "./scene.js" */

/** A coupled crew's z runs into the hundreds, so beyond this its scale is logarithmic, and chance stays in sight. */
const LINEAR_Z = 3;
const Z_LEVELS = [0, 10, 100, 1000, 5, 50, 500, 20, 200, 2, -2];
const ASINH = 4;

/** In small letters; a narrower trend has no room to name its levels. */
const ROOMY_WIDTH = 34;

/** @param {() => Scene} scene @param {{width: number, height: number}} size @param {Element} readout @returns {uPlot.Options} */
export function optionsFor(scene, size, readout) {
  const unit = smallText();
  const lanes = lanesHeight(scene());
  const isZ = scene().field === "z";
  const axis = { stroke: colour("muted"), font: font(unit), ticks: { show: false }, gap: unit / 3 };
  const line = { stroke: colour("trace"), points: { show: false } };
  /** A value between two gaps has no line to be seen by. */
  const lonely = () => scene().values.flatMap((value, i, all) => (value !== null && (all[i - 1] ?? all[i + 1] ?? null) === null ? [i] : []));
  return {
    ...size,
    padding: [Math.ceil(lanes * unit), scene().lanes.length || size.width > ROOMY_WIDTH * unit ? GUTTER * unit : 1, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false }, points: { show: false } },
    scales: {
      x: { range: () => [scene().from, scene().to] },
      y: { range: () => padded(scene()), ...(isZ && { distr: ASINH, asinh: LINEAR_Z }) },
    },
    axes: [
      { ...axis, grid: { show: false }, size: 1.6 * unit, space: 5.2 * unit, values: (_, times, __, ___, step) => times.map((time) => tick(time, step, scene())) },
      {
        ...axis,
        grid: { stroke: colour("grid"), width: 1 },
        size: 3.4 * unit,
        space: 1.5 * unit,
        values: (_, levels) => levels.map((level) => (scene().range ? String(Number(level.toPrecision(6))).replace("-", "−") : "")),
        ...(scene().isEvidence && { splits: [0, 0.5, 1] }),
        ...(isZ && { splits: (_, __, low, high) => zLevels(low, high, size.height / unit - lanes - 1.6), filter: (_, levels) => levels }),
      },
    ],
    series: [
      {},
      // Uncertain values are dotted: the solid line lies over this one wherever they are good.
      { ...line, width: unit / 8, dash: [unit / 5, unit / 5].map((length) => length * devicePixelRatio), points: { show: false, filter: lonely, size: unit / 3, fill: line.stroke } },
      { ...line, width: unit / 6 },
    ],
    hooks: {
      drawAxes: [(plot) => paintBackdrop(plot, scene())],
      setCursor: [
        ({ cursor: { idx } }) => {
          render(readout, [typeof idx === "number" && idx < scene().times.length && wordsAt(scene(), idx)]);
        },
      ],
    },
  };
}

/** With the alarms' whole names, for which a lane may have no room. @param {Scene} scene @param {number} point */
function wordsAt({ times, values, field, lanes }, point) {
  const time = times[point];
  const alarms = lanes.flatMap((lane) => lane.alarms.filter(({ from, to }) => from <= time && time < to).flatMap(({ all }) => all));
  return [clock(time), number(values[point], field), ...alarms].join(" · ");
}

/** @param {Scene} scene @returns {uPlot.Range.MinMax} */
function padded({ range, field, isEvidence }) {
  // With room for the markers' names above a crew that stays at 1.
  if (isEvidence) return [-0.08, 1.25];
  const [low, high] = range ?? [0, 1];
  if (field === "z") return [Math.floor(low), 2 ** Math.ceil(Math.log2(1.2 * high))];
  const margin = 0.1 * (high - low) || 0.1 * Math.abs(high) || 1;
  return [low - margin, high + margin];
}

/** The roundest that fit. @param {number} low @param {number} high @param {number} height in small letters */
function zLevels(low, high, height) {
  const place = (/** @type {number} */ z) => Math.asinh(z / LINEAR_Z);
  const least = (1.3 * (place(high) - place(low))) / height;
  /** @type {number[]} */
  const levels = [];
  for (const z of Z_LEVELS) {
    if (z >= low && z <= high && levels.every((other) => Math.abs(place(other) - place(z)) > least)) levels.push(z);
  }
  return levels.sort((a, b) => a - b);
}

/** Empty too near the right edge to fit. @param {number} time @param {number} step @param {Scene} scene */
function tick(time, step, { from, to }) {
  if (to - time < 0.06 * (to - from)) return "";
  return clock(time) === "00:00:00" ? new Date(time * 1000).toLocaleDateString("en-GB", { day: "numeric", month: "short" }) : clock(time).slice(0, step < 60 ? 8 : 5);
}
