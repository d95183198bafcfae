"""T(v0), the shortest-path tree, with every tie decided by rank."""

from typing import NamedTuple

import numpy as np

from faom.algorithm.compiling import kernel
from faom.algorithm.heap import new_heap, pop, push
from faom.algorithm.network import NOBODY, Indices, Network, indices, network_of
from faom.algorithm.ties import clearly_less
from faom.arrays import Flags, Floats, Ints
from faom.graph import Graph
from faom.work import Job

UNREACHED = 2**62


class Tree(NamedTuple):
    """A shortest-path tree, and the exact cost of its root."""

    order: Ints  # vertices as they settled
    parent: Ints  # -1 at the root
    distance: Floats
    length: Floats  # of the edge to the parent
    cost: float


def tree_from(graph: Graph, v: int) -> Tree:
    """T(v), for a vertex's number."""
    return grow(network_of(graph), v, Job())


def grow(net: Network, v0: int, job: Job) -> Tree:
    """T(v0), by breadth-first search if all lengths are equal, and otherwise by Dijkstra's method."""
    n = len(net.weights)
    order, parent, distance = indices(n + 1), indices(n), np.full(n, np.inf)
    if net.unit:
        length = np.full(n, net.unit)
        _breadth_first(net, v0, order, parent, distance, np.full(n, UNREACHED), indices(n), job.stop)
    else:
        length = np.empty(n)
        reached, tied, settled = new_heap(len(net.lengths) // 2 + 1), new_heap(n), np.zeros(n, np.bool_)
        _dijkstra(net, v0, order, parent, distance, length, reached, tied, settled, job.stop)
    job.check()
    parent[v0], length[v0] = NOBODY, 0.0
    cost = float((net.weights * distance).sum())
    return Tree(order[:n].view(np.int32), parent.view(np.int32), distance, length, cost)


@kernel
def _breadth_first(
    net: Network,
    v0: int,
    order: Indices,
    parent: Indices,
    distance: Floats,
    claim: np.ndarray,
    level_start: Indices,
    stop: Flags,
) -> None:
    """A claim on a vertex is a level and a parent's rank in one integer, so that the least claim wins."""
    order[0], claim[v0] = v0, 0
    head, tail, level = 0, 1, 0
    while head < tail:
        level_start[level] = head
        level += 1
        level_end = tail
        for v in order[head:level_end]:
            if stop[0]:
                return
            offer = level << 32 | net.rank[v]
            for edge in range(net.offsets[v], net.offsets[v + 1]):
                u = net.neighbours[edge]
                order[tail] = u
                tail += claim[u] == UNREACHED
                claim[u] = min(claim[u], offer)
        head = level_end
    for v in net.by_rank:
        level = claim[v] >> 32
        order[level_start[level]] = v
        level_start[level] += 1
        parent[v] = net.by_rank[claim[v] & NOBODY]
        distance[v] = level * net.unit


@kernel
def _dijkstra(
    net: Network,
    v0: int,
    order: Indices,
    parent: Indices,
    distance: Floats,
    length: Floats,
    reached: tuple[Floats, Indices],
    tied: tuple[Floats, Indices],
    settled: Flags,
    stop: Flags,
) -> None:
    """Vertices wait in one heap by distance, and those at the least distance move to another, by rank."""
    keys, waiting = reached
    ranks, nearest = tied
    distance[v0] = least = 0.0
    size, ties = push(keys, waiting, 0, 0.0, v0), 0
    for place in range(len(distance)):
        if stop[0]:
            return
        while size and (ties == 0 or not clearly_less(least, keys[0])):
            v = waiting[0]
            size = pop(keys, waiting, size)
            if not settled[v]:
                settled[v] = True
                least = distance[v] if ties == 0 else least
                ties = push(ranks, nearest, ties, float(net.rank[v]), v)
        v = order[place] = nearest[0]
        ties = pop(ranks, nearest, ties)
        distance[v] = -distance[v]  # No route can improve on it now.
        for edge in range(net.offsets[v], net.offsets[v + 1]):
            u = net.neighbours[edge]
            route = net.lengths[edge] - distance[v]
            if clearly_less(distance[u], route) or (route == 0 and np.signbit(distance[u])):
                continue
            if clearly_less(route, distance[u]) or net.rank[v] < net.rank[parent[u]]:
                parent[u], length[u] = v, net.lengths[edge]
            if route < distance[u]:
                distance[u] = route
                size = push(keys, waiting, size, route, u)
    for v in range(len(distance)):
        distance[v] = -distance[v]
