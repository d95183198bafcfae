"""One iteration as it is drawn: which vertices show, and how they are joined."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from faom.algorithm.explain import Explainer
from faom.algorithm.records import Bounds, Iteration, KeptShortcuts, Partitions, Shortcut, Trace
from faom.algorithm.ties import below, rank
from faom.arrays import Flags, Floats, Ints
from faom.graph import Graph
from faom.views.stepper.frames import Pair

LONGEST_NAME = 40
CROWD = 25


@dataclass(frozen=True, eq=False)
class Scene:
    graph: Graph
    trace: Trace
    index: int
    shown: Flags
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

    @cached_property
    def whole(self) -> bool:
        return bool(self.shown.all())

    @cached_property
    def drawn(self) -> list[int]:
        """The vertices on screen, in settle order."""
        order = self.iteration.order
        return order[self.shown[order]].tolist()

    @property
    def crowded(self) -> bool:
        """Whether a number beside every vertex would hide the picture."""
        return len(self.drawn) > CROWD

    @cached_property
    def edges(self) -> list[tuple[int, int, float]]:
        """The graph's edges between drawn vertices, with their lengths."""
        found = []
        for u in self.drawn:
            others, lengths = self.graph.incident(u)
            wanted = self.shown[others] & (others > u)
            found += [
                (u, v, x) for v, x in zip(others[wanted].tolist(), lengths[wanted].tolist(), strict=True)
            ]
        return found

    @cached_property
    def above(self) -> dict[int, int]:
        """Each drawn vertex's nearest drawn ancestor."""
        return {v: next(u for u in ancestors(self.iteration, v) if self.shown[u]) for v in self.drawn[1:]}

    @cached_property
    def sizes(self) -> Ints:
        """The number of vertices in each member's partition."""
        return np.bincount(self.partitions.anchor, minlength=self.graph.n).astype(np.int32)

    @cached_property
    def groups(self) -> dict[int, int]:
        """A colour's number for each member, largest partition first."""
        members = self.partitions.members
        largest_first = members[np.argsort(-self.sizes[members], kind="stable")]
        return {a: group for group, a in enumerate(largest_first.tolist())}

    @cached_property
    def travelled(self) -> list[Pair]:
        """The moves that led here."""
        moves = self.index - (self.iteration.decision == "rejected")
        return list(pairwise(int(iteration.v0) for iteration in self.trace.iterations[: moves + 1]))

    def name(self, v: int) -> str:
        name = str(self.graph.labels[v])
        return name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 1] + "…"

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

    def along(self, path: Iterable[int]) -> list[Pair]:
        """A path's links on screen, which skip the vertices that are not drawn."""
        return list(pairwise(v for v in path if self.shown[v]))

    def visible(self, shortcuts: Sequence[Shortcut]) -> list[Shortcut]:
        return [shortcut for shortcut in shortcuts if self.shown[shortcut.s] and self.shown[shortcut.t]]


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
