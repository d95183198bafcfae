"""What happens around every page."""

from __future__ import annotations

from typing import TYPE_CHECKING

import streamlit as st

from faom.frontend import bundle
from faom.ui import warm_up
from faom.ui.containers import FULL_HEIGHT_STYLE
from faom.ui.hosting import served_opening
from faom.ui.session import session

if TYPE_CHECKING:
    from streamlit.navigation.page import StreamlitPage

NAME = '<h1 class="app-name">FAOM Explorer</h1>'


def show(page: StreamlitPage) -> None:
    """Run a page. A new visitor gets the served graph, unless their link names a graph."""
    st.html(f"<style>{bundle.source('app.css')}</style>{FULL_HEIGHT_STYLE}")
    st.html(f"{NAME}<script>{bundle.source('app.js')}</script>", unsafe_allow_javascript=True)
    warm_up.wait()
    from faom.ui import state, url_sync

    if (opening := served_opening()) and session().workspace is None:
        if isinstance(opening, tuple):
            state.open_graph(*opening)
        else:
            state.set_workspace(opening)
    url_sync.open_link()
    page.run()
    url_sync.write_link()
