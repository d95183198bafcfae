"""The open graph at a glance."""

import numpy as np

from faom.arrays import Floats
from faom.graph import Graph
from faom.views.layout import SHAPE
from faom.views.text import number
from faom.views.workspace import Workspace


def summary(graph: Graph) -> dict[str, str]:
    return {
        "Vertices": f"{graph.n:,}",
        "Edges": f"{graph.m:,}",
        "Degrees": _span(np.diff(graph.offsets).astype(np.float64)),
        "Weights": _span(graph.weights),
        "Lengths": _span(graph.lengths) if graph.m else "none",
    }


def as_arranged(workspace: Workspace) -> Graph:
    """The graph, with the visitor's positions as its coordinates if every vertex has been given one."""
    graph = workspace.graph
    if len(workspace.positions) < graph.n or not workspace.positions.keys() >= set(graph.names):
        return graph
    points = np.array([workspace.positions[name] for name in graph.names]) * SHAPE * [1, -1]
    return Graph(graph.labels, *graph.edges(), graph.weights, points)


def _span(values: Floats) -> str:
    low, high = number(values.min()), number(values.max())
    return f"all {low}" if values.min() == values.max() else f"{low} to {high}"
