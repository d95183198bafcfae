"""Turn vertices and edges as listed into a valid graph. Files, NetworkX, generators and edits share this."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from faom.errors import InputError
from faom.normalize.columns import NormalizeOptions
from faom.normalize.draft import AttributeTable, Draft, DraftBuilder, bare_vertices
from faom.normalize.pipeline import GraphArguments, normalize_draft
from faom.normalize.report import ReadError, Report
from faom.normalize.suggestions import with_suggestions

if TYPE_CHECKING:
    import networkx as nx


def from_networkx(G: nx.Graph, length: str | None, weight: str | None) -> GraphArguments:
    """Return `Graph`'s arguments for any NetworkX graph. Nodes become labels, and missing values 1."""
    import networkx as nx

    if not isinstance(G, nx.Graph):
        raise InputError(f"Expected a NetworkX graph, not {type(G).__name__}.")
    builder, directed = DraftBuilder(), G.is_directed()
    for node, values in G.nodes(data=True):
        builder.vertex(node, values)
    for tail, head, values in G.edges(data=True):
        builder.edge(tail, head, values, directed=directed)
    draft = builder.draft().with_missing_as_one()
    options = NormalizeOptions(length=length, weight=weight, name=None)
    try:
        return normalize_draft(draft, options, Report())
    except ReadError as error:
        error.remedies = [
            remedy for remedy in error.remedies if remedy.options.keys() <= {"length", "weight"}
        ]
        raise with_suggestions(
            error, lambda changes, report: normalize_draft(draft, replace(options, **changes), report)
        ) from None


def from_arrays(
    labels: Sequence[Hashable],
    tails: ArrayLike,
    heads: ArrayLike,
    lengths: ArrayLike | None = None,
    weights: ArrayLike | None = None,
    positions: ArrayLike | None = None,
) -> GraphArguments:
    """Return `Graph`'s arguments for edges between vertex indices and unique labels. None means all ones."""
    ids, starts, ends = list(labels), np.asarray(tails, np.int32), np.asarray(heads, np.int32)
    edges = AttributeTable(len(starts), lambda row: f"edge {ids[starts[row]]} – {ids[ends[row]]}")
    vertices = bare_vertices(ids)
    if lengths is not None:
        edges.columns["length"] = np.asarray(lengths)
    if weights is not None:
        vertices.columns["weight"] = np.asarray(weights)
    if positions is not None:
        vertices.columns["x"], vertices.columns["y"] = np.asarray(positions, np.float64).reshape(-1, 2).T
    options = NormalizeOptions(weight=None if weights is None else "weight", name=None)
    return normalize_draft(Draft(ids, starts, ends, edges, vertices, may_fall_apart=True), options, Report())
