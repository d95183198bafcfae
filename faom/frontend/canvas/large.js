// The picture of a large graph: areas, then every vertex and tree edge as pixels, then marks and labels.
// Where few vertices are in view, each becomes a marker that can carry its name.

import { SvgContext } from "../saving/svg.js";
import { paintCircles, paintRadialAreas, paintRegions } from "./areas.js";
import { Polar, arc } from "./curves.js";
import { TURN, project, typicalGap } from "./geometry.js";
import { paintLabels } from "./labels.js";
import { dotColours, paintLinesAndDots } from "./lines.js";
import { markersOf, paintMarkers, paintStroke } from "./markers.js";
import { Raster } from "./raster.js";
import { Vectors } from "./vectors.js";

export const MOST_VECTORS = 30_000; // vertices; an SVG has more than these as pixels
const MOST_MARKERS = 600; // of one look; more are dots
const MANY_VERTICES = 60_000; // Above this, pixels are not made finer for a dense screen.
const NAMES_INSIDE_UP_TO = 150; // vertices, for markers that may grow to hold a name
const NOTES_IN_A_CROWD = 5;
const FEW_IN_VIEW = 45; // vertices, for which every note is wanted
const HEAVY_SHORTCUTS = 3;
const ARC_BEND = 0.2;

/** @type {OffscreenCanvasRenderingContext2D} */
let screenSheet;

/**
 * @param {Painter} painter @param {Model} model @param {Geometry} geometry @param {Pane} pane
 * @param {Label[]} [unlabelled] boxes that are kept free of labels, and whose vertices get none
 * @returns {Painted}
 */
export function paintLarge(painter, model, { xy, stretch, gliding }, pane, unlabelled = []) {
  const { view, background, layers } = model;
  const { x, y } = project(xy, pane);
  const polar = stretch && !gliding ? new Polar(view.tree, stretch, pane) : null;
  /** @type {Painted} */
  const painted = {
    pane,
    x,
    y,
    markers: new Map(),
    labels: [],
    course: (u, v, bend) => courseOf(painted, polar, u, v, bend),
  };
  const visible = [];
  for (let v = 0; v < x.length; v++)
    if (x[v] > -9 && y[v] > -9 && x[v] < pane.width + 9 && y[v] < pane.height + 9) visible.push(v);
  const [spacing, few] = [spacingOf(painted, visible), visible.length <= MOST_MARKERS];
  const colours = dotColours(painter, model);

  paintUnderlay(
    painter,
    pane,
    x.length,
    (below) => {
      if (polar) paintRadialAreas(below, model, polar);
      else if (background.members && !gliding && !model.scale)
        paintRegions(below, model, painted, Math.max(7, Math.min(60, 1.5 * spacing)));
    },
    (raster) =>
      paintLinesAndDots(raster, painter, model, painted, { polar, spacing, gliding, colours, dots: !few }),
  );
  if (polar) paintCircles(painter, model, polar);

  const markers = few
    ? sized(painter, model, painted, visible, colours, x.length > NAMES_INSIDE_UP_TO ? 4.5 : 11)
    : markersInCrowd(painter, model, painted, visible, colours);
  painted.markers = new Map(markers.map((marker) => [marker.v, marker]));
  paintMarkers(
    painter,
    markers.filter(({ look }) => !look.priority),
  );
  const strokes = layers.strokes.flatMap(([role, ends]) => {
    const look = painter.style.strokes[role];
    const width = look.width * (look.alpha < 1 ? 0.6 : 0.7) * painter.unit;
    // Shortcuts come largest first, and the first few are the ones with a tag.
    const heavy =
      role === "shortcut" ? 2 * HEAVY_SHORTCUTS : ends.length > 50 && !(look.alpha < 1) ? 0 : ends.length;
    const all = Array.from(ends);
    return [
      { look: { ...look, width: 0.55 * width }, ends: all.slice(heavy) },
      { look: { ...look, width }, ends: all.slice(0, heavy) },
    ];
  });
  for (const { look, ends } of strokes.filter(({ look }) => look.arrow)) {
    paintStroke(
      painter,
      painted,
      { colour: "page", alpha: 0.75, width: look.width + 2.5 * painter.unit, bend: look.bend },
      ends,
    );
  }
  for (const { look, ends } of strokes) paintStroke(painter, painted, look, ends);
  for (const [role, ends] of layers.strokes) if (role === "shortcut") ringShortEdges(painter, painted, ends);
  paintMarkers(
    painter,
    markers.filter(({ look }) => look.priority),
  );
  /** @type {[Point, string][]} */
  const captions = (polar && background.rings ? view.tree.rings : []).map(([r, text]) => [
    { x: polar.x, y: polar.y - r * polar.ry },
    `≤ ${text}`,
  ]);
  const notes = visible.length <= FEW_IN_VIEW ? Infinity : NOTES_IN_A_CROWD;
  if (!gliding) paintLabels(painter, model, painted, { names: few, notes, captions, unlabelled });
  return painted;
}

/**
 * Cover a pane with areas, and those with many lines and dots: as pixels, or as shapes in an SVG.
 * @param {Painter} painter @param {Pane} pane @param {number} n vertices
 * @param {(painter: Painter) => void} paintAreas
 * @param {(raster: import("./lines.js").Raster) => void} paintMarks
 */
function paintUnderlay(painter, pane, n, paintAreas, paintMarks) {
  const { ctx, saving } = painter;
  if (ctx instanceof SvgContext && n <= MOST_VECTORS) {
    Object.assign(ctx, { fillStyle: painter.page }).fillRect(0, 0, pane.width, pane.height);
    paintAreas(painter);
    const vectors = new Vectors(ctx, pane);
    paintMarks(vectors);
    vectors.finish();
    return;
  }
  const ratio = saving ? painter.ratio : n > MANY_VERTICES ? 1 : Math.min(painter.ratio, 2);
  const [width, height] = [Math.ceil(pane.width * ratio), Math.ceil(pane.height * ratio)];
  const blank = () =>
    new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true, alpha: false });
  const sheet = saving ? blank() : (screenSheet ??= blank());
  if (sheet.canvas.width < width) sheet.canvas.width = width;
  if (sheet.canvas.height < height) sheet.canvas.height = height;
  sheet.setTransform(ratio, 0, 0, ratio, 0, 0);
  Object.assign(sheet, { fillStyle: painter.page }).fillRect(0, 0, pane.width + 1, pane.height + 1);
  paintAreas({ ...painter, ctx: /** @type {any} */ (sheet) });
  const image = sheet.getImageData(0, 0, width, height);
  paintMarks(new Raster(image, ratio));
  sheet.putImageData(image, 0, 0);
  ctx.drawImage(sheet.canvas, 0, 0, width, height, 0, 0, width / ratio, height / ratio);
}

/**
 * On a map a shortcut can be too short to see, so a ring marks its place.
 * @param {Painter} painter
 * @param {Painted} painted
 * @param {ArrayLike<number>} ends
 */
function ringShortEdges({ ctx, unit, style }, { x, y }, ends) {
  for (let i = 0; i < ends.length; i += 2) {
    const [s, t] = [ends[i], ends[i + 1]];
    if (Math.hypot(x[s] - x[t], y[s] - y[t]) > 14 * unit) continue;
    ctx.beginPath();
    ctx.arc((x[s] + x[t]) / 2, (y[s] + y[t]) / 2, (i ? 6 : 9) * unit, 0, TURN);
    Object.assign(ctx, { strokeStyle: style.colours.shortcut, lineWidth: (i ? 1.8 : 2.8) * unit }).stroke();
  }
}

/**
 * The mean distance between vertices, over the part of the pane that has any.
 * @param {Painted} painted
 * @param {number[]} visible
 */
function spacingOf({ x, y, pane }, visible) {
  const cell = Math.max(10, Math.sqrt((pane.width * pane.height) / (visible.length || 1)));
  const columns = Math.ceil(pane.width / cell) + 2;
  const occupied = new Uint8Array(columns * (Math.ceil(pane.height / cell) + 2));
  for (const v of visible) occupied[((y[v] / cell + 1) | 0) * columns + ((x[v] / cell + 1) | 0)] = 1;
  return cell * Math.sqrt(occupied.reduce((sum, one) => sum + one, 0) / (visible.length || 1));
}

/**
 * Markers that fit the room between these vertices.
 * @param {Painter} painter
 * @param {Model} model
 * @param {Painted} painted
 * @param {number[]} vertices
 * @param {ReturnType<dotColours>} colours
 * @param {number} largest
 */
function sized(painter, model, painted, vertices, colours, largest) {
  const gap = typicalGap(vertices.map((v) => ({ x: painted.x[v], y: painted.y[v] })));
  const radius = Math.max(
    2.4 * painter.unit,
    Math.min(largest * painter.unit, (largest > 6 ? 0.42 : 0.3) * gap),
  );
  const { looks, lookOf } = model.layers;
  const [shaped, plain] = [true, false].map((wanted) =>
    vertices.filter((v) => Boolean(looks[lookOf[v]].shape) === wanted),
  );
  const shapedGap = typicalGap(shaped.map((v) => ({ x: painted.x[v], y: painted.y[v] })));
  const shapedRadius = Math.max(radius, Math.min(5 * painter.unit, 0.55 * shapedGap));
  // The grey of dots is too dark behind a name.
  const fills = largest > 6 && !(model.background.tree || model.scale || model.groups) ? null : colours;
  return [
    ...markersOf(painter, model, painted, plain, radius, fills),
    ...markersOf(painter, model, painted, shaped, shapedRadius, fills),
  ];
}

/**
 * Markers for the vertices that have a role, unless very many share it.
 * @param {Painter} painter
 * @param {Model} model
 * @param {Painted} painted
 * @param {number[]} visible
 * @param {ReturnType<dotColours>} colours
 */
function markersInCrowd(painter, model, painted, visible, colours) {
  const { looks, lookOf, notes } = model.layers;
  const byLook = looks.map(() => /** @type {number[]} */ ([]));
  for (const v of visible) if (lookOf[v]) byLook[lookOf[v]].push(v);
  const noted = [...notes.keys()].slice(0, NOTES_IN_A_CROWD).filter((v) => looks[lookOf[v]].shape);
  const chosen = [
    ...new Set([...byLook.filter((vertices) => vertices.length <= MOST_MARKERS).flat(), ...noted]),
  ];
  return sized(painter, model, painted, chosen, colours, 4.5);
}

/**
 * In the radial layout, an edge outside the tree is an arc that bows away from the centre.
 * @param {Painted} painted
 * @param {Polar | null} polar
 * @param {number} u
 * @param {number} v
 * @param {number} [bend]
 */
function courseOf({ x, y }, polar, u, v, bend) {
  const [a, b] = [
    { x: x[u], y: y[u] },
    { x: x[v], y: y[v] },
  ];
  if (!polar || bend) return arc(a, b, bend);
  if (polar.tree.parent[v] === u) return polar.course(v);
  if (polar.tree.parent[u] === v) return polar.course(u).reverse();
  const outwards = (a.x - polar.x) * (b.y - a.y) - (a.y - polar.y) * (b.x - a.x) > 0;
  return arc(a, b, outwards ? ARC_BEND : -ARC_BEND);
}
