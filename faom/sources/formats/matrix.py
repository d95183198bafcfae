"""Adjacency and distance matrices: labelled or not, full or triangular."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from faom.arrays import Ints
from faom.errors import InputError
from faom.limits import MAX_COLUMNS
from faom.rules.draft import Draft, Table, bare_vertices
from faom.rules.repairs import unique_labels
from faom.rules.values import NOT_AVAILABLE, as_number, is_number
from faom.sources.source import Source
from faom.sources.tables.ends import named_ends
from faom.sources.tables.grid import Grid, Indices, matching
from faom.sources.tables.headers import filled

MAX_TITLE_ROWS = 6
CORNER = 12  # A matrix is recognised by this many rows and columns.

_ZERO = r"^[-+]?(0+[.,]?0*|[.,]0+)(e[-+]?\d+)?$"
_GAPS = NOT_AVAILABLE | {"inf", "+inf", "infinity", "∞", ".", "x", "false"}


class Layout(NamedTuple):
    """One way to see a grid as a matrix: cell j of row i joins vertices first + i and indents[i] + j."""

    n: int
    values: Grid
    first: int
    indents: Indices
    row_labels: list[str] | None
    column_labels: list[str] | None
    triangular: bool


def _shapes(values: Grid, sizes: list[int]) -> Iterator[tuple[int, int, Indices, bool]]:
    """The sizes, first rows and indents that fit these rows."""
    count, steps = len(values), np.arange(len(values))
    for n in sizes:
        for first in range(n - count + 1) if n - count in (0, 1) else ():
            own = steps + first
            if count > 1 and (values.widths == own).all():
                last = [values.row(i)[-1] for i in range(1 - first, min(count, CORNER))]
                if not all(map(_is_gap, last)):  # Otherwise they are the diagonal.
                    yield n, first, 0 * steps, True
            elif count > 1 and n == count and (values.widths == own + 1).all():
                if all(_is_gap(values.row(i)[-1]) for i in range(min(count, CORNER))):
                    yield n, first, 0 * steps, True
            elif count > 1 and n == count and (values.widths == n - own).all():
                if all(_is_gap(values.row(i)[0]) for i in range(min(count, CORNER))):
                    yield n, first, own, True
            elif count > 1 and first == 0 and (values.widths == n - own - 1).all():
                yield n, first, own + 1, True
            elif values.width <= n and (n == count or first == 0):
                if values.spaced and not (n == count and (values.widths == n).all()):
                    continue
                yield n, first, 0 * steps, False


def _is_gap(cell: str) -> bool:
    return cell.lower() in _GAPS or as_number(cell, ",") == 0 or as_number(cell) == 0


def _layouts(grid: Grid) -> Iterator[Layout]:
    """Every way in which the grid has the shape of a matrix."""
    if len(grid) > MAX_COLUMNS or len(grid) > grid.width + MAX_TITLE_ROWS + 2:
        return
    for skipped in range(min(MAX_TITLE_ROWS, len(grid) - 1)):
        table = grid.after(skipped)
        margin = table.used_columns()[0]
        for rows in [table.shifted(margin), table][: 1 + bool(margin)]:
            top, below = rows.row(0), rows.after(1)
            for header in (top[1:], top):
                labels = below.column(0).to_pylist()
                if len(header) > 1 and len(header) - len(below) in (0, 1):
                    for n, first, indents, triangular in _shapes(below.shifted(1), [len(header)]):
                        if n == len(below) or labels == header[first:][: len(below)]:
                            yield Layout(n, below.shifted(1), first, indents, labels, header, triangular)
            for values, row_labels, column_labels in (
                (rows, None, None),
                (rows.shifted(1), rows.column(0).to_pylist(), None),
                (below, None, top),
            ):
                sizes = (
                    [len(top)]
                    if column_labels
                    else [len(values)]
                    if row_labels
                    else [len(rows), len(rows) + 1]
                )
                for n, first, indents, triangular in _shapes(values, sizes):
                    if triangular or n == len(values) or _is_upper_part(values):
                        yield Layout(n, values, first, indents, row_labels, column_labels, triangular)
        if len(filled(table.row(0))) > 1 and (not grid.spaced or is_number(table.row(0)[-1])):
            return  # That row is no title.


def _is_upper_part(values: Grid) -> bool:
    """Whether the rows are an upper triangle, whose last row is blank and so is not in the grid."""
    return all(not any(row[: i + 1]) for i, row in enumerate(values.rows(CORNER)))


def _evidence(layout: Layout) -> int:
    """How sure it is that this layout is meant, where 0 means that it is not."""
    size = min(layout.n, CORNER)
    corner = np.full((size, size), "", object)
    for i, row in enumerate(layout.values.rows(size - layout.first)):
        cells = row[: max(size - layout.indents[i], 0)]
        corner[i + layout.first, layout.indents[i] : layout.indents[i] + len(cells)] = cells
    gaps = np.vectorize(_is_gap)(corner)
    numeric = gaps | np.vectorize(is_number)(corner) | (np.char.lower(corner.astype(str)) == "true")
    rows, columns = layout.row_labels, layout.column_labels
    if rows and columns and layout.first + len(rows) <= len(columns):
        same = sum(a.casefold() == b.casefold() for a, b in zip(rows, columns[layout.first :], strict=False))
        if same > len(rows) / 2 and (layout.n > 2 or numeric.all()):
            return 4
    if numeric.mean() < 0.9 or layout.n < 3 or (columns and named_ends(columns)):
        return 0
    if (not numeric[:, 0].all() and not numeric[1:, 0].any()) or not numeric[0].any():
        return 0
    hollow = gaps.diagonal().all()
    mirrored = (
        (corner == corner.T).all() or gaps[np.tril_indices(size)].all() or gaps[np.triu_indices(size)].all()
    )
    binary = (gaps | (corner == "1")).all()
    if layout.triangular:
        return 2 if hollow else 0
    if hollow and (mirrored or binary or layout.n > 3):
        return 3 if mirrored else 2
    if (rows is None) != (columns is None) and all(map(is_number, rows or columns or ())):
        return 0
    full = layout.values.widths.min() == layout.n
    return int(full and (layout.n > 4 or (layout.n > 3 and (mirrored or binary)) or (binary and mirrored)))


def _best_layout(source: Source) -> tuple[int, Layout | None]:
    layouts = [(_evidence(layout), layout) for layout in _layouts(source.grid.uncommented)]
    return max(layouts, key=lambda scored: scored[0], default=(0, None))


def is_matrix(source: Source) -> bool:
    if any(named_ends(row, certain=True) for row in source.grid.uncommented.rows(MAX_TITLE_ROWS)):
        return False
    return _best_layout(source)[0] > 0


def read_matrix(source: Source) -> Draft:
    _, layout = _best_layout(source)
    if layout is None:
        grid = source.grid.uncommented
        raise InputError(
            f"The matrix is neither square nor triangular: it has {len(grid):,} rows of up to {grid.width:,} cells."
        )
    values = layout.values
    rows, columns, cells = values.flat()
    given = np.flatnonzero(~matching(cells, _ZERO) & ~matching(cells, "^$"))
    rows, columns = rows[given], columns[given]
    heads = (columns + layout.indents[rows]).astype(np.int32)
    ids = _ids(layout, source)
    entries = Table(
        len(rows),
        lambda i: f"{values.place(rows[i])}, column {ids[heads[i]]}",
        {"entries": cells.take(given)},
        own="entries",
        decimal=values.decimal,
    )
    tails, heads_kept, edges = matrix_entries((rows + layout.first).astype(np.int32), heads, entries, source)
    return Draft(ids, tails, heads_kept, edges, bare_vertices(ids), declared=layout.n, mirrored=True)


def _ids(layout: Layout, source: Source) -> range | list[str]:
    rows, columns = layout.row_labels, layout.column_labels
    labels = rows if rows and len(rows) == layout.n else columns
    if labels is None:
        return range(1, layout.n + 1)
    if labels is rows and columns:
        differing = sum(map(str.__ne__, labels, columns))
        source.report.repair("Columns matched by position to a row with another label", differing)
    numbers = range(1, layout.n + 1)
    names = [label or str(number) for label, number in zip(labels, numbers, strict=True)]
    return unique_labels(names, numbers, source.report)


def matrix_entries(rows: Ints, columns: Ints, entries: Table, source: Source) -> tuple[Ints, Ints, Table]:
    """The entries that are edges: those off the diagonal that are not 0, blank or infinite."""
    source.report.note(
        "The file was read as a matrix, in which 0, a blank or infinity means no edge and the diagonal is ignored."
    )
    if not entries.columns:
        raise InputError("The matrix has no values.")
    cells = entries.cells(list(entries.columns)[-1]).tolist()
    gaps = {cell for cell in set(cells) if _is_gap(str(cell))}
    kept = np.flatnonzero((rows != columns) & np.array([cell not in gaps for cell in cells], bool))
    values = {name: entries.cells(name)[kept] for name in entries.columns}
    for column in values.values():
        if column.dtype == object:
            column[(column == "True") | (column == "TRUE")] = "1"
    return (
        rows[kept],
        columns[kept],
        replace(entries, size=len(kept), place=lambda i: entries.place(kept[i]), columns=values),
    )
