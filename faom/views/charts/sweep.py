"""Quality and effort against k: the charts of a sweep."""

from collections.abc import Iterable, Sequence
from itertools import product

import pandas as pd
import plotly.graph_objects as go

from faom.experiments.advice import Advice
from faom.text import counted, duration, percent
from faom.views.charts.common import blank_figure, k_axis, panel_figure, time_axis, translucent
from faom.views.charts.methods import (
    METHODS,
    note_infinite,
    ratio_range,
    ratio_trace,
    reference_name,
    time_tells,
)
from faom.views.palette import GREY


def sweep_figure(
    summary: pd.DataFrame, ks: Sequence[int], advice: Advice | None, *, proven: bool, n: int | None = None
) -> go.Figure:
    """The ratio, the share of hits, the counted work and the time, each against k.

    The work is the summary's `iterations`, and its column `work` too if it has one. `n` is the graph's size.
    """
    style, reference = METHODS[summary.method.iloc[0]], reference_name(proven)
    timed = time_tells(summary.seconds.median(), n)
    titles = [
        f"mean cost ÷ {reference}" + (", with 95% interval" if summary.margin.any() else ""),
        f"runs that reach the {reference}",
        "counted work of a run, in trees",
        "median time of a run" if timed else "time: too short to mean much",
    ]
    figure = panel_figure("k", titles, gap=0.075)

    def curve(values: pd.Series, tips: Iterable[str], colour: str = style.colour) -> go.Scatter:
        return go.Scatter(
            x=summary.k.tolist(),
            y=values.tolist(),
            mode="lines+markers",
            line={"color": colour, "width": 2},
            marker={"symbol": style.symbol, "size": 8},
            name=style.name,
            hovertext=list(tips),
            hovertemplate="k = %{x}: %{hovertext}",
        )

    trees = curve(summary.iterations, map("{:.1f} trees built".format, summary.iterations))
    traces = [
        ratio_trace(summary, "k", style),
        curve(summary.hits, map(percent, summary.hits)),
        trees.update(name="trees built"),
        curve(summary.seconds, map(duration, summary.seconds), style.colour if timed else GREY),
    ]
    figure.add_traces(traces, rows=1, cols=[1, 2, 3, 4])
    figure.update_traces(showlegend=False)
    work = summary.work if "work" in summary else summary.iterations
    if "work" in summary:
        total = curve(work, map("the work of {:.1f} trees".format, work))
        total.update(name="with the k × k tables", line_dash="dot", marker_symbol=f"{style.symbol}-open")
        figure.add_trace(total, row=1, col=3).update_traces(showlegend=True, row=1, col=3)
    figure.update_xaxes(k_axis(ks, every=1 + len(ks) // 6))
    figure.update_layout(
        legend={"x": 0.53, "font": {"size": 13}, "itemclick": False, "itemdoubleclick": False},
        margin={"t": 36},
        yaxis={"range": ratio_range(summary)},
        yaxis2={"range": [-0.06, 1.06], "tickformat": ".0%"},
        yaxis3={"range": [0, 1.1 * work.max()]},
        yaxis4=time_axis(summary.seconds.tolist()),
    )
    if advice:
        half_width = max(ks) ** 0.035
        band = {"fillcolor": translucent(style.colour, 0.14), "line_width": 0, "layer": "below"}
        figure.add_vrect(advice.k / half_width, advice.k * half_width, **band)
        figure.add_annotation(
            text=f"Shaded: k = {advice.k}",
            font={"color": style.colour, "size": 13},
            **{"xref": "paper", "yref": "paper", "x": 0, "y": 1, "yanchor": "bottom", "showarrow": False},
        )
    note_infinite(figure, summary)
    return figure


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
