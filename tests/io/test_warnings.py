"""What the reader warns of, what it refuses, and what it then suggests."""

import csv
import random
import re
from collections import Counter

import networkx as nx
import pandas as pd
import pytest

import faom
from faom.cli.reading import tell_notices
from faom.io.reading import read
from faom.normalize.report import ReadError
from faom.workspace.files import read_workspace, workspace_file
from faom.workspace.model import Workspace
from tests.io.reading_helpers import as_bytes, edges_of, opened, said, unzipped, workbook, zipped
from tests.io.roads import NAMED, ROADS, TOWNS, UNIT, csv_of, matrix, rows, towns
from tests.io.test_kinds import DELIMITED, ENDS, MAPS, MATRICES, SECTIONS, TYPED

CLEAN = rows("{a},{b},{x}", "from,to,length")
SHEET = [["from", "to", "km"], *map(list, ROADS)]
ZONES = "<NUMBER OF NODES> 4\n<FIRST THRU NODE> 2\n<END OF METADATA>\n2 3 9 5 ;\n3 4 9 5 ;\n1 2 9 0 ;\n"


def refusal(content, **options):
    with pytest.raises(ReadError) as refused:
        opened(content, **options)
    return refused.value


def pairs(*cases):
    return pytest.mark.parametrize(("content", "message"), cases, ids=[message for _, message in cases])


@pairs(
    (rows("{a},{b},{gap}", "from,to,trips"), "Every length is 1, though there are numbers in 'trips'"),
    (rows("{a},{b},1.0,{x}", "Source,Target,Weight,km"), "numbers in 'km'"),
    (rows("{a},{b},0:0{i}:30", "from,to,duration"), "'duration' does not hold plain numbers"),
    (rows("{a},{b},{x},{gap}", "from,to,km,miles"), "'miles' could be meant as well"),
    (rows("{a},{b},", "from,to,km"), "'km' is empty"),
    (rows("{a},{b},0", "from,to,km"), "Every length in 'km' is 0"),
    ("Route,Stop 1,Stop 2,Stop 3\nx,a,b,c\ny,b,c,a\nz,c,d,b\n", "'Stop 3' names vertices too"),
    (rows("{a} {b} 17000000{i}0"), "numbers in 'column 3'"),
    (rows("{a} --{x}--> {b}"), "'column 2' does not hold plain numbers"),
    (
        csv_of([["Line", "Stop"], *(["Red", a] for a in TOWNS), ["Blue", "Oak"]]),
        "'Red' were read as vertices",
    ),
    ("p,q,r\na,b,c\nb,c,d\nc,d,b\nd,a,e\ne,a,c\n", "close guess"),
    (csv_of([[(7 * i + j * j) % 23 + 1 for j in range(6)] for i in range(6)]), "because it is square"),
    ("a b\nb c\nd e\nf g\nh i\n", "with 3 of the 9 vertices and 2 of the 5 edges"),
    ("#tag Oak 2\n" + rows("{a} {b} {x}"), "taken for comments: 1, the first at line 1"),
    (rows("{a},{b}") + "%share,Oak\n", "If '%share' is a vertex"),
    ("graph { a -- b [label=4]; b -- c }", "numbers in 'label'"),
    (ZONES + "1 4 9 0 ;\n", "false shortcuts"),
    ("%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 4\n1 3 0.0\n2 3 1\n", "stored as 0"),
    (csv_of(matrix()).replace("5.5", "-1"), "Both 0 and -1"),
    (
        workbook(Roads=SHEET, About=[["By", "us"]], Orte=[[a, len(a) ** 3] for a in TOWNS]),
        "'Orte' was not read",
    ),
    (workbook(S=[[*row, "=1+1" * (i == 2) or None] for i, row in enumerate(SHEET)]), "1 formula.*D3"),
)
def test_a_doubtful_reading_gets_a_warning(content, message):
    graph = opened(content)
    assert re.search(message, " ".join(graph.warnings)) and set(graph.warnings) <= set(graph.notices)


@pytest.mark.parametrize(
    "content",
    [
        CLEAN + "#Oak,Vale,3\n# A remark\n",
        CLEAN + "Oak,Oak,1\nPine,Oak,9\nFar,Off,1\n",
        rows("{i},{a},{b},{day},2020", "id,from,to,opened,year"),
        "hub a 5\nhub b 3\nhub c 2\n",
        "1 2 5\n1 3 4\n1 4 2\n",
        ZONES,
        workbook(Roads=SHEET, About=[["Made in", 2024], ["by", "us"]]),
        zipped({"edges.csv": CLEAN, "nodes.csv": towns("{a},{p[0]},{p[1]}", "id,lon,lat")}),
    ],
    ids=range(8),
)
def test_routine_repairs_get_none(content):
    assert opened(content).warnings == ()


def test_numbers_left_unused_in_a_vertex_table_get_a_warning():
    table = towns("{a},{people},{p[0]},{p[1]}", "town,Einwohner,lon,lat")
    assert "numbers in 'Einwohner'. " in opened(CLEAN, vertices=table).warnings[0]
    assert opened(CLEAN, vertices=table, weight="Einwohner").warnings == ()
    assert opened(CLEAN, vertices=table, weight=None).warnings == ()


def test_an_option_wins_and_ends_the_doubt():
    text = rows("{line},{a},{b},{gap}", "Line,Stop,Next,trips")
    assert edges_of(opened(text, length=None)) == UNIT and opened(text, length=None).warnings == ()
    assert "Red" in opened(text, source="Line", target="Stop").labels
    assert "from 'Next' and 'Stop'" in said(opened(text, source="Next"))
    assert opened("a-b 5\nb-c 5", format="edges").labels == ("a-b", "5", "b-c")
    assert opened("hub,a 5\nhub,b 3", delimiter=",").labels == ("hub", "a 5", "b 3")


@pytest.mark.parametrize(
    "table",
    [
        towns("{a},{people}", "town,population"),
        towns("{a};{people}", "Ort;Einwohner"),
        towns("{a} {p[1]} {p[0]}"),
        towns("{u} {p[0]} {p[1]}"),
        towns("{u},{g[0]},{g[1]}", "id,x,y"),
        towns("{u},{a},{g[0]},{g[1]}", "Id,Label,Degree,modularity_class"),
        towns("{u},{a},Kent,{p[1]},{p[0]}", "code,place,county,lat,lon"),
        towns("{u},{a}", "Id,Label"),
        towns("{u},{g[0]}", "node,demand"),
        "".join(f"{i},{i * 7919 % 5003 + 10_000}\n" for i in range(3000)),
    ],
    ids=lambda table: table[:24],
)
def test_a_vertex_table_is_recognised(table):
    error = refusal(table)
    assert "vertex table" in error.cause and error.option == "vertices"


@pytest.mark.parametrize(
    ("content", "options", "edges"),
    [
        ("1 2 3 4\n2 3\n3\n", {"format": "adjlist"}, {"1 2": 1, "1 3": 1, "1 4": 1, "2 3": 1}),
        ("who,p,q\na,4,9\nb,6,2\nc,5,3\n", {"format": "bipartite"}, None),
        ("a;b;1.500\nb;c;4", {"decimal": "."}, {"a b": 1.5, "b c": 4}),
        (CLEAN.replace("3.25", ""), {"fill": 1}, NAMED | {"Oak Reed": 1}),
        (CLEAN.replace("3.25", "-3"), {"length": None}, UNIT),
        (
            workbook(Edges=[["a", "b", "?"], ["b", "c", -1], ["d", "", 2]], Other=ROADS),
            {"sheet": "Other"},
            NAMED,
        ),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_refusal_suggests_what_works(content, options, edges):
    error = refusal(content)
    assert error.suggestions[0].options == options and str(error).startswith(f"{error.cause} Set the option")
    for suggestion in error.suggestions:
        assert opened(content, **suggestion.options).m > 1
    two_sets = {"a p": 4, "a q": 9, "b p": 6, "b q": 2, "c p": 5, "c q": 3}
    assert edges_of(opened(content, **options)) == (edges or two_sets)


@pytest.mark.parametrize(
    "content",
    [
        "from,to,length\na,b,-1\nc,d,2\ne,f,3\n",
        "a b 2.5 7\nb c 3.5\nc d\n",
        "Ash 52.1 4.3 9\nBay 52.2 4.4\nElm 52.0 4.1\n",
        workbook(S=[SHEET[0], *([a, b, f"={x}*2"] for a, b, x in ROADS)]),
    ],
    ids=range(4),
)
def test_a_refusal_suggests_nothing_that_gives_an_unbelievable_graph(content):
    error = refusal(content)
    assert error.suggestions == [] and "Set the option" not in str(error)


def test_a_gap_that_a_formula_left_is_named_as_such():
    book = workbook(S=[*SHEET[:-1], [*ROADS[-1][:2], "=7*2"]])
    assert "no saved value" in str(refusal(book)) and refusal(book).suggestions == []
    parts = unzipped(book)
    parts["xl/worksheets/sheet1.xml"] = re.sub(
        rb"<v ?/>|<v></v>", b"<v>14</v>", parts["xl/worksheets/sheet1.xml"]
    )
    assert edges_of(opened(zipped(parts))) == NAMED


def test_frames_are_judged_as_files_are():
    frame = pd.DataFrame(ROADS, columns=["Halt", "Nächster", "Fahrzeit"]).assign(Linie="Rot", Nr=range(8))
    graph = faom.Graph.from_pandas(frame[["Nr", "Linie", "Halt", "Fahrzeit", "Nächster"]])
    assert edges_of(graph) == NAMED and graph.warnings == ()
    assert "'n'" in faom.Graph.from_pandas(frame.rename(columns={"Fahrzeit": "n"})).warnings[0]
    with pytest.raises(faom.InputError, match="vertex table"):
        faom.Graph.from_pandas(pd.DataFrame({"town": TOWNS, "population": range(100, 107)}))


def test_a_sample_that_misleads_is_corrected_by_the_whole():
    """Sorted edges have few sources at the top, where those look more like the column of small counts."""
    rng = random.Random(0)
    edges = sorted({(rng.randrange(9000), rng.randrange(9000)) for _ in range(30_000)})
    text = csv_of([["p", "q", "r"], *([rng.randrange(1, 300), a, b] for a, b in edges)])
    assert "from 'q' and 'r'" in said(opened(text))


def random_table(seed):
    """A graph as a table with shuffled columns and meaningless headings, and the edges that it stands for."""
    rng = random.Random(seed)
    n = rng.choice([4, 6, 10, 25, 60])
    G = rng.choice(
        [
            lambda: nx.random_labeled_tree(n, seed=seed),
            lambda: nx.connected_watts_strogatz_graph(n + 1, 4, 0.3, seed=seed),
            lambda: nx.barabasi_albert_graph(n, rng.choice([1, 2]), seed=seed),
            lambda: nx.convert_node_labels_to_integers(nx.grid_2d_graph(2, n // 2)),
            lambda: rng.choice([nx.path_graph, nx.cycle_graph, nx.star_graph])(n),
        ]
    )()
    name = rng.choice(
        [str, lambda v: str(v + 1), "v{}".format, lambda v: f"{TOWNS[v % 7]} {chr(65 + v // 7)}"]
    )
    edges = [(name(a), name(b)) for a, b in G.edges]
    if rng.random() < 0.5:
        edges = [tuple(rng.sample(edge, 2)) for edge in rng.sample(edges, len(edges))]
    m, length = len(edges), rng.choice([None, lambda: rng.randint(1, 12), lambda: rng.randint(10, 999) / 10])
    lengths = [length() if length else 1 for _ in edges]
    extras = [
        rng.choice([range(m), range(1, m + 1), range(100, 100 + 4 * m, 4), [f"e{i}" for i in range(m)]]),
        rng.choices(rng.choice([["road"], ["Red", "Blue"], ["bus", "tram", "rail", "ferry"]]), k=m),
        [f"20{rng.randint(10, 24)}-0{rng.randint(1, 9)}-1{rng.randint(0, 9)}" for _ in edges],
    ]
    columns = [*zip(*edges, strict=True), *[lengths] * bool(length), *rng.sample(extras, rng.randint(0, 3))]
    rng.shuffle(columns)
    words = rng.sample(["foo", "bar", "baz", "qux", "zork", "blip", "alpha"], len(columns))
    numbered, letters = [f"V{i + 1}" for i in range(len(columns))], rng.sample("mpqswxyz", len(columns))
    headings = rng.choice([words, numbered, letters, "ABCDEF"[: len(columns)]])
    text = csv_of([headings, *zip(*columns, strict=True)], rng.choice(",;\t"))
    return text, {" ".join(sorted(edge)): x for edge, x in zip(edges, lengths, strict=True)}


def outcome(text, edges):
    try:
        graph = read(as_bytes(text), "table.csv").graph
    except faom.InputError:
        return "refused"
    return "warned" if graph.warnings else "right" if edges_of(graph) == edges else "silently wrong"


def test_a_shuffled_table_is_never_silently_wrong():
    outcomes = {seed: outcome(*random_table(seed)) for seed in range(400)}
    assert [seed for seed, found in outcomes.items() if found == "silently wrong"] == []
    counts = Counter(outcomes.values())
    assert counts["right"] > 100 and counts["refused"] < 20


# What the cases that may be explained, and not read, must be told.
CAUSES = {
    "clients_by_sites.csv": "neither a list of edges nor a square matrix",
    "formula_uncached.xlsx": "no saved value",
    "hashtag_first.edgelist": "taken for comments",
}


def test_the_shared_cases_are_read_or_explained(shared_data):
    folder = shared_data.parent / "cases"
    if not folder.is_dir():
        pytest.skip("There is no folder of cases beside FAOM_DATA.")
    for row in csv.DictReader((folder / "expected.tsv").read_text().splitlines(), delimiter="\t"):
        try:
            graph = faom.load(folder / row["file"])
            cost = nx.floyd_warshall_numpy(graph.to_networkx(), weight="length").sum(axis=1).min()
            found, told = (graph.n, graph.m, cost), " ".join(graph.warnings)
        except faom.InputError as error:
            found, told = None, str(error)
        if found != (int(row["vertices"]), int(row["edges"]), float(row["cost"])):
            assert row["must"] == "read or explain" and CAUSES[row["file"]] in told, row["file"]
        else:
            assert row["must"] != "read" or not told, row["file"]


def test_a_damaged_file_of_any_kind_gives_a_graph_or_a_refusal():
    rng = random.Random(0)
    kinds = [content for content, _ in (ENDS | DELIMITED | TYPED | SECTIONS | MAPS).values()]
    texts = [text for text in [*kinds, *MATRICES.values()] if isinstance(text, str) and len(text) < 5000]
    outcomes = Counter(outcome(damaged(text, rng), {}) for text in texts for _ in range(2))
    assert outcomes["refused"] > 20 and outcomes["warned"] > 5


def damaged(text, rng):
    """The text with a few of its words and signs dropped, repeated or replaced."""
    parts = re.findall(r"[\w.]+|\W", text)
    for _ in range(rng.choice([1, 2, 6])):
        i, j = rng.randrange(len(parts)), rng.randrange(len(parts))
        others = ["", "\n", "null", "[]", "{}", "1e999", "-1", '"x"', "[[1]]", parts[j], parts[i] * 2]
        parts[i : i + rng.choice([1, 1, 1, 3, 400])] = [rng.choice(others)]
    return "".join(parts)


def test_the_command_prints_warnings_last_and_marks_them(capsys):
    tell_notices(opened(rows("{a},{b},{gap}", "from,to,trips") + "Oak,Oak,1\n"))
    *routine, last = capsys.readouterr().err.splitlines()
    assert routine == ["The edges' ends were read from 'from' and 'to'.", "Loops dropped: 1."]
    assert last.startswith("Warning: Every length is 1, though")


def test_warnings_are_saved_with_a_workspace():
    graph = opened(rows("{a},{b},{gap}", "from,to,trips"))
    saved = workspace_file(Workspace(graph, "Trips", k=2, start=0))
    assert read_workspace(saved).graph.warnings == opened(saved).warnings == graph.warnings != ()
