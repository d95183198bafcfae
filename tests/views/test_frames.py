"""The player's frames, against NetworkX and plain arithmetic on the text that they show."""

import random
import re

import networkx as nx
import pytest

import faom
from faom.algorithm.rules import RULES
from faom.frontend.encoding import pack
from faom.sources.examples import EXAMPLES
from faom.views.picture.roles import BACKGROUNDS, MARKS, STROKES
from faom.views.stepper import questions, shortcut_frames
from faom.views.stepper.explanation import explanations
from faom.views.stepper.optimum import optimum_of
from faom.views.stepper.run import run_data, scenes_of
from faom.workspace.defaults import first_settings
from tests.frontend.messages import unpack
from tests.views.graphs import random_graph


def scenes_for(G, k, start, rule="verify"):
    graph = G if isinstance(G, faom.Graph) else faom.Graph.from_networkx(G)
    costs = faom.exact_costs(graph)
    scenes = scenes_of(graph, faom.trace(graph, k, start, rule=rule))
    scenes[0].costs[:] = costs
    return scenes, optimum_of(graph, faom.exact_median(graph), costs)


def frames_in(data):
    """Every frame and question within some unpacked data."""
    if isinstance(data, dict):
        yield from [data] if "background" in data else []
        data = list(data.values())
    for item in data if isinstance(data, list) else []:
        yield from frames_in(item)


def value_of(formula):
    """The two sides of a formula, as a reader would work them out."""
    text = re.sub(r" \(from [\d,]+ more\)", "", formula).replace(",", "").replace("×", "*").replace("−", "-")
    return [eval(side) for side in text.split(" = ")]


def test_v6_reads_as_the_worked_example_says():
    scenes, _ = scenes_for(EXAMPLES["worked"].build(), 4, "v0")
    v6 = explanations(scenes, 6)["0:6"]
    assert v6.sums[2].formula == "220 − 38 − 64 = 118"
    assert "against a cost of 113" in v6.summary
    assert "is v4. The paper calls it v_op" in v6.details[0].frame.table.working[-1]
    assert [detail.label for detail in v6.details] == [
        "v6–v8 has effect 64",
        "v6–v7 has effect 38",
        "v6–v5 stays in the partition",
        "to v5: 5 too large",
    ]


@pytest.mark.parametrize("seed", range(24))
def test_frames_paint_real_vertices_and_edges_in_known_roles(seed):
    draw = random.Random(seed)
    n = draw.choice([1, 2, 5, 12]) if seed % 2 else draw.choice([30, 150, 700])
    vertex, rule = draw.randrange(n), list(RULES)[seed // 2 % 4]
    G = random_graph(seed, n)
    scenes, optimum = scenes_for(G, draw.choice([1, 2, 4, 80]), draw.randrange(n), rule)
    frames = list(
        frames_in(unpack(pack([run_data(scenes, optimum, fine=True), explanations(scenes, vertex)])))
    )
    assert len(frames) > 7
    for frame in frames:
        assert frame["background"] in BACKGROUNDS and len(frame["picture"]["subject"])
        for picture in filter(None, (frame["picture"], frame.get("trail"))):
            assert all(role in MARKS and set(vertices) <= set(G) for role, vertices in picture["marks"])
            assert {v for v, _ in picture["notes"]} | set(picture["subject"]) <= set(G)
            for role, ends in picture["strokes"]:
                assert role in STROKES
                pairs = zip(ends[::2], ends[1::2], strict=True)
                band = STROKES[role].get("band")
                assert role == "move" or all(G.has_edge(u, v) or (band and u == v) for u, v in pairs)


def test_a_large_graphs_best_shortcut_has_its_old_and_new_routes():
    G = random_graph(3, 200)
    scene = scenes_for(G, 12, 0)[0][0]
    strokes = dict(shortcut_frames.routes(scene).picture.strokes)
    old, new = ([ends[0], *ends[1::2]] for ends in (strokes["old"], strokes["new"]))
    assert (old[0], old[-1]) == (new[0], new[-1]) and new[-2:] == strokes["shortcut"][:2]
    assert nx.path_weight(G, new, "length") < nx.path_weight(G, old, "length")
    assert scene.anchor(old[0]) in old and scene.anchor(old[-1]) in old


@pytest.mark.parametrize("seed", range(20))
def test_explanations_add_up(seed):
    G = random_graph(seed, 14)
    scene = scenes_for(G, 2 + seed % 4, 0)[0][0]
    parent, anchor = scene.iteration.parent, scene.partitions.anchor
    dense = G.edge_subgraph(
        (u, v) for u, v in G.edges if parent[u] == v or parent[v] == u or (anchor[u], anchor[v]) == (u, v)
    )
    far = dict(nx.all_pairs_dijkstra_path_length(dense, weight="length"))
    for v in G:
        explanation = explanations([scene], v)[f"0:{v}"]
        true = nx.single_source_dijkstra_path_length(G, v, weight="length")
        cost = sum(weight * true[u] for u, weight in G.nodes("weight"))
        wanted = [scene.bounds.tree[v], scene.bounds.dense[v], scene.bounds.shortcut[v], cost]
        for worked, value in zip(explanation.sums, wanted, strict=True):
            assert set(value_of(worked.formula)) == {value}
        for (s, t, _), detail in zip(scene.shortcuts[v], explanation.details, strict=False):
            over = far[v][s] + G[s][t]["length"]
            gainers = {u for u in G if anchor[u] == anchor[t] and over + far[t][u] < far[v][u]}
            assert {u for u, cells in detail.frame.table.rows if cells[3] != "0"} == gainers
        missed = [detail.frame.table for detail in explanation.details if "missed" in detail.heading][:1]
        assert sum(float(cells[-1]) for table in missed for _, cells in table.rows) == wanted[2] - cost


def test_a_tied_median_is_a_hit():
    scenes, optimum = scenes_for(nx.cycle_graph(6), 2, 3)
    assert "It is a true 1-median, tied with" in run_data(scenes, optimum, False).result.sentence


def test_a_miss_gives_the_ratio():
    scenes, optimum = scenes_for(EXAMPLES["worked"].build(), 4, "v8")
    sentence = run_data(scenes, optimum, False).result.sentence
    assert "v6, with cost 113" in sentence and f"{135 / 113:.3f}" in sentence


def test_every_tied_prediction_is_right():
    scene = scenes_for(nx.star_graph(4), 2, 0)[0][0]
    assert [choice.right for choice in questions.who_joins(scene).choices] == [True] * 4
    scene = scenes_for(nx.cycle_graph(4), 3, 0)[0][0]
    answers = {choice.text: choice.right for choice in questions.which_partition(scene).choices}
    assert answers == {"#0": False, "#1": True, "#3": True}


@pytest.mark.parametrize(
    ("G", "k", "why"),
    [
        (nx.path_graph(5), 2, "is a tree"),
        (nx.cycle_graph(7), 1, "only one partition"),
        (nx.cycle_graph(7), 9, "every vertex is in the k-nearest set"),
        (nx.lollipop_graph(3, 4), 3, "no unused edge has any effect"),
    ],
)
def test_it_says_why_there_are_no_shortcuts(G, k, why):
    assert why in shortcut_frames.shortcuts(scenes_for(G, k, 0)[0][0]).sentence


@pytest.mark.parametrize("G", [nx.karate_club_graph(), nx.grid_2d_graph(9, 9), nx.cycle_graph(9)])
def test_the_first_settings_show_shortcuts(G):
    graph = faom.Graph.from_networkx(G)
    k, start = first_settings(graph)
    bounds = faom.bounds(graph, graph.labels[start], k)
    assert (bounds.shortcut < bounds.dense).any()


def test_the_shortcut_question_has_a_wrong_edge_and_accepts_a_tied_one():
    scene = scenes_for(EXAMPLES["worked"].build(), 4, "v0")[0][0]
    answers = {choice.text: choice.right for choice in questions.which_shortcut(scene).choices}
    assert answers == {"v6–v5": False, "v6–v7": True, "None": False}
    G = nx.Graph(["0a", "0b", "bp", "bq", "av", "vp", "vq"])
    nx.set_edge_attributes(G, {("v", "p"): 2, ("v", "q"): 2}, "length")
    choices = questions.which_shortcut(scenes_for(G, 3, "0")[0][0]).choices
    assert [choice.right for choice in choices] == [True, True, False]
