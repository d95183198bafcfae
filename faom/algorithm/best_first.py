"""The best-first rule, which is ours and not the paper's.

The paper's rules forget a tree's bounds when they move, and stop at their first failure. This one keeps each
vertex's least upper bound and its regional lower bound, and goes on until its budget of trees is spent or no
vertex is left. A vertex is left if it has no tree yet, and its lower bound does not exceed the best cost.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from faom.algorithm.exactness import largest_tie, least_first
from faom.algorithm.records import Choice, Criterion, Decision, KnownBounds, Standing, Step
from faom.algorithm.ties import argmin_by_rank
from faom.arrays import Floats

if TYPE_CHECKING:
    from faom.algorithm.evaluator import Evaluator

SEARCHING_TREES = 32  # Later trees serve the proof.


def best_first(evaluator: Evaluator, v0: int) -> Iterator[Step]:
    """Grow each tree from the most promising vertex left, and rule out those that cannot be the median."""
    bound, rank = evaluator.regional_bound(), evaluator.csr.rank
    upper = np.full(len(rank), np.inf)
    roots, costs = np.empty(0, np.int64), np.empty(0)
    hopeful = bound.tracked  # the vertices that are not ruled out, visited or not
    while True:
        tree = evaluator.exact_tree(v0)
        np.minimum(upper, evaluator.shortcut_bounds(v0), out=upper)
        bound.add(tree)
        bound.lower[v0] = tree.cost
        roots, costs = np.append(roots, v0), np.append(costs, tree.cost)
        [best] = least_first(costs, rank[roots], bound.whole, 1)
        least = float(costs.min())
        out = bound.lower > largest_tie(least, bound.whole)
        ruled_out, hopeful = hopeful[out[hopeful]], hopeful[~out[hopeful]]
        out[v0] = True
        bound.keep(left := bound.tracked[~out[bound.tracked]])

        lower_bound = float(bound.lower[left].min(initial=least))
        proved = least <= largest_tie(lower_bound, bound.whole)
        ends = not len(left) or len(roots) == evaluator.trees
        choice = None if ends else _choose(len(roots) + 1, left, upper, bound.lower, rank)
        standing = Standing(
            int(roots[best]),
            float(costs[best]),
            float(costs[best]) if proved else lower_bound,
            len(left),
            ruled_out.astype(np.int32),
            choice,
            KnownBounds(bound.lower.copy(), upper.copy(), left.astype(np.int32))
            if evaluator.record
            else None,
        )
        if choice is None:
            ending: Decision = "proved" if proved else "budget spent"
            yield Step(v0, tree.cost, None, ending, standing)
            return
        yield Step(v0, tree.cost, choice.vertex, "move", standing)
        v0 = choice.vertex


def _choose(number: int, left: np.ndarray, upper: Floats, lower: Floats, rank: np.ndarray) -> Choice:
    """The root of the tree with this number, counted from 1."""
    criterion: Criterion
    if number > SEARCHING_TREES:
        criterion, values = "lower", lower[left]
    elif number % 2:
        criterion, values = "upper + lower", upper[left] + lower[left]
    else:
        criterion, values = "upper", upper[left]
    v = int(left[argmin_by_rank(values, rank[left])])
    return Choice(v, criterion, float(upper[v]), float(lower[v]))
