"""What the formats that number their vertices from 1 to n have in common."""

import re
from collections.abc import Callable, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from faom.arrays import Ints
from faom.errors import InputError
from faom.io.tables.grid import Grid, matching
from faom.limits import check_size
from faom.normalize.draft import AttributeTable, Draft, bare_vertices
from faom.normalize.report import Report, quoted


def parse_sizes(cells: Sequence[str]) -> list[int]:
    """Return the cells as whole numbers, or an empty list if any is not one."""
    return [int(cell) for cell in cells] if all(re.fullmatch("[0-9]{1,100}", cell) for cell in cells) else []


def whole_numbers(cells: pa.Array) -> Ints:
    """The cells as whole numbers, with −1 for anything else."""
    try:
        return np.asarray(cells.cast(pa.int32()))
    except pa.ArrowInvalid:
        return np.asarray(pc.if_else(pa.array(matching(cells, r"^\d{1,9}$")), cells, "-1").cast(pa.int32()))


def vertex_numbers(cells: pa.Array, n: int, location: Callable[[int], str], first: int = 1) -> Ints:
    """Convert vertex numbers that start at `first` to indices from 0. Refuse any that is out of range."""
    numbers = whole_numbers(cells)
    wrong = (numbers < first) | (numbers >= first + n)
    if wrong.any():
        row = int(wrong.argmax())
        cell = cells[row].as_py()
        problem = (
            f"{quoted(cell)} is not a vertex from {first} to {first + n - 1:,}"
            if cell
            else "a vertex is missing"
        )
        raise InputError(f"At {location(row)}, {problem}.")
    return numbers - np.int32(first)


def numbered_draft(rows: Grid, n: int, edges: AttributeTable) -> Draft:
    """The draft of rows that start with two vertex numbers. Files that count from 0 are read as they are."""
    check_size(n, len(rows))
    cells = rows.column(0, 1)
    first = 0 if whole_numbers(cells).min(initial=1) == 0 and whole_numbers(cells).max() < n else 1
    ends, ids = (
        vertex_numbers(cells, n, lambda cell: rows.location(cell // 2), first),
        range(first, first + n),
    )
    return Draft(ids, ends[0::2], ends[1::2], edges, bare_vertices(ids), declared=n)


def report_count_mismatch(promised: int, found: int, report: Report) -> None:
    if promised != found:
        report.warn(
            f"The header promises {promised:,} edges, but the file has {found:,}. It may be incomplete."
        )
