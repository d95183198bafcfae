"""The visitor's workspace, and the only ways to change it."""

import json
from collections.abc import Hashable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from faom.graph import Graph
from faom.sources.paper_networks import recognise
from faom.ui import cache
from faom.ui.hosting import served_opening
from faom.ui.progress import in_background, with_progress
from faom.ui.session import session
from faom.workspace.copies import copy_id
from faom.workspace.defaults import first_settings
from faom.workspace.edits import editable
from faom.workspace.model import Cursor, Workspace
from faom.workspace.recipes import Recipe, workspace_for

LARGE_KEPT = 5  # how many earlier graphs are kept of those too large to edit, which have files or recipes


def current() -> Workspace:
    """What this visitor has open; at first, the served graph or else the worked example."""
    if session().workspace is None:
        set_workspace(served() or shared_workspace({"example": "worked"}))
    workspace = session().workspace
    assert workspace is not None
    return workspace


def cursor_version() -> int:
    """A number that rises whenever the server sets the cursor. The player moves there when it changes."""
    return session().cursor_version


def served() -> Workspace | None:
    """The workspace of the file that the command was given."""
    opening = served_opening()
    if not isinstance(opening, tuple):
        return opening
    graph, title = opening
    settings = cache.get_or_compute((graph.fingerprint, "first settings"), lambda: first_settings(graph))
    return Workspace(graph, title, *settings)


def is_served(workspace: Workspace) -> bool:
    """Whether the workspace has the served graph, unedited."""
    first = served()
    return first is not None and (first.graph.fingerprint, first.drawing) == (
        workspace.graph.fingerprint,
        workspace.drawing,
    )


def is_own(workspace: Workspace) -> bool:
    """Whether the graph is the visitor's own, and so not one that the server can make again."""
    return workspace.recipe is None and not is_served(workspace)


def earlier_workspaces() -> dict[str, Workspace]:
    """The graphs that the visitor can go back to, by key: the latest first, then the served one."""
    earlier, first = dict(reversed(session().earlier.items())), served()
    return earlier | ({"served": first} if first and not is_served(current()) else {})


def change(**fields: Any) -> None:
    """Change fields without moving the player."""
    session().workspace = replace(current(), **fields)


def set_workspace(workspace: Workspace, *, revision: bool = False) -> None:
    """Replace the workspace, and send the player to its cursor.

    A graph that the visitor made stays among the earlier ones, unless the new one is a `revision` of it.
    """
    old = session().workspace
    if old and not revision:
        _put_aside(old, workspace)
        session().openings += 1
        session().offer_copies = False
    if name := recognise(workspace.graph):
        session().snap_networks[name] = workspace.graph  # The paper's page uses it, whatever is open by then.
    session().workspace = workspace
    session().cursor_version += 1


def jump(cursor: Cursor, **fields: Any) -> None:
    """Send the player to a cursor, with other fields changed too."""
    set_workspace(replace(current(), cursor=cursor, **fields), revision=True)


def open_new(workspace: Workspace, *, revision: bool = False) -> None:
    """Open another graph's workspace, keeping the rule and the budget that the visitor has chosen."""
    chosen = session().workspace or workspace
    set_workspace(replace(workspace, rule=chosen.rule, trees=chosen.trees), revision=revision)


def open_graph(graph: Graph, title: str, *, revision: bool = False) -> None:
    """Open a graph at its first step, with a k and a start that show shortcuts."""
    open_new(Workspace(graph, title, *first_settings(graph)), revision=revision)


def open_recipe(recipe: Recipe) -> None:
    """Open an example or a generated graph."""
    open_new(shared_workspace(recipe))


def shared_workspace(recipe: Recipe) -> Workspace:
    """A recipe's workspace, cached so that visitors who follow the same link share one graph."""
    return cache.get_or_compute(_recipe_key(recipe), lambda: workspace_for(recipe))


def generated(label: str, key: Hashable, recipe: Recipe) -> Workspace | None:
    """As `shared_workspace`, with progress under this label and key. None if the visitor stopped it."""
    made = cache.get(_recipe_key(recipe))
    if made is None and (made := with_progress(label, key, in_background(partial(workspace_for, recipe)))):
        cache.put(_recipe_key(recipe), made)
    return made


def show_in_stepper(cursor: Cursor, **fields: Any) -> None:
    """From another page: open the stepper at a cursor. Not for use inside a widget's callback."""
    jump(cursor, **fields)
    st.switch_page("pages/step_through.py")


def _recipe_key(recipe: Recipe) -> Hashable:
    return "recipe", json.dumps(recipe, sort_keys=True)


def _put_aside(old: Workspace, new: Workspace) -> None:
    """Keep `old` if it has the visitor's own graph, edits to redo, or their latest generated graph."""
    earlier = {key: workspace for key, workspace in session().earlier.items() if workspace is not new}
    if is_own(old) or old.future:
        key = f"undone-{session().openings}" if old.future else copy_id(old)
        earlier.pop(key, None)
        if old.past or not is_own(new) or key != copy_id(new):
            earlier[key] = old
    elif old.recipe and "generator" in old.recipe and old.recipe != new.recipe:
        earlier.pop("generated", None)
        earlier["generated"] = old
    large = [key for key, workspace in earlier.items() if not editable(workspace)]
    session().earlier = {key: value for key, value in earlier.items() if key not in large[:-LARGE_KEPT]}
