import { h } from "../core/dom.js";
import { NO_VALUE, number } from "../core/format.js";
import { isStale } from "../core/live.js";
import { EVIDENCE, fieldsOf, unitOf } from "../core/series.js";
/** @import { Field, Metric, Reading } from "../core/types.js" */

/**
 * A reading's number, with what it is and how far it can be trusted.
 * @param {Metric} metric @param {Reading} reading @param {Field} field
 */
export function figure(metric, reading, field) {
  const value = reading[field];
  if (value === null) {
    const why = reading.value !== null && field === "index" && "no baseline yet";
    return h("p.figure", {}, h("span.number.none", {}, NO_VALUE), h("span.unit", {}, why));
  }
  const index = field !== "index" && fieldsOf(metric).includes("index") && reading.index !== null && `${number(reading.index, "index")} ${unitOf(metric, "index")}`;
  const doubt = isStale() ? "stale" : reading.quality === "uncertain" && "uncertain";
  return h("p.figure", {}, h("span.number", {}, metric.name === EVIDENCE ? value.toFixed(2) : number(value, field)), h("span.unit", {}, unitOf(metric, field)), index && h("span.unit.second", {}, index), doubt && h("span.doubt", {}, doubt));
}
