"""Sums over a rooted tree, by pointer doubling. `parent` is −1 at the root."""

import numpy as np

from faom.arrays import Flags, Floats, Ints


def subtree_sums(parent: Ints, values: Floats) -> Floats:
    """For each vertex, the sum of its own value and those of its descendants."""
    sums, ancestor = np.array(values, np.float64), parent.copy()
    while len(inner := np.flatnonzero(ancestor >= 0)):
        sums += np.bincount(ancestor[inner], sums[inner], len(sums))
        ancestor[inner] = ancestor[ancestor[inner]]
    return sums


def path_sums(parent: Ints, values: Floats) -> Floats:
    """For each vertex, the sum of its own value and those of its ancestors."""
    sums, ancestor = np.array(values, np.float64), parent.copy()
    while len(inner := np.flatnonzero(ancestor >= 0)):
        sums[inner] += sums[ancestor[inner]]
        ancestor[inner] = ancestor[ancestor[inner]]
    return sums


def nearest_chosen(parent: Ints, chosen: Flags) -> Ints:
    """For each vertex, itself if it is chosen and otherwise its nearest chosen ancestor. The root is one."""
    found = np.where(chosen, np.arange(len(parent), dtype=np.int32), parent)
    while not chosen[found].all():
        found = found[found]
    return found
