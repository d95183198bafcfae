"""The vertices of least cost, in order."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from faom.algorithm.arguments import check_graph, whole_number
from faom.algorithm.exactness import is_whole, largest_tie
from faom.algorithm.kernels.csr import csr_of
from faom.baselines.elimination import least_costs
from faom.graph import Graph
from faom.parallel import Progress

if TYPE_CHECKING:
    import pandas as pd


class RankedVertex(NamedTuple):
    """One row of `ranking`."""

    vertex: Hashable
    cost: float
    excess: float
    mean_distance: float


def ranking(
    graph: Graph, top: int = 10, *, progress: Progress | None = None, low_priority: bool = False
) -> pd.DataFrame:
    """Find the `top` vertices of least cost, Σ w(u)·d(v,u), exactly.

    It rules vertices out and breaks ties as `exact_median` does, so the first row is its answer.

    Parameters
    ----------
    graph : Graph
        The graph to search.
    top : int, default 10
        How many vertices to list. A number above n means n.
    progress : callable, optional
        Called on the calling thread with the fraction done. An exception from it cancels the work.
    low_priority : bool, default False
        Whether long batches give way to other threads, on Linux.

    Returns
    -------
    pandas.DataFrame
        A row for each `vertex`, best first, with its `cost`. `excess` is cost ÷ least cost − 1, so 0.02 is
        2% above the best; it is infinite above a least cost of zero. `mean_distance` is cost ÷ total weight.

    Raises
    ------
    InputError
        If `graph` is not a Graph, its costs would overflow, or `top` is below 1.

    Examples
    --------
    >>> import faom, networkx as nx
    >>> faom.ranking(faom.Graph.from_networkx(nx.path_graph(4)), top=3)
      vertex  cost  excess  mean_distance
    0      1   4.0     0.0            1.0
    1      2   4.0     0.0            1.0
    2      0   6.0     0.5            1.5
    """
    import pandas as pd  # `faom solve --top` does without it.

    rows = ranked_vertices(graph, top, progress=progress, low_priority=low_priority)
    labels = pd.Series([row.vertex for row in rows], dtype=object)  # Otherwise 1 beside 1.5 becomes 1.0.
    return pd.DataFrame(rows).assign(vertex=labels)


def ranked_vertices(
    graph: Graph, top: int, *, progress: Progress | None = None, low_priority: bool = False
) -> list[RankedVertex]:
    """The rows of `ranking`."""
    check_graph(graph)
    csr, count = csr_of(graph), min(whole_number("top", top, 1), graph.n)
    vertices, costs, _ = least_costs(csr, count, progress, low_priority=low_priority)
    least = float(costs[0])
    tie = largest_tie(least, is_whole(csr))
    return [
        RankedVertex(
            graph.labels[v],
            cost,
            0.0 if cost <= tie else (cost - least) / least if least else np.inf,
            cost / csr.total_weight,
        )
        for v, cost in zip(vertices.tolist(), costs.tolist(), strict=True)
    ]
