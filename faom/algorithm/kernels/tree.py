"""T(v0), the shortest-path tree, with every tie decided by rank."""

from typing import NamedTuple

import numpy as np

from faom.algorithm.kernels.compiling import inlined, kernel, select
from faom.algorithm.kernels.csr import NO_VERTEX, CSRGraph, Indices, empty_indices, is_small
from faom.algorithm.kernels.distances import distances_to_nearest
from faom.algorithm.kernels.heap import new_heap, pop, push
from faom.algorithm.ties import SHRINK, TOLERANCE
from faom.arrays import Flags, Floats, Ints
from faom.errors import InputError
from faom.parallel import Job, Progress, run_job

UNREACHED = 2**62


class Tree(NamedTuple):
    """A shortest-path tree, and the exact cost of its root."""

    order: Ints  # vertices as they settled
    parent: Ints  # -1 at the root
    distance: Floats
    length: Floats  # of the edge to the parent
    cost: float


def tree_with_progress(csr: CSRGraph, v: int, progress: Progress | None) -> Tree:
    """Run `shortest_path_tree` as a job that reports to `progress`, which can cancel it."""
    return run_job(lambda job: shortest_path_tree(csr, v, job), progress, inline=is_small(csr))


def shortest_path_tree(csr: CSRGraph, v0: int, job: Job) -> Tree:
    """T(v0), by breadth-first search if all lengths are equal, and otherwise by Dijkstra's method."""
    n = len(csr.weights)
    order, parent, distance = empty_indices(n + 1), empty_indices(n), np.full(n, np.inf)
    if csr.uniform_length:
        length = np.full(n, csr.uniform_length)
        label = np.full(n, UNREACHED)
        connected = _breadth_first(csr, v0, order, parent, distance, label, empty_indices(n), job.stop)
    else:
        length = np.empty(n)
        reached, tied, popped = new_heap(len(csr.lengths) // 2 + 1), new_heap(n), np.zeros(n, np.bool_)
        connected = _dijkstra(csr, v0, order, parent, distance, length, reached, tied, popped, job.stop)
    job.check()
    if not connected:
        raise InputError("The graph is not connected. Build it with faom.load or Graph.from_networkx.")
    parent[v0], length[v0] = NO_VERTEX, 0.0
    cost = float((csr.weights * distance).sum())
    return Tree(order[:n].view(np.int32), parent.view(np.int32), distance, length, cost)


def with_exact_distances(csr: CSRGraph, tree: Tree, job: Job) -> Tree:
    """The tree, with its distances and cost found again if the tie rule may have overstated them.

    That takes a vertex settled before a slightly nearer one, and an edge shorter than the difference.
    """
    if csr.min_length > 2 * TOLERANCE * tree.distance[tree.order[-1]]:
        return tree
    settled = tree.distance[tree.order]
    if (settled[:-1] <= settled[1:]).all():
        return tree
    distance = distances_to_nearest(csr.edges, tree.order[:1], job)
    return tree._replace(distance=distance, cost=float((csr.weights * distance).sum()))


def exact_tree(csr: CSRGraph, v0: int, job: Job) -> Tree:
    """T(v0), with distances and a cost that the tie rule has no part in."""
    return with_exact_distances(csr, shortest_path_tree(csr, v0, job), job)


@kernel
def _breadth_first(
    csr: CSRGraph,
    v0: int,
    order: Indices,
    parent: Indices,
    distance: Floats,
    label: np.ndarray,
    level_start: Indices,
    stop: Flags,
) -> bool:
    """Fill in the tree, and return whether it reaches every vertex.

    Speeds up `reference.shortest_path_tree` where all lengths are equal. A vertex's label packs its level
    and its parent's rank into one integer, so that the least label gives the right parent.
    """
    order[0], label[v0] = v0, 0
    head, tail, level, unscanned = 0, 1, 0, len(csr.neighbours)
    while head < tail and not stop[0]:
        level_start[level] = head
        level += 1
        frontier, head = order[head:tail], tail
        edges = np.int64(0)
        for v in frontier:
            edges += np.uint32(csr.offsets[v + 1] - csr.offsets[v])
        unscanned -= int(edges)
        if unscanned + len(label) // 2 < edges:
            tail = _bottom_up_step(csr, level, order, label, tail, stop)
        else:
            tail = _top_down_step(csr, level, frontier, order, label, tail, stop)
    if tail < len(label) or stop[0]:
        return False
    for v in csr.by_rank:  # Within a level, vertices settle by rank.
        level = label[v] >> 32
        order[level_start[level]] = v
        level_start[level] += 1
        parent[v] = csr.by_rank[label[v] & NO_VERTEX]
        distance[v] = level * csr.uniform_length
    return True


@inlined
def _top_down_step(
    csr: CSRGraph, level: int, frontier: Indices, order: Indices, label: np.ndarray, tail: int, stop: Flags
) -> int:
    """Append the next level to `order` by scanning the frontier's edges, and return the new tail."""
    for v in frontier:
        if stop[0]:
            break
        new_label = level << 32 | csr.rank[v]
        for edge in range(csr.offsets[v], csr.offsets[v + 1]):
            u = order[np.uint32(tail)] = csr.neighbours[edge]
            tail += label[u] == UNREACHED
            label[u] = min(label[u], new_label)
    return tail


@inlined
def _bottom_up_step(
    csr: CSRGraph, level: int, order: Indices, label: np.ndarray, tail: int, stop: Flags
) -> int:
    """Do what `_top_down_step` does by scanning the edges of unreached vertices, when those are fewer."""
    for u in csr.by_rank:
        if label[u] == UNREACHED and not stop[0]:
            new_label = UNREACHED
            for edge in range(csr.offsets[u], csr.offsets[u + 1]):
                v = csr.neighbours[edge]
                new_label = min(
                    new_label, select(label[v] >> 32 < level, level << 32 | csr.rank[v], UNREACHED)
                )
            order[np.uint32(tail)], label[u] = u, new_label
            tail += new_label != UNREACHED
    return tail


@inlined
def clearly_less(a: float, b: float) -> bool:
    """`ties.below` for numbers that are not negative."""
    return a < b * SHRINK


@kernel
def _dijkstra(
    csr: CSRGraph,
    v0: int,
    order: Indices,
    parent: Indices,
    distance: Floats,
    length: Floats,
    reached: tuple[Floats, Indices],
    tied: tuple[Floats, Indices],
    popped: Flags,
    stop: Flags,
) -> bool:
    """Fill in the tree, and return whether it reaches every vertex.

    Speeds up `reference.shortest_path_tree`. `reached` is a heap by distance. When several vertices are
    nearest, they move to `tied`, a heap by rank.
    """
    keys, queued = reached
    ranks, nearest = tied
    distance[v0] = least = 0.0
    size, ties = push(keys, queued, 0, 0.0, v0), 0
    for place in range(len(distance)):
        while size and (ties == 0 or not clearly_less(least, keys[0])):
            v = queued[0]
            size = pop(keys, queued, size)
            if not popped[v]:
                popped[v] = True
                if ties == 0:
                    least = distance[v]
                    if clearly_less(least, keys[0]):
                        break
                ties = push(ranks, nearest, ties, float(csr.rank[v]), v)
        if ties:
            v = nearest[0]
            ties = pop(ranks, nearest, ties)
        if stop[0] or np.signbit(distance[v]):  # Only a settled vertex is left.
            return False
        order[place] = v
        distance[v] = -distance[v]  # The sign marks it as settled, and no route can improve on that.
        for edge in range(csr.offsets[v], csr.offsets[v + 1]):
            u = csr.neighbours[edge]
            route = csr.lengths[edge] - distance[v]
            if clearly_less(distance[u], route) or (route == 0 and np.signbit(distance[u])):
                continue
            if clearly_less(route, distance[u]) or csr.rank[v] < csr.rank[parent[u]]:
                parent[u], length[u] = v, csr.lengths[edge]
            if route < distance[u]:
                distance[u] = route
                size = push(keys, queued, size, route, u)
    for v in range(len(distance)):
        distance[v] = -distance[v]
    return True
