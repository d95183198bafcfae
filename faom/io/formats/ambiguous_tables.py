"""Tables that could be read as edges, but probably mean something else."""

import re

from faom.io.source import Source
from faom.io.tables.grid import TOP_ROWS, Grid
from faom.io.tables.headers import HeaderAndBody
from faom.normalize.columns import AUTO
from faom.normalize.report import ReadError, quoted_list
from faom.normalize.values import is_number

_WHOLE_EDGE = re.compile(r"\(?(\w+)[^\w.]+(\w+)[^\w.]+[\d.]+")


def check_ambiguities(source: Source, table: HeaderAndBody, value_columns: int) -> None:
    """Raise `ReadError` for a table that is probably misread, and add a notice for one that may be.

    `value_columns` is the number of columns besides the two ends.
    """
    header, body = table
    if header is not None:
        _check_split_names(header, body)
        return
    if source.options.format == AUTO:
        _check_punctuation(body)
    if value_columns > 1 and source.options.length == AUTO and not source.starts_with("%"):
        _check_ragged_rows(body)
        source.report.repair("Further columns without a header, ignored", value_columns - 1)
    if source.options.header == AUTO and not body.space_delimited and body.row(0) == ["0", "1", "2"]:
        source.report.note(
            f"{body.location(0).capitalize()} was read as an edge. If it numbers the columns, "
            f"as pandas does, set the option header to {body.lines[0]}."
        )


def _check_split_names(header: list[str], body: Grid) -> None:
    """Refuse a space-delimited header with more words than columns, whose names would be misaligned."""
    if body.space_delimited and len(header) > body.width > 3:
        raise ReadError(
            f"The header has {len(header)} words, but the rows have {body.width} cells. "
            "Put quotes round any name that holds a blank, or set the option header to none.",
            "header",
        )


def _check_punctuation(body: Grid) -> None:
    """Refuse rows such as "a: b c" and "a-b 5", whose punctuation would become part of the labels."""
    rows = body.rows(TOP_ROWS)
    if all(row[0].endswith(":") for row in rows):
        raise ReadError(
            "Each row starts with a name and a colon. If a vertex's neighbours follow, set the option "
            "format to adjlist. Otherwise set it to edges.",
            "format",
        )
    edges = [edge for row in rows if len(row) == 2 and (edge := _WHOLE_EDGE.fullmatch(" ".join(row)[:200]))]
    ends_meet = {edge[1] for edge in edges} & {edge[2] for edge in edges}
    cells_meet = {row[0] for row in rows} & {row[-1] for row in rows}
    if len(edges) == len(rows) and ends_meet and not cells_meet:
        raise ReadError(
            f"At {body.location(0)}, the cells {quoted_list(rows[0])} look like two vertices and a length. "
            "Separate all three in the same way. "
            "If the two cells are the vertices, set the option format to edges.",
            "format",
        )


def _check_ragged_rows(body: Grid) -> None:
    """Refuse a table with further numbers on only some rows, as an adjacency list has."""
    widest, fewest = int(body.widths.argmax()), int(body.widths.min())
    if body.width > fewest and is_number(body.row(widest)[-1]):
        raise ReadError(
            f"{body.location(widest).capitalize()} has {body.width} cells, but other rows have {fewest}. "
            "If each row lists a vertex and its neighbours, set the option format to adjlist. "
            "Otherwise set the option length to the column that holds it.",
            "format",
        )
