"""The link in the address bar, and workspace files."""

from urllib.parse import urlencode, urljoin, urlsplit

import streamlit as st

from faom.errors import InputError
from faom.sources.archives import File
from faom.ui import state
from faom.ui.file_drop import file_drop
from faom.ui.opening import shared_workspace
from faom.views.links import SOURCES, Query, query_of, workspace_of
from faom.views.saving import read_workspace, workspace_file
from faom.views.text import markdown

NO_LINK = {"link": "none"}  # so that a reload can say why the graph has gone
# Streamlit adds a history entry for every change of the query, so Back would replay each step.
QUIET_HISTORY = """
<style>[data-testid=stElementContainer]:has(.quiet-history) {display: none}</style>
<span class="quiet-history"></span>
<script>
history.pushState = (state, title, url) => {
    const samePage = new URL(url, location).pathname === location.pathname;
    History.prototype[samePage ? "replaceState" : "pushState"].call(history, state, title, url);
};
</script>
"""


def open_link() -> None:
    """Open the URL's workspace, unless this visit has met that URL before: Back must lose no work."""
    query = st.query_params.to_dict()
    if query == NO_LINK and _meet(query):
        st.toast("Your graph was too large to keep in the address. Open its file again.", duration="infinite")
    if not query.keys() & SOURCES or not _meet(query):
        return
    try:
        with st.spinner("Opening the link's graph"):
            state.restore(workspace_of(query, shared_workspace))
    except InputError as error:
        st.toast(markdown(f"This link cannot be opened. {error}"), duration="infinite")


def write_link() -> None:
    """Make the URL restore what is open, or say that no link can."""
    st.html(QUIET_HISTORY, unsafe_allow_javascript=True)
    if "history_quiet" not in st.session_state:
        # The URL of a first visit already leads here, and the script above has yet to run.
        st.session_state["history_quiet"] = True
        return
    query = query_of(state.current()) or NO_LINK
    _meet(query)
    if query != st.query_params.to_dict():
        st.query_params.from_dict(query)


def _meet(query: Query) -> bool:
    """Note a query, and say whether it is new."""
    met, digest = st.session_state.setdefault("links_met", set()), hash(frozenset(query.items()))
    new = digest not in met
    met.add(digest)
    return new


def sharing_panel() -> None:
    """The link to copy, and the workspace to download or to open."""
    workspace = state.current()
    st.markdown("**Link**")
    if query := query_of(workspace):
        st.caption(
            "It opens this graph with this k, start, rule and step, for anyone who can reach this app."
        )
        home = urljoin(st.context.url or "", ".")
        st.code(f"{home}?{urlencode(query)}", language=None)
        if urlsplit(home).hostname in ("localhost", "127.0.0.1", "::1"):
            st.caption(
                "This address works only on this computer. To reach a class, hand out the offline player, "
                "or start the app with `--host` and open it by this computer's network name."
            )
    else:
        st.caption("This graph is too large for a link. Share a workspace file instead.")
    st.markdown("**Workspace**")
    st.caption("One file with the graph, your edits, the positions, the settings and the step.")
    workspace_button()
    file_drop("Open a workspace", "workspace_file", _open_file)
    if message := st.session_state.pop("workspace_refusal", None):
        st.error(markdown(message))


def workspace_button() -> None:
    workspace = state.current()
    st.download_button(
        "Save workspace",
        lambda: workspace_file(workspace),
        "workspace.faom.json",
        "application/json",
        on_click="ignore",
    )


def _open_file(file: File) -> None:
    try:
        state.restore(read_workspace(file.data))
    except InputError as error:
        st.session_state["workspace_refusal"] = f"{file.name} was not opened. {error}"
