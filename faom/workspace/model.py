"""Everything that one visitor has open, as one immutable value."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from faom.algorithm.records import Rule
from faom.graph import Graph
from faom.workspace.drawing import Drawing

PHASES = ("current", "tree", "nearest", "partitions", "shortcuts", "bounds", "decision", "result")
LAYOUTS = ("auto", "coordinates", "force", "tree", "radial")
EXTENTS = ("auto", "whole", "part")
COLOURS = ("auto", "tree", "dense", "shortcut", "cost")


@dataclass(frozen=True)
class Cursor:
    """A place in a run. One that the run does not have means the nearest one that it has."""

    iteration: int = 0
    phase: str = PHASES[0]
    substep: int | None = None  # a fine step on the way to the phase's finished picture
    vertex: int | None = None  # the vertex being explained
    route: int | None = None  # which of its shortcuts, largest effect first


@dataclass(frozen=True)
class Workspace:
    graph: Graph
    title: str
    k: int
    start: int  # a vertex number
    rule: Rule = "verify"
    recipe: Mapping[str, Any] | None = None  # how to make the graph again; None for a user's own
    cursor: Cursor = Cursor()
    fine: bool = False
    layout: str = LAYOUTS[0]
    extent: str = EXTENTS[0]
    colour: str = COLOURS[0]  # what the vertices' colour shows
    # Where the user put vertices, by name, in the unit square of the drawing (y downwards).
    positions: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    drawing: Drawing | None = None  # the graph as edited, with any parts cut off from `graph`
    past: tuple["Workspace", ...] = ()  # what undo returns to, latest last
    future: tuple["Workspace", ...] = ()  # what redo returns to, next last

    @property
    def used_k(self) -> int:
        """Any k from n up means n. The larger one is kept, since a drawing may grow into it."""
        return min(self.k, self.graph.n)
