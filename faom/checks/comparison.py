"""Where another implementation's iteration first differs from ours, and whether that is an error.

A table is right if some valid choice among ties reproduces it. The choices that it states are taken
as given, and those that it leaves open are tried in turn while they are few. So "error" is said only
when no choice is left that could explain the table.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import chain, islice
from typing import Any, Literal

import numpy as np

from faom.algorithm import ties
from faom.algorithm.records import Iteration
from faom.algorithm.rules import RULES
from faom.algorithm.tree import tree_from
from faom.arrays import Floats
from faom.baselines.exact import exact_costs
from faom.checks import definitions, mistakes
from faom.checks.choice_search import ChoiceSearch, Outcome
from faom.checks.columns import ALL_COLUMNS, COLUMNS, SHORTCUT_COLUMNS, digits, our_values
from faom.checks.decisions import COMPARED_RULES, BoundRanges, Claim, DecisionChecker
from faom.checks.definitions import Progress, TooLarge
from faom.checks.mistakes import Mistake
from faom.checks.submitted_table import SubmittedTable
from faom.checks.tie_choices import Difference, TieChoices
from faom.checks.tied_iteration import with_shortcuts, with_tree
from faom.graph import Graph

Status = Literal["agrees", "ties", "error", "undecided"]
# Why a table is undecided: unstated ties, the graph's size, a gap, another start, or a run's early end.
Doubt = Literal["ties", "size", "gap", "start", "end"]


@dataclass(frozen=True)
class Comparison:
    """The result for one iteration. `record` is the right iteration under the table's choices among ties."""

    status: Status
    record: Iteration
    difference: Difference | None = None
    causes: tuple[Mistake, ...] = ()
    doubt: Doubt | None = None
    needed_columns: tuple[str, ...] = ()  # the columns that would settle a doubt
    other_choices: bool = False  # The record's tree or members differ from ours.


class IterationComparer:
    """Compares a table, and its claim about the decision, with our iteration from the same vertex."""

    def __init__(
        self,
        graph: Graph,
        ours: Iteration,
        table: SubmittedTable,
        rule: str,
        claim: Claim,
        progress: Progress,
    ) -> None:
        self.graph, self.ours, self.table, self.rule, self.claim = graph, ours, table, rule, claim
        self.progress, self.choices = progress, TieChoices(graph, ours, table)
        self._cost_of = cache(lambda v: tree_from(graph, v, progress=progress).cost)
        self._search = ChoiceSearch(self.choices, rule, claim, self._cost_of, progress)

    def compare(self, *, explain: bool = True) -> Comparison:
        """Return the result. With `explain`, it names the known mistakes that would give the table."""
        result = self._result()
        record, ours = result.record, self.ours
        assert record.partitions and ours.partitions
        same_members = set(record.partitions.members) == set(ours.partitions.members)
        result = replace(
            result, other_choices=not (same_members and np.array_equal(record.parent, ours.parent))
        )
        wrong = result.status in ("error", "undecided")
        return replace(result, causes=self._causes(result)) if explain and wrong else result

    def _result(self) -> Comparison:
        first = next(self._mismatches(self.choices.ours), None)
        error = next(chain(self.choices.tree_errors(), self._cost_errors()), None)
        if error:
            return Comparison("error", self._closest, error)
        if first is None and self._decides_as_claimed(self.ours):
            return self._right(self._decided(self.ours), None)
        closest = self._closest
        left = next(self._mismatches(our_values(closest)), None)
        if left is None and self._decides_as_claimed(closest):
            return self._right(closest, first)
        try:
            result = self._try_choices(first)
        except TooLarge:
            left = left or self._decision_checker(closest).difference(self.claim)
            result = Comparison("undecided", closest, left, doubt="size")
        if result.status == "undecided" and (error := next(self._certain_errors(result.record), None)):
            return Comparison("error", result.record, error)
        return result

    def _right(self, record: Iteration, first: Difference | None) -> Comparison:
        """The result for a right table. `first` is its first cell that differs from ours."""
        candidate = record.candidate
        if first is None and self.claim and candidate is not None and candidate != self.ours.candidate:
            first = Difference("candidate", candidate, candidate, self.ours.candidate)
        return Comparison("ties" if first else "agrees", record, first)

    @cached_property
    def _closest(self) -> Iteration:
        return self._decided(with_tree(self.graph, self.ours, *self.choices.closest(), self.progress))

    def _record(self, outcome: Outcome) -> Iteration:
        if len(self.choices.top_down(outcome.parent)) < self.graph.n:
            return self._closest
        order = self.choices.settle_order(outcome.parent, outcome.member)
        record = with_tree(self.graph, self.ours, order, outcome.parent, self.progress)
        if outcome.shortcuts and self.table["shortcuts"]:
            outcome.shortcuts.finish()
            record = with_shortcuts(record, outcome.shortcuts.kept, outcome.shortcuts.bound)
        return self._decided(record)

    def _decision_checker(self, record: Iteration, rule: str | None = None) -> DecisionChecker:
        assert record.bounds and record.partitions
        members, ranges = record.partitions.members, BoundRanges.exactly(record.bounds.shortcut)
        return DecisionChecker(self.graph, record, rule or self.rule, members, ranges, self._cost_of)

    def _decides_as_claimed(self, record: Iteration, rule: str | None = None) -> bool:
        return not self.claim or self._decision_checker(record, rule).difference(self.claim) is None

    def _decided(self, record: Iteration) -> Iteration:
        if record is self.ours and not self.claim:
            return record
        candidate, decision = self._decision_checker(record).closest(self.claim)
        return replace(record, candidate=candidate, decision=decision)

    def _mismatches(self, values: Mapping[str, list[Any]]) -> Iterator[Difference]:
        """Yield every cell that differs from these values, whether by a tie or by an error."""
        for name, expected in values.items():
            submitted = self.table[name]
            if ALL_COLUMNS[name].kind not in ("edges", "numbers"):
                yield from self.choices.mismatches(name, expected)
                continue
            for v in reversed(self.choices.order):
                if v in submitted and not _same_shortcuts(self.table, values, v, name):
                    yield Difference(name, v, submitted[v], expected[v])

    @cached_property
    def _costs(self) -> Floats:
        return exact_costs(self.graph, progress=self.progress)

    def _cost_errors(self) -> Iterator[Difference]:
        """Yield the wrong exact costs. Ties have no bearing on them."""
        reason = "A cost is the sum of weight times distance over all vertices."
        stated = self.table.run_values.get("cost")
        if stated is not None and not stated.fits(self.ours.cost):
            yield Difference("cost", self.ours.v0, stated, self.ours.cost, reason)
        if self.table["exact_cost"]:
            yield from (replace(d, reason=reason) for d in self.choices.mismatches("exact_cost", self._costs))

    def _try_choices(self, first: Difference | None) -> Comparison:
        """Return the result under a choice among ties that explains the table, or else under the closest."""
        outcome, needed = self._search.run()
        record = self._record(outcome)
        if outcome.difference is None:
            return self._right(record, first)
        if needed:
            return Comparison("undecided", record, outcome.difference, doubt="ties", needed_columns=needed)
        return Comparison("error", record, outcome.difference)

    def _certain_errors(self, record: Iteration) -> Iterator[Difference]:
        """Yield the errors that hold under every choice among ties, however many there are."""
        assert record.bounds and record.partitions
        yield from self.choices.member_errors()
        yield from self._impossible_bounds(record)
        eligible = [
            RULES[self.rule].eligible(record.distance, np.flatnonzero(member).astype(np.int32))
            for member in islice(self.choices.member_sets(), 2)
        ]
        if self.claim and np.array_equal(eligible[0], eligible[-1]):
            anything = BoundRanges(
                np.zeros(self.graph.n), record.bounds.shortcut, np.full(self.graph.n, np.inf)
            )
            difference = self._search.difference_within(record.partitions.members, anything)
            if difference and not difference.may_be_tie:
                yield replace(difference, reason=f"{difference.reason} No choice among ties gives yours.")

    def _impossible_bounds(self, record: Iteration) -> Iterator[Difference]:
        """Yield the bounds that are wrong in any tree: below the cost, or not exact at v0."""
        columns = [column for column in COLUMNS if column.endswith("_bound") and self.table[column]]
        if self.graph.n > definitions.MAX_VERTICES:
            return
        for column in columns:
            for difference in self.choices.mismatches(column, self._costs):
                v, cost = difference.vertex, digits(difference.expected)
                if v == record.v0 or ties.below(difference.submitted.value, difference.expected):
                    reason = (
                        f"Its exact cost is {cost}. No bound is below the cost, and the root's equals it."
                    )
                    yield replace(difference, expected=our_values(record)[column][v], reason=reason)

    def _causes(self, result: Comparison) -> tuple[Mistake, ...]:
        assert result.difference
        column, record = result.difference.column, result.record
        if ALL_COLUMNS[column].phase == "decision":
            return tuple(self._decision_mistakes(record)) if result.status == "error" else ()
        if column not in SHORTCUT_COLUMNS:
            return mistakes.column_mistakes(self.choices, record, column)
        dense_graphs = [outcome.shortcuts.dense for outcome in self._search.closest if outcome.shortcuts]
        at_members = mistakes.mistakes_at_members(self.choices, record)
        return at_members or mistakes.shortcut_mistakes(
            self.table, dense_graphs, result.status == "undecided"
        )

    def _decision_mistakes(self, record: Iteration) -> Iterator[Mistake]:
        assert record.bounds
        checker, bound = self._decision_checker(record), record.bounds.shortcut
        greatest = bound[checker.eligible].max(initial=-1)
        if any(v not in checker.tied and ties.equal(bound[v], greatest) for v in self.claim.candidates):
            yield mistakes.GREATEST_BOUND
        for rule in COMPARED_RULES:
            if rule != self.rule and self._decides_as_claimed(record, rule):
                yield Mistake(f"the rule {rule}", "If that is the rule you mean, compare under it.")


def _same_shortcuts(table: SubmittedTable, values: Mapping[str, list[Any]], v: int, column: str) -> bool:
    if column == "shortcuts":
        return sorted(map(sorted, table[column][v])) == sorted(map(sorted, values[column][v]))
    stated, expected = table["effects"][v], values["effects"][v]
    if v in table["shortcuts"]:
        effects = dict(zip(map(frozenset, values["shortcuts"][v]), expected, strict=True))
        expected = [effects.get(frozenset(edge), 0.0) for edge in table["shortcuts"][v]]
    else:
        stated = sorted(stated, key=float, reverse=True)
    return len(stated) == len(expected) and all(a.fits(b) for a, b in zip(stated, expected, strict=True))
