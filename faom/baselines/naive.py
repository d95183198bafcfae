"""The two obvious methods: try every vertex, or take the vertex of highest degree."""

from collections.abc import Hashable
from dataclasses import dataclass
from time import perf_counter

import numpy as np

from faom.algorithm.ties import by_rank
from faom.algorithm.tree import tree_from
from faom.baselines.exact import affordable, costs_of, exact_costs, seconds_for_costs
from faom.graph import Graph
from faom.parallel import Progress

EXHAUSTIVE_SECONDS = 3.0  # A longer exhaustive search is timed on a sample and scaled.


@dataclass(frozen=True)
class TimedAnswer:
    """A vertex's label and cost, from a method whose time is not simply that of the call."""

    vertex: Hashable
    cost: float
    seconds: float
    searches: int


def exhaustive(graph: Graph, *, progress: Progress | None = None, low_priority: bool = False) -> TimedAnswer:
    """Find every cost and return the least. If that is slow, only estimate its time, with a cost of NaN."""
    began = perf_counter()
    if seconds_for_costs(graph, graph.n) <= EXHAUSTIVE_SECONDS:
        costs = exact_costs(graph, progress=progress, low_priority=low_priority)
        return TimedAnswer(
            graph.labels[int(costs.argmin())], float(costs.min()), perf_counter() - began, graph.n
        )
    # Vertices that lie close together share searches, as they do when all costs are found.
    sample = tree_from(graph, 0).order[: max(affordable(graph, EXHAUSTIVE_SECONDS / 2), 128)]
    began = perf_counter()
    costs_of(graph, sample, progress=progress, low_priority=low_priority)
    return TimedAnswer(None, np.nan, (perf_counter() - began) * graph.n / len(sample), graph.n)


def highest_degree(graph: Graph, *, progress: Progress | None = None) -> TimedAnswer:
    """Return the vertex of best rank. The time leaves out finding its cost."""
    began = perf_counter()
    hub = int(by_rank(graph)[0])
    seconds = perf_counter() - began
    return TimedAnswer(graph.labels[hub], float(costs_of(graph, [hub], progress=progress)[0]), seconds, 0)
