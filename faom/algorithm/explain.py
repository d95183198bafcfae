"""The working behind one vertex's bounds, recovered from a recorded iteration by the same kernels."""

from typing import NamedTuple

import numpy as np

from faom.algorithm.dense import Forest, cut, induced_by_members
from faom.algorithm.network import NOBODY, network_of
from faom.algorithm.records import Iteration
from faom.algorithm.shortcuts import ladder_of, restricted_effect
from faom.algorithm.sweeps import distances_from
from faom.algorithm.ties import equal
from faom.algorithm.tree import Tree
from faom.arrays import Floats
from faom.graph import Graph
from faom.work import Job


class Offer(NamedTuple):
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
    return _distances_from_anchor(graph, _forest(graph, iteration), a)


def offers(graph: Graph, iteration: Iteration, v: int) -> list[Offer]:
    """Every edge into another partition that v weighed, largest effect first. A member weighs none."""
    forest, shortcuts = _forest(graph, iteration), iteration.shortcuts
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
    ladder, between = ladder_of(forest), _distances_from_anchor(graph, forest, v)
    kept = {(s, t) for s, t, _ in shortcuts[v]}

    def weigh(s: int, t: int, child: int | None) -> Offer:
        ends, lengths = graph.incident(s)
        length = float(lengths[np.searchsorted(ends, t)])
        around, reach = float(2 * height[v] + between[partition[t]]), float(height[s] + length + height[t])
        effect, v_op = restricted_effect(forest, ladder, t, around, reach)
        x = 0.0 if equal(around, reach) else around - reach
        return Offer(s, t, length, child, x, None if v_op == NOBODY else v_op, effect, (s, t) in kept)

    return sorted((weigh(*edge) for edge in edges), key=lambda offer: (-offer.effect, not offer.kept))


def _forest(graph: Graph, iteration: Iteration) -> Forest:
    assert iteration.partitions is not None, "A rejected iteration has no partitions."
    net, length = network_of(graph), np.zeros(graph.n)
    tails = np.repeat(np.arange(graph.n), np.diff(graph.offsets))
    upwards = iteration.parent[tails] == graph.neighbours
    length[tails[upwards]] = graph.lengths[upwards]
    tree = Tree(iteration.order, iteration.parent, iteration.distance, length, iteration.cost)
    return cut(net, tree, len(iteration.partitions.members))


def _distances_from_anchor(graph: Graph, forest: Forest, v: int) -> Floats:
    subgraph = induced_by_members(network_of(graph), forest)
    return distances_from(*subgraph, forest.partition[[v]], Job())[:, 0].copy()
