"""Step through a run of FAOM."""

import streamlit as st

from faom.ui import state
from faom.ui.containers import row
from faom.ui.controls import graph_picker, k_control, rule_control, show_setting_error, start_control
from faom.ui.session import Widget
from faom.ui.stepper.lessons import lesson_menu, lesson_sidebar
from faom.ui.stepper.player import head_start, player
from faom.ui.view_model import payloads, view_model_of

lesson_sidebar()

with row():
    graph_picker()
    for control in (k_control, start_control, rule_control):
        control()
    st.space("stretch")
    with st.popover("Lessons", icon=":material/school:", key=Widget.LESSON_MENU, on_change="rerun"):
        lesson_menu()

# These places are always there, so that a message or a progress bar never remounts the player.
with st.container(key="stage", gap=None):
    show_setting_error()
    with st.container(gap=None):
        model = view_model_of(state.current())
        data = payloads(model) if model else None
    if model and data:
        with st.container(gap=None):
            player(model, data)

if model:
    head_start()
    from faom.ui.stepper.tools import stepper_tools  # It brings pandas, so the player is sent first.

    stepper_tools(model)
