"""Mistakes that can be recognised from their results."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from faom.algorithm.tree import tree_from
from faom.arrays import Floats
from faom.checks import definitions
from faom.checks.definitions import DenseGraph, Edge, restricted_effect
from faom.checks.submitted_shortcuts import Effect, shortcut_difference
from faom.checks.tie_choices import Difference, TieChoices
from faom.graph import Graph


def equation_2(dense: DenseGraph, *, factor: int, within_partition: bool) -> Effect:
    """Return a variant of the paper's Eq. (2). As printed, `factor` is 1 and `within_partition` false."""
    below = dense.weights_below(within_partition=within_partition)

    def effect(dense: DenseGraph, v: int, edge: Edge) -> float:
        path = [edge[1]]
        while not dense.member[path[-1]]:
            path.append(int(dense.parent[path[-1]]))
        savings = dense.savings(v, edge, path)
        gaining = path[: np.count_nonzero(savings > 0)]
        if not gaining:
            return 0.0
        path_sum = sum(dense.distance[y, dense.parent[y]] * below[y] for y in gaining[:-1])
        return float(savings[len(gaining) - 1] * below[gaining[-1]] + factor * path_sum)

    return effect


def _effect_with_negative_savings(dense: DenseGraph, v: int, edge: Edge) -> float:
    targets = dense.partition[dense.anchor[edge[1]]]
    return max(0.0, float(dense.savings(v, edge, targets) @ dense.graph.weights[targets]))


def _wrong_effects(dense: DenseGraph) -> dict[str, Effect]:
    variant = partial(equation_2, dense)
    return {
        "Your table matches Eq. (2) as printed in the paper. Its path sum needs a factor of 2, and its "
        "weights must stop at the edge of the partition.": variant(factor=1, within_partition=False),
        "Your table matches Eq. (2) without the factor of 2 on its path sum.": variant(
            factor=1, within_partition=True
        ),
        "Your table matches Eq. (2) with the weights of whole subtrees. They must stop at the edge of the "
        "partition.": variant(factor=2, within_partition=False),
        "Your table matches having no shortcuts at all.": lambda *_: 0.0,
        "Your table matches using only each vertex's own edges. It must also weigh those that its children "
        "kept.": lambda dense, v, edge: restricted_effect(dense, v, edge) if edge[0] == v else 0.0,
        "Your table matches adding up every saving in the partition. "
        "Only positive ones count.": _effect_with_negative_savings,
    }


def shortcut_mistake(choices: TieChoices, dense_graphs: Sequence[DenseGraph], may_be_tie: bool) -> str:
    """Name a known mistake that explains the table's shortcuts on one of these dense graphs, or return "".

    `may_be_tie` says that ties might explain the table too, so that the mistake must then fit it exactly.
    """
    for dense in dense_graphs:
        for cause, effect in _wrong_effects(dense).items():
            left = shortcut_difference(dense, choices.table, effect)
            if left is None or (left.may_be_tie and not may_be_tie):
                return cause
    return ""


def column_mistake(choices: TieChoices, difference: Difference) -> str:
    """Name a known mistake that reproduces the whole of the differing column, or return ""."""
    for cause, values in _mistaken_columns(choices, difference.column):
        if not any(choices.mismatches(difference.column, values)):
            return cause
    return ""


def _mistaken_columns(choices: TieChoices, column: str) -> Iterator[tuple[str, Floats]]:
    """Yield a sentence for each known mistake in this column, with the values that the mistake gives."""
    graph, ones = choices.graph, np.ones(choices.graph.n)
    tails, heads, lengths = graph.edges()
    if column == "distance":
        unit = Graph(graph.labels, tails, heads, np.ones(graph.m), ones)
        yield (
            "Your distances count edges and ignore their lengths.",
            tree_from(unit, choices.order[0]).distance,
        )
    if column == "tree_bound" and graph.n <= definitions.MAX_VERTICES:
        unweighted = Graph(graph.labels, tails, heads, lengths, ones)
        costs = definitions.costs(unweighted, definitions.tree_edges(graph, next(choices.trees())))
        yield "Your tree bounds ignore the weights of the vertices.", costs
    if column == "dense_bound":
        cause = "Your dense bounds equal the tree bounds, as if no edges were added between members."
        yield cause, np.array(choices.ours["tree_bound"])
