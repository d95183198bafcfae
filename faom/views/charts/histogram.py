"""The histograms of bound ÷ exact cost, and what they show."""

import math
from itertools import groupby
from typing import NamedTuple

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from faom.arrays import Floats
from faom.experiments.ratios import BINS_PER_UNIT, BOUNDS
from faom.views import ratio_bars
from faom.views.charts.common import HEIGHT, NESTED, Properties, blank_layout, unchecked_figure
from faom.views.palette import COLOURS, GREY

_FEW = 50  # So few vertices make thin bars that hide one another, so each bar gets a dot.


class Axes(NamedTuple):
    """How many bins are drawn singly, and the share of vertices at the top of the chart."""

    bins: int
    top: float


def axes_for(table: pd.DataFrame, *, any_k: bool = False) -> Axes:
    """Axes that suit a table. The tree bound is the loosest, so it sets the width.

    It does not depend on k either, so with `any_k` it alone sets the height, with room for the others.
    """
    counts = _counts(table)
    bins = ratio_bars.bins_drawn(counts)
    shares = ratio_bars.shares(counts, bins)
    return Axes(bins, ratio_bars.top_for_any_k(shares) if any_k else float(min(1.15 * shares.max(), 1.05)))


def histogram_figure(
    table: pd.DataFrame, axes: Axes, *, cumulative: bool = False, height: int = HEIGHT
) -> go.Figure:
    """Overlaid histograms. A point's customdata is its bound and its bin; bin `axes.bins` is all the rest."""
    y_title = "share of vertices at or below" if cumulative else "share of vertices"
    layout = blank_layout("bound ÷ exact cost (1 is exact)", y_title, height=height)
    shares = dict(zip(BOUNDS, ratio_bars.shares(_counts(table), axes.bins), strict=True))
    traces, few = [], table.tree.sum() <= _FEW
    for name in BOUNDS:
        if cumulative:
            traces.append(_curve(name, shares[name]))
        elif few:
            bars = _bars(name, shares[name])
            traces += [bars | {"showlegend": False}, _dots(name, bars)]
        else:
            traces += [_bars(name, shares[name]), _outline(name, shares[name])]
    end = _edge(axes.bins)
    layout["margin"] |= {"l": 86, "autoexpand": False}  # Finding margins would draw every bar twice.
    layout["xaxis"] |= {
        "range": [1 - (end - 1) / 100, end + (end - 1) / 20],
        "fixedrange": True,
        "ticks": "outside",
    }
    layout["yaxis"] |= {
        "range": [0, 1.03 if cumulative else axes.top],
        "tickformat": ".1~%",
        "fixedrange": True,
    }
    return unchecked_figure(traces, layout | {"barmode": "overlay"} | _the_unseen(shares, axes, cumulative))


def histogram_finding(table: pd.DataFrame) -> str:
    """A Markdown sentence on how far above the exact cost each bound typically lies."""
    return ratio_bars.finding(_counts(table))


def _counts(table: pd.DataFrame) -> ratio_bars.Counts:
    return np.array([table[name].to_numpy() for name in BOUNDS])


def _edge(number: float) -> float:
    return 1 + number / BINS_PER_UNIT


def _bars(name: str, shares: Floats) -> Properties:
    """The bar of all the rest stands past the last edge, beside those of the other bounds."""
    bins, colour = len(shares) - 1, COLOURS[name]
    used = np.flatnonzero(shares).tolist()
    rest_width = bins / 90
    rest_middle = bins + (BOUNDS.index(name) + 1.2) * rest_width
    return {
        "type": "bar",
        "name": f"{name} bound",
        "legendgroup": name,
        "x": [_edge(b + 0.5 if b < bins else rest_middle) for b in used],
        "y": shares[used].tolist(),
        "width": [(1 if b < bins else rest_width) / BINS_PER_UNIT for b in used],
        "marker": {"color": colour, "opacity": 0.25, "line": {"width": 0}},
        "selected": {"marker": {"opacity": 1}},
        "unselected": {"marker": {"opacity": 0.12}},
        "customdata": [[name, b] for b in used],
        "hovertext": [
            f"{_edge(b):.2f} " + (f"to {_edge(b + 1):.2f}" if b < bins else "and above") for b in used
        ],
        "hovertemplate": "%{hovertext}: %{y:.2%}",
    }


def _dots(name: str, bars: Properties) -> Properties:
    same = {
        key: bars[key]
        for key in ("name", "legendgroup", "x", "y", "customdata", "hovertext", "hovertemplate")
    }
    marker = {"color": COLOURS[name], "size": 17 * NESTED[name]}
    return {"type": "scatter", "mode": "markers", "marker": marker, **same}


def _outline(name: str, shares: Floats) -> Properties:
    """The tops of the bars, with gaps where bins are empty."""
    points: list[tuple[float | None, float | None]] = []
    for filled, run in groupby(range(len(shares) - 1), lambda b: shares[b] > 0):
        if filled:
            bins = list(run)
            points += [(_edge(bins[0]), 0), *((_edge(b), float(shares[b])) for b in bins)]
            points += [(_edge(bins[-1] + 1), 0), (None, None)]
    return {
        "type": "scatter",
        "legendgroup": name,
        "showlegend": False,
        "x": [x for x, _ in points],
        "y": [y for _, y in points],
        "mode": "lines",
        "line": {"color": COLOURS[name], "width": 3 * NESTED[name], "shape": "hv"},
        "hoverinfo": "skip",
    }


def _curve(name: str, shares: Floats) -> Properties:
    bins = len(shares) - 1
    return {
        "type": "scatter",
        "name": f"{name} bound",
        "x": [_edge(b) for b in range(bins + 1)],
        "y": [0.0, *shares[:bins].cumsum().tolist()],
        "mode": "lines+markers",
        "line": {"color": COLOURS[name], "width": 4.5 * NESTED[name], "shape": "hv"},
        "marker": {"size": 8, "opacity": 0},
        "selected": {"marker": {"opacity": 1}},
        "customdata": [[name, max(b, 0)] for b in range(-1, bins)],
        "hovertemplate": "below %{x:.2f}: %{y:.1%}",
    }


def _the_unseen(shares: dict[str, Floats], axes: Axes, cumulative: bool) -> Properties:
    """Layout that says what lies beyond the right edge, and which bars are taller than the chart."""
    end = _edge(axes.bins)
    lines = ratio_bars.beyond_axes(np.array(list(shares.values())), end, math.inf if cumulative else axes.top)
    layout: Properties = {}
    if any(row[-1] for row in shares.values()):
        place = {"x0": end, "x1": end, "yref": "paper", "y0": 0, "y1": 1}
        layout["shapes"] = [{"type": "line", "line": {"color": GREY, "dash": "dot", "width": 1}, **place}]
    if lines:
        place = {"x": end, "xanchor": "right", "xshift": -4, "yref": "paper", "y": 0.02 if cumulative else 1}
        look = {"align": "right", "showarrow": False, "font": {"size": 12}}
        layout["annotations"] = [{"text": "<br>".join(lines), **place, **look}]
    return layout
