"""The views of the Trade-offs page that sum up many runs."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import pandas as pd
import streamlit as st

from faom.experiments.advice import advise, work_by_k
from faom.experiments.published import ASSUMED_K
from faom.experiments.summary import finished_ks, iteration_counts, summarise
from faom.experiments.trials import EXACT, Trial, doubling_ks, effort_trials, faom_trials, runs_table
from faom.text import number
from faom.ui import state
from faom.ui.analysis.settings import k_slider, rule_settings, runs_per_start, starts_input
from faom.ui.analysis.trials import (
    Outcomes,
    Reference,
    known_optimum,
    known_trials,
    reference_for,
    request_exact,
    request_trials,
)
from faom.ui.charts import csv_button, show_chart
from faom.ui.containers import Placeholder, row
from faom.views.charts.advice_text import coverage, recommendation
from faom.views.charts.common import Chart
from faom.views.charts.equal_effort import methods_figure, methods_finding
from faom.views.charts.methods import reference_name
from faom.views.charts.sweep import (
    iterations_figure,
    iterations_finding,
    sweep_figure,
)

if TYPE_CHECKING:
    from streamlit.delta_generator import DeltaGenerator

RUNS_TO_COMPARE = 50  # Every method together takes about as long as so many runs from each start.

# A finding and a chart, from the runs, the least cost, and whether the work is still going on.
View = Callable[[pd.DataFrame, Reference, bool], tuple[str, Chart]]


def sweep_tab(seed: int) -> None:
    graph = state.current().graph
    ks = doubling_ks(graph)

    def view(runs: pd.DataFrame, reference: Reference, running: bool) -> tuple[str, Chart]:
        summary = summarise(graph, runs, least_cost=reference.cost)
        summary["work"] = work_by_k(graph, runs)[summary.k.tolist()].to_numpy()
        unfinished = len(summary) < len(ks)
        if unfinished and (running or len(summary) == 1):
            advice, finding = None, "The advice waits for the other values of k."
        else:
            advice, exact = advise(graph, runs, reference.cost), known_trials(graph, [EXACT]).get(EXACT)
            seconds = exact.seconds if exact else None
            finding = recommendation(summary, advice, seconds, n=graph.n, proven=reference.proven)
        if unfinished:
            finding = f"{coverage(summary)} {finding}"
        figure = sweep_figure(summary, ks, advice, proven=reference.proven, n=graph.n)
        return finding, Chart("sweep", figure, summary.drop(columns="d"), _settings(runs, seed, reference))

    _run_sweep(seed, view)


def iterations_tab(seed: int) -> None:
    workspace = state.current()

    def view(runs: pd.DataFrame, *_: object) -> tuple[str, Chart]:
        counts = iteration_counts(runs)
        table = counts.add_suffix(" iterations").reset_index()
        chart = Chart("iterations", iterations_figure(counts, workspace.rule), table, _settings(runs, seed))
        return iterations_finding(runs, workspace.graph.n), chart

    _run_sweep(seed, view)
    st.caption(f"The paper's Table 2 counts the same. It names no k, and we compare it with k = {ASSUMED_K}.")


def methods_tab(seed: int) -> None:
    graph, slot, footer = state.current().graph, Placeholder(), row()
    with footer:
        starts = starts_input(graph, "method starts", most=100, runs_each=RUNS_TO_COMPARE, seconds=60)
        with st.container(horizontal=True, vertical_alignment="center", width=260):
            k = k_slider()

    def view(runs: pd.DataFrame, reference: Reference, _: bool) -> tuple[str, Chart]:
        summary = summarise(graph, runs, least_cost=reference.cost)
        figure = methods_figure(summary, proven=reference.proven, estimated=bool(runs.cost.isna().any()))
        settings = _settings(runs, seed, reference) | {"k with a budget": k}
        finding = methods_finding(summary, proven=reference.proven, n=graph.n)
        return finding, Chart("methods", figure, summary, settings)

    trials = effort_trials(graph, starts, seed, k)
    _run_and_draw(trials, "Running every method", view, slot, footer, with_exact=True)
    st.caption(
        f"Restarts and best-first use k = {k}. Bars are 95% intervals, and heights are on a square-root "
        "scale. The exact methods share searches and use all cores, and the others use one. Times of a "
        "millisecond or so are mostly overhead. Click the legend to show or hide a method."
    )


def _run_sweep(seed: int, view: View) -> None:
    workspace, slot, footer = state.current(), Placeholder(), row()
    graph, ks = workspace.graph, doubling_ks(workspace.graph)
    with footer:
        runs_each = len(ks) * runs_per_start()
        starts = starts_input(graph, "sweep starts", most=100, runs_each=runs_each, seconds=60)
    trials = faom_trials(graph, ks, workspace.rule, starts, seed, workspace.used_trees)
    _run_and_draw(trials, "Running FAOM at each k", view, slot, footer)


def _settings(runs: pd.DataFrame, seed: int, reference: Reference | None = None) -> dict[str, object]:
    """The settings of these runs, which may be fewer than were planned."""
    rules = runs.method[runs.start.notna()].unique()
    settings: dict[str, object] = {"graph": state.current().title}
    settings |= rule_settings() if list(rules) == [state.current().rule] else {}
    settings |= {"starts": runs.start.nunique(), "seed": seed}
    return settings | ({reference_name(reference.proven): number(reference.cost)} if reference else {})


def _run_and_draw(
    trials: list[Trial],
    label: str,
    view: View,
    slot: Placeholder,
    footer: DeltaGenerator,
    *,
    with_exact: bool = False,
) -> None:
    """Draw a view in `slot` while its trials run, and when they end or are stopped.

    `with_exact` adds the exact method's row to the runs, once it is known.
    """
    graph = state.current().graph

    def draw(outcomes: Outcomes, draft: bool = True) -> Chart:
        runs = runs_table(graph, {**outcomes, **known_trials(graph, [EXACT] if with_exact else [])})
        finding, chart = view(finished_ks(runs), reference_for(graph, runs.cost), draft)
        finding = finding if len(outcomes) == len(trials) else f"*From the runs so far.* {finding}"
        with slot.redraw():
            st.markdown(finding)
            show_chart(chart, finding, draft=draft, grow=True)
        return chart

    with footer:
        outcomes = request_trials(graph, trials, label, show=draw)
        if not outcomes:
            return
        if not known_optimum(graph):
            draw(outcomes)
        request_exact(graph)
        csv_button(draw(outcomes, draft=False))
        if not known_optimum(graph):
            st.caption("The optimum is slow to find, so the best cost found stands in for it.")
