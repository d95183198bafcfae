"""Compare a submitted run an iteration at a time, each from the vertex at which the table stands."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from faom.algorithm import ties
from faom.algorithm.rules import RULES
from faom.algorithm.search import iteration_at
from faom.checks.cells import STOPS
from faom.checks.columns import ALL_COLUMNS
from faom.checks.comparison import Comparison, IterationComparer
from faom.checks.decisions import Claim
from faom.checks.definitions import Progress
from faom.checks.submitted_table import WHOLE_ITERATION, SubmittedTable
from faom.checks.tie_choices import Difference, TieChoices
from faom.errors import InputError
from faom.graph import Graph

MOST_ROOTS_TRIED = 8  # Edges of length 0 can put many vertices at distance 0.
_WORST_FIRST = ("error", "undecided", "ties", "agrees")

Finding = tuple[SubmittedTable, Comparison]


class RunComparer:
    """A run begins at `start`, unless its table shows another vertex. That is a doubt if it is `required`."""

    def __init__(
        self, graph: Graph, k: int, rule: str, start: int | None, required: bool, progress: Progress
    ) -> None:
        self.graph, self.rule, self.start, self.required, self.progress = (
            graph,
            rule,
            start,
            required,
            progress,
        )
        self._ours = cache(lambda v0: iteration_at(graph, v0, k, rule, progress=progress))

    def findings(self, tables: Sequence[SubmittedTable], *, explain: bool = True) -> Iterator[Finding]:
        """Yield each iteration's table with its result, up to the first error."""
        roots, previous = self._roots(tables[0], self.start), None
        if self.required and self.start in roots:
            roots = [self.start]
        for index, table in enumerate(tables):
            following = tables[index + 1] if index + 1 < len(tables) else None
            next_roots = self._roots(following, table.run_values.get("candidate")) if following else []
            if self._is_rejected(table, roots, previous):
                table = table.as_rejected()
                result = self._compare_rejected(table, roots, previous, explain)
            else:
                claim = self._claim(table, roots, tables[index + 1 :], next_roots)
                stated = table.run_values.get("decision")
                result = self._compare(
                    table.as_rejected() if stated == "rejected" else table, roots, claim, explain
                )
                if index and not following and not stated:
                    result = self._with_unstated_end(table, result)
            if previous:
                result = self._sequence_error(*previous, result) or result
            if result.status in ("agrees", "ties"):
                result = _with_gap(table, result)
            if not index and self.required and self.start not in roots and result.status != "error":
                difference = Difference("current", result.record.v0, result.record.v0, self.start)
                result = replace(result, status="undecided", difference=difference, doubt="start")
            yield table, result
            if result.status == "error":
                return
            roots, previous = next_roots, (table, result)

    def _roots(self, table: SubmittedTable, expected: int | None) -> list[int]:
        """The vertices from which the table's tree may grow. Any two are at distance 0 from each other."""
        if "current" in table.run_values:
            return [table.run_values["current"]]
        without_parent = [v for v, parent in table["parent"].items() if parent < 0]
        shown = [v for v, place in table["order"].items() if place == 0]
        shown += without_parent if len(without_parent) == 1 else []
        zeros = [v for v, distance in table["distance"].items() if distance.value == 0]
        hints = [*shown, *(zeros if len(zeros) <= MOST_ROOTS_TRIED else [])]
        options = list(dict.fromkeys(hints if expected is None else [expected, *hints]))
        if not options:
            raise InputError(
                f"The table does not show the current vertex of iteration {table.number}. Give the start of "
                "the run, or add the column current, parent or distance. "
                "After the first iteration, the column candidate tells too."
            )
        if len(options) == 1:
            return options
        best = min(
            options, key=lambda v: sum(1 for _ in TieChoices(self.graph, self._ours(v), table).tree_errors())
        )
        twins = [] if shown else [v for v in options if v != best and self._ours(best).distance[v] == 0]
        return [best, *twins]

    def _is_rejected(self, table: SubmittedTable, roots: list[int], previous: Finding | None) -> bool:
        """Whether an iteration is a tree that only tested a candidate."""
        if previous:
            return self._fails_test(roots[0], previous[1].record.v0)
        alone = table.run_values.get("decision") == "rejected" and "candidate" not in table.run_values
        return alone and not table["shortcut_bound"] and RULES[self.rule].decided_by == "cost"

    def _fails_test(self, candidate: int, v0: int) -> bool:
        lower = ties.below(self._ours(candidate).cost, self._ours(v0).cost)
        return RULES[self.rule].decided_by == "cost" and not lower

    def _claim(
        self, table: SubmittedTable, roots: list[int], later: Sequence[SubmittedTable], next_roots: list[int]
    ) -> Claim:
        """The stated candidate and decision, or else those that the next iteration implies."""
        candidate, decision = table.run_values.get("candidate"), table.run_values.get("decision")
        if later and decision is None:
            last_word = later[0].run_values.get("decision")
            tested = len(later) == 1 and last_word != "move" and self._fails_test(next_roots[0], roots[0])
            decision = "cost not lower" if tested or last_word == "rejected" else "move"
        return Claim(tuple(next_roots) if candidate is None else (candidate,), decision)

    def _compare(self, table: SubmittedTable, roots: list[int], claim: Claim, explain: bool) -> Comparison:
        """The best result from any of the roots."""
        results = (
            IterationComparer(self.graph, self._ours(v0), table, self.rule, claim, self.progress).compare(
                explain=explain
            )
            for v0 in roots
        )
        return max(results, key=lambda result: _WORST_FIRST.index(result.status))

    def _compare_rejected(
        self, table: SubmittedTable, roots: list[int], previous: Finding | None, explain: bool
    ) -> Comparison:
        result = self._compare(table, roots, Claim(), explain)
        result = replace(result, record=replace(result.record, candidate=None, decision="rejected"))
        stated = table.run_values.get("decision")
        if result.status == "error" or stated in (None, "rejected", *STOPS):
            return result
        reason = "Its cost is not below that of the vertex before it, so the search has stopped."
        return _error(result, Difference("decision", result.record.v0, stated, "rejected", reason))

    def _with_unstated_end(self, table: SubmittedTable, result: Comparison) -> Comparison:
        """Doubt a run that ends where the search moves on: it may have stopped, or been cut short."""
        record = result.record
        if result.status not in ("agrees", "ties") or record.decision != "move":
            return result
        candidate = table.run_values.get("candidate")
        stop = self._compare(
            table, [record.v0], Claim(() if candidate is None else (candidate,), "stop"), False
        )
        if stop.status != "error":
            return stop
        difference = Difference("decision", record.candidate or 0, None, "move")
        return replace(
            result, status="undecided", difference=difference, doubt="end", needed_columns=("decision",)
        )

    def _sequence_error(
        self, table: SubmittedTable, before: Comparison, result: Comparison
    ) -> Comparison | None:
        """The error, if any, in going on from one iteration to the next."""
        v0, candidate = result.record.v0, table.run_values.get("candidate")
        stopped = table.run_values.get("decision") in STOPS and result.record.decision != "rejected"
        if stopped or before.record.decision == "rejected":
            return _error(result, Difference("current", v0, v0, -1, "The search has already stopped."))
        if candidate is not None and result.record.distance[candidate] > 0:
            reason = "An iteration starts at the candidate of the one before."
            return _error(result, Difference("current", v0, v0, candidate, reason))
        return None


def worst(findings: Sequence[Finding]) -> Finding:
    """The first of the findings that have the worst status."""
    return min(findings, key=lambda finding: _WORST_FIRST.index(finding[1].status))


def _error(result: Comparison, difference: Difference) -> Comparison:
    return Comparison("error", result.record, difference, other_choices=result.other_choices)


def unexplained_gaps(table: SubmittedTable, result: Comparison) -> dict[str, Sequence[int]]:
    """The table's gaps, but for a blank candidate where there is none."""
    explained = "candidate" if result.record.candidate is None else None
    return {column: table.gaps[column] for column in ALL_COLUMNS if column in table.gaps.keys() - {explained}}


def _with_gap(table: SubmittedTable, result: Comparison) -> Comparison:
    for column, vertices in unexplained_gaps(table, result).items():
        v = result.record.v0 if vertices[0] == WHOLE_ITERATION else vertices[0]
        return replace(result, status="undecided", difference=Difference(column, v, None, None), doubt="gap")
    return result
