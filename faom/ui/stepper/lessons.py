"""Choosing a lesson and turning its pages."""

import re
from dataclasses import dataclass

import streamlit as st

from faom.graph import Graph
from faom.ui import state
from faom.views.teaching.lessons import LESSONS
from faom.workspace.model import Workspace

# Streamlit remembers that a sidebar was folded away, which would hide the next lesson.
UNFOLD = "setTimeout(() => document.querySelector('[data-testid=stExpandSidebarButton]')?.click(), 200)"


@dataclass(frozen=True)
class _Place:
    lesson: int
    page: int
    graph: Graph
    before: Workspace  # what closing the lesson gives back


def lesson_menu() -> None:
    st.caption("Closing a lesson brings back your own graph.")
    with st.container(gap=None):
        for number, lesson in enumerate(LESSONS):
            label = f"{number + 1}\\. {lesson.title}"
            st.button(label, key=f"lesson-{number}", type="tertiary", on_click=_open, args=(number,))


def lesson_sidebar() -> None:
    """The open lesson's page, if there is one."""
    place = _place()
    if place is None:
        return
    lesson = LESSONS[place.lesson]
    last = place.page == len(lesson.pages) - 1
    with st.sidebar:
        st.subheader(lesson.title, anchor=False)
        with st.container(horizontal=True, gap="small"):
            st.button("Back", key="lesson-back", disabled=place.page == 0, on_click=_turn, args=(-1,))
            st.button("Next", key="lesson-next", type="primary", disabled=last, on_click=_turn, args=(1,))
            st.button("Close", key="lesson-close", on_click=_close)
        st.caption(f"Lesson {place.lesson + 1}, page {place.page + 1} of {len(lesson.pages)}")
        st.markdown(_with_unbroken_sums(lesson.pages[place.page].text))
        if last and place.lesson + 1 < len(LESSONS):
            label = f"Next lesson: {LESSONS[place.lesson + 1].title}"
            st.button(label, key="lesson-on", type="primary", on_click=_open, args=(place.lesson + 1,))
        st.button(
            "Put the picture back",
            key="lesson-again",
            icon=":material/undo:",
            type="tertiary",
            help="Step about and change the settings as you like. This returns to what the page describes.",
            on_click=_turn,
            args=(0,),
        )
        st.html(f"<script>{UNFOLD} /* {place.lesson} */</script>", unsafe_allow_javascript=True)


def _with_unbroken_sums(text: str) -> str:
    return re.sub(r" ([×+−=]) ", "\u00a0\\1\u00a0", text)


def _place() -> _Place | None:
    """Where the visitor is in the lessons. Opening another graph ends a lesson."""
    place = st.session_state.get("lesson")
    if place and place.graph is not state.current().graph:
        del st.session_state["lesson"]
        return None
    return place


def _open(lesson: int) -> None:
    place = _place()
    before = place.before if place else state.current()
    st.session_state["lesson_menu"] = False  # Closes the popover that holds the menu.
    state.open_recipe({"example": LESSONS[lesson].example})
    _show(lesson, 0, before)


def _turn(pages: int) -> None:
    if place := _place():
        page = min(max(place.page + pages, 0), len(LESSONS[place.lesson].pages) - 1)
        _show(place.lesson, page, place.before)


def _show(lesson: int, page: int, before: Workspace) -> None:
    state.restore(LESSONS[lesson].at_page(state.current(), page))
    st.session_state["lesson"] = _Place(lesson, page, state.current().graph, before)


def _close() -> None:
    if place := _place():
        del st.session_state["lesson"]
        state.restore(place.before)
