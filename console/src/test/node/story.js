// The demo's story, in the page and on OPC UA at once; then the daemon hangs, stops and comes back.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { AttributeIds, DataType, OPCUAClient, UserTokenType } from "node-opcua-client";
import { answer, goTo, launch, logIn, openPage, press, sees } from "./browser.js";
import { Daemon, PASSWORD } from "./daemon.js";

const MARKUP = "<script>alert(1)</script><img src=x onerror=alert(2)>";

const daemon = await Daemon.configure({
  web: { "allow-anonymous": false },
  crews: [{ id: "unit1", protocol: "baseline=64,task", members: [{ id: "ro", label: MARKUP }], simulate: { members: 3, speed: 12, scenario: "rest=64,repeat,coupled=160,uncoupled=250" } }],
});
daemon.addUser("lead", "supervisor");
daemon.addUser("wall", "viewer");
const browser = await launch();
await daemon.start();

const client = OPCUAClient.create({ endpointMustExist: false, connectionStrategy: { maxRetry: 0 } });
await client.connect(daemon.endpoint);
const hmi = await client.createSession({ type: UserTokenType.UserName, userName: "lead", password: PASSWORD });
const namespace = (await hmi.readNamespaceArray()).indexOf("urn:crewsync");
const node = (path) => `ns=${namespace};s=${path}`;
const read = async (path) => (await hmi.read({ nodeId: node(path), attributeId: AttributeIds.Value })).value.value;

async function hmiSees(path, expected) {
  for (let tries = 0; tries < 900 && (await read(path)) !== expected; tries++) await new Promise((resolve) => setTimeout(resolve, 100));
  assert.equal(await read(path), expected, path);
}

const page = await openPage(browser, daemon.url);
await sees(page, "main", "Log in to see the crews");
await logIn(page, "lead");
const wall = await openPage(browser, daemon.url, { viewport: { width: 800, height: 600 } });
await logIn(wall, "wall");

console.log("coupled, degraded, acknowledged, cleared");
await sees(page, ".state", /^Coupled$/);
await sees(page, ".standing.filled .state", /^Degraded$/);
await sees(page, ".alarm-line.high", "Unacknowledged");
await hmiSees("unit1/alarms/TeamworkDegraded/Acked", false);
assert.ok(await wall.getByRole("button", { name: "Acknowledge" }).isDisabled(), "a viewer cannot acknowledge");
await press(page.locator(".alarm-line.high"), "Acknowledge");
await hmiSees("unit1/alarms/TeamworkDegraded/Acked", true);
await hmiSees("unit1/alarms/TeamworkDegraded/Active", true);
await sees(wall, ".alarm-line.high", /Acknowledged ·/);
assert.equal(await wall.locator(".standing.filled").count(), 0, "acknowledging calms the wall");
await sees(page, ".state", /^Coupled$/);
await hmiSees("unit1/alarms/TeamworkDegraded/Active", false);

console.log("actions cross over, and markup stays text");
await goTo(page, "Crew");
await press(page, "Set phase");
await answer(page, { Phase: "rest" });
await hmiSees("unit1/Phase", "rest");
await hmi.call({ objectId: node("unit1"), methodId: node("unit1/Mark"), inputArguments: [{ dataType: DataType.String, value: MARKUP }] });
await sees(page, ".events li", MARKUP);
await hmi.call({ objectId: node("unit1"), methodId: node("unit1/SetPhase"), inputArguments: [{ dataType: DataType.String, value: "drill" }] });
await sees(page, ".phase", "Phase: drill");
await client.disconnect();
await goTo(page, "Set-up");
await sees(page, ".seat h3", MARKUP);
assert.equal(await page.locator("#page :is(script, img)").count(), 0);

console.log("a paused seat has no value, and an alarm can be shelved");
await press(page.locator(".seat").nth(1), "Pause");
await answer(page, { Reason: "break" });
await goTo(page, "Crew");
await press(page, "All metrics");
await page.getByRole("button", { name: "ro + to: no value" }).first().waitFor();
await goTo(page, "Alarms");
await page.getByRole("button", { name: /Normal \(/ }).click();
await press(page.locator("li", { hasText: "Signal lost: ss" }), "Shelve");
await answer(page, { Reason: "new strap" });
await sees(page, ".alarm-list li", /Shelved until.*Signal lost: ss.*Shelved by lead.*new strap/);

console.log("history downloads");
await goTo(page, "History");
for (const [link, content] of [["Events CSV", /TeamworkDegraded,crew,acknowledged,lead/], ["Series CSV", /,bicoherence,,,crew,1\./], ["Report", /<html[\s\S]*unit1/]]) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name: link }).click()]);
  assert.match(readFileSync(await download.path(), "utf8"), content);
}

console.log("the daemon hangs, goes on, stops, and comes back");
await goTo(page, "Overview");
daemon.signal("SIGSTOP");
await sees(page, ".banner", "No connection");
daemon.signal("SIGCONT");
await page.locator(".banner").waitFor({ state: "detached" });
await daemon.stop();
for (const each of [page, wall]) {
  await sees(each, ".banner", "every value is stale");
  await sees(each, ".state", /^Stale$/);
}
await daemon.start();
await wall.locator(".banner").waitFor({ state: "detached" });
await sees(wall, ".state", /^(?!Stale)/);
await sees(page, "main", "Log in to see the crews");

assert.deepEqual([...page.mishaps, ...wall.mishaps], []);
await browser.close();
process.exit(0);
