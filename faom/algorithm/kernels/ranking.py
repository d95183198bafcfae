"""Rank by a counting sort on degree."""

import numpy as np

from faom.algorithm.kernels.compiling import kernel
from faom.arrays import Ints
from faom.graph import Graph


def ranking(graph: Graph) -> tuple[Ints, Ints]:
    """The vertices from best rank to worst, and each vertex's place in that order."""
    order, place = np.empty((2, graph.n), np.uint32)
    degrees = np.diff(graph.offsets).view(np.uint32)
    _sort_by_degree(degrees, np.zeros(degrees.max() + 1, np.uint32), order, place)
    return order.view(np.int32), place.view(np.int32)


@kernel
def _sort_by_degree(
    degrees: np.ndarray, next_place: np.ndarray, order: np.ndarray, place: np.ndarray
) -> None:
    """Fill `order` and `place`. Speeds up `reference.ranks`."""
    for v in range(len(degrees)):
        place[v] = next_place[degrees[v]]
        next_place[degrees[v]] += 1
    start = len(degrees)
    for degree in range(len(next_place)):
        start = next_place[degree] = start - next_place[degree]
    for v in range(len(degrees)):
        place[v] += next_place[degrees[v]]
        order[place[v]] = v
