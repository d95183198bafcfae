"""Somebody else's FAOM: NetworkX and dictionaries, with every tie broken at random."""

import csv
import io

import networkx as nx

from faom.graph import Graph

COLUMNS = (
    "distance",
    "order",
    "parent",
    "member",
    "anchor",
    "tree",
    "dense",
    "shortcuts",
    "effects",
    "shortcut",
)


def to_networkx(graph):
    G = nx.Graph()
    G.add_nodes_from(
        (name, {"weight": w}) for name, w in zip(graph.names, graph.weights.tolist(), strict=True)
    )
    for u, v, length in zip(*graph.edges(), strict=True):
        G.add_edge(graph.names[u], graph.names[v], length=float(length))
    return G


def random_graph(rng, n, lengths=(1,), weights=(1,), extra=1.0):
    edges = {(rng.randrange(v), v) for v in range(1, n)}
    edges |= {tuple(sorted(rng.sample(range(n), 2))) for _ in range(int(extra * n) if n > 1 else 0)}
    tails, heads = [u for u, _ in sorted(edges)], [v for _, v in sorted(edges)]
    sizes = [max(weights)] + [rng.choice(weights) for _ in range(n - 1)]
    return Graph([f"n{v}" for v in range(n)], tails, heads, [rng.choice(lengths) for _ in edges], sizes)


def distances(G):
    return dict(nx.all_pairs_dijkstra_path_length(G, weight="length"))


def costs(G):
    return {v: sum(G.nodes[u]["weight"] * d for u, d in row.items()) for v, row in distances(G).items()}


def settle(G, v0, rng):
    distance, parent, reached = {}, {}, {v0: 0.0}
    while reached:
        least = min(reached.values())
        v = rng.choice([u for u in reached if reached[u] <= least + 1e-9])
        length = reached.pop(v)
        ways = [u for u in G[v] if u in distance and abs(distance[u] + G[u][v]["length"] - length) < 1e-9]
        distance[v], parent[v] = length, rng.choice(ways) if ways else None
        for u in G[v]:
            if u not in distance:
                reached[u] = min(reached.get(u, float("inf")), length + G[u][v]["length"])
    return distance, parent


def iterate(G, v0, k, rng, factor=2, whole_subtree=False):
    """One iteration, as {column: {vertex: value}}. The printed Eq. (2) is factor=1, whole_subtree=True."""
    distance, parent = settle(G, v0, rng)
    order = list(distance)
    members = order[:k]
    anchor = {}
    for v in order:
        anchor[v] = v if v in members else anchor[parent[v]]
    tree = G.edge_subgraph([(v, parent[v]) for v in order[1:]]).copy() if len(G) > 1 else G
    dense = nx.compose(tree, G.subgraph(members))
    d = distances(dense)
    below = {v: G.nodes[v]["weight"] for v in G}
    for v in reversed(order[1:]):
        if whole_subtree or v not in members:
            below[parent[v]] += below[v]

    def effect(v, s, t):
        def saving(u):
            return d[v][u] - d[v][s] - G[s][t]["length"] - d[t][u]

        top, path = t, 0
        while top != anchor[t] and saving(parent[top]) > 1e-9:
            path += G[top][parent[top]]["length"] * below[top]
            top = parent[top]
        return saving(top) * below[top] + factor * path if saving(t) > 1e-9 else 0

    kept = {v: {} for v in G}
    for v in reversed(order[k:]):
        offers = [(v, t) for t in G[v] if anchor[t] != anchor[v]]
        offers += [edge for child in G[v] if parent[child] == v for edge in kept[child]]
        for other in members:
            rivals = {edge: effect(v, *edge) for edge in offers if anchor[edge[1]] == other}
            best = max(rivals.values(), default=0)
            if best > 1e-9:
                kept[v][rng.choice([edge for edge in rivals if rivals[edge] > best - 1e-9])] = best
    dense_costs = costs(dense)
    return {
        "distance": distance,
        "order": {v: place for place, v in enumerate(order)},
        "parent": parent,
        "member": {v: v in members for v in G},
        "anchor": anchor,
        "tree": costs(tree),
        "dense": dense_costs,
        "shortcuts": {v: list(kept[v]) for v in G},
        "effects": {v: list(kept[v].values()) for v in G},
        "shortcut": {v: dense_costs[v] - sum(kept[v].values()) for v in G},
    }


def search(G, v0, k, rule, rng):
    """A whole run, as a dict for each iteration and vertex. A rejected candidate has only its tree."""
    cost, rows, number, decision = costs(G), [], 0, "move"
    while decision in ("move", "cost not lower"):
        table, number = iterate(G, v0, k, rng), number + 1
        bound, candidate = table["shortcut"], None
        allowed = {
            "verify": [v for v in G if table["distance"][v] > 0],
            "bound": list(G),
            "printed": [v for v in G if not table["member"][v]],
        }[rule]
        if decision == "cost not lower":
            table, decision = {name: table[name] for name in ("distance", "order", "parent")}, "rejected"
        elif not allowed:
            decision = "no candidate"
        else:
            least = min(bound[v] for v in allowed)
            candidate = rng.choice([v for v in allowed if bound[v] < least + 1e-9])
            noun, value = ("cost", cost[candidate]) if rule == "verify" else ("bound", least)
            decision = "move" if value < cost[v0] - 1e-9 else f"{noun} not lower"
        ending = {"cost": cost[v0], "candidate": candidate, "decision": decision}
        rows += [{"iteration": number, "vertex": v, **{c: table[c][v] for c in table}, **ending} for v in G]
        v0 = candidate
    return rows


def as_csv(run, columns=COLUMNS, delimiter=",", rng=None):
    """The table as plain Python would write it, with lists as their repr and the rows shuffled."""
    vertices = list(run["order"])
    if rng:
        rng.shuffle(vertices)
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter)
    writer.writerow(["vertex", *columns])
    writer.writerows([v, *(run[column][v] for column in columns)] for v in vertices)
    return text.getvalue().encode()
