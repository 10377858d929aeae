// An HMI on another host, as the manual has it connect: node plant-network.js NAME_URL ADDRESS_URL
// For "waiting for ...", the caller does that and sends a line.
import assert from "node:assert/strict";
import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import ua from "node-opcua-client";
import { connect, id, logIn, subscribe, until, watchEvents, watchValue } from "./client.js";

const [byName, byAddress] = process.argv.slice(2);
const caller = createInterface({ input: process.stdin });

await assert.rejects(connect(byName, ua.SecurityPolicy.Basic256Sha256));
console.log("waiting for trust");
await once(caller, "line");

for (const url of [byAddress, byName]) {
  await sleep(1_000); // Beyond loopback, the server takes four connections a second from one host.
  const client = await connect(url, ua.SecurityPolicy.Aes256_Sha256_RsaPss);
  const endpoints = await client.getEndpoints();
  assert.deepEqual([...new Set(endpoints.map((each) => `${each.endpointUrl} ${ua.MessageSecurityMode[each.securityMode]}`))], [`${url} SignAndEncrypt`]);
  const certificate = new X509Certificate(endpoints[0].serverCertificate);
  const { hostname } = new URL(url);
  assert.ok(url === byName ? certificate.checkHost(hostname) : certificate.checkIP(hostname));
  await assert.rejects(client.createSession());
  const session = await logIn(client, "hmi");
  const subscription = await subscribe(session);
  const [beats, events] = [await watchValue(subscription, "Heartbeat"), await watchEvents(subscription)];
  const inputArguments = [{ dataType: ua.DataType.String, value: hostname }];
  await session.call({ objectId: id("unit1"), methodId: id("unit1/Mark"), inputArguments });
  await until("values and events", () => beats.length > 1 && events.some((event) => event.Message === `Marker: ${hostname}`));
  await client.disconnect();
}
caller.close();
