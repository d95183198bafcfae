"""Lower bounds on costs, which rule vertices out as the 1-median. Each leaves room for rounding."""

import numpy as np

from faom.algorithm.kernels.compiling import kernel
from faom.algorithm.kernels.csr import Indices, Network, indices
from faom.algorithm.kernels.heap import new_heap, pop, push
from faom.algorithm.kernels.tree import Tree
from faom.algorithm.ties import SHRINK, TOLERANCE
from faom.arrays import Flags, Floats
from faom.parallel import Job

MOST_HOPS = 8


def triangle_bounds(net: Network, tree: Tree) -> Floats:
    """Σ w(u)·|d(v0,u) − d(v0,v)| for every v, by prefix sums. It suits road networks."""
    bound = np.empty(len(tree.order))
    _triangle(net, tree.order.view(np.uint32), tree.distance, tree.cost, bound)
    return bound


@kernel
def _triangle(net: Network, order: Indices, distance: Floats, cost: float, bound: Floats) -> None:
    nearer_weight = nearer_cost = 0.0
    for v in order:
        rounding = TOLERANCE * (cost + distance[v] * net.total_weight)
        bound[v] = distance[v] * (2 * nearer_weight - net.total_weight) + cost - 2 * nearer_cost - rounding
        nearer_weight += net.weights[v]
        nearer_cost += net.weights[v] * distance[v]


def ball_bounds(net: Network, limit: float, job: Job) -> Floats:
    """Bounds for every vertex of a small-world graph of equal lengths, from how fast its ball can grow.

    A ball of r + 1 hops weighs at most its centre and its neighbours' balls of r hops, and whatever lies
    outside it costs one more hop. After Bergamini et al., "Computing top-k Closeness Centrality Faster in
    Unweighted Graphs", ALENEX 2016.
    """
    total, ball, outside = net.total_weight * SHRINK, np.empty(len(net.weights)), np.empty(len(net.weights))
    known = _first_balls(net, total, ball, outside)
    for _ in range(known, min(MOST_HOPS, int(limit / net.unit / total))):
        job.check()
        smaller, ball = ball, np.empty_like(ball)
        _widen(net, smaller, total, ball, outside)
    outside *= net.unit
    return outside


@kernel
def _first_balls(net: Network, total: float, ball: Floats, outside: Floats) -> int:
    """Fill in the balls that need no look at the edges, and return their radius: 1 if weights are equal."""
    differing = 0
    for weight in net.weights:
        differing += weight != net.weights[0]
    radius = int(differing == 0)
    for v in range(len(ball)):
        ball[v] = net.weights[v] * (1 + radius * (net.offsets[v + 1] - net.offsets[v]))
        outside[v] = max(total - net.weights[v], 0.0) + radius * max(total - ball[v], 0.0)
    return radius


@kernel
def _widen(net: Network, smaller: Floats, total: float, ball: Floats, outside: Floats) -> None:
    for v in net.by_rank:  # Equal degrees in a row make the inner loop predictable.
        weight = net.weights[v]
        for edge in range(net.offsets[v], net.offsets[v + 1]):
            weight += smaller[net.neighbours[edge]]
        ball[v] = weight
        outside[v] += max(total - weight, 0.0)


def short_search_bounds(net: Network, sources: np.ndarray, limit: float, budget: int, job: Job) -> Floats:
    """Search from each source until its cost must exceed the limit, or it has scanned `budget` edges."""
    n = len(net.weights)
    bound, distance = np.empty(len(sources)), np.full(n, np.inf)
    heap = new_heap(min(budget, len(net.lengths)) + 1)
    _search_briefly(
        net, sources.astype(np.uint32), limit, budget, bound, distance, indices(n), heap, job.stop
    )
    job.check()
    return bound


@kernel
def _search_briefly(
    net: Network,
    sources: Indices,
    limit: float,
    budget: int,
    bound: Floats,
    distance: Floats,
    reached: Indices,
    heap: tuple[Floats, Indices],
    stop: Flags,
) -> None:
    """What is reached but not settled is at least `radius` away, and the rest one more edge."""
    keys, waiting = heap
    for place, source in enumerate(sources):
        distance[source], reached[0] = 0.0, source
        size, count, scanned = push(keys, waiting, 0, 0.0, source), 1, 0
        settled_cost, unsettled = 0.0, net.total_weight * SHRINK
        unreached = unsettled - net.weights[source]
        while size and not stop[0]:
            radius, v = keys[0], waiting[0]
            bound[place] = settled_cost + radius * max(unsettled, 0.0) + net.shortest * max(unreached, 0.0)
            size = pop(keys, waiting, size)
            if radius > distance[v]:
                continue
            scanned += net.offsets[v + 1] - net.offsets[v]
            if bound[place] > limit or scanned > budget:
                break
            settled_cost += net.weights[v] * radius
            unsettled -= net.weights[v]
            for edge in range(net.offsets[v], net.offsets[v + 1]):
                u, route = net.neighbours[edge], radius + net.lengths[edge]
                if route < distance[u]:
                    if distance[u] == np.inf:
                        unreached -= net.weights[u]
                        reached[count] = u
                        count += 1
                    distance[u] = route
                    size = push(keys, waiting, size, route, u)
        keys[:size] = np.inf
        for u in reached[:count]:
            distance[u] = np.inf
