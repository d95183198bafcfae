"""A graph being edited, which need not be connected. Each edit returns a new one, or raises InputError."""

from dataclasses import replace
from itertools import count

import numpy as np

from faom.arrays import Floats
from faom.errors import InputError
from faom.graph import Graph
from faom.io.workspace_format import GraphArrays
from faom.normalize import from_arrays
from faom.normalize.report import quoted
from faom.normalize.values import as_number

LONGEST_NAME = 200


class Drawing(GraphArrays):
    """An immutable graph whose vertices are addressed by name. Weights and lengths may be given as text."""

    @classmethod
    def of(cls, graph: Graph) -> "Drawing":
        """A drawing with the graph's vertices and edges."""
        tails, heads, lengths = graph.edges()
        return cls(graph.names, graph.weights, np.column_stack([tails, heads]), lengths, graph.positions)

    def graph(self) -> Graph:
        """The largest component, which is what gets solved."""
        tails, heads = self.ends.T
        parts = from_arrays(self.names, tails, heads, self.lengths, self.weights, self.coordinates)
        return Graph(*parts._replace(notices=()))

    def edges(self) -> list[tuple[str, str, float]]:
        """The names of each edge's ends, and its length."""
        rows = zip(self.ends.tolist(), self.lengths.tolist(), strict=True)
        return [(self.names[u], self.names[v], length) for (u, v), length in rows]

    def next_name(self) -> str:
        """The next name in the style of the last one: after v9 comes v10."""
        last = self.names[-1]
        prefix = last.rstrip("0123456789")
        digits = last[len(prefix) :]
        if not 0 < len(digits) < 10:
            prefix, digits = "v", "0"
        return next(name for i in count(int(digits) + 1) if (name := f"{prefix}{i}") not in self.names)

    def add_vertex(self, name: object, weight: object = 1) -> "Drawing":
        return replace(
            self,
            names=(*self.names, self._checked_new_name(name)),
            weights=np.append(self.weights, _parse_amount(weight, "weight")),
            coordinates=None if self.coordinates is None else np.vstack([self.coordinates, [np.nan] * 2]),
        )

    def remove_vertex(self, name: str) -> "Drawing":
        v = self._vertex_number(name)
        if len(self.names) == 1:
            raise InputError("A graph needs at least one vertex.")
        kept = (self.ends != v).all(axis=1)
        return Drawing(
            self.names[:v] + self.names[v + 1 :],
            np.delete(self.weights, v),
            self.ends[kept] - (self.ends[kept] > v),
            self.lengths[kept],
            None if self.coordinates is None else np.delete(self.coordinates, v, axis=0),
        )

    def rename(self, name: str, new: object) -> "Drawing":
        v = self._vertex_number(name)
        if str(new).strip() == name:
            return self
        return replace(self, names=(*self.names[:v], self._checked_new_name(new), *self.names[v + 1 :]))

    def set_weight(self, name: str, weight: object) -> "Drawing":
        return replace(
            self,
            weights=_with_value(self.weights, self._vertex_number(name), _parse_amount(weight, "weight")),
        )

    def add_edge(self, u: str, v: str, length: object = 1) -> "Drawing":
        if u == v:
            raise InputError("An edge needs two different vertices.")
        if len(self._edge_rows(u, v)):
            raise InputError(f"{quoted(u)} and {quoted(v)} are already joined.")
        ends = np.vstack([self.ends, np.array([self._vertex_number(u), self._vertex_number(v)], np.int32)])
        return replace(self, ends=ends, lengths=np.append(self.lengths, _parse_amount(length, "length")))

    def remove_edge(self, u: str, v: str) -> "Drawing":
        row = self._edge_row(u, v)
        return replace(self, ends=np.delete(self.ends, row, axis=0), lengths=np.delete(self.lengths, row))

    def set_length(self, u: str, v: str, length: object) -> "Drawing":
        return replace(
            self, lengths=_with_value(self.lengths, self._edge_row(u, v), _parse_amount(length, "length"))
        )

    def _vertex_number(self, name: str) -> int:
        if name not in self.names:
            raise InputError(f"The graph has no vertex named {quoted(name)}.")
        return self.names.index(name)

    def _edge_rows(self, u: str, v: str) -> list[int]:
        pair = sorted([self._vertex_number(u), self._vertex_number(v)])
        return np.flatnonzero((np.sort(self.ends, axis=1) == pair).all(axis=1)).tolist()

    def _edge_row(self, u: str, v: str) -> int:
        if not (rows := self._edge_rows(u, v)):
            raise InputError(f"There is no edge between {quoted(u)} and {quoted(v)}.")
        return rows[0]

    def _checked_new_name(self, typed: object) -> str:
        name = "" if typed is None else " ".join(str(typed).split())
        if not 0 < len(name) <= LONGEST_NAME or not name.isprintable():
            raise InputError(f"A name needs 1 to {LONGEST_NAME} printable characters.")
        if name in self.names:
            raise InputError(f"There is already a vertex named {quoted(name)}.")
        return name


def _with_value(values: Floats, index: int, value: float) -> Floats:
    changed = values.copy()
    changed[index] = value
    return changed


def _parse_amount(typed: object, what: str) -> float:
    """Parse a weight or length with a decimal point or comma. `what` names it in the error message."""
    by_point, by_comma = as_number(typed), as_number(typed, ",")
    if isinstance(typed, str) and "," in typed and np.isfinite(by_point + by_comma):
        raise InputError(f"{quoted(typed)} could mean {by_point:g} or {by_comma:g}. Type one of those.")
    value = by_comma if np.isnan(by_point) else by_point
    if not 0 <= value < np.inf:
        raise InputError(f"A {what} is a number, 0 or more, not {quoted('' if typed is None else typed)}.")
    return value + 0.0
