// Paints a whole picture, on the screen's canvas or on one for export.

import { bowEdges } from "./curves.js";
import { paintLabels } from "./labels.js";
import { groupColour, paintHalo, paintLines, paintMap, paintMarker, reachOf } from "./paint.js";

const CROWD = 24; // vertices
const LEGEND_ENTRIES = 9;
export const CLOSE_UP_SHARE = 0.44; // of the canvas's width

// Lines of one role fade as they outnumber the vertices, so that a dense patch is a shade and not a tangle.
function thinned(look, linesEach) {
  const share = Math.min(1, (look.dash ? 1.3 : 2.4) / linesEach);
  return {
    ...look,
    alpha: (look.alpha ?? 1) * Math.max(share, 0.25),
    width: look.width * Math.max(share, 0.55),
  };
}

// `view` has the merged picture, the vertices by id, the edges' lengths and any map.
// `camera` turns the unit square into pixels. Returns where the vertices and the labels went.
export function paintView(pen, view, points, camera) {
  const { picture, vertices, map } = view;
  // In a crowd, long names stand outside the markers, which shrink to make room.
  const share =
    vertices.size > CROWD && [...vertices.values()].some(({ name }) => name.length > 2) ? 0.2 : 0.28;
  const radius = Math.max(3, Math.min(17, (share * camera.spacing) / pen.unit)) * pen.unit;
  const spots = new Map();
  for (const [v, { name, size }] of vertices) {
    const look = picture.looks.get(v) ?? {};
    const r = Math.max(radius * (0.55 + 0.55 * size), look.rank > 1 ? 7 * pen.unit : 0);
    const spot = { v, name, look, r, ...camera.toScreen(...points.get(v)), angles: [] };
    spots.set(v, Object.assign(spot, { reach: reachOf(spot, look, pen.unit) }));
  }

  if (view.edges.length <= 4 * CROWD && !map) bowEdges(spots, view.edges);
  if (map) paintMap(pen, map.segments, picture.regions ? map.regions : "", camera);
  for (const [v, group, share] of map ? [] : picture.halos) {
    if (spots.has(v)) paintHalo(pen, spots.get(v), groupColour(pen, group), share);
  }
  for (const [role, ends, group] of picture.strokes) {
    const lines = [];
    for (let i = 0; i < ends.length; i += 2) lines.push([spots.get(ends[i]), spots.get(ends[i + 1])]);
    const look = thinned(pen.style.strokes[role], lines.length / Math.max(spots.size, CROWD));
    paintLines(
      pen,
      look,
      lines,
      Math.max(look.arrow ? 0.8 : 0.45, radius / pen.unit / 17),
      group === null ? undefined : groupColour(pen, group),
    );
    for (const [a, b] of look.band ? [] : lines) {
      a.angles.push(Math.atan2(b.y - a.y, b.x - a.x));
      b.angles.push(Math.atan2(a.y - b.y, a.x - b.x));
    }
  }
  const byRank = [...spots.values()].sort((a, b) => (a.look.rank ?? 0) - (b.look.rank ?? 0));
  for (const spot of byRank) paintMarker(pen, spot, spot.look);
  return { spots, labels: paintLabels(pen, spots, picture, view.lengths, camera) };
}

// On a map the k-nearest set is a speck, so a box at the right shows it close up. Returns its corner and spots.
export function paintCloseUp(pen, view, points, camera) {
  const { ctx } = pen;
  const near = view.closeUp.map((v) => camera.toScreen(...points.get(v)));
  const span = (axis) => [
    Math.min(...near.map((spot) => spot[axis])),
    Math.max(...near.map((spot) => spot[axis])),
  ];
  const [[left, right], [top, bottom]] = [span("x"), span("y")];
  const box = { x: camera.width * (1 - CLOSE_UP_SHARE), y: 28 * pen.unit };
  const [width, height] = [camera.width - box.x - 8, camera.height - box.y - 8];
  const zoom = 0.78 * Math.min(width / (right - left), height / (bottom - top));
  if (!(zoom > 2 && zoom < Infinity)) return null;
  const centre = { x: (left + right) / 2, y: (top + bottom) / 2 };
  const toScreen = (x, y) => {
    const far = camera.toScreen(x, y);
    return { x: width / 2 + (far.x - centre.x) * zoom, y: height / 2 + (far.y - centre.y) * zoom };
  };
  ctx.save();
  ctx.setLineDash([]);
  Object.assign(ctx, { strokeStyle: pen.ink, fillStyle: pen.paper, lineWidth: 1, globalAlpha: 0.5 });
  const [w, h] = [Math.max(width / zoom, 24), Math.max(height / zoom, 24)];
  ctx.strokeRect(centre.x - w / 2, centre.y - h / 2, w, h);
  ctx.beginPath();
  for (const side of [0, 1]) {
    ctx.moveTo(centre.x + w / 2, centre.y + (side - 0.5) * h);
    ctx.lineTo(box.x, box.y + side * height);
  }
  ctx.rect(box.x, box.y, width, height);
  ctx.stroke();
  ctx.translate(box.x, box.y);
  ctx.globalAlpha = 1;
  ctx.beginPath();
  ctx.rect(0.5, 0.5, width - 1, height - 1);
  ctx.fill();
  ctx.clip();
  const { spots } = paintView(pen, view, points, {
    width,
    height,
    toScreen,
    spacing: camera.spacing * zoom * 1.4,
  });
  ctx.restore();
  return { ...box, spots };
}

// What the legend lists: each role in the picture, with a function that paints its sample.
// Where that would be too many, the roles of the ground, which earlier frames have named, go first.
export function legendOf({ picture, map, frame }, style) {
  const roles = (layers) => [...new Map(layers.map(([role, , group]) => [role, group]))];
  const marks = roles(picture.marks).map(([role, group]) => ({
    text: style.marks[role].legend,
    own: frame.picture.marks?.some(([one]) => one === role),
    group,
    sample: (pen, x, y) => {
      const look = { ...style.marks[role], ...(group !== null && { fill: groupColour(pen, group) }) };
      const r = (look.ring || look.shape === "star" ? 4.5 : 6.5) * pen.unit;
      paintMarker(pen, { x, y, r }, look);
    },
  }));
  const strokes = roles(picture.strokes).map(([role]) => ({
    text: style.strokes[role].legend,
    own: frame.picture.strokes?.some(([one]) => one === role),
    sample: (pen, x, y) => {
      const look = style.strokes[role];
      const end = (side) => ({
        x: x + side * (look.band ? 6 : 11) * pen.unit,
        y,
        r: 5 * pen.unit,
        reach: -2,
      });
      paintLines(
        pen,
        { ...look, bend: 0 },
        [[end(-1), end(1)]],
        0.7,
        look.band ? groupColour(pen, 0) : undefined,
      );
    },
  }));
  const halo = {
    text: "rest of a partition",
    sample: (pen, x, y) => paintHalo(pen, { x, y, r: 7 * pen.unit }, groupColour(pen, 1), 0),
  };
  const entries = [...marks, ...strokes, ...(picture.halos.length && !map ? [halo] : [])].filter(
    ({ text }) => text,
  );
  const spare = entries.filter(({ own }) => !own).slice(0, Math.max(0, entries.length - LEGEND_ENTRIES));
  return entries.filter((entry) => !spare.includes(entry));
}
