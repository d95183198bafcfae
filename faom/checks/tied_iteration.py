"""The iteration that FAOM computes when its ties are broken as a submitted table breaks them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from faom.algorithm.evaluator import Evaluator
from faom.algorithm.kernels.csr import csr_of, is_small
from faom.algorithm.records import Iteration, KeptShortcuts, Step
from faom.algorithm.rules import RULES
from faom.algorithm.tree import Tree
from faom.arrays import Floats, Ints
from faom.checks.definitions import Edge, Progress
from faom.graph import Graph
from faom.parallel import Job, run_job


def with_tree(
    graph: Graph, ours: Iteration, order: Sequence[int], parent: Ints, progress: Progress
) -> Iteration:
    """Our iteration again, on another valid tree and settle order. Its candidate and decision stay ours."""
    assert ours.partitions
    if np.array_equal(order, ours.order) and np.array_equal(parent, ours.parent):
        return ours
    tails, heads, lengths = graph.edges()
    length = np.zeros(graph.n)
    for child, above in ((tails, heads), (heads, tails)):
        in_tree = parent[child] == above
        length[child[in_tree]] = lengths[in_tree]
    tree = Tree(np.array(order, np.int32), np.array(parent, np.int32), ours.distance, length, ours.cost)
    csr, k = csr_of(graph), len(ours.partitions.members)

    class GivenTree(Evaluator):
        def tree(self, v: int) -> Tree:
            return tree

    def work(job: Job) -> Iteration:
        evaluator = GivenTree(csr, k, RULES["bound"], job, record=True)
        evaluator.shortcut_bounds(ours.v0)
        return evaluator.iteration(Step(ours.v0, ours.cost, ours.candidate, ours.decision))

    found = run_job(work, progress, inline=is_small(csr, k))
    return replace(
        ours,
        order=found.order,
        parent=found.parent,
        partitions=found.partitions,
        bounds=found.bounds,
        shortcuts=found.shortcuts,
    )


def with_shortcuts(iteration: Iteration, kept: Sequence[Mapping[Edge, float]], bound: Floats) -> Iteration:
    """The iteration with other valid shortcuts, and the shortcut bounds that they give."""
    assert iteration.bounds
    count = np.array([len(effects) for effects in kept], np.int32)
    s, t = np.array([edge for effects in kept for edge in effects], np.int32).reshape(-1, 2).T
    effect = np.array([x for effects in kept for x in effects.values()], np.float64)
    shortcuts = KeptShortcuts(np.cumsum(count, dtype=np.int32) - count, count, s, t, effect)
    return replace(iteration, shortcuts=shortcuts, bounds=replace(iteration.bounds, shortcut=bound))
