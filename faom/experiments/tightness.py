"""How tight the three bounds are."""

from collections.abc import Generator, Hashable, Iterable, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from faom.algorithm.arguments import check_graph
from faom.algorithm.records import Bounds, Iteration
from faom.algorithm.search import bounds, iteration_at
from faom.algorithm.ties import below, equal, rank
from faom.arrays import Floats, Ints
from faom.baselines.exact import costs_of
from faom.experiments.ratios import BOUNDS, Bins, bins_of, histogram_table
from faom.experiments.sampling import sample_vertices, shuffled_starts
from faom.graph import Graph
from faom.work import Job, Progress, each


def bound_table(
    graph: Graph,
    v0: Hashable,
    k: int = 32,
    *,
    sample: int | None = None,
    seed: int = 0,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Each `vertex` with its exact `cost` and its `tree`, `dense` and `shortcut` bounds from v0.

    With `sample`, only that many vertices are listed, drawn from `seed`.
    """
    found = bounds(graph, v0, k)
    vertices = sample_vertices(graph, sample, seed)
    return vertex_table(graph, found, vertices, costs_of(graph, vertices, progress=progress))


def bound_histogram(
    graph: Graph,
    k: int = 32,
    *,
    starts: int | Iterable[Hashable] = 100,
    sample: int | None = None,
    seed: int = 0,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Bound ÷ exact cost in bins of 0.01, pooled over starts, as in the paper's Fig. 2.

    `starts` is a list of labels, or how many to draw from `seed`. A row counts the pairs of start and
    vertex with `ratio_from` ≤ ratio < `ratio_below`, for the `tree`, `dense` and `shortcut` bounds.
    One last bin takes all ratios from 10 up. Over a cost of zero, a bound of zero has the ratio 1 and
    any other is infinite. With `sample`, only that many vertices are counted.
    """
    check_graph(graph)
    if isinstance(starts, Iterable):
        numbers = [graph.index(start) for start in ([starts] if isinstance(starts, str) else starts)]
    else:
        numbers = shuffled_starts(graph, starts, seed)
    vertices = sample_vertices(graph, sample, seed)
    costs = costs_of(graph, vertices, progress=progress)
    return histogram_table(bins for _, bins in bins_by_start(graph, numbers, k, vertices, costs, progress))


def bins_by_start(
    graph: Graph, starts: Sequence[int], k: int, vertices: Ints, costs: Floats, progress: Progress | None
) -> Generator[tuple[int, Bins], None, None]:
    """Yield each start with the bins that its bounds put the vertices in."""

    def work(start: int, job: Job) -> tuple[int, Bins]:
        found = iteration_at(graph, start, k, progress=lambda _: job.check()).bounds
        assert found is not None
        return start, bins_of(found, vertices, costs)

    return each(work, starts, progress)


def vertex_table(graph: Graph, found: Bounds, vertices: NDArray[np.integer], costs: Floats) -> pd.DataFrame:
    """The table of `bound_table`, indexed by vertex number."""
    labels = pd.Series([graph.labels[v] for v in vertices.tolist()], vertices, dtype=object)
    values = {name: getattr(found, name)[vertices] for name in BOUNDS}
    return pd.DataFrame({"vertex": labels, "cost": costs, **values})


def ranks_of(graph: Graph, iteration: Iteration, v: int) -> dict[str, int]:
    """Where each bound places v among the vertices other than v0, from 1, with ties broken by rank."""
    ranks = rank(graph)
    places = {}
    for name in BOUNDS:
        values = getattr(iteration.bounds, name)
        ahead = below(values, values[v]) | (equal(values, values[v]) & (ranks < ranks[v]))
        places[name] = 1 + int(ahead.sum()) - int(ahead[iteration.v0])
    return places
