"""A row for each vertex of a small graph, with its cost and three bounds on one axis."""

import pandas as pd
import plotly.graph_objects as go

from faom.experiments.ratios import BOUNDS
from faom.text import plotly_text, shortened
from faom.views.charts.common import NESTED, Properties, blank_layout, unchecked_figure
from faom.views.palette import COLOURS, GREY

ROW_HEIGHT = 22
LONGEST_NAME = 24


def rows_figure(table: pd.DataFrame) -> go.Figure:
    """Draw a `bound_rows`, cheapest first."""
    table = table.sort_values("cost", kind="stable")
    layout = blank_layout("cost", "", height=170 + ROW_HEIGHT * len(table))
    rows, names = (
        list(range(len(table))),
        [plotly_text(shortened(str(name), LONGEST_NAME)) for name in table.vertex],
    )
    spans = {
        "type": "scatter",
        "x": [x for cost, tree in zip(table.cost, table.tree, strict=True) for x in (cost, tree, None)],
        "y": [y for row in rows for y in (row, row, None)],
        "mode": "lines",
        "line": {"color": GREY, "width": 1},
        "hoverinfo": "skip",
        "showlegend": False,
    }
    markers = {name: {"color": COLOURS[name], "size": 17 * NESTED[name]} for name in BOUNDS}
    markers["cost"] = {"symbol": "line-ns", "size": 15, "line": {"color": GREY, "width": 3}}
    dots: list[Properties] = [
        {
            "type": "scatter",
            "x": table[column].tolist(),
            "y": rows,
            "mode": "markers",
            "name": "exact cost" if column == "cost" else f"{column} bound",
            "marker": marker,
            "hovertext": names,
            "hovertemplate": "%{hovertext}: %{x:,.6~f}",
        }
        for column, marker in markers.items()
    ]
    layout["xaxis"] |= {"fixedrange": True, "showgrid": True}
    layout["yaxis"] |= {"fixedrange": True, "showgrid": False, "range": [len(rows) - 0.4, -0.6]}
    layout["yaxis"] |= {"tickvals": rows, "ticktext": names}
    return unchecked_figure([spans, *dots], layout)
