"""Many runs, as tables with a row for each run."""

from collections.abc import Iterable, Sequence

import pandas as pd

from faom.algorithm.arguments import check_graph
from faom.algorithm.rules import DEFAULT_TREES
from faom.errors import InputError
from faom.experiments.trials import (
    EXACT,
    Trial,
    budget_trials,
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
    trees: int = DEFAULT_TREES,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Run FAOM at each k, from the same starts.

    Parameters
    ----------
    graph : Graph
        The graph to run on.
    ks : iterable of int, optional
        The values of k. By default 1, 2, 4, … 512.
    starts : int, default 100
        How many distinct starts to draw. A graph with fewer vertices is run from each one.
    seed : int, default 0
        Draws the starts.
    rule : str, default "verify"
        The search rule, as in `faom.solve`.
    trees : int, default 32
        The budget of the rule "best-first".
    progress : callable, optional
        Called on the calling thread with the fraction done. An exception from it cancels the work.

    Returns
    -------
    pandas.DataFrame
        A row for each run, with the `method` (the rule), `k` (at most n), `start`, the `vertex` found, its
        `cost`, `seconds` and `iterations`. The column `d` is DTZ's, and empty here. "best-first" adds its
        budget as `trees`, each run's `lower_bound`, and `searches`, which repeats `iterations`.

    Raises
    ------
    InputError
        If `ks` is empty, `starts` is below 1, or `faom.solve` would refuse the graph, a k, the seed, the
        rule or `trees`.
    """
    check_graph(graph)
    wanted = doubling_ks(graph) if ks is None else list(ks) if isinstance(ks, Iterable) else []
    if not wanted:
        raise InputError(f"ks must list one or more values of k, such as [1, 32], not {ks!r}.")
    return _table(graph, faom_trials(graph, wanted, rule, starts, seed, trees), progress)


def compare_methods(
    graph: Graph,
    *,
    starts: int = 100,
    seed: int = 0,
    budgets: Iterable[int] = (),
    k: int = 32,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Run the paper's search rules and the baselines, and on request the methods that take a budget.

    Parameters
    ----------
    graph : Graph
        The graph to run on.
    starts : int, default 100
        How many distinct starts FAOM has at each k. DTZ and sampling have as many runs a setting, up to 30.
    seed : int, default 0
        Draws the starts, and the seeds of DTZ and sampling.
    budgets : iterable of int, optional
        Numbers of trees, such as [8, 32], at which to compare methods for equal effort. By default none.
    k : int, default 32
        The k of the rules that are run to a budget.
    progress : callable, optional
        Called on the calling thread with the fraction done. An exception from it cancels the work.

    Returns
    -------
    pandas.DataFrame
        The columns of `sweep`. `method` is a rule, at each k; "dtz", at each of the paper's four settings of
        `k` and `d`; "exact", for `faom.exact_median`; "exhaustive", for `faom.exact_costs`; or "degree", for
        the vertex of highest degree. An exhaustive search that would take more than a few seconds is timed
        on a sample and scaled, and then has no vertex or cost.

        Each budget adds rows that have it as `trees`: "best-first", which is ours and not the paper's;
        "verify", restarted from random vertices until the trees are spent; "sampling"; and "degrees", the
        best of the vertices of highest degree. Every row then has its number of `searches`.

    Raises
    ------
    InputError
        If `graph` is not a Graph, `starts`, k or a budget is below 1, or the seed is negative.
    """
    check_graph(graph)
    if not isinstance(budgets, Iterable):
        raise InputError(f"budgets must list numbers of trees, such as [8, 32], not {budgets!r}.")
    trials = [*comparison_trials(graph, starts, seed), *budget_trials(graph, k, budgets, starts, seed), EXACT]
    return _table(graph, trials, progress)


def basins(
    graph: Graph,
    k: int = 32,
    *,
    starts: int | None = None,
    seed: int = 0,
    rule: str = "verify",
    trees: int = DEFAULT_TREES,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Find where the search ends from each start.

    Parameters
    ----------
    graph : Graph
        The graph to run on.
    k : int, default 32
        The size of the k-nearest set. A k above n means n.
    starts : int, optional
        How many distinct starts to draw. By default every vertex is one.
    seed : int, default 0
        Draws the starts.
    rule : str, default "verify"
        The search rule, as in `faom.solve`.
    trees : int, default 32
        The budget of the rule "best-first".
    progress : callable, optional
        Called on the calling thread with the fraction done. An exception from it cancels the work.

    Returns
    -------
    pandas.DataFrame
        A row for each `start`, with the `vertex` at which its search ends, that vertex's `cost`, and
        `iterations`.

    Raises
    ------
    InputError
        As `sweep` does.
    """
    check_graph(graph)
    count = graph.n if starts is None else starts
    runs = sweep(graph, [k], starts=count, seed=seed, rule=rule, trees=trees, progress=progress)
    return runs[["start", "vertex", "cost", "iterations"]]


def _table(graph: Graph, trials: Sequence[Trial], progress: Progress | None) -> pd.DataFrame:
    return runs_table(graph, dict(run_trials(graph, trials, progress)))
