"""Check a submitted table's shortcuts, effects and shortcut bounds under every choice among tied edges.

Edges that tie at a child need not tie at its parent, so where the table does not say which one was kept, a
bound is known only to lie in a range.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from faom.algorithm import ties
from faom.checks.cells import RoundedNumber
from faom.checks.columns import digits, in_words
from faom.checks.definitions import DenseGraph, Edge, best_edge, restricted_effect
from faom.checks.submitted_table import SubmittedTable
from faom.checks.tie_choices import Difference

Effect = Callable[[DenseGraph, int, Edge], float]


@dataclass(frozen=True)
class TiedEdges:
    """The edges into one partition that a vertex may have kept, with their effects, and our own pick."""

    effects: dict[Edge, float]
    pick: Edge


class ShortcutChecker:
    """Visits the tree from the leaves upwards. `tied_edges[v][anchor]` is what v may have kept.

    Once v is visited, `kept[v]` has the valid edges that the table lists, or else our picks. `bound[v]` is
    the shortcut bound that they give, and other picks give from `lowest[v]` to `highest[v]`.
    """

    def __init__(self, dense: DenseGraph, table: SubmittedTable, effect: Effect = restricted_effect) -> None:
        self.dense, self.table, self.effect = dense, table, effect
        self.rank = ties.rank(dense.graph)
        self.tied_edges: dict[int, dict[int, TiedEdges]] = {}
        self.kept: list[dict[Edge, float]] = [{} for _ in dense.order]
        self.lowest, self.bound, self.highest = np.zeros((3, dense.graph.n))
        self._unread = self._differences()

    def first_difference(self) -> Difference | None:
        """Return the first error from the leaves upwards, or else the first possible tie, or else None."""
        doubt = None
        for difference in self._unread:
            if not difference.may_be_tie:
                return difference
            doubt = doubt or difference
        return doubt

    def finish(self) -> None:
        """Visit the vertices that are left."""
        for _ in self._unread:
            pass

    def _differences(self) -> Iterator[Difference]:
        for done, v in enumerate(reversed(self.dense.order)):
            if self.dense.progress:
                self.dense.progress(done / self.dense.graph.n)
            self.tied_edges[v] = {} if self.dense.member[v] else self._keepable_edges(v)
            if v in self.table["shortcuts"]:
                yield from self._listed_differences(v)
            yield from self._total_differences(v)

    def _keepable_edges(self, v: int) -> dict[int, TiedEdges]:
        own = self.dense.by_partition(self.dense.own_edges(v))
        offers = {anchor: [TiedEdges({edge: 0.0}, edge) for edge in edges] for anchor, edges in own.items()}
        for child in self.dense.children[v]:
            for anchor, tied in self.tied_edges.pop(child).items():
                offers.setdefault(anchor, []).append(tied)
        tied_edges = {}
        for anchor, rivals in offers.items():
            effects = {edge: self.effect(self.dense, v, edge) for tied in rivals for edge in tied.effects}
            guaranteed = max(min(effects[edge] for edge in tied.effects) for tied in rivals)
            if max(effects.values()) > 0:
                pick = best_edge({tied.pick: effects[tied.pick] for tied in rivals}, self.rank)
                tied_edges[anchor] = TiedEdges(
                    {e: x for e, x in effects.items() if not ties.below(x, guaranteed)}, pick
                )
        return tied_edges

    def _listed_differences(self, v: int) -> Iterator[Difference]:
        """Yield the faults in the edges and effects listed for v, then record those edges as kept."""
        dense, tied_edges = self.dense, self.tied_edges[v]
        edges = [
            (t, s) if dense.anchor[s] != dense.anchor[v] else (s, t) for s, t in self.table["shortcuts"][v]
        ]
        reason = next(self._faults(v, edges), None)
        if reason:
            picks = [tied.pick for tied in tied_edges.values() if tied.effects[tied.pick] > 0]
            yield Difference("shortcuts", v, self.table["shortcuts"][v], picks, reason)
            return
        effects = {edge: self.effect(dense, v, edge) for edge in edges}
        self.tied_edges[v] = {
            int(dense.anchor[e[1]]): TiedEdges({e: x}, e) for e, x in effects.items() if x > 0
        }
        submitted = self.table["effects"].get(v, [])
        for edge, stated in zip(edges, submitted, strict=False):
            if not stated.fits(effects[edge]):
                reason = f"The difference is in {self._name(edge)}."
                yield Difference("effects", v, submitted, list(effects.values()), reason, edge=edge)

    def _faults(self, v: int, edges: list[Edge]) -> Iterator[str]:
        dense, names = self.dense, self.dense.graph.names
        if edges and dense.member[v]:
            yield "A member of the k-nearest set keeps no shortcuts."
        for edge in edges:
            if dense.length(edge) is None:
                yield f"The graph has no edge {self._name(edge)}."
            elif dense.anchor[edge[1]] == dense.anchor[v] or not self._is_in_subtree(edge[0], v):
                yield f"{self._name(edge)} does not lead from {names[v]}'s subtree to another partition."
        listed = dense.by_partition(edges)
        for anchor in sorted(listed.keys() | self.tied_edges[v].keys()):
            kept, tied = listed.get(anchor, []), self.tied_edges[v].get(anchor)
            if len(kept) > 1:
                yield f"Only one edge into the partition of {names[anchor]} may be kept."
            effect = self.effect(dense, v, kept[0]) if kept else 0.0
            if tied and ties.below(effect, min(tied.effects.values())):
                yours = f", and {self._name(kept[0])} only {digits(effect)}" if kept else ""
                yield f"{self._name(tied.pick)} has the effect {digits(tied.effects[tied.pick])}{yours}."
            useful = kept and max(effect, restricted_effect(dense, v, kept[0])) > 0
            if useful and not (tied and kept[0] in tied.effects):
                yield f"{self._name(kept[0])} does not start at {names[v]}, and no child of it kept it."

    def _total_differences(self, v: int) -> Iterator[Difference]:
        tied_edges = self.tied_edges[v].values()
        picked = [tied.effects[tied.pick] for tied in tied_edges]
        low, high = (sum(extreme(tied.effects.values()) for tied in tied_edges) for extreme in (min, max))
        self.kept[v] = {tied.pick: x for tied, x in zip(tied_edges, picked, strict=True) if x > 0}
        self.lowest[v], self.bound[v], self.highest[v] = (
            _less(self.dense.costs[v], total) for total in (high, sum(picked), low)
        )
        count = self.table["shortcut_count"].get(v)
        if count is not None and not count.fits(len(self.kept[v])):
            fewest = sum(min(tied.effects.values()) > 0 for tied in tied_edges)
            reason, may_be_tie = "Only those with an effect count.", count.within(fewest, len(picked))
            yield Difference("shortcut_count", v, count, len(self.kept[v]), reason, may_be_tie)
        effects = self.table["effects"].get(v)
        if effects is not None and v not in self.table["shortcuts"]:
            total = RoundedNumber(sum(map(float, effects)), sum(effect.tolerance for effect in effects))
            if not total.fits(sum(picked)):
                expected = sorted(self.kept[v].values(), reverse=True)
                yield Difference("effects", v, effects, expected, may_be_tie=total.within(low, high))
        bound, dense = self.table["shortcut_bound"].get(v), self.dense.costs[v]
        if bound is not None and not bound.fits(dense - sum(picked)):
            terms = " − ".join(map(digits, [dense, *sorted(picked, reverse=True)]))
            reason = f"The dense bound less the effects is {terms}." if picked else "No shortcut lowers it."
            may_be_tie = bound.within(dense - high, dense - low)
            yield Difference("shortcut_bound", v, bound, dense - sum(picked), reason, may_be_tie)

    def _is_in_subtree(self, s: int, v: int) -> bool:
        while s != v and s >= 0:
            s = self.dense.parent[s]
        return s == v

    def _name(self, edge: Edge) -> str:
        return in_words(self.dense.graph, "edges", [edge])


def _less(dense_bound: float, effects: float) -> float:
    """The shortcut bound, without the rounding error that would keep it from being 0."""
    return 0.0 if ties.equal(dense_bound, effects) else dense_bound - effects
