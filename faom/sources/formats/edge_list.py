"""Edge lists: CSV, TSV, blanks and workbooks, with the habits of SNAP, KONECT and Network Repository."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from faom.errors import InputError
from faom.limits import check_size
from faom.rules.columns import AUTO, LENGTHS, find_column, first_named, stem
from faom.rules.draft import Draft, Table, bare_vertices
from faom.rules.report import Refusal, quoted
from faom.rules.values import is_number
from faom.sources.formats.numbered import sizes
from faom.sources.source import Source
from faom.sources.tables.ends import named_ends
from faom.sources.tables.grid import Grid
from faom.sources.tables.headers import TOP, Headed, filled, header_cells, recurs, split_header, title_rows

_ROW_NAMES = re.compile(r"|(edge|link|row)?(id|index|no|nr)|edge|link|row|unnamed0")
_ARROWS = {"-", "--", "->", "<->", "→", "↔", "–", "=>"}


def read_edge_list(source: Source) -> Draft:
    grid = _without_sizes(source)
    table = split_header(grid, source.options.header, _guess_header, source.report)
    table = _with_row_names(table)
    columns = table.columns()
    if len(columns) < 2:
        if not len(table.body):
            raise InputError("The file holds no edges.")
        raise Refusal(
            f"At {table.body.place(0)}, {quoted(filled(table.body.row(0))[0])} is not an edge. "
            "An edge is two vertices and an optional length, as in 'a,b,2.5'.",
            "delimiter",
        )
    ends = _choose_ends(source, table, columns)
    values = {name: column for name, column in columns.items() if name not in ends}
    later = [name for name in values if values[name] > max(columns[end] for end in ends)]
    edges = table.body.table(values, own=later[0] if later and table.header is None else None)
    _check_widths(source, table, edges)
    cells = table.body.column(*(columns[end] for end in ends))
    if source.starts(r"%\s*bip\b"):
        source.report.note("The graph is bipartite: the first column's ids got an L, and the second's an R.")
        cells = pc.binary_join_element_wise(pa.array(np.tile(["L", "R"], len(table.body))), cells, "")
    draft = draft_from_ends(cells, edges)
    draft.directed = _directed(source, table, columns)
    return draft


def draft_from_ends(cells: pa.Array, edges: Table) -> Draft:
    """Number the vertices by first appearance. The cells are each edge's tail and head in turn."""
    check_size(edges=edges.size)
    encoded = cells.dictionary_encode()
    check_size(vertices=len(encoded.dictionary))
    ids, ends = np.asarray(encoded.dictionary).tolist(), np.asarray(encoded.indices)
    if "" in ids:
        row = int((ends == ids.index("")).argmax()) // 2
        raise InputError(f"At {edges.place(row)}, an edge needs two vertices, but one is missing.")
    return Draft(ids, ends[0::2], ends[1::2], edges, bare_vertices(ids))


def _without_sizes(source: Source) -> Grid:
    """The grid without a line of sizes at its top."""
    grid, rows = source.grid, source.grid.uncommented
    numbers = sizes(rows.row(0)) if len(rows) > 1 and source.options.header == AUTO else []
    below = rows.widths[1:]
    if len(numbers) == 3 and (below == 2).all():
        check_size(vertices=sorted(numbers)[1], edges=max(numbers))
    elif not (
        (len(numbers) == 3 and numbers[0] == numbers[1] and numbers[2] == len(below))
        or (len(numbers) == 2 and numbers[1] == len(below) and (below == 3).all())
    ):
        return grid
    source.report.note(f"{rows.place(0).capitalize()} was read as the graph's sizes, not as an edge.")
    return grid.only(grid.lines != rows.lines[0])


def _guess_header(grid: Grid) -> int | None:
    rows = grid.uncommented
    first = int(grid.marked.argmin()) if len(rows) else len(grid)
    plain = np.flatnonzero(~grid.marked)[:TOP].tolist()
    for row in plain:
        cells = grid.row(row)
        if named_ends(cells, certain=True) and not _is_prose(grid, row):
            return row
        if len(filled(cells)) > 1 and sum(map(is_number, cells)) > 1 and grid.widths[row] == grid.widths[-1]:
            break
    title = title_rows(rows)
    if len(rows) and _is_header(rows.after(title)):
        return plain[title]
    for row in reversed(range(max(first - TOP, 0), first)):
        cells = header_cells(grid, row)
        if named_ends(cells) and (not len(rows) or len(cells) == rows.widths[:TOP].max()):
            return row
    return None


def _is_prose(grid: Grid, row: int) -> bool:
    """Whether "from" and "to" are words of a title such as "Roads from town to town"."""
    return grid.spaced and row + 1 < len(grid) and len(header_cells(grid, row)) > grid.widths[row + 1 :].max()


def _is_header(rows: Grid) -> bool:
    """Whether the first row names columns, though not by the usual names for an edge's ends."""
    top, below = rows.row(0), rows.after(1)
    if top == ["", *map(str, range(len(top) - 1))] and len(top) > 2:  # pandas' default names.
        return _counts_rows(below)
    if any(map(is_number, filled(top)[:2])) or len(filled(top)) < 2:
        return False
    if first_named(filled(top)[2:], LENGTHS):
        return True
    sample = below.rows(TOP)
    over_numbers = any(
        cell and not is_number(cell) and all(is_number(row[i]) for row in sample if i < len(row) and row[i])
        for i, cell in enumerate(top[:TOP])
        if any(i < len(row) and row[i] for row in sample)
    )
    first, second = (re.sub("[12ab]$", "", stem(cell)) for cell in filled(top)[:2])
    twins = first == second and len(first) > 1
    return bool(sample and (over_numbers or twins or named_ends(top))) and not recurs(filled(top)[:2], below)


def _counts_rows(body: Grid) -> bool:
    """Whether the first column runs 0, 1, 2 … or 1, 2, 3 …"""
    cells = body.only(slice(1000)).column(0).to_pylist()
    return any(cells == [str(first + i) for i in range(len(cells))] for first in (0, 1))


def _with_row_names(table: Headed) -> Headed:
    """R leaves the column of row names out of its header."""
    header, body = table
    if (
        header
        and header[0]
        and len(body) > 1
        and (body.widths == len(header) + 1).all()
        and _counts_rows(body)
    ):
        return Headed(["", *header], body)
    return table


def _starts_with_edge_ids(source: Source, body: Grid) -> bool:
    """Whether a table without a header has its ends in the second and third columns, as .cedge files do."""
    if body.width < 3 or source.starts("%"):
        return False
    if source.suffix == ".cedge":
        return body.width > 3
    seconds, thirds = (set(body.only(slice(1000)).column(column).to_pylist()) for column in (1, 2))
    if len(body) < 2 or not _counts_rows(body):
        return False
    if not any(map(is_number, seconds | thirds)):
        return True
    if body.width != 4 or not all(map(str.isdecimal, seconds | thirds)):
        return False
    return len(seconds & thirds) > len(seconds | thirds) / 5 or (len(thirds) > 300 and "." in body.row(0)[-1])


def _choose_ends(source: Source, table: Headed, columns: dict[str, int]) -> tuple[str, str]:
    names, header, options = list(columns), table.header, source.options
    if header is not None:
        likely = [
            name for name in names if not _ROW_NAMES.fullmatch(stem("".join(header[columns[name] :][:1])))
        ]
        likely = [name for name in likely if stem(name) not in LENGTHS]
        if pair := named_ends(names):
            likely = [names[pair[0]], names[pair[1]]]
        elif named_ends(header, certain=True):
            raise InputError(f"At {table.body.place(0)}, an edge needs two vertices, but one is missing.")
    elif _starts_with_edge_ids(source, table.body):
        likely = names[1:]
    else:
        likely = [name for name in names if "".join(table.body.row(0)[columns[name] :][:1]) not in _ARROWS]
    guessed = (likely if len(likely) > 1 else names)[:2]
    source.report.guess("source", guessed[0], names)
    source.report.guess("target", guessed[1], names)
    tail = guessed[0] if options.source == AUTO else find_column(names, options.source, "source")
    head = guessed[1] if options.target == AUTO else find_column(names, options.target, "target")
    if tail == head and options.target == AUTO:
        head = guessed[0]
    elif tail == head and options.source == AUTO:
        tail = guessed[1]
    source.report.guess("source", tail, names)
    source.report.guess("target", head, names)
    if tail == head:
        raise Refusal(f"The column {quoted(tail)} cannot be both the source and the target.", "target")
    if (
        AUTO in (options.source, options.target)
        and not named_ends(names)
        and (header or guessed != names[:2])
    ):
        source.report.note(f"Edges were read as joining {quoted(tail)} and {quoted(head)}.")
    return tail, head


def _check_widths(source: Source, table: Headed, edges: Table) -> None:
    """Refuse rows with cells to spare, which a stray delimiter or another format would explain."""
    header, body = table
    if not len(body) or source.starts("%"):
        return
    if header is not None:
        spare = body.widths > len(header)
        advice = f"but the header has {len(header)}. Put quotes round any value that holds the delimiter."
        if body.unit == "row" or not spare.any():  # A sheet has no delimiter; people write remarks beside it.
            return
        raise Refusal(
            f"{body.place(int(spare.argmax())).capitalize()} has {body.widths[spare][0]} cells, {advice}",
            "delimiter",
        )
    widest, fewest = int(body.widths.argmax()), int(body.widths.min())
    if (
        source.options.length == AUTO
        and len(edges.columns) > 1
        and body.width > fewest
        and is_number(body.row(widest)[-1])
    ):
        raise Refusal(
            f"{body.place(widest).capitalize()} has {body.width} cells, but other rows have {fewest}. If each row "
            "lists a vertex and its neighbours, set the option format to adjlist. Otherwise choose the length column.",
            "format",
        )


def _directed(source: Source, table: Headed, columns: dict[str, int]) -> int:
    """How many edges the file calls directed, in a comment or in Gephi's Type column."""
    if source.starts(r"[#%]\s*(directed|asym)\b"):
        return len(table.body)
    kind = first_named(columns, ["type"])
    if kind is None:
        return 0
    return int(np.asarray(pc.equal(pc.ascii_lower(table.body.column(columns[kind])), "directed")).sum())
