"""The radial layout of a shortest-path tree. It depends on the tree alone, and so never on k.

The radius rises in settle order, so the k-nearest set is a disc for every k. Each subtree has a sector of
its own, so a partition is its anchor's sector less the sectors of the members below it.
"""

from dataclasses import dataclass

import numpy as np

from faom.algorithm.records import Iteration
from faom.algorithm.ties import below, places
from faom.algorithm.tree import Tree
from faom.arrays import Floats, Ints
from faom.views.picture.tree_sums import path_sums, subtree_sums

AnyTree = Iteration | Tree

LOGARITHMIC_SHARE = 0.62  # of the radius; the rest gives every vertex the same area
MOST_BANDS = 20  # distinct distances; with no more than these, a gap separates one from the next
GAP_SHARE = 0.2  # of the radius, over all those gaps
NEAR_SHARE = 0.3  # of the full turn, shared out in favour of the nearest vertices
GOLDEN = (5**0.5 - 1) / 2


@dataclass(frozen=True, eq=False)
class Sectors:
    """Each vertex's radius, from 0 to 1, and its sector, in turns. The vertex is in the sector's middle."""

    radius: Floats
    start: Floats
    width: Floats

    @property
    def angle(self) -> Floats:
        return self.start + self.width / 2


def radial_layout(tree: AnyTree) -> Sectors:
    place = places(tree.order)
    start, width = _sectors(tree.parent, place)
    return Sectors(_radii(tree.distance[tree.order])[place], start, width)


def distance_rings(tree: AnyTree, sectors: Sectors) -> list[tuple[float, float]]:
    """A few well-spaced circles, each as its radius and a round distance. It holds the vertices that near."""
    radii, distances = sectors.radius[tree.order], tree.distance[tree.order]
    rings: list[tuple[float, float]] = []
    for wanted in (0.2, 0.4, 0.6, 0.8):
        distance = float(f"{distances[min(int(np.searchsorted(radii, wanted)), len(radii) - 1)]:.2g}")
        inside = int(np.count_nonzero(~below(distance, distances)))
        if 1 < inside < len(radii):
            radius = float(radii[inside - 1] + radii[inside]) / 2
            if radius > (rings[-1][0] if rings else 0) + 0.13:
                rings.append((radius, distance))
    return rings


def _radii(distances: Floats) -> Floats:
    """The radius at each place in the settle order, given the distances in that order."""
    n = len(distances)
    if n == 1:
        return np.zeros(1)
    place = np.arange(n)
    radii = LOGARITHMIC_SHARE * np.log1p(place) / np.log(n)
    radii += (1 - LOGARITHMIC_SHARE) * np.sqrt(place / (n - 1))
    band_starts = np.flatnonzero(below(distances[:-1], distances[1:])) + 1
    if 0 < len(band_starts) <= MOST_BANDS:
        gaps = np.zeros(n)
        gaps[band_starts] = np.log1p(np.diff(band_starts, append=n))
        radii = (1 - GAP_SHARE) * radii + GAP_SHARE * np.cumsum(gaps) / gaps.sum()
    return radii


def _sectors(parent: Ints, place: Ints) -> tuple[Floats, Floats]:
    """Children divide their parent's sector by their subtrees' sizes, where near vertices count more."""
    n = len(parent)
    nearness = 1 / (place + 30.0) ** 1.5
    size = subtree_sums(parent, (1 - NEAR_SHARE) / n + NEAR_SHARE * nearness / nearness.sum())
    children = np.flatnonzero(parent >= 0)
    # Siblings that settle one after the other go far apart, so that the members spread over the disc.
    children = children[np.argsort(parent[children] + place[children] * GOLDEN % 1)]
    parents = parent[children]
    share, offset = np.ones(n), np.zeros(n)
    share[children] = size[children] / np.bincount(parents, size[children], n)[parents]
    width = np.exp(path_sums(parent, np.log(share)))
    before = np.cumsum(share[children]) - share[children]
    offset[children] = (before - before[np.searchsorted(parents, parents)]) * width[parents]
    return path_sums(parent, offset), width
