"""Selected vertices: lit on the graph, and listed with buttons that explain them in the stepper."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from faom.text import counted
from faom.ui import components, state
from faom.ui.pictures import FULL_HEIGHT, base_picture, show_panels
from faom.ui.session import Widget, widget_value
from faom.views.charts.scatter import Mark, marked
from faom.views.picture.layers import Picture
from faom.views.picture.panels import Panel
from faom.workspace.model import Cursor

MOST_LISTED = 500


def selection_picture(selected: pd.DataFrame | None, marks: Sequence[Mark], hint: str) -> None:
    """The graph, with the vertices that index `selected` lit, and their list."""
    workspace = state.current()
    base, picture = base_picture(workspace.start, marked(marks)), Picture()
    if selected is not None:
        picture.dimmed().mark("selected", selected.index.to_numpy())
    for mark in marks:
        picture.mark(mark.role, mark.vertices)
    panel = Panel("overview", picture, workspace.title, "graph")
    height = FULL_HEIGHT if selected is None else f"calc({FULL_HEIGHT} - 8rem)"
    clicked = show_panels("selection", base, [panel], height=height, clickable=True)
    components.send("selection", base.payloads)
    if clicked is not None:
        explain(clicked, selected)
    if selected is None:
        st.caption(hint)
    selection_list(selected)


def selection_list(selected: pd.DataFrame | None) -> None:
    """A column `from` holds the start whose bounds were selected, where there are several starts."""
    if selected is None:
        return
    names = state.current().graph.names
    rows = selected.head(MOST_LISTED).drop(columns=["vertex", "from"], errors="ignore")
    rows.insert(0, "vertex", [names[v] for v in rows.index])
    button = st.column_config.ButtonColumn("", width=84, key=Widget.EXPLAIN_ROW)
    st.dataframe(
        rows.assign(explain="Explain"),
        height=min(38 + 27 * len(rows), 146),
        width="content",
        row_height=27,
        hide_index=True,
        column_order=["explain", *rows],
        column_config={"explain": button},
    )
    shown = f", the cheapest {MOST_LISTED} listed" if len(selected) > MOST_LISTED else ""
    st.caption(f"{counted(len(selected), 'vertex')} selected{shown}. Click one to have it explained.")
    if click := widget_value(Widget.EXPLAIN_ROW):
        explain(int(rows.index[click["row"]]), selected)


def explain(v: int, selected: pd.DataFrame | None) -> None:
    """Open the stepper on a vertex's shortcuts."""
    start = state.current().start
    if selected is not None and "from" in selected and v in selected.index:
        start = int(selected["from"].loc[v])
    state.show_in_stepper(Cursor(phase="shortcuts", vertex=v), start=start)
