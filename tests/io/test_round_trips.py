"""Seeded properties: what we write reads back the same, and damage gives a graph or an InputError."""

import csv
import gzip
import io
import random
from contextlib import suppress

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import faom
from faom.io.reading import read, read_table
from faom.io.writing import edge_table, graphml, table_csv, vertex_table
from tests.io.format_samples import SAMPLES
from tests.io.reading_helpers import edges_of, opened, unzipped, workbook, zipped

AWKWARD = [
    *("=1+1", "'=1+1", "''@a", "'x", "'", "+1", "-5", "@a", '="007"', "007", "7", "7.0", "1e3", "1,5", "0"),
    *(
        "NA",
        "None",
        "nan",
        "#a",
        "# a",
        "#",
        "%b",
        "//c",
        "a,b",
        "a;b",
        "a\tb",
        "a|b",
        'a"b',
        '"',
        '""',
        '"a"',
    ),
    *(
        "a\nb",
        "a\r\nb",
        "a\rb",
        "a\n\n#b",
        "a\u2028b",
        "a  b",
        "source",
        "target",
        "length",
        "id",
        "weight",
        "x",
    ),
    *(
        "sep=;",
        "Total",
        "a b sum",
        "---",
        "-",
        "km",
        "->",
        "<a>&amp;",
        "]]>",
        "{'a': 1}",
        "```",
        "é",
        "e\u0301",
    ),
    *("中", "🙂", "a\x01\x02b", "_x0001_", "a\\", "*Vertices 2"),
]


def random_graph(seed):
    rng = random.Random(seed)
    n = rng.choice([1, 2, 2, 3, 4, 5, 12])
    labels = {*rng.sample(AWKWARD, n), *("".join(rng.sample(AWKWARD, 2)) for _ in range(n // 3))}
    labels = rng.sample(sorted(labels), n)
    pairs = sorted({(rng.randrange(v), v) for v in range(1, n) for _ in range(2)})

    def amounts(count):
        return [rng.choice([0, 1, 1.125, 1e-300, 1e22, rng.random(), 0.1 + 0.2]) for _ in range(count)]

    positions = [[np.nan] * 2 if v and rng.random() < 0.3 else [rng.gauss(), -rng.random()] for v in range(n)]
    tails, heads = zip(*pairs, strict=True) if pairs else ([], [])
    weights = [0.5, *amounts(n - 1)]
    return faom.Graph(labels, tails, heads, amounts(len(pairs)), weights, positions if seed % 2 else None)


def assert_same(graph, other):
    assert other.labels == graph.labels
    for array in ("offsets", "neighbours", "lengths", "weights", "positions"):
        np.testing.assert_array_equal(getattr(other, array), getattr(graph, array))


def test_what_we_write_reads_back_exactly():
    for seed in range(150):
        graph = random_graph(seed)
        assert_same(graph, opened(graphml(graph)))
        assert_same(graph, opened(edge_table(graph), vertices=vertex_table(graph)))
        assert set(opened(edge_table(graph)).labels) == set(graph.labels)


def test_others_can_read_what_we_write():
    G = nx.read_graphml(io.BytesIO(graphml(faom.Graph(["a<", "b"], [0], [1], [0.1], [2, 3]))))
    assert dict(G.nodes(data="weight")) == {"a<": 2, "b": 3} and G.edges["a<", "b"] == {"length": 0.1}


def test_labels_with_the_same_text_stay_apart():
    graph = faom.Graph.from_networkx(nx.path_graph([1, "1", ""]))
    assert opened(graphml(graph)).labels == ("1 (0)", "1 (1)", "2")


def test_no_text_becomes_a_formula_and_numbers_stay_numbers():
    data = table_csv(pd.DataFrame({"=label": AWKWARD, "change": -1.5, "gap": np.nan}))
    header, *rows = csv.reader(io.StringIO(data.decode("utf-8-sig"), newline=""))
    assert not any(row[0].startswith(("=", "+", "-", "@")) for row in [header, *rows])
    assert {tuple(row[1:]) for row in rows} == {("-1.5", "")}
    assert read_table(data, "table.csv")["=label"].tolist() == AWKWARD


def test_a_short_edge_list_is_never_taken_for_a_matrix():
    rng = random.Random(0)
    for _ in range(150):
        n, width, delimiter = rng.randint(2, 6), rng.choice([2, 3]), rng.choice(" ,;\t")
        names = rng.choice(["012345", "abcdef", "uvwxyz"])
        rows = [[names[rng.randrange(v)], names[v], str(rng.randint(1, 6))][:width] for v in range(1, n)]
        graph = opened("\n".join(map(delimiter.join, rows)))
        assert edges_of(graph) == {" ".join(row[:2]): int(row[2]) if width == 3 else 1 for row in rows}


PIECES = [b"", b"\xff", *map(str.encode, '\n ,;\t"#%0²[]{}<>*\\'), b"-1", b"9" * 30, b"nan", b"null", b"[]"]


def damaged(data, rng):
    for _ in range(rng.choice([1, 1, 2, 4])):
        start = rng.randrange(len(data) + 1)
        lines = data.split(b"\n")
        data = rng.choice(
            [
                data[:start],
                data[:start] + rng.choice(PIECES) + data[start + rng.choice([0, 1, 1, 3, 10]) :],
                data[:start] + rng.choice(PIECES) + data[start + 1 :],
                data[:start] + rng.randbytes(1) + data[start + 1 :],
                b"\n".join(rng.choice(lines) if rng.random() < 0.2 else line for line in lines),
            ]
        )
    return data


def assert_graph_or_refusal(data, **options):
    with suppress(faom.InputError):
        graph = opened(data, **options)
        assert len(set(graph.labels)) == graph.n > 0 and "".join(graph.labels).encode()
        assert np.isfinite(graph.lengths).all() and (graph.lengths >= 0).all()


@pytest.mark.filterwarnings("error")
def test_damaged_files_give_a_graph_or_a_refusal():
    rng, graph = random.Random(0), random_graph(5)
    edges, vertices = edge_table(graph), vertex_table(graph)
    book = workbook(Sheet=[["from", "to", "cost"], [1, 2, 3.5], ["a", 2, 1]])
    samples = [text.encode() for text, _ in SAMPLES.values()]
    for _ in range(10):
        for data in (*samples, edges, graphml(graph), gzip.compress(edges), zipped({"a": edges}), book):
            assert_graph_or_refusal(damaged(data, rng))
        for name in ("xl/workbook.xml", "xl/worksheets/sheet1.xml"):
            assert_graph_or_refusal(zipped((parts := unzipped(book)) | {name: damaged(parts[name], rng)}))
        for _ in range(5):
            assert_graph_or_refusal(edges, vertices=damaged(vertices, rng))


@pytest.mark.filterwarnings("error")
def test_any_file_under_any_offered_choice_gives_a_graph_or_a_refusal():
    rng = random.Random(0)
    for text, _ in SAMPLES.values():
        guesses = read(text.encode(), "g").report.guesses
        for option, guess in guesses.items():
            for choice in rng.sample(guess.choices, min(len(guess.choices), 3)):
                assert_graph_or_refusal(text, **{option: choice})
