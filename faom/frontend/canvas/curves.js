// The course of an edge on screen, as a list of points.

import { RADIAL_CENTRE, RADIAL_RADIUS, TURN } from "./geometry.js";

const BOW = 3.6; // how far a curve's control point lies from the straight line, in radii of the obstacle
const ARC_PIECES = 16;
const MOST_PIECES = 32;

/**
 * A quadratic curve. `bend` is its control point's offset, as a share of the chord.
 * @param {Point} a
 * @param {Point} b
 * @returns {Point[]}
 */
export function arc(a, b, bend = 0) {
  if (!bend) return [a, b];
  const via = { x: (a.x + b.x) / 2 + (b.y - a.y) * bend, y: (a.y + b.y) / 2 - (b.x - a.x) * bend };
  return Array.from({ length: ARC_PIECES + 1 }, (_, i) => {
    const t = i / ARC_PIECES;
    const along = (/** @type {"x" | "y"} */ axis) =>
      (1 - t) ** 2 * a[axis] + 2 * t * (1 - t) * via[axis] + t ** 2 * b[axis];
    return { x: along("x"), y: along("y") };
  });
}

/**
 * The point at t, from 0 to 1, along a course.
 * @param {Point[]} course
 * @param {number} t
 */
export function pointOn(course, t) {
  const at = t * (course.length - 1);
  const i = Math.min(Math.floor(at), course.length - 2);
  const [a, b] = [course[i], course[i + 1]];
  return { x: a.x + (b.x - a.x) * (at - i), y: a.y + (b.y - a.y) * (at - i) };
}

/** @param {Point[]} course @param {Point} point */
export function distanceTo(course, point) {
  let least = Infinity;
  for (let i = 1; i < course.length; i++) {
    const [a, dx, dy] = [course[i - 1], course[i].x - course[i - 1].x, course[i].y - course[i - 1].y];
    const t = Math.max(
      0,
      Math.min(1, ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1)),
    );
    least = Math.min(least, Math.hypot(a.x + t * dx - point.x, a.y + t * dy - point.y));
  }
  return least;
}

/**
 * The bend that takes an edge round a marker in its way, since it would read as two edges.
 * @param {Marker} a
 * @param {Marker} b
 * @param {Marker[]} markers
 */
export function bendAround(a, b, markers) {
  const length = Math.hypot(b.x - a.x, b.y - a.y);
  const obstacle = markers.find((one) => one !== a && one !== b && distanceTo([a, b], one) < one.r);
  if (!obstacle || length < 4 * obstacle.r) return 0;
  const side = (obstacle.x - a.x) * (b.y - a.y) - (obstacle.y - a.y) * (b.x - a.x) > 0 ? -1 : 1;
  return (side * BOW * obstacle.r) / length;
}

/**
 * The bend, of at least this much to either side, that keeps an arc best clear of other markers and of the
 * places where edges show their lengths.
 * @param {Marker} a @param {Marker} b @param {number} least @param {Marker[]} markers @param {Point[]} middles
 */
export function clearestBend(a, b, least, markers, middles) {
  const room = (/** @type {number} */ bend) => {
    const course = arc(a, b, bend);
    const others = markers.filter((one) => one !== a && one !== b);
    const gaps = [
      ...others.map((one) => distanceTo(course, one) - one.reach),
      ...middles.map((one) => distanceTo(course, one) - 0.4 * a.r),
    ];
    return Math.min(0.8 * a.r, ...gaps);
  };
  const choices = [1, -1, 1.6, -1.6, 2.2, -2.2].map((times) => [times * least, room(times * least)]);
  return choices.reduce((best, one) => (one[1] > best[1] ? one : best))[0];
}

/**
 * About how far the edge to v's parent runs sideways in the radial layout, in radii of the layout.
 * @param {TreeData} tree @param {number} v
 */
export function sweepOf({ parent, angle, radius }, v) {
  return parent[parent[v]] < 0 ? 0 : Math.abs(angle[v] - angle[parent[v]]) * TURN * radius[v];
}

// The radial layout within one pane. A tree edge turns early and then runs outwards, so that it stays
// within its parent's sector.
export class Polar {
  /** @param {TreeData} tree @param {number} stretch @param {Pane} pane */
  constructor(tree, stretch, { x0, y0, scale }) {
    this.tree = tree;
    this.x = x0 + scale * RADIAL_CENTRE.x;
    this.y = y0 + scale * RADIAL_CENTRE.y;
    this.ry = scale * RADIAL_RADIUS;
    this.rx = this.ry * stretch;
  }

  /**
   * Write the edge from v's parent to v into `out`, x and y in turn. Returns the number of points.
   * @param {number} v
   * @param {Float32Array} out
   */
  trace(v, out) {
    const { parent, angle, radius } = this.tree;
    const p = parent[v];
    const pieces = Math.max(
      1,
      Math.min(MOST_PIECES, Math.round(0.9 * Math.sqrt(this.rx * sweepOf(this.tree, v)))),
    );
    const turn = parent[p] < 0 ? 0 : angle[p] - angle[v];
    for (let i = 0; i <= pieces; i++) {
      const left = 1 - i / pieces;
      const r = radius[v] + (radius[p] - radius[v]) * (1 - (1 - left) * (1 - left));
      const theta = TURN * (angle[v] + turn * left * left);
      out[2 * i] = this.x + this.rx * r * Math.cos(theta);
      out[2 * i + 1] = this.y + this.ry * r * Math.sin(theta);
    }
    return pieces + 1;
  }

  /** @param {number} v */
  course(v) {
    const out = Polar.buffer();
    return Array.from({ length: this.trace(v, out) }, (_, i) => ({ x: out[2 * i], y: out[2 * i + 1] }));
  }

  static buffer() {
    return new Float32Array(2 * MOST_PIECES + 2);
  }
}
