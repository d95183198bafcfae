"""What happens around every page."""

from __future__ import annotations

from typing import TYPE_CHECKING

import streamlit as st

from faom.frontend import bundle
from faom.ui import turns, warm_up
from faom.ui.containers import FULL_HEIGHT_STYLE

if TYPE_CHECKING:
    from streamlit.navigation.page import StreamlitPage

NAME = '<h1 class="app-name">FAOM Explorer</h1>'


def show(page: StreamlitPage) -> None:
    """Run a page."""
    st.html(f"<style>{bundle.source('app.css')}</style>{FULL_HEIGHT_STYLE}")
    st.html(f"{NAME}<script>{bundle.source('app.js')}</script>", unsafe_allow_javascript=True)
    warm_up.wait()
    from faom.ui import tab
    from faom.ui.graph_page.warning_banner import warning_banner

    def content() -> None:
        # This place is always there, so that a warning never remounts the player.
        with st.container(key="page_warnings"):
            if page.url_path != "graph":  # That page shows them beside the controls for reading.
                warning_banner(links_to_controls=True)
        page.run()

    with turns.PAGES.turn():
        tab.around(content)
