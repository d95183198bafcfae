"""Exact answers for the open graph: at once where they are quick, and otherwise on request."""

import time
from collections.abc import Generator
from contextlib import suppress

import numpy as np
import streamlit as st

from faom.arrays import Floats, Ints
from faom.baselines.exact import Median, costs_of, exact_costs, exact_median, seconds_for_costs
from faom.baselines.ranking import RankedVertex, ranked_vertices
from faom.graph import Graph
from faom.parallel import Progress
from faom.text import duration
from faom.ui import cache
from faom.ui.progress import cached_with_progress, resumable_with_progress, with_progress

QUICK_SECONDS = 0.3
QUICK_ESTIMATE_SECONDS = QUICK_SECONDS / 3  # An estimate of a time may be wrong by this factor.
AFFORDABLE_ESTIMATE_SECONDS = 5.0
PART_SECONDS = 1.0  # about the most work that an interruption throws away


def known_costs(graph: Graph) -> Floats | None:
    """Every exact cost, if they are cached or quick to get."""
    key = graph.fingerprint, "costs"
    if seconds_for_costs(graph, graph.n) <= QUICK_ESTIMATE_SECONDS:
        return cache.get_or_compute(key, lambda: exact_costs(graph, low_priority=True))
    return cache.get(key)


def request_costs(graph: Graph, *, ask: bool = True) -> Floats | None:
    """Every exact cost. Slow ones wait for a button, unless `ask` is false; None until they are done."""
    costs = known_costs(graph)
    if costs is not None:
        st.empty()
        return costs
    seconds = seconds_for_costs(graph, graph.n)
    start_button = f"Compute all {graph.n:,} exact costs (about {duration(seconds)})" if ask else None
    costs = request_costs_of(graph, np.arange(graph.n, dtype=np.int32), start_button=start_button)
    return None if costs is None else cache.put((graph.fingerprint, "costs"), costs)


def request_costs_of(graph: Graph, vertices: Ints, *, start_button: str | None = None) -> Floats | None:
    """The exact costs of some vertices, with progress; None until they are done."""
    count = min(len(vertices), 1 + int(seconds_for_costs(graph, len(vertices)) / PART_SECONDS))
    blocks = np.array_split(vertices, count)

    def work(missing: list[int], progress: Progress) -> Generator[tuple[int, Floats], None, None]:
        for done, block in enumerate(missing):

            def report(fraction: float, done: int = done) -> None:
                progress((done + fraction) / len(missing))

            yield block, costs_of(graph, blocks[block], progress=report, low_priority=True)

    key = graph.fingerprint, "costs of", hash(vertices.tobytes())
    parts = resumable_with_progress(
        "Computing exact costs", key, range(count), work, start_button=start_button
    )
    return np.concatenate(list(parts.values())) if len(parts) == count else None


def median_is_affordable(graph: Graph) -> bool:
    """Whether a page that needs the true 1-median should compute it without a start button."""
    return seconds_for_costs(graph, graph.n) <= AFFORDABLE_ESTIMATE_SECONDS


def known_median(graph: Graph, *, seconds: float = QUICK_SECONDS) -> Median | None:
    """The true 1-median if it is cached or is found within `seconds`, and otherwise None.

    Pruning makes the time hard to estimate, so the search is tried once, with a deadline.
    """
    key, attempt = (graph.fingerprint, "median"), (graph.fingerprint, "median is slow", seconds)
    if seconds_for_costs(graph, graph.n) <= QUICK_ESTIMATE_SECONDS:
        return cache.get_or_compute(key, lambda: exact_median(graph, low_priority=True))
    if cache.get(key) is None and cache.get(attempt) is None and seconds_for_costs(graph, 4) <= seconds:
        deadline = time.monotonic() + seconds

        def check_deadline(_: float) -> None:
            if time.monotonic() > deadline:
                raise TimeoutError

        with suppress(TimeoutError):
            cache.put(key, exact_median(graph, progress=check_deadline, low_priority=True))
        cache.put(attempt, True)
    return cache.get(key)


def request_median(graph: Graph, *, ask: bool = True) -> Median | None:
    """The true 1-median. A slow one waits for a button, unless `ask` is false; None until it is found."""
    median = known_median(graph) if ask else cache.get((graph.fingerprint, "median"))
    if median is not None:
        st.empty()
        return median
    key = graph.fingerprint, "median"
    return with_progress(
        "Finding the true 1-median",
        key,
        lambda progress: cache.put(key, exact_median(graph, progress=progress, low_priority=True)),
        start_button="Find the true 1-median" if ask else None,
    )


def known_ranking(graph: Graph, top: int) -> list[RankedVertex] | None:
    """The best `top` vertices, if they are cached."""
    return cache.get((graph.fingerprint, "ranking", top))


def request_ranking(graph: Graph, top: int) -> list[RankedVertex] | None:
    """The best `top` vertices, with progress; None if stopped. The other pages then know the median too."""

    def work(progress: Progress) -> list[RankedVertex]:
        rows = ranked_vertices(graph, top, progress=progress, low_priority=True)
        cache.put((graph.fingerprint, "median"), Median(rows[0].vertex, rows[0].cost, searches=0))
        return rows

    return cached_with_progress(
        "Finding the best vertices exactly", (graph.fingerprint, "ranking", top), work
    )
