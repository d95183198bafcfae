"""The tie rule: numbers that differ only by rounding are equal, and rank decides between them."""

from typing import Any

import numpy as np
from numba.extending import register_jitable

from faom.algorithm.compiling import kernel
from faom.arrays import Floats, Ints
from faom.graph import Graph

TOLERANCE = 1e-9
SHRINK = 1 - TOLERANCE


@register_jitable
def clearly_less(a: float, b: float) -> bool:
    """`below` for kernels, where nothing is negative."""
    return a < b * SHRINK


def below(a: Any, b: Any) -> Any:
    """Whether a is less than b by more than rounding. Takes numbers or arrays."""
    return (a < b * SHRINK) & (a * SHRINK < b)


def equal(a: Any, b: Any) -> Any:
    """Whether a and b differ by at most `TOLERANCE` of the larger. Takes numbers or arrays."""
    return ((a >= b * SHRINK) | (a * SHRINK >= b)) & ((b >= a * SHRINK) | (b * SHRINK >= a))


def ranking(graph: Graph) -> tuple[Ints, Ints]:
    """`by_rank` and `rank` together."""
    order, place = np.empty((2, graph.n), np.uint32)
    degrees = np.diff(graph.offsets).view(np.uint32)
    _sort_by_degree(degrees, np.zeros(degrees.max() + 1, np.uint32), order, place)
    return order.view(np.int32), place.view(np.int32)


@kernel
def _sort_by_degree(
    degrees: np.ndarray, next_place: np.ndarray, order: np.ndarray, place: np.ndarray
) -> None:
    for v in range(len(degrees)):
        place[v] = next_place[degrees[v]]
        next_place[degrees[v]] += 1
    start = len(degrees)
    for degree in range(len(next_place)):
        start = next_place[degree] = start - next_place[degree]
    for v in range(len(degrees)):
        place[v] += next_place[degrees[v]]
        order[place[v]] = v


def by_rank(graph: Graph) -> Ints:
    """The vertices from best rank to worst: higher degree first, then earlier in the vertex order."""
    return ranking(graph)[0]


def rank(graph: Graph) -> Ints:
    """Each vertex's place in `by_rank`; 0 is best."""
    return ranking(graph)[1]


def places(order: Ints) -> Ints:
    """Where each vertex stands in an order of all of them."""
    place = np.empty_like(order)
    place[order] = np.arange(len(order), dtype=order.dtype)
    return place


def least(values: Floats, ranks: np.ndarray) -> int:
    """The vertex of least value, and of best rank among equals. No value may be negative."""
    tied = np.flatnonzero(values <= values.min() / SHRINK)
    return int(tied[ranks[tied].argmin()])
