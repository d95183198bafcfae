"""Read another implementation's table of one iteration. It may have any of the columns and rows."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from faom.checks import cells
from faom.checks.cells import BadCell, RoundedNumber, VertexLookup
from faom.checks.columns import COLUMNS
from faom.errors import InputError
from faom.graph import Graph
from faom.io.reading import read_table

T = TypeVar("T")
Texts = Mapping[int, str]  # one column's cells, by vertex

VERTEX_HEADINGS = ("vertex", "node", "name", "label", "id", "v")


@dataclass(frozen=True)
class SubmittedTable:
    """`table[column]` has a value for each vertex at which the table gives one."""

    columns: Mapping[str, Mapping[int, Any]]
    ignored: tuple[str, ...]

    def __getitem__(self, column: str) -> Mapping[int, Any]:
        return self.columns.get(column, {})

    @property
    def root(self) -> int | None:
        """The vertex that the table's tree grows from, if the table tells."""
        claims = (
            [v for v, parent in self["parent"].items() if parent < 0],
            [v for v, place in self["order"].items() if place == 0],
        )
        return next((roots[0] for roots in claims if len(roots) == 1), None)


def read_submitted_table(graph: Graph, data: bytes, name: str, scale: float) -> SubmittedTable:
    """Parse an uploaded file, or raise `InputError`. `scale`, the largest bound, tells 1,234 from 1.234."""
    frame = read_table(data, name).head(graph.n + 1)  # Any more rows would only repeat a fault.
    headings = [str(heading) for heading in frame.columns]
    texts = [[str(cell).strip() for cell in frame.iloc[:, place]] for place in range(len(headings))]
    places = _column_positions(headings)
    names = VertexLookup(graph)
    vertices = _row_of_each_vertex(names, texts[places.pop("vertex")], frame.index.tolist())
    columns: dict[str, Mapping[int, Any]] = {}
    for column in (column for column in COLUMNS if column in places):
        given = {v: texts[places[column]][row] for v, row in vertices.items()}
        reader = _ColumnReader(graph, names, headings[places[column]], scale, columns.get("shortcuts", {}))
        columns[column] = reader.read(column, given)
    if not any(columns.values()):
        raise InputError("The table has no values to compare.")
    known = {"vertex", *COLUMNS}
    table = SubmittedTable(
        columns, tuple(heading for heading in headings if _column_named(heading) not in known)
    )
    for v in table["shortcuts"].keys() & table["effects"].keys():
        if len(table["shortcuts"][v]) != len(table["effects"][v]):
            raise InputError(f"Vertex {graph.names[v]!r} does not have one effect for each of its shortcuts.")
    return table


def _column_named(heading: str) -> str | None:
    plain = re.sub(r"[\W_]+", "_", re.sub("(?<=[a-z])(?=[A-Z])", "_", heading).lower()).strip("_")
    if plain in VERTEX_HEADINGS:
        return "vertex"
    return next((name for name, column in COLUMNS.items() if plain in (name, *column.aliases)), None)


def _column_positions(headings: list[str]) -> dict[str, int]:
    """Map each known column to its index. Without a vertex heading, the first column holds the vertices."""
    places: dict[str, int] = {}
    for place, heading in enumerate(headings):
        meaning = _column_named(heading)
        if meaning in places and meaning != "vertex":
            raise InputError(
                f"The columns {headings[places[meaning]]!r} and {heading!r} both give {meaning}."
            )
        if meaning and (meaning not in places or heading.lower() == "vertex"):
            places[meaning] = place
    found = ", ".join(map(repr, headings[:12]))
    if not places.keys() & COLUMNS.keys():
        raise InputError(
            f"The table has no column to compare. Its first row should name the column vertex and any of "
            f"{', '.join(COLUMNS)}; it has {found}."
        )
    if "vertex" not in places and _column_named(headings[0]):
        raise InputError(f"The table needs a column named vertex; it has {found}.")
    return {"vertex": 0, **places}


def _row_of_each_vertex(names: VertexLookup, texts: list[str], lines: list[int]) -> dict[int, int]:
    """Map each listed vertex to its row. Raise `InputError` for an unknown or repeated vertex."""
    rows: dict[int, int] = {}
    for row, text in enumerate(texts):
        v = names.find(text)
        if v is None:
            raise InputError(
                f"Line {lines[row]} is for {text!r}, but the graph has no such vertex. "
                f"Its vertices have names such as {next(iter(names.exact))!r}."
            )
        if v in rows:
            raise InputError(
                f"Lines {lines[rows[v]]} and {lines[row]} are both for {text!r}. "
                "Give one iteration, with one row for each vertex."
            )
        rows[v] = row
    return rows


@dataclass(frozen=True)
class _ColumnReader:
    graph: Graph
    names: VertexLookup
    heading: str
    scale: float
    shortcuts: Mapping[int, Any]

    def read(self, column: str, texts: Texts) -> Mapping[int, Any]:
        match COLUMNS[column].kind:
            case "flag":
                return self._parse_each(texts, cells.flag)
            case "edges":
                return self._parse_each(texts, self.names.edges)
            case "vertex" if column == "parent":
                return {
                    v: -1 if u == v else u
                    for v, u in self._parse_each(texts, self.names.vertex_or_none).items()
                }
            case "vertex":
                return {v: u for v, u in self._parse_each(texts, self.names.vertex_or_none).items() if u >= 0}
            case "numbers":
                commas = any(self._separates_by_commas(v, text) for v, text in texts.items())
                return self._parse_number_lists(
                    {v: cells.number_list(text, commas) for v, text in texts.items()}
                )
        filled = {v: [text] for v, text in texts.items() if text.lower() not in cells.BLANKS}
        numbers = {v: row[0] for v, row in self._parse_number_lists(filled).items()}
        return self._order(numbers) if column == "order" else numbers

    def _separates_by_commas(self, v: int, text: str) -> bool:
        """Whether a cell shows that this column's commas are not decimal marks."""
        too_few = len(cells.number_list(text, False)) < len(self.shortcuts.get(v, ()))
        return too_few or bool(re.search(r"[.\[(]|,\s|,\d+,", text))

    def _parse_each(self, texts: Mapping[int, Any], parse: Callable[[Any], T]) -> dict[int, T]:
        values = {}
        for v, text in texts.items():
            try:
                values[v] = parse(text)
            except BadCell as fault:
                raise InputError(
                    f"Column {self.heading!r}, vertex {self.graph.names[v]!r}: {fault}."
                ) from None
        return values

    def _parse_number_lists(self, texts: Mapping[int, list[str]]) -> dict[int, list[RoundedNumber]]:
        mark = cells.decimal_mark([text for row in texts.values() for text in row], self.scale)
        rows = self._parse_each(texts, lambda row: list(map(partial(cells.decimal, mark=mark), row)))
        numbers = iter(cells.rounded([value for row in rows.values() for value in row]))
        return {v: [next(numbers) for _ in row] for v, row in rows.items()}

    def _order(self, numbers: Mapping[int, RoundedNumber]) -> dict[int, int]:
        if len({number.value for number in numbers.values()}) < self.graph.n:
            raise InputError(
                f"Column {self.heading!r} needs a different number for each of the {self.graph.n:,} vertices."
            )
        return {v: place for place, v in enumerate(sorted(numbers, key=lambda v: numbers[v].value))}
