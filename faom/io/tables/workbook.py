"""Excel workbooks."""

import io
import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from itertools import islice, zip_longest
from typing import Any

from faom.errors import InputError
from faom.io.archives import EDGE_NAME, VERTEX_NAME, Archive
from faom.io.escapes import unescape_formulas
from faom.io.tables.ends import named_ends
from faom.io.tables.grid import TOP_ROWS, Grid
from faom.io.xml_elements import check_xml
from faom.limits import MAX_SHEET_CELLS, MAX_SHEET_ROWS, check_limit, check_unpacked
from faom.normalize.columns import AUTO, WEIGHTS, first_named
from faom.normalize.report import ReadError, Report, quoted, quoted_list
from faom.normalize.values import is_number
from faom.parallel import Progress
from faom.text import counted

# A formula whose saved value is empty text has the type "str".
_UNSAVED_FORMULA = re.compile(rb'<c (?![^>]*t="str")[^>]*+><f\b[^>]*+>(?:[^<]*+</f>)?(?:<v ?/>|<v></v>)?</c>')


@contextmanager
def _damage_refused() -> Iterator[None]:
    try:
        yield
    except Exception:  # openpyxl has no error class of its own for a damaged part.
        raise InputError("The file is a damaged workbook, or an Office file of another kind.") from None


def _text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e16:
        return str(int(cell))
    return "" if cell is None else str(cell)


def _repeats_names_across_columns(rows: list[list[str]]) -> bool:
    """Whether several cells recur in another column, as the vertices of edges and of a matrix do."""
    columns = Counter(cell for column in zip_longest(*rows) for cell in set(column) if cell)
    return sum(count > 1 for count in columns.values()) > max(1, len(rows) // 10)


def _checked_copy(data: bytes, check_cancelled: Callable[[], None]) -> io.BytesIO:
    """The workbook without compression, so that openpyxl meets only parts that are within the limits."""
    archive, copy = Archive(data, len(data), check_cancelled), io.BytesIO()
    check_unpacked(sum(archive.sizes.values()), len(data))
    with zipfile.ZipFile(copy, "w") as folder:
        for name in filter(None, archive.sizes):
            part = archive.read(name)
            check_xml(part, check_cancelled)
            folder.writestr(name, part)
    return copy


class Workbook:
    """An .xlsx file, checked against the limits. `used_sheets` are the titles of its sheets with content."""

    def __init__(self, data: bytes, progress: Progress) -> None:
        warnings.filterwarnings("ignore", module="openpyxl")  # They are about styles and extensions.
        self.progress = progress
        self.copy = _checked_copy(data, lambda: progress(0))
        self.has_unsaved_formulas = _UNSAVED_FORMULA.search(self.copy.getbuffer()) is not None
        with _damage_refused():
            book = self._book(data_only=True)
            self.sheets: dict[str, Any] = {sheet.title: sheet for sheet in book.worksheets}
            self.heights = {title: sheet.max_row or MAX_SHEET_ROWS for title, sheet in self.sheets.items()}
            for sheet in self.sheets.values():
                sheet.reset_dimensions()  # Some tools write wrong ones.
            self.first_rows = {
                title: [list(map(_text, row)) for row in islice(sheet.values, TOP_ROWS)]
                for title, sheet in self.sheets.items()
            }
        self.used_sheets = [title for title, top in self.first_rows.items() if any(map(any, top))] or list(
            self.sheets
        )
        if not self.used_sheets:
            raise InputError("The workbook has no sheets.")

    @cached_property
    def edge_sheet(self) -> str:
        """The sheet most likely to hold the edges: by its headings, its title and then its first rows."""

        def score(title: str) -> tuple[bool, ...]:
            rows = self.first_rows[title]
            return (
                self.sheets[title].sheet_state == "visible",
                self._names_ends(title),
                EDGE_NAME.search(title) is not None,
                not VERTEX_NAME.search(title),
                _repeats_names_across_columns(rows),
                sum(sum(map(bool, row)) > 1 for row in rows) > 1,
            )

        return max(self.used_sheets, key=score)

    @cached_property
    def vertex_sheet(self) -> str:
        """The sheet most likely to list the vertices: by its title, or else by the edges' cells in it."""
        in_edges = {cell for row in self.first_rows[self.edge_sheet] for cell in row if cell}

        def score(title: str) -> tuple[bool, bool, bool, bool, int]:
            rows = self.first_rows[title]
            return (
                VERTEX_NAME.search(title) is not None,
                not self._names_ends(title),
                any(first_named(row, WEIGHTS) for row in rows),
                title != self.edge_sheet,
                sum(not in_edges.isdisjoint(row) for row in rows),
            )

        return max(self.used_sheets, key=score)

    def _names_ends(self, title: str) -> bool:
        return any(named_ends(row, certain=True) for row in self.first_rows[title])

    def grid(self, wanted: str, for_vertices: bool, report: Report) -> Grid:
        """The cells of the sheet that was asked for, or else of the likeliest."""
        title = self.vertex_sheet if for_vertices else self.edge_sheet
        if len(self.sheets) > 1:
            report.guess("sheet", title, self.sheets)
        if wanted != AUTO:
            title = next((t for t in self.sheets if t.casefold() == str(wanted).casefold()), "")
            if not title:
                raise ReadError(
                    f"There is no sheet {quoted(wanted)}. The sheets are {quoted_list(self.sheets)}.", "sheet"
                )
            report.guess("sheet", title, self.sheets)
        elif len(self.used_sheets) > 1 and not for_vertices:
            report.note(
                f"The edges were read from the sheet {quoted(title)}. The option sheet picks another."
            )
        rows = self._rows(title)
        self._check_formulas(title, rows, report)
        comment_like = [row[0].startswith(("# ", "% ")) and not any(row[1:]) for row in rows.values()]
        grid = Grid.from_rows(list(rows.values()), list(rows), comment_like)
        return replace(grid, cells=unescape_formulas(grid.cells), unit="row")

    def _check_formulas(self, title: str, rows: dict[int, list[str]], report: Report) -> None:
        """Refuse a sheet in which most numbers are formulas without a saved value. Warn of a few."""
        if not self.has_unsaved_formulas:
            return
        with _damage_refused():
            sheet = self._book(data_only=False)[title]
            sheet.reset_dimensions()
            unsaved = [
                cell
                for row in sheet.iter_rows()
                for cell in row
                if cell.data_type == "f" and not any(rows.get(cell.row, [])[cell.column - 1 : cell.column])
            ]
        if not unsaved:
            return
        cause = (
            f"The workbook holds no saved value for {counted(len(unsaved), 'formula')}, the first in cell "
            f"{unsaved[0].coordinate}. Open it in a spreadsheet program and save it again."
        )
        if len(unsaved) > sum(is_number(cell) for row in rows.values() for cell in row) + 1:
            raise InputError(cause)
        report.cause_of_gaps = cause
        report.warn(f"{cause} They were read as blank.")

    def _book(self, data_only: bool) -> Any:
        import openpyxl

        return openpyxl.load_workbook(self.copy, read_only=True, data_only=data_only, keep_links=False)

    def _rows(self, title: str) -> dict[int, list[str]]:
        """The rows that hold anything, by their numbers."""
        values, seen, cells = self.sheets[title].values, 0, 0
        rows: dict[int, list[str]] = {}
        while True:
            with _damage_refused():
                batch = list(islice(values, 500))
            if not batch:
                return rows
            cells += sum(map(len, batch))
            check_limit(cells, MAX_SHEET_CELLS, "cells in a sheet")
            check_limit(seen + len(batch), MAX_SHEET_ROWS, "rows in a sheet")
            rows |= {number: list(map(_text, row)) for number, row in enumerate(batch, seen + 1) if row}
            seen += len(batch)
            self.progress(min(seen / self.heights[title], 1))
