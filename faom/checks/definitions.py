"""FAOM's definitions, evaluated by brute force from tables of all distances.

Nothing here uses the kernels' formulas. Every function takes the tree and the k-nearest set as given,
so it serves for any choice among ties.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property

import numpy as np

from faom.algorithm import ties
from faom.arrays import Flags, Floats, Ints
from faom.graph import Graph

MAX_VERTICES = 5_000  # A table of all distances then takes 200 MB.
_SEARCHES_AT_ONCE = 64

Edge = tuple[int, int]
Progress = Callable[[float], None] | None


class TooLarge(Exception):
    """The graph has more than MAX_VERTICES vertices."""


def distance_table(graph: Graph, edges: Flags | None = None, *, progress: Progress = None) -> Floats:
    """Return the n × n distances over the edges that the mask `edges` picks from `graph.edges()`, or all."""
    blocks = _distance_rows(graph, edges, progress)
    first = next(blocks)[1]
    table = np.empty((graph.n, graph.n))
    table[: len(first)] = first
    for sources, rows in blocks:
        table[sources] = rows
    return table


def costs(graph: Graph, edges: Flags | None = None, *, progress: Progress = None) -> Floats:
    """Every vertex's weighted sum of distances over the flagged edges, or over them all."""
    return np.concatenate([rows @ graph.weights for _, rows in _distance_rows(graph, edges, progress)])


def _distance_rows(graph: Graph, edges: Flags | None, progress: Progress) -> Iterator[tuple[Ints, Floats]]:
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import dijkstra

    if graph.n > MAX_VERTICES:
        raise TooLarge
    tails, heads, lengths = graph.edges()
    used = slice(None) if edges is None else edges
    matrix = csr_array((lengths[used], (tails[used], heads[used])), shape=(graph.n, graph.n))
    for first in range(0, graph.n, _SEARCHES_AT_ONCE):
        if progress:
            progress(first / graph.n)
        sources = np.arange(first, min(first + _SEARCHES_AT_ONCE, graph.n), dtype=np.int32)
        yield sources, dijkstra(matrix, directed=False, indices=sources)


def tree_edges(graph: Graph, parent: Ints) -> Flags:
    tails, heads, _ = graph.edges()
    return (parent[tails] == heads) | (parent[heads] == tails)


def valid_parents(graph: Graph, distance: Floats, v: int) -> list[int]:
    """The neighbours through which a shortest path reaches v."""
    neighbours, lengths = graph.incident(v)
    return neighbours[ties.equal(distance[neighbours] + lengths, np.full(len(lengths), distance[v]))].tolist()


def settle(graph: Graph, v0: int, distance: Floats) -> tuple[list[int], Ints]:
    """The settle order and the parents that the tie rule asks for, given the true distances."""
    rank = ties.rank(graph)
    parent = np.full(graph.n, -1, np.int32)
    ways = [valid_parents(graph, distance, v) for v in range(graph.n)]
    settled, reached = np.zeros(graph.n, bool), np.zeros(graph.n, bool)
    order = [v0]
    while len(order) < graph.n:
        settled[order[-1]] = True
        for u in graph.incident(order[-1])[0].tolist():
            reached[u] |= order[-1] in ways[u]
        waiting = np.flatnonzero(reached & ~settled)
        nearest = waiting[ties.equal(distance[waiting], distance[waiting].min())]
        v = int(nearest[np.argmin(rank[nearest])])
        parent[v] = min((u for u in ways[v] if settled[u]), key=rank.__getitem__)
        order.append(v)
    return order, parent


class DenseGraph:
    """A tree and the edges among a set of members. `order` lists parents before their children."""

    def __init__(
        self, graph: Graph, order: Sequence[int], parent: Ints, member: Flags, *, progress: Progress = None
    ) -> None:
        self.graph, self.order, self.parent, self.member = graph, order, parent, member
        self.progress = progress
        self.anchor = np.arange(graph.n, dtype=np.int32)
        self.children: list[list[int]] = [[] for _ in order]
        for v in order[1:]:
            self.children[parent[v]].append(v)
            if not member[v]:
                self.anchor[v] = self.anchor[parent[v]]
        self.partition = {a: np.flatnonzero(self.anchor == a) for a in np.flatnonzero(member).tolist()}

    @cached_property
    def distance(self) -> Floats:
        tails, heads, _ = self.graph.edges()
        edges = tree_edges(self.graph, self.parent) | (self.member[tails] & self.member[heads])
        return distance_table(self.graph, edges, progress=self.progress)

    @cached_property
    def costs(self) -> Floats:
        return self.distance @ self.graph.weights

    def weights_below(self, *, within_partition: bool) -> Floats:
        """The weight of each vertex with its descendants."""
        below = self.graph.weights.copy()
        for v in reversed(self.order[1:]):
            if not (within_partition and self.member[v]):
                below[self.parent[v]] += below[v]
        return below

    def length(self, edge: Edge) -> float | None:
        """The length of an edge of the whole graph, or None if there is no such edge."""
        neighbours, lengths = self.graph.incident(edge[0])
        place = neighbours.searchsorted(edge[1])
        return float(lengths[place]) if place < len(neighbours) and neighbours[place] == edge[1] else None

    def own_edges(self, v: int) -> list[Edge]:
        """The edges from v into other partitions."""
        neighbours = self.graph.incident(v)[0]
        return [(v, t) for t in neighbours[self.anchor[neighbours] != self.anchor[v]].tolist()]

    def savings(self, v: int, edge: Edge, targets: Sequence[int] | np.ndarray) -> Floats:
        """How much shorter the route v → s → t → u is than the old one, for each target u."""
        s, t = edge
        old = self.distance[v, targets]
        new = self.distance[v, s] + self.length(edge) + self.distance[t, targets]
        return np.where(ties.equal(old, new), 0.0, old - new)

    def by_partition(self, edges: Iterable[Edge]) -> dict[int, list[Edge]]:
        """Edges grouped by the anchor of their far end."""
        groups: dict[int, list[Edge]] = {}
        for edge in edges:
            groups.setdefault(int(self.anchor[edge[1]]), []).append(edge)
        return groups


def restricted_effect(dense: DenseGraph, v: int, edge: Edge) -> float:
    """The weighted positive savings that an edge brings v, over the partition of its far end."""
    targets = dense.partition[dense.anchor[edge[1]]]
    return float(np.maximum(dense.savings(v, edge, targets), 0.0) @ dense.graph.weights[targets])


def best_edge(effects: dict[Edge, float], rank: Ints) -> Edge:
    """The edge of the largest effect, with ties decided by the rank of s and then of t."""
    best = max(effects.values())
    tied = (edge for edge, effect in effects.items() if ties.equal(effect, best))
    return min(tied, key=lambda edge: (rank[edge[0]], rank[edge[1]]))


def kept_shortcuts(dense: DenseGraph) -> list[dict[Edge, float]]:
    """Each vertex's shortcuts with their effects, chosen from the leaves upwards by the tie rule."""
    rank = ties.rank(dense.graph)
    kept: list[dict[Edge, float]] = [{} for _ in dense.order]
    for done, v in enumerate(reversed(dense.order)):
        if dense.progress:
            dense.progress(done / dense.graph.n)
        if dense.member[v]:
            continue
        inherited = [edge for child in dense.children[v] for edge in kept[child]]
        for rivals in dense.by_partition(dense.own_edges(v) + inherited).values():
            effects = {edge: restricted_effect(dense, v, edge) for edge in rivals}
            edge = best_edge(effects, rank)
            if effects[edge] > 0:
                kept[v][edge] = effects[edge]
    return kept
