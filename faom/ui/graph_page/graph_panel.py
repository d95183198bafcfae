"""The open graph: its summary, its picture and its downloads."""

import re
from functools import partial

import streamlit as st

from faom.io.writing import edge_table, graphml, vertex_table
from faom.sources.examples import EXAMPLES
from faom.text import markdown
from faom.ui import cache, state
from faom.ui.containers import full_height_container, row
from faom.ui.graph_page.uploads import uploads
from faom.ui.workspace_files import workspace_button
from faom.views.charts.overview import overview
from faom.views.charts.sketch import as_arranged
from faom.views.summary import summary
from faom.workspace.edits import disconnection
from faom.workspace.model import Workspace

DOWNLOADS = (
    ("GraphML", graphml, ".graphml", "application/xml"),
    ("Edge table (CSV)", edge_table, "-edges.csv", "text/csv"),
    ("Vertex table (CSV)", vertex_table, "-vertices.csv", "text/csv"),
)
TOOLS = {
    "modeBarButtons": [["toImage", "zoomIn2d", "zoomOut2d", "resetScale2d"]],
    "displaylogo": False,
    "showSendToCloud": False,
}


def graph_panel() -> None:
    workspace = state.current()
    graph = workspace.graph
    with row():
        st.subheader(markdown(workspace.title), anchor=False)
        with st.popover("Download"):
            _downloads(workspace)
        if st.button("Step through it", type="primary", icon=":material/play_arrow:"):
            st.switch_page("pages/step_through.py")
    with st.container(horizontal=True, gap="medium", key="graph_summary"):
        for fact, value in summary(graph).items():
            st.markdown(f":gray[:small[{fact}]]  \n**{markdown(value)}**", width="content")
    with full_height_container("graph_picture", border=True):
        shown = as_arranged(workspace)
        figure = cache.get_or_compute((shown.fingerprint, "overview"), lambda: overview(shown).to_dict())
        st.plotly_chart(figure, height="stretch", config=TOOLS)
    for sentence in filter(None, _remarks(workspace)):
        st.caption(markdown(sentence))


def _downloads(workspace: Workspace) -> None:
    stem = re.sub(r"\W+", "-", re.sub(r"(\.\w+)+$", "", workspace.title)).strip("-")[:60] or "graph"
    for label, write, ending, mime in DOWNLOADS:
        st.download_button(label, partial(write, workspace.graph), stem + ending, mime, on_click="ignore")
    workspace_button()


def _remarks(workspace: Workspace) -> list[str]:
    if workspace.recipe and "example" in workspace.recipe:
        example = EXAMPLES[workspace.recipe["example"]]
        return [f"{example.about} {example.credit.rstrip('.')}."]
    notices = () if uploads().is_open() else workspace.graph.notices  # An upload's are in its preview.
    return [" ".join(notices), disconnection(workspace)]
