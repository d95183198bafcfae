// Labels go where there is room, the most important first. One with no room waits for a closer zoom.

import { formatNumber } from "../dom.js";
import { PLAIN, isDark, rgbOf, textColour } from "./colours.js";
import { distanceTo, pointOn } from "./curves.js";
import { LabelSpace, along, alongside, coversAny, overlap } from "./label_places.js";

const COVERED_SHARE = 0.07; // of a crowded canvas, by labels
const FEW_VERTICES = 20;
// In view, of a small graph and of a large one. Above these, only the vertices that matter are named.
const [MANY_VERTICES, MANY_DOTS] = [100, 70];
const FEW_EDGES = 60;
const MOST_OVER_EDGES = 3; // notes, in a picture that keeps its long ones
const LONGEST_LABEL = 26;
const SMALLEST_PROJECTED = 13; // type size, in units

/** @typedef {[text: string, colour: string][]} Line */
/** @typedef {{ lines: Line[], size: number, weight: number }} Words */
/**
 * @typedef {object} Wanted
 * @property {boolean} names whether vertices with no role are named
 * @property {number} notes how many notes are shown
 * @property {[Point, string][]} [captions] texts for fixed points
 * @property {Label[]} [unlabelled] boxes to leave alone
 */

/** @param {Painter} painter @param {number} size @param {number} weight */
export function setFont(painter, size, weight = 400) {
  painter.ctx.font = `${weight} ${typeSize(painter, size)}px ${painter.font}`;
}

/** @param {Painter} painter @param {number} size in units */
function typeSize({ unit, projected }, size) {
  return unit * (projected ? Math.max(size, SMALLEST_PROJECTED) : size);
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
 * Where a name first stands in a text as a word of its own, or Infinity.
 * @param {string} name @param {string} text
 */
export function mentionOf(name, text) {
  for (let at = name ? text.indexOf(name) : -1; at >= 0; at = text.indexOf(name, at + 1)) {
    const [before, after] = [text.slice(0, at), text.slice(at + name.length)];
    if (!/([\p{L}\p{N}]|\d[.,])$/u.test(before.slice(-2)) && !/^([\p{L}\p{N}]|[.,]\d)/u.test(after))
      return at;
  }
  return Infinity;
}

// The labels of one pane, chosen and placed but not yet painted.
class Arrangement {
  /** @type {(Label & Words)[]} */
  labels = [];
  /** How many notes found no place beside their vertex. */
  displaced = 0;
  /** How many lie over an edge. */
  overEdges = 0;

  /**
   * @param {Painter} painter @param {Model} model @param {Painted} painted @param {Wanted} wanted
   * @param {Marker[]} visible @param {Set<Marker>} named those with their name inside
   * @param {Layers["notes"]} notes
   */
  constructor(painter, model, painted, wanted, visible, named, notes) {
    const { pane } = painted;
    this.painter = painter;
    this.model = model;
    this.painted = painted;
    this.named = named;
    this.unlabelled = wanted.unlabelled ?? [];
    this.few = wanted.names && visible.length <= FEW_VERTICES;
    const { tails, heads } = model.view.graph;
    this.edges = Array.from(this.few && model.small ? tails : [], (u, e) => painted.course(u, heads[e]));
    this.budget = this.few ? Infinity : COVERED_SHARE * pane.width * pane.height; // in square pixels
    this.space = new LabelSpace(pane, [...painted.markers.values()], this.unlabelled, painter.unit);

    const waiting = new Set(visible.filter((marker) => this.#isWanted(marker)));
    const noted = [...notes.keys()]
      .map((v) => painted.markers.get(v))
      .filter((marker) => waiting.has(marker))
      .slice(0, wanted.notes);
    const label = (/** @type {Marker[]} */ markers, /** @type {boolean} */ first) => {
      for (const marker of markers.filter((one) => waiting.delete(one))) {
        const shown = marker.look.priority > 1 || noted.includes(marker);
        this.#addVertex(marker, shown ? notes.get(marker.v) : undefined, first);
      }
    };
    const mention = new Map(visible.map((one) => [one, mentionOf(one.name, model.view.sentence ?? "")]));
    // In a crowd, a number in the sentence is as likely to be a sum as the name of a vertex with no role.
    const isMentioned = (/** @type {Marker} */ one) =>
      mention.get(one) < Infinity && (model.small || one.look.priority > 0 || noted.includes(one));
    const priority = (/** @type {Marker} */ { look }) => look.priority ?? 0;

    if (this.few) this.#addLengths();
    label(
      visible
        .filter((one) => priority(one) > 1 || isMentioned(one))
        .sort((a, b) => Number(isMentioned(b)) - Number(isMentioned(a)) || priority(b) - priority(a)),
      true,
    );
    this.#addTags();
    for (const [at, text] of wanted.captions ?? [])
      this.#add({ lines: [[[text, "text"]]], size: 12, weight: 400 }, (w, h) =>
        this.space.take([{ ...at, w, h }]),
      );
    label(noted, false);
    const allNamed = pane.zoomed || visible.length <= (model.small ? MANY_VERTICES : MANY_DOTS);
    const { thickness } = model.view.tree;
    label(
      visible
        .filter((one) => wanted.names && (priority(one) || allNamed))
        .sort((a, b) => b.angles.length - a.angles.length || thickness[b.v] - thickness[a.v]),
      false,
    );
    if (!this.few) this.#addLengths();
  }

  /** @param {Point | undefined} at */
  #isWanted(at) {
    const { pane } = this.painted;
    return isInView(at, pane) && !this.unlabelled.some((box) => overlap(box, { ...at, w: 0, h: 0 }));
  }

  /**
   * @param {Words} words
   * @param {(w: number, h: number) => Label | undefined} take finds their place
   * @param {number} [v] the vertex that they belong to
   */
  #add(words, take, v) {
    const { painter } = this;
    setFont(painter, words.size, words.weight);
    const w = Math.max(...words.lines.map((line) => widthOf(painter, line))) + 5;
    const h = words.lines.length * lineHeight(painter, words) + 1;
    const box = take(w, h);
    this.budget -= w * h;
    const text = words.lines.map((line) => line.map(([piece]) => piece).join("")).join("\n");
    if (box) this.labels.push({ ...box, ...words, text, v });
    return box;
  }

  /** @param {Marker} marker @param {Line | undefined} note @param {boolean} first whether it must be seen */
  #addVertex(marker, note, first) {
    const { few, space } = this;
    if (!first && (this.budget < 0 || (marker.look.alpha < 1 && !few))) return;
    const text =
      marker.name.length > LONGEST_LABEL ? `${marker.name.slice(0, LONGEST_LABEL - 1)}…` : marker.name;
    /** @type {Line[]} */
    const name = this.named.has(marker) ? [] : [[[text, "text"]]];
    const mayLead = first || few || (!this.model.small && Boolean(note));
    const add = (/** @type {Line[]} */ lines) =>
      this.#add(
        { lines, size: few || marker.look.priority > 1 ? 14 : 12, weight: 600 },
        (w, h) =>
          space.takeBeside(marker, w, h, this.edges) ??
          (mayLead ? space.takeWithLeader(marker, w, h, first || few) : undefined),
        marker.v,
      );
    const box = note && add([...name, note]);
    if (note && (!box || box.leader)) this.displaced++;
    if (box && coversAny(box, this.edges)) this.overEdges++;
    if (!box && name.length) add(name);
  }

  #addTags() {
    for (const [u, v, note] of this.model.layers.tags) {
      const course = this.painted.course(u, v);
      if (!this.#isWanted(pointOn(course, 0.5))) continue;
      // A tag that is nearer to another edge reads as that edge's.
      const { tails, heads } = this.model.view.graph;
      const others = this.edges.filter((_, e) => ![u, v].includes(tails[e]) || ![u, v].includes(heads[e]));
      const isOwn = (/** @type {Label} */ box) =>
        others.every((other) => distanceTo(other, box) > 1.3 * distanceTo(course, box));
      this.#add(
        { lines: [note], size: this.model.small ? 15 : 13, weight: 700 },
        (w, h) => this.space.take(alongside(course, w, h), isOwn) ?? this.space.take(alongside(course, w, h)),
      );
    }
  }

  #addLengths() {
    const [{ view, small }, { markers, pane, course }] = [this.model, this.painted];
    const { tails, heads, lengths } = view.graph;
    const edges = [...(view.lengths && small ? tails.keys() : [])].filter((e) =>
      [tails[e], heads[e]].every((v) => isInView(markers.get(v), pane)),
    );
    for (const e of edges.length <= FEW_EDGES ? edges : []) {
      const [a, b] = [markers.get(tails[e]), markers.get(heads[e])];
      const lit = !(a.look.alpha < 1) || !(b.look.alpha < 1);
      const long = Math.hypot(a.x - b.x, a.y - b.y) > 40 * this.painter.unit;
      if (!this.few && !(lit && long && this.budget >= 0)) continue;
      this.#add({ lines: [[[formatNumber(lengths?.[e] ?? 1), "text"]]], size: 13, weight: 400 }, (w, h) =>
        this.space.take(along(course(a.v, b.v), w, h)),
      );
    }
  }
}

/** @param {Point | undefined} at @param {Pane} pane */
function isInView(at, pane) {
  return at?.x > 0 && at.y > 0 && at.x < pane.width && at.y < pane.height;
}

/** @param {Painter} painter @param {Words} words */
function lineHeight(painter, { size }) {
  return 1.15 * typeSize(painter, size);
}

/** @param {Painter} painter @param {Label & Words} label */
function paintLabel(painter, label) {
  const [{ ctx }, { x, y, w, h, leader, lines }] = [painter, label];
  ctx.beginPath();
  ctx.roundRect(x - w / 2, y - h / 2, w, h, 4);
  Object.assign(ctx, { fillStyle: painter.page, globalAlpha: 0.85 }).fill();
  ctx.globalAlpha = 1;
  if (leader) {
    ctx.setLineDash([]);
    Object.assign(ctx, { strokeStyle: painter.text, lineWidth: painter.unit }).stroke();
    ctx.beginPath();
    for (const end of leader) ctx.lineTo(end.x, end.y);
    ctx.lineCap = "butt";
    Object.assign(ctx, { strokeStyle: painter.page, lineWidth: 3.6 * painter.unit }).stroke();
    Object.assign(ctx, { strokeStyle: painter.text, lineWidth: 1.3 * painter.unit }).stroke();
  }
  setFont(painter, label.size, label.weight);
  lines.forEach((line, i) =>
    paintText(painter, line, x, y - h / 2 + (i + 0.5) * lineHeight(painter, label) + 1),
  );
}

/**
 * Paint names, notes, tags and lengths, and record them in `painted`. Where the notes do not fit beside their
 * vertices, the picture's short notes replace them.
 * @param {Painter} painter @param {Model} model @param {Painted} painted @param {Wanted} wanted
 */
export function paintLabels(painter, model, painted, wanted) {
  const { notes, shortNotes } = model.layers;
  const visible = [...painted.markers.values()].filter((marker) => isInView(marker, painted.pane));
  const named = new Set(visible.filter((marker) => paintInside(painter, marker)));
  const arrange = (/** @type {Layers["notes"]} */ texts) =>
    new Arrangement(painter, model, painted, wanted, visible, named, texts);
  const fewEnough = model.small && visible.length <= FEW_VERTICES;
  const full = fewEnough || !shortNotes.size ? arrange(notes) : null;
  const fits = full && !full.displaced && full.overEdges <= MOST_OVER_EDGES;
  painted.short = shortNotes.size > 0 && !fits;
  const { labels } = painted.short ? arrange(shortNotes) : full;
  for (const label of labels) paintLabel(painter, label);
  Object.assign(painted, { labels, named: [...named] });
}
