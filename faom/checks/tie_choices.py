"""The trees and k-nearest sets that ties allow, and the errors that no choice among ties can explain."""

import heapq
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise, product
from typing import Any

import numpy as np

from faom.algorithm import ties
from faom.algorithm.records import Iteration
from faom.arrays import Flags, Ints
from faom.checks.columns import digits, our_values
from faom.checks.definitions import Edge, valid_parents
from faom.checks.submitted_table import SubmittedTable
from faom.graph import Graph


@dataclass(frozen=True)
class Difference:
    """A cell of the submitted table, and the value expected there."""

    column: str
    vertex: int
    submitted: Any
    expected: Any
    reason: str = ""
    may_be_tie: bool = False  # a choice among tied shortcuts might explain it
    edge: Edge | None = None  # the shortcut concerned


class TieChoices:
    """The choices of tree and k-nearest set that agree with a submitted table.

    `parents[v]` lists v's valid parents, and `membership` has the vertices whose membership the table states.
    """

    def __init__(self, graph: Graph, iteration: Iteration, table: SubmittedTable) -> None:
        self.graph, self.iteration, self.table = graph, iteration, table
        self.ours = our_values(iteration)
        self.order: list[int] = iteration.order.tolist()
        self.k: int = sum(self.ours["member"])
        self.radius: float = iteration.distance[self.order[self.k - 1]]
        self.parents = [valid_parents(graph, iteration.distance, v) for v in range(graph.n)]
        self.parents[iteration.v0] = [-1]
        self.membership: Mapping[int, bool] = {
            **{v: anchor == v for v, anchor in table["anchor"].items()},
            **{v: place < self.k for v, place in table["order"].items()},
            **table["member"],
        }

    def mismatches(self, column: str, expected: Any) -> Iterator[Difference]:
        """Yield, in settle order, the cells of a scalar column that differ from `expected[v]`."""
        for v in self.order:
            submitted = self.table[column].get(v)
            if submitted is not None and not (
                submitted == expected[v] if isinstance(submitted, int) else submitted.fits(expected[v])
            ):
                yield Difference(column, v, submitted, expected[v])

    def tree_errors(self) -> Iterator[Difference]:
        """Yield the distances, settle order and parents that no shortest-path tree has."""
        names, distance = self.graph.names, self.iteration.distance
        yield from self.mismatches("distance", distance)
        for early, late in pairwise(sorted(self.table["order"], key=self.table["order"].__getitem__)):
            if ties.below(distance[late], distance[early]):
                reason = (
                    f"It settles at distance {digits(distance[early])}, "
                    f"before {names[late]} at {digits(distance[late])}."
                )
                yield Difference(
                    "order", early, self.table["order"][early], self.ours["order"][early], reason
                )
        for v in self.order:
            parent = self.table["parent"].get(v)
            if parent is not None and parent not in self.parents[v]:
                yield Difference("parent", v, parent, self.ours["parent"][v], self._why_not_parent(v, parent))

    def _why_not_parent(self, v: int, parent: int) -> str:
        names, distance = self.graph.names, self.iteration.distance
        if v == self.iteration.v0 or parent < 0:
            return f"The tree grows from {names[self.iteration.v0]}, which alone has no parent."
        neighbours, lengths = self.graph.incident(v)
        if parent not in neighbours:
            return f"No edge joins {names[v]} to {names[parent]}."
        through = distance[parent] + lengths[neighbours == parent][0]
        return f"The path through {names[parent]} has length {digits(through)}, not {digits(distance[v])}."

    def member_errors(self) -> Iterator[Difference]:
        """Yield the stated memberships that no valid k-nearest set has."""
        submitted, distance = self.membership, self.iteration.distance
        inside = sum(submitted.values())
        size = f"Your set has {inside:,} vertices, but k is {self.k:,}, counting the root."
        wrong_size = not inside <= self.k <= self.graph.n - (len(submitted) - inside)
        certain, optional = self._certain_and_optional_members()
        impossible = not len(certain) <= self.k <= len(certain) + len(optional)
        for v in self.order:
            if v in submitted and submitted[v] != self.ours["member"][v]:
                reach = f"It lies at {digits(distance[v])}, and the set reaches to {digits(self.radius)}."
                if v == self.iteration.v0 or not ties.equal(distance[v], self.radius):
                    yield self._membership_difference(v, size if wrong_size else reach)
                elif impossible and submitted[v] == (len(certain) > self.k):
                    yield self._membership_difference(
                        v, size if wrong_size else f"The set has exactly {self.k:,} vertices."
                    )

    def _membership_difference(self, v: int, reason: str) -> Difference:
        return Difference("member", v, self.membership[v], self.ours["member"][v], reason)

    def _certain_and_optional_members(self) -> tuple[list[int], list[int]]:
        """The vertices that must be members, and those at the set's rim about which the table is silent."""
        certain, optional = [self.iteration.v0], []
        for v in self.order[1:]:
            at_rim = ties.equal(self.iteration.distance[v], self.radius)
            if at_rim and v not in self.membership:
                optional.append(v)
            elif self.membership[v] if at_rim else self.ours["member"][v]:
                certain.append(v)
        return certain, optional

    def member_sets(self) -> Iterator[Flags]:
        """Every k-nearest set that the table allows, ours first. There must be no member errors."""
        certain, optional = self._certain_and_optional_members()
        for chosen in combinations(optional, self.k - len(certain)):
            yield np.isin(np.arange(self.graph.n), [*certain, *chosen])

    def trees(self) -> Iterator[Ints]:
        """Every choice of parents that the table allows, the likeliest first. Zero lengths allow cycles."""
        given = self.table["parent"]
        options = [
            [given[v]] if given.get(v) in parents else sorted(parents, key=lambda u: self._unlikeliness(v, u))
            for v, parents in enumerate(self.parents)
        ]
        return (np.array(parents, np.int32) for parents in product(*options))

    def _unlikeliness(self, v: int, parent: int) -> tuple[bool, ...]:
        order, anchor = self.table["order"], self.table["anchor"]
        return (
            order.get(parent, 0) > order.get(v, 0),
            not self.membership.get(parent, True)
            if self.membership.get(v)
            else anchor.get(parent) != anchor.get(v),
            parent != self.ours["parent"][v],
        )

    def closest(self) -> tuple[list[int], Ints]:
        """Return a valid settle order and tree that keep the table's valid choices, and ours elsewhere."""
        parent = next(self.trees())
        if len(self.top_down(parent)) < self.graph.n:
            parent = self.iteration.parent
        member = None if any(self.member_errors()) else next(self.member_sets())
        return self.settle_order(parent, member), parent

    def settle_order(self, parent: Ints, member: Flags | None) -> list[int]:
        """Return the table's order if this tree allows it, or else one that starts with these members."""
        places = self.table["order"]
        stated = sorted(places, key=places.__getitem__)
        if stated and self._can_settle(stated, parent):
            return stated
        order = self.top_down(parent)
        members_first = order if member is None else sorted(order, key=lambda v: not member[v])
        return members_first if self._can_settle(members_first, parent) else order

    def _can_settle(self, order: Sequence[int], parent: Ints) -> bool:
        distance, place = self.iteration.distance[order], np.argsort(order)
        parents_first = (place[parent] < place)[parent >= 0].all()
        return bool(parents_first and not ties.below(distance[1:], distance[:-1]).any())

    def top_down(self, parent: Ints) -> list[int]:
        """Return the vertices that `parent` joins to v0, parents first and otherwise in our settle order."""
        children: list[list[int]] = [[] for _ in self.order]
        for place, v in enumerate(self.order[1:], 1):
            children[parent[v]].append(place)
        order, waiting = [], [0]
        while waiting:
            order.append(self.order[heapq.heappop(waiting)])
            for place in children[order[-1]]:
                heapq.heappush(waiting, place)
        return order
