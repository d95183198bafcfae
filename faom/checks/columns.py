"""The columns of a submitted table, and our own values for them."""

import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from faom.algorithm.records import Iteration
from faom.graph import Graph

if TYPE_CHECKING:
    import pandas as pd

Kind = Literal["number", "place", "vertex", "flag", "edges", "numbers", "word"]


@dataclass(frozen=True)
class Column:
    noun: str
    phase: str
    kind: Kind
    description: str
    aliases: tuple[str, ...] = ()


# Each depends only on those above it.
COLUMNS = {
    "distance": Column(
        "distance", "tree", "number", "The distance from the root, where the search stands", ("dist",)
    ),
    "order": Column(
        "place in the settle order",
        "tree",
        "place",
        "When Dijkstra's algorithm settled it, counted from any number",
        ("settle_order", "settled"),
    ),
    "parent": Column(
        "parent", "tree", "vertex", "Its parent in the tree; blank for the root", ("pred", "predecessor")
    ),
    "tree_bound": Column("tree bound", "tree", "number", "Its cost in the tree", ("tree",)),
    "member": Column(
        "membership", "nearest", "flag", "1 in the k-nearest set, else 0", ("is_member", "nearest")
    ),
    "anchor": Column(
        "anchor", "partitions", "vertex", "Its nearest ancestor among the members", ("partition",)
    ),
    "dense_bound": Column("dense bound", "dense", "number", "Its cost in the dense graph", ("dense",)),
    "shortcuts": Column("shortcuts", "shortcuts", "edges", "The edges that it keeps, as s>t; s>t", ("kept",)),
    "effects": Column("effects", "shortcuts", "numbers", "Their effects, in the same order", ("effect",)),
    "shortcut_bound": Column(
        "shortcut bound", "shortcuts", "number", "The dense bound less those effects", ("shortcut", "bound")
    ),
}

# These have one value for a whole iteration.
RUN_COLUMNS = {
    "iteration": Column("iteration", "current", "number", "Which iteration the row belongs to", ("iter",)),
    "current": Column(
        "current vertex", "current", "vertex", "The root of the tree", ("v0", "root", "current_vertex")
    ),
    "cost": Column("cost", "current", "number", "The current vertex's exact cost"),
    "candidate": Column("candidate", "decision", "vertex", "The vertex proposed"),
    "decision": Column("decision", "decision", "word", "move, stop or rejected"),
}

# The Table tab writes these. They are compared if they are given, and never asked for.
EXTRA_COLUMNS = {
    "shortcut_count": Column("number of shortcuts", "shortcuts", "number", "How many have an effect"),
    "exact_cost": Column("exact cost", "bounds", "number", "Its cost in the whole graph", ("true_cost",)),
}

VERTEX_COLUMNS = COLUMNS | EXTRA_COLUMNS
ALL_COLUMNS = VERTEX_COLUMNS | RUN_COLUMNS
SHORTCUT_COLUMNS = [name for name, column in VERTEX_COLUMNS.items() if column.phase == "shortcuts"]


def player_phase(column: str) -> str:
    """Where the player shows a column. It gives the tree bound a phase of its own, after the tree."""
    return "tree-bound" if column == "tree_bound" else ALL_COLUMNS[column].phase


def our_values(iteration: Iteration) -> dict[str, list[Any]]:
    """Return {column: values by vertex number} for an iteration that has bounds."""
    partitions, bounds, shortcuts = iteration.partitions, iteration.bounds, iteration.shortcuts
    assert partitions and bounds and shortcuts
    vertices = np.arange(len(iteration.order))
    kept = [shortcuts[v] for v in vertices.tolist()]
    return {
        "distance": iteration.distance.tolist(),
        "order": np.argsort(iteration.order).tolist(),
        "parent": iteration.parent.tolist(),
        "tree_bound": bounds.tree.tolist(),
        "member": np.isin(vertices, partitions.members).tolist(),
        "anchor": partitions.anchor.tolist(),
        "dense_bound": bounds.dense.tolist(),
        "shortcuts": [[(s, t) for s, t, _ in row] for row in kept],
        "effects": [[effect for _, _, effect in row] for row in kept],
        "shortcut_bound": bounds.shortcut.tolist(),
        "shortcut_count": shortcuts.count.tolist(),
    }


def iteration_table(graph: Graph, iteration: Iteration) -> "pd.DataFrame":
    """Return an iteration that has bounds as a DataFrame, with a row for each vertex."""
    import pandas as pd

    values = our_values(iteration)
    columns = {
        name: [_cell(graph, column.kind, value) for value in values[name]] for name, column in COLUMNS.items()
    }
    return pd.DataFrame({"vertex": graph.names, **columns})


def _cell(graph: Graph, kind: Kind, value: Any) -> object:
    match kind:
        case "vertex":
            return graph.names[value] if value >= 0 else ""
        case "edges":
            return edges_as_text((graph.names[s], graph.names[t]) for s, t in value)
        case "numbers":
            return "; ".join(f"{effect:.15g}" for effect in value)
        case "flag":
            return int(value)
    return value


def edges_as_text(edges: Iterable[Iterable[object]]) -> str:
    """Write pairs of labels as `a>b; c>d`."""
    return "; ".join(">".join(_quoted(str(end)) for end in edge) for edge in edges)


def _quoted(name: str) -> str:
    return name if re.fullmatch(r"[\w.]+", name) else json.dumps(name, ensure_ascii=False)


def in_words(graph: Graph, kind: Kind, value: Any) -> str:
    """Format a value for a sentence. Numbers keep enough digits to tell two close ones apart."""
    match kind:
        case "vertex":
            return graph.names[value] if value >= 0 else "none"
        case "edges":
            return _joined([f"{graph.names[s]} → {graph.names[t]}" for s, t in value])
        case "numbers":
            return _joined([digits(effect) for effect in value])
        case "flag":
            return "in the k-nearest set" if value else "outside the k-nearest set"
        case "place":
            return f"number {value + 1:,}"
        case "word":
            return f"“{value}”"
    return digits(value)


def digits(value: Any) -> str:
    return f"{float(value):.11g}"


def _joined(items: Sequence[str]) -> str:
    return " and ".join(items) or "none"
