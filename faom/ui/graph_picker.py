"""The menu of graphs at the top of a page."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from faom.sources.examples import EXAMPLES
from faom.text import counted, markdown, shortened
from faom.ui import browser_copies, state, url_sync
from faom.ui.session import Widget, set_widget_value
from faom.workspace.edits import size_of


def graph_picker() -> None:
    """A button with the open graph's title, which offers earlier graphs, examples and the Graph page."""
    title = markdown(shortened(state.current().title, 24))
    menu = st.popover(title, icon=":material/hub:", key=Widget.GRAPH_PICKER, on_change="rerun")
    if menu.open:
        with menu:
            _menu()


def _menu() -> None:
    graph = state.current().graph
    st.caption(_size(graph.n, graph.m))
    st.page_link("pages/graph.py", label="Upload, paste or generate a graph", icon=":material/upload:")
    with st.container(gap=None):
        earlier = state.earlier_workspaces()
        for key, workspace in earlier.items():
            label = f"**Back to {markdown(workspace.title)}** :small[{_size(*size_of(workspace))}]"
            _choice(label, key, state.set_workspace, workspace)
        for entry in browser_copies.others():
            if entry.id not in earlier:
                size = _size(entry.vertices, entry.edges)
                label = f"**{markdown(entry.title)}** :small[{size}, in this browser]"
                _choice(label, entry.id, url_sync.request_copy, entry.id)
        for key, example in EXAMPLES.items():
            _choice(example.title, key, state.open_recipe, {"example": key})


def _size(vertices: int, edges: int) -> str:
    return f"{counted(vertices, 'vertex')}, {counted(edges, 'edge')}"


def _choice(label: str, key: str, opener: Callable[[Any], None], choice: Any) -> None:
    def pick() -> None:
        opener(choice)
        set_widget_value(Widget.GRAPH_PICKER, False)  # Closes the popover.

    st.button(label, f"pick_{key}", on_click=pick, type="tertiary")
