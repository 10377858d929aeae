// Whether silence from the teamwork alarm means anything.
import { h } from "../core/dom.js";
import { isStale } from "../core/live.js";
/** @import { Crew } from "../core/types.js" */

/** An alarm that should be watching and is not has the colour of what is not known. @param {Crew} crew */
export function watchingLine(crew) {
  const { watching, reason, text } = crew.watching;
  const [, verdict, rest] = text.match(/^((?:Not w|W)atching)(.*)$/s) ?? ["", "", text];
  const isBlind = !watching && reason !== "other-phase";
  if (isStale() || crew.ended) return h("p.notice.watching", { key: "watching" }, h("strong", {}, isStale() ? "Not known to be watching" : "Not watching"), isStale() ? "." : ": the replay has ended.");
  const awaitsReturn = watching && crew.state === "degraded" && !crew.watching.coupledAtRest;
  return h("p.notice.watching", { key: "watching", class: isBlind && "unknown" }, h("strong", {}, verdict), awaitsReturn ? " for the coupling to return." : rest);
}

/** It stays while the alarm is shelved, since the numbers are no better for that. @param {Crew} crew @param {boolean} inFull */
export function interferenceLine(crew, inFull) {
  const alarm = crew.alarms.find(({ name, active, state }) => name === "SharedInterference" && active && state !== "suppressed");
  return alarm && (inFull || crew.watching.reason !== "interference") && h("p.notice.medium", { key: "interference" }, h("strong", {}, "Shared interference"), alarm.detail && `, ${alarm.detail}`, ". ", inFull ? alarm.guidance : "Coupling cannot be judged.");
}
