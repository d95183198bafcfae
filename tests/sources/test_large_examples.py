import hashlib
import subprocess
import sys
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest

import faom
from faom.algorithm.search import draw_starts
from faom.sources import river_towns
from faom.sources.examples import LARGE_EXAMPLES
from faom.sources.road_geometry import curve
from faom.views.layout import coordinates

KS = [2**power for power in range(10)]


@pytest.fixture(scope="module", params=LARGE_EXAMPLES)
def case(request):
    """An example, its graph and every vertex's exact cost."""
    example = LARGE_EXAMPLES[request.param]
    graph = example.build()
    return example, graph, faom.exact_costs(graph)


@pytest.fixture(scope="module")
def road_map():
    return LARGE_EXAMPLES["river-towns"].build()


def first_iteration(graph, start, k):
    return faom.trace(graph, k, start).iterations[0]


def crossing(a, b, c, d):
    """Whether segment ab properly crosses each of the segments cd."""

    def side(p, q, r):
        along, to = q - p, r - p
        return np.sign(along[..., 0] * to[..., 1] - along[..., 1] * to[..., 0])

    return (side(a, b, c) * side(a, b, d) < 0) & (side(c, d, a) * side(c, d, b) < 0)


def test_a_larger_k_gives_a_better_first_candidate_and_tighter_bounds(case):
    example, graph, costs = case
    firsts = [first_iteration(graph, example.start, k) for k in KS]
    ratios = [costs[first.candidate] / costs.min() for first in firsts]
    assert ratios == sorted(ratios, reverse=True)
    assert sum(before - after > 0.02 for before, after in pairwise(ratios)) >= 3
    assert ratios[0] > 1.25 and ratios[-1] < 1.03
    excess = [(first.bounds.shortcut / costs).mean() - 1 for first in firsts]
    assert excess[-1] < 0.65 * excess[0]


def test_the_candidate_has_shortcuts_at_the_examples_own_k(case):
    example, graph, _ = case
    first = first_iteration(graph, example.start, example.k)
    assert 16 <= example.k <= 64 and len(first.shortcuts[first.candidate]) >= 5


def test_a_larger_k_gives_better_answers_from_random_starts(case):
    _, graph, costs = case
    starts = [graph.labels[v] for v in draw_starts(graph, 20, seed=0)]
    tree_only, small, large = (
        np.mean([faom.solve(graph, k, start).cost for start in starts]) / costs.min() for k in (1, 8, 128)
    )
    assert tree_only > small + 0.02 > large + 0.04 and large < 1.01


def test_the_map_keeps_its_coordinates_and_they_are_not_taken_for_degrees(road_map):
    assert hashlib.sha256(str(road_map.positions.tolist()).encode()).hexdigest()[:12] == "162e76355214"
    assert np.array_equal(coordinates(road_map), road_map.positions)
    width, height = np.ptp(road_map.positions, axis=0)
    assert width / height == pytest.approx(2, rel=0.02)


def test_roads_are_as_long_as_they_look_and_never_cross(road_map):
    tails, heads, lengths = road_map.edges()
    starts, ends = road_map.positions[tails], road_map.positions[heads]
    assert lengths == pytest.approx(np.hypot(*(starts - ends).T), abs=1.5)
    assert not any(crossing(a, b, starts, ends).any() for a, b in zip(starts, ends, strict=True))


def test_only_three_bridges_join_the_two_banks(road_map):
    tails, heads, _ = road_map.edges()
    starts, ends = road_map.positions[tails], road_map.positions[heads]
    course = np.array(curve(river_towns.RIVER, 12)) + np.array([0.3, 0.1])  # off the lattice of junctions
    bridge = np.any([crossing(a, b, starts, ends) for a, b in pairwise(course)], axis=0)
    on_land = nx.Graph(zip(tails[~bridge].tolist(), heads[~bridge].tolist(), strict=True))
    assert (bridge.sum(), len(on_land), nx.number_connected_components(on_land)) == (3, road_map.n, 2)


def test_listing_the_examples_imports_no_builder():
    heavy = "{'numba', 'faom.sources.river_towns'}"
    code = f"import sys, faom.sources.examples; assert not {heavy} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
