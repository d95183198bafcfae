"""The order in which shortcuts are chosen: the subtrees below the k-nearest set, each in postorder."""

from itertools import pairwise

import numpy as np

from faom.algorithm.kernels.compiling import kernel
from faom.algorithm.kernels.csr import Indices, empty_indices
from faom.algorithm.kernels.dense import Forest


def postorder(forest: Forest) -> Indices:
    """The non-members, each straight after its descendants."""
    visits = empty_indices(len(forest.order) - forest.k)
    _place_subtrees(forest, visits, np.ones(len(forest.order), np.uint32))
    return visits


@kernel
def _place_subtrees(forest: Forest, visits: Indices, cursor: Indices) -> None:
    """Fill `visits` in postorder. Speeds up the loop from the leaves up in `reference.choose_shortcuts`.

    `cursor` holds each subtree's size, and then the next free place in its range of `visits`.
    """
    k, order, parent = forest.k, forest.order, forest.parent
    for v in order[k:][::-1]:
        cursor[parent[v]] += cursor[v]
    start = 0
    for a in order[:k]:
        start, cursor[a] = start + cursor[a] - 1, start
    for v in order[k:]:
        size, cursor[v] = cursor[v], cursor[parent[v]]
        cursor[parent[v]] += size
        visits[cursor[v] + size - 1] = v


def split_between_subtrees(forest: Forest, visits: Indices, count: int) -> list[Indices]:
    """Split a `postorder` into `count` chunks of about one size, each made of whole subtrees."""
    if count == 1:
        return [visits]
    cuts = np.arange(count + 1) * len(visits) // count
    _move_past_subtrees(forest, visits, cuts)
    return [visits[start:end] for start, end in pairwise(cuts.tolist())]


@kernel
def _move_past_subtrees(forest: Forest, visits: Indices, cuts: np.ndarray) -> None:
    """Move each cut on to the end of a subtree, so that threads can share `reference.choose_shortcuts`."""
    for place in range(1, len(cuts)):
        cuts[place] = max(cuts[place], cuts[place - 1])
        while cuts[place] > 0:
            v = visits[cuts[place] - 1]
            if forest.parent[v] == forest.order[forest.partition[v]]:
                break
            cuts[place] += 1
