"""Each bound against the exact cost, and where the bounds rank the true 1-median."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from faom.algorithm.records import Iteration
from faom.experiments.ratios import BOUNDS
from faom.experiments.tightness import ranks_of
from faom.graph import Graph
from faom.text import markdown, plotly_text
from faom.views.charts.common import NESTED, blank_figure, footnote
from faom.views.palette import COLOURS
from faom.views.picture.roles import MARKS, MEDIANS_MARKED

MOST_VERTICES = 700
_LEADERS = 60


class Mark(NamedTuple):
    """Vertices to point out in the chart and in the picture. The role is a key of `roles.MARKS`."""

    role: str
    name: str
    vertices: tuple[int, ...]


def search_marks(v0: int, candidate: int | None = None, medians: Sequence[int] = ()) -> list[Mark]:
    some = f"{MEDIANS_MARKED} of " if len(medians) > MEDIANS_MARKED else ""
    name = "true 1-median" if len(medians) == 1 else f"{some}{len(medians):,} tied 1-medians"
    marks = [
        Mark("start", "start", (v0,)),
        Mark("candidate", "candidate", () if candidate is None else (candidate,)),
        Mark("median", name, tuple(medians[:MEDIANS_MARKED])),
    ]
    return [mark for mark in marks if mark.vertices]


def marked(marks: Sequence[Mark]) -> list[int]:
    return [v for mark in marks for v in mark.vertices]


def scatter_figure(table: pd.DataFrame, marks: Sequence[Mark]) -> go.Figure:
    """Draw a `bound_rows`. A point's customdata is its vertex number."""
    figure = blank_figure("exact cost", "upper bound")
    drawn = _thinned(table, marks)
    size = float(np.clip(150 / len(drawn) ** 0.5, 6, 17))
    for name in BOUNDS:
        figure.add_trace(
            _points(drawn, name).update(
                name=name,
                marker={"color": COLOURS[name], "size": max(size * NESTED[name], 4), "opacity": 0.8},
            )
        )
    for place, mark in enumerate(marks):
        look = MARKS[mark.role]
        outline = {"color": look["fill"], "width": 2.5}
        style = {
            "symbol": f"{look['shape']}-open",
            "color": look["fill"],
            "size": 18 + 4 * place,
            "line": outline,
        }
        rows = table.loc[list(mark.vertices)]
        figure.add_trace(_points(rows, "shortcut").update(name=mark.name, marker=style))
    low, high = float(table.cost.min()), float(drawn.cost.max())
    high = high if high > low else low + 1
    line = {"color": COLOURS["exact"], "dash": "dash", "width": 1.5}
    figure.add_shape(type="line", x0=low, y0=low, x1=high, y1=high, line=line, layer="below")
    figure.add_annotation(x=high, y=high, text="bound = cost", xanchor="left", xshift=4, showarrow=False)
    if len(drawn) < len(table):
        footnote(figure, f"Drawn: {len(drawn):,} of {len(table):,} vertices, the best and a random rest")
    return figure


def rank_finding(graph: Graph, iteration: Iteration, medians: Sequence[int]) -> str:
    """A Markdown sentence on whether the bounds lead to a true 1-median. The best placed comes first."""
    if not medians:
        return "The true 1-median is not known yet, so neither are the ranks that the bounds give it."
    median = medians[0]
    name, ranks = markdown(graph.names[median]), ranks_of(graph, iteration, median)
    if median == iteration.v0:
        return f"The start is **already a true 1-median** ({name}), so no bound can lead to a better vertex."
    subject = f"Of {len(medians):,} tied 1-medians, the best placed" if medians[1:] else "The true 1-median"
    places = (
        f"{subject} is {name}. The shortcut bound ranks it "
        f"**{_ordinal(ranks['shortcut'])} of {graph.n - 1:,}**, the dense bound {_ordinal(ranks['dense'])} "
        f"and the tree bound {_ordinal(ranks['tree'])}."
    )
    if iteration.candidate is None:
        return f"{places} This rule has no candidate here."
    if iteration.candidate == median:
        return f"{places} So it is the candidate."
    return f"{places} The candidate is {markdown(graph.names[iteration.candidate])} instead."


def _ordinal(place: int) -> str:
    ending = {1: "st", 2: "nd", 3: "rd"}.get(place % 10, "th") if not 10 < place % 100 < 14 else "th"
    return f"{place:,}{ending}"


def _thinned(table: pd.DataFrame, marks: Sequence[Mark]) -> pd.DataFrame:
    """Few enough rows to draw: the marked, the cheapest, the best bounded, and a random rest."""
    if len(table) <= MOST_VERTICES:
        return table
    leaders = [table.nsmallest(_LEADERS, column) for column in ("cost", "shortcut")]
    rest = table.sample(MOST_VERTICES, random_state=0)
    rows = pd.concat([table.loc[marked(marks)], *leaders, rest])
    return rows[~rows.index.duplicated()].head(MOST_VERTICES)


def _points(rows: pd.DataFrame, bound: str) -> go.Scatter:
    return go.Scatter(
        x=rows.cost.tolist(),
        y=rows[bound].tolist(),
        mode="markers",
        customdata=rows.index.tolist(),
        hovertext=[plotly_text(str(label)[:80]) for label in rows.vertex],
        hovertemplate="<b>%{hovertext}</b><br>cost %{x:,.6~f}<br>bound %{y:,.6~f}",
    )
