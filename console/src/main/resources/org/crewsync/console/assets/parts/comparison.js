// Every metric's trend, and the pairs of one of them.
import { button, h, select } from "../core/dom.js";
import { fieldsOf, isDetail, measuresOf, readingFor, scopeName, unitOf, variantName } from "../core/series.js";
import { figure } from "./figure.js";
import { matrix } from "./matrix.js";
/** @import { Crew, CrewEvent, Field, Metric } from "../core/types.js" */
/** @import { Period } from "../trend/period.js" */
/** @import { Trends } from "../trend/trend.js" */

/** @typedef {{crew: Crew, period: Period, events: CrewEvent[]}} Frame */

/** @type {[Field, string][]} */
const FIELDS = [["z", "Against chance"], ["index", "Against baseline"], ["value", "Value"]];

/** @param {Trends} trends */
export function comparison(trends) {
  /** Each metric's chosen band and channels. @type {Map<string, string>} */
  const variants = new Map();
  /** Nobody for the crew, a member, or a pair. @type {string[]} */
  let seats = [];
  let chosenMetric = "";
  /** @type {Field} */
  let chosenField = "z";

  /** The nearest that the metric has to what was chosen. @param {Crew} crew @param {Metric} metric */
  function shownOf(crew, metric) {
    const measures = measuresOf(crew, metric);
    const measure = measures.find((each) => variantName(each) === variants.get(metric.name)) ?? measures[0];
    const series = readingFor(crew.readings, measure, seats) ?? readingFor(crew.readings, measure, seats.slice(0, 1)) ?? measure;
    const fields = fieldsOf(metric);
    const hasBaseline = series.value === null ? crew.baselineTaken !== null : series.index !== null;
    return { series, field: fields.includes(chosenField) ? chosenField : (fields.find((each) => each !== "index" || hasBaseline) ?? "value") };
  }

  /** @param {Frame} frame @param {Metric} metric @param {boolean} isMain */
  function panel(frame, metric, isMain) {
    const { series, field } = shownOf(frame.crew, metric);
    const names = measuresOf(frame.crew, metric).map(variantName);
    const variant = variantName(series);
    return h(
      "section.card.metric",
      { key: metric.name, class: isMain && "main" },
      h(
        "header",
        {},
        h("h3", {}, button(metric.title, () => (chosenMetric = metric.name), { class: "plain", "aria-pressed": String(isMain) })),
        names.length > 1 ? select("Band and channels", names.map((name) => [name, name || "all"]), variant, (name) => variants.set(metric.name, name)) : variant && h("span.note", {}, variant),
        (isMain || seats.length > 0) && h("span.scope", {}, scopeName(series.scope)),
        figure(metric, series, field),
      ),
      trends.show(metric.title, { ...frame, series, field, compact: !isMain }),
      h("p.note", {}, metric.meaning),
    );
  }

  /** @param {Crew} crew @param {Metric} metric */
  function pairs(crew, metric) {
    const { series, field } = shownOf(crew, metric);
    return h(
      "section.card.pairs",
      {},
      h("header", {}, select("Metric", listed(crew).map(({ name, title }) => [name, title]), metric.name, (name) => (chosenMetric = name)), h("span.note", {}, `${variantName(series)} ${unitOf(metric, field)}`)),
      crew.crewOnly ? h("p.note", {}, "This crew is crew-only: no member's or pair's numbers are shown or stored.") : matrix(crew, metric, series, field, (chosen) => (seats = chosen)),
    );
  }

  /** @param {Crew} crew */
  function controls(crew) {
    const whom = [["", "Whole crew"], ...crew.members.map(({ id, label }) => [id, label]), ...(seats.length > 1 ? [[seats.join(" "), seats.join(" and ")]] : [])];
    return [
      select("Number", FIELDS, chosenField, (field) => (chosenField = /** @type {Field} */ (field))),
      !crew.crewOnly && select("Whom", whom, seats.join(" "), (ids) => (seats = ids.split(" ").filter(Boolean))),
    ];
  }

  /** @param {Frame} frame */
  function draw(frame) {
    const metrics = listed(frame.crew);
    const main = metrics.find(({ name }) => name === chosenMetric) ?? metrics[0];
    return h("div.detail", { key: "comparison" }, panel(frame, main, true), pairs(frame.crew, main), h("div.others", {}, metrics.filter((metric) => metric !== main).map((metric) => panel(frame, metric, false))));
  }

  return { controls, draw };
}

/** @param {Crew} crew */
function listed(crew) {
  return crew.metrics.filter((metric) => !isDetail(metric));
}
