"""DTZ's random zones, and the distances to them."""

import numpy as np

from faom.algorithm.kernels.compiling import kernel
from faom.algorithm.kernels.csr import NO_VERTEX, CSRGraph, Indices, empty_indices
from faom.algorithm.kernels.distances import distances_to_nearest
from faom.arrays import Floats
from faom.parallel import Job


def draw_zones(csr: CSRGraph, count: int, random: np.random.Generator) -> Indices:
    """Each vertex's zone. Zones grow from random seeds, one edge a round, in shuffled order."""
    n = len(csr.weights)
    zone, queue = np.full(n, NO_VERTEX), empty_indices(n)
    queue[:count] = random.choice(n, count, replace=False)
    zone[queue[:count]] = np.arange(count)
    _assign_zones(csr, zone, queue, count, random.random(n))
    return zone


@kernel
def _assign_zones(csr: CSRGraph, zone: Indices, queue: Indices, tail: int, uniform: Floats) -> None:
    """Spread the zones of the first `tail` vertices in `queue` to all others. Not in the reference."""
    round_end = tail
    for head in range(len(queue)):
        if head == round_end:
            round_end = tail
        drawn = head + int(uniform[head] * (round_end - head))
        v, queue[drawn] = queue[drawn], queue[head]
        for edge in range(csr.offsets[v], csr.offsets[v + 1]):
            u = csr.neighbours[edge]
            if zone[u] == NO_VERTEX:
                zone[u], queue[tail] = zone[v], u
                tail += 1


def distances_to_zone(csr: CSRGraph, inside: np.ndarray, job: Job) -> Floats:
    """Each vertex's distance to the nearest vertex of `inside`."""
    if not csr.uniform_length:
        return distances_to_nearest(csr.edges, inside, job)
    job.check()
    distance, queue = np.full(len(csr.weights), np.inf), empty_indices(len(csr.weights))
    distance[inside], queue[: len(inside)] = 0.0, inside
    _breadth_first(csr, distance, queue, len(inside))
    return distance


@kernel
def _breadth_first(csr: CSRGraph, distance: Floats, queue: Indices, tail: int) -> None:
    """Fill `distance` outwards from the first `tail` vertices in `queue`. Not in the reference."""
    head = 0
    while tail < len(queue):
        v = queue[head]
        head += 1
        for edge in range(csr.offsets[v], csr.offsets[v + 1]):
            u = csr.neighbours[edge]
            if distance[u] == np.inf:
                distance[u], queue[tail] = distance[v] + csr.uniform_length, u
                tail += 1
