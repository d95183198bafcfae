"""Many runs, as tables with a row for each run."""

from collections.abc import Iterable, Sequence

import pandas as pd

from faom.algorithm.arguments import check_graph
from faom.errors import InputError
from faom.experiments.trials import (
    EXACT,
    Trial,
    comparison_trials,
    doubling_ks,
    faom_trials,
    run_trials,
    runs_table,
)
from faom.graph import Graph
from faom.parallel import Progress


def sweep(
    graph: Graph,
    ks: Iterable[int] | None = None,
    *,
    starts: int = 100,
    seed: int = 0,
    rule: str = "verify",
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Run FAOM at each k, by default 1, 2, 4, … 512, from the same starts.

    The starts are distinct and drawn from `seed`, so a graph with fewer vertices is run from each one.
    A row has the `method` (the rule), `k` (at most n), `start`, the `vertex` found, its `cost`,
    `seconds` and `iterations`. The column `d` is DTZ's, and empty here.
    """
    check_graph(graph)
    wanted = doubling_ks(graph) if ks is None else list(ks) if isinstance(ks, Iterable) else []
    if not wanted:
        raise InputError(f"ks must list one or more values of k, such as [1, 32], not {ks!r}.")
    return _table(graph, faom_trials(graph, wanted, rule, starts, seed), progress)


def compare_methods(
    graph: Graph, *, starts: int = 100, seed: int = 0, progress: Progress | None = None
) -> pd.DataFrame:
    """Run every method, with the columns of `sweep`.

    `method` is one of the three rules, at each k; "dtz", up to 30 times at each of the paper's four
    settings of `k` and `d`; "exact", for `faom.exact_median`; "exhaustive", for `faom.exact_costs`; or
    "degree", for the vertex of highest degree. An exhaustive search that would take more than a few
    seconds is timed on a sample and scaled, and then has no vertex or cost.
    """
    check_graph(graph)
    return _table(graph, [*comparison_trials(graph, starts, seed), EXACT], progress)


def basins(
    graph: Graph,
    k: int = 32,
    *,
    starts: int | None = None,
    seed: int = 0,
    rule: str = "verify",
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Where the search ends from every vertex, or from some `starts` drawn from `seed`.

    A row has a `start`, the local minimum that it reaches as `vertex`, its `cost`, and `iterations`.
    """
    check_graph(graph)
    count = graph.n if starts is None else starts
    runs = sweep(graph, [k], starts=count, seed=seed, rule=rule, progress=progress)
    return runs[["start", "vertex", "cost", "iterations"]]


def _table(graph: Graph, trials: Sequence[Trial], progress: Progress | None) -> pd.DataFrame:
    return runs_table(graph, dict(run_trials(graph, trials, progress)))
