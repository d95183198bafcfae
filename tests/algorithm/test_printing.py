"""A trace as text and as a DataFrame."""

import pickle
from dataclasses import replace

import networkx as nx
import pytest

import faom

WORKED = faom.example("worked")


def test_records_print_briefly_and_with_labels():
    run = pickle.loads(pickle.dumps(faom.trace(WORKED, 4, "v0")))
    assert repr(WORKED) == "<Graph with 10 vertices and 14 edges>"
    assert repr(run.iterations[0]) == "<Iteration from 'v0' at cost 123: candidate 'v6', move>"
    assert repr(run).splitlines()[0] == "<Trace of verify with k = 4: 'v6' at cost 113, after 3 iterations"
    long = repr(replace(run, iterations=run.iterations * 10)).splitlines()
    assert long[-2:] == ["  ...", "  30 from 'v0' at cost 123: rejected>"] and len(long) == 9


def test_the_frame_has_the_worked_examples_values():
    table = faom.trace(WORKED, 4, "v0").to_frame()
    first, last = table.query("iteration == 1"), table.query("iteration == 3")
    assert len(table) == 30 and first.vertex.tolist() == list(WORKED.labels)
    assert first.anchor.tolist() == ["v0", "v1", "v2", "v3", "v0", "v2", "v2", "v3", "v0", "v0"]
    assert first.shortcut_bound.tolist() == [123, 164, 152, 145, 144, 220, 118, 164, 156, 206]
    assert first.loc[4, ["shortcuts", "effects", "cost", "candidate"]].tolist() == [
        [("v8", "v6")],
        [24],
        123,
        "v6",
    ]
    assert set(last.decision) == {"rejected"} and last.loc[:, "tree_bound":"shortcut_bound"].isna().all(
        axis=None
    )


@pytest.mark.parametrize("rule", ["verify", "bound", "printed"])
@pytest.mark.parametrize("G", [nx.karate_club_graph(), nx.grid_2d_graph(4, 5), nx.path_graph(1)])
def test_the_frame_keeps_labels_and_compares_as_ours(G, rule, tmp_path):
    graph = faom.Graph.from_networkx(G)
    table = faom.trace(graph, 3, graph.labels[-1], rule=rule).to_frame()
    assert {type(label) for label in table.parent.dropna()} <= {type(graph.labels[0])}
    table.to_csv(tmp_path / "run.csv")
    for form in (table, tmp_path / "run.csv", table.set_index(["iteration", "vertex"]), table.tail(graph.n)):
        assert faom.compare(graph, form, 3, rule=rule).status == "agrees"
