"""The k-nearest set, its partitions, and the dense bound: each vertex's cost in T(v0;k)."""

from typing import NamedTuple

import numpy as np

from faom.algorithm.kernels.compiling import kernel
from faom.algorithm.kernels.csr import Edges, Indices, Network, indices
from faom.algorithm.kernels.distances import all_distances
from faom.algorithm.kernels.tree import Tree
from faom.arrays import Floats
from faom.parallel import Job


class Forest(NamedTuple):
    """The tree, cut above each member of the k-nearest set. Each piece is a partition."""

    k: int
    order: Indices  # the first k are the members
    parent: Indices
    length: Floats  # of the edge to the parent
    partition: Indices  # the place of C(v) among the members
    height: Floats  # h(v)
    weight: Floats  # W(v)


def cut(net: Network, tree: Tree, k: int) -> Forest:
    """Divide the tree into the partitions of its k nearest vertices."""
    n = len(tree.order)
    order, parent = tree.order.view(np.uint32), tree.parent.view(np.uint32)
    forest = Forest(k, order, parent, tree.length, indices(n), np.empty(n), net.weights.copy())
    _measure(forest)
    return forest


@kernel
def _measure(forest: Forest) -> None:
    k, order, parent, length, partition, height, weight = forest
    for place in range(k):
        partition[order[place]], height[order[place]] = place, 0.0
    for v in order[k:]:
        partition[v] = partition[parent[v]]
        height[v] = height[parent[v]] + length[v]
    for v in order[k:][::-1]:
        weight[parent[v]] += weight[v]


def distances_between_members(net: Network, forest: Forest, job: Job) -> Floats:
    """D, the k × k distances within the subgraph that the members induce."""
    return all_distances(induced_by_members(net, forest), job)


def induced_by_members(net: Network, forest: Forest) -> Edges:
    """The edges among the members, which are numbered as they settled."""
    members = forest.order[: forest.k]
    room = int((net.offsets[members + 1] - net.offsets[members]).sum())
    offsets, neighbours, lengths = indices(forest.k + 1), indices(room), np.empty(room)
    _induce(net, forest, offsets, neighbours, lengths)
    for array in (offsets, neighbours, lengths):
        array.flags.writeable = False  # Like a whole graph's, so that one compiled kernel serves both.
    return Edges(offsets, neighbours[: offsets[-1]], lengths[: offsets[-1]])


@kernel
def _induce(net: Network, forest: Forest, offsets: Indices, neighbours: Indices, lengths: Floats) -> None:
    count = offsets[0] = 0
    for place in range(forest.k):
        a = forest.order[place]
        for edge in range(net.offsets[a], net.offsets[a + 1]):
            b = net.neighbours[edge]
            neighbours[count], lengths[count] = forest.partition[b], net.lengths[edge]
            count += forest.order[forest.partition[b]] == b
        offsets[place + 1] = count


def dense_bounds(net: Network, forest: Forest, between: Floats) -> Floats:
    """Each vertex's cost in the dense graph, given D."""
    bound = np.empty(len(forest.order))
    _fill_bounds(net, forest, between, bound)
    return bound


@kernel
def _fill_bounds(net: Network, forest: Forest, between: Floats, bound: Floats) -> None:
    k, order, parent, length, _, height, weight = forest
    to_anchors = 0.0
    for v in range(len(order)):
        to_anchors += net.weights[v] * height[v]
    for a in range(k):
        total = to_anchors
        for b in range(k):
            total += between[a, b] * weight[order[b]]
        bound[order[a]] = total
    for v in order[k:]:
        total = bound[parent[v]] + (net.total_weight - 2 * weight[v]) * length[v]
        bound[v] = total if 2 * total >= net.grain else 0.0  # Anything less is rounding around 0.
