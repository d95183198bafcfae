"""The examples, and a blank drawing."""

import streamlit as st

from faom.sources.examples import EXAMPLES
from faom.text import markdown
from faom.ui import state
from faom.ui.editing import edit_in_stepper
from faom.workspace import edits


def gallery_panel() -> None:
    with st.container(gap="xsmall"):
        for key, example in EXAMPLES.items():
            recipe = {"example": key}
            title, about = st.columns([1, 2], vertical_alignment="center")
            title.button(
                markdown(example.title),
                f"example_{key}",
                help=markdown(example.credit),
                on_click=state.open_recipe,
                args=(recipe,),
                type="primary" if state.current().recipe == recipe else "secondary",
                width="stretch",
            )
            about.caption(markdown(example.about))


def drawing_panel() -> None:
    st.write(
        "Draw on the stepper's canvas: add vertices and edges, and type their weights and lengths. "
        "The run follows every edit, and you can undo."
    )
    editable = edits.editable(state.current())
    with st.container(horizontal=True):
        if st.button("Start a blank drawing"):
            state.open_new(edits.blank())
            edit_in_stepper()
        if st.button("Edit the open graph", disabled=not editable):
            edit_in_stepper()
    if not editable:
        st.caption(edits.TOO_LARGE)
