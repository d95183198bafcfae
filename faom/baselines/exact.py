"""Exact costs and the exact 1-median."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from faom.algorithm.arguments import check_graph
from faom.algorithm.network import network_of
from faom.algorithm.ties import least
from faom.algorithm.tree import grow
from faom.arrays import Floats
from faom.graph import Graph
from faom.work import Job, Progress, each


@dataclass(frozen=True)
class Median:
    """The label of the 1-median, its cost, and the number of searches that it took to be sure."""

    vertex: Hashable
    cost: float
    searches: int


def exact_median(graph: Graph, *, progress: Progress | None = None) -> Median:
    """The vertex of least cost."""
    costs = exact_costs(graph, progress=progress)
    v = least(costs, network_of(graph).rank)
    return Median(graph.labels[v], float(costs[v]), graph.n)


def exact_costs(graph: Graph, *, progress: Progress | None = None) -> Floats:
    """Every vertex's cost."""
    check_graph(graph)
    return costs_of(graph, np.arange(graph.n), progress=progress)


def costs_of(graph: Graph, vertices: ArrayLike, *, progress: Progress | None = None) -> Floats:
    """The costs of the vertices with these numbers."""
    net, sources = network_of(graph), np.asarray(vertices, np.int64).tolist()

    def work(first: int, job: Job) -> list[float]:
        return [grow(net, v, job).cost for v in sources[first : first + 32]]

    return np.concatenate([[], *each(work, range(0, len(sources), 32), progress)])


def seconds_for_costs(graph: Graph, count: int) -> float:
    """A rough guess at the time that `costs_of` takes for this many vertices."""
    return count * (graph.n + graph.m) * 1e-8
