// What lies under the pointer, what its tooltip says, and the edges that are shown while it is there.

import { formatNumber } from "../dom.js";
import { distanceTo } from "./curves.js";
import { inTree } from "./model.js";
import { paintLines, paintMarker } from "./shapes.js";

const NEAR = 7; // pixels

/**
 * The vertex at a pixel of the canvas, or else the edge of a small graph.
 * @param {Model} model
 * @param {Painted} painted
 * @param {Point} pixel
 * @returns {Target}
 */
export function targetAt({ view: { graph }, small }, { pane, x, y, markers, course }, pixel) {
  const at = { x: pixel.x - pane.x, y: pixel.y - pane.y };
  let [vertex, least] = [-1, NEAR];
  for (let v = 0; v < x.length; v++) {
    if (Math.abs(x[v] - at.x) > 4 * NEAR || Math.abs(y[v] - at.y) > 4 * NEAR) continue;
    const beyond = Math.hypot(x[v] - at.x, y[v] - at.y) - (markers.get(v)?.r ?? 0);
    if (beyond < least) [vertex, least] = [v, beyond];
  }
  if (vertex >= 0) return { vertex };
  const edge = small ? graph.tails.findIndex((u, e) => distanceTo(course(u, graph.heads[e]), at) < NEAR) : -1;
  return edge < 0 ? {} : { edge };
}

/**
 * The far ends of a vertex's edges that are not in the tree.
 * @param {View} view
 * @param {number} v
 */
export function unusedNeighbours({ graph: { tails, heads }, tree }, v) {
  const found = [];
  for (let e = 0; e < tails.length; e++) {
    if ((tails[e] === v || heads[e] === v) && !inTree(tree, tails[e], heads[e]))
      found.push(tails[e] + heads[e] - v);
  }
  return found;
}

/** @param {Model} model @param {Target} target @param {number[]} unused the vertex's `unusedNeighbours` */
export function tooltipOf(
  { view: { graph, tree, k }, layers, place, small, background },
  { vertex, edge },
  unused,
) {
  const { names } = graph;
  if (vertex === undefined)
    return `${names[graph.tails[edge]]} – ${names[graph.heads[edge]]}\nlength ${formatNumber(graph.lengths?.[edge] ?? 1)}`;
  const lines = [names[vertex], `weight ${formatNumber(graph.weights[vertex])}`];
  if (!small && vertex < tree.order.length) {
    let anchor = vertex;
    while (background.partitions && place[anchor] >= k) anchor = tree.parent[anchor];
    if (place[vertex]) lines.push(`${formatNumber(tree.distance[vertex])} from ${names[tree.order[0]]}`);
    if (background.partitions) lines.push(anchor === vertex ? "an anchor" : `anchor ${names[anchor]}`);
    if (unused.length)
      lines.push(`${formatNumber(unused.length)} unused edge${unused.length > 1 ? "s" : ""}`);
  }
  return [...lines, (layers.notes.get(vertex) ?? []).map(([text]) => text).join("")].join("\n").trim();
}

/**
 * Ring a vertex, and show its unused edges.
 * @param {Painter} painter
 * @param {Painted} painted
 * @param {number} v
 * @param {number[]} unused
 */
export function paintHovered(painter, { pane, x, y, markers, course }, v, unused) {
  const { ctx, unit } = painter;
  ctx.save();
  ctx.translate(pane.x, pane.y);
  ctx.beginPath();
  ctx.rect(0, 0, pane.width, pane.height);
  ctx.clip();
  const look = { colour: "text", width: 1.2 * unit, alpha: unused.length > 40 ? 0.35 : 0.75 };
  paintLines(
    painter,
    look,
    unused.map((u) => ({ course: course(v, u), reach: 0 })),
  );
  for (const u of unused) paintMarker(painter, { x: x[u], y: y[u], r: 2 * unit }, { fill: "text" });
  const marker = markers.get(v) ?? { x: x[v], y: y[v], r: 3 * unit, look: { fill: "text" } };
  if (marker.r < 8 * unit) paintMarker(painter, marker, { ...marker.look, alpha: 1, ring: "text" });
  ctx.restore();
}
