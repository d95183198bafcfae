"""A still Plotly picture of any graph. A point's customdata is its vertex number."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import plotly.graph_objects as go
from numpy.typing import ArrayLike

from faom.arrays import Flags, Floats
from faom.graph import Graph
from faom.text import number, plotly_text, shortened
from faom.views.charts.sketch import Numbers, Sketch, sketch
from faom.views.palette import COLOURS, GREY

NAMED = 40  # the most vertices whose names are written beside them
LETTERS = 200  # and the most letters that those names may have in all
LONGEST_NAME = 18
MEASURED = 30  # the most edges whose lengths are written on them
STARRED = 40  # the most tied 1-medians that are marked


class Groups(NamedTuple):
    """Colour by each vertex's place in `names`. −1 is grey."""

    names: Sequence[str]
    colours: Sequence[str]
    group: Numbers


class Mark(NamedTuple):
    """Vertices to point out, under one name in the legend."""

    name: str
    vertices: tuple[int, ...]
    colour: str
    symbol: str = "star"


def median_mark(medians: Sequence[int]) -> Mark:
    some = f"{STARRED} of " if len(medians) > STARRED else ""
    name = "true 1-median" if len(medians) == 1 else f"{some}{len(medians):,} tied 1-medians"
    return Mark(name, tuple(medians[:STARRED]), COLOURS["median"])


def marked(marks: Sequence[Mark]) -> list[int]:
    return [v for mark in marks for v in mark.vertices]


def overview(
    graph: Graph,
    *,
    colour: Groups | None = None,
    marks: Sequence[Mark] = (),
    highlight: ArrayLike | None = None,
    hover: Mapping[str, Floats] | None = None,
    height: int = 420,
) -> go.Figure:
    """Draw the graph, or an honest part of it. With `highlight`, all other vertices fade."""
    lit = np.asarray([] if highlight is None else highlight, np.int64)
    drawn = sketch(graph, np.array(list(dict.fromkeys(marked(marks) + lit.tolist())), np.int64))
    facts = {"weight": graph.weights, **(hover or {})}
    tips = np.array([_tip(graph, v, facts) for v in drawn.vertices.tolist()], object)
    sizes = _sizes(graph.weights[drawn.vertices], least=2 if colour is None and highlight is None else 4)
    opacity = np.ones(len(tips)) if highlight is None else np.where(np.isin(drawn.vertices, lit), 1, 0.15)

    def dots(chosen: Flags, name: str, **marker: Any) -> go.Scatter:
        return go.Scatter(
            x=drawn.points[chosen, 0],
            y=drawn.points[chosen, 1],
            customdata=drawn.vertices[chosen].tolist(),
            hovertext=tips[chosen].tolist(),
            hoverinfo="text",
            name=plotly_text(name),
            showlegend=bool(name),
            mode="markers",
            cliponaxis=False,
            marker={"size": sizes[chosen], "opacity": opacity[chosen], "line": {"width": 0}} | marker,
        )

    traces = [
        dots(chosen, name, color=shade).update(_written_names(graph, drawn, chosen))
        for chosen, name, shade in _layers(drawn.vertices, colour)
    ]
    for mark in marks:
        style = {"color": mark.colour, "symbol": mark.symbol, "line": {"width": 1.5, "color": "white"}}
        traces.append(dots(np.isin(drawn.vertices, mark.vertices), mark.name, size=20, opacity=1, **style))
    return go.Figure(traces, _layout(drawn, height, _written_lengths(graph, drawn)))


def _tip(graph: Graph, v: int, facts: Mapping[str, Floats]) -> str:
    lines = [f"{name}: {number(values[v])}" for name, values in facts.items() if not np.isnan(values[v])]
    return "<br>".join([f"<b>{plotly_text(graph.names[v][:80])}</b>", *map(plotly_text, lines)])


def _sizes(weights: Floats, least: float) -> Floats:
    """Diameters in pixels. Area follows weight, and a crowd gets smaller dots."""
    largest = float(np.clip(130 / len(weights) ** 0.5, least, 22))
    if np.ptp(weights) == 0:
        return np.full(len(weights), max(0.7 * largest, least))
    return np.maximum(largest * np.sqrt(weights / weights.max()), max(largest / 3, least))


def _layers(vertices: Numbers, colour: Groups | None) -> list[tuple[Flags, str, str]]:
    """For each trace: which drawn vertices it has, its name in the legend, and its colour."""
    if colour is None:
        return [(np.ones(len(vertices), bool), "", COLOURS["tree"])]
    group = colour.group[vertices]
    named = enumerate(zip(colour.names, colour.colours, strict=False))
    return [(group < 0, "", GREY), *((group == g, name, shade) for g, (name, shade) in named)]


def _written_names(graph: Graph, drawn: Sketch, chosen: Flags) -> dict[str, Any]:
    """The text of a trace. Plotly leaves no room for it, so a long name near a side runs inwards."""
    if graph.n > NAMED or sum(min(len(name), LONGEST_NAME) for name in graph.names) > LETTERS:
        return {}
    names = [shortened(graph.names[v], LONGEST_NAME) for v in drawn.vertices[chosen]]
    x = drawn.points[:, 0]
    across = (x[chosen] - (x.min() + x.max()) / 2) / (np.ptp(x) or 1.0)
    sides = [
        "center" if len(name) <= 8 or abs(offset) < 0.4 else "left" if offset > 0 else "right"
        for name, offset in zip(names, across, strict=True)
    ]
    return {
        "mode": "markers+text",
        "text": list(map(plotly_text, names)),
        "textposition": [f"top {side}" for side in sides],
        "textfont": {"size": 13},
    }


def _stroke(lines: Floats, dash: str) -> dict[str, Any]:
    """All lines as one SVG path: as a trace, each would be an element of its own, and slow."""
    path = "".join("M{:.5f},{:.5f}L{:.5f},{:.5f}".format(*line) for line in lines.reshape(-1, 4).tolist())
    style = {"color": GREY, "width": 1.5 if len(lines) <= 200 else 0.8, "dash": dash}
    return {"type": "path", "path": path, "line": style, "opacity": 0.7, "layer": "below"}


def _written_lengths(graph: Graph, drawn: Sketch) -> list[dict[str, Any]]:
    if graph.m > MEASURED or (graph.lengths == 1).all():
        return []
    tails, heads, lengths = graph.edges()
    middles = (drawn.points[tails] + drawn.points[heads]) / 2
    style = {"showarrow": False, "yshift": 7, "font": {"size": 11}, "opacity": 0.8}
    return [
        {"x": x, "y": y, "text": number(length), **style}
        for (x, y), length in zip(middles, lengths, strict=True)
    ]


def _layout(drawn: Sketch, height: int, written: list[dict[str, Any]]) -> dict[str, Any]:
    note = "<br>".join(map(plotly_text, drawn.note.splitlines()))
    place = {"xref": "paper", "yref": "paper", "x": 0, "y": 0, "xanchor": "left", "yanchor": "top"}
    strokes = ((drawn.lines, "solid"), (drawn.paths, "3px,2px"))
    return {
        "height": height,
        "margin": {"l": 8, "r": 8, "t": 28, "b": 8 + 16 * len(drawn.note.splitlines())},
        "xaxis": {"visible": False},
        "yaxis": {"visible": False, "scaleanchor": "x"},
        "shapes": [_stroke(lines, dash) for lines, dash in strokes if len(lines)],
        "annotations": [{"text": note, "showarrow": False, "align": "left", **place}] if note else written,
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "itemsizing": "constant"},
        "dragmode": "pan",
        "hovermode": "closest",
    }
