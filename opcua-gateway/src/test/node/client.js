// What the scripts that drive node-opcua share.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import ua from "node-opcua-client";

export const PATIENCE_MS = 120_000;

/** @param {string} path */
export const id = (path) => ua.coerceNodeId(`ns=2;s=${path}`);

/**
 * @param {string} what
 * @param {() => unknown} holds
 */
export async function until(what, holds) {
  for (const deadline = Date.now() + PATIENCE_MS; !holds(); await sleep(5)) {
    assert.ok(Date.now() < deadline, `gave up on: ${what}`);
  }
}

/**
 * @param {string} url
 * @param {ua.SecurityPolicy} securityPolicy
 * @param {ua.OPCUAClientOptions} options
 */
export async function connect(url, securityPolicy, options = {}) {
  const encrypted = securityPolicy !== ua.SecurityPolicy.None;
  const client = ua.OPCUAClient.create({
    securityPolicy,
    securityMode: encrypted ? ua.MessageSecurityMode.SignAndEncrypt : ua.MessageSecurityMode.None,
    connectionStrategy: { maxRetry: 0 },
    defaultTransactionTimeout: PATIENCE_MS,
    transportTimeout: PATIENCE_MS,
    ...options,
  });
  await client.connect(url);
  return client;
}

/** @param {ua.OPCUAClient} client */
export function logIn(client, userName = "ss") {
  return client.createSession({ type: ua.UserTokenType.UserName, userName, password: process.env.HMI_PASSWORD ?? "" });
}

/** @param {ua.ClientSession} session */
export function subscribe(session, requestedPublishingInterval = 50) {
  return session.createSubscription2({ requestedPublishingInterval, requestedMaxKeepAliveCount: 2, publishingEnabled: true });
}

/**
 * Returns the list that the values will go into.
 * @param {ua.ClientSubscription} subscription
 * @param {string} path
 */
export async function watchValue(subscription, path, samplingInterval = 0, queueSize = 100) {
  /** @type {ua.DataValue[]} */
  const values = [];
  const what = { nodeId: id(path), attributeId: ua.AttributeIds.Value };
  const item = ua.ClientMonitoredItem.create(subscription, what, { samplingInterval, queueSize }, ua.TimestampsToReturn.Both);
  item.on("changed", (value) => values.push(value));
  await until(`the first value of ${path}`, () => values.length);
  return values;
}

const FIELDS = ["EventId", "EventType", "Time", "SourceName", "ConditionName", "Message", "Comment", "ClientUserId", "ActiveState.Id", "AckedState.Id", "2:User"];

/** @param {ua.ContentFilterElement} [where] */
export const eventFilter = (where) => ua.constructEventFilter(FIELDS, where);

/**
 * An event's fields by their names, as plain values.
 * @param {ua.Variant[]} fields
 * @returns {Record<string, any>}
 */
export function eventOf(fields) {
  const plain = (/** @type {any} */ value) => (value instanceof ua.LocalizedText ? (value.text ?? "") : value);
  return Object.fromEntries(FIELDS.map((name, i) => [name, plain(fields[i].value)]));
}

/**
 * Returns the list that the events will go into.
 * @param {ua.ClientSubscription} subscription
 */
export async function watchEvents(subscription) {
  /** @type {Record<string, any>[]} */
  const events = [];
  const what = { nodeId: "i=2253", attributeId: ua.AttributeIds.EventNotifier };
  const item = await subscription.monitor(what, { filter: eventFilter(), queueSize: 1_000 }, ua.TimestampsToReturn.Both);
  item.on("changed", (fields) => events.push(eventOf(/** @type {any} */ (fields))));
  return events;
}
