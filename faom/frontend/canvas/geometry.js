// Where vertices are, in a plane 2 wide and 1 high, and where they go on screen.

export const TURN = 2 * Math.PI;
export const RADIAL_CENTRE = { x: 1, y: 0.5 };
export const RADIAL_RADIUS = 0.5;
const UPRIGHT = 1.6; // width ÷ height of a canvas, below which a small graph may be stretched
const TALLEST = 1.8;
const SPARE_ROW = 12; // places below the picture, for vertices that have no position

/**
 * @param {View} view
 * @param {number} stretch how much wider than high a radial layout is
 * @param {number} [tallness] from `tallnessOf`
 * @returns {Geometry}
 */
export function geometryOf({ graph, tree, points, placed }, stretch, tallness = 1) {
  const [n, solved] = [graph.names.length, tree.order.length];
  const xy = new Float32Array(2 * n);
  for (let v = 0; v < solved; v++) {
    const [r, angle] = [RADIAL_RADIUS * tree.radius[v], TURN * tree.angle[v]];
    xy[2 * v] = points ? 2 * points[2 * v] : RADIAL_CENTRE.x + stretch * r * Math.cos(angle);
    xy[2 * v + 1] = points ? points[2 * v + 1] : RADIAL_CENTRE.y + r * Math.sin(angle);
  }
  for (let v = solved; v < n; v++) xy.set([(2 * ((v - solved + 1) % SPARE_ROW)) / SPARE_ROW, 1.1], 2 * v);
  if (points && Object.keys(placed ?? {}).length) {
    graph.names.forEach(
      (name, v) => Object.hasOwn(placed, name) && xy.set([2 * placed[name][0], placed[name][1]], 2 * v),
    );
  }
  for (let i = 1; i < (tallness === 1 ? 0 : xy.length); i += 2) xy[i] *= tallness;
  return { xy, stretch: points ? null : stretch, tallness };
}

/**
 * How far to stretch a small, wide graph downwards, so that it fills the canvas of a phone or a tablet.
 * @param {Model} model @param {number} width @param {number} height
 */
export function tallnessOf({ view: { points }, small }, width, height) {
  if (!small || width > UPRIGHT * height) return 1;
  const { left, right, top, bottom } = boxAround(points);
  const wanted = (0.85 * (height / width) * 2 * (right - left)) / (bottom - top || 1);
  return Math.max(1, Math.min(TALLEST, wanted));
}

/**
 * The box around some vertices, or all.
 * @param {Float32Array} xy
 * @param {ArrayLike<number>} [vertices]
 * @returns {Box}
 */
export function boxAround(xy, vertices) {
  const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  for (let i = 0; i < (vertices?.length ?? xy.length / 2); i++) {
    const v = vertices ? vertices[i] : i;
    box.left = Math.min(box.left, xy[2 * v]);
    box.right = Math.max(box.right, xy[2 * v]);
    box.top = Math.min(box.top, xy[2 * v + 1]);
    box.bottom = Math.max(box.bottom, xy[2 * v + 1]);
  }
  return box;
}

/**
 * The box, grown about its centre to at least this size.
 * @param {Box} box
 * @param {number} width
 * @param {number} height
 */
export function atLeast({ left, right, top, bottom }, width, height) {
  const [across, down] = [Math.max(0, width - (right - left)) / 2, Math.max(0, height - (bottom - top)) / 2];
  return { left: left - across, right: right + across, top: top - down, bottom: bottom + down };
}

/**
 * A pane that shows a box as large as the margins, in pixels, allow.
 * @param {Box} box
 * @param {{ x: number, y: number, width: number, height: number }} area
 * @param {Point} margin
 * @returns {Pane}
 */
export function paneAround(box, area, margin) {
  const across = Math.max(area.width - 2 * margin.x, 20) / (box.right - box.left);
  const scale = Math.min(across, Math.max(area.height - 2 * margin.y, 20) / (box.bottom - box.top));
  return centredOn({ x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 }, area, scale);
}

/**
 * @param {Point} centre
 * @param {{ x: number, y: number, width: number, height: number }} area
 * @param {number} scale
 * @returns {Pane}
 */
export function centredOn(centre, area, scale) {
  return { ...area, scale, x0: area.width / 2 - scale * centre.x, y0: area.height / 2 - scale * centre.y };
}

/**
 * Each vertex's pixel within a pane.
 * @param {Float32Array} xy
 * @param {Pane} pane
 */
export function project(xy, { x0, y0, scale }) {
  const [x, y] = [new Float32Array(xy.length / 2), new Float32Array(xy.length / 2)];
  for (let v = 0; v < x.length; v++) {
    x[v] = x0 + scale * xy[2 * v];
    y[v] = y0 + scale * xy[2 * v + 1];
  }
  return { x, y };
}

/**
 * A short but not unusual distance from a point to its nearest.
 * @param {Point[]} points
 */
export function typicalGap(points) {
  const sample = points.filter((_, i) => i % Math.ceil(points.length / 120) === 0);
  const nearest = sample.map((a) => {
    let least = Infinity;
    for (const b of points) if (a !== b) least = Math.min(least, (a.x - b.x) ** 2 + (a.y - b.y) ** 2);
    return Math.sqrt(least);
  });
  return nearest.sort((a, b) => a - b)[Math.floor(nearest.length * 0.4)] ?? Infinity;
}
