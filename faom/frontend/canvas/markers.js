// What small and large pictures share: markers for vertices, and the pictures' strokes between them.

import { NO_COLOUR, css } from "./colours.js";
import { paintLines, paintMarker, reachOf } from "./shapes.js";

export const CROWD = 24; // vertices
export const LARGEST_RADIUS = 17;
const PRIORITY_RADIUS = 7;

/**
 * Markers for some vertices. Their area follows the weight, and their fill the vertex's colour unless a role
 * has one.
 * @param {Painter} painter
 * @param {Model} model
 * @param {Pick<Painted, "x" | "y">} pixels
 * @param {number[]} vertices
 * @param {number} radius
 * @param {{ index: ArrayLike<number>, palette: Rgb[] } | null} colours
 * @returns {Marker[]}
 */
export function markersOf({ unit }, { view: { graph }, layers, small }, { x, y }, vertices, radius, colours) {
  const [lightest, heaviest] = weightRange(graph.weights);
  return vertices.map((v) => {
    const [own, index] = [layers.looks[layers.lookOf[v]], colours?.index[v] ?? NO_COLOUR];
    const look = own.fill || !colours?.palette[index] ? own : { ...own, fill: css(colours.palette[index]) };
    const size = heaviest > lightest ? Math.sqrt(graph.weights[v] / heaviest) : 0.7;
    const r = Math.max(
      radius * (small ? 0.55 + 0.55 * size : 0.75 + 0.3 * size),
      look.priority > 1 ? PRIORITY_RADIUS * unit : 0,
    );
    return {
      v,
      name: graph.names[v],
      look,
      r,
      x: x[v],
      y: y[v],
      reach: reachOf(r, look, unit),
      angles: /** @type {number[]} */ ([]),
    };
  });
}

/** @type {WeakMap<Float64Array, number[]>} */
const ranges = new WeakMap();

/** @param {Float64Array} weights */
function weightRange(weights) {
  if (!ranges.has(weights))
    ranges.set(weights, [weights.reduce((a, b) => Math.min(a, b)), weights.reduce((a, b) => Math.max(a, b))]);
  return ranges.get(weights);
}

/**
 * Paint markers, those of the highest priority last.
 * @param {Painter} painter
 * @param {Marker[]} markers
 */
export function paintMarkers(painter, markers) {
  const rising = markers.toSorted((a, b) => (a.look.priority ?? 0) - (b.look.priority ?? 0));
  for (const marker of rising) paintMarker(painter, marker, marker.look);
}

/**
 * Paint one stroke's lines, and note their directions at the markers, for the labels.
 * @param {Painter} painter @param {Painted} painted @param {StrokeLook} look its width is in pixels
 * @param {ArrayLike<number>} ends
 */
export function paintStroke(painter, { markers, course: courseOf }, look, ends) {
  const lines = [];
  for (let i = 0; i < ends.length; i += 2) {
    const course = courseOf(ends[i], ends[i + 1], look.bend);
    lines.push({ course, reach: markers.get(ends[i + 1])?.reach ?? 0 });
    if (look.band) continue;
    const towards = (/** @type {Point} */ a, /** @type {Point} */ b) => Math.atan2(b.y - a.y, b.x - a.x);
    markers.get(ends[i])?.angles.push(towards(course[0], course[1]));
    markers.get(ends[i + 1])?.angles.push(towards(course.at(-1), course.at(-2)));
  }
  paintLines(painter, look, lines);
}
