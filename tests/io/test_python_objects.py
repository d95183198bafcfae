"""Graphs from and to pandas, matrices and NetworkX, against NetworkX's own converters."""

import gzip
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import faom
from faom.sources.examples import EXAMPLES

Graph = faom.Graph
ROADS = pd.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "length": [2, 4]})
SAVED = Path(__file__).parents[1] / "workspace/released"


def weighted(G):
    draw = np.random.default_rng(0)
    nx.set_edge_attributes(G, {edge: float(draw.integers(1, 9)) / 2 for edge in G.edges}, "length")
    nx.set_node_attributes(G, {v: float(draw.integers(1, 9)) for v in G}, "weight")
    G.graph.clear()
    return G


GRAPHS = [weighted(nx.petersen_graph()), weighted(nx.grid_2d_graph(3, 3)), weighted(nx.path_graph("#a 1"))]


def lengths(graph):
    return {frozenset((u, v)): x for u, v, x in graph.to_networkx().edges(data="length")}


@pytest.mark.parametrize("G", GRAPHS)
def test_networkx_gets_back_what_it_gave(G):
    assert nx.utils.graphs_equal(Graph.from_networkx(G).to_networkx(), G)


@pytest.mark.parametrize("key", ["worked", "karate"])
def test_an_example_survives_networkx_with_its_order_and_positions(key):
    graph = faom.example(key)
    assert Graph.from_networkx(graph.to_networkx()).fingerprint == EXAMPLES[key].build().fingerprint


def test_an_unknown_example_lists_the_keys():
    with pytest.raises(faom.InputError, match=r"no example named 'Karate'.*worked.*karate"):
        faom.example("Karate")


@pytest.mark.parametrize("G", GRAPHS)
@pytest.mark.parametrize("key", ["id", "place", "index", "named index"])
def test_frames_give_the_same_graph(G, key):
    vertices = pd.DataFrame({"weight": [w for _, w in G.nodes(data="weight")], key: list(G)})[::-1]
    if "index" in key:
        vertices = vertices.set_index(key).rename_axis(None if key == "index" else "town")
    edges = nx.to_pandas_edgelist(G)
    before = edges.copy(), vertices.copy()
    graph = Graph.from_pandas(edges, vertices)
    assert nx.utils.graphs_equal(graph.to_networkx(), G) and graph.labels == tuple(G)[::-1]
    assert {type(label) for label in graph.labels} == {type(v) for v in G}
    assert edges.equals(before[0]) and vertices.equals(before[1])


@pytest.mark.parametrize(
    ("edges", "options"),
    [
        (ROADS[["length", "to", "from"]], {}),
        (ROADS.set_index(["from", "to"]), {}),
        (ROADS.convert_dtypes().astype({"from": "category"}), {}),
        (pd.DataFrame([("a", "b", 2), ("b", "c", 4)]), {}),
        (
            ROADS.set_axis(["p", "q", "km"], axis=1).assign(n=0)[["n", "km", "p", "q"]],
            {"source": "p", "target": "q", "length": "km"},
        ),
        (ROADS.assign(length=[0.5, 0.25]), {"invert": True}),
        (ROADS.assign(length=pd.array([2, None], "Int64")), {"fill": 4}),
    ],
)
def test_other_layouts_of_edges(edges, options):
    assert lengths(Graph.from_pandas(edges, **options)) == {frozenset("ab"): 2, frozenset("bc"): 4}


def test_frames_are_repaired_and_may_rename_and_place_vertices():
    towns = pd.DataFrame(
        {"id": list("abz"), "demand": [3, 4, 5], "name": ["Ash", "Bay", "Zed"], "x": 1, "y": 2}
    )
    graph = Graph.from_pandas(pd.concat([ROADS, ROADS]), towns, fill_weight=7, name="name")
    assert (graph.labels, graph.weights.tolist()) == (("Ash", "Bay", "c"), [3, 4, 7])
    assert graph.positions[0].tolist() == [1, 2] and "Smaller components dropped: 1." in graph.notices


@pytest.mark.parametrize(
    ("edges", "vertices", "options", "message"),
    [
        ([("a", "b")], None, {}, "edges must be a pandas DataFrame, not list"),
        (ROADS, {"a": 1}, {}, "vertices must be a pandas DataFrame, not dict"),
        (ROADS[:0], None, {}, "empty"),
        (ROADS[["from", "length"]], None, {}, "two vertices, but the columns in use are 'from', 'length'"),
        (ROADS[["from", "to", "to"]], None, {}, "two columns named 'to'"),
        (ROADS.assign(to=["b", None]), None, {}, "row 1 of the edges, one of the two vertices is missing"),
        (ROADS.assign(to=[["b"], ["c"]]), None, {}, "must be hashable"),
        (ROADS.assign(length=[2, -1]), None, {}, "row 1 of the edges, the length '-1' is negative"),
        (ROADS.assign(length=[np.nan, 1]), None, {}, "row 0 of the edges, the length is missing"),
        (ROADS.assign(length=pd.to_timedelta([1, 2], "h")), None, {}, "row 0 .* not a number"),
        (ROADS, None, {"length": "km"}, "no column 'km'"),
        (ROADS, pd.DataFrame({"id": list("aab")}), {}, "row 1 of the vertices, 'a' is listed again"),
        (ROADS, pd.DataFrame({"id": [1, 2]}), {}, "Column 'id' of the vertices has none"),
        (ROADS, pd.DataFrame({"id": list("ab"), "weight": 1}), {}, "vertex c, which .* does not list"),
    ],
)
def test_bad_frames_get_a_clear_message(edges, vertices, options, message):
    with pytest.raises(faom.InputError, match=message):
        Graph.from_pandas(edges, vertices, **options)


def test_an_option_for_files_is_refused():
    with pytest.raises(TypeError, match="delimiter"):
        Graph.from_pandas(ROADS, delimiter=",")


@pytest.mark.parametrize(
    "form",
    [
        np.asarray,
        np.triu,
        np.ndarray.tolist,
        sparse.csr_array,
        sparse.lil_matrix,
        lambda A: np.where(A, A, np.inf),
        lambda A: np.where(A, A, np.nan),
        lambda A: np.ma.masked_equal(np.where(A, A, -1), -1),
        lambda A: A + np.eye(len(A)),
    ],
)
def test_a_matrix_gives_the_same_edges(form):
    G = GRAPHS[1]
    graph = Graph.from_matrix(form(nx.to_numpy_array(G, weight="length")), G)
    assert (graph.labels, graph.notices) == (tuple(G), ())
    assert lengths(graph) == {frozenset((u, v)): x for u, v, x in G.edges(data="length")}


def test_a_matrix_has_default_labels_and_is_repaired():
    frame = nx.to_pandas_adjacency(GRAPHS[2], weight="length")
    assert lengths(Graph.from_matrix(frame[frame.columns[::-1]])) == lengths(Graph.from_networkx(GRAPHS[2]))
    graph = Graph.from_matrix([[0, 5, 0], [3, 0, 0], [0, 0, 0]])
    assert (graph.labels, graph.lengths.tolist(), len(graph.notices)) == ((0, 1), [3, 3], 3)
    assert Graph.from_matrix(np.ones((3, 3), bool)).m == 3


@pytest.mark.parametrize(
    ("A", "labels", "message"),
    [
        (np.ones((2, 3)), None, r"square, but its shape is \(2, 3\)"),
        (np.ones(4), None, "square"),
        (np.ones((0, 0)), None, "empty"),
        ([[0, 1], [1]], None, "rows of one length"),
        ([["a", "b"], ["c", "d"]], None, "real numbers"),
        (np.ones((2, 2), complex), None, "real numbers"),
        ([[0, 1], [-2, 0]], None, "row 1, column 0, the length -2 is negative"),
        (np.ones((2, 2)), "abc", "labels is 3, but the matrix is 2 × 2"),
        (np.ones((2, 2)), "aa", "'a' is given to more than one row"),
        (np.ones((2, 2)), 2, "sequence"),
    ],
)
def test_a_bad_matrix_gets_a_clear_message(A, labels, message):
    with pytest.raises(faom.InputError, match=message):
        Graph.from_matrix(A, labels)


def test_load_opens_a_workspace_packed_or_not_and_says_what_it_left_out(tmp_path):
    text = (
        '{"format": "faom-workspace", "version": 1, "notices": ["Loops dropped: 1."], "k": 2,'
        '"vertices": {"name": ["a", "b", "z"], "weight": [2, 0, 1]},'
        '"edges": {"from": [0], "to": [1], "length": [3]}}'
    )
    (tmp_path / "mine.json").write_text(text, encoding="utf-16")
    (tmp_path / "mine.gz").write_bytes(gzip.compress(text.encode()))
    for name in ("mine.json", "mine.gz"):
        graph = faom.load(tmp_path / name)
        assert (graph.labels, graph.weights.tolist(), lengths(graph)) == (
            ("a", "b"),
            [2, 0],
            {frozenset("ab"): 3},
        )
        assert {"Loops dropped: 1.", "Vertices outside the largest component, left out: 1."} <= {
            *graph.notices
        }
    with pytest.raises(faom.InputError, match="option length does not apply to a saved workspace"):
        faom.load(tmp_path / "mine.json", length=None)
    (tmp_path / "mine.json").write_text(text[:-9])
    with pytest.raises(faom.InputError, match="workspace is not valid JSON"):
        faom.load(tmp_path / "mine.json")


@pytest.mark.parametrize("path", sorted(SAVED.glob("*.faom.json")), ids=lambda path: path.name)
def test_load_opens_the_workspaces_of_the_first_release(path):
    assert faom.load(path).n > 1
