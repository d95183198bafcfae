// The best cost and the lower bound by iteration, as they close in on each other.

import { button, element } from "../dom.js";

const SVG = "http://www.w3.org/2000/svg";

/** @param {SceneData[]} scenes @param {number} reached @param {(iteration: number) => void} goTo */
export function gapChart(scenes, reached, goTo) {
  const gaps = scenes.map(({ gap }) => gap);
  const [low, high] = [gaps[0].lower, gaps[0].best];
  const x = (/** @type {number} */ i) => (100 * i) / gaps.length;
  const y = (/** @type {number} */ value) => (high > low ? (100 * (high - value)) / (high - low) : 50);
  const [best, lower] = /** @type {const} */ (["best", "lower"]).map((name) =>
    gaps.slice(0, reached + 1).flatMap((gap, i) => [i, i + 1].map((end) => [x(end), y(gap[name])])),
  );
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", "0 0 100 100");
  svg.setAttribute("preserveAspectRatio", "none");
  for (const [name, points] of Object.entries({ between: [...best, ...lower.toReversed()], lower, best })) {
    const line = svg.appendChild(document.createElementNS(SVG, name === "between" ? "polygon" : "polyline"));
    line.setAttribute("class", name);
    line.setAttribute("points", points.join(" "));
  }
  const strips = gaps.map((gap, i) => {
    const title = `Tree ${i + 1}` + (i <= reached ? `: ${gap.best_text}, ${gap.lower_text}` : "");
    const style = `left: ${x(i)}%; width: ${x(1)}%`;
    return button("", () => goTo(i), { className: "strip", title, ariaLabel: title, tabIndex: -1, style });
  });
  const labels = [
    element("b", { className: "best" }, gaps[reached].best_text),
    element("b", { className: "lower" }, gaps[reached].lower_text),
  ];
  return [svg, ...strips, ...labels];
}
