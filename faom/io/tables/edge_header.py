"""Finding an edge list's header."""

from collections import Counter
from itertools import filterfalse
from string import ascii_lowercase

import numpy as np

from faom.io.tables.ends import named_ends
from faom.io.tables.grid import TOP_ROWS, Grid, non_blank
from faom.io.tables.headers import (
    any_occurs_in,
    count_title_rows,
    has_row_numbers,
    header_cells,
    is_numbering,
)
from faom.normalize.columns import LENGTHS, first_named, is_default_heading
from faom.normalize.length_words import quantity_of
from faom.normalize.profiles import SAMPLE_ROWS, Profile, kind_of
from faom.normalize.values import NOT_AVAILABLE, is_number


def guess_header(grid: Grid, quoted_top: bool) -> int | None:
    """Return the index of the header row, or None.

    It is a row that names the ends, or else a first row unlike the rest, or else a comment such as SNAP's.
    `quoted_top` says whether the text starts with a quote, as R's tables do.
    """
    rows, plain = grid.uncommented, np.flatnonzero(~grid.comment_like)[:TOP_ROWS].tolist()
    if (named := next((i for i in range(len(plain)) if _names_ends(rows, i)), None)) is not None:
        return plain[named]
    if plain and _heads_named_rows(rows, quoted_top):
        return plain[0]
    if (below_groups := _header_below_groups(rows)) is not None:
        return plain[below_groups]
    title = count_title_rows(rows)
    if plain and _is_header(rows.skip_rows(title)):
        return plain[title]
    for row in reversed(range(plain[0] if plain else len(grid))[-TOP_ROWS:]):
        cells = header_cells(grid, row)
        if named_ends(cells) and (not plain or len(cells) == rows.widths[:TOP_ROWS].max()):
            return row
    return None


def _names_ends(rows: Grid, row: int) -> bool:
    """Whether a row is a header such as "from, to", and not a title or an edge that has those words."""
    cells, below = header_cells(rows, row), rows.skip_rows(row + 1)
    if (pair := named_ends(cells, certain=True)) is None:
        return False
    if (
        rows.space_delimited and len(below) and len(cells) > below.width
    ):  # A title, or names of several words.
        return first_named(cells, LENGTHS) is not None and (pair == (0, 1) or below.width > 3)
    if first_named(cells, LENGTHS) or (row == 0 and not any(map(is_number, cells))):
        return True
    return not any_occurs_in([cells[end] for end in pair], rows.select(np.arange(len(rows)) != row))


def _header_below_groups(rows: Grid) -> int | None:
    """The index of a row that names the ends, below a row with gaps that names groups of columns."""
    top = rows.rows(4)
    for i in range(1, len(top) - 1):
        pair = named_ends(top[i]) if "" in top[i - 1] else None
        if pair and not any(is_number(cell) for row in top[: i + 1] for cell in row):
            return None if any_occurs_in([top[i][end] for end in pair], rows.skip_rows(i + 1)) else i
    return None


def _heads_named_rows(rows: Grid, quoted_top: bool) -> bool:
    """Whether the first row is a header with no cell or a blank one for the row names, as in R and pandas."""
    top, below = rows.row(0), rows.skip_rows(1)
    names = Profile(below.select(slice(SAMPLE_ROWS)).column(0).to_pylist())
    if len(top) > 2 and not top[0] and all(top[1:]) and len(top) == rows.width:
        words = not any(map(is_number, top)) and not any_occurs_in(top[1:], below.select(slice(SAMPLE_ROWS)))
        return names.unique and (is_numbering(top[1:]) or words)
    if len(top) < 2 or not len(below) or (below.widths != len(top) + 1).any() or any(map(is_number, top)):
        return False
    headings = quoted_top or all(map(is_default_heading, top)) or named_ends(top) or quantity_of(top[-1])
    return bool(headings) and names.unique and (quoted_top or is_default_heading(names.cells[0]))


def _is_header(rows: Grid) -> bool:
    """Whether the first row names columns, though not by the usual names for an edge's ends."""
    top, below = rows.row(0), rows.skip_rows(1)
    if len(top) > 2 and not top[0] and len(below) and has_row_numbers(below):  # pandas' index has no heading.
        return True
    names, sample = non_blank(top), below.select(slice(SAMPLE_ROWS))
    if len(names) < 2:
        return False
    columns = [Profile(sample.column(i).to_pylist()) for i in range(min(len(top), TOP_ROWS))]
    if names[0] == "Unnamed: 0":
        return True
    if is_numbering(names):  # pandas numbers the columns of a frame that has no names for them.
        return sum(column.share("text") == 1 for column in columns) > 1
    if any(map(is_number, names[:2])) or "fraction" in map(kind_of, names):
        return False
    if first_named(names[2:], LENGTHS):
        return True
    over_values = [
        cell
        for cell, column in zip(top, columns, strict=False)
        if kind_of(cell) == "text"
        and cell.lower() not in NOT_AVAILABLE
        and column.share("whole", "fraction", "date") >= 0.8
    ]
    words = not any(map(is_number, names))
    lettered = len(names) > 2 and "".join(names).lower() == ascii_lowercase[: len(names)]
    if len(sample) > 1 and (lettered or (words and any(map(_is_heading, over_values)))):
        return True
    cells = Counter(cell for column in columns for cell in column.cells if cell)
    # A first row whose cells never recur, above rows whose cells do, is no part of their graph.
    apart = words and cells.keys().isdisjoint(names) and any(count > 1 for count in cells.values())
    likely = bool(len(sample) and (over_values or apart or named_ends(top)))
    return (
        likely
        and cells.keys().isdisjoint(filterfalse(is_number, names))
        and not any_occurs_in(names[:2], below)
    )


def _is_heading(cell: str) -> bool:
    return is_default_heading(cell) or (quantity_of(cell) is not None and not cell[0].isdigit())
