import hashlib
import json
import math
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from faom.errors import InputError
from faom.sources.examples import EXAMPLES
from faom.sources.generators import GENERATORS, generate, paper_ba, paper_er

# Published links open these graphs. A digest that changes breaks them: give the new graph a new key.
GENERATED = {
    "er": "a3428f8ad561",
    "ba": "c7ad1bf686a8",
    "ws": "57e8f9193ddb",
    "geometric": "c030c30a263f",
    "grid": "286127aedce6",
    "tree": "4d93ea1ecb25",
    "communities": "6dbd6514bb5e",
    "paper er": "cedf628b1af7",
    "paper ba": "47fee897dbee",
}
SHIPPED = {
    "worked": "de67b64ef7e8",
    "river-towns": "00d9f75b03a9",
    "scale-free": "ec1f1bfe4d5f",
    "villages": "cc3323704794",
    "lake": "78f3f95b59d2",
    "town": "577cf361a78e",
    "river": "597075c4c3da",
    "passes": "9cb0e0fe502a",
    "islands": "e53444a0a096",
    "karate": "32b8292f9069",
    "florentine": "d81e5ddad953",
    "miserables": "cd793c5263b5",
    "southern-women": "5b80d96162e1",
    "kite": "3f3f4e7ccd36",
}


def digest(graph):
    content = [graph.names, graph.weights.round(9).tolist(), [a.round(9).tolist() for a in graph.edges()]]
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()[:12]


def as_networkx(graph):
    G = nx.empty_graph(graph.n)
    G.add_edges_from(zip(*(ends.tolist() for ends in graph.edges()[:2]), strict=True))
    return G


def test_a_recipe_keeps_its_graph():
    made = {name: digest(generate(name, seed=7)) for name in GENERATORS}
    assert made | {"paper er": digest(paper_er(0)), "paper ba": digest(paper_ba(0))} == GENERATED


def test_an_example_keeps_its_graph():
    assert {key: digest(example.build()) for key, example in EXAMPLES.items()} == SHIPPED


@pytest.mark.parametrize("name", GENERATORS)
def test_graphs_are_simple_and_connected_and_follow_the_seed(name):
    graphs = [generate(name, seed=seed) for seed in range(5)]
    assert len({digest(graph) for graph in graphs}) == 5
    for graph in graphs:
        G = as_networkx(graph)
        assert nx.is_connected(G) and G.number_of_edges() == graph.m and not nx.number_of_selfloops(G)


@pytest.mark.parametrize("name", GENERATORS)
def test_the_least_settings_work(name):
    assert generate(name, **{number.name: number.low for number in GENERATORS[name].parameters}).n <= 2


def test_the_paper_recipes_fit_its_table_1():
    for graph, n, m in [(paper_er(1), 4986, 15118), (paper_ba(1), 5000, 14968)]:
        assert graph.n == pytest.approx(n, abs=15) and graph.m == pytest.approx(m, rel=0.03)
        assert 0 <= graph.weights.min() < 0.01 and 0.99 < graph.weights.max() <= 1
        assert 1 <= graph.lengths.min() < 1.01 and 1.99 < graph.lengths.max() <= 2


def test_every_pair_is_equally_likely():
    counts = sum(nx.to_numpy_array(as_networkx(generate("er", n=14, p=0.7, seed=s))) for s in range(150))
    shares = counts[np.triu_indices(14, 1)] / 150
    assert shares.mean() == pytest.approx(0.7, abs=0.015) and abs(shares - 0.7).max() < 0.14
    assert generate("er", n=9, p=1).m == 36 and generate("er", n=9, p=5e-324).m == 0


def test_attachment_follows_degree():
    ours = np.diff(generate("ba", n=5000, links=3).offsets)
    theirs = np.array([degree for _, degree in nx.barabasi_albert_graph(5000, 3, seed=0).degree])
    for least in (4, 6, 12, 24):
        assert (ours >= least).mean() == pytest.approx((theirs >= least).mean(), rel=0.25)


def test_regular_shapes_match_networkx():
    assert nx.is_isomorphic(as_networkx(generate("grid", rows=3, columns=5)), nx.grid_2d_graph(3, 5))
    ring = as_networkx(generate("ws", n=12, reach=2, rewire=0))
    assert nx.utils.graphs_equal(ring, nx.watts_strogatz_graph(12, 4, 0))
    assert nx.is_tree(as_networkx(generate("tree", n=200)))


def test_geometric_edges_join_close_points_at_their_distance():
    graph = generate("geometric", n=80, degree=9)
    apart = {pair: math.dist(*graph.positions[list(pair)]) for pair in combinations(range(graph.n), 2)}
    close = {pair: round(d, 2) for pair, d in apart.items() if math.pi * d * d <= 9}
    assert {(u, v): length for u, v, length in zip(*graph.edges(), strict=True)} == pytest.approx(close)


def test_communities_have_their_degrees():
    graph = generate("communities", groups=4, size=500, inside=8, outside=1)
    group = np.array([int(name) // 500 for name in graph.names])
    tails, heads, _ = graph.edges()
    inside = (group[tails] == group[heads]).sum()
    assert (inside / 1000, (graph.m - inside) / 1000) == pytest.approx((8, 1), rel=0.1)


def test_values_take_their_range_and_leave_the_edges_alone():
    unit = generate("ba", n=300, weights="unit", lengths="unit")
    whole = generate("ba", n=300, weights_from=0, weights_to=2, lengths_from=2.5, lengths_to=4)
    assert set(unit.weights) == set(unit.lengths) == {1}
    assert set(whole.weights) == {0, 1, 2} and set(whole.lengths) == {3, 4}
    assert np.array_equal(unit.neighbours, whole.neighbours)


@pytest.mark.parametrize(
    ("name", "settings", "message"),
    [
        ("er", {"n": 10**6, "p": 0.5}, "too large.*edges"),
        ("grid", {"rows": 10**6, "columns": 10**6}, "too large.*vertices"),
        ("geometric", {"n": 10**6, "degree": 1000}, "too large"),
        ("communities", {"groups": 1000, "size": 1000, "inside": 900}, "too large"),
        ("ba", {"n": 10**400}, "whole number"),
        ("er", {"n": 2.5}, "whole number"),
        ("er", {"p": "nan"}, "from 0 to 1"),
        ("er", {"seed": -1}, "seed"),
        ("er", {"lengths": "distance"}, "one of"),
        ("er", {"lengths_from": 5, "lengths_to": 2}, "No whole number"),
        ("er", {"weights_from": 0, "weights_to": 0}, "weight 0"),
        ("er", {"rows": 3}, "no setting named 'rows'"),
        ("lattice", {}, "no generator"),
    ],
)
def test_bad_settings_are_refused(name, settings, message):
    with pytest.raises(InputError, match=message):
        generate(name, **settings)
