import math

import networkx as nx
import numpy as np
import pytest

import faom
from faom.io.reading import Options, read
from faom.normalize import from_arrays
from faom.normalize.report import ReadError
from tests.io.reading_helpers import edges_of, opened, said


def test_each_repair_is_made_and_counted():
    reading = read(b"# Directed\nx y 1\na b 5\nb a 3\na b 4\nb b 1\nb c 0\nz z 2\n", "g")
    assert edges_of(reading.graph) == {"a b": 3, "b c": 0} and reading.graph.labels == ("a", "b", "c")
    assert dict(reading.report.repairs) == {
        "Directed edges read as undirected": 7,
        "Loops dropped": 2,
        "Repeated edges dropped, keeping the shortest of each pair": 2,
        "Smaller components dropped": 2,
        "Vertices dropped with them": 3,
        "Edges dropped with them": 1,
    }
    assert "Loops dropped: 2." in reading.graph.notices and reading.report.size_as_listed == (6, 7)


def test_a_clean_file_says_only_which_columns_were_read():
    graph = opened("source,target,length\na,b,2")
    assert (
        said(graph)
        == "The edges' ends were read from 'source' and 'target'. Lengths were read from 'length'."
    )
    assert graph.warnings == ()


def test_of_equal_components_the_first_stays():
    assert opened("c d\na b").labels == ("c", "d")


def test_labels_are_trimmed_text_in_order_of_appearance():
    assert opened("007, 7\nNA,7 \nNone,NA").labels == ("007", "7", "NA", "None")


def test_a_repeated_name_never_takes_another_vertex_s_label():
    pajek = '*Vertices 3\n1 "a"\n2 "a"\n3 "a (1)"\n*Edgeslist\n1 2 3'
    assert opened(pajek).labels == ("a (1) (1)", "a (2)", "a (1)")


@pytest.mark.parametrize(
    ("header", "length"),
    [
        ("value,weight,cost", 4),
        ("Weight,DIST [m],x", 3),
        ("cost,distance_km,Length", 4),
        ("a,weight_class,b", 1),
    ],
)
def test_the_length_is_the_first_known_name(header, length):
    assert edges_of(opened(f"source,target,{header}\na,b,2,3,4")) == {"a b": length}


def test_a_weight_can_be_inverted_ignored_or_filled_in():
    text = "source,target,weight\na,b,4\n"
    assert "'weight' was read as a length" in said(opened(text))
    assert edges_of(opened(text, invert=True)) == {"a b": 0.25}
    assert edges_of(opened(text + "b,c,-1", length=None)) == {"a b": 1, "b c": 1}
    assert edges_of(opened(text + "b,c,\nc,d,n/a", fill=2)) == {"a b": 4, "b c": 2, "c d": 2}


def test_a_refusal_tells_what_was_understood_and_which_option_helps():
    with pytest.raises(ReadError) as refused:
        read(b"from;to;cost;time\na;b;;3\nb;c;1;4", "g", Options())
    guesses = refused.value.report.guesses
    assert refused.value.option == "fill"
    assert guesses["length"] == ("cost", (None, "cost", "time")) and guesses["delimiter"].value == ";"
    assert refused.value.report.first_rows["time"] == ["3", "4"]


def test_networkx_labels_stay_the_same_objects_and_the_graph_is_untouched():
    nodes = [(0, 1), frozenset([2]), 1, "1", " a "]
    G = nx.path_graph(nodes)
    nx.set_node_attributes(G, "same", "name")
    before = G.copy()
    assert all(a is b for a, b in zip(faom.Graph.from_networkx(G).labels, nodes, strict=True))
    assert nx.utils.graphs_equal(G, before)


def test_networkx_follows_the_rules_of_files_and_fills_gaps_with_1():
    G = nx.MultiDiGraph(
        [(1, 2, {"Length": "5", "weight": 9}), (2, 1, {"Length": np.float32(3)}), (2, 3), (3, 3)]
    )
    G.add_nodes_from([(1, {"demand": 4, "pos": np.array([1, 2])}), (2, {"jobs": 7}), 9])
    graph = faom.Graph.from_networkx(G)
    assert edges_of(graph) == {"1 2": 3, "2 3": 1} and graph.weights.tolist() == [4, 1, 1]
    assert graph.positions[0].tolist() == [1, 2] and np.isnan(graph.positions[1:]).all()
    graph = faom.Graph.from_networkx(G, length=None, weight="jobs")
    assert edges_of(graph) == {"1 2": 1, "2 3": 1} and graph.weights.tolist() == [1, 7, 1]


@pytest.mark.parametrize("value", [-1, math.inf, math.nan, "far", [1], 10**400, 1j])
def test_networkx_values_are_checked(value):
    with pytest.raises(faom.InputError, match="edge a – b, the length"):
        faom.Graph.from_networkx(nx.Graph([("a", "b", {"weight": value})]))


def test_what_is_no_graph_is_refused():
    for G, cause in ((nx.Graph(), "empty"), ([(1, 2)], "Expected a NetworkX graph")):
        with pytest.raises(faom.InputError, match=cause):
            faom.Graph.from_networkx(G)
    with pytest.raises(faom.InputError, match="Every vertex weight is 0"):
        from_arrays("ab", [0], [1], weights=[0, 0])


def test_progress_rises_and_an_error_from_it_stops_the_reading():
    data, seen = b"1 2\n" * 10, []
    read(data, "g", progress=seen.append)
    assert len(seen) > 1 and seen == sorted(seen) and seen[0] >= 0 and seen[-1] <= 1
    with pytest.raises(ZeroDivisionError):
        read(data, "g", progress=lambda fraction: 1 / 0)
