import { h } from "../core/dom.js";
import { smallText, themeName } from "../core/theme.js";
import uPlot from "../vendor/uplot.js";
import { optionsFor } from "./options.js";
import { Points } from "./points.js";
import { sceneOf } from "./scene.js";
import { dragToChoose } from "./zoom.js";
/** @import { Scene, Subject } from "./scene.js" */

/** One series' chart, which loads its own points. */
class Trend {
  #element = document.createElement("div");
  #readout = document.createElement("span");
  #points = new Points();
  #resizing = new ResizeObserver(() => this.#draw());
  /** @type {uPlot | undefined} */
  #plot;
  /** @type {Scene | undefined} */
  #scene;
  /** @type {Subject["zoom"]} */
  #zoom;
  #look = "";
  #drawn = "";

  constructor() {
    this.#element.className = "plot";
    this.#readout.className = "readout";
    this.#resizing.observe(this.#element);
  }

  /** @param {Subject} subject @param {string} name */
  show(subject, name) {
    const { period, field, events } = subject;
    const points = this.#points;
    this.#zoom = subject.zoom;
    points.follow(subject.crew, subject.series, period);
    // Time moves on in steps, since a line that creeps all the time draws the eye.
    const drawn = JSON.stringify([period.name, Math.floor(period.to / Math.max(2, points.step)), field, subject.series.metric, subject.series.scope, subject.compact, points.list.at(-1), points.loaded, events.at(-1), themeName()]);
    if (drawn !== this.#drawn) {
      this.#drawn = drawn;
      this.#scene = sceneOf(subject, points);
      this.#draw();
    }
    const note = points.poll.problem ? `No trend: ${points.poll.problem}` : points.loaded && !points.list.length && "Nothing is stored for this period";
    return h("div.trend", { role: "img", "aria-label": `Trend of ${name}` }, this.#element, this.#readout, note && h("p", {}, note));
  }

  close() {
    this.#resizing.disconnect();
    this.#plot?.destroy();
  }

  #draw() {
    const scene = this.#scene;
    const size = { width: this.#element.clientWidth, height: this.#element.clientHeight };
    if (!scene || !size.width) return;
    const look = JSON.stringify([size, scene.field, scene.isEvidence, scene.lanes.length, smallText(), themeName()]);
    /** @type {uPlot.AlignedData} */
    const data = [scene.times, scene.values, scene.good];
    if (look === this.#look) {
      this.#plot?.setData(data);
    } else {
      this.#look = look;
      this.#plot?.destroy();
      this.#plot = new uPlot(optionsFor(() => this.#scene ?? scene, size, this.#readout), data, this.#element);
      if (this.#zoom) dragToChoose(this.#plot.over, (left, right) => this.#zoomTo(left, right));
    }
  }

  /** @param {number} left @param {number} right fractions of the period */
  #zoomTo(left, right) {
    const { from, to } = this.#scene ?? { from: 0, to: 0 };
    this.#zoom?.(from + left * (to - from), from + right * (to - from));
  }
}

/** A view's trends, by name. */
export class Trends {
  /** @type {Map<string, Trend>} */
  #byName = new Map();

  /** @param {string} name @param {Subject} subject */
  show(name, subject) {
    const trend = this.#byName.get(name) ?? new Trend();
    this.#byName.set(name, trend);
    return trend.show(subject, name);
  }

  close() {
    this.#byName.forEach((trend) => trend.close());
  }
}
