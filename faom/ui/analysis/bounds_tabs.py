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
from faom.ui.containers import Slot, row
from faom.ui.progress import cached_with_progress, in_parts
from faom.ui.results import (
    known_costs,
    known_median,
    median_is_bearable,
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
class Study:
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
        sample = {"sample": len(self.vertices)} if self.sampled else {}
        return {"graph": state.current().title, "k": self.k, **origin, **sample, "seed": self.seed}


def study_of(graph: Graph, k: int, seed: int) -> Study | None:
    """Every vertex where their costs are known or quick, and else a sample. None if stopped."""
    count = max(affordable(graph, COST_SECONDS), SMALLEST_SAMPLE)
    if count >= graph.n or known_costs(graph) is not None:
        vertices, costs = sample_vertices(graph, None, seed), request_costs(graph, ask=False)
    else:
        vertices = sample_vertices(graph, count, seed)
        costs = request_costs_of(graph, vertices)
    return None if costs is None else Study(graph, vertices, costs, k, seed)


def histogram_tab(study: Study, *, pooled: bool) -> None:
    graph, heading = study.graph, Slot()
    left, right = st.columns(COLUMNS)
    with left:
        slot, footer = Slot(), row()
    with footer:
        cumulative = st.toggle("Cumulative", key="cumulative", persist_state="session")
        starts = [state.current().start]
        if pooled:
            count = starts_input(graph, "pooled starts", most=100, runs_each=0.3, seconds=10)
            starts = shuffled_starts(graph, count, study.seed)

    def draw(bins: Mapping[int, Bins], draft: bool = True) -> tuple[Chart, pd.DataFrame | None]:
        table = histogram_table(bins.values())
        axes = axes_for(table, any_k=True)
        figure = histogram_figure(table, axes, cumulative=cumulative)
        chart = Chart("histogram", figure, table, study.settings(list(bins), pooled=pooled))
        over = f" Pooled over {counted(len(bins), 'start')}." if pooled else ""
        heading.afresh().markdown(histogram_finding(table) + over + _sample_note(study))
        with slot.afresh():
            bars = [(bar[0], bar[1]) for bar in show_chart(chart, selectable=True, draft=draft)]
        return chart, _selected(study, bins, bars, axes.bins) if bars else None

    key = graph.fingerprint, "bins", study.k, (len(study.vertices), study.seed) if study.sampled else None
    work = partial(bins_by_start, graph, study.k, study.vertices, study.costs)
    with footer:
        bins = in_parts("Bounding every vertex", key, starts, work, show=draw)
    if not bins:
        return
    chart, selected = draw(bins, draft=False)
    with footer:
        csv_button(chart)
    with right:
        hint = "Click a bar, or drag a box with the chart's selection tool, to see its vertices."
        selection_picture(selected, [] if pooled else search_marks(starts[0]), hint)
        _offer_all_costs(study)
        if pooled:
            st.caption(
                f"The paper's Fig. 2 is this chart for 100 starts. It names no k; we take it as {ASSUMED_K}."
            )


def scatter_tab(study: Study) -> None:
    graph, v0 = study.graph, state.current().start
    iteration = _iteration(study, v0)
    if iteration is None or iteration.bounds is None:
        return
    medians = _medians(study, iteration)
    marks = search_marks(v0, iteration.candidate, medians)
    extra = np.setdiff1d(marked(marks), study.vertices)
    extra_costs = cache.get_or_compute(
        (graph.fingerprint, "costs of", tuple(extra)), lambda: costs_of(graph, extra)
    )
    table = bound_rows(graph, iteration.bounds, np.r_[study.vertices, extra], np.r_[study.costs, extra_costs])
    chart = Chart(
        "bound-against-cost", scatter_figure(table, marks), table, study.settings([v0], pooled=False)
    )
    st.markdown(rank_finding(graph, iteration, medians) + _sample_note(study))
    left, right = st.columns(COLUMNS)
    with left:
        points = list(dict.fromkeys(show_chart(chart, selectable=True)))
        footer = row()
    with right:
        hint = "Click a point, or drag a box with the chart's selection tool, to see its vertices."
        selection_picture(table.loc[points].sort_values("cost") if points else None, marks, hint)
    with footer:
        csv_button(chart)
        if not medians and request_median(graph, ask=not median_is_bearable(graph)):
            st.rerun()
    with right:
        _offer_all_costs(study)


def _iteration(study: Study, v0: int) -> Iteration | None:
    graph, rule = study.graph, state.current().rule
    return cached_with_progress(
        "Bounding every vertex",
        (graph.fingerprint, "iteration", v0, study.k, rule),
        lambda progress: iteration_at(graph, v0, study.k, rule, progress=progress),
    )


def _medians(study: Study, iteration: Iteration) -> list[int]:
    """The known 1-medians, best placed first: v0, the candidate, and then by their bounds."""
    assert iteration.bounds is not None
    if study.sampled:
        median = known_median(study.graph, seconds=1.0)
        return [] if median is None else [study.graph.index(median.vertex)]
    tied, bound = np.flatnonzero(equal(study.costs, study.costs.min())), iteration.bounds.shortcut
    return sorted(tied.tolist(), key=lambda v: (v != iteration.v0, v != iteration.candidate, bound[v]))


def _selected(
    study: Study, bins: Mapping[int, Bins], bars: list[tuple[str, int]], last: int
) -> pd.DataFrame | None:
    """The vertices in some bars, cheapest first, indexed by vertex number."""
    times, first = in_bars(bins, bars, last)
    if not times.any():
        return None
    if len(bins) == 1:
        found = iteration_at(study.graph, int(first[0]), study.k).bounds
        assert found is not None
        table = bound_rows(study.graph, found, study.vertices, study.costs)
    else:
        table = pd.DataFrame({"cost": study.costs, "starts that put it here": times}, study.vertices)
    return table.assign(**{"from": first})[times > 0].sort_values("cost", kind="stable")


def _sample_note(study: Study) -> str:
    if not study.sampled:
        return ""
    return f" Exact costs are slow here, so this is a random sample of {len(study.vertices):,} vertices."


def _offer_all_costs(study: Study) -> None:
    if study.sampled and request_costs(study.graph) is not None:
        st.rerun()
