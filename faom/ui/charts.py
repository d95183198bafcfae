"""Charts on the page, each with its two downloads."""

from contextlib import nullcontext
from itertools import count
from typing import Any

import streamlit as st

from faom.io.writing import table_csv
from faom.ui.containers import full_height_container
from faom.views.charts.common import Chart, Download

_drafts = count()


def show_chart(
    chart: Chart, *, selectable: bool = False, draft: bool = False, grow: bool = False
) -> list[Any]:
    """Draw a chart, and return the customdata of its selected points.

    A draft will be drawn again in this run. With `grow`, the chart follows the window's height.
    Streamlit tells charts apart by their content too, so a selection ends when the figure changes.
    """
    tools = [["select2d", "pan2d"]] if selectable else []
    if not chart.figure.layout.xaxis.fixedrange:
        tools.append(["zoom2d", "resetScale2d"])
    key = f"{chart.name}-draft-{next(_drafts)}" if draft else chart.name
    if selectable and not draft:
        return _customdata(_plot(chart, key, tools, grow, on_select="rerun"))
    _plot(chart, key, tools, grow)
    return []


def csv_button(source: Chart | Download) -> None:
    download = source.download if isinstance(source, Chart) else source
    st.download_button(
        "Download CSV",
        lambda: table_csv(download.table_with_settings()),
        f"{download.file_name}.csv",
        "text/csv",
        key=f"csv-{download.name}",
        help="The numbers, with the seed and settings.",
        on_click="ignore",
    )


def _plot(chart: Chart, key: str, tools: list[list[str]], grow: bool, **selecting: Any) -> Any:
    config = {
        "displayModeBar": True,
        "modeBarButtons": [["toImage"], *tools],
        "showSendToCloud": False,
        "toImageButtonOptions": {"filename": chart.download.file_name, "format": "png", "scale": 3},
    }
    with full_height_container(key) if grow else nullcontext():
        return st.plotly_chart(
            chart.figure, key=key, config=config, height="stretch" if grow else "content", **selecting
        )


def _customdata(event: Any) -> list[Any]:
    return [point["customdata"] for point in event["selection"]["points"] if "customdata" in point]
