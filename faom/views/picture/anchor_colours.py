"""A colour for each anchor, chosen in settle order, so that a larger k changes no earlier member's colour.

A colour is a place in `palette.GROUPS`: each hue, and then each hue in a darker shade.
"""

import numpy as np
from numpy.typing import NDArray

from faom.algorithm.ties import places
from faom.arrays import Ints
from faom.graph import Graph
from faom.views.palette import HUES
from faom.views.picture.radial import AnyTree, Sectors
from faom.views.picture.tree_sums import subtree_sums

# On a road map, one large region passes along a chain of anchors as k grows. An anchor that takes over
# nearly all of a large partition keeps its hue, so that the region does not flash through the palette.
TAKEOVER_SHARE = 0.9
TAKEOVER_SIZE = 100

EDGES_SAMPLED = 3000  # near v0, and as many again elsewhere, to find which regions touch
# The wedges at these angles from each side of a new wedge, and the penalties for sharing their hue.
PROBES = np.array([1e-11, 0.002, 0.006, 0.015, 0.04])
PROBE_PENALTIES = np.tile([1000.0, 8.0, 4.0, 2.0, 0.5], 2)
PARENT_PENALTY = 1000.0
BORDER_PENALTY = 20.0


def anchor_colours(graph: Graph, tree: AnyTree, sectors: Sectors, k: int) -> NDArray[np.uint8]:
    """The colours of the first k vertices settled.

    A member's partition is its whole subtree when it joins. It then takes the hue least seen among the
    wedges beside it in the radial layout, and among the partitions that edges of the graph lead to.
    """
    members, place = tree.order[:k], places(tree.order)
    start, end = sectors.start[members], (sectors.start + sectors.width)[members]
    size = subtree_sums(tree.parent, np.ones(graph.n))[members]
    ends = _sampled_unused_edges(graph, tree, place)
    end_angles, end_places = sectors.angle[ends], place[ends]
    end_hues = np.zeros(ends.shape, np.intp)
    colours, hue_sizes, left = np.zeros(k, np.uint8), np.zeros(len(HUES)), size.copy()
    hue_sizes[0] = graph.n

    for a in range(1, k):
        parent = place[tree.parent[members[a]]]
        parent_hue = colours[parent] % len(HUES)
        takes_over = size[a] >= max(TAKEOVER_SIZE, TAKEOVER_SHARE * left[parent])
        left[parent] -= size[a]
        if takes_over:
            only_the_anchor_is_left = left[parent] == 1
            colours[a] = (colours[parent] + (0 if only_the_anchor_is_left else len(HUES))) % (2 * len(HUES))
            continue
        probes = np.r_[start[a] - PROBES, end[a] + PROBES][:, None] % 1
        owners = a - 1 - ((start[:a] <= probes) & (probes < end[:a]))[:, ::-1].argmax(axis=1)
        penalty = hue_sizes / graph.n + np.bincount(colours[owners] % len(HUES), PROBE_PENALTIES, len(HUES))
        penalty[parent_hue] += PARENT_PENALTY
        inside = (start[a] <= end_angles) & (end_angles < end[a]) & (end_places >= a)
        borders = np.bincount(end_hues[inside[::-1] & ~inside], minlength=len(HUES))
        penalty += BORDER_PENALTY * (borders > 0) + borders / (1 + borders.sum())
        hue = colours[a] = end_hues[inside] = penalty.argmin()
        hue_sizes[parent_hue] -= size[a]
        hue_sizes[hue] += size[a]
    return colours


def _sampled_unused_edges(graph: Graph, tree: AnyTree, place: Ints) -> Ints:
    """Some of the edges outside the tree, as a row of tails and a row of heads."""
    tails, heads, _ = graph.edges()
    ends = np.array([tails, heads])[:, (tree.parent[tails] != heads) & (tree.parent[heads] != tails)]
    if ends.shape[1] <= 2 * EDGES_SAMPLED:
        return ends
    nearest = np.argpartition(place[ends].max(axis=0), EDGES_SAMPLED)[:EDGES_SAMPLED]
    return ends[:, np.r_[nearest, np.arange(0, ends.shape[1], ends.shape[1] // EDGES_SAMPLED)]]
