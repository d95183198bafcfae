"""FAOM in plain Python, to be read and copied. The compiled kernels are tested against it.

G is a connected NetworkX graph with no loops, a `length` on each edge and a `weight` on each node. Equations
and algorithms are those of Tabata, Nakamura and Kudo (2017), doi:10.1587/transinf.2016EDP7398.
"Correction" marks each place where we depart from that text. The paper leaves ties open; the rules are ours.
"""

from collections.abc import Hashable
from heapq import heappop, heappush
from typing import NamedTuple

import networkx as nx

Vertex = Hashable
Values = dict[Vertex, float]
Shortcuts = dict[Vertex, dict[tuple[Vertex, Vertex], float]]  # for each v, the effect of each edge (s, t)


class Tree(NamedTuple):
    order: list[Vertex]  # as settled; the first k are the members of the k-nearest set N_k(v0)
    parent: dict[Vertex, Vertex]  # p(v), for all but v0
    distance: Values
    cost: float  # d_G(v0)


class Partitions(NamedTuple):
    anchor: dict[Vertex, Vertex]  # C(v), the nearest ancestor that is a member
    height: Values  # h(v), the distance up to C(v)
    weight: Values  # W(v), of v and its descendants within its partition
    between: dict[Vertex, Values]  # D(a, b), in the subgraph that the members induce


class Iteration(NamedTuple):
    tree: Tree
    partitions: Partitions
    shortcuts: Shortcuts
    tree_bound: Values
    dense_bound: Values
    shortcut_bound: Values


def below(a: float, b: float) -> bool:
    """Whether a < b by more than rounding. Numbers within a relative 1e-9 tie."""
    return a < b * (1 - 1e-9)


def ranks(G: nx.Graph) -> dict[Vertex, int]:
    """The least rank wins every tie: higher degree first, then earlier in the order of the nodes."""
    return {v: place for place, v in enumerate(sorted(G, key=lambda v: -len(G[v])))}


def shortest_path_tree(G: nx.Graph, v0: Vertex) -> Tree:
    """T(v0) and the exact cost of v0, by Dijkstra's method (Algorithm 2, line 11)."""
    rank, parent, distance = ranks(G), {}, Values()
    queue, popped, radius = [(0.0, rank[v0], v0)], set(), 0.0
    nearest: list[tuple[int, Vertex, float]] = []  # a heap, by rank, of the vertices tied at `radius`
    while len(distance) < len(G):
        while queue and not (nearest and below(radius, queue[0][0])):
            d, _, v = heappop(queue)
            if v not in popped:
                popped.add(v)
                radius = radius if nearest else d
                heappush(nearest, (rank[v], v, d))
        _, v, d = heappop(nearest)
        if v != v0:
            on_path = [p for p in G[v] if p in distance and not below(d, distance[p] + G[p][v]["length"])]
            parent[v] = min(on_path, key=rank.__getitem__)
        distance[v] = d
        for u in G[v]:
            heappush(queue, (d + G[v][u]["length"], rank[u], u))
    return Tree(list(distance), parent, distance, sum(G.nodes[u]["weight"] * distance[u] for u in G))


def partition(G: nx.Graph, tree: Tree, k: int) -> Partitions:
    """Divide the tree into one partition ST(a) for each member a (Section 5.2)."""
    members, others = tree.order[:k], tree.order[k:]
    anchor, height, weight = {a: a for a in members}, dict.fromkeys(G, 0.0), dict(G.nodes(data="weight"))
    for v in others:
        p = tree.parent[v]
        anchor[v], height[v] = anchor[p], height[p] + G[p][v]["length"]
    for v in reversed(others):  # Correction to Appendix A: any member can have children outside the set.
        weight[tree.parent[v]] += weight[v]
    between = dict(nx.all_pairs_dijkstra_path_length(G.subgraph(members), weight="length"))
    return Partitions(anchor, height, weight, between)


def dense_bounds(G: nx.Graph, tree: Tree, parts: Partitions) -> Values:
    """Each vertex's cost in T(v0;k), the tree plus all edges between members (Appendix A)."""
    _, h, W, D = parts
    total = sum(W[a] for a in D)
    # Correction to Appendix A: a member's own partition counts too.
    to_anchors = sum(G.nodes[u]["weight"] * h[u] for u in G)
    bound = {a: to_anchors + sum(D[a][b] * W[b] for b in D) for a in D}
    for v in tree.order[len(D) :]:  # A step down brings W(v) nearer, and takes the rest further away.
        bound[v] = bound[tree.parent[v]] + (total - 2 * W[v]) * G[v][tree.parent[v]]["length"]
    return bound


def effect(G: nx.Graph, tree: Tree, parts: Partitions, v: Vertex, s: Vertex, t: Vertex) -> float:
    """The restricted effect of the edge (s, t) for v: what v → s → t saves on t's partition."""
    C, h, W, D = parts
    # Eq. (1): an ancestor y of t saves X + 2·h(y), where X = x_plus − x_minus.
    x_plus, x_minus = 2 * h[v] + D[C[v]][C[t]], h[s] + G[s][t]["length"] + h[t]
    if not below(x_minus, x_plus + 2 * h[t]):  # Correction: only positive savings count.
        return 0.0
    v_op, path_sum = t, 0.0  # Climb to the highest ancestor that saves anything.
    while v_op != C[t] and below(x_minus, x_plus + 2 * h[tree.parent[v_op]]):
        path_sum += G[v_op][tree.parent[v_op]]["length"] * W[v_op]
        v_op = tree.parent[v_op]
    # Eq. (2), with two corrections: the path sum has the factor 2, and W stays within the partition.
    return (x_plus + 2 * h[v_op] - x_minus) * W[v_op] + 2 * path_sum


def choose_shortcuts(G: nx.Graph, tree: Tree, parts: Partitions) -> Shortcuts:
    """S_v of Section 5.2: from the leaves up, v keeps its best edge into each other partition."""
    C, rank = parts.anchor, ranks(G)
    kept: Shortcuts = {v: {} for v in G}
    for v in reversed(tree.order[len(parts.between) :]):  # Members take no shortcuts.
        edges = [(v, t) for t in G[v] if C[t] != C[v]]
        edges += [edge for child in G[v] if tree.parent.get(child) == v for edge in kept[child]]
        effects = {(s, t): effect(G, tree, parts, v, s, t) for s, t in edges}
        best = {C[t]: effects[s, t] for s, t in sorted(edges, key=effects.__getitem__)}  # The last one stays.
        for s, t in sorted(edges, key=lambda edge: (rank[edge[0]], rank[edge[1]])):
            if best[C[t]] > 0 and not below(effects[s, t], best[C[t]]):
                kept[v][s, t], best[C[t]] = effects[s, t], 0.0
    return kept


def iteration(G: nx.Graph, v0: Vertex, k: int) -> Iteration:
    """One iteration's values (Algorithm 2, lines 11 to 17): cost ≤ shortcut ≤ dense ≤ tree bound."""
    tree = shortest_path_tree(G, v0)
    parts = partition(G, tree, k)
    dense, shortcuts = dense_bounds(G, tree, parts), choose_shortcuts(G, tree, parts)
    shortcut = {v: dense[v] - sum(shortcuts[v].values()) for v in G}
    # A bound below half of the least possible positive cost is rounding around 0.
    shortest = min(filter(None, nx.get_edge_attributes(G, "length").values()), default=0)
    lightest = min(filter(None, nx.get_node_attributes(G, "weight").values()))
    shortcut = {v: x if 2 * x >= shortest * lightest else 0.0 for v, x in shortcut.items()}
    return Iteration(tree, parts, shortcuts, dense_bounds(G, tree, partition(G, tree, 1)), dense, shortcut)


def solve(G: nx.Graph, v0: Vertex, k: int = 32, rule: str = "verify") -> tuple[Vertex, float]:
    """Search from v0 (Algorithms 1 and 2), and return the vertex found with its exact cost."""
    while True:
        tree, *_, bound = iteration(G, v0, k)
        eligible = {
            "printed": tree.order[k:],  # Algorithm 2, line 16
            "bound": tree.order,  # Algorithm 1, line 6
            "verify": [v for v in G if tree.distance[v] > 0],
        }[rule]
        if not eligible:
            return v0, tree.cost
        least = min(bound[v] for v in eligible)
        best = min((v for v in eligible if not below(least, bound[v])), key=ranks(G).__getitem__)
        # Correction: the paper tests the bound, but its Tables 2 and 3 fit a test of the exact cost.
        if not below(shortest_path_tree(G, best).cost if rule == "verify" else least, tree.cost):
            return v0, tree.cost
        v0 = best
