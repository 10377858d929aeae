// Replays a shift of eight hours into the crew view, and checks that the page's memory stays flat.
// SPEED is the replay's; a lower one makes the page draw more often.
import assert from "node:assert/strict";
import { launch, openPage, press, sees } from "./browser.js";
import { Daemon } from "./daemon.js";

const HOURS = 8;
const MOST_GROWTH_BYTES = 1_000_000;

const daemon = await Daemon.configure({
  opcua: { enabled: false },
  analysis: { metrics: ["bicoherence", "mi"] },
  crews: [{ id: "unit1", protocol: "baseline=90,task", simulate: { members: 2, seconds: HOURS * 3600, speed: process.env.SPEED ?? 700, scenario: "loss", artefacts: false } }],
});
const browser = await launch();
await daemon.start();
const page = await openPage(browser, `${daemon.url}#/crew/unit1?show=metrics`);
await press(page, "1 h");
const tools = await page.context().newCDPSession(page);
await tools.send("Performance.enable");
let requests = 0;
page.on("request", () => requests++);

const hours = [];
for (let hour = 1; hour <= HOURS; hour++) {
  while (await isBefore(hour)) await page.waitForTimeout(500);
  // The page goes on making garbage between a collection and its reading, so the least of three counts.
  const samples = [await sample(), await sample(), await sample()];
  const least = (name) => Math.min(...samples.map((metrics) => metrics[name]));
  hours.push({ hour, heapBytes: least("JSHeapUsedSize"), nodes: least("Nodes"), listeners: least("JSEventListeners"), requests });
}
console.table(hours);

await sees(page, ".standing", "Replay ended");
// The first hours fill the trends' period, and warm the compiler up.
const [early, last] = [hours[2], hours.at(-1)];
assert.ok(last.requests > early.requests + 10, "the page was following the replay");
assert.ok(last.heapBytes - early.heapBytes < MOST_GROWTH_BYTES, "the heap stays flat");
assert.ok(last.nodes < early.nodes + 100 && last.listeners < early.listeners + 50, "nodes and listeners stay flat");
assert.deepEqual(page.mishaps, []);
await browser.close();
process.exit(0);

async function sample() {
  await tools.send("HeapProfiler.collectGarbage");
  return Object.fromEntries((await tools.send("Performance.getMetrics")).metrics.map(({ name, value }) => [name, value]));
}

async function isBefore(hour) {
  const { start, time, ended } = await daemon.crew("unit1");
  return !ended && Date.parse(time) - Date.parse(start) < hour * 3_600_000;
}
