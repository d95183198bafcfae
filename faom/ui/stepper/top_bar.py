"""What stands above the player: the app's purpose, the run's settings and the list of lessons."""

import streamlit as st

from faom.ui import lessons
from faom.ui.containers import row
from faom.ui.controls import k_control, rule_control, start_control
from faom.ui.graph_picker import graph_picker
from faom.ui.session import Widget, set_widget_value
from faom.views.teaching.lesson_links import Place
from faom.views.teaching.lessons import LESSONS

PURPOSE = "Which vertex is most central? Dijkstra from every vertex is slow, so FAOM tries only a few."
# app.css shows this on narrow screens, and hides the settings while it is closed.
FOLD = '<details class="fold"><summary>Settings, lessons</summary></details>'


def top_bar() -> None:
    with st.container(key="top_bar", gap=None):
        st.html(FOLD)
        with st.container(key="purpose_hidden" if lessons.current() else "purpose"):
            line = st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall")
            line.markdown(PURPOSE)
            line.button("Start lesson 1", type="tertiary", on_click=_open, args=(0,))
        with st.container(key="settings"), row():
            graph_picker()
            for control in (k_control, start_control, rule_control):
                control()
            st.space("stretch")
            menu = st.popover("Lessons", icon=":material/school:", key=Widget.LESSON_MENU, on_change="rerun")
            if menu.open:
                with menu:
                    _lesson_menu()


def _lesson_menu() -> None:
    st.caption("Closing a lesson brings back your own graph.")
    with st.container(gap=None):
        for number, lesson in enumerate(LESSONS):
            label = f"{number + 1}\\. {lesson.title}"
            st.button(label, key=f"lesson-{number}", type="tertiary", on_click=_open, args=(number,))


def _open(lesson: int) -> None:
    set_widget_value(Widget.LESSON_MENU, False)  # Closes the popover that holds the menu.
    lessons.go_to(Place(lesson))
