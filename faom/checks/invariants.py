"""What must be true of every iteration, each tested against the definitions."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from faom.algorithm import ties
from faom.algorithm.arguments import checked_rule
from faom.algorithm.records import Iteration, Rule
from faom.algorithm.rules import RULES
from faom.checks import definitions
from faom.checks.columns import Kind, digits, in_words, our_values
from faom.checks.definitions import DenseGraph, Progress
from faom.graph import Graph

MAX_VERTICES = 1_000
MAX_EDGES = 20_000

Violations = Iterator[tuple[int, str]]  # vertices, each with what is wrong there


class Recomputation:
    """An iteration as it was recorded, beside the same iteration by brute force."""

    def __init__(self, graph: Graph, iteration: Iteration, k: int, rule: Rule, progress: Progress) -> None:
        self.graph, self.iteration, self.rule = graph, iteration, RULES[rule]
        table = definitions.distance_table(graph, progress=progress)
        self.cost = table @ graph.weights
        self.distance = table[iteration.v0]
        self.order, self.parent = definitions.settle(graph, iteration.v0, self.distance)
        if iteration.bounds:
            self.recorded = our_values(iteration)
            member = np.isin(np.arange(graph.n), self.order[:k])
            self.dense = DenseGraph(graph, self.order, self.parent, member, progress=progress)
            self.tree = definitions.costs(
                graph, definitions.tree_edges(graph, self.parent), progress=progress
            )
            self.kept = definitions.kept_shortcuts(self.dense)
            self.shortcut = self.dense.costs - [sum(kept.values()) for kept in self.kept]

    def unequal(self, noun: str, recorded: Any, expected: Any, kind: Kind = "number") -> Violations:
        for v in self.order:
            if not (ties.equal(recorded[v], expected[v]) if kind == "number" else recorded[v] == expected[v]):
                found, wanted = (in_words(self.graph, kind, values[v]) for values in (recorded, expected))
                yield v, f"{noun} {found}, but the definition gives {wanted}"


@dataclass(frozen=True)
class Invariant:
    statement: str
    phase: str
    violations: Callable[[Recomputation], Violations]


@dataclass(frozen=True)
class Finding:
    """The result for one invariant. `vertex` is the first of `count` that break it, or None if it holds."""

    invariant: Invariant
    vertex: int | None = None
    detail: str = ""
    count: int = 0


def _cost(r: Recomputation) -> Violations:
    v0 = r.iteration.v0
    if not ties.equal(r.iteration.cost, r.cost[v0]):
        yield v0, f"cost {digits(r.iteration.cost)}, but the definition gives {digits(r.cost[v0])}"


def _partition_sums(r: Recomputation) -> Violations:
    assert r.iteration.partitions
    heights = r.dense.distance[r.dense.anchor, np.arange(r.graph.n)]
    yield from r.unequal("height", r.iteration.partitions.height, heights)
    yield from r.unequal(
        "weight", r.iteration.partitions.weight, r.dense.weights_below(within_partition=True)
    )


def _shortcuts(r: Recomputation) -> Violations:
    recorded = [sorted(edges) for edges in r.recorded["shortcuts"]]
    return r.unequal("shortcuts", recorded, [sorted(kept) for kept in r.kept], "edges")


def _effects(r: Recomputation) -> Violations:
    for v in r.order:
        for edge, effect in zip(r.recorded["shortcuts"][v], r.recorded["effects"][v], strict=True):
            expected = (
                0.0 if r.dense.length(edge) is None else definitions.restricted_effect(r.dense, v, edge)
            )
            if not ties.equal(effect, expected):
                name = in_words(r.graph, "edges", [edge])
                yield (
                    v,
                    f"{name} has the effect {digits(effect)}, but its savings add up to {digits(expected)}",
                )


def _cost_and_bounds(r: Recomputation, v: int) -> Sequence[tuple[str, float]]:
    bounds = [(f"{name} bound", r.recorded[f"{name}_bound"][v]) for name in ("shortcut", "dense", "tree")]
    return [("cost", r.cost[v]), *bounds]


def _ordered(r: Recomputation) -> Violations:
    for v in r.order:
        for (lower, low), (upper, high) in pairwise(_cost_and_bounds(r, v)):
            if ties.below(high, low):
                yield v, f"the {upper}, {digits(high)}, is below the {lower}, {digits(low)}"


def _tight(r: Recomputation) -> Violations:
    v0 = r.iteration.v0
    for name, bound in _cost_and_bounds(r, v0):
        if not ties.equal(bound, r.cost[v0]):
            yield v0, f"the {name} is {digits(bound)}, but the cost is {digits(r.cost[v0])}"


def _expected_candidate(r: Recomputation) -> int | None:
    allowed = r.rule.eligible(r.distance, np.flatnonzero(r.dense.member).astype(np.int32))
    if not allowed.any():
        return None
    tied = np.flatnonzero(allowed & ties.equal(r.shortcut, r.shortcut[allowed].min()))
    return int(tied[np.argmin(ties.rank(r.graph)[tied])])


def _candidate(r: Recomputation) -> Violations:
    found, expected = r.iteration.candidate, _expected_candidate(r)
    if found != expected:
        names = [
            "none" if v is None else f"{r.graph.names[v]} ({digits(r.shortcut[v])})"
            for v in (found, expected)
        ]
        yield (
            r.iteration.v0 if found is None else found,
            "the candidate is {}, but should be {}".format(*names),
        )


def _decision(r: Recomputation) -> Violations:
    v0, v = r.iteration.v0, _expected_candidate(r)
    noun = r.rule.decided_by
    values = r.cost if noun == "cost" else r.shortcut
    if v is None:
        v, expected, why = v0, "no candidate", "the rule allows no vertex"
    else:
        expected = "move" if ties.below(values[v], r.cost[v0]) else f"{noun} not lower"
        why = f"its {noun} is {digits(values[v])} against {digits(r.cost[v0])}"
    if r.iteration.decision != expected:
        yield v, f"the decision is “{r.iteration.decision}”, but {why}"


def _between_known_bounds(r: Recomputation) -> Violations:
    assert r.iteration.standing and r.iteration.standing.known
    lower, upper, _ = r.iteration.standing.known
    for v in r.order:
        if ties.below(r.cost[v], lower[v]) or ties.below(upper[v], r.cost[v]):
            yield v, f"the cost, {digits(r.cost[v])}, is not within {digits(lower[v])} to {digits(upper[v])}"


def _claims(r: Recomputation) -> Violations:
    standing, median = r.iteration.standing, int(r.cost.argmin())
    assert standing
    if ties.below(r.cost[median], standing.lower_bound):
        yield (
            median,
            f"the cost is {digits(r.cost[median])}, below the bound of {digits(standing.lower_bound)}",
        )
    for v in standing.ruled_out.tolist():
        if r.cost[v] <= r.cost[median]:
            yield v, f"it is ruled out, but no vertex costs less than its {digits(r.cost[v])}"


def _choice(r: Recomputation) -> Violations:
    standing = r.iteration.standing
    assert standing and standing.known
    if standing.choice:
        values, v = standing.known.values(standing.choice.criterion), r.iteration.candidate
        for u in standing.known.left.tolist():
            if v not in standing.known.left or ties.below(values[u], values[v]):
                yield u, f"it is left, and its value of {digits(values[u])} should have been chosen"


TREE_INVARIANTS = (
    Invariant("The current vertex's cost is its weighted sum of distances", "current", _cost),
    Invariant(
        "Distances from it are the shortest",
        "tree",
        lambda r: r.unequal("distance", r.iteration.distance, r.distance),
    ),
    Invariant(
        "Vertices settle by distance, then by rank",
        "tree",
        lambda r: r.unequal("settled as", np.argsort(r.iteration.order), np.argsort(r.order), "place"),
    ),
    Invariant(
        "Each parent is the best-ranked one on a shortest path",
        "tree",
        lambda r: r.unequal("parent", r.iteration.parent, r.parent, "vertex"),
    ),
)
BOUND_INVARIANTS = (
    Invariant(
        "Each tree bound is the cost in the tree",
        "tree-bound",
        lambda r: r.unequal("tree bound", r.recorded["tree_bound"], r.tree),
    ),
    Invariant(
        "The members are the first k vertices settled",
        "nearest",
        lambda r: r.unequal("recorded as", r.recorded["member"], r.dense.member, "flag"),
    ),
    Invariant(
        "Each anchor is the nearest ancestor among the members",
        "partitions",
        lambda r: r.unequal("anchor", r.recorded["anchor"], r.dense.anchor, "vertex"),
    ),
    Invariant("Heights and weights add up within each partition", "partitions", _partition_sums),
    Invariant(
        "Each dense bound is the cost in the dense graph",
        "dense",
        lambda r: r.unequal("dense bound", r.recorded["dense_bound"], r.dense.costs),
    ),
    Invariant("Each vertex keeps the best edge on offer into each partition", "shortcuts", _shortcuts),
    Invariant("Each effect is the sum of the positive savings", "shortcuts", _effects),
    Invariant(
        "Each shortcut bound is the dense bound less the effects",
        "shortcuts",
        lambda r: r.unequal("shortcut bound", r.recorded["shortcut_bound"], r.shortcut),
    ),
    Invariant("Cost ≤ shortcut bound ≤ dense bound ≤ tree bound", "bounds", _ordered),
    Invariant("All three bounds are exact at the current vertex", "bounds", _tight),
)
DESCENT_INVARIANTS = (
    Invariant("The candidate has the least bound that the rule allows", "decision", _candidate),
    Invariant("The search moves or stops as the rule says", "decision", _decision),
)
BUDGET_INVARIANTS = (
    Invariant("Lower bound ≤ cost ≤ upper bound", "decision", _between_known_bounds),
    Invariant("No 1-median is ruled out, or costs less than the run's lower bound", "decision", _claims),
    Invariant("The next root is the most promising of the vertices left", "decision", _choice),
)


def check(
    graph: Graph, iteration: Iteration, k: int, rule: Rule, *, progress: Progress = None
) -> list[Finding]:
    """Return a finding for each invariant that applies: only the tree's, if the iteration has no bounds.

    Raises InputError for an unknown rule.
    """
    recomputation = Recomputation(graph, iteration, k, checked_rule(rule), progress)
    deciding: tuple[Invariant, ...] = BUDGET_INVARIANTS if RULES[rule].has_budget else DESCENT_INVARIANTS
    findings = []
    for invariant in TREE_INVARIANTS + (BOUND_INVARIANTS + deciding if iteration.bounds else ()):
        violations = list(invariant.violations(recomputation))
        count = len({v for v, _ in violations})
        findings.append(Finding(invariant, *violations[0], count) if violations else Finding(invariant))
    return findings
