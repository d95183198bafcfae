"""The trees, costs and bounds that a search rule asks for."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from faom.algorithm.kernels.csr import CSRGraph
from faom.algorithm.kernels.dense import dense_bounds, distances_between_members, partition_tree
from faom.algorithm.kernels.shortcuts import shortcut_bounds
from faom.algorithm.kernels.tree import Tree, shortest_path_tree, with_exact_distances
from faom.algorithm.records import Bounds, Iteration, KeptShortcuts, Partitions, Step
from faom.algorithm.regional_bound import RegionalBound
from faom.algorithm.rules import DEFAULT_TREES, SearchRule
from faom.algorithm.ties import argmin_by_rank
from faom.arrays import Floats
from faom.parallel import Job


class Candidate(NamedTuple):
    """The eligible vertex of least shortcut bound."""

    vertex: int
    bound: float


def best_step(steps: Sequence[Step]) -> Step:
    """The step at the vertex that a finished search returns: the accepted one of least cost."""
    if standing := steps[-1].standing:
        return next(step for step in steps if step.v0 == standing.best)
    return min((step for step in steps if step.decision != "rejected"), key=lambda step: step.cost)


class Evaluator:
    """Builds trees and bounds for one search. It holds only the latest tree, unless it is recording."""

    def __init__(
        self,
        csr: CSRGraph,
        k: int,
        rule: SearchRule,
        job: Job,
        *,
        trees: int = DEFAULT_TREES,
        record: bool = False,
    ) -> None:
        self.csr, self.k, self.rule, self.job, self.record = csr, k, rule, job, record
        self.trees = trees  # the budget, for a rule that has one
        self._trees: dict[int, Tree] = {}
        self._recorded: dict[int, tuple[Partitions, Bounds, KeptShortcuts]] = {}

    def tree(self, v: int) -> Tree:
        """T(v), built at most once in a row."""
        if v not in self._trees:
            if not self.record:
                self._trees.clear()
            self._trees[v] = shortest_path_tree(self.csr, v, self.job)
        return self._trees[v]

    def exact_tree(self, v: int) -> Tree:
        """T(v), with distances that a proof can rest on."""
        return with_exact_distances(self.csr, self.tree(v), self.job)

    def regional_bound(self) -> RegionalBound:
        """A new lower bound, which has seen no tree yet."""
        return RegionalBound(self.csr, self.job)

    def cost(self, v: int) -> float:
        """The exact cost of v."""
        return self.tree(v).cost

    def shortcut_bounds(self, v: int) -> Floats:
        """A new array of every vertex's shortcut bound, from T(v)."""
        csr, tree = self.csr, self.tree(v)
        forest = partition_tree(csr, tree, self.k)
        anchor_distances = distances_between_members(csr, forest, self.job)
        dense = dense_bounds(csr, forest, anchor_distances)
        bound, kept = shortcut_bounds(csr, forest, anchor_distances, dense, self.job, record=self.record)
        members = tree.order[: self.k]
        if kept is not None:
            partitions = Partitions(members, members[forest.partition], forest.height, forest.weight)
            in_tree = dense_bounds(csr, partition_tree(csr, tree, 1), np.zeros((1, 1)))
            self._recorded[v] = partitions, Bounds(in_tree, dense, bound.copy()), kept
        return bound

    def candidate(self, v: int) -> Candidate | None:
        """The vertex of least bound from T(v) among those that the rule allows, or None if it allows none."""
        bound, tree = self.shortcut_bounds(v), self.tree(v)
        bound[~self.rule.eligible(tree.distance, tree.order[: self.k])] = np.inf
        best = argmin_by_rank(bound, self.csr.rank)
        return Candidate(best, float(bound[best])) if bound[best] < np.inf else None

    def iteration(self, step: Step) -> Iteration:
        """The full record of a step that was taken while recording."""
        tree = self.tree(step.v0)
        v0, cost, candidate, decision, standing = step
        parts, bounds, kept = (None, None, None) if decision == "rejected" else self._recorded[v0]
        return Iteration(
            v0,
            cost,
            tree.order,
            tree.parent,
            tree.distance,
            parts,
            bounds,
            kept,
            candidate,
            decision,
            standing,
        )
