// Times and numbers in words. Times are Unix seconds, shown in the browser's time zone.
/** @import { CrewEvent, Field } from "./types.js" */

export const NO_VALUE = "no value";

/** @param {string} iso */
export function seconds(iso) {
  return Date.parse(iso) / 1000;
}

/** @param {number} time */
export function iso(time) {
  return new Date(Math.round(time * 1000)).toISOString();
}

/** Such as 14:05:09. @param {number} time */
export function clock(time) {
  const date = new Date(time * 1000);
  return [date.getHours(), date.getMinutes(), date.getSeconds()].map(twoDigits).join(":");
}

/** Such as 2019-03-01. @param {number} time */
export function day(time) {
  const date = new Date(time * 1000);
  return [date.getFullYear(), date.getMonth() + 1, date.getDate()].map(twoDigits).join("-");
}

/** The time of day, after the date unless it is within a shift of `now`. @param {string} time @param {string} now */
export function moment(time, now) {
  const isNear = Math.abs(seconds(now) - seconds(time)) < 12 * 3600;
  return (isNear ? "" : `${day(seconds(time))} `) + clock(seconds(time));
}

/** A running clock, which must not look like a time of day: 4m 07s, or 1h 04m. @param {number} length */
export function stopwatch(length) {
  const whole = Math.max(0, Math.floor(length));
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  return hours ? `${hours}h ${twoDigits(minutes)}m` : `${minutes}m ${twoDigits(whole % 60)}s`;
}

/** A rough length, such as 4 s or 12 min. @param {number} length */
export function span(length) {
  if (length < 120) return `${Math.floor(length)} s`;
  return length < 7200 ? `${Math.floor(length / 60)} min` : `${Math.floor(length / 3600)} h`;
}

/** @param {number | null | undefined} value @param {Field} field */
export function number(value, field) {
  if (value === null || value === undefined) return NO_VALUE;
  const size = Math.abs(value);
  const small = size < 0.0001 && size > 0 ? value.toExponential(1) : value.toPrecision(size < 0.1 ? 2 : 3);
  const text = { z: value.toFixed(size < 20 ? 1 : 0), index: value.toFixed(2), value: size >= 100 ? value.toFixed(0) : small }[field];
  return text.replace(/^-(?=[0.]*$)/, "").replace("-", "−");
}

/** @param {number} fraction */
export function percent(fraction) {
  return `${Number((fraction * 100).toFixed(fraction < 0.1 ? 1 : 0))}%`;
}

/** @param {CrewEvent} event one of a shift */
export function shiftWords({ state, scope }) {
  return { "seat-changed": `Change of seat: ${scope}`, "seat-returned": `Signal is back: ${scope}` }[state] ?? `Shift ${state}`;
}

/** @param {string} text */
export function capital(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** @param {number} value */
function twoDigits(value) {
  return String(value).padStart(2, "0");
}
