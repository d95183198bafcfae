"""Adjacency and distance matrices: labelled or not, full or triangular."""

from dataclasses import replace

import numpy as np
import pyarrow as pa

from faom.arrays import Ints
from faom.errors import InputError
from faom.io.source import Source
from faom.io.tables.end_verdicts import AS_BIPARTITE
from faom.io.tables.ends import named_ends
from faom.io.tables.grid import Grid, Indices, matching
from faom.io.tables.headers import is_numbering
from faom.io.tables.matrix_labels import LabelledMatrix, match_labels
from faom.io.tables.matrix_layouts import (
    LABELS_MATCH,
    MAX_TITLE_ROWS,
    MatrixLayout,
    best_layout,
    is_minus_one,
    is_symmetric,
    is_wide_and_numeric,
    is_zero_one_table,
    means_no_edge,
)
from faom.normalize.columns import AUTO, WEIGHTS, first_named, is_default_heading
from faom.normalize.draft import AttributeTable, Draft, bare_vertices
from faom.normalize.repairs import unique_labels
from faom.normalize.report import ReadError, Remedy, quoted, quoted_list
from faom.normalize.values import is_number

AS_EDGES = Remedy({"format": "edges"}, "read it as a list of edges")


def is_matrix(source: Source) -> bool:
    """Whether the table is a matrix, or is so like a faulty one that it should be refused as such."""
    if source.options.header != AUTO or source.options.source != AUTO or source.options.target != AUTO:
        return False
    grid = source.grid.uncommented
    score, _ = best_layout(grid)
    if any(named_ends(row, certain=True) for row in grid.rows(MAX_TITLE_ROWS)):
        # Vertices may be called source and sink, and a matrix's corner may say from and to.
        by_label = match_labels(grid)
        return score == LABELS_MATCH or bool(by_label and by_label.agreeing > 3 and not by_label.unexplained)
    return score > 0 or match_labels(grid) is not None or is_wide_and_numeric(grid) or is_zero_one_table(grid)


def read_matrix(source: Source) -> Draft:
    grid = source.grid.uncommented
    (score, layout), by_label = best_layout(grid), match_labels(grid)
    if by_label and (layout is None or _fits_better(by_label, score, layout)):
        if 4 * len(by_label.unexplained) < len(by_label.labels):
            return _read_by_label(by_label, grid, source)
        layout = None
    if layout is None:
        edges = [] if by_label else [AS_EDGES]
        unmatched = (
            f" No row and column are both called {quoted(by_label.unexplained[0])}." if by_label else ""
        )
        raise ReadError(
            f"The matrix is neither square nor triangular: it has {len(grid):,} rows of up to {grid.width:,} "
            f"cells.{unmatched}",
            "format",
            remedies=[AS_BIPARTITE, *edges],
        )
    _report_layout(layout, score, grid, source)
    rows, columns, cells = layout.values.flat()
    heads = columns + layout.indents[rows]
    return cells_draft(_ids(layout, source), layout.values, rows, layout.first, heads, cells, source)


def _fits_better(by_label: LabelledMatrix, score: int, layout: MatrixLayout) -> bool:
    """Whether more rows find their column by label than agree with the column in their own position."""
    if layout.triangular and score == LABELS_MATCH:
        return False
    rows, columns = layout.row_labels or [], (layout.column_labels or [])[layout.first :]
    in_place = sum(a.casefold() == b.casefold() for a, b in zip(rows, columns, strict=False))
    # Without labels on both sides, a symmetric matrix may only seem to have them.
    unlabelled = score >= 2 and not (rows and columns) and all(map(is_number, by_label.labels))
    extra = set(rows) & set(by_label.spare_rows) and not by_label.unexplained
    return not unlabelled and (score == 0 or bool(extra) or by_label.agreeing > in_place)


def _read_by_label(matrix: LabelledMatrix, grid: Grid, source: Source) -> Draft:
    report, n, spare = source.report, len(matrix.labels), matrix.spare_columns
    report.note("The matrix's rows were matched to its columns by their labels.")
    report.repair("Lines skipped round the matrix", len(grid) - n - 1)
    report.repair(f"Columns beside the matrix, such as {quoted(next(iter(spare), ''))}", len(spare))
    report.repair("Columns matched by position to a row with another label", n - matrix.agreeing)
    if matrix.unexplained:
        report.warn(
            f"{quoted_list(matrix.unexplained)} had a row or a column, but not both, and went unused."
        )
    if weights := first_named(matrix.spare_rows, WEIGHTS):
        report.warn(f"The row {quoted(weights)} was skipped. As a column, it would give the vertex weights.")
    vertex_of = np.full(max(grid.width, len(matrix.header)), -1)
    vertex_of[matrix.columns] = np.arange(n)
    rows, columns, cells = matrix.body.flat()
    inside = vertex_of[columns] >= 0
    ids = unique_labels(matrix.labels, range(1, n + 1), report)
    draft = cells_draft(
        ids, matrix.body, rows[inside], 0, vertex_of[columns[inside]], cells.filter(inside), source
    )
    draft.vertices = matrix.body.attribute_table(spare)
    return draft


def cells_draft(
    ids: range | list[str],
    values: Grid,
    rows: Indices,
    first: int,
    heads: Indices,
    cells: pa.Array,
    source: Source,
) -> Draft:
    """The draft in which each cell joins the vertex `first` + its row to its head."""
    given = np.flatnonzero(~matching(cells, r"^0?(\.0*(e\+0+)?)?$"))  # Most gaps, found quickly.
    zeros = bool(matching(cells.filter(rows + first != heads), r"^0(\.0*)?$").any())
    rows, heads = rows[given], heads[given]
    entries = AttributeTable(
        len(rows),
        lambda i: f"{values.location(rows[i])}, column {ids[heads[i]]}",
        {"value": cells.take(given)},
        decimal=values.decimal,
    )
    ends = (rows + first).astype(np.int32), heads.astype(np.int32)
    tails, heads_kept, edges = matrix_entries(*ends, entries, source, zeros)
    return Draft(ids, tails, heads_kept, edges, bare_vertices(ids), declared=len(ids), mirrored=True)


def _report_layout(layout: MatrixLayout, score: int, grid: Grid, source: Source) -> None:
    report = source.report
    used = len(layout.values) + (layout.column_labels is not None)
    report.repair("Lines skipped round the matrix", len(grid) - used)
    rows, columns = layout.row_labels, layout.column_labels
    labels = rows or columns
    if labels and all(map(is_number, labels)) and not is_numbering(labels):
        report.note(f"The numbers {quoted_list(labels)} were read as labels, not as lengths.")
    if layout.triangular and not labels:
        diagonal = "with" if layout.values.width == layout.n else "without"
        report.note(f"The rows were read as a triangle {diagonal} its diagonal, for {layout.n:,} vertices.")
    if (
        score < 2
        and rows
        and columns
        and set(rows).isdisjoint(columns)
        and not is_default_heading(columns[0])
    ):
        report.doubt(
            f"The rows and the columns have no label in common, and the diagonal is not empty, but the row "
            f"{quoted(rows[0])} and the column {quoted(columns[0])} were read as one vertex, and so on.",
            AS_BIPARTITE,
        )
    elif score < 2 and not (rows and columns) and not is_symmetric(layout) and source.options.format == AUTO:
        report.doubt(
            "The table was read as a matrix because it is square, but it is not symmetric and its diagonal "
            "is not empty.",
            AS_EDGES,
        )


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
    rows: Ints, columns: Ints, entries: AttributeTable, source: Source, zeros: bool = False
) -> tuple[Ints, Ints, AttributeTable]:
    """Return the rows, columns and values of the entries that are edges: off the diagonal, and not a gap.

    `zeros` says whether entries of 0 off the diagonal have been left out already.
    """
    source.report.note("In this matrix, 0, a blank or infinity means no edge, and the diagonal is ignored.")
    if not entries.columns:
        raise InputError("The matrix has no values.")
    cells = entries.cells(list(entries.columns)[-1]).tolist()
    gaps = {cell for cell in set(cells) if means_no_edge(str(cell))}
    if any(is_minus_one(str(cell)) for cell in gaps):
        if zeros or any(is_number(cell) and not str(cell).strip("0.,e+") for cell in gaps):
            source.report.warn("Both 0 and -1 were read as no edge, though they may mean different things.")
        else:
            source.report.note("-1 was read as no edge.")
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
