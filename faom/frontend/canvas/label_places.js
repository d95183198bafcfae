// Where a label may go. It covers no marker and no other label. A vertex's label is nearer to its own marker
// than to any other, or has a leader line.

import { distanceTo, pointOn } from "./curves.js";

const NEAR_DIRECTIONS = [2, 6, 0, 4, 1, 3, 5, 7].map((i) => (i * Math.PI) / 4);
const FAR_DIRECTIONS = [...NEAR_DIRECTIONS, ...NEAR_DIRECTIONS.map((angle) => angle + Math.PI / 8)];
const LEADER_LENGTHS = [14, 28, 46, 70, 100, 140, 190, 250];
const MARGIN = 4; // how much farther from a label than its own marker any other must be
const APART = 30; // and how far a label with a leader line keeps from a marker that stands out

/** @param {Label} a @param {Label} b */
export function overlap(a, b) {
  return Math.abs(a.x - b.x) < (a.w + b.w) / 2 && Math.abs(a.y - b.y) < (a.h + b.h) / 2;
}

/**
 * The point of a label that is nearest to another.
 * @param {Label} box
 * @param {Point} point
 */
function nearestPoint({ x, y, w, h }, point) {
  return {
    x: Math.max(x - w / 2, Math.min(x + w / 2, point.x)),
    y: Math.max(y - h / 2, Math.min(y + h / 2, point.y)),
  };
}

/**
 * The room between a label and a marker's outline. It is negative if the label covers some of the marker.
 * @param {Label} box
 * @param {Marker} marker
 */
function clearance({ x, y, w, h }, marker) {
  const across = Math.max(0, Math.abs(marker.x - x) - w / 2);
  const down = Math.max(0, Math.abs(marker.y - y) - h / 2);
  return Math.sqrt(across * across + down * down) - marker.reach;
}

/**
 * Places at a gap from a marker, those farthest from its lines first.
 * @param {Marker} marker
 * @param {number} w
 * @param {number} h
 * @param {number} gap
 * @param {number[]} directions
 * @returns {Label[]}
 */
function around(marker, w, h, gap, directions) {
  const crowding = (/** @type {number} */ angle) =>
    Math.round(5 * marker.angles.reduce((most, edge) => Math.max(most, Math.cos(edge - angle)), -0.3));
  const far = marker.reach + gap;
  return directions
    .map((angle) => ({ angle, crowded: crowding(angle) }))
    .sort((a, b) => a.crowded - b.crowded)
    .map(({ angle }) => {
      const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
      const [across, down] = [dx, dy].map((part) => (Math.abs(part) < 0.1 ? 0 : Math.sign(part)));
      return { x: marker.x + dx * far + (across * w) / 2, y: marker.y + dy * far + (down * h) / 2, w, h };
    });
}

/** @param {Point[]} course @param {number} w @param {number} h @returns {Label[]} */
export function along(course, w, h) {
  return [0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73].map((t) => ({ ...pointOn(course, t), w, h }));
}

/**
 * Places on either side of an edge, which leave its middle to its length.
 * @param {Point[]} course
 * @param {number} w
 * @param {number} h
 */
export function alongside(course, w, h) {
  const angle = Math.atan2(course.at(-1).y - course[0].y, course.at(-1).x - course[0].x);
  const [dx, dy] = [Math.sin(angle), -Math.cos(angle)];
  const far = (Math.abs(dx) * w + Math.abs(dy) * h) / 2 + 0.7 * h;
  return along(course, w, h).flatMap((box) =>
    [far, -far].map((by) => ({ ...box, x: box.x + by * dx, y: box.y + by * dy })),
  );
}

/** What is taken in one pane. */
export class LabelSpace {
  /** @type {Label[]} */
  #taken;
  /** @type {Point[][]} */
  #leaders = [];

  /** @param {Pane} pane @param {Marker[]} markers @param {Label[]} reserved @param {number} unit */
  constructor(pane, markers, reserved, unit) {
    this.pane = pane;
    this.markers = markers;
    this.unit = unit;
    this.#taken = [...reserved];
  }

  /**
   * Take the first of these places that is free.
   * @param {Iterable<Label>} places
   * @param {(box: Label) => boolean} [suits]
   */
  take(places, suits = () => true) {
    for (const box of places) {
      if (!this.#isFree(box) || !suits(box)) continue;
      this.#taken.push(box);
      if (box.leader) this.#leaders.push(box.leader);
      return box;
    }
    return undefined;
  }

  /**
   * Take a place that touches a marker and is plainly its own, clear of these edges if it can be.
   * @param {Marker} marker @param {number} w @param {number} h @param {Point[][]} edges
   */
  takeBeside(marker, w, h, edges) {
    const places = around(marker, w, h, 1, NEAR_DIRECTIONS).filter((box) => {
      const least = clearance(box, marker) + marker.reach - marker.r + MARGIN * this.unit;
      return this.markers.every((other) => other === marker || clearance(box, other) > least);
    });
    return this.take(places, (box) => !coversAny(box, edges)) ?? this.take(places);
  }

  /**
   * Take the nearest place from which a leader line reaches a marker, past no label and no other marker.
   * @param {Marker} marker @param {number} w @param {number} h
   * @param {boolean} insist whether, failing that, the line may be long and pass over markers
   */
  takeWithLeader(marker, w, h, insist) {
    const places = LEADER_LENGTHS.slice(0, insist ? undefined : 3)
      .flatMap((gap) => around(marker, w, h, gap * this.unit, FAR_DIRECTIONS))
      .map((box) => {
        const end = nearestPoint(box, marker);
        const rim = marker.r / Math.hypot(end.x - marker.x, end.y - marker.y);
        return { ...box, leader: [pointOn([marker, end], rim), end] };
      });
    const pastLabels = (/** @type {Label} */ { leader }) => !this.#taken.some((box) => crosses(leader, box));
    const pastMarkers = (/** @type {Label} */ { leader }) =>
      this.markers.every((other) => other === marker || distanceTo(leader, other) > other.r);
    // A label beside a marker that stands out reads as that marker's, whatever its line says.
    const rivals = this.markers.filter((other) => other !== marker && other.look.priority > 1);
    const unmistakable = (/** @type {Label} */ box) =>
      rivals.every((other) => clearance(box, other) > Math.min(clearance(box, marker), APART * this.unit));
    const suits = (/** @type {Label} */ box) => unmistakable(box) && pastLabels(box);
    return (
      this.take(places, (box) => suits(box) && pastMarkers(box)) ??
      (insist ? (this.take(places, suits) ?? this.take(places, pastLabels)) : undefined)
    );
  }

  /** @param {Label} box */
  #isFree(box) {
    const { x, y, w, h } = box;
    return (
      x > w / 2 &&
      y > h / 2 &&
      x < this.pane.width - w / 2 &&
      y < this.pane.height - h / 2 &&
      !this.#taken.some((other) => overlap(box, other)) &&
      this.markers.every((marker) => clearance(box, marker) >= 0) &&
      !this.#leaders.some((leader) => crosses(leader, box))
    );
  }
}

/**
 * Whether a straight line passes through a box.
 * @param {Point[]} line @param {Label} box
 */
function crosses([a, b], box) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const around = { x: a.x + dx / 2, y: a.y + dy / 2, w: Math.abs(dx), h: Math.abs(dy) };
  const offset = Math.abs(dx * (box.y - a.y) - dy * (box.x - a.x));
  return overlap(around, box) && offset < (Math.abs(dx) * box.h + Math.abs(dy) * box.w) / 2;
}

/** @param {Label} box @param {Point[][]} courses */
export function coversAny(box, courses) {
  const inner = { ...box, w: box.w - 6, h: box.h - 6 };
  return courses.some((course) => course.slice(1).some((to, i) => crosses([course[i], to], inner)));
}
