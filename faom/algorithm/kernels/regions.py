"""The regional lower bound: the regions, and what one tree says about each. Not in the paper."""

import numpy as np

from faom.algorithm.kernels.compiling import kernel
from faom.algorithm.kernels.csr import NO_VERTEX, CSRGraph, Indices, empty_indices
from faom.algorithm.kernels.tree import Tree
from faom.algorithm.kernels.zones import distances_to_zone
from faom.algorithm.ties import SHRINK
from faom.arrays import Floats
from faom.parallel import Job

REGIONS = 32  # the usual number; any other must be a multiple of four


def draw_regions(csr: CSRGraph, count: int, job: Job) -> Indices:
    """Each vertex's region, which is that of its nearest seed. A graph always gets the same seeds."""
    n, seeds = len(csr.weights), _draw_seeds(csr.weights, count)
    region, queue = np.full(n, NO_VERTEX), empty_indices(n)
    region[seeds], queue[: len(seeds)] = np.arange(len(seeds)), seeds
    _spread_regions(csr, distances_to_zone(csr, seeds, job), region, queue, len(seeds))
    return region


def _draw_seeds(weights: Floats, count: int = REGIONS) -> np.ndarray:
    """Up to `count` distinct vertices, drawn by weight, because a region of no weight bounds nothing."""
    weighted = np.flatnonzero(weights)
    if len(weighted) <= count:
        return weighted
    keys = weights[weighted] / weights.max() / np.random.RandomState(0).standard_exponential(len(weighted))
    return np.sort(weighted[np.argpartition(keys, -count)[-count:]])


@kernel
def _spread_regions(csr: CSRGraph, distance: Floats, region: Indices, queue: Indices, tail: int) -> None:
    """Spread the regions of the first `tail` vertices in `queue` along shortest paths. Not in the reference.

    The search is breadth-first, so rounding does not decide between seeds that are equally near.
    """
    head = 0
    while head < tail:
        v = queue[head]
        head += 1
        for edge in range(csr.offsets[v], csr.offsets[v + 1]):
            u = csr.neighbours[edge]
            if region[u] == NO_VERTEX and (distance[v] + csr.lengths[edge]) * SHRINK <= distance[u]:
                region[u], queue[tail] = region[v], u
                tail += 1


def raise_regional_bounds(
    csr: CSRGraph, region: Indices, tree: Tree, rounding: float, row: Indices, table: Floats, lower: Floats
) -> None:
    """Raise `table[row[v], R]` to Σ w(u)·|d(v0,u) − d(v0,v)| over u in R, and `lower[v]` to the row's sum.

    A vertex whose row is `NO_VERTEX` is skipped. `rounding` is the relative error to leave room for.
    """
    slope, intercept = np.zeros((2, table.shape[1]))
    order = tree.order.view(np.uint32)
    _raise_bounds(csr.weights, region, order, tree.distance, rounding, slope, intercept, row, table, lower)


@kernel
def _raise_bounds(
    weights: Floats,
    region: Indices,
    order: Indices,
    distance: Floats,
    rounding: float,
    slope: Floats,
    intercept: Floats,
    row: Indices,
    table: Floats,
    lower: Floats,
) -> None:
    """One pass over the settle order. Not in the reference.

    A region's sum is a line in d(v0,v). Each vertex passed changes the sign of its own term in that line.
    """
    for v in range(len(order)):
        slope[region[v]] -= weights[v]
        intercept[region[v]] += weights[v] * distance[v]
    for r in range(len(slope)):
        slope[r] *= 1 + rounding
        intercept[r] *= 1 - rounding
    for v in order:
        d, place = distance[v], row[v]
        if place != NO_VERTEX:
            for r in range(len(slope)):
                table[place, r] = max(table[place, r], slope[r] * d + intercept[r])
            total = 0.0
            for r in range(0, len(slope), 4):  # Sums of four do not wait for each other.
                total += (table[place, r] + table[place, r + 1]) + (table[place, r + 2] + table[place, r + 3])
            lower[v] = total
        slope[region[v]] += 2 * weights[v]
        intercept[region[v]] -= 2 * weights[v] * d
