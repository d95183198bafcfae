"""DTZ, the "distance to zone" estimate that the paper compares FAOM with."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np

from faom.algorithm.arguments import check_graph, whole_number
from faom.algorithm.compiling import kernel
from faom.algorithm.distances import distances_to
from faom.algorithm.network import NOBODY, Indices, Network, indices, network_of
from faom.algorithm.ties import least
from faom.algorithm.tree import grow
from faom.arrays import Floats
from faom.graph import Graph
from faom.parallel import Job, Progress, run


@dataclass(frozen=True)
class Estimate:
    """The label of the vertex that DTZ chose, and its exact cost."""

    vertex: Hashable
    cost: float


def dtz(
    graph: Graph, k: int = 20, d: int = 1, seed: int = 0, *, progress: Progress | None = None
) -> Estimate:
    """Choose a vertex by DTZ, with k random zones in each of d repetitions. A k above n means n.

    The answer is the vertex s with the least sum, over the repetitions, of

        Σ w(t)·(dist(s, zone of t) + dist(t, zone of s))

    Totals for each zone make this O(nkd) after the kd searches, with no table of pairs. Equal
    sums are common when k is small, and chance decides between them: rank would lend DTZ the degrees,
    which it does not use.

    References
    ----------
    Rattigan, Maier and Jensen, "Using Structure Indices for Efficient Approximation of Network
    Properties", KDD 2006.

    Examples
    --------
    >>> import faom, networkx as nx
    >>> faom.dtz(faom.Graph.from_networkx(nx.path_graph(5)), k=5)
    Estimate(vertex=2, cost=6.0)
    """
    check_graph(graph)
    zones, repetitions = min(whole_number("k", k, 1), graph.n), whole_number("d", d, 1)
    random = np.random.default_rng(whole_number("The seed", seed, 0))

    def work(job: Job) -> Estimate:
        net, score = network_of(graph), np.zeros(graph.n)
        grow(net, 0, job)  # This refuses a graph in pieces, which zones could not cover.
        for _ in range(repetitions):
            zone = draw_zones(net, zones, random)
            for number in range(zones):
                inside = np.flatnonzero(zone == number)
                distance = _distances_to_zone(net, inside, job)
                score += net.weights[inside].sum() * distance
                score[inside] += (net.weights * distance).sum()
                job.done += 1 / (zones * repetitions + 1)
        v = least(score, random.permutation(graph.n))
        return Estimate(graph.labels[v], grow(net, v, job).cost)

    return run(work, progress)


def draw_zones(net: Network, count: int, random: np.random.Generator) -> Indices:
    """Each vertex's zone. Zones grow from random seeds, one edge a round, in shuffled order."""
    n = len(net.weights)
    zone, queue = np.full(n, NOBODY), indices(n)
    queue[:count] = random.choice(n, count, replace=False)
    zone[queue[:count]] = np.arange(count)
    _flood(net, zone, queue, count, random.random(n))
    return zone


@kernel
def _flood(net: Network, zone: Indices, queue: Indices, tail: int, luck: Floats) -> None:
    round_end = tail
    for head in range(len(queue)):
        if head == round_end:
            round_end = tail
        drawn = head + int(luck[head] * (round_end - head))
        v, queue[drawn] = queue[drawn], queue[head]
        for edge in range(net.offsets[v], net.offsets[v + 1]):
            u = net.neighbours[edge]
            if zone[u] == NOBODY:
                zone[u], queue[tail] = zone[v], u
                tail += 1


def _distances_to_zone(net: Network, inside: np.ndarray, job: Job) -> Floats:
    if not net.unit:
        return distances_to(net.edges, inside, job)
    job.check()
    distance, queue = np.full(len(net.weights), np.inf), indices(len(net.weights))
    distance[inside], queue[: len(inside)] = 0.0, inside
    _spread_by_level(net, distance, queue, len(inside))
    return distance


@kernel
def _spread_by_level(net: Network, distance: Floats, queue: Indices, tail: int) -> None:
    head = 0
    while tail < len(queue):
        v = queue[head]
        head += 1
        for edge in range(net.offsets[v], net.offsets[v + 1]):
            u = net.neighbours[edge]
            if distance[u] == np.inf:
                distance[u], queue[tail] = distance[v] + net.unit, u
                tail += 1
