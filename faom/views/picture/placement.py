"""The layouts on offer for a graph, and the positions of those that are not radial."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from faom.arrays import Ints, Singles
from faom.graph import Graph
from faom.views import layout
from faom.views.picture.arrays import drawn_values
from faom.views.picture.radial import AnyTree
from faom.workspace.model import Workspace

LAYOUT_TITLES = {
    "coordinates": "Own coordinates",
    "force": "Force",
    "radial": "Around the current vertex",
    "tree": "Tree from the current vertex",
}
SMALL_GRAPH = 40  # vertices; up to here a force layout is readable whatever the edges
SPARSE_GRAPH, SPARSE_DEGREE = 100, 2.4  # and up to this size, at this mean degree
FORCE_VERTICES, FORCE_EDGES = 2000, 8000  # the most for which a force layout is offered
LEVELS_VERTICES = 60  # the most for which the tree is offered in levels


@dataclass(frozen=True, eq=False)
class Layout:
    """Positions in the unit square, x and y in turn: one array for all trees, one for each, or none."""

    name: str
    points: list[Singles]


def offered_layouts(graph: Graph) -> list[str]:
    offered = {
        "coordinates": graph.positions is not None,
        "force": graph.n <= FORCE_VERTICES and graph.m <= FORCE_EDGES,
        "radial": True,
        "tree": graph.n <= LEVELS_VERTICES,
    }
    return [name for name, is_offered in offered.items() if is_offered]


def default_layout(graph: Graph, arranged: bool) -> str:
    """The map if there is one, and else radial wherever a force layout would tangle.

    `arranged` says that the user has placed vertices, which the radial layout would not respect.
    """
    if graph.positions is not None:
        return "coordinates"
    readable = graph.n <= SMALL_GRAPH or (graph.n <= SPARSE_GRAPH and 2 * graph.m <= SPARSE_DEGREE * graph.n)
    return "force" if (readable or arranged) and "force" in offered_layouts(graph) else "radial"


def layout_name(workspace: Workspace) -> str:
    """The workspace's layout, or the nearest one that its graph is offered."""
    if workspace.layout in offered_layouts(workspace.graph):
        return workspace.layout
    if workspace.layout == "tree":
        return "radial"
    return default_layout(workspace.graph, bool(workspace.positions))


def layout_of(graph: Graph, name: str, trees: Sequence[AnyTree], drawn: Ints | None) -> Layout:
    """Only the layout "tree" reads `trees`. The radial positions are in each tree's own data."""
    points = []
    if name == "coordinates":
        points = [drawn_values(layout.letterbox(layout.coordinates(graph)), drawn)]
    elif name == "force":
        points = [layout.force_layout(graph.n, *graph.edges()[:2])]
    elif name == "tree":
        points = [layout.level_layout(tree.order, tree.parent) for tree in trees]
    return Layout(name, [places.astype(np.float32).ravel() for places in points])
