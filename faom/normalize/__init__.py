"""The rules of reading a graph, shared by files, NetworkX, generators and edits."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from faom.errors import InputError
from faom.normalize.columns import Choices
from faom.normalize.draft import AttributeTable, Collector, Draft, bare_vertices
from faom.normalize.pipeline import Parts, apply_rules
from faom.normalize.report import Report

if TYPE_CHECKING:
    import networkx as nx


def from_networkx(G: nx.Graph, length: str | None, weight: str | None) -> Parts:
    """Apply the rules to a NetworkX graph of any class. Nodes are labels, and what is missing is 1."""
    import networkx as nx

    if not isinstance(G, nx.Graph):
        raise InputError(f"Expected a NetworkX graph, not {type(G).__name__}.")
    collector, directed = Collector(), G.is_directed()
    for node, values in G.nodes(data=True):
        collector.vertex(node, values)
    for tail, head, values in G.edges(data=True):
        collector.edge(tail, head, values, directed=directed)
    draft = collector.draft().with_gaps_as_ones()
    return apply_rules(draft, Choices(length=length, weight=weight, name=None), Report())


def from_arrays(
    labels: Sequence[Hashable],
    tails: ArrayLike,
    heads: ArrayLike,
    lengths: ArrayLike | None = None,
    weights: ArrayLike | None = None,
    positions: ArrayLike | None = None,
) -> Parts:
    """Apply the rules to edges between vertex numbers. The labels must be unique; None means all ones."""
    ids, starts, ends = list(labels), np.asarray(tails, np.int32), np.asarray(heads, np.int32)
    edges = AttributeTable(len(starts), lambda row: f"edge {ids[starts[row]]} – {ids[ends[row]]}")
    vertices = bare_vertices(ids)
    if lengths is not None:
        edges.columns["length"] = np.asarray(lengths)
    if weights is not None:
        vertices.columns["weight"] = np.asarray(weights)
    if positions is not None:
        vertices.columns["x"], vertices.columns["y"] = np.asarray(positions, np.float64).reshape(-1, 2).T
    choices = Choices(weight=None if weights is None else "weight", name=None)
    return apply_rules(Draft(ids, starts, ends, edges, vertices), choices, Report())
