// Paints what lies behind a trend's line: bands, limits, gaps, phases, alarms and markers.
import { NO_VALUE } from "../core/format.js";
import { CHANCE_Z } from "../core/series.js";
import { colour, font, smallText } from "../core/theme.js";
/** @import uPlot from "../vendor/uplot.js" */
/** @import { Scene, Stretch } from "./scene.js" */

/** The height of each lane above the plot, in small letters. */
const LANE = 1.5;

/** The width beside the plot for the names of levels, in small letters. */
export const GUTTER = 6.2;

const SHAPES = { high: "■", medium: "▲", low: "◆" };

/** One for the phases, and one for each kind of alarm; in small letters. @param {Scene} scene */
export function lanesHeight(scene) {
  return LANE * (1 + scene.lanes.length);
}

/** @param {uPlot} plot @param {Scene} scene */
export function paintBackdrop(plot, scene) {
  const { ctx, bbox } = plot;
  const unit = smallText() * devicePixelRatio;
  const [right, bottom] = [bbox.left + bbox.width, bbox.top + bbox.height];
  const top = bbox.top - lanesHeight(scene) * unit;
  const height = LANE * unit - 2 * devicePixelRatio;
  const x = (/** @type {number} */ time) => Math.round(Math.max(bbox.left, Math.min(right, plot.valToPos(time, "x", true))));
  const y = (/** @type {number} */ value) => Math.round(plot.valToPos(value, "y", true));

  /** @param {Stretch} stretch @param {number} top @param {number} height @param {string} fill */
  function block({ from, to }, top, height, fill) {
    ctx.fillStyle = colour(fill);
    if (to > scene.from) ctx.fillRect(x(from), top, Math.max(2, x(to) - x(from)), height);
  }

  /** Cut short to fit, or left out. @param {string} text @param {number} left @param {number} middle @param {number} room @param {string} ink */
  function write(text, left, middle, room, ink) {
    const fit = Math.floor((text.length * (room - unit)) / ctx.measureText(text).width);
    ctx.fillStyle = colour(ink);
    if (fit >= text.length || fit > 9) ctx.fillText(fit >= text.length ? text : `${text.slice(0, fit - 2)}…`, left + unit / 2, middle);
  }

  /** @param {number[]} ends @param {string} ink @param {number[]} dash */
  function line([x1, y1, x2, y2], ink, dash = []) {
    ctx.strokeStyle = colour(ink);
    ctx.setLineDash(dash.map((length) => length * unit));
    ctx.beginPath();
    ctx.moveTo(x1, y1);
    ctx.lineTo(x2, y2);
    ctx.stroke();
  }

  ctx.save();
  Object.assign(ctx, { font: font(unit), textAlign: "left", textBaseline: "middle", lineWidth: Math.max(1, Math.round(unit / 14)) });
  if (scene.field === "z") block({ ...scene, label: "" }, y(CHANCE_Z), y(-CHANCE_Z) - y(CHANCE_Z), "band");
  let lastLabel = Infinity;
  for (const { level, label, dash } of levelsOf(scene)) {
    if (dash) line([bbox.left, y(level), right, y(level)], "muted", dash);
    lastLabel = Math.min(y(level), lastLabel - 1.05 * unit);
    ctx.fillStyle = colour("muted");
    ctx.fillText(label, right + 0.4 * unit, lastLabel);
  }
  for (const gap of scene.gaps) {
    block(gap, bbox.top, bbox.height, "gap");
    write(NO_VALUE, x(gap.from), bbox.top + 0.6 * bbox.height, x(gap.to) - x(gap.from), "muted");
  }
  for (const phase of scene.phases) {
    block(phase, top, height, "lane");
    write(phase.label, x(phase.from), top + height / 2, x(phase.to) - x(phase.from), "ink");
    if (phase.from <= scene.from) continue;
    line([x(phase.from), top, x(phase.from), top + height], "faint");
    line([x(phase.from), bbox.top, x(phase.from), bottom], "faint");
  }
  if (scene.lanes.length) write("phase", right, top + height / 2, Infinity, "muted");
  scene.lanes.forEach(({ name, alarms }, i) => {
    const laneTop = top + (i + 1) * LANE * unit;
    block({ from: scene.eventsFrom, to: scene.to, label: "" }, laneTop, height, "gap");
    write("too many events: choose a shorter period", bbox.left, laneTop + height / 2, x(scene.eventsFrom) - bbox.left, "muted");
    write(name, right, laneTop + height / 2, Infinity, "muted");
    for (const alarm of alarms) {
      block(alarm, laneTop, height, alarm.priority);
      // A name is never cut: the shape fits where it does not.
      const [shape, room] = [SHAPES[alarm.priority], x(alarm.to) - x(alarm.from)];
      const text = [`${shape} ${alarm.label}`, `${shape} ${alarm.label.replace(/(:| \+).*/, "")}`].find((each) => ctx.measureText(each).width <= room - unit);
      write(text ?? shape, x(alarm.from), laneTop + height / 2, room, `on-${alarm.priority}`);
    }
  });
  scene.markers.forEach(({ time, label }, i) => {
    if (time < scene.from || time > scene.to) return;
    line([x(time), bbox.top, x(time), bottom], "ink", [0.12, 0.25]);
    write(`▸ ${label}`, x(time) - 0.6 * unit, bbox.top + 0.9 * unit, x(scene.markers[i + 1]?.time ?? scene.to) - x(time), "ink");
  });
  ctx.restore();
}

/** What is named beside the plot, from the bottom up. @param {Scene} scene @returns {{level: number, label: string, dash?: number[]}[]} */
function levelsOf({ field, limits, isEvidence }) {
  if (isEvidence) return [{ level: 0, label: "chance", dash: [0.5, 0.4] }, { level: 1, label: "coupled", dash: [0.5, 0.4] }];
  const usual = { z: [{ level: 0, label: "chance" }], index: [{ level: 1, label: "baseline", dash: [] }], value: [] }[field];
  const alarms = limits.map(({ level, direction }) => ({ level, label: `alarm ${direction === "below" ? "<" : ">"} ${level}`, dash: [0.5, 0.4] }));
  return [...usual, ...alarms].sort((a, b) => a.level - b.level);
}
