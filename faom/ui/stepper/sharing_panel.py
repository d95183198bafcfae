"""Save and share: the link, the workspace file and the offline player."""

from urllib.parse import urlencode, urljoin, urlsplit

import streamlit as st

from faom.errors import InputError
from faom.frontend.export import EXPLAINED_UP_TO, FINE_UP_TO, export_html
from faom.io.archives import File
from faom.text import markdown
from faom.ui.file_drop import file_drop
from faom.ui.session import session
from faom.ui.stepper.exercise_panel import exercise_panel
from faom.ui.url_sync import current_query
from faom.ui.view_model import ViewModel
from faom.ui.workspace_files import open_workspace_file, workspace_button


def sharing_panel(model: ViewModel) -> None:
    left, right = st.columns(2, gap="large")
    with left:
        _link()
        _workspace_file()
    with right:
        _exports(model)
        exercise_panel()


def _link() -> None:
    st.markdown("**Link**")
    if not (query := current_query()):
        st.caption("This graph is too large for a link. Share a workspace file instead.")
        return
    st.caption("It opens this graph with this k, start, rule and step, for anyone who can reach this app.")
    home = urljoin(st.context.url or "", ".")
    st.code(f"{home}?{urlencode(query)}", language=None)
    if urlsplit(home).hostname in ("localhost", "127.0.0.1", "::1"):
        st.caption(
            "This address works only on this computer. To reach a class, hand out the offline player, "
            "or start the app with `--host` and open it by this computer's network name."
        )


def _workspace_file() -> None:
    st.markdown("**Workspace**")
    st.caption("One file with the graph, your edits, the positions, the settings and the step.")
    workspace_button()
    file_drop("Open a workspace", "workspace_file", _receive_workspace)
    if file := session().dropped_workspace:
        session().dropped_workspace = None
        try:
            open_workspace_file(file)
        except InputError as error:
            st.error(markdown(f"{file.name} was not opened. {error}"))
        else:
            st.rerun()


def _receive_workspace(file: File) -> None:
    session().dropped_workspace = file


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
