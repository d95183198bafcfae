// Every vertex and tree edge of a large graph, as pixels.

import { NO_COLOUR, isDark, mix, mixed, rgbOf, vertexColours } from "./colours.js";
import { Polar, sweepOf } from "./curves.js";
import { inTree } from "./model.js";
import { pixelOf } from "./raster.js";

const DIMMED = 0.62; // how far a dimmed vertex's colour goes towards the page's
const OUTSIDE = 0.45; // and that of a vertex outside the k-nearest set, while the set is the subject
const COVERAGE = 0.5; // of the area that the thinnest edges aim to darken
const MEMBER_ALPHA = 0.3; // added to a member's edge, which must show however crowded it is
const TRUNK_WIDTH = 3.6; // pixels added to an edge that carries all the weight
const GLIDING_EDGES = 50_000; // With more, only the dots are drawn while they glide.

/** @typedef {Pick<import("./raster.js").Raster, "line" | "dot">} Raster */

/**
 * Each vertex's place in a palette, whatever the background. Place NO_COLOUR is the plain colour.
 * @param {Painter} painter @param {Model} model
 */
export function dotColours(painter, model) {
  const own = vertexColours(painter, model);
  const palette = own?.palette ?? [];
  // The palette of groups is pale, for markers with labels. Thin lines on a light page need it darker.
  if (model.groups && !isDark(rgbOf(painter, "page")))
    palette.forEach((rgb, i) => (palette[i] = mix(rgb, [0, 0, 0], 0.1)));
  const blue = !own && (model.background.tree || model.view.background === "overview");
  palette[NO_COLOUR] = blue
    ? mixed(painter, "tree", "page", model.background.members ? OUTSIDE : 0)
    : mixed(painter, "text", "page", own ? 0.68 : 0.45);
  return { index: own?.index ?? new Uint8Array(model.place.length).fill(NO_COLOUR), palette };
}

/**
 * Each vertex's pixel value, with its role's fill and any dimming.
 * @param {Painter} painter
 * @param {Model} model
 * @param {ReturnType<dotColours>} colours
 */
function pixelColours(painter, { layers: { looks, lookOf } }, { index, palette }) {
  const page = rgbOf(painter, "page");
  const [plain, dimmed] = [0, DIMMED].map((share) =>
    Int32Array.from(palette, (rgb) => (rgb ? pixelOf(mix(rgb, page, share)) : 0)),
  );
  const fills = looks.map(({ fill, shape, priority }) =>
    fill && fill !== "page" && shape !== "square" && !(priority > 1) ? pixelOf(rgbOf(painter, fill)) : -1,
  );
  const tables = looks.map(({ alpha }) => (alpha < 1 ? dimmed : plain));
  const pixels = new Int32Array(lookOf.length);
  for (let v = 0; v < pixels.length; v++)
    pixels[v] = fills[lookOf[v]] < 0 ? tables[lookOf[v]][index[v]] : fills[lookOf[v]];
  return pixels;
}

/**
 * @param {Raster} raster
 * @param {Painter} painter
 * @param {Model} model
 * @param {Painted} painted
 * @param {{ polar: Polar | null, spacing: number, gliding: boolean, colours: ReturnType<dotColours>, dots:
 *   boolean }} how `spacing` is the usual distance between vertices on screen, and `polar` curves the tree's
 *   edges.
 */
export function paintLinesAndDots(
  raster,
  painter,
  model,
  painted,
  { polar, spacing, gliding, colours, dots },
) {
  const { view, layers, place, added } = model;
  const { order } = view.tree;
  const { x, y } = painted;
  const { unit } = painter;
  const pixels = pixelColours(painter, model, colours);
  const room = Math.min(1, spacing / (14 * unit));

  if (!gliding || order.length <= GLIDING_EDGES) {
    const { tails, heads } = view.graph;
    const [grey, alpha] = [
      pixelOf(rgbOf(painter, "text")),
      model.background.edges === "edge" || painter.projected ? 0.4 : layers.dim ? 0.12 : 0.2,
    ];
    for (let e = 0; e < (model.showsUnusedEdges ? tails.length : 0); e++) {
      const u = tails[e];
      const v = heads[e];
      if (!inTree(view.tree, u, v))
        raster.line(x[u], y[u], x[v], y[v], (0.5 + 0.6 * room) * unit, grey, alpha);
    }
    paintTree(raster, painter, model, painted, pixels, polar, room);
    const [green, strength] = [
      pixelOf(rgbOf(painter, "dense")),
      Math.max(0.1, Math.min(1, 9 / Math.sqrt(added.length))),
    ];
    for (let i = 0; i < added.length; i += 2) {
      raster.line(
        x[added[i]],
        y[added[i]],
        x[added[i + 1]],
        y[added[i + 1]],
        (0.8 + 1.2 * strength) * unit,
        green,
        strength,
      );
    }
  }

  const radius = Math.max(0.55, Math.min(2.6, (polar ? 0.24 : 0.15) * (spacing / unit))) * unit;
  const dotAlpha = Math.max(0.15, Math.min(1, (spacing / 2.6) ** 1.5));
  const isLit = layers.looks.map(({ alpha }) => layers.dim && alpha === 1);
  for (let v = 0; v < (dots ? place.length : 0); v++)
    if (!isLit[layers.lookOf[v]]) raster.dot(x[v], y[v], radius, pixels[v], dotAlpha);
  for (let v = 0; v < (dots && layers.dim ? place.length : 0); v++) {
    if (isLit[layers.lookOf[v]])
      raster.dot(x[v], y[v], radius + (place.length > 50_000 ? 0.5 : 1.2) * unit, pixels[v], 1);
  }
}

/**
 * The far edges go first, so that the main branches lie on top.
 * @param {Raster} raster @param {Painter} painter @param {Model} model @param {Painted} painted
 * @param {Int32Array} pixels @param {Polar | null} polar @param {number} room from 0 in a crowd to 1
 */
function paintTree(
  raster,
  painter,
  { view, background, groups, layers },
  { x, y, pane },
  pixels,
  polar,
  room,
) {
  const { order, parent, thickness } = view.tree;
  const { unit } = painter;
  const thin = (0.6 + 0.6 * room) * unit;
  const trunk = ((background.tree || !view.points ? TRUNK_WIDTH : 0) * unit) / 255;
  const leafAlpha = Math.max(0.03, Math.min(0.95, COVERAGE / (thin * lineDensity(view.tree, x, y, pane))));
  const { fans, sweeps } = edgesOf(view.tree);
  const link = pixelOf(mixed(painter, "text", "page", layers.dim ? 0.7 : 0.35));
  const links = background.partitions && groups ? view.k : 0; // Edges between members lie in no partition.
  const members = background.members ? view.k : 0;
  const curve = Polar.buffer();
  for (let i = order.length - 1; i > 0; i--) {
    const v = order[i];
    const p = parent[v];
    const sweep = polar ? polar.rx * sweeps[i] : 0;
    const margin = sweep + 4;
    if (Math.max(x[v], x[p]) < -margin || Math.min(x[v], x[p]) > pane.width + margin) continue;
    if (Math.max(y[v], y[p]) < -margin || Math.min(y[v], y[p]) > pane.height + margin) continue;
    const colour = i < links ? link : pixels[v];
    const width = thin + trunk * thickness[v];
    const weight = thickness[v] / 64;
    const alpha = Math.min(1, leafAlpha * fans[i] + weight * weight + (i < members ? MEMBER_ALPHA : 0));
    if (sweep < 3) {
      raster.line(x[p], y[p], x[v], y[v], width, colour, alpha);
    } else {
      const count = polar.trace(v, curve);
      for (let j = 2; j < 2 * count; j += 2)
        raster.line(curve[j - 2], curve[j - 1], curve[j], curve[j + 1], width, colour, alpha);
    }
    if (width > 2) raster.dot(x[v], y[v], width / 2, colour, alpha);
  }
}

/**
 * About how many pixels of tree edge there are to a pixel of the graph's area.
 * @param {TreeData} tree
 * @param {Float32Array} x
 * @param {Float32Array} y
 * @param {Pane} pane
 */
function lineDensity({ order, parent }, x, y, { width, height }) {
  const stride = 1 + (order.length >> 11);
  const within = (/** @type {number} */ value, /** @type {number} */ size) =>
    Math.max(0, Math.min(size, value));
  let total = 0;
  for (let i = 1; i < order.length; i += stride) {
    const [v, p] = [order[i], parent[order[i]]];
    const [across, down] = [
      within(x[v], width) - within(x[p], width),
      within(y[v], height) - within(y[p], height),
    ];
    if ((across || x[v] === x[p]) && (down || y[v] === y[p])) total += Math.hypot(across, down);
  }
  return (total * stride) / Math.min(width, height) ** 2;
}

/** @type {WeakMap<TreeData, { fans: Float32Array, sweeps: Float32Array }>} */
const edges = new WeakMap();

/**
 * For the edge to each vertex, in settle order: how far it fades as one of a hub's fan, which would otherwise
 * be solid, and how far it runs sideways in the radial layout, in radii.
 * @param {TreeData} tree
 */
function edgesOf(tree) {
  if (!edges.has(tree)) {
    const { order, parent } = tree;
    const children = new Int32Array(parent.length);
    const [fans, sweeps] = [new Float32Array(order.length), new Float32Array(order.length)];
    for (let i = 1; i < order.length; i++) children[parent[order[i]]]++;
    for (let i = 1; i < order.length; i++) {
      fans[i] = Math.min(1, Math.sqrt(12 / children[parent[order[i]]]));
      sweeps[i] = sweepOf(tree, order[i]);
    }
    edges.set(tree, { fans, sweeps });
  }
  return edges.get(tree);
}
