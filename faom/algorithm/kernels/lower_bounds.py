"""Lower bounds on costs, which rule vertices out as the 1-median. Each leaves room for rounding.

They serve the exact method, which the reference does not cover.
"""

import numpy as np

from faom.algorithm.kernels.compiling import kernel
from faom.algorithm.kernels.csr import CSRGraph, Indices, empty_indices
from faom.algorithm.kernels.heap import new_heap, pop, push
from faom.algorithm.kernels.tree import Tree
from faom.algorithm.ties import SHRINK, TOLERANCE
from faom.arrays import Flags, Floats
from faom.parallel import Job

MAX_HOPS = 8


def triangle_bounds(csr: CSRGraph, tree: Tree) -> Floats:
    """Σ w(u)·|d(v0,u) − d(v0,v)| for every v, by prefix sums."""
    bound = np.empty(len(tree.order))
    _triangle(csr, tree.order.view(np.uint32), tree.distance, tree.cost, bound)
    return bound


@kernel
def _triangle(csr: CSRGraph, order: Indices, distance: Floats, cost: float, bound: Floats) -> None:
    """Fill `bound` in one pass over the settle order. Not in the reference."""
    nearer_weight = nearer_cost = 0.0
    for v in order:
        rounding = TOLERANCE * (cost + distance[v] * csr.total_weight)
        bound[v] = distance[v] * (2 * nearer_weight - csr.total_weight) + cost - 2 * nearer_cost - rounding
        nearer_weight += csr.weights[v]
        nearer_cost += csr.weights[v] * distance[v]


def ball_bounds(csr: CSRGraph, limit: float, job: Job) -> Floats:
    """Bounds for every vertex of a small-world graph of equal lengths, from how fast its ball can grow.

    A ball of r + 1 hops weighs at most its centre and its neighbours' balls of r hops, and whatever lies
    outside it costs one more hop. After Bergamini et al., "Computing top-k Closeness Centrality Faster in
    Unweighted Graphs", ALENEX 2016.
    """
    total, ball, outside = csr.total_weight * SHRINK, np.empty(len(csr.weights)), np.empty(len(csr.weights))
    known = _first_balls(csr, total, ball, outside)
    for _ in range(known, min(MAX_HOPS, int(limit / csr.uniform_length / total))):
        job.check()
        smaller, ball = ball, np.empty_like(ball)
        _add_hop(csr, smaller, total, ball, outside)
    outside *= csr.uniform_length
    return outside


@kernel
def _first_balls(csr: CSRGraph, total: float, ball: Floats, outside: Floats) -> int:
    """Fill in the balls that need no look at the edges, and return their radius: 1 if weights are equal.

    Not in the reference.
    """
    differing = 0
    for weight in csr.weights:
        differing += weight != csr.weights[0]
    radius = int(differing == 0)
    for v in range(len(ball)):
        ball[v] = csr.weights[v] * (1 + radius * (csr.offsets[v + 1] - csr.offsets[v]))
        outside[v] = max(total - csr.weights[v], 0.0) + radius * max(total - ball[v], 0.0)
    return radius


@kernel
def _add_hop(csr: CSRGraph, smaller: Floats, total: float, ball: Floats, outside: Floats) -> None:
    """Fill `ball` from the balls of one hop less, and add the weight outside it. Not in the reference."""
    for v in csr.by_rank:  # Equal degrees in a row make the inner loop predictable.
        weight = csr.weights[v]
        for edge in range(csr.offsets[v], csr.offsets[v + 1]):
            weight += smaller[csr.neighbours[edge]]
        ball[v] = weight
        outside[v] += max(total - weight, 0.0)


def truncated_search_bounds(
    csr: CSRGraph, sources: np.ndarray, limit: float, budget: int, job: Job
) -> Floats:
    """Search from each source until its cost must exceed the limit, or it has scanned `budget` edges."""
    n = len(csr.weights)
    bound, distance = np.empty(len(sources)), np.full(n, np.inf)
    heap = new_heap(min(budget, len(csr.lengths)) + 1)
    _truncated_dijkstra(
        csr, sources.astype(np.uint32), limit, budget, bound, distance, empty_indices(n), heap, job.stop
    )
    job.check()
    return bound


@kernel
def _truncated_dijkstra(
    csr: CSRGraph,
    sources: Indices,
    limit: float,
    budget: int,
    bound: Floats,
    distance: Floats,
    reached: Indices,
    heap: tuple[Floats, Indices],
    stop: Flags,
) -> None:
    """Fill `bound` with a lower bound on each source's cost. Not in the reference.

    What is reached but not settled is at least `radius` away, and the rest one more edge.
    """
    keys, queued = heap
    for place, source in enumerate(sources):
        distance[source], reached[0] = 0.0, source
        size, count, scanned = push(keys, queued, 0, 0.0, source), 1, 0
        settled_cost, unsettled = 0.0, csr.total_weight * SHRINK
        unreached = unsettled - csr.weights[source]
        while size and not stop[0]:
            radius, v = keys[0], queued[0]
            bound[place] = settled_cost + radius * max(unsettled, 0.0) + csr.min_length * max(unreached, 0.0)
            size = pop(keys, queued, size)
            if radius > distance[v]:
                continue
            scanned += csr.offsets[v + 1] - csr.offsets[v]
            if bound[place] > limit or scanned > budget:
                break
            settled_cost += csr.weights[v] * radius
            unsettled -= csr.weights[v]
            for edge in range(csr.offsets[v], csr.offsets[v + 1]):
                u, route = csr.neighbours[edge], radius + csr.lengths[edge]
                if route < distance[u]:
                    if distance[u] == np.inf:
                        unreached -= csr.weights[u]
                        reached[count] = u
                        count += 1
                    distance[u] = route
                    size = push(keys, queued, size, route, u)
        keys[:size] = np.inf
        for u in reached[:count]:
            distance[u] = np.inf
