"""Saving and opening workspace files."""

from collections.abc import Hashable
from functools import partial

import streamlit as st

from faom.io.archives import File
from faom.limits import MAX_BYTES
from faom.text import markdown
from faom.ui import state
from faom.ui.progress import in_background, with_progress
from faom.workspace.files import fits_a_file, read_workspace, workspace_file


def workspace_button() -> None:
    workspace = state.current()
    if not fits_a_file(workspace):
        st.caption(f"This graph cannot be saved as a workspace, whose limit is {MAX_BYTES // 10**6} MB.")
        return
    st.download_button(
        "Save workspace",
        lambda: workspace_file(workspace),
        "workspace.faom.json",
        "application/json",
        on_click="ignore",
    )


def open_workspace_file(file: File, key: Hashable) -> bool:
    """Make the file's workspace the open one, unless the visitor has stopped the work with this key.

    Returns whether it was opened. Raises InputError if it is invalid.
    """
    work = in_background(partial(read_workspace, file.data))
    if workspace := with_progress(f"Opening {markdown(file.name)}", key, work):
        state.set_workspace(workspace)
    return workspace is not None
