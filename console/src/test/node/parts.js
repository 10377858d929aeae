// The page's arithmetic, which needs no browser.
import assert from "node:assert/strict";
import { test } from "node:test";

const ASSETS = "../../main/resources/org/crewsync/console/assets";
const { number, stopwatch } = await import(`${ASSETS}/core/format.js`);
const { measuresOf, readingFor } = await import(`${ASSETS}/core/series.js`);
const { faultsOf, signalOf } = await import(`${ASSETS}/parts/faults.js`);
const { readable } = await import(`${ASSETS}/parts/readable.js`);
const { workloads } = await import(`${ASSETS}/parts/workload.js`);
const { sceneOf } = await import(`${ASSETS}/trend/scene.js`);

const at = (seconds) => new Date(seconds * 1000).toISOString();
const series = { metric: "bicoherence", scope: "crew", band: "", channels: "" };
const point = (time, z) => ({ time, phase: "task", value: 1, index: null, z, quality: z === null ? "bad" : "good" });

function scene({ points = [], alarm, states = [] }) {
  const alarms = alarm ? [{ name: "SignalLost", scope: "ro", kind: "equipment", priority: "medium", limit: null, ...alarm }] : [];
  const events = states.map(([time, state]) => ({ time: at(time), kind: "alarm", name: "SignalLost", scope: "ro", state }));
  return sceneOf({ crew: { alarms, time: at(200) }, series, field: "z", period: { from: 100, to: 200 }, events }, { list: points, step: 4 });
}

test("nothing is never shown as zero", () => {
  assert.deepEqual([number(null, "z"), number(0, "z"), number(-0.01, "z"), number(-1.26, "z"), number(0.00123, "value")], ["no value", "0.0", "0.0", "−1.3", "0.0012"]);
  assert.deepEqual([stopwatch(-1), stopwatch(247), stopwatch(3847)], ["0m 00s", "4m 07s", "1h 04m"]);
});

test("a bad value and a time when nothing was stored are both gaps", () => {
  const { values, gaps } = scene({ points: [point(104, 6), point(108, null), point(112, 7), point(160, 8)] });
  assert.deepEqual(values, [6, null, 7, null, 8]);
  assert.deepEqual(gaps.map(({ from, to }) => [from, to]), [[104, 108], [112, 156]]);
});

test("an alarm is drawn while it was active and not suppressed", () => {
  const spans = (alarm, states) => scene({ alarm, states }).lanes[1].alarms.map(({ from, to }) => [from, to]);
  assert.deepEqual(spans({ active: true, raised: at(50) }, []), [[100, 200]]);
  assert.deepEqual(spans({ active: true, raised: at(150) }, [[110, "cleared"], [150, "raised"], [160, "acknowledged"]]), [[100, 110], [150, 200]]);
  assert.deepEqual(spans({ active: false }, [[110, "suppressed"], [120, "raised"], [130, "unsuppressed"], [140, "cleared"]]), [[130, 140]]);
});

test("an alarm that was raised before the period is drawn through it, but not where the events are not known", () => {
  const spans = (states) => scene({ alarm: { active: false }, states }).lanes[1].alarms.map(({ from, to }) => [from, to]);
  assert.deepEqual(spans([[20, "raised"], [30, "cleared"], [60, "raised"]]), [[100, 200]]);
  assert.deepEqual(spans([...Array(1999).fill([150, "acknowledged"]), [160, "cleared"]]), [[150, 160]]);
});

test("equipment alarms hide neither the phases, nor teamwork alarms, nor each other's names", () => {
  const alarm = (name, kind, priority) => ({ name, scope: "crew", kind, priority, limit: null, active: true, raised: at(50) });
  const alarms = [alarm("HistorianBacklog", "equipment", "low"), alarm("TeamworkDegraded", "teamwork", "high"), { ...alarm("StorageFailure", "equipment", "medium"), active: false }];
  const events = [[120, "raised"], [140, "cleared"]].map(([time, state]) => ({ time: at(time), kind: "alarm", name: "StorageFailure", scope: "crew", state }));
  const { phases, lanes } = sceneOf({ crew: { alarms, time: at(200) }, series, field: "z", period: { from: 100, to: 200 }, events }, { list: [point(104, 6)], step: 4 });
  assert.deepEqual(phases, [{ from: 100, to: 104, label: "task" }]);
  assert.deepEqual(lanes.map((lane) => lane.alarms.map(({ from, label }) => `${from} ${label}`)), [["100 Teamwork degraded"], ["100 Historian backlog", "120 Storage failure +1", "140 Historian backlog"]]);
});

test("one overloaded seat stands out, but not when all work hard, nor in a crew-only crew", () => {
  function standingOut(indices, crewOnly = false) {
    const readings = Object.entries({ crew: 1, ...indices }).map(([scope, index]) => ({ metric: "workload", band: "", channels: "", scope, index }));
    const crew = { crewOnly, metrics: [{ name: "workload" }], members: Object.keys(indices).map((id) => ({ id })), readings };
    return workloads(crew).filter(({ standsOut }) => standsOut).map(({ member }) => member.id);
  }
  assert.deepEqual(standingOut({ ro: 1.1, to: 2.4, ss: null, eo: 0.9 }), ["to"]);
  assert.deepEqual([standingOut({ ro: 2.1, to: 2.4, ss: 1.9 }), standingOut({ ro: 0.4, to: 1 }), standingOut({ ro: 1, to: 3 }, true)], [[], [], []]);
});

test("a trace loses its offset, drift and hum, and keeps its alpha and its gaps", () => {
  const wave = (hz, size, i) => size * Math.sin((2 * Math.PI * hz * i) / 256);
  const raw = Array.from({ length: 2048 }, (_, i) => (i === 2047 ? null : 40_000 + i + wave(10, 20, i) + wave(50, 300, i) + wave(60, 300, i)));
  const rms = (samples) => Math.hypot(...samples.slice(1024, 1536)) / Math.sqrt(512);
  assert.ok(Math.abs(rms(readable(raw, 256, true)) - 20 / Math.SQRT2) < 0.2);
  assert.ok(Math.abs(rms(readable(raw, 256, false)) - 300) < 1);
  assert.equal(readable(raw, 256, true)[2047], null);
});

test("bands, channels and directions are told apart", () => {
  const readings = ["alpha", "beta"].flatMap((band) => ["crew", "ro", "ro>to", "to>ro"].map((scope) => ({ metric: "m", band, channels: "C3-C4", scope })));
  const measures = measuresOf({ readings }, { name: "m" });
  assert.deepEqual(measures, [readings[0], readings[4]]);
  assert.equal(readingFor(readings, measures[1], ["to", "ro"]), readings[7]);
});

test("each fault of a seat has its remedy", () => {
  const channels = [{ label: "AF7", condition: "railed" }, { label: "AF8", condition: "usable" }];
  const member = { quality: "bad", clockProblem: "", channels, battery: 0.1, packetLoss: 0.05, alignmentError: null };
  assert.deepEqual(faultsOf(member).map(({ what }) => what), ["AF7 is railed", "5% of samples are lost", "The battery is low"]);
  assert.equal(signalOf({ ...member, channels: [] }).words, "no signal");
});
