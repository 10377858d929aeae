// The crews' present state, from the event stream, and whether it can still be believed.
import { changed } from "./changes.js";
import { seconds } from "./format.js";
import { refreshSession, session } from "./session.js";
/** @import { Crew } from "./types.js" */

const STALE_AFTER_MS = 5000;
const RETRY_MS = 2000;

/** With a short hop, numbers would flicker if each one were shown. Alarms and phases never wait. */
const CALM_MS = 900;

/** How far two computers' clocks may creep apart with each heartbeat. */
const DRIFT_MS = 1;

/** `heardOn` is in Unix seconds on the browser's clock. */
export const connection = { lost: false, needsLogIn: false, heardOn: 0 };

/** Each crew, with when on the page's clock it was so. @type {Map<string, {crew: Crew, at: number}>} */
let known = new Map();
/** @type {EventSource | undefined} */
let source;
let attempt = 0;
let timer = 0;

export function allCrews() {
  return [...known.values()].map(({ crew }) => crew);
}

export function isStale() {
  return connection.lost;
}

/** Whether an alarm could be standing that this page cannot know of. */
export function alarmsUnknown() {
  return connection.lost || (connection.needsLogIn && connection.heardOn > 0) || allCrews().some((crew) => crew.state === "stalled");
}

/** Whether what is known of the crew's signal has stopped following the present. @param {Crew} crew */
export function isFrozen(crew) {
  return connection.lost || crew.ended || crew.state === "stalled";
}

/** Seconds since the end of the crew's latest windows; null before the first. @param {Crew} crew */
export function ageOf(crew) {
  const waited = (performance.now() - (known.get(crew.id)?.at ?? 0)) / 1000;
  return crew.updated ? Math.max(0, seconds(crew.time) - seconds(crew.updated) + waited) : null;
}

/** Lets go of the stream, as before a change of user. */
export function disconnect() {
  source?.close();
  clearTimeout(timer);
  attempt++;
}

/** Opens the stream afresh, and goes on trying for as long as the page is open. */
export async function connect() {
  disconnect();
  const mine = attempt;
  const reached = await refreshSession().then(() => true, () => false);
  if (mine !== attempt) return;
  if (!reached) return lose();
  connection.needsLogIn = !session().role;
  if (!connection.needsLogIn) return listen();
  known = new Map();
  connection.lost = false;
  timer = setTimeout(connect, RETRY_MS);
}

function lose() {
  disconnect();
  connection.lost = true;
  timer = setTimeout(connect, RETRY_MS);
  changed();
}

function listen() {
  /** @type {typeof known} */
  const fresh = new Map();
  /** @type {Crew[]} */
  let batch = [];
  let opened = Infinity;
  let shown = -Infinity;
  source = new EventSource("api/v1/stream");
  source.onerror = lose;
  timer = setTimeout(lose, STALE_AFTER_MS);
  source.addEventListener("crew", (event) => batch.push(JSON.parse(event.data)));
  source.addEventListener("heartbeat", (event) => {
    // What has waited in a slow network's buffers is old, however lately it arrived.
    const elapsed = JSON.parse(event.data).elapsed * 1000;
    opened = Math.min(opened + DRIFT_MS, performance.now() - elapsed);
    const sent = opened + elapsed;
    for (const change of batch) {
      const before = fresh.get(change.id);
      fresh.set(change.id, { crew: { ...before?.crew, ...change }, at: change.time || !before ? sent : before.at });
    }
    if (sent - shown >= CALM_MS || batch.some((change) => change.alarms || change.phase || change.shift)) {
      shown = sent;
      known = new Map(fresh);
      changed();
    }
    batch = [];
    connection.lost = false;
    connection.heardOn = Date.now() / 1000;
    clearTimeout(timer);
    timer = setTimeout(lose, sent + STALE_AFTER_MS - performance.now());
  });
}
