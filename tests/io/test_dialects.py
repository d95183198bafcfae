"""Edge lists and vertex tables, as people and their tools save them."""

import math

import pytest

from faom.io.reading import read_table
from tests.io.reading_helpers import edges_of, opened, said

BODY = "Köln,São Paulo,1234.5\nSão Paulo,007,2\n007,NA,0.25\n"
CLEAN = "source,target,length\n" + BODY
EXPECTED = {"Köln São Paulo": 1234.5, "007 São Paulo": 2, "007 NA": 0.25}
GERMAN = CLEAN.replace(",", ";").replace(".", ",")


def each_line(template, text=CLEAN):
    return "".join(
        template.format(*line.split(","), i=i) + "\n" for i, line in enumerate(text.splitlines(), -1)
    )


SAVED = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "windows-1252")},
    "mixed encodings": CLEAN.encode().replace("ö".encode(), b"\xf6"),
    "no header": BODY,
    "no final newline": CLEAN.rstrip(),
    "semicolons": CLEAN.replace(",", ";"),
    "decimal commas": GERMAN,
    "decimal commas, no header": GERMAN.partition("\n")[2],
    "decimal commas and tabs": GERMAN.replace(";", "\t"),
    "decimal commas in quotes": CLEAN.replace("1234.5", '"1234,5"').replace("0.25", '"0,25"'),
    "points between thousands": GERMAN.replace("1234", "1.234"),
    "commas between thousands": CLEAN.replace("1234.5", '"1,234.5"'),
    "spaces between thousands": GERMAN.replace("1234", "1\u202f234"),
    "wide digits": CLEAN.replace("0.25", "０．２５"),
    "tabs": CLEAN.replace(",", "\t"),
    "blanks and quotes": each_line('"{}"  "{}" {}'),
    "sep line": "sep=^\r\n" + CLEAN.replace(",", "^"),
    "upper case and a unit": "FROM , TO , Distance (km)\n" + BODY,
    "unit after an underscore": "src,dst,lengthKm\n" + BODY,
    "unknown names": "Town,Neighbour,Cost\n" + BODY,
    "twin names": "Road,City A,City B,dist\n" + each_line("r{i},{},{},{}", BODY),
    "title": "Roads; from town to town\n\n" + CLEAN,
    "title, no header": "Our roads,,\n,,\n" + BODY,
    "title with commas": "Roads, 2024\nby us, in May\n" + GERMAN,
    "metadata": "Year,2024\nSource,Survey,May\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n,,\n \n\n"),
    "padding": each_line(" {} ,\t{}\u00a0, {} "),
    "all quoted": each_line('"{}", "{}", "{}"'),
    "trailing delimiter": each_line("{},{},{},"),
    "pandas index": each_line("{i},{},{},{}").replace("-1,", ","),
    "pandas index, no header": each_line("{i},{},{},{}").partition("\n")[2],
    "pandas' own names": ",0,1,2\n" + each_line("{i},{},{},{}").partition("\n")[2],
    "printed by pandas": each_line('{i}  "{}"  "{}"  {}').replace("-1 ", ""),
    "R's row names": each_line('"{i}" "{}" "{}" {}').replace('"-1" ', ""),
    "other order": each_line("{2},x,{1},{0}"),
    "header in a comment": "# Roads\n# " + each_line("{2},{0},{1}"),
    "comments": CLEAN + "# A comment, with, commas\n#Köln,NA,1\n",
    "repeated header": CLEAN + CLEAN,
    "units row": CLEAN.replace("length\n", "length\n,,km\n"),
    "total row": CLEAN + "Total,,1236.75\n",
    "footnote": CLEAN + "\nSource: our survey\n",
    "markdown": "```\n" + each_line("| {} | {} | {} |").replace("\n", "\n|---|---|--:|\n", 1) + "```\n",
    "excel's text formula": CLEAN.replace("007", '="007"'),
    "line break in another cell": each_line('{},{},{},"a\r\n""b"", c"'),
}


@pytest.mark.parametrize("way", SAVED)
def test_every_way_of_saving_gives_the_clean_result(way):
    assert edges_of(opened(SAVED[way])) == EXPECTED


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a b", {"a b": 1}),
        ("a b\nb c", {"a b": 1, "b c": 1}),
        ("u v\nv w", {"u v": 1, "v w": 1}),
        ("u v\n1 2", {"1 2": 1}),
        ("Person,Friend\nAda,Bo\nBo,Cy", {"Ada Bo": 1, "Bo Cy": 1}),
        ("node1,node2\nnode2,node3", {"node1 node2": 1, "node2 node3": 1}),
        ("source a 1\nsource sink 3\na sink 4", {"a source": 1, "sink source": 3, "a sink": 4}),
        ("a,b,length\na,b,3", {"a b": 3}),
        ("Roads from town to town\nfrom to length (km)\n1 2 3", {"1 2": 3}),
        ("1 2 0,5\n2 3 1,5", {"1 2": 0.5, "2 3": 1.5}),
        ("Route 1,Route 2,5", {"Route 1 Route 2": 5}),
        ("1 2 3 # the bridge\n2\t\t3   4", {"1 2": 3, "2 3": 4}),
        ("a\t\tb\t1\nlonger\tb\t2\nb\t\tc\t3", {"a b": 1, "b longer": 2, "b c": 3}),
        ("\t1\t2\n\t2\t3", {"1 2": 1, "2 3": 1}),
        ("a -> b 2\nb -> c 3", {"a b": 2, "b c": 3}),
        ("#a,#b\n#b,c\n# A comment\n", {"#a #b": 1, "#b c": 1}),
        ("source,target\n#a,b\nb,c", {"#a b": 1, "b c": 1}),
        ("source,target,note\na,b,x;y\nb,c,y;z", {"a b": 1, "b c": 1}),
        ('5",b,2\nb,c,1', {'5" b': 2, "b c": 1}),
        ("1 2 3\n2 3 4\n3 1 5", {"1 2": 3, "2 3": 4, "1 3": 5}),
        ("0 1 2\n1 2 3\n2 0 1", {"0 1": 2, "1 2": 3, "0 2": 1}),
        ("x,y,length\n1,2,3\n2,3,4\n3,1,5", {"1 2": 3, "2 3": 4, "1 3": 5}),
        ("a b 1\nb c 2", {"a b": 1, "b c": 2}),
        ("1 2 5 100\n2 3 6 101\n3 4 7 102\n4 5 8 103", {"1 2": 5, "2 3": 6, "3 4": 7, "4 5": 8}),
        ("(0, 0) (0, 1) {'weight': np.float64(2.5)}\n(0, 1) a {}", {"(0, 0) (0, 1)": 2.5, "(0, 1) a": 1}),
        ("(1, 2, 5),\n(2, 3, 6)", {"1 2": 5, "2 3": 6}),
        ("[('a', 'b'), ('b', 'c')]", {"a b": 1, "b c": 1}),
        ("From Node To Node Distance\n1 2 5\n2 3 6", {"1 2": 5, "2 3": 6}),
        ("from_id,from_name,to_name,to_id\n1,a,b,2\n2,b,c,3", {"1 2": 1, "2 3": 1}),
        ("Node 1 Node 2 Weight\n1 2 5\n2 3 6", {"1 2": 5, "2 3": 6}),
        ("a 1 2 5\na 2 3 6", {"1 2": 5, "2 3": 6}),
        ("u,v,start,end\n1,2,8,9\n2,3,9,10", {"1 2": 1, "2 3": 1}),
        ("userA,userB,age1,age2\n1,2,30,40\n2,3,40,50", {"1 2": 1, "2 3": 1}),
        ("start,end,node1,node2\n8,9,1,2\n9,10,2,3", {"1 2": 1, "2 3": 1}),
    ],
)
def test_short_lists_are_not_mistaken_for_something_else(text, expected):
    assert edges_of(opened(text)) == expected


def test_a_number_that_could_go_either_way_is_refused_or_reported():
    assert edges_of(opened("a;b;1.500", decimal=".")) == edges_of(opened("a;b;1,500")) == {"a b": 1.5}
    assert edges_of(opened("a;b;1.500", decimal=",")) == edges_of(opened('a,b,"1,500"')) == {"a b": 1500}
    assert "'1,500' is 1.5" in said(opened("a;b;1,500")) and "'1,500' is 1500" in said(opened('a,b,"1,500"'))


def test_a_code_page_is_reported_and_can_be_overridden():
    data = "Ода,Уфа".encode("windows-1251")
    assert "Windows-1252" in said(opened(data))
    assert opened(data, encoding="windows-1251").labels == ("Ода", "Уфа")
    declared = '<?xml version="1.0" encoding="windows-1251"?><graphml><node id="Уфа"/></graphml>'
    assert opened(declared.encode("windows-1251")).labels == opened(declared).labels == ("Уфа",)


def test_the_header_the_ends_and_the_delimiter_can_be_overridden():
    assert edges_of(opened("from,to\nto,a", header=None)) == {"from to": 1, "a to": 1}
    assert edges_of(opened("9,9\n0,1\n5,6", header=2)) == {"5 6": 1}
    assert edges_of(opened("p,q,r\n1,2,3", source="r", target="Q", length="p")) == {"2 3": 1}
    assert edges_of(opened("a;b,c;d", delimiter=",")) == {"a;b c;d": 1}


@pytest.mark.parametrize("other", ["1.0", "1E+00", "１"])
def test_ids_that_look_alike_stay_apart_with_a_warning(other):
    graph = opened(f"1,2\n2,{other}")
    assert graph.n == 3 and f"such as '1' and '{other}': 1" in said(graph)


def test_an_edge_that_could_be_pandas_column_numbers_is_pointed_out():
    text = "0,1,2\n1,2,5\n"
    assert "set the option header to 1" in said(opened(text))
    assert edges_of(opened(text, header=1)) == {"1 2": 5}


def test_a_gap_among_numbered_vertices_is_pointed_out():
    assert "'#N/A' was read as a vertex" in said(opened("from,to\n1,2\n2,3\n3,4\n4,#N/A"))


@pytest.mark.parametrize(
    "table",
    [
        "id,x,y\n3,5,6\n1,1.5,2\n",
        "Towns\n\nLat;Long;Node ID\n6;5;3\n2;1,5;1\n",
        ",id,x_pos,y_pos\n0,3,5,6\n1,1,1.5,2\n",
        "id,x,y\n3.0,5,6\n1.0,1.5,2\n",
        'id,pos\n3,"(5, 6)"\n1,"1.5,2"\n2,\n',
        "3 5 6\n1 1.5 2\n",
        "# id x y\n3 5 6\n1 1.5 2\n",
        "node\tX\tY\t;\n3\t5\t6\t;\n1\t1.5\t2\t;\n",
        "c Places\np aux sp co 2\nv 3 5 6\nv 1 1.5 2\n",
    ],
)
def test_a_vertex_table_gives_the_order_and_the_coordinates_that_it_has(table):
    graph = opened("1 2\n2 3", vertices=table)
    assert graph.labels == ("3", "1", "2") and edges_of(graph) == {"1 2": 1, "2 3": 1}
    assert graph.positions[:2].tolist() == [[5, 6], [1.5, 2]] and math.isnan(graph.positions[2, 0])


def test_a_vertex_table_gives_names_and_weights():
    table = 'ID,Name,Population,Jobs\n2,Bern,"1,200",5\n1,Bern,30,6\n3,,0,7\n3,,0,7\n'
    graph = opened("1 2\n2 3", vertices=table)
    assert graph.labels == ("Bern (2)", "Bern (1)", "3") and graph.weights.tolist() == [1200, 30, 0]
    assert opened("1 2\n2 3", vertices=table, weight="jobs").weights.tolist() == [5, 6, 7]
    assert opened("1 2\n2 3", vertices=table, weight=None, name=None).labels == ("2", "1", "3")
    assert opened("a b", vertices="b 2\na 3").weights.tolist() == [2, 3]
    assert opened("a b", vertices="id,name,demand\n1,b,2\n2,a,3").weights.tolist() == [2, 3]
    assert opened("a b", vertices="id,weight\nb,2", fill_weight=0).weights.tolist() == [2, 0]


def test_a_vertex_table_adds_to_declared_vertices_by_id_or_by_name():
    pajek = "*Vertices 2\n1 a 1 -2\n2 b 3 -4\n*Edges\n1 2"
    for table in ("id,weight\n2,5\n1,6\n9,1", "town,weight\nb,5\na,6"):
        graph = opened(pajek, vertices=table)
        assert graph.labels == ("a", "b") and graph.weights.tolist() == [6, 5]
        assert graph.positions.tolist() == [[1, 2], [3, 4]]


def test_any_table_can_be_read_as_text_with_its_line_numbers():
    table = read_table(b"A title\n;cost;empty\n'=a;1,5;\n\ntotal;2;\n", "table.csv")
    assert table.to_dict("split") == {
        "index": [3, 5],
        "columns": ["column 1", "cost", "empty"],
        "data": [["=a", "1,5", ""], ["total", "2", ""]],
    }
