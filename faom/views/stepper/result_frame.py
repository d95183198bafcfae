"""A run's last frame: the vertex found, beside the best few."""

import math
from collections.abc import Callable

import numpy as np

from faom.algorithm.proof_text import WEAK_GAP, gap, guarantee
from faom.algorithm.rules import PAPER_RULES
from faom.text import counted, listed, number, number_at_most, percent
from faom.views.picture.layers import Picture
from faom.views.picture.roles import MEDIANS_MARKED
from faom.views.stepper.frames import Frame, FrameTable
from faom.views.stepper.optimum import TOP, Optimum
from faom.views.stepper.scene import Scene


def result(scene: Scene, optimum: Optimum | None) -> Frame:
    """`scene` is that of the vertex found. The graph is coloured by cost if every cost is known."""
    trace, cost = scene.trace, scene.iteration.cost
    medians, bounded = optimum.vertices if optimum else (), trace.result.lower_bound is not None
    coloured = optimum is not None and not np.isnan(scene.costs).any()
    picture = scene.path_picture()
    if bounded:
        picture = Picture().mark(
            "tried_on_scale" if coloured else "tried", (one.v0 for one in trace.iterations)
        )
    picture.mark("found", [scene.v0]).about(
        "The end of the search", [scene.v0, *medians[:1], *scene.path[-2:]]
    )
    picture.note(scene.v0, f"found: {number(cost)}", "v0")
    if optimum:
        hit, others = optimum.is_reached(scene.v0, cost), [v for v in medians if v != scene.v0]
        picture.mark("median", others[:MEDIANS_MARKED] + [scene.v0] * hit)
        if not hit:
            picture.note(others[0], f"least: {number(optimum.cost)}")
    sentence = _proved(scene, optimum) if bounded else _compared(scene, optimum)
    frame = Frame(
        "result", sentence, "costs" if coloured else "graph", picture, _table(scene, optimum), chart=True
    )
    if bounded and not coloured:
        frame.faded = len(trace.iterations) - 1
    if optimum is None or len(optimum.top) < min(TOP, scene.graph.n):
        settled = optimum or trace.result.lower_bound == cost
        frame.request = "median", "Find the runners-up" if settled else "Find the true 1-median"
    return frame


def _returns(scene: Scene) -> str:
    rule, trees = scene.trace.rule, len(scene.trace.iterations)
    found = f"returns {scene.name(scene.v0)}, with cost {number(scene.iteration.cost)}, after"
    if rule in PAPER_RULES:
        return f"FAOM {found} {counted(trees, 'shortest-path tree')}."
    return f"Our {rule} rule {found} {counted(trees, 'tree')}."


def _compared(scene: Scene, optimum: Optimum | None) -> str:
    """The end of a run that has no bound of its own on the optimum."""
    if optimum is None:
        return (
            f"{_returns(scene)} Whether that is the true 1-median takes an exact search, which is slower on "
            "a graph this size."
        )
    cost, others = scene.iteration.cost, [scene.name(v) for v in optimum.vertices if v != scene.v0]
    if optimum.is_reached(scene.v0, cost):
        median = f"a true 1-median, tied with {listed(others, 3)}" if others else "the true 1-median"
        return f"{_returns(scene)} It is {median}: the ratio of found to least cost is 1."
    ratio = "That least cost is zero, so there is no ratio"
    if optimum.cost:
        ratio = f"The ratio of the two is {_ratio(cost / optimum.cost)}"
    return (
        f"{_returns(scene)} The true 1-median is {others[0]}, with cost {number(optimum.cost)}. {ratio}. "
        "Such a stop is a local minimum. Another start or k may escape it."
    )


def _proved(scene: Scene, optimum: Optimum | None) -> str:
    """The end of a run with a lower bound: what it proves itself, and then what an exact search adds."""
    cost, bound = scene.iteration.cost, scene.trace.result.lower_bound
    assert bound is not None
    if cost <= bound:
        return f"{_returns(scene)} No vertex can cost less, so it is proved optimal, with no exact search."
    claim = f"No vertex costs less than {number_at_most(bound)}, so it is {guarantee(cost, bound)}."
    if gap(cost, bound) > WEAK_GAP:
        claim = f"The lower bound, {number_at_most(bound)}, is too weak to say how close that is."
    if optimum is None:
        return f"{_returns(scene)} {claim}"
    exact = "An exact search shows that it is optimal."
    if not optimum.is_reached(scene.v0, cost):
        exact = f"An exact search finds {scene.name(optimum.vertices[0])}, with cost {number(optimum.cost)}."
    return f"{_returns(scene)} {claim} {exact}"


def _table(scene: Scene, optimum: Optimum | None) -> FrameTable:
    cost, bound, weight = scene.iteration.cost, scene.trace.result.lower_bound, scene.total_weight
    costs = dict(optimum.top if optimum else ())
    costs.setdefault(scene.v0, cost)
    columns: dict[str, Callable[[float], str]] = {
        "Cost": number,
        "Mean distance": lambda cost: number(cost / weight),
    }
    caption = f"Mean distance = cost ÷ {number(weight)}, the total weight."
    if optimum:
        columns = {"Cost": number, "Excess": lambda cost: _excess(cost, optimum), **columns}
        best = f"The best {len(optimum.top)}, by exact search" if optimum.top[1:] else "The best vertex"
        own = "The one found is highlighted" if len(costs) == len(optimum.top) else "The one found comes last"
        caption = f"{best}. {own}. Excess = cost ÷ least cost − 1. {caption}"
        if not optimum.is_reached(scene.v0, cost) and bound is None:
            caption += f" Click {scene.name(optimum.vertices[0])} to see what its bound missed."
    rows = [(v, [scene.name(v), *(cell(value) for cell in columns.values())]) for v, value in costs.items()]
    facts = FrameTable(["Vertex", *columns], rows, caption, lit=scene.v0)
    if bound and bound < cost:
        most = math.ceil(1e4 * cost / bound) / 1e4
        facts.working = [f"Cost ÷ lower bound = {number(cost)} ÷ {number_at_most(bound)} ≤ {most:,.4f}"]
    return facts


def _excess(cost: float, optimum: Optimum) -> str:
    if cost <= optimum.largest_tie:
        return "0%"
    if not optimum.cost:
        return "infinite"
    return percent(cost / optimum.cost - 1) if cost >= 1.00001 * optimum.cost else "< 0.001%"


def _ratio(ratio: float) -> str:
    return f"{ratio:.3f}" if ratio >= 1.0005 else f"1 + {ratio - 1:.1g}"
