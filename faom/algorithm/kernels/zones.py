"""DTZ's zones and the distances to them. DTZ is a baseline, so the reference has no counterpart."""

import numpy as np

from faom.algorithm.kernels.compiling import kernel
from faom.algorithm.kernels.csr import NOBODY, Indices, Network, indices
from faom.algorithm.kernels.distances import distances_to
from faom.arrays import Floats
from faom.parallel import Job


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


def distances_to_zone(net: Network, inside: np.ndarray, job: Job) -> Floats:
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
