"""A whole run as plain data for the player."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from faom.algorithm.records import Trace
from faom.algorithm.ties import equal
from faom.arrays import Floats
from faom.baselines.exact import Median
from faom.graph import Graph
from faom.parallel import Progress
from faom.text import number
from faom.views.palette import COLOURS, GROUPS
from faom.views.stepper import outcomes, phases
from faom.views.stepper.backgrounds import backgrounds
from faom.views.stepper.extent import left_out, part_of
from faom.views.stepper.fine import fine_steps
from faom.views.stepper.frames import PSEUDOCODE, TITLES, Frame
from faom.views.stepper.questions import QUESTIONS
from faom.views.stepper.roles import MARKS, STROKES
from faom.views.stepper.scene import Scene

FRAMES = {
    "current": phases.current,
    "tree": phases.tree,
    "nearest": phases.nearest,
    "partitions": phases.partitions,
    "shortcuts": phases.shortcuts,
    "bounds": phases.bounds,
    "decision": outcomes.decision,
}


@dataclass(frozen=True)
class Optimum:
    """The least cost, and the vertices known to have it."""

    cost: float
    vertices: tuple[int, ...]


def optimum_of(graph: Graph, median: Median | None, costs: Floats | None) -> Optimum | None:
    if median is None:
        return None
    tied = [] if costs is None else np.flatnonzero(equal(costs, median.cost)).tolist()
    return Optimum(median.cost, tuple(dict.fromkeys([graph.index(median.vertex), *tied])))


def last_kept(trace: Trace) -> int:
    """The iteration at the vertex that the run returns."""
    return len(trace.iterations) - 1 - (trace.iterations[-1].decision == "rejected")


def scenes_of(
    graph: Graph, trace: Trace, whole: bool, vertex: int | None = None, optimum: Optimum | None = None
) -> list[Scene]:
    """A scene for each iteration, which draws `vertex` and, at the end, the 1-median."""
    costs = np.full(graph.n, np.nan)
    for iteration in trace.iterations:
        costs[iteration.v0] = iteration.cost
    scenes = []
    for index in range(len(trace.iterations)):
        shown = (
            np.ones(graph.n, bool)
            if whole
            else part_of(graph, trace, index, [] if vertex is None else [vertex])
        )
        if optimum and index == last_kept(trace):
            shown[optimum.vertices[0]] = True
        scenes.append(Scene(graph, trace, index, shown, costs))
    return scenes


def run_data(
    scenes: Sequence[Scene], optimum: Optimum | None, fine: bool, progress: Progress | None = None
) -> dict[str, Any]:
    graph, trace = scenes[0].graph, scenes[0].trace
    final = scenes[last_kept(trace)]
    ending = outcomes.result(final, optimum.vertices if optimum else (), optimum.cost if optimum else None)
    iterations = []
    for scene in scenes:
        if progress:
            progress(scene.index / len(scenes))
        iterations.append(_iteration(scene, fine))
    return {
        "style": {"strokes": STROKES, "marks": MARKS, "colours": COLOURS, "groups": GROUPS},
        "titles": TITLES,
        "pseudocode": PSEUDOCODE,
        "fine": fine,
        "lengthsMatter": bool((graph.lengths != 1).any()),
        "vertices": _vertices(graph, ever_drawn(scenes)),
        "iterations": iterations,
        "result": {"iteration": final.index, "frame": ending},
    }


def ever_drawn(scenes: Sequence[Scene]) -> list[int]:
    return sorted({v for scene in scenes for v in scene.drawn})


def _vertices(graph: Graph, drawn: list[int]) -> dict[int, dict[str, Any]]:
    weights = graph.weights[drawn]
    sizes = np.sqrt(weights / weights.max()) if np.ptp(weights) else np.full(len(drawn), 0.7)
    return {
        v: {"name": str(graph.labels[v]), "weight": number(weight), "size": round(size, 2)}
        for v, weight, size in zip(drawn, weights.tolist(), sizes.tolist(), strict=True)
    }


def _iteration(scene: Scene, fine: bool) -> dict[str, Any]:
    rejected = scene.iteration.decision == "rejected"
    frames: dict[str, Frame] = {"current": outcomes.rejected(scene)} if rejected else _frames(scene)
    steps = fine_steps(scene) if fine and not rejected else {}
    return {
        "name": scene.name(scene.v0),
        "cost": scene.iteration.cost,
        "costText": number(scene.iteration.cost),
        "rejected": rejected,
        "drawn": scene.drawn,
        "edges": [(u, v, number(length)) for u, v, length in scene.edges],
        "leftOut": left_out(scene),
        "backgrounds": backgrounds(scene),
        "phases": [
            {"phase": phase, "frame": frame, "steps": steps.get(phase, [])} for phase, frame in frames.items()
        ],
    }


def _frames(scene: Scene) -> dict[str, Frame]:
    frames = {phase: make(scene) for phase, make in FRAMES.items()}
    for phase, ask in QUESTIONS.items():
        frames[phase].question = ask(scene)
    return frames
