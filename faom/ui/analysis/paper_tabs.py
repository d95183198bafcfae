"""The views of the page that sets the paper's results beside ours."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

import pandas as pd
import streamlit as st

from faom.experiments.published import KS
from faom.experiments.reproduction import beside_published, figure_trials, rule_trials, table_trials
from faom.experiments.sampling import seconds_for_runs
from faom.experiments.summary import finished_ks, summarise
from faom.experiments.trials import Trial, faom_trials, runs_table
from faom.graph import Graph
from faom.text import shortened
from faom.ui import state
from faom.ui.analysis.trials import Outcomes, known_trials, reference_for, request_trials
from faom.ui.charts import csv_button, show_chart
from faom.ui.containers import Placeholder, row
from faom.views.charts.common import Chart
from faom.views.paper import markdown_tables
from faom.views.paper.figure import paper_figure

OPEN = "the open graph"
OPEN_GRAPH_SECONDS = 15.0

Runs = Mapping[str, pd.DataFrame]
Plans = Mapping[str, tuple[Graph, list[Trial]]]


@dataclass(frozen=True)
class Reproduction:
    graphs: Mapping[str, Graph]
    starts: int
    seed: int

    def plans(self, trials: Callable[[Graph, int, int], list[Trial]]) -> Plans:
        return {name: (graph, trials(graph, self.starts, self.seed)) for name, graph in self.graphs.items()}

    def chart(self, results: pd.DataFrame, own_title: str = "") -> Chart:
        settings = {"starts": self.starts, "seed": self.seed}
        if (own := results.runs[results.network == OPEN].astype(float).max()) < self.starts:
            settings[f"starts on {OPEN}"] = int(own)
        return Chart("paper", paper_figure(results, own_title), results, settings)


def chart_tab(reproduction: Reproduction) -> None:
    workspace, plans = state.current(), reproduction.plans(figure_trials)
    graph = workspace.graph
    if all(graph.fingerprint != known.fingerprint for known in reproduction.graphs.values()):
        starts = min(reproduction.starts, max(int(OPEN_GRAPH_SECONDS / seconds_for_runs(graph, len(KS))), 3))
        plans = {OPEN: (graph, faom_trials(graph, KS, "verify", starts, reproduction.seed)), **plans}

    def draw(runs: Runs, draft: bool) -> Chart:
        results, title = (
            beside_published(reproduction.graphs, runs).query("method == 'verify'"),
            workspace.title,
        )
        st.markdown(finding := markdown_tables.paper_finding(results))
        if OPEN in runs:
            reference = reference_for(graph, runs[OPEN].cost)
            own = summarise(graph, finished_ks(runs[OPEN]), least_cost=reference.cost)
            results = pd.concat([results, own.assign(network=OPEN)], ignore_index=True)
            title = title if reference.proven else f"{shortened(title, 14)} (÷ best found)"
        chart = reproduction.chart(results, title)
        show_chart(chart, finding, draft=draft, grow=True)
        return chart

    _run_and_draw(plans, draw)


def networks_tab(reproduction: Reproduction) -> None:
    st.markdown(markdown_tables.networks_table(reproduction.graphs))


def iterations_tab(reproduction: Reproduction) -> None:
    def draw(runs: Runs, _: bool) -> None:
        st.markdown(markdown_tables.iterations_table(runs))

    _run_and_draw(reproduction.plans(figure_trials), draw)


def results_tab(reproduction: Reproduction) -> None:
    def draw(runs: Runs, _: bool) -> Chart:
        results = beside_published(reproduction.graphs, runs)
        st.markdown(markdown_tables.ratios_table(results))
        theirs, ours = st.columns(2, gap="large")
        theirs.markdown(markdown_tables.published_times_table(results))
        ours.markdown(markdown_tables.our_times_table(results))
        return reproduction.chart(results)

    st.markdown("Mean cost ÷ optimum first, then the times. A dash stands where we have no runs yet.")
    _run_and_draw(reproduction.plans(table_trials), draw, status_first=True)


def notes_tab(reproduction: Reproduction) -> None:
    notes, evidence = st.columns((3, 2), gap="large")
    notes.markdown(markdown_tables.what_repeats())

    def draw(runs: Runs, _: bool) -> None:
        table = markdown_tables.rules_table(beside_published(reproduction.graphs, runs))
        st.markdown(f"**Which rule gives Table 3?** Mean cost ÷ optimum:\n\n{table}")

    with evidence:
        _run_and_draw(reproduction.plans(rule_trials), draw)


def _run_and_draw(
    plans: Plans, draw: Callable[[Runs, bool], Chart | None], *, status_first: bool = False
) -> None:
    """Run each graph's trials in turn, drawing as they go. Stopping one graph's stops them all."""
    footer = row() if status_first else None
    slot = Placeholder()
    outcomes = {name: known_trials(*plan) for name, plan in plans.items()}

    def redraw(draft: bool) -> Chart | None:
        with slot.redraw():
            return draw(
                {name: runs_table(plans[name][0], done) for name, done in outcomes.items() if done}, draft
            )

    def arrived(name: str, done: Outcomes) -> None:
        outcomes[name] = done
        redraw(True)

    with footer or row():
        for name, (graph, trials) in plans.items():
            if len(outcomes[name]) < len(trials):
                redraw(True)
                outcomes[name] = request_trials(graph, trials, f"Running {name}", show=partial(arrived, name))
                if len(outcomes[name]) < len(trials):
                    break
        if chart := redraw(False):
            csv_button(chart)
