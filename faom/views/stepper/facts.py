"""One iteration as a table of every vertex, drawn or not."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from faom.algorithm.records import Iteration
from faom.algorithm.ties import places
from faom.arrays import Floats
from faom.graph import Graph

if TYPE_CHECKING:
    import pandas as pd


def facts(graph: Graph, iteration: Iteration, costs: Floats | None, most: int | None = None) -> pd.DataFrame:
    """Least bound first, or in settle order for a rejected tree, up to `most` rows."""
    import pandas as pd

    bounds, partitions, shortcuts = iteration.bounds, iteration.partitions, iteration.shortcuts
    rows = (iteration.order if bounds is None else np.argsort(bounds.shortcut, kind="stable"))[:most]
    names = np.array([*graph.names, ""], object)  # The root's parent, -1, finds the blank.
    columns: dict[str, Any] = {
        "Vertex": names[rows],
        "Weight": graph.weights[rows],
        "Settled": places(iteration.order)[rows] + 1,
        "Parent": names[iteration.parent[rows]],
        "Distance": iteration.distance[rows],
    }
    if bounds and partitions and shortcuts:
        columns |= {
            "Anchor": names[partitions.anchor[rows]],
            "Shortcuts": shortcuts.count[rows],
            "Tree bound": bounds.tree[rows],
            "Dense bound": bounds.dense[rows],
            "Shortcut bound": bounds.shortcut[rows],
        }
    if costs is not None:
        columns["Exact cost"] = costs[rows]
    return pd.DataFrame(columns)
