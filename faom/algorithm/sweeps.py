"""Distances from many sources at once.

Each vertex has a row with one distance per source, and an edge is relaxed for the whole row by a few
vector instructions. Sweeps go up and down the vertices until no row changes (Bellman and Ford's method).
"""

import numpy as np

from faom.algorithm.compiling import kernel
from faom.algorithm.network import Indices
from faom.arrays import Flags, Floats
from faom.work import Job

LANES = 32


def all_distances(offsets: Indices, neighbours: Indices, lengths: Floats, job: Job) -> Floats:
    """The square table of a small graph's distances. It is quickest with parents numbered before children."""
    n = len(offsets) - 1
    table = np.empty((n, n))
    for first in range(0, n, LANES):
        sources = np.arange(first, min(n, first + LANES))
        table[sources] = distances_from(offsets, neighbours, lengths, sources, job).T
    return table


def distances_from(
    offsets: Indices, neighbours: Indices, lengths: Floats, sources: np.ndarray, job: Job
) -> Floats:
    """A row for each vertex and a column for each of at most `LANES` sources."""
    n = len(offsets) - 1
    rows, changed = np.full((n, LANES), np.inf), np.zeros(n, np.bool_)
    rows[sources, np.arange(len(sources))] = 0.0
    changed[sources] = True
    _sweep(offsets, neighbours, lengths, rows, changed, job.stop)
    job.check()
    return rows[:, : len(sources)]


@kernel
def _sweep(
    offsets: Indices, neighbours: Indices, lengths: Floats, rows: Floats, changed: Flags, stop: Flags
) -> None:
    n = len(changed)
    upwards, busy = True, True
    while busy:
        busy = False
        for step in range(n):
            v = n - 1 - step if upwards else step
            if not changed[v]:
                continue
            if stop[0]:
                return
            changed[v], busy = False, True
            for edge in range(offsets[v], offsets[v + 1]):
                u, length = neighbours[edge], lengths[edge]
                shorter = False
                for lane in range(rows.shape[1]):
                    route = rows[v, lane] + length
                    shorter |= route < rows[u, lane]
                    rows[u, lane] = min(route, rows[u, lane])
                changed[u] |= shorter
        upwards = not upwards
