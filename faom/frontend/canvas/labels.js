// Labels go where there is room, the most important first. One with no room waits for a closer zoom.

import { pointOn } from "./curves.js";
import { textColour } from "./paint.js";

const DIRECTIONS = [2, 6, 0, 4, 1, 3, 5, 7].map((i) => (i * Math.PI) / 4);
const INK_SHARE = 0.07; // of a crowded canvas that labels may cover
const FEW_VERTICES = 20;
const MANY_VERTICES = 100; // in view, above which only those that matter are named
const FEW_EDGES = 60;
const LONGEST_LABEL = 26;

function setFont(pen, size, weight) {
  pen.ctx.font = `${weight} ${size * pen.unit}px ${pen.font}`;
}

function widthOf(pen, line) {
  return line.reduce((sum, [text]) => sum + pen.ctx.measureText(text).width, 0);
}

function overlap(a, b) {
  return Math.abs(a.x - b.x) < (a.w + b.w) / 2 && Math.abs(a.y - b.y) < (a.h + b.h) / 2;
}

// Paint one line of coloured pieces, centred on x.
export function paintText(pen, line, x, y) {
  const { ctx } = pen;
  Object.assign(ctx, { textAlign: "left", textBaseline: "middle" });
  x -= widthOf(pen, line) / 2;
  for (const [text, colour] of line) {
    ctx.fillStyle = textColour(pen, colour);
    ctx.fillText(text, x, y);
    x += ctx.measureText(text).width;
  }
}

// Write a name inside its marker, and say whether it fitted.
function paintInside(pen, spot) {
  if (spot.r < 8.5 * pen.unit) return false;
  setFont(pen, Math.min(14, spot.r / pen.unit + 1), 600);
  if (pen.ctx.measureText(spot.name).width > 1.85 * spot.r) return false;
  const onPaper = spot.look.fill === "paper" || spot.look.alpha < 1;
  paintText(pen, [[spot.name, onPaper ? "ink" : "#111"]], spot.x, spot.y + 0.5);
  return true;
}

// Places around a vertex, those farthest from its edges first.
function around(spot, w, h) {
  const crowding = (angle) => Math.max(-0.3, ...spot.angles.map((edge) => Math.cos(edge - angle)));
  const angles = DIRECTIONS.toSorted((a, b) => Math.round(5 * crowding(a)) - Math.round(5 * crowding(b)));
  return (spot.look.rank > 1 || spot.r > 12 ? [2, 2 + h / 2] : [1]).flatMap((gap) =>
    angles.map((angle) => {
      const [dx, dy] = [Math.round(Math.cos(angle)), Math.round(Math.sin(angle))];
      const far = spot.reach * (dx && dy ? 0.82 : 1) + gap;
      return { x: spot.x + dx * (far + w / 2), y: spot.y + dy * (far + h / 2), w, h };
    }),
  );
}

function between(a, b, w, h) {
  return [0.5, 0.38, 0.62, 0.27, 0.73].map((t) => ({ ...pointOn(a, b, t), w, h }));
}

// Places on either side of an edge, which leave its middle to its length.
function alongside(a, b, w, h) {
  const angle = Math.atan2(b.y - a.y, b.x - a.x);
  const [dx, dy] = [Math.sin(angle), -Math.cos(angle)];
  const far = (Math.abs(dx) * w + Math.abs(dy) * h) / 2 + 0.55 * h;
  return between(a, b, w, h).flatMap((box) =>
    [far, -far].map((by) => ({ ...box, x: box.x + by * dx, y: box.y + by * dy })),
  );
}

// Paints names, notes, tags and lengths, and returns the boxes that they took.
export function paintLabels(pen, spots, { notes, tags }, lengths, size) {
  const inView = (spot) => spot.x > 0 && spot.y > 0 && spot.x < size.width && spot.y < size.height;
  const fits = ({ x, y, w, h }) =>
    x > w / 2 && y > h / 2 && x < size.width - w / 2 && y < size.height - h / 2;
  const visible = [...spots.values()].filter(inView);
  const markers = visible
    .filter(({ look }) => !(look.alpha < 1) || visible.length <= 2 * FEW_VERTICES)
    .map(({ x, y, reach }) => ({ x, y, w: 1.6 * reach, h: 1.6 * reach }));
  const named = new Set(visible.filter((spot) => paintInside(pen, spot)));
  const boxes = [];
  let ink = visible.length <= FEW_VERTICES ? Infinity : INK_SHARE * size.width * size.height;

  function place(lines, placesFor, { fontSize = 14, weight = 600, always = false } = {}) {
    if (!lines.length || (ink < 0 && !always)) return false;
    setFont(pen, fontSize, weight);
    const step = 1.15 * fontSize * pen.unit;
    const [w, h] = [Math.max(...lines.map((line) => widthOf(pen, line))) + 5, lines.length * step + 1];
    const free = placesFor(w, h).filter((box) => fits(box) && !boxes.some((other) => overlap(box, other)));
    const box = free.find((one) => !markers.some((marker) => overlap(one, marker))) ?? (always && free[0]);
    ink -= w * h;
    if (!box) return false;
    boxes.push({ ...box, text: lines.map((line) => line.map(([text]) => text).join("")).join("\n") });
    pen.ctx.beginPath();
    pen.ctx.roundRect(box.x - w / 2, box.y - h / 2, w, h, 4);
    Object.assign(pen.ctx, { fillStyle: pen.paper, globalAlpha: 0.85 }).fill();
    pen.ctx.globalAlpha = 1;
    lines.forEach((line, i) => paintText(pen, line, box.x, box.y - h / 2 + (i + 0.5) * step + 1));
    return true;
  }

  // A label beside a heap of markers, or beside a faded one in a crowd, would only mislead.
  const heaped = (spot) =>
    visible.some(
      (other) => other !== spot && Math.hypot(other.x - spot.x, other.y - spot.y) < spot.r + other.r,
    );
  const unwanted = (spot) =>
    !(spot.look.rank > 1) && (heaped(spot) || (spot.look.alpha < 1 && visible.length > FEW_VERTICES));
  const waiting = new Set(visible);
  function label(spot) {
    if (!waiting.delete(spot) || (ink < 0 && !(spot.look.rank > 1)) || unwanted(spot)) return;
    const text = spot.name.length > LONGEST_LABEL ? `${spot.name.slice(0, LONGEST_LABEL - 1)}…` : spot.name;
    const [name, note] = [named.has(spot) ? null : [[text, "ink"]], notes.get(spot.v)];
    const options = {
      fontSize: visible.length > FEW_VERTICES && !spot.look.rank ? 12 : 14,
      always: spot.look.rank > 1,
    };
    const beside = (w, h) => around(spot, w, h);
    if (!place([name, note].filter(Boolean), beside, options) && name && note) place([name], beside, options);
  }

  visible.filter((spot) => spot.look.rank > 1).forEach(label);
  for (const [u, v, note] of tags) {
    place([note], (w, h) => alongside(spots.get(u), spots.get(v), w, h), { fontSize: 15, weight: 700 });
  }
  for (const v of notes.keys()) label(spots.get(v));
  const plain = visible.filter((spot) => spot.look.rank || visible.length <= MANY_VERTICES);
  plain.toSorted((a, b) => b.angles.length - a.angles.length).forEach(label);
  const edges = lengths.filter(([u, v]) => inView(spots.get(u)) && inView(spots.get(v)));
  const lit = (v) => !(spots.get(v).look.alpha < 1) || visible.length <= FEW_VERTICES;
  const readable = ([u, v]) =>
    (lit(u) || lit(v)) &&
    Math.hypot(spots.get(u).x - spots.get(v).x, spots.get(u).y - spots.get(v).y) > 40 * pen.unit;
  for (const [u, v, text] of edges.length <= FEW_EDGES ? edges.filter(readable) : []) {
    place([[[text, "ink"]]], (w, h) => between(spots.get(u), spots.get(v), w, h), {
      fontSize: 13,
      weight: 400,
    });
  }
  return boxes;
}
