"""A graph in compressed sparse row (CSR) form, as kernels read it."""

import math
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import DTypeLike, NDArray

from faom.algorithm.kernels.ranking import ranking
from faom.arrays import Floats
from faom.errors import InputError
from faom.graph import Graph

# Unsigned, because Numba tests every signed index for counting from the end.
Indices = NDArray[np.uint32]
NO_VERTEX = np.uint32(2**32 - 1)  # -1, seen as signed


class CSREdges(NamedTuple):
    """The edges of v are `offsets[v]` up to `offsets[v + 1]`. The arrays are read-only."""

    offsets: Indices
    neighbours: Indices
    lengths: Floats


class CSRGraph(NamedTuple):
    """A graph's edges, as in `CSREdges`, with its weights and ranks."""

    offsets: Indices
    neighbours: Indices
    lengths: Floats
    weights: Floats
    rank: Indices
    by_rank: Indices
    total_weight: float
    uniform_length: float  # the length of every edge, or 0 if they differ
    min_length: float  # the least length
    min_positive_cost: float  # no positive cost is less

    @property
    def edges(self) -> CSREdges:
        return CSREdges(self.offsets, self.neighbours, self.lengths)


_csr_graphs: WeakKeyDictionary[Graph, CSRGraph] = WeakKeyDictionary()


def csr_of(graph: Graph) -> CSRGraph:
    """Return the graph's `CSRGraph`, which is made on first use and lives as long as the graph."""
    if graph not in _csr_graphs:
        _csr_graphs[graph] = _prepare(graph)
    return _csr_graphs[graph]


def _prepare(graph: Graph) -> CSRGraph:
    lengths, weights = graph.lengths, graph.weights
    min_length, longest = (float(lengths.min()), float(lengths.max())) if graph.m else (1.0, 1.0)
    lightest, heaviest = float(weights.min()), float(weights.max())
    if not (min_length >= 0 and lightest >= 0 and heaviest > 0):
        raise InputError("Lengths and weights must be at least 0, and some weight must be positive.")
    if not math.isfinite(8.0 * graph.n * longest * max(1.0, graph.n * heaviest)):
        raise InputError("The lengths and weights are so large that costs would overflow. Scale them down.")
    order, rank = ranking(graph)
    return CSRGraph(
        graph.offsets.view(np.uint32),
        graph.neighbours.view(np.uint32),
        lengths,
        weights,
        rank.view(np.uint32),
        order.view(np.uint32),
        float(weights.sum()),
        min_length if min_length == longest else 0.0,
        min_length,
        (min_length or _least_positive(lengths)) * (lightest or _least_positive(weights)),
    )


def _least_positive(values: Floats) -> float:
    return float(values.min(where=values > 0, initial=values.max()))


def is_small(csr: CSRGraph, k: int = 0) -> bool:
    """Whether an iteration takes only milliseconds, so that it need not be cancelled."""
    return len(csr.weights) + len(csr.lengths) + k * k <= 600_000


def empty_indices(count: int) -> Indices:
    """An array for a kernel to fill with vertices."""
    return np.empty(count, np.uint32)


def empty_aligned(count: int, dtype: DTypeLike) -> np.ndarray:
    """An uninitialised array that starts on a 64-byte cache line."""
    size = count * np.dtype(dtype).itemsize
    memory = np.empty(size + 64, np.uint8)
    return memory[-memory.ctypes.data % 64 :][:size].view(dtype)
