"""What a best-first run has shown so far, in sentences."""

import math
from collections.abc import Callable

from faom.algorithm.best_first import SEARCHING_TREES
from faom.algorithm.records import Choice, Standing, Trace
from faom.text import counted, number, number_at_most

Namer = Callable[[int], str]  # from a vertex's number to its name in a sentence

WEAK_GAP = 0.25  # Most runs of any rule end far closer than this, so a wider gap tells nothing.


def gap(cost: float, lower_bound: float) -> float:
    """The most by which a cost can exceed the optimum, as a share of the optimum."""
    if cost <= lower_bound:
        return 0.0
    return (cost - lower_bound) / lower_bound if lower_bound else math.inf


def guarantee(cost: float, lower_bound: float) -> str:
    """Such as "proved optimal" or "at most 1.3% above the optimum", or that the bound is too weak."""
    share = gap(cost, lower_bound)
    if share == 0:
        return "proved optimal"
    if share > WEAK_GAP:
        return "not proved: the lower bound is too weak to say how close it is"
    scale = 1 if share >= 0.1 else 10 if share >= 0.01 else 100
    return (
        f"at most {math.ceil(100 * share * scale) / scale:g}% above the optimum"  # Rounded up, it stays true.
    )


def left_before(trace: Trace, index: int) -> int:
    """How many vertices were neither visited nor ruled out before this tree."""
    earlier = trace.iterations[index - 1].standing if index else None
    return earlier.left if earlier else len(trace.iterations[0].order)


def best_first_verdict(trace: Trace, index: int, name: Namer) -> str:
    """What one tree changed, and then which root comes next and why, or how the run ends."""
    iteration = trace.iterations[index]
    standing, news = iteration.standing, f"{name(iteration.v0)} costs {number(iteration.cost)}"
    assert standing is not None
    if standing.best == iteration.v0:
        news += ", the best so far."
    else:
        news += f", so {name(standing.best)} stays the best, at {number(standing.best_cost)}."
    if standing.choice is None and standing.left:
        return f"{news} {_budget_spent(standing, index + 1, name)}"
    count = left_before(trace, index) - 1 - standing.left
    ruling = f"Lower bounds greater than that rule out {counted(count, 'vertex')}"
    if standing.choice is None:
        ruling = f" {ruling}." if count else ""
        return f"{news}{ruling} No vertex is left, so {name(standing.best)} is proved optimal."
    ruling = f"{ruling if count else 'This tree rules out no vertex'}, leaving {standing.left:,}"
    if standing.lower_bound == standing.best_cost:
        ruling += " that can at best tie"
    return f"{news} {ruling}. {_next_root(standing.choice, standing.left, name)}"


def _next_root(choice: Choice, left: int, name: Namer) -> str:
    reason = {
        "upper": "with the least upper bound",
        "upper + lower": "with the least sum of its two bounds",
        "lower": f"with the least lower bound: after {SEARCHING_TREES} trees, that tightens the proof",
    }[choice.criterion]
    return f"The next is {name(choice.vertex)}{f', {reason}' if left > 1 else ''}."


def _budget_spent(standing: Standing, trees: int, name: Namer) -> str:
    best, bound = name(standing.best), number_at_most(standing.lower_bound)
    spent = f"The budget of {counted(trees, 'tree')} is spent."
    if standing.lower_bound == standing.best_cost:
        return f"{spent} The vertices left can at best tie, so {best} is proved optimal."
    if gap(standing.best_cost, standing.lower_bound) > WEAK_GAP:
        return f"{spent} The lower bound, {bound}, is too weak to say how close {best} is to the optimum."
    claim = guarantee(standing.best_cost, standing.lower_bound)
    return f"{spent} No vertex costs less than {bound}, so {best} is {claim}."
