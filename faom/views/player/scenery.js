// Paints a whole picture, on the screen's canvas or on one for export.

import { paintLabels } from "./labels.js";
import { groupColour, paintHalo, paintLines, paintMap, paintMarker, reachOf } from "./paint.js";

const CROWD = 40; // lines of one role, above which they are drawn thinner

// `view` has the merged picture, the vertices by id, the edges' lengths and any map.
// `camera` turns the unit square into pixels. Returns where the vertices and the labels went.
export function paintView(pen, view, points, camera) {
  const { picture, vertices, map } = view;
  const radius = Math.max(3, Math.min(17, (0.27 * camera.spacing) / pen.unit)) * pen.unit;
  const spots = new Map();
  for (const [v, { name, size }] of vertices) {
    const look = picture.looks.get(v) ?? {};
    const r = Math.max(radius * (0.55 + 0.55 * size), look.rank > 1 ? 7 * pen.unit : 0);
    const spot = { v, name, look, r, ...camera.toScreen(...points.get(v)), angles: [] };
    spots.set(v, Object.assign(spot, { reach: reachOf(spot, look, pen.unit) }));
  }

  if (map) paintMap(pen, map.segments, picture.regions ? map.regions : "", camera.toScreen);
  for (const [v, group, share] of map ? [] : picture.halos) {
    if (spots.has(v)) paintHalo(pen, spots.get(v), groupColour(pen, group), share);
  }
  for (const [role, ends, group] of picture.strokes) {
    const look = pen.style.strokes[role];
    const lines = [];
    for (let i = 0; i < ends.length; i += 2) lines.push([spots.get(ends[i]), spots.get(ends[i + 1])]);
    const weight = Math.max(look.arrow ? 0.7 : 0.4, radius / pen.unit / 17) * (lines.length > CROWD && look.dash ? 0.6 : 1);
    paintLines(pen, look, lines, weight, group === null ? undefined : groupColour(pen, group));
    for (const [a, b] of look.band ? [] : lines) {
      a.angles.push(Math.atan2(b.y - a.y, b.x - a.x));
      b.angles.push(Math.atan2(a.y - b.y, a.x - b.x));
    }
  }
  const byRank = [...spots.values()].sort((a, b) => (a.look.rank ?? 0) - (b.look.rank ?? 0));
  for (const spot of byRank) paintMarker(pen, spot, spot.look);
  return { spots, labels: paintLabels(pen, spots, picture, view.lengths, camera) };
}

// What the legend lists: each role in the picture, with a function that paints its sample.
export function legendOf({ picture, map }, style) {
  const roles = (layers) => [...new Set(layers.map(([role]) => role))];
  const marks = roles(picture.marks).map((role) => ({
    text: style.marks[role].legend,
    sample: (pen, x, y) => {
      const look = style.marks[role];
      const r = (look.ring || look.shape === "star" ? 4.5 : 6.5) * pen.unit;
      paintMarker(pen, { x, y, r }, look);
    },
  }));
  const strokes = roles(picture.strokes).map((role) => ({
    text: style.strokes[role].legend,
    sample: (pen, x, y) => {
      const look = style.strokes[role];
      const end = (side) => ({ x: x + side * (look.band ? 6 : 11) * pen.unit, y, r: 5 * pen.unit, reach: -2 });
      paintLines(pen, { ...look, bend: 0 }, [[end(-1), end(1)]], 0.7, look.band ? groupColour(pen, 0) : undefined);
    },
  }));
  const halo = {
    text: "rest of a partition",
    sample: (pen, x, y) => paintHalo(pen, { x, y, r: 7 * pen.unit }, groupColour(pen, 1), 0),
  };
  return [...marks, ...strokes, ...(picture.halos.length && !map ? [halo] : [])].filter(({ text }) => text);
}
