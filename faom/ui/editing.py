"""Applying edits to the open graph, whether they come from the canvas or from the tables."""

from collections.abc import Callable, Sequence
from functools import partial

import streamlit as st

from faom.errors import InputError
from faom.frontend.messages import EditingStatus
from faom.ui import state
from faom.ui.session import session
from faom.workspace import edits
from faom.workspace.edit_tables import EDGES, VERTICES
from faom.workspace.edits import Edit
from faom.workspace.model import Workspace

HISTORY_OPS: dict[str, Callable[[Workspace], Workspace]] = {"undo": edits.undone, "redo": edits.redone}


def edit_in_stepper() -> None:
    """From another page: open the stepper in its editing mode."""
    session().start_editing = True
    st.switch_page("pages/step_through.py")


def apply_edits(batch: Sequence[Edit]) -> None:
    """Apply each edit as an undo step of its own. A refused one changes nothing."""
    for edit in batch:
        commit(HISTORY_OPS.get(edit["op"], partial(edits.edited, edits=[edit])))


def editing_status(*, begin: bool) -> EditingStatus:
    """What the canvas needs for editing."""
    workspace = state.current()
    allowed = edits.editable(workspace)
    disconnected = set(edits.disconnected_names(workspace)) if allowed else set()
    vertices = VERTICES.rows(edits.drawing_of(workspace)) if disconnected else []
    edges = EDGES.rows(edits.drawing_of(workspace)) if disconnected else []
    return EditingStatus(
        allowed=allowed,
        edited=bool(workspace.past or workspace.future),
        begin=begin,
        undo=bool(workspace.past),
        redo=bool(workspace.future),
        message=edit_error() or edits.disconnection(workspace),
        cut_off_vertices=[(name, weight) for name, weight in vertices if name in disconnected],
        cut_off_edges=[(u, v, length) for u, v, length in edges if u in disconnected],
    )


def commit(change: Callable[[Workspace], Workspace]) -> None:
    """Replace the workspace by `change(workspace)`. If that raises InputError, store it for `edit_error`."""
    try:
        state.set_workspace(change(state.current()), revision=True)
        session().edit_error = None
    except InputError as error:
        session().edit_error = state.cursor_version(), str(error)


def edit_error() -> str:
    """Why the last edit was refused, or "" if it was not or the workspace has been replaced since."""
    version, message = session().edit_error or (None, "")
    return message if version == state.cursor_version() else ""
