"""A workspace as a file, and back. `faom.io.workspace_format` does the encoding."""

from contextlib import suppress
from dataclasses import replace

from faom.errors import InputError
from faom.io.workspace_format import SavedGraph, decode_file, encode_file, estimated_bytes
from faom.limits import MAX_BYTES
from faom.parallel import Progress, subprogress
from faom.workspace.drawing import Drawing
from faom.workspace.edits import drawing_of
from faom.workspace.model import Workspace
from faom.workspace.recipes import LARGEST_GENERATED, Recipe, checked_recipe, graph_for, recipe_size
from faom.workspace.settings import settings_of, with_settings


def workspace_file(workspace: Workspace) -> bytes:
    """The content of a file that holds all of the workspace but its undo history."""
    return encode_file(to_saved_graph(workspace), settings_of(workspace), workspace.recipe)


def fits_a_file(workspace: Workspace) -> bool:
    """Whether the workspace's file would be small enough to open again."""
    return estimated_bytes(workspace.graph) <= 0.98 * MAX_BYTES


def read_workspace(data: bytes, progress: Progress | None = None) -> Workspace:
    """The workspace in a file's content. Raises InputError if its graph or a setting is invalid."""
    saved, document = decode_file(data, subprogress(progress, 0, 0.8))
    workspace = with_settings(from_saved_graph(saved), document)
    with suppress(InputError):  # The file holds the graph itself, so an unknown recipe can be dropped.
        recipe = checked_recipe(document.get("recipe"))
        if _makes(recipe, workspace, subprogress(progress, 0.8, 1)):
            workspace = replace(workspace, recipe=recipe)
    return workspace


def _makes(recipe: Recipe, workspace: Workspace, progress: Progress | None) -> bool:
    """Whether a recipe gives the workspace's graph. After a file has been edited, it may not."""
    graph = workspace.graph
    if workspace.drawing or recipe_size(recipe) > LARGEST_GENERATED + 2 * (graph.n + graph.m):
        return False
    return graph_for(recipe, progress).fingerprint == graph.fingerprint


def to_saved_graph(workspace: Workspace) -> SavedGraph:
    """The workspace's graph, with any disconnected parts, its title and its positions."""
    return SavedGraph(workspace.title, drawing_of(workspace), workspace.graph, workspace.positions)


def from_saved_graph(saved: SavedGraph) -> Workspace:
    """A workspace on a saved graph, with k = 1 and the first vertex as its start."""
    connected = saved.graph.n == len(saved.arrays.names)
    drawing = None if connected else Drawing(**vars(saved.arrays))
    return Workspace(saved.graph, saved.title, k=1, start=0, positions=saved.positions, drawing=drawing)
