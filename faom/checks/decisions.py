"""Check a submitted candidate and decision against a search rule, with ties allowed."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from faom.algorithm import ties
from faom.algorithm.records import Decision, Iteration
from faom.algorithm.rules import RULES
from faom.arrays import Floats, Ints
from faom.checks.cells import STOPS
from faom.checks.columns import digits
from faom.checks.submitted_table import SubmittedTable
from faom.checks.tie_choices import Difference
from faom.graph import Graph

# The rules that can be compared, each with the vertices that it allows as candidates.
COMPARED_RULES = {
    "verify": "at a positive distance from the current vertex",
    "bound": "in the graph",
    "printed": "outside the k-nearest set",
}


@dataclass(frozen=True)
class Claim:
    """What a table says of an iteration's end, in its own columns or by the iteration that follows."""

    candidates: tuple[int, ...] = ()  # The candidate is one of these. Empty if the table does not tell.
    decision: str | None = None

    def __bool__(self) -> bool:
        return bool(self.candidates or self.decision)


class BoundRanges(NamedTuple):
    """Shortcut bounds under one choice among ties, and the least and greatest under those left open."""

    lowest: Floats
    bound: Floats
    highest: Floats

    @classmethod
    def exactly(cls, bound: Floats) -> "BoundRanges":
        return cls(bound, bound, bound)

    def narrowed(self, table: SubmittedTable) -> "BoundRanges":
        """The ranges within the rounding of the bounds that the table states."""
        lowest, highest = self.lowest.copy(), self.highest.copy()
        for v, stated in table["shortcut_bound"].items():
            if stated.within(lowest[v], highest[v]):
                lowest[v] = max(lowest[v], stated.value - stated.tolerance)
                highest[v] = min(highest[v], stated.value + stated.tolerance)
        return BoundRanges(lowest, self.bound, highest)


class DecisionChecker:
    """The candidates and decisions that a rule allows, for one k-nearest set and its bounds."""

    def __init__(
        self,
        graph: Graph,
        iteration: Iteration,
        rule: str,
        members: Ints,
        ranges: BoundRanges,
        cost_of: Callable[[int], float],
    ) -> None:
        self.graph, self.iteration, self.rule, self.ranges = graph, iteration, rule, ranges
        self.cost_of, self.decided_by = cost_of, RULES[rule].decided_by
        self.eligible = RULES[rule].eligible(iteration.distance, members)
        least = ranges.bound[self.eligible].min(initial=np.inf)
        tied = np.flatnonzero(self.eligible & ~ties.below(least, ranges.bound))
        self.tied: list[int] = tied[np.argsort(ties.rank(graph)[tied])].tolist()

    def closest(self, claim: Claim) -> tuple[int | None, Decision]:
        """The valid candidate and decision that fit the claim best."""
        options = [v for v in self.tied if v in claim.candidates] or self.tied
        if not options:
            return None, "no candidate"
        fitting = (v for v in options if _fits(claim.decision, self._decision(v, self.ranges.bound)))
        candidate = next(fitting, options[0])
        return candidate, self._decision(candidate, self.ranges.bound)

    def difference(self, claim: Claim) -> Difference | None:
        """Where the claim breaks the rule, or None."""
        candidate, decision = self.closest(claim)
        v0, right_candidate = self.iteration.v0, not claim.candidates or candidate in claim.candidates
        if right_candidate and _fits(claim.decision, decision):
            return None
        may_be_tie = any(_fits(claim.decision, other) for other in self._possible_decisions(claim))
        if right_candidate:
            vertex = v0 if candidate is None else candidate
            return Difference("decision", vertex, claim.decision, decision, self._why(candidate), may_be_tie)
        stated = claim.candidates[0]
        reason = self._why_not(stated, candidate)
        return Difference(
            "candidate", stated, stated, -1 if candidate is None else candidate, reason, may_be_tie
        )

    def _decision(self, candidate: int, bound: Floats) -> Decision:
        value = self.cost_of(candidate) if self.decided_by == "cost" else bound[candidate]
        if ties.below(value, self.iteration.cost):
            return "move"
        return "cost not lower" if self.decided_by == "cost" else "bound not lower"

    def _possible_decisions(self, claim: Claim) -> Iterator[Decision]:
        """Yield the decisions on each claimed candidate whose bound could be the least."""
        lowest, _, highest = self.ranges
        least_highest = highest[self.eligible].min(initial=np.inf)
        possible = self.eligible & ~ties.below(least_highest, lowest)
        for v in claim.candidates or np.flatnonzero(possible).tolist():
            if possible[v]:
                yield from (self._decision(v, bound) for bound in (lowest, highest))

    def _why(self, candidate: int | None) -> str:
        if candidate is None:
            return f"No vertex lies {COMPARED_RULES[self.rule]}."
        value = self.cost_of(candidate) if self.decided_by == "cost" else self.ranges.bound[candidate]
        noun = "exact cost" if self.decided_by == "cost" else "bound"
        return (
            f"The rule {self.rule} moves only if the candidate's {noun} is below the current cost. "
            f"For {self.graph.names[candidate]} it is {digits(value)}, against {digits(self.iteration.cost)}."
        )

    def _why_not(self, stated: int, candidate: int | None) -> str:
        if candidate is None or not self.eligible[stated]:
            return f"Under the rule {self.rule}, a candidate lies {COMPARED_RULES[self.rule]}."
        names, bound = self.graph.names, self.ranges.bound
        return (
            f"The least shortcut bound decides. That of {names[stated]} is {digits(bound[stated])}, "
            f"and that of {names[candidate]} is {digits(bound[candidate])}."
        )


def _fits(stated: str | None, decision: Decision) -> bool:
    return stated in (None, decision) or (stated == "stop" and decision in STOPS)
