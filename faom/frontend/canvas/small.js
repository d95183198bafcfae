// Paints a whole picture, on the screen's canvas or on one for export.

import { bowEdges } from "./curves.js";
import { paintLabels } from "./labels.js";
import { groupColour, paintHalo, paintLines, paintMap, paintMarker, reachOf } from "./paint.js";

const CROWD = 24; // vertices
const LEGEND_ENTRIES = 9;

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

// What the legend lists: each role in the picture, with a function that paints its sample.
// Where that would be too many, the roles of the background, which earlier frames have named, go first.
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
