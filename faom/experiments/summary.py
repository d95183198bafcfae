"""Means with their intervals."""

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from faom.algorithm.rules import RULES
from faom.arrays import Floats
from faom.baselines.exact import exact_median
from faom.experiments.ratios import ratio
from faom.graph import Graph

SETTING = ["method", "k", "d"]
RISK = 0.05


def summarise(graph: Graph, runs: pd.DataFrame, *, least_cost: float | None = None) -> pd.DataFrame:
    """Sum up the runs of each setting.

    Parameters
    ----------
    graph : Graph
        The graph that the runs were made on.
    runs : pandas.DataFrame
        A table from `sweep` or `compare_methods`.
    least_cost : float, optional
        What costs are divided by. By default the true 1-median's cost is found.

    Returns
    -------
    pandas.DataFrame
        A row for each `method`, `k` and `d`, with its number of `runs`. `ratio` is the mean of cost ÷ least
        cost, and `margin` is half the width of its 95% interval. `hits` is the share of runs that reach the
        least cost, `seconds` the median time of a run, and `iterations` the mean number of trees.
        Runs with a budget of `trees` give a row for each budget, with the mean number of `searches`.

    Raises
    ------
    InputError
        If the least cost must be found and `graph` is not a Graph.
    """
    least = exact_median(graph).cost if least_cost is None else least_cost
    ratios = ratio(runs.cost.fillna(least).to_numpy(), least)
    groups = runs.assign(ratio=ratios, hit=ratios == 1).groupby(_setting(runs), dropna=False, sort=False)
    counts = [name for name in ("iterations", "searches") if name in runs]
    table = groups.agg(
        runs=("ratio", "size"),
        ratio=("ratio", "mean"),
        margin=("ratio", "std"),
        hits=("hit", "mean"),
        seconds=("seconds", "median"),
        **{name: (name, "mean") for name in counts},
    ).reset_index()
    population = np.where(table.method.isin(list(RULES)), graph.n, np.inf)
    table["margin"] = _margin(table.margin.to_numpy(), table.runs.to_numpy(), population)
    table.attrs = {"proven": least_cost is None, "estimated": bool(runs.cost.isna().any())}  # for `plot`
    return table.astype(dict.fromkeys(counts, float))


def iteration_counts(runs: pd.DataFrame) -> pd.DataFrame:
    """Count the runs that built 1, 2, 3, … trees.

    Parameters
    ----------
    runs : pandas.DataFrame
        A table from `sweep`.

    Returns
    -------
    pandas.DataFrame
        A row for each k, and a column for each number of trees.
    """
    counts = pd.crosstab(runs.k.astype(int), runs.iterations.astype(int))
    return counts.reindex(columns=range(1, int(runs.iterations.max()) + 1), fill_value=0)


def finished_ks(runs: pd.DataFrame) -> pd.DataFrame:
    """Drop the values of k that an unfinished sweep has tried from fewer starts than others."""
    budgeted = runs.trees.notna() if "trees" in runs else pd.Series(False, runs.index)
    tried = runs.groupby([*SETTING, budgeted], dropna=False).start.transform("nunique")
    return runs[~runs.method.isin(list(RULES)) | (tried == tried.groupby(runs.method).transform("max"))]


def _setting(runs: pd.DataFrame) -> list[str]:
    return [*SETTING, "trees"] if "trees" in runs else SETTING


def _margin(deviation: Floats, count: Floats, population: Floats) -> Floats:
    """Half of Student's interval for a mean. Starts are distinct, so it shrinks to 0 as they run out."""
    untried = np.maximum(1 - count / population, 0)
    return np.where(
        untried == 0, 0.0, stdtrit(count - 1, 1 - RISK / 2) * deviation * np.sqrt(untried / count)
    )
