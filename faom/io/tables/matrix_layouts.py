"""Finding a matrix in a grid: every layout that fits is scored by how much it looks like one."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from faom.io.tables.ends import named_ends
from faom.io.tables.grid import Grid, Indices, non_blank
from faom.io.tables.headers import is_numbering, is_units_or_underline
from faom.limits import MAX_COLUMNS
from faom.normalize.values import NOT_AVAILABLE, as_number, is_number

MAX_TITLE_ROWS = 6
CORNER = 12  # A layout is judged by this many rows and columns.
SYMMETRIC = 3  # The score of a full symmetric matrix with an empty diagonal.
LABELS_MATCH = 4  # The highest score.

_NO_EDGE = NOT_AVAILABLE | {"inf", "+inf", "infinity", "∞", ".", "x", "false"}
TOTAL_OR_REMARK = re.compile(
    r"(grand |row )?total[es]?|sum(me|a|ma)?|all|remarks?|notes?|comments?|mean|average|gesamt"
    r"|somm[ae]|totaal|razem|toplam|jumlah|итого|всего|合计|合計|总计|합계",
    re.I,
)


class MatrixLayout(NamedTuple):
    """One way to read a grid as an n × n matrix.

    Cell j in row i of `values` joins the vertices `first + i` and `indents[i] + j`.
    """

    n: int
    values: Grid
    first: int
    indents: Indices
    triangular: bool
    row_labels: list[str] | None = None
    column_labels: list[str] | None = None


def means_no_edge(cell: str) -> bool:
    """Whether an entry means that there is no edge."""
    return cell.lower() in _NO_EDGE or as_number(cell) in (0, -1) or as_number(cell, ",") in (0, -1)


def is_minus_one(cell: str) -> bool:
    return -1 in (as_number(cell), as_number(cell, ","))


def best_layout(grid: Grid) -> tuple[int, MatrixLayout | None]:
    """Return the best score and its layout. A score of 0 means that the grid is probably no matrix."""
    if len(grid) > grid.width + MAX_TITLE_ROWS + 4 or grid.width > MAX_COLUMNS:
        return 0, None
    scored = [(_score(layout), layout) for table in _candidate_tables(grid) for layout in _layouts(table)]
    best = max(scored, key=lambda pair: pair[0], default=(0, None))
    return best if best[0] else _beside_codes(grid) or best


def _beside_codes(grid: Grid) -> tuple[int, MatrixLayout] | None:
    """A symmetric matrix with labels on both sides and an empty diagonal, after one or two other columns."""
    for skipped in (1, 2) if grid.width > 5 and grid.widths.min() > 2 and not grid.space_delimited else ():
        for table in _candidate_tables(grid.skip_columns(skipped)):
            for layout in _layouts(table):
                if layout.row_labels and layout.column_labels and _score(layout) == SYMMETRIC:
                    return SYMMETRIC, layout
    return None


def is_wide_and_numeric(grid: Grid) -> bool:
    """Whether these are rows of numbers, too many to a row for an edge list of their length."""
    wide = grid.width > max(7, len(grid) / 2) and np.median(grid.widths) == grid.width
    return bool(wide) and all(map(is_number, grid.row(0)))


def is_zero_one_table(grid: Grid) -> bool:
    """Whether all but the first row and column is 0 or 1, as in a table of who went to which event."""
    body = grid.skip_rows(1)
    top = {cell for row in body.rows(CORNER) for cell in row[1:]}
    return body.width > 3 and top <= {"0", "1"} and set(body.column(1).to_pylist()) == {"0", "1"}


def _candidate_tables(grid: Grid) -> Iterator[Grid]:
    """Yield the grid without each possible number of title rows, and without blank columns on its left."""
    for skipped in range(min(MAX_TITLE_ROWS, len(grid) - 1)):
        table = grid.skip_rows(skipped)
        margin = table.used_columns()[0] if not table.row(1)[0] else 0
        yield _without_totals_and_units(table.skip_columns(margin))
        if margin == 1:  # The blank first column of an upper triangle.
            yield table
        top = non_blank(table.row(0))
        if len(top) > 1 and is_number(top[-1]):
            return


def _without_totals_and_units(table: Grid) -> Grid:
    """Drop a row of units, and a last row or column of totals or remarks."""
    top, keep = table.row(0), np.ones(len(table), bool)
    keep[1] = not (len(table) > 2 and is_units_or_underline(table.row(1)) and not table.row(1)[0])
    keep[-1] &= not TOTAL_OR_REMARK.fullmatch(table.row(-1)[0])
    if TOTAL_OR_REMARK.fullmatch(top[-1]):
        table = replace(table, widths=np.minimum(table.widths, len(top) - 1))
    return table.select(keep)


def _layouts(table: Grid) -> Iterator[MatrixLayout]:
    """Yield the layouts with labels on the rows, on both sides, on neither, then on the columns."""
    if len(table) < 2 or (table.width < 3 and table.widths.tolist() != [1, 2]):
        return
    top, labels = table.row(0), table.column(0).to_pylist()
    if top[0] and _could_be_labels(labels):
        yield from (
            layout._replace(row_labels=labels)
            for layout in _unlabelled_layouts(table.skip_columns(1), len(table))
        )
    yield from _labelled_layouts(top, labels[1:], table.skip_rows(1).skip_columns(1))
    for n in (len(table) + 1, len(table)):
        yield from _unlabelled_layouts(table, n)
    if top[0] and _could_be_labels(top):
        yield from (
            layout._replace(column_labels=top) for layout in _unlabelled_layouts(table.skip_rows(1), len(top))
        )


def _could_be_labels(cells: list[str]) -> bool:
    return is_numbering(cells) or not any(map(is_number, cells[:CORNER]))


def _are_entries(cells: list[str]) -> bool:
    """Whether these are numbers unfit to be labels, because of blanks, repeats or fractions."""
    if not all(map(is_number, non_blank(cells))):
        return False
    return len(set(cells)) < len(cells) or not all(re.fullmatch(r"\d+([.,]0)?", cell) for cell in cells)


def _labelled_layouts(top: list[str], labels: list[str], values: Grid) -> Iterator[MatrixLayout]:
    """Yield the layouts with labels on both sides. The header may lack its corner cell, as R prints it."""
    numeric = is_number(top[0])  # Any symmetric matrix's first row matches its first column.
    if not top[0] and not any(values.row(0)[:1]) and _are_entries(labels):  # The corner is on the diagonal.
        return
    headers = [] if numeric else [top[1:]]
    if top[0] and (
        not numeric or (values.widths == len(top)).all() or (values.space_delimited and labels == top)
    ):
        headers.append(top)
    for header in headers:
        if _are_entries(header) and not any(map(is_number, labels)):  # The first of some labelled rows.
            continue
        if len(labels) > 1 and header[1:] == labels[:-1] != header[:-1]:  # No first row and no last column.
            header = [*header, labels[-1]]
        elif len(labels) > 1 and header[:-1] == labels[1:] != header[1:]:  # No last row and no first column.
            indents = (
                np.arange(1, len(labels) + 1) if values.space_delimited else np.ones(len(labels), np.int64)
            )
            if (indents + values.widths <= len(header) + 1).all():
                yield MatrixLayout(len(header) + 1, values, 0, indents, True, labels, [labels[0], *header])
            continue
        for layout in _unlabelled_layouts(values, len(header)):
            if layout.n == len(labels) or labels == header[layout.first :][: len(labels)]:
                yield layout._replace(row_labels=labels, column_labels=header)


def _unlabelled_layouts(values: Grid, n: int) -> Iterator[MatrixLayout]:
    """Yield the square or triangular layout, if any, by which n or n − 1 rows fill an n × n matrix."""
    count, widths = len(values), values.widths
    if count < 2 or n - count not in (0, 1) or widths.min() == values.width < n:  # The last is a rectangle.
        return
    steps, flush, top = np.arange(count), np.zeros(count, np.int64), values.rows(CORNER)
    # Gaps may be a diagonal, unless a label stands before an empty first or last row.
    starts_with_gaps = _all_gaps(values, 0) and not (values.space_delimited and widths[-1] == 0)
    ends_in_gaps = _all_gaps(values, widths - 1) and widths[0] > 0
    if (widths == steps + n - count).all() and not ends_in_gaps:  # Below the diagonal.
        yield MatrixLayout(n, values, n - count, flush, True)
    elif n == count and (widths == steps + 1).all():  # Up to it.
        yield MatrixLayout(n, values, 0, flush, True)
    elif n == count and (widths == n - steps).all() and starts_with_gaps:  # From it.
        yield MatrixLayout(n, values, 0, steps, True)
    elif (widths == n - steps - 1).all() and not starts_with_gaps:  # Above it.
        yield MatrixLayout(n, values, 0, steps + 1, True)
    elif values.space_delimited:
        if n == count and (widths == n).all():
            yield MatrixLayout(n, values, 0, flush, False)
    elif values.width <= n and (n == count or not any(any(row[: i + 1]) for i, row in enumerate(top))):
        yield MatrixLayout(n, values, 0, flush, False)  # Delimiters keep the place of each blank cell.


def _all_gaps(values: Grid, columns: int | Indices) -> bool:
    """Whether the cell in this column of each row is a gap, as on a diagonal."""
    return all(
        map(means_no_edge, values.cells.take((values.starts + columns)[values.widths > 0]).to_pylist())
    )


def _top_left_corner(layout: MatrixLayout) -> np.ndarray:
    size = min(layout.n, CORNER)
    corner = np.full((size, size), "", object)
    for i, row in enumerate(layout.values.rows(size - layout.first)):
        cells = row[: max(size - layout.indents[i], 0)]
        corner[i + layout.first, layout.indents[i] : layout.indents[i] + len(cells)] = cells
    return corner


def is_symmetric(layout: MatrixLayout) -> bool:
    corner = _top_left_corner(layout)
    return bool((corner == corner.T).all())


def _score(layout: MatrixLayout) -> int:
    """Score a layout: 4 if its labels match, 3 or 2 for an empty diagonal, 1 for another square, else 0."""
    corner, rows, columns = _top_left_corner(layout), layout.row_labels, layout.column_labels
    gaps = np.vectorize(means_no_edge)(corner)
    numeric = gaps | np.vectorize(lambda cell: is_number(cell) or cell.lower() == "true")(corner)
    share = numeric[corner != ""].mean() if (corner != "").any() else 0
    if rows and columns:
        same = sum(a.casefold() == b.casefold() for a, b in zip(rows, columns[layout.first :], strict=False))
        least = 0.6 if same == len(rows) and not is_numbering(rows) else 0.85  # pandas numbers any table.
        if same > len(rows) / 2 and share > least:
            return LABELS_MATCH
    if layout.n < 3 or share < 0.85 or not (numeric[0].any() and numeric[1:, 0].any()):
        return 0
    empty_diagonal, binary = gaps.diagonal().all(), (gaps | (corner == "1")).all()
    one_sided = not (np.tril(~gaps).any() and np.triu(~gaps).any())
    symmetric = one_sided or (corner == corner.T).all()
    numbered = (rows is None) != (columns is None) and is_numbering(rows or columns or [])
    full = layout.values.widths.min() == layout.n
    if numbered and not full:
        return 0
    if (numbered or named_ends(columns or [])) and not (empty_diagonal and (symmetric or layout.n > 5)):
        return 0
    if empty_diagonal and (symmetric or binary or layout.n > 3):
        return SYMMETRIC if symmetric and not layout.triangular else 2
    if not full:
        return 0
    if columns and not rows:
        return int(symmetric)
    return int(layout.n > 4 or (symmetric and (binary or layout.n > 3)) or (binary and layout.n > 3))
