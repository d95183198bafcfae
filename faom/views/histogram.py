"""The histograms of bound ÷ exact cost, and what they show."""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from faom.arrays import Floats
from faom.experiments.ratios import BINS_PER_UNIT, BOUNDS
from faom.views.charts import GREY, HEIGHT, blank_figure, translucent
from faom.views.palette import COLOURS

_MOST_BINS = 4 * BINS_PER_UNIT
_LINE_WIDTHS = {"tree": 5, "dense": 3.2, "shortcut": 1.8}  # so that equal curves all stay visible


class Axes(NamedTuple):
    """How many bins are drawn singly, and the share of vertices at the top of the chart."""

    bins: int
    top: float


def axes_for(table: pd.DataFrame, *, headroom: float = 1.1) -> Axes:
    """Axes that suit a table. The tree bound is the loosest whatever k is, so it sets the width."""
    bins = min(10 * math.ceil((_bin_reaching(table, "tree", 0.995) + 1) / 10), _MOST_BINS)
    peak = max(_shares(table, name, bins).max() for name in BOUNDS)
    return Axes(bins, min(headroom * peak, 1.05))


def histogram_figure(
    table: pd.DataFrame, axes: Axes, *, cumulative: bool = False, height: int = HEIGHT
) -> go.Figure:
    """Overlaid histograms. A point's customdata is its bound and its bin; bin `axes.bins` is all the rest."""
    y_title = "share of vertices at or below" if cumulative else "share of vertices"
    figure = blank_figure("bound ÷ exact cost (1 is exact)", y_title, height=height)
    shares = {name: _shares(table, name, axes.bins) for name in BOUNDS}
    for name in BOUNDS:
        figure.add_traces(_curve(name, shares[name]) if cumulative else _bars(name, shares[name]))
    end = _edge(axes.bins)
    figure.update_layout(
        barmode="overlay",
        xaxis={"range": [1 - (end - 1) / 100, end + (end - 1) / 20], "fixedrange": True, "ticks": "outside"},
        yaxis={"range": [0, 1.03 if cumulative else axes.top], "tickformat": ".1~%", "fixedrange": True},
    )
    _announce_the_unseen(figure, shares, axes, cumulative)
    return figure


def histogram_finding(table: pd.DataFrame) -> str:
    """A Markdown sentence on how far above the exact cost each bound typically lies."""
    if len(table) == 1:
        return "All three bounds are **within 1%** of the exact cost at every vertex."
    tree, dense, shortcut = (_excess(table, name) for name in BOUNDS)
    return (
        f"For half of the vertices the shortcut bound is **{shortcut}** the exact cost, "
        f"the dense bound {dense} it and the tree bound {tree} it."
    )


def _excess(table: pd.DataFrame, name: str) -> str:
    row = table.iloc[_bin_reaching(table, name, 0.5)]
    if math.isinf(row.ratio_below):
        return f"at least {row.ratio_from:g} times"
    return f"within {row.ratio_below - 1:.0%} of"


def _bin_reaching(table: pd.DataFrame, name: str, share: float) -> int:
    so_far = table[name].to_numpy().cumsum()
    return int(np.searchsorted(so_far, share * so_far[-1]))


def _shares(table: pd.DataFrame, name: str, bins: int) -> Floats:
    """The share in each bin that is drawn singly, and then the share in all the others."""
    counts = table[name].to_numpy()
    return np.bincount(np.minimum(np.arange(len(counts)), bins), counts, bins + 1) / counts.sum()


def _edge(number: float) -> float:
    return 1 + number / BINS_PER_UNIT


def _bars(name: str, shares: Floats) -> list[go.Bar | go.Scatter]:
    bins, colour = len(shares) - 1, COLOURS[name]
    used = np.flatnonzero(shares).tolist()
    rest_width = max(1, bins / 120)
    rest_middle = bins * 1.01 + (BOUNDS.index(name) + 0.5) * rest_width * min(1, bins / 80)
    spans = [f"{_edge(b):.2f} " + (f"to {_edge(b + 1):.2f}" if b < bins else "and above") for b in used]
    bars = go.Bar(
        name=f"{name} bound",
        legendgroup=name,
        x=[_edge(b + 0.5 if b < bins else rest_middle) for b in used],
        y=shares[used].tolist(),
        width=[(1 if b < bins else rest_width * min(1, bins / 80)) / BINS_PER_UNIT for b in used],
        marker={"color": translucent(colour, 0.45), "line": {"width": 0}},
        selected={"marker": {"color": colour}},
        unselected={"marker": {"opacity": 0.4}},
        customdata=[[name, b] for b in used],
        hovertext=spans,
        hovertemplate="%{hovertext}: %{y:.2%}",
    )
    outline = go.Scatter(
        legendgroup=name,
        showlegend=False,
        x=[1.0, *(_edge(b) for b in range(bins + 1))],
        y=[0.0, *shares[:bins].tolist(), 0.0],
        mode="lines",
        line={"color": colour, "width": 1.4, "shape": "hv"},
        hoverinfo="skip",
    )
    return [bars, outline]


def _curve(name: str, shares: Floats) -> list[go.Scatter]:
    bins = len(shares) - 1
    return [
        go.Scatter(
            name=f"{name} bound",
            x=[_edge(b) for b in range(bins + 1)],
            y=[0.0, *shares[:bins].cumsum().tolist()],
            mode="lines+markers",
            line={"color": COLOURS[name], "width": _LINE_WIDTHS[name], "shape": "hv"},
            marker={"size": 8, "opacity": 0},
            selected={"marker": {"opacity": 1}},
            customdata=[[name, b] for b in range(-1, bins)],
            hovertemplate="below %{x:.2f}: %{y:.1%}",
        )
    ]


def _announce_the_unseen(figure: go.Figure, shares: dict[str, Floats], axes: Axes, cumulative: bool) -> None:
    """Say what lies beyond the right edge, and which bars are taller than the chart."""
    end = _edge(axes.bins)
    lines = []
    if rest := [f"{name} {_percent(row[-1])}" for name, row in shares.items() if row[-1]]:
        lines.append(f"{end:.2f} and above: {', '.join(rest)}")
        figure.add_shape(
            type="line", x0=end, x1=end, yref="paper", y0=0, y1=1, line={"color": GREY, "dash": "dot", "width": 1}
        )
    tall = [f"{name} {_percent(row.max())}" for name, row in shares.items() if row.max() > axes.top]
    if tall and not cumulative:
        lines.append(f"bars cut off at the top reach: {', '.join(tall)}")
    if lines:
        figure.add_annotation(
            text="<br>".join(lines),
            **{"x": end, "xanchor": "right", "xshift": -4, "align": "right", "showarrow": False},
            **{"yref": "paper", "y": 0.02 if cumulative else 1, "font": {"size": 12}},
        )


def _percent(share: float) -> str:
    return f"{share:.1%}" if share >= 0.001 else "under 0.1%"
