// An HMI's day with the daemon, as an independent client sees it: node hmi.js URL
// For "waiting for ...", the caller does that and sends a line.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createInterface } from "node:readline";
import ua from "node-opcua-client";
import { connect, id, logIn, until } from "./client.js";

/** @import { ClientAlarm, ClientAlarmList, ClientSession, DataValue } from "node-opcua-client" */

const url = process.argv[2] ?? "";
const caller = createInterface({ input: process.stdin });

const Z = id("unit1/crew/bicoherence/Z");
const ALARM = id("unit1/alarms/TeamworkDegraded");

/** @param {string} what */
async function askCaller(what) {
  console.log(`waiting for ${what}`);
  await once(caller, "line");
}

/** @param {ClientSession} session */
async function browse(session) {
  assert.equal((await session.readNamespaceArray())[2], "urn:crewsync");
  let node = ua.resolveNodeId("ObjectsFolder");
  for (const name of ["Crews", "unit1", "crew", "bicoherence", "Z"]) {
    const { references } = await session.browse(node.toString());
    const child = references?.find((reference) => reference.browseName.name === name);
    assert.ok(child, `no ${name} beneath ${node}`);
    node = child.nodeId;
  }
  assert.equal(node.toString(), Z.toString());
  const item = await ua.readUAAnalogItem(session, node);
  assert.ok(item.engineeringUnitsRange && item.engineeringUnits);
  console.log("ok browses");
}

/**
 * Returns the list that the values will go into.
 * @param {ClientSession} session
 */
async function subscribe(session) {
  const subscription = await session.createSubscription2({ requestedPublishingInterval: 200, publishingEnabled: true });
  const what = { nodeId: Z, attributeId: ua.AttributeIds.Value };
  const item = await subscription.monitor(what, { samplingInterval: 0, queueSize: 100 }, ua.TimestampsToReturn.Both);
  /** @type {DataValue[]} */
  const values = [];
  item.on("changed", (value) => value.statusCode.isGood() && values.push(value));
  return values;
}

/**
 * @param {ClientSession} session
 * @param {Date} start
 * @param {Date} end
 */
async function readHistory(session, start, end) {
  /** @type {DataValue[]} */
  const values = [];
  /** @type {Buffer | undefined} */
  let continuationPoint;
  do {
    const page = await session.readHistoryValue({ nodeId: Z, continuationPoint }, start, end, { numValuesPerNode: 50, returnBounds: false });
    const dataValues = /** @type {ua.HistoryData} */ (page.historyData).dataValues ?? [];
    assert.ok(dataValues.length <= 50);
    values.push(...dataValues);
    continuationPoint = page.continuationPoint;
  } while (continuationPoint?.length);
  return values.map(describe);
}

/** @param {DataValue} value */
function describe(value) {
  return `${value.sourceTimestamp?.toISOString()} ${value.value.value}`;
}

/**
 * @param {ClientSession} session
 * @param {DataValue} live
 */
async function pageThroughHistory(session, live) {
  const time = live.sourceTimestamp?.getTime() ?? 0;
  const [hourAgo, justAfter] = [new Date(time - 3_600_000), new Date(time + 1)];
  const forward = await readHistory(session, hourAgo, justAfter);
  assert.ok(forward.length > 150, `only ${forward.length} values`);
  forward.forEach((value, i) => {
    const due = new Date(time - 1_000 * (forward.length - 1 - i));
    assert.ok(value.startsWith(due.toISOString()), `${value} is not one hop before the next`);
  });
  assert.equal(forward.at(-1), describe(live));
  assert.deepEqual((await readHistory(session, justAfter, hourAgo)).reverse(), forward);
  console.log("ok pages through history");
}

/**
 * The alarm as the library's own list has it.
 * @param {ClientAlarmList} list
 */
function listed(list) {
  const alarm = list.alarms().find((each) => ua.sameNodeId(each.conditionId, ALARM));
  /** @type {any} */
  const fields = alarm?.fields;
  return {
    alarm: /** @type {ClientAlarm} */ (alarm),
    active: fields?.activeState.id.value,
    acked: fields?.ackedState.id.value,
    shelf: fields?.shelvingState.currentState.value.text,
    byWhom: `${fields?.clientUserId.value}: ${fields?.comment.value.text}`,
  };
}

/**
 * Calls a method of the shelving state in the way that Part 9 prescribes.
 * @param {ClientSession} session
 * @param {string} method
 * @param {number[]} milliseconds
 */
async function shelving(session, method, ...milliseconds) {
  const result = await session.call({
    objectId: ALARM,
    methodId: ua.resolveNodeId(`ShelvedStateMachineType_${method}`),
    inputArguments: milliseconds.map((value) => ({ dataType: ua.DataType.Double, value })),
  });
  assert.equal(result.statusCode.name, "Good");
}

const plain = await connect(url, ua.SecurityPolicy.None);
const anonymous = await plain.createSession();
await browse(anonymous);
const early = await subscribe(anonymous);
await until("subscribes", () => early.length >= 2);
await askCaller("the alarm");
await pageThroughHistory(anonymous, await anonymous.read({ nodeId: Z }));
await (await logIn(plain)).close();
await anonymous.close();
await plain.disconnect();

await assert.rejects(connect(url, ua.SecurityPolicy.Basic256Sha256), /BadSecurityChecksFailed|rejected by server/);
await askCaller("trust");
const aes = await connect(url, ua.SecurityPolicy.Aes128_Sha256_RsaOaep);
await (await logIn(aes)).close();
await aes.disconnect();
const client = await connect(url, ua.SecurityPolicy.Basic256Sha256, { connectionStrategy: { maxRetry: -1, initialDelay: 200, maxDelay: 1_000 } });
const session = await logIn(client);
console.log("ok connects encrypted");

const values = await subscribe(session);
const list = await ua.installAlarmMonitoring(session);
await until("joins late and lists the standing alarm", () => listed(list).active && !listed(list).acked);
const staleId = listed(list).alarm.eventId;
assert.equal((await listed(list).alarm.acknowledge(session, "briefing")).name, "Good");
await until("acknowledges", () => listed(list).acked && listed(list).byWhom === "ss: briefing");
await shelving(session, "TimedShelve", 600_000);
await until("shelves", () => listed(list).shelf === "TimedShelved");
await shelving(session, "Unshelve");
await until("unshelves", () => listed(list).shelf === "Unshelved" && !listed(list).acked);

const repaired = new Promise((resolve) => client.once("connection_reestablished", () => resolve(true)));
await askCaller("a restart");
await repaired;
values.length = 0;
await until("resumes its subscription", () => values.length >= 2);
assert.equal((await session.acknowledgeCondition(ALARM, staleId, "")).name, "BadEventIdUnknown");
assert.equal((await listed(list).alarm.acknowledge(session, "after the restart")).name, "Good");
await until("acknowledges what it saw before the restart", () => listed(list).byWhom === "ss: after the restart");
console.log("ok acknowledges what it saw before the restart");
await session.close();
await client.disconnect();
caller.close();
