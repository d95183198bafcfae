"""What the first release's `step=ITERATION.shortcuts.N` opens.

That release had a fine step for the dense bound of each vertex that it drew, in settle order, and then one
for each drawn vertex with an edge to try, in reverse. It drew only part of a larger graph, so the choice of
that part is kept here. Never change these numbers.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from faom.views.stepper import fine
from faom.views.stepper.scene import Scene, ancestors, featured
from faom.workspace.model import SHORTCUT_STEPS, Cursor, Workspace

MOST_STEPS = 600  # of each kind
MEMBERS_DRAWN, SHORTCUTS_DRAWN, FEWEST_DRAWN = 64, 8, 24
SHORT_PATH = 3  # vertices between one that is drawn and its anchor; up to here they are drawn too


def updated_cursor(workspace: Workspace, scenes: Sequence[Scene], median: int | None) -> Cursor:
    """Today's cursor for the same content. `median` is the true 1-median, if that is known."""
    cursor = workspace.cursor
    if cursor.phase != "shortcuts" or cursor.substep is None:
        return cursor
    if not workspace.fine:
        return replace(cursor, substep=None)
    kept = [scene for scene in scenes if scene.iteration.bounds]
    scene = kept[min(cursor.iteration, len(kept) - 1)]
    drawn = _drawn(workspace, scene, median if scene is kept[-1] else None)
    dense = drawn[:MOST_STEPS]
    if cursor.substep < len(dense):
        v = dense[cursor.substep]
        phase = "dense" if scene.is_member(v) else "outward"
    else:
        trying = islice(filter(scene.explainer.weighed_edges, reversed(drawn)), MOST_STEPS)
        v, phase = next(islice(trying, cursor.substep - len(dense), None), -1), "shortcuts"
        if v < 0:
            return replace(cursor, substep=None)
    if scene.graph.n > fine.MOST_STEPS:  # Few vertices have fine steps, but any has this frame when selected.
        return Cursor(scene.index, phase, vertex=v)
    order = scene.iteration.order.tolist()
    if phase == "shortcuts":
        place = sum(bool(scene.explainer.weighed_edges(u)) for u in order[order.index(v) + 1 :])
        return replace(cursor, phase=SHORTCUT_STEPS, substep=place)
    return replace(cursor, phase=phase, substep=order.index(v) - len(scene.members) * (phase == "outward"))


def _was_drawn_whole(workspace: Workspace) -> bool:
    n, m = workspace.graph.n, workspace.graph.m
    if workspace.extent != "auto":
        return workspace.extent == "whole" and n <= 2000 and m <= 8000
    flat = m <= 1.5 * n or (workspace.graph.positions is not None and m <= 5 * n)
    return n <= 40 or (n <= 150 and m <= 600) or (n <= 600 and flat)


def _drawn(workspace: Workspace, scene: Scene, median: int | None) -> list[int]:
    """The vertices that were on screen, in settle order."""
    iteration, members, weight = scene.iteration, scene.partitions.members, scene.partitions.weight
    shown = np.full(scene.graph.n, _was_drawn_whole(workspace))
    shown[scene.path if median is None else [*scene.path, median]] = True
    shown[members[np.argsort(-weight[members], kind="stable")[:MEMBERS_DRAWN]]] = True
    if len(members) < FEWEST_DRAWN:
        shown[np.argsort(-weight, kind="stable")[:FEWEST_DRAWN]] = True
    for v in (iteration.candidate, featured(scene.graph, iteration), workspace.cursor.vertex):
        if v is None:
            continue
        for end in (v, *(u for s, t, _ in scene.shortcuts[v][:SHORTCUTS_DRAWN] for u in (s, t))):
            anchor, way = scene.anchor(end), list(islice(ancestors(iteration, end), SHORT_PATH + 1))
            shown[[end, anchor, *(way[: way.index(anchor)] if anchor in way else [])]] = True
    return iteration.order[shown[iteration.order]].tolist()
