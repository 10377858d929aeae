// Each seat's signal, for fitting headsets before a baseline.
import { crewUrl, request } from "../core/api.js";
import { choice, h } from "../core/dom.js";
import { NO_VALUE, capital, moment, percent } from "../core/format.js";
import { isFrozen } from "../core/live.js";
import { Poll } from "../core/poll.js";
import { crewActions, pauseButton } from "../parts/crew-actions.js";
import { conditionWords, faultsOf, signalOf } from "../parts/faults.js";
import { changeSeatButton, shiftSteps } from "../parts/shift.js";
import { crewHeading } from "../parts/state.js";
import { TRACE_SECONDS, paintTrace } from "../parts/trace.js";
/** @import { Crew, Member } from "../core/types.js" */

/** @type {[number, string][]} */
const LIMITS = [[50, "±50 µV"], [150, "±150 µV"], [500, "±500 µV"]];

/** @type {import("../views.js").View} */
export const setUpView = { path: "set-up", title: "Set-up", ofOneCrew: true, open };

function open() {
  const poll = new Poll();
  /** @type {Map<string, HTMLCanvasElement>} */
  const canvases = new Map();
  let limit = 150;
  let withoutHum = true;

  /** @param {string} member @param {string} channel */
  function canvasOf(member, channel) {
    const name = `Trace of ${member} ${channel}`;
    const canvas = canvases.get(name) ?? Object.assign(document.createElement("canvas"), { role: "img", ariaLabel: name });
    canvases.set(name, canvas);
    return canvas;
  }

  /** @param {Crew} crew */
  async function load(crew) {
    const { rate, traces } = await request(crewUrl(crew.id, "traces"), { patienceMs: 4000 });
    for (const { member, channel, microvolts } of traces) paintTrace(canvasOf(member, channel), microvolts, { rate, limit, withoutHum });
  }

  /** @param {Crew} crew @param {Member} member */
  function seat(crew, member) {
    const { words, tone } = signalOf(member);
    const channels = member.channels.map(({ label, condition, rms }) =>
      h("div.channel", { key: label }, h("p", {}, h("strong", {}, label), h("span", {}, conditionWords(condition), rms !== null && ` · ${rms.toFixed(0)} µV`)), !poll.problem && canvasOf(member.id, label)),
    );
    return h(
      "section.card.seat",
      { key: member.id },
      h("header", {}, h("h3", {}, member.id, member.label !== member.id && h("span.note", {}, ` ${member.label}`)), h("span.chip", { class: tone }, isFrozen(crew) ? `Was: ${words}` : capital(words)), h("div.buttons", {}, pauseButton(crew, member), changeSeatButton(crew, member))),
      channels,
      facts(member),
      crew.shift.stage !== "ended" && faultsOf(member).map(({ what, remedy }) => h("p.fault", { class: tone }, h("strong", {}, `${what}. `), remedy)),
    );
  }

  /** @param {Crew} crew */
  function draw(crew) {
    poll.when(`${limit} ${withoutHum}`, crew.time, () => load(crew));
    return [
      crewHeading(crew),
      shiftSteps(crew),
      h(
        "div.toolbar",
        {},
        choice("Scale", LIMITS, limit, (chosen) => (limit = chosen)),
        choice("Mains hum", [[true, "Hide hum"], [false, "Show hum"]], withoutHum, (chosen) => (withoutHum = chosen)),
        crewActions(crew),
      ),
      h("p.readiness", {}, crew.shift.stage !== "fitting" && h("strong", {}, readiness(crew)), h("span.note", {}, crew.baselineTaken ? ` The baseline is from ${moment(crew.baselineTaken, crew.time)}.` : " There is no baseline yet.", poll.problem ? ` No traces: ${poll.problem}.` : ` Traces show the last ${TRACE_SECONDS} s without offset and drift; a blink should make a clear bump.`)),
      h("div.seat-grid", { "data-count": crew.members.length }, crew.members.map((member) => seat(crew, member))),
    ];
  }

  return { draw };
}

/** @param {Crew} crew */
function readiness(crew) {
  if (isFrozen(crew)) return "This is the last signal that came.";
  if (crew.shift.stage === "ended") return "Start the next shift to see the signal.";
  const unready = crew.members.filter((member) => faultsOf(member).length).map(({ id }) => id);
  return unready.length ? `Before a baseline, see to ${unready.join(", ")}.` : "Every seat is ready for a baseline.";
}

/** @param {Member} member */
function facts({ usable, packetLoss, alignmentError, battery }) {
  const rows = [
    ["Usable", percent(usable)],
    ["Packet loss", packetLoss === null ? NO_VALUE : percent(packetLoss)],
    ["Alignment", alignmentError === null ? NO_VALUE : `±${Math.ceil(alignmentError * 1000)} ms`],
    ["Battery", battery === null ? NO_VALUE : percent(battery)],
  ];
  return h("dl.facts", {}, rows.map(([name, value]) => h("div", {}, h("dt", {}, name), h("dd", { class: value === NO_VALUE && "note" }, value))));
}
