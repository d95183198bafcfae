"""Selected vertices: highlighted on the graph, and listed with buttons that explain them in the stepper."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from faom.text import counted
from faom.ui import cache, state
from faom.ui.charts import clicked_vertex
from faom.ui.session import Widget, widget_value
from faom.views.charts.common import HEIGHT, Chart
from faom.views.charts.overview import Mark, overview
from faom.views.charts.sketch import as_arranged
from faom.workspace.model import Cursor

MOST_LISTED = 500


def selection_picture(selected: pd.DataFrame | None, marks: Sequence[Mark], hint: str) -> None:
    """The graph, with the vertices that index `selected` highlighted."""
    workspace = state.current()
    graph = as_arranged(workspace)
    highlighted = None if selected is None else selected.index.to_numpy()
    key = (
        graph.fingerprint,
        "picture",
        workspace.title,
        *marks,
        None if highlighted is None else hash(highlighted.tobytes()),
    )

    def picture() -> Chart:
        figure = overview(
            graph, marks=marks, highlight=highlighted, height=HEIGHT - (40 if highlighted is None else 160)
        )
        return Chart("graph", figure, pd.DataFrame(), {"graph": workspace.title})

    v = clicked_vertex(cache.get_or_compute(key, picture))
    if v is not None:
        _explain(v, selected)
    if selected is None:
        st.caption(hint)
    else:
        _list(selected)


def _list(selected: pd.DataFrame) -> None:
    """A column `from` holds the start whose bounds were selected, where there are several starts."""
    names = state.current().graph.names
    rows = selected.head(MOST_LISTED).drop(columns=["vertex", "from"], errors="ignore")
    rows.insert(0, "vertex", [names[v] for v in rows.index])
    button = st.column_config.ButtonColumn("", width=84, key=Widget.EXPLAIN_ROW)
    st.dataframe(
        rows.assign(explain="Explain"),
        height=min(38 + 27 * len(rows), 146),
        row_height=27,
        hide_index=True,
        column_order=["explain", *rows],
        column_config={"explain": button},
    )
    shown = f", the cheapest {MOST_LISTED} listed" if len(selected) > MOST_LISTED else ""
    st.caption(f"{counted(len(selected), 'vertex')} selected{shown}. Click one to have it explained.")
    if click := widget_value(Widget.EXPLAIN_ROW):
        _explain(int(rows.index[click["row"]]), selected)


def _explain(v: int, selected: pd.DataFrame | None) -> None:
    start = state.current().start
    if selected is not None and "from" in selected and v in selected.index:
        start = int(selected["from"].loc[v])
    state.show_in_stepper(Cursor(phase="shortcuts", vertex=v), start=start)
