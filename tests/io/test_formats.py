import bz2
import csv
import gzip
import io
import json
import lzma
import tarfile

import networkx as nx
import pytest
import scipy.io

import faom
from tests.io.format_samples import DRAWN, LETTERED, SAMPLES
from tests.io.reading_helpers import edges_of, opened, said, workbook, zipped

CSV = "source,target,length\na,b,4\na,c,2.5\nb,c,7\nc,d,9\n"
NODES = "id,weight\nd,1\nc,2\nb,3\na,4\n"


@pytest.mark.parametrize("name", SAMPLES)
def test_a_format_is_read_by_its_content_however_it_is_saved(name):
    text, expected = SAMPLES[name]
    for data in (
        text.encode(),
        text.replace("\n", "\r\n").encode("utf-16"),
        text.replace("\n", "\r").encode(),
    ):
        assert edges_of(opened(data)) == expected


@pytest.mark.parametrize("name", DRAWN)
def test_drawings_keep_their_order_and_have_y_upwards(name):
    graph = opened(DRAWN[name])
    assert graph.labels == ("a", "b", "c", "d")
    assert graph.positions[0].tolist() == [2, -11]


@pytest.mark.parametrize(
    ("name", "weights"),
    [("gexf", [5, 3, 3, 3]), ("metis sizes and constraints", [5, 1, 1, 1]), ("dimacs edges", [5, 1, 1, 1])],
)
def test_a_format_s_own_vertex_weights_count(name, weights):
    assert opened(SAMPLES[name][0]).weights.tolist() == weights


@pytest.mark.parametrize(
    "write",
    [
        nx.write_graphml,
        nx.write_gexf,
        nx.write_gml,
        nx.write_pajek,
        nx.write_edgelist,
        nx.write_weighted_edgelist,
        lambda G, path: path.write_text(json.dumps(nx.node_link_data(G))),
        lambda G, path: path.write_text(json.dumps(nx.adjacency_data(G))),
        lambda G, path: path.write_text(json.dumps(nx.cytoscape_data(G))),
        lambda G, path: nx.to_pandas_edgelist(G).to_csv(path),
        lambda G, path: nx.to_pandas_adjacency(G).to_csv(path, sep=";", decimal=","),
        lambda G, path: nx.to_pandas_adjacency(G).to_excel(path, engine="openpyxl"),
    ],
)
def test_what_networkx_and_pandas_write_gives_the_graph_that_they_held(write, tmp_path):
    G = nx.les_miserables_graph()
    write(G, tmp_path / "file.xlsx")
    graph = faom.load(tmp_path / "file.xlsx")
    assert edges_of(graph) == {" ".join(sorted((a, b))): w for a, b, w in G.edges(data="weight")}
    assert graph.positions is None


def test_what_scipy_writes_is_read():
    G = nx.karate_club_graph()
    expected = {" ".join(sorted((str(a + 1), str(b + 1)))): w for a, b, w in G.edges(data="weight")}
    for matrix in (nx.to_scipy_sparse_array(G), nx.to_numpy_array(G)):
        for symmetry in ("general", "symmetric"):
            scipy.io.mmwrite(saved := io.BytesIO(), matrix, symmetry=symmetry)
            graph = opened(saved.getvalue())
            assert edges_of(graph) == expected and "Repeated" not in said(graph)


def test_an_adjacency_list_needs_its_name_or_the_option():
    text = "1 2 3 4\n2 3\n3\n"
    expected = {"1 2": 1, "1 3": 1, "1 4": 1, "2 3": 1}
    assert edges_of(opened(text, "g.adjlist")) == edges_of(opened(text, format="adjlist")) == expected
    with pytest.raises(faom.InputError, match="adjlist"):
        opened(text)


def test_networkx_s_adjacency_lists_are_known_by_their_comments():
    nx.write_adjlist(nx.grid_2d_graph(2, 3), saved := io.BytesIO())
    assert edges_of(opened(saved.getvalue())) == {f"{a} {b}": 1 for a, b in nx.grid_2d_graph(2, 3).edges}
    nx.write_multiline_adjlist(nx.path_graph(3), saved := io.BytesIO())
    with pytest.raises(faom.InputError, match="multi-line adjacency list"):
        opened(saved.getvalue())


@pytest.mark.parametrize(
    ("text", "unweighted"),
    [
        (
            '<graphml><key id="w" attr.name="weight"><default>6</default></key><edge source="a" target="b">'
            '<data key="w">4</data></edge><edge source="b" target="c"/></graphml>',
            6,
        ),
        ('<gexf><edge source="a" target="b" weight="4"/><edge source="b" target="c"/></gexf>', 1),
        ("*Vertices 3\n1 a\n2 b\n3 c\n*Edges\n1 2 4\n2 3\n", 1),
        ("a b {'weight': 4}\nb c {}\n", 1),
        ("[('a', 'b', {'weight': 4}), ('b', 'c', {})]", 1),
        (json.dumps(nx.node_link_data(nx.Graph([("a", "b", {"weight": 4}), ("b", "c")]))), 1),
    ],
    ids=["graphml", "gexf", "pajek", "networkx edge list", "networkx tuples", "networkx json"],
)
def test_a_missing_length_takes_the_format_s_default(text, unweighted):
    graph = opened(text)
    assert edges_of(graph) == {"a b": 4, "b c": unweighted}
    assert f"Missing lengths set to {unweighted}: 1." in graph.notices


def test_the_whole_triangle_tells_whether_it_has_a_diagonal():
    star = "\n".join(["0", *("5" + " 0" * zeros for zeros in range(1, 15)), "5 5" + " 0" * 13 + " 2"])
    graph = opened(star)
    assert (graph.n, graph.m) == (17, 17) and "without its diagonal, for 17 vertices" in said(graph)
    assert "with its diagonal, for 3 vertices" in said(opened("0\n4 0\n2 7 0"))


def test_numbers_that_could_be_a_matrix_s_entries_are_pointed_out_as_labels():
    assert "'3', '8' were read as labels" in said(opened(",3,8\n3,,5\n8,5,\n"))


def test_what_stands_round_a_matrix_is_counted():
    assert "Lines skipped round the matrix: 1." in opened(SAMPLES["matrix with totals"][0]).notices
    assert "skipped" not in said(opened(SAMPLES["matrix"][0]))


@pytest.mark.parametrize(
    "text",
    [
        "6 5\n1 2\n2 3\n3 4\n4 5\n4 6\n",
        "4 5 2\n0 1 7\n1 2 7\n2 3 7\n3 0 7\n0 2 7\n",
        "4 8 2\n1 2 7\n2 3 7\n3 4 7\n4 1 7\n1 3 7\n",
    ],
    ids=["a tree", "counted from 0", "cut short"],
)
def test_an_edge_that_could_be_the_sizes_is_pointed_out(text):
    assert "Line 1 was read as an edge" in said(opened(text))
    assert "Line 1" not in said(opened(text.partition("\n")[2]))


@pytest.mark.parametrize("file", ["g.lgl", "g.sif", "g.tgf"])
def test_a_format_that_only_looks_like_an_edge_list_is_refused_by_its_name(file):
    with pytest.raises(faom.InputError, match=file[2:].upper()):
        opened("1 2\n2 3", file)
    assert opened("1 2\n2 3", file, format="edges").m == 2


def test_content_outweighs_the_name():
    assert edges_of(opened(CSV, "g.json")) == edges_of(opened(DRAWN["gml"], "g.csv")) == LETTERED


def test_the_format_can_be_overridden():
    text = "3 2 5\n1 2 4\n1 3 1\n"
    assert edges_of(opened(text)) == {"1 2": 4, "1 3": 1}
    assert edges_of(opened(text, format="edges")) == {"1 2": 4, "1 3": 1, "2 3": 5}


def test_a_file_with_fewer_edges_than_it_promises_says_so():
    assert "promises 3 edges, but the file has 1" in said(opened("p sp 2 3\na 1 2 5\n"))


def tarred(files):
    with tarfile.open(fileobj=(saved := io.BytesIO()), mode="w:bz2") as archive:
        for name, text in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(text)
            archive.addfile(entry, io.BytesIO(text.encode()))
    return saved.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        gzip.compress(CSV.encode()),
        gzip.compress(CSV[:20].encode()) + gzip.compress(CSV[20:].encode()),
        bz2.compress(CSV.encode()),
        lzma.compress(CSV.encode()),
        zipped({"a/": "", "a/g.csv": CSV, "__MACOSX/a/._g.csv": "\0" * 999, "a/.DS_Store": "\0" * 999}),
        zipped({"g.txt.gz": gzip.compress(CSV.encode()), "readme.html": "<html>" * 99}),
        zipped({"g.xlsx": workbook(Sheet=list(csv.reader(CSV.splitlines())))}),
        tarred({"g/out.g": CSV, "g/meta.g": "name: g\n" * 99, "g/ent.g.name": "a\n" * 99}),
    ],
    ids=["gzip", "joined gzip", "bzip2", "xz", "macOS zip", "gzip in zip", "workbook in zip", "tar"],
)
def test_archives_are_unpacked(data):
    assert edges_of(opened(data)) == LETTERED


def test_a_vertex_table_packed_with_the_edges_is_read_only_when_given():
    data = zipped({"nodes.csv": NODES + "\n" * 99, "edges.csv": CSV})
    assert opened(data).weights.tolist() == [1, 1, 1, 1] and "'nodes.csv' was not read" in said(opened(data))
    assert opened(data, vertices=data).weights.tolist() == [1, 2, 3, 4]


def test_a_workbook_s_sheets_are_told_apart():
    edges, nodes = (list(csv.reader(text.splitlines())) for text in (CSV, NODES))
    data = workbook(About=[["Made in", 2024], ["by", "us"]], Nodes=nodes, Data=edges, Other=[[1, 2.0]])
    assert edges_of(opened(data)) == LETTERED and "'Nodes' was not read" in said(opened(data))
    assert opened(data, vertices=data).labels == ("d", "c", "b", "a")
    assert edges_of(opened(data, sheet="other")) == {"1 2": 1}
    assert opened(CSV, vertices=data).weights.tolist() == [1, 2, 3, 4]


def test_a_table_may_stand_anywhere_in_a_sheet():
    rows = [[], [None, "Roads"], [], [None, "From", "To", "km", "Cost"], [None, 1, 2.0, 9, 2.5, None, "new"]]
    assert edges_of(opened(workbook(Sheet=rows))) == {"1 2": 2.5}


def test_the_real_graphs_have_their_listed_counts_and_costs(shared_data):
    rows = list(csv.DictReader((shared_data / "expected.tsv").read_text().splitlines(), delimiter="\t"))
    assert len(rows) >= 33
    for row in rows:
        for length, column in (("auto", "cost"), (None, "cost_unit_lengths")):
            graph = faom.load(shared_data / row["file"], length=length)
            assert (graph.n, graph.m) == (int(row["vertices"]), int(row["edges"])), row["file"]
            assert graph.warnings == (), row["file"]
            assert faom.exact_median(graph).cost == pytest.approx(float(row[column]), rel=1e-9), row["file"]


@pytest.mark.parametrize(
    ("edges", "vertices", "first", "position"),
    [
        ("roads/OL.cedge", "roads/OL.cnode", "0", [769.948669, 2982.984131]),
        ("roads/SiouxFalls_net.tntp", "roads/SiouxFalls_node.tntp", "1", [-96.77041974, 43.61282792]),
        ("formats/airport_edges.xlsx", "formats/airport_nodes.xlsx", "1", [1, 5]),
        ("formats/asoiaf-book1-edges.csv", "formats/asoiaf-book1-nodes.csv", "Addam Marbrand", None),
    ],
)
def test_the_real_vertex_tables_fit(shared_data, edges, vertices, first, position):
    graph = faom.load(shared_data / edges, vertices=shared_data / vertices)
    assert graph.labels[0] == first
    assert (None if graph.positions is None else graph.positions[0].tolist()) == position
