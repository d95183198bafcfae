"""The tabs below the player. Only the open one runs."""

import streamlit as st

from faom.sources.writing import table_csv
from faom.ui.check_panel import check_panel
from faom.ui.compare_panel import compare_panel
from faom.ui.editing import edit_panel
from faom.ui.glossary import glossary_panel
from faom.ui.histogram_panel import histogram_panel
from faom.ui.sharing import sharing_panel
from faom.ui.showing import Showing
from faom.views.stepper.export import EXPLAINED_UP_TO, FINE_UP_TO, export_html
from faom.views.stepper.facts import facts
from faom.views.stepper.run import last_kept

TABLE_ROWS = 2000


def stepper_tools(showing: Showing) -> None:
    with_bounds = showing.trace.iterations[min(showing.index, last_kept(showing.trace))]
    tools = {
        "Histogram": lambda: histogram_panel(with_bounds),
        "Table": lambda: _table(showing),
        "Check": lambda: check_panel(showing.trace),
        "Compare with mine": lambda: compare_panel(showing.trace),
        "Edit in tables": edit_panel,
        "Save and share": lambda: _keeping(showing),
        "Glossary": glossary_panel,
    }
    for tab, tool in zip(st.tabs(list(tools), key="tool", on_change="rerun"), tools.values(), strict=True):
        if tab.open:
            with tab:
                tool()


def _table(showing: Showing) -> None:
    graph, iteration = showing.workspace.graph, showing.trace.iterations[showing.index]
    rows = (
        "every vertex"
        if graph.n <= TABLE_ROWS
        else f"the first {TABLE_ROWS:,} vertices; the file has them all"
    )
    st.caption(f"Iteration {showing.index + 1}: {rows}.")
    st.dataframe(facts(graph, iteration, showing.costs, TABLE_ROWS), hide_index=True, placeholder="")
    st.download_button(
        "Download CSV",
        lambda: table_csv(facts(graph, iteration, showing.costs)),
        f"faom-iteration-{showing.index + 1}.csv",
        "text/csv",
        on_click="ignore",
    )


def _keeping(showing: Showing) -> None:
    saving, exporting = st.columns(2, gap="large")
    with saving:
        sharing_panel()
    with exporting:
        st.markdown("**Offline player**")
        st.caption(
            "This run as one HTML file for slides and course pages. It plays with no Python and no network. "
            f"It has the fine steps if at most {FINE_UP_TO} vertices are drawn, and explains every vertex "
            f"of a graph of at most {EXPLAINED_UP_TO}."
        )
        stages = showing.stages()
        st.download_button(
            "Download HTML",
            lambda: export_html(showing.workspace, stages, showing.optimum).encode(errors="replace"),
            "faom-run.html",
            "text/html",
            on_click="ignore",
        )
        st.markdown("**Picture**")
        st.caption("In the player, choose View, then Save picture as PNG.")
