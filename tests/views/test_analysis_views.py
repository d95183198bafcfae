"""Figures and findings, and every view of the three pages on awkward graphs."""

import json
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import plotly.graph_objects as go
import pytest
from streamlit.testing.v1 import AppTest

import faom
from faom import experiments
from faom.experiments.published import published_results
from faom.experiments.reproduction import GENERATED
from faom.sources.examples import EXAMPLES
from faom.sources.paper_networks import NETWORKS, recognise
from faom.text import percent
from faom.ui.session import SESSION_KEY, Session
from faom.views.charts.basins import basin_colours, basin_finding
from faom.views.charts.common import Chart
from faom.views.charts.histogram import Axes, histogram_figure, histogram_finding
from faom.views.charts.vertex_rows import rows_figure
from faom.views.dragging_k import slider_ks
from faom.views.paper.report import report
from faom.workspace.model import Workspace
from tests.frontend.messages import sent

APP = Path(__file__).resolve().parents[2] / "app.py"


@pytest.mark.parametrize("example", ["worked", "lake"])
def test_the_unchecked_figures_pass_plotlys_validation_unchanged(example):
    graph = EXAMPLES[example].build()
    table = experiments.bound_histogram(graph, 4, starts=graph.labels[: 1 if example == "worked" else 9])
    figures = [histogram_figure(table, Axes(50, 0.15), cumulative=cumulative) for cumulative in (False, True)]
    for figure in (*figures, rows_figure(experiments.bound_table(graph, graph.labels[0], 4))):
        given = Chart("chart", figure, table, {"k": 4}).figure.to_dict()
        assert json.loads(go.Figure(given).to_json()) == json.loads(figure.to_json())


def test_nothing_leaves_the_histogram_unannounced():
    table = experiments.bound_histogram(EXAMPLES["worked"].build(), 4, starts=["v0"])
    figure = histogram_figure(table, Axes(bins=50, top=0.15))
    assert [sum(trace.y) for trace in figure.data if trace.type == "bar"] == pytest.approx([1, 1, 1])
    note = figure.layout.annotations[0].text
    assert "1.50 and above: tree 20%, dense 20%, shortcut 10%" in note and "cut off" in note
    assert "within 6% of the exact cost**, against 16% for the dense" in histogram_finding(table)


@pytest.mark.parametrize(("page", "tab"), [("tradeoffs", "Basins"), ("bounds", "Bound against cost")])
def test_pictures_keep_a_drawing_as_arranged_and_star_each_tied_median(page, tab):
    places = {"0": (0, 0), "1": (1, 0), "2": (1, 1), "3": (0, 1)}
    app = AppTest.from_file(APP, default_timeout=120)
    path = faom.Graph.from_networkx(nx.path_graph(4))
    app.session_state[SESSION_KEY] = Session(Workspace(path, "path", 1, 0, positions=places))
    app.session_state[f"{page} tab"] = tab
    app.switch_page(f"pages/{page}.py").run()
    [viewer] = sent(app).values()
    assert sorted(dict(viewer["state"]["panels"][0]["picture"]["marks"])["median"]) == [1, 2]
    assert viewer["state"]["positions"] == {name: list(place) for name, place in places.items()}
    for chart in app.get("plotly_chart"):
        [stars] = [
            trace for trace in json.loads(chart.proto.spec)["data"] if trace["name"] == "2 tied 1-medians"
        ]
        assert sorted(stars["customdata"]) == [1, 2]


def test_basins_do_not_call_the_optimum_a_local_minimum():
    graph = EXAMPLES["worked"].build()
    minima = pd.DataFrame({"cost": [113, 135], "starts": [298, 2], "ratio": [1, 135 / 113]}, [6, 8])
    finding = basin_finding(graph, minima.assign(share=minima.starts / 300), 4, proven=True)
    assert "298 (99.33%) at the optimum, and the rest at a local minimum" in finding
    assert percent(2 / 300) == "0.67%"


@pytest.mark.parametrize(("n", "count"), [(1, 1), (10, 10), (100, 100), (101, 22), (20_000, 28)])
def test_the_slider_has_every_k_of_a_small_graph_and_over_twenty_of_a_large_one(n, count):
    ks = slider_ks(n)
    assert (len(ks), ks[0], ks[-1]) == (count, 1, min(n, 512)) and ks == sorted(set(ks))


def test_the_stops_hold_the_worked_examples_bounds_at_every_k():
    app = AppTest.from_file(APP, default_timeout=120)
    app.session_state[SESSION_KEY] = Session(Workspace(EXAMPLES["worked"].build(), "worked", 4, 0))
    stops = sent(app.switch_page("pages/bounds.py").run())["explorer"]["payloads"]["stops 1"]
    assert [stop["bounds"][26] for stop in stops] == [224, 186, 122, 118, 118, 124, 119, 177, 113, 113]
    assert (stops[3]["candidate"], stops[3]["candidate_cost"]) == (6, 113)


def test_a_basin_keeps_its_colour_from_one_k_to_the_next():
    first = basin_colours(pd.DataFrame({"cost": [5, 4, 6]}, [10, 11, 12]), {})
    second = basin_colours(pd.DataFrame({"cost": [3, 6, 7]}, [13, 12, 14]), first)
    assert second[12] == first[12] and len({*first.values(), *second.values()}) == 5


def test_the_published_tables_agree_with_the_claims_in_the_papers_text():
    for name, network in NETWORKS.items():
        assert sum(network.iterations) == 100
        table = published_results(name)
        faom_seconds = table.query("method == 'verify' and k <= 128").seconds.max()
        speed_ups = table.seconds.iloc[-2:].to_numpy() / faom_seconds
        assert (speed_ups >= ([21, 143] if network.file else [3, 15])).all()


def test_the_snap_networks_are_recognised_by_their_counts(shared_data):
    for name in ("ca-AstroPh", "Oregon-1"):
        assert recognise(faom.load(shared_data / "paper" / NETWORKS[name].file)) == name


def test_the_report_refuses_another_graph():
    with pytest.raises(faom.InputError, match="10 vertices and 14 edges is not one of"):
        report([EXAMPLES["worked"].build()])


@pytest.fixture
def small_networks(monkeypatch):
    """Paths in place of ER and BA. On a tree FAOM is exact, so the figures are known."""
    for name in ("ER", "BA"):
        path = faom.Graph.from_networkx(nx.path_graph(520))
        monkeypatch.setitem(GENERATED, name, lambda _, path=path: path)


def test_the_report_sets_our_figures_beside_the_published(small_networks):
    text = report([], starts=2, seed=7)
    assert "Seed 7" in text and "No file was given for ca-AstroPh and Oregon-1" in text
    row = next(line for line in text.splitlines() if line.startswith("| FAOM k = 32 |"))
    assert row.split(" | ")[1:7] == [
        "1.018 ± 0.002",
        "–",
        "1.000 ± 0.000",
        "–",
        "1.067 ± 0.002",
        "1.000 ± 0.000",
    ]
    assert "on ER at k = 1: 1.000 here and 1.070 in the paper" in text


def zero_median():
    """All the weight is on one vertex, and the names are markup."""
    G = nx.relabel_nodes(nx.cycle_graph(6), lambda v: f"<b>*{v}*</b> $")
    nx.set_node_attributes(G, dict(zip(G, np.eye(6)[2], strict=True)), "weight")
    return G


@pytest.mark.parametrize("G", [nx.empty_graph(1), zero_median()], ids=["one vertex", "a cost of zero"])
@pytest.mark.parametrize("page", ["bounds", "tradeoffs"])
def test_every_view_draws_an_awkward_graph_at_a_k_above_n(G, page):
    app = AppTest.from_file(APP, default_timeout=120)
    app.session_state[SESSION_KEY] = Session(Workspace(faom.Graph.from_networkx(G), "awkward", 50, 0))
    app.switch_page(f"pages/{page}.py").run()
    titles = [tab.label for tab in app.tabs]
    assert len(titles) >= 3
    for title in titles:
        app.session_state[f"{page} tab"] = title
        app.run()
        assert not app.exception and not app.error and (app.get("plotly_chart") or sent(app))
        assert not any("nan" in text.value or "inf" in text.value for text in app.markdown)


def test_the_views_of_single_runs_follow_a_budget_of_trees():
    app = AppTest.from_file(APP, default_timeout=120)
    workspace = Workspace(EXAMPLES["worked"].build(), "worked", 4, 8, "best-first", trees=1)
    app.session_state[SESSION_KEY], app.session_state["tradeoffs tab"] = Session(workspace), "Basins"
    app.switch_page("pages/tradeoffs.py").run()
    assert any("end at **10 vertices**" in text.value for text in app.markdown)
    app.session_state["tradeoffs tab"] = "Two values of k"
    assert [table.value.decision.tolist() for table in app.run().dataframe] == [["stops: budget spent"]] * 2


def test_the_paper_page_keeps_a_network_that_was_open_earlier(small_networks, monkeypatch):
    monkeypatch.setitem(NETWORKS, "Oregon-1", NETWORKS["Oregon-1"]._replace(vertices=34, edges=78))
    app = AppTest.from_file(APP, default_timeout=120)
    app.session_state["graph_picker"] = True
    app.switch_page("pages/bounds.py").run().button("pick_karate").click().run()
    app.button("larger_river-towns").click().run()
    app.session_state["paper tab"] = "Table 1: networks"
    app.switch_page("pages/paper.py").run()
    assert "Added so far: Oregon-1." in [caption.value for caption in app.caption]
