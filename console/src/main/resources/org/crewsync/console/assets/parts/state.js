// A crew's state in words, and its phase with the clock.
import { h } from "../core/dom.js";
import { capital, clock, day, moment, seconds, span, stopwatch } from "../core/format.js";
import { ageOf, isStale } from "../core/live.js";
import { presentOf } from "../trend/period.js";
/** @import { Crew } from "../core/types.js" */

/** What each state means, and its colour if it is abnormal. @type {Record<string, string[]>} */
const STATES = {
  idle: ["Not being assessed. Start a protocol, or set the phase."],
  starting: ["The first window of signal is not full yet."],
  "baseline running": ["The crew should sit still, and not talk."],
  coupled: ["The crew's EEG is coupled above chance."],
  "no coupling measured": ["Coupling is not clearly above chance."],
  degraded: ["The crew was coupled, and has fallen to chance.", "high"],
  "signal lost": ["Too little usable signal to say anything. See Set-up.", "medium"],
  "not assessed": ["Bicoherence is not being computed, so coupling is not judged."],
  stalled: ["The analysis has stopped, so nothing is known.", "unknown"],
};

/** @param {Crew} crew */
export function stateBlock(crew) {
  const [meaning, tone] = isStale() ? [`When last heard: ${crew.state}.`, "unknown"] : (STATES[crew.state] ?? []);
  const age = ageOf(crew);
  const now = presentOf(crew);
  const isToday = day(now) === day(Date.now() / 1000);
  return h(
    "div.standing",
    { class: tone },
    h(
      "div.words",
      {},
      h("h2", {}, h("a", { href: `#/crew/${crew.id}` }, crew.id), h("span", {}, [crew.ended && "Replay ended", `${isToday ? "" : day(now)} ${clock(now)}`, age !== null && `data age ${span(age)}`].filter(Boolean).join(" · "))),
      h("p.state", { role: "status" }, isStale() ? "Stale" : capital(crew.state)),
      h("p.meaning", {}, meaning, !isStale() && arming(crew)),
    ),
    phaseClock(crew),
  );
}

/** @param {Crew} crew @param {boolean} withReason */
export function verdictLine(crew, withReason = true) {
  const check = crew.preShiftCheck;
  return check && h("p.verdict", { key: "verdict" }, h("strong", {}, `Pre-shift check, ${moment(check.ended, crew.time)}: ${check.outcome}. `), withReason && `${capital(check.reason)}.`);
}

/** Silence means little unless the alarm is armed, so the page says which it is. @param {Crew} crew */
function arming(crew) {
  const main = crew.alarms.find(({ name, scope }) => name === "TeamworkDegraded" && scope === "crew");
  if (!main || main.armed === null || !["coupled", "no coupling measured"].includes(crew.state)) return "";
  return main.state === "shelved" || main.state === "out-of-service" ? ` The teamwork alarm is ${main.state.replaceAll("-", " ")}.` : main.armed ? " The teamwork alarm is armed." : " The teamwork alarm is not armed.";
}

/** @param {Crew} crew */
function phaseClock(crew) {
  const { name, since, ends, protocol } = crew.phase;
  const now = presentOf(crew);
  const next = protocol.split(",")[1]?.split("=")[0] ?? "idle";
  return h(
    "div.phase",
    {},
    h("span.name", {}, `Phase: ${name}`),
    h("span.clock", {}, stopwatch(ends ? Math.ceil(seconds(ends) - now) : now - seconds(since))),
    h("span", {}, ends ? `left, then ${next}` : `since ${moment(since, crew.time)}`),
  );
}
