"""The row of controls at the top of a page."""

import random
from collections.abc import Callable
from typing import Any

import streamlit as st

from faom.algorithm.search import RULES
from faom.errors import InputError
from faom.sources.examples import EXAMPLES
from faom.ui import state
from faom.views.text import counted, markdown
from faom.views.workspace import Cursor

LISTED_STARTS = 1000  # above this, the start is typed
RULE_HELP = """
**verify** tries the best candidate, and moves if its exact cost is lower.

**bound** moves only if the candidate's bound is already lower (the paper's Algorithm 1).

**printed** is like bound, but no member of the k-nearest set may be a candidate (its Algorithm 2).
"""


def graph_picker() -> None:
    """A button with the open graph's title, which offers the examples and the Graph page."""
    workspace = state.current()
    title = workspace.title if len(workspace.title) <= 28 else workspace.title[:27] + "…"
    with st.popover(markdown(title), icon=":material/hub:", key="graph_picker", on_change="rerun"):
        st.caption(f"{counted(workspace.graph.n, 'vertex')}, {counted(workspace.graph.m, 'edge')}")
        st.page_link("pages/graph.py", label="Upload, paste or generate a graph", icon=":material/upload:")
        with st.container(gap=None):
            for key, example in EXAMPLES.items():
                st.button(example.title, f"pick_{key}", on_click=_pick, args=(key,), type="tertiary")


def _pick(key: str) -> None:
    state.open_example(key)
    st.session_state["graph_picker"] = False
