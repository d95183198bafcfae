import itertools
import random

import networkx as nx
import numpy as np
import pytest

import faom
from faom import parallel
from faom.algorithm import batch, explain, ties
from faom.algorithm.batch import many_runs
from faom.algorithm.kernels import shortcuts
from faom.algorithm.rules import PAPER_RULES
from faom.algorithm.search import draw_starts, iteration_at
from tests.algorithm import definitions
from tests.algorithm.definitions import as_graph, random_graph

WORKED_EDGES = "013 023 032 045 122 154 253 264 373 482 492 562 674 684"  # u, v and the length
WORKED = faom.Graph(
    [f"v{v}" for v in range(10)],
    *zip(*(map(int, edge) for edge in WORKED_EDGES.split()), strict=True),
    [2, 1, 2, 3, 1, 1, 4, 4, 4, 3],
)


def case(seed, most=24):
    G, draw = random_graph(seed, most), random.Random(-seed)
    return G, draw.randrange(len(G)), draw.choice([1, 2, 3, 4, 5, draw.randint(1, len(G) + 2)])


def moves(run):
    return [(step.v0, step.candidate, step.decision) for step in run.iterations]


def kept_edges(step):
    return [sorted(edge[:2] for edge in step.shortcuts[v]) for v in range(len(step.order))]


def choices(run):
    trees = [(step.order.tolist(), step.parent.tolist()) for step in run.iterations]
    return moves(run), trees, [kept_edges(step) for step in run.iterations if step.shortcuts]


def test_worked_example_table():
    found = faom.bounds(WORKED, "v0", 4)
    assert found.tree.tolist() == [123, 192, 156, 145, 168, 225, 224, 196, 202, 206]
    assert found.dense.tolist() == [123, 164, 152, 145, 168, 221, 220, 196, 202, 206]
    assert found.shortcut.tolist() == [123, 164, 152, 145, 144, 220, 118, 164, 156, 206]
    assert faom.exact_costs(WORKED).tolist() == [123, 163, 144, 137, 141, 140, 113, 143, 135, 179]


def test_worked_example_shortcuts():
    step = iteration_at(WORKED, 0, 4)
    assert step.partitions.anchor.tolist() == [0, 1, 2, 3, 0, 2, 2, 3, 0, 0]
    assert step.shortcuts[6] == [(6, 8, 64), (6, 7, 38)]
    assert (step.shortcuts[8], step.shortcuts[4]) == ([(8, 6, 46)], [(8, 6, 24)])
    assert explain.weighed_edges(WORKED, step, 6)[0] == explain.WeighedEdge(6, 8, 4, None, -4, 4, 64, True)
    assert [edge.child for edge in explain.weighed_edges(WORKED, step, 4)] == [8]


def test_shortcut_bound_can_rise_with_k():
    found = [faom.bounds(WORKED, "v0", k).shortcut[6] for k in range(1, 10)]
    assert found == [224, 186, 122, 118, 118, 124, 119, 177, 113]


def test_worked_example_runs():
    assert faom.solve(WORKED, 4, "v0") == faom.Result("v6", 113, 3)
    assert faom.solve(WORKED, 4, "v8") == faom.Result("v8", 135, 2)


def test_an_iteration_follows_the_definitions():
    for seed in range(500):
        G, v0, k = case(seed, 70 if seed % 25 == 0 else 24)
        graph, slow = as_graph(G), definitions.iteration(G, v0, k)
        step = iteration_at(graph, v0, k)
        assert (step.order.tolist(), step.parent.tolist()) == (slow.order, slow.parent), seed
        assert step.partitions.anchor.tolist() == slow.anchor, seed
        for name in ("tree", "dense", "shortcut"):
            assert getattr(step.bounds, name).tolist() == getattr(slow, name), seed
        assert [{(s, t): effect for s, t, effect in step.shortcuts[v]} for v in G] == slow.kept, seed
        chain = [[definitions.cost(G, v) for v in G], slow.shortcut, slow.dense, slow.tree]
        assert (np.diff(chain, axis=0) >= 0).all(), seed
        assert step.cost == chain[0][v0] == slow.tree[v0], seed


def test_threads_change_no_shortcut(monkeypatch):
    monkeypatch.setattr(shortcuts, "EDGES_PER_CHUNK", 4)
    for seed in range(100):
        G, v0, k = case(seed, 80)
        found = []
        for count in (1, 3):
            monkeypatch.setattr(parallel, "thread_count", lambda count=count: count)
            step = iteration_at(as_graph(G, 10), v0, k)
            found.append((step.bounds.shortcut.tolist(), [step.shortcuts[v] for v in G]))
        assert found[0] == found[1], seed


def test_explanations_follow_the_definitions():
    for seed in range(80):
        G, v0, k = case(seed)
        graph, slow = as_graph(G), definitions.iteration(G, v0, k)
        step, members = iteration_at(graph, v0, k), slow.order[:k]
        for v in G:
            edges = explain.weighed_edges(graph, step, v)
            assert {(edge.s, edge.t): edge.effect for edge in edges} == slow.weighed[v], seed
            assert {(edge.s, edge.t) for edge in edges if edge.kept} == set(slow.kept[v]), seed
        distance = nx.single_source_dijkstra_path_length(G.subgraph(members), members[-1])
        assert explain.member_distances(graph, step, members[-1]).tolist() == [distance[b] for b in members]


@pytest.mark.parametrize("rule", PAPER_RULES)
def test_a_run_follows_the_definitions(rule):
    for seed in range(1000, 1150):
        G, v0, k = case(seed)
        graph, slow = as_graph(G), definitions.run(G, v0, k, rule)
        run = faom.trace(graph, k, v0, rule=rule)
        assert moves(run) == slow, seed
        found = [v for v, _, decision in slow if decision != "rejected"][-1]
        assert run.result == faom.Result(found, definitions.cost(G, found), len(slow)), seed
        assert faom.solve(graph, k, v0, rule=rule) == run.result, seed


@pytest.mark.parametrize("divisors", [(10, 1), (3, 10), (7e120, 3e100), (7e-120, 3e-100)])
def test_scale_changes_no_choice(divisors):
    for seed in range(2000, 2300):
        G, v0, k = case(seed, 50)
        whole, scaled = (
            faom.trace(graph, k, v0, rule=PAPER_RULES[seed % 3])
            for graph in (as_graph(G), as_graph(G, *divisors))
        )
        assert choices(scaled) == choices(whole), seed


def test_scale_changes_no_choice_in_deep_trees():
    G, draw = nx.convert_node_labels_to_integers(nx.grid_2d_graph(5, 1500)), random.Random(0)
    nx.set_edge_attributes(G, {edge: draw.randint(1, 3) for edge in G.edges}, "weight")
    assert choices(faom.trace(as_graph(G, 10), 9, 0)) == choices(faom.trace(as_graph(G), 9, 0))


@pytest.mark.parametrize("lengths", [(1, 1), (1, 2)])
def test_long_path(lengths):
    n = 100_001
    graph = faom.Graph(range(n), range(n - 1), range(1, n), np.resize(lengths, n - 1), np.ones(n))
    place = np.cumsum([0, *np.resize(lengths, n - 1)])
    least = np.abs(place - place[n // 2]).sum()
    found = faom.solve(graph, start=0)
    assert found == faom.trace(graph, start=0).result
    for answer in (found, faom.exact_median(graph)):
        assert answer.cost == np.abs(place - place[answer.vertex]).sum() == pytest.approx(least, rel=1e-9)


def test_a_whole_graph_of_members_gives_exact_costs():
    G = nx.connected_watts_strogatz_graph(300, 4, 0.05, seed=1)
    nx.set_edge_attributes(G, {edge: 1 + hash(edge) % 9 for edge in G.edges}, "weight")
    costs = nx.floyd_warshall_numpy(G).sum(axis=1)
    assert faom.bounds(as_graph(G), 0, 10_000).dense.tolist() == costs.tolist()


def test_many_shortcuts_are_recorded_in_blocks_up_to_a_limit(monkeypatch):
    """A long handle inherits an edge to each of 20 members, far more shortcuts than there are edges."""
    G = nx.star_graph(20)
    nx.add_path(G, [0, *range(21, 61)], weight=0)
    G.add_edges_from([(0, 21, {"weight": 50})] + [(0, v, {"weight": 30}) for v in range(1, 21)])
    G.add_edges_from((60, v, {"weight": 40}) for v in range(1, 21))
    nx.set_node_attributes(G, 1, "w")
    step, slow = iteration_at(as_graph(G), 0, 21), definitions.iteration(G, 0, 21)
    assert kept_edges(step) == [sorted(kept) for kept in slow.kept]
    assert step.shortcuts.count.sum() == 800
    monkeypatch.setattr(shortcuts, "MAX_RECORDED", 500)
    with pytest.raises(faom.InputError, match="smaller k"):
        faom.trace(as_graph(G), 21, 0)
    assert faom.solve(as_graph(G), 21, 0).vertex in G


@pytest.mark.parametrize("rule", PAPER_RULES)
def test_many_runs_equal_single_runs(rule, threads):
    graph = as_graph(nx.connected_watts_strogatz_graph(80, 4, 0.2, seed=3))
    runs = list(many_runs(graph, range(80), [1, 6, 500], rule))
    assert [(run.k, run.start) for run in runs] == [(k, v) for k in (1, 6, 500) for v in range(80)]
    for run in runs:
        alone = faom.trace(graph, run.k, run.start, rule=rule)
        first = alone.iterations[0]
        assert faom.Result(run.vertex, run.cost, run.iterations) == alone.result
        assert run.next_vertex == (first.candidate if first.decision == "move" else run.start)
        assert run.start_cost == first.cost


def test_a_shared_run_is_charged_in_full(monkeypatch):
    monkeypatch.setattr(parallel, "thread_count", lambda: 1)
    monkeypatch.setattr(batch, "perf_counter", itertools.count().__next__)  # Each tree or bound pass takes 1.
    assert [run.seconds for run in many_runs(WORKED, [0, 0, 6], [4])] == [5, 5, 3]


def test_the_seed_draws_the_start():
    starts = [faom.trace(WORKED, seed=seed).iterations[0].v0 for seed in range(20)]
    assert starts == [draw_starts(WORKED, 5, seed)[0] for seed in range(20)]
    assert len(set(starts)) > 5


@pytest.mark.parametrize(
    ("a", "b", "order"),
    [(0.1 + 0.2, 0.3, 0), (0, 0, 0), (0, 1e-300, -1), (1, 1 + 2e-9, -1), (-1 - 1e-10, -1, 0), (-2, -1, -1),
     (-1, 1, -1), (1e308, np.inf, -1), (np.inf, np.inf, 0)],
)  # fmt: skip
def test_tolerance(a, b, order):
    assert ties.equal(a, b) == ties.equal(b, a) == (order == 0)
    assert (ties.below(a, b), ties.below(b, a)) == (order < 0, False)


def test_oregon_always_gives_its_median(shared_data):
    graph = faom.load(shared_data / "paper" / "oregon1_010526.txt.gz")
    runs = many_runs(graph, draw_starts(graph, 300, 0), [1, 32, 128])
    assert {(graph.labels[run.vertex], run.cost) for run in runs} == {("701", 23_558)}


def test_astroph_comes_close(shared_data):
    graph = faom.load(shared_data / "paper" / "ca-AstroPh.txt.gz")
    costs = [run.cost for run in many_runs(graph, draw_starts(graph, 300, 0), [1, 32, 128])]
    assert (np.reshape(costs, (3, 300)).mean(axis=1) / 51_175 <= 1.025).all()
