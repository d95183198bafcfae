"""What the panels below the player share: the iteration on show, and pointing at one of its vertices."""

from typing import Any

import streamlit as st

from faom.algorithm.records import Trace
from faom.text import markdown
from faom.ui import state
from faom.workspace.model import Cursor

SCROLL_UP = "document.querySelector('[data-testid=stMain]').scrollTo({top: 0, behavior: 'smooth'})"


def shown_index(trace: Trace) -> int:
    """The place in the run of the iteration that the player shows."""
    return min(state.current().cursor.iteration, len(trace.iterations) - 1)


def show_button(cursor: Cursor, key: str, **fields: Any) -> None:
    """A button that sends the player to a cursor's vertex, and brings the picture into view."""
    assert cursor.vertex is not None
    label = f"Show {markdown(state.current().graph.names[cursor.vertex])} in the player"
    if st.button(label, key=key, on_click=state.jump, args=(cursor,), kwargs=fields):
        run_script(SCROLL_UP, state.cursor_version())


def run_script(script: str, occasion: int) -> None:
    """Run our own JavaScript in the page. The browser runs it again only for another occasion."""
    st.html(f"<script>{script} /* {occasion} */</script>", unsafe_allow_javascript=True)
