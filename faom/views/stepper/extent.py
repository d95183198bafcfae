"""How much of a graph to draw, and which part of a large one."""

from collections.abc import Iterable, Sequence
from itertools import islice

import numpy as np

from faom.algorithm.records import Iteration, Trace
from faom.arrays import Flags
from faom.graph import Graph
from faom.text import counted
from faom.views.stepper.scene import Scene, ancestors, featured

MOST_VERTICES, MOST_EDGES = 2000, 8000  # that can be drawn whole on request
MEMBERS_DRAWN = 64
SHORTCUTS_DRAWN = 8
FEWEST_DRAWN = 24
SHORT_PATH = 3  # a tree path with no more vertices than this in between is drawn in full


def can_draw_whole(graph: Graph) -> bool:
    return graph.n <= MOST_VERTICES and graph.m <= MOST_EDGES


def draws_whole(graph: Graph, extent: str) -> bool:
    """Unasked, a graph is drawn whole only where that is unlikely to be a hairball."""
    if extent != "auto":
        return extent == "whole" and can_draw_whole(graph)
    flat = graph.m <= 1.5 * graph.n or (graph.positions is not None and graph.m <= 5 * graph.n)
    return graph.n <= 40 or (graph.n <= 150 and graph.m <= 600) or (graph.n <= 600 and flat)


def part_of(graph: Graph, trace: Trace, index: int, wanted: Sequence[int] = ()) -> Flags:
    """The vertices that tell one iteration's story, and the `wanted` ones with their shortcuts."""
    iteration = trace.iterations[index]
    shown = np.zeros(graph.n, bool)
    shown[[earlier.v0 for earlier in trace.iterations[: index + 1]]] = True
    if iteration.partitions is None:
        shown[iteration.order[:FEWEST_DRAWN]] = True
    else:
        members = iteration.partitions.members
        weight = iteration.partitions.weight
        shown[members[np.argsort(-weight[members], kind="stable")[:MEMBERS_DRAWN]]] = True
        if len(members) < FEWEST_DRAWN:
            shown[np.argsort(-weight, kind="stable")[:FEWEST_DRAWN]] = True
    for v in (iteration.candidate, featured(graph, iteration), *wanted):
        if v is not None:
            for end in _with_shortcuts(iteration, int(v)):
                _reveal(shown, iteration, end)
    return shown


def _with_shortcuts(iteration: Iteration, v: int) -> Iterable[int]:
    yield v
    if iteration.shortcuts is not None:
        for s, t, _ in iteration.shortcuts[v][:SHORTCUTS_DRAWN]:
            yield from (s, t)


def _reveal(shown: Flags, iteration: Iteration, v: int) -> None:
    """Show v and its anchor, and the vertices between them if they are few."""
    top = iteration.v0 if iteration.partitions is None else int(iteration.partitions.anchor[v])
    shown[[v, top]] = True
    path = list(islice(ancestors(iteration, v), SHORT_PATH + 1))
    if top in path:
        shown[path[: path.index(top)]] = True


def left_out(scene: Scene) -> str:
    """What the picture of an iteration leaves out."""
    if scene.whole:
        return ""
    graph = scene.graph
    drawn = f"Solved whole, drawn in part: {len(scene.drawn):,} of {counted(graph.n, 'vertex')}"
    drawn += f" and {len(scene.edges):,} of {counted(graph.m, 'edge')}"
    if scene.iteration.partitions is None:
        return f"{drawn}."
    members = scene.partitions.members
    if not scene.shown[members].all():
        drawn += (
            f", with {scene.shown[members].sum():,} of the {len(members):,} members, heaviest partitions "
            "first"
        )
    return f"{drawn}."
