"""What a best-first run has shown so far, in sentences."""

import math
from collections.abc import Callable

from faom.algorithm.best_first import SEARCHING_TREES
from faom.algorithm.records import Choice, Standing, Trace
from faom.text import counted, number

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


def best_first_verdict(trace: Trace, index: int, name: Namer) -> str:
    """What one tree changed, and then which root comes next and why, or how the run ends."""
    standing = trace.iterations[index].standing
    assert standing is not None
    if standing.choice is None:
        return f"{_news(trace, index, name)} {_ending(standing, index + 1, name)}"
    state = f"{_left(standing.left)}, and no vertex costs less than {number(standing.lower_bound)}."
    if standing.lower_bound == standing.best_cost:
        state = f"That best cost is proved the least. {_left(standing.left)} that might tie with it."
    return f"{_news(trace, index, name)} {state} {_next_root(standing.choice, name)}"


def _news(trace: Trace, index: int, name: Namer) -> str:
    iteration, before = trace.iterations[index], trace.iterations[index - 1].standing if index else None
    standing, opening = iteration.standing, f"{name(iteration.v0)} costs {number(iteration.cost)}"
    assert standing is not None
    if standing.best != iteration.v0:
        opening += f", and {name(standing.best)} stays the best at {number(standing.best_cost)}"
    elif before:
        opening += " and is the new best"
    count = len(standing.ruled_out)
    return f"{opening}. This tree rules out {counted(count, 'vertex') if count else 'no vertex'}."


def _left(count: int) -> str:
    return f"{counted(count, 'vertex')} {'is' if count == 1 else 'are'} left"


def _next_root(choice: Choice, name: Namer) -> str:
    lower, upper = number(choice.lower), number(choice.upper)
    reason = {
        "upper": "the least upper bound of those left",
        "upper + lower": "the least sum of upper and lower bounds of those left",
        "lower": f"the least lower bound, because trees after the first {SEARCHING_TREES} serve the proof",
    }[choice.criterion]
    cost = f"is {upper}" if lower == upper else f"lies between {lower} and {upper}"
    return f"The next root is {name(choice.vertex)}, which has {reason}. Its cost {cost}."


def _ending(standing: Standing, trees: int, name: Namer) -> str:
    best, bound = name(standing.best), number(standing.lower_bound)
    if not standing.left:
        return f"No vertex is left, so {best} is proved optimal."
    spent = f"The budget of {counted(trees, 'tree')} is spent"
    if standing.lower_bound == standing.best_cost:
        return f"{spent}. The vertices left can at best tie, so {best} is proved optimal."
    spent += f", with {counted(standing.left, 'vertex')} left."
    if gap(standing.best_cost, standing.lower_bound) > WEAK_GAP:
        return f"{spent} The lower bound, {bound}, is too weak to say how close {best} is to the optimum."
    claim = guarantee(standing.best_cost, standing.lower_bound)
    return f"{spent} No vertex costs less than {bound}, so {best} is {claim}."
