"""A table of the lengths between its rows and its columns, such as from clients to sites."""

import numpy as np

from faom.errors import InputError
from faom.io.formats.matrix import cells_draft
from faom.io.source import Source
from faom.io.tables.grid import Grid
from faom.io.tables.headers import count_title_rows
from faom.io.tables.matrix_layouts import TOTAL_OR_REMARK, means_no_edge
from faom.normalize.columns import WEIGHTS, first_named
from faom.normalize.draft import Draft
from faom.normalize.values import is_number
from faom.text import counted


def read_bipartite(source: Source) -> Draft:
    grid = source.grid.uncommented
    grid = grid.skip_rows(0 if grid.space_delimited else min(count_title_rows(grid), _first_wide_row(grid)))
    if len(grid) < 2 or grid.width < 2:
        raise InputError("A table between two sets of vertices needs rows and columns of numbers.")
    header, body, first, sides = _labels(grid)
    weight = first_named(header[first:], WEIGHTS)
    places = [
        i
        for i, name in enumerate(header)
        if i >= first and name and name != weight
        if not TOTAL_OR_REMARK.fullmatch(name)
    ]
    ids = list(dict.fromkeys([*sides, *(header[i] for i in places)]))
    if len(set(sides)) < len(sides) or "" in sides:
        raise InputError("In a table between two sets of vertices, each row needs a name of its own.")
    number = {name: v for v, name in enumerate(ids)}
    vertex_of = np.full(max(grid.width, len(header)), -1)
    vertex_of[places] = [number[header[i]] for i in places]
    rows, columns, cells = body.flat()
    inside = vertex_of[columns] >= 0
    source.report.note(
        f"The table was read as joining {counted(len(sides), 'row')} to {counted(len(places), 'column')}. "
        "Both are vertices, and any of them can be the median."
    )
    draft = cells_draft(ids, body, rows[inside], 0, vertex_of[columns[inside]], cells.filter(inside), source)
    if weight:  # The columns' own vertices demand nothing.
        draft.vertices.columns[weight] = dict(enumerate(body.column(header.index(weight)).to_pylist()))
        draft.vertices.defaults = {weight: 0}
    return draft


def _first_wide_row(grid: Grid) -> int:
    return int((grid.widths == grid.width).argmax()) if len(grid) else 0


def _labels(grid: Grid) -> tuple[list[str], Grid, int, list[str]]:
    """Return the header, the rows below it, the first column of numbers and the rows' names."""
    top, body = grid.row(0), grid.skip_rows(1)
    if all(map(is_number, top)) and len(top) == grid.width:
        return [f"C{i + 1}" for i in range(grid.width)], grid, 0, [f"R{i + 1}" for i in range(len(grid))]
    second = body.column(1)[0].as_py()
    first = 1 if is_number(second) or means_no_edge(second) else 2  # A code may stand before the name.
    body = body.select(np.array([not TOTAL_OR_REMARK.fullmatch(cell) for cell in body.column(0).to_pylist()]))
    header = [""] * (grid.width - len(top)) + top if grid.space_delimited else top
    return header, body, first, body.column(first - 1).to_pylist()
