"""One iteration's work at a vertex, and the walk from one iteration to the next."""

from collections.abc import Iterator
from typing import NamedTuple, Protocol

import numpy as np

from faom.algorithm.dense import cut, dense_bounds, distances_between_members
from faom.algorithm.network import Network
from faom.algorithm.records import Bounds, Decision, Iteration, KeptShortcuts, Partitions, Rule
from faom.algorithm.shortcuts import shortcut_bounds
from faom.algorithm.ties import below, least
from faom.algorithm.tree import Tree, grow
from faom.parallel import Job


class Candidate(NamedTuple):
    """The candidate of least shortcut bound."""

    vertex: int
    bound: float


class Step(NamedTuple):
    """One iteration of a walk."""

    v0: int
    cost: float
    candidate: int | None
    decision: Decision


class Guide(Protocol):
    """What a walk needs to know about a vertex."""

    def cost(self, v: int) -> float: ...

    def proposal(self, v: int) -> Candidate | None: ...


def walk(guide: Guide, v0: int, rule: Rule) -> Iterator[Step]:
    """Move from v0 to each candidate until the rule stops the search."""
    while True:
        cost, proposal = guide.cost(v0), guide.proposal(v0)
        if proposal is None:
            yield Step(v0, cost, None, "no candidate")
            return
        candidate, bound = proposal
        if rule != "verify" and not below(bound, cost):
            yield Step(v0, cost, candidate, "bound not lower")
            return
        if rule == "verify" and not below(guide.cost(candidate), cost):
            yield Step(v0, cost, candidate, "cost not lower")
            yield Step(candidate, guide.cost(candidate), None, "rejected")
            return
        yield Step(v0, cost, candidate, "move")
        v0 = candidate


def last_accepted(steps: list[Step]) -> Step:
    """The step at the vertex that a finished walk found."""
    return steps[-2] if steps[-1].decision == "rejected" else steps[-1]


class Evaluator:
    """Builds trees and bounds for a walk. It holds only the latest tree, unless it is recording."""

    def __init__(self, net: Network, k: int, rule: Rule, job: Job, *, record: bool = False) -> None:
        self.net, self.k, self.rule, self.job, self.record = net, k, rule, job, record
        self._trees: dict[int, Tree] = {}
        self._findings: dict[int, tuple[Partitions, Bounds, KeptShortcuts]] = {}

    def tree(self, v: int) -> Tree:
        """T(v), built at most once in a row."""
        if v not in self._trees:
            if not self.record:
                self._trees.clear()
            self._trees[v] = grow(self.net, v, self.job)
        return self._trees[v]

    def cost(self, v: int) -> float:
        """The exact cost of v."""
        return self.tree(v).cost

    def proposal(self, v: int) -> Candidate | None:
        """The best of the rule's candidates, going by the bounds from v."""
        net, tree = self.net, self.tree(v)
        forest = cut(net, tree, self.k)
        between = distances_between_members(net, forest, self.job)
        dense = dense_bounds(net, forest, between)
        bound, kept = shortcut_bounds(net, forest, between, dense, self.job, record=self.record)
        members = tree.order[: self.k]
        if kept is not None:
            partitions = Partitions(members, members[forest.partition], forest.height, forest.weight)
            in_tree = dense_bounds(net, cut(net, tree, 1), np.zeros((1, 1)))
            self._findings[v] = partitions, Bounds(in_tree, dense, bound.copy()), kept
        if self.rule == "verify":
            bound[tree.distance == 0] = np.inf
        elif self.rule == "printed":
            bound[members] = np.inf
        best = least(bound, net.rank)
        return Candidate(best, float(bound[best])) if bound[best] < np.inf else None

    def iteration(self, step: Step) -> Iteration:
        """The record of a step that this surveyor guided while recording."""
        tree = self.tree(step.v0)
        v0, cost, candidate, decision = step
        parts, bounds, kept = (None, None, None) if decision == "rejected" else self._findings[v0]
        return Iteration(
            v0, cost, tree.order, tree.parent, tree.distance, parts, bounds, kept, candidate, decision
        )
