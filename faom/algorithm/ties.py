"""The tie rule: numbers that differ only by rounding are equal, and rank decides between them."""

from typing import Any

import numpy as np

from faom.arrays import Floats, Ints
from faom.graph import Graph

TOLERANCE = 1e-9
SHRINK = 1 - TOLERANCE  # a < b * SHRINK says that a is less than b by more than rounding


def below(a: Any, b: Any) -> Any:
    """Whether a is less than b by more than rounding. Takes numbers or arrays."""
    return (a < b * SHRINK) & (a * SHRINK < b)


def equal(a: Any, b: Any) -> Any:
    """Whether a and b differ by at most `TOLERANCE` of the larger. Takes numbers or arrays."""
    return ((a >= b * SHRINK) | (a * SHRINK >= b)) & ((b >= a * SHRINK) | (b * SHRINK >= a))


def by_rank(graph: Graph) -> Ints:
    """The vertices from best rank to worst: higher degree first, then earlier in the vertex order."""
    from faom.algorithm.kernels.ranking import ranking  # The rest of this module works without loading Numba.

    return ranking(graph)[0]


def rank(graph: Graph) -> Ints:
    """Each vertex's place in `by_rank`; 0 is best."""
    return places(by_rank(graph))


def places(order: Ints) -> Ints:
    """Where each vertex stands in an order of all of them."""
    place = np.empty_like(order)
    place[order] = np.arange(len(order), dtype=order.dtype)
    return place


def argmin_by_rank(values: Floats, ranks: np.ndarray) -> int:
    """The vertex of least value, and of best rank among equals. No value may be negative."""
    tied = np.flatnonzero(values <= values.min() / SHRINK)
    return int(tied[ranks[tied].argmin()])
