"""Ragged rows of text cells, held flat so that a million rows cost no Python loop."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from faom.arrays import Flags
from faom.limits import MAX_COLUMNS, check_limit
from faom.normalize.draft import AttributeTable, Cells

TOP_ROWS = 30  # The number of rows searched for a title and a header.

Indices = NDArray[np.int64]


@dataclass(frozen=True)
class Grid:
    """Row i has `widths[i]` trimmed cells from `cells[starts[i]]` on. No row is blank or ends in a blank."""

    cells: pa.Array
    starts: Indices
    widths: Indices
    lines: Indices
    comment_like: Flags  # The rows that start like a comment.
    decimal: str | None = "."
    unit: str = "line"
    space_delimited: bool = False  # Whether the cells were split at blanks.

    @classmethod
    def from_cells(cls, cells: pa.Array, offsets: Indices, lines: Indices, comment_like: Flags) -> Grid:
        starts, ends = offsets[:-1].astype(np.int64), offsets[1:].astype(np.int64)
        has_text = np.asarray(pc.binary_length(cells)) > 0
        if not has_text.all():  # Each end moves back to just past the last cell with text.
            past_text = has_text * np.arange(1, len(cells) + 1, dtype=np.int32)
            ends = np.maximum.accumulate(np.r_[0, past_text])[ends]
        return cls(cells, starts, ends - starts, lines, comment_like).select(ends > starts)

    @classmethod
    def from_rows(
        cls, rows: Sequence[Sequence[str]], lines: Sequence[int], comment_like: Sequence[bool]
    ) -> Grid:
        cells = pc.utf8_trim_whitespace(pa.array(list(chain.from_iterable(rows)), pa.string()))
        offsets = np.cumsum([0, *map(len, rows)])
        return cls.from_cells(cells, offsets, np.array(lines, np.int64), np.array(comment_like, bool))

    def __len__(self) -> int:
        return len(self.starts)

    def select(self, rows: Any) -> Grid:
        """Return the rows that a slice, a mask or an array of indices picks."""
        picked = {name: getattr(self, name)[rows] for name in ("starts", "widths", "lines", "comment_like")}
        return replace(self, **picked)

    def skip_rows(self, count: int) -> Grid:
        return self.select(slice(count, None))

    def skip_columns(self, count: int) -> Grid:
        """Return the grid without its first `count` columns."""
        return replace(self, starts=self.starts + count, widths=np.maximum(self.widths - count, 0))

    @cached_property
    def uncommented(self) -> Grid:
        return self.select(~self.comment_like) if self.comment_like.any() else self

    @cached_property
    def width(self) -> int:
        return int(self.widths.max(initial=0))

    def location(self, row: int) -> str:
        """Name a row for a message, as in "line 7"."""
        return f"{self.unit} {self.lines[row]}"

    def row(self, row: int) -> list[str]:
        return self.cells.slice(self.starts[row], self.widths[row]).to_pylist()

    def rows(self, count: int) -> list[list[str]]:
        return [self.row(row) for row in range(min(count, len(self)))]

    def column(self, *columns: int) -> pa.Array:
        """A column, with "" where a row is too short. Several columns come row by row."""
        places = (self.starts[:, None] + np.array(columns)).ravel()
        if self.widths.min(initial=MAX_COLUMNS) > max(columns):
            return self.cells.take(places)
        absent = (self.widths[:, None] <= np.array(columns)).ravel()
        return self.cells.take(pa.array(places, mask=absent)).fill_null("")

    def flat(self) -> tuple[Indices, Indices, pa.Array]:
        """The row, column and text of every cell."""
        rows = np.repeat(np.arange(len(self)), self.widths)
        columns = np.arange(len(rows)) - (np.cumsum(self.widths) - self.widths)[rows]
        return rows, columns, self.cells.take(self.starts[rows] + columns)

    def used_columns(self) -> list[int]:
        """The columns that hold anything."""
        check_limit(self.width, MAX_COLUMNS, "columns")
        if not len(self) or all(self.row(int(self.widths.argmax()))):
            return list(range(self.width))
        _, columns, cells = self.flat()
        return np.flatnonzero(np.bincount(columns[np.asarray(pc.binary_length(cells)) > 0])).tolist()

    def attribute_table(self, columns: dict[str, int], native_column: str | None = None) -> AttributeTable:
        """Return the columns, given as {name: index}, as the attributes of a draft's edges or vertices."""
        lazy = {name: _Column(self, column) for name, column in columns.items()}
        return AttributeTable(len(self), self.location, lazy, native_column, decimal=self.decimal)


@dataclass(frozen=True)
class _Column:
    """A column that is converted to Python strings only when it is sliced."""

    grid: Grid
    column: int

    def __getitem__(self, rows: slice) -> Cells:
        return np.asarray(self.grid.select(rows).column(self.column))


def matching(cells: pa.Array, pattern: str) -> Flags:
    """Return a mask of the cells that contain a regular expression, in any letter case."""
    return np.asarray(pc.match_substring_regex(cells, pattern, ignore_case=True))


def non_blank(row: list[str]) -> list[str]:
    return [cell for cell in row if cell]
