"""Which vertices and edges a still picture of a graph shows, and where."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from faom.algorithm.records import Iteration
from faom.algorithm.search import iteration_at
from faom.arrays import Floats
from faom.graph import Graph
from faom.text import counted, shortened
from faom.views.layout import SHAPE, coordinates, force_layout
from faom.workspace.model import Workspace

Numbers = NDArray[np.integer]

WHOLE = 300  # the most vertices laid out whole
BRANCHES = 80  # drawn of a larger graph's shortest-path tree
WANTED = 300  # further vertices drawn because the caller asks for them
MAP_POINTS = 2_500
MAP_LINES = 25_000
MAP_INK = 220  # the total length of a map's lines, in diagonals: more would fill the picture


@dataclass(frozen=True, eq=False)
class Sketch:
    """Points for some vertices, and lines as (count, 2 ends, 2 coordinates) arrays. y runs upwards."""

    vertices: Numbers
    points: Floats
    lines: Floats
    note: str = ""  # what is left out
    paths: Floats = field(default_factory=lambda: np.empty((0, 2, 2)))  # lines that stand for many edges


def sketch(graph: Graph, wanted: Numbers) -> Sketch:
    """The whole graph if it is small, else its map, else its busiest routes from the first vertex wanted."""
    if graph.positions is not None:
        return _map(graph, wanted)
    if graph.n <= WHOLE:
        return _whole(graph)
    return _trunk(graph, wanted)


def as_arranged(workspace: Workspace) -> Graph:
    """The graph, with the visitor's positions as its coordinates if every vertex has been given one."""
    graph = workspace.graph
    if len(workspace.positions) < graph.n or not workspace.positions.keys() >= set(graph.names):
        return graph
    points = np.array([workspace.positions[name] for name in graph.names]) * SHAPE * [1, -1]
    return Graph(graph.labels, *graph.edges(), graph.weights, points)


def _hub(graph: Graph) -> int:
    return int(np.diff(graph.offsets).argmax())


def _of(shown: int, total: int, thing: str) -> str:
    return f"{shown:,} of {counted(total, thing)}"


def _whole(graph: Graph) -> Sketch:
    tails, heads, lengths = graph.edges()
    budget, note = max(300, 2 * graph.n), ""
    if graph.m > budget:
        parent = iteration_at(graph, _hub(graph), 1).parent
        off_tree = (parent[tails] != heads) & (parent[heads] != tails)
        shuffled = np.random.default_rng(0).random(graph.m)
        shown = np.lexsort((shuffled, lengths, off_tree))[: max(120, 3 * graph.n // 2)]
        tails, heads = tails[shown], heads[shown]
        note = f"Drawn: {_of(len(shown), graph.m, 'edge')}, a spanning tree and the shortest others."
    points = force_layout(graph.n, tails, heads) * SHAPE
    return Sketch(np.arange(graph.n), points, points[np.column_stack([tails, heads])], note)


def _busiest(tree: Iteration) -> Numbers:
    """The vertices with most weight below them. Of long unbranched paths, only a few vertices stay."""
    assert tree.partitions is not None
    ranked = tree.order[np.argsort(-tree.partitions.weight[tree.order], kind="stable")]
    branches_off = np.ones(len(ranked), bool)
    branches_off[np.unique(tree.parent[ranked], return_index=True)[1]] = False
    busiest = ranked[np.cumsum(branches_off) < BRANCHES]
    if len(busiest) <= 2 * BRANCHES:
        return busiest
    stays = np.bincount(tree.parent[busiest[1:]], minlength=len(ranked))[busiest] != 1
    stays[:: len(busiest) // 20] = True
    return busiest[stays]


def _trunk(graph: Graph, wanted: Numbers) -> Sketch:
    """The main branches of a shortest-path tree."""
    root = int(wanted[0]) if len(wanted) else _hub(graph)
    tree = iteration_at(graph, root, 1)
    trunk = _busiest(tree)
    vertices = np.concatenate([trunk, wanted[~np.isin(wanted, trunk)][:WANTED]])
    place = np.full(graph.n, -1)
    place[vertices] = np.arange(len(vertices))
    drawn_above = np.where(place >= 0, np.arange(graph.n), tree.parent)
    while (place[drawn_above] < 0).any():
        drawn_above = drawn_above[drawn_above]
    children = vertices[vertices != root]
    parents = tree.parent[children]
    ends = np.column_stack([place[children], place[drawn_above[parents]]])
    points = force_layout(len(vertices), ends[:, 0], ends[:, 1]) * SHAPE
    direct = place[parents] >= 0
    note = (
        f"Drawn: {_of(len(vertices), graph.n, 'vertex')}, along the busiest shortest paths from "
        f"{shortened(graph.names[root], 30)}.\nAll other edges are left out."
    ) + ("" if direct.all() else " A dashed line is a path.")
    return Sketch(vertices, points, points[ends[direct]], note, points[ends[~direct]])


def _cells(points: Floats, across: float) -> tuple[Numbers, Numbers]:
    """Lay a square grid over the points. Gives one point for each occupied cell, and each point's cell."""
    side = (np.ptp(points, axis=0).max() or 1.0) / across
    column, row = ((points - points.min(axis=0)) / side).astype(np.int64).T
    _, first, cell = np.unique(column * (int(across) + 2) + row, return_index=True, return_inverse=True)
    return first, cell


def _spread(points: Floats, among: Numbers, most: int) -> Numbers:
    """At most `most` of the vertices, spread evenly over the map."""
    across = 4 * most**0.5
    while len(among) > most:
        among = among[_cells(points[among], across)[0]]
        across /= 1.2
    return among


def _map_lines(graph: Graph, points: Floats) -> tuple[Floats, str]:
    tails, heads, _ = graph.edges()
    places, across, note = points, 900.0, ""
    while len(tails) > MAP_LINES:
        first, cell = _cells(places, across)
        low, high = np.minimum(cell[tails], cell[heads]), np.maximum(cell[tails], cell[heads])
        pairs = np.sort((low * len(first) + high)[low != high])
        tails, heads = np.divmod(pairs[np.diff(pairs, prepend=-1) > 0], len(first))
        places, across = places[first], across / 1.5
        note = f"A simplified map of {counted(graph.m, 'edge')}: places close together are merged. "
    spans = np.hypot(*(places[tails] - places[heads]).T)
    order = np.argsort(spans, kind="stable")
    shown = order[np.cumsum(spans[order]) <= MAP_INK * np.hypot(*np.ptp(points, axis=0))]
    if len(shown) < len(order):
        note += f"The longest {_of(len(order) - len(shown), len(order), 'line')} are left out."
    return places[np.column_stack([tails[shown], heads[shown]])], note.strip()


def _map(graph: Graph, wanted: Numbers) -> Sketch:
    points = coordinates(graph)
    points = (points - points.min(axis=0)) / (np.ptp(points, axis=0).max() or 1.0)
    lines, note = _map_lines(graph, points)
    vertices: Numbers = np.arange(graph.n)
    if graph.n > MAP_POINTS:
        asked = np.union1d(wanted[:WANTED], _spread(points, wanted, MAP_POINTS // 2))
        vertices = np.union1d(asked, _spread(points, vertices, MAP_POINTS - len(asked)))
        note += f"\nDots: {_of(len(vertices), graph.n, 'vertex')}, spread over the map."
    return Sketch(vertices, points[vertices], lines, note.strip())
