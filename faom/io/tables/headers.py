"""Telling a table's title, comments, header and footer from its body."""

import re
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pyarrow.compute as pc

from faom.io.tables.evidence import Column, Fit
from faom.io.tables.grid import TOP_ROWS, Grid, matching, non_blank
from faom.normalize.columns import AUTO, UNITS
from faom.normalize.profiles import SAMPLE_ROWS
from faom.normalize.report import ReadError, Report, quoted
from faom.normalize.values import is_number

_TOTAL = re.compile(r"(grand |sub)?(totals?|sum)\b", re.I)
_REMARK = re.compile(r"totals?\b|\(?\d+ rows?\b|\S+ \S+ \S|\w+: ", re.I)


class HeaderAndBody(NamedTuple):
    """A table's column headings, or None if it has none, and its rows of data."""

    header: list[str] | None
    body: Grid

    def columns(self, *, blank: bool = False) -> dict[str, int]:
        """Map a unique name to the index of each column with data. `blank` adds empty, named columns."""
        header, named = self.header or [], {}
        headed = [i for i, name in enumerate(header) if name] if blank or not len(self.body) else []
        for column in sorted({*self.body.used_columns(), *headed}):
            name = " ".join(header[column].split()) if column < len(header) else ""
            name = name or f"column {column + 1}"
            named[f"{name} ({column + 1})" if name in named else name] = column
        return named


def is_units_or_underline(row: list[str]) -> bool:
    """Whether a row holds only units and dashes, where a table's first cell would be a label."""
    dashes = [re.fullmatch(r"[-=+:–]*", cell) is not None for cell in row]
    units = [re.fullmatch(rf"{UNITS}|[(\[]\D*[)\]]", cell.lower()) is not None for cell in row]
    return any(dashes[:2]) and all(map(bool.__or__, dashes, units))


def any_occurs_in(cells: list[str], grid: Grid) -> bool:
    """Whether any of these texts is a cell of the grid."""
    cells_in_grid = grid.flat()[2]
    return any(pc.index(cells_in_grid, cell).as_py() >= 0 for cell in cells)


def count_title_rows(grid: Grid) -> int:
    """Return the number of title rows at the top: text that is narrower than the table or unlike its rows."""
    rows = [non_blank(row) for row in grid.rows(2 * TOP_ROWS)]
    usual = Counter(map(len, reversed(rows))).most_common(1)[0][0] if rows else 0
    for count, row in enumerate(rows[:TOP_ROWS]):
        narrow = len(row) < min(usual, 2)
        if count == len(rows) - 1 or (not narrow and (len(row) == usual or is_number(row[0]))):
            return count
        ends = row[:1] if len(row) > usual + 1 and is_number(row[1]) else row[:2]  # As in "Node 1 Node 2".
        if not narrow and (
            any_occurs_in(ends, grid.skip_rows(count + 1)) or (not grid.space_delimited and len(row) > 2)
        ):
            return count
    return 0


def split_header(
    grid: Grid, wanted: int | str | None, guess: Callable[[Grid], int | None], report: Report
) -> HeaderAndBody:
    """Return the header and the body, without titles, comments, repeated headers and footers.

    `wanted` is the header's line number, None for no header, or "auto" to take the row that `guess` returns.
    """
    lines = grid.lines[:TOP_ROWS].tolist()
    if wanted == AUTO:
        row = guess(grid)
    elif wanted is None:
        row = None
    elif wanted in grid.lines:
        row = int(np.flatnonzero(grid.lines == wanted)[0])
    else:
        report.guess("header", None, [None, *lines])
        raise ReadError(
            f"The header cannot be {grid.unit} {wanted}, which is blank or past the end.", "header"
        )
    report.guess("header", None if row is None else int(grid.lines[row]), [None, *lines])
    header = None if row is None else header_cells(grid, row)
    above = grid.select(slice(row or 0)).uncommented
    body = _without_comments(grid.skip_rows(0 if row is None else row + 1), header, report)
    titles = count_title_rows(body) if header is None else 0
    if len(above) or titles:
        first = (above if len(above) else body).row(0)
        report.repair(
            f"Lines skipped above the table (the first is {quoted(' '.join(non_blank(first)))})",
            len(above) + titles,
        )
    body = _without_further_headers(body.skip_rows(titles), header, report)
    return HeaderAndBody(header, _without_footer(body, report))


def header_cells(grid: Grid, row: int) -> list[str]:
    """A row as column names: without a comment mark, and with a unit kept by its name."""
    cells = grid.row(row)
    if grid.comment_like[row] and (cells[0] != "#" or grid.space_delimited):
        first = cells[0].lstrip("#%/ ")
        cells = [first, *cells[1:]] if first else cells[1:]
    names: list[str] = []
    for cell in cells:
        if grid.space_delimited and names and re.fullmatch(r"[(\[][^,]*[)\]]", cell):
            names[-1] += f" {cell}"
        else:
            names.append(cell)
    return names


def _without_comments(body: Grid, header: list[str] | None, report: Report) -> Grid:
    """Drop the comment rows, but keep those whose # or % starts a label, as in a network of hashtags."""
    if not body.comment_like.any():
        return body
    comment_like = body.select(body.comment_like)
    tagged = matching(comment_like.column(0), r"^[#%][^\s#%]") & (comment_like.widths > 1)
    others = body.uncommented
    tags_elsewhere = matching(body.select(slice(10_000)).column(1), r"^[#%][^\s#%]").any()
    if not tags_elsewhere:
        tagged &= header is not None and not body.space_delimited
        tagged &= comment_like.widths >= others.widths.min(initial=len(header or ()))
        # Without its mark, the first cell of a row that was commented out names a vertex.
        tagged &= ~np.asarray(
            pc.is_in(pc.utf8_slice_codeunits(comment_like.column(0), 1), others.column(0, 1))
        )
    _report_edges_in_comments(comment_like.select(~tagged), others, report)
    keep = ~body.comment_like
    keep[body.comment_like] = tagged
    report.repair(
        "Comment lines skipped among the rows", int((~keep[keep.argmax() :]).sum()) if keep.any() else 0
    )
    return body.select(keep)


def _report_edges_in_comments(comments: Grid, rows: Grid, report: Report) -> None:
    """Warn of comments that could be edges from a vertex whose name starts with the comment's mark."""
    marked = matching(comments.column(0), r"^(#|%|//)[^\s#%/]") & np.isin(comments.widths, rows.widths[:100])
    if not marked.any() or not len(rows):
        return
    suspects, vertices = comments.select(marked), rows.column(0, 1)
    unmarked = pc.utf8_ltrim(suspects.column(0), "#%/")
    likely = np.asarray(pc.is_in(suspects.column(1), vertices)) & ~np.asarray(pc.is_in(unmarked, vertices))
    if likely.any():
        row = int(likely.argmax())
        report.doubt(
            f"Rows that look like edges were taken for comments: {likely.sum():,}, the first at "
            f"{suspects.location(row)}. If {quoted(suspects.row(row)[0])} is a vertex, put quotes round it."
        )


def _without_further_headers(body: Grid, header: list[str] | None, report: Report) -> Grid:
    """Drop the copies of the header that joining files leaves, and a line of units or dashes under it."""
    if not header or len(header) < 2:
        return body
    if len(body) and is_units_or_underline(body.row(0)):
        report.note(f"{body.location(0).capitalize()} was skipped as the header's units or underline.")
        body = body.skip_rows(1)
    repeats = np.ones(len(body), bool)
    for column, name in enumerate(header[:3]):
        repeats &= np.asarray(pc.equal(body.column(column), name))
        if not repeats.any():
            return body
    report.repair("Repeated header lines skipped", int(repeats.sum()))
    return body.select(~repeats)


def _without_footer(body: Grid, report: Report) -> Grid:
    end = len(body)
    usual = len(non_blank(body.row(0))) if end else 0
    while end > max(1, len(body) - 5):
        cells = non_blank(body.row(end - 1))
        total = "" in body.row(end - 1)[:2] and all(map(is_number, cells[1:])) and _TOTAL.match(cells[0])
        if not (total or (len(cells) == 1 < usual and _REMARK.match(cells[0]))):
            break
        end -= 1
    if end < len(body):
        report.repair(
            f"Lines skipped below the table (the first starts {quoted(non_blank(body.row(end))[0])})",
            len(body) - end,
        )
    return body.select(slice(end))


def whole_table(grid: Grid) -> HeaderAndBody:
    """The table under the first row that is neither a comment nor a title, with every row kept."""
    rows = grid.uncommented
    top = int((rows.widths > 1).argmax()) if len(rows) else 0
    return HeaderAndBody(rows.row(top) if len(rows) else [], rows.skip_rows(top + 1))


def is_numbering(cells: list[str]) -> bool:
    """Whether the cells run 0, 1, 2 … or 1, 2, 3 …"""
    return any(cells == [str(first + i) for i in range(len(cells))] for first in (0, 1))


def has_row_numbers(body: Grid) -> bool:
    return is_numbering(body.select(slice(1000)).column(0).to_pylist())


def with_row_names(table: HeaderAndBody, text: str, lists_edges: bool) -> HeaderAndBody:
    """Add a blank heading over a first column of row names, which R and pandas leave without one."""
    header, body = table
    if not header or not len(body) or (body.widths != len(header) + 1).any():
        return table
    sample = body.select(slice(SAMPLE_ROWS))
    names, second, third = (Column("", sample.column(i).to_pylist()) for i in range(3))
    as_end, beside = Fit(names, second), Fit(second, third)
    if as_end.by_name or len(names.counts) < len(sample):
        return table
    in_quotes = re.search(r'\n"', text) is not None
    numbered = names.rising and len(header) > 2 and body.decimal is None  # No comma can have split a number.
    before_ends = lists_edges and beside.shared > 0.2 and beside.score > as_end.score + 1
    return HeaderAndBody(["", *header], body) if in_quotes or numbered or before_ends else table


def check_extra_cells(table: HeaderAndBody) -> None:
    """Refuse a line with more cells than the header. A sheet may have them, as remarks beside the table."""
    header, body = table
    if header is not None and body.unit == "line" and body.width > len(header):
        row = int((body.widths > len(header)).argmax())
        raise ReadError(
            f"Line {body.lines[row]} has {body.widths[row]} cells, but the header has {len(header)}. "
            "Put quotes round any value that holds the delimiter.",
            "delimiter",
        )
