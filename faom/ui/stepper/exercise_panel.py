"""Homework: printable question sheets and their key, on seeded graphs or on the open graph."""

import streamlit as st

from faom.errors import InputError
from faom.text import counted, markdown
from faom.ui import state
from faom.ui.progress import cached_with_progress
from faom.ui.url_sync import app_address
from faom.views.exercises.files import LARGEST_SEED, MOST_SHEETS, seeded_files, workspace_files, zipped
from faom.views.exercises.working import working_of


def exercise_panel() -> None:
    """It shows progress, so it may not be called from a fragment."""
    address = app_address()
    st.markdown("**Homework**")
    st.caption(
        "Printable sheets on one iteration, each with its own small graph. The key has the working, and "
        "links to each step in this app. A seed always gives the same sheets."
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        count = st.number_input(
            "Sheets", 1, MOST_SHEETS, 4, key="sheet_count", width=130, persist_state="session"
        )
        seed = st.number_input(
            "Seed", 0, LARGEST_SEED, 0, key="sheet_seed", width=130, persist_state="session"
        )
        button = st.empty()
    archive = cached_with_progress(
        f"Making {counted(count, 'sheet')}",
        ("exercises", count, seed, address),
        lambda progress: zipped(seeded_files(count, seed, address, progress)),
    )
    if archive:
        name = f"faom-homework-seed-{seed}.zip"
        button.download_button("Download sheets and key", archive, name, "application/zip", on_click="ignore")
    _open_graph(address)


def _open_graph(address: str) -> None:
    workspace = state.current()
    try:
        working_of(workspace)
    except InputError as error:
        st.caption(markdown(f"The open graph cannot be a sheet. {error}"))
        return
    st.download_button(
        "Download the open graph as a sheet",
        lambda: zipped(workspace_files(workspace, address)),
        "faom-sheet.zip",
        "application/zip",
        help="A sheet and its key for the first iteration, with this k, start and rule.",
        on_click="ignore",
    )
