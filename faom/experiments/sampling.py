"""Seeded choices of vertices, and how many of them there is time for."""

import numpy as np

from faom.algorithm.arguments import whole_number
from faom.arrays import Ints
from faom.baselines.exact import affordable as affordable
from faom.graph import Graph

_SECONDS_PER_ARC_IN_A_RUN = 6e-8
_VERTICES_IN_CACHE = 50_000


def shuffled_starts(graph: Graph, count: int, seed: int) -> list[int]:
    """Distinct vertices, at most all of them. A larger count extends a smaller one."""
    return _random(seed).permutation(graph.n)[: whole_number("The number of starts", count, 1)].tolist()


def sample_vertices(graph: Graph, count: int | None, seed: int) -> Ints:
    """Distinct vertices in vertex order; all of them for None or a count of n or more."""
    if count is None or whole_number("The sample", count, 1) >= graph.n:
        return np.arange(graph.n, dtype=np.int32)
    return np.sort(_random(seed).choice(graph.n, count, replace=False)).astype(np.int32)


def seconds_for_runs(graph: Graph, count: int) -> float:
    """A rough guess, from the graph's size alone, at the time of some runs of FAOM."""
    slowdown = max(1.0, graph.n / _VERTICES_IN_CACHE) ** 0.5
    return count * (4 * graph.n + 2 * graph.m) * _SECONDS_PER_ARC_IN_A_RUN * slowdown


def _random(seed: int) -> np.random.Generator:
    return np.random.default_rng(whole_number("The seed", seed, 0))
