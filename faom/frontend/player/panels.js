// What stands beside the picture: its table, the pseudocode or an explanation.

import { button, element } from "../dom.js";
import { colourOf } from "../canvas/colours.js";

const ROWS_IN_VIEW = 12; // The sums of a longer table stand before it.
const ROOMY = 40; // characters across a table

/** @param {FrameTable | null} table @param {(v: number) => void} select */
export function tablePanel(table, select) {
  if (!table) return [element("p", { className: "quiet" }, "This step has no table.")];
  const { columns, rows, caption, working, lit } = table;
  const litRow = rows.findIndex(([v]) => v === lit);
  const body = rows.map(([v, cells], i) =>
    element(
      "tr",
      { onclick: () => select(v), ariaCurrent: i === litRow ? "true" : null },
      ...cells.map((cell) => element("td", { title: cell }, cell)),
    ),
  );
  const head = element("tr", {}, ...columns.map((column) => element(column ? "th" : "td", {}, column)));
  const widths = columns.map((column, i) =>
    Math.max(column.length, ...rows.map(([, cells]) => cells[i].length)),
  );
  const className = widths.reduce((sum, width) => sum + width + 1, 0) > ROOMY ? "tight" : "";
  const grid =
    rows.length > 0 &&
    element("table", { className }, element("thead", {}, head), element("tbody", {}, ...body));
  const sums = working.map((line) => element("p", { className: "working" }, line));
  return [
    element("p", { className: "quiet" }, caption),
    ...(rows.length > ROWS_IN_VIEW ? [...sums, grid] : [grid, ...sums]),
  ];
}

/**
 * @param {Record<string, string>} pseudocode
 * @param {string} lit the key of the current line
 * @param {string} reference the text of reference.py
 */
export function codePanel(pseudocode, lit, reference) {
  const lines = Object.entries(pseudocode).map(([line, text]) =>
    element(
      "div",
      { className: text.startsWith(" ") ? "line inner" : "line", ariaCurrent: line === lit ? "step" : null },
      text.trim(),
    ),
  );
  const href = `data:text/x-python;charset=utf-8,${encodeURIComponent(reference)}`;
  const link = element("a", { href, download: "reference.py" }, "reference.py");
  return [
    ...lines,
    element("p", { className: "quiet reference" }, "All of FAOM in plain Python, to read or copy: ", link),
  ];
}

/**
 * @param {Explanation} explanation
 * @param {number | null} route
 * @param {Painter} theme
 * @param {(route: number | null) => void} showRoute
 */
export function explanationPanel(explanation, route, theme, showRoute) {
  const sums = explanation.sums.map(({ title, colour, formula, words }) =>
    element(
      "div",
      { className: "sum", style: `border-color: ${colourOf(theme, colour)}` },
      element("b", {}, `${title} `),
      element("span", { className: "formula" }, formula),
      element("div", { className: "quiet" }, words),
    ),
  );
  const details = explanation.details.flatMap(({ heading, label }, i, all) => [
    heading !== all[i - 1]?.heading && element("h3", {}, heading),
    button(label, () => showRoute(i === route ? null : i), { className: "chip", ariaPressed: i === route }),
  ]);
  return [element("p", {}, explanation.summary), ...sums, ...details];
}
