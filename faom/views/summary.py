"""The open graph at a glance."""

import numpy as np

from faom.arrays import Floats
from faom.graph import Graph
from faom.text import number


def summary(graph: Graph) -> dict[str, str]:
    return {
        "Vertices": f"{graph.n:,}",
        "Edges": f"{graph.m:,}",
        "Degrees": _span(np.diff(graph.offsets).astype(np.float64)),
        "Weights": _span(graph.weights),
        "Lengths": _span(graph.lengths) if graph.m else "none",
    }


def _span(values: Floats) -> str:
    low, high = number(values.min()), number(values.max())
    return f"all {low}" if values.min() == values.max() else f"{low} to {high}"
