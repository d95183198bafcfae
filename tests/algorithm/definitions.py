"""FAOM from its definitions, in whole numbers, so that nothing is rounded. It uses no closed form."""

import random
from dataclasses import dataclass

import networkx as nx
from scipy.sparse import csgraph, csr_array

import faom

SHAPES = [
    lambda n, seed: nx.path_graph(n),
    lambda n, seed: nx.star_graph(n - 1),
    lambda n, seed: nx.complete_graph(min(n, 9)),
    lambda n, seed: nx.cycle_graph(max(n, 3)),
    lambda n, seed: nx.grid_2d_graph(max(1, n // 4), 4),
    lambda n, seed: nx.ladder_graph(max(1, n // 2)),
    lambda n, seed: nx.barabasi_albert_graph(n + 2, 2, seed),
    lambda n, seed: nx.compose(nx.random_labeled_tree(n, seed=seed), nx.gnm_random_graph(n, n // 4, seed)),
    lambda n, seed: nx.compose(nx.random_labeled_tree(n, seed=seed), nx.gnm_random_graph(n, n, seed)),
    lambda n, seed: nx.compose(nx.path_graph(n), nx.gnm_random_graph(n, 3, seed)),
]
LENGTHS = [[1], [3], [1, 2, 3], [0, 1, 2], [0, 0, 0, 1], range(1, 10), range(1, 10**5), [0]]
WEIGHTS = [[1], [1, 2, 3], [0, 1], [0, 0, 0, 0, 3], range(1, 1000), [0]]


def random_graph(seed, most=24):
    """A connected graph in shuffled order, rich in ties and zeros."""
    draw = random.Random(seed)
    shape = draw.choice(SHAPES)(draw.randint(1, most), seed)
    number = dict(zip(shape, draw.sample(range(len(shape)), len(shape)), strict=True))
    [lengths], weights = draw.choices(LENGTHS, [6, 2, 6, 6, 3, 6, 3, 1]), draw.choice(WEIGHTS)
    G = nx.Graph()
    G.add_nodes_from((v, {"w": draw.choice(weights)}) for v in range(len(shape)))
    G.add_edges_from((number[u], number[v], {"weight": draw.choice(lengths)}) for u, v in shape.edges)
    G.nodes[draw.randrange(len(G))]["w"] += not any(w for _, w in G.nodes(data="w"))
    return G


def as_graph(G, length_divisor=1, weight_divisor=1):
    edges = list(G.edges(data="weight", default=1))
    tails, heads, lengths = ([edge[i] for edge in edges] for i in range(3))
    weights = [G.nodes[v].get("w", 1) / weight_divisor for v in range(len(G))]
    return faom.Graph(range(len(G)), tails, heads, [x / length_divisor for x in lengths], weights)


def all_distances(graph):
    table = csr_array((graph.lengths, graph.neighbours, graph.offsets), shape=(graph.n, graph.n), copy=True)
    return csgraph.dijkstra(table)  # A stored zero is an edge.


def true_costs(graph):
    return (all_distances(graph) * graph.weights).sum(axis=1)


def rank(G, v):
    return -G.degree[v], v


def cost(G, v, within=None):
    distance = nx.single_source_dijkstra_path_length(G if within is None else within, v)
    return sum(G.nodes[u]["w"] * d for u, d in distance.items())


def tree(G, v0):
    """The settle order and the parents."""
    distance, parent = {v0: 0}, {v0: -1}
    while len(distance) < len(G):
        routes = [
            (distance[p] + G[p][v]["weight"], rank(G, v), rank(G, p), v, p)
            for p in distance
            for v in G[p]
            if v not in distance
        ]
        d, _, _, v, p = min(routes)
        distance[v], parent[v] = d, p
    return list(distance), parent


@dataclass
class Expected:
    order: list
    parent: list
    anchor: list
    tree: list
    dense: list
    shortcut: list
    kept: list  # for each vertex, {(s, t): effect}
    weighed: list  # the same, for every edge that it chose among


def iteration(G, v0, k):
    order, parent = tree(G, v0)
    members, vertices = order[:k], range(len(G))
    anchor = {}
    for v in order:
        anchor[v] = v if v in members else anchor[parent[v]]
    T = nx.Graph([(v, parent[v], G[v][parent[v]]) for v in order[1:]])
    T.add_node(v0)
    dense_graph = nx.compose(T, G.subgraph(members))
    in_tree, in_dense = (dict(nx.all_pairs_dijkstra_path_length(H)) for H in (T, dense_graph))

    def effect(v, s, t):
        to_t = in_tree[v][s] + G[s][t]["weight"]
        partition = [u for u in G if anchor[u] == anchor[t]]
        return sum(G.nodes[u]["w"] * max(0, in_dense[v][u] - to_t - in_tree[t][u]) for u in partition)

    kept, weighed = [{} for _ in G], [{} for _ in G]
    for v in reversed(order[k:]):
        edges = [(v, t) for t in G[v] if anchor[t] != anchor[v]]
        edges += [edge for child in G[v] if parent[child] == v for edge in kept[child]]
        weighed[v] = effects = {edge: effect(v, *edge) for edge in edges}
        for s, t in sorted(edges, key=lambda e: (-effects[e], rank(G, e[0]), rank(G, e[1]))):
            if effects[s, t] > 0 and all(anchor[t] != anchor[other] for _, other in kept[v]):
                kept[v][s, t] = effects[s, t]
    tree_bound, dense = (
        [sum(G.nodes[u]["w"] * table[v][u] for u in G) for v in vertices] for table in (in_tree, in_dense)
    )
    shortcut = [dense[v] - sum(kept[v].values()) for v in vertices]
    parents, anchors = [parent[v] for v in vertices], [anchor[v] for v in vertices]
    return Expected(order, parents, anchors, tree_bound, dense, shortcut, kept, weighed)


def run(G, v0, k, rule):
    """Each iteration's vertex, candidate and decision."""
    found = iteration(G, v0, k)
    distance = nx.single_source_dijkstra_path_length(G, v0)
    candidates = {"verify": [v for v in G if distance[v] > 0], "bound": G, "printed": found.order[k:]}[rule]
    if not candidates:
        return [(v0, None, "no candidate")]
    best = min(candidates, key=lambda v: (found.shortcut[v], rank(G, v)))
    if rule == "verify" and cost(G, best) >= cost(G, v0):
        return [(v0, best, "cost not lower"), (best, None, "rejected")]
    if rule != "verify" and found.shortcut[best] >= cost(G, v0):
        return [(v0, best, "bound not lower")]
    return [(v0, best, "move"), *run(G, best, k, rule)]
