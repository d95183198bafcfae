"""Exact costs and the exact 1-median."""

import math
from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from faom.algorithm.arguments import check_graph
from faom.algorithm.kernels.csr import csr_of, is_small
from faom.algorithm.kernels.distances import LANES
from faom.algorithm.kernels.multi_source_bfs import BFS_WIDTH
from faom.arrays import Floats
from faom.baselines.costs import batched_costs, hub_tree, is_scattered, sources_per_search
from faom.baselines.elimination import least_costs
from faom.graph import Graph
from faom.parallel import Progress, subprogress, thread_count


@dataclass(frozen=True)
class Median:
    """What `exact_median` returns.

    Attributes
    ----------
    vertex : label
        The 1-median.
    cost : float
        Its cost.
    searches : int
        The number of vertices searched from, fully or in part.
    """

    vertex: Hashable
    cost: float
    searches: int


def exact_median(graph: Graph, *, progress: Progress | None = None, low_priority: bool = False) -> Median:
    """Find the vertex of least cost, Σ w(u)·d(v,u). Among equals, higher degree wins, then earlier place.

    Starting from the vertex of highest degree, it rules vertices out by the lower bounds that suit the
    graph, and searches from the rest. Costs within a relative 1e-9 are equal, except that whole lengths and
    weights give costs that are compared exactly, up to 2⁵³.

    Parameters
    ----------
    graph : Graph
        The graph to search.
    progress : callable, optional
        Called on the calling thread with the fraction done. An exception from it cancels the work.
    low_priority : bool, default False
        Whether long batches give way to other threads, on Linux.

    Returns
    -------
    Median
        The `vertex`, its `cost`, and the number of `searches` that pruning left.

    Raises
    ------
    InputError
        If `graph` is not a Graph, or its costs would overflow.

    See Also
    --------
    ranking : the runners-up too.

    References
    ----------
    Bergamini, Borassi, Crescenzi, Marino and Meyerhenke, "Computing top-k Closeness Centrality Faster
    in Unweighted Graphs", ALENEX 2016.

    Examples
    --------
    >>> import faom, networkx as nx
    >>> median = faom.exact_median(faom.Graph.from_networkx(nx.karate_club_graph(), length=None))
    >>> median.vertex, median.cost
    (0, 58.0)
    """
    check_graph(graph)
    [v], [cost], searches = least_costs(csr_of(graph), 1, progress, low_priority=low_priority)
    return Median(graph.labels[v], float(cost), searches)


def exact_costs(graph: Graph, *, progress: Progress | None = None, low_priority: bool = False) -> Floats:
    """Find cost(v) = Σ w(u)·d(v,u) for every vertex.

    Each search serves many sources, and all cores are used.

    Parameters
    ----------
    graph : Graph
        The graph to search.
    progress : callable, optional
        Called on the calling thread with the fraction done. An exception from it cancels the work.
    low_priority : bool, default False
        Whether long batches give way to other threads, on Linux.

    Returns
    -------
    numpy.ndarray
        The costs, in the order of `graph.labels`.

    Raises
    ------
    InputError
        If `graph` is not a Graph, or its costs would overflow.

    References
    ----------
    Then et al., "The More the Merrier: Efficient Multi-Source Graph Traversal", VLDB 2014.

    Examples
    --------
    >>> import faom, networkx as nx
    >>> faom.exact_costs(faom.Graph.from_networkx(nx.path_graph(5))).tolist()
    [10.0, 7.0, 6.0, 7.0, 10.0]
    """
    check_graph(graph)
    return costs_of(graph, np.arange(graph.n), progress=progress, low_priority=low_priority)


def costs_of(
    graph: Graph, vertices: ArrayLike, *, progress: Progress | None = None, low_priority: bool = False
) -> Floats:
    """Return the exact costs of the vertices with these numbers, in the order given."""
    csr = csr_of(graph)
    sources, asked = np.unique(np.asarray(vertices, np.int64), return_inverse=True)
    if not len(sources):
        return np.empty(0)
    tree = hub_tree(csr, subprogress(progress, 0.0, 0.0))
    scattered = is_scattered(graph.n, len(sources))
    return batched_costs(csr, tree, sources, progress, scattered=scattered, low_priority=low_priority)[asked]


def seconds_for_costs(graph: Graph, count: int) -> float:
    """A quick guess at the time that `costs_of` takes for this many vertices, good to a factor of about 3."""
    if is_scattered(graph.n, count):
        return 80e-9 * (graph.n + graph.m) * count / thread_count()
    csr = csr_of(graph)
    width = sources_per_search(csr, hub_tree(csr, None)) if is_small(csr) else LANES
    search = {BFS_WIDTH: 70e-9, LANES: 40e-9 if csr.uniform_length else 110e-9}[width] * (graph.n + graph.m)
    return search * (0.2 + math.ceil(count / width / thread_count()))


def affordable(graph: Graph, seconds: float) -> int:
    """How many exact costs can be had in about this time: n, or else a power of two, or 0."""
    counts = [graph.n, *(2**power for power in reversed(range(graph.n.bit_length())))]
    return next((count for count in counts if seconds_for_costs(graph, count) <= seconds), 0)
