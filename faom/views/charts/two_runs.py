"""Two runs from one start, side by side."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from faom.algorithm.records import Trace
from faom.algorithm.ties import equal
from faom.arrays import Floats, Ints
from faom.experiments.ratios import ratio
from faom.graph import Graph
from faom.text import counted, markdown, number, percent
from faom.views.charts.methods import METHODS
from faom.views.charts.overview import Groups, Mark, overview
from faom.views.charts.sketch import WHOLE
from faom.views.palette import COLOURS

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


def route_figure(graph: Graph, run: Trace, pair: Sequence[Trace]) -> go.Figure:
    """The moves as arrows, over the start's k-nearest set. Both runs of the pair get the same drawing."""
    route, colour = _route(run), METHODS[run.rule].colour
    visited = list(dict.fromkeys(v for either in pair for v in _route(either)))
    group = np.full(graph.n, -1)
    group[_members(run)] = 0
    figure = overview(
        graph,
        colour=Groups(["the start's k-nearest set"], [COLOURS["dense"]], group),
        marks=[Mark("", (v,), colour, "circle") for v in visited],
        highlight=max(map(_members, pair), key=len) if graph.n > WHOLE else None,
        height=320,
    )
    marked = dict(zip(visited, figure.data[-len(visited) :], strict=True))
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
    if graph.n > WHOLE and graph.positions is not None:
        _close_in(figure, np.array([(trace.x[0], trace.y[0]) for trace in marked.values()]))
    return figure


def _close_in(figure: go.Figure, points: Floats) -> None:
    """Zoom a map, which lies in the unit square, to some points on it."""
    room = 0.05 + 0.2 * np.ptp(points, axis=0).max()
    (left, bottom), (right, top) = points.min(axis=0) - room, points.max(axis=0) + room
    figure.update_layout(xaxis_range=[left, right], yaxis_range=[bottom, top])


def _members(run: Trace) -> Ints:
    return run.iterations[0].order[: run.k]


def _route(run: Trace) -> list[int]:
    return [step.v0 for step in run.iterations if step.decision != "rejected"]


def pair_finding(graph: Graph, first: Trace, second: Trace) -> str:
    better, worse = sorted((first, second), key=lambda run: run.result.cost)
    start = f"From {markdown(graph.names[first.iterations[0].v0])}"
    if _route(first) == _route(second):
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
