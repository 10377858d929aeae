// Every pair of a crew at a glance. Darker is more; colour is kept for alarms.
import { button, h } from "../core/dom.js";
import { number } from "../core/format.js";
import { CHANCE_Z, readingFor, sameMeasure, scopeName } from "../core/series.js";
/** @import { Crew, Field, Metric, Series } from "../core/types.js" */

const SHADES = 4;

const LEGENDS = {
  pair: "Each cell is a pair. Outlined: the seat over all its pairs.",
  directed: "From the row's seat → to the column's. Outlined: the seat over all its pairs.",
  member: "Each cell is one seat.",
  crew: "Only the whole crew has this number.",
};

/**
 * @param {Crew} crew @param {Metric} metric @param {Series} shown @param {Field} field
 * @param {(seats: string[]) => void} choose
 */
export function matrix(crew, metric, shown, field, choose) {
  const readings = crew.readings.filter((reading) => sameMeasure(reading, shown));
  const most = Math.max(0, ...readings.map((reading) => reading[field] ?? 0));
  const ids = crew.members.map(({ id }) => id);

  /** @param {string[]} seats */
  function cell(seats) {
    const reading = readingFor(readings, shown, seats);
    if (!reading) return h("td", {});
    const value = reading[field];
    const words = number(value, field) + (value !== null && reading.quality === "uncertain" ? "?" : "");
    const chosen = reading.scope === shown.scope;
    return h(
      "td",
      {},
      button(words, () => choose(chosen ? [] : seats), {
        class: `${value === null ? "none" : `shade-${shade(value, field, most)}`} ${seats.length === 1 ? "own" : ""}`,
        "aria-label": `${scopeName(reading.scope)}: ${words}`,
        "aria-pressed": String(chosen),
      }),
    );
  }

  const head = h("tr", {}, h("th", {}, metric.shape === "directed" && "→"), crew.members.map(({ id, label }) => h("th", { scope: "col", title: label }, id)));
  const rows =
    metric.shape === "member"
      ? h("tr", {}, h("td", {}), ids.map((id) => cell([id])))
      : crew.members.map(({ id, label }) => h("tr", {}, h("th", { scope: "row", title: label }, id), ids.map((other) => cell(other === id ? [id] : [id, other]))));
  return [
    h("table.matrix", { class: ids.length > 6 && "dense" }, h("tbody", {}, head, rows)),
    h("p.note", {}, `${LEGENDS[metric.shape]} “?” is uncertain. Press a cell for its trends.`),
  ];
}

/** @param {number} value @param {Field} field @param {number} most */
function shade(value, field, most) {
  const evenly = (/** @type {number} */ low, /** @type {number} */ high) => Array.from({ length: SHADES }, (_, i) => low + ((high - low) * (i + 1)) / (SHADES + 1));
  const steps = { z: [CHANCE_Z, 5, 15, 50], index: evenly(1, Math.max(1.25, most)), value: evenly(0, most) };
  return steps[field].filter((step) => value >= step).length;
}
