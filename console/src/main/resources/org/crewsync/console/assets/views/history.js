// A stored period or shift: a look at it, and its files. The address says which, and how it is shown.
import { address, addressWith, amend, go } from "../core/address.js";
import { crewUrl, request } from "../core/api.js";
import { changed } from "../core/changes.js";
import { button, h, select } from "../core/dom.js";
import { clock, day, iso, seconds } from "../core/format.js";
import { Poll } from "../core/poll.js";
import { EVIDENCE, couplingOf, fieldsOf, isDetail, measuresOf, sameMeasure, scopeName, unitOf, variantName } from "../core/series.js";
import { eventList, eventText } from "../parts/event-list.js";
import { handoverCard, shiftName } from "../parts/handover.js";
import { Events } from "../trend/events.js";
import { between, presentOf } from "../trend/period.js";
import { Trends } from "../trend/trend.js";
/** @import { Crew, Handover, Shift } from "../core/types.js" */
/** @import { Period } from "../trend/period.js" */

const DAY = 86_400;
const LONGEST_DAYS = 31;
const EVENTS_SHOWN = 500;
/** An alarm that stood all through a period has no event in it, so the lanes look this far back. */
const LOOK_BACK = DAY;

/** @type {[string, number][]} */
const PRESETS = [["Last hour", 3600], ["Last 8 h", 28_800], ["Last 24 h", DAY]];

const KINDS = [["", "All events"], ["alarm", "Alarms"], ["shift", "Shifts"], ["phase", "Phases"], ["baseline", "Baselines"], ["marker", "Markers"], ["sites", "Sites"], ["audit", "Who did what"]];

const FILES = [
  ["report.html", "Report", "Trends, statistics by phase, and events."],
  ["series.csv", "Series CSV", "Every value."],
  ["events.csv", "Events CSV", "Every event, and who did what."],
];

/** @type {import("../views.js").View} */
export const historyView = { path: "history", title: "History", ofOneCrew: true, open };

function open() {
  const trends = new Trends();
  const [drawn, listed] = [new Events(), new Events()];
  const [listing, summing] = [new Poll(), new Poll()];
  /** @type {Shift[]} */
  let shifts = [];
  /** @type {{subject: string, summary: Handover, until: number} | undefined} */
  let handover;

  /** The shift that the address names, once it has come. @param {Crew} crew @param {string} shift */
  function handoverOf(crew, shift) {
    const subject = `${shift} ${crew.shift.since}`;
    summing.when(subject, "", async () => {
      const summary = await request(crewUrl(crew.id, "handover", { shift }));
      handover = { subject, summary, until: summary.shift.end ? seconds(summary.shift.end) + 0.001 : presentOf(crew) + 1 };
    });
    return handover?.subject === subject ? handover : undefined;
  }

  /** Those of the last month, and of the month up to the period. @param {Crew} crew @param {number} to */
  function shiftList(crew, to) {
    const now = Math.ceil((seconds(crew.time) + 1) / DAY) * DAY;
    const end = now - to > (LONGEST_DAYS - 1) * DAY ? Math.ceil(to / DAY) * DAY : now;
    listing.when(`${end} ${crew.shift.since}`, "", async () => {
      ({ shifts } = await request(crewUrl(crew.id, "shifts", { from: iso(end - LONGEST_DAYS * DAY), to: iso(end) })));
    });
    const chosen = address().query.has("shift") && handover?.summary.shift.start;
    const rows = shifts.toReversed().map((shift) =>
      h("li", { key: shift.start }, h("a", { href: addressWith({ shift: timeWithin(shift), from: "", to: "" }), "aria-current": shift.start === chosen && "true" }, h("strong", {}, shiftName(shift, crew.time)), h("span.note", {}, [shift.startedBy, shift.note].filter(Boolean).join(": ")))),
    );
    return h("section.card.shifts", { key: "shifts" }, h("h3", {}, "Shifts"), rows.length ? h("ol", {}, rows) : h("p.note", {}, listing.problem ? `No shifts: ${listing.problem}.` : `None is stored in these ${LONGEST_DAYS} days.`));
  }

  /** @param {Crew} crew @param {Period} period */
  function chart(crew, period) {
    const { query } = address();
    const measures = crew.metrics.filter((metric) => !isDetail(metric) || metric.name === EVIDENCE).flatMap((metric) => measuresOf(crew, metric).map((series) => ({ metric, series, name: `${metric.name} ${variantName(series)}`.trim() })));
    const usual = couplingOf(crew).series;
    const measure = measures.find(({ name }) => name === query.get("metric")) ?? measures.find(({ series }) => sameMeasure(series, usual)) ?? measures[0];
    // The evidence is the crew's alone, so its seats and pairs are those of the metric behind it.
    const divided = (measure.metric.name === EVIDENCE && measures.find(({ name }) => name === "isc")) || measure;
    const scopes = crew.readings.filter((reading) => sameMeasure(reading, divided.series));
    const chosen = scopes.find(({ scope }) => scope === query.get("scope") && scope !== "crew");
    const { metric, name } = chosen ? divided : measure;
    const series = chosen ?? measure.series;
    const [field] = fieldsOf(metric);
    drawn.follow(crew, between(crew, Math.max(period.from - LOOK_BACK, period.to - LONGEST_DAYS * DAY), period.to));
    return h(
      "section.card.metric",
      { key: "chart" },
      h(
        "header",
        {},
        select("Metric", measures.map((each) => [each.name, `${each.metric.title} ${variantName(each.series)}`]), name, (next) => amend({ metric: next, ...(next === EVIDENCE && { scope: "" }) })),
        scopes.length > 1 && select("Whom", scopes.map(({ scope }) => [scope, scope === "crew" ? "Whole crew" : scopeName(scope)]), series.scope, (scope) => amend({ scope })),
        h("span.note", {}, `${unitOf(metric, field)}. Drag over the trend to zoom in.`),
      ),
      trends.show("the period", { crew, series, field, period, events: drawn.list, zoom: (from, to) => go(periodOf(from, to)) }),
    );
  }

  /** @param {Crew} crew @param {Period} period */
  function log(crew, period) {
    const { query } = address();
    const kind = KINDS.find(([each]) => each === query.get("kind"))?.[0] ?? "";
    const find = query.get("find") ?? "";
    listed.follow(crew, period, kind || KINDS.slice(1).map(([each]) => each).join());
    const found = listed.list.filter((event) => eventText(event).toLowerCase().includes(find.trim().toLowerCase()));
    const oninput = (/** @type {{target: HTMLInputElement}} */ event) => {
      amend({ find: event.target.value });
      changed();
    };
    const cut = [listed.total > listed.list.length && `Only the latest ${listed.list.length} of ${listed.total} are searched.`, found.length > EVENTS_SHOWN && `The latest ${EVENTS_SHOWN} are shown.`].filter(Boolean).join(" ");
    return h(
      "section.card.log",
      { key: "log" },
      h("header", {}, h("h3", {}, "Events"), select("Kind of event", KINDS, kind, (next) => amend({ kind: next })), h("input", { type: "search", placeholder: "Find", "aria-label": "Find in events", value: find, oninput })),
      listed.list.length > 0 && cut && h("p.note", {}, cut),
      find && !found.length ? h("p.note", {}, "No event has this text.") : eventList(listed, found.slice(-EVENTS_SHOWN), iso(period.to)),
    );
  }

  /** @param {Crew} crew */
  function draw(crew) {
    const { query } = address();
    const shift = query.get("shift");
    if (!shift && !(query.has("from") && query.has("to"))) amend(thisRun(crew, DAY / 2));
    const chosen = shift ? handoverOf(crew, shift) : undefined;
    const [from, to] = shift ? [seconds(chosen?.summary.shift.start ?? ""), chosen?.until ?? NaN] : ["from", "to"].map((end) => seconds(address().query.get(end) ?? ""));
    const problem = shift && !chosen ? summing.problem || "Loading the shift…" : problemWith(from, to);
    const period = between(crew, from, to);
    return [
      toolbar(crew, from, to),
      h(
        "div.stored",
        {},
        h("div.period", {}, chosen && handoverCard(crew, chosen.summary, chosen.summary.shift.start === shifts.at(-1)?.start), problem ? h("p.card.calm", {}, problem) : [chart(crew, period), files(crew, period)]),
        h("div.lists", {}, shiftList(crew, to), !problem && log(crew, period)),
      ),
    ];
  }

  return { draw, close: () => trends.close() };
}

/** With no stored start, a shift's beginning moves on as its values age out. @param {Shift} shift */
function timeWithin({ start, end, startedBy }) {
  return startedBy === null && end ? iso(Math.max(seconds(start), seconds(end) - 0.001)) : start;
}

/** @param {Crew} crew @param {number} from @param {number} to */
function toolbar(crew, from, to) {
  const now = Math.floor(presentOf(crew)) + 1;
  const wider = Math.min(3 * (to - from), (LONGEST_DAYS - 1) * DAY);
  const widerEnd = Math.min(Math.max(now, to), (from + to + wider) / 2);
  return h(
    "div.toolbar",
    {},
    timeInput("From", from, (time) => go(periodOf(time, to || now))),
    timeInput("To", to, (time) => go(periodOf(from || time - 3600, time))),
    h("span.note", {}, Intl.DateTimeFormat().resolvedOptions().timeZone),
    h(
      "div.buttons",
      {},
      button("Zoom out", () => go(periodOf(widerEnd - wider, widerEnd)), { disabled: !(from < to) }),
      button("This run", () => go(thisRun(crew, (LONGEST_DAYS - 1) * DAY))),
      PRESETS.map(([label, length]) => button(label, () => go(periodOf(now - length, now)))),
    ),
  );
}

/** In local time. @param {string} label @param {number} time @param {(time: number) => void} choose */
function timeInput(label, time, choose) {
  const onchange = (/** @type {{target: HTMLInputElement}} */ event) => event.target.value && choose(seconds(event.target.value));
  const value = Number.isNaN(time) ? "" : `${day(time).padStart(10, "0")}T${clock(time)}`;
  return h("label", {}, label, h("input", { type: "datetime-local", step: 1, max: "9999-12-31T00:00", value, onchange }));
}

/** @param {Crew} crew @param {Period} period */
function files(crew, period) {
  const query = { from: iso(period.from), to: iso(period.to) };
  return h("section.card.files", { key: "files" }, h("h3", {}, "Download"), FILES.map(([file, label, note]) => h("p", {}, h("a.button", { href: crewUrl(crew.id, file, query), download: true }, label), h("span.note", {}, note))));
}

/** @param {number} from @param {number} to */
function problemWith(from, to) {
  if (!(from < to)) return "Give a start that is before the end.";
  return to - from > LONGEST_DAYS * DAY && `Choose ${LONGEST_DAYS} days at most. The commands export and report have no such limit.`;
}

/** @param {Crew} crew @param {number} longest */
function thisRun(crew, longest) {
  const to = Math.floor(presentOf(crew)) + 1;
  return periodOf(Math.max(to - longest, seconds(crew.start)), to);
}

/** For the address, in whole seconds. @param {number} from @param {number} to */
function periodOf(from, to) {
  const whole = (/** @type {number} */ time) => iso(time).replace(".000", "");
  return { from: whole(Math.floor(from)), to: whole(Math.ceil(to)), shift: "" };
}
