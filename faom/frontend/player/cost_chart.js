// Cost by iteration, as far as the search has come. A hollow dot is a rejected tree.

import { button, element, refill } from "../dom.js";
import { gapChart } from "./gap_chart.js";
import { indexAt } from "./timeline.js";

const GAP = 5; // pixels between labels

/** @param {import("./player.js").Player} player */
export function renderCosts(player) {
  const { parts, run, step, steps } = player;
  const reached = step.phase === "result" ? run.scenes.length - 1 : step.iteration;
  const goTo = (/** @type {number} */ iteration) =>
    player.playback.jump(indexAt(steps, { iteration, phase: "current" }));
  parts.hollow.hidden = !run.scenes[reached].rejected;
  const keys = [steps, reached, parts.costs.clientWidth];
  if (parts.costs.classList.toggle("gap", Boolean(run.ruled_out_at)))
    refill(parts.costs, keys, () => gapChart(run.scenes, reached, goTo));
  else if (refill(parts.costs, keys, () => chart(run.scenes, reached, goTo)))
    hideCollidingLabels(parts.costs);
}

/** @param {SceneData[]} iterations @param {number} reached @param {(iteration: number) => void} goTo */
function chart(iterations, reached, goTo) {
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
  const dots = iterations.slice(0, reached + 1).map(({ name, cost_text: costText, rejected }, i) => {
    const title = `Iteration ${i + 1}: ${name} costs ${costText}${rejected ? " and is rejected" : ""}`;
    const label = element("span", { style: `translate: -${places[i][0]}% -2px` }, costText);
    return button(label, () => goTo(i), {
      className: rejected ? "dot rejected" : "dot",
      title,
      ariaLabel: title,
      style: `left: ${places[i][0]}%; top: ${places[i][1]}%`,
    });
  });
  return [svg, ...dots];
}

/**
 * Keep the best cost's label, then the first, then each that touches no other label and no other dot.
 * @param {HTMLElement} root
 */
function hideCollidingLabels(root) {
  const dots = [...root.querySelectorAll(".dot")].map((dot) => {
    const label = dot.querySelector("span");
    return { dot, label, box: label.getBoundingClientRect(), own: dot.getBoundingClientRect() };
  });
  const touch = (/** @type {DOMRect} */ a, /** @type {DOMRect} */ b, /** @type {number} */ gap) =>
    a.left < b.right + gap && b.left < a.right + gap && a.top < b.bottom && b.top < a.bottom;
  const best = dots.findLast(({ dot }) => !dot.matches(".rejected"));
  /** @type {DOMRect[]} */
  const shown = [];
  for (const one of new Set([best, ...dots])) {
    const covers = one !== best && dots.some((other) => other !== one && touch(one.box, other.own, 0));
    one.label.hidden = covers || shown.some((box) => touch(one.box, box, GAP));
    if (!one.label.hidden) shown.push(one.box);
  }
}
