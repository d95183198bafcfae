"""From the workspace to its run and the exact answers known so far. The slow steps can be stopped."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np

from faom.algorithm import search
from faom.algorithm.records import Trace
from faom.algorithm.rules import RULES
from faom.arrays import Floats
from faom.baselines.exact import costs_of, seconds_for_costs
from faom.parallel import Progress
from faom.ui import cache, state
from faom.ui.progress import with_progress
from faom.ui.results import (
    QUICK_ESTIMATE_SECONDS,
    known_costs,
    known_median,
    known_ranking,
    median_is_affordable,
    request_costs,
    request_ranking,
)
from faom.ui.session import session
from faom.views.stepper.optimum import TOP, Optimum, optimum_of
from faom.views.stepper.released_steps import updated_cursor
from faom.views.stepper.run import costed_vertices, scenes_of
from faom.views.stepper.scene import Scene
from faom.workspace.model import Workspace

MEDIAN_UNASKED_UP_TO = 250_000  # edges; reaching the end of a run then starts the exact search
COSTS_UNASKED_SECONDS = 2.0  # and finds every cost, to colour the graph, if the estimate is no longer


@dataclass(frozen=True)
class ViewModel:
    workspace: Workspace
    trace: Trace
    scenes: list[Scene]  # Their shared `costs` hold every exact cost known so far.
    optimum: Optimum | None
    costs: Floats | None  # every exact cost, once all are known

    @property
    def index(self) -> int:
        """The iteration at the cursor."""
        return min(self.workspace.cursor.iteration, len(self.trace.iterations) - 1)

    @property
    def key(self) -> tuple[Hashable, ...]:
        """What decides the run."""
        return _run_key(self.workspace)


def _run_key(workspace: Workspace) -> tuple[Hashable, ...]:
    trees = workspace.used_trees if RULES[workspace.rule].has_budget else None
    return workspace.graph.fingerprint, workspace.used_k, workspace.start, workspace.rule, trees


def request_exact_answers(answer: str, workspace: Workspace) -> None:
    """Note that the visitor wants slow exact answers, "costs" or "median", for this run."""
    session().exact_requests[answer] = _run_key(workspace)


def _is_requested(answer: str, workspace: Workspace) -> bool:
    return session().exact_requests.get(answer) == _run_key(workspace)


def view_model_of(workspace: Workspace) -> ViewModel | None:
    """The workspace's run and what is known of the exact answers; None if the visitor stopped the run."""
    graph, key = workspace.graph, (*_run_key(workspace), "trace")

    def run(progress: Progress) -> Trace:
        start, rule, trees = graph.labels[workspace.start], workspace.rule, workspace.used_trees
        return cache.put(
            key, search.trace(graph, workspace.k, start, rule=rule, trees=trees, progress=progress)
        )

    trace = session().trace.get_or_compute(
        key, lambda: cache.get(key) or with_progress("Running FAOM", key, run)
    )
    if trace is None:
        return None
    scenes = session().scenes.get_or_compute(key, lambda: scenes_of(graph, trace))
    at_end = workspace.cursor.phase == "result" and graph.m <= MEDIAN_UNASKED_UP_TO
    if workspace.colour != "auto" or (at_end and seconds_for_costs(graph, graph.n) <= COSTS_UNASKED_SECONDS):
        costs = request_costs(graph, ask=not median_is_affordable(graph))
    else:
        costs = known_costs(graph)
    best = None
    if costs is None:
        wanted = at_end or _is_requested("median", workspace)
        best = (request_ranking if wanted else known_ranking)(graph, TOP) or known_median(graph)
    optimum = optimum_of(graph, best, costs)
    cursor = updated_cursor(workspace, scenes, optimum.vertices[0] if optimum else None)
    if cursor != workspace.cursor:
        state.jump(cursor)
        workspace = state.current()
    scenes[0].costs[:] = _listed_costs(workspace, scenes) if costs is None else costs
    return ViewModel(workspace, trace, scenes, optimum, costs)


def _listed_costs(workspace: Workspace, scenes: list[Scene]) -> Floats:
    """The exact costs found so far, with those of the listed vertices if they are quick or asked for."""
    graph, selected = workspace.graph, workspace.cursor.vertex
    key = graph.fingerprint, "some costs"
    costs = np.fmax(scenes[0].costs, cache.get_or_compute(key, lambda: np.full(graph.n, np.nan)))
    listed = np.array(sorted({*costed_vertices(scenes), *([] if selected is None else [selected])}), np.int32)
    missing = listed[np.isnan(costs[listed])]
    quick = seconds_for_costs(graph, len(missing)) <= QUICK_ESTIMATE_SECONDS
    if len(missing) and (quick or _is_requested("costs", workspace)):
        found = with_progress(
            "Computing exact costs",
            (*_run_key(workspace), "listed costs"),
            lambda progress: costs_of(graph, missing, progress=progress, low_priority=True),
        )
        if found is not None:
            costs[missing] = found
            cache.put(key, costs)
    return costs
