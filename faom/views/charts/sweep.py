"""Quality and time against k: the charts of a sweep, and the recommendation."""

from collections.abc import Sequence
from itertools import product
from typing import Any

import pandas as pd
import plotly.graph_objects as go

from faom.experiments.summary import Advice
from faom.text import counted, duration
from faom.views.charts.common import blank_figure, k_axis, panel_figure, time_axis, translucent
from faom.views.charts.methods import METHODS, excess, note_infinite, ratio_range, ratio_trace, reference_name

QUICK_SECONDS = 1.0  # The exact method is recommended if it takes no longer than this,
RESTARTS = 3  # or than this many runs of FAOM.


def sweep_figure(
    summary: pd.DataFrame, ks: Sequence[int], advice: Advice | None, *, proven: bool
) -> go.Figure:
    """The ratio, the share of hits and the time, each against k."""
    style, reference = METHODS[summary.method.iloc[0]], reference_name(proven)
    titles = [
        f"mean cost ÷ {reference}" + (", with 95% interval" if summary.margin.any() else ""),
        f"runs that reach the {reference}",
        "median time of a run",
    ]
    figure = panel_figure("k", titles, gap=0.085)
    curve = {"x": summary.k.tolist(), "mode": "lines+markers", "line": {"color": style.colour, "width": 2}}
    curve |= {"marker": {"symbol": style.symbol, "size": 8}, "name": style.name}
    hits = go.Scatter(y=summary.hits.tolist(), hovertemplate="k = %{x}: %{y:.1%}", **curve)
    times = go.Scatter(y=summary.seconds.tolist(), hovertemplate="k = %{x}: %{hovertext}", **curve)
    times.hovertext = [duration(seconds) for seconds in summary.seconds]
    figure.add_traces([ratio_trace(summary, "k", style), hits, times], rows=1, cols=[1, 2, 3])
    figure.update_xaxes(k_axis(ks))
    figure.update_layout(
        showlegend=False,
        margin={"t": 36},
        yaxis={"range": ratio_range(summary)},
        yaxis2={"range": [-0.06, 1.06], "tickformat": ".0%"},
        yaxis3=time_axis(summary.seconds.tolist()),
    )
    if advice:
        half_width = max(ks) ** 0.035
        band = {"fillcolor": translucent(style.colour, 0.14), "line_width": 0, "layer": "below"}
        figure.add_vrect(advice.enough / half_width, advice.enough * half_width, **band)
        figure.add_annotation(
            text=f"Shaded: the recommended k, {advice.enough}",
            font={"color": style.colour, "size": 13},
            **{"xref": "paper", "yref": "paper", "x": 0, "y": 1, "yanchor": "bottom", "showarrow": False},
        )
    note_infinite(figure, summary)
    return figure


def coverage(summary: pd.DataFrame) -> str:
    """A sentence on which values of k, and how many starts, an unfinished sweep covers."""
    ks = f"k = {summary.k.min()}" + (f" to {summary.k.max()}" if len(summary) > 1 else "")
    return f"They cover only {ks}, from {counted(int(summary.runs.min()), 'start')}."


def recommendation(
    summary: pd.DataFrame,
    advice: Advice | None,
    exact_seconds: float | None,
    *,
    every_start: bool,
    proven: bool,
) -> str:
    """Markdown sentences on which k to use, and on whether to use FAOM at all."""
    if advice is None:
        return "There are too few runs so far to recommend a k."
    by_k = summary.set_index("k")
    row: Any = by_k.loc[advice.enough]
    quality = f"it reaches the {reference_name(proven)} in {row.hits:.0%} of runs"
    if row.ratio > 1:
        quality = f"it averages {excess(row.ratio, proven)}, reaches it in {row.hits:.0%} of runs"
    sentence = (
        f"**For FAOM, use k = {advice.enough}**: {quality}, and takes {duration(row.seconds)}. "
        f"{_reason(by_k, advice, every_start)}"
    )
    if exact_seconds is None:
        return sentence
    if exact_seconds <= max(QUICK_SECONDS, RESTARTS * row.seconds):
        verdict = "**The exact method is the better choice here**: it is certain of the optimum in"
        return f"{sentence} {verdict} {duration(exact_seconds)}."
    slower = exact_seconds / row.seconds
    return f"{sentence} The exact method takes {duration(exact_seconds)}, as long as {slower:,.0f} runs."


def _reason(by_k: pd.DataFrame, advice: Advice, every_start: bool) -> str:
    if len(by_k) == 1:
        return "No other k was tried."
    if by_k.ratio.nunique() == 1:
        return "Every k does equally well."
    if advice.all_alike:
        return "The differences between values of k are within noise."
    if advice.best != advice.enough:
        return f"The lead of k = {advice.best} over it is within noise."
    if advice.best == by_k.index.max() and by_k.ratio.min() > 1:
        return "It is the largest k tried and the ratio is still falling, so a larger one may do better."
    return "No other k does better, and every start was tried." if every_start else "No other k did better."


def iterations_figure(counts: pd.DataFrame, rule: str) -> go.Figure:
    """A table of `iteration_counts`, shaded."""
    figure = blank_figure("k", "iterations (trees built)")
    colour = METHODS[rule].colour
    figure.add_heatmap(
        x=[str(k) for k in counts.index],
        y=counts.columns.tolist(),
        z=counts.T.to_numpy().tolist(),
        colorscale=[[0, translucent(colour, 0)], [1, translucent(colour, 0.6)]],
        zmin=0,
        colorbar={"title": {"text": "runs"}, "thickness": 12},
        xgap=3,
        ygap=3,
        hovertemplate="k = %{x}: %{z} runs of %{y} iterations<extra></extra>",
    )
    cells = [
        (str(k), i, n)
        for (k, i), n in zip(product(counts.index, counts), counts.to_numpy().flat, strict=True)
        if n
    ]
    x, y, text = zip(*cells, strict=True)
    figure.add_scatter(x=x, y=y, text=list(map(str, text)), mode="text", hoverinfo="skip", showlegend=False)
    figure.update_xaxes(type="category", range=[-0.5, len(counts) - 0.5], fixedrange=True)
    figure.update_yaxes(dtick=1 + len(counts.columns) // 16, range=[0.5, len(counts.columns) + 0.5])
    figure.update_yaxes(showgrid=False, fixedrange=True)
    return figure.update_layout(margin={"t": 36})


def iterations_finding(runs: pd.DataFrame, n: int) -> str:
    return (
        f"Over {counted(len(runs), 'run')}, the number of iterations is "
        f"**{runs.iterations.mean():.1f} on average** "
        f"and at most {runs.iterations.max()}. Each builds one tree, and exhaustive search builds {n:,}."
    )
