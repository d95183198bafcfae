"""What happens around every page."""

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from faom.ui import warm_up
from faom.ui.containers import FULL_HEIGHT_STYLE
from faom.ui.hosting import Opening
from faom.ui.session import session

STYLE = """<style>
[data-testid="stMainBlockContainer"] { padding-inline: 1.5rem; }
[data-testid="stBaseButton-primary"]:enabled { color: light-dark(#fff, #111); }
/* Streamlit leaves a sidebar on screen after its last element has gone. */
[data-testid="stSidebar"]:not(:has([data-testid="stElementContainer"], [data-testid="stSidebarNav"])) {
    display: none;
}
</style>"""


def show(page: StreamlitPage, opening: Opening) -> None:
    """Run a page. A new visitor gets `opening`, unless their link names a graph."""
    st.html(STYLE + FULL_HEIGHT_STYLE)
    warm_up.wait()
    from faom.ui import state, url_sync

    if opening and session().workspace is None:
        if isinstance(opening, tuple):
            state.open_graph(*opening)
        else:
            state.set_workspace(opening)
    url_sync.open_link()
    page.run()
    url_sync.write_link()
