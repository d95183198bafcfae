"""Where the exact method grows its next trees, when it bounds costs by regions."""

import numpy as np

from faom.algorithm.regional_bound import RegionalBound
from faom.arrays import Floats

OUTLYING_ROOTS = 9  # Trees from the rim of a graph bound the most vertices, so they come first.
PROMISING_SHARE = 0.05  # Later roots come from this share of the vertices left, those of least bound.


def next_roots(bound: RegionalBound, to_roots: Floats, built: int, count: int) -> list[int]:
    """Up to `count` vertices that lie apart, given each vertex's distance to the roots of `built` trees."""
    left = bound.tracked
    if built >= OUTLYING_ROOTS:
        pool = max(int(PROMISING_SHARE * len(left)), 2 * count)
        return _most_unlike(bound, left[np.argsort(bound.lower[left], kind="stable")[:pool]], count)
    unvisited = np.flatnonzero(to_roots)
    outlying = _least_of_each_region(bound, unvisited, -to_roots[unvisited])
    return list(dict.fromkeys([int(left[bound.lower[left].argmin()]), *outlying]))[:count]


def _most_unlike(bound: RegionalBound, vertices: np.ndarray, count: int) -> list[int]:
    """The first vertex, and then each time the one whose bounds by region differ most from those chosen."""
    rows, places, difference = bound.by_region(vertices), [0], np.full(len(vertices), np.inf)
    while len(places) < min(count, len(vertices)):
        np.minimum(difference, np.abs(rows - rows[places[-1]]).sum(axis=1), out=difference)
        difference[places] = -1
        places.append(int(difference.argmax()))
    return vertices[places].tolist()


def _least_of_each_region(bound: RegionalBound, vertices: np.ndarray, values: Floats) -> list[int]:
    """From each region that has any of these vertices, the one of least value. The least comes first."""
    region, least = bound.region[vertices], np.full(int(bound.region.max()) + 1, np.inf)
    np.minimum.at(least, region, values)
    places = np.flatnonzero(values == least[region])
    places = places[np.unique(region[places], return_index=True)[1]]
    return vertices[places[np.argsort(values[places], kind="stable")]].tolist()
