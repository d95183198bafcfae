"""Their shortcuts, effects and shortcut bounds, allowing for every choice among tied edges.

Edges that tie at a child need not tie at its parent, so where the table does not say which one was
kept, a bound is known only to lie in a range.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from faom.algorithm import ties
from faom.checks.cells import Rounded
from faom.checks.columns import digits, in_words
from faom.checks.definitions import DenseGraph, Edge, best_edge, restricted_effect
from faom.checks.submitted_table import SubmittedTable
from faom.checks.tie_choices import Difference

Effect = Callable[[DenseGraph, int, Edge], float]


@dataclass(frozen=True)
class Slot:
    """What a vertex may have kept into one partition: edges with their effects, and the tie rule's pick."""

    effects: dict[Edge, float]
    pick: Edge


def shortcut_difference(dense: DenseGraph, table: SubmittedTable, effect: Effect) -> Difference | None:
    """The first error from the leaves upwards, or else the first doubt."""
    doubt = None
    for difference in _Walk(dense, table, effect).differences():
        if not difference.doubtful:
            return difference
        doubt = doubt or difference
    return doubt


class _Walk:
    def __init__(self, dense: DenseGraph, table: SubmittedTable, effect: Effect) -> None:
        self.dense, self.table, self.effect = dense, table, effect
        self.rank = ties.rank(dense.graph)
        self.slots: dict[int, dict[int, Slot]] = {}

    def differences(self) -> Iterator[Difference]:
        for done, v in enumerate(reversed(self.dense.order)):
            if self.dense.progress:
                self.dense.progress(done / self.dense.graph.n)
            self.slots[v] = {} if self.dense.member[v] else self._possible(v)
            if v in self.table["shortcuts"]:
                yield from self._listed(v)
            yield from self._totals(v)

    def _possible(self, v: int) -> dict[int, Slot]:
        own = self.dense.by_partition(self.dense.own_edges(v))
        offers = {anchor: [Slot({edge: 0.0}, edge) for edge in edges] for anchor, edges in own.items()}
        for child in self.dense.children[v]:
            for anchor, slot in self.slots.pop(child).items():
                offers.setdefault(anchor, []).append(slot)
        slots = {}
        for anchor, rivals in offers.items():
            effects = {edge: self.effect(self.dense, v, edge) for slot in rivals for edge in slot.effects}
            assured = max(min(effects[edge] for edge in slot.effects) for slot in rivals)
            if max(effects.values()) > 0:
                pick = best_edge({slot.pick: effects[slot.pick] for slot in rivals}, self.rank)
                slots[anchor] = Slot({e: x for e, x in effects.items() if not ties.below(x, assured)}, pick)
        return slots

    def _listed(self, v: int) -> Iterator[Difference]:
        """Test the edges that they list for v, then take them as kept."""
        dense, slots = self.dense, self.slots[v]
        edges = [
            (t, s) if dense.anchor[s] != dense.anchor[v] else (s, t) for s, t in self.table["shortcuts"][v]
        ]
        reason = next(self._objections(v, edges), None)
        if reason:
            picks = [slot.pick for slot in slots.values() if slot.effects[slot.pick] > 0]
            yield Difference("shortcuts", v, self.table["shortcuts"][v], picks, reason)
            return
        effects = {edge: self.effect(dense, v, edge) for edge in edges}
        self.slots[v] = {int(dense.anchor[e[1]]): Slot({e: x}, e) for e, x in effects.items() if x > 0}
        theirs = self.table["effects"].get(v, [])
        for edge, stated in zip(edges, theirs, strict=False):
            if not stated.fits(effects[edge]):
                reason = f"The difference is in {self._name(edge)}."
                yield Difference("effects", v, theirs, list(effects.values()), reason)

    def _objections(self, v: int, edges: list[Edge]) -> Iterator[str]:
        dense, names = self.dense, self.dense.graph.names
        if edges and dense.member[v]:
            yield "A member of the k-nearest set takes no shortcuts."
        for edge in edges:
            if dense.length(edge) is None:
                yield f"The graph has no edge {self._name(edge)}."
            elif dense.anchor[edge[1]] == dense.anchor[v] or not self._hangs_from(edge[0], v):
                yield f"{self._name(edge)} does not lead from {names[v]}'s subtree to another partition."
        listed = dense.by_partition(edges)
        for anchor in sorted(listed.keys() | self.slots[v].keys()):
            kept, slot = listed.get(anchor, []), self.slots[v].get(anchor)
            if len(kept) > 1:
                yield f"Only one edge into the partition of {names[anchor]} may be kept."
            effect = self.effect(dense, v, kept[0]) if kept else 0.0
            if slot and ties.below(effect, min(slot.effects.values())):
                yours = f", and {self._name(kept[0])} only {digits(effect)}" if kept else ""
                yield f"{self._name(slot.pick)} has the effect {digits(slot.effects[slot.pick])}{yours}."
            useful = kept and max(effect, restricted_effect(dense, v, kept[0])) > 0
            if useful and not (slot and kept[0] in slot.effects):
                yield f"{self._name(kept[0])} does not start at {names[v]}, and no child of it kept it."

    def _totals(self, v: int) -> Iterator[Difference]:
        slots = self.slots[v].values()
        picked = [slot.effects[slot.pick] for slot in slots]
        low, high = (sum(extreme(slot.effects.values()) for slot in slots) for extreme in (min, max))
        effects = self.table["effects"].get(v)
        if effects is not None and v not in self.table["shortcuts"]:
            total = Rounded(sum(map(float, effects)), sum(effect.slack for effect in effects))
            if not total.fits(sum(picked)):
                yield Difference("effects", v, effects, picked, doubtful=total.within(low, high))
        bound, dense = self.table["shortcut_bound"].get(v), self.dense.costs[v]
        if bound is not None and not bound.fits(dense - sum(picked)):
            terms = " − ".join(map(digits, [dense, *sorted(picked, reverse=True)]))
            reason = f"The dense bound less the effects is {terms}." if picked else "No shortcut lowers it."
            doubtful = bound.within(dense - high, dense - low)
            yield Difference("shortcut_bound", v, bound, dense - sum(picked), reason, doubtful)

    def _hangs_from(self, s: int, v: int) -> bool:
        while s != v and s >= 0:
            s = self.dense.parent[s]
        return s == v

    def _name(self, edge: Edge) -> str:
        return in_words(self.dense.graph, "edges", [edge])
