// A small graph's weights, each in a badge at its vertex's rim.

import { formatNumber } from "../dom.js";
import { css, mixed } from "./colours.js";
import { paintText, setFont } from "./labels.js";

const MOST_VERTICES = 25;
const CORNERS = [-1, -3, 1, 3].map((eighth) => (eighth * Math.PI) / 4);

/** @param {Model} model */
function isWanted({ view, small }) {
  return view.weights && small && view.graph.names.length <= MOST_VERTICES;
}

/** @param {ArrayLike<number>} values */
const allOnes = (values) => Array.from(values).every((x) => x === 1);

/**
 * @param {Painter} painter
 * @param {string} text
 * @param {(w: number, h: number) => Point} centreFor
 * @returns {Label}
 */
function paintBadge(painter, text, centreFor) {
  const { ctx, unit } = painter;
  setFont(painter, 12, 700);
  const h = 15 * unit;
  const w = Math.max(h, ctx.measureText(text).width + 6 * unit);
  const { x, y } = centreFor(w, h);
  ctx.beginPath();
  ctx.roundRect(x - w / 2, y - h / 2, w, h, 4 * unit);
  Object.assign(ctx, { fillStyle: css(mixed(painter, "text", "page", 0.2)) }).fill();
  paintText(painter, [[text, "page"]], x, y + 0.5 * unit);
  return { x, y, w, h, text };
}

/**
 * Paint the badges, and return their boxes. Each takes the corner farthest from its vertex's edges, so it
 * stays there from step to step.
 * @param {Painter} painter @param {Model} model @param {Marker[]} markers by vertex
 * @returns {Label[]}
 */
export function paintWeights(painter, model, markers) {
  const { weights, tails, heads } = model.view.graph;
  if (!isWanted(model) || allOnes(weights)) return [];
  return markers.map(({ v, x, y, r }) => {
    const others = [...tails].flatMap((u, e) => (u === v ? [heads[e]] : heads[e] === v ? [u] : []));
    const angles = others.map((u) => Math.atan2(markers[u].y - y, markers[u].x - x));
    const crowding = (/** @type {number} */ corner) =>
      Math.max(0.75, ...angles.map((angle) => Math.cos(angle - corner)));
    const [corner] = CORNERS.toSorted((a, b) => crowding(a) - crowding(b));
    const badge = paintBadge(painter, formatNumber(weights[v]), (w, h) => ({
      x: x + Math.sign(Math.cos(corner)) * (0.6 * r + w / 2),
      y: y + Math.sign(Math.sin(corner)) * (0.6 * r + h / 2),
    }));
    return { ...badge, v };
  });
}

/**
 * The legend's entries for the badges, and for the numbers that are left out because they are all 1.
 * @param {Model} model
 * @returns {LegendEntry[]}
 */
export function weightEntries(model) {
  if (!isWanted(model)) return [];
  const { weights, lengths } = model.view.graph;
  const ones = [allOnes(weights) && "weight", !lengths && "length"].filter(Boolean);
  /** @type {LegendEntry[]} */
  const entries = [
    !allOnes(weights) && {
      text: "weight",
      width: 20,
      sample: (painter, x, y) => paintBadge(painter, "n", () => ({ x, y })),
    },
    ones.length > 0 && { text: `every ${ones.join(" and ")} is 1`, width: 4, sample: () => {} },
  ];
  return entries.filter(Boolean);
}
