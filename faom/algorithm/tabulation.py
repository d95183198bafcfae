"""A recorded run as a DataFrame, in the columns that `faom.compare` reads."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from faom.algorithm.records import Iteration
from faom.algorithm.ties import places

# Labels stay objects, because pandas would turn whole numbers beside a None into floats.
DTYPES: dict[str, Any] = {
    "iteration": "int64",
    "vertex": None,
    "distance": "float64",
    "order": "int64",
    "parent": object,
    "tree_bound": "float64",
    "member": "boolean",
    "anchor": object,
    "dense_bound": "float64",
    "shortcuts": object,
    "effects": object,
    "shortcut_bound": "float64",
    "current": None,
    "cost": "float64",
    "candidate": object,
    "decision": None,
}


def run_frame(iterations: Sequence[Iteration]) -> pd.DataFrame:
    """A row for each iteration and vertex. Iterations count from 1."""
    columns: dict[str, list[Any]] = {name: [] for name in DTYPES}
    for number, iteration in enumerate(iterations, 1):
        values = _columns(number, iteration)
        for name, cells in columns.items():
            cells += values.get(name, [None] * len(iteration.order))
    return pd.DataFrame({name: pd.Series(cells, dtype=DTYPES[name]) for name, cells in columns.items()})


def _columns(number: int, iteration: Iteration) -> dict[str, list[Any]]:
    vertices = range(len(iteration.order))
    labels = [*map(iteration.label, vertices), None]  # The root's parent, -1, finds None.
    constants = {
        "iteration": number,
        "current": labels[iteration.v0],
        "cost": iteration.cost,
        "candidate": None if iteration.candidate is None else labels[iteration.candidate],
        "decision": iteration.decision,
    }
    columns: dict[str, list[Any]] = {name: [value] * len(vertices) for name, value in constants.items()}
    columns |= {
        "vertex": labels[:-1],
        "distance": iteration.distance.tolist(),
        "order": places(iteration.order).tolist(),
        "parent": [labels[p] for p in iteration.parent.tolist()],
    }
    if iteration.partitions and iteration.bounds and iteration.shortcuts:
        anchors, kept = iteration.partitions.anchor.tolist(), [iteration.shortcuts[v] for v in vertices]
        columns |= {
            "tree_bound": iteration.bounds.tree.tolist(),
            "member": [anchors[v] == v for v in vertices],
            "anchor": [labels[a] for a in anchors],
            "dense_bound": iteration.bounds.dense.tolist(),
            "shortcuts": [[(labels[s], labels[t]) for s, t, _ in row] for row in kept],
            "effects": [[effect for _, _, effect in row] for row in kept],
            "shortcut_bound": iteration.bounds.shortcut.tolist(),
        }
    return columns
