// The areas under a large picture: the disc of the k-nearest set, wedges, distance rings, and a map's regions.

import { css, mixed } from "./colours.js";
import { TURN } from "./geometry.js";
import { pixelOf } from "./raster.js";

export const RIM = 1.045; // the outer edge of the wedges, in radii of the layout
const RIM_WIDTH = 0.025;
const REGION_CELL = 3; // pixels

/** @typedef {import("./curves.js").Polar} Polar */

/**
 * The pale colour of an area.
 * @param {Painter} painter
 * @param {string} colour
 * @param {boolean} [dim]
 */
export function tint(painter, colour, dim) {
  return mixed(painter, colour, "page", dim ? 0.87 : 0.76);
}

/**
 * The radius between the last member and the first vertex outside the set.
 * @param {View} view
 */
export function discRadius({ tree: { order, radius }, k }) {
  return k < order.length ? (radius[order[k - 1]] + radius[order[k]]) / 2 : RIM;
}

/** @param {CanvasRenderingContext2D} ctx @param {Polar} polar @param {number} r */
function circle(ctx, { x, y, rx, ry }, r, from = 0, to = 1) {
  ctx.ellipse(x, y, rx * r, ry * r, 0, TURN * from, TURN * to, to < from);
}

/**
 * The wedges as intervals of turns, each with its member. A member's sector lies over its ancestors'.
 * @param {TreeData} tree @param {number} k @returns {[from: number, to: number, member: number][]}
 */
export function wedgesOf({ order, angle, sector_widths: widths }, k) {
  const sectors = Array.from(order.subarray(0, k), (v, i) => ({
    v,
    from: angle[v] - widths[i] / 2,
    to: angle[v] + widths[i] / 2,
  }));
  const cuts = Float64Array.from(sectors.flatMap(({ from, to }) => [from, to])).sort();
  const owners = new Int32Array(cuts.length);
  const placeOf = (/** @type {number} */ cut) => {
    let [low, high] = [0, cuts.length];
    while (low < high)
      [low, high] =
        cuts[(low + high) >> 1] < cut ? [((low + high) >> 1) + 1, high] : [low, (low + high) >> 1];
    return low;
  };
  for (const { v, from, to } of sectors) owners.fill(v, placeOf(from), placeOf(to));
  /** @type {[number, number, number][]} */
  const wedges = [];
  for (let i = 0; i + 1 < cuts.length; i++)
    if (cuts[i + 1] - cuts[i] > 1e-6) wedges.push([cuts[i], cuts[i + 1], owners[i]]);
  return wedges;
}

/** @param {Painter} painter @param {Model} model @param {Polar} polar */
export function paintRadialAreas(painter, { view, background, groups, layers }, polar) {
  const { ctx, style } = painter;
  const disc = discRadius(view);
  if (background.partitions && groups && disc < RIM) {
    const tints = style.groups.map((colour) => css(tint(painter, colour, layers.dim)));
    for (const [from, to, member] of wedgesOf(view.tree, view.k)) {
      for (const [inner, colour] of /** @type {const} */ ([
        [disc, tints[groups[member]]],
        [RIM - RIM_WIDTH, style.groups[groups[member]]],
      ])) {
        ctx.beginPath();
        circle(ctx, polar, RIM, from, to);
        circle(ctx, polar, inner, to, from);
        Object.assign(ctx, { fillStyle: colour }).fill();
      }
    }
  }
  if (background.members && !background.partitions) {
    ctx.beginPath();
    circle(ctx, polar, disc);
    Object.assign(ctx, { fillStyle: css(tint(painter, "dense", true)) }).fill();
  }
}

/**
 * The disc's outline and the rings, which lie over the edges.
 * @param {Painter} painter
 * @param {Model} model
 * @param {Polar} polar
 */
export function paintCircles(painter, { view, background }, polar) {
  const { ctx, unit } = painter;
  ctx.setLineDash([]);
  for (const [radius] of background.rings ? view.tree.rings : []) {
    ctx.beginPath();
    circle(ctx, polar, radius);
    Object.assign(ctx, { strokeStyle: painter.text, lineWidth: unit, globalAlpha: 0.3 }).stroke();
  }
  ctx.globalAlpha = 1;
  if (!background.members) return;
  ctx.beginPath();
  circle(ctx, polar, discRadius(view));
  Object.assign(ctx, { strokeStyle: painter.style.colours.dense, lineWidth: 2 * unit }).stroke();
}

/**
 * Tint the ground within `reach` pixels of each vertex, by the nearest one's partition or membership.
 * @param {Painter} painter @param {Model} model @param {Painted} painted @param {number} reach
 */
export function paintRegions(painter, { view, background, groups, place, layers }, { x, y, pane }, reach) {
  const byGroup = background.partitions && groups;
  const tints = (byGroup ? painter.style.groups : ["dense"]).map(
    (colour) => pixelOf(tint(painter, colour, layers.dim)) | 0xff000000,
  );
  const [columns, rows] = [Math.ceil(pane.width / REGION_CELL), Math.ceil(pane.height / REGION_CELL)];
  const image = new ImageData(columns, rows);
  const [cells, radius] = [new Int32Array(image.data.buffer), reach / REGION_CELL];
  const nearest = new Float32Array(cells.length).fill(radius * radius);
  for (let v = 0; v < view.tree.order.length; v++) {
    const cx = x[v] / REGION_CELL - 0.5;
    const cy = y[v] / REGION_CELL - 0.5;
    if (cx < -radius || cy < -radius || cx > columns + radius || cy > rows + radius) continue;
    const colour = byGroup ? tints[groups[v]] : place[v] < view.k ? tints[0] : 0;
    const right = Math.min(columns - 1, Math.floor(cx + radius)) | 0;
    const bottom = Math.min(rows - 1, Math.floor(cy + radius)) | 0;
    for (let row = Math.max(0, Math.ceil(cy - radius)) | 0; row <= bottom; row++) {
      for (let column = Math.max(0, Math.ceil(cx - radius)) | 0; column <= right; column++) {
        const squared = (column - cx) * (column - cx) + (row - cy) * (row - cy);
        if (squared < nearest[row * columns + column]) {
          nearest[row * columns + column] = squared;
          cells[row * columns + column] = colour;
        }
      }
    }
  }
  for (let i = 0; i < cells.length; i++) {
    const cover = radius - Math.sqrt(nearest[i]);
    if (cells[i] && cover < 1) image.data[4 * i + 3] = 255 * cover;
  }
  const sheet = new OffscreenCanvas(columns, rows);
  sheet.getContext("2d", { willReadFrequently: true }).putImageData(image, 0, 0);
  painter.ctx.drawImage(sheet, 0, 0, columns * REGION_CELL, rows * REGION_CELL);
}
