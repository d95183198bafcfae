// Lines and markers, in screen pixels, so that zooming in makes room between them.
// A pen holds the context, the style table, the theme's colours and `unit`, the size of a pixel of ink.

import { controlOf, pointOn } from "./curves.js";

// Corners, their distance as a multiple of the radius, the first one's angle, and a star's inner distance.
const SHAPES = {
  square: [4, 1.3, Math.PI / 4],
  diamond: [4, 1.42, 0],
  pentagon: [5, 1.18, 0],
  hexagon: [6, 1.22, 0],
  star: [10, 1.85, 0, 0.95],
};

export function colourOf(pen, name) {
  return pen[name] ?? pen.style.colours[name] ?? name;
}

// Text needs more contrast than a line does, so its colour leans towards the ink.
export function textColour(pen, name) {
  return name in pen.style.colours
    ? `color-mix(in srgb, ${pen.style.colours[name]} 74%, ${pen.ink})`
    : colourOf(pen, name);
}

export function groupColour(pen, group) {
  return pen.style.groups[group % pen.style.groups.length];
}

// How far a marker reaches from its centre.
export function reachOf(spot, look, unit) {
  return spot.r * (SHAPES[look.shape]?.[1] ?? 1) + (look.ring ? 6 * unit : 0);
}

export function paintMarker(pen, { x, y, r }, look) {
  const { ctx, unit } = pen;
  ctx.beginPath();
  if (look.shape) {
    const [corners, outer, turn, inner = outer] = SHAPES[look.shape];
    for (let i = 0; i < corners; i++) {
      const [angle, far] = [turn + (2 * Math.PI * i) / corners, r * (i % 2 ? inner : outer)];
      ctx.lineTo(x + far * Math.sin(angle), y - far * Math.cos(angle));
    }
    ctx.closePath();
  } else {
    ctx.arc(x, y, r, 0, 2 * Math.PI);
  }
  ctx.setLineDash(look.dash ?? []);
  if (look.alpha < 1) {
    Object.assign(ctx, { globalAlpha: 1, fillStyle: pen.paper }).fill();
  }
  Object.assign(ctx, {
    globalAlpha: look.alpha ?? 1,
    fillStyle: colourOf(pen, look.fill ?? "#C9CFD8"),
  }).fill();
  Object.assign(ctx, { strokeStyle: pen.ink, lineWidth: Math.min(1.2 * unit, r / 6) }).stroke();
  ctx.globalAlpha = 1;
  if (look.ring) {
    ctx.beginPath();
    ctx.arc(x, y, reachOf({ r }, look, unit) - 2 * unit, 0, 2 * Math.PI);
    Object.assign(ctx, { strokeStyle: colourOf(pen, look.ring), lineWidth: 2.5 * unit }).stroke();
  }
}

// `lines` holds pairs of spots. `weight` thins them in a crowded picture.
export function paintLines(pen, look, lines, weight, colour = colourOf(pen, look.colour)) {
  const { ctx } = pen;
  const width = look.band
    ? Math.max(...lines.flat().map((spot) => spot.r)) * 3
    : look.width * weight * pen.unit;
  Object.assign(ctx, { strokeStyle: colour, fillStyle: colour, lineWidth: width, lineCap: "round" });
  ctx.globalAlpha = look.alpha ?? 1;
  ctx.setLineDash((look.dash ?? []).map((length) => length * width));
  ctx.beginPath();
  for (const [a, b] of lines) {
    const via = controlOf(a, b, look.bend);
    ctx.moveTo(a.x, a.y);
    if (look.bend || a.bends?.has(b)) ctx.quadraticCurveTo(via.x, via.y, b.x, b.y);
    else ctx.lineTo(b.x + 0.01, b.y);
    // One long path is slow to fill in software. A band must be one, or its overlaps would darken.
    if (!look.band) {
      ctx.stroke();
      ctx.beginPath();
    }
  }
  ctx.stroke();
  ctx.setLineDash([]);
  for (const [a, b] of look.arrow || look.cross ? lines : []) {
    if (look.arrow) paintArrow(ctx, controlOf(a, b, look.bend), b, 5 * pen.unit + 2 * width);
    else paintCross(ctx, pointOn(a, b, 0.7), 2.2 * width);
  }
  ctx.globalAlpha = 1;
}

function paintArrow(ctx, from, to, size) {
  if (Math.hypot(to.x - from.x, to.y - from.y) < size / 2) return;
  const angle = Math.atan2(from.y - to.y, from.x - to.x);
  const tip = { x: to.x + to.reach * Math.cos(angle), y: to.y + to.reach * Math.sin(angle) };
  ctx.beginPath();
  ctx.moveTo(tip.x, tip.y);
  for (const side of [-0.45, 0.45]) {
    ctx.lineTo(tip.x + size * Math.cos(angle + side), tip.y + size * Math.sin(angle + side));
  }
  ctx.fill();
}

function paintCross(ctx, { x, y }, size) {
  ctx.beginPath();
  for (const side of [-size, size]) {
    ctx.moveTo(x - size, y - side);
    ctx.lineTo(x + size, y + side);
  }
  ctx.stroke();
}

// A disc around an anchor, whose area shows the share of the graph that is hidden in its partition.
export function paintHalo(pen, { x, y, r }, colour, share) {
  const { ctx } = pen;
  ctx.beginPath();
  ctx.arc(x, y, r * 1.5 + 80 * pen.unit * Math.sqrt(share), 0, 2 * Math.PI);
  Object.assign(ctx, { fillStyle: colour, globalAlpha: 0.3 }).fill();
  ctx.globalAlpha = 1;
}

// The map behind a part: four numbers a segment, and a letter each for its partition's colour.
export function paintMap(pen, segments, regions, { toScreen, width, height }) {
  const { ctx } = pen;
  const byLetter = new Map();
  for (let i = 0; i < segments.length / 4; i++) {
    if (!byLetter.has(regions[i])) byLetter.set(regions[i], []);
    byLetter.get(regions[i]).push(4 * i);
  }
  ctx.setLineDash([]);
  for (const [letter, starts] of byLetter) {
    ctx.strokeStyle = letter ? groupColour(pen, letter.charCodeAt(0) - 97) : pen.ink;
    Object.assign(ctx, { lineWidth: 1, lineCap: "square", globalAlpha: letter ? 1 : 0.18 });
    ctx.beginPath();
    for (const i of starts) {
      const [a, b] = [toScreen(segments[i], segments[i + 1]), toScreen(segments[i + 2], segments[i + 3])];
      if (
        Math.max(a.x, b.x) < 0 ||
        Math.min(a.x, b.x) > width ||
        Math.max(a.y, b.y) < 0 ||
        Math.min(a.y, b.y) > height
      )
        continue;
      ctx.moveTo(a.x, a.y);
      ctx.lineTo(b.x, b.y);
    }
    ctx.stroke();
  }
  ctx.globalAlpha = 1;
}
