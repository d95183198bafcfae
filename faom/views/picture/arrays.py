"""A graph and its trees as the arrays that the canvas reads.

`drawn` lists the vertices of a graph too large to draw whole, and is None otherwise. The arrays then have
an entry for each drawn vertex, and hold places in `drawn` where they would hold vertices.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from faom.algorithm.arguments import MAX_K
from faom.arrays import Bytes, Floats, Ints, Singles
from faom.graph import Graph
from faom.text import number
from faom.views.picture.radial import AnyTree, Sectors, distance_rings
from faom.views.picture.tree_sums import nearest_chosen, subtree_sums

Array = TypeVar("Array", bound=NDArray[Any])

MOST_VERTICES = 300_000  # drawn one by one
MOST_EDGES = 2_000_000  # sent to the browser; of a graph with more, it gets the trees alone
SAMPLED_VERTICES = 150_000  # of a larger graph
BRANCH_VERTICES = 50_000  # and those with the largest subtrees, over all the trees
LENGTHS_UP_TO = 1000  # vertices


@dataclass(frozen=True, eq=False)
class GraphData:
    names: list[str]
    weights: Floats
    tails: Ints
    heads: Ints
    lengths: Floats | None  # None if every length is 1, or there is no room to show any
    drawn: Ints | None
    caveat: str  # what the picture of a very large graph leaves out


@dataclass(frozen=True, eq=False)
class TreeData:
    """A shortest-path tree, with its radial layout. Angles are in turns."""

    order: Ints
    parent: Ints
    distance: Singles
    thickness: Bytes  # of the edge to the parent; it rises with the weight of the subtree
    radius: Singles
    angle: Singles
    sector_widths: Singles  # of the vertices that can be members, in settle order
    rings: list[tuple[float, str]]  # radius and distance


def drawn_values(values: Array, drawn: Ints | None) -> Array:
    return values if drawn is None else values[drawn]  # type: ignore[return-value]


def drawn_vertices(graph: Graph, trees: Sequence[AnyTree], wanted: Iterable[int] = ()) -> Ints | None:
    """None up to MOST_VERTICES. Beyond: a sample, the trees' members and main branches, and `wanted`."""
    if graph.n <= MOST_VERTICES:
        return None
    chosen = np.random.default_rng(0).random(graph.n) < SAMPLED_VERTICES / graph.n
    chosen[list(wanted)] = True
    for tree in trees:
        branches = BRANCH_VERTICES // len(trees)
        chosen[np.argpartition(-subtree_sums(tree.parent, np.ones(graph.n)), branches)[:branches]] = True
        chosen[tree.order[:MAX_K]] = True
    return np.flatnonzero(chosen).astype(np.int32)


def graph_data(graph: Graph, drawn: Ints | None) -> GraphData:
    labels = graph.labels if drawn is None else [graph.labels[v] for v in drawn.tolist()]
    names = list(map(str, labels))
    if drawn is None and graph.m <= MOST_EDGES:
        tails, heads, lengths = graph.edges()
        shown_lengths = lengths if graph.n <= LENGTHS_UP_TO and (lengths != 1).any() else None
        return GraphData(names, graph.weights, tails, heads, shown_lengths, None, "")
    caveat = f"Of the {graph.m:,} edges, only those of the tree are drawn."
    if drawn is not None:
        caveat = (
            f"{len(drawn):,} of the {graph.n:,} vertices are drawn. Each of the others is merged into its "
            "nearest drawn ancestor, and only tree edges are drawn."
        )
    none = np.empty(0, np.int32)
    return GraphData(names, drawn_values(graph.weights, drawn), none, none, None, drawn, caveat)


def tree_data(graph: Graph, tree: AnyTree, sectors: Sectors, drawn: Ints | None) -> TreeData:
    order, parent = tree.order, tree.parent
    if drawn is not None:
        place = np.full(graph.n, -1, np.int32)
        place[drawn] = np.arange(len(drawn))
        above = place[nearest_chosen(parent, place >= 0)]
        order, parent = place[order[place[order] >= 0]], np.where(parent < 0, -1, above[parent])[drawn]
    share = subtree_sums(tree.parent, graph.weights) / graph.weights.sum()

    def singles(values: Floats) -> Singles:
        return drawn_values(values, drawn).astype(np.float32)

    with np.errstate(over="ignore"):
        distance = singles(tree.distance)
    return TreeData(
        order,
        parent,
        distance,
        (255 * drawn_values(share, drawn) ** 0.4).astype(np.uint8),
        singles(sectors.radius),
        singles(sectors.angle),
        sectors.width[tree.order[:MAX_K]].astype(np.float32),
        [(radius, number(within)) for radius, within in distance_rings(tree, sectors)],
    )
