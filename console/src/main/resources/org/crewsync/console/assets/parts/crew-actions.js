// What a supervisor can ask of a crew.
import { h } from "../core/dom.js";
import { act, actionButton } from "./act.js";
import { ask, input } from "./dialog.js";
/** @import { Child } from "../core/dom.js" */
/** @import { Crew, Member } from "../core/types.js" */

/** @param {Crew} crew */
export function crewActions(crew) {
  const phases = h("datalist", { id: "phases" }, ["task", "rest", "baseline", "idle"].map((value) => h("option", { value })));
  return h(
    "div.buttons",
    { role: "group", "aria-label": "Actions" },
    form(crew, "Add marker", "mark", "It is stored with the time and your name, and shows on the trends.", [input("Text", "comment")]),
    !crew.ended && !["ended", "fitting"].includes(crew.shift.stage) && [
      form(crew, "Set phase", "set-phase", "This ends any protocol. Teamwork alarms apply in task; any name of your own will do too.", [input("Phase", "phase", { list: "phases" }), phases]),
      form(crew, "Start protocol", "start-protocol", "Phases with their seconds, in order. The last may be open-ended.", [input("Protocol", "protocol", { value: "baseline=90,task" })]),
      form(crew, "Retake baseline", "retake-baseline", "Ask the crew to sit still and not to talk. If it fails, the earlier baseline stays.", [input("Seconds", "seconds", { type: "number", min: 1, value: "90" })]),
      form(crew, "Pre-shift check", "start-pre-shift-check", "Six minutes: 90 s at rest for a new baseline, 180 s on a joint task, and 90 s at rest. Then the crew is idle, and the verdict shows.", []),
    ],
  );
}

/** @param {Crew} crew @param {Member} member */
export function pauseButton(crew, member) {
  if (crew.ended || crew.shift.stage === "ended") return null;
  if (member.paused) return actionButton("Resume", () => act(crew, { action: "resume", member: member.id }));
  const note = "This seat's signal is discarded until you resume it. The other pairs go on.";
  const fields = [input("Reason (optional)", "comment", { required: false })];
  return actionButton("Pause", () => ask({ title: `Pause ${member.label}`, note, fields, verb: "Pause" }, ({ comment }) => act(crew, { action: "pause", member: member.id, comment })));
}

/** A button whose form's fields are those of the API's action. @param {Crew} crew @param {string} label @param {string} action @param {string} note @param {Child[]} fields */
function form(crew, label, action, note, fields) {
  return actionButton(label, () =>
    ask({ title: `${label}: ${crew.id}`, note, fields, verb: fields.length ? label : "Start" }, ({ seconds, ...texts }) =>
      act(crew, { action, ...texts, seconds: seconds ? Number(seconds) : undefined }),
    ),
  );
}
