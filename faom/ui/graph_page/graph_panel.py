"""The open graph: its summary, its picture and its downloads."""

import re
from functools import partial

import streamlit as st

from faom.io.writing import edge_table, graphml, vertex_table
from faom.sources.examples import EXAMPLES
from faom.text import markdown
from faom.ui import components, state
from faom.ui.containers import row
from faom.ui.graph_page.uploads import uploads
from faom.ui.graph_page.warning_banner import shows_warnings
from faom.ui.pictures import base_picture, show_panels
from faom.ui.workspace_files import workspace_button
from faom.views.picture.layers import Picture
from faom.views.picture.panels import Panel
from faom.views.picture.placement import layout_name
from faom.views.summary import summary
from faom.workspace.edits import disconnection
from faom.workspace.model import Workspace

DOWNLOADS = (
    ("GraphML", graphml, ".graphml", "application/xml"),
    ("Edge table (CSV)", edge_table, "-edges.csv", "text/csv"),
    ("Vertex table (CSV)", vertex_table, "-vertices.csv", "text/csv"),
)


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
    base, picture = base_picture(workspace.start), Picture()
    if layout_name(workspace) == "radial":
        picture.mark("start", [workspace.start])
    show_panels("graph_picture", base, [Panel("overview", picture, workspace.title, "graph", weights=True)])
    components.send("graph_picture", base.payloads)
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
    on_show = workspace.graph.warnings if shows_warnings() else ()
    return [" ".join(notice for notice in notices if notice not in on_show), disconnection(workspace)]
