"""The search rules. Each is one `SearchRule` in `RULES`, and other code reads all it needs from there.

The command line reads `RULES` before it has a graph, so this module imports nothing that loads Numba.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Literal

import numpy as np

from faom.algorithm.best_first import best_first
from faom.algorithm.proof_text import Namer, best_first_verdict
from faom.algorithm.records import Step, Trace
from faom.algorithm.ties import below
from faom.arrays import Flags, Floats, Ints
from faom.text import number

if TYPE_CHECKING:
    from faom.algorithm.evaluator import Evaluator


@dataclass(frozen=True)
class SearchRule:
    """How a search chooses its next vertex and when it stops, with the rule's sentences and look."""

    # Given the distances from v0 and the k-nearest set, the vertices that may be the candidate.
    eligible: Callable[[Floats, Ints], Flags]
    # Given an evaluator and the start, yields a step for each tree built. It may keep state between steps.
    search: Callable[[Evaluator, int], Iterator[Step]]
    # Which value of the candidate decides whether the search moves, or "budget" if it moves whatever they
    # are, until `evaluator.trees` are built. The steps of such a rule carry a `Standing`.
    decided_by: Literal["cost", "bound", "budget"]
    # Given a trace, an iteration's index and the vertices' names, says why the search moved or stopped.
    verdict: Callable[[Trace, int, Namer], str]
    description: str  # completes a sentence that begins with the rule's name
    colour: str
    symbol: str  # a Plotly marker

    @property
    def has_budget(self) -> bool:
        return self.decided_by == "budget"


def descend_by_bound(evaluator: Evaluator, v0: int) -> Iterator[Step]:
    """Move to each candidate while its bound is below the current vertex's cost."""
    while True:
        cost, candidate = evaluator.cost(v0), evaluator.candidate(v0)
        if candidate is None:
            yield Step(v0, cost, None, "no candidate")
            return
        if not below(candidate.bound, cost):
            yield Step(v0, cost, candidate.vertex, "bound not lower")
            return
        yield Step(v0, cost, candidate.vertex, "move")
        v0 = candidate.vertex


def descend_by_cost(evaluator: Evaluator, v0: int) -> Iterator[Step]:
    """Move to each candidate while its exact cost is below the current vertex's."""
    while True:
        cost, candidate = evaluator.cost(v0), evaluator.candidate(v0)
        if candidate is None:
            yield Step(v0, cost, None, "no candidate")
            return
        candidate_cost = evaluator.cost(candidate.vertex)
        if not below(candidate_cost, cost):
            yield Step(v0, cost, candidate.vertex, "cost not lower")
            yield Step(candidate.vertex, candidate_cost, None, "rejected")
            return
        yield Step(v0, cost, candidate.vertex, "move")
        v0 = candidate.vertex


def descent_verdict(trace: Trace, index: int, name: Namer, *, among: str, where: str) -> str:
    """Why a descent moves or stops at one iteration.

    `among` follows "the least bound". `where` says where eligible vertices lie, and may contain "{v0}".
    """
    iteration = trace.iterations[index]
    assert iteration.bounds is not None
    here, cost = name(iteration.v0), number(iteration.cost)
    if iteration.candidate is None:
        return f"No vertex lies {where.format(v0=here)}, so there is no candidate. The search stops."
    if iteration.candidate == iteration.v0:
        return (
            f"The least bound is {cost}, the cost of {here} itself. No other vertex is sure to be better, so "
            "the search stops."
        )
    there, bound = name(iteration.candidate), iteration.bounds.shortcut[iteration.candidate]
    opening = f"The candidate is {there}, with the least bound{among}: {number(bound)}. That is"
    if below(bound, iteration.cost):
        return (
            f"{opening} less than the current cost, {cost}, and a vertex costs at most its bound. So the "
            f"search moves to {there}."
        )
    opening += f" not less than the current cost, {cost}"
    if iteration.decision == "bound not lower":
        return f"{opening}, so the search stops."
    return f"{opening}. But a bound can overstate, so one more tree tests the exact cost of {there}."


def _every_vertex(distance: Floats, members: Ints) -> Flags:
    return np.ones(len(distance), np.bool_)


def _at_positive_distance(distance: Floats, members: Ints) -> Flags:
    return distance > 0


def _outside_nearest_set(distance: Floats, members: Ints) -> Flags:
    outside = np.ones(len(distance), np.bool_)
    outside[members] = False
    return outside


DEFAULT_RULE = "verify"
DEFAULT_TREES = 32
PAPER_RULES = ("verify", "bound", "printed")  # the paper's two algorithms, and our reading of its tables
RULES: dict[str, SearchRule] = {
    "verify": SearchRule(
        eligible=_at_positive_distance,
        search=descend_by_cost,
        decided_by="cost",
        verdict=partial(descent_verdict, among=" of the other vertices", where="at any distance from {v0}"),
        description="tries the best candidate, and moves if its exact cost is lower.",
        colour="#8566E0",
        symbol="circle",
    ),
    "bound": SearchRule(
        eligible=_every_vertex,
        search=descend_by_bound,
        decided_by="bound",
        verdict=partial(descent_verdict, among="", where="in the graph"),
        description="moves only if the candidate's bound is already lower (the paper's Algorithm 1).",
        colour="#DB4F93",
        symbol="square",
    ),
    "printed": SearchRule(
        eligible=_outside_nearest_set,
        search=descend_by_bound,
        decided_by="bound",
        verdict=partial(
            descent_verdict, among=" outside the k-nearest set", where="outside the k-nearest set"
        ),
        description="is like bound, but no member of the k-nearest set may be a candidate (its Algorithm 2).",
        colour="#B0812A",
        symbol="triangle-up",
    ),
    "best-first": SearchRule(
        eligible=_every_vertex,  # One tree excludes none. The search itself skips those visited or ruled out.
        search=best_first,
        decided_by="budget",
        verdict=best_first_verdict,
        description=(
            "is ours, not the paper's. It remembers the bounds from every tree, goes on past a failure, and "
            "bounds the optimum from below."
        ),
        colour="#E4572E",
        symbol="hexagon",
    ),
}


def rule_title(rule: str) -> str:
    """A rule's name, marked if it is not the paper's."""
    return rule if rule in PAPER_RULES else f"{rule} (ours)"
