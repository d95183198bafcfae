"""The radial layout, the anchors' colours and the canvas's arrays, against NetworkX and the definitions."""

from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import faom
from faom.sources.examples import EXAMPLES
from faom.sources.generators import generate
from faom.views.palette import HUES
from faom.views.picture import arrays
from faom.views.picture.anchor_colours import anchor_colours
from faom.views.picture.colouring import NO_COLOUR, partition_groups, ratio_scales
from faom.views.picture.placement import layout_name
from faom.views.picture.radial import distance_rings, radial_layout
from faom.views.stepper.pictures import sent_iterations
from faom.workspace.model import Workspace
from tests.views.graphs import random_graph


def first_iteration(graph, k, start=0):
    return faom.trace(graph, k, graph.labels[start]).iterations[0]


def as_tree(iteration):
    T = nx.DiGraph((int(p), v) for v, p in enumerate(iteration.parent) if p >= 0)
    T.add_node(iteration.v0)
    return T


@pytest.mark.parametrize("seed", range(12))
def test_the_set_is_a_disc_and_each_subtree_has_its_own_sector(seed):
    graph = faom.Graph.from_networkx(random_graph(seed, [1, 2, 9, 150][seed % 4]))
    iteration = first_iteration(graph, 3)
    sectors, T = radial_layout(iteration), as_tree(iteration)
    assert (np.diff(sectors.radius[iteration.order]) > 0).all()
    assert sectors.radius.min() == 0 and sectors.radius.max() <= 1 + 1e-12
    for v in T:
        inside = np.flatnonzero(abs(sectors.angle - sectors.angle[v]) < sectors.width[v] / 2 - 1e-12)
        assert nx.descendants(T, v) <= set(inside) <= {v} | nx.descendants(T, v) | nx.ancestors(T, v)
    for radius, distance in distance_rings(iteration, sectors):
        assert ((sectors.radius < radius) == (iteration.distance <= distance)).all()


def test_the_nearest_few_hundred_of_many_vertices_have_room():
    iteration = first_iteration(generate("ba", n=20_000, seed=0), 1)
    radius = radial_layout(iteration).radius[iteration.order]
    assert radius[32] > 0.15 and 0.3 < radius[300] < 0.6


def test_levels_of_equal_distance_are_bands_with_gaps_between():
    iteration = first_iteration(faom.Graph.from_networkx(nx.balanced_tree(6, 4)), 1)
    steps = np.diff(radial_layout(iteration).radius[iteration.order])
    new_level = np.diff(iteration.distance[iteration.order]) > 0
    assert steps[new_level].min() > 0.01 and steps[~new_level][50:].max() < 0.003


@pytest.mark.parametrize("key", ["worked", "miserables", "river-towns", "scale-free"])
def test_k_moves_nothing_and_changes_no_surviving_colour(key):
    graph = EXAMPLES[key].build()
    earlier = None
    for k in (1, 4, 9, 32, 200):
        iteration = first_iteration(graph, k)
        sectors, members = radial_layout(iteration), iteration.partitions.members
        colours = anchor_colours(graph, iteration, sectors, len(members))
        groups = partition_groups(iteration, colours, None)
        assert (groups == groups[iteration.partitions.anchor]).all() and (groups[members] == colours).all()
        if earlier:
            assert (sectors.radius == earlier[0].radius).all() and (sectors.angle == earlier[0].angle).all()
            assert (colours[: len(earlier[1])] == earlier[1]).all()
        earlier = sectors, colours


@pytest.mark.parametrize(("model", "k"), [("er", 12), ("er", 100), ("ba", 12), ("ba", 100)])
def test_neighbouring_wedges_differ(model, k):
    graph = generate(model, n=400, seed=1)
    iteration = first_iteration(graph, k)
    sectors, anchor = radial_layout(iteration), iteration.partitions.anchor
    groups = partition_groups(iteration, anchor_colours(graph, iteration, sectors, k), None)
    leaves = np.setdiff1d(np.arange(graph.n), iteration.parent)
    around = leaves[np.argsort(sectors.angle[leaves])]
    borders = anchor[around] != anchor[np.roll(around, 1)]
    assert borders.sum() >= k / 2 and (groups[around] != groups[np.roll(around, 1)])[borders].all()


@pytest.mark.parametrize("k", [8, 32, 256])
def test_neighbouring_regions_of_a_map_nearly_always_differ(k):
    graph = EXAMPLES["river-towns"].build()
    iteration = first_iteration(graph, k, 1500)
    groups = partition_groups(iteration, anchor_colours(graph, iteration, radial_layout(iteration), k), None)
    anchor, (tails, heads, _) = iteration.partitions.anchor, graph.edges()
    size = np.bincount(anchor)
    pairs = {
        (a, b)
        for a, b in zip(anchor[tails], anchor[heads], strict=True)
        if a != b and min(size[a], size[b]) > 1
    }
    assert len(pairs) > 3 and sum(groups[a] == groups[b] for a, b in pairs) <= 0.02 * len(pairs)


def test_a_region_keeps_its_hue_as_it_passes_along_a_road():
    graph = faom.Graph.from_networkx(nx.path_graph(500))
    iteration = first_iteration(graph, 40)
    assert len(set(anchor_colours(graph, iteration, radial_layout(iteration), 40) % len(HUES))) == 1


def test_the_worked_examples_partitions_all_differ():
    graph = EXAMPLES["worked"].build()
    iteration = first_iteration(graph, 4)
    colours = anchor_colours(graph, iteration, radial_layout(iteration), 4) % len(HUES)
    assert all(a != b for a, b in combinations(colours, 2))


def test_ratio_scales_share_a_range_and_leave_unknown_costs_uncoloured():
    graph = EXAMPLES["worked"].build()
    costs = np.array([123, 163, 144, 137, 141, 140, 113, 143, 135, np.nan])
    scales = ratio_scales(faom.bounds(graph, "v0", 4), costs, None)
    assert {(scale.low, scale.high) for scale in scales.values()} == {("1", "1.99")}
    assert scales["shortcut"].levels[[0, 6, 9]].tolist() == [
        0,
        round(254 * (118 / 113 - 1) / 0.99),
        NO_COLOUR,
    ]


def test_a_very_large_graph_is_merged_into_drawn_ancestors_and_says_so(monkeypatch):
    for name, value in {
        "MOST_VERTICES": 500,
        "SAMPLED_VERTICES": 200,
        "BRANCH_VERTICES": 50,
        "MAX_K": 16,
    }.items():
        monkeypatch.setattr(arrays, name, value)
    graph = generate("grid", rows=40, columns=40, seed=0)
    iteration = first_iteration(graph, 16)
    drawn = arrays.drawn_vertices(graph, [iteration], [1234])
    tree, T = arrays.tree_data(graph, iteration, radial_layout(iteration), drawn), as_tree(iteration)
    assert (
        1234 in drawn and len(drawn) < 400 and (drawn[tree.order[:16]] == iteration.partitions.members).all()
    )
    for v, parent in zip(drawn.tolist(), tree.parent.tolist(), strict=True):
        above = [u for u in nx.shortest_path(T, iteration.v0, v)[:-1] if u in drawn]
        assert above[-1:] == ([drawn[parent]] if parent >= 0 else [])
    assert f"{len(drawn)} of the 1,600 vertices are drawn" in arrays.graph_data(graph, drawn).caveat


def test_200000_vertices_are_drawn_one_by_one():
    path = np.arange(200_000)
    graph = faom.Graph(path.tolist(), path[1:], path[:-1], np.ones(len(path) - 1), np.ones(len(path)))
    assert arrays.drawn_vertices(graph, []) is None and not arrays.graph_data(graph, None).caveat


def test_the_trees_sent_include_the_iterations_on_either_side():
    assert sent_iterations(9, 20_000, 4) == range(9)
    for index in range(40):
        window = sent_iterations(40, 300_000, index)
        assert len(window) == 5 and {max(index - 1, 0), index, min(index + 1, 39)} <= set(window)


@pytest.mark.parametrize(
    ("model", "n", "changes", "expected"),
    [
        ("ba", 30, {}, "force"),
        ("ba", 100, {}, "radial"),
        ("ba", 100, {"positions": {"0": (0.5, 0.5)}}, "force"),
        ("ba", 100, {"layout": "force"}, "force"),
        ("ba", 100, {"layout": "tree"}, "radial"),
        ("ba", 100, {"layout": "coordinates"}, "radial"),
        ("ba", 3000, {"layout": "force", "positions": {"0": (0.5, 0.5)}}, "radial"),
    ],
)
def test_the_layout_is_radial_where_a_force_layout_would_tangle(model, n, changes, expected):
    assert layout_name(replace(Workspace(generate(model, n=n, seed=0), "", 1, 0), **changes)) == expected
