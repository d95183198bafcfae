"""A graph as kernels read it."""

import math
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from faom.algorithm.ties import by_rank, places
from faom.arrays import Floats
from faom.errors import InputError
from faom.graph import Graph

# Unsigned, because Numba tests every signed index for counting from the end.
Indices = NDArray[np.uint32]
NOBODY = np.uint32(2**32 - 1)  # -1, seen as signed


class Network(NamedTuple):
    """The edges of v are `offsets[v]` up to `offsets[v + 1]`."""

    offsets: Indices
    neighbours: Indices
    lengths: Floats
    weights: Floats
    rank: Indices
    by_rank: Indices
    total_weight: float
    unit: float  # the length of every edge, or 0 if they differ
    grain: float  # no positive cost is less


_networks: WeakKeyDictionary[Graph, Network] = WeakKeyDictionary()


def network_of(graph: Graph) -> Network:
    """The kernels' view of a graph, made on first use."""
    if graph not in _networks:
        _networks[graph] = _prepare(graph)
    return _networks[graph]


def _prepare(graph: Graph) -> Network:
    lengths, weights = graph.lengths, graph.weights
    shortest, longest = (float(lengths.min()), float(lengths.max())) if graph.m else (1.0, 1.0)
    if not math.isfinite(8.0 * graph.n * longest * max(1.0, graph.n * float(weights.max()))):
        raise InputError("The lengths and weights are so large that costs would overflow. Scale them down.")
    order = by_rank(graph)
    return Network(
        graph.offsets.view(np.uint32),
        graph.neighbours.view(np.uint32),
        lengths,
        weights,
        places(order).view(np.uint32),
        order.view(np.uint32),
        float(weights.sum()),
        shortest if shortest == longest else 0.0,
        (shortest or _least_positive(lengths)) * (float(weights.min()) or _least_positive(weights)),
    )


def _least_positive(values: Floats) -> float:
    return float(values.min(where=values > 0, initial=values.max()))


def indices(count: int) -> Indices:
    """An array for a kernel to fill with vertices."""
    return np.empty(count, np.uint32)
