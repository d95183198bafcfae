"""Parse the cells of one column of a submitted table, which share a decimal mark and a precision."""

import re
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeVar

from faom.checks import cells
from faom.checks.cells import BadCell, RoundedNumber, VertexLookup, is_blank
from faom.checks.columns import ALL_COLUMNS
from faom.errors import InputError
from faom.graph import Graph

T = TypeVar("T")
Texts = Mapping[int, str]  # one column's cells, by vertex


class ColumnReader:
    """Parses one column of one iteration. Afterwards, `gaps` lists the vertices that lack a value."""

    def __init__(
        self, graph: Graph, names: VertexLookup, place: str, scale: float, shortcuts: Mapping[int, Any]
    ) -> None:
        self.graph, self.names, self.place, self.scale, self.shortcuts = graph, names, place, scale, shortcuts
        self.gaps: list[int] = []

    def read(self, column: str, texts: Texts) -> Mapping[int, Any]:
        values = self._values(column, texts)
        self.gaps = [v for v in texts if v not in values]
        if column == "order":
            return {} if self.gaps else self._order(values)
        return values

    def _values(self, column: str, texts: Texts) -> Mapping[int, Any]:
        filled = {v: text for v, text in texts.items() if not is_blank(text)}
        match ALL_COLUMNS[column].kind:
            case "flag":
                flags = self._parse_each(filled, cells.flag)
                only_members_marked = flags and all(flags.values())
                return dict.fromkeys(texts, False) | flags if only_members_marked else flags
            case "edges":
                return self._parse_each(texts, self.names.edges)
            case "vertex":
                found = self._parse_each(texts, self.names.vertex_or_none)
                if column != "parent":
                    return {v: u for v, u in found.items() if u >= 0}
                unfilled = len(found) > 1 and not filled
                return {} if unfilled else {v: -1 if u == v else u for v, u in found.items()}
            case "numbers":
                return self._effects(texts)
        return {v: row[0] for v, row in self._parse_number_lists({v: [filled[v]] for v in filled}).items()}

    def _effects(self, texts: Texts) -> dict[int, list[RoundedNumber]]:
        commas = any(self._separates_by_commas(v, text) for v, text in texts.items())
        lists = {v: cells.number_list(text, commas) for v, text in texts.items()}
        complete = {
            v: row
            for v, row in lists.items()
            if not any(map(is_blank, row)) and (row or not self.shortcuts.get(v))
        }
        for v in complete.keys() & self.shortcuts.keys():
            if len(complete[v]) != len(self.shortcuts[v]):
                raise self._refusal(v, "it does not have one effect for each of its shortcuts")
        return self._parse_number_lists(complete)

    def _separates_by_commas(self, v: int, text: str) -> bool:
        """Whether a cell shows that this column's commas are not decimal marks."""
        too_few = len(cells.number_list(text, False)) < len(self.shortcuts.get(v, ()))
        return too_few or bool(re.search(r"[.\[(]|,\s|,\d+,", text))

    def _refusal(self, v: int, fault: object) -> InputError:
        return InputError(f"{self.place}, vertex {self.graph.names[v]!r}: {fault}.")

    def _parse_each(self, texts: Mapping[int, Any], parse: Callable[[Any], T]) -> dict[int, T]:
        values = {}
        for v, text in texts.items():
            try:
                values[v] = parse(text)
            except BadCell as fault:
                raise self._refusal(v, fault) from None
        return values

    def _parse_number_lists(self, texts: Mapping[int, list[str]]) -> dict[int, list[RoundedNumber]]:
        mark = cells.decimal_mark([text for row in texts.values() for text in row], self.scale)
        rows = self._parse_each(texts, lambda row: list(map(partial(cells.decimal, mark=mark), row)))
        numbers = iter(cells.rounded([value for row in rows.values() for value in row]))
        return {v: [next(numbers) for _ in row] for v, row in rows.items()}

    def _order(self, numbers: Mapping[int, RoundedNumber]) -> dict[int, int]:
        if len({number.value for number in numbers.values()}) < self.graph.n:
            raise InputError(
                f"{self.place} needs a different number for each of the {self.graph.n:,} vertices."
            )
        return {v: place for place, v in enumerate(sorted(numbers, key=lambda v: numbers[v].value))}
