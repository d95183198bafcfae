"""What must be true of every iteration, each tested against the definitions."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from faom.algorithm import ties
from faom.algorithm.records import Iteration, Rule
from faom.checks import definitions
from faom.checks.columns import Kind, digits, in_words, our_values
from faom.checks.definitions import DenseGraph, Progress
from faom.graph import Graph

MAX_VERTICES = 1_000
MAX_EDGES = 20_000

Breaches = Iterator[tuple[int, str]]  # vertices, each with what is wrong there


class Evidence:
    """An iteration as it was recorded, beside the same iteration by brute force."""

    def __init__(self, graph: Graph, iteration: Iteration, k: int, rule: Rule, progress: Progress) -> None:
        self.graph, self.iteration, self.rule = graph, iteration, rule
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

    def unequal(self, noun: str, recorded: Any, expected: Any, kind: Kind = "number") -> Breaches:
        for v in self.order:
            if not (ties.equal(recorded[v], expected[v]) if kind == "number" else recorded[v] == expected[v]):
                found, due = (in_words(self.graph, kind, values[v]) for values in (recorded, expected))
                yield v, f"{noun} {found}, but the definition gives {due}"


@dataclass(frozen=True)
class Invariant:
    statement: str
    phase: str
    breaches: Callable[[Evidence], Breaches]


@dataclass(frozen=True)
class Finding:
    """An invariant held if it has no vertex. Otherwise this is the first of `count` that break it."""

    invariant: Invariant
    vertex: int | None = None
    detail: str = ""
    count: int = 0


def _cost(e: Evidence) -> Breaches:
    v0 = e.iteration.v0
    if not ties.equal(e.iteration.cost, e.cost[v0]):
        yield v0, f"cost {digits(e.iteration.cost)}, but the definition gives {digits(e.cost[v0])}"


def _partition_sums(e: Evidence) -> Breaches:
    assert e.iteration.partitions
    heights = e.dense.distance[e.dense.anchor, np.arange(e.graph.n)]
    yield from e.unequal("height", e.iteration.partitions.height, heights)
    yield from e.unequal(
        "weight", e.iteration.partitions.weight, e.dense.weights_below(within_partition=True)
    )


def _shortcuts(e: Evidence) -> Breaches:
    recorded = [sorted(edges) for edges in e.recorded["shortcuts"]]
    return e.unequal("shortcuts", recorded, [sorted(kept) for kept in e.kept], "edges")


def _effects(e: Evidence) -> Breaches:
    for v in e.order:
        for edge, effect in zip(e.recorded["shortcuts"][v], e.recorded["effects"][v], strict=True):
            due = 0.0 if e.dense.length(edge) is None else definitions.restricted_effect(e.dense, v, edge)
            if not ties.equal(effect, due):
                name = in_words(e.graph, "edges", [edge])
                yield v, f"{name} has the effect {digits(effect)}, but its savings add up to {digits(due)}"


def _chain(e: Evidence, v: int) -> Sequence[tuple[str, float]]:
    bounds = [(f"{name} bound", e.recorded[f"{name}_bound"][v]) for name in ("shortcut", "dense", "tree")]
    return [("cost", e.cost[v]), *bounds]


def _ordered(e: Evidence) -> Breaches:
    for v in e.order:
        for (lower, low), (upper, high) in pairwise(_chain(e, v)):
            if ties.below(high, low):
                yield v, f"the {upper}, {digits(high)}, is below the {lower}, {digits(low)}"


def _tight(e: Evidence) -> Breaches:
    v0 = e.iteration.v0
    for name, bound in _chain(e, v0):
        if not ties.equal(bound, e.cost[v0]):
            yield v0, f"the {name} is {digits(bound)}, but the cost is {digits(e.cost[v0])}"


def _due_candidate(e: Evidence) -> int | None:
    allowed = {"verify": e.distance > 0, "bound": np.ones(e.graph.n, bool), "printed": ~e.dense.member}[
        e.rule
    ]
    if not allowed.any():
        return None
    tied = np.flatnonzero(allowed & ties.equal(e.shortcut, e.shortcut[allowed].min()))
    return int(tied[np.argmin(ties.rank(e.graph)[tied])])


def _candidate(e: Evidence) -> Breaches:
    found, due = e.iteration.candidate, _due_candidate(e)
    if found != due:
        names = [
            "none" if v is None else f"{e.graph.names[v]} ({digits(e.shortcut[v])})" for v in (found, due)
        ]
        yield (
            e.iteration.v0 if found is None else found,
            "the candidate is {}, but should be {}".format(*names),
        )


def _decision(e: Evidence) -> Breaches:
    v0, v = e.iteration.v0, _due_candidate(e)
    noun, values = ("cost", e.cost) if e.rule == "verify" else ("bound", e.shortcut)
    if v is None:
        v, due, why = v0, "no candidate", "the rule allows no vertex"
    else:
        due = "move" if ties.below(values[v], e.cost[v0]) else f"{noun} not lower"
        why = f"its {noun} is {digits(values[v])} against {digits(e.cost[v0])}"
    if e.iteration.decision != due:
        yield v, f"the decision is “{e.iteration.decision}”, but {why}"


TREE_INVARIANTS = (
    Invariant("The current vertex's cost is its weighted sum of distances", "current", _cost),
    Invariant(
        "Distances from it are the shortest",
        "tree",
        lambda e: e.unequal("distance", e.iteration.distance, e.distance),
    ),
    Invariant(
        "Vertices settle by distance, then by rank",
        "tree",
        lambda e: e.unequal("settled as", np.argsort(e.iteration.order), np.argsort(e.order), "place"),
    ),
    Invariant(
        "Each parent is the best-ranked one on a shortest path",
        "tree",
        lambda e: e.unequal("parent", e.iteration.parent, e.parent, "vertex"),
    ),
)
BOUND_INVARIANTS = (
    Invariant(
        "Each tree bound is the cost in the tree",
        "tree",
        lambda e: e.unequal("tree bound", e.recorded["tree_bound"], e.tree),
    ),
    Invariant(
        "The members are the first k vertices settled",
        "nearest",
        lambda e: e.unequal("recorded as", e.recorded["member"], e.dense.member, "flag"),
    ),
    Invariant(
        "Each anchor is the nearest ancestor among the members",
        "partitions",
        lambda e: e.unequal("anchor", e.recorded["anchor"], e.dense.anchor, "vertex"),
    ),
    Invariant("Heights and weights add up within each partition", "partitions", _partition_sums),
    Invariant(
        "Each dense bound is the cost in the dense graph",
        "partitions",
        lambda e: e.unequal("dense bound", e.recorded["dense_bound"], e.dense.costs),
    ),
    Invariant("Each vertex keeps the best edge on offer into each partition", "shortcuts", _shortcuts),
    Invariant("Each effect is the sum of the positive savings", "shortcuts", _effects),
    Invariant(
        "Each shortcut bound is the dense bound less the effects",
        "shortcuts",
        lambda e: e.unequal("shortcut bound", e.recorded["shortcut_bound"], e.shortcut),
    ),
    Invariant("Cost ≤ shortcut bound ≤ dense bound ≤ tree bound", "bounds", _ordered),
    Invariant("All three bounds are exact at the current vertex", "bounds", _tight),
    Invariant("The candidate has the least bound that the rule allows", "decision", _candidate),
    Invariant("The search moves or stops as the rule says", "decision", _decision),
)


def check(
    graph: Graph, iteration: Iteration, k: int, rule: Rule, *, progress: Progress = None
) -> list[Finding]:
    """Test every invariant that applies: only the tree's, for an iteration with no bounds."""
    evidence = Evidence(graph, iteration, k, rule, progress)
    findings = []
    for invariant in TREE_INVARIANTS + (BOUND_INVARIANTS if iteration.bounds else ()):
        breaches = list(invariant.breaches(evidence))
        count = len({v for v, _ in breaches})
        findings.append(Finding(invariant, *breaches[0], count) if breaches else Finding(invariant))
    return findings
