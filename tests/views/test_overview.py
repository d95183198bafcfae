import numpy as np
import pytest

from faom.graph import Graph
from faom.sources.examples import EXAMPLES
from faom.sources.generators import generate
from faom.views.charts import sketch
from faom.views.charts.overview import Groups, Mark, median_mark, overview

NOBODY = np.array([], int)


def drawn_vertices(figure):
    return {v for trace in figure.data for v in trace.customdata}


def test_a_small_graph_is_whole_and_keeps_its_shape():
    graph = EXAMPLES["worked"].build()
    figure = overview(graph)
    assert drawn_vertices(figure) == set(range(10)) and figure.layout.shapes[0].path.count("M") == 14
    assert figure.layout.yaxis.scaleanchor == "x"
    assert [note.text for note in figure.layout.annotations][:4] == ["3", "3", "2", "5"]
    assert np.column_stack([figure.data[0].x, figure.data[0].y]) * 9 == pytest.approx(
        graph.positions - [0, 0.1]
    )


def test_one_vertex_is_drawn():
    assert (
        drawn_vertices(overview(generate("tree", n=1)))
        == drawn_vertices(overview(generate("geometric", n=1)))
        == {0}
    )


@pytest.mark.parametrize(
    ("name", "settings", "says"),
    [
        ("er", {"n": 60, "p": 1}, "120 of 1,770 edges"),
        ("ba", {"n": 20_000}, "of 20,000 vertices"),
        ("ws", {"n": 20_000, "rewire": 0}, "dashed line is a path"),
        ("grid", {"rows": 200, "columns": 200}, "simplified map"),
        ("geometric", {"n": 300, "degree": 400}, "are left out"),
    ],
)
def test_a_crowded_graph_is_drawn_in_part_and_says_so(name, settings, says):
    graph = generate(name, **settings)
    marks = [Mark("start", (5,), "#000"), Mark("median", (graph.n // 2,), "#000")]
    figure = overview(graph, marks=marks, highlight=[7, graph.n - 1])
    assert says in figure.layout.annotations[0].text
    assert {5, 7, graph.n // 2, graph.n - 1} <= drawn_vertices(figure)
    assert len(drawn_vertices(figure)) <= sketch.MAP_POINTS
    assert figure.layout.shapes[0].path.count("M") <= min(sketch.MAP_LINES, graph.m // 2)


def test_every_solid_line_of_a_part_is_an_edge():
    graph = generate("ba", n=2000, weights_from=0)
    part = sketch.sketch(graph, NOBODY)
    at = dict(zip(map(tuple, part.points), part.vertices, strict=True))
    assert len(part.lines) == len(at) - 1
    assert all(at[tuple(a)] in graph.incident(at[tuple(b)])[0] for a, b in part.lines)


def test_colours_reach_their_vertices_and_names_stay_text():
    graph = Graph(["<b>x</b>", "$a$", "c"], [0, 1], [1, 2], [1, 1], [1, 1, 1])
    grey, red = overview(graph, colour=Groups(["<i>"], ["red"], np.array([0, -1, 0]))).data
    assert (grey.customdata, red.customdata, red.name) == ((1,), (0, 2), "&lt;i&gt;")
    assert red.text[0] == "&lt;b&gt;x&lt;/b&gt;" and "$" not in grey.hovertext[0]
    [dots] = overview(graph, hover={"ratio": np.array([1.5, np.nan, 2])}).data
    assert "ratio: 1.5" in dots.hovertext[0] and "ratio" not in dots.hovertext[1]


def test_long_names_at_the_sides_run_inwards():
    names = ["Llanfairpwllgwyngyll", "Much Wenlock", "Ely", "Chipping Norton"]
    graph = Graph(names, [0, 1, 2], [1, 2, 3], [1] * 3, [1] * 4, [(0, 0), (5, 0), (9, 1), (9, 0)])
    assert overview(graph).data[0].textposition == ("top right", "top center", "top center", "top left")


def test_a_crowd_of_tied_medians_is_starred_in_part_and_says_so():
    assert median_mark(range(100))[:2] == ("40 of 100 tied 1-medians", tuple(range(40)))
