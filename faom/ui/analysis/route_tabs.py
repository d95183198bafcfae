"""The views of the Trade-offs page that show where single searches go."""

from functools import partial

import pandas as pd
import streamlit as st

from faom.algorithm.records import Trace
from faom.algorithm.rules import RULES
from faom.algorithm.search import trace
from faom.experiments.sampling import shuffled_starts
from faom.experiments.trials import rule_setting, runs_table
from faom.graph import Graph
from faom.text import percent
from faom.ui import components, state
from faom.ui.analysis.settings import (
    k_choices,
    k_slider,
    persistent_widget,
    rule_settings,
    runs_per_start,
    starts_input,
)
from faom.ui.analysis.trials import Outcomes, known_medians, known_optimum, reference_for, request_trials
from faom.ui.charts import csv_button
from faom.ui.containers import Placeholder, row
from faom.ui.controls import start_control
from faom.ui.pictures import base_picture, show_panels
from faom.ui.progress import cached_with_progress
from faom.ui.session import session
from faom.views.charts.basins import basin_colours, basin_finding, basin_panel, minima_table
from faom.views.charts.common import Download
from faom.views.charts.methods import reference_name
from faom.views.charts.two_runs import pair_finding, route_of, route_panel, route_table
from faom.workspace.model import Cursor

BASIN_SECONDS = 8.0
UNSHARED_PART = 0.4  # of a run under the paper's rules, whose runs soon meet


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
        runs_each = runs_per_start() if RULES[workspace.rule].has_budget else UNSHARED_PART
        count = starts_input(graph, "basin starts", most=1000, runs_each=runs_each, seconds=BASIN_SECONDS)
    setting, sample = (
        rule_setting(workspace.rule, k, workspace.used_trees),
        shuffled_starts(graph, count, seed),
    )
    trials, optimum = [(setting, start) for start in sample], known_optimum(graph)
    root = workspace.start if optimum is None or optimum.median is None else optimum.median
    base = base_picture(root, sample)
    components.send("basins", base.payloads)

    def draw(outcomes: Outcomes, draft: bool = True) -> Download:
        ends = {start: outcome for (_, start), outcome in outcomes.items()}
        reference = reference_for(graph, (end.cost for end in ends.values()))
        minima = minima_table(list(ends.values()), reference.cost)
        colours, medians = _stable_colours(graph, minima), known_medians(graph, ends.values())
        settings = {
            "graph": workspace.title,
            **rule_settings(),
            "k": k,
            "starts": len(ends),
            "seed": seed,
        }
        download = Download(
            "basins", lambda: runs_table(graph, outcomes)[["start", "vertex", "cost", "iterations"]], settings
        )
        with listing.redraw():
            _list_minima(graph, minima, reference_name(reference.proven))
        with slot.redraw():
            st.markdown(basin_finding(graph, minima, k, proven=reference.proven))
            panel = basin_panel(graph, ends, minima, colours, medians, base.drawn, download)
            if (start := show_panels("basins", base, [panel], clickable=True, draft=draft)) is not None:
                state.show_in_stepper(Cursor(), start=start)
        return download

    with footer:
        if outcomes := request_trials(graph, trials, "Searching from each start", show=draw):
            csv_button(draw(outcomes, draft=False))
            st.caption("Click a vertex to replay the search from it.")


def pair_tab() -> None:
    workspace = state.current()
    graph, choices, own = workspace.graph, k_choices(), workspace.used_k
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
    runs = {"left": first, "right": second}
    downloads = {
        side: Download(
            f"route-{side}",
            partial(route_table, graph, run),
            {"graph": workspace.title, **rule_settings(), "k": run.k, "start": graph.names[workspace.start]},
        )
        for side, run in runs.items()
    }
    base = base_picture(workspace.start, [*route_of(first), *route_of(second)])
    panels = [route_panel(run, (first, second), downloads[side]) for side, run in runs.items()]
    show_panels("routes", base, panels, height="max(100vh - 27rem, 21rem)")
    components.send("routes", base.payloads)
    numbers = dict.fromkeys(("cost", "its bound"), st.column_config.NumberColumn(format="localized"))
    for column, (side, run) in zip(st.columns(2, gap="large"), runs.items(), strict=True):
        with column:
            table = route_table(graph, run)
            height = min(38 + 27 * len(table), 200)
            st.dataframe(
                table, height=height, hide_index=True, row_height=27, placeholder="", column_config=numbers
            )
            with row():
                if st.button(f"Step through k = {run.k}", key=f"step {side}"):
                    state.show_in_stepper(Cursor(), k=run.k)
                csv_button(downloads[side])


def _stable_colours(graph: Graph, minima: pd.DataFrame) -> dict[int, int]:
    fingerprint, earlier = session().basin_colours or (None, {})
    earlier = earlier if fingerprint == graph.fingerprint else {}
    colours = basin_colours(minima, earlier)
    session().basin_colours = graph.fingerprint, earlier | colours
    return colours


def _list_minima(graph: Graph, minima: pd.DataFrame, reference: str) -> None:
    st.dataframe(
        minima.assign(name=[graph.names[v] for v in minima.index], share=minima.share.map(percent)),
        hide_index=True,
        row_height=27,
        height=min(38 + 27 * len(minima), 360),
        column_order=["name", "ratio", "share"],
        column_config={
            "name": "ends at",
            "ratio": st.column_config.NumberColumn(f"cost ÷ {reference}", format="%.4f"),
            "share": st.column_config.TextColumn("starts", alignment="right"),
        },
    )


def _trace(k: int) -> Trace | None:
    workspace = state.current()
    graph, start, rule, trees = workspace.graph, workspace.start, workspace.rule, workspace.used_trees
    return cached_with_progress(
        f"Running FAOM at k = {k}",
        (graph.fingerprint, "trace", k, start, rule, trees),
        lambda progress: trace(graph, k, graph.labels[start], rule=rule, trees=trees, progress=progress),
    )
