"""Where to draw vertices. Layouts fill the unit square, which is shown twice as wide as it is high."""

import numpy as np
from numpy.typing import ArrayLike

from faom.arrays import Flags, Floats, Ints
from faom.graph import Graph

SHAPE = np.array([2.0, 1.0])
WORK = 4e7  # pairs of vertices looked at by one layout, which keeps it near a second


def force_layout(n: int, tails: ArrayLike, heads: ArrayLike) -> Floats:
    """Springs between all pairs, each as long as the number of edges between its ends."""
    hops = hop_counts(n, tails, heads)
    target = hops / max(hops.mean(), 1e-9)
    return spread(_stretch(_level(_relax(_principal_axes(target), target))), room_for(n))


def hop_counts(n: int, tails: ArrayLike, heads: ArrayLike) -> Floats:
    """The number of edges between every two vertices; one more than the most where there is no path."""
    from scipy.sparse import csgraph, csr_array

    ends = np.asarray(tails, np.int32), np.asarray(heads, np.int32)
    links = csr_array((np.ones(len(ends[0])), ends), shape=(n, n))
    hops = csgraph.shortest_path(links, "D", directed=False, unweighted=True)
    return np.where(np.isfinite(hops), hops, hops[np.isfinite(hops)].max() + 1)


def room_for(count: int) -> float:
    """The gap to keep between so many vertices."""
    return min(0.25, 1.15 / count**0.5)


def spread(points: Floats, gap: float, pinned: int = 0) -> Floats:
    """Push apart vertices that are closer than `gap`. The first `pinned` stay."""
    from scipy.spatial import KDTree

    points = points * SHAPE
    for _ in range(60):
        a, b = KDTree(points).query_pairs(gap, output_type="ndarray").T
        apart = points[a] - points[b] + 1e-6 * np.c_[np.cos(a), np.sin(a)]
        push = apart * (gap / np.linalg.norm(apart, axis=1, keepdims=True) - 1) * 0.3
        moves = np.zeros_like(points)
        np.add.at(moves, a, push)
        np.add.at(moves, b, -push)
        points[pinned:] = np.clip(points + moves, 0, SHAPE)[pinned:]
    return points / SHAPE


def _principal_axes(target: Floats) -> Floats:
    """A first guess by scaling against a few pivots (Brandes and Pich), shaken so that twins can part."""
    random = np.random.default_rng(0)
    squares = target[:, random.permutation(len(target))[:60]] ** 2
    centred = squares - squares.mean(0) - squares.mean(1, keepdims=True) + squares.mean()
    axes, sizes, _ = np.linalg.svd(np.c_[centred, np.zeros(len(target))], full_matrices=False)
    points = axes[:, :2] * np.sqrt(sizes[:2])
    return points / max(points.std(), 1e-9) / 2 + random.normal(0, 0.02, (len(target), 2))


def _relax(points: Floats, target: Floats) -> Floats:
    """Stress majorisation, which also keeps the drawing centred."""
    stiffness = (~np.eye(len(points), dtype=bool) / np.maximum(target, 1e-3) ** 2).astype(np.float32)
    reach = (stiffness * target).astype(np.float32)
    total = stiffness.sum(1, keepdims=True) + 1e-9
    for _ in range(int(np.clip(WORK / len(points) ** 2, 15, 200))):
        x, y = points.astype(np.float32).T
        push = reach / np.sqrt((x[:, None] - x) ** 2 + (y[:, None] - y) ** 2 + 1e-9)
        pull = stiffness - push
        moved = (np.c_[(pull * x).sum(1), (pull * y).sum(1)] + points * push.sum(1, keepdims=True)) / total
        points = 0.1 * points + 0.9 * moved
        points -= points.mean(0)
    return points


def _level(points: Floats) -> Floats:
    """Turn the longest direction to the horizontal."""
    centred = points - points.mean(0)
    return centred @ np.linalg.eigh(centred.T @ centred)[1][:, ::-1]


def _stretch(points: Floats) -> Floats:
    """Fill the unit square, without blowing up a drawing that is nearly a line."""
    span = np.ptp(points, axis=0)
    return 0.5 + (points - points.min(0) - span / 2) / np.maximum(span, max(span.max() / 4, 1e-9))


def level_layout(order: Ints, parent: Ints) -> Floats:
    """A tree in levels below its root `order[0]`, with its leaves evenly spaced."""
    leaves, depth, middle = np.zeros((3, len(order)))
    for v in order[::-1]:
        leaves[v] = leaves[v] or 1
        if parent[v] >= 0:
            leaves[parent[v]] += leaves[v]
    free = np.zeros(len(order))  # the first leaf's place that no child has taken
    for v in order:
        if parent[v] >= 0:
            depth[v], free[v] = depth[parent[v]] + 1, free[parent[v]]
            free[parent[v]] += leaves[v]
        middle[v] = free[v] + leaves[v] / 2
    return np.c_[middle / leaves[order[0]], depth / max(depth.max(), 1)]


def coordinates(graph: Graph) -> Floats:
    """The graph's own coordinates, y upwards, with each unknown one put near its placed neighbours."""
    assert graph.positions is not None
    points = graph.positions.copy()
    known = np.isfinite(points.sum(axis=1))
    (west, south), (east, north) = points[known].min(0), points[known].max(0)
    if _looks_geographic(west, south, east, north):
        points[:, 0] *= np.cos(np.radians((south + north) / 2))
    if not known.all():
        _place_unknown(graph, points, known, max(east - west, north - south) or 1.0)
    return points


def _looks_geographic(west: float, south: float, east: float, north: float) -> bool:
    """Degrees, as opposed to a drawing's own units, which start near their origin."""
    in_range = west >= -180 and east <= 180 and south >= -85 and north <= 85
    return in_range and min(abs(south), abs(north)) > (north - south) / 2 and south * north > 0


def _place_unknown(graph: Graph, points: Floats, known: Flags, size: float) -> None:
    from scipy.sparse import csgraph, csr_array

    links = csr_array((np.ones(2 * graph.m), graph.neighbours, graph.offsets), shape=(graph.n, graph.n))
    _, _, nearest = csgraph.dijkstra(
        links, indices=np.flatnonzero(known), min_only=True, return_predecessors=True
    )
    points[~known] = points[nearest[~known]]
    angle = 2.4 * np.flatnonzero(~known)
    aside = np.c_[np.cos(angle), np.sin(angle)] * size * 0.25 / graph.n**0.5
    rows = links[~known]
    for _ in range(8):
        points[~known] = rows @ points / rows.sum(axis=1)[:, None] + aside / 2
    points[~known] += aside


def letterbox(points: Floats) -> Floats:
    """Coordinates fitted into the unit square, y downwards, so that they keep their shape on screen."""
    span = np.ptp(points, axis=0)
    centred = (points - points.min(0) - span / 2) * [1, -1]
    return 0.5 + centred / ((span / SHAPE).max() or 1.0) / SHAPE
