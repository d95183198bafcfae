"""A workspace as a file, and back. `faom.io.workspace_format` does the encoding."""

from contextlib import suppress
from dataclasses import replace

from faom.errors import InputError
from faom.io.workspace_format import SavedGraph, decode_file, encode_file
from faom.workspace.drawing import Drawing
from faom.workspace.edits import drawing_of
from faom.workspace.model import Workspace
from faom.workspace.recipes import checked_recipe
from faom.workspace.settings import settings_of, with_settings


def workspace_file(workspace: Workspace) -> bytes:
    """The content of a file that holds all of the workspace but its undo history."""
    return encode_file(to_saved_graph(workspace), settings_of(workspace), workspace.recipe)


def read_workspace(data: bytes) -> Workspace:
    """The workspace in a file's content. Raises InputError if its graph or a setting is invalid."""
    saved, document = decode_file(data)
    workspace = with_settings(from_saved_graph(saved), document)
    with suppress(InputError):  # The file holds the graph itself, so an unknown recipe can be dropped.
        workspace = replace(workspace, recipe=checked_recipe(document.get("recipe")))
    return workspace


def to_saved_graph(workspace: Workspace) -> SavedGraph:
    """The workspace's graph, with any disconnected parts, its title and its positions."""
    return SavedGraph(workspace.title, drawing_of(workspace), workspace.graph, workspace.positions)


def from_saved_graph(saved: SavedGraph) -> Workspace:
    """A workspace on a saved graph, with k = 1 and the first vertex as its start."""
    connected = saved.graph.n == len(saved.arrays.names)
    drawing = None if connected else Drawing(**vars(saved.arrays))
    return Workspace(saved.graph, saved.title, k=1, start=0, positions=saved.positions, drawing=drawing)
