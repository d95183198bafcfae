"""Step through a run of FAOM."""

import streamlit as st

from faom.ui import state
from faom.ui.controls import show_setting_error
from faom.ui.session import session
from faom.ui.stepper.payloads import player_payloads
from faom.ui.stepper.player import player
from faom.ui.stepper.top_bar import top_bar
from faom.ui.view_model import view_model_of

top_bar()

# These places are always there, so that a message or a progress bar never remounts the player.
with st.container(key="stage", gap=None):
    show_setting_error()
    with st.container(gap=None):
        model = view_model_of(state.current())
        data = player_payloads(model) if model else None
    if model and data:
        with st.container(gap=None):
            player(model, data)

# The tools bring pandas to the server and Plotly to the browser, so they wait until the player is drawn.
if model and session().player_drawn:
    from faom.ui.stepper.tools import stepper_tools

    stepper_tools(model)
