import random
from dataclasses import replace

import numpy as np
import pytest

import faom
from faom.algorithm.rules import RULES
from faom.checks.invariants import (
    BOUND_INVARIANTS,
    BUDGET_INVARIANTS,
    DESCENT_INVARIANTS,
    TREE_INVARIANTS,
    check,
)
from faom.sources.examples import EXAMPLES
from tests.checks.other_faom import random_graph

WORKED = EXAMPLES["worked"].build()
FIRST = faom.trace(WORKED, k=4, start="v0").iterations[0]


def broken(graph, iteration, k, rule="verify"):
    findings = check(graph, iteration, k, rule)
    return {f.invariant.statement: f for f in findings if f.vertex is not None}


@pytest.mark.parametrize("seed", range(60))
def test_every_invariant_holds_on_real_runs(seed):
    rng = random.Random(seed)
    lengths = rng.choice([(1,), (0, 1, 2), (0.1, 0.2, 0.3), range(1, 9)])
    graph = random_graph(rng, rng.randint(1, 22), lengths, rng.choice([(1,), (0, 1, 3), (0.1, 0.7)]))
    trace = faom.trace(graph, rng.choice([1, 2, 3, 5, 30]), seed=seed, rule=list(RULES)[seed % 4])
    for iteration in trace.iterations:
        assert broken(graph, iteration, trace.k, trace.rule) == {}


def test_a_rejected_iteration_is_checked_for_its_tree_only():
    last = faom.trace(WORKED, k=4, start="v0").iterations[-1]
    assert [finding.invariant for finding in check(WORKED, last, 4, "verify")] == list(TREE_INVARIANTS)


def corrupt(record, path, place, value):
    """A copy of a record with one field, or one place in an array, changed."""
    name, _, rest = path.partition(".")
    if rest:
        value = corrupt(getattr(record, name), rest, place, value)
    elif place is not None:
        array = np.array(getattr(record, name))
        array[place] = value
        value = array
    return replace(record, **{name: value})


KEPT_BY_V4 = FIRST.shortcuts.first[4]
CORRUPTIONS = [
    ("cost", None, 124.0, 0, "cost 124, but the definition gives 123"),
    ("distance", 5, 7, 5, "distance 7, but the definition gives 6"),
    ("order", [1, 2], FIRST.order[[2, 1]], 3, "settled as number 3, but the definition gives number 2"),
    ("parent", 5, 1, 5, "parent v1, but the definition gives v2"),
    ("bounds.tree", 9, 207, 9, "207, but the definition gives 206"),
    ("partitions.members", 1, 4, 3, "outside the k-nearest set, but"),
    ("partitions.anchor", 5, 1, 5, "anchor v1, but the definition gives v2"),
    ("partitions.weight", 0, 25, 0, "weight 25, but the definition gives 10"),
    ("bounds.dense", 6, 224, 6, "224, but the definition gives 220"),
    ("shortcuts.count", 4, 0, 4, "shortcuts none, but the definition gives v8 → v6"),
    ("shortcuts.effect", KEPT_BY_V4, 46, 4, "the effect 46, but its savings add up to 24"),
    ("bounds.shortcut", 6, 126, 6, "126, but the definition gives 118"),
    ("bounds.shortcut", 6, 112, 6, "the shortcut bound, 112, is below the cost, 113"),
    ("bounds.tree", 0, 130, 0, "the tree bound is 130, but the cost is 123"),
    ("candidate", None, 4, 4, "v4 (144), but should be v6 (118)"),
    ("decision", None, "cost not lower", 6, "its cost is 113 against 123"),
]


@pytest.mark.parametrize(
    ("invariant", "corruption"),
    list(zip(TREE_INVARIANTS + BOUND_INVARIANTS + DESCENT_INVARIANTS, CORRUPTIONS, strict=True)),
)
def test_each_invariant_can_break_and_names_the_vertex(invariant, corruption):
    *change, vertex, detail = corruption
    finding = broken(WORKED, corrupt(FIRST, *change), 4)[invariant.statement]
    assert finding.vertex == vertex
    assert detail in finding.detail


def test_each_invariant_of_a_budget_can_break():
    first = faom.trace(WORKED, k=4, start="v0", rule="best-first").iterations[0]
    known = first.standing.known
    changes = [
        ("standing.known", None, known._replace(lower=np.where(np.arange(10) == 6, 114, known.lower))),
        ("standing.ruled_out", None, np.array([6])),
        ("candidate", None, 4),
    ]
    for invariant, change in zip(BUDGET_INVARIANTS, changes, strict=True):
        findings = broken(WORKED, corrupt(first, *change), 4, "best-first")
        assert {statement: finding.vertex for statement, finding in findings.items()} == {
            invariant.statement: 6
        }
