"""The exception to the tie rule: a median, a ranking and a proof compare whole-number costs exactly."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from faom.algorithm.ties import SHRINK
from faom.arrays import Floats

if TYPE_CHECKING:
    from faom.algorithm.kernels.csr import CSRGraph

EXACT_BELOW = 2.0**53  # A float holds every whole number up to here.


def is_whole(csr: CSRGraph) -> bool:
    """Whether every length and every weight is a whole number."""
    lengths = csr.lengths[:1] if csr.uniform_length else csr.lengths
    return all((values == np.floor(values)).all() for values in (csr.weights, lengths))


def largest_tie(cost: float, whole: bool) -> float:
    """The largest value that counts as equal to this cost, on a graph that is or is not `whole`."""
    return cost if whole and cost < EXACT_BELOW else cost / SHRINK


def least_first(costs: Floats, ranks: np.ndarray, whole: bool, count: int) -> np.ndarray:
    """The places of the `count` least costs, in order. Rank decides between equals."""
    order = np.argsort(costs)
    rising, done = costs[order], 0
    while done < min(count, len(order)):
        end = int(rising.searchsorted(largest_tie(rising[done], whole), "right"))
        tied = order[done:end]
        order[done:end], done = tied[ranks[tied].argsort()], end
    return order[:count]
