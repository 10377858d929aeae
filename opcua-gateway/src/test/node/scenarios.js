// Runs the scenario that each line of input names, and prints "done" or "failed". For a line
// "ask ...", the caller does that to the server and answers with a line.
import assert from "node:assert/strict";
import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import ua from "node-opcua-client";
import { connect, eventFilter, eventOf, id, logIn, subscribe, until, watchEvents, watchValue } from "./client.js";
import { Link } from "./link.js";

const { None, Basic256Sha256, Aes128_Sha256_RsaOaep, Aes256_Sha256_RsaPss } = ua.SecurityPolicy;
const Z = "unit1/to+ss/bicoherence/Z";
const LOST = "unit1/ro/alarms/SignalLost";
const EVER = { startTime: new Date("2026-01-01"), endTime: new Date("2027-01-01") };
const lines = createInterface({ input: process.stdin })[Symbol.asyncIterator]();

/** @param {string} what */
async function ask(what) {
  console.log(`ask ${what}`);
  return /** @type {string} */ ((await lines.next()).value);
}

/**
 * @param {ua.ClientSession} session
 * @param {string} path
 */
const valueOf = async (session, path) => (await session.read({ nodeId: id(path) })).value.value;

/** @param {ua.DataValue} value */
const timeOf = (value) => Number(value.sourceTimestamp);

/**
 * @param {ua.ClientSession} session
 * @param {string} object
 * @param {string} method
 * @param {ua.VariantOptions[]} inputArguments
 */
async function call(session, object, method, ...inputArguments) {
  return (await session.call({ objectId: id(object), methodId: id(`${object}/${method}`), inputArguments })).statusCode.name;
}

/** @param {string} value */
const text = (value) => ({ dataType: ua.DataType.String, value });

/**
 * All the pages of a history read: values, or events.
 * @param {ua.ClientSession} session
 * @param {ua.NodeIdLike} nodeId
 * @param {ua.HistoryReadDetails} historyReadDetails
 * @returns {Promise<any[]>}
 */
async function history(session, nodeId, historyReadDetails, timestampsToReturn = ua.TimestampsToReturn.Source) {
  const all = [];
  /** @type {Buffer | undefined} */
  let continuationPoint;
  do {
    const request = new ua.HistoryReadRequest({ historyReadDetails, timestampsToReturn, nodesToRead: [{ nodeId, continuationPoint }] });
    const [result] = (await session.historyRead(request)).results ?? [];
    assert.match(result.statusCode.name, /^Good/);
    const data = /** @type {any} */ (result.historyData);
    all.push(...(data.dataValues ?? data.events.map((/** @type {any} */ event) => eventOf(event.eventFields))));
    continuationPoint = result.continuationPoint;
  } while (continuationPoint?.length);
  return all;
}

const raw = (period = EVER) => new ua.ReadRawModifiedDetails({ ...period, isReadModified: false, returnBounds: false, numValuesPerNode: 100 });

/** @param {ua.DataValue[]} values */
const changesIn = (values) => values.map((each) => each.value.value ?? each.statusCode.name).filter((each, i, all) => each !== all[i - 1]);

/** @param {string} url */
async function connectByLink(url) {
  const link = new Link();
  const client = await connect(await link.open(url), Basic256Sha256, {
    endpointMustExist: false,
    connectionStrategy: { maxRetry: -1, initialDelay: 10, maxDelay: 20 },
  });
  // Else each cut takes a second or more.
  ua.OPCUAClientBase.retryDelay = Object.getPrototypeOf(client.constructor).retryDelay = 10;
  return { link, client };
}

/** @type {Record<string, any>[]} */
let liveEvents = [];

/** @type {Record<string, (session: ua.ClientSession, url: string) => Promise<void>>} */
const scenarios = {
  async security(_, url) {
    await assert.rejects(connect(url, Basic256Sha256));
    await ask("trust");
    for (const policy of [Basic256Sha256, Aes128_Sha256_RsaOaep, Aes256_Sha256_RsaPss]) {
      for (const securityMode of [ua.MessageSecurityMode.Sign, ua.MessageSecurityMode.SignAndEncrypt]) {
        const client = await connect(url, policy, { securityMode });
        const holder = { type: ua.UserTokenType.Certificate, certificateData: readFileSync("user.der"), privateKey: readFileSync("user.key", "utf8") };
        for (const session of [await logIn(client), await client.createSession(/** @type {any} */ (holder))]) {
          assert.equal(await call(session, "unit2/a", "Resume", text("")), "Good");
          await session.close();
        }
        await client.disconnect();
      }
    }
  },

  async hostNames(_, url) {
    const { port } = new URL(url);
    const client = await connect(url, None);
    for (const [dialled, offered] of [["127.0.0.1", "127.0.0.1"], ["HMI-net.example", "hmi-net.example"], ["unknown.example", "localhost"]]) {
      const endpoints = await client.getEndpoints({ endpointUrl: `opc.tcp://${dialled}:${port}` });
      assert.deepEqual([...new Set(endpoints.map((each) => each.endpointUrl))], [`opc.tcp://${offered}:${port}`]);
      const certificate = new X509Certificate(endpoints[0].serverCertificate);
      assert.ok(offered === "127.0.0.1" ? certificate.checkIP(offered) : certificate.checkHost(offered));
    }
    await client.disconnect();
  },

  async capabilities(session) {
    const { references } = await session.browse({ nodeId: "i=11192", referenceTypeId: "HasProperty", resultMask: 63 });
    assert.ok(references && references.length >= 14);
    for (const { nodeId, browseName } of references) {
      const { value } = (await session.read({ nodeId })).value;
      assert.equal(Boolean(value ?? assert.fail(`${browseName} is null`)), /^(Access|Max|Server)/.test(browseName.name ?? ""), `${browseName}`);
    }
    const aggregates = await session.browse({ nodeId: "i=11201", referenceTypeId: "Organizes", resultMask: 63 });
    assert.ok(aggregates.references?.some((each) => each.browseName.name === "TimeAverage"));
    const profiles = (await session.read({ nodeId: "i=2269" })).value.value.join(" ");
    ["DataAccess", "ACAckAlarm", "HistoricalRawData", "BaseHistoricalEvent"].forEach((facet) => assert.ok(profiles.includes(facet), facet));
    for (const [path, stepped] of [[Z, false], ["unit1/StateCode", true], [`${LOST}/Active`, true]]) {
      const found = await session.translateBrowsePath(new ua.BrowsePath({
        startingNode: id(`${path}`),
        relativePath: { elements: [["HasHistoricalConfiguration", "HA Configuration"], ["HasProperty", "Stepped"]].map(([kind, targetName]) => ({ referenceTypeId: ua.resolveNodeId(kind), targetName })) },
      }));
      assert.equal((await session.read({ nodeId: found.targets?.[0].targetId })).value.value, stepped);
    }
  },

  async registersEveryListedTag(session) {
    const rows = readFileSync("tags.csv", "utf8").trim().split("\n").slice(1).map((row) => row.replaceAll('"', "").split(","));
    assert.equal(new Set(rows.map(([name]) => name)).size, rows.length);
    rows.forEach(([name, nodeId]) => assert.match(`${name} ${nodeId}`, /^\w+ [^+>]+$/));
    const many = Array.from({ length: 5_000 }, (_, i) => rows[i % rows.length]);
    const registered = await session.registerNodes(many.map(([, nodeId]) => nodeId));
    const types = await session.read(registered.map((nodeId) => ({ nodeId, attributeId: ua.AttributeIds.DataType })));
    assert.deepEqual(types.map(({ value }) => (value.value.value === 294 ? "DateTime" : ua.DataType[value.value.value])), many.map((row) => row[2]));
  },

  async codesAndAliases(session) {
    await ask("play 64");
    for (const path of ["unit1/State", "unit1/Phase", "unit1/WatchingReason", "unit1/ro/Quality", `${LOST}/State`, `${LOST}/Priority`]) {
      const states = await valueOf(session, `${path}Code/EnumStrings`);
      assert.equal(states[await valueOf(session, `${path}Code`)].text, await valueOf(session, path));
    }
    const z = await valueOf(session, Z);
    assert.equal(typeof z, "number");
    assert.equal(await valueOf(session, "unit1/to_AND_ss/bicoherence/Z"), z);
  },

  async samplingInterval(session) {
    const subscription = await subscribe(session, 1_000);
    const begun = Date.now();
    const [slow, every] = await Promise.all([watchValue(subscription, Z, 1_000, 3), watchValue(subscription, Z)]);
    await ask("play 80");
    const latest = await valueOf(session, Z);
    await until("the latest value", () => [slow, every].every((values) => values.at(-1)?.value.value === latest));
    assert.equal(every.length, 21);
    assert.ok(slow.length <= 1 + (Date.now() - begun) / 1_000, `${slow.length} samples`);
    assert.ok(slow.every((value) => value.statusCode.value === 0), "an overflow");
  },

  async commentsAndMessages(session) {
    liveEvents = await watchEvents(await subscribe(session));
    const eventId = { dataType: ua.DataType.ByteString, value: Buffer.from(await ask("flip"), "hex") };
    const comment = (/** @type {ua.LocalizedTextOptions} */ value) => ({ dataType: ua.DataType.LocalizedText, value });
    assert.equal(await call(session, LOST, "AddComment", eventId, comment({ text: "refitting" })), "Good");
    assert.equal(await call(session, LOST, "AddComment", eventId, comment({})), "BadInvalidArgument");
    assert.equal(await call(session, LOST, "Acknowledge", eventId, comment({})), "Good");
    assert.equal(await call(session, `${LOST}/ShelvingState`, "OneShotShelve"), "Good");
    assert.equal(await call(session, `${LOST}/ShelvingState`, "Unshelve2", comment({ locale: "en", text: "" })), "Good");
    await ask("flip");
    const lost = () => liveEvents.filter((event) => event.ConditionName === "SignalLost");
    await until("six events", () => lost().length >= 6);
    const words = lost()[0].Message.split(": ")[0];
    assert.deepEqual(
      lost().slice(1).map((event) => `${event.Message} (${event.Comment})`),
      ["Commented on by ss", "Acknowledged by ss", "Shelved by ss"].map((what) => `${what}: ${words} (refitting)`)
        .concat(`Unshelved by ss: ${words} ()`, `Cleared: ${words} ()`),
    );

    assert.equal(await call(session, "unit1", "Mark", text("pump trip")), "Good");
    assert.equal(await call(session, "unit1", "SetPhase", text("drill")), "Good");
    await until("the phase", () => liveEvents.some((event) => event.Message === "Phase drill"));
    assert.deepEqual(
      liveEvents.filter((event) => !event.ConditionName).map((event) => `${event.EventType.value} ${event.Message} ${event["2:User"]}`),
      ["Types/MarkerEventType Marker: pump trip ss", "Types/PhaseEventType Phase drill ss"],
    );
    assert.equal(await valueOf(session, "unit1/PhaseCode"), 4);
  },

  async eventHistory(session) {
    const read = (/** @type {ua.NodeIdLike} */ node, /** @type {ua.ReadEventDetailsOptions} */ options) =>
      history(session, node, new ua.ReadEventDetails({ ...EVER, filter: eventFilter(), ...options }));
    const all = await read("i=2253", {});
    const describe = (/** @type {Record<string, any>} */ event) =>
      [Number(event.Time), event.EventType, event.SourceName, event.Message.split(":")[0], event["ActiveState.Id"], event["AckedState.Id"]].join(" ");
    const sent = liveEvents.filter((event) => !event.Message.startsWith("Commented")).map(describe);
    assert.deepEqual(all.map(describe).slice(-sent.length), sent);
    assert.deepEqual(all.at(-1).EventId, liveEvents.at(-1)?.EventId);
    assert.ok(all.some((event) => event.Message.startsWith("Baseline captured")) && all.some((event) => event.SourceName === "unit2"));
    assert.equal(new Set(all.map((event) => event.EventId.toString("hex"))).size, all.length);

    assert.deepEqual(await read("i=2253", { numValuesPerNode: 1 }), all);
    assert.deepEqual((await read("i=2253", { startTime: EVER.endTime, endTime: EVER.startTime, numValuesPerNode: 2 })).reverse(), all);
    const alarms = await read(id("unit1"), { filter: eventFilter(ua.ofType("AlarmConditionType")), numValuesPerNode: 2 });
    assert.deepEqual(alarms, all.filter((event) => event.ConditionName && event.SourceName.startsWith("unit1")));
  },

    async aCutOfThreeSeconds(_, url) {
    const { link, client } = await connectByLink(url);
    const session = await logIn(client, "slow");
    const sessionId = `${session.sessionId}`;
    const subscription = await subscribe(session);
    await watchValue(subscription, "unit1/Protocol");
    link.cut("close");
    await sleep(3_000);
    link.mend();
    await once(subscription, "keepalive");
    assert.equal(`${session.sessionId}`, sessionId, "it should go on publishing in its old session");
    await client.disconnect();
    link.close();
  },

  async fiftyCuts(_, url) {
    const { link, client } = await connectByLink(url);
    const session = await logIn(client);
    const [alarms, trend] = [await subscribe(session), await subscribe(session)];
    const [events, values] = [await watchEvents(alarms), await watchValue(trend, Z)];
    const heard = () => events.filter((event) => event.ConditionName === "SignalLost").map((event) => event.EventId.toString("hex"));
    /** @type {string[]} */
    const sent = [];
    for (let cut = 0; cut < 50; cut++) {
      if (cut % 3 === 1) {
        await once(alarms, "keepalive"); // An alarm after a quiet spell is the easiest to lose.
      }
      const connections = link.connections;
      link.cut(cut === 6 ? "reset" : cut % 2 === 0 ? "close" : "silence");
      sent.push(await ask("flip"));
      await sleep(60); // The server sends it into the dead link.
      link.packetsLeft = cut % 10 === 9 ? 2 + (Math.floor(cut / 10) % 4) : 0; // Again, while the session is being restored.
      link.mend();
      await until(`the alarm of cut ${cut}`, () => heard().includes(sent[cut]));
      await until("the repair", () => !client.isReconnecting);
      assert.ok(link.connections > connections);
    }
    assert.deepEqual([...new Set(heard())], sent);
    const latest = await valueOf(session, Z);
    await until("the trend", () => values.at(-1)?.value.value === latest);
    const times = [...new Set(values.map(timeOf))];
    assert.deepEqual(times, times.map((_time, i) => times[0] + 4_000 * i));
    console.log(`${heard().length} events for ${sent.length} alarms, over ${link.connections} connections`);
    await client.disconnect();
    link.close();
  },

  async aStallIsStampedWhenItIsNoticed(session) {
    const subscription = await subscribe(session);
    const paths = [Z, "unit1/to/Quality", `${LOST}/Active`, "unit1/UnacknowledgedAlarms", `${LOST}/Quality`];
    const watched = await Promise.all(paths.map((path) => watchValue(subscription, path)));
    const lastGood = timeOf(watched[0][0]);
    const stalledAt = Number(await ask("stall"));
    await until("the stall", () => watched.every((values) => values.length > 1));
    watched.forEach(([, value], i) => assert.ok(timeOf(value) > Math.max(lastGood, stalledAt), `${paths[i]}: ${value}`));
    assert.deepEqual(watched.slice(0, 3).map(([, value]) => value.statusCode.name), ["BadNoCommunication", "BadNoCommunication", "UncertainNoCommunicationLastUsableValue"]);
  },

  async historyAcrossAnOutage(session) {
    await ask("play 48");
    const values = await history(session, id(Z), raw());
    const [gap, ...more] = values.filter((value) => value.statusCode.name === "BadNoCommunication");
    const at = values.indexOf(gap);
    assert.deepEqual([more.length, timeOf(gap) - timeOf(values[at - 1]), values.length - at - 1], [0, 4_000, 5]);
    const byServer = await history(session, id("unit1/to_AND_ss/bicoherence/Z"), raw(), ua.TimestampsToReturn.Server);
    assert.deepEqual(byServer.map((value) => [Number(value.serverTimestamp), value.sourceTimestamp]), values.map((value) => [timeOf(value), null]));

    assert.deepEqual(changesIn(await history(session, id("unit1/Phase"), raw())), ["baseline", "task", "drill", "BadNoCommunication", "baseline"]);
    const states = changesIn(await history(session, id("unit1/State"), raw()));
    assert.ok(["baseline running", "coupled", "BadNoCommunication"].every((state) => states.includes(state)), `${states}`);
    assert.deepEqual(changesIn(await history(session, id("unit1/ro/QualityCode"), raw())).slice(0, 2), [0, 2]);
    const active = await history(session, id(`${LOST}/Active`), raw());
    const flips = Array.from({ length: 53 }, (_, i) => i % 2 === 1);
    assert.deepEqual(changesIn(active), [...flips, "BadNoCommunication", false]);
    assert.deepEqual((await history(session, id(`${LOST}/Active`), raw({ startTime: EVER.endTime, endTime: EVER.startTime }))).reverse().map(timeOf), active.map(timeOf));

    const [first, second] = values;
    const reqTimes = [timeOf(first) + 1_000, timeOf(gap) + 60_000, timeOf(second)].map((time) => new Date(time));
    const [between, down, exact] = await history(session, id(Z), new ua.ReadAtTimeDetails({ reqTimes }));
    assert.ok(Math.abs(between.value.value - (0.75 * first.value.value + 0.25 * second.value.value)) < 1e-9);
    assert.deepEqual([down.statusCode.name, exact.value.value], ["BadNoData", second.value.value]);

    const processed = (/** @type {string} */ path, /** @type {ua.AggregateFunction} */ aggregate, /** @type {number} */ from, /** @type {number} */ to, processingInterval = 0) =>
      history(session, id(path), new ua.ReadProcessedDetails({
        startTime: new Date(from), endTime: new Date(to), processingInterval, aggregateType: [ua.coerceNodeId(aggregate)], aggregateConfiguration: { useServerCapabilitiesDefaults: true },
      }));
    const means = await processed(Z, ua.AggregateFunction.Average, timeOf(first), timeOf(values.at(-1)), 60_000);
    means.forEach((mean) => {
      const good = values.filter((value) => value.statusCode.isGood() && timeOf(value) >= timeOf(mean) && timeOf(value) < Math.min(timeOf(mean) + 60_000, timeOf(values.at(-1))));
      const truth = good.reduce((sum, value) => sum + value.value.value, 0) / good.length;
      assert.ok(good.length ? Math.abs(mean.value.value - truth) < 1e-9 : mean.statusCode.name === "BadNoData", `${mean}`);
    });
    assert.ok(means.length >= 60 && means.some((mean) => mean.value.value === null));
    const [lasted] = await processed(`${LOST}/Active`, ua.AggregateFunction.DurationInStateNonZero, timeOf(active[0]), timeOf(active.at(-1)));
    assert.equal(lasted.value.value, active.reduce((sum, value, i) => sum + (value.value.value ? timeOf(active[i + 1]) - timeOf(value) : 0), 0));
  },

  async shifts(session) {
    const events = await watchEvents(await subscribe(session));
    assert.equal(await call(session, "unit1", "StartShift", text("nights")), "Good");
    assert.equal(await valueOf(session, "unit1/Shift"), "fitting");
    assert.equal(await call(session, "unit1/to", "ChangeSeat", text("relief")), "Good");
    assert.equal(await call(session, "unit1", "EndShift", text("")), "Good");
    const told = ["unit1 Shift started: nights", "unit1/to Seat to changed: relief", "unit1 Shift ended"];
    const ofShifts = (/** @type {Record<string, any>[]} */ all) =>
      all.filter((event) => event.EventType.value === "Types/ShiftEventType").map((event) => `${event.SourceName} ${event.Message}`);
    await until("the shift's end", () => ofShifts(events).length >= 3);
    assert.deepEqual(ofShifts(events), told);
    assert.deepEqual(ofShifts(await history(session, id("unit1"), new ua.ReadEventDetails({ ...EVER, filter: eventFilter() }))), told);
  },
};

for (let line = await lines.next(); !line.done; line = await lines.next()) {
  const [name, url] = line.value.split(" ");
  const client = await connect(url, None);
  try {
    await scenarios[name](await logIn(client), url);
    await client.disconnect();
    console.log("done");
  } catch (fault) {
    await client.disconnect();
    console.log(fault, "\nfailed");
  }
}
process.exit();
