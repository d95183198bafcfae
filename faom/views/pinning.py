"""Keeping the picture still while a table changes the graph. The canvas does this for its own edits."""

from dataclasses import replace

import numpy as np

from faom.views.layout import force_layout, room_for, spread
from faom.views.picture.placement import layout_name
from faom.workspace.edits import drawing_of
from faom.workspace.model import Workspace


def pinned(before: Workspace, after: Workspace) -> Workspace:
    """`after`, with old vertices where the force layout had them, and new ones beside a neighbour."""
    graph, old, new = before.graph, drawing_of(before), drawing_of(after)
    same_shape = len(old.names) == len(new.names) and np.array_equal(old.ends, new.ends)
    if same_shape or graph.positions is not None or layout_name(before) != "force":
        return after
    laid_out = dict(zip(graph.names, force_layout(graph.n, *graph.edges()[:2]).tolist(), strict=True))
    known = {**laid_out, **after.positions}
    places = {name: known[name] for name in new.names if name in known}
    fixed = len(places)
    for u, v, _ in new.edges():
        if (u in places) != (v in places):
            places[u] = places[v] = places[u if u in places else v]
    places |= {name: (0.5, 0.5) for name in new.names if name not in places}
    n = len(places)
    points = spread(np.array(list(places.values()), float), room_for(n), fixed)
    return replace(
        after, positions={name: (x, y) for name, (x, y) in zip(places, points.tolist(), strict=True)}
    )
