"""A rule that is added to `RULES` and nowhere else runs as it is written."""

from dataclasses import MISSING, fields, replace

import networkx as nx
import numpy as np
import pytest

import faom
from faom.algorithm.records import Step
from faom.algorithm.rules import RULES, SearchRule
from faom.experiments import sweep
from faom.views.stepper.outcomes import verdict
from faom.views.stepper.scene import Scene

PATH = faom.Graph.from_networkx(nx.path_graph(9))


def three_trees(evaluator, v0):
    """Remember each vertex's least bound, and go to the best unvisited vertex whatever it costs."""
    upper, visited = np.inf, []
    for trees_left in (2, 1, 0):
        visited.append(v0)
        upper = np.minimum(upper, evaluator.shortcut_bounds(v0))
        best = min((v for v in range(len(upper)) if v not in visited), key=upper.__getitem__)
        yield Step(v0, evaluator.cost(v0), best, "move" if trees_left else "bound not lower")
        v0 = best


def test_a_rule_must_state_every_part():
    assert all(field.default is MISSING for field in fields(SearchRule))


def test_a_new_rule_chooses_among_its_own_candidates(monkeypatch):
    monkeypatch.setitem(RULES, "near", replace(RULES["bound"], eligible=lambda distance, _: distance == 1))
    assert [step.v0 for step in faom.trace(PATH, 2, 0, rule="near").iterations] == [0, 1, 2, 3, 4]
    assert [step.v0 for step in faom.trace(PATH, 2, 0, rule="bound").iterations] == [0, 4]


def test_a_new_rule_has_its_own_stop_and_sentences_and_returns_its_best_vertex(monkeypatch):
    rule = replace(RULES["bound"], search=three_trees, verdict=lambda _, index, name: f"Tree {index + 1}.")
    monkeypatch.setitem(RULES, "three", rule)
    run = faom.trace(PATH, 2, 0, rule="three")
    assert [step.v0 for step in run.iterations] == [0, 4, 3]
    assert run.result == faom.solve(PATH, 2, 0, rule="three") == faom.Result(4, 20, 3)
    assert verdict(Scene(PATH, run, 1, np.full(9, np.nan))) == "Tree 2."
    runs = sweep(PATH, [2], starts=9, rule="three")
    assert set(zip(runs.method, runs.vertex, runs.iterations, strict=True)) == {("three", 4, 3)}


def test_an_unknown_rule_is_refused():
    with pytest.raises(faom.InputError, match="verify, bound, printed or best-first, not 'three'"):
        faom.solve(PATH, rule="three")
