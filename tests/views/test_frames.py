"""The player's frames, against NetworkX and plain arithmetic on the text that they show."""

import json
import random
import re
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import faom
from faom.frontend.bundle import to_json
from faom.sources.examples import EXAMPLES
from faom.views.stepper import phases, placement, questions
from faom.views.stepper.explanation import explanations
from faom.views.stepper.run import optimum_of, run_data, scenes_of
from faom.workspace.defaults import first_settings


def random_graph(seed, n):
    """Small whole numbers, so that ties and zeros are common and the text is exact."""
    draw = random.Random(seed)
    G = nx.random_labeled_tree(n, seed=seed)
    G.add_edges_from(draw.sample(range(n), 2) for _ in range(draw.randrange(n) if n > 1 else 0))
    nx.set_edge_attributes(G, {edge: draw.choice([0, 1, 1, 2, 3, 5]) for edge in G.edges}, "length")
    nx.set_node_attributes(G, {v: draw.randrange(v == 0, 4) for v in G}, "weight")
    return G


def scenes_for(G, k, start, rule="verify", whole=True, vertex=None):
    graph = G if isinstance(G, faom.Graph) else faom.Graph.from_networkx(G)
    costs = faom.exact_costs(graph)
    optimum = optimum_of(graph, faom.exact_median(graph), costs)
    scenes = scenes_of(graph, faom.trace(graph, k, start, rule=rule), whole, vertex, optimum)
    return [replace(scene, costs=costs) for scene in scenes], optimum


def plain(data):
    return json.loads(to_json(data))


def painted(data):
    """Every vertex that any picture within the data refers to."""
    if isinstance(data, list):
        return set().union(*map(painted, data))
    if not isinstance(data, dict):
        return set()
    found = {v for layer in ("strokes", "marks") for _, vertices, _ in data.get(layer, []) for v in vertices}
    found |= {v for v, _ in data.get("notes", [])} | {v for *ends, _ in data.get("tags", []) for v in ends}
    return found | painted(list(data.values()))


def value_of(formula):
    """The two sides of a formula, as a reader would work them out."""
    text = re.sub(r" \(from [\d,]+ more\)", "", formula).replace(",", "").replace("×", "*").replace("−", "-")
    return [eval(side) for side in text.split(" = ")]


def test_v6_reads_as_the_worked_example_says():
    scenes, _ = scenes_for(EXAMPLES["worked"].build(), 4, "v0")
    v6 = explanations(scenes, 6)["0:6"]
    assert v6.sums[2].formula == "220 − 38 − 64 = 118"
    assert "against a cost of 113" in v6.summary
    assert "as far as v4 (v_op)" in v6.details[0].frame.sentence
    assert [detail.label for detail in v6.details] == [
        "v6→v8 saves 64",
        "v6→v7 saves 38",
        "v6→v5 stays in the partition",
        "to v5: 5 too high",
    ]


@pytest.mark.parametrize("seed", range(24))
def test_frames_paint_only_drawn_vertices(seed):
    draw = random.Random(seed)
    whole = seed % 2 == 0
    n = draw.choice([1, 2, 5, 12]) if whole else draw.choice([30, 150])
    vertex, rule = draw.randrange(n), draw.choice(["verify", "bound", "printed"])
    k = draw.choice([1, 2, 4, 80])
    scenes, optimum = scenes_for(random_graph(seed, n), k, draw.randrange(n), rule, whole, vertex)
    run = plain(run_data(scenes, optimum, fine=True))
    explained = plain(explanations(scenes, vertex))
    fixed = placement.force_points(scenes_of(scenes[0].graph, scenes[0].trace, whole))
    places = placement.force_places(scenes, fixed)["points"][0]
    assert all(places[v] == point for v, point in fixed.items())
    for i, iteration in enumerate(run["iterations"]):
        assert painted([iteration, explained.get(f"{i}:{vertex}")]) <= set(iteration["drawn"]) <= set(places)
        assert set(placement.tree_places(scenes)["points"][i]) == set(iteration["drawn"])
    assert painted(run["result"]) <= set(run["iterations"][run["result"]["iteration"]]["drawn"])
    assert np.all((np.array(list(places.values())) >= 0) & (np.array(list(places.values())) <= 1))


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
            assert {u for u, _ in detail.frame.table.rows} == gainers
        missed = [detail.frame.table for detail in explanation.details if "missed" in detail.heading][:1]
        assert sum(float(cells[-1]) for table in missed for _, cells in table.rows) == wanted[2] - cost


def test_a_tied_median_is_a_hit():
    scenes, optimum = scenes_for(nx.cycle_graph(6), 2, 3)
    assert "It is a true 1-median, tied with" in run_data(scenes, optimum, False)["result"]["frame"].sentence


def test_a_miss_gives_the_ratio():
    scenes, optimum = scenes_for(EXAMPLES["worked"].build(), 4, "v8")
    sentence = run_data(scenes, optimum, False)["result"]["frame"].sentence
    assert "v6, with cost 113" in sentence and f"{135 / 113:.3f}" in sentence


def test_every_tied_prediction_is_right():
    scene = scenes_for(nx.star_graph(4), 2, 0)[0][0]
    assert [choice.right for choice in questions.who_joins(scene).choices] == [True] * 4
    scene = scenes_for(nx.cycle_graph(4), 3, 0)[0][0]
    answers = {choice.text: choice.right for choice in questions.which_partition(scene).choices}
    assert answers == {"0": False, "1": True, "3": True}


@pytest.mark.parametrize(
    ("G", "k", "why"),
    [
        (nx.path_graph(5), 2, "is a tree"),
        (nx.cycle_graph(7), 1, "only one partition"),
        (nx.cycle_graph(7), 9, "every vertex is in the k-nearest set"),
        (nx.lollipop_graph(3, 4), 3, "no unused edge saves anything"),
    ],
)
def test_it_says_why_there_are_no_shortcuts(G, k, why):
    assert why in phases.shortcuts(scenes_for(G, k, 0)[0][0]).sentence


@pytest.mark.parametrize("G", [nx.karate_club_graph(), nx.grid_2d_graph(9, 9), nx.cycle_graph(9)])
def test_the_first_settings_show_shortcuts(G):
    graph = faom.Graph.from_networkx(G)
    k, start = first_settings(graph)
    bounds = faom.bounds(graph, graph.labels[start], k)
    assert (bounds.shortcut < bounds.dense).any()


def test_the_shortcut_question_has_a_wrong_edge_and_accepts_a_tied_one():
    scene = scenes_for(EXAMPLES["worked"].build(), 4, "v0")[0][0]
    answers = {choice.text: choice.right for choice in questions.which_shortcut(scene).choices}
    assert answers == {"v6→v5": False, "v6→v8": True, "None": False}
    G = nx.Graph(["0a", "0b", "bp", "bq", "av", "vp", "vq"])
    nx.set_edge_attributes(G, {("v", "p"): 2, ("v", "q"): 2}, "length")
    choices = questions.which_shortcut(scenes_for(G, 3, "0")[0][0]).choices
    assert [choice.right for choice in choices] == [True, True, False]
