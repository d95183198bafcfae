"""Save and share: the link, the workspace file and the offline player."""

from urllib.parse import urlsplit
from uuid import uuid4

import streamlit as st

from faom.errors import InputError
from faom.frontend.export import EXPLAINED_UP_TO, FINE_UP_TO, export_html
from faom.io.archives import File
from faom.text import markdown
from faom.ui import browser_copies
from faom.ui.file_drop import file_drop
from faom.ui.session import session
from faom.ui.stepper.exercise_panel import exercise_panel
from faom.ui.url_sync import shared_link
from faom.ui.view_model import ViewModel
from faom.ui.workspace_files import open_workspace_file, workspace_button
from faom.workspace.copies import LARGEST_COPIED


def sharing_panel(model: ViewModel) -> None:
    session().page_shows_step = True
    left, right = st.columns(2, gap="large")
    with left:
        _link()
        _workspace_file()
        _browser_copy()
    with right:
        _exports(model)
        exercise_panel()


def _link() -> None:
    st.markdown("**Link**")
    if not (link := shared_link()):
        st.caption("This graph is too large for a link. Share a workspace file instead.")
        return
    st.caption("It opens this graph with this k, start, rule and step, for anyone who can reach this app.")
    st.code(link, language=None)
    if urlsplit(link).hostname in ("localhost", "127.0.0.1", "::1"):
        st.caption(
            "This address works only on this computer. To reach a class, hand out the offline player, "
            "or start the app with `--host` and open it by this computer's network name."
        )


def _workspace_file() -> None:
    st.markdown("**Workspace**")
    st.caption("One file with the graph, your edits, the positions, the settings and the step.")
    workspace_button()
    file_drop("Open a workspace", "workspace_file", _receive_workspace)
    if not (dropped := session().dropped_workspace):
        return
    try:
        opened = open_workspace_file(*dropped)
    except InputError as error:
        session().dropped_workspace = None
        st.error(markdown(f"{dropped[0].name} was not opened. {error}"))
        return
    if opened:
        session().dropped_workspace = None
        st.rerun()


def _receive_workspace(file: File) -> None:
    session().dropped_workspace = file, uuid4().hex


def _browser_copy() -> None:
    st.markdown("**Copies in this browser**")
    record, copy = browser_copies.copies(), browser_copies.current_copy()
    if not record.keeping:
        st.caption("They have been cleared, and this tab keeps none.")
        st.button("Keep copies again", on_click=browser_copies.resume)
        return
    if copy and not copy.message:
        st.caption(
            f"Your graph is too large for a copy, which holds up to {LARGEST_COPIED:,} vertices and edges "
            "together. A reload or a long sleep will close it."
        )
    elif record.failed:
        st.caption(browser_copies.NOT_STORED)
    else:
        st.caption("Graphs that you upload or draw are kept here, and come back after a reload or a sleep.")
    with st.popover("Clear the copies"):
        st.markdown("This deletes the copies from every tab, as you should on a shared computer.")
        st.button("Delete all copies", type="primary", on_click=browser_copies.clear)


def _exports(model: ViewModel) -> None:
    st.markdown("**Offline player**")
    st.caption(
        "This run as one HTML file for slides and course pages. It plays with no Python and no network. "
        f"It has the fine steps of a graph of at most {FINE_UP_TO} vertices, and explains every vertex "
        f"of one of at most {EXPLAINED_UP_TO}."
    )
    st.download_button(
        "Download HTML",
        lambda: export_html(model.workspace, model.scenes, model.optimum, model.costs).encode(
            errors="replace"
        ),
        "faom-run.html",
        "text/html",
        on_click="ignore",
    )
    st.markdown("**Picture**")
    st.caption("In the player, choose View, then Save image, for an SVG or a PNG of any size.")
