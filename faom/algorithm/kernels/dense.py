"""The k-nearest set, its partitions, and the dense bound: each vertex's cost in T(v0;k)."""

from typing import NamedTuple

import numpy as np

from faom.algorithm.kernels.compiling import kernel
from faom.algorithm.kernels.csr import CSREdges, CSRGraph, Indices, empty_indices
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


def partition_tree(csr: CSRGraph, tree: Tree, k: int) -> Forest:
    """Divide the tree into the partitions of its k nearest vertices."""
    n = len(tree.order)
    order, parent = tree.order.view(np.uint32), tree.parent.view(np.uint32)
    forest = Forest(k, order, parent, tree.length, empty_indices(n), np.empty(n), csr.weights.copy())
    _fill_forest(forest)
    return forest


@kernel
def _fill_forest(forest: Forest) -> None:
    """Fill in each vertex's partition, height and weight. Speeds up `reference.partition`."""
    k, order, parent, length, partition, height, weight = forest
    for place in range(k):
        partition[order[place]], height[order[place]] = place, 0.0
    for v in order[k:]:
        partition[v] = partition[parent[v]]
        height[v] = height[parent[v]] + length[v]
    for v in order[k:][::-1]:
        weight[parent[v]] += weight[v]


def distances_between_members(csr: CSRGraph, forest: Forest, job: Job) -> Floats:
    """D, the k × k distances within the subgraph that the members induce."""
    return all_distances(induced_by_members(csr, forest), job)


def induced_by_members(csr: CSRGraph, forest: Forest) -> CSREdges:
    """The edges among the members, which are numbered as they settled."""
    members = forest.order[: forest.k]
    capacity = int((csr.offsets[members + 1] - csr.offsets[members]).sum())
    offsets, neighbours, lengths = empty_indices(forest.k + 1), empty_indices(capacity), np.empty(capacity)
    _fill_induced_edges(csr, forest, offsets, neighbours, lengths)
    for array in (offsets, neighbours, lengths):
        array.flags.writeable = False  # Like a whole graph's, so that one compiled kernel serves both.
    return CSREdges(offsets, neighbours[: offsets[-1]], lengths[: offsets[-1]])


@kernel
def _fill_induced_edges(
    csr: CSRGraph, forest: Forest, offsets: Indices, neighbours: Indices, lengths: Floats
) -> None:
    """Write the members' subgraph in CSR form. Speeds up the subgraph in `reference.partition`."""
    count = offsets[0] = 0
    for place in range(forest.k):
        a = forest.order[place]
        for edge in range(csr.offsets[a], csr.offsets[a + 1]):
            b = csr.neighbours[edge]
            neighbours[count], lengths[count] = forest.partition[b], csr.lengths[edge]
            count += forest.order[forest.partition[b]] == b
        offsets[place + 1] = count


def dense_bounds(csr: CSRGraph, forest: Forest, anchor_distances: Floats) -> Floats:
    """Each vertex's cost in the dense graph, given D."""
    bound = np.empty(len(forest.order))
    _fill_bounds(csr, forest, anchor_distances, bound)
    return bound


@kernel
def _fill_bounds(csr: CSRGraph, forest: Forest, anchor_distances: Floats, bound: Floats) -> None:
    """Fill `bound` with the dense bounds. Speeds up `reference.dense_bounds`."""
    k, order, parent, length, _, height, weight = forest
    to_anchors = 0.0
    for v in range(len(order)):
        to_anchors += csr.weights[v] * height[v]
    for a in range(k):
        total = to_anchors
        for b in range(k):
            total += anchor_distances[a, b] * weight[order[b]]
        bound[order[a]] = total
    for v in order[k:]:
        total = bound[parent[v]] + (csr.total_weight - 2 * weight[v]) * length[v]
        bound[v] = total if 2 * total >= csr.min_positive_cost else 0.0  # Anything less is rounding around 0.
