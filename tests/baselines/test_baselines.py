import csv
import random

import networkx as nx
import numpy as np
import pytest

import faom
from faom.algorithm.kernels import distances, lower_bounds
from faom.algorithm.kernels.csr import csr_of
from faom.algorithm.kernels.zones import draw_zones
from faom.algorithm.tree import tree_from
from faom.baselines import costs
from faom.baselines.exact import costs_of
from faom.parallel import Job
from tests.algorithm import definitions
from tests.algorithm.definitions import all_distances, as_graph, random_graph, true_costs


def with_lengths(G, lengths):
    G, draw = nx.convert_node_labels_to_integers(G), random.Random(0)
    nx.set_edge_attributes(G, {edge: draw.choice(lengths) for edge in G.edges}, "weight")
    nx.set_node_attributes(G, {v: draw.randrange(4) for v in G}, "w")
    return as_graph(G)


def test_pruning_finds_what_exhaustive_search_does():
    for seed in range(500):
        G = random_graph(seed, 300 if seed % 5 == 0 else 40)
        truth = true_costs(as_graph(G))
        best = min(G, key=lambda v: (truth[v], definitions.rank(G, v)))
        for divisor in (1, 10):
            graph = as_graph(G, divisor, divisor)
            median, expected = faom.exact_median(graph), truth / divisor**2
            assert (median.vertex, median.cost) == (best, pytest.approx(expected[best], rel=1e-12, abs=0)), (
                seed
            )
            assert 1 <= median.searches <= len(G)
        np.testing.assert_allclose(faom.exact_costs(graph), expected, rtol=1e-12, err_msg=str(seed))


def test_lower_bounds_are_never_above_the_cost():
    for seed in range(200):
        graph = as_graph(random_graph(seed, 60), 10, 3)
        csr, truth = csr_of(graph), true_costs(graph)
        found = [lower_bounds.triangle_bounds(csr, tree_from(graph, 0))]
        found += [
            lower_bounds.truncated_search_bounds(csr, np.arange(graph.n), np.inf, b, Job()) for b in (5, 999)
        ]
        found += [lower_bounds.ball_bounds(csr, truth.max(), Job())] if csr.uniform_length else []
        assert (found <= truth * (1 + 1e-12)).all(), seed


@pytest.mark.parametrize("lengths", [[2], range(10, 20), range(9)])
@pytest.mark.parametrize("G", [nx.barabasi_albert_graph(1200, 2, 0), nx.grid_2d_graph(8, 150)])
def test_larger_graphs_on_any_number_of_threads(G, lengths, monkeypatch):
    graph = with_lengths(G, lengths)
    truth, medians = true_costs(graph), set()
    for count in (1, 5):
        monkeypatch.setattr("faom.parallel.thread_count", lambda count=count: count)
        medians.add(faom.exact_median(graph))
        assert faom.exact_costs(graph).tolist() == truth.tolist()
    [median] = medians
    assert median.cost == truth[median.vertex] == truth.min()
    for chosen in ([], [7], [900, 3, 900, 5, 6, 1]):
        assert costs_of(graph, chosen).tolist() == truth[chosen].tolist()


@pytest.mark.parametrize("G", [nx.barabasi_albert_graph(2000, 3, 0), nx.path_graph(2000)])
def test_most_vertices_need_no_search(G):
    assert faom.exact_median(as_graph(G)).searches < 400


@pytest.mark.parametrize(("module", "name"), [(distances, "MAX_RELAXATIONS_PER_EDGE"), (costs, "MAX_ROWS")])
def test_falling_back_on_single_searches(module, name, monkeypatch):
    graph = with_lengths(nx.connected_watts_strogatz_graph(200, 4, 0.1, seed=0), range(5))
    monkeypatch.setattr(module, name, 0)
    truth = true_costs(graph)
    assert faom.exact_costs(graph).tolist() == faom.bounds(graph, 0, 200).dense.tolist() == truth.tolist()
    assert faom.exact_median(graph).cost == truth.min()


def test_medians_of_real_graphs(shared_data):
    with (shared_data / "expected.tsv").open() as table:
        for row in csv.DictReader(table, delimiter="\t"):
            loaded = faom.load(shared_data / row["file"])
            tails, heads, _ = loaded.edges()
            uniform_length = faom.Graph(loaded.labels, tails, heads, np.ones(loaded.m), loaded.weights)
            for column, graph in [("cost", loaded), ("cost_unit_lengths", uniform_length)]:
                median = faom.exact_median(graph)
                assert median.cost == pytest.approx(float(row[column]), rel=1e-8), (row["file"], column)


def test_dtz_picks_the_least_score_over_all_pairs():
    for seed in range(100):
        G, k, d = random_graph(seed), 1 + seed % 7, 1 + seed % 3
        graph, draw = as_graph(G), np.random.default_rng(seed)
        distance, score = all_distances(graph), np.zeros((len(G), len(G)))
        for _ in range(d):
            zone = draw_zones(csr_of(graph), min(k, len(G)), draw)
            assert set(zone) == set(range(min(k, len(G))))
            assert all(nx.is_connected(G.subgraph(np.flatnonzero(zone == z))) for z in set(zone))
            to_zone = np.array([[distance[s, zone == zone[t]].min() for t in G] for s in G])
            score += to_zone + to_zone.T
        found, totals = faom.dtz(graph, k, d, seed), score @ graph.weights
        assert (totals[found.vertex], found.cost) == (totals.min(), definitions.cost(G, found.vertex)), seed


@pytest.mark.parametrize(
    ("k", "d", "published"), [(2, 10, 1.167), (5, 4, 1.111), (10, 2, 1.084), (20, 1, 1.064)]
)
def test_dtz_is_near_the_paper_on_astroph(shared_data, k, d, published):
    graph = faom.load(shared_data / "paper" / "ca-AstroPh.txt.gz")
    ratios = [faom.dtz(graph, k, d, seed).cost / 51_175 for seed in range(40)]
    assert np.mean(ratios) == pytest.approx(published, abs=0.04)


def test_scattered_sources_on_a_long_path_have_the_costs_of_the_formula():
    n, sources = 60_000, [0, 7, 20_000, 30_000, 59_999]
    graph = faom.Graph.from_networkx(nx.path_graph(n))
    assert costs_of(graph, sources).tolist() == [(v * (v + 1) + (n - v) * (n - v - 1)) / 2 for v in sources]
