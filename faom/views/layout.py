"""Where to draw vertices. Layouts fill the unit square, which is shown twice as wide as it is high."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from faom.arrays import Flags, Floats, Ints
from faom.graph import Graph

SHAPE = np.array([2.0, 1.0])
WORK = 4e7  # pairs of vertices looked at by one layout, which keeps it near a second


def force_layout(n: int, tails: ArrayLike, heads: ArrayLike) -> Floats:
    """Springs between all pairs, each as long as the number of edges between its ends."""
    return shared_layout(n, [(np.arange(n, dtype=np.int32), hop_counts(n, tails, heads))])


def shared_layout(n: int, pictures: Sequence[tuple[Ints, Floats]]) -> Floats:
    """One position a vertex for pictures shown in turn, each given as its vertices and their distances.

    Vertices that are never seen together may share a spot, so each picture can fill the canvas.
    """
    total, seen = np.zeros((n, n)), np.zeros((n, n))
    for vertices, hops in pictures:
        total[np.ix_(vertices, vertices)] += hops / max(hops.mean(), 1e-9)
        seen[np.ix_(vertices, vertices)] += 1
    together = (seen > 0) & ~np.eye(n, dtype=bool)
    target = np.where(seen > 0, total / np.maximum(seen, 1), 1.0)
    points = _relax(_principal_axes(target), target, together, [vertices for vertices, _ in pictures])
    busiest = max(len(vertices) for vertices, _ in pictures)
    return spread(_stretch(_level(points)), together, room_for(busiest))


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


def spread(points: Floats, together: Flags, gap: float, pinned: int = 0) -> Floats:
    """Push apart vertices that are seen together and closer than `gap`. The first `pinned` stay."""
    from scipy.spatial import KDTree

    points = points * SHAPE
    for _ in range(60):
        a, b = KDTree(points).query_pairs(gap, output_type="ndarray").T
        a, b = a[together[a, b]], b[together[a, b]]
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


def _relax(points: Floats, target: Floats, together: Flags, pictures: Sequence[Ints]) -> Floats:
    """Stress majorisation, which also keeps every picture centred."""
    stiffness = (together / np.maximum(target, 1e-3) ** 2).astype(np.float32)
    reach = (stiffness * target).astype(np.float32)
    total = stiffness.sum(1, keepdims=True) + 1e-9
    appearances = np.bincount(np.concatenate(pictures), minlength=len(points))[:, None]
    for _ in range(int(np.clip(WORK / len(points) ** 2, 15, 200))):
        x, y = points.astype(np.float32).T
        push = reach / np.sqrt((x[:, None] - x) ** 2 + (y[:, None] - y) ** 2 + 1e-9)
        pull = stiffness - push
        moved = (np.c_[(pull * x).sum(1), (pull * y).sum(1)] + points * push.sum(1, keepdims=True)) / total
        points = 0.1 * points + 0.9 * moved
        for vertices in pictures:
            points[vertices] -= points[vertices].mean(0) / appearances[vertices]
    return points


def _level(points: Floats) -> Floats:
    """Turn the longest direction to the horizontal."""
    centred = points - points.mean(0)
    return centred @ np.linalg.eigh(centred.T @ centred)[1][:, ::-1]


def _stretch(points: Floats) -> Floats:
    """Fill the unit square, without blowing up a drawing that is nearly a line."""
    span = np.ptp(points, axis=0)
    return 0.5 + (points - points.min(0) - span / 2) / np.maximum(span, max(span.max() / 4, 1e-9))


def tree_layout(order: Sequence[int], parent: dict[int, int]) -> Floats:
    """Levels below the root `order[0]`, or rings around it where the leaves would not fit in a row."""
    leaves = dict.fromkeys(order, 0)
    for v in reversed(order):
        leaves[v] = leaves[v] or 1
        if v in parent:
            leaves[parent[v]] += leaves[v]
    depth: dict[int, int] = {}
    free: dict[int, int] = {}  # the first leaf's place that no child has taken
    middle: dict[int, float] = {}
    for v in order:
        above = parent.get(v)
        depth[v], free[v] = (0, 0) if above is None else (depth[above] + 1, free[above])
        middle[v] = free[v] + leaves[v] / 2
        if above is not None:
            free[above] += leaves[v]
    across = np.array([middle[v] for v in order]) / leaves[order[0]]
    down = np.array([depth[v] for v in order]) / max(*depth.values(), 1)
    if leaves[order[0]] <= 24:
        return np.c_[across, down]
    return 0.5 + down[:, None] ** 0.7 * np.c_[np.cos(2 * np.pi * across), np.sin(2 * np.pi * across)] / 2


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
