"""Places on a page: rows, tabs, and parts that are drawn again or grow with the window."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING

import streamlit as st

from faom.ui.session import has_widget, session, set_widget_value

if TYPE_CHECKING:
    from streamlit.delta_generator import DeltaGenerator

FULL_HEIGHT_STYLE = """<style>
[class*=st-key-tall_], :has(> [class*=st-key-tall_]) { height: max(100vh - 20rem, 24rem); flex-basis: auto }
/* On a narrow screen, a row of panels scrolls sideways. */
[class*=st-key-tall_panels_] > * { min-width: 56rem }
</style>"""


class Placeholder:
    """A place on the page that can be drawn again while work goes on below it.

    The last run's content stays until the first drawing, so nothing blinks.
    """

    def __init__(self) -> None:
        self._container = st.container()

    @cached_property
    def _content(self) -> DeltaGenerator:
        return self._container.empty()

    def redraw(self) -> DeltaGenerator:
        """An empty container, in place of what was drawn here before."""
        return self._content.container()


def row() -> DeltaGenerator:
    """Controls side by side."""
    return st.container(horizontal=True, vertical_alignment="center")


def full_height_container(key: str, *, border: bool = False) -> DeltaGenerator:
    """A container that takes what is left of the window's height, by FULL_HEIGHT_STYLE."""
    return st.container(key=f"tall_{key}", height=450, border=border)


def lazy_tabs(key: str, tabs: Mapping[str, Callable[[], None]]) -> None:
    """Tabs of which only the open one runs. It is still open after a visit to another page."""
    if not has_widget(key) and key in session().open_tabs:
        set_widget_value(key, session().open_tabs[key])
    for tab, (title, draw) in zip(st.tabs(list(tabs), key=key, on_change="rerun"), tabs.items(), strict=True):
        if tab.open:
            session().open_tabs[key] = title
            with tab:
                draw()
