import bz2
import gzip
import struct
import tracemalloc
import zipfile

import pytest

import faom
from faom import limits
from tests.io.reading_helpers import opened, unzipped, workbook, zipped

HEADER = "source,target,length\na,b,1\n"
ENTITIES = '<!DOCTYPE graphml [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml><node id="&b;"/></graphml>'
EXTERNAL = '<!DOCTYPE gexf [<!ENTITY a SYSTEM "other.txt">]><gexf>&a;</gexf>'
SHEET = "xl/worksheets/sheet1.xml"
BOOK = unzipped(workbook(Sheet=[["a", "b"]]))


def cases(*pairs):
    return pytest.mark.parametrize(("content", "message"), pairs, ids=[message for _, message in pairs])


@cases(
    ("", "empty"),
    (" \r\n", "empty"),
    ("# Only a comment", "no edges"),
    ("source,target\n", "no vertices and no edges"),
    ("hello", "line 1, 'hello' is not an edge"),
    ("this is not a graph", "no two of them draw on one set of values"),
    (HEADER + "\nb,c,-2", "line 4, the length '-2' is negative"),
    (HEADER + "b,c,inf", "line 3, the length 'inf' is infinite"),
    (HEADER + "b,c,1e999", "'1e999' is infinite"),
    (HEADER + "b,c,NaN", "'NaN' is not a number"),
    (HEADER + "b,c,3 km", "'3 km' is not a number"),
    (HEADER + "b,c,1e308\nc,d,1e308", "overflow"),
    (HEADER + "b,c,", "line 3, the length is missing. Set the option fill"),
    (HEADER + "b,,2", "line 3, an edge needs two vertices"),
    (HEADER + "b,c,1,5", "Line 3 has 4 cells, but the header has 3"),
    (HEADER + '"b,c,1\nc,d,2', "line 3, a quote opens and never closes"),
    (HEADER + "b\0,c,1", "Line 3 holds a NUL"),
    ("a b far\nb c 1", "line 1, the length 'far'"),
    ("1 2\n2 3 5", "line 1, the length is missing"),
    ("1 2\n3\n4 5", "line 2, an edge needs two vertices"),
    ("source,length\na,1", "columns in use are 'source', 'length'"),
    ("source,target,length\na,,1", "columns in use"),
    ("a;b;1.500\nb;c;4", "line 1, '1.500' could mean 1.5 or 1500. Set the option decimal"),
    ("a\tb\t1,500", "'1,500' could mean 1500 or 1.5"),
    ("a;b;1.5\nb;c;2,5", "is not a number"),
    (",a,b,c,d\na,0,1,2,3\nb,1,0,1,2\nc,2,1,0,1\nd,3,2,1,0\ne,1,1,1,1", "neither square nor triangular"),
    (",a,b,c,d\na,0,1,2,3\nb,1,0,1,2\nc,2,1,0,1\n", "neither square nor triangular"),
    ("0 1 1 0 1 0 0 1 1\n" * 7, "7 rows of up to 9 cells"),
    ("0,1,1,0,1,0,0,1,1\n" * 12, "12 rows of up to 9 cells"),
    (",p,q,r\na,0,1,1\nb,1,0,1\nc,1,1,0\nd,0,0,1\ne,1,0,0", "6 rows of up to 4 cells"),
    ("from to road name length speed limit\n1 2 A1 5 70", "7 words, but the rows have 5 cells"),
    ("NAME: three\nNODE_COORD_SECTION\n1 5 5\n2 9 5\n3 5 9", "TSPLIB"),
    ("*Vertices 3\n*Matrix\n0 1 0\n1 0 1\n", "needs 3 × 3 entries, but has 6"),
    (",a,b,c\na,0,1,2\nb,1,0,-3\nc,2,3,0", "line 3, column c, the length '-3' is negative"),
    (workbook(Sheet=[["from", "to", "cost"], [], [1, 2, "#DIV/0!"]]), "row 3, the length '#DIV/0!'"),
    ('<graphml>\n<node id="a">', "line 2, column 14: it is cut short"),
    ('<graphml>\n<edge source="a"/></graphml>', "line 2, <edge> has no target"),
    (
        '<graphml><edge source="a" target="b"><data key="cost">1</data></edge>\n'
        '<edge source="b" target="c"/></graphml>',
        r"line 2 \(edge b – c\), the length is missing",
    ),
    ("<!DOCTYPE html><html><body>a graph", "web page"),
    ('<?xml version="1.0"?><osm/>', "neither GraphML nor GEXF"),
    ('{"nodes": [],\n "links": [', "line 2, column 12: it is cut short"),
    ('{"a": 1}', "holds no graph"),
    ('{"nodes": [{"name": "a"}], "links": [{"source": 0, "target": 5}]}', "ends at '5', which is not a node"),
    ('{"links": [{"source": 0}]}', 'needs a "source" and a "target"'),
    ('{"links": [{"source": 0, "target": 1, "value": true}]}', "'True' is not a number"),
    ("graph [\n node [ id 1", "line 2, the file ends where a key"),
    ("graph [ edge [ source 1 ] ]", "the edge has no target"),
    ("graph { a -- }", "there is '}' where a name should be"),
    ("*Vertices 2\n*Edges\n1 3", "line 3, '3' is not a vertex from 1 to 2"),
    ("p sp 2 1\na 1 x 4", "line 2, 'x' is not a vertex from 1 to 2"),
    ("%%MatrixMarket matrix array real general\n2 2\n1\n", "needs 4 entries, but the file has 1"),
    ("<NUMBER OF ZONES> 2\nOrigin 1\n2 : 5;", "lists trips"),
    (bytes(range(256)) * 4, "binary data"),
    (b"\xd0\xcf\x11\xe0", "Save it as .xlsx"),
    ("version https://git-lfs.github.com/spec/v1", "Git LFS"),
    (gzip.compress(HEADER.encode())[:-9], "damaged or cut short"),
    (zipped({"a": HEADER})[:-9], "damaged or cut short"),
    (zipped({"README": "Hello"}), "no file that could be a graph"),
    (zipped({"[Content_Types].xml": "<Types/>"}), "damaged workbook"),
)
def test_a_fault_is_named_with_its_place(content, message):
    with pytest.raises(faom.InputError, match=message):
        opened(content)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"length": "time"}, "no column 'time' to use as the length. The columns are 'length'"),
        ({"weight": "jobs"}, "no column 'jobs'"),
        ({"invert": True}, "line 3, 'length' is 0"),
        ({"fill": -1}, "fill is a number of 0 or more"),
        ({"format": "png"}, "no format 'png'"),
        ({"format": "metis"}, "A METIS file starts"),
        ({"header": 9}, "cannot be line 9"),
        ({"decimal": ";"}, "decimal is one of"),
        ({"encoding": "zip"}, "encoding 'zip' is unknown"),
        ({"vertices": "id,weight\nx,1"}, "None of its ids"),
        ({"vertices": "id,weight\na,1\nb,2"}, "vertex c, which the vertex table does not list"),
        ({"vertices": "id,weight\na,1\nb,-2\nc,1"}, "line 3 of the vertex table, the weight '-2'"),
        ({"vertices": "id,weight\na,1\na,2"}, "line 3, 'a' is listed again"),
        ({"vertices": "id,weight\na,0\nb,0\nc,0"}, "Every vertex weight is 0"),
        ({"vertices": HEADER}, "lists edges, not vertices"),
    ],
)
def test_an_option_that_does_not_fit_is_named(options, message):
    with pytest.raises(faom.InputError, match=message):
        opened(HEADER + "b,c,0", **options)


def test_a_name_that_promises_a_format_gets_that_format_s_complaint():
    with pytest.raises(faom.InputError, match="XML is broken"):
        opened("not xml", "g.graphml")


def test_a_path_that_cannot_be_read_is_bad_input(tmp_path):
    for path in (tmp_path / "absent.csv", tmp_path, "a\0b", 3):
        with pytest.raises(faom.InputError, match=r"Cannot open|Expected the path"):
            faom.load(path)


BILLIONS = 4_000_000_000


@cases(
    (f"*Vertices {BILLIONS}\n*Edges\n1 2", "4,000,000,000 vertices"),
    (f"p sp {BILLIONS} 1\na 1 2 1", "vertices, where"),
    (f"p sp 2 {BILLIONS}\na 1 2 1", "edges, where"),
    (f"%%MatrixMarket matrix coordinate pattern general\n{BILLIONS} {BILLIONS} 1\n1 2", "too large"),
    ("%%MatrixMarket matrix array real symmetric\n1000000 1000000\n1", "cells"),
    (f"{BILLIONS} {BILLIONS} 1\n1 2", "limit"),
    (f"{BILLIONS} 1\n2\n1", "the limit"),
    (f"<NUMBER OF NODES> {BILLIONS}\n1 2 1 1 ;", "vertices"),
    (
        "graph {" + " -- ".join(["{" + " ".join(map(str, range(6000))) + "}"] * 2) + "}",
        "implied by subgraphs",
    ),
    (ENTITIES, "entities"),
    (ENTITIES.encode("utf-16"), "declares entities"),
    (EXTERNAL, "XML declares entities"),
    (zipped(BOOK | {SHEET: ENTITIES.encode("utf-16")}), "The XML declares entities"),
    (zipped(BOOK | {SHEET: "<a>" * 5000}), "nesting"),
    (zipped(BOOK | {SHEET: BOOK[SHEET].replace(b'row r="1"', b'row r="2000000000"')}), "rows in a sheet"),
    ("<graphml>" + "<a>" * 5000, "nesting is"),
    ("[" * 5000, "nesting is deeper"),
    ("graph [" + "a [" * 5000, "deeper"),
    ("graph " + "{" * 5000, "100 levels"),
    (zipped({"a": zipped({"b": zipped({"c": zipped({"d": HEADER})})})}), "layers"),
    (zipped({"a": HEADER}, zipfile.ZIP_BZIP2), "Deflate"),
)
def test_a_small_file_cannot_ask_for_much(content, message):
    with pytest.raises(faom.InputError, match=message):
        opened(content)


def test_an_archive_bomb_is_refused_before_it_is_unpacked(monkeypatch):
    monkeypatch.setattr(limits, "SMALL_BYTES", 1_000_000)
    opened(workbook(Sheet=[["a", "b"]]))  # So that imports do not count.
    zeros = b"0" * 20_000_000
    honest = zipped({"a": zeros})
    lying = honest.replace(struct.pack("<I", len(zeros)), struct.pack("<I", 100))
    packed = [gzip.compress(zeros) * 200, bz2.compress(zeros[:1_000_000]) * 4000]
    for bomb in (*packed, honest, lying, zipped(BOOK | {SHEET: zeros})):
        tracemalloc.start()
        with pytest.raises(faom.InputError, match=r"200 times its size|damaged"):
            opened(bomb)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert peak < 10_000_000


def test_a_file_past_the_limit_is_not_opened(tmp_path):
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(limits.MAX_BYTES + 1)
    with pytest.raises(faom.InputError, match="500,000,001 bytes"):
        faom.load(tmp_path / "huge")
