"""The Bounds page's histogram over many starts, and its chart of each bound against the cost."""

from collections.abc import Mapping
from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from faom.algorithm.records import Iteration
from faom.algorithm.search import iteration_at
from faom.algorithm.ties import equal
from faom.experiments.published import ASSUMED_K
from faom.experiments.ratios import Bins, histogram_table
from faom.experiments.sampling import shuffled_starts
from faom.experiments.tightness import bins_by_start, bound_rows, in_bars
from faom.text import counted
from faom.ui import state
from faom.ui.analysis.cost_sample import CostSample
from faom.ui.analysis.selection import selection_picture
from faom.ui.analysis.settings import k_slider, starts_input
from faom.ui.charts import csv_button, show_chart
from faom.ui.containers import Placeholder, row
from faom.ui.progress import cached_with_progress, resumable_with_progress
from faom.ui.results import (
    known_median,
    median_is_affordable,
    request_median,
)
from faom.views.charts.common import Chart
from faom.views.charts.histogram import axes_for, histogram_figure, histogram_finding
from faom.views.charts.scatter import marked, rank_finding, scatter_figure, search_marks

COLUMNS = (5, 3)


def pooled_tab(sample: CostSample) -> None:
    graph, heading = sample.graph, Placeholder()
    left, right = st.columns(COLUMNS)
    with left:
        slot = Placeholder()
    with row():
        k = k_slider()
        count = starts_input(graph, "pooled starts", most=100, runs_each=0.3, seconds=10)
        cumulative = st.toggle("Cumulative", key="cumulative", persist_state="session")
        footer = row()

    def draw(bins: Mapping[int, Bins], draft: bool = True) -> tuple[Chart, pd.DataFrame | None]:
        table = histogram_table(bins.values())
        axes = axes_for(table, any_k=True)
        figure = histogram_figure(table, axes, cumulative=cumulative)
        chart = Chart("histogram", figure, table, sample.settings(k, list(bins), pooled=True))
        over = f" Pooled over {counted(len(bins), 'start')}."
        heading.redraw().markdown(finding := histogram_finding(table) + over + sample.note)
        with slot.redraw():
            bars = [
                (bar[0], bar[1])
                for bar in show_chart(chart, finding, selectable=True, draft=draft, grow=True)
            ]
        return chart, _selected(sample, bins, bars, axes.bins) if bars else None

    starts = shuffled_starts(graph, count, sample.seed)
    work = partial(bins_by_start, graph, k, sample.vertices, sample.costs, low_priority=True)
    with footer:
        bins = resumable_with_progress(
            "Bounding every vertex", (*sample.key, "bins", k), starts, work, show=draw
        )
    if not bins:
        return
    chart, selected = draw(bins, draft=False)
    with footer:
        csv_button(chart)
        sample.offer_all_costs()
    with right:
        selection_picture(selected, [], "Click a bar, or drag a box with the chart's selection tool.")
    st.caption(f"The paper's Fig. 2 is this chart for 100 starts. It names no k; we take it as {ASSUMED_K}.")


def scatter_tab(sample: CostSample) -> None:
    graph, v0, rule = sample.graph, state.current().start, state.current().rule
    heading = st.container()
    left, right = st.columns(COLUMNS)
    with row():
        k = k_slider()
        footer = row()
    with footer:
        iteration = cached_with_progress(
            "Bounding every vertex",
            (graph.fingerprint, "iteration", v0, k, rule),
            lambda progress: iteration_at(graph, v0, k, rule, progress=progress),
        )
    if iteration is None or iteration.bounds is None:
        return
    medians = _medians(sample, iteration)
    marks = search_marks(v0, iteration.candidate, medians)
    vertices = np.union1d(marked(marks), sample.vertices)
    table = bound_rows(graph, iteration.bounds, vertices, sample.by_vertex(marked(marks))[vertices])
    chart = Chart("bound-against-cost", scatter_figure(table, marks), table, sample.settings(k, [v0]))
    heading.markdown(finding := rank_finding(graph, iteration, medians) + sample.note)
    with left:
        points = list(dict.fromkeys(show_chart(chart, finding, selectable=True, grow=True)))
    with right:
        hint = "Click a point, or drag a box with the chart's selection tool."
        selection_picture(table.loc[points].sort_values("cost") if points else None, marks, hint)
    with footer:
        csv_button(chart)
        if not medians and request_median(graph, ask=not median_is_affordable(graph)):
            st.rerun()
        sample.offer_all_costs()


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
    table = pd.DataFrame({"cost": sample.costs, "starts that put it here": times}, sample.vertices)
    return table.assign(**{"from": first})[times > 0].sort_values("cost", kind="stable")
