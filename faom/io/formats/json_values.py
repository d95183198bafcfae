"""What the readers of JSON share: values as labels, and lists of rows as tables."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from faom.io.formats.edge_list import read_edge_list
from faom.io.formats.matrix import is_matrix, read_matrix
from faom.io.source import Source
from faom.io.tables.grid import Grid
from faom.limits import MAX_CELLS, check_limit
from faom.normalize.columns import AUTO, NAMES, first_named
from faom.normalize.draft import Draft
from faom.normalize.values import as_text

IDS = ("id", "key", "nodeid")

Record = dict[str, Any]


def first_value(holder: Record, *names: str) -> Any:
    """Return the value under the first of these keys that is present, in any spelling, or None."""
    return holder.get(first_named(holder, names) or "")


def label(value: Any) -> str:
    if isinstance(value, dict):  # D3 replaces a link's ends by the nodes themselves.
        return label(first_value(value, *IDS, *NAMES, "index"))
    if isinstance(value, list):  # NetworkX writes a tuple as a list.
        return str(tuple(value))
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return as_text(value)


def is_plain(value: Any) -> bool:
    return not isinstance(value, dict | list)


def read_rows(rows: Sequence[Sequence[Any]], source: Source, headed: bool = False) -> Draft:
    """Read rows as a matrix or an edge list. `headed` says that the first is known to be a header."""
    cells = [list(map(label, row)) for row in source.with_progress(rows)]
    source.grid = replace(Grid.from_rows(cells, range(1, len(rows) + 1), [False] * len(rows)), unit="row")
    if is_matrix(source):
        return read_matrix(source)
    if headed and source.options.header == AUTO and any(cells[0]):
        source.options = replace(source.options, header=1)
    return read_edge_list(source)


def read_records(records: Sequence[Record], source: Source) -> Draft:
    """Read objects as the rows of a table."""
    keys = list(dict.fromkeys(key for record in records for key in record))
    check_limit(len(keys) * len(records), MAX_CELLS, "cells")
    return read_rows([keys, *([record.get(key) for key in keys] for record in records)], source, headed=True)
