// Every crew at a glance, for the wall.
import { standing } from "../core/alarms.js";
import { h } from "../core/dom.js";
import { allCrews, isFrozen } from "../core/live.js";
import { couplingOf, measureOf } from "../core/series.js";
import { alarmLine } from "../parts/alarm.js";
import { signalOf } from "../parts/faults.js";
import { figure } from "../parts/figure.js";
import { notices, stateBlock } from "../parts/state.js";
import { workloadBars } from "../parts/workload.js";
import { Events } from "../trend/events.js";
import { latest } from "../trend/period.js";
import { Trends } from "../trend/trend.js";
/** @import { Crew } from "../core/types.js" */

const TREND_SECONDS = 15 * 60;

/** @type {import("../views.js").View} */
export const overview = { path: "overview", title: "Overview", ofOneCrew: false, open };

function open() {
  const trends = new Trends();
  /** @type {Map<string, Events>} */
  const logs = new Map();

  /** @param {Crew} crew */
  function card(crew) {
    const period = latest(crew, TREND_SECONDS);
    const events = logs.get(crew.id) ?? new Events();
    logs.set(crew.id, events);
    events.follow(crew, period);
    const { metric, series, field, title, meaning } = couplingOf(crew);
    const workload = measureOf(crew, "workload");
    return h(
      "section.card",
      { key: crew.id, "aria-label": crew.id },
      stateBlock(crew),
      alarmLine(standing([crew]), false, [crew]),
      notices(crew, false),
      h(
        "div.glance",
        {},
        h("div.index", {}, h("header", {}, h("h3", { title: meaning }, title), figure(metric, series, field)), trends.show(`${crew.id} coupling`, { crew, series, field, period, events: events.list })),
        workload && h("div.index.workload", {}, h("header", {}, h("h3", { title: workload.metric.meaning }, "Workload"), figure(workload.metric, workload.series, "index")), workloadBars(crew)),
      ),
      seats(crew),
    );
  }

  return {
    draw: () => h("div.crews", { "data-count": allCrews().length }, allCrews().map(card)),
    close: () => trends.close(),
  };
}

/** @param {Crew} crew */
function seats(crew) {
  const chips = crew.members.map((member) => {
    const { words, tone } = signalOf(member);
    return h("span.chip", { class: tone, title: member.label }, h("strong", {}, member.id), tone && ` ${words}`);
  });
  const allGood = crew.members.every((member) => !signalOf(member).tone);
  return h("a.seats", { href: `#/set-up/${crew.id}` }, h("span.note", {}, isFrozen(crew) ? "Last known signal" : allGood ? "Signal good" : "Signal"), chips);
}
