"""The stepper's chart of the bounds against the exact costs. It never makes stepping wait."""

import streamlit as st

from faom.algorithm.records import Iteration
from faom.algorithm.search import iteration_at
from faom.arrays import Floats, Ints
from faom.baselines.exact import costs_of
from faom.experiments.ratios import bins_of, histogram_table
from faom.experiments.sampling import affordable, sample_vertices
from faom.experiments.tightness import bound_rows
from faom.graph import Graph
from faom.text import markdown
from faom.ui import cache, state
from faom.ui.charts import csv_button, show_chart
from faom.ui.containers import row
from faom.ui.results import QUICK_ESTIMATE_SECONDS, request_costs, request_costs_of
from faom.views.charts.common import Chart
from faom.views.charts.histogram import axes_for, histogram_figure, histogram_finding
from faom.views.charts.vertex_rows import rows_figure
from faom.views.dragging_k import ROWS_UP_TO

SEED = 0
SMALLEST_SAMPLE = 32


def histogram_panel(iteration: Iteration) -> None:
    workspace = state.current()
    graph, k = workspace.graph, workspace.used_k
    above = st.container()
    vertices, costs = _vertices_and_costs(graph)
    if costs is None:
        return
    settings: dict[str, object] = {"graph": workspace.title, "k": k, "from": graph.names[iteration.v0]}
    note = ""
    if len(vertices) < graph.n:
        settings |= {"sample": len(vertices), "seed": SEED}
        note = f" This is a random sample of {len(vertices):,} of the {graph.n:,} vertices."

    def draw(by_vertex: bool) -> tuple[str, Chart]:
        bounds = iteration.bounds or iteration_at(graph, iteration.v0, k).bounds
        assert bounds is not None
        table = histogram_table([bins_of(bounds, vertices, costs)])
        if by_vertex:
            rows = bound_rows(graph, bounds, vertices, costs)
            return histogram_finding(table), Chart("bounds", rows_figure(rows), rows, settings)
        return histogram_finding(table), Chart(
            "histogram", histogram_figure(table, axes_for(table)), table, settings
        )

    with above:
        heading, slot = st.container(), st.container()
        with row():
            by_vertex = graph.n <= ROWS_UP_TO and not st.toggle(
                "As a histogram", key="as_histogram", persist_state="session"
            )
            key = graph.fingerprint, "histogram", by_vertex, iteration.v0, *settings.items()
            finding, chart = cache.get_or_compute(key, lambda: draw(by_vertex))
            csv_button(chart)
        heading.markdown(f"From {markdown(graph.names[iteration.v0])}, with k = {k}. {finding}{note}")
        with slot:
            show_chart(chart, finding + note, grow=not by_vertex)


def _vertices_and_costs(graph: Graph) -> tuple[Ints, Floats | None]:
    """Every vertex if that is quick or was asked for, and else a sample."""
    costs = request_costs(graph)
    if costs is not None:
        return sample_vertices(graph, None, SEED), costs
    count = affordable(graph, QUICK_ESTIMATE_SECONDS)
    vertices = sample_vertices(graph, max(count, SMALLEST_SAMPLE), SEED)
    if count < SMALLEST_SAMPLE:
        return vertices, request_costs_of(
            graph, vertices, start_button=f"Use a sample of {len(vertices)} vertices"
        )
    return vertices, cache.get_or_compute(
        (graph.fingerprint, "quick sample"), lambda: costs_of(graph, vertices)
    )
