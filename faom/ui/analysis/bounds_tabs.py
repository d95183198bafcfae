"""The two views of the Bounds page."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from faom.algorithm.records import Iteration
from faom.algorithm.search import iteration_at
from faom.algorithm.ties import equal
from faom.arrays import Floats, Ints
from faom.baselines.exact import costs_of
from faom.experiments.published import ASSUMED_K
from faom.experiments.ratios import Bins, histogram_table
from faom.experiments.sampling import affordable, sample_vertices, shuffled_starts
from faom.experiments.tightness import bins_by_start, bound_rows, in_bars
from faom.graph import Graph
from faom.text import counted
from faom.ui import cache, state
from faom.ui.analysis.selection import selection_picture
from faom.ui.analysis.settings import starts_input
from faom.ui.charts import csv_button, show_chart
from faom.ui.containers import Placeholder, row
from faom.ui.progress import cached_with_progress, resumable_with_progress
from faom.ui.results import (
    known_costs,
    known_median,
    median_is_affordable,
    request_costs,
    request_costs_of,
    request_median,
)
from faom.views.charts.common import Chart
from faom.views.charts.histogram import axes_for, histogram_figure, histogram_finding
from faom.views.charts.overview import marked
from faom.views.charts.scatter import rank_finding, scatter_figure, search_marks

COST_SECONDS = 2.0
SMALLEST_SAMPLE = 16
COLUMNS = (5, 3)


@dataclass(frozen=True, eq=False)
class CostSample:
    """The vertices whose exact costs the bounds are set against."""

    graph: Graph
    vertices: Ints
    costs: Floats
    k: int
    seed: int

    @property
    def sampled(self) -> bool:
        return len(self.vertices) < self.graph.n

    def settings(self, starts: list[int], *, pooled: bool) -> dict[str, object]:
        origin = {"starts": len(starts)} if pooled else {"start": self.graph.names[starts[0]]}
        size = {"sample": len(self.vertices)} if self.sampled else {}
        return {"graph": state.current().title, "k": self.k, **origin, **size, "seed": self.seed}


def cost_sample(graph: Graph, k: int, seed: int) -> CostSample | None:
    """Every vertex where their costs are known or quick, and else a sample. None if stopped."""
    count = max(affordable(graph, COST_SECONDS), SMALLEST_SAMPLE)
    if count >= graph.n or known_costs(graph) is not None:
        vertices, costs = sample_vertices(graph, None, seed), request_costs(graph, ask=False)
    else:
        vertices = sample_vertices(graph, count, seed)
        costs = request_costs_of(graph, vertices)
    return None if costs is None else CostSample(graph, vertices, costs, k, seed)


def histogram_tab(sample: CostSample, *, pooled: bool) -> None:
    graph, heading = sample.graph, Placeholder()
    left, right = st.columns(COLUMNS)
    with left:
        slot, footer = Placeholder(), row()
    with footer:
        cumulative = st.toggle("Cumulative", key="cumulative", persist_state="session")
        starts = [state.current().start]
        if pooled:
            count = starts_input(graph, "pooled starts", most=100, runs_each=0.3, seconds=10)
            starts = shuffled_starts(graph, count, sample.seed)

    def draw(bins: Mapping[int, Bins], draft: bool = True) -> tuple[Chart, pd.DataFrame | None]:
        table = histogram_table(bins.values())
        axes = axes_for(table, any_k=True)
        figure = histogram_figure(table, axes, cumulative=cumulative)
        chart = Chart("histogram", figure, table, sample.settings(list(bins), pooled=pooled))
        over = f" Pooled over {counted(len(bins), 'start')}." if pooled else ""
        heading.redraw().markdown(histogram_finding(table) + over + _sample_note(sample))
        with slot.redraw():
            bars = [(bar[0], bar[1]) for bar in show_chart(chart, selectable=True, draft=draft)]
        return chart, _selected(sample, bins, bars, axes.bins) if bars else None

    key = graph.fingerprint, "bins", sample.k, (len(sample.vertices), sample.seed) if sample.sampled else None
    work = partial(bins_by_start, graph, sample.k, sample.vertices, sample.costs, low_priority=True)
    with footer:
        bins = resumable_with_progress("Bounding every vertex", key, starts, work, show=draw)
    if not bins:
        return
    chart, selected = draw(bins, draft=False)
    with footer:
        csv_button(chart)
    with right:
        hint = "Click a bar, or drag a box with the chart's selection tool, to see its vertices."
        selection_picture(selected, [] if pooled else search_marks(starts[0]), hint)
        _offer_all_costs(sample)
        if pooled:
            st.caption(
                f"The paper's Fig. 2 is this chart for 100 starts. It names no k; we take it as {ASSUMED_K}."
            )


def scatter_tab(sample: CostSample) -> None:
    graph, v0 = sample.graph, state.current().start
    iteration = _iteration(sample, v0)
    if iteration is None or iteration.bounds is None:
        return
    medians = _medians(sample, iteration)
    marks = search_marks(v0, iteration.candidate, medians)
    extra = np.setdiff1d(marked(marks), sample.vertices)
    extra_costs = cache.get_or_compute(
        (graph.fingerprint, "costs of", tuple(extra)), lambda: costs_of(graph, extra)
    )
    table = bound_rows(
        graph, iteration.bounds, np.r_[sample.vertices, extra], np.r_[sample.costs, extra_costs]
    )
    chart = Chart(
        "bound-against-cost", scatter_figure(table, marks), table, sample.settings([v0], pooled=False)
    )
    st.markdown(rank_finding(graph, iteration, medians) + _sample_note(sample))
    left, right = st.columns(COLUMNS)
    with left:
        points = list(dict.fromkeys(show_chart(chart, selectable=True)))
        footer = row()
    with right:
        hint = "Click a point, or drag a box with the chart's selection tool, to see its vertices."
        selection_picture(table.loc[points].sort_values("cost") if points else None, marks, hint)
    with footer:
        csv_button(chart)
        if not medians and request_median(graph, ask=not median_is_affordable(graph)):
            st.rerun()
    with right:
        _offer_all_costs(sample)


def _iteration(sample: CostSample, v0: int) -> Iteration | None:
    graph, rule = sample.graph, state.current().rule
    return cached_with_progress(
        "Bounding every vertex",
        (graph.fingerprint, "iteration", v0, sample.k, rule),
        lambda progress: iteration_at(graph, v0, sample.k, rule, progress=progress),
    )


def _medians(sample: CostSample, iteration: Iteration) -> list[int]:
    """The known 1-medians, best placed first: v0, the candidate, and then by their bounds."""
    assert iteration.bounds is not None
    if sample.sampled:
        median = known_median(sample.graph, seconds=1.0)
        return [] if median is None else [sample.graph.index(median.vertex)]
    tied, bound = np.flatnonzero(equal(sample.costs, sample.costs.min())), iteration.bounds.shortcut
    return sorted(tied.tolist(), key=lambda v: (v != iteration.v0, v != iteration.candidate, bound[v]))


def _selected(
    sample: CostSample, bins: Mapping[int, Bins], bars: list[tuple[str, int]], last: int
) -> pd.DataFrame | None:
    """The vertices in some bars, cheapest first, indexed by vertex number."""
    times, first = in_bars(bins, bars, last)
    if not times.any():
        return None
    if len(bins) == 1:
        found = iteration_at(sample.graph, int(first[0]), sample.k).bounds
        assert found is not None
        table = bound_rows(sample.graph, found, sample.vertices, sample.costs)
    else:
        table = pd.DataFrame({"cost": sample.costs, "starts that put it here": times}, sample.vertices)
    return table.assign(**{"from": first})[times > 0].sort_values("cost", kind="stable")


def _sample_note(sample: CostSample) -> str:
    if not sample.sampled:
        return ""
    return f" Exact costs are slow here, so this is a random sample of {len(sample.vertices):,} vertices."


def _offer_all_costs(sample: CostSample) -> None:
    if sample.sampled and request_costs(sample.graph) is not None:
        st.rerun()
