"""A graph as its source lists it, before it is checked and repaired."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from faom.arrays import Ints
from faom.limits import MAX_EDGES, MAX_VERTICES, check_size

Cells = NDArray[Any]  # Numbers, or objects with None or "" where nothing is given.


@dataclass
class AttributeTable:
    """The attributes of a draft's edges, or of its vertices, by column.

    A column is a NumPy or Arrow array, or a dict from row to value where most rows may have none.
    """

    size: int
    location: Callable[[int], str]  # Where a row stands in the source, as in "line 7".
    columns: dict[str, Any] = field(default_factory=dict)
    native_column: str | None = None  # The column that the format itself means as the length or weight.
    defaults: Mapping[str, object] = field(default_factory=dict)
    decimal: str | None = "."  # The decimal mark that the delimiter suggests.
    fallback_column: str | None = None  # The column of lengths if no heading names one.
    tabular: bool = False  # Whether the source is a table, where any column of numbers may be the length.
    headerless: bool = False
    after_ends: str | None = None  # The column that follows a table's two ends.
    codes: frozenset[str] = frozenset()  # The columns known to number the rows or the vertices.

    def cells(self, name: str, count: int | None = None) -> Cells:
        """A column, or its first `count` rows."""
        column = self.columns[name]
        size = self.size if count is None else min(count, self.size)
        if isinstance(column, dict):
            return np.fromiter(map(column.get, range(size)), object, size)
        return np.asarray(column[:size])


@dataclass
class Draft:
    """Vertices and edges as listed. A `range` of ids stands for those numbers as text."""

    ids: Sequence[Hashable]
    tails: Ints
    heads: Ints
    edges: AttributeTable
    vertices: AttributeTable
    declared: int = 0  # How many of the vertices were declared, rather than just named by an edge.
    directed: int = 0  # How many of the edges have a direction.
    redeclared: int = 0  # How many declarations repeated a vertex's id.
    mirrored: bool = False  # The format lists each edge from both ends, so that is no repeat.
    keep_last_repeat: bool = False  # Keep the last of repeated edges, not the shortest.
    may_fall_apart: bool = False  # Several components are no sign of a misreading, as in a drawing.

    def with_missing_as_one(self) -> Draft:
        """Make 1 the default of every column, as NetworkX and Pajek do, and return this draft."""
        for table in (self.edges, self.vertices):
            table.defaults = dict.fromkeys(table.columns, 1)
        return self


def bare_vertices(ids: Sequence[Hashable]) -> AttributeTable:
    """Return a table of these vertices with no attributes."""
    return AttributeTable(len(ids), lambda v: f"vertex {ids[v]}")


class DraftBuilder:
    """Builds a `Draft` from vertices and edges that are added one at a time, in any order."""

    def __init__(self) -> None:
        self.numbers: dict[Hashable, int] = {}
        self.ends: list[Hashable] = []
        self.directed = 0
        self.redeclared = 0
        self.vertex_columns: dict[str, dict[int, object]] = defaultdict(dict)
        self.edge_columns: dict[str, dict[int, object]] = defaultdict(dict)
        self.vertex_lines: dict[int, int] = {}
        self.edge_lines: list[int] = []

    def vertex(self, key: Hashable, values: Mapping[Any, object], line: int = 0) -> None:
        self.redeclared += key in self.numbers
        v = self.numbers.setdefault(key, len(self.numbers))
        if v >= MAX_VERTICES:
            check_size(vertices=v + 1)
        if values or v not in self.vertex_lines:
            self.vertex_lines[v] = line
        for name, value in values.items():
            self.vertex_columns[str(name)][v] = value

    def edge(
        self,
        tail: Hashable,
        head: Hashable,
        values: Mapping[Any, object],
        line: int = 0,
        directed: bool = False,
    ) -> None:
        row = len(self.edge_lines)
        if row >= MAX_EDGES:
            check_size(edges=row + 1)
        self.ends += tail, head
        self.edge_lines.append(line)
        self.directed += directed
        for name, value in values.items():
            self.edge_columns[str(name)][row] = value

    def draft(self) -> Draft:
        numbers, declared = self.numbers, len(self.numbers)
        ends = np.array([numbers.setdefault(end, len(numbers)) for end in self.ends], np.int32)
        return self._draft(list(numbers), ends, declared)

    def numbered_draft(self, ids: range) -> Draft:
        """The draft of edges whose ends are numbers within `ids`."""
        return self._draft(ids, np.array(self.ends, np.int32) - np.int32(ids.start), len(ids))

    def _draft(self, ids: Sequence[Hashable], ends: Ints, declared: int) -> Draft:
        tails, heads = ends[0::2], ends[1::2]

        def location(what: str, line: int | None) -> str:
            return f"line {line} ({what})" if line else what

        edges = AttributeTable(
            len(tails),
            lambda row: location(f"edge {ids[tails[row]]} – {ids[heads[row]]}", self.edge_lines[row]),
            dict(self.edge_columns),
        )
        vertices = AttributeTable(
            len(ids),
            lambda v: location(f"vertex {ids[v]}", self.vertex_lines.get(v)),
            dict(self.vertex_columns),
        )
        return Draft(ids, tails, heads, edges, vertices, declared, self.directed, redeclared=self.redeclared)
