"""The methods that take a budget, against their definitions, and what is said of them."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import faom
from faom import experiments
from faom.baselines.shortlists import highest_degrees, sampling
from faom.views.charts.equal_effort import methods_figure, methods_finding
from tests.algorithm.definitions import all_distances, as_graph, random_graph, true_costs

KARATE = faom.Graph.from_networkx(nx.karate_club_graph(), length=None)


def test_the_shortlists_follow_their_definitions():
    for seed in range(60):
        graph, trees = as_graph(random_graph(seed, 40)), (1, 2, 7, 100)[seed % 4]
        costs, degrees = true_costs(graph), np.diff(graph.offsets).astype(int)
        ranked = sorted(range(graph.n), key=lambda v: (-degrees[v], v))
        assert highest_degrees(graph, trees).cost == costs[ranked[:trees]].min(), seed
        shares = graph.weights / graph.weights.sum()
        summed = all_distances(graph)[np.random.default_rng(seed).choice(graph.n, trees // 2, p=shares)].sum(
            0
        )
        found = sampling(graph, trees, seed)
        nearest = sorted(ranked, key=summed.__getitem__)[: trees - trees // 2]
        assert found.cost == costs[found.vertex] == costs[nearest].min(), seed


@pytest.fixture(scope="module")
def runs():
    return experiments.compare_methods(KARATE, starts=5, budgets=[4, 16], k=3)


def test_budgets_only_add_rows_and_each_is_kept_to(runs):
    plain = experiments.compare_methods(KARATE, starts=5)
    assert list(plain) == ["method", "k", "d", "start", "vertex", "cost", "seconds", "iterations"]
    assert set(plain.method) == {"verify", "bound", "printed", "dtz", "degree", "exact", "exhaustive"}
    same = list(plain.drop(columns="seconds"))
    pd.testing.assert_frame_equal(runs[runs.trees.isna()][same].reset_index(drop=True), plain[same])
    added = runs[runs.trees.notna()]
    assert set(added.method) == {"verify", "best-first", "sampling", "degrees"}
    assert (added.searches <= added.trees).all() and runs.searches.notna().all()
    assert added.cost.tolist() == true_costs(KARATE)[added.vertex.tolist()].tolist()


def test_the_chart_has_both_efforts_and_tells_restarts_from_plain_runs(runs):
    figure = methods_figure(experiments.summarise(KARATE, runs), proven=True, estimated=False)
    by_trees = {trace.name: trace for trace in figure.data if trace.xaxis == "x"}
    assert by_trees["verify, restarted"].x == by_trees["sampling"].x == (4, 16)
    assert len(by_trees["verify at each k"].x) == 7 and by_trees["DTZ"].x == (21,) * 4
    assert sum(trace.visible is True for trace in by_trees.values()) == 7
    assert [trace.name for trace in figure.data if trace.xaxis == "x2"] == list(by_trees)


def summary_with(exact_seconds):
    rows = [
        ("verify", 1, None, 4, 1.05, 1.0),
        ("verify", 512, None, 4, 1.03, 9.0),
        ("verify", 32, 32, 32, 1.02, 5.0),
        ("verify", 32, 64, 64, 1.0, 10.0),
        ("best-first", 32, 32, 32, 1.001, 6.0),
        ("sampling", None, 32, 32, 1.01, 2.0),
        ("sampling", None, 64, 64, 1.0005, 4.0),
        ("exact", None, None, 900, 1.0, exact_seconds),
    ]
    return pd.DataFrame(rows, columns=["method", "k", "trees", "searches", "ratio", "seconds"])


def test_the_finding_compares_only_what_fits_the_effort():
    words = methods_finding(summary_with(60.0), proven=True)
    assert "0.1% by going on with best-first; 1% by sampling; 2% by restarting; 3% by" in words
    assert "In the 6 s that best-first takes**, the least is 0.05%, by sampling" in words
    assert words.endswith("The exact method takes 1 min, 10 times as long.")
    assert methods_finding(summary_with(5.0), proven=True).startswith("**The exact method simply wins here")
