"""The views of the Trade-offs page that sum up many runs."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from faom.experiments.published import ASSUMED_K
from faom.experiments.summary import advise, finished_ks, iteration_counts, summarise
from faom.experiments.trials import EXACT, Trial, comparison_trials, doubling_ks, faom_trials, runs_table
from faom.graph import Graph
from faom.text import number
from faom.ui import state
from faom.ui.analysis.settings import starts_input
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
from faom.views.charts.common import Chart
from faom.views.charts.methods import methods_figure, methods_finding, reference_name
from faom.views.charts.sweep import (
    coverage,
    iterations_figure,
    iterations_finding,
    recommendation,
    sweep_figure,
)

# A finding and a chart, from the runs, the least cost, and whether the work is still going on.
View = Callable[[pd.DataFrame, Reference, bool], tuple[str, Chart]]


def sweep_tab(seed: int) -> None:
    graph = state.current().graph
    ks = doubling_ks(graph)

    def view(runs: pd.DataFrame, reference: Reference, running: bool) -> tuple[str, Chart]:
        summary = summarise(graph, runs, least_cost=reference.cost)
        unfinished = len(summary) < len(ks)
        if unfinished and (running or len(summary) == 1):
            advice, finding = None, "The advice waits for the other values of k."
        else:
            advice, exact = advise(graph, runs), known_trials(graph, [EXACT]).get(EXACT)
            finding = recommendation(
                summary,
                advice,
                exact.seconds if exact else None,
                every_start=bool(summary.runs.min() == graph.n),
                proven=reference.proven,
            )
        if unfinished:
            finding = f"{coverage(summary)} {finding}"
        figure = sweep_figure(summary, ks, advice, proven=reference.proven)
        return finding, Chart("sweep", figure, summary.drop(columns="d"), _settings(runs, seed, reference))

    _run_and_draw(_sweep_trials, seed, "Running FAOM at each k", view)


def iterations_tab(seed: int) -> None:
    workspace = state.current()

    def view(runs: pd.DataFrame, *_: object) -> tuple[str, Chart]:
        counts = iteration_counts(runs)
        table = counts.add_suffix(" iterations").reset_index()
        chart = Chart("iterations", iterations_figure(counts, workspace.rule), table, _settings(runs, seed))
        return iterations_finding(runs, workspace.graph.n), chart

    _run_and_draw(_sweep_trials, seed, "Running FAOM at each k", view)
    st.caption(f"The paper's Table 2 counts the same. It names no k, and we compare it with k = {ASSUMED_K}.")


def methods_tab(seed: int) -> None:
    graph = state.current().graph

    def view(runs: pd.DataFrame, reference: Reference, _: bool) -> tuple[str, Chart]:
        with_exact = pd.concat([runs, runs_table(graph, known_trials(graph, [EXACT]))], ignore_index=True)
        summary = summarise(graph, with_exact, least_cost=reference.cost)
        figure = methods_figure(summary, proven=reference.proven, estimated=bool(runs.cost.isna().any()))
        finding = methods_finding(summary, proven=reference.proven)
        return finding, Chart("methods", figure, summary, _settings(runs, seed, reference))

    _run_and_draw(comparison_trials, seed, "Running every method", view)
    st.caption(
        "Bars are 95% intervals. DTZ has k zones and d repetitions. A run of FAOM or DTZ uses one core, "
        "and the two exact methods use all. Times below a millisecond are mostly overhead."
    )


def _sweep_trials(graph: Graph, starts: int, seed: int) -> list[Trial]:
    workspace = state.current()
    return faom_trials(graph, doubling_ks(graph), workspace.rule, starts, seed, workspace.trees)


def _settings(runs: pd.DataFrame, seed: int, reference: Reference | None = None) -> dict[str, object]:
    """The settings of these runs, which may be fewer than were planned."""
    rules = runs.method[runs.start.notna()].unique()
    settings: dict[str, object] = {"graph": state.current().title}
    settings |= {"rule": rules[0]} if len(rules) == 1 else {}
    settings |= {"starts": runs.start.nunique(), "seed": seed}
    return settings | ({reference_name(reference.proven): number(reference.cost)} if reference else {})


def _run_and_draw(plan: Callable[[Graph, int, int], list[Trial]], seed: int, label: str, view: View) -> None:
    """Draw a view while its trials run, and when they end or are stopped."""
    graph, slot, footer = state.current().graph, Placeholder(), row()
    with footer:
        starts = starts_input(graph, "sweep starts", most=100, runs_each=len(doubling_ks(graph)), seconds=60)
    trials = plan(graph, starts, seed)

    def draw(outcomes: Outcomes, draft: bool = True) -> Chart:
        runs = runs_table(graph, outcomes)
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
