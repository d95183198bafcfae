"""A min-heap of vertices in two flat arrays. The caller keeps its size.

Unused keys must be infinite, and there must be `SPARE` of them past the greatest size.
"""

import numpy as np

from faom.algorithm.compiling import inlined
from faom.algorithm.network import Indices, indices
from faom.arrays import Floats

SPARE = 4


def new_heap(capacity: int) -> tuple[Floats, Indices]:
    """The keys and vertices of an empty heap."""
    return np.full(capacity + SPARE, np.inf), indices(capacity + SPARE)


@inlined
def push(keys: Floats, vertices: Indices, size: int, key: float, v: int) -> int:
    """Add v, and return the new size."""
    hole = size
    while hole > 0 and key < keys[(hole - 1) >> 1]:
        above = (hole - 1) >> 1
        keys[hole], vertices[hole] = keys[above], vertices[above]
        hole = above
    keys[hole], vertices[hole] = key, v
    return size + 1


@inlined
def pop(keys: Floats, vertices: Indices, size: int) -> int:
    """Remove the entry at 0, which has the least key, and return the new size."""
    size -= 1
    key, v = keys[size], vertices[size]
    keys[size] = np.inf
    if size > 0:
        hole, child = 0, 1
        while child < size:
            child += keys[child + 1] < keys[child]
            keys[hole], vertices[hole] = keys[child], vertices[child]
            hole, child = child, 2 * child + 1
        push(keys, vertices, hole, key, v)
    return size
