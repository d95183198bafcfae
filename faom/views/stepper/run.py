"""A whole run as plain data for the player."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from faom.algorithm.records import Trace
from faom.algorithm.rules import rule_title
from faom.arrays import Ints
from faom.graph import Graph
from faom.parallel import Progress
from faom.text import number, number_at_most
from faom.views.stepper import (
    bound_frames,
    outcomes,
    phases,
    proof_frames,
    proof_questions,
    questions,
    shortcut_frames,
    typed_questions,
)
from faom.views.stepper.fine import fine_steps
from faom.views.stepper.frames import Frame, Question, pseudocode, titles
from faom.views.stepper.optimum import Optimum
from faom.views.stepper.result_frame import result
from faom.views.stepper.scene import Scene, returned_at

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
# What a rule with a budget has instead of "decision".
BUDGET_FRAMES: dict[str, Callable[[Scene], Frame]] = {
    "lower": proof_frames.lower_bound,
    "decision": proof_frames.ruling,
}


@dataclass(frozen=True)
class PhaseData:
    phase: str
    frame: Frame
    steps: list[Frame]  # the fine steps that lead up to `frame`
    fine_frame: Frame | None  # stands for `frame` among fine steps, which have yet to find its numbers
    fine_only: bool  # whether the player passes over it, unless it stops at fine steps


@dataclass(frozen=True)
class GapData:
    """The two values between which the least cost lies."""

    best: float
    lower: float
    best_text: str
    lower_text: str


@dataclass(frozen=True)
class SceneData:
    name: str  # of v0
    cost: float
    cost_text: str
    rejected: bool
    phases: list[PhaseData]
    gap: GapData | None  # under a rule with a budget
    heading: str  # of an iteration that is a single step


@dataclass(frozen=True)
class RunData:
    k: int
    titles: dict[str, str]
    pseudocode: dict[str, str]
    fine: bool  # whether the phases have their fine steps
    scenes: list[SceneData]
    result_iteration: int
    result: Frame
    ruled_out_at: Ints | None  # as in `Trace`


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
    final = scenes[returned_at(trace)]
    iterations = []
    for scene in scenes:
        if progress:
            progress(scene.index / len(scenes))
        iterations.append(_scene_data(scene, fine))
    lines, ending = pseudocode(trace.rule), result(final, optimum)
    return RunData(
        trace.k, titles(trace.rule), lines, fine, iterations, final.index, ending, trace.ruled_out_at
    )


def _scene_data(scene: Scene, fine: bool) -> SceneData:
    """Under a rule with a budget, each tree after the first is one step, or in fine steps its phases."""
    trace, iteration, standing = scene.trace, scene.iteration, scene.iteration.standing
    rejected, brief = iteration.decision == "rejected", bool(standing and scene.index)
    frames = {"current": outcomes.rejected(scene)} if rejected else _frames(scene, whole=fine or not brief)
    steps = fine_steps(scene) if fine and not rejected and not brief else {}
    fine_frames = {"current": phases.opening(scene)} if steps else {}
    phase_data = [
        PhaseData(phase, frame, steps.get(phase, []), fine_frames.get(phase), brief and phase != "decision")
        for phase, frame in frames.items()
    ]
    gap, heading = None, ""
    if standing:
        best, lower = standing.best_cost, standing.lower_bound
        bound = number(best) if lower == best else number_at_most(lower)
        gap = GapData(best, lower, f"best cost {number(best)}", f"lower bound {bound}")
        heading = f"Tree {scene.index + 1} of {rule_title(trace.rule)}"
    return SceneData(
        scene.name(scene.v0), iteration.cost, number(iteration.cost), rejected, phase_data, gap, heading
    )


def _frames(scene: Scene, *, whole: bool) -> dict[str, Frame]:
    """The phases that have something to show, with their questions. Unless `whole`, only the decision."""
    makers, asks = FRAMES, QUESTIONS
    if scene.iteration.standing:
        makers = {
            phase: make for phase, make in FRAMES.items() if whole and phase != "decision"
        } | BUDGET_FRAMES
        asks = ({} if scene.index else QUESTIONS) | {"decision": proof_questions.next_root}
    empty = {
        "outward": scene.trace.k == scene.graph.n,
        "routes": whole and not scene.shortcuts.count[scene.subject],
        "lower": scene.index > 0,
    }
    frames = {phase: make(scene) for phase, make in makers.items() if not empty.get(phase)}
    for phase in frames.keys() & asks.keys():
        frames[phase].question = asks[phase](scene)
    return frames
