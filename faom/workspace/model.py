"""Everything that one visitor has open, as one immutable value."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from faom.algorithm.records import Rule
from faom.algorithm.rules import DEFAULT_TREES
from faom.graph import Graph
from faom.workspace.drawing import Drawing

PHASES = (
    "current",
    "tree",
    "tree-bound",
    "nearest",
    "partitions",
    "dense",
    "outward",
    "routes",
    "shortcuts",
    "bounds",
    "lower",
    "decision",
    "result",
)
# A cursor's name for the fine steps of "shortcuts". Under that phase's own name they are numbered as in the
# first release: see views/stepper/released_steps.py.
SHORTCUT_STEPS = "effects"
TRACED_SIZE = 30_000_000  # vertices and edges, over all the trees of a budget. A trace keeps them all.
LAYOUTS = ("auto", "coordinates", "force", "tree", "radial")
EXTENTS = ("auto", "whole", "part")
COLOURS = ("auto", "tree", "dense", "shortcut", "cost")


@dataclass(frozen=True)
class Cursor:
    """A position in a run, counted from 0. If the run has no such step, the nearest one is shown."""

    iteration: int = 0
    phase: str = PHASES[0]
    substep: int | None = None  # a fine step within the phase, or None for the phase's last picture
    vertex: int | None = None  # the vertex being explained
    route: int | None = None  # which of its shortcuts, largest effect first


@dataclass(frozen=True)
class Workspace:
    """A graph, the settings of the run on it, how the run is viewed, and the undo history."""

    graph: Graph
    title: str
    k: int
    start: int  # a vertex number
    rule: Rule = "verify"
    trees: int = field(default=DEFAULT_TREES, kw_only=True)  # the budget, for a rule that has one
    recipe: Mapping[str, Any] | None = None  # how to make the graph again; None for a user's own
    cursor: Cursor = Cursor()
    fine: bool = False  # whether the player stops at fine steps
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
        """k, capped at n. The field keeps a larger k, because edits may add vertices."""
        return min(self.k, self.graph.n)

    @property
    def used_trees(self) -> int:
        """The budget. Above the default, it is capped at what a trace of this graph has room for."""
        return min(self.trees, max(DEFAULT_TREES, TRACED_SIZE // (self.graph.n + self.graph.m)))
