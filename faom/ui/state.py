"""The visitor's workspace, and the only ways to change it."""

import json
from dataclasses import replace
from typing import Any

import streamlit as st

from faom.graph import Graph
from faom.sources.paper_networks import recognise
from faom.ui import cache
from faom.ui.session import session
from faom.workspace.defaults import first_settings
from faom.workspace.model import Cursor, Workspace
from faom.workspace.recipes import Recipe, workspace_for


def current() -> Workspace:
    """What this visitor has open; at first, the worked example."""
    if session().workspace is None:
        open_recipe({"example": "worked"})
    workspace = session().workspace
    assert workspace is not None
    return workspace


def cursor_version() -> int:
    """A number that rises whenever the server sets the cursor. The player moves there when it changes."""
    return session().cursor_version


def replaced_workspace() -> Workspace | None:
    """The workspace that last held the visitor's own graph, if another graph is open now."""
    earlier = session().replaced_workspace
    return earlier if earlier and earlier.graph is not current().graph else None


def change(**fields: Any) -> None:
    """Change fields without moving the player."""
    session().workspace = replace(current(), **fields)


def set_workspace(workspace: Workspace) -> None:
    """Replace the workspace, and send the player to its cursor. A visitor's own graph can be reopened."""
    old = session().workspace
    is_edit = workspace.past or workspace.future
    if old and old.recipe is None and old.graph is not workspace.graph and not is_edit:
        session().replaced_workspace = old
    if name := recognise(workspace.graph):
        session().snap_networks[name] = workspace.graph  # The paper's page uses it, whatever is open by then.
    session().workspace = workspace
    session().cursor_version += 1


def jump(cursor: Cursor, **fields: Any) -> None:
    """Send the player to a cursor, with other fields changed too."""
    set_workspace(replace(current(), cursor=cursor, **fields))


def open_new(workspace: Workspace) -> None:
    """Open another graph's workspace, keeping the rule and the budget that the visitor has chosen."""
    chosen = session().workspace or workspace
    set_workspace(replace(workspace, rule=chosen.rule, trees=chosen.trees))


def open_graph(graph: Graph, title: str) -> None:
    """Open a graph at its first step, with a k and a start that show shortcuts."""
    open_new(Workspace(graph, title, *first_settings(graph)))


def open_recipe(recipe: Recipe) -> None:
    """Open an example or a generated graph."""
    open_new(shared_workspace(recipe))


def shared_workspace(recipe: Recipe) -> Workspace:
    """A recipe's workspace, cached so that visitors who follow the same link share one graph."""
    return cache.get_or_compute(("recipe", json.dumps(recipe, sort_keys=True)), lambda: workspace_for(recipe))


def show_in_stepper(cursor: Cursor, **fields: Any) -> None:
    """From another page: open the stepper at a cursor. Not for use inside a widget's callback."""
    jump(cursor, **fields)
    st.switch_page("pages/step_through.py")
