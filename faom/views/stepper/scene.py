"""One iteration of a run, with what its frames need to know about it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from faom.algorithm.explain import Explainer
from faom.algorithm.records import Bounds, Iteration, KeptShortcuts, Partitions, Trace
from faom.algorithm.ties import below, equal, rank
from faom.arrays import Floats, Ints
from faom.graph import Graph
from faom.text import shortened
from faom.views.picture.layers import Picture

LONGEST_NAME = 40
CROWD = 25  # vertices
LISTED_WHOLE, LISTED, LISTED_OF_MANY = 600, 100, 30  # Tables of a larger graph than the first are shorter.
NEARBY = 40  # vertices around v0 that a close-up frames
SETS_MARKED_UP_TO = 100_000  # vertices; in a larger graph, a set that may hold most of them is not sent
NUMERIC = re.compile(r"[-−+]?[\d.,]+")


@dataclass(frozen=True, eq=False)
class Scene:
    graph: Graph
    trace: Trace
    index: int
    costs: Floats  # exact, and NaN where not known

    @property
    def iteration(self) -> Iteration:
        return self.trace.iterations[self.index]

    @property
    def v0(self) -> int:
        return int(self.iteration.v0)

    @property
    def partitions(self) -> Partitions:
        assert self.iteration.partitions is not None
        return self.iteration.partitions

    @property
    def bounds(self) -> Bounds:
        assert self.iteration.bounds is not None
        return self.iteration.bounds

    @property
    def shortcuts(self) -> KeptShortcuts:
        assert self.iteration.shortcuts is not None
        return self.iteration.shortcuts

    @property
    def previous(self) -> "Scene":
        return replace(self, index=self.index - 1)

    @cached_property
    def members(self) -> list[int]:
        """The k-nearest set, in settle order."""
        return self.partitions.members.tolist()

    @cached_property
    def subject(self) -> int:
        """The vertex whose bounds the phases work out: the `featured` one, or else the best but v0."""
        v = featured(self.graph, self.iteration)
        return next((u for u in self.by_bound if u != self.v0), self.v0) if v is None else v

    @property
    def example_member(self) -> int:
        """The subject's anchor, unless that is v0, whose dense bound is just its cost."""
        anchor = self.anchor(self.subject)
        return self.members[-1] if anchor == self.v0 else anchor

    @property
    def outsider(self) -> int:
        """The subject, or if that is a member, the first vertex that is none. There must be one."""
        return int(self.iteration.order[len(self.members)]) if self.is_member(self.subject) else self.subject

    @property
    def bound_name(self) -> str:
        """What to call the bound that decides. With k = 1 all three are the tree bound."""
        return "tree bound" if self.trace.k == 1 else "shortcut bound"

    @cached_property
    def total_weight(self) -> float:
        return float(self.graph.weights.sum())

    @cached_property
    def to_anchors(self) -> float:
        """The total of weight × h."""
        return float((self.graph.weights * self.partitions.height).sum())

    @cached_property
    def is_whole(self) -> bool:
        """Whether all weights and lengths are whole numbers."""
        return all((values == np.rint(values)).all() for values in (self.graph.weights, self.graph.lengths))

    def subtree_weight(self, v: int) -> float:
        """The weight of v and all its descendants. Only for a member is that more than W."""
        return self._members_subtree_weights.get(v, float(self.partitions.weight[v]))

    @cached_property
    def _members_subtree_weights(self) -> dict[int, float]:
        weights = {a: float(self.partitions.weight[a]) for a in self.members}
        for a in self.members[:0:-1]:
            weights[self.parent(a)] += weights[a]
        return weights

    @cached_property
    def explainer(self) -> Explainer:
        return Explainer(self.graph, self.iteration)

    @property
    def rows(self) -> int:
        """The most rows of a table."""
        return LISTED if self.graph.n <= LISTED_WHOLE else LISTED_OF_MANY

    @cached_property
    def nearest(self) -> list[int]:
        """The vertices that settled first, as many as a table has rows."""
        return self.iteration.order[: self.rows].tolist()

    @cached_property
    def by_bound(self) -> list[int]:
        """The vertices of least shortcut bound, as many as a table has rows. Ties go by rank."""
        bound, candidate = self.bounds.shortcut, self.iteration.candidate
        if candidate is not None:
            bound = np.where(equal(bound, bound[candidate]), bound[candidate], bound)
        count = min(self.rows, self.graph.n)
        least = np.flatnonzero(bound <= np.partition(bound, count - 1)[count - 1])
        return least[np.lexsort((rank(self.graph)[least], bound[least]))][:count].tolist()

    @property
    def crowded(self) -> bool:
        """Whether a number beside every vertex would hide the picture."""
        return self.graph.n > CROWD

    @cached_property
    def sizes(self) -> Ints:
        """The number of vertices in each member's partition."""
        return np.bincount(self.partitions.anchor, minlength=self.graph.n).astype(np.int32)

    @cached_property
    def anchors(self) -> list[int]:
        """The members, largest partition first."""
        members = self.partitions.members
        return members[np.argsort(-self.sizes[members], kind="stable")].tolist()

    @cached_property
    def path(self) -> list[int]:
        """The current vertices so far."""
        moves = self.index - (self.iteration.decision == "rejected")
        return [int(iteration.v0) for iteration in self.trace.iterations[: moves + 1]]

    def path_picture(self) -> Picture:
        """The moves that led to this iteration. A rule with a budget jumps, so it has no arrows."""
        if self.trace.trees:
            return Picture().mark("tried", self.path[:-1]).mark("current", self.path[-1:])
        return (
            Picture().path("move", self.path).mark("visited", self.path[:-1]).mark("current", self.path[-1:])
        )

    def near_v0(self, picture: Picture) -> Picture:
        """The picture, with the surroundings of v0 as its subject."""
        return picture.about(f"Around {self.name(self.v0)}", self.iteration.order[:NEARBY])

    def around(self, v: int) -> list[int]:
        """v and its neighbours."""
        return [v, *self.graph.incident(v)[0][:NEARBY].tolist()]

    def name(self, v: int) -> str:
        """A name that looks like a number gets "#" in front, so that it is not read as one."""
        return _written(self.graph.names[v])

    def edge_name(self, s: int, t: int) -> str:
        return f"{self.name(s)}–{self.name(t)}"

    def anchor(self, v: int) -> int:
        return int(self.partitions.anchor[v])

    def is_member(self, v: int) -> bool:
        return self.anchor(v) == v

    def from_anchor(self, v: int) -> list[int]:
        """The tree path from the anchor of v to v."""
        way = [v]
        while not self.is_member(way[-1]):
            way.append(self.parent(way[-1]))
        return way[::-1]

    def parent(self, v: int) -> int:
        return int(self.iteration.parent[v])

    def length(self, u: int, v: int) -> float:
        others, lengths = self.graph.incident(u)
        return float(lengths[others == v][0])

    def unused_from(self, v: int) -> Ints:
        """The far ends of v's edges that are not in the tree."""
        others, parent = self.graph.incident(v)[0], self.iteration.parent
        return others[(parent[others] != v) & (others != parent[v])]


def last_kept(trace: Trace) -> int:
    """The last iteration that has bounds."""
    return len(trace.iterations) - 1 - (trace.iterations[-1].decision == "rejected")


def returned_at(trace: Trace) -> int:
    """The iteration at the vertex that the run returns."""
    standing = trace.iterations[-1].standing
    return [one.v0 for one in trace.iterations].index(standing.best) if standing else last_kept(trace)


def ancestors(iteration: Iteration, v: int) -> Iterable[int]:
    """The parent of v, its parent, and so on to the current vertex."""
    while (v := int(iteration.parent[v])) >= 0:
        yield v


def featured(graph: Graph, iteration: Iteration) -> int | None:
    """Whose shortcuts to show unasked: the candidate's, or else those of the best vertex that has some."""
    if iteration.bounds is None or iteration.shortcuts is None:
        return None
    if iteration.candidate is not None and iteration.shortcuts.count[iteration.candidate]:
        return int(iteration.candidate)
    keepers = np.flatnonzero(iteration.shortcuts.count)
    if not len(keepers):
        return None
    bounds = iteration.bounds.shortcut[keepers]
    best = keepers[~below(bounds.min(), bounds)]
    return int(best[np.argmin(rank(graph)[best])])


@lru_cache(4096)  # A run's frames write the same names many times.
def _written(label: str) -> str:
    name = shortened(label, LONGEST_NAME)
    return f"#{name}" if NUMERIC.fullmatch(name) else name
