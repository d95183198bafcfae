"""How each role looks, and what the legend calls it. Roles differ in shape or line as well as colour.

"ink" and "paper" are the theme's text and background colours. A later mark on a vertex overrides only
the properties that it names.
"""

from typing import Any

from faom.views.palette import COLOURS

_TREE, _DENSE, _SHORTCUT = COLOURS["tree"], COLOURS["dense"], COLOURS["shortcut"]

STROKES: dict[str, dict[str, Any]] = {
    "edge": {"legend": "edge", "colour": "ink", "alpha": 0.5, "width": 1.7},
    "faint": {"legend": "unused edge", "colour": "ink", "alpha": 0.25, "width": 1.3},
    "territory": {"legend": "partition", "alpha": 0.3, "band": True},
    "tree": {"legend": "tree edge", "colour": _TREE, "width": 3},
    "stretch": {"legend": "tree path, shortened", "colour": _TREE, "width": 3, "dash": [0.1, 2]},
    "added": {"legend": "added edge", "colour": _DENSE, "width": 3.5, "dash": [4, 1.8, 0.1, 1.8]},
    "shortcut": {"legend": "shortcut", "colour": _SHORTCUT, "width": 4, "dash": [2, 2], "arrow": True},
    "declined": {"legend": "edge not kept", "colour": "ink", "width": 2.5, "dash": [0.1, 2.5], "cross": True},
    "old": {"legend": "old route", "colour": "ink", "alpha": 0.42, "width": 13},
    "new": {"legend": "new route", "colour": _SHORTCUT, "alpha": 0.75, "width": 6.5},
    "true": {"legend": "true shortest path", "colour": _DENSE, "width": 5, "arrow": True},
    "active": {"legend": "this step", "colour": COLOURS["v0"], "width": 5, "arrow": True},
    "choice": {"legend": "edge on offer", "colour": COLOURS["candidate"], "width": 4, "arrow": True},
    "chosen": {"legend": "being edited", "colour": COLOURS["candidate"], "alpha": 0.6, "width": 9},
    "move": {
        "legend": "the search's path",
        "colour": COLOURS["candidate"],
        "width": 3,
        "arrow": True,
        "bend": 0.2,
    },
}

MARKS: dict[str, dict[str, Any]] = {
    "group": {},
    "dim": {"alpha": 0.3},
    "lit": {"alpha": 1},
    "visited": {"rank": 2},
    "reached": {"legend": "reached", "alpha": 1, "fill": "paper"},
    "done": {"legend": "done", "alpha": 1, "fill": "#8CC3EC"},
    "member": {"legend": "k-nearest set", "shape": "square", "fill": "#5CCBAA", "alpha": 1},
    "anchor": {"legend": "anchor", "shape": "square"},
    "current": {"legend": "current vertex", "shape": "diamond", "fill": COLOURS["v0"], "alpha": 1, "rank": 2},
    "candidate": {"legend": "candidate", "shape": "hexagon", "fill": COLOURS["candidate"], "rank": 2},
    "found": {"legend": "found by FAOM", "ring": COLOURS["v0"], "fill": COLOURS["v0"], "rank": 2},
    "median": {"legend": "true 1-median", "shape": "star", "fill": COLOURS["median"], "rank": 2},
    "focus": {"legend": "vertex in focus", "ring": "ink", "alpha": 1, "rank": 3},
    "gainer": {"legend": "gets nearer", "shape": "pentagon", "fill": "#F4A261", "alpha": 1, "rank": 1},
    "turning": {"legend": "v_op, where the gain ends", "ring": _SHORTCUT, "rank": 2},
    "missed": {"legend": "distance overstated", "shape": "pentagon", "fill": "#5CCBAA", "alpha": 1},
    "choice": {"legend": "click to answer", "ring": COLOURS["candidate"], "alpha": 1, "rank": 3},
    "chosen": {"legend": "being edited", "ring": COLOURS["candidate"], "alpha": 1, "rank": 3},
    "loose": {"legend": "cut off, not solved", "fill": "paper", "dash": [3, 3]},
}
