// A crew's state in words, its phase, and what a supervisor must not miss beside them.
import { h } from "../core/dom.js";
import { capital, clock, day, moment, seconds, span, stopwatch } from "../core/format.js";
import { ageOf, isStale } from "../core/live.js";
import { presentOf } from "../trend/period.js";
import { shiftButtons } from "./shift.js";
import { interferenceLine, watchingLine } from "./watching.js";
/** @import { Alarm, Crew } from "../core/types.js" */

/** What each state means, and its colour if it is abnormal. @type {Record<string, string[]>} */
const STATES = {
  idle: ["Not being assessed. Start a shift, or set the phase."],
  starting: ["The first window of signal is not full yet."],
  "baseline running": ["The crew should sit still, and not talk."],
  coupled: ["The crew's EEG is coupled above chance."],
  "no coupling measured": ["Coupling is not clearly above chance."],
  degraded: ["The crew was coupled, and has fallen to chance.", "high"],
  "signal lost": ["Too little usable signal to say anything. See Set-up.", "medium"],
  "not assessed": ["Coupling cannot be judged."],
  stalled: ["The analysis has stopped, so nothing is known.", "unknown filled"],
};

/** The alarms that tell of a state. @type {Record<string, (alarm: Alarm) => boolean>} */
const ALARMS_OF_STATE = {
  degraded: ({ name }) => name === "TeamworkDegraded",
  "signal lost": ({ kind, scope }) => kind === "equipment" && scope !== "crew",
};

/** An idle crew's name and meaning, by the stage of its shift. @type {Record<string, string[]>} */
const STAGES = {
  ended: ["Between shifts", "Nothing is measured until the next shift starts."],
  fitting: ["Fitting", "A shift has started. Fit the headsets in Set-up, then take the baseline."],
};

/** The card that heads a crew's own views. @param {Crew} crew */
export function crewHeading(crew) {
  return h("section.card.heading", { key: "heading" }, stateBlock(crew, h("div.buttons", {}, shiftButtons(crew))), notices(crew, true));
}

/** @param {Crew} crew @param {import("../core/dom.js").Child} [buttons] */
export function stateBlock(crew, buttons) {
  const [name, meaning, tone] = wordsOf(crew);
  const age = ageOf(crew);
  const now = presentOf(crew);
  const isToday = day(now) === day(Date.now() / 1000);
  const { stage, since } = crew.shift;
  const facts = [crew.ended && "Replay ended", `${isToday ? "" : day(now)} ${clock(now)}`, age !== null && `data age ${span(age)}`, since && `shift ${stage === "ended" ? "ended" : "started"} ${moment(since, crew.time)}`];
  return h(
    "div.standing",
    { class: tone },
    h("div.words", {}, h("h2", {}, h("a", { href: `#/crew/${crew.id}` }, crew.id), h("span", {}, facts.filter(Boolean).join(" · "))), h("p.state", { role: "status" }, name), h("p.meaning", {}, meaning)),
    !STAGES[stage] && phaseClock(crew),
    buttons,
  );
}

/** @param {Crew} crew @param {boolean} inFull */
export function notices(crew, inFull) {
  const { preShiftCheck: check, baselineProblem: problem } = crew;
  return [
    !STAGES[crew.shift.stage] && watchingLine(crew),
    interferenceLine(crew, inFull),
    problem && crew.phase.name !== "baseline" && h("p.notice.low", { key: "baseline" }, h("strong", {}, `Baseline ${problem.state} at ${moment(problem.time, crew.time)}. `), inFull && `${capital(problem.reason)}. `, "Retake it."),
    check && h("p.notice.verdict", { key: "verdict" }, h("strong", {}, `Pre-shift check, ${moment(check.ended, crew.time)}: ${check.outcome}. `), inFull && `${capital(check.reason)}.`),
  ];
}

/**
 * As with an alarm, the colour fills it only until someone has acknowledged. Then it keeps an edge,
 * and a shelved alarm leaves it grey.
 * @param {Crew} crew
 */
function wordsOf(crew) {
  if (isStale()) return ["Stale", `When last heard: ${crew.state}.`, "unknown filled"];
  if (crew.state === "idle" && STAGES[crew.shift.stage]) return STAGES[crew.shift.stage];
  const [meaning, tone] = STATES[crew.state] ?? [];
  const states = crew.alarms.filter((alarm) => alarm.active && ALARMS_OF_STATE[crew.state]?.(alarm)).map(({ state }) => state);
  const withheld = states.find((state) => state === "shelved" || state === "out-of-service");
  if (states.includes("unacknowledged")) return [capital(crew.state), meaning, `${tone} filled`];
  return withheld && !states.includes("acknowledged") ? [capital(crew.state), `${meaning} Its alarm is ${withheld.replaceAll("-", " ")}.`] : [capital(crew.state), meaning, tone];
}

/** Small, and each time with its words, so that it is not taken for an alarm's age. @param {Crew} crew */
function phaseClock(crew) {
  const { name, since, ends, protocol } = crew.phase;
  const next = protocol.split(",")[1]?.split("=")[0] ?? "idle";
  const left = ends && stopwatch(Math.ceil(seconds(ends) - presentOf(crew)));
  return h("div.phase", {}, h("span.name", {}, `Phase: ${name}`), h("span.clock", {}, left ? `${left} left, then ${next}` : `since ${moment(since, crew.time)}`));
}
