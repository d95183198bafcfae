"""The regional lower bound and the best-first rule, against their definitions and exhaustive search."""

import re

import networkx as nx
import numpy as np
import pytest

import faom
from faom.algorithm.batch import budget_runs, many_runs
from faom.algorithm.kernels.csr import csr_of
from faom.algorithm.kernels.regions import _draw_seeds
from faom.algorithm.kernels.tree import exact_tree
from faom.algorithm.proof_text import guarantee
from faom.algorithm.regional_bound import RegionalBound
from faom.algorithm.rules import PAPER_RULES, RULES
from faom.algorithm.ties import rank
from faom.parallel import Job
from faom.sources.examples import EXAMPLES
from faom.sources.generators import generate
from tests.algorithm.definitions import all_distances, as_graph, random_graph, true_costs

WORKED = EXAMPLES["worked"].build()


def regional_sums(graph, region, distance):
    """For each vertex v and region, Σ w(u)·|d(v0,u) − d(v0,v)| over the region's vertices u."""
    return abs(distance[:, None] - distance) * graph.weights @ (region[:, None] == np.arange(32))


def test_the_regional_bound_is_its_definition_and_never_above_a_cost():
    for seed in range(300):
        divisor = (1, 10, 7)[seed % 3]
        graph = as_graph(random_graph(seed, 80), divisor, divisor)
        csr, distance, truth = csr_of(graph), all_distances(graph), true_costs(graph)
        bound, seeds, sums = RegionalBound(csr, Job()), _draw_seeds(graph.weights), 0.0
        to_own_seed = distance[seeds[bound.region], np.arange(graph.n)]
        np.testing.assert_allclose(to_own_seed, distance[seeds].min(axis=0), rtol=1e-9)
        for v0 in np.random.default_rng(seed).integers(graph.n, size=4):
            bound.add(exact_tree(csr, int(v0), Job()))
            sums, kept = np.maximum(sums, regional_sums(graph, bound.region, distance[v0])), bound.tracked
            assert (bound.lower <= truth).all(), seed
            np.testing.assert_allclose(bound.lower[kept], sums.sum(axis=1)[kept], atol=1e-11 * truth.max())
            bound.keep(kept[: 1 + 2 * len(kept) // 3])


def test_a_run_follows_the_definition_and_claims_only_what_is_true():
    endings = set()
    for seed in range(300):
        graph, trees = as_graph(random_graph(seed, 60)), (1, 2, 5, 12, 70)[seed % 5]
        distance, truth, ranks = all_distances(graph), true_costs(graph), rank(graph)
        run = faom.trace(graph, 1 + seed % 7, seed=seed, rule="best-first", trees=trees)
        region = RegionalBound(csr_of(graph), Job()).region
        upper, sums, visited = np.inf, 0.0, []
        for index, step in enumerate(run.iterations):
            visited.append(step.v0)
            upper = np.minimum(upper, step.bounds.shortcut)
            sums = np.maximum(sums, regional_sums(graph, region, distance[step.v0]))
            lower, best = sums.sum(axis=1), min(visited, key=lambda v: (truth[v], ranks[v]))
            left = [v for v in range(graph.n) if v not in visited and lower[v] <= truth[best]]
            standing = step.standing
            assert (standing.best, standing.best_cost, standing.left) == (best, truth[best], len(left)), seed
            assert standing.lower_bound == min([truth[best], *lower[left]]) <= truth.min(), seed
            assert ((run.ruled_out_at <= index) == (lower > truth[best])).all(), seed
            if step.decision == "move":
                values = lower if index >= 31 else upper + lower if index % 2 else upper
                v = min(left, key=lambda v: (values[v], ranks[v]))
                assert standing.choice[::2] == (step.candidate, upper[v]) == (v, upper[v]), seed
                assert standing.choice.lower == lower[v], seed
        assert len(visited) == trees or not left, seed
        assert run.result == faom.Result(best, truth[best], len(visited), standing.lower_bound)
        assert (step.decision == "proved") == (standing.lower_bound == truth[best]), seed
        endings.add((step.decision, len(visited) > 32))
    assert endings >= {("proved", True), ("proved", False), ("budget spent", False)}


def test_a_change_of_units_changes_no_root_and_no_proof():
    for seed in range(200):
        G = random_graph(seed, 60)
        runs = [faom.trace(as_graph(G, d, d), 3, rule="best-first", trees=40) for d in (1, 10)]
        whole, tenths = ([(step.v0, step.decision) for step in run.iterations] for run in runs)
        assert whole == tenths, seed
        assert runs[1].result.lower_bound == pytest.approx(runs[0].result.lower_bound / 100), seed


def test_a_batch_gives_what_single_runs_do(threads):
    graph = as_graph(nx.convert_node_labels_to_integers(nx.grid_2d_graph(9, 14)))
    runs = [*many_runs(graph, [0, 50], [2, 8], "best-first", trees=6)]
    runs += budget_runs(graph, [0, 50], [4], "best-first", [1, 7, 200])
    assert [run.trees for run in runs] == [6] * 4 + [1, 7, 200] * 2
    for run in runs:
        alone = faom.solve(graph, run.k, run.start, rule="best-first", trees=run.trees)
        assert alone == faom.Result(run.vertex, run.cost, run.iterations, run.lower_bound)


def test_restarts_spend_the_whole_budget_and_begin_with_the_plain_run(threads):
    first = faom.solve(WORKED, 4, "v8")
    runs = list(budget_runs(WORKED, [8], [4], "verify", [first.iterations, 3, 40]))
    assert [run.iterations for run in runs] == [first.iterations, 3, 40]
    assert (runs[0].cost, runs[-1].cost) == (first.cost, 113) == (135, 113)
    assert runs[0].seconds < runs[1].seconds < runs[2].seconds


@pytest.mark.parametrize("rule", PAPER_RULES)
def test_the_rules_of_the_paper_have_no_budget_and_no_lower_bound(rule):
    run = faom.trace(WORKED, 4, "v0", rule=rule, trees=1)
    assert repr(run.result) == f"Result(vertex='v6', cost=113.0, iterations={len(run.iterations)})"
    assert run.result.lower_bound is run.trees is run.ruled_out_at is run.iterations[0].standing is None


@pytest.mark.parametrize(
    ("cost", "lower_bound", "words"),
    [
        (0, 0, "proved optimal"),
        (1001.01, 1000, "at most 0.11% above the optimum"),
        (10**10 + 1, 10**10, "at most 0.01% above the optimum"),
        (1121, 1000, "at most 13% above the optimum"),
        (13, 10, "too weak"),
        (1, 0, "too weak"),
    ],
)
def test_a_guarantee_is_never_rounded_down(cost, lower_bound, words):
    assert words in guarantee(cost, lower_bound)


@pytest.mark.parametrize(
    ("graph", "trees", "ending"),
    [
        (WORKED, 32, "No vertex is left, so v6 is proved optimal."),
        (generate("grid", rows=20, columns=20, lengths="real"), 20, "% above the optimum."),
        (generate("ba", n=300), 8, "is too weak to say how close"),
        (as_graph(nx.cycle_graph(12)), 11, "can at best tie"),
    ],
)
def test_the_verdicts(graph, trees, ending):
    run = faom.trace(graph, 4, rule="best-first", trees=trees)
    *moves, last = (
        RULES["best-first"].verdict(run, index, graph.names.__getitem__)
        for index in range(len(run.iterations))
    )
    assert ending in last
    for sentence, following in zip(moves, run.iterations[1:], strict=True):
        assert re.search(rf"The next is {graph.names[following.v0]}[,.]", sentence)
