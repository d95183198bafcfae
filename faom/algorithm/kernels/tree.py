"""T(v0), the shortest-path tree, with every tie decided by rank."""

from typing import NamedTuple

import numpy as np

from faom.algorithm.kernels.compiling import inlined, kernel, select
from faom.algorithm.kernels.csr import NOBODY, Indices, Network, indices, is_small
from faom.algorithm.kernels.heap import new_heap, pop, push
from faom.algorithm.ties import SHRINK
from faom.arrays import Flags, Floats, Ints
from faom.errors import InputError
from faom.parallel import Job, Progress, run

UNREACHED = 2**62


class Tree(NamedTuple):
    """A shortest-path tree, and the exact cost of its root."""

    order: Ints  # vertices as they settled
    parent: Ints  # -1 at the root
    distance: Floats
    length: Floats  # of the edge to the parent
    cost: float


def watch_grow(net: Network, v: int, progress: Progress | None) -> Tree:
    """`grow`, from the thread that `progress` belongs to."""
    return run(lambda job: grow(net, v, job), progress, brief=is_small(net))


def grow(net: Network, v0: int, job: Job) -> Tree:
    """T(v0), by breadth-first search if all lengths are equal, and otherwise by Dijkstra's method."""
    n = len(net.weights)
    order, parent, distance = indices(n + 1), indices(n), np.full(n, np.inf)
    if net.unit:
        length = np.full(n, net.unit)
        claim = np.full(n, UNREACHED)
        spans = _breadth_first(net, v0, order, parent, distance, claim, indices(n), job.stop)
    else:
        length = np.empty(n)
        reached, tied, taken = new_heap(len(net.lengths) // 2 + 1), new_heap(n), np.zeros(n, np.bool_)
        spans = _dijkstra(net, v0, order, parent, distance, length, reached, tied, taken, job.stop)
    job.check()
    if not spans:
        raise InputError("The graph is not connected. Build it with faom.load or Graph.from_networkx.")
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
) -> bool:
    """A claim on a vertex is a level and a parent's rank in one integer, so that the least claim wins.

    The result says whether every vertex was reached.
    """
    order[0], claim[v0] = v0, 0
    head, tail, level, unscanned = 0, 1, 0, len(net.neighbours)
    while head < tail and not stop[0]:
        level_start[level] = head
        level += 1
        frontier, head = order[head:tail], tail
        edges = np.int64(0)
        for v in frontier:
            edges += np.uint32(net.offsets[v + 1] - net.offsets[v])
        unscanned -= int(edges)
        if unscanned + len(claim) // 2 < edges:
            tail = _look_back(net, level, order, claim, tail, stop)
        else:
            tail = _reach_out(net, level, frontier, order, claim, tail, stop)
    if tail < len(claim) or stop[0]:
        return False
    for v in net.by_rank:  # Within a level, vertices settle by rank.
        level = claim[v] >> 32
        order[level_start[level]] = v
        level_start[level] += 1
        parent[v] = net.by_rank[claim[v] & NOBODY]
        distance[v] = level * net.unit
    return True


@inlined
def _reach_out(
    net: Network, level: int, frontier: Indices, order: Indices, claim: np.ndarray, tail: int, stop: Flags
) -> int:
    """Append the next level to `order` by scanning the frontier's edges, and return the new tail."""
    for v in frontier:
        if stop[0]:
            break
        offer = level << 32 | net.rank[v]
        for edge in range(net.offsets[v], net.offsets[v + 1]):
            u = order[np.uint32(tail)] = net.neighbours[edge]
            tail += claim[u] == UNREACHED
            claim[u] = min(claim[u], offer)
    return tail


@inlined
def _look_back(net: Network, level: int, order: Indices, claim: np.ndarray, tail: int, stop: Flags) -> int:
    """The same by scanning the edges of unreached vertices, for when those are fewer."""
    for u in net.by_rank:
        if claim[u] == UNREACHED and not stop[0]:
            offer = UNREACHED
            for edge in range(net.offsets[u], net.offsets[u + 1]):
                v = net.neighbours[edge]
                offer = min(offer, select(claim[v] >> 32 < level, level << 32 | net.rank[v], UNREACHED))
            order[np.uint32(tail)], claim[u] = u, offer
            tail += offer != UNREACHED
    return tail


@inlined
def clearly_less(a: float, b: float) -> bool:
    """`ties.below` for numbers that are not negative."""
    return a < b * SHRINK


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
    taken: Flags,
    stop: Flags,
) -> bool:
    """Vertices wait in one heap by distance. If several are nearest, they move to another, by rank."""
    keys, waiting = reached
    ranks, nearest = tied
    distance[v0] = least = 0.0
    size, ties = push(keys, waiting, 0, 0.0, v0), 0
    for place in range(len(distance)):
        while size and (ties == 0 or not clearly_less(least, keys[0])):
            v = waiting[0]
            size = pop(keys, waiting, size)
            if not taken[v]:
                taken[v] = True
                if ties == 0:
                    least = distance[v]
                    if clearly_less(least, keys[0]):
                        break
                ties = push(ranks, nearest, ties, float(net.rank[v]), v)
        if ties:
            v = nearest[0]
            ties = pop(ranks, nearest, ties)
        if stop[0] or np.signbit(distance[v]):  # Only a settled vertex is left.
            return False
        order[place] = v
        distance[v] = -distance[v]  # The sign marks it as settled, and no route can improve on that.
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
    return True
