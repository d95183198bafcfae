"""Excel workbooks."""

import io
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice
from typing import Any

from faom.errors import InputError
from faom.io.archives import EDGE_NAME, VERTEX_NAME, Archive
from faom.io.escapes import unescape_formulas
from faom.io.tables.ends import named_ends
from faom.io.tables.grid import TOP_ROWS, Grid
from faom.io.xml_elements import check_xml
from faom.limits import MAX_SHEET_CELLS, MAX_SHEET_ROWS, check_limit, check_unpacked
from faom.normalize.columns import AUTO
from faom.normalize.report import ReadError, Report, quoted, quoted_list
from faom.parallel import Progress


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
        import openpyxl

        warnings.filterwarnings("ignore", module="openpyxl")  # They are about styles and extensions.
        self.progress = progress
        copy = _checked_copy(data, lambda: progress(0))
        with _damage_refused():
            book = openpyxl.load_workbook(copy, read_only=True, data_only=True, keep_links=False)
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

    @property
    def vertex_sheet(self) -> str | None:
        """The sheet that is named as a vertex table."""
        return next((title for title in self.used_sheets if VERTEX_NAME.search(title)), None)

    def _edge_sheet_score(self, title: str) -> tuple[bool, ...]:
        """Return a sort key that is highest for the sheet most likely to hold the edges."""
        return (
            self.sheets[title].sheet_state == "visible",
            any(named_ends(row, certain=True) for row in self.first_rows[title]),
            EDGE_NAME.search(title) is not None,
            title != self.vertex_sheet,
            sum(sum(map(bool, row)) > 1 for row in self.first_rows[title]) > 1,
        )

    def grid(self, wanted: str, for_vertices: bool, report: Report) -> Grid:
        """The cells of the sheet that was asked for, or else of the likeliest."""
        title = max(self.used_sheets, key=self._edge_sheet_score)
        if for_vertices:
            title = self.vertex_sheet or max(
                self.used_sheets, key=lambda t: (not self._edge_sheet_score(t)[1], self._edge_sheet_score(t))
            )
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
        comment_like = [row[0].startswith(("# ", "% ")) and not any(row[1:]) for row in rows.values()]
        grid = Grid.from_rows(list(rows.values()), list(rows), comment_like)
        return replace(grid, cells=unescape_formulas(grid.cells), unit="row")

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
