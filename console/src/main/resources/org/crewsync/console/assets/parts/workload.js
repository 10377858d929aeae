// The seats' workload side by side, on one scale. Darker is more; colour is kept for alarms.
import { h } from "../core/dom.js";
import { number } from "../core/format.js";
import { measureOf, readingFor } from "../core/series.js";
/** @import { Crew } from "../core/types.js" */

/** The scale reaches at least this many times the baseline, so that noise does not look like news. */
const LEAST_TOP = 2;

/** A seat stands out at this many times both its own baseline and the other seats' median. */
const STANDS_OUT = 1.5;

/** Each seat's workload over its own baseline. @param {Crew} crew */
export function workloads(crew) {
  const measure = measureOf(crew, "workload");
  const readings = measure && !crew.crewOnly ? crew.members.map((member) => ({ member, reading: readingFor(crew.readings, measure.series, [member.id]) })) : [];
  const indices = readings.map(({ reading }) => reading?.index ?? null);
  return readings.map(({ member, reading }, i) => {
    const index = indices[i];
    const others = indices.filter((other, j) => j !== i).filter((other) => other !== null).sort((a, b) => a - b);
    const median = others.length ? (others[(others.length - 1) >> 1] + others[others.length >> 1]) / 2 : 1;
    return { member, index, standsOut: index !== null && index >= STANDS_OUT * Math.max(1, median), uncertain: reading?.quality === "uncertain", lacksBaseline: index === null && (reading?.value ?? null) !== null };
  });
}

/** @param {Crew} crew */
export function workloadBars(crew) {
  const seats = workloads(crew);
  const top = Math.max(LEAST_TOP, ...seats.map(({ index }) => Math.ceil(index ?? 0)));
  const isDense = seats.length > 6;
  const bars = seats.map(({ member, index, standsOut, uncertain, lacksBaseline }) =>
    h(
      "li",
      { key: member.id, title: [member.label, member.workloadSites].filter(Boolean).join(": "), class: standsOut && "stands-out" },
      h("span.amount", { class: index === null && "none" }, lacksBaseline ? "no baseline" : isDense && index !== null ? index.toFixed(1) : number(index, "index"), index !== null && uncertain && "?"),
      h("span.well", { style: `--share: ${(index ?? 0) / top}; --baseline: ${1 / top}` }, h("i", {})),
      h("strong", {}, standsOut && "↑ ", member.id),
    ),
  );
  return seats.length > 0 && h("ul.bars", { "aria-label": "Workload of each seat, over its own baseline", class: isDense && "dense" }, bars);
}
