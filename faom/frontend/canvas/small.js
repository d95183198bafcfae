// The picture of a small graph: every vertex is a marker, and every edge a line.

import { vertexColours } from "./colours.js";
import { arc, bendAround, clearestBend, pointOn } from "./curves.js";
import { project, typicalGap } from "./geometry.js";
import { paintLabels } from "./labels.js";
import { CROWD, LARGEST_RADIUS, markersOf, paintMarkers, paintStroke } from "./markers.js";
import { paintWeights } from "./weights.js";

const FAINTEST_PROJECTED = 0.5; // A projector washes out paler lines.

/**
 * @param {Painter} painter
 * @param {Model} model
 * @param {Geometry} geometry
 * @param {Pane} pane
 * @returns {Painted}
 */
export function paintSmall(painter, model, { xy }, pane) {
  const { unit, style } = painter;
  const { names, tails, heads } = model.view.graph;
  const pixels = project(xy, pane);
  const vertices = names.map((_, v) => v);
  // In a crowd, long names stand outside the markers, which shrink to make room.
  const share = names.length > CROWD && names.some((name) => name.length > 2) ? 0.2 : 0.28;
  const gap = typicalGap(vertices.map((v) => ({ x: pixels.x[v], y: pixels.y[v] })));
  const radius = Math.max(3 * unit, Math.min(LARGEST_RADIUS * unit, share * gap));
  const markers = markersOf(painter, model, pixels, vertices, radius, vertexColours(painter, model));

  const bends = new Map();
  for (let e = 0; e < (tails.length <= 4 * CROWD ? tails.length : 0); e++) {
    const bend = bendAround(markers[tails[e]], markers[heads[e]], markers);
    bends.set(`${tails[e]} ${heads[e]}`, bend).set(`${heads[e]} ${tails[e]}`, -bend);
  }
  /** @type {Painted} */
  const painted = {
    pane,
    ...pixels,
    markers: new Map(markers.entries()),
    labels: [],
    course: (u, v, bend) => {
      const [a, b] = [markers[u], markers[v]];
      return arc(a, b, bend ? clearestBend(a, b, bend, markers, middles()) : bends.get(`${u} ${v}`));
    },
  };
  const middles = () =>
    Array.from(bends.size ? tails : [], (u, e) => pointOn(painted.course(u, heads[e]), 0.5));

  for (const [role, ends, group] of model.layers.strokes) {
    const look = style.strokes[role];
    if (look.band) {
      const width = 3 * Math.max(...Array.from(ends, (v) => markers[v].r));
      paintStroke(painter, painted, { ...look, width, colour: look.colour ?? style.groups[group] }, ends);
      continue;
    }
    // Lines of one role fade as they outnumber the vertices, so that a dense patch is a shade, not a tangle.
    const fade = Math.min(1, (look.dash ? 1.3 : 2.4) / (ends.length / 2 / Math.max(names.length, CROWD)));
    const size = Math.max(look.arrow ? 0.8 * unit : 0.45 * unit, radius / LARGEST_RADIUS);
    const faded = {
      alpha: Math.max(look.alpha ?? 1, painter.projected ? FAINTEST_PROJECTED : 0) * Math.max(fade, 0.25),
      width: look.width * Math.max(fade, 0.55) * size,
    };
    paintStroke(painter, painted, { ...look, ...faded }, ends);
  }
  paintMarkers(painter, markers);
  painted.badges = paintWeights(painter, model, markers);
  paintLabels(painter, model, painted, { names: true, notes: Infinity, unlabelled: painted.badges });
  return painted;
}
