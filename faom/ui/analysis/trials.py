"""Trials for the pages: cached, resumed after a stop, and measured against the least cost known."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from faom.algorithm.ties import equal
from faom.experiments.trials import EXACT, Outcome, Trial, run_trials
from faom.graph import Graph
from faom.ui import cache
from faom.ui.progress import resumable_with_progress
from faom.ui.results import known_costs, known_median, median_is_affordable

MEDIAN_SECONDS = 1.0

Outcomes = Mapping[Trial, Outcome]


class Reference(NamedTuple):
    """The least cost known, and the true 1-median if that is known to be it."""

    cost: float
    median: int | None

    @property
    def proven(self) -> bool:
        return self.median is not None


def request_trials(
    graph: Graph,
    trials: Sequence[Trial],
    label: str,
    *,
    show: Callable[[Outcomes], object] | None = None,
    start_button: str | None = None,
) -> Outcomes:
    """The outcomes of the trials, or of those that were finished when the visitor stopped them."""
    return resumable_with_progress(
        label,
        _key(graph),
        trials,
        partial(run_trials, graph, low_priority=True),
        show=show,
        start_button=start_button,
    )


def known_trials(graph: Graph, trials: Iterable[Trial]) -> Outcomes:
    """The outcomes that are cached."""
    done = cache.get(_key(graph)) or {}
    return {trial: done[trial] for trial in trials if trial in done}


def known_optimum(graph: Graph) -> Reference | None:
    """The true 1-median, if it is quick to find or was asked for."""
    if exact := known_trials(graph, [EXACT]).get(EXACT):
        return Reference(exact.cost, exact.vertex)
    median = known_median(graph, seconds=MEDIAN_SECONDS)
    return None if median is None else Reference(median.cost, graph.index(median.vertex))


def reference_for(graph: Graph, costs: Iterable[float]) -> Reference:
    """The optimum if it is known, and else the least of these costs and those of earlier trials."""
    earlier = (outcome.cost for outcome in (cache.get(_key(graph)) or {}).values())
    return known_optimum(graph) or Reference(float(np.nanmin([*costs, *earlier])), None)


def known_medians(graph: Graph, outcomes: Iterable[Outcome]) -> list[int]:
    """The true 1-median, if it is known, and the vertices that these outcomes or known costs tie with it."""
    optimum, costs = known_optimum(graph), known_costs(graph)
    if optimum is None:
        return []
    reached = [outcome.vertex for outcome in outcomes if equal(outcome.cost, optimum.cost)]
    tied = [] if costs is None else np.flatnonzero(equal(costs, optimum.cost)).tolist()
    return [v for v in dict.fromkeys([optimum.median, *reached, *tied]) if v is not None]


def request_exact(graph: Graph) -> Outcomes:
    """Time the exact method. Where it is slow, that waits for a button."""
    start_button = None if known_optimum(graph) or median_is_affordable(graph) else "Find the optimum"
    return request_trials(graph, [EXACT], "Finding the optimum", start_button=start_button)


def _key(graph: Graph) -> tuple[str, str]:
    return graph.fingerprint, "trials"
