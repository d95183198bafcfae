"""The immutable graph that every method works on."""

from __future__ import annotations

import hashlib
from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from faom.arrays import Floats, Ints
from faom.errors import InputError

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd


class Graph:
    """A connected undirected graph with vertex weights and edge lengths.

    Get one from `faom.load`, `faom.example`, `Graph.from_networkx`, `Graph.from_pandas` or
    `Graph.from_matrix`. A vertex's number is its place in `labels`.

    Attributes
    ----------
    labels : tuple
        The vertices' labels, in vertex order.
    weights : numpy.ndarray
        Each vertex's weight.
    positions : numpy.ndarray or None
        Each vertex's x and y, if the source had them.
    notices : tuple of str
        What reading guessed and repaired.
    warnings : tuple of str
        The notices that cast doubt on the result, such as a close guess.
    """

    def __init__(
        self,
        labels: Sequence[Hashable],
        tails: ArrayLike,
        heads: ArrayLike,
        lengths: ArrayLike,
        weights: ArrayLike,
        positions: ArrayLike | None = None,
        notices: Sequence[str] = (),
        warnings: Sequence[str] = (),
    ) -> None:
        """Take edges that are already clean: each listed once, no loops, one component."""
        self.labels = tuple(labels)
        self.weights: Floats = np.array(weights, np.float64)
        self.positions: Floats | None = None if positions is None else np.array(positions, np.float64)
        self.notices = tuple(notices)
        self.warnings = tuple(warnings)
        if self.weights.shape != (self.n,) or not self.n:
            raise InputError("A graph needs at least one vertex, and one weight for each.")
        rows = np.concatenate([np.asarray(tails, np.int64), np.asarray(heads, np.int64)])
        columns = np.roll(rows, len(rows) // 2)
        order = np.argsort(rows * self.n + columns)
        self.offsets: Ints = np.zeros(self.n + 1, np.int32)
        np.cumsum(np.bincount(rows, minlength=self.n), out=self.offsets[1:])
        self.neighbours: Ints = columns[order].astype(np.int32)
        self.lengths: Floats = np.tile(np.asarray(lengths, np.float64), 2)[order]
        for array in (self.weights, self.positions, self.offsets, self.neighbours, self.lengths):
            if array is not None:
                array.flags.writeable = False

    @classmethod
    def from_networkx(cls, G: nx.Graph, length: str | None = "auto", weight: str | None = "auto") -> Graph:
        """Read a NetworkX graph by the same rules as a file.

        Parameters
        ----------
        G : networkx.Graph
            A graph of any class. Its nodes become the labels, and it is not changed.
        length, weight : str or None, default "auto"
            The edge attribute that holds lengths, and the node attribute that holds weights. "auto" looks
            for a usual name, and None makes them all 1.

        Returns
        -------
        Graph
            The graph after any repairs, which its `notices` list.

        Raises
        ------
        InputError
            If G is not a NetworkX graph, a named attribute is absent, or a value is negative.
        """
        from faom.normalize import from_networkx

        return cls(*from_networkx(G, length, weight))

    @classmethod
    def from_pandas(cls, edges: pd.DataFrame, vertices: pd.DataFrame | None = None, **options: Any) -> Graph:
        """Read tables of edges and vertices, with the same repairs as a file.

        Parameters
        ----------
        edges : pandas.DataFrame
            A row for each edge. Its ends become the labels. They are found as in a file: by headings such
            as source and target, and by which two columns draw on one set of values.
        vertices : pandas.DataFrame, optional
            A row for each vertex, with its weight or coordinates, and its label in a column or the index.
            It sets the vertex order.
        **options
            Those of `faom.load` that concern columns: `source`, `target`, `length`, `invert`, `fill`, `key`,
            `weight`, `fill_weight`, `x`, `y` and `decimal`. Labels are replaced only if `name` is given.

        Returns
        -------
        Graph
            The graph after any repairs, which its `notices` list.

        Raises
        ------
        InputError
            If a table is no DataFrame, a named column is absent, or a value is missing or negative.
        TypeError
            If a keyword is not one of these options.

        Examples
        --------
        >>> import faom, pandas as pd
        >>> roads = pd.DataFrame({"from": ["Ash", "Elm"], "to": ["Elm", "Oak"], "km": [2, 4]})
        >>> towns = pd.DataFrame({"population": [50, 10, 20]}, index=["Ash", "Elm", "Oak"])
        >>> faom.solve(faom.Graph.from_pandas(roads, towns, length="km")).vertex
        'Ash'
        """
        from faom.io.data_frames import from_pandas

        return cls(*from_pandas(edges, vertices, options))

    @classmethod
    def from_matrix(cls, A: Any, labels: Iterable[Hashable] | None = None) -> Graph:
        """Read a square matrix of edge lengths. Every vertex has weight 1.

        Parameters
        ----------
        A : array-like, SciPy sparse matrix or pandas.DataFrame
            `A[i, j]` is the length of the edge between i and j. 0, NaN and infinity mean no edge, and the
            diagonal is ignored. One triangle is enough; where the two differ, the shorter length counts.
        labels : iterable, optional
            A label for each row. By default they are a DataFrame's index, or else 0 to n − 1.

        Returns
        -------
        Graph
            The graph after any repairs, which its `notices` list.

        Raises
        ------
        InputError
            If A is not a square matrix of real numbers, a length is negative, or the labels do not fit.

        Examples
        --------
        >>> import faom
        >>> faom.solve(faom.Graph.from_matrix([[0, 2, 0], [2, 0, 4], [0, 4, 0]], labels="abc")).vertex
        'b'
        """
        from faom.normalize.matrices import from_matrix

        return cls(*from_matrix(A, labels))

    @property
    def n(self) -> int:
        """The number of vertices."""
        return len(self.labels)

    @property
    def m(self) -> int:
        """The number of edges."""
        return len(self.neighbours) // 2

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The labels as text, for display."""
        return tuple(map(str, self.labels))

    @cached_property
    def fingerprint(self) -> str:
        """A digest of the content, for cache keys."""
        digest = hashlib.blake2b(repr(self.labels).encode(errors="replace"), digest_size=16)
        for array in (self.offsets, self.neighbours, self.lengths, self.weights, self.positions):
            if array is not None:
                digest.update(array.tobytes())
        return digest.hexdigest()

    @cached_property
    def _numbers(self) -> dict[Hashable, int]:
        return {label: number for number, label in enumerate(self.labels)}

    def index(self, label: Hashable) -> int:
        """Find a vertex's number, which is its place in `labels`.

        Parameters
        ----------
        label : hashable
            A label, or anything whose text is that of a label: 701 also finds "701".

        Returns
        -------
        int
            The vertex's number.

        Raises
        ------
        InputError
            If no vertex has that label.
        """
        with suppress(KeyError, TypeError):  # Not every value can be hashed.
            return self._numbers[label]
        try:
            return self.names.index(str(label).strip())
        except ValueError:
            raise InputError(f"The graph has no vertex named {str(label)!r}.") from None

    def edges(self) -> tuple[Ints, Ints, Floats]:
        """List each edge once.

        Returns
        -------
        tails, heads, lengths : numpy.ndarray
            Each edge's two ends as vertex numbers, with tail < head, and its length.
        """
        tails = np.repeat(np.arange(self.n, dtype=np.int32), np.diff(self.offsets))
        once = tails < self.neighbours
        return tails[once], self.neighbours[once], self.lengths[once]

    def to_networkx(self) -> nx.Graph:
        """Make a NetworkX graph that `Graph.from_networkx` reads back as this one.

        Returns
        -------
        networkx.Graph
            Its nodes are the labels, in vertex order. Each node has a `weight`, and a `pos` if its
            coordinates are known. Each edge has a `length`.

        Examples
        --------
        >>> import faom, networkx as nx
        >>> G = faom.Graph.from_networkx(nx.path_graph("abc")).to_networkx()
        >>> G.nodes["a"], G.edges["a", "b"]
        ({'weight': 1.0}, {'length': 1.0})
        """
        import networkx as nx

        G: nx.Graph = nx.Graph()
        labels = self.labels
        for v, weight in enumerate(self.weights.tolist()):
            G.add_node(labels[v], weight=weight)
            if self.positions is not None and not np.isnan(self.positions[v]).any():
                G.nodes[labels[v]]["pos"] = tuple(self.positions[v].tolist())
        edges = zip(*(column.tolist() for column in self.edges()), strict=True)
        G.add_edges_from((labels[u], labels[v], {"length": length}) for u, v, length in edges)
        return G

    def incident(self, v: int) -> tuple[Ints, Floats]:
        """The neighbours of v, and the lengths of the edges to them."""
        span = slice(self.offsets[v], self.offsets[v + 1])
        return self.neighbours[span], self.lengths[span]

    def __repr__(self) -> str:
        return f"<Graph with {self.n:,} vertices and {self.m:,} edges>"
