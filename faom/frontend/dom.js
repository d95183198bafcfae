// Text only ever enters the page through text nodes, so users' labels cannot become markup.

/** @typedef {Node | string | number | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {object} properties @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  for (const child of children) if (child || child === 0) node.append(/** @type {string} */ (child));
  return node;
}

/** @param {Child} text @param {() => void} onclick */
export function button(text, onclick, properties = {}) {
  return element("button", { type: "button", onclick, ...properties }, text);
}

/** @param {Record<string, string>} titles by value */
export function options(titles) {
  return Object.entries(titles).map(([value, title]) => element("option", { value }, title));
}

/** @type {WeakMap<Element, unknown[]>} */
const filledFrom = new WeakMap();

/**
 * Replace a node's children, unless they were last made from these same values. Says whether it did.
 * @param {Element} node @param {unknown[]} values @param {() => Child[]} children
 */
export function refill(node, values, children) {
  if (filledFrom.has(node) && same(filledFrom.get(node), values)) return false;
  filledFrom.set(node, values);
  node.replaceChildren(.../** @type {Node[]} */ (children().filter(Boolean)));
  return true;
}

/**
 * A function that asks for `draw` before the next frame. It runs once, however often it is asked for.
 * @param {() => void} draw
 */
export function oncePerFrame(draw) {
  let pending = false;
  return () => {
    if (pending) return;
    pending = true;
    requestAnimationFrame(() => {
      pending = false;
      draw();
    });
  };
}

/** @param {unknown[] | undefined} a @param {unknown[]} b */
export function same(a, b) {
  return a?.length === b.length && a.every((value, i) => value === b[i]);
}

/**
 * Give a host our own markup in a shadow root. Returns the elements that have an id, by that id.
 * @param {HTMLElement} host @param {string} markup @returns {Record<string, any>}
 */
export function attachMarkup(host, markup) {
  const root = host.attachShadow({ mode: "open" });
  root.innerHTML = markup;
  return Object.fromEntries([...root.querySelectorAll("[id]")].map((node) => [node.id, node]));
}

/**
 * A number with thousands separators and no needless digits.
 * @param {number} x
 */
export function formatNumber(x) {
  const size = Math.abs(x);
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return x.toPrecision(4);
  const digits = size >= 1000 ? 6 : size >= 100 ? 5 : 4;
  return x.toLocaleString(
    "en",
    size >= 1e5 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits },
  );
}
