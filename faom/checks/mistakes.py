"""Mistakes that can be recognised from their results."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from faom.algorithm.records import Iteration
from faom.algorithm.tree import tree_from
from faom.arrays import Floats
from faom.checks import definitions
from faom.checks.definitions import DenseGraph, Edge, restricted_effect
from faom.checks.submitted_shortcuts import Effect, ShortcutChecker
from faom.checks.submitted_table import SubmittedTable
from faom.checks.tie_choices import TieChoices
from faom.graph import Graph


class Mistake(NamedTuple):
    name: str
    advice: str = ""


_FACTOR = "Its path sum needs a factor of 2."
_WEIGHTS = "Its weights must stop at the edge of the partition."
_V_OP = "It is the highest ancestor of t, within t's partition, that still has a positive saving."
_INNER = "An inner member can have children outside the set, and they count in its W."
_OWN = "A member's own partition counts in its sum too."

V_OP_TOO_HIGH = Mistake("a v_op that is too high", _V_OP)
V_OP_TOO_LOW = Mistake("a v_op that is too low", _V_OP)
GREATEST_BOUND = Mistake("the greatest bound taken", "The candidate is the vertex of least bound.")


class _Equation2:
    """The paper's Eq. (2), for any v_op. As printed, `factor` is 1 and `within_partition` false."""

    def __init__(self, dense: DenseGraph, factor: int = 2, within_partition: bool = True) -> None:
        self.dense, self.factor = dense, factor
        self.below = dense.weights_below(within_partition=within_partition)

    def by_v_op(self, v: int, edge: Edge) -> tuple[Floats, int]:
        """The effect with each vertex from t up to its anchor as v_op, and the right one's place or -1."""
        dense, path = self.dense, [edge[1]]
        while not dense.member[path[-1]]:
            path.append(int(dense.parent[path[-1]]))
        savings = dense.savings(v, edge, path)
        path_sums = np.cumsum([0, *dense.distance[path[:-1], path[1:]] * self.below[path[:-1]]])
        return savings * self.below[path] + self.factor * path_sums, int(np.count_nonzero(savings > 0)) - 1

    def effect(self, place: Callable[[int, int], int] = lambda right, anchor: right) -> Effect:
        """The effect when `place`, given those of the right v_op and of the anchor, chooses v_op's place."""

        def effect(_: DenseGraph, v: int, edge: Edge) -> float:
            effects, right = self.by_v_op(v, edge)
            anchor = len(effects) - 1
            return 0.0 if right < 0 else max(0.0, effects[np.clip(place(right, anchor), 0, anchor)])

        return effect


def _own_edges_only(dense: DenseGraph, v: int, edge: Edge) -> float:
    return restricted_effect(dense, v, edge) if edge[0] == v else 0.0


def _effect_at_its_start(dense: DenseGraph, v: int, edge: Edge) -> float:
    return restricted_effect(dense, edge[0], edge)


def _wrong_effects(dense: DenseGraph) -> Iterator[tuple[Mistake, Effect]]:
    correct = _Equation2(dense)
    yield Mistake("Eq. (2) as printed", f"{_FACTOR} {_WEIGHTS}"), _Equation2(dense, 1, False).effect()
    yield Mistake("Eq. (2) without the factor of 2", _FACTOR), _Equation2(dense, 1, True).effect()
    yield (
        Mistake("Eq. (2) with the weights of whole subtrees", _WEIGHTS),
        _Equation2(dense, 2, False).effect(),
    )
    yield Mistake("no shortcuts at all"), lambda *_: 0.0
    yield (
        Mistake("only each vertex's own edges", "It must also weigh those that its children kept."),
        _own_edges_only,
    )
    yield (
        Mistake("an inherited effect not worked out again", "The effect falls as an edge is handed up."),
        _effect_at_its_start,
    )
    yield V_OP_TOO_HIGH, correct.effect(lambda right, anchor: right + 1)
    yield (
        Mistake("negative savings counted", "Only positive ones count, so v_op is not always the anchor."),
        correct.effect(lambda right, anchor: anchor),
    )
    yield V_OP_TOO_LOW, correct.effect(lambda right, anchor: right - 1)
    yield V_OP_TOO_LOW, correct.effect(lambda right, anchor: 0)
    yield V_OP_TOO_LOW, correct.effect(lambda right, anchor: min(right, anchor - 1))


def shortcut_mistakes(
    table: SubmittedTable, dense_graphs: Sequence[DenseGraph], may_be_tie: bool
) -> tuple[Mistake, ...]:
    """The known mistakes that explain the table's shortcuts on any of these dense graphs.

    `may_be_tie` says that ties might explain the table too, so that a mistake must then fit it exactly.
    """
    found = []
    for dense in dense_graphs:
        for mistake, effect in _wrong_effects(dense):
            left = ShortcutChecker(dense, table, effect).first_difference()
            if left is None or (left.may_be_tie and not may_be_tie):
                found.append(mistake)
    if not found and dense_graphs and not may_be_tie:
        found += _misplaced_v_op(dense_graphs[0], table)
    return tuple(dict.fromkeys(found))


def _misplaced_v_op(dense: DenseGraph, table: SubmittedTable) -> set[Mistake]:
    """The direction of v_op's error, if a v_op off in that direction gives every wrong effect listed."""
    equation, fitting = _Equation2(dense), []
    for v, edges in table["shortcuts"].items():
        for (s, t), stated in zip(edges, table["effects"].get(v, ()), strict=False):
            edge = (s, t) if dense.anchor[s] == dense.anchor[v] else (t, s)
            if dense.length(edge) is not None and not stated.fits(restricted_effect(dense, v, edge)):
                effects, right = equation.by_v_op(v, edge)
                places = [place for place, effect in enumerate(effects) if stated.fits(effect)]
                fitting.append({V_OP_TOO_HIGH if place > right else V_OP_TOO_LOW for place in places})
    common = set.intersection(*fitting) if fitting else set()
    return common if len(common) == 1 else set()


def column_mistakes(choices: TieChoices, record: Iteration, column: str) -> tuple[Mistake, ...]:
    """The known mistakes that reproduce the whole of a column, on the tree and members of `record`."""
    candidates = _mistaken_columns(choices.graph, record, column)
    return tuple(mistake for mistake, values in candidates if not any(choices.mismatches(column, values)))


def _mistaken_columns(graph: Graph, record: Iteration, column: str) -> Iterator[tuple[Mistake, Floats]]:
    """Yield each known mistake in this column, with the values that it gives."""
    assert record.bounds and record.partitions
    ones, (tails, heads, lengths) = np.ones(graph.n), graph.edges()
    if column == "distance":
        unit = Graph(graph.labels, tails, heads, np.ones(graph.m), ones)
        yield (
            Mistake("distances that count edges and ignore their lengths"),
            tree_from(unit, record.v0).distance,
        )
    if column == "dense_bound":
        yield Mistake("no edges added between members", "Yours equal the tree bounds."), record.bounds.tree
    if graph.n > definitions.MAX_VERTICES:
        return
    if column == "tree_bound":
        unweighted = Graph(graph.labels, tails, heads, lengths, ones)
        costs = definitions.costs(unweighted, definitions.tree_edges(graph, record.parent))
        yield Mistake("tree bounds that ignore the weights of the vertices"), costs
        yield from list(_appendix_a(graph, record, 1))[:1]  # At k = 1 the readings agree.
    if column == "dense_bound":
        yield from _appendix_a(graph, record, len(record.partitions.members))


def mistakes_at_members(choices: TieChoices, record: Iteration) -> tuple[Mistake, ...]:
    """The readings of Appendix A that give the members' shortcut bounds, which are their dense bounds."""
    assert record.bounds and record.partitions
    stated, right = choices.table["shortcut_bound"], record.bounds.dense
    members = [a for a in record.partitions.members.tolist() if a in stated]
    if all(stated[a].fits(right[a]) for a in members) or choices.graph.n > definitions.MAX_VERTICES:
        return ()
    readings = _appendix_a(choices.graph, record, len(record.partitions.members))
    return tuple(mistake for mistake, bound in readings if all(stated[a].fits(bound[a]) for a in members))


def _appendix_a(graph: Graph, record: Iteration, k: int) -> Iterator[tuple[Mistake, Floats]]:
    """Yield the dense bounds by Appendix A as printed, and with only one of its two corrections."""
    members, weights = record.order[:k], graph.weights
    dense = DenseGraph(graph, record.order.tolist(), record.parent, np.isin(np.arange(graph.n), members))
    height = dense.distance[dense.anchor, np.arange(graph.n)]
    inner = np.isin(members, record.parent[members])
    readings = {
        Mistake("Appendix A as printed", f"{_INNER} {_OWN}"): (inner, False),
        Mistake("Appendix A with inner members counted alone", _INNER): (inner, True),
        Mistake("Appendix A without a member's own partition", _OWN): (np.zeros(k, bool), False),
    }
    for mistake, (alone, with_own) in readings.items():
        weight = np.where(alone, weights[members], np.bincount(dense.anchor, weights, graph.n)[members])
        to_anchor = np.where(alone, 0, np.bincount(dense.anchor, weights * height, graph.n)[members])
        bound = dense.distance[np.ix_(members, members)] @ weight + to_anchor.sum()
        error = np.zeros(graph.n)  # Every vertex inherits the error of its anchor.
        error[members] = (bound if with_own else bound - to_anchor) - dense.costs[members]
        yield mistake, dense.costs + error[dense.anchor]
