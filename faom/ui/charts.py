"""Charts on the page, each with its two downloads."""

from itertools import count
from typing import Any

import streamlit as st

from faom.sources.writing import table_csv
from faom.views.charts import Chart

_drafts = count()


def show_chart(chart: Chart, *, selectable: bool = False, draft: bool = False) -> list[Any]:
    """Draw a chart, and return the customdata of its selected points. A draft will be drawn again.

    Streamlit tells charts apart by their content too, so a selection ends when the figure changes.
    """
    tools = [["select2d", "pan2d"]] if selectable else []
    if not chart.figure.layout.xaxis.fixedrange:
        tools.append(["zoom2d", "resetScale2d"])
    config = _config(chart, tools)
    if draft or not selectable:
        key = f"{chart.name}-draft-{next(_drafts)}" if draft else chart.name
        st.plotly_chart(chart.figure, key=key, config=config)
        return []
    event = st.plotly_chart(chart.figure, key=chart.name, config=config, on_select="rerun")
    return _customdata(event)


def csv_button(chart: Chart, label: str = "Download CSV") -> None:
    st.download_button(
        label,
        lambda: table_csv(chart.table_with_settings()),
        f"{chart.file_name}.csv",
        "text/csv",
        key=f"csv-{chart.name}",
        help="The numbers, with the seed and settings. The camera on the chart saves the image.",
        on_click="ignore",
    )


def clicked_vertex(chart: Chart) -> int | None:
    """Draw a picture of the graph, and return the vertex that was clicked in it."""
    config = _config(chart, [["zoom2d", "pan2d", "resetScale2d"]])
    event = st.plotly_chart(
        chart.figure, key=chart.name, config=config, on_select="rerun", selection_mode="points"
    )
    return next(iter(_customdata(event)), None)


def _config(chart: Chart, tools: list[list[str]]) -> dict[str, Any]:
    return {
        "displayModeBar": True,
        "modeBarButtons": [["toImage"], *tools],
        "showSendToCloud": False,
        "toImageButtonOptions": {"filename": chart.file_name, "format": "png", "scale": 3},
    }


def _customdata(event: Any) -> list[Any]:
    return [point["customdata"] for point in event["selection"]["points"] if "customdata" in point]
