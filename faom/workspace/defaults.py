"""The settings that a newly opened graph starts with."""

from itertools import product

from faom.algorithm.search import draw_starts, iteration_at
from faom.graph import Graph

USUAL_K = 32
EDGES_TO_TRY = 600_000  # over all trials together, so that opening a graph stays quick


def first_settings(graph: Graph) -> tuple[int, int]:
    """A k and a start vertex whose first iteration has shortcuts, if a few tries find such a pair.

    A pair that gives the candidate shortcuts is preferred to one that gives them only to other vertices.
    """
    usual = max(1, min(USUAL_K, round(graph.n**0.5) + 1, graph.n - 1))
    starts = draw_starts(graph, 6, 0)
    ks = dict.fromkeys(k for k in (usual, usual // 2, 2 * usual, 3, 2) if 1 < k < graph.n)
    trials = list(product(ks, starts))[: EDGES_TO_TRY // max(graph.m, 1)]
    with_shortcuts = []
    for k, start in trials:
        iteration = iteration_at(graph, start, k, "verify")
        assert iteration.shortcuts is not None
        if iteration.candidate is not None and iteration.shortcuts.count[iteration.candidate]:
            return k, start
        if iteration.shortcuts.count.any():
            with_shortcuts.append((k, start))
    return with_shortcuts[0] if with_shortcuts else (usual, starts[0])
