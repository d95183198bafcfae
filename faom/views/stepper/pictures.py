"""The arrays that a run's frames are painted over: a tree and its colours for each iteration."""

from collections.abc import Sequence

from faom.arrays import Bytes, Floats, Ints
from faom.views.picture.arrays import drawn_vertices
from faom.views.picture.colouring import Colouring, cost_scale, partition_groups, ratio_scales, value_scale
from faom.views.stepper.scene import Scene, returned_at
from faom.views.stepper.shortcut_frames import SHORTCUTS_DRAWN

VERTICES_SENT = 1_500_000  # summed over the trees that the browser holds at one time
FEWEST_SENT = 4  # trees


def sent_iterations(count: int, n: int, index: int) -> range:
    """The iterations whose trees go to the browser while it shows `index`: all, or a window around it."""
    room = max(FEWEST_SENT, VERTICES_SENT // n)
    if count <= room:
        return range(count)
    first = min(max(index - index % (room - 2) - 1, 0), count - room)
    return range(first, first + room)


def sent_scenes(scenes: Sequence[Scene], fine: bool, index: int | None = None) -> list[Scene]:
    """The scenes whose trees the browser needs: while it shows `index`, or else for the whole run.

    A run with a budget is drawn over its first tree and that of its answer, except in fine steps.
    """
    trace, count = scenes[0].trace, len(scenes)
    wanted = set(range(count) if index is None else sent_iterations(count, scenes[0].graph.n, index))
    if trace.trees:
        wanted = {0, returned_at(trace), *(wanted if fine else ())}
    return [scenes[place] for place in sorted(wanted)]


def run_drawn(scenes: Sequence[Scene], wanted: Sequence[int]) -> Ints | None:
    """`drawn_vertices` for a run, with those that its frames point at and the `wanted` ones."""
    pointed = [*wanted, *(iteration.v0 for iteration in scenes[0].trace.iterations)]
    for scene in scenes:
        if scene.iteration.bounds:
            pointed += scene.by_bound
            for v in (scene.iteration.candidate, scene.subject, *wanted):
                if v is not None:
                    pointed += [
                        v,
                        *(end for s, t, _ in scene.shortcuts[v][:SHORTCUTS_DRAWN] for end in (s, t)),
                    ]
    return drawn_vertices(scenes[0].graph, [scene.iteration for scene in scenes], pointed)


def scene_colouring(scene: Scene, colours: Bytes, costs: Floats | None, drawn: Ints | None) -> Colouring:
    """`colours` are the anchors'. The scales that need every exact cost are there only if those are given."""
    scales = {} if costs is None else {"cost": cost_scale(costs, drawn)}
    if scene.iteration.bounds is None:
        return Colouring(None, scales)
    scales["bound"] = value_scale("shortcut bound", scene.bounds.shortcut, drawn)
    scales |= {} if costs is None else ratio_scales(scene.bounds, costs, drawn)
    return Colouring(partition_groups(scene.iteration, colours, drawn), scales)
