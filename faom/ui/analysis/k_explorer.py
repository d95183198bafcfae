"""The first view of the Bounds page. Its slider moves in the browser, over stops that are sent ahead."""

from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from faom.algorithm.records import Bounds, Iteration
from faom.algorithm.search import iteration_at
from faom.experiments.ratios import bins_of, histogram_table
from faom.experiments.tightness import bound_rows
from faom.frontend.messages import ExplorerReport, ExplorerState
from faom.parallel import Progress
from faom.ui import cache, components, state
from faom.ui.analysis.cost_sample import CostSample
from faom.ui.analysis.selection import explain, selection_list
from faom.ui.charts import csv_button
from faom.ui.containers import row
from faom.ui.pictures import base_picture, colours_of, drawn_key
from faom.ui.progress import with_progress
from faom.ui.results import known_median
from faom.ui.session import Widget, session
from faom.views.charts.common import Download
from faom.views.dragging_k import BoundsData, Stop, bars_of, batches_of, bounds_data, slider_ks, stop_at
from faom.views.picture.colouring import COLOUR_TITLES


def explorer_tab(sample: CostSample) -> None:
    workspace, graph = state.current(), sample.graph
    start, k = workspace.start, workspace.used_k
    if k not in slider_ks(graph.n):
        session().extra_k = graph.fingerprint, k  # It stays a stop after the slider has left it.
    fingerprint, extra = session().extra_k or (None, k)
    batches = sorted(
        batches_of(graph, extra if fingerprint == graph.fingerprint else k),
        key=lambda ks: min(abs(np.log(np.divide(ks, k)))),
    )
    base, least = base_picture(start), _least_cost(sample)
    key = (*sample.key, drawn_key(graph, base.drawn), start, least)
    data = cache.get_or_compute(
        (*key, "axes"), lambda: bounds_data(graph, _bounds(sample, 1), sample.vertices, sample.costs, least)
    )
    payloads = base.payloads | {"bounds": components.packed((*key, "bounds"), lambda: data)}
    keys = {f"stops {ks[0]}": (*key, "stops", workspace.rule, ks) for ks in batches}
    settings = sample.settings(k, [start])
    shown = ExplorerState(
        graph=graph.fingerprint,
        start=start,
        k=k,
        ks=sorted(one for ks in batches for one in ks),
        colour=workspace.colour,
        colours=COLOUR_TITLES | {"auto": "Partitions"},
        positions=workspace.positions,
        settings={name: str(value) for name, value in settings.items()},
    )
    ids = {role: components.payload_id(stops_key) for role, stops_key in keys.items()}
    components.mount("explorer", Widget.EXPLORER, shown, payloads, optional=ids, on_report=_receive)
    hidden = components.send(Widget.EXPLORER, payloads)
    if (clicked := components.clicked_vertex(Widget.EXPLORER)) is not None:
        explain(clicked, None)

    def stops(ks: tuple[int, ...], progress: Progress) -> list[Stop]:
        colours, found = colours_of(graph, base.tree, max(ks)), []
        for one in ks:
            iteration = _iteration(sample, one, progress)
            costs = sample.by_vertex([] if iteration.candidate is None else [iteration.candidate])
            found.append(stop_at(graph, iteration, data, costs, colours, base.drawn))
        return found

    def send_stops(progress: Progress) -> None:
        for done, (ks, (role, stops_key)) in enumerate(zip(batches, keys.items(), strict=True)):
            report = partial(lambda done, _: progress(done / len(batches)), done)
            payload = components.packed(stops_key, partial(stops, ks, report))
            with hidden:
                components.send_more(Widget.EXPLORER, role, payload)

    listing = st.container()
    with row():
        with_progress("Working out each k", (*key, "stops"), send_stops)
        csv_button(Download("histogram", partial(_histogram, sample, start, k), settings))
        sample.offer_all_costs()
    with listing:
        selection_list(_selected(sample, data))


def _least_cost(sample: CostSample) -> float | None:
    if not sample.sampled:
        return float(sample.costs.min())
    median = known_median(sample.graph)
    return None if median is None else median.cost


def _iteration(sample: CostSample, k: int, progress: Progress | None = None) -> Iteration:
    return iteration_at(sample.graph, state.current().start, k, state.current().rule, progress=progress)


def _bounds(sample: CostSample, k: int) -> Bounds:
    bounds = _iteration(sample, k).bounds
    assert bounds is not None
    return bounds


def _histogram(sample: CostSample, start: int, k: int) -> pd.DataFrame:
    """It runs when the file is fetched, away from the visitor's session."""
    bounds = iteration_at(sample.graph, start, k).bounds
    assert bounds is not None
    return histogram_table([bins_of(bounds, sample.vertices, sample.costs)])


def _current_report() -> ExplorerReport | None:
    """The explorer's state, unless it is about another graph or start."""
    report, workspace = components.report_of(Widget.EXPLORER), state.current()
    if report and (report["state"]["graph"], report["state"]["start"]) == (
        workspace.graph.fingerprint,
        workspace.start,
    ):
        return report["state"]
    return None


def _receive() -> None:
    if reported := _current_report():
        moved = reported["k"] != state.current().used_k
        state.change(k=reported["k"] if moved else state.current().k, colour=reported["colour"])


def _selected(sample: CostSample, data: BoundsData) -> pd.DataFrame | None:
    """The vertices in the selected bars or rows, cheapest first, indexed by vertex number."""
    reported = _current_report()
    if not reported or not (reported["bars"] or reported["rows"]):
        return None
    bounds = _bounds(sample, state.current().used_k)
    bars = bars_of(data, bins_of(bounds, sample.vertices, sample.costs))
    chosen = np.isin(sample.vertices, reported["rows"])
    for bound, bar in reported["bars"]:
        chosen |= bars[bound] == bar
    table = bound_rows(sample.graph, bounds, sample.vertices[chosen], sample.costs[chosen])
    return table.sort_values("cost", kind="stable") if len(table) else None
