// What a supervisor can do to an alarm.
import { alarmTitle } from "../core/alarms.js";
import { reason } from "../core/api.js";
import { h } from "../core/dom.js";
import { act, actionButton } from "./act.js";
import { ask, input } from "./dialog.js";
/** @import { CrewAlarm } from "../core/alarms.js" */
/** @import { Child } from "../core/dom.js" */

const SHELVES = [
  ["900", "15 minutes"],
  ["3600", "1 hour"],
  ["14400", "4 hours"],
  ["28800", "8 hours"],
  ["", "Until it next clears"],
];

/** It carries the revision on the screen, so that a later raising is never acknowledged unseen. @param {CrewAlarm} subject */
export function acknowledgeButton(subject) {
  const { acknowledged, revision } = subject.alarm;
  return !acknowledged && actionButton("Acknowledge", () => send(subject, "acknowledge", { revision }), { class: "primary" });
}

/** Those on the screen, each with its revision. One that is refused does not stop the rest. @param {CrewAlarm[]} shown */
export function acknowledgeAllButton(shown) {
  const waiting = shown.filter(({ alarm }) => !alarm.acknowledged);
  async function acknowledgeAll() {
    const refusals = [];
    for (const subject of waiting) refusals.push(await send(subject, "acknowledge", { revision: subject.alarm.revision }).then(() => "", (error) => `${alarmTitle(subject.alarm)}: ${reason(error)}`));
    if (refusals.some(Boolean)) throw new Error(refusals.filter(Boolean).join("; "));
  }
  return waiting.length > 1 && actionButton("Acknowledge all", acknowledgeAll);
}

/** @param {CrewAlarm} subject */
export function alarmButtons(subject) {
  const { alarm } = subject;
  if (alarm.state === "out-of-service") return actionButton("Return to service", () => send(subject, "return-to-service", {}));
  const length = h("label", {}, "For", h("select", { name: "seconds" }, SHELVES.map(([value, words]) => h("option", { value }, words))));
  return [
    acknowledgeButton(subject),
    alarm.shelvedUntil
      ? actionButton("Unshelve", () => send(subject, "unshelve", {}))
      : form(subject, "Shelve", "shelve", "It is hidden for a time, here and on OPC UA.", [length, input("Reason", "comment")]),
    form(subject, "Comment", "comment", "It is stored with the time and your name.", [input("Comment", "comment")]),
    alarm.state === "normal" || alarm.state === "shelved"
      ? form(subject, "Remove from service", "remove-from-service", "It is hidden until someone returns it to service.", [input("Reason", "comment")])
      : null,
  ];
}

/** @param {CrewAlarm} subject @param {string} label @param {string} action @param {string} note @param {Child[]} fields */
function form(subject, label, action, note, fields) {
  const title = `${alarmTitle(subject.alarm)} (${subject.crew.id})`;
  return actionButton(label, () => ask({ title, note, fields, verb: label }, ({ seconds, comment }) => send(subject, action, { comment, seconds: seconds ? Number(seconds) : undefined })));
}

/** @param {CrewAlarm} subject @param {string} action @param {object} more */
function send({ crew, alarm }, action, more) {
  return act(crew, { action, alarm: alarm.name, scope: alarm.scope, ...more });
}
