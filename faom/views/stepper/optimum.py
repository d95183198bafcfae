"""What is known of the exact answer."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from faom.algorithm.exactness import is_whole, largest_tie, least_first
from faom.algorithm.kernels.csr import csr_of
from faom.arrays import Floats
from faom.baselines.exact import Median
from faom.baselines.ranking import RankedVertex
from faom.graph import Graph

TOP = 5  # vertices that a run's last step ranks


@dataclass(frozen=True)
class Optimum:
    """The least cost, the vertices known to have it, and the best few with their costs, in order."""

    cost: float
    vertices: tuple[int, ...]
    top: tuple[tuple[int, float], ...]
    largest_tie: float  # A cost up to here is the least.

    def is_reached(self, v: int, cost: float) -> bool:
        """Whether a run that ends at v with this cost has found a 1-median."""
        return v in self.vertices or cost <= self.largest_tie


def optimum_of(
    graph: Graph, best: Median | Sequence[RankedVertex] | None, costs: Floats | None
) -> Optimum | None:
    """From every cost if they are given, and else from the median or the first rows of a ranking."""
    csr = csr_of(graph)
    if costs is not None:
        top = [(v, float(costs[v])) for v in least_first(costs, csr.rank, is_whole(csr), TOP).tolist()]
    elif best is not None:
        top = [(graph.index(one.vertex), one.cost) for one in ([best] if isinstance(best, Median) else best)]
    else:
        return None
    tie = largest_tie(top[0][1], is_whole(csr))
    tied = [v for v, cost in top if cost <= tie] + (
        [] if costs is None else np.flatnonzero(costs <= tie).tolist()
    )
    return Optimum(top[0][1], tuple(dict.fromkeys(tied)), tuple(top), tie)
