"""Rows that list vertices, in a table whose other rows list the edges between them."""

import numpy as np
from numpy.typing import NDArray

from faom.arrays import Flags
from faom.io.tables.ends import named_ends
from faom.io.tables.grid import Grid, matching
from faom.normalize.profiles import SAMPLE_ROWS, kind_of
from faom.normalize.report import Report

FEWEST_VERTICES = 3
COLUMNS = 4  # The vertices and the ends are sought among this many columns.
COVERED = 0.7  # The vertex rows must name this share of the edges' vertices.

BLANK, WHOLE, FRACTION, TEXT = range(4)


def without_vertex_rows(grid: Grid, report: Report) -> Grid:
    """Return the grid without any rows that list vertices, and without their titles. Warn if it had some."""
    rows = grid.uncommented
    if len(rows) <= FEWEST_VERTICES + 1 or (len(rows) > SAMPLE_ROWS and _is_uniform(rows)):
        return grid
    found = _Sections(rows).find()
    if found is None:
        return grid
    listing, dropped = found
    report.warn(
        f"{listing.sum():,} rows, the first at {rows.location(int(listing.argmax()))}, list vertices and not "
        "edges, and were skipped. To use any weights or coordinates in them, save them as a vertex table."
    )
    return grid.select(~np.isin(grid.lines, rows.lines[dropped]))


def _is_uniform(rows: Grid) -> bool:
    """Whether rows near the start and near the end have the same shapes."""

    def shapes(first: int) -> set[tuple[object, ...]]:
        some = rows.skip_rows(first).rows(20)
        return {(len(row), *map(kind_of, row[:2])) for row in some}

    return not shapes(3).isdisjoint(shapes(len(rows) - 23))


class _Sections:
    """The first columns of some rows, with a code for each distinct cell."""

    def __init__(self, rows: Grid) -> None:
        self.rows = rows
        columns = rows.select(slice(SAMPLE_ROWS)).used_columns()[0] + np.arange(COLUMNS)
        encoded = rows.column(*columns).dictionary_encode()
        self.codes = np.asarray(encoded.indices).reshape(-1, COLUMNS)
        patterns = ("^$", r"^\d+$", r"^[-+]?[\d.,]+$")
        self.kinds = np.select([matching(encoded.dictionary, p) for p in patterns], range(3), TEXT)[
            self.codes
        ]

    def find(self) -> tuple[Flags, Flags] | None:
        """Return masks of the rows that list vertices and of all the rows to drop, or None."""
        for tail in range(COLUMNS - 1):
            for kind in (TEXT, WHOLE):
                edges = (self.kinds[:, tail : tail + 2] == kind).all(axis=1)
                for key in range(tail + 2):
                    if found := self._split(edges, tail, key):
                        return found
        return self._split_at_a_break()

    def _split_at_a_break(self) -> tuple[Flags, Flags] | None:
        """Rows of one kind throughout need a break between the vertices and the edges below them."""
        rows, first = self.rows, self.rows.column(0)
        numbered = (self.kinds[:, 0] == WHOLE).mean() > 0.5
        heading = matching(first, r"^\W*(source|from|edges|links|arcs)\W*$")
        breaks = heading | (numbered & ((rows.widths == 1) | (self.kinds[:, 0] == TEXT)))
        breaks |= numbered & (np.diff(rows.lines, prepend=0) > 1)
        breaks[: FEWEST_VERTICES + 1] &= breaks[:FEWEST_VERTICES].sum() <= 1
        cut = FEWEST_VERTICES + int(breaks[FEWEST_VERTICES:].argmax())
        below = (np.arange(len(rows)) >= cut) & (rows.widths > 1) & ~heading
        if not breaks[cut] or np.isin(self.codes[:cut, 1], self.codes[:, 0]).mean() > 0.7:
            return None
        below &= ~(numbered & (self.kinds[:, 0] == TEXT))
        if not np.isin(self.codes[below, :2], self.codes[:cut, 0]).all():
            return None
        return self._split(below, 0, 0)

    def _split(self, edges: Flags, tail: int, key: int) -> tuple[Flags, Flags] | None:
        """Check that the other rows name, in the column `key`, the vertices of the rows marked as `edges`."""
        if (~edges).sum() < FEWEST_VERTICES or not edges.any():
            return None
        ends, keys = self.codes[:, tail : tail + 2], self.codes[:, key]
        listing = (
            ~edges & np.isin(keys, ends[edges]) & ((self.rows.widths > 1) | (self.kinds[:, key] == TEXT))
        )
        declared = keys[listing]
        headings: Flags = np.isin(self.kinds, (WHOLE, FRACTION)).sum(axis=1) == 0
        headings &= ~np.isin(self.codes, declared).any(axis=1)
        edges = edges & ~headings
        vertices, others = np.unique(ends[edges]), ~edges & ~headings
        if (
            len(np.unique(declared)) < max(FEWEST_VERTICES, COVERED * len(vertices))
            or listing.sum() < COVERED * (others & (self.rows.widths > 1)).sum()
            or not _connects(ends[edges])
        ):
            return None
        gaps = key == tail and (self.kinds[listing, tail + 1] == BLANK).all()
        first, last = np.flatnonzero(listing)[[0, -1]]
        if not gaps and (len(np.unique(declared)) < len(declared) or edges[first:last].any()):
            return None
        if not gaps and named_ends(self.rows.row(0), certain=True):  # Then only a break can end the edges.
            widths, lines = self.rows.widths[first - 1 : first + 1], self.rows.lines[first - 1 : first + 1]
            if first < 2 or (edges[first - 1] and np.ptp(widths) == 0 and np.ptp(lines) == 1):
                return None
        dropped, start = others | headings, int(edges.argmax())
        if gaps:  # One header stands above both kinds of row.
            dropped[: min(start, first)] = False
        if start and headings[start - 1]:
            dropped[:start] = np.arange(start) < start - 1
        return listing, dropped


def _connects(ends: NDArray[np.int32]) -> bool:
    """Whether some vertex has two edges, and most rows are no loops."""
    return len(np.unique(ends)) < ends.size and bool((ends[:, 0] != ends[:, 1]).mean() > 0.5)
