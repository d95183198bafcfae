// Labels go where there is room, the most important first. One with no room waits for a closer zoom.
// A vertex's label covers no marker, and is nearer to its own than to any other or has a leader line.

import { formatNumber } from "../dom.js";
import { PLAIN, isDark, rgbOf, textColour } from "./colours.js";
import { pointOn } from "./curves.js";

const DIRECTIONS = [2, 6, 0, 4, 1, 3, 5, 7].map((i) => (i * Math.PI) / 4);
const LEADER_LENGTHS = [14, 28, 46, 70];
const COVERED_SHARE = 0.07; // of a crowded canvas, by labels
const FEW_VERTICES = 20;
// In view, of a small graph and of a large one. Above these, only the vertices that matter are named.
const [MANY_VERTICES, MANY_DOTS] = [100, 70];
const FEW_EDGES = 60;
const LONGEST_LABEL = 26;

/** @typedef {[text: string, colour: string][]} Line */

/** @param {Painter} painter @param {number} size @param {number} weight */
export function setFont(painter, size, weight = 400) {
  painter.ctx.font = `${weight} ${size * painter.unit}px ${painter.font}`;
}

/** @param {Painter} painter @param {Line} line */
export function widthOf(painter, line) {
  return line.reduce((sum, [text]) => sum + painter.ctx.measureText(text).width, 0);
}

/**
 * Paint one line of coloured pieces, centred on x.
 * @param {Painter} painter
 * @param {Line} line
 * @param {number} x
 * @param {number} y
 */
export function paintText(painter, line, x, y) {
  const { ctx } = painter;
  Object.assign(ctx, { textAlign: "left", textBaseline: "middle" });
  x -= widthOf(painter, line) / 2;
  for (const [text, colour] of line) {
    ctx.fillStyle = textColour(painter, colour);
    ctx.fillText(text, x, y);
    x += ctx.measureText(text).width;
  }
}

/** @param {Label} a @param {Label} b */
function overlap(a, b) {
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
 * The room between a label and a marker's rim. It is negative if the label covers some of it.
 * @param {Label} box
 * @param {Marker} marker
 */
export function clearance(box, marker) {
  const { x, y } = nearestPoint(box, marker);
  return Math.hypot(x - marker.x, y - marker.y) - marker.r;
}

/**
 * Write a name inside its marker, and say whether it fitted.
 * @param {Painter} painter
 * @param {Marker} marker
 */
function paintInside(painter, { r, x, y, name, look }) {
  if (r < 7.4 * painter.unit) return false;
  setFont(painter, Math.min(14, Math.max(10, r / painter.unit + 1)), 600);
  if (painter.ctx.measureText(name).width > 1.85 * r) return false;
  const onPage = look.fill === "page" || look.alpha < 1;
  paintText(
    painter,
    [[name, onPage ? "text" : isDark(rgbOf(painter, look.fill ?? PLAIN)) ? "#fff" : "#111"]],
    x,
    y + 0.5,
  );
  return true;
}

/**
 * Places around a marker, those farthest from its lines first.
 * @param {Marker} marker
 * @param {number} w
 * @param {number} h
 * @param {number} gap
 * @returns {Label[]}
 */
function around(marker, w, h, gap) {
  const crowding = (/** @type {number} */ angle) =>
    Math.round(5 * Math.max(-0.3, ...marker.angles.map((edge) => Math.cos(edge - angle))));
  return DIRECTIONS.toSorted((a, b) => crowding(a) - crowding(b)).map((angle) => {
    const [dx, dy] = [Math.round(Math.cos(angle)), Math.round(Math.sin(angle))];
    const far = (marker.reach + gap) * (dx && dy ? 0.76 : 1);
    return { x: marker.x + dx * (far + w / 2), y: marker.y + dy * (far + h / 2), w, h, v: marker.v };
  });
}

/** @param {Point[]} course @param {number} w @param {number} h @returns {Label[]} */
function along(course, w, h) {
  return [0.5, 0.38, 0.62, 0.27, 0.73].map((t) => ({ ...pointOn(course, t), w, h }));
}

/**
 * Places on either side of an edge, which leave its middle to its length.
 * @param {Point[]} course
 * @param {number} w
 * @param {number} h
 */
function alongside(course, w, h) {
  const angle = Math.atan2(course.at(-1).y - course[0].y, course.at(-1).x - course[0].x);
  const [dx, dy] = [Math.sin(angle), -Math.cos(angle)];
  const far = (Math.abs(dx) * w + Math.abs(dy) * h) / 2 + 0.7 * h;
  return along(course, w, h).flatMap((box) =>
    [far, -far].map((by) => ({ ...box, x: box.x + by * dx, y: box.y + by * dy })),
  );
}

// The labels of one pane, as they are placed.
class Labels {
  /** @type {Label[]} */
  placed = [];
  /** @type {Label[]} */
  reserved = [];

  /**
   * @param {Painter} painter
   * @param {Pane} pane
   * @param {Marker[]} obstacles
   * @param {number} budget in square pixels
   */
  constructor(painter, pane, obstacles, budget) {
    this.painter = painter;
    this.pane = pane;
    this.obstacles = obstacles;
    this.budget = budget;
  }

  /** @param {Label} box */
  #isFree(box) {
    const { x, y, w, h } = box;
    const inside = x > w / 2 && y > h / 2 && x < this.pane.width - w / 2 && y < this.pane.height - h / 2;
    return (
      inside &&
      ![...this.placed, ...this.reserved].some((other) => overlap(box, other)) &&
      this.obstacles.every((marker) => clearance(box, marker) >= 0)
    );
  }

  /**
   * Paint lines at the first free place, and return it.
   * @param {Line[]} lines
   * @param {(w: number, h: number) => Label[]} placesFor
   */
  add(lines, placesFor, { size = 14, weight = 600 } = {}) {
    const { painter } = this;
    const { ctx } = painter;
    setFont(painter, size, weight);
    const step = 1.15 * size * painter.unit;
    const [w, h] = [Math.max(...lines.map((line) => widthOf(painter, line))) + 5, lines.length * step + 1];
    const box = placesFor(w, h).find((one) => this.#isFree(one));
    this.budget -= w * h;
    if (!box) return undefined;
    this.placed.push({ ...box, text: lines.map((line) => line.map(([text]) => text).join("")).join("\n") });
    ctx.beginPath();
    ctx.roundRect(box.x - w / 2, box.y - h / 2, w, h, 4);
    Object.assign(ctx, { fillStyle: painter.page, globalAlpha: 0.85 }).fill();
    ctx.globalAlpha = 1;
    lines.forEach((line, i) => paintText(painter, line, box.x, box.y - h / 2 + (i + 0.5) * step + 1));
    return box;
  }

  /**
   * Label a marker, and say whether there was room.
   * @param {Marker} marker
   * @param {Line[]} lines
   * @param {number} size
   * @param {boolean} mayLead
   * @param {boolean} mayCover whether, with no free place in a crowd, it may cover vertices that have no role
   */
  addBeside(marker, lines, size, mayLead, mayCover) {
    const { ctx, unit, text } = this.painter;
    const isNearest = (/** @type {Label} */ box) => {
      const own = clearance(box, marker);
      return this.obstacles.every((other) => other === marker || clearance(box, other) > own + 2 * unit);
    };
    const placesFor = (/** @type {number} */ w, /** @type {number} */ h) => [
      ...around(marker, w, h, 2).filter(isNearest),
      ...(mayLead ? LEADER_LENGTHS : []).flatMap((gap) =>
        around(marker, w, h, gap * unit).map((box) => ({ ...box, leader: true })),
      ),
    ];
    let box = this.add(lines, placesFor, { size });
    if (!box && mayCover) {
      const every = this.obstacles;
      this.obstacles = every.filter(({ look }) => look.priority);
      box = this.add(lines, placesFor, { size });
      this.obstacles = every;
    }
    if (box?.leader) {
      const end = nearestPoint(box, marker);
      const start = marker.r / Math.hypot(end.x - marker.x, end.y - marker.y);
      ctx.beginPath();
      ctx.moveTo(marker.x + (end.x - marker.x) * start, marker.y + (end.y - marker.y) * start);
      ctx.lineTo(end.x, end.y);
      ctx.setLineDash([]);
      Object.assign(ctx, { strokeStyle: text, lineWidth: unit }).stroke();
    }
    return Boolean(box);
  }
}

/**
 * Paint names, notes, tags and lengths, and return where they went.
 * @param {Painter} painter
 * @param {Model} model
 * @param {Painted} painted
 * @param {{ names: boolean, notes: number, captions?: [Point, string][], unlabelled?: Label[] }} wanted
 *   whether vertices with no role are named, how many notes are shown, texts for fixed points, and boxes to
 *   leave alone
 */
export function paintLabels(painter, { view, layers, small }, { markers, pane, course }, wanted) {
  const inView = (/** @type {Point} */ at) =>
    at?.x > 0 && at.y > 0 && at.x < pane.width && at.y < pane.height;
  const visible = [...markers.values()].filter(inView);
  const few = wanted.names && visible.length <= FEW_VERTICES;
  const named = new Set(visible.filter((marker) => paintInside(painter, marker)));
  const isObstacle = (/** @type {Marker} */ { minor, look }) =>
    !minor && (!(look.alpha < 1) || visible.length <= 2 * FEW_VERTICES);
  const labels = new Labels(
    painter,
    pane,
    visible.filter(isObstacle),
    few ? Infinity : COVERED_SHARE * pane.width * pane.height,
  );
  const isWanted = (/** @type {Point} */ at) =>
    inView(at) && !labels.reserved.some((box) => overlap(box, { ...at, w: 0, h: 0 }));
  labels.reserved = wanted.unlabelled ?? [];
  const notes = new Map([...layers.notes].filter(([v]) => isWanted(markers.get(v))).slice(0, wanted.notes));
  const waiting = new Set(visible.filter(isWanted));

  /** @param {Marker} marker */
  function label(marker) {
    const important = marker.look.priority > 1;
    if (!waiting.delete(marker) || (!important && (labels.budget < 0 || (marker.look.alpha < 1 && !few))))
      return;
    const text =
      marker.name.length > LONGEST_LABEL ? `${marker.name.slice(0, LONGEST_LABEL - 1)}…` : marker.name;
    /** @type {Line[]} */
    const name = named.has(marker) ? [] : [[[text, "text"]]];
    const note = important ? layers.notes.get(marker.v) : notes.get(marker.v);
    const size = few || marker.look.priority > 1 ? 14 : 12;
    const mayLead = important || few || (!small && Boolean(note));
    const add = (/** @type {Line[]} */ lines) =>
      labels.addBeside(marker, lines, size, mayLead, !small && (important || lines.includes(note)));
    if (!(note && add([...name, note])) && name.length) add(name);
  }

  visible
    .filter(({ look }) => look.priority > 1)
    .sort((a, b) => b.look.priority - a.look.priority)
    .forEach(label);
  for (const [u, v, note] of layers.tags.filter(([u, v]) => isWanted(pointOn(course(u, v), 0.5))))
    labels.add([note], (w, h) => alongside(course(u, v), w, h), { size: small ? 15 : 13, weight: 700 });
  for (const [at, text] of wanted.captions ?? [])
    labels.add([[[text, "text"]]], (w, h) => [{ ...at, w, h }], { size: 12, weight: 400 });
  for (const v of notes.keys()) label(markers.get(v));
  const plain = visible.filter(
    ({ look }) =>
      wanted.names && (look.priority || pane.zoomed || visible.length <= (small ? MANY_VERTICES : MANY_DOTS)),
  );
  plain
    .sort((a, b) => b.angles.length - a.angles.length || view.tree.thickness[b.v] - view.tree.thickness[a.v])
    .forEach(label);

  const { tails, heads, lengths } = view.graph;
  const edges =
    view.lengths && small
      ? [...tails.keys()].filter((e) => inView(markers.get(tails[e])) && inView(markers.get(heads[e])))
      : [];
  for (const e of edges.length <= FEW_EDGES ? edges : []) {
    const [a, b] = [markers.get(tails[e]), markers.get(heads[e])];
    const lit = few || !(a.look.alpha < 1) || !(b.look.alpha < 1);
    if (!lit || labels.budget < 0 || Math.hypot(a.x - b.x, a.y - b.y) <= 40 * painter.unit) continue;
    labels.add([[[formatNumber(lengths?.[e] ?? 1), "text"]]], (w, h) => along(course(a.v, b.v), w, h), {
      size: 13,
      weight: 400,
    });
  }
  return labels.placed;
}
