"""The stepper's histogram of bound ÷ exact cost at the current v0. It never makes stepping wait."""

import streamlit as st

from faom.algorithm.records import Iteration
from faom.algorithm.search import iteration_at
from faom.arrays import Floats, Ints
from faom.baselines.exact import costs_of
from faom.experiments.ratios import bins_of, histogram_table
from faom.experiments.sampling import affordable, sample_vertices
from faom.graph import Graph
from faom.text import markdown
from faom.ui import cache, state
from faom.ui.charts import csv_button, show_chart
from faom.ui.results import QUICK_ESTIMATE_SECONDS, request_costs, request_costs_of
from faom.views.charts.common import Chart
from faom.views.charts.histogram import axes_for, histogram_figure, histogram_finding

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

    def draw() -> Chart:
        bounds = iteration.bounds or iteration_at(graph, iteration.v0, k).bounds
        assert bounds is not None
        table = histogram_table([bins_of(bounds, vertices, costs)])
        return Chart("histogram", histogram_figure(table, axes_for(table), height=360), table, settings)

    chart = cache.get_or_compute((graph.fingerprint, "histogram", iteration.v0, *settings.items()), draw)
    with above:
        origin = f"From {markdown(graph.names[iteration.v0])}, with k = {k}."
        st.markdown(f"{origin} {histogram_finding(chart.table)}{note}")
        show_chart(chart)
        csv_button(chart)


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
