"""What happens around every page."""

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from faom.frontend import bundle
from faom.ui import warm_up
from faom.ui.containers import FULL_HEIGHT_STYLE
from faom.ui.hosting import Opening
from faom.ui.session import session

NAME = '<h1 class="app-name">FAOM Explorer</h1>'


def show(page: StreamlitPage, opening: Opening) -> None:
    """Run a page. A new visitor gets `opening`, unless their link names a graph."""
    st.html(f"<style>{bundle.source('app.css')}</style>{FULL_HEIGHT_STYLE}")
    st.html(f"{NAME}<script>{bundle.source('app.js')}</script>", unsafe_allow_javascript=True)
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
