// What the explorer's charts share: round ticks, rules and text.

import { css, mixed } from "../canvas/colours.js";
import { setFont } from "../canvas/labels.js";

export const BOUNDS = ["tree", "dense", "shortcut"];
export const NESTED = [1, 0.72, 0.46]; // sizes, so that equal bounds all stay visible

/**
 * About `count` round values from `low` to `high`.
 * @param {number} low
 * @param {number} high
 * @param {number} count
 */
export function roundTicks(low, high, count) {
  if (!(high > low)) return [low];
  const rough = (high - low) / Math.max(count, 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough * (1 - 1e-9));
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) =>
    Number(((first + i) * step).toPrecision(12)),
  );
}

/**
 * The theme's text colour, faded towards the page.
 * @param {Painter} painter
 * @param {number} share
 */
export function faded(painter, share) {
  return css(mixed(painter, "text", "page", share));
}

/**
 * @param {Painter} painter
 * @param {number[]} ends x and y of each end
 * @param {string} colour
 * @param {number[]} [dash]
 */
export function rule({ ctx, unit }, [x0, y0, x1, y1], colour, width = 1, dash = []) {
  ctx.beginPath();
  ctx.moveTo(x0, y0);
  ctx.lineTo(x1, y1);
  ctx.setLineDash(dash);
  Object.assign(ctx, { strokeStyle: colour, lineWidth: width * unit, lineCap: "butt" }).stroke();
  ctx.setLineDash([]);
}

/**
 * Text with a border of the page's colour.
 * @param {Painter} painter
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {CanvasTextAlign} textAlign
 */
export function write(
  painter,
  text,
  x,
  y,
  textAlign,
  { colour = faded(painter, 0.25), weight = 400, size = 12.5 } = {},
) {
  setFont(painter, size, weight);
  Object.assign(painter.ctx, {
    textAlign,
    textBaseline: "middle",
    fillStyle: colour,
    strokeStyle: painter.page,
    lineWidth: 4,
    lineJoin: "round",
  });
  painter.ctx.strokeText(text, x, y);
  painter.ctx.fillText(text, x, y);
}
