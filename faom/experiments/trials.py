"""Timed runs of any method. A trial is a setting with a start, and every experiment is a list of trials."""

import time
from collections.abc import Generator, Iterable, Mapping, Sequence
from contextlib import closing
from itertools import product
from pkgutil import resolve_name
from typing import NamedTuple

import numpy as np
import pandas as pd

from faom.algorithm.arguments import checked_k, checked_rule, whole_number
from faom.algorithm.batch import budget_runs
from faom.algorithm.rules import DEFAULT_RULE, DEFAULT_TREES, RULES
from faom.baselines.methods import BASELINES, of_kind
from faom.experiments.sampling import shuffled_starts
from faom.graph import Graph
from faom.parallel import Progress

LARGEST_K = 512
BUDGETS = (2, 4, 8, 16, 32, 64)  # of trees, at which methods are compared
MAX_SEEDS = 30  # for each setting of a random baseline
_RETIME_SECONDS = 0.2  # anything quicker is timed again, and its best time counts


class Setting(NamedTuple):
    """A key of `RULES` with its k, or a key of `BASELINES` with its k and d if it takes them.

    `trees` is the budget of a method that has one. A rule that has none is restarted until it is spent.
    """

    method: str
    k: int | None = None
    d: int | None = None
    trees: int | None = None


class Outcome(NamedTuple):
    """What one trial found. An exhaustive search timed on a sample has no vertex and a cost of NaN."""

    vertex: int | None
    cost: float
    seconds: float
    iterations: int | None = None
    lower_bound: float | None = None
    searches: int | None = None  # trees, or searches of another kind


Trial = tuple[Setting, int]  # with FAOM's start vertex, or a random baseline's seed, or 0

EXACT: Trial = Setting("exact"), 0
EXHAUSTIVE: Trial = Setting("exhaustive"), 0


def doubling_ks(graph: Graph) -> list[int]:
    """1, 2, 4, … 512. Any k from n up means n, so n is then the last."""
    return sorted({min(2**power, graph.n) for power in range(LARGEST_K.bit_length())})


def rule_setting(rule: str, k: int, trees: int = DEFAULT_TREES) -> Setting:
    """The setting of a search rule. It keeps `trees` only if the rule has a budget."""
    budget = whole_number("trees", trees, 1)
    return Setting(rule, k, trees=budget if RULES[checked_rule(rule)].has_budget else None)


def faom_trials(
    graph: Graph, ks: Iterable[int], rule: str, starts: int, seed: int, trees: int = DEFAULT_TREES
) -> list[Trial]:
    """The same distinct starts for every k."""
    settings = [rule_setting(rule, k, trees) for k in sorted({checked_k(graph, k) for k in ks})]
    return list(product(settings, shuffled_starts(graph, starts, seed)))


def settings_of(method: str) -> list[Setting]:
    """The settings at which experiments run a baseline."""
    return [Setting(method, k, d) for k, d in BASELINES[method].settings]


def baseline_trials(method: str, runs: int, seed: int) -> list[Trial]:
    """A trial for each setting of a baseline. A random one has `runs` seeds for each, drawn from `seed`."""
    random = BASELINES[method].kind == "estimate"
    seeds = np.random.default_rng(seed).integers(2**31, size=runs).tolist() if random else [0]
    return [(setting, run_seed) for run_seed in seeds for setting in settings_of(method)]


def comparison_trials(graph: Graph, starts: int, seed: int) -> list[Trial]:
    """Every rule and baseline that has no budget, in the order to run them. `EXACT` is left to the caller."""

    def trials_of(method: str) -> list[Trial]:
        if method in RULES:
            return faom_trials(graph, doubling_ks(graph), method, starts, seed)
        return baseline_trials(method, _seed_count(starts), seed)

    rules, baselines = (
        [name for name in known if not known[name].has_budget] for known in (RULES, BASELINES)
    )
    methods = dict.fromkeys([*of_kind("guess"), DEFAULT_RULE, *baselines, *rules])
    return [trial for method in methods for trial in trials_of(method) if trial != EXACT]


def budget_trials(graph: Graph, k: int, budgets: Iterable[int], starts: int, seed: int) -> list[Trial]:
    """At each budget of trees: the rules and baselines that have one, and the default rule restarted."""
    size, vertices = checked_k(graph, k), shuffled_starts(graph, starts, seed)
    counts = sorted({whole_number("Each budget", trees, 1) for trees in budgets})
    rules = [*(name for name, rule in RULES.items() if rule.has_budget), DEFAULT_RULE]
    trials = [(Setting(rule, size, trees=trees), v) for rule in rules for v in vertices for trees in counts]
    for method in (name for name, baseline in BASELINES.items() if baseline.has_budget):
        plain = baseline_trials(method, _seed_count(starts), seed)
        trials += [(setting._replace(trees=trees), drawn) for setting, drawn in plain for trees in counts]
    return trials


def effort_trials(graph: Graph, starts: int, seed: int, k: int) -> list[Trial]:
    """`comparison_trials` and `budget_trials` together, with the default rule first and budgets next.

    A rule at k = n is exhaustive search, however few its trees, so it is run only if that k is asked for.
    """
    budgets = [trees for trees in BUDGETS if trees <= graph.n]
    first = faom_trials(graph, doubling_ks(graph), DEFAULT_RULE, starts, seed)
    rest = [*budget_trials(graph, k, budgets, starts, seed), *comparison_trials(graph, starts, seed)]
    exhaustive = {Setting(rule, graph.n) for rule in RULES if k < graph.n}
    return [trial for trial in dict.fromkeys([*first, *rest]) if trial[0] not in exhaustive]


def _seed_count(starts: int) -> int:
    return min(whole_number("The number of starts", starts, 1), MAX_SEEDS)


def run_trials(
    graph: Graph, trials: Sequence[Trial], progress: Progress | None = None, *, low_priority: bool = False
) -> Generator[tuple[Trial, Outcome], None, None]:
    """Yield each trial with its outcome, one method after another."""
    done = 0

    def report(fraction: float) -> None:
        if progress:
            progress((done + (fraction if len(trials) == 1 else 0)) / len(trials))

    batches: dict[tuple[str, bool], list[Trial]] = {}
    for trial in trials:
        batches.setdefault((trial[0].method, trial[0].trees is None), []).append(trial)
    for (method, _), own in batches.items():
        run = _run_faom if method in RULES else _run_baseline
        with closing(run(graph, own, report, low_priority)) as outcomes:
            for outcome in outcomes:
                yield outcome
                done += 1
                report(0.0)


def runs_table(graph: Graph, outcomes: Mapping[Trial, Outcome]) -> pd.DataFrame:
    """A row for each trial, with labels for vertices. Only trials with a budget bring its three columns."""
    labels = graph.labels
    starts = [labels[start] if setting.method in RULES else None for setting, start in outcomes]
    found = [None if outcome.vertex is None else labels[outcome.vertex] for outcome in outcomes.values()]
    table = pd.DataFrame(
        [(*setting, *outcome[1:]) for (setting, _), outcome in outcomes.items()],
        columns=[*Setting._fields, *Outcome._fields[1:]],
    )
    table.insert(4, "start", pd.Series(starts, dtype=object))
    table.insert(5, "vertex", pd.Series(found, dtype=object))
    table = table.astype(dict.fromkeys(["k", "d", "trees", "iterations", "searches"], "Int64"))
    table = table.astype(dict.fromkeys(["cost", "seconds", "lower_bound"], float))
    return table if table.trees.notna().any() else table.drop(columns=["trees", "lower_bound", "searches"])


def _run_faom(
    graph: Graph, trials: list[Trial], progress: Progress, low_priority: bool
) -> Generator[tuple[Trial, Outcome], None, None]:
    rule, wanted = trials[0][0].method, set(trials)
    starts = list(dict.fromkeys(start for _, start in trials))
    ks = sorted({setting.k for setting, _ in trials if setting.k})
    budgets = sorted({setting.trees for setting, _ in trials if setting.trees})
    runs = budget_runs(graph, starts, ks, rule, budgets, progress=progress, low_priority=low_priority)
    with closing(runs):
        for run in runs:
            if (trial := (Setting(rule, run.k, trees=run.trees), run.start)) in wanted:
                trees = run.iterations
                yield (
                    trial,
                    Outcome(run.vertex, run.cost, run.seconds, trees, run.lower_bound, searches=trees),
                )


def _run_baseline(
    graph: Graph, trials: list[Trial], progress: Progress, low_priority: bool
) -> Generator[tuple[Trial, Outcome], None, None]:
    for trial in trials:
        tries = [_time_baseline(graph, trial, progress, low_priority)]
        if tries[0].seconds < _RETIME_SECONDS and BASELINES[trial[0].method].kind != "estimate":
            tries += [_time_baseline(graph, trial, progress, low_priority) for _ in range(2)]
        yield trial, min(tries, key=lambda outcome: outcome.seconds)


def _time_baseline(graph: Graph, trial: Trial, progress: Progress, low_priority: bool) -> Outcome:
    (method, k, d, trees), seed = trial
    baseline = BASELINES[method]
    function = resolve_name(baseline.function)
    keywords = {name: value for name, value in (("k", k), ("d", d), ("trees", trees)) if value is not None}
    if baseline.kind == "estimate":
        keywords["seed"] = seed
    elif baseline.kind == "exact":
        keywords["low_priority"] = low_priority
    began = time.perf_counter()
    found = function(graph, **keywords, progress=progress)
    seconds = getattr(found, "seconds", time.perf_counter() - began)
    vertex = None if np.isnan(found.cost) else graph.index(found.vertex)
    zones = min(k, graph.n) * d + 1 if k and d else None  # DTZ searches from each zone, and from its answer.
    return Outcome(vertex, found.cost, seconds, searches=getattr(found, "searches", trees or zones))
