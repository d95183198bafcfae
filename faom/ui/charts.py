"""Charts on the page, each with its two downloads."""

import re
from contextlib import nullcontext
from functools import cache
from itertools import count
from typing import Any

import streamlit as st

from faom.frontend import bundle
from faom.frontend.messages import ChartToSave
from faom.io.writing import table_csv
from faom.text import without_markdown
from faom.ui.components import hidden_container
from faom.ui.containers import full_height_container
from faom.views.charts.common import Chart, Download, settings_line

SAVE_BUTTON = "Save image"

_drafts = count()


def show_chart(
    chart: Chart, sentence: str = "", *, selectable: bool = False, draft: bool = False, grow: bool = False
) -> list[Any]:
    """Draw a chart, and return the customdata of its selected points.

    `sentence` is the Markdown that the page shows with it, for a saved image.
    A draft will be drawn again in this run. With `grow`, the chart follows the window's height.
    Streamlit tells charts apart by their content too, so a selection ends when the figure changes.
    """
    tools = [] if draft else [["toImage"]]
    if selectable:
        tools.append(["select2d", "pan2d"])
    if not chart.figure.layout.xaxis.fixedrange:
        tools.append(["zoom2d", "resetScale2d"])
    if draft:
        _plot(chart, f"{chart.name}-draft-{next(_drafts)}", tools, grow)
        return []
    event = _plot(chart, chart.name, tools, grow, on_select="rerun" if selectable else "ignore")
    _offer_to_save(chart, sentence)
    return _customdata(event) if selectable else []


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
        "displayModeBar": bool(tools),
        "modeBarButtons": tools,
        "showSendToCloud": False,
        "locales": {"en-US": {"dictionary": {"Download plot as a PNG": SAVE_BUTTON}}},
        "toImageButtonOptions": {"filename": chart.download.file_name},
    }
    panels = "panels_" if "xaxis2" in chart.figure.layout else ""
    with full_height_container(panels + key) if grow else nullcontext():
        return st.plotly_chart(
            chart.figure, key=key, config=config, height="stretch" if grow else "content", **selecting
        )


def _offer_to_save(chart: Chart, sentence: str) -> None:
    """Make the chart's camera button open the dialog that saves our own pictures."""
    data = ChartToSave(
        container=f"st-key-{re.sub(r'[^A-Za-z0-9_-]', '-', chart.name)}",
        button=SAVE_BUTTON,
        name=chart.download.file_name,
        sentence=without_markdown(sentence),
        footer=settings_line(chart.settings),
    )
    with hidden_container(f"saving_{chart.name}"):
        saver = st.components.v2.component("faom_chart_saver", js=_script(), css=bundle.shared_styles())
        saver(key=f"saving_{chart.name}", data=data)


@cache
def _script() -> str:
    return bundle.bundled("saving/plotly.js")


def _customdata(event: Any) -> list[Any]:
    return [point["customdata"] for point in event["selection"]["points"] if "customdata" in point]
