"""How tight the three bounds are."""

from collections.abc import Generator, Hashable, Iterable, Mapping, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from faom.algorithm.arguments import check_graph, whole_number
from faom.algorithm.records import Bounds, Iteration
from faom.algorithm.search import bounds, iteration_at
from faom.algorithm.ties import below, equal, rank
from faom.arrays import Floats, Ints
from faom.baselines.exact import costs_of
from faom.experiments.ratios import BOUNDS, LAST_BIN, Bins, bins_of, histogram_table
from faom.experiments.sampling import sample_vertices, shuffled_starts
from faom.graph import Graph
from faom.parallel import Job, Progress, parallel_map


def bound_table(
    graph: Graph,
    v0: Hashable,
    k: int = 32,
    *,
    sample: int | None = None,
    seed: int = 0,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """List each vertex's exact cost beside its three bounds from v0.

    Parameters
    ----------
    graph : Graph
        The graph to run on.
    v0 : label
        The root of the tree.
    k : int, default 32
        The size of the k-nearest set. A k above n means n.
    sample : int, optional
        How many vertices to draw. By default all are taken.
    seed : int, default 0
        Draws the sample.
    progress : callable, optional
        Called on the calling thread with the fraction done. An exception from it cancels the work.

    Returns
    -------
    pandas.DataFrame
        The columns `vertex`, `cost`, `tree`, `dense` and `shortcut`, indexed by vertex number.

    Raises
    ------
    InputError
        As `faom.bounds` does, and if `sample` is below 1.
    """
    found = bounds(graph, v0, k)
    vertices = sample_vertices(graph, sample, seed)
    return bound_rows(graph, found, vertices, costs_of(graph, vertices, progress=progress))


def bound_histogram(
    graph: Graph,
    k: int = 32,
    *,
    starts: int | Iterable[Hashable] = 100,
    sample: int | None = None,
    seed: int = 0,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Count bound ÷ exact cost in bins of 0.01, pooled over starts, as in the paper's Fig. 2.

    Parameters
    ----------
    graph : Graph
        The graph to run on.
    k : int, default 32
        The size of the k-nearest set. A k above n means n.
    starts : int or iterable of labels, default 100
        The starts, or how many to draw.
    sample : int, optional
        How many vertices to draw. By default all are taken.
    seed : int, default 0
        Draws the starts and the sample.
    progress : callable, optional
        Called on the calling thread with the fraction done. An exception from it cancels the work.

    Returns
    -------
    pandas.DataFrame
        A row counts the pairs of start and vertex with `ratio_from` ≤ ratio < `ratio_below`, for the `tree`,
        `dense` and `shortcut` bounds. One last bin takes all ratios from 10 up. Over a cost of zero, a bound
        of zero has the ratio 1 and any other is infinite.

    Raises
    ------
    InputError
        As `faom.bounds` does, and if there is no start or `sample` is below 1.
    """
    check_graph(graph)
    if isinstance(starts, Iterable):
        numbers = [graph.index(start) for start in ([starts] if isinstance(starts, str) else starts)]
        whole_number("The number of starts", len(numbers), 1)
    else:
        numbers = shuffled_starts(graph, starts, seed)
    vertices = sample_vertices(graph, sample, seed)
    costs = costs_of(graph, vertices, progress=progress)
    return histogram_table(bins for _, bins in bins_by_start(graph, k, vertices, costs, numbers, progress))


def bins_by_start(
    graph: Graph,
    k: int,
    vertices: Ints,
    costs: Floats,
    starts: Sequence[int],
    progress: Progress | None,
    *,
    low_priority: bool = False,
) -> Generator[tuple[int, Bins], None, None]:
    """Yield each start with the bins that its bounds put the vertices in."""

    def work(start: int, job: Job) -> tuple[int, Bins]:
        found = iteration_at(graph, start, k, progress=lambda _: job.check()).bounds
        assert found is not None
        return start, bins_of(found, vertices, costs)

    return parallel_map(work, starts, progress, low_priority=low_priority)


def bound_rows(graph: Graph, found: Bounds, vertices: NDArray[np.integer], costs: Floats) -> pd.DataFrame:
    """The table of `bound_table`, indexed by vertex number."""
    labels = pd.Series([graph.labels[v] for v in vertices.tolist()], vertices, dtype=object)
    values = {name: getattr(found, name)[vertices] for name in BOUNDS}
    return pd.DataFrame({"vertex": labels, "cost": costs, **values})


def in_bars(
    pooled: Mapping[int, Bins], bars: Iterable[tuple[str, int]], last_bar: int
) -> tuple[NDArray[np.integer], NDArray[np.integer]]:
    """For each column of the bins: how many starts put it in one of the bars, and the first that did.

    A bar is a bound's name and a bin. The last bar holds all later bins too.
    """
    chosen = np.zeros((len(BOUNDS), LAST_BIN + 1), bool)
    for name, number in bars:
        chosen[BOUNDS.index(name), number : None if number == last_bar else number + 1] = True
    inside = np.array([np.take_along_axis(chosen, bins, axis=1).any(axis=0) for bins in pooled.values()])
    return inside.sum(axis=0), np.array(list(pooled))[inside.argmax(axis=0)]


def ranks_of(graph: Graph, iteration: Iteration, v: int) -> dict[str, int]:
    """Where each bound places v among the vertices other than v0, from 1, with ties broken by rank."""
    ranks = rank(graph)
    places = {}
    for name in BOUNDS:
        values = getattr(iteration.bounds, name)
        ahead = below(values, values[v]) | (equal(values, values[v]) & (ranks < ranks[v]))
        places[name] = 1 + int(ahead.sum()) - int(ahead[iteration.v0])
    return places
