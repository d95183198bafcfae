"""Adjacency and distance matrices: labelled or not, full or triangular."""

from dataclasses import replace

import numpy as np

from faom.arrays import Ints
from faom.errors import InputError
from faom.io.source import Source
from faom.io.tables.ends import named_ends
from faom.io.tables.grid import Grid, matching
from faom.io.tables.headers import is_numbering
from faom.io.tables.matrix_layouts import (
    LABELS_MATCH,
    MAX_TITLE_ROWS,
    MatrixLayout,
    best_layout,
    has_matrix_labels,
    is_wide_and_numeric,
    is_zero_one_table,
    means_no_edge,
)
from faom.normalize.columns import AUTO
from faom.normalize.draft import AttributeTable, Draft, bare_vertices
from faom.normalize.repairs import unique_labels
from faom.normalize.report import ReadError, Report, quoted_list
from faom.normalize.values import is_number


def is_matrix(source: Source) -> bool:
    """Whether the table is a matrix, or is so like a faulty one that it should be refused as such."""
    if source.options.header != AUTO:
        return False
    grid = source.grid.uncommented
    score, _ = best_layout(grid)
    if any(named_ends(row, certain=True) for row in grid.rows(MAX_TITLE_ROWS)):
        return score == LABELS_MATCH  # Vertices may be called source and sink.
    return score > 0 or has_matrix_labels(grid) or is_wide_and_numeric(grid) or is_zero_one_table(grid)


def read_matrix(source: Source) -> Draft:
    grid = source.grid.uncommented
    _, layout = best_layout(grid)
    if layout is None or (has_matrix_labels(grid) and not _shares_labels(layout)):
        raise ReadError(
            f"The matrix is neither square nor triangular: it has {len(grid):,} rows of up to {grid.width:,} "
            "cells. If it is a list of edges, set the option format to edges.",
            "format",
        )
    _report_layout(layout, grid, source.report)
    values = layout.values
    rows, columns, cells = values.flat()
    given = np.flatnonzero(~matching(cells, r"^0?(\.0*(e\+0+)?)?$"))  # Most gaps, found quickly.
    rows, columns = rows[given], columns[given]
    heads = (columns + layout.indents[rows]).astype(np.int32)
    ids = _ids(layout, source)
    entries = AttributeTable(
        len(rows),
        lambda i: f"{values.location(rows[i])}, column {ids[heads[i]]}",
        {"value": cells.take(given)},
        decimal=values.decimal,
    )
    tails, heads_kept, edges = matrix_entries((rows + layout.first).astype(np.int32), heads, entries, source)
    return Draft(ids, tails, heads_kept, edges, bare_vertices(ids), declared=layout.n, mirrored=True)


def _shares_labels(layout: MatrixLayout) -> bool:
    return not set(layout.row_labels or ()).isdisjoint(layout.column_labels or ())


def _report_layout(layout: MatrixLayout, grid: Grid, report: Report) -> None:
    used = len(layout.values) + (layout.column_labels is not None)
    report.repair("Lines skipped round the matrix", len(grid) - used)
    labels = layout.row_labels or layout.column_labels
    if labels and all(map(is_number, labels)) and not is_numbering(labels):
        report.note(f"The numbers {quoted_list(labels)} were read as labels, not as lengths.")
    if layout.triangular and not labels:
        diagonal = "with" if layout.values.width == layout.n else "without"
        report.note(f"The rows were read as a triangle {diagonal} its diagonal, for {layout.n:,} vertices.")


def _ids(layout: MatrixLayout, source: Source) -> range | list[str]:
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


def matrix_entries(
    rows: Ints, columns: Ints, entries: AttributeTable, source: Source
) -> tuple[Ints, Ints, AttributeTable]:
    """Return the rows, columns and values of the entries that are edges: off the diagonal, and not a gap."""
    source.report.note("In this matrix, 0, a blank or infinity means no edge, and the diagonal is ignored.")
    if not entries.columns:
        raise InputError("The matrix has no values.")
    cells = entries.cells(list(entries.columns)[-1]).tolist()
    gaps = {cell for cell in set(cells) if means_no_edge(str(cell))}
    kept = np.flatnonzero((rows != columns) & np.array([cell not in gaps for cell in cells], bool))
    values = {name: entries.cells(name)[kept] for name in entries.columns}
    for column in values.values():
        if column.dtype == object:
            column[(column == "True") | (column == "TRUE")] = "1"
    return (
        rows[kept],
        columns[kept],
        replace(entries, size=len(kept), location=lambda i: entries.location(kept[i]), columns=values),
    )
