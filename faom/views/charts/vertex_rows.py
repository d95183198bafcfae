"""A row for each vertex of a small graph, with its cost and three bounds on one axis."""

import pandas as pd
import plotly.graph_objects as go

from faom.experiments.ratios import BOUNDS
from faom.text import plotly_text, shortened
from faom.views.charts.common import NESTED, blank_figure
from faom.views.palette import COLOURS, GREY

ROW_HEIGHT = 22
LONGEST_NAME = 24


def rows_figure(table: pd.DataFrame) -> go.Figure:
    """Draw a `bound_rows`, cheapest first."""
    table = table.sort_values("cost", kind="stable")
    figure = blank_figure("cost", "", height=170 + ROW_HEIGHT * len(table))
    rows, names = (
        list(range(len(table))),
        [plotly_text(shortened(str(name), LONGEST_NAME)) for name in table.vertex],
    )
    figure.add_scatter(
        x=[x for cost, tree in zip(table.cost, table.tree, strict=True) for x in (cost, tree, None)],
        y=[y for row in rows for y in (row, row, None)],
        mode="lines",
        line={"color": GREY, "width": 1},
        hoverinfo="skip",
        showlegend=False,
    )
    markers = {name: {"color": COLOURS[name], "size": 17 * NESTED[name]} for name in BOUNDS}
    markers["cost"] = {"symbol": "line-ns", "size": 15, "line": {"color": GREY, "width": 3}}
    for column, marker in markers.items():
        name = "exact cost" if column == "cost" else f"{column} bound"
        figure.add_scatter(
            x=table[column].tolist(),
            y=rows,
            mode="markers",
            name=name,
            marker=marker,
            hovertext=names,
            hovertemplate="%{hovertext}: %{x:,.6~f}",
        )
    figure.update_yaxes(
        tickvals=rows, ticktext=names, range=[len(rows) - 0.4, -0.6], showgrid=False, fixedrange=True
    )
    return figure.update_xaxes(fixedrange=True, showgrid=True)
