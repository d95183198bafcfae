"""The link in the address bar, which follows the workspace."""

import streamlit as st

from faom.errors import InputError
from faom.text import markdown
from faom.ui import lessons, state
from faom.ui.session import session
from faom.views.teaching.lesson_links import lesson_of, lesson_query
from faom.workspace.links import SOURCES, Query, query_of, workspace_of

NO_LINK = {"link": "none"}  # so that a reload can say why the graph has gone


def open_link() -> None:
    """Open the URL's workspace, unless this session has seen that URL: the Back button must lose no work."""
    query = st.query_params.to_dict()
    if query == NO_LINK and _record_visit(query):
        st.toast("Your graph was too large to keep in the address. Open its file again.", duration="infinite")
    if not query.keys() & {*SOURCES, "lesson"} or not _record_visit(query):
        return
    try:
        with st.spinner("Opening the link's graph"):
            if "lesson" in query:
                lessons.go_to(*lesson_of(query, state.shared_workspace))
            else:
                state.set_workspace(workspace_of(query, state.shared_workspace))
    except InputError as error:
        st.toast(markdown(f"This link cannot be opened. {error}"), duration="infinite")


def current_query() -> Query | None:
    """The query that brings back what is on show, or None if the graph is too large for a link."""
    lesson = lessons.current()
    return lesson_query(lesson.place, state.current()) if lesson else query_of(state.current())


def write_link() -> None:
    """Write the open workspace's query to the URL, or `NO_LINK` if its graph is too large."""
    if not session().link_written:
        # The URL of a first visit already leads here, and app.js has yet to mend the history.
        session().link_written = True
        return
    query = current_query() or NO_LINK
    _record_visit(query)
    if query != st.query_params.to_dict():
        st.query_params.from_dict(query)


def _record_visit(query: Query) -> bool:
    """Record a query as seen, and return whether it is new to this session."""
    seen, digest = session().seen_links, hash(frozenset(query.items()))
    new = digest not in seen
    seen.add(digest)
    return new
