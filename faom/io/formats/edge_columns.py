"""Finding an edge list's header, and the two columns that hold its vertices."""

import re

import numpy as np

from faom.io.source import Source
from faom.io.tables.ends import named_ends
from faom.io.tables.grid import TOP_ROWS, Grid, non_blank
from faom.io.tables.headers import (
    HeaderAndBody,
    any_occurs_in,
    count_title_rows,
    has_row_numbers,
    header_cells,
)
from faom.normalize.columns import AUTO, LENGTHS, WEIGHTS, canonical_heading, find_column, first_named
from faom.normalize.report import ReadError, quoted, quoted_list
from faom.normalize.values import is_number

_ROW_NAMES = re.compile(r"|(edge|link|row)?(id|index|no|nr)|edge|link|row|unnamed0")
_ARROWS = {"-", "--", "->", "<->", "→", "↔", "–", "=>"}


def guess_header(grid: Grid) -> int | None:
    """Return the index of the header row, or None.

    It is a row that names the ends, or else a first row unlike the rest, or else a comment such as SNAP's.
    """
    rows, plain = grid.uncommented, np.flatnonzero(~grid.comment_like)[:TOP_ROWS].tolist()
    if (named := next((i for i in range(len(plain)) if _names_ends(rows, i)), None)) is not None:
        return plain[named]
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


def _is_header(rows: Grid) -> bool:
    """Whether the first row names columns, though not by the usual names for an edge's ends."""
    top, below = rows.row(0), rows.skip_rows(1)
    if len(top) > 2 and not top[0] and len(below) and has_row_numbers(below):  # pandas' index has no heading.
        return True
    if any(map(is_number, non_blank(top)[:2])) or len(non_blank(top)) < 2:
        return False
    if first_named(non_blank(top)[2:], LENGTHS):
        return True
    sample = below.rows(TOP_ROWS)
    over_numbers = any(
        cell and not is_number(cell) and all(is_number(row[i]) for row in sample if i < len(row) and row[i])
        for i, cell in enumerate(top[:TOP_ROWS])
        if any(i < len(row) and row[i] for row in sample)
    )
    return bool(sample and (over_numbers or named_ends(top))) and not any_occurs_in(non_blank(top)[:2], below)


def _starts_with_edge_ids(source: Source, body: Grid) -> bool:
    """Whether a table without a header has its ends in the second and third columns, as .cedge files do."""
    if body.width < 3 or source.starts_with("%"):
        return False
    if source.suffix == ".cedge":
        return body.width > 3
    seconds, thirds = (set(body.select(slice(1000)).column(column).to_pylist()) for column in (1, 2))
    if len(body) < 2 or not has_row_numbers(body):
        return False
    if not any(all(map(is_number, cells)) for cells in (seconds, thirds)):
        return True
    if body.width != 4 or not all(map(str.isdecimal, seconds | thirds)):
        return False
    return len(seconds & thirds) > len(seconds | thirds) / 5 or (len(thirds) > 300 and "." in body.row(0)[-1])


def _starts_with_a_tag(body: Grid) -> bool:
    """Whether each row is a letter for "arc" or "edge" and then numbers, as in DIMACS without its sizes."""
    rows = body.rows(TOP_ROWS)
    tagged = {row[0].lower() for row in rows} in ({"a"}, {"e"}) and len(rows) > 1
    return tagged and all(len(row) > 2 and (row[1] + row[2]).isdecimal() for row in rows)


def _likely_ends(source: Source, table: HeaderAndBody, columns: dict[str, int]) -> list[str]:
    names, (header, body) = list(columns), table
    if header is None:
        first = body.row(0) + [""] * body.width
        likely = [name for name in names if first[columns[name]] not in _ARROWS]
        likely = likely[1:] if _starts_with_edge_ids(source, body) or _starts_with_a_tag(body) else likely
    elif pair := named_ends(names):
        likely = [names[end] for end in pair]
    else:
        headings = header + [""] * body.width
        likely = [
            name for name in names if not _ROW_NAMES.fullmatch(canonical_heading(headings[columns[name]]))
        ]
        likely = [name for name in likely if canonical_heading(name) not in LENGTHS]
    return (likely if len(likely) > 1 else names)[:2]


def _lacks_an_end(header: list[str], names: list[str]) -> bool:
    """Whether an end's column is empty or absent, so that the next in line would be taken for it."""
    if named_ends(header, certain=True):
        return not named_ends(names, certain=True)
    return len(names) == 2 and canonical_heading(names[1]) in (*LENGTHS, *WEIGHTS)


def choose_ends(source: Source, table: HeaderAndBody, columns: dict[str, int]) -> tuple[str, str]:
    """The names of the columns that hold each edge's two vertices."""
    names, options, report = list(columns), source.options, source.report
    tail, head = guessed = _likely_ends(source, table, columns)
    report.guess("source", tail, names)
    report.guess("target", head, names)
    if options.source != AUTO:
        tail = find_column(names, options.source, "source")
        head = guessed[0] if tail == head else head
    if options.target != AUTO:
        head = find_column(names, options.target, "target")
        tail = guessed[1] if tail == head and options.source == AUTO else tail
    report.guess("source", tail, names)
    report.guess("target", head, names)
    if tail == head:
        raise ReadError(f"The column {quoted(tail)} cannot be both the source and the target.", "target")
    if options.source == options.target == AUTO:
        if table.header and _lacks_an_end(table.header, names):
            raise ReadError(
                f"An edge needs two vertices, but the columns in use are {quoted_list(names)}.", "target"
            )
        if guessed != names[:2] and not named_ends(names, certain=True):
            report.note(f"Edges were read as joining {quoted(tail)} and {quoted(head)}.")
    return tail, head
