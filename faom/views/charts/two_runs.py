"""Two runs from one start, side by side."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from faom.algorithm.records import Trace
from faom.algorithm.ties import equal
from faom.experiments.ratios import ratio
from faom.graph import Graph
from faom.text import counted, markdown, number, percent
from faom.views.charts.common import Download, settings_line
from faom.views.picture.layers import Picture
from faom.views.picture.panels import Panel

_DECISIONS = {
    "move": "moves",
    "no candidate": "stops: no candidate",
    "bound not lower": "stops: bound not lower",
    "cost not lower": "stops: cost not lower",
    "proved": "stops: the best is proved",
    "budget spent": "stops: budget spent",
}


def route_table(graph: Graph, run: Trace) -> pd.DataFrame:
    """A row for each vertex that the search stood on."""
    rows = []
    for step in run.iterations:
        if step.bounds is None:
            continue
        name, bound = None, np.nan
        if step.candidate is not None:
            choice = step.standing and step.standing.choice
            name = graph.names[step.candidate]
            bound = choice.upper if choice else step.bounds.shortcut[step.candidate]
        rows.append((graph.names[step.v0], step.cost, name, bound, _DECISIONS[step.decision]))
    return pd.DataFrame(rows, columns=["current vertex", "cost", "candidate", "its bound", "decision"])


def route_panel(run: Trace, pair: Sequence[Trace], download: Download) -> Panel:
    """The moves to the answer as arrows, over the start's tree. Both runs get the same close-up."""
    route, standing = route_of(run), run.iterations[-1].standing
    found = standing.best if standing else route[-1]
    picture = Picture().path("move", route[: route.index(found) + 1]).mark("visited", route)
    picture.mark("found", [found]).note(found, f"cost {number(run.result.cost)}", "v0")
    picture.about("The moves", [v for either in pair for v in route_of(either)])
    return Panel("dense", picture, settings_line(download.settings), download.file_name, run.k)


def route_of(run: Trace) -> list[int]:
    return [step.v0 for step in run.iterations if step.decision != "rejected"]


def pair_finding(graph: Graph, first: Trace, second: Trace) -> str:
    better, worse = sorted((first, second), key=lambda run: run.result.cost)
    start = f"From {markdown(graph.names[first.iterations[0].v0])}"
    if route_of(first) == route_of(second):
        return f"{start}, **both take the same route** and end at {_ending(first)}."
    if first.result.vertex == second.result.vertex:
        trees = (f"{counted(run.result.iterations, 'tree')} at k = {run.k}" for run in (first, second))
        return f"{start}, **both end at {markdown(first.result.vertex)}**, after {' and '.join(trees)}."
    if equal(better.result.cost, worse.result.cost):
        return (
            f"{start}, **both do equally well**: k = {first.k} ends at {_ending(first)}, "
            f"and k = {second.k} at {_ending(second)}."
        )
    worse_by = float(ratio(np.array(worse.result.cost), better.result.cost)) - 1
    margin = "" if np.isinf(worse_by) else f", which is {percent(worse_by)} more"
    return (
        f"{start}, **k = {better.k} does better**: it ends at {_ending(better)}, "
        f"and k = {worse.k} at {_ending(worse)}{margin}."
    )


def _ending(run: Trace) -> str:
    result = run.result
    return f"{markdown(result.vertex)} ({counted(result.iterations, 'tree')}, cost {number(result.cost)})"
