"""The address bar, which follows the workspace, and the opening of what an address names."""

import re
from dataclasses import dataclass, field, replace
from urllib.parse import urlencode
from uuid import uuid4

import streamlit as st

from faom.errors import InputError
from faom.io.link_format import USUAL_ADDRESS
from faom.text import markdown
from faom.ui import browser_copies, lessons, state
from faom.ui.browser_copies import Copy
from faom.ui.progress import is_stopped
from faom.ui.session import session
from faom.views.teaching.lesson_links import lesson_of, lesson_query
from faom.workspace.copies import copy_id
from faom.workspace.links import SOURCES, Query, query_of, settings_query, workspace_of
from faom.workspace.model import Workspace
from faom.workspace.recipes import Recipe
from faom.workspace.settings import SETTINGS, with_settings

COPY_ID = re.compile("[0-9a-f]{16}")
# A toast shows only about 100 characters unless it is unfolded.
LOST = "The session ended, and your graph"
# By the value of `copy` in the address. Any other value is that of a copy which this browser lacks.
WHY_NO_COPY = {
    "large": f"{LOST} was too large for the browser's copy. Please open it again.",
    "off": f"{LOST} had no copy, as you chose. Please open it again.",
}
NOT_HERE = "The graph at this address is not stored in this browser. Open its file or a saved workspace."
NOT_SERVED = "This address names no graph, and the app was started without one. Open the graph's file."


@dataclass(frozen=True)
class Request:
    """A query that is yet to be opened. It outlasts a run that is interrupted."""

    query: Query
    key: str = field(default_factory=lambda: uuid4().hex)


def request_copy(identity: str) -> None:
    """Have one of the browser's copies opened by the next run."""
    session().request = Request({"copy": identity})


def open_requested() -> None:
    """Open the URL's workspace, unless this session has seen that URL: the Back button must lose no work.

    The session's `request` stays set while the browser's copy is awaited.
    """
    query = st.query_params.to_dict()
    names = {*SOURCES, "lesson", "copy", "link", *(setting.name for setting in SETTINGS)}
    if query.keys() & names and _record_visit(query):
        session().request, session().offer_copies = Request(query), False
    if not (request := session().request):
        return
    identity = request.query.get("copy") or request.query.get("kept", "")
    fetched = None
    if COPY_ID.fullmatch(identity) and not (fetched := browser_copies.fetch(identity)):
        st.status("Fetching your graph from this browser")
        return
    try:
        _open(request, browser_copies.workspace_in(fetched) if fetched else None)
    except InputError as error:
        _tell(f"This link cannot be opened. {error}")
    except _Stopped:
        st.toast("Stopped. The link was not opened.")
    except Exception:  # Streamlit's interruptions are not of this class, and leave the request standing.
        _end_request()
        raise
    _end_request()


def app_address() -> str:
    """The address of the stepper as this visitor reaches it, with any proxy's path. Call it on that page."""
    return (st.context.url or USUAL_ADDRESS).removesuffix("/") + "/"


def shared_link() -> str | None:
    """The link that brings anyone to what is on show, or None if the graph is too large for one."""
    query = _shared_query()
    return f"{app_address()}?{urlencode(query)}" if query else None


def write_address(copy: Copy | None) -> None:
    """Write the link to the URL, with the id of the browser's copy if there is one."""
    if session().runs == 1:  # The URL already leads here, and app.js has yet to mend the history.
        return
    query, identity = _shared_query(), copy.id if copy and copy.message else None
    if query is None and identity:
        query = {"copy": identity, **settings_query(state.current())}
    elif query is None:
        query = {"copy": "large" if browser_copies.copies().keeping else "off"}
    elif identity:
        query = {**query, "kept": identity}
    _record_visit(query)
    if query != st.query_params.to_dict():
        st.query_params.from_dict(query)


class _Stopped(Exception):
    """The visitor stopped the making of a link's graph."""


def _end_request() -> None:
    session().request = None
    browser_copies.end_fetching()


def _open(request: Request, copy: Workspace | None) -> None:
    query, served = request.query, state.served()

    def make(recipe: Recipe) -> Workspace:
        if is_stopped(request.key) or not (made := state.generated("Opening the link", request.key, recipe)):
            raise _Stopped
        return made

    def with_positions(workspace: Workspace) -> Workspace:
        same = copy and copy.graph.names == workspace.graph.names
        return replace(workspace, positions=copy.positions) if copy and same else workspace

    if "lesson" in query:
        page = lesson_of(query, state.shared_workspace)
        if copy:
            state.set_workspace(copy)
        lessons.go_to(*page)
    elif query.keys() & SOURCES:
        linked = workspace_of(query, make)
        if copy and "graph" in query and copy_id(copy) == copy_id(linked):
            linked = with_settings(copy, query)  # It has the reader's notices, and unrounded positions.
        state.set_workspace(linked if "graph" in query else with_positions(linked))
    elif "copy" in query and copy:
        state.set_workspace(with_settings(copy, query) if "step" in query else copy)
    elif "copy" in query:
        _tell(WHY_NO_COPY.get(query["copy"], NOT_HERE))
    elif served:
        state.set_workspace(with_positions(served if "link" in query else with_settings(served, query)))
    elif query.keys() & {"step", "link"}:  # The first release wrote link=none for a large graph.
        _tell(NOT_SERVED)


def _shared_query() -> Query | None:
    workspace = state.current()
    if lesson := lessons.current():
        return lesson_query(lesson.place, workspace)
    return query_of(workspace) or (settings_query(workspace) if state.is_served(workspace) else None)


def _tell(message: str) -> None:
    st.toast(markdown(message), duration="infinite")


def _record_visit(query: Query) -> bool:
    """Record a query as seen, and return whether it is new to this session."""
    seen, digest = session().seen_links, hash(frozenset(query.items()))
    new = digest not in seen
    seen.add(digest)
    return new
