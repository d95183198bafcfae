"""A submitted table as cells of text, whether it came as a file or as Python objects.

Both kinds are then parsed by the same code, so they get the same verdict.
"""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from faom.checks.columns import ALL_COLUMNS, VERTEX_COLUMNS, edges_as_text
from faom.errors import InputError
from faom.io.options import DELIMITERS
from faom.io.reading import read_file, read_table

VERTEX_HEADINGS = ("vertex", "node", "name", "label", "id", "v")

Columns = list[tuple[Any, Sequence[Any]]]  # each heading, with its cells


class TableText(NamedTuple):
    headings: list[str]
    columns: list[list[str]]
    unit: str  # "Line" or "Row"
    numbers: Sequence[int]  # of each row, for messages

    @property
    def has_several_iterations(self) -> bool:
        named = zip(map(column_named, self.headings), self.columns, strict=True)
        return any(name == "iteration" and len(set(cells)) > 1 for name, cells in named)


def column_named(heading: object) -> str | None:
    """The name of the column that a heading stands for, or None if it is unknown."""
    plain = re.sub(r"[\W_]+", "_", re.sub("(?<=[a-z])(?=[A-Z])", "_", str(heading)).lower()).strip("_")
    if plain in VERTEX_HEADINGS:
        return "vertex"
    return next((name for name, column in ALL_COLUMNS.items() if plain in (name, *column.aliases)), None)


def file_text(data: bytes, name: str) -> TableText:
    """The cells of a delimited file or a workbook."""
    frame = read_table(data, name)
    if (
        _known_headings(frame) < 2
    ):  # Blank cells and lists within cells can mislead the guess of the delimiter.
        for delimiter in DELIMITERS:
            with suppress(InputError):
                frame = max(frame, read_table(data, name, delimiter), key=_known_headings)
    columns = [[str(cell).strip() for cell in cells.tolist()] for _, cells in frame.items()]
    return TableText(list(map(str, frame.columns)), columns, "Line", frame.index.tolist())


def _known_headings(frame: pd.DataFrame) -> int:
    return sum(column_named(heading) is not None for heading in frame.columns)


def table_text(table: Any) -> TableText:
    """The cells of any table that `faom.compare` takes. Rows in memory are counted from 0."""
    if isinstance(table, str | os.PathLike):
        return file_text(*read_file(table))
    columns = _columns(table)
    if not columns:
        raise InputError("The table is empty.")
    texts = []
    for heading, cells in columns:
        column = ALL_COLUMNS.get(column_named(heading) or "")
        texts.append([_text(cell, column.kind if column else "") for cell in cells])
    return TableText([str(heading) for heading, _ in columns], texts, "Row", range(len(texts[0])))


def _columns(table: Any) -> Columns:
    if isinstance(table, pd.DataFrame):
        return _frame_columns(table)
    if isinstance(table, Mapping):
        return _dict_columns(table)
    if all(hasattr(table, field) for field in ("tree", "partitions", "shortcuts", "shortcut_bound")):
        return _dict_columns(_reference_columns(table))
    if isinstance(table, list | tuple) and all(isinstance(row, Mapping) for row in table):
        headings = dict.fromkeys(heading for row in table for heading in row)
        return [(heading, [row.get(heading) for row in table]) for heading in headings]
    kind = "None" if table is None else type(table).__name__
    raise InputError(
        "The table must be a path, a DataFrame, a dict of columns, a list with a dict for each row, or what "
        f"reference.iteration returns, not {kind}."
    )


def _frame_columns(frame: pd.DataFrame) -> Columns:
    """A frame's columns, with the levels of its index that name a column or must hold the vertices."""
    columns: Columns = [(heading, cells.tolist()) for heading, cells in frame.items()]
    known = [column_named(heading) for heading in frame.columns]
    levels = [str(name) for name in frame.index.names if column_named(name) not in (None, *known)]
    columns += [(name, frame.index.get_level_values(name).tolist()) for name in levels]
    unnamed_first = known[:1] == [None] and isinstance(frame.index, pd.RangeIndex)
    if unnamed_first or not _lacks_vertices([heading for heading, _ in columns]):
        return columns
    return [("vertex", frame.index.tolist()), *columns]


def _lacks_vertices(headings: Iterable[Any]) -> bool:
    known = set(map(column_named, headings))
    return "vertex" not in known and bool(known & VERTEX_COLUMNS.keys())


def _dict_columns(table: Mapping[Any, Any]) -> Columns:
    """The columns of {heading: values}. Values are a dict by vertex, a list, or one value for all rows."""
    table = {
        key: dict(cells.items()) if isinstance(cells, pd.Series) else cells for key, cells in table.items()
    }
    lists = {key: cells for key, cells in table.items() if isinstance(cells, list | range | np.ndarray)}
    rows = list(dict.fromkeys(v for cells in table.values() if isinstance(cells, Mapping) for v in cells))
    named_rows = next((list(cells) for key, cells in lists.items() if column_named(key) == "vertex"), None)
    if named_rows is not None:
        rows = named_rows
    elif lists:  # Without a column of vertices, a place in a list is a vertex.
        rows = list(range(len(next(iter(lists.values())))))
    columns: Columns = [("vertex", rows)] if _lacks_vertices(table) else []
    for heading, cells in table.items():
        if isinstance(cells, Mapping):
            columns.append((heading, [cells.get(v) for v in rows]))
        elif heading not in lists:
            columns.append((heading, [cells] * max(len(rows), 1)))
        elif len(cells) == len(rows):
            columns.append((heading, list(cells)))
        else:
            raise InputError(f"Column {heading!r} has {len(cells):,} values, for {len(rows):,} rows.")
    if len({len(cells) for _, cells in columns}) > 1:
        raise InputError("Each column of the table needs a value for each vertex, in a dict or a list.")
    return columns


def _reference_columns(iteration: Any) -> dict[str, Any]:
    """The columns in an `Iteration` of `reference.py`, or of a user's copy of that file."""
    try:
        tree, anchor, kept = iteration.tree, iteration.partitions.anchor, iteration.shortcuts
        return {
            "distance": tree.distance,
            "order": {v: place for place, v in enumerate(tree.order)},
            "parent": tree.parent,
            "tree_bound": iteration.tree_bound,
            "member": {v: v in iteration.partitions.between for v in tree.order},
            "anchor": anchor,
            "dense_bound": iteration.dense_bound,
            "shortcuts": {v: list(effects) for v, effects in kept.items()},
            "effects": {v: list(effects.values()) for v, effects in kept.items()},
            "shortcut_bound": iteration.shortcut_bound,
            "cost": tree.cost,
        }
    except (AttributeError, TypeError) as error:
        raise InputError(
            f"The iteration is unlike that of reference.py: {error}. Return a dict of columns instead."
        ) from None


def _text(cell: Any, kind: str) -> str:
    if cell is None or cell is pd.NA or (isinstance(cell, float | np.floating) and np.isnan(cell)):
        return "nan" if kind in ("number", "place") else ""
    if kind in ("edges", "numbers") and isinstance(cell, Iterable) and not isinstance(cell, str):
        items = list(cell.values() if kind == "numbers" and isinstance(cell, Mapping) else cell)
        if kind == "numbers":
            return f"[{', '.join(map(str, items))}]"
        if all(isinstance(edge, tuple | list | np.ndarray) and len(edge) == 2 for edge in items):
            return edges_as_text(items)
    return str(cell).strip()
