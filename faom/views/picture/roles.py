"""How each role looks, and what the legend calls it. Roles differ in shape or line as well as colour.

"text" and "page" are the theme's two colours. A later mark on a vertex overrides only the properties that
it names.
"""

from dataclasses import dataclass
from typing import TypedDict

from faom.views.palette import COLOURS, GROUPS, SCALE_ON_DARK, SCALE_ON_LIGHT


class StrokeLook(TypedDict, total=False):
    legend: str
    colour: str
    alpha: float
    width: float
    dash: list[float]  # in widths
    band: bool  # wide enough to hold the markers
    arrow: bool
    cross: bool
    bend: float


class MarkLook(TypedDict, total=False):
    legend: str
    shape: str
    fill: str
    ring: str
    alpha: float
    dash: list[float]
    priority: int  # Higher is painted on top and labelled first. From 2 up, it is large at any zoom.


@dataclass(frozen=True)
class Background:
    """What lies under a picture. Each layer implies those before it, and the canvas fits it to the graph."""

    edges: str = "faint"  # the role of the graph's edges
    tree: bool = False
    members: bool = False
    partitions: bool = False
    scale: str | None = None  # the colour scale that a large graph's vertices show
    small_scale: bool = False  # whether a small graph's vertices show it too
    rings: bool = False  # whether a radial layout shows circles of equal distance


@dataclass(frozen=True)
class Style:
    strokes: dict[str, StrokeLook]
    marks: dict[str, MarkLook]
    backgrounds: dict[str, Background]
    colours: dict[str, str]
    groups: list[str]
    scale_on_light: list[str]
    scale_on_dark: list[str]


MEDIANS_MARKED = 40  # the most tied 1-medians that get a star

_TREE, _DENSE, _SHORTCUT, _V0 = (COLOURS[name] for name in ("tree", "dense", "shortcut", "v0"))
_CANDIDATE = COLOURS["candidate"]

STROKES: dict[str, StrokeLook] = {
    "edge": {"legend": "edge", "colour": "text", "alpha": 0.5, "width": 1.7},
    "faint": {"legend": "unused edge", "colour": "text", "alpha": 0.25, "width": 1.3},
    "partition": {"legend": "partition", "alpha": 0.3, "band": True},
    "nearer": {"legend": "gets nearer", "colour": "#F4A261", "alpha": 0.5, "band": True},
    "farther": {"legend": "gets farther", "colour": "#8E78D8", "alpha": 0.2, "band": True},
    "tree": {"legend": "tree edge", "colour": _TREE, "width": 3},
    "added": {"legend": "added edge", "colour": _DENSE, "width": 3.5, "dash": [4, 1.8, 0.1, 1.8]},
    "shortcut": {"legend": "shortcut", "colour": _SHORTCUT, "width": 4, "dash": [2, 2], "arrow": True},
    "declined": {
        "legend": "edge not kept",
        "colour": "text",
        "width": 2.5,
        "dash": [0.1, 2.5],
        "cross": True,
    },
    "old": {"legend": "old route", "colour": "text", "alpha": 0.42, "width": 13},
    "new": {"legend": "new route", "colour": _SHORTCUT, "alpha": 0.75, "width": 6.5},
    "true": {"legend": "true shortest path", "colour": _DENSE, "width": 5, "arrow": True},
    "active": {"legend": "this step", "colour": _V0, "width": 5, "arrow": True},
    "choice": {"legend": "edge on offer", "colour": _CANDIDATE, "width": 4, "arrow": True},
    "chosen": {"legend": "being edited", "colour": _CANDIDATE, "alpha": 0.6, "width": 9},
    "submitted": {"legend": "in your table", "colour": _CANDIDATE, "width": 3, "arrow": True, "bend": -0.2},
    "move": {"legend": "the search's path", "colour": _CANDIDATE, "width": 3, "arrow": True, "bend": 0.2},
}

MARKS: dict[str, MarkLook] = {
    "lit": {"alpha": 1, "priority": 1},
    "selected": {"alpha": 1},
    "visited": {"priority": 2},
    "reached": {"legend": "reached", "alpha": 1, "fill": "page"},
    "done": {"legend": "settled", "alpha": 1, "fill": "#8CC3EC"},
    "member": {"legend": "k-nearest set", "shape": "square", "fill": "#5CCBAA", "alpha": 1},
    "member_on_scale": {"legend": "k-nearest set", "shape": "square"},
    "anchor": {"legend": "anchor", "shape": "square"},
    "current": {"legend": "current vertex", "shape": "diamond", "fill": _V0, "alpha": 1, "priority": 2},
    "start": {"legend": "start", "shape": "diamond", "fill": _V0, "alpha": 1, "priority": 2},
    "candidate": {"legend": "candidate", "shape": "hexagon", "fill": _CANDIDATE, "alpha": 1, "priority": 2},
    "found": {"legend": "found by the search", "ring": _V0, "alpha": 1, "priority": 2},
    "left": {"legend": "left to try", "fill": "#56B4E9", "alpha": 1},
    "ruled_out": {"legend": "ruled out", "alpha": 0.3},
    "tried": {"legend": "tried", "shape": "square", "fill": _V0, "alpha": 1, "priority": 1},
    "tried_on_scale": {"legend": "tried", "shape": "square", "priority": 1},
    "best": {"legend": "best so far", "ring": _DENSE, "alpha": 1, "priority": 3},
    "minimum": {"legend": "local minimum", "shape": "square", "alpha": 1, "priority": 2},
    "median": {
        "legend": "true 1-median",
        "shape": "star",
        "fill": COLOURS["median"],
        "alpha": 1,
        "priority": 2,
    },
    "focus": {"legend": "vertex in focus", "ring": "text", "alpha": 1, "priority": 3},
    "gainer": {"legend": "gets nearer", "shape": "pentagon", "fill": "#F4A261", "alpha": 1},
    "nearer": {"legend": "gets nearer (the faded rest gets farther)", "fill": "#F4A261", "alpha": 1},
    "v_op": {"legend": "v_op, the last to gain", "ring": _SHORTCUT, "priority": 2},
    "missed": {"legend": "distance overstated", "shape": "pentagon", "fill": "#5CCBAA", "alpha": 1},
    "choice": {"legend": "click to answer", "ring": _CANDIDATE, "alpha": 1, "priority": 3},
    "chosen": {"legend": "being edited", "ring": _CANDIDATE, "alpha": 1, "priority": 3},
    "cut_off": {"legend": "cut off, not solved", "fill": "page", "dash": [3, 3], "priority": 1},
}

BACKGROUNDS = {
    "overview": Background("edge", rings=True),
    "graph": Background("edge"),
    "costs": Background("edge", scale="cost", small_scale=True),
    "distances": Background("edge", rings=True),
    "bare": Background(rings=True),
    "tree": Background(tree=True, rings=True),
    "dense": Background(tree=True, members=True),
    "partitions": Background(tree=True, members=True, partitions=True),
    "bounds": Background(tree=True, members=True, scale="bound"),
    "crowded bounds": Background(tree=True, scale="bound"),
}

STYLE = Style(STROKES, MARKS, BACKGROUNDS, COLOURS, list(GROUPS), SCALE_ON_LIGHT, SCALE_ON_DARK)
