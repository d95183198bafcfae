// What stands beside and below the picture: its table, the pseudocode, an explanation and the legend.

import { button, element } from "../dom.js";
import { colourOf, textColour } from "../canvas/paint.js";

export function tablePanel(table, select) {
  if (!table) return [element("p", { className: "quiet" }, "This step has no table.")];
  const row = ([v, cells]) =>
    element("tr", { onclick: () => select(v) }, ...cells.map((cell) => element("td", { title: cell }, cell)));
  const head = element("tr", {}, ...table.columns.map((column) => element("th", {}, column)));
  return [
    element("p", { className: "quiet" }, table.caption),
    table.rows &&
      element(
        "table",
        { className: table.rows[0][1].join("").length > 36 ? "tight" : "" },
        element("thead", {}, head),
        element("tbody", {}, ...table.rows.map(row)),
      ),
  ];
}

export function codePanel(pseudocode, lit) {
  return Object.entries(pseudocode).map(([line, text]) =>
    element(
      "div",
      { className: text.startsWith(" ") ? "line inner" : "line", ariaCurrent: line === lit ? "step" : null },
      text.trim(),
    ),
  );
}

export function explanationPanel(explanation, route, pen, showRoute) {
  const sums = explanation.sums.map(({ title, colour, formula, words }) =>
    element(
      "div",
      { className: "sum", style: `border-color: ${colourOf(pen, colour)}` },
      element("b", {}, `${title} `),
      element("span", { className: "formula" }, formula),
      element("div", { className: "quiet" }, words),
    ),
  );
  const details = (explanation.details ?? []).flatMap(({ heading, label }, i, all) => [
    heading !== all[i - 1]?.heading && element("h3", {}, heading),
    button(label, () => showRoute(i === route ? null : i), { className: "chip", ariaPressed: i === route }),
  ]);
  return [element("p", {}, explanation.summary), ...sums, ...details];
}

export function legendPanel(entries, key, makePen) {
  const items = entries.map(({ text, sample }) => {
    const { unit } = makePen();
    const canvas = element("canvas", { width: 60 * unit, height: 44 * unit });
    const pen = makePen(canvas.getContext("2d"));
    pen.ctx.scale(2, 2);
    sample(pen, 15 * unit, 11 * unit);
    return element("span", {}, canvas, text);
  });
  const piece = ([text, colour]) => element("b", { style: `color: ${textColour(makePen(), colour)}` }, text);
  return [...items, key && element("span", { className: "key" }, "numbers: ", ...key.map(piece))];
}

// Cost by iteration, as far as the search has come. A hollow dot is a rejected tree.
export function costChart(iterations, reached, goTo) {
  const costs = iterations.map(({ cost }) => cost);
  const [low, high] = [Math.min(...costs), Math.max(...costs)];
  const places = costs.map((cost, i) => [
    (100 * (i + 0.5)) / costs.length,
    high > low ? (100 * (high - cost)) / (high - low) : 50,
  ]);
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  const kept = places.filter((_, i) => i <= reached && !iterations[i].rejected);
  svg.setAttribute("viewBox", "0 0 100 100");
  svg.setAttribute("preserveAspectRatio", "none");
  svg
    .appendChild(document.createElementNS(svg.namespaceURI, "polyline"))
    .setAttribute("points", kept.join(" "));
  const dots = iterations.slice(0, reached + 1).map(({ name, costText, rejected }, i) =>
    button(
      element(
        "span",
        { style: `translate: -${places[i][0]}% -2px` },
        iterations.length <= 4 || i === kept.length - 1 ? costText : "",
      ),
      () => goTo(i),
      {
        className: rejected ? "dot rejected" : "dot",
        title: `Iteration ${i + 1}: ${name} costs ${costText}${rejected ? " and is rejected" : ""}`,
        style: `left: ${places[i][0]}%; top: ${places[i][1]}%`,
      },
    ),
  );
  return [svg, ...dots];
}
