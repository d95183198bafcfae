"""The advice on k, on simulated sweeps whose truth is known, and on real ones."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import faom
from faom import experiments
from faom.experiments.advice import advise, work_by_k
from faom.views.charts.advice_text import recommendation

GRAPH = faom.Graph.from_networkx(nx.path_graph(5_000))
KS = [2**power for power in range(10)]
SWEEPS = 40


def simulated(seed, excess, ks=KS, starts=100):
    """Runs of five trees, whose costs are 1 + excess(k, each start's skewed difficulty, random)."""
    random = np.random.default_rng(seed)
    difficulty = 0.01 * random.lognormal(0, 1.2, starts)
    costs = np.concatenate([1 + excess(k, difficulty, random) for k in ks])
    table = pd.DataFrame(
        {"k": np.repeat(ks, starts), "start": np.tile(range(starts), len(ks)), "cost": costs}
    )
    return table.assign(method="verify", d=None, iterations=5, seconds=0.5)


def advice_over_many_sweeps(excess, **options):
    return [advise(GRAPH, simulated(seed, excess, **options), 1.0) for seed in range(SWEEPS)]


def said(runs, exact_seconds=None, graph=GRAPH, least=1.0):
    summary = experiments.summarise(graph, runs, least_cost=least)
    return recommendation(summary, advise(graph, runs, least), exact_seconds, n=graph.n, proven=True)


def with_strays(excess, random):
    """One run in twenty ends far off, whatever its k."""
    return excess + 0.3 * (random.random(len(excess)) < 0.05)


def no_gain(k, difficulty, random):
    return with_strays(difficulty * random.lognormal(0, 0.5, len(difficulty)), random)


def gain_from(first_k, factor):
    """From `first_k` up, three starts in five end nearer by this factor."""

    def excess(k, difficulty, random):
        helped = (random.random(len(difficulty)) < 0.6) & (k >= first_k)
        return np.where(helped, factor * difficulty, difficulty)

    return excess


def test_where_k_makes_no_difference_a_gain_is_seldom_claimed_or_paid_for():
    advice = advice_over_many_sweeps(no_gain)
    assert sum(bool(one.over_cheapest and one.over_cheapest.shown) for one in advice) <= 0.05 * SWEEPS
    assert sum(one.k > 128 for one in advice) <= 0.05 * SWEEPS


def test_many_small_gains_are_shown_despite_a_few_far_runs():
    def excess(k, difficulty, random):
        return with_strays(gain_from(128, 0.1)(k, difficulty, random), random)

    advice = advice_over_many_sweeps(excess, ks=[4, 128])
    right = [one for one in advice if one.k == 128]
    assert len(right) >= 0.75 * SWEEPS
    assert sum(one.over_cheapest.shown for one in right) >= 0.95 * len(right)


@pytest.mark.parametrize(
    ("first_k", "factor", "expected"),
    [(64, 0.8, {64, 128}), (256, 0.05, {256}), (512, 0.8, {1})],
    ids=["small and free", "large and dear", "small and dear"],
)
def test_a_gain_is_weighed_against_its_work(first_k, factor, expected):
    advice = advice_over_many_sweeps(gain_from(first_k, factor), ks=[1, 16, 64, 128, 256, 512])
    assert sum(one.k in expected for one in advice) >= 0.9 * SWEEPS


def test_a_real_gain_that_is_too_dear_is_not_called_chance():
    words = said(simulated(0, gain_from(512, 0.8), ks=[1, 512]))
    assert "use k = 1**" in words and "k = 512 averages" in words and "little for 4.5 times the work" in words


def test_an_unproven_gain_is_left_open():
    words = said(simulated(1, gain_from(256, 0), ks=[1, 256], starts=5))
    assert "use k = 1**" in words and "more starts would tell" in words
    assert "too few runs" in said(simulated(1, no_gain, starts=4))


def test_the_advice_names_the_better_method_and_a_k_that_may_be_too_small():
    runs = simulated(0, gain_from(2, 0.5), ks=[1, 2])
    assert said(runs, 1.2).startswith("**The exact method is the better choice")
    slow = said(runs, 60.0)
    assert "use k = 2**" in slow and "120 runs" in slow and "better choice" not in slow
    assert "largest k tried" in slow


def test_time_has_no_part_in_the_choice():
    runs = simulated(0, gain_from(64, 0.5))
    assert advise(GRAPH, runs, 1.0) == advise(GRAPH, runs.assign(seconds=runs.k**3), 1.0)


@pytest.mark.parametrize("rule", ["verify", "bound", "best-first"])
def test_the_work_counts_every_tree_and_every_table(rule):
    graph = faom.example("worked")
    traces = [faom.trace(graph, 4, start, rule=rule).iterations for start in graph.labels]
    entries = [sum(10 + 2 * 14 + (16 / 4 if step.bounds else 0) for step in steps) for steps in traces]
    work = work_by_k(graph, experiments.sweep(graph, [4], rule=rule))
    assert work[4] == pytest.approx(np.mean(entries) / (10 + 2 * 14))


def test_the_worked_example_is_not_told_to_search_exhaustively():
    graph = faom.example("worked")
    words = said(experiments.sweep(graph).assign(seconds=1e-4), 1e-4, graph, 113)
    assert "use k = 4**" in words and "From k = 8 up, a run is little but exhaustive search" in words
    assert words.startswith("**The exact method is the better choice") and "chance" not in words
