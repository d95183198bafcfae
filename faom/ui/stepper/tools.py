"""The tabs below the player. Only the open one runs."""

import streamlit as st

from faom.io.writing import table_csv
from faom.ui.containers import lazy_tabs
from faom.ui.stepper.check_panel import check_panel
from faom.ui.stepper.compare_panel import compare_panel
from faom.ui.stepper.edit_panel import edit_panel
from faom.ui.stepper.glossary_panel import glossary_panel
from faom.ui.stepper.histogram_panel import histogram_panel
from faom.ui.stepper.sharing_panel import sharing_panel
from faom.ui.view_model import ViewModel
from faom.views.stepper.facts import facts
from faom.views.stepper.scene import last_kept

TABLE_ROWS = 2000


def stepper_tools(model: ViewModel) -> None:
    with_bounds = model.trace.iterations[min(model.index, last_kept(model.trace))]
    tools = {
        "Bounds and costs": lambda: histogram_panel(with_bounds),
        "Table": lambda: _table(model),
        "Check": lambda: check_panel(model.trace),
        "Compare with mine": lambda: compare_panel(model.trace),
        "Edit in tables": edit_panel,
        "Save and share": lambda: sharing_panel(model),
        "Glossary": glossary_panel,
    }
    lazy_tabs("tool", tools)


def _table(model: ViewModel) -> None:
    graph, iteration = model.workspace.graph, model.trace.iterations[model.index]
    costs = model.scenes[0].costs.copy()
    rows = (
        "every vertex"
        if graph.n <= TABLE_ROWS
        else f"the first {TABLE_ROWS:,} vertices; the file has them all"
    )
    st.caption(f"Iteration {model.index + 1}: {rows}.")
    st.dataframe(facts(graph, iteration, costs, TABLE_ROWS), hide_index=True, placeholder="")
    st.download_button(
        "Download CSV",
        lambda: table_csv(facts(graph, iteration, costs)),
        f"faom-iteration-{model.index + 1}.csv",
        "text/csv",
        on_click="ignore",
    )
