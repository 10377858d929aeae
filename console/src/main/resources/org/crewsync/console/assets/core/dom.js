// Views describe elements, and render() changes only what differs, so that nothing flickers or
// loses the focus. Text always becomes a text node, and never markup.
import { changed } from "./changes.js";

/** @typedef {Record<string, unknown>} Attributes */
/** @typedef {{tag: string, attributes: Attributes, children: Child[]}} Sketch */
/** @typedef {Sketch | Element | string | number | boolean | null | undefined} Leaf */
/** @typedef {Leaf | Children} Child */
/** @typedef {{[index: number]: Child, length: number}} Children */

/** @type {WeakMap<Node, Sketch>} */
const drawn = new WeakMap();

/**
 * @param {string} selector a tag and its classes, such as "p.note"
 * @param {Attributes} attributes `key` keeps an element with its subject when a list changes
 * @param {Child[]} children an Element is put in place as it is
 * @returns {Sketch}
 */
export function h(selector, attributes, ...children) {
  const [tag, ...classes] = selector.split(".");
  return { tag, attributes: { ...attributes, class: [...classes, attributes.class].filter(Boolean).join(" ") || null }, children };
}

/** @param {Child} label @param {() => unknown} action @param {Attributes} [attributes] */
export function button(label, action, attributes = {}) {
  const onclick = () => {
    action();
    changed();
  };
  return h("button", { type: "button", onclick, ...attributes }, label);
}

/**
 * @param {string} label
 * @param {string[][]} options each a value and its words
 * @param {string} value
 * @param {(value: string) => unknown} choose
 */
export function select(label, options, value, choose) {
  const onchange = (/** @type {{target: HTMLSelectElement}} */ event) => {
    choose(event.target.value);
    changed();
  };
  return h("select", { "aria-label": label, value, onchange }, options.map(([each, words]) => h("option", { key: each, value: each }, words)));
}

/**
 * A row of buttons of which one is pressed.
 * @template T
 * @param {string} label @param {[T, string][]} options @param {T} value @param {(value: T) => unknown} choose
 */
export function choice(label, options, value, choose) {
  return h("div.choice", { role: "group", "aria-label": label }, options.map(([each, words]) => button(words, () => choose(each), { "aria-pressed": String(each === value) })));
}

/** Makes the parent's children as described. @param {Element} parent @param {Child[]} children */
export function render(parent, children) {
  const wanted = /** @type {Leaf[]} */ (/** @type {unknown[]} */ (children).flat(Infinity)).filter((child) => child || child === 0);
  const spare = [...parent.childNodes];
  const nodes = wanted.map((child) => {
    const at = spare.findIndex((node) => fits(node, child));
    return update(at < 0 ? undefined : spare.splice(at, 1)[0], child);
  });
  spare.forEach((node) => node.remove());
  nodes.forEach((node, at) => {
    if (parent.childNodes[at] !== node) parent.insertBefore(node, parent.childNodes[at] ?? null);
  });
}

/** @param {Node} node @param {Leaf} child */
function fits(node, child) {
  if (child instanceof Element) return node === child;
  if (typeof child !== "object") return node instanceof Text;
  const before = drawn.get(node);
  return before?.tag === child?.tag && before?.attributes.key === child?.attributes.key;
}

/** @param {Node | undefined} node @param {Leaf} child @returns {Node} */
function update(node, child) {
  if (child instanceof Element) return child;
  if (typeof child !== "object" || child === null) {
    const text = node ?? new Text();
    if (text.nodeValue !== String(child)) text.nodeValue = String(child);
    return text;
  }
  const element = node instanceof Element ? node : document.createElement(child.tag);
  const before = drawn.get(element)?.attributes ?? {};
  render(element, child.children);
  for (const name of Object.keys({ ...before, ...child.attributes })) {
    if (name !== "key" && before[name] !== child.attributes[name]) set(element, name, child.attributes[name]);
  }
  drawn.set(element, { ...child, children: [] });
  return element;
}

/** @param {Element} element @param {string} name @param {unknown} value */
function set(element, name, value) {
  if (name.startsWith("on") || name === "value") Reflect.set(element, name, value ?? "");
  // The page's security policy forbids the attribute, but not the property.
  else if (name === "style" && element instanceof HTMLElement) element.style.cssText = String(value ?? "");
  else if (value === false || value === null || value === undefined) element.removeAttribute(name);
  else element.setAttribute(name, value === true ? "" : String(value));
}
