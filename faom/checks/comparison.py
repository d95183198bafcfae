"""Where another implementation's iteration first differs from ours, and whether that is an error.

A table is right if some valid choice among ties reproduces it. The choices that it states are taken
as given, and those that it leaves open are tried in turn while they are few. So "error" is said only
when no choice is left that could explain the table.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import Literal

import numpy as np

from faom.algorithm import ties
from faom.algorithm.records import Iteration
from faom.arrays import Flags, Ints
from faom.baselines.exact import exact_costs
from faom.checks import definitions, mistakes
from faom.checks.columns import COLUMNS, digits
from faom.checks.definitions import DenseGraph, Progress, TooLarge, restricted_effect
from faom.checks.submitted_shortcuts import shortcut_difference
from faom.checks.submitted_table import SubmittedTable
from faom.checks.tie_choices import Difference, TieChoices
from faom.graph import Graph

Verdict = Literal["same", "tie", "undecided", "too large", "error"]

TREE_BUDGET = 400  # vertices in all the trees tried
SET_BUDGET = 120  # likewise for the k-nearest sets tried on each tree
CHOICES_SEARCHED_FOR_A_CAUSE = 8
SHORTCUT_COLUMNS = [name for name, column in COLUMNS.items() if column.phase == "shortcuts"]


@dataclass(frozen=True)
class Comparison:
    """The verdict on a submitted table, its first difference, and the likely cause if one is known."""

    verdict: Verdict
    difference: Difference | None = None
    cause: str = ""
    needed_columns: tuple[str, ...] = ()  # the columns that would settle an undecided case
    other_choices: bool = False  # the expected value rests on valid choices other than ours


@dataclass(frozen=True)
class _Outcome:
    """The first difference, if any, under one choice of tree and members. `ours` marks our own choice."""

    difference: Difference | None
    ours: bool
    dense: DenseGraph | None = None


def compare(
    graph: Graph, iteration: Iteration, table: SubmittedTable, *, progress: Progress = None
) -> Comparison:
    """Compare a submitted table with an iteration that has bounds."""
    choices = TieChoices(graph, iteration, table)
    first = next(_mismatches(choices), None)
    if first is None:
        return Comparison("same")
    error = next(choices.tree_errors(), None)
    if error:
        return Comparison("error", error, mistakes.column_mistake(choices, error))
    try:
        result = _try_choices(choices, progress) or Comparison("tie", first)
    except TooLarge:
        result = Comparison("too large", first)
    if result.verdict in ("undecided", "too large"):
        error = next(chain(choices.member_errors(), _impossible_bounds(choices, progress)), None)
        if error:
            return Comparison("error", error, result.cause)
    return result


def _mismatches(choices: TieChoices) -> Iterator[Difference]:
    """Yield every cell that differs from ours, whether by a tie or by an error."""
    for name, column in COLUMNS.items():
        submitted, ours = choices.table[name], choices.ours[name]
        if column.kind not in ("edges", "numbers"):
            yield from choices.mismatches(name, ours)
            continue
        for v in reversed(choices.order):
            if v in submitted and not _same_shortcuts(choices, v, name):
                yield Difference(name, v, submitted[v], ours[v])


def _same_shortcuts(choices: TieChoices, v: int, column: str) -> bool:
    table, ours = choices.table, choices.ours
    if column == "shortcuts":
        return sorted(map(sorted, table[column][v])) == sorted(map(sorted, ours[column][v]))
    stated, expected = table["effects"][v], ours["effects"][v]
    if v in table["shortcuts"]:
        effects = dict(zip(map(frozenset, ours["shortcuts"][v]), expected, strict=True))
        expected = [effects.get(frozenset(edge), 0.0) for edge in table["shortcuts"][v]]
    else:
        stated = sorted(stated, key=float, reverse=True)
    return len(stated) == len(expected) and all(a.fits(b) for a, b in zip(stated, expected, strict=True))


def _try_choices(choices: TieChoices, progress: Progress) -> Comparison | None:
    """Return None if some choice among ties explains the table, or else a verdict from the closest choice."""
    wrong_member = next(choices.member_errors(), None)
    trees, more_trees = _first_few(choices.trees(), TREE_BUDGET // choices.graph.n)
    sets, more_sets = _first_few(
        choices.member_sets() if not wrong_member else iter(()), SET_BUDGET // choices.graph.n
    )
    outcomes = []
    for outcome in (
        a for parent in trees for a in _outcomes_for_tree(choices, parent, sets, wrong_member, progress)
    ):
        if outcome.difference is None:
            return None
        outcomes.append(outcome)
        outcomes.sort(key=lambda outcome: _agreement(choices, outcome), reverse=True)
        del outcomes[CHOICES_SEARCHED_FOR_A_CAUSE:]
    best = outcomes[0].difference
    assert best
    unsettled = {
        "parent": more_trees and best is not wrong_member,
        "member": more_sets and COLUMNS[best.column].phase != "tree",
        "shortcuts": best.may_be_tie,
    }
    needed_columns = tuple(column for column, is_unsettled in unsettled.items() if is_unsettled)
    if best.column in SHORTCUT_COLUMNS:
        dense_graphs = [outcome.dense for outcome in outcomes if outcome.dense]
        cause = mistakes.shortcut_mistake(choices, dense_graphs, bool(needed_columns))
    else:
        cause = mistakes.column_mistake(choices, best)
    return Comparison(
        "undecided" if needed_columns else "error", best, cause, needed_columns, not outcomes[0].ours
    )


def _first_few(items: Iterator[np.ndarray], most: int) -> tuple[list[np.ndarray], bool]:
    """Return the first `most` items, but at least one, and whether any were left."""
    return list(islice(items, max(1, most))), next(items, None) is not None


def _agreement(choices: TieChoices, outcome: _Outcome) -> tuple[int, bool, int]:
    """Return a sort key that is higher the later an outcome's first difference comes."""
    difference = outcome.difference
    assert difference
    place = choices.ours["order"][difference.vertex]
    if difference.column in SHORTCUT_COLUMNS:
        return len(COLUMNS), difference.may_be_tie, -place
    return list(COLUMNS).index(difference.column), False, place


def _outcomes_for_tree(
    choices: TieChoices, parent: Ints, sets: list[Flags], wrong_member: Difference | None, progress: Progress
) -> Iterator[_Outcome]:
    our_tree = np.array_equal(parent, choices.iteration.parent)
    order = choices.top_down(parent)
    difference = next(_tree_differences(choices, order, parent, our_tree, progress), wrong_member)
    if difference:
        yield _Outcome(difference, our_tree)
        return
    for member in sets:
        ours = our_tree and member.tolist() == choices.ours["member"]
        dense = DenseGraph(choices.graph, order, parent, member, progress=progress)
        difference = next(_partition_differences(choices, dense, ours), None)
        if difference:
            yield _Outcome(difference, ours)
        elif any(choices.table[column] for column in SHORTCUT_COLUMNS):
            yield _Outcome(shortcut_difference(dense, choices.table, restricted_effect), ours, dense)
        else:
            yield _Outcome(None, ours)


def _tree_differences(
    choices: TieChoices, order: list[int], parent: Ints, ours: bool, progress: Progress
) -> Iterator[Difference]:
    graph, places, reachable = choices.graph, choices.table["order"], set(order)
    for v in choices.order:
        if v not in reachable:
            reason = "Following the parents from here goes round in a circle and never reaches the root."
            yield Difference("parent", v, parent[v], choices.ours["parent"][v], reason)
        elif places and parent[v] >= 0 and places[parent[v]] > places[v]:
            reason = f"It settles before its parent, {graph.names[parent[v]]}."
            yield Difference("order", v, places[v], choices.ours["order"][v], reason)
    if choices.table["tree_bound"]:
        edges = definitions.tree_edges(graph, parent)
        expected = choices.ours["tree_bound"] if ours else definitions.costs(graph, edges, progress=progress)
        yield from choices.mismatches("tree_bound", expected)


def _partition_differences(choices: TieChoices, dense: DenseGraph, ours: bool) -> Iterator[Difference]:
    names, places = choices.graph.names, choices.table["order"]
    for v in dense.order[1:]:
        if dense.member[v] and not dense.member[dense.parent[v]]:
            reason = f"Its parent, {names[dense.parent[v]]}, settles first and is not a member."
            yield Difference("member", v, True, False, reason)
        if places and dense.member[v] != (places[v] < choices.k):
            reason = f"It is number {places[v] + 1:,} in your settle order, and k is {choices.k:,}."
            yield Difference("member", v, dense.member[v], not dense.member[v], reason)
    for difference in choices.mismatches("anchor", dense.anchor):
        yield replace(difference, reason="The anchor is the first member on the way up the tree.")
    if choices.table["dense_bound"]:
        yield from choices.mismatches("dense_bound", choices.ours["dense_bound"] if ours else dense.costs)


def _impossible_bounds(choices: TieChoices, progress: Progress) -> Iterator[Difference]:
    """Yield the bounds that are wrong in any tree: below the cost, or not exact at v0."""
    columns = [column for column in COLUMNS if column.endswith("_bound") and choices.table[column]]
    if not columns or choices.graph.n > definitions.MAX_VERTICES:
        return
    costs = exact_costs(choices.graph, progress=progress)
    for column in columns:
        for difference in choices.mismatches(column, costs):
            v, cost = difference.vertex, digits(difference.expected)
            if v == choices.iteration.v0 or ties.below(difference.submitted.value, difference.expected):
                reason = f"Its exact cost is {cost}. No bound is below the cost, and the root's equals it."
                yield replace(difference, expected=choices.ours[column][v], reason=reason)
