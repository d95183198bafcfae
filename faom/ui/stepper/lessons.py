"""Choosing a lesson and turning its pages."""

import re
from dataclasses import dataclass

import streamlit as st

from faom.graph import Graph
from faom.ui import state
from faom.ui.session import Widget, session, set_widget_value
from faom.views.teaching.lessons import LESSONS
from faom.workspace.model import Workspace

# Streamlit remembers that a sidebar was folded away, which would hide the next lesson.
UNFOLD = "setTimeout(() => document.querySelector('[data-testid=stExpandSidebarButton]')?.click(), 200)"


@dataclass(frozen=True)
class LessonPosition:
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
    position = _position()
    if position is None:
        return
    lesson = LESSONS[position.lesson]
    last = position.page == len(lesson.pages) - 1
    with st.sidebar:
        st.subheader(lesson.title, anchor=False)
        with st.container(horizontal=True, gap="small"):
            st.button("Back", key="lesson-back", disabled=position.page == 0, on_click=_turn, args=(-1,))
            st.button("Next", key="lesson-next", type="primary", disabled=last, on_click=_turn, args=(1,))
            st.button("Close", key="lesson-close", on_click=_close)
        st.caption(f"Lesson {position.lesson + 1}, page {position.page + 1} of {len(lesson.pages)}")
        st.markdown(_with_no_break_spaces(lesson.pages[position.page].text))
        if last and position.lesson + 1 < len(LESSONS):
            label = f"Next lesson: {LESSONS[position.lesson + 1].title}"
            st.button(label, key="lesson-on", type="primary", on_click=_open, args=(position.lesson + 1,))
        st.button(
            "Put the picture back",
            key="lesson-again",
            icon=":material/undo:",
            type="tertiary",
            help="Step about and change the settings as you like. This returns to what the page describes.",
            on_click=_turn,
            args=(0,),
        )
        st.html(f"<script>{UNFOLD} /* {position.lesson} */</script>", unsafe_allow_javascript=True)


def _with_no_break_spaces(text: str) -> str:
    return re.sub(r" ([×+−=]) ", "\u00a0\\1\u00a0", text)


def _position() -> LessonPosition | None:
    """Where the visitor is in the lessons. Opening another graph ends a lesson."""
    position = session().lesson
    if position and position.graph is not state.current().graph:
        session().lesson = None
        return None
    return position


def _open(lesson: int) -> None:
    position = _position()
    before = position.before if position else state.current()
    set_widget_value(Widget.LESSON_MENU, False)  # Closes the popover that holds the menu.
    state.open_recipe({"example": LESSONS[lesson].example})
    _show(lesson, 0, before)


def _turn(pages: int) -> None:
    if position := _position():
        page = min(max(position.page + pages, 0), len(LESSONS[position.lesson].pages) - 1)
        _show(position.lesson, page, position.before)


def _show(lesson: int, page: int, before: Workspace) -> None:
    state.set_workspace(LESSONS[lesson].at_page(state.current(), page))
    session().lesson = LessonPosition(lesson, page, state.current().graph, before)


def _close() -> None:
    if position := _position():
        session().lesson = None
        state.set_workspace(position.before)
