"""Distances along the tree, and what a shortcut saves on the trip to each vertex of its far partition."""

from dataclasses import dataclass

import numpy as np

from faom.algorithm.ties import below
from faom.arrays import Flags, Floats, Ints
from faom.views.picture.tree_sums import nearest_chosen
from faom.views.stepper.scene import Scene, ancestors


@dataclass(frozen=True, eq=False)
class Savings:
    """The trips from v to the vertices of t's partition, without the edge s–t and with it.

    The arrays have an entry for each of `vertices`: t, and then those that add most to the effect.
    """

    v: int
    s: int
    t: int
    vertices: Ints
    weights: Floats
    old: Floats
    new: Floats
    saved: Floats  # 0 where the new route is no shorter

    @property
    def effect(self) -> float:
        return float(self.weights @ self.saved)

    @property
    def gainers(self) -> Ints:
        return self.vertices[self.saved > 0]

    def place(self, u: int) -> int:
        """Where a vertex of the partition stands in the arrays."""
        return int(np.argmax(self.vertices == u))


def savings_of(scene: Scene, v: int, s: int, t: int) -> Savings:
    """`s` is in the subtree of v, and t in another partition."""
    h, anchor = scene.partitions.height, scene.anchor(t)
    vertices = np.flatnonzero(scene.partitions.anchor == anchor).astype(np.int32)
    parents = np.searchsorted(vertices, scene.iteration.parent[vertices]).astype(np.int32)
    fork = h[vertices[nearest_chosen(parents, np.isin(vertices, scene.from_anchor(t)))]]
    between = scene.explainer.member_distances(v)[scene.members.index(anchor)]
    old = h[v] + between + h[vertices]
    new = (h[s] - h[v]) + scene.length(s, t) + (h[t] - fork) + (h[vertices] - fork)
    weights, saved = scene.graph.weights[vertices], np.where(below(new, old), old - new, 0.0)
    order = np.lexsort((new, saved == 0, -weights * saved, vertices != t))
    return Savings(v, s, t, vertices[order], weights[order], old[order], new[order], saved[order])


def last_gainer(scene: Scene, savings: Savings) -> int:
    """The paper's v_op: from t towards its anchor, the last vertex to which the edge saves distance."""
    way = np.array(scene.from_anchor(savings.t))
    return int(way[np.isin(way, savings.gainers) | (way == savings.t)][0])


def tree_distances(scene: Scene, v: int) -> Floats:
    """From v to every vertex, by tree edges alone."""
    distance = scene.iteration.distance
    fork = distance[_forks(scene, v)]
    return (distance[v] - fork) + (distance - fork)


def in_subtree(scene: Scene, v: int) -> Flags:
    """Which vertices are v or its descendants."""
    return _forks(scene, v) == v


def _forks(scene: Scene, v: int) -> Ints:
    """Each vertex's lowest common ancestor with v."""
    on_path = np.zeros(scene.graph.n, bool)
    on_path[[v, *ancestors(scene.iteration, v)]] = True
    return nearest_chosen(scene.iteration.parent, on_path)
