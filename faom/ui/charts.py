"""Charts on the page, each with its two downloads."""

from typing import Any

import streamlit as st

from faom.sources.writing import table_csv
from faom.views.charts import Chart, sign


def show_chart(chart: Chart, *, key: str | None = None, selectable: bool = False) -> list[Any]:
    """Draw a chart, and return the customdata of its selected points.

    Streamlit tells charts apart by their content too, so a selection ends when the figure changes.
    """
    sign(chart.figure, chart.settings)
    tools = [["select2d", "pan2d"]] if selectable else []
    if not chart.figure.layout.xaxis.fixedrange:
        tools.append(["zoom2d", "resetScale2d"])
    config = {
        "displayModeBar": True,
        "modeBarButtons": [["toImage"], *tools],
        "showSendToCloud": False,
        "displaylogo": False,
        "toImageButtonOptions": {"filename": chart.file_name, "format": "png", "scale": 3},
    }
    if not selectable:
        st.plotly_chart(chart.figure, key=key or chart.name, config=config)
        return []
    event = st.plotly_chart(chart.figure, key=key or chart.name, config=config, on_select="rerun")
    return [point["customdata"] for point in event["selection"]["points"] if "customdata" in point]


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
