// Two shifts as their supervisor lives them: a handover, a change of seat and restarts, with no false alarm.
// BrowserTest runs it, and plays the control room: each line "> ..." is an order to that, answered when done.
// With OUT set, it also leaves screenshots there.
import assert from "node:assert/strict";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { answer, goTo, launch, logIn, openPage, press, sees } from "./browser.js";

const url = process.env.CONSOLE;
const answers = createInterface(process.stdin)[Symbol.asyncIterator]();
const browser = await launch();
const page = await openPage(browser, `${url}#/crew/unit1`);
const api = async (route) => (await fetch(`${url}api/v1/crews/unit1${route}`)).json();
const gone = (selector) => page.locator(selector).waitFor({ state: "detached" });

// The first shift: fitting, a pre-shift check, and the task. Whoever later takes `to` is not coupled.
await room("seat 1 rest=130,coupled=180,rest=90,coupled=120,coupled+apart:to");
await logIn(page, "lead");
await press(page, "Start shift");
await answer(page, { Note: "early <b>shift</b>" });
await sees(page, ".set-up .steps [aria-current]", "Fit the headsets");
await room("play 40");
await sees(page, ".steps", "Every seat is ready");
await picture("fitting");
await press(page, "Pre-shift check");
await press(page.getByRole("dialog"), "Start");
await sees(page, ".steps [aria-current]", "Pre-shift check");
await room("play 420");
await sees(page, ".steps [aria-current]", "Task");
await page.getByRole("link", { name: "Go to Crew" }).click();
await sees(page, ".verdict", "coupled above chance");
await sees(page, ".watching:not(.unknown)", /^Watching: a loss would be noticed in about/);
await sees(page, ".bars li", /\d\.\d\d.*ro/);

// A restart loses nothing.
const before = await api("");
await restart(10);
await room("play 50");
await sees(page, ".watching:not(.unknown)", /^Watching/);
await sees(page, ".verdict", "coupled above chance");
const after = await api("");
assert.deepEqual([after.phase, after.preShiftCheck, after.shift, after.baselineTaken], [before.phase, before.preShiftCheck, before.shift, before.baselineTaken]);

// A change of seat discards what was known of that seat, and no more.
await press(page.locator(".seat-list tr", { has: page.getByRole("rowheader", { name: "to" }) }), "Change seat");
await answer(page, { Note: "relief" });
await gone(".verdict");
await sees(page, ".notice.low", "Baseline discarded");
await sees(page, ".watching.unknown", "Not watching");
await room("play 120");
await sees(page, ".bars li", /no baseline.*to/);
await sees(page, ".bars li", /\d\.\d\d.*ro/);
await picture("seat-changed");

// The handover, and an empty room that outlasts a restart.
await press(page, "End shift");
await answer(page, { Note: "pump 2 is out" });
await sees(page, ".handover", /lead: early <b>shift<\/b>.*lead: pump 2 is out.*Watching for \dm.*Alarms raisedNone.*to at .*relief/);
await picture("handover");
await room("leave");
await room("play 60");
await restart(300);
await room("play 60");
await goTo(page, "Crew");
await sees(page, ".state", "Between shifts");
await picture("between-shifts");

// The second shift is slow to put its headsets on, and is never coupled.
await press(page, "Start shift");
await sees(page, ".handed-over", "pump 2 is out");
await answer(page, { Note: "late shift" });
await room("play 50");
await sees(page, ".steps", "Not ready: ro, to, ss");
await room("seat 2 rest=110,uncoupled");
await room("play 40");
await press(page, "Take baseline");
await page.getByLabel("Seconds").fill("20");
await page.keyboard.press("Enter");
await sees(page, "dialog .problem", "A baseline of 20 s is too short: it needs 1 min 4 s");
assert.equal((await api("")).baselineTaken, null);
await answer(page, { Seconds: "70" });
await room("play 200");
await sees(page, ".state", "No coupling measured");
await sees(page, ".watching.unknown", /Not watching.*would have shown by now/);
const second = await api("");
assert.deepEqual([second.preShiftCheck, second.baselineProblem], [null, null]);
assert.deepEqual((await api("/events?kind=alarm")).events.filter(({ state }) => state === "raised"), []);

// History lists both, and keeps what it shows in its address.
await goTo(page, "History");
await page.locator(".shifts a", { hasText: "early" }).click();
await sees(page, ".handover", "pump 2 is out");
assert.equal(await page.locator(".shifts a").count(), 2);
const whole = await period();
const plot = await page.locator(".zoomable").boundingBox();
await page.mouse.move(plot.x + plot.width / 2, plot.y + 30);
await page.mouse.down();
await page.mouse.move(plot.x + plot.width + 20, plot.y + 30);
await page.mouse.up();
await gone(".handover");
const zoomed = await period();
assert.ok(Math.abs(zoomed[0] - (whole[0] + whole[1]) / 2) < 3000 && Math.abs(zoomed[1] - whole[1]) < 3000, `${zoomed} is the second half of ${whole}`);
const pair = page.waitForRequest(/history\?metric=isc&scope=ro%2Bto/);
await page.getByLabel("Whom").selectOption("ro+to");
await pair;
await page.getByLabel("Kind of event").selectOption("shift");
await page.getByLabel("Find in events").fill("RELIEF");
await page.reload();
await sees(page, ".events li", "Change of seat: to");
assert.deepEqual([await page.locator(".events li").count(), await page.getByLabel("Whom").inputValue(), await period()], [1, "ro+to", zoomed]);
await page.goBack();
await sees(page, ".handover", "pump 2 is out");

// Real trouble: the headsets die in a baseline. It shows on the wall, and calms when it is answered.
await goTo(page, "Crew");
await press(page, "Retake baseline");
await answer(page, { Seconds: "64" });
await room("leave");
await room("play 72");
await goTo(page, "Overview");
await sees(page, ".notice.low", "Baseline failed");
await sees(page, ".standing.filled", "Signal lost");
await picture("signal-lost");
await goTo(page, "Alarms");
await press(page, "Acknowledge all");
await page.waitForFunction(() => document.querySelectorAll(".alarm-list .acknowledged").length === 3);
await goTo(page, "Overview");
await sees(page, ".standing.medium:not(.filled)", "Signal lost");
await page.evaluate(async () => {
  for (const scope of ["ro", "to", "ss"]) await fetch("api/v1/crews/unit1/actions", { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify({ action: "shelve", alarm: "SignalLost", scope }) });
});
await sees(page, ".standing:not(.medium)", "Its alarm is shelved");
assert.equal((await api("/events?kind=alarm")).events.filter(({ state }) => state === "acknowledged").length, 3);

assert.deepEqual(page.mishaps, []);
await browser.close();
process.exit(0);

async function room(order) {
  console.log(`> ${order}`);
  await answers.next();
}

/** Log-ins end with the daemon. */
async function restart(seconds) {
  await room(`restart ${seconds}`);
  await page.getByRole("button", { name: "Log in", exact: true }).waitFor();
  await logIn(page, "lead");
}

function period() {
  return Promise.all(["From", "To"].map(async (label) => Date.parse(await page.getByLabel(label, { exact: true }).inputValue())));
}

async function picture(name) {
  if (!process.env.OUT) return;
  for (const [size, viewport] of Object.entries({ tablet: { width: 820, height: 1180 }, wall: { width: 1920, height: 1080 } })) {
    await page.setViewportSize(viewport);
    await page.waitForTimeout(1500);
    await page.screenshot({ path: join(process.env.OUT, `${name}-${size}.png`) });
  }
}
