"""From the workspace to what the player shows, with each step cached and the slow ones stoppable."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from hashlib import blake2b
from typing import Any

import numpy as np

from faom.algorithm import search
from faom.algorithm.records import Trace
from faom.arrays import Floats
from faom.baselines.exact import costs_of, seconds_for_costs
from faom.frontend.bundle import to_json
from faom.parallel import Progress
from faom.ui import cache
from faom.ui.progress import with_progress
from faom.ui.results import QUICK_ESTIMATE_SECONDS, known_costs, known_median, request_median
from faom.ui.session import session
from faom.views.stepper import placement
from faom.views.stepper.explanation import explanations
from faom.views.stepper.extent import draws_whole
from faom.views.stepper.run import Optimum, ever_drawn, optimum_of, run_data, scenes_of
from faom.views.stepper.scene import Scene
from faom.workspace.model import Workspace

MEDIAN_UNASKED_UP_TO = 250_000  # edges; reaching the end of a run then starts the exact search
EXPLAIN_AHEAD_UP_TO = 2000  # vertices; a larger graph explains only the iteration on screen


@dataclass(frozen=True)
class ViewModel:
    workspace: Workspace
    trace: Trace
    optimum: Optimum | None
    costs: Floats | None  # exact, and NaN where not known

    @property
    def whole(self) -> bool:
        return draws_whole(self.workspace.graph, self.workspace.extent)

    @property
    def layout(self) -> str:
        offered = placement.layouts_for(self.workspace.graph)
        return self.workspace.layout if self.workspace.layout in offered else offered[0]

    @property
    def index(self) -> int:
        """The iteration at the cursor."""
        return min(self.workspace.cursor.iteration, len(self.trace.iterations) - 1)

    @property
    def drawn_key(self) -> tuple[Hashable, ...]:
        """What decides which vertices are drawn."""
        extras = () if self.whole else (self.workspace.cursor.vertex, self.optimum)
        return (*_run_key(self.workspace), self.whole, *extras)

    def scenes(self) -> list[Scene]:
        graph, vertex = self.workspace.graph, self.workspace.cursor.vertex
        scenes = session().scenes.get_or_compute(
            self.drawn_key, lambda: scenes_of(graph, self.trace, self.whole, vertex, self.optimum)
        )
        return scenes if self.costs is None else [replace(scene, costs=self.costs) for scene in scenes]


def _run_key(workspace: Workspace) -> tuple[Hashable, ...]:
    return workspace.graph.fingerprint, min(workspace.k, workspace.graph.n), workspace.start, workspace.rule


def request_exact_answers(answer: str, workspace: Workspace) -> None:
    """Note that the visitor wants slow exact answers, "costs" or "median", for this run."""
    session().exact_requests[answer] = _run_key(workspace)


def _is_requested(answer: str, workspace: Workspace) -> bool:
    return session().exact_requests.get(answer) == _run_key(workspace)


def view_model_of(workspace: Workspace) -> ViewModel | None:
    """The workspace's run and what is known of the exact answers; None if the visitor stopped the run."""
    graph, key = workspace.graph, (*_run_key(workspace), "trace")

    def run(progress: Progress) -> Trace:
        start = graph.labels[workspace.start]
        return cache.put(key, search.trace(graph, workspace.k, start, rule=workspace.rule, progress=progress))

    trace = session().trace.get_or_compute(
        key, lambda: cache.get(key) or with_progress("Running FAOM", key, run)
    )
    if trace is None:
        return None
    costs = known_costs(graph)
    at_end = workspace.cursor.phase == "result" and graph.m <= MEDIAN_UNASKED_UP_TO
    median = (
        request_median(graph, ask=False)
        if at_end or _is_requested("median", workspace)
        else known_median(graph)
    )
    model = ViewModel(workspace, trace, optimum_of(graph, median, costs), costs)
    return model if costs is not None else replace(model, costs=_drawn_costs(model))


def _drawn_costs(model: ViewModel) -> Floats:
    """The exact costs found so far, with those of the drawn vertices if they are quick or asked for."""
    graph, scenes = model.workspace.graph, model.scenes()
    key = graph.fingerprint, "some costs"
    costs = np.fmax(scenes[0].costs, cache.get_or_compute(key, lambda: np.full(graph.n, np.nan)))
    missing = np.array([v for v in ever_drawn(scenes) if np.isnan(costs[v])], np.int32)
    quick = seconds_for_costs(graph, len(missing)) <= QUICK_ESTIMATE_SECONDS
    if len(missing) and (quick or _is_requested("costs", model.workspace)):
        found = with_progress(
            "Computing exact costs",
            (*_run_key(model.workspace), "drawn costs"),
            lambda progress: costs_of(graph, missing, progress=progress),
        )
        if found is not None:
            costs[missing] = found
            cache.put(key, costs)
    return costs


def payloads(model: ViewModel) -> dict[str, tuple[str, str]] | None:
    """The player's data in three parts, each an id and JSON; None if the visitor stopped the drawing."""
    return with_progress(
        "Drawing the run", (*model.drawn_key, "drawing"), lambda progress: _payloads(model, progress)
    )


def _payloads(model: ViewModel, progress: Progress) -> dict[str, tuple[str, str]]:
    workspace, scenes = model.workspace, model.scenes()
    known = int(np.isfinite(scenes[0].costs[np.any([scene.shown for scene in scenes], axis=0)]).sum())
    explained = scenes if workspace.graph.n <= EXPLAIN_AHEAD_UP_TO else [scenes[model.index]]
    vertex = workspace.cursor.vertex
    return {
        "run": _payload(
            (*model.drawn_key, "run", model.optimum, known, workspace.fine),
            lambda: run_data(scenes, model.optimum, workspace.fine, progress),
        ),
        "layouts": _payload(
            (*model.drawn_key, "layout", model.layout), lambda: {model.layout: _places(model, scenes)}
        ),
        "explanations": _payload(
            (*model.drawn_key, "explanations", known, vertex, explained[0].index),
            lambda: {} if vertex is None else explanations(explained, vertex),
        ),
    }


def _payload(key: Hashable, make: Callable[[], Any]) -> tuple[str, str]:
    """The id is a digest of the content, so the player can tell when nothing has changed."""

    def pack() -> tuple[str, str]:
        text = to_json(make())
        return blake2b(text.encode(), digest_size=8).hexdigest(), text

    return cache.get_or_compute(key, pack)


def _places(model: ViewModel, scenes: list[Scene]) -> dict[str, Any]:
    if model.layout != "force":
        return placement.tree_places(scenes) if model.layout == "tree" else placement.own_places(scenes)
    graph = model.workspace.graph
    key = (graph.fingerprint,) if model.whole else _run_key(model.workspace)
    fixed = cache.get_or_compute(
        (*key, "force"), lambda: placement.force_points(scenes_of(graph, model.trace, model.whole))
    )
    return placement.force_places(scenes, fixed)
