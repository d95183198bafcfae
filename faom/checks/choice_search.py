"""Try the trees and k-nearest sets that a table leaves open, to find a choice that explains it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

import numpy as np

from faom.arrays import Flags, Ints
from faom.checks import definitions
from faom.checks.columns import ALL_COLUMNS, SHORTCUT_COLUMNS
from faom.checks.decisions import BoundRanges, Claim, DecisionChecker
from faom.checks.definitions import DenseGraph, Progress
from faom.checks.submitted_shortcuts import ShortcutChecker
from faom.checks.tie_choices import Difference, TieChoices

TREE_BUDGET = 400  # vertices in all the trees tried
SET_BUDGET = 120  # likewise for the k-nearest sets tried on each tree
CHOICES_SEARCHED_FOR_A_CAUSE = 8


@dataclass(frozen=True)
class Outcome:
    """The first difference, if any, under one choice of tree and members."""

    difference: Difference | None
    parent: Ints
    member: Flags | None = None
    shortcuts: ShortcutChecker | None = None


class ChoiceSearch:
    """After `run`, `closest` has the failed outcomes that agree with the table longest, best first."""

    def __init__(
        self,
        choices: TieChoices,
        rule: str,
        claim: Claim,
        cost_of: Callable[[int], float],
        progress: Progress,
    ) -> None:
        self.graph, self.ours, self.table = choices.graph, choices.iteration, choices.table
        self.choices, self.rule, self.claim = choices, rule, claim
        self.cost_of, self.progress = cost_of, progress
        self.closest: list[Outcome] = []

    def run(self) -> tuple[Outcome, tuple[str, ...]]:
        """Return an outcome that explains the table, or else the closest.

        With it come the columns that would settle the choices left untried, if those could matter.
        """
        choices, outcomes = self.choices, self.closest
        wrong_member = next(choices.member_errors(), None)
        trees, more_trees = _first_few(choices.trees(), TREE_BUDGET // self.graph.n)
        sets, more_sets = _first_few(
            choices.member_sets() if not wrong_member else iter(()), SET_BUDGET // self.graph.n
        )
        for outcome in (a for parent in trees for a in self._outcomes_for_tree(parent, sets, wrong_member)):
            if outcome.difference is None:
                return outcome, ()
            outcomes.append(outcome)
            outcomes.sort(key=self._agreement, reverse=True)
            del outcomes[CHOICES_SEARCHED_FOR_A_CAUSE:]
        best = outcomes[0].difference
        assert best
        unsettled = {
            "parent": more_trees and best is not wrong_member,
            "member": more_sets and ALL_COLUMNS[best.column].phase != "tree",
            "shortcuts": best.may_be_tie,
        }
        return outcomes[0], tuple(column for column, is_unsettled in unsettled.items() if is_unsettled)

    def _agreement(self, outcome: Outcome) -> tuple[bool, int, int]:
        """Return a sort key that is higher the later an outcome's first difference comes."""
        difference = outcome.difference
        assert difference
        place, columns = self.choices.ours["order"][difference.vertex], list(ALL_COLUMNS)
        if difference.column in SHORTCUT_COLUMNS:
            return difference.may_be_tie, columns.index("shortcuts"), -place
        in_decision = ALL_COLUMNS[difference.column].phase == "decision"
        return difference.may_be_tie, columns.index(difference.column), 0 if in_decision else place

    def _outcomes_for_tree(
        self, parent: Ints, sets: list[Flags], wrong_member: Difference | None
    ) -> Iterator[Outcome]:
        our_tree = np.array_equal(parent, self.ours.parent)
        order = self.choices.top_down(parent)
        difference = next(self._tree_differences(order, parent, our_tree), wrong_member)
        if difference:
            yield Outcome(difference, parent, sets[0] if sets else None)
            return
        for member in sets:
            ours = our_tree and member.tolist() == self.choices.ours["member"]
            dense = DenseGraph(self.graph, order, parent, member, progress=self.progress)
            difference = next(self._partition_differences(dense, ours), None)
            if difference or not (self.claim or any(self.table[column] for column in SHORTCUT_COLUMNS)):
                yield Outcome(difference, parent, member)
            else:
                shortcuts = ShortcutChecker(dense, self.table)
                yield Outcome(self._late_difference(shortcuts), parent, member, shortcuts)

    def _tree_differences(self, order: list[int], parent: Ints, ours: bool) -> Iterator[Difference]:
        graph, choices, places, reachable = self.graph, self.choices, self.table["order"], set(order)
        for v in choices.order:
            if v not in reachable:
                reason = "Following the parents from here goes round in a circle and never reaches the root."
                yield Difference("parent", v, parent[v], choices.ours["parent"][v], reason)
            elif places and parent[v] >= 0 and places[parent[v]] > places[v]:
                reason = f"It settles before its parent, {graph.names[parent[v]]}."
                yield Difference("order", v, places[v], choices.ours["order"][v], reason)
        if self.table["tree_bound"]:
            edges, progress = definitions.tree_edges(graph, parent), self.progress
            expected = (
                choices.ours["tree_bound"] if ours else definitions.costs(graph, edges, progress=progress)
            )
            reason = "It is the sum of weight times distance along the tree."
            yield from (replace(d, reason=reason) for d in choices.mismatches("tree_bound", expected))

    def _partition_differences(self, dense: DenseGraph, ours: bool) -> Iterator[Difference]:
        names, choices, places = self.graph.names, self.choices, self.table["order"]
        for v in dense.order[1:]:
            if dense.member[v] and not dense.member[dense.parent[v]]:
                reason = f"Its parent, {names[dense.parent[v]]}, settles first and is not a member."
                yield Difference("member", v, True, False, reason)
            if places and dense.member[v] != (places[v] < choices.k):
                reason = f"It is number {places[v] + 1:,} in your settle order, and k is {choices.k:,}."
                yield Difference("member", v, dense.member[v], not dense.member[v], reason)
        for difference in choices.mismatches("anchor", dense.anchor):
            yield replace(difference, reason="The anchor is the first member on the way up the tree.")
        if self.table["dense_bound"]:
            expected = choices.ours["dense_bound"] if ours else dense.costs
            reason = "It is the cost in the tree, once every edge between two members is added."
            yield from (replace(d, reason=reason) for d in choices.mismatches("dense_bound", expected))

    def _late_difference(self, shortcuts: ShortcutChecker) -> Difference | None:
        """The first error in the shortcuts or the decision, or else the first possible tie, or else None."""
        difference = shortcuts.first_difference()
        if not self.claim or (difference and not difference.may_be_tie):
            return difference
        ranges = BoundRanges(shortcuts.lowest, shortcuts.bound, shortcuts.highest)
        later = self.difference_within(np.flatnonzero(shortcuts.dense.member), ranges)
        return later if later and not later.may_be_tie else difference or later

    def difference_within(self, members: Any, ranges: BoundRanges) -> Difference | None:
        """How the table's claim about the decision fails, if its bounds lie in these ranges."""
        ranges = ranges.narrowed(self.table)
        checker = DecisionChecker(self.graph, self.ours, self.rule, members, ranges, self.cost_of)
        return checker.difference(self.claim)


def _first_few(items: Iterator[np.ndarray], most: int) -> tuple[list[np.ndarray], bool]:
    """Return the first `most` items, but at least one, and whether any were left."""
    return list(islice(items, max(1, most))), next(items, None) is not None
