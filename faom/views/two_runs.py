"""Two runs from one start, side by side."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from faom.algorithm.records import Trace
from faom.algorithm.ties import equal
from faom.experiments.ratios import ratio
from faom.graph import Graph
from faom.views.methods import METHODS, percent
from faom.views.overview import Groups, Mark, overview
from faom.views.palette import COLOURS
from faom.views.text import counted, markdown, number

_DECISIONS = {
    "move": "moves",
    "no candidate": "stops: no candidate",
    "bound not lower": "stops: bound not lower",
    "cost not lower": "stops: cost not lower",
}


def route_table(graph: Graph, run: Trace) -> pd.DataFrame:
    """A row for each vertex that the search stood on."""
    rows = []
    for step in run.iterations:
        if step.bounds is None:
            continue
        name, bound = None, np.nan
        if step.candidate is not None:
            name, bound = graph.names[step.candidate], step.bounds.shortcut[step.candidate]
        rows.append((graph.names[step.v0], step.cost, name, bound, _DECISIONS[step.decision]))
    return pd.DataFrame(rows, columns=["current vertex", "cost", "candidate", "its bound", "decision"])


def route_figure(graph: Graph, run: Trace, visited_by_either: Sequence[int]) -> go.Figure:
    """The moves as arrows, over the start's k-nearest set. Both runs of a pair get the same drawing."""
    route, colour = route_of(run), METHODS[run.rule].colour
    partitions = run.iterations[0].partitions
    assert partitions is not None
    group = np.full(graph.n, -1)
    group[partitions.members] = 0
    figure = overview(
        graph,
        colour=Groups(["the start's k-nearest set"], [COLOURS["dense"]], group),
        marks=[Mark("", v, colour, "circle") for v in visited_by_either],
        height=320,
    )
    marked = dict(zip(visited_by_either, figure.data[-len(visited_by_either) :], strict=True))
    for v, trace in marked.items():
        trace.update(visible=v in route, marker={"size": 11})
    marked[route[0]].update(
        name="start", showlegend=True, marker={"color": COLOURS["v0"], "symbol": "diamond", "size": 15}
    )
    marked[route[-1]].update(
        name="end" if len(route) > 1 else "start and end",
        showlegend=True,
        marker={"symbol": "square", "size": 14},
    )
    for tail, head in pairwise(route):
        ends = {
            "ax": marked[tail].x[0],
            "ay": marked[tail].y[0],
            "x": marked[head].x[0],
            "y": marked[head].y[0],
        }
        arrow = {"arrowhead": 2, "arrowwidth": 2.2, "arrowcolor": colour, "standoff": 7, "startstandoff": 5}
        figure.add_annotation(axref="x", ayref="y", text="", **ends, **arrow)
    return figure


def route_of(run: Trace) -> list[int]:
    return [step.v0 for step in run.iterations if step.decision != "rejected"]


def pair_finding(graph: Graph, first: Trace, second: Trace) -> str:
    better, worse = sorted((first, second), key=lambda run: run.result.cost)
    start = f"From {markdown(graph.names[first.iterations[0].v0])}"
    if route_of(first) == route_of(second):
        return f"{start}, **both take the same route** and end at {_ending(first)}."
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
