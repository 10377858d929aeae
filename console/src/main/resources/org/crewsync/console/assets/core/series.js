// Finding and naming a crew's series, whatever its metrics are.
import { span } from "./format.js";
/** @import { Crew, Field, Metric, Reading, Series } from "./types.js" */

/** Nearer to zero than this, z is what strangers give. */
export const CHANCE_Z = 2;

/** In seconds. A z over a longer window lags the alarm, so it must say so. */
const LONG_WINDOW = 120;

/** The metric that says where the teamwork alarm's test stands, from 0 to 1. */
export const EVIDENCE = "isc_evidence";

/** @param {Series} a @param {Series} b */
export function sameMeasure(a, b) {
  return a.metric === b.metric && a.band === b.band && a.channels === b.channels;
}

/** @param {Series} a @param {Series} b */
export function sameSeries(a, b) {
  return sameMeasure(a, b) && a.scope === b.scope;
}

/** The crew-wide reading of each of a metric's bands and channels. @param {Crew} crew @param {Metric} metric */
export function measuresOf(crew, metric) {
  const readings = crew.readings.filter((reading) => reading.metric === metric.name);
  return [...new Map(readings.toReversed().map((reading) => [variantName(reading), reading])).values()].sort((a, b) => readings.indexOf(a) - readings.indexOf(b));
}

/** A metric with its first crew-wide reading, if the crew computes it. @param {Crew} crew @param {string} name */
export function measureOf(crew, name) {
  const metric = crew.metrics.find((each) => each.name === name);
  return metric && { metric, series: measuresOf(crew, metric)[0] };
}

/** Whether the metric only explains isc, and so is not listed beside it. @param {Metric} metric */
export function isDetail({ name }) {
  return name.startsWith("isc_");
}

/**
 * The one trend that stands for the crew's coupling: what the teamwork alarm goes by now.
 * @param {Crew} crew
 */
export function couplingOf(crew) {
  const [first] = crew.metrics;
  const { metric, series } = measureOf(crew, crew.watching.metric ?? "isc") ?? { metric: first, series: measuresOf(crew, first)[0] };
  const ofSeats = metric.name === EVIDENCE ? measureOf(crew, "isc") : metric.hasZ ? { metric, series } : undefined;
  const title = metric.name === EVIDENCE ? "Coupling" : crew.watching.metric ? `Coupling, by ${metric.title.toLowerCase()}` : `${metric.title} ${variantName(series)}`;
  return { metric, series, field: fieldsOf(metric)[0], title, meaning: metric.meaning, ofSeats };
}

/** @param {Series} series */
export function variantName(series) {
  return [series.band, series.channels].filter(Boolean).join(" ");
}

/**
 * A measure's reading for the crew (no seats), a member, or two members from first to second.
 * @param {Reading[]} readings @param {Series} measure @param {string[]} seats
 */
export function readingFor(readings, measure, seats) {
  const [a, b] = seats;
  const scopes = b ? [`${a}>${b}`, `${a}+${b}`, `${b}+${a}`] : [a ?? "crew"];
  return readings.find((reading) => scopes.includes(reading.scope) && sameMeasure(reading, measure));
}

/** @param {string} scope */
export function scopeName(scope) {
  return scope.replace("+", " + ").replace(">", " → ");
}

/** The metric's numbers, the most telling first. @param {Metric} metric @returns {Field[]} */
export function fieldsOf(metric) {
  return /** @type {Field[]} */ ([metric.hasZ && "z", metric.hasIndex && "index", "value"].filter(Boolean));
}

/** @param {Metric} metric @param {Field} field */
export function unitOf(metric, field) {
  return { z: metric.window > LONG_WINDOW ? `z over ${span(metric.window)}` : "z against chance", index: "× baseline", value: metric.name === EVIDENCE ? "evidence, 0 to 1" : metric.unit || "value" }[field];
}
