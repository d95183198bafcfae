import hashlib
import json
from itertools import combinations

import networkx as nx
import pytest

from faom.sources.exercise_graphs import exercise_graph
from tests.algorithm import definitions
from tests.views.exercise_helpers import as_networkx


def digest(seed, variant):
    graph, k, start = exercise_graph(seed, variant)
    arrays = [graph.weights, graph.positions, *graph.edges()]
    content = [graph.names, k, start, [array.tolist() for array in arrays]]
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()[:12]


def test_a_seed_keeps_its_graphs():
    pinned = {
        (0, 1): "9b0709dd3c93",
        (0, 2): "e499eb8eed18",
        (0, 3): "df0f97011ad5",
        (0, 4): "0d36d4ec9d58",
        (1, 1): "324a3cc653b5",
        (7, 30): "5c5430b3e547",
        (2026, 5): "cbd706a106b0",
        (4294967295, 200): "3bc7731e121c",
    }
    assert {key: digest(*key) for key in pinned} == pinned


@pytest.mark.parametrize("seed", range(4))
def test_by_the_definitions_nothing_ties_and_a_shortcut_changes_the_move(seed):
    made = [exercise_graph(seed, variant) for variant in range(1, 6)]
    assert len({graph.fingerprint for graph, _, _ in made}) == len(made)
    for graph, k, start in made:
        G = as_networkx(graph)
        assert 7 <= len(G) <= 10 and {*graph.weights, *graph.lengths} <= set(range(1, 10))
        expected = definitions.iteration(G, start, k)
        for values in (nx.single_source_dijkstra_path_length(G, start).values(), expected.shortcut):
            assert len(set(values)) == len(G)
        members = G.subgraph(expected.order[:k])
        pairs = [(G, start, v) for v in G] + [(members, a, b) for a, b in combinations(members, 2)]
        assert all(len(list(nx.all_shortest_paths(*pair, "weight"))) == 1 for pair in pairs)
        for effects in expected.weighed:
            gains = [(expected.anchor[t], effect) for (_, t), effect in effects.items() if effect]
            assert len(set(gains)) == len(gains)

        _, candidate, decision = definitions.run(G, start, k, "verify")[0]
        assert decision == "move" and expected.shortcut[candidate] < definitions.cost(G, start)
        assert expected.dense[candidate] > min(expected.dense[v] for v in G if v != start)
