"""One iteration of a run, with what its frames need to know about it."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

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
        """The moves that led to this iteration."""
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
        return shortened(str(self.graph.labels[v]), LONGEST_NAME)

    def edge_name(self, s: int, t: int) -> str:
        return f"{self.name(s)}→{self.name(t)}"

    def anchor(self, v: int) -> int:
        return int(self.partitions.anchor[v])

    def parent(self, v: int) -> int:
        return int(self.iteration.parent[v])

    def length(self, u: int, v: int) -> float:
        others, lengths = self.graph.incident(u)
        return float(lengths[others == v][0])

    def unused_from(self, v: int) -> Ints:
        """The far ends of v's edges that are not in the tree."""
        others, parent = self.graph.incident(v)[0], self.iteration.parent
        return others[(parent[others] != v) & (others != parent[v])]


def ancestors(iteration: Iteration, v: int) -> Iterable[int]:
    """The parent of v, its parent, and so on up to the current vertex."""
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
