"""The routes that a vertex's bounds stand for: through the dense graph, or over a shortcut."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np

from faom.arrays import Flags, Floats, Ints
from faom.views.stepper.scene import Scene, ancestors


class Routes:
    """From one vertex v, in one iteration."""

    def __init__(self, scene: Scene, v: int) -> None:
        self.scene, self.v = scene, v
        self.distance, self._previous = _search(self._dense_graph(), [v])

    def old(self, u: int) -> list[int]:
        """The shortest route to u in the dense graph."""
        return path_to(self._previous, u)

    def new(self, s: int, t: int) -> list[int]:
        """Along the tree to s, and over the edge to t."""
        return [*self.old(s), t]

    def over(self, edges: Sequence[tuple[int, int]]) -> Floats:
        """Distances by way of edges (s, t), at most one into each partition; infinite in other partitions."""
        if not edges:
            return np.full(self.scene.graph.n, np.inf)
        anchor = self.scene.partitions.anchor
        arrival = np.full(self.scene.graph.n, np.inf)
        for s, t in edges:
            arrival[anchor[t]] = self.distance[s] + self.scene.length(s, t)
        return arrival[anchor] + _search(self._forest, [t for _, t in edges])[0]

    def bounding(self, u: int) -> list[int]:
        """The route to u that the shortcut bound counts."""
        for s, t, _ in self.scene.shortcuts[self.v]:
            if self.scene.anchor(t) == self.scene.anchor(u) and self.over([(s, t)])[u] < self.distance[u]:
                return self.old(s) + self.within(t, u)
        return self.old(u)

    def within(self, t: int, u: int) -> list[int]:
        """The tree path between two vertices of one partition."""
        up, down = ([w, *ancestors(self.scene.iteration, w)] for w in (t, u))
        shared = len(set(up) & set(down))
        return up[: len(up) - shared + 1] + down[: len(down) - shared][::-1]

    @cached_property
    def _edges(self) -> tuple[Ints, Ints, Floats, Flags]:
        tails, heads, lengths = self.scene.graph.edges()
        parent = self.scene.iteration.parent
        return tails, heads, lengths, (parent[tails] == heads) | (parent[heads] == tails)

    def _dense_graph(self) -> Any:
        tails, heads, _, in_tree = self._edges
        anchor = self.scene.partitions.anchor
        return self._subgraph(in_tree | ((anchor[tails] == tails) & (anchor[heads] == heads)))

    @cached_property
    def _forest(self) -> Any:
        tails, heads, _, in_tree = self._edges
        anchor = self.scene.partitions.anchor
        return self._subgraph(in_tree & (anchor[tails] == anchor[heads]))

    def _subgraph(self, kept: Flags) -> Any:
        from scipy.sparse import csr_array

        tails, heads, lengths, _ = self._edges
        return csr_array((lengths[kept], (tails[kept], heads[kept])), shape=(self.scene.graph.n,) * 2)


def path_to(previous: Ints, u: int) -> list[int]:
    """The path from a search's source to u."""
    path = [u]
    while previous[path[-1]] >= 0:
        path.append(int(previous[path[-1]]))
    return path[::-1]


def _search(links: Any, sources: list[int]) -> tuple[Floats, Ints]:
    from scipy.sparse.csgraph import dijkstra

    distance, previous, _ = dijkstra(links, False, sources, return_predecessors=True, min_only=True)
    return distance, previous
