"""The exact median and the ranking against exhaustive search, with and without the regional bound."""

import networkx as nx
import numpy as np
import pytest

import faom
from faom.algorithm.ties import rank
from faom.baselines import elimination
from faom.baselines.ranking import ranked_vertices
from tests.algorithm.definitions import as_graph, random_graph, true_costs
from tests.baselines.test_baselines import with_lengths


def in_order(graph, costs):
    return np.lexsort([rank(graph), costs]).tolist()


@pytest.fixture
def always_by_regions(monkeypatch):
    """Small graphs then go through the stage that only large, deep ones would."""
    monkeypatch.setattr(elimination.Elimination, "suits_regions", lambda _: True)
    monkeypatch.setattr(elimination, "SOURCES_PER_TREE", dict.fromkeys(elimination.SOURCES_PER_TREE, 1))
    monkeypatch.setattr(elimination, "TREES_BEFORE_A_LIMIT", 5)


@pytest.mark.parametrize("by_regions", [False, True])
def test_the_ranking_is_that_of_exhaustive_search(by_regions, request):
    if by_regions:
        request.getfixturevalue("always_by_regions")
    for seed in range(300):
        G, top, divisor = random_graph(seed, 90), (1, 3, 10, 200)[seed % 4], (1, 1, 10)[seed % 3]
        truth = true_costs(as_graph(G))
        expected = in_order(as_graph(G), truth)[:top]
        rows = ranked_vertices(as_graph(G, divisor, divisor), top)
        assert [row.vertex for row in rows] == expected, seed
        assert [row.cost for row in rows] == pytest.approx(truth[expected] / divisor**2, rel=1e-12, abs=0)


def test_the_columns():
    graph = faom.Graph([1, 1.5, "c"], [0, 1], [1, 2], [2, 1], [1, 2, 1])
    assert faom.ranking(graph).to_dict("list") == {
        "vertex": [1.5, "c", 1],
        "cost": [3, 5, 7],
        "excess": [0, 2 / 3, 4 / 3],
        "mean_distance": [0.75, 1.25, 1.75],
    }
    assert faom.ranking(faom.Graph("ab", [0], [1], [1], [1, 0])).excess.tolist() == [0, np.inf]


def with_a_distant_vertex(seed):
    """Costs and distances that differ by a few units in ten billion, which the tie rule takes as equal."""
    G = random_graph(seed, 40)
    G.add_edge(far := len(G), seed % far, weight=10**10)
    G.nodes[far]["w"] = 1
    return as_graph(G)


@pytest.mark.parametrize("by_regions", [False, True])
def test_whole_number_costs_are_compared_exactly(by_regions, request):
    if by_regions:
        request.getfixturevalue("always_by_regions")
    for seed in range(100):
        graph = with_a_distant_vertex(seed)
        truth = true_costs(graph)
        expected, median = in_order(graph, truth), faom.exact_median(graph)
        assert (median.vertex, median.cost) == (expected[0], truth.min()), seed
        assert [row[:2] for row in ranked_vertices(graph, 5)] == [(v, truth[v]) for v in expected[:5]], seed


def test_a_proof_compares_whole_number_costs_exactly():
    for seed in range(100):
        graph = with_a_distant_vertex(seed)
        truth = true_costs(graph)
        for step in faom.trace(graph, 3, graph.n - 1, rule="best-first", trees=graph.n).iterations:
            assert step.cost == truth[step.v0], seed
            assert step.standing.lower_bound <= truth.min(), seed
        assert (step.decision, step.standing.best) == ("proved", in_order(graph, truth)[0]), seed


@pytest.mark.parametrize("lengths", [[2], range(10, 20), range(9)])
def test_a_deep_graph_on_any_number_of_threads(lengths, monkeypatch):
    graph = with_lengths(nx.grid_2d_graph(25, 60), lengths)
    expected, answers = in_order(graph, true_costs(graph)), []
    for count in (1, 5):
        monkeypatch.setattr("faom.parallel.thread_count", lambda count=count: count)
        run = faom.solve(graph, rule="best-first", trees=40)
        answers.append((faom.exact_median(graph), ranked_vertices(graph, 50), run))
    assert answers[0] == answers[1]
    median, rows, _ = answers[0]
    assert [median.vertex, *(row.vertex for row in rows)] == [expected[0], *expected[:50]]
    assert median.searches <= 150


@pytest.mark.parametrize("file", ["roads/cal.cedge", "roads/OL.cedge", "formats/rome99.gr"])
def test_a_road_network_needs_few_searches(shared_data, file):
    assert faom.exact_median(faom.load(shared_data / file)).searches <= 100
