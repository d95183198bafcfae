"""The tables against NetworkX, exact fractions, SciPy's intervals and one run at a time."""

import random
from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import stats

import faom
from faom import experiments
from faom.algorithm.search import iteration_at
from faom.experiments.advice import advise
from faom.experiments.ratios import BOUNDS
from faom.experiments.summary import finished_ks
from faom.experiments.tightness import in_bars, ranks_of
from faom.sources.examples import EXAMPLES


def whole_graph(n, seed):
    """Whole weights and lengths, so that ratios are exact fractions and many fall on a bin's edge."""
    draw = random.Random(seed)
    G = nx.connected_watts_strogatz_graph(n, 4, 0.3, seed=seed)
    nx.set_edge_attributes(G, {edge: draw.randint(1, 4) for edge in G.edges}, "length")
    nx.set_node_attributes(G, {v: draw.randint(0, 3) for v in G}, "weight")
    return G


def true_costs(G):
    distances = dict(nx.all_pairs_dijkstra_path_length(G, weight="length"))
    return {v: sum(G.nodes[u]["weight"] * d for u, d in distances[v].items()) for v in G}


def nonzero(table, name):
    return {
        round(100 * row.ratio_from): getattr(row, name) for row in table.itertuples() if getattr(row, name)
    }


@pytest.mark.parametrize("seed", range(5))
def test_bin_counts_equal_those_of_exact_fractions(seed):
    G = whole_graph(40, seed)
    graph, costs = faom.Graph.from_networkx(G), true_costs(G)
    table = experiments.bound_histogram(graph, 6, starts=40)
    found = [faom.bounds(graph, v0, 6) for v0 in G]
    for name in BOUNDS:
        ratios = [Fraction(round(getattr(b, name)[v]), costs[v]) for b in found for v in G]
        assert nonzero(table, name) == Counter(int(100 * ratio) for ratio in ratios)


def test_tree_bins_follow_from_networkx_alone():
    G = whole_graph(30, 1)
    nx.set_edge_attributes(G, {edge: 2**20 + 2**i % 99991 for i, edge in enumerate(G.edges)}, "length")
    paths, costs = nx.single_source_dijkstra_path(G, 0, weight="length"), true_costs(G)
    in_tree = true_costs(G.edge_subgraph(tuple(path[-2:]) for path in paths.values() if len(path) > 1))
    table = experiments.bound_histogram(faom.Graph.from_networkx(G), 1, starts=[0])
    assert nonzero(table, "tree") == Counter(100 * in_tree[v] // costs[v] for v in G)


def test_scaling_the_lengths_moves_no_ratio_across_an_edge():
    G = whole_graph(25, 2)
    before = experiments.bound_histogram(faom.Graph.from_networkx(G), 4)
    for _, _, data in G.edges(data=True):
        data["length"] /= 10
    pd.testing.assert_frame_equal(experiments.bound_histogram(faom.Graph.from_networkx(G), 4), before)


def test_a_positive_bound_on_a_cost_of_zero_goes_to_the_last_bin():
    G = nx.Graph([(0, 1, {"length": 1}), (0, 2, {"length": 1}), (1, 2, {"length": 0})])
    nx.set_node_attributes(G, {0: 0, 1: 1, 2: 1}, "weight")
    table = experiments.bound_histogram(faom.Graph.from_networkx(G), 3, starts=[0])
    assert nonzero(table, "dense") == {100: 3}
    assert nonzero(table, "tree") == {100: 1, 1000: 2} and table.ratio_below.iloc[-1] == np.inf


def test_a_sample_is_seeded_and_has_exact_costs():
    G = whole_graph(60, 3)
    graph, costs = faom.Graph.from_networkx(G), true_costs(G)
    table = experiments.bound_table(graph, 7, 5, sample=12, seed=4)
    assert table.cost.tolist() == [costs[v] for v in table.vertex] and table.vertex.nunique() == 12
    assert table.equals(experiments.bound_table(graph, 7, 5, sample=12, seed=4))
    assert not table.equals(experiments.bound_table(graph, 7, 5, sample=12, seed=5))
    assert experiments.bound_histogram(graph, 5, starts=3, sample=12).shortcut.sum() == 36


def test_ranks_in_the_worked_example():
    graph = EXAMPLES["worked"].build()
    iteration = iteration_at(graph, graph.index("v0"), 4)
    assert ranks_of(graph, iteration, graph.index("v6")) == {"tree": 8, "dense": 8, "shortcut": 1}


def test_bars_hold_the_vertices_of_their_bins():
    pooled = {
        5: np.array([[0, 3, 40], [0, 3, 9], [0, 0, 0]]),
        8: np.array([[3, 3, 12], [3, 0, 0], [0, 0, 0]]),
    }
    times, first = in_bars(pooled, [("tree", 3)], 10)
    assert times.tolist() == [1, 2, 0] and first[:2].tolist() == [8, 5]
    assert in_bars(pooled, [("tree", 10)], 10)[0].tolist() == [0, 0, 2]


def test_every_k_has_the_same_distinct_starts_and_the_runs_of_solve():
    graph = faom.Graph.from_networkx(whole_graph(80, 0))
    runs = experiments.sweep(graph, starts=15, seed=3, rule="bound")
    assert runs.k.unique().tolist() == [1, 2, 4, 8, 16, 32, 64, 80]
    assert runs.groupby("k").start.agg(tuple).nunique() == 1 and runs.start.nunique() == 15
    for run in runs.itertuples():
        alone = faom.solve(graph, run.k, run.start, rule="bound")
        assert (run.vertex, run.cost, run.iterations) == (alone.vertex, alone.cost, alone.iterations)
    counts = experiments.iteration_counts(runs)
    assert {key: n for key, n in counts.stack().items() if n} == Counter(
        zip(runs.k, runs.iterations, strict=True)
    )


def test_intervals_equal_scipys_with_the_finite_population_correction():
    G = whole_graph(200, 1)
    graph, least = faom.Graph.from_networkx(G), min(true_costs(G).values())
    runs = experiments.sweep(graph, [1, 8], starts=25)
    for row in experiments.summarise(graph, runs).itertuples():
        ratios = runs.cost[runs.k == row.k].to_numpy() / least
        low, high = stats.ttest_1samp(ratios, 1).confidence_interval(0.95)
        assert row.margin > 0
        assert row.margin == pytest.approx((high - low) / 2 * (1 - 25 / 200) ** 0.5)
        assert (row.ratio, row.hits) == pytest.approx((ratios.mean(), np.mean(ratios == 1)))


def test_intervals_cover_the_mean_of_all_starts_about_95_times_in_100():
    graph = faom.Graph.from_networkx(whole_graph(200, 1))
    everyone = experiments.sweep(graph, [2], starts=200)
    [truth] = experiments.summarise(graph, everyone).itertuples()
    assert truth.margin == 0
    samples = pd.concat(everyone.sample(60, random_state=seed).assign(k=seed) for seed in range(400))
    summary = experiments.summarise(graph, samples)
    assert 0.91 <= ((summary.ratio - truth.ratio).abs() <= summary.margin).mean() <= 0.98


@pytest.mark.parametrize("seed", range(4))
def test_basins_equal_a_walk_on_the_bounds_with_networkx_costs(seed):
    G = whole_graph(50, seed)
    graph, costs = faom.Graph.from_networkx(G), true_costs(G)

    def end_of(v):
        bound = faom.bounds(graph, v, 3).shortcut
        candidate = min(set(G) - {v}, key=lambda u: (bound[u], -G.degree(u), u))
        return end_of(candidate) if costs[candidate] < costs[v] else v

    table = experiments.basins(graph, 3)
    assert dict(zip(table.start, table.vertex, strict=True)) == {v: end_of(v) for v in G}
    assert table.cost.tolist() == [costs[v] for v in table.vertex]


def test_v8_is_a_local_minimum_of_the_worked_example():
    table = experiments.basins(EXAMPLES["worked"].build(), 4).set_index("start")
    assert table.loc["v8"].tolist()[:2] == ["v8", 135] and table.loc["v0"].tolist()[:2] == ["v6", 113]


def test_methods_report_the_costs_of_the_vertices_they_find():
    G = whole_graph(30, 5)
    graph, costs = faom.Graph.from_networkx(G), true_costs(G)
    runs = experiments.compare_methods(graph, starts=4)
    assert runs.cost.tolist() == [costs[v] for v in runs.vertex]
    found = runs.set_index("method")
    assert found.cost["exact"] == found.cost["exhaustive"] == min(costs.values())
    assert G.degree(found.vertex["degree"]) == max(degree for _, degree in G.degree)
    assert set(zip(found.k["dtz"], found.d["dtz"], strict=True)) == {(2, 10), (5, 4), (10, 2), (20, 1)}
    assert {"verify", "bound", "printed"} < set(runs.method)


def made_up_runs(shifts):
    noise = np.random.default_rng(0)
    rows = [(k, start, 100 + shift + noise.normal()) for k, shift in shifts.items() for start in range(100)]
    return pd.DataFrame(rows, columns=["k", "start", "cost"]).assign(method="verify", d=None)


def test_an_unfinished_k_is_left_out():
    assert finished_ks(made_up_runs({1: 0, 2: 0, 4: 0}).head(250)).k.unique().tolist() == [1, 2]


def test_one_vertex_and_a_least_cost_of_zero():
    graph = faom.Graph.from_networkx(nx.empty_graph(["alone"]))
    summary = experiments.summarise(graph, experiments.compare_methods(graph))
    assert (summary.ratio == 1).all() and (summary.hits == 1).all()
    assert nonzero(experiments.bound_histogram(graph), "tree") == {100: 1}


def test_labels_come_back_as_the_same_objects():
    graph = faom.Graph.from_networkx(nx.grid_2d_graph(3, 3))
    runs = experiments.sweep(graph, [2])
    assert set(runs.start) == set(graph.labels) and advise(graph, runs, runs.cost.min()).k == 2
    assert experiments.bound_table(graph, (0, 0)).vertex.tolist() == list(graph.labels)


@pytest.mark.parametrize(
    "call",
    [
        lambda graph: experiments.sweep(graph, [0]),
        lambda graph: experiments.sweep(graph, []),
        lambda graph: experiments.sweep(graph, 4),
        lambda graph: experiments.sweep(graph, starts=0),
        lambda graph: experiments.sweep(graph, seed=-1),
        lambda graph: experiments.basins(graph, rule="fastest"),
        lambda graph: experiments.bound_histogram(graph, starts=["nobody"]),
        lambda graph: experiments.bound_histogram(graph, starts=[]),
        lambda graph: experiments.bound_table(graph, "v0", sample=0),
        lambda graph: experiments.compare_methods(graph, budgets=8),
        lambda graph: experiments.compare_methods(graph, budgets=[0]),
        lambda _: experiments.compare_methods(nx.path_graph(3)),
    ],
)
def test_bad_arguments_are_input_errors(call):
    with pytest.raises(faom.InputError):
        call(EXAMPLES["worked"].build())
