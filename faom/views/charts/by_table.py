"""Which of our charts draws each table of `faom.experiments`, for use outside the app."""

from collections.abc import Callable

import pandas as pd
import plotly.graph_objects as go

from faom.algorithm.rules import DEFAULT_RULE, RULES
from faom.errors import InputError
from faom.experiments.ratios import BINS_PER_UNIT, BOUNDS
from faom.text import listed, number, plotly_text, shortened
from faom.views.charts.common import blank_figure, footnote
from faom.views.charts.equal_effort import methods_figure
from faom.views.charts.histogram import axes_for, histogram_figure
from faom.views.charts.scatter import scatter_figure
from faom.views.charts.sweep import iterations_figure, sweep_figure
from faom.views.charts.vertex_rows import LONGEST_NAME, rows_figure
from faom.views.palette import COLOURS

MOST_BASINS = 15

Charts = dict[str, Callable[[], go.Figure]]  # by kind, the default first


def figure_of(table: pd.DataFrame, kind: str | None) -> go.Figure:
    if not isinstance(table, pd.DataFrame):
        raise InputError(f"The table must be a DataFrame from faom.experiments, not {type(table).__name__}.")
    if table.empty:
        raise InputError("The table is empty.")
    charts = _charts(table)
    if kind not in (None, *charts):
        raise InputError(f"This table has no chart {kind!r}. It has {listed(list(map(repr, charts)))}.")
    figure = go.Figure(charts[kind or next(iter(charts))]())  # This copy validates the caller's changes.
    return figure.update_layout(template="plotly_white")


def _charts(table: pd.DataFrame) -> Charts:
    def has(*columns: str) -> bool:
        return set(columns) <= set(table.columns)

    if has("vertex", "cost", *BOUNDS):
        return {"scatter": lambda: scatter_figure(table, []), "rows": lambda: rows_figure(table)}
    if has("ratio_from", *BOUNDS):
        return _histogram_charts(table)
    if has("method", "k", "d", "ratio", "margin", "hits", "seconds", "iterations"):
        return _summary_charts(table)
    if has("method", "cost"):
        raise InputError("A table of runs is drawn from its summary: plot(summarise(graph, runs)).")
    if has("start", "vertex", "cost"):
        return {"basins": lambda: _basins_figure(table)}
    if (table.index.name, table.columns.name) == ("k", "iterations"):
        return {"iterations": lambda: iterations_figure(table, DEFAULT_RULE)}
    raise InputError(
        "The table is not from bound_table, bound_histogram, summarise, iteration_counts or basins. "
        f"Its columns are {listed(list(map(str, table.columns)), 8)}."
    )


def _histogram_charts(table: pd.DataFrame) -> Charts:
    bins = ((table.ratio_from - 1) * BINS_PER_UNIT).round().astype(int)
    whole = table.set_index(bins).reindex(range(bins.max() + 1), fill_value=0)  # Rows may have been dropped.
    return {
        "histogram": lambda: histogram_figure(whole, axes_for(whole)),
        "cumulative": lambda: histogram_figure(whole, axes_for(whole), cumulative=True),
    }


def _summary_charts(summary: pd.DataFrame) -> Charts:
    proven, estimated = summary.attrs.get("proven", True), summary.attrs.get("estimated", False)
    charts: Charts = {"methods": lambda: methods_figure(summary, proven=proven, estimated=estimated)}
    if summary.method.nunique() > 1 or summary.method.iloc[0] not in RULES or not summary.k.is_unique:
        return charts
    by_k = summary.sort_values("k")
    return {"sweep": lambda: sweep_figure(by_k, by_k.k.astype(int).tolist(), None, proven=proven), **charts}


def _basins_figure(table: pd.DataFrame) -> go.Figure:
    """How many starts end at each vertex. The app's map of them needs the graph."""
    ends = table.groupby("vertex", sort=False).cost.agg(["size", "first"])
    widest = ends.sort_values(["size", "first"], ascending=[False, True]).head(MOST_BASINS)
    figure = blank_figure("starts from which the search ends there", "")
    rows = list(range(len(widest)))
    figure.add_bar(
        x=widest["size"].tolist(),
        y=rows,
        text=[f"cost {number(cost)}" for cost in widest["first"]],
        orientation="h",
        marker_color=COLOURS["tree"],
        hovertemplate="%{x} starts, %{text}<extra></extra>",
    )
    if len(widest) < len(ends):
        footnote(figure, f"Drawn: the widest {len(widest)} of {len(ends):,} basins")
    names = [plotly_text(shortened(str(vertex), LONGEST_NAME)) for vertex in widest.index]
    return figure.update_yaxes(tickvals=rows, ticktext=names, autorange="reversed")
