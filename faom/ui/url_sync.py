"""The link in the address bar, which follows the workspace."""

import streamlit as st

from faom.errors import InputError
from faom.text import markdown
from faom.ui import state
from faom.ui.session import session
from faom.workspace.links import SOURCES, Query, query_of, workspace_of

NO_LINK = {"link": "none"}  # so that a reload can say why the graph has gone
# Streamlit adds a history entry for every change of the query, so Back would replay each step.
REPLACE_HISTORY = """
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
    """Open the URL's workspace, unless this session has seen that URL: the Back button must lose no work."""
    query = st.query_params.to_dict()
    if query == NO_LINK and _record_visit(query):
        st.toast("Your graph was too large to keep in the address. Open its file again.", duration="infinite")
    if not query.keys() & SOURCES or not _record_visit(query):
        return
    try:
        with st.spinner("Opening the link's graph"):
            state.set_workspace(workspace_of(query, state.shared_workspace))
    except InputError as error:
        st.toast(markdown(f"This link cannot be opened. {error}"), duration="infinite")


def write_link() -> None:
    """Write the open workspace's query to the URL, or `NO_LINK` if its graph is too large."""
    st.html(REPLACE_HISTORY, unsafe_allow_javascript=True)
    if not session().history_script_sent:
        # The URL of a first visit already leads here, and the script above has yet to run.
        session().history_script_sent = True
        return
    query = query_of(state.current()) or NO_LINK
    _record_visit(query)
    if query != st.query_params.to_dict():
        st.query_params.from_dict(query)


def _record_visit(query: Query) -> bool:
    """Record a query as seen, and return whether it is new to this session."""
    seen, digest = session().seen_links, hash(frozenset(query.items()))
    new = digest not in seen
    seen.add(digest)
    return new
