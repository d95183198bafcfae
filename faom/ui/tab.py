"""What keeps a tab's address and the browser's copy up to date, on every page."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import streamlit as st

from faom.text import markdown, shortened
from faom.ui import browser_copies, lessons, state, url_sync
from faom.ui.components import hidden_container
from faom.ui.session import Widget, session, widget_value
from faom.ui.stepper.reports import take_report

if TYPE_CHECKING:
    from collections.abc import Callable

DAY = 86_400


def around(page: Callable[[], None]) -> None:
    """Open what the address names, run the page, and record what is open before and after it."""
    session().runs += 1
    session().page_began = session().page_shows_step = False
    with st.container(key="notices", gap=None):
        early, late = hidden_container("copy"), hidden_container("new_copy")
        line, opening = st.container(gap=None), st.container(gap=None)
    with opening:
        url_sync.open_requested()
    # A page may work for minutes, so the record is made first.
    sent = None if session().request else browser_copies.current_copy()
    with early:
        browser_copies.send(sent, "copy")
    with line:
        _line_to_browser()
    session().page_began = True
    before = session().workspace
    if before is None and session().request:
        return
    page()
    if session().workspace is not before and not session().request:
        copy = browser_copies.current_copy()
        with late:
            browser_copies.send(None if copy is sent else copy, "new_copy")
        url_sync.write_address(copy)


# A tab with a timed fragment runs its page again when it reconnects, and so notices a lost session at once.
@st.fragment(run_every=DAY)
def _line_to_browser() -> None:
    """A plain step, or a report on the browser's copies, runs only this."""
    waiting = session().request is not None
    with hidden_container("tab"):
        if not waiting:
            _take_step()
        copy = None if waiting else browser_copies.current_copy()
        browser_copies.exchange(copy)
    if browser_copies.copies().fetched:
        st.rerun()
    if not waiting:
        url_sync.write_address(copy)
        _offer()


def _take_step() -> None:
    before = state.current()
    if report := (widget_value(Widget.TAB) or {}).get("step"):
        take_report(report)
    after = state.current()
    if after is before or not session().page_began:
        return
    moved = replace(
        before.cursor, phase=after.cursor.phase, substep=after.cursor.substep, route=after.cursor.route
    )
    plain = after == replace(before, cursor=moved) and moved.phase != "result"
    if not plain or session().page_shows_step or lessons.current():
        st.rerun()


def _offer() -> None:
    """Offer the latest copy to a new tab, until anything else is opened."""
    if not session().offer_copies or not (others := browser_copies.others()):
        return
    with st.container(horizontal=True, vertical_alignment="center", gap="small", key="offer"):
        st.markdown(f"This browser has kept **{markdown(shortened(others[0].title, 24))}**.", width="content")
        if st.button("Open it", type="primary"):
            url_sync.request_copy(others[0].id)
            session().offer_copies = False
            st.rerun()
        st.button("Not now", on_click=_decline, type="tertiary")


def _decline() -> None:
    session().offer_copies = False
