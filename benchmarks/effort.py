"""Compare the methods at 32 trees, and in the CPU time that best-first takes for as many.

    python -m benchmarks.effort DATA

DATA is as for benchmarks/engine.py. The tables are those in docs/experiments.md.
"""

import argparse
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

import faom
from benchmarks.networks import NAMES, cpu_seconds, network
from faom.algorithm.batch import budget_runs
from faom.baselines.shortlists import highest_degrees, sampling
from faom.experiments import summarise
from faom.experiments.trials import (
    Setting,
    Trial,
    baseline_trials,
    budget_trials,
    doubling_ks,
    faom_trials,
    run_trials,
    runs_table,
)
from faom.text import duration, percent

K, TREES, STARTS = 32, 32, 30
# Each method with a budget, as a function of a graph and of a start or seed.
RUNS: dict[str, Callable[[faom.Graph, int], object]] = {
    "best-first": lambda graph, v: faom.solve(graph, K, graph.labels[v], rule="best-first", trees=TREES),
    "verify": lambda graph, v: list(budget_runs(graph, [v], [K], "verify", [TREES])),
    "sampling": lambda graph, seed: sampling(graph, TREES, seed),
    "degrees": lambda graph, _: highest_degrees(graph, TREES),
}


def least_excess(graph: faom.Graph, trials: list[Trial], least_cost: float) -> str:
    """The mean excess at the best of these trials' settings."""
    runs = runs_table(graph, dict(run_trials(graph, trials)))
    return percent(summarise(graph, runs, least_cost=least_cost).ratio.min() - 1)


def rows(graph: faom.Graph) -> tuple[list[str], list[str]]:
    """The cells of one graph at equal trees, and at equal time."""
    exact = faom.exact_median(graph)

    def at_budget(method: str, trees: int) -> str:
        trials = [trial for trial in budget_trials(graph, K, [trees], STARTS, 0) if trial[0].method == method]
        return least_excess(graph, trials, exact.cost)

    dtz = [trial for trial in baseline_trials("dtz", STARTS, 0) if trial[0] == Setting("dtz", 20, 1)]
    equal_trees = [
        least_excess(graph, faom_trials(graph, doubling_ks(graph), "verify", STARTS, 0), exact.cost),
        *(at_budget(method, TREES) for method in RUNS),
        least_excess(graph, dtz, exact.cost),
    ]
    works = RUNS | {"exact": lambda graph, _: faom.exact_median(graph)}
    rounds = [{name: cpu_seconds(partial(run, graph, v)) for name, run in works.items()} for v in range(5)]
    share = {name: median(times[name] / times["best-first"] for times in rounds) for name in works}
    budgets = {method: round(TREES / share[method]) for method in RUNS if method != "best-first"}
    equal_time = [
        duration(median(times["best-first"] for times in rounds)),
        *(f"{at_budget(method, trees)} ({trees})" for method, trees in budgets.items()),
        f"{share['exact']:.2g}",
    ]
    return equal_trees, equal_time


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", metavar="DATA", type=Path)
    data = parser.parse_args().data
    measured = {name: rows(network(data, name)) for name in NAMES}
    headings = (
        ["`verify`, best k", "`best-first`", "restarts", "sampling", "highest degrees", "DTZ"],
        ["`best-first` takes", "restarts", "sampling", "highest degrees", "exact ÷ `best-first`, in time"],
    )
    for table, heading in enumerate(headings):
        lines = [["graph", *heading], ["---", *["--:"] * len(heading)]]
        lines += [[name, *cells[table]] for name, cells in measured.items()]
        print(*(f"| {' | '.join(line)} |" for line in lines), "", sep="\n")


if __name__ == "__main__":
    main()
