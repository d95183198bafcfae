"""Timed runs of any method. A trial is a setting with a start, and every experiment is a list of trials."""

import time
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from contextlib import closing
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

from faom.algorithm.arguments import checked_k, checked_rule
from faom.algorithm.batch import many_runs
from faom.algorithm.rules import RULES
from faom.algorithm.ties import by_rank
from faom.algorithm.tree import tree_from
from faom.baselines.dtz import dtz
from faom.baselines.exact import costs_of, exact_costs, exact_median, seconds_for_costs
from faom.experiments.sampling import affordable, shuffled_starts
from faom.graph import Graph
from faom.parallel import Progress

LARGEST_K = 512
DTZ_RUNS = 30
EXHAUSTIVE_SECONDS = 3.0  # a longer exhaustive search is timed on a sample and scaled
_RETIME_SECONDS = 0.02  # anything quicker is timed again, and its best time counts


class Setting(NamedTuple):
    """A search rule with its k, "dtz" with its k and d, or "exact", "exhaustive" or "degree"."""

    method: str
    k: int | None = None
    d: int | None = None


class Outcome(NamedTuple):
    """What one trial found. An exhaustive search timed on a sample has no vertex and a cost of NaN."""

    vertex: int | None
    cost: float
    seconds: float
    iterations: int | None = None


Trial = tuple[Setting, int]  # with FAOM's start vertex, or DTZ's seed, or 0

DTZ_SETTINGS = tuple(Setting("dtz", k, 20 // k) for k in (2, 5, 10, 20))
EXACT, EXHAUSTIVE, DEGREE = ((Setting(method), 0) for method in ("exact", "exhaustive", "degree"))


def doubling_ks(graph: Graph) -> list[int]:
    """1, 2, 4, … 512. Any k from n up means n, so n is then the last."""
    return sorted({min(2**power, graph.n) for power in range(LARGEST_K.bit_length())})


def faom_trials(graph: Graph, ks: Iterable[int], rule: str, starts: int, seed: int) -> list[Trial]:
    """The same distinct starts for every k."""
    settings = [Setting(checked_rule(rule), k) for k in sorted({checked_k(graph, k) for k in ks})]
    return list(product(settings, shuffled_starts(graph, starts, seed)))


def dtz_trials(runs: int, seed: int) -> list[Trial]:
    seeds = np.random.default_rng(seed).integers(2**31, size=runs).tolist()
    return [(setting, run_seed) for run_seed in seeds for setting in DTZ_SETTINGS]


def comparison_trials(graph: Graph, starts: int, seed: int) -> list[Trial]:
    """Every rule at every k, DTZ's four settings, exhaustive search and the naive guess."""
    rules = [faom_trials(graph, doubling_ks(graph), rule, starts, seed) for rule in RULES]
    return [
        DEGREE,
        *rules[0],
        *dtz_trials(min(starts, DTZ_RUNS), seed),
        EXHAUSTIVE,
        *(t for rest in rules[1:] for t in rest),
    ]


def run_trials(
    graph: Graph, trials: Sequence[Trial], progress: Progress | None = None
) -> Generator[tuple[Trial, Outcome], None, None]:
    """Yield each trial with its outcome, one method after another."""
    done = 0

    def report(fraction: float) -> None:
        if progress:
            progress((done + (fraction if len(trials) == 1 else 0)) / len(trials))

    for method in dict.fromkeys(setting.method for setting, _ in trials):
        own = [trial for trial in trials if trial[0].method == method]
        with closing((_run_faom if method in RULES else _run_others)(graph, own, report)) as outcomes:
            for outcome in outcomes:
                yield outcome
                done += 1
                report(0.0)


def runs_table(graph: Graph, outcomes: Mapping[Trial, Outcome]) -> pd.DataFrame:
    """A row for each trial, with labels for vertices."""
    labels = graph.labels
    starts = [labels[start] if setting.method in RULES else None for setting, start in outcomes]
    found = [None if outcome.vertex is None else labels[outcome.vertex] for outcome in outcomes.values()]
    table = pd.DataFrame(
        [(*setting, *outcome[1:]) for (setting, _), outcome in outcomes.items()],
        columns=[*Setting._fields, *Outcome._fields[1:]],
    )
    table.insert(3, "start", pd.Series(starts, dtype=object))
    table.insert(4, "vertex", pd.Series(found, dtype=object))
    return table.astype({"k": "Int64", "d": "Int64", "iterations": "Int64", "cost": float, "seconds": float})


def _run_faom(
    graph: Graph, trials: list[Trial], progress: Progress
) -> Generator[tuple[Trial, Outcome], None, None]:
    rule, wanted = trials[0][0].method, set(trials)
    starts = list(dict.fromkeys(start for _, start in trials))
    ks = sorted({setting.k for setting, _ in trials if setting.k})
    with closing(many_runs(graph, starts, ks, rule, progress=progress)) as runs:
        for run in runs:
            if (trial := (Setting(rule, run.k), run.start)) in wanted:
                yield trial, Outcome(run.vertex, run.cost, run.seconds, run.iterations)


def _run_others(
    graph: Graph, trials: list[Trial], progress: Progress
) -> Generator[tuple[Trial, Outcome], None, None]:
    for trial in trials:
        tries = [_OTHERS[trial[0].method](graph, trial, progress)]
        if tries[0].seconds < _RETIME_SECONDS and trial[0].method != "dtz":
            tries += [_OTHERS[trial[0].method](graph, trial, progress) for _ in range(2)]
        yield trial, min(tries, key=lambda outcome: outcome.seconds)


def _dtz(graph: Graph, trial: Trial, progress: Progress) -> Outcome:
    (_, k, d), seed = trial
    assert k and d
    began = time.perf_counter()
    found = dtz(graph, k, d, seed, progress=progress)
    return Outcome(graph.index(found.vertex), found.cost, time.perf_counter() - began)


def _exact(graph: Graph, _: Trial, progress: Progress) -> Outcome:
    began = time.perf_counter()
    found = exact_median(graph, progress=progress)
    return Outcome(graph.index(found.vertex), found.cost, time.perf_counter() - began)


def _exhaustive(graph: Graph, _: Trial, progress: Progress) -> Outcome:
    began = time.perf_counter()
    if seconds_for_costs(graph, graph.n) <= EXHAUSTIVE_SECONDS:
        costs = exact_costs(graph, progress=progress)
        return Outcome(int(costs.argmin()), float(costs.min()), time.perf_counter() - began)
    # Vertices that lie close together share searches, as they do when all costs are found.
    sample = tree_from(graph, 0).order[: max(affordable(graph, EXHAUSTIVE_SECONDS / 2), 128)]
    began = time.perf_counter()
    costs_of(graph, sample, progress=progress)
    return Outcome(None, np.nan, (time.perf_counter() - began) * graph.n / len(sample))


def _degree(graph: Graph, _: Trial, progress: Progress) -> Outcome:
    began = time.perf_counter()
    hub = int(by_rank(graph)[0])
    seconds = time.perf_counter() - began
    return Outcome(hub, float(costs_of(graph, np.array([hub], np.int32), progress=progress)[0]), seconds)


_OTHERS: dict[str, Callable[[Graph, Trial, Progress], Outcome]] = {
    "dtz": _dtz,
    "exact": _exact,
    "exhaustive": _exhaustive,
    "degree": _degree,
}
