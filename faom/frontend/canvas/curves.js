// The course of an edge on screen: straight, or bowed around a vertex that is in its way.

const BOW = 3.6; // how far a curve's control point lies from the straight line, in radii of the obstacle

// The point at t, from 0 to 1, of the curve from spot a to spot b.
export function pointOn(a, b, t, via = controlOf(a, b)) {
  const mix = (axis) => (1 - t) ** 2 * a[axis] + 2 * t * (1 - t) * via[axis] + t ** 2 * b[axis];
  return { x: mix("x"), y: mix("y") };
}

// `bend` is the control point's distance from the straight line, as a share of that line's length.
export function controlOf(a, b, bend = a.bends?.get(b) ?? 0) {
  return { x: (a.x + b.x) / 2 + (b.y - a.y) * bend, y: (a.y + b.y) / 2 - (b.x - a.x) * bend };
}

// How far a point is from the edge between two spots.
export function offEdge(a, b, point) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const t = Math.max(
    0,
    Math.min(1, ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1)),
  );
  const nearest = pointOn(a, b, t);
  return Math.hypot(nearest.x - point.x, nearest.y - point.y);
}

// An edge through a third vertex would read as two edges, so it bows to the other side.
export function bowEdges(spots, edges) {
  for (const [u, v] of edges) {
    const [a, b] = [spots.get(u), spots.get(v)];
    const length = Math.hypot(b.x - a.x, b.y - a.y);
    const obstacle = [...spots.values()].find(
      (spot) => spot !== a && spot !== b && offEdge(a, b, spot) < spot.r,
    );
    if (!obstacle || length < 4 * obstacle.r) continue;
    const side = (obstacle.x - a.x) * (b.y - a.y) - (obstacle.y - a.y) * (b.x - a.x) > 0 ? -1 : 1;
    const bend = (side * BOW * obstacle.r) / length;
    (a.bends ??= new Map()).set(b, bend);
    (b.bends ??= new Map()).set(a, -bend);
  }
}
