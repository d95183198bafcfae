"""Where the exact method grows its next trees, when it bounds costs by regions."""

import numpy as np

from faom.algorithm.regional_bound import RegionalBound
from faom.arrays import Floats

OUTLYING_ROOTS = 9  # Trees from the rim of a graph bound the most vertices, so they come first.


def next_roots(bound: RegionalBound, to_roots: Floats, built: int, count: int) -> list[int]:
    """Up to `count` vertices that lie apart, given each vertex's distance to the roots of `built` trees."""
    left = bound.tracked
    promising = _least_of_each_region(bound, left, bound.lower[left])
    if built < OUTLYING_ROOTS:
        unvisited = np.flatnonzero(to_roots)
        roots = promising[:1] + _least_of_each_region(bound, unvisited, -to_roots[unvisited])
    else:
        roots = promising + left[:: max(len(left) // count, 1)].tolist()
    return list(dict.fromkeys(roots))[:count]


def _least_of_each_region(bound: RegionalBound, vertices: np.ndarray, values: Floats) -> list[int]:
    """From each region that has any of these vertices, the one of least value. The least comes first."""
    region, least = bound.region[vertices], np.full(int(bound.region.max()) + 1, np.inf)
    np.minimum.at(least, region, values)
    places = np.flatnonzero(values == least[region])
    places = places[np.unique(region[places], return_index=True)[1]]
    return vertices[places[np.argsort(values[places], kind="stable")]].tolist()
