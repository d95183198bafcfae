"""The views of the Trade-offs page that show where single searches go."""

import numpy as np
import pandas as pd
import streamlit as st

from faom.algorithm.records import Trace
from faom.algorithm.search import trace
from faom.experiments.sampling import seconds_for_runs, shuffled_starts
from faom.experiments.trials import Setting, runs_table
from faom.graph import Graph
from faom.ui import cache, state
from faom.ui.analysis.settings import k_choices, k_slider, persistent_widget, starts_input
from faom.ui.analysis.trials import Outcomes, known_medians, known_optimum, reference_for, request_trials
from faom.ui.charts import clicked_vertex, csv_button, show_chart
from faom.ui.containers import Placeholder, row
from faom.ui.controls import start_control
from faom.ui.progress import cached_with_progress
from faom.ui.session import session
from faom.views.charts.basins import basin_colours, basin_figure, basin_finding, minima_table
from faom.views.charts.common import Chart
from faom.views.charts.methods import reference_name
from faom.views.charts.sketch import as_arranged, sketch
from faom.views.charts.two_runs import pair_finding, route_figure, route_table
from faom.workspace.model import Cursor

BASIN_SECONDS = 8.0


def basin_tab(seed: int) -> None:
    workspace = state.current()
    graph = workspace.graph
    left, right = st.columns((5, 2), gap="medium")
    with right:
        with row():
            k = k_slider()
        listing = Placeholder()
    with left:
        slot, footer = Placeholder(), row()
    with footer:
        count = starts_input(graph, "basin starts", most=1000, runs_each=0.4, seconds=BASIN_SECONDS)
    setting, sample = Setting(workspace.rule, k), shuffled_starts(graph, count, seed)
    trials = [(setting, start) for start in dict.fromkeys([*sample, *_always_drawn(graph)])]

    def draw(outcomes: Outcomes, draft: bool = True) -> Chart:
        ends = {start: outcome for (_, start), outcome in outcomes.items()}
        reference = reference_for(graph, (end.cost for end in ends.values()))
        minima = minima_table([ends[v] for v in sample if v in ends] or [*ends.values()], reference.cost)
        colours, medians = _stable_colours(graph, minima), known_medians(graph, ends.values())
        figure = basin_figure(as_arranged(workspace), ends, colours, medians)
        settings = {"graph": workspace.title, "rule": workspace.rule, "k": k, "starts": minima.starts.sum()}
        table = runs_table(graph, outcomes)[["start", "vertex", "cost", "iterations"]]
        chart = Chart("basins", figure, table, settings | {"seed": seed})
        with listing.redraw():
            _list_minima(graph, minima, reference_name(reference.proven))
        with slot.redraw():
            st.markdown(basin_finding(graph, minima, k, proven=reference.proven))
            if draft:
                show_chart(chart, draft=True, grow=True)
            elif (start := clicked_vertex(chart, grow=True)) is not None:
                state.show_in_stepper(Cursor(), start=start)
        return chart

    with footer:
        if outcomes := request_trials(graph, trials, "Searching from each start", show=draw):
            csv_button(draw(outcomes, draft=False))
            st.caption("Click a vertex to replay the search from it.")


def pair_tab() -> None:
    workspace = state.current()
    graph, choices, own = as_arranged(workspace), k_choices(), workspace.used_k
    with row():
        start_control()
        st.markdown("Compare k", width="content")
        ks = [
            st.selectbox(
                f"k on the {side}",
                choices,
                choices.index(k),
                width=90,
                **persistent_widget(f"{side} k {choices}"),
            )
            for side, k in (("left", 1), ("right", own if own > 1 else choices[-1]))
        ]
        traces = {k: _trace(k) for k in dict.fromkeys(ks)}
        first, second = (traces[k] for k in ks)
        if first is None or second is None:
            return
    st.markdown(pair_finding(graph, first, second))
    for side, column, run in zip(("left", "right"), st.columns(2, gap="large"), (first, second), strict=True):
        settings = {
            "graph": workspace.title,
            "rule": run.rule,
            "k": run.k,
            "start": graph.names[workspace.start],
        }
        chart = Chart(
            f"route-{side}", route_figure(graph, run, (first, second)), route_table(graph, run), settings
        )
        with column:
            show_chart(chart)
            numbers = dict.fromkeys(("cost", "its bound"), st.column_config.NumberColumn(format="localized"))
            st.dataframe(chart.table, hide_index=True, row_height=27, placeholder="", column_config=numbers)
            with row():
                if st.button(f"Step through k = {run.k}", key=f"step {side}"):
                    state.show_in_stepper(Cursor(), k=run.k)
                csv_button(chart)


def _always_drawn(graph: Graph) -> list[int]:
    """The vertices that a picture with no coordinates is built around, if there is time to colour them."""
    if graph.positions is not None:
        return []
    optimum = known_optimum(graph)
    median = optimum.median if optimum else None
    wanted = np.array([] if median is None else [median], np.int64)
    drawn = cache.get_or_compute(
        (graph.fingerprint, "drawn", median), lambda: sketch(graph, wanted).vertices.tolist()
    )
    return drawn if seconds_for_runs(graph, len(drawn)) <= BASIN_SECONDS else []


def _stable_colours(graph: Graph, minima: pd.DataFrame) -> dict[int, str]:
    fingerprint, earlier = session().basin_colours or (None, {})
    earlier = earlier if fingerprint == graph.fingerprint else {}
    colours = basin_colours(minima, earlier)
    session().basin_colours = graph.fingerprint, earlier | colours
    return colours


def _list_minima(graph: Graph, minima: pd.DataFrame, reference: str) -> None:
    st.dataframe(
        minima.assign(name=[graph.names[v] for v in minima.index]),
        hide_index=True,
        row_height=27,
        height=min(38 + 27 * len(minima), 360),
        column_order=["name", "ratio", "share"],
        column_config={
            "name": "local minimum",
            "ratio": st.column_config.NumberColumn(f"cost ÷ {reference}", format="%.4f"),
            "share": st.column_config.NumberColumn("starts", format="percent", step=0.001),
        },
    )


def _trace(k: int) -> Trace | None:
    workspace = state.current()
    graph, start, rule = workspace.graph, workspace.start, workspace.rule
    return cached_with_progress(
        f"Running FAOM at k = {k}",
        (graph.fingerprint, "trace", k, start, rule),
        lambda progress: trace(graph, k, graph.labels[start], rule=rule, progress=progress),
    )
