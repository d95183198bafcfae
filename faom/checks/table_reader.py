"""Read another implementation's table of one iteration or of a run. It may have any columns and rows."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from faom.checks import cells, definitions
from faom.checks.cells import BadCell, VertexLookup, is_blank
from faom.checks.column_reader import ColumnReader
from faom.checks.columns import COLUMNS, RUN_COLUMNS, VERTEX_COLUMNS
from faom.checks.submitted_table import WHOLE_ITERATION, SubmittedRun, SubmittedTable
from faom.checks.table_text import TableText, column_named
from faom.errors import InputError
from faom.graph import Graph


def read_submitted_run(graph: Graph, text: TableText, scale: float) -> SubmittedRun:
    """Parse a table, or raise `InputError`. `scale`, about the largest bound, tells 1,234 from 1.234."""
    return _TableReader(graph, text, scale).read()


def _column_positions(headings: list[str]) -> dict[str, int]:
    """Map each known column to its index. Without a vertex heading, the first column holds the vertices."""
    places: dict[str, int] = {}
    for place, heading in enumerate(headings):
        meaning = column_named(heading)
        if meaning in places and meaning != "vertex":
            raise InputError(
                f"The columns {headings[places[meaning]]!r} and {heading!r} both give {meaning}."
            )
        if meaning and (meaning not in places or heading.lower() == "vertex"):
            places[meaning] = place
    found = ", ".join(map(repr, headings[:12]))
    is_a_path = "iteration" in places and len(places) > 1
    if not (is_a_path or places.keys() - {"vertex", "iteration", "current"}):
        raise InputError(
            f"The table has no column to compare. Its first row should name the column vertex and any of "
            f"{', '.join(COLUMNS)}; it has {found}."
        )
    if not places.keys() & VERTEX_COLUMNS.keys():
        return places
    if "vertex" not in places and column_named(headings[0]):
        raise InputError(f"The table needs a column named vertex; it has {found}.")
    return {"vertex": 0, **places}


class _TableReader:
    """`places` maps the name of each column that will be compared to its index."""

    def __init__(self, graph: Graph, text: TableText, scale: float) -> None:
        self.graph, self.text, self.scale, self.names = graph, text, scale, VertexLookup(graph)
        self.places = _column_positions(text.headings)
        self.rows = self._rows_by_iteration()
        self._reinterpret_columns()
        for column in list(self.places):
            if self._is_unused(column):
                del self.places[column]

    def read(self) -> SubmittedRun:
        tables = tuple(self._iteration(number, rows) for number, rows in self.rows.items())
        first = tables[0]
        given = any(first.columns.values()) or first.run_values.keys() - {"current"} or first.gaps
        if len(tables) == 1 and not given:
            raise InputError("The table has no values to compare.")
        used = set(self.places.values())
        return SubmittedRun(tables, tuple(h for i, h in enumerate(self.text.headings) if i not in used))

    def _cells(self, column: str) -> list[str]:
        return self.text.columns[self.places[column]]

    def _row_name(self, row: int) -> str:
        return f"{self.text.unit} {self.text.numbers[row]}"

    def _two_rows(self, first: int, second: int) -> str:
        return f"{self.text.unit}s {self.text.numbers[first]} and {self.text.numbers[second]}"

    def _rows_by_iteration(self) -> dict[int, list[int]]:
        if "iteration" not in self.places or not any(self._cells("iteration")):
            return {1: list(range(len(self.text.numbers)))}
        rows: dict[int, list[int]] = {}
        for row, text in enumerate(self._cells("iteration")):
            if not (digits := re.fullmatch(r"(\d{1,9})([.,]0*)?", text)):
                raise InputError(f"{self._row_name(row)} has the iteration {text!r}, not a whole number.")
            rows.setdefault(int(digits[1]), []).append(row)
        for number, following in pairwise(sorted(rows)):
            if following > number + 1:
                raise InputError(f"The table has iterations {number} and {following}, but not {number + 1}.")
        return dict(sorted(rows.items()))

    def _reinterpret_columns(self) -> None:
        """Rename the columns whose cells show another meaning than their heading's usual one."""
        places = self.places
        if "shortcuts" in places:
            filled = [text for text in self._cells("shortcuts") if not is_blank(text)]
            if filled and all(re.fullmatch(r"\d+(\.0*)?", text) for text in filled):
                places.setdefault("shortcut_count", places.pop("shortcuts"))
        if "cost" in places and "vertex" in places:
            costs = self._cells("cost")
            if any(
                len({costs[r] for r in rows if not is_blank(costs[r])}) > 1 for rows in self.rows.values()
            ):
                places.setdefault("exact_cost", places.pop("cost"))
        one_row_each = all(len(rows) == 1 for rows in self.rows.values())
        if one_row_each and "vertex" in places and not places.keys() & VERTEX_COLUMNS.keys():
            places.setdefault("current", places.pop("vertex"))

    def _is_unused(self, column: str) -> bool:
        """Whether a column is left out. Empty cells can be a value, as in a list of no shortcuts."""
        if column == "exact_cost" and self.graph.n > definitions.MAX_VERTICES:
            return True
        return column not in ("vertex", "shortcuts", "effects") and not any(self._cells(column))

    def _iteration(self, number: int, rows: list[int]) -> SubmittedTable:
        row_of = self._row_of_each_vertex(rows) if "vertex" in self.places else {}
        columns: dict[str, Mapping[int, Any]] = {}
        gaps: dict[str, Sequence[int]] = {}
        empty = set()
        for column in (column for column in VERTEX_COLUMNS if column in self.places):
            texts = {v: self._cells(column)[row] for v, row in row_of.items()}
            if all(text in ("", "[]") or is_blank(text) for text in texts.values()):
                empty.add(column)
            reader = self._reader(column, number, columns.get("shortcuts", {}))
            columns[column] = reader.read(column, texts)
            gaps[column] = reader.gaps
        run_values = {}
        for column in (column for column in RUN_COLUMNS if column in self.places and column != "iteration"):
            if (value := self._run_value(column, rows)) is None:
                gaps[column] = [WHOLE_ITERATION]
            else:
                run_values[column] = value
        gaps = {column: vertices for column, vertices in gaps.items() if vertices}
        return SubmittedTable(number, tuple(row_of), columns, run_values, gaps, frozenset(empty))

    def _reader(self, column: str, number: int, shortcuts: Mapping[int, Any]) -> ColumnReader:
        place = f"Column {self.text.headings[self.places[column]]!r}"
        place += f", iteration {number}" if len(self.rows) > 1 else ""
        return ColumnReader(self.graph, self.names, place, self.scale, shortcuts)

    def _row_of_each_vertex(self, rows: list[int]) -> dict[int, int]:
        """Map each listed vertex to its row. Raise `InputError` for an unknown or repeated vertex."""
        found: dict[int, int] = {}
        for row in rows:
            text = self._cells("vertex")[row]
            v = self.names.find(text)
            if v is None:
                raise InputError(
                    f"{self._row_name(row)} is for {text!r}, but the graph has no such vertex. "
                    f"Its vertices have names such as {next(iter(self.names.exact))!r}."
                )
            if v in found:
                raise InputError(
                    f"{self._two_rows(found[v], row)} are both for {text!r}. "
                    "Give each vertex one row in each iteration, and number them in a column named iteration."
                )
            found[v] = row
        return found

    def _run_value(self, column: str, rows: list[int]) -> Any:
        """The value that any or all of an iteration's rows give, or None."""
        first_rows = {self._cells(column)[row]: row for row in reversed(rows)}
        heading, found = self.text.headings[self.places[column]], []
        for text, row in sorted(first_rows.items(), key=lambda item: item[1]):
            try:
                value = self._parse_run_cell(column, text)
            except BadCell as fault:
                raise InputError(f"{self._row_name(row)}, column {heading!r}: {fault}.") from None
            if value is not None:
                found.append((row, value))
                if value != found[0][1]:
                    raise InputError(
                        f"{self._two_rows(found[0][0], row)} differ in column {heading!r}. "
                        f"An iteration has one {RUN_COLUMNS[column].noun}."
                    )
        return found[0][1] if found else None

    def _parse_run_cell(self, column: str, text: str) -> Any:
        if RUN_COLUMNS[column].kind == "vertex":
            return None if (v := self.names.vertex_or_none(text)) < 0 else v
        if is_blank(text):
            return None
        if column == "decision":
            return cells.decision(text)
        return cells.rounded([cells.decimal(text, cells.decimal_mark([text], self.scale))])[0]
