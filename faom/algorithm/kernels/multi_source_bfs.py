"""Breadth-first search from up to 512 sources at once, a bit for each, on a graph of equal lengths.

After Then et al., "The More the Merrier: Efficient Multi-Source Graph Traversal", VLDB 2014.
"""

import numpy as np
from numpy.typing import NDArray

from faom.algorithm.kernels.compiling import kernel
from faom.algorithm.kernels.csr import CSRGraph, empty_aligned
from faom.algorithm.ties import SHRINK
from faom.arrays import Flags, Floats
from faom.parallel import Job

BFS_WIDTH = 512
Words = NDArray[np.uint64]  # a row for each vertex


def multi_source_bfs_costs(csr: CSRGraph, sources: np.ndarray, limit: float, job: Job) -> Floats:
    """The sources' costs, or lower bounds as soon as all of those exceed the limit."""
    n, bits = len(csr.weights), np.arange(len(sources), dtype=np.uint64)
    words, width = 1 if len(sources) <= 64 else BFS_WIDTH // 64, 32 if len(sources) <= 32 else 64
    seen, frontier, arriving = memory = empty_aligned(3 * n * words, np.uint64).reshape(3, n, words)
    memory.fill(0)
    arriving[sources, bits // 64] = 1 << bits % 64
    active, found = np.empty(n, np.bool_), empty_aligned(width * words, float).reshape(words, width)
    costs, unseen = np.zeros(len(sources)), np.full(len(sources), csr.total_weight * SHRINK)
    level, weight = 0, found.ravel()[: len(sources)]
    while _update_frontier(csr.weights, seen, frontier, arriving, active, found):
        costs += level * csr.uniform_length * weight
        unseen -= weight
        level += 1
        lower_bound = costs + level * csr.uniform_length * np.maximum(unseen, 0)
        if lower_bound.min() > limit:
            return lower_bound
        _expand_frontier(csr, frontier, arriving, active, job.stop)
        job.check()
    return costs


@kernel
def _update_frontier(
    weights: Floats, seen: Words, frontier: Words, arriving: Words, active: Flags, found: Floats
) -> bool:
    """Make first arrivals the new frontier, total each source's weight in it, and return whether it has any.

    With `_expand_frontier`, speeds up the cost from `reference.shortest_path_tree`, for many sources.
    """
    found[:] = 0.0
    any_active = False
    for v in range(len(weights)):
        active[v], weight = False, weights[v]
        for word in range(len(found)):
            fresh = frontier[v, word] = arriving[v, word] & ~seen[v, word]
            if fresh:
                seen[v, word] |= fresh
                active[v] = any_active = True
                for bit in range(found.shape[1]):
                    found[word, bit] += weight if fresh >> np.uint64(bit) & np.uint64(1) else 0.0
    return any_active


@kernel
def _expand_frontier(csr: CSRGraph, frontier: Words, arriving: Words, active: Flags, stop: Flags) -> None:
    """Pass the frontier's bits to its neighbours: one level of `reference.shortest_path_tree` for each bit.

    A vertex is `active` if its row of `frontier` has any bit set.
    """
    for v in csr.by_rank:
        if active[v] and not stop[0]:
            for u in csr.neighbours[csr.offsets[v] : csr.offsets[v + 1]]:
                if frontier.shape[1] == 1:
                    arriving[u, 0] |= frontier[v, 0]
                else:
                    for word in range(BFS_WIDTH // 64):  # A fixed count unrolls.
                        arriving[u, word] |= frontier[v, word]
