import { crewUrl, request } from "../core/api.js";
import { iso, seconds } from "../core/format.js";
import { Poll } from "../core/poll.js";
/** @import { Crew, CrewEvent } from "../core/types.js" */
/** @import { Period } from "./period.js" */

export const MOST_EVENTS = 2000;

/** A marker changes nothing in the crew's state, so the log is also asked for this often. */
const ASK_SECONDS = 2;

/** A crew's events over a period, oldest first. */
export class Events {
  /** @type {CrewEvent[]} */
  list = [];
  /** How many the last request found, of which the list may hold only the latest. */
  total = 0;
  poll = new Poll();
  #subject = "";

  /** @param {Crew} crew @param {Period} period @param {string} kinds */
  follow(crew, period, kinds = "alarm,phase,baseline,marker,shift") {
    const subject = `${period.name} ${kinds}`;
    if (subject !== this.#subject) {
      this.#subject = subject;
      this.list = [];
    }
    const now = seconds(crew.time);
    this.poll.when(subject, period.follows ? String(Math.floor(now / ASK_SECONDS)) : "", async () => {
      const last = this.list.at(-1);
      const from = Math.max(period.from, last ? seconds(last.time) : -Infinity);
      // People go on acting after a replay has ended, but not for ever.
      const to = period.follows ? Math.min(now + 0.001, from + 30 * 86_400) : period.to;
      const answer = await request(crewUrl(crew.id, "events", { from: iso(from), to: iso(to), kind: kinds }));
      if (subject !== this.#subject) return;
      const kept = this.list.filter(({ time }) => seconds(time) >= period.from && seconds(time) < from);
      this.list = [...kept, ...answer.events].slice(-MOST_EVENTS);
      this.total = answer.total;
    });
  }
}
