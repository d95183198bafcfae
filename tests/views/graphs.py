import random

import networkx as nx


def random_graph(seed, n):
    """Small whole numbers, so that ties and zeros are common and the text is exact."""
    draw = random.Random(seed)
    G = nx.random_labeled_tree(n, seed=seed)
    G.add_edges_from(draw.sample(range(n), 2) for _ in range(draw.randrange(n) if n > 1 else 0))
    nx.set_edge_attributes(G, {edge: draw.choice([0, 1, 1, 2, 3, 5]) for edge in G.edges}, "length")
    nx.set_node_attributes(G, {v: draw.randrange(v == 0, 4) for v in G}, "weight")
    return G
