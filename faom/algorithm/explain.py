"""The values behind one vertex's bounds, recomputed from a recorded iteration by the same kernels."""

from typing import NamedTuple

import numpy as np

from faom.algorithm.kernels.csr import csr_of
from faom.algorithm.kernels.dense import induced_by_members, partition_tree
from faom.algorithm.kernels.distances import distances_to_nearest
from faom.algorithm.kernels.effects import build_jump_table, one_effect
from faom.algorithm.kernels.tree import Tree
from faom.algorithm.records import Iteration
from faom.algorithm.ties import equal
from faom.arrays import Floats
from faom.graph import Graph
from faom.parallel import Job


class WeighedEdge(NamedTuple):
    """An edge that a vertex weighed as a shortcut."""

    s: int
    t: int
    length: float
    child: int | None  # the child that handed it up, or None for the vertex's own edge
    x: float
    v_op: int | None  # None if t itself saves nothing
    effect: float
    kept: bool


class Explainer:
    """Answers questions about one iteration. Making it takes O(n + m), so keep it for several vertices."""

    def __init__(self, graph: Graph, iteration: Iteration) -> None:
        assert iteration.partitions and iteration.shortcuts, "A rejected iteration has no partitions."
        self._graph, self._parent, self._shortcuts = graph, iteration.parent, iteration.shortcuts
        csr, length = csr_of(graph), np.zeros(graph.n)
        tails = np.repeat(np.arange(graph.n, dtype=np.int32), np.diff(graph.offsets))
        upwards = iteration.parent[tails] == graph.neighbours
        length[tails[upwards]] = graph.lengths[upwards]
        tree = Tree(iteration.order, iteration.parent, iteration.distance, length, iteration.cost)
        self._forest = partition_tree(csr, tree, len(iteration.partitions.members))
        self._jump_table = build_jump_table(self._forest)
        self._induced = induced_by_members(csr, self._forest)
        self._rows: dict[int, Floats] = {}

    def member_distances(self, a: int) -> Floats:
        """D(C(a), ·), in the order of the members."""
        place = int(self._forest.partition[a])
        if place not in self._rows:
            self._rows[place] = distances_to_nearest(self._induced, np.array([place]), Job())
        return self._rows[place].copy()

    def weighed_edges(self, v: int) -> list[WeighedEdge]:
        """Every edge into another partition that v weighed, largest effect first. A member weighs none."""
        partition, height = self._forest.partition, self._forest.height
        if self._forest.order[partition[v]] == v:
            return []
        neighbours = self._graph.incident(v)[0]
        edges: list[tuple[int, int, int | None]] = [
            (int(v), t, None) for t in neighbours[partition[neighbours] != partition[v]].tolist()
        ]
        for child in neighbours[self._parent[neighbours] == v].tolist():
            edges += [(s, t, child) for s, t, _ in self._shortcuts[child]]
        anchor_distances = self.member_distances(v)
        kept = {(s, t) for s, t, _ in self._shortcuts[v]}

        def weigh(s: int, t: int, child: int | None) -> WeighedEdge:
            ends, lengths = self._graph.incident(s)
            length = float(lengths[np.searchsorted(ends, t)])
            x_plus = float(2 * height[v] + anchor_distances[partition[t]])
            x_minus = float(height[s] + length + height[t])
            effect, v_op, saves = one_effect(self._jump_table, t, x_plus, x_minus)
            x = 0.0 if equal(x_plus, x_minus) else x_plus - x_minus
            return WeighedEdge(s, t, length, child, x, v_op if saves else None, effect, (s, t) in kept)

        return sorted((weigh(*edge) for edge in edges), key=lambda edge: (-edge.effect, not edge.kept))


def member_distances(graph: Graph, iteration: Iteration, a: int) -> Floats:
    """`Explainer.member_distances`, for a single question."""
    return Explainer(graph, iteration).member_distances(a)


def weighed_edges(graph: Graph, iteration: Iteration, v: int) -> list[WeighedEdge]:
    """`Explainer.weighed_edges`, for a single question."""
    return Explainer(graph, iteration).weighed_edges(v)
