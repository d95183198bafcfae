// Lines and markers, in screen pixels, so that zooming in makes room between them.

import { PLAIN, colourOf } from "./colours.js";
import { pointOn } from "./curves.js";
import { TURN } from "./geometry.js";

/**
 * Corners, their distance in radii, the first one's angle, and a star's inner distance.
 * @type {Record<string, number[]>}
 */
const SHAPES = {
  square: [4, 1.3, Math.PI / 4],
  diamond: [4, 1.42, 0],
  pentagon: [5, 1.18, 0],
  hexagon: [6, 1.22, 0],
  star: [10, 1.85, 0, 0.95],
};

/**
 * How far a marker extends from its centre.
 * @param {number} r
 * @param {MarkLook} look
 * @param {number} unit
 */
export function reachOf(r, look, unit) {
  return r * (SHAPES[look.shape]?.[1] ?? 1) + (look.ring ? 6 * unit : 0);
}

/** @param {Painter} painter @param {Point & { r: number }} marker @param {MarkLook} look */
export function paintMarker(painter, { x, y, r }, look) {
  const { ctx, unit } = painter;
  ctx.beginPath();
  if (look.shape) {
    const [corners, outer, turn, inner = outer] = SHAPES[look.shape];
    for (let i = 0; i < corners; i++) {
      const [angle, far] = [turn + (TURN * i) / corners, r * (i % 2 ? inner : outer)];
      ctx.lineTo(x + far * Math.sin(angle), y - far * Math.cos(angle));
    }
    ctx.closePath();
  } else {
    ctx.arc(x, y, r, 0, TURN);
  }
  ctx.setLineDash(look.dash ?? []);
  if (look.alpha < 1) Object.assign(ctx, { globalAlpha: 1, fillStyle: painter.page }).fill();
  Object.assign(ctx, {
    globalAlpha: look.alpha ?? 1,
    fillStyle: colourOf(painter, look.fill ?? PLAIN),
  }).fill();
  Object.assign(ctx, { strokeStyle: painter.text, lineWidth: Math.min(1.2 * unit, r / 5) }).stroke();
  ctx.globalAlpha = 1;
  if (look.ring) {
    ctx.beginPath();
    ctx.arc(x, y, reachOf(r, look, unit) - 2 * unit, 0, TURN);
    Object.assign(ctx, { strokeStyle: colourOf(painter, look.ring), lineWidth: 2.5 * unit }).stroke();
  }
}

/**
 * @param {Painter} painter @param {StrokeLook} look its width is in pixels
 * @param {{ course: Point[], reach: number }[]} lines `reach` is that of the marker at the end
 */
export function paintLines(painter, look, lines) {
  const { ctx } = painter;
  const [colour, width] = [colourOf(painter, look.colour), look.width];
  Object.assign(ctx, {
    strokeStyle: colour,
    fillStyle: colour,
    lineWidth: width,
    lineCap: "round",
    lineJoin: "round",
  });
  ctx.globalAlpha = look.alpha ?? 1;
  ctx.setLineDash((look.dash ?? []).map((length) => length * width));
  // One long path is slow to fill in software. A wide, translucent line must be one, or overlaps darken.
  const joined = look.band || (look.alpha < 1 && width > 3 * painter.unit);
  ctx.beginPath();
  for (const { course } of lines) {
    ctx.moveTo(course[0].x - 0.01, course[0].y);
    for (const { x, y } of course.slice(1)) ctx.lineTo(x, y);
    if (!joined) {
      ctx.stroke();
      ctx.beginPath();
    }
  }
  ctx.stroke();
  ctx.setLineDash([]);
  for (const { course, reach } of look.arrow || look.cross ? lines : []) {
    if (look.arrow) paintArrow(ctx, course, reach, 5 * painter.unit + 2 * width);
    else paintCross(ctx, pointOn(course, 0.7), 2.2 * width);
  }
  ctx.globalAlpha = 1;
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {Point[]} course
 * @param {number} reach
 * @param {number} size
 */
function paintArrow(ctx, course, reach, size) {
  const to = course.at(-1);
  const far = (/** @type {Point} */ point) => Math.hypot(point.x - to.x, point.y - to.y);
  const from = course.findLast((point) => far(point) > reach + size) ?? course[0];
  if (far(from) < size) return;
  const angle = Math.atan2(from.y - to.y, from.x - to.x);
  const tip = { x: to.x + reach * Math.cos(angle), y: to.y + reach * Math.sin(angle) };
  ctx.beginPath();
  ctx.moveTo(tip.x, tip.y);
  for (const side of [-0.45, 0.45])
    ctx.lineTo(tip.x + size * Math.cos(angle + side), tip.y + size * Math.sin(angle + side));
  ctx.fill();
}

/** @param {CanvasRenderingContext2D} ctx @param {Point} centre @param {number} size */
function paintCross(ctx, { x, y }, size) {
  ctx.beginPath();
  for (const side of [-size, size]) {
    ctx.moveTo(x - size, y - side);
    ctx.lineTo(x + size, y + side);
  }
  ctx.stroke();
}
