// A shift's start and end, a change of seat, and the steps from fitting to the task.
import { crewUrl, request } from "../core/api.js";
import { h } from "../core/dom.js";
import { iso, moment, seconds } from "../core/format.js";
import { act, actionButton } from "./act.js";
import { ask, input } from "./dialog.js";
import { faultsOf } from "./faults.js";
/** @import { Crew, Member, Shift } from "../core/types.js" */

/** Cha and Lee's protocol, by which the daemon knows a pre-shift check. */
const PRE_SHIFT_CHECK = "baseline=90,task=180,rest=90";

const noteField = (label = "Note (optional)") => input(label, "comment", { required: false });

/** Without a stored start, either may be what is wanted. @param {Crew} crew */
export function shiftButtons(crew) {
  const { stage } = crew.shift;
  return !crew.ended && [
    stage !== "fitting" && actionButton("Start shift", () => start(crew), { class: stage === "ended" && "primary" }),
    stage === "ended" ? h("a.button", { href: handoverAddress(crew) }, "Handover summary") : actionButton("End shift", () => end(crew)),
  ];
}

/** @param {Crew} crew @param {Member} member */
export function changeSeatButton(crew, member) {
  const form = { title: `Change seat: ${member.label}`, note: "Press this once the new person wears the headset. The seat's baseline, what was learnt of it, the arming and the pre-shift verdict are discarded.", fields: [noteField()], verb: "Change seat" };
  return !crew.ended && crew.shift.stage !== "ended" && actionButton("Change seat", () => ask(form, ({ comment }) => act(crew, { action: "change-seat", member: member.id, comment })));
}

/** Which step the crew is at is the daemon's knowledge, so a reload or another desk loses nothing. @param {Crew} crew */
export function shiftSteps(crew) {
  const { stage } = crew.shift;
  const { name, protocol } = crew.phase;
  const leadsToTask = /(^|,)task$/.test(protocol);
  if (stage !== "fitting" && !(stage === "running" && leadsToTask)) return null;
  const step = stage === "fitting" ? 0 : protocol === "task" ? 2 : 1;
  const titles = ["Fit the headsets", step === 1 && protocol.includes("rest=") ? "Pre-shift check" : "Baseline", "Task"];
  const asked = { baseline: "Ask the crew to sit still, and not to talk.", task: "Give the crew a task to do together.", rest: "Ask the crew to rest." }[name];
  return h(
    "section.card.steps",
    { key: "steps" },
    h("ol", {}, titles.map((title, i) => h("li", { "aria-current": i === step && "step" }, h("span", {}, i < step ? "✓" : i + 1), title))),
    [fitting(crew), h("p", {}, asked, " The next step follows by itself."), [h("p", {}, "The shift is under way."), h("a.button", { href: `#/crew/${crew.id}` }, "Go to Crew")]][step],
  );
}

/** @param {Crew} crew */
function fitting(crew) {
  const unready = crew.members.filter((member) => !member.paused && faultsOf(member).length).map(({ id }) => id);
  const warning = unready.length ? `Not ready: ${unready.join(", ")}. See to that first, or pause an empty seat. ` : "";
  const baseline = { title: `Take baseline: ${crew.id}`, note: `${warning}Ask the crew to sit still and not to talk. The task follows by itself.`, fields: [input("Seconds", "seconds", { type: "number", min: 1, value: "90" })], verb: "Start" };
  const check = { title: `Pre-shift check: ${crew.id}`, note: `${warning}Six minutes: 90 s at rest for the baseline, 180 s on a joint task, and 90 s at rest. Then the verdict shows, and the task follows.`, fields: [], verb: "Start" };
  const follow = (/** @type {string} */ phases) => act(crew, { action: "start-protocol", protocol: `${phases},task` });
  return [
    h("p", {}, warning || "Every seat is ready."),
    h("div.buttons", {}, actionButton("Take baseline", () => ask(baseline, (typed) => follow(`baseline=${typed.seconds}`)), { class: !warning && "primary" }), actionButton("Pre-shift check", () => ask(check, () => follow(PRE_SHIFT_CHECK)))),
  ];
}

/** @param {Crew} crew */
async function start(crew) {
  const now = seconds(crew.time);
  /** @type {Shift | undefined} */
  const last = await request(crewUrl(crew.id, "shifts", { from: iso(now - 86_400), to: iso(now + 1) }), { patienceMs: 4000 }).then(({ shifts }) => shifts.at(-1), () => undefined);
  const handover = last?.end && last.handoverNote && h("p.handed-over", {}, h("strong", {}, `From ${last.endedBy}, ${moment(last.end, crew.time)}: `), last.handoverNote);
  const note = `${crew.shift.stage === "running" ? "This ends the present shift. " : ""}The last people's baselines, learnt patterns, arming and verdict are discarded. Fitting, baseline and task follow.`;
  if (await ask({ title: `Start shift: ${crew.id}`, note, fields: [handover, noteField()], verb: "Start shift" }, ({ comment }) => act(crew, { action: "start-shift", comment }))) {
    location.hash = `#/set-up/${crew.id}`;
  }
}

/** @param {Crew} crew */
async function end(crew) {
  const note = "Measuring stops until the next shift starts, and the empty room raises no headset alarm. The handover summary opens next.";
  if (await ask({ title: `End shift: ${crew.id}`, note, fields: [noteField("Note for the next shift (optional)")], verb: "End shift" }, ({ comment }) => act(crew, { action: "end-shift", comment }))) {
    location.hash = handoverAddress(crew);
  }
}

/** @param {Crew} crew */
function handoverAddress(crew) {
  return `#/history/${crew.id}?shift=last`;
}
