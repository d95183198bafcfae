// Above the slider: the candidate's true cost at each k. A dot marks each k at which the candidate changes.

import { textColour } from "../canvas/colours.js";
import { TURN } from "../canvas/geometry.js";
import { formatNumber } from "../dom.js";
import { faded, roundTicks, rule, write } from "./axes.js";

export const THUMB = 18; // pixels
const TICK_ROOM = 26;

/**
 * Where the slider's thumb is at a stop.
 * @param {number} index
 * @param {number} count
 * @param {number} width
 */
export function thumbAt(index, count, width) {
  return THUMB / 2 + ((width - THUMB) * index) / Math.max(count - 1, 1);
}

/**
 * The stops that get a number: the ends, and round values or powers of 2 where there is room.
 * @param {number[]} ks
 * @param {number} width
 */
export function tickedStops(ks, width) {
  const round =
    ks.at(-1) === ks.length
      ? roundTicks(1, ks.length, Math.min(ks.length - 1, width / (2 * TICK_ROOM)))
      : ks.filter((k) => !(k & (k - 1)));
  /** @type {number[]} */
  const ticked = [];
  for (const i of [0, ks.length - 1, ...round.map((k) => ks.indexOf(k))]) {
    if (i >= 0 && ticked.every((j) => (Math.abs(i - j) * width) / ks.length >= TICK_ROOM)) ticked.push(i);
  }
  return ticked;
}

/**
 * @param {Painter} painter
 * @param {BoundsData} data
 * @param {(Stop | undefined)[]} stops
 * @param {number} index
 * @param {number} width
 * @param {number} height
 */
export function paintStrip(painter, { least_cost: least }, stops, index, width, height) {
  const { ctx, unit, style } = painter;
  const costs = stops.map((stop) => stop?.candidate_cost ?? null);
  const known = [...costs, least].filter((cost) => cost !== null);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const [top, bottom] = [22 * unit, height - 5 * unit];
  const x = (/** @type {number} */ i) => thumbAt(i, stops.length, width);
  const y = (/** @type {number} */ cost) =>
    high > low ? bottom - ((cost - low) / (high - low)) * (bottom - top) : bottom;
  const half = (x(1) - x(0)) / 2;
  if (least !== null) rule(painter, [0, y(least), width, y(least)], faded(painter, 0.45), 1, [3, 3]);
  rule(painter, [x(index), 16 * unit, x(index), height], faded(painter, 0.7));
  ctx.beginPath();
  costs.forEach((cost, i) => {
    if (cost === null) return;
    if (i && costs[i - 1] !== null) ctx.lineTo(x(i) - half, y(cost));
    else ctx.moveTo(x(i), y(cost));
    ctx.lineTo(Math.min(x(i) + half, x(costs.length - 1)), y(cost));
  });
  Object.assign(ctx, {
    strokeStyle: style.colours.candidate,
    fillStyle: style.colours.candidate,
    lineWidth: 2 * unit,
  }).stroke();
  costs.forEach((cost, i) => {
    if (cost === null || (i !== index && stops[i].candidate === stops[i - 1]?.candidate)) return;
    ctx.beginPath();
    ctx.arc(x(i), y(cost), (i === index ? 5.5 : 3.2) * unit, 0, TURN);
    ctx.fill();
  });
  const right = x(index) > width / 2;
  const own = costs[index] === null ? "no candidate" : `candidate's true cost: ${formatNumber(costs[index])}`;
  if (stops[index])
    write(painter, own, x(index) + (right ? 6 : -6), 8 * unit, right ? "right" : "left", {
      colour: textColour(painter, "candidate"),
      weight: 600,
    });
  const roomy = width > 620 * unit;
  if (least !== null && roomy)
    write(
      painter,
      `dashed: the least cost, ${formatNumber(least)}`,
      right ? 0 : width,
      8 * unit,
      right ? "left" : "right",
    );
}
