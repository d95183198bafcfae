"""How well two columns serve as the ends of edges. Every guess at a table's reading is judged by this.

The ends draw on one set of values, join most rows into one graph, and seldom make a loop or a repeat.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import combinations

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from faom.io.tables.grid import Indices
from faom.normalize.profiles import SAMPLE_ROWS, Profile

MOST_COLUMNS = 40
MOST_MEASURED = 16  # Only this many pairs, the likeliest by their values alone, are made into graphs.
CONNECTED = 6  # The score of ends that make one graph without repeats, but have no value in common.


class Column(Profile):
    """A sample of a column. `whole` returns all of its cells, and `partial` says whether those are more."""

    def __init__(
        self, name: str, cells: Sequence[str], whole: Callable[[], pa.Array] | None = None, size: int = 0
    ) -> None:
        super().__init__(cells)
        self.name, self.partial = name, size > len(cells)
        self.whole = whole or (lambda: pa.array(cells, pa.string()))
        self.present = set(self.counts)  # Of the table's sampled values, those known to be in this column.
        self.is_key = self.unique  # Whether no value is known to repeat.


def sample_rows(size: int) -> Indices:
    """Every row of a small table. Of a large one, the first rows and an even spread of the rest."""
    if size <= SAMPLE_ROWS:
        return np.arange(size)
    half = SAMPLE_ROWS // 2
    return np.r_[np.arange(half), np.linspace(half, size - 1, half).astype(np.int64)]


def confirm(columns: Sequence[Column]) -> None:
    """Look up the sampled values of all these columns in the whole of each."""
    values = pa.array(list({value for column in columns for value in column.counts}), pa.string())
    for column in columns:
        places = np.asarray(pc.index_in(column.whole(), values).drop_null())
        counts = np.bincount(places, minlength=len(values))
        column.present = set(values.filter(counts > 0).to_pylist())
        column.is_key &= counts.max(initial=0) <= 1


class Fit:
    """The evidence that two columns are the ends. Each measure is a share, from 0 to 1."""

    def __init__(self, tail: Column, head: Column) -> None:
        self.tail, self.head, self.rows = tail, head, len(tail.cells)
        self.compare()

    def compare(self) -> None:
        """Measure what the columns have in common, as far as it is known."""
        tail, head = self.tail, self.head
        self.__dict__.pop("joined", None)
        in_head, in_tail = tail.counts.keys() & head.present, head.counts.keys() & tail.present
        if in_head:  # A value that only meets itself, as an id may meet its label, joins nothing.
            pairs = zip(tail.cells, head.cells, strict=True)
            alone = {a for a, b in pairs if a == b and tail.counts[a] == head.counts[a] == 1}
            in_head, in_tail = in_head - alone, in_tail - alone
        self.shared = 0.0  # The values in both columns, among those in either.
        if in_head and in_tail:
            self.shared = 1 / (len(tail.counts) / len(in_head) + len(head.counts) / len(in_tail) - 1)
        # Small numbers coincide by chance, and names do not.
        self.by_name = bool(self.shared) and any(tail.kinds.get(value, "text") == "text" for value in in_head)
        self.alike = tail.kind == head.kind or self.by_name

    @property
    def possible(self) -> bool:
        """Whether both could hold vertices. Fractions and dates can only if both columns share them."""
        kinds = {self.tail.kind, self.head.kind}
        if kinds & {"blank", "sign"}:
            return False
        if kinds == {"whole", "fraction"}:
            return self.shared > 0 and self.tail.share("fraction") + self.head.share("fraction") < 0.2
        return not kinds & {"fraction", "date"} or (self.alike and self.shared > 0.1)

    @cached_property
    def _edges(self) -> list[tuple[str, str]]:
        return [(a, b) for a, b in zip(self.tail.cells, self.head.cells, strict=True) if a and b and a != b]

    @cached_property
    def simple(self) -> float:
        """The rows that are neither loops nor repeats. Listing every edge both ways is no repeat."""
        directed = set(self._edges)
        mirrored = sum((b, a) in directed for a, b in directed)
        count = len(directed) - (mirrored / 2 if mirrored < 0.8 * len(directed) else 0)
        return count / max(self.rows, 1)

    @cached_property
    def joined(self) -> float:
        """The edges in the largest component. A sample shows this only for a forest of stars."""
        if self.tail.partial and (self.shared or not (self.tail.is_key or self.head.is_key)):
            return 1
        parent: dict[str, str] = {}

        def root(v: str) -> str:
            while (above := parent.setdefault(v, v)) != v:
                parent[v] = parent[above]
                v = parent[v]
            return v

        for a, b in self._edges:
            parent[root(a)] = root(b)
        sizes = Counter(root(a) for a, _ in self._edges)
        return max(sizes.values(), default=0) / max(len(self._edges), 1)

    @property
    def loops(self) -> bool:
        return any(a and a == b for a, b in zip(self.tail.cells, self.head.cells, strict=True))

    @property
    def flawless(self) -> bool:
        return self.shared > 0 and self.joined == self.simple == 1

    @property
    def value_score(self) -> float:
        """The part of the score that needs no graph."""
        if self.by_name:
            return 3 * min(1, self.shared / 0.15) + 2 * self.shared
        if not self.alike and not self.shared:
            return -2.5
        return 4 * self.shared * self.rows / (self.rows + 6) - 3 * (self.tail.kind == "date")

    @property
    def score(self) -> float:
        """From below 0 to 11, for names that all occur in both columns and make one simple graph."""
        return self.value_score + CONNECTED / 2 * (self.joined + self.simple**2)

    def same_graph(self, other: Fit) -> bool:
        """Whether the other columns give the same graph under other labels, as codes beside names do."""
        mine = [*self.tail.cells, *self.head.cells]
        for theirs in ([*other.tail.cells, *other.head.cells], [*other.head.cells, *other.tail.cells]):
            pairs = len(set(zip(mine, theirs, strict=True)))
            if pairs <= 1.02 * min(len(set(mine)), len(set(theirs))):
                return True
        return False


def possible_fits(columns: Sequence[Column]) -> list[Fit]:
    """The pairs of columns that could be ends, in the table's order."""
    fits = (Fit(tail, head) for tail, head in combinations(columns[:MOST_COLUMNS], 2))
    return [fit for fit in fits if fit.possible]


def ranked(fits: Iterable[Fit], prior: Callable[[Fit], float] = lambda fit: 0) -> list[Fit]:
    """The likeliest fits, best first, by their scores plus what `prior` adds for headings and places."""

    def promise(fit: Fit) -> float:
        variety = len(fit.tail.counts) * len(fit.head.counts)
        return fit.value_score + prior(fit) + CONNECTED / 2 * min(1, variety / max(fit.rows, 1))

    likely = sorted(fits, key=promise, reverse=True)[:MOST_MEASURED]
    return sorted(likely, key=lambda fit: fit.score + prior(fit), reverse=True)


def best_fit(rows: Sequence[Sequence[str]]) -> Fit | None:
    """The best pair of columns in some rows of one width, by the evidence alone."""
    columns = [Column("", cells) for cells in list(zip(*rows, strict=True))[: MOST_COLUMNS // 3]]
    return next(iter(ranked(possible_fits(columns))), None)
