"""Every method's quality against its effort, in trees and in time, and which does best for the same."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from faom.algorithm.rules import DEFAULT_RULE, DEFAULT_TREES, PAPER_RULES, RULES
from faom.baselines.methods import BASELINES, of_kind
from faom.text import counted, duration, listed, percent
from faom.views.charts.common import LEGEND_AT_TOP, panel_figure, time_axis, translucent
from faom.views.charts.methods import (
    SeriesStyle,
    exact_is_quick,
    excess,
    method_styles,
    note_infinite,
    reference_name,
    setting_name,
    time_tells,
)

RESTARTED = SeriesStyle(f"{DEFAULT_RULE}, restarted", "#009E73", "circle-open")
AXIS_TITLES = {"searches": "trees or other searches", "seconds": "median time of a run"}
EXCESS_TICKS = (0, 0.001, 0.005, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 100)


class Series(NamedTuple):
    """The rows of a summary that make one line."""

    method: str
    style: SeriesStyle
    rows: pd.DataFrame
    restarted: bool = False


def methods_figure(summary: pd.DataFrame, *, proven: bool, estimated: bool) -> go.Figure:
    """The mean excess against time, and against searches too if the summary has them.

    `estimated` says that the exhaustive search was timed on a sample. With both panels, the methods that
    would only crowd them are left for the legend to switch on.
    """
    efforts = [name for name in AXIS_TITLES if name in summary]
    titles = [f"mean excess over the {reference_name(proven)}", ""]
    figure = panel_figure("", titles[: len(efforts)], gap=0.03)
    shown = []
    for series in _series(summary[np.isfinite(summary.ratio)]):
        baseline, style = BASELINES.get(series.method), series.style
        if baseline and baseline.kind == "guess":
            if len(efforts) == 1:
                line = {"color": style.colour, "dash": "dash", "width": 2}
                level = np.sqrt(series.rows.ratio.iloc[0] - 1)
                figure.add_hline(level, line=line, name=f"{style.name} (no search)", showlegend=True)
                shown.append(series.rows)
            continue
        if estimated and baseline and baseline.extrapolates:
            series = series._replace(style=style._replace(name=f"{style.name} (time estimated)"))
        hidden = len(efforts) > 1 and _is_minor(series.method)
        shown += [] if hidden else [series.rows]
        for column, effort in enumerate(efforts, 1):
            trace = _trace(series, effort).update(
                showlegend=column == 1, visible="legendonly" if hidden else True
            )
            figure.add_trace(trace, row=1, col=column)
    searching = summary[~summary.method.isin(list(of_kind("guess")))]
    for column, effort in enumerate(efforts, 1):
        values = searching[effort].dropna().tolist() or [1]
        axis = time_axis(values) if effort == "seconds" else _count_axis(max(values))
        figure.update_xaxes(axis | {"range": None}, title_text=AXIS_TITLES[effort], row=1, col=column)
    highest = max((rows.ratio.max() - 1 for rows in shown), default=0)
    figure.update_yaxes(_excess_axis(highest), showticklabels=False, matches="y")
    note_infinite(figure, summary)
    return figure.update_layout(
        yaxis={"showticklabels": True, "matches": None}, legend=LEGEND_AT_TOP, showlegend=True, margin_t=44
    )


def methods_finding(summary: pd.DataFrame, *, proven: bool, n: int | None = None) -> str:
    """Markdown sentences on the best use of equal trees and of equal time, and on the exact method.

    `n` is the graph's size. On a tiny one, time is not compared.
    """
    series = [one for one in _series(summary) if one.method not in (*of_kind("exact"), *of_kind("guess"))]
    standard = _standard_run(series)
    if standard is None:
        main = [one for one in series if not _is_minor(one.method)]
        sentences = [_at_its_best(one, proven) for one in main]
    else:
        sentences = [_equal_trees(series, standard.trees, proven), _equal_time(series, standard, n)]
    exact = summary[summary.method == "exact"]
    if exact.empty:
        return " ".join(filter(None, sentences))
    seconds = float(exact.seconds.iloc[0])
    if standard is None:
        sentences.append(f"The exact method takes about {duration(seconds)}.")
    elif seconds <= standard.seconds:
        sentences = [
            f"**The exact method simply wins here**: {_certain_in(seconds)}, no longer than "
            f"{standard.method} takes.",
            sentences[0],
        ]
    elif exact_is_quick(seconds, standard.seconds):
        sentences.insert(0, f"**The exact method is the better choice here**: {_certain_in(seconds)}.")
    else:
        sentences.append(
            f"The exact method takes {duration(seconds)}, {seconds / standard.seconds:,.0f} times as long."
        )
    return " ".join(filter(None, sentences))


def _series(summary: pd.DataFrame) -> Iterator[Series]:
    budgeted = summary.trees.notna() if "trees" in summary else pd.Series(False, summary.index)
    for method, style in method_styles().items():
        own = summary.method == method
        restarted = own & budgeted & (method in RULES and not RULES[method].has_budget)
        if (plain := own & ~restarted).any():
            name = method if method in PAPER_RULES else style.name
            name += " at each k" if method == DEFAULT_RULE else ""
            yield Series(method, style._replace(name=name), summary[plain])
        if restarted.any():
            yield Series(method, RESTARTED, summary[restarted], restarted=True)


def _is_minor(method: str) -> bool:
    """Whether another method always does as well: a paper's rule but the default, or exhaustive search."""
    if method in PAPER_RULES:
        return method != DEFAULT_RULE
    return method in BASELINES and BASELINES[method].extrapolates


def _trace(series: Series, effort: str) -> go.Scatter:
    """The heights are square roots, which spread the small excesses and keep zero in view."""
    rows, style = series.rows.dropna(subset=effort), series.style
    above, margins = rows.ratio.to_numpy() - 1, rows.margin.fillna(0).to_numpy()
    low, height, high = (np.sqrt(np.maximum(above + side * margins, 0)) for side in (-1, 0, 1))
    exact = series.method in of_kind("exact")
    trace = go.Scatter(
        name=style.name,
        legendgroup=style.name,
        x=rows[effort].tolist(),
        y=height.tolist(),
        error_y={
            "array": (high - height).tolist(),
            "arrayminus": (height - low).tolist(),
            "color": translucent(style.colour, 0.3),
            "thickness": 1.2,
            "width": 0,
            "visible": bool(margins.any()),
        },
        mode="markers" if exact else "lines+markers",
        line={
            "color": style.colour,
            "width": 2 if _by_budget(rows) else 1,
            "dash": "dot" if series.restarted else "solid",
        },
        marker={"color": style.colour, "symbol": style.symbol, "size": 16 if exact else 8},
        hovertext=[_tip(row, style) for row in rows.itertuples()],
        hovertemplate="%{hovertext}<extra></extra>",
        cliponaxis=not exact,
    )
    if effort == "seconds" and series.method == DEFAULT_RULE and not series.restarted and len(rows) > 1:
        text = [*[""] * (len(rows) - 1), f"k = {rows.k.iloc[-1]}"]
        font = {"color": style.colour, "size": 12}
        trace.update(mode="lines+markers+text", text=text, textposition="middle right", textfont=font)
    return trace


def _by_budget(rows: pd.DataFrame) -> bool:
    return "trees" in rows and bool(rows.trees.notna().all())


def _tip(row: Any, style: SeriesStyle) -> str:
    margin = f" ± {percent(row.margin)}" if row.margin > 0 else ""
    searches = getattr(row, "searches", np.nan)
    effort = duration(row.seconds) + ("" if pd.isna(searches) else f", {round(searches, 1):,g} searches")
    quality = f"excess {percent(row.ratio - 1)}{margin}; none in {percent(row.hits)} of runs"
    return "<br>".join(filter(None, [style.name, setting_name(row), quality, effort]))


def _count_axis(most: float) -> dict[str, object]:
    ticks = [2**power for power in range(1, int(most).bit_length() + 2, 1 + (most > 128))]
    return {"type": "log", "tickvals": ticks, "tickformat": ",d"}


def _excess_axis(highest: float) -> dict[str, object]:
    top = 1.12 * max(highest, 0.005) ** 0.5
    ticks = [tick for tick in EXCESS_TICKS if not 0 < tick**0.5 < top / 14]
    return {
        "tickvals": np.sqrt(ticks).tolist(),
        "ticktext": [percent(tick) for tick in ticks],
        "range": [-0.06 * top, top],
    }


def _standard_run(series: list[Series]) -> Any:
    """The row that sets the equal effort: a rule with a budget, at the usual one or the nearest below."""
    for one in series:
        if one.method in RULES and RULES[one.method].has_budget:
            rows = one.rows.sort_values("trees")
            return [*rows.head(1).itertuples(), *rows[rows.trees <= DEFAULT_TREES].itertuples()][-1]
    return None


def _best(rows: pd.DataFrame) -> Any:
    return next(rows.sort_values(["ratio", "seconds"]).itertuples(), None)


def _at_its_best(series: Series, proven: bool) -> str:
    row = _best(series.rows)
    subject = BASELINES[series.method].subject if series.method in BASELINES else "FAOM"
    opening = f"At its best ({setting_name(row)}), " if setting_name(row) else ""
    return f"{opening}{subject} ends **{excess(row.ratio, proven)}** in {duration(row.seconds)}."


def _way(series: Series) -> str:
    """How a sentence names a line of the chart."""
    if series.method in BASELINES:
        first, _, rest = BASELINES[series.method].subject.partition(" ")
        return f"{first if first.isupper() else first.lower()} {rest}".strip()
    if RULES[series.method].has_budget:
        return f"going on with {series.method}"
    return "restarting" if series.restarted else "choosing the best k"


def _within(series: list[Series], effort: str, most: float) -> list[tuple[Series, Any]]:
    """Each main method with its best row of at most this effort, best first."""
    found = []
    for one in series:
        rows = one.rows[(one.rows[effort] <= most) & np.isfinite(one.rows.ratio)]
        if len(rows) and not _is_minor(one.method):
            found.append((one, _best(rows)))
    return sorted(found, key=lambda pair: (pair[1].ratio, pair[1].seconds))


def _equal_trees(series: list[Series], trees: int, proven: bool) -> str:
    found = _within(series, "searches", trees)
    rules = [pair for pair in found if pair[0].method in RULES]
    named = sorted(
        [*rules, *[pair for pair in found if pair[0].method not in RULES][:1]], key=lambda p: p[1].ratio
    )
    groups = groupby(named, key=lambda pair: percent(pair[1].ratio - 1))
    parts = [f"{value} by {listed([_way(one) for one, _ in group])}" for value, group in groups]
    opening = f"**With up to {counted(trees, 'tree')}**, the mean excess over the {reference_name(proven)} is"
    return f"{opening} {'; '.join(parts)}." if parts else ""


def _equal_time(series: list[Series], standard: Any, n: int | None) -> str:
    if not time_tells(standard.seconds, n) or not (found := _within(series, "seconds", standard.seconds)):
        return ""
    one, row = found[0]
    return (
        f"**In the {duration(standard.seconds)} that {standard.method} takes**, the least is "
        f"{percent(row.ratio - 1)}, by {_way(one)}."
    )


def _certain_in(seconds: float) -> str:
    return f"it is certain of the optimum in {duration(seconds)}"
