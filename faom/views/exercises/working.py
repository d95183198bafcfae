"""One iteration as it is worked by hand: the recorded values, and the routes behind them."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import networkx as nx
import numpy as np

from faom.algorithm.records import Bounds, Iteration, KeptShortcuts, Partitions
from faom.algorithm.rules import RULES
from faom.algorithm.search import iteration_at
from faom.algorithm.ties import argmin_by_rank, below, rank
from faom.errors import InputError
from faom.graph import Graph
from faom.text import counted, listed
from faom.workspace.model import Workspace

MOST_VERTICES, MOST_EDGES, LARGEST_K = 12, 22, 6
MOST_DIGITS, MOST_DECIMALS = 5, 2
ROUTE_ROWS = 5  # in the table of old and new routes

# Which vertices may be the candidate, for each rule that a sheet can follow.
CANDIDATES = {
    "verify": "the vertices at a positive distance from the start",
    "bound": "all vertices, the start included",
    "printed": "the vertices that are not members",
}


class Route(NamedTuple):
    vertices: list[int]
    lengths: list[float]

    @property
    def length(self) -> float:
        return sum(self.lengths)


class RoutePair(NamedTuple):
    """The routes to one vertex u without a shortcut and with it."""

    u: int
    old: Route
    new: Route

    @property
    def saved(self) -> float:
        return self.old.length - self.new.length if below(self.new.length, self.old.length) else 0.0


@dataclass(frozen=True, eq=False)
class Working:
    """The first iteration of a workspace's run. Make one with `working_of`."""

    workspace: Workspace
    iteration: Iteration
    partitions: Partitions
    bounds: Bounds
    shortcuts: KeptShortcuts

    @property
    def graph(self) -> Graph:
        return self.workspace.graph

    @cached_property
    def members(self) -> list[int]:
        return self.partitions.members.tolist()

    @cached_property
    def eligible(self) -> list[int]:
        """The vertices that the rule allows as the candidate."""
        allowed = RULES[self.workspace.rule].eligible(self.iteration.distance, self.partitions.members)
        return np.flatnonzero(allowed).tolist()

    @property
    def eligible_in_words(self) -> str:
        if self.eligible == [v for v in range(self.graph.n) if v != self.iteration.v0]:
            return "all vertices but the start"
        return CANDIDATES[self.workspace.rule]

    @cached_property
    def subject(self) -> int:
        """The vertex whose three bounds are asked for: of those with shortcuts, that of least bound."""
        return self.least(np.flatnonzero(self.shortcuts.count).tolist())

    @cached_property
    def rival(self) -> int | None:
        """The best of the eligible vertices whose bounds are not asked for. The sheet gives its bound."""
        others = [v for v in self.eligible if v != self.subject and v not in self.members]
        return self.least(others) if others else None

    @cached_property
    def asked(self) -> int:
        """How many of the subject's shortcuts are asked for. The sheet gives the effects of the rest."""
        sizes = [len(self.partition(t)) for _, t, _ in self.shortcuts[self.subject]]
        return max(1, int((np.cumsum(sizes) <= ROUTE_ROWS).sum()))

    @cached_property
    def whole(self) -> nx.Graph:
        G: nx.Graph = nx.empty_graph(self.graph.n)
        G.add_weighted_edges_from(zip(*(column.tolist() for column in self.graph.edges()), strict=True))
        return G

    @cached_property
    def tree(self) -> nx.Graph:
        edges = [(v, self.parent(v)) for v in self.iteration.order[1:].tolist()]
        return self.whole.edge_subgraph(edges).copy()

    @cached_property
    def among_members(self) -> nx.Graph:
        return self.whole.subgraph(self.members).copy()

    @cached_property
    def dense(self) -> nx.Graph:
        return nx.compose(self.tree, self.among_members)

    def parent(self, v: int) -> int:
        return int(self.iteration.parent[v])

    def length(self, u: int, v: int) -> float:
        return self.whole[u][v]["weight"]

    def least(self, vertices: list[int], bound: str = "shortcut") -> int:
        """The one of least bound, by the tie rule."""
        return vertices[argmin_by_rank(getattr(self.bounds, bound)[vertices], rank(self.graph)[vertices])]

    def partition(self, v: int) -> list[int]:
        """The vertices that share v's anchor."""
        return np.flatnonzero(self.partitions.anchor == self.partitions.anchor[v]).tolist()

    def route(self, within: nx.Graph, u: int, v: int) -> Route:
        """A shortest route from u to v in `whole`, `tree`, `among_members` or `dense`."""
        return self._along(nx.dijkstra_path(within, u, v))

    def route_pairs(self, v: int, s: int, t: int) -> list[RoutePair]:
        """v's routes to each vertex of t's partition, without the edge (s, t) and with it."""
        to_s = self.route(self.tree, v, s).vertices
        return [
            RoutePair(
                u, self.route(self.dense, v, u), self._along(to_s + self.route(self.tree, t, u).vertices)
            )
            for u in self.partition(t)
        ]

    def _along(self, vertices: list[int]) -> Route:
        return Route(vertices, [self.length(u, v) for u, v in nx.utils.pairwise(vertices)])


def working_of(workspace: Workspace) -> Working:
    """The working for a workspace's graph, k, start and rule. Raises InputError if it makes no sheet."""
    _check_fit(workspace)
    iteration = iteration_at(workspace.graph, workspace.start, workspace.k, workspace.rule)
    assert iteration.partitions and iteration.bounds and iteration.shortcuts
    if workspace.graph.m < workspace.graph.n:
        raise InputError("This graph is a tree, so it has no shortcut for a sheet to ask about. Add an edge.")
    if not iteration.shortcuts.count.any():
        raise InputError(
            "With this k and start, no vertex has a shortcut in the first iteration, and a sheet asks "
            "about one. Try another k, of at least 2, or another start."
        )
    return Working(workspace, iteration, iteration.partitions, iteration.bounds, iteration.shortcuts)


def _check_fit(workspace: Workspace) -> None:
    graph = workspace.graph
    if graph.n > MOST_VERTICES or graph.m > MOST_EDGES:
        raise InputError(
            f"A sheet has room for {MOST_VERTICES} vertices and {MOST_EDGES} edges, and this graph has "
            f"{counted(graph.n, 'vertex')} and {counted(graph.m, 'edge')}."
        )
    if workspace.used_k > LARGEST_K:
        raise InputError(f"A sheet has room for a k of at most {LARGEST_K}. Choose a smaller k.")
    if workspace.rule not in CANDIDATES:
        raise InputError(f"Sheets exist for the rules {listed(list(CANDIDATES))}. Choose one of those.")
    for value in [*graph.weights.tolist(), *graph.lengths.tolist()]:
        whole, _, decimals = np.format_float_positional(value, 12, fractional=False, trim="-").partition(".")
        if len(decimals) > MOST_DECIMALS or len(whole + decimals) > MOST_DIGITS:
            raise InputError(
                f"A sheet is worked by hand, so a length or weight may have {MOST_DIGITS} digits, at most "
                f"{MOST_DECIMALS} of them after the point. This graph has {value:.12g}: round or rescale it."
            )
