"""The working behind one vertex's bounds, recovered from a recorded iteration by the same kernels."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from faom.algorithm.dense import cut, induced_by_members
from faom.algorithm.distances import distances_to
from faom.algorithm.effects import ladder_of, one_effect
from faom.algorithm.network import network_of
from faom.algorithm.records import Iteration
from faom.algorithm.ties import equal
from faom.algorithm.tree import Tree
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


def member_distances(graph: Graph, iteration: Iteration, a: int) -> Floats:
    """D(a, ·) for the member a, in the order of the members."""
    return _working(graph, iteration).between(a).copy()


def weighed_edges(graph: Graph, iteration: Iteration, v: int) -> list[WeighedEdge]:
    """Every edge into another partition that v weighed, largest effect first. A member weighs none."""
    working = _working(graph, iteration)
    forest, shortcuts = working.forest, iteration.shortcuts
    assert shortcuts is not None
    partition, height = forest.partition, forest.height
    if forest.order[partition[v]] == v:
        return []
    neighbours = graph.incident(v)[0]
    edges: list[tuple[int, int, int | None]] = [
        (int(v), t, None) for t in neighbours[partition[neighbours] != partition[v]].tolist()
    ]
    for child in neighbours[iteration.parent[neighbours] == v].tolist():
        edges += [(s, t, child) for s, t, _ in shortcuts[child]]
    ladder, between = working.ladder, working.between(v)
    kept = {(s, t) for s, t, _ in shortcuts[v]}

    def weigh(s: int, t: int, child: int | None) -> WeighedEdge:
        ends, lengths = graph.incident(s)
        length = float(lengths[np.searchsorted(ends, t)])
        around, reach = float(2 * height[v] + between[partition[t]]), float(height[s] + length + height[t])
        effect, v_op, saves = one_effect(ladder, t, around, reach)
        x = 0.0 if equal(around, reach) else around - reach
        return WeighedEdge(s, t, length, child, x, v_op if saves else None, effect, (s, t) in kept)

    return sorted((weigh(*edge) for edge in edges), key=lambda offer: (-offer.effect, not offer.kept))


class _Working:
    """What the kernels knew during an iteration."""

    def __init__(self, graph: Graph, iteration: Iteration) -> None:
        assert iteration.partitions is not None, "A rejected iteration has no partitions."
        net, length = network_of(graph), np.zeros(graph.n)
        tails = np.repeat(np.arange(graph.n, dtype=np.int32), np.diff(graph.offsets))
        upwards = iteration.parent[tails] == graph.neighbours
        length[tails[upwards]] = graph.lengths[upwards]
        tree = Tree(iteration.order, iteration.parent, iteration.distance, length, iteration.cost)
        self.forest = cut(net, tree, len(iteration.partitions.members))
        self.ladder = ladder_of(self.forest)
        self._induced = induced_by_members(net, self.forest)
        self._rows: dict[int, Floats] = {}

    def between(self, v: int) -> Floats:
        """D(C(v), ·)."""
        place = int(self.forest.partition[v])
        if place not in self._rows:
            self._rows[place] = distances_to(self._induced, np.array([place]), Job())
        return self._rows[place]


# A reader asks about many vertices of one iteration in a row.
_working = lru_cache(maxsize=2)(_Working)
