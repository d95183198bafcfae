"""Saving and opening workspace files."""

import streamlit as st

from faom.io.archives import File
from faom.text import markdown
from faom.ui import state
from faom.workspace.files import read_workspace, workspace_file


def workspace_button() -> None:
    workspace = state.current()
    st.download_button(
        "Save workspace",
        lambda: workspace_file(workspace),
        "workspace.faom.json",
        "application/json",
        on_click="ignore",
    )


def open_workspace_file(file: File) -> None:
    """Make the file's workspace the open one. Raises InputError if it is invalid."""
    # st.spinner waits on a timer, which cannot fire while the JSON parser holds the GIL.
    slot = st.empty()
    slot.status(f"Opening {markdown(file.name)}")
    try:
        state.set_workspace(read_workspace(file.data))
    finally:
        slot.empty()
