"""Each method's name and style, and the chart of quality against time."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from faom.algorithm.rules import DEFAULT_RULE, RULES
from faom.baselines.methods import BASELINES, of_kind
from faom.text import duration, percent
from faom.views.charts.common import LEGEND_AT_TOP, blank_figure, footnote, time_axis, translucent
from faom.views.palette import COLOURS


class SeriesStyle(NamedTuple):
    name: str
    colour: str
    symbol: str


def method_styles() -> dict[str, SeriesStyle]:
    """The style of each search rule and each baseline, in the order of a legend."""
    rules = {name: SeriesStyle(f"FAOM, {name}", rule.colour, rule.symbol) for name, rule in RULES.items()}
    return rules | {
        name: SeriesStyle(baseline.label, COLOURS.get(baseline.colour, baseline.colour), baseline.symbol)
        for name, baseline in BASELINES.items()
    }


METHODS = method_styles()


def setting_name(row: Any) -> str:
    """Such as "k = 5, d = 4", for a row that has a k and a d."""
    return ", ".join(
        f"{name} = {value:.0f}" for name, value in (("k", row.k), ("d", row.d)) if pd.notna(value)
    )


def reference_name(proven: bool) -> str:
    """What the ratios are measured against."""
    return "optimum" if proven else "best cost found"


def excess(ratio: float, proven: bool) -> str:
    """Such as "1.3% above the optimum"."""
    reference = f"the {reference_name(proven)}"
    if ratio == 1:
        return f"at {reference}"
    if np.isinf(ratio):
        return f"above {reference}, which is zero"
    return f"{'under 0.01%' if ratio < 1.0001 else percent(ratio - 1)} above {reference}"


def ratio_trace(rows: pd.DataFrame, x: str, style: SeriesStyle) -> go.Scatter:
    """Mean ratios with their intervals, from rows of a summary."""
    rows = rows[np.isfinite(rows.ratio)]
    margins = rows.margin.fillna(0)
    tips = [
        f"{setting_name(row) or style.name}<br>ratio {row.ratio:.4f} ± {margin:.4f}<br>"
        f"{duration(row.seconds)}"
        for row, margin in zip(rows.itertuples(), margins, strict=True)
    ]
    return go.Scatter(
        name=style.name,
        x=rows[x].tolist(),
        y=rows.ratio.tolist(),
        error_y={
            "array": margins.tolist(),
            "color": translucent(style.colour, 0.6),
            "thickness": 1.2,
            "width": 3,
            "visible": bool(margins.any()),
        },
        mode="lines+markers" if rows.k.notna().any() else "markers",
        line={"color": style.colour, "width": 2},
        marker={"color": style.colour, "symbol": style.symbol, "size": 8 if rows.k.notna().any() else 14},
        hovertext=tips,
        hovertemplate="%{hovertext}",
    )


def ratio_range(summary: pd.DataFrame) -> list[float]:
    """From just below 1 to just above the highest interval, so that small differences look small."""
    tops = (summary.ratio + summary.margin.fillna(0)).to_numpy()
    span = max(tops[np.isfinite(tops)].max(initial=1) - 1, 0.01)
    return [1 - 0.07 * span, 1 + 1.1 * span]


def note_infinite(figure: go.Figure, summary: pd.DataFrame) -> None:
    if count := int(np.isinf(summary.ratio).sum()):
        footnote(figure, f"Not drawn: {count} infinite ratios, as the least cost is zero")


def methods_figure(summary: pd.DataFrame, *, proven: bool, estimated: bool) -> go.Figure:
    """Quality against time. `estimated` says that the exhaustive search was timed on a sample."""
    figure = blank_figure("median time of a run", f"mean cost ÷ {reference_name(proven)}")
    guesses = list(of_kind("guess"))
    for method, style in method_styles().items():
        rows = summary[(summary.method == method) & np.isfinite(summary.ratio)]
        if rows.empty:
            continue
        if method in guesses:
            line = {"color": style.colour, "dash": "dash", "width": 2}
            figure.add_hline(rows.ratio.iloc[0], line=line, name=f"{style.name} (no search)", showlegend=True)
            continue
        extrapolated = estimated and method in BASELINES and BASELINES[method].extrapolates
        name = f"{style.name} (time estimated)" if extrapolated else style.name
        trace = ratio_trace(rows, "seconds", style._replace(name=name))
        if len(rows) > 1 and method in (DEFAULT_RULE, *of_kind("estimate")):
            ends = [setting_name(row) for row in rows.iloc[[0, -1]].itertuples()]
            trace.update(
                mode="lines+markers+text",
                text=[ends[0], *[""] * (len(rows) - 2), ends[1]],
                textposition=["top left", *["top right"] * (len(rows) - 1)],
                textfont={"color": style.colour, "size": 12},
                cliponaxis=False,
            )
        figure.add_trace(trace)
    searches = summary[~summary.method.isin(guesses)]
    if len(searches):
        figure.update_xaxes(time_axis(searches.seconds.tolist()))
    note_infinite(figure, summary)
    return figure.update_layout(yaxis_range=ratio_range(summary), legend=LEGEND_AT_TOP, margin_t=44)


def methods_finding(summary: pd.DataFrame, *, proven: bool) -> str:
    """Markdown sentences on the best setting of each approximate method, and on the exact ones."""
    ordered = summary.sort_values(["ratio", "seconds"]).drop_duplicates("method")
    best: dict[str, Any] = dict(zip(ordered.method, ordered.itertuples(), strict=True))
    subjects = {DEFAULT_RULE: "FAOM"} | {name: baseline.subject for name, baseline in BASELINES.items()}
    sentences = []
    for method in (DEFAULT_RULE, *of_kind("estimate"), *of_kind("guess"), *of_kind("exact")):
        if method not in best:
            continue
        row, subject = best[method], subjects[method]
        if method in of_kind("exact"):
            sentences.append(f"{subject} takes about {duration(row.seconds)}.")
        elif method in of_kind("guess"):
            sentences.append(f"{subject} is {excess(row.ratio, proven)}.")
        else:
            opening = f"At its best ({setting_name(row)}), " if setting_name(row) else ""
            sentences.append(
                f"{opening}{subject} ends **{excess(row.ratio, proven)}** in {duration(row.seconds)}."
            )
    return " ".join(sentences)
