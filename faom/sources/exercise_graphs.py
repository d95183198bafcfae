"""Seeded graphs to work by hand: small whole numbers, no ties, and a shortcut that changes the move.

Graphs are drawn until one passes every test here. Teachers keep only the seed, so neither the draws nor
the tests may change.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import networkx as nx
import numpy as np
from numpy.random import RandomState

from faom.algorithm.explain import Explainer
from faom.algorithm.records import Iteration
from faom.algorithm.search import iteration_at
from faom.graph import Graph

NAMES = "ABCEFGHJKL"  # D is the members' table, and I looks like 1.
SIZES = range(7, 11)
KS = (3, 4)
LONGEST, HEAVIEST = 9, 5
MOST_SHORTCUTS, MOST_ROUTES = 2, 5  # of the candidate; it has a route to each vertex of their partitions

# A triangular lattice of three rows, from left to right. Edges join neighbouring points, so none cross.
POINTS = [(x, y) for x in range(9) for y in (2, 1, 0) if (x + y) % 2]
SPACING = (2, 3)  # of columns and of rows

Edge = tuple[int, int]


class ExerciseGraph(NamedTuple):
    graph: Graph
    k: int
    start: int


def exercise_graph(seed: int, variant: int) -> ExerciseGraph:
    """One variant of a seed's set. It does not depend on how many others are made."""
    random = RandomState([seed, variant])
    n = SIZES[_whole(random, len(SIZES))]
    k = KS[_whole(random, len(KS)) if n > SIZES[0] else 0]
    while True:
        points, edges = _shape(random, n)
        tails, heads = zip(*edges, strict=True)
        lengths = [1 + _whole(random, LONGEST) for _ in edges]
        weights = [1 + _whole(random, HEAVIEST) for _ in points]
        graph = Graph(NAMES[:n], tails, heads, lengths, weights, np.multiply(points, SPACING))
        for start in _untied_starts(graph):
            iteration = iteration_at(graph, start, k, "bound")
            if _shortcut_changes_move(iteration) and _suits_a_sheet(graph, iteration):
                return ExerciseGraph(graph, k, start)


def _whole(random: RandomState, count: int) -> int:
    """One of 0 to count − 1."""
    return int(random.random_sample() * count)


def _shape(random: RandomState, n: int) -> tuple[list[tuple[int, int]], list[Edge]]:
    """n points that span all three rows, and n + 2 to n + 4 edges that connect them."""
    m = n + 2 + _whole(random, 3)
    while True:
        points = [POINTS[i] for i in sorted(random.random_sample(len(POINTS)).argsort()[:n])]
        possible = [
            (u, v)
            for (u, (x, y)), (v, (x2, y2)) in combinations(enumerate(points), 2)
            if (x2 - x, abs(y2 - y)) in ((2, 0), (1, 1))
        ]
        if len(possible) < m or len({y for _, y in points}) < 3:
            continue
        edges = [possible[i] for i in sorted(random.random_sample(len(possible)).argsort()[:m])]
        shape: nx.Graph = nx.Graph(edges)
        if len(shape) == n and nx.is_connected(shape):
            return points, edges


def _untied_starts(graph: Graph) -> Iterator[int]:
    """The vertices from which all distances differ, and each vertex has one shortest route."""
    tails, heads, lengths = graph.edges()
    length = np.full((graph.n, graph.n), np.inf)
    length[tails, heads] = length[heads, tails] = lengths
    distance = np.where(np.eye(graph.n), 0, length)
    for via in range(graph.n):
        distance = np.minimum(distance, distance[:, [via]] + distance[via])
    for start, row in enumerate(distance):
        if _distinct(row.tolist()) and (row[:, None] + length == row).sum() == graph.n - 1:
            yield start


def _shortcut_changes_move(iteration: Iteration) -> bool:
    """Whether the search moves, to a vertex that dense bounds alone would not have proposed."""
    bounds, candidate = iteration.bounds, iteration.candidate
    assert bounds is not None
    return (
        iteration.decision == "move"
        and bounds.dense[candidate] > np.delete(bounds.dense, iteration.v0).min()
        and _distinct(bounds.dense.tolist())
        and _distinct(bounds.shortcut.tolist())
    )


def _suits_a_sheet(graph: Graph, iteration: Iteration) -> bool:
    """Whether the main answers differ, the candidate's routes are few, and no routes or effects tie."""
    bounds, partitions, v = iteration.bounds, iteration.partitions, iteration.candidate
    assert bounds and partitions and iteration.shortcuts and v is not None
    anchor, kept = partitions.anchor, iteration.shortcuts[v]
    reached = [np.flatnonzero(anchor == anchor[t]).tolist() for _, t, _ in kept]
    if not _distinct([iteration.cost, bounds.dense[v], bounds.tree[v]]) or len(kept) > MOST_SHORTCUTS:
        return False
    if len(reached[0]) < 2 or sum(map(len, reached)) > MOST_ROUTES:
        return False

    members = partitions.members.tolist()
    dense: nx.Graph = nx.Graph()
    dense.add_weighted_edges_from(
        (a, b, length)
        for a, b, length in zip(*(column.tolist() for column in graph.edges()), strict=True)
        if iteration.parent[a] == b or iteration.parent[b] == a or (a in members and b in members)
    )
    if any(len(list(nx.all_shortest_paths(dense, a, b, "weight"))) > 1 for a, b in combinations(members, 2)):
        return False

    explainer = Explainer(graph, iteration)
    for u in range(graph.n):
        for edge, other in combinations(explainer.weighed_edges(u), 2):
            if anchor[edge.t] == anchor[other.t] and edge.effect == other.effect > 0:
                return False
    # An ancestor y of t saves X + 2·h(y), and 0 would make an old and a new route equally long.
    return not any(
        edge.kept and (edge.x + 2 * partitions.height[anchor == anchor[edge.t]] == 0).any()
        for edge in explainer.weighed_edges(v)
    )


def _distinct(values: list[float]) -> bool:
    return len(set(values)) == len(values)
