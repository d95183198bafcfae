"""A whole run as plain data for the player."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from faom.algorithm.records import Trace
from faom.algorithm.ties import equal
from faom.arrays import Floats
from faom.baselines.exact import Median
from faom.graph import Graph
from faom.parallel import Progress
from faom.text import number
from faom.views.stepper import bound_frames, outcomes, phases, questions, shortcut_frames, typed_questions
from faom.views.stepper.fine import fine_steps
from faom.views.stepper.frames import TITLES, Frame, Question, pseudocode
from faom.views.stepper.scene import Scene

FRAMES: dict[str, Callable[[Scene], Frame]] = {
    "current": phases.current,
    "tree": phases.tree,
    "tree-bound": bound_frames.tree_bound,
    "nearest": phases.nearest,
    "partitions": phases.partitions,
    "dense": bound_frames.dense,
    "outward": bound_frames.outward,
    "routes": shortcut_frames.routes,
    "shortcuts": shortcut_frames.shortcuts,
    "bounds": phases.bounds,
    "decision": outcomes.decision,
}
QUESTIONS: dict[str, Callable[[Scene], Question | None]] = {
    "current": typed_questions.cost,
    "tree-bound": typed_questions.tree_bound,
    "nearest": questions.who_joins,
    "partitions": questions.which_partition,
    "dense": typed_questions.member_bound,
    "outward": typed_questions.outward,
    "routes": typed_questions.effect,
    "shortcuts": questions.which_shortcut,
    "decision": questions.move_or_stop,
}


@dataclass(frozen=True)
class PhaseData:
    phase: str
    frame: Frame
    steps: list[Frame]  # the fine steps that lead up to `frame`
    fine_frame: Frame | None  # stands for `frame` among fine steps, which have yet to find its numbers


@dataclass(frozen=True)
class SceneData:
    name: str  # of v0
    cost: float
    cost_text: str
    rejected: bool
    phases: list[PhaseData]


@dataclass(frozen=True)
class RunData:
    k: int
    titles: dict[str, str]
    pseudocode: dict[str, str]
    fine: bool  # whether the phases have their fine steps
    scenes: list[SceneData]
    result_iteration: int
    result: Frame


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


def scenes_of(graph: Graph, trace: Trace) -> list[Scene]:
    """A scene for each iteration. They share one array of costs, which starts with those of the trace."""
    costs = np.full(graph.n, np.nan)
    for iteration in trace.iterations:
        costs[iteration.v0] = iteration.cost
    return [Scene(graph, trace, index, costs) for index in range(len(trace.iterations))]


def costed_vertices(scenes: Sequence[Scene]) -> list[int]:
    """The vertices whose exact costs the frames' tables show."""
    return sorted({v for scene in scenes if scene.iteration.bounds for v in scene.by_bound})


def run_data(
    scenes: Sequence[Scene], optimum: Optimum | None, fine: bool, progress: Progress | None = None
) -> RunData:
    trace = scenes[0].trace
    final = scenes[last_kept(trace)]
    ending = outcomes.result(final, optimum.vertices if optimum else (), optimum.cost if optimum else None)
    iterations = []
    for scene in scenes:
        if progress:
            progress(scene.index / len(scenes))
        iterations.append(_scene_data(scene, fine))
    return RunData(trace.k, TITLES, pseudocode(trace.rule), fine, iterations, final.index, ending)


def _scene_data(scene: Scene, fine: bool) -> SceneData:
    rejected, cost = scene.iteration.decision == "rejected", scene.iteration.cost
    frames: dict[str, Frame] = {"current": outcomes.rejected(scene)} if rejected else _frames(scene)
    steps = fine_steps(scene) if fine and not rejected else {}
    fine_frames = {"current": phases.opening(scene)} if steps else {}
    phase_data = [
        PhaseData(phase, frame, steps.get(phase, []), fine_frames.get(phase))
        for phase, frame in frames.items()
    ]
    return SceneData(scene.name(scene.v0), cost, number(cost), rejected, phase_data)


def _frames(scene: Scene) -> dict[str, Frame]:
    """The phases that have something to show, with their questions."""
    empty = {"outward": scene.trace.k == scene.graph.n, "routes": not scene.shortcuts.count[scene.subject]}
    frames = {phase: make(scene) for phase, make in FRAMES.items() if not empty.get(phase)}
    for phase in frames.keys() & QUESTIONS.keys():
        frames[phase].question = QUESTIONS[phase](scene)
    return frames
