import io
import random

import pytest

from faom import InputError
from faom.algorithm.search import iteration_at
from faom.checks.columns import COLUMNS, iteration_table
from faom.graph import Graph
from faom.io.writing import table_csv
from faom.sources.examples import EXAMPLES
from tests.checks.other_faom import random_graph
from tests.checks.verdicts import verdict_on

WORKED = EXAMPLES["worked"].build()
AWKWARD = [
    ["<b>x</b>", "$a$", "*a*", "a>b", 'say "hi"; go', "a,b", "=1+1", "NA", "-1", "it's\\"],
    ["007", "7", "7.0", "None", "-", "vertex", "# 1", "a-b", "é ü", "np.x(1)"],
    ["#0", "%1", "2", "3", "4", "5", "6", "7", "8", "9"],
]


def verdict(text, graph=WORKED, k=4, name="mine.csv"):
    return verdict_on(text, graph, k, name).status


def renamed(names, scale=1):
    tails, heads, lengths = WORKED.edges()
    return Graph(names, tails, heads, lengths * scale, WORKED.weights)


@pytest.mark.parametrize("names", AWKWARD)
def test_our_own_table_comes_back_the_same_whatever_the_names(names):
    for shift in range(0, 10, 2):
        graph = renamed(names[shift:] + names[:shift])
        frame = iteration_table(graph, iteration_at(graph, 0, 4))
        assert verdict(table_csv(frame), graph) == "agrees"
        assert verdict_on(table_csv(frame), graph).compared == dict.fromkeys(COLUMNS, 10)


def test_each_column_works_alone():
    frame = iteration_table(WORKED, iteration_at(WORKED, 0, 4))
    for column in COLUMNS:
        assert verdict(table_csv(frame[[column, "vertex"]][::-1])) == "agrees", column


@pytest.mark.parametrize(
    "dialect",
    [
        {"float_format": "%.2f"},
        {"float_format": "%.0f"},
        {"float_format": "%.3g"},
        {"float_format": "%.2e", "sep": "\t"},
        {"float_format": "%.3f", "sep": ";", "decimal": ","},
        {"float_format": "{:,.1f}".format},
    ],
)
def test_rounding_is_allowed_but_hides_no_larger_error(dialect):
    rng = random.Random(0)
    graph = random_graph(rng, 30, [rng.uniform(1, 30) for _ in range(99)], (1, 2.5))
    frame = iteration_table(graph, iteration_at(graph, 0, 4))
    assert verdict(frame.to_csv(index=False, **dialect), graph) == "agrees"
    frame.loc[7, "dense_bound"] *= 1.02
    assert verdict(frame.to_csv(index=False, **dialect), graph) == "error"


def test_a_short_cell_is_as_precise_as_its_column():
    graph = renamed(WORKED.names, 0.1)
    assert verdict("vertex,shortcut\nv6,12\nv0,12\n", graph) == "agrees"
    assert verdict("vertex,shortcut\nv6,12\nv0,12.3\n", graph) == "error"


def test_a_workbook_is_read():
    file = io.BytesIO()
    iteration_table(WORKED, iteration_at(WORKED, 0, 4)).to_excel(file, index=False)
    assert verdict(file.getvalue(), name="mine.xlsx") == "agrees"


@pytest.mark.parametrize(
    "text",
    [
        "Node\tShortcut Bound\tnotes\n6\t118\thello\n",
        "vertex,parent\n0,\n5,2.0\n",
        "vertex,parent\n0,-1\n5,2\n",
        "vertex,parent\n0,0\n5,2\n",
        ",treeBound\n6,224\n",
        "vertex;shortcuts\n0;\n1;\n2;\n3;\n9;\n6;6-7 6-8\n",
        "vertex,shortcuts\n6,6-7 6-8\n9,-\n",
        "vertex,shortcuts\n6,8->6; 7->6\n",
        'vertex,shortcuts,effects\n6,"[(np.int64(6), np.int64(7)), (6, 8)]","[np.float64(38.0), 64]"\n',
        'vertex,shortcuts,effects\n6,"6-7,6-8","38,64"\n',
        'vertex;effects\n6;"38,0; 64,0"\n',
    ],
)
def test_other_ways_to_write_it(text):
    assert verdict(text, renamed([str(v) for v in range(10)])) == "agrees"


def test_a_blank_shortcuts_column_says_that_there_are_none():
    assert verdict("vertex,tree,shortcuts\nv0,123,\nv6,224,\n") == "error"


def test_an_edge_of_no_effect_may_be_listed():
    assert verdict("vertex,shortcuts,effects\nv6,v6>v7; v6>v8,38; 64\nv2,,\nv5,v5>v1,1\n") == "agrees"
    graph = Graph("abcd", [0, 0, 1, 2], [1, 2, 3, 3], [1, 2, 2, 9], [1] * 4)
    assert verdict("vertex,shortcuts,effects\nd,d>c,0\n", graph, 2) == "ties"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("vertex,tree\n", "no values"),
        ("vertex,colour\nv0,red\n", "no column to compare"),
        ("v0,123\nv1,192\n", "first row should name"),
        ("parent,tree\nv0,192\n", "column named vertex"),
        ("vertex,tree\nv0,123\nw1,192\n", "Line 3 .* 'w1'"),
        ("vertex,tree\nv0,123\nv0,192\n", "Lines 2 and 3 .* 'v0'"),
        ("vertex,tree,tree bound\nv0,123,123\n", "both give tree_bound"),
        ("vertex,tree\nv0,inf\n", "Column 'tree', vertex 'v0': 'inf' is not a finite number"),
        ("vertex,tree\nv0,1e999999\n", "not a finite number"),
        ("vertex,parent\nv1,w\n", "vertex 'v1': the graph has no vertex named 'w'"),
        ("vertex,member\nv1,maybe\n", "neither 1 nor 0"),
        ("vertex,shortcuts\nv6,v7\n", "not a list of edges"),
        ("vertex,shortcuts,effects\nv6,v6>v7,38; 64\n", "one effect for each"),
        ("vertex,order\nv0,0\n", "different number for each of the 10"),
    ],
)
def test_a_bad_table_gets_a_clear_message(text, message):
    with pytest.raises(InputError, match=message):
        verdict(text)
