"""A min-heap of vertices, with four children to an entry, in two flat arrays.

The caller keeps its size. Unused keys are infinite, so that a missing child never comes first.
"""

import numpy as np

from faom.algorithm.kernels.compiling import inlined
from faom.algorithm.kernels.csr import Indices, empty_indices
from faom.arrays import Floats

SPARE = 4


def new_heap(capacity: int) -> tuple[Floats, Indices]:
    """The keys and vertices of an empty heap."""
    return np.full(capacity + SPARE, np.inf), empty_indices(capacity + SPARE)


@inlined
def push(keys: Floats, vertices: Indices, size: int, key: float, v: int) -> int:
    """Add v, and return the new size."""
    hole = np.uint32(size)
    while hole > 0:
        above = np.uint32((hole - 1) >> 2)
        if keys[above] <= key:
            break
        keys[hole], vertices[hole] = keys[above], vertices[above]
        hole = above
    keys[hole], vertices[hole] = key, v
    return size + 1


@inlined
def pop(keys: Floats, vertices: Indices, size: int) -> int:
    """Remove the entry at 0, which has the least key, and return the new size."""
    last = np.uint32(size - 1)
    key, v = keys[last], vertices[last]
    keys[last] = np.inf
    if last > 0:
        hole, first = np.uint32(0), np.uint32(1)
        while first < last:
            a, b = keys[first], keys[np.uint32(first + 1)]
            c, d = keys[np.uint32(first + 2)], keys[np.uint32(first + 3)]
            left, right = min(a, b), min(c, d)
            child = np.uint32(first + (2 + (d < c) if right < left else 0 + (b < a)))
            keys[hole], vertices[hole] = min(left, right), vertices[child]
            hole, first = child, np.uint32(4 * child + 1)
        push(keys, vertices, int(hole), key, v)
    return size - 1
