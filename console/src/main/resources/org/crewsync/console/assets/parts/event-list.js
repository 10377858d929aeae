import { alarmTitle } from "../core/alarms.js";
import { h } from "../core/dom.js";
import { capital, moment, shiftWords } from "../core/format.js";
/** @import { CrewEvent } from "../core/types.js" */
/** @import { Events } from "../trend/events.js" */

/** Newest first. @param {Events} events @param {CrewEvent[]} shown @param {string} now */
export function eventList(events, shown, now) {
  if (events.poll.problem) return h("p.note", {}, `No events: ${events.poll.problem}.`);
  if (!shown.length) return h("p.note", {}, "No events in this period.");
  const rows = shown.toReversed().map((event) => h("li", {}, h("time", {}, moment(event.time, now)), h("span", {}, words(event), h("span.note", {}, [event.kind !== "marker" && event.comment, event.user].filter(Boolean).map((text) => ` · ${text}`)))));
  return h("ol.events", { tabindex: 0, "aria-label": "Events" }, rows);
}

/** All that the list shows of it, for searching. @param {CrewEvent} event */
export function eventText(event) {
  return [words(event), event.comment, event.user].join(" ");
}

/** @param {CrewEvent} event */
function words(event) {
  const state = event.state.replaceAll("-", " ");
  switch (event.kind) {
    case "alarm":
      return `${alarmTitle(event)}, ${state}`;
    case "phase":
      return `Phase: ${event.name}`;
    case "marker":
      return `▸ ${event.comment}`;
    case "shift":
      return shiftWords(event);
    case "sites":
      return `${capital(event.name)} sites of ${event.scope}`;
    case "baseline":
      return `Baseline ${state}`;
    default:
      return `${capital(event.name.replaceAll("-", " "))}${event.scope === "crew" ? "" : ` ${event.scope}`}, ${state}`;
  }
}
