// Choosing a stretch of a trend by dragging over it, with a mouse or a finger.

/** Less than this is a press, not a drag. */
const LEAST_PIXELS = 8;

/**
 * @param {HTMLElement} area that of the plot, whose width is the whole period
 * @param {(from: number, to: number) => void} choose takes fractions of the width
 */
export function dragToChoose(area, choose) {
  const band = area.appendChild(document.createElement("div"));
  band.className = "chosen";
  area.classList.add("zoomable");
  /** @type {number | undefined} */
  let start;

  /** @param {PointerEvent} event */
  const at = (event) => Math.max(0, Math.min(area.clientWidth, event.clientX - area.getBoundingClientRect().left));

  function stop() {
    start = undefined;
    band.style.width = "0";
  }

  area.onpointerdown = (event) => {
    if (event.button !== 0) return;
    start = at(event);
    area.setPointerCapture(event.pointerId);
  };
  area.onpointermove = (event) => {
    if (start !== undefined) Object.assign(band.style, { left: `${Math.min(start, at(event))}px`, width: `${Math.abs(at(event) - start)}px` });
  };
  area.onpointerup = (event) => {
    const [left, right] = [start ?? at(event), at(event)].sort((a, b) => a - b);
    stop();
    if (right - left >= LEAST_PIXELS) choose(left / area.clientWidth, right / area.clientWidth);
  };
  area.onpointercancel = stop;
}
