import random
import re
from collections import Counter
from pathlib import Path

import pytest

import faom
from faom.checks import definitions
from faom.graph import Graph
from tests.checks.other_faom import COLUMNS, as_csv, iterate, random_graph, to_networkx
from tests.checks.verdicts import verdict_on

WORKED = faom.example("worked")


def judge(graph, k, run, columns=COLUMNS, rng=None):
    return verdict_on(as_csv(run, columns, rng=rng), graph, k)


def theirs(graph, k, seed=0, **formula):
    return iterate(to_networkx(graph), graph.names[0], k, random.Random(seed), **formula)


def tied_case(seed):
    rng = random.Random(seed)
    lengths = rng.choice([(1,), (1, 2), (0, 1, 1), (0.1, 0.2, 0.3)])
    graph = random_graph(
        rng, rng.randint(5, 28), lengths, rng.choice([(1,), (0, 1, 2)]), rng.choice([0.4, 1, 2])
    )
    k = rng.choice([1, 2, 3, 4, 6, 40])
    return rng, graph, k, theirs(graph, k, seed)


def test_random_choices_among_ties_are_never_called_an_error():
    verdicts = Counter()
    for seed in range(90):
        rng, graph, k, run = tied_case(seed)
        assert judge(graph, k, run, rng=rng), seed
        columns = rng.sample(COLUMNS, rng.randint(1, 4))
        verdict = judge(graph, k, run, columns, rng)
        verdicts[verdict.status] += 1
        while verdict.status == "undecided":
            assert not set(verdict.comparison.needed_columns) & set(columns), seed
            columns += verdict.comparison.needed_columns
            verdict = judge(graph, k, run, columns)
        assert verdict, seed
    assert verdicts.keys() == {"agrees", "ties", "undecided"}


def inject(rng, G, run, column):
    """Spoil one cell in a way that no tie excuses. Returns its vertex, or None if there is no such cell."""
    others = list(run["order"])[1:]
    if column in ("shortcuts", "effects"):
        v = rng.choice([v for v in others if run["shortcuts"][v]] or [None])
        if v and column == "shortcuts":
            del run["shortcuts"][v][0], run["effects"][v][0]
        elif v:
            run["effects"][v][0] += 1
        return v
    v = rng.choice(others)
    if column == "parent":
        distance = run["distance"]
        wrong = [
            u for u in G if u != v and (u not in G[v] or distance[u] + G[u][v]["length"] > distance[v] + 0.01)
        ]
        run[column][v] = rng.choice(wrong or [None])
    elif column == "anchor":
        run[column][v] = rng.choice([u for u in G if u not in (v, run["anchor"][v])])
    else:
        run[column][v] += rng.choice([-1, 1])
    return v


@pytest.mark.parametrize("column", sorted(set(COLUMNS) - {"order", "member"}))
def test_an_injected_error_is_found_at_its_vertex(column):
    found = 0
    for seed in range(100, 118):
        rng, graph, k, run = tied_case(seed)
        v = inject(rng, to_networkx(graph), run, column)
        if v is not None:
            verdict = judge(graph, k, run, rng=rng)
            assert verdict.status == "error", seed
            assert verdict.vertex == v, seed
            assert verdict.column.removesuffix("_bound") == column, seed
            found += 1
    assert found >= 8


@pytest.mark.parametrize("columns", [COLUMNS, ["shortcut"], ["effects"], ["tree", "dense", "shortcut"]])
@pytest.mark.parametrize(("example", "k"), [("worked", 4), ("islands", 4)])
def test_equation_2_as_printed_is_traced_to_the_shortcut_phase(example, k, columns):
    graph = faom.example(example)
    verdict = judge(graph, k, theirs(graph, k, factor=1, whole_subtree=True), columns)
    assert verdict.status == "error"
    assert verdict.phase == "shortcuts"
    assert "Eq. (2) as printed" in verdict.message


@pytest.mark.parametrize(
    ("factor", "whole_subtree", "cause"),
    [(1, True, "as printed"), (1, False, "without the factor"), (2, True, "whole subtrees")],
)
def test_each_slip_in_equation_2_is_recognised_among_ties(factor, whole_subtree, cause):
    graph = random_graph(random.Random(3), 70, (1, 2, 3), (1, 2), 0.6)
    verdict = judge(graph, 9, theirs(graph, 9, factor=factor, whole_subtree=whole_subtree))
    assert verdict.status == "error"
    assert cause in verdict.message


def test_the_table_in_the_manual_is_recognised():
    manual = (Path(__file__).parents[2] / "docs/debugging.md").read_text(encoding="utf-8")
    table = re.search("```csv\n(.*?)```", manual, re.S)[1]
    assert "Likely cause: Eq. (2) as printed" in verdict_on(table).message


def test_the_earliest_phase_wins_and_the_sentence_gives_both_values():
    run = theirs(WORKED, 4)
    run["shortcut"]["v3"], run["anchor"]["v5"], run["parent"]["v5"] = 1, "v1", "v1"
    verdict = judge(WORKED, 4, run)
    assert verdict.headline[0] == "The first error is in the tree phase, at vertex v5."
    assert verdict.explanation == [
        "Parent of v5: you have v1, and we have v2. The path through v1 has length 7, not 6."
    ]


@pytest.mark.parametrize("column", ["member", "anchor"])
@pytest.mark.parametrize("k", [3, 5])
def test_a_set_of_the_wrong_size_is_called_so(column, k):
    verdict = judge(WORKED, 4, theirs(WORKED, k), [column])
    assert verdict.status == "error"
    assert f"Your set has {k} vertices, but k is 4" in verdict.message


def test_settling_a_farther_vertex_first_is_an_error():
    run = theirs(WORKED, 4)
    run["order"]["v9"] = 0.5
    verdict = judge(WORKED, 4, run, ["order"])
    assert (verdict.status, verdict.vertex) == ("error", "v9")


def test_a_circle_of_parents_on_zero_lengths_is_an_error():
    graph = Graph("abc", [0, 1], [1, 2], [1, 0], [1, 1, 1])
    run = theirs(graph, 1)
    run["parent"]["b"] = "c"
    assert "circle" in judge(graph, 1, run, ["parent"]).message


def test_other_recognisable_mistakes():
    tails, heads, lengths = WORKED.edges()
    hops = theirs(Graph(WORKED.labels, tails, heads, [1] * WORKED.m, WORKED.weights), 4)
    assert "ignore their lengths" in judge(WORKED, 4, hops, ["distance"]).message
    unweighted = theirs(Graph(WORKED.labels, tails, heads, lengths, [1] * WORKED.n), 4)
    assert "ignore the weights" in judge(WORKED, 4, unweighted, ["tree"]).message
    assert "no edges added" in judge(WORKED, 4, theirs(WORKED, 1), ["dense"]).message
    run = theirs(WORKED, 4)
    assert "no shortcuts at all" in judge(WORKED, 4, run | {"shortcut": run["dense"]}, ["shortcut"]).message
    run["shortcuts"]["v4"] = []
    assert "own edges" in judge(WORKED, 4, run, ["shortcuts"]).message


def test_bounds_alone_cannot_tell_among_many_trees_unless_one_is_impossible():
    graph = random_graph(random.Random(1), 80, extra=1.5)
    run = theirs(graph, 1)
    verdict = judge(graph, 1, run, ["tree"])
    assert (verdict.status, verdict.comparison.needed_columns) == ("undecided", ("parent",))
    assert "add the column parent" in verdict.message
    run["tree"]["n50"] = 3
    verdict = judge(graph, 1, run, ["tree"])
    assert (verdict.status, verdict.vertex) == ("error", "n50")


def test_beyond_brute_force_what_needs_none_is_still_judged(monkeypatch):
    monkeypatch.setattr(definitions, "MAX_VERTICES", 5)
    graph = random_graph(random.Random(1), 40, extra=1.5)
    run = theirs(graph, 4)
    assert judge(graph, 4, run, ["parent", "anchor"]).status == "ties"
    assert judge(graph, 4, run, ["shortcut"]).comparison.doubt == "size"
    run = theirs(WORKED, 4)
    assert judge(WORKED, 4, run, ["parent", "dense", "shortcut"]).status == "agrees"
    run["dense"]["v6"] += 1
    assert judge(WORKED, 4, run, ["parent", "dense"]).status == "error"
