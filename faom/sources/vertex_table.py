"""The optional table of vertices: their order, names, weights and coordinates."""

from dataclasses import replace

import numpy as np

from faom.errors import InputError
from faom.rules import columns as known
from faom.rules.columns import AUTO, find_column, first_named, stem
from faom.rules.draft import Draft
from faom.rules.report import Refusal, Report, listing, quoted
from faom.rules.values import is_number
from faom.sources.lookalikes import MAX_COMPARED, likeness
from faom.sources.source import Source
from faom.sources.tables.ends import named_ends
from faom.sources.tables.grid import Grid, filled, matching
from faom.sources.tables.headers import (
    TOP,
    Headed,
    check_spare_cells,
    header_cells,
    split_header,
    title_rows,
    with_row_names,
)

KEYS = ("id", "nodeid", "vertexid", "node", "vertex", "osmid", "key")
_HEADINGS = {*KEYS, *known.NAMES, *known.WEIGHTS, *known.XS, *known.YS}


def join_vertex_table(draft: Draft, source: Source, key: str, report: Report) -> Draft:
    """The draft with the table's columns. Where the edge file declares no vertices, the table does."""
    ids = [str(label) for label in draft.ids]
    numbers = {label: v for v, label in enumerate(ids)}
    table = split_header(_grid(source), AUTO, lambda grid: _guess_header(grid, numbers), source.report)
    table = with_row_names(table, source.head)
    check_spare_cells(table)
    if table.header and named_ends(table.header, certain=True):
        raise InputError("It lists edges, not vertices.")
    columns, body = _columns(table, source.report), table.body
    if not len(body):
        raise InputError("It has no rows.")
    key, numbers = _choose_key(draft, body, columns, numbers, key, report)
    keys = _respelt(body.column(columns.pop(key)).to_pylist(), numbers, report)
    rows = _rows_by_key(keys, body, source.report)
    report.repair(
        "Vertices that the vertex table does not list", len(ids) - len(rows.keys() & numbers.keys())
    )
    if draft.declared:
        report.repair("Rows of the vertex table that match no vertex", len(rows.keys() - numbers.keys()))
        row_of = {numbers[label]: row for label, row in rows.items() if label in numbers}
    else:
        order = {label: v for v, label in enumerate(dict.fromkeys([*rows, *ids]))}
        moved = np.array([order[label] for label in ids], np.int32)
        ids, row_of = list(order), dict(enumerate(rows.values()))
        draft = replace(draft, ids=ids, tails=moved[draft.tails], heads=moved[draft.heads], declared=len(ids))

    def place(v: int) -> str:
        if v in row_of:
            return f"{body.place(row_of[v])} of the vertex table"
        return f"vertex {ids[v]}, which the vertex table does not list"

    places = np.zeros(len(ids), np.int64)
    places[list(row_of)] = list(row_of.values())
    listed = np.zeros(len(ids), bool)
    listed[list(row_of)] = True
    by_vertex = body.only(places)
    vertices = replace(by_vertex, widths=by_vertex.widths * listed).table(
        columns, first_named(columns, known.WEIGHTS)
    )
    vertices.place = place
    vertices.columns |= {
        name: column for name, column in draft.vertices.columns.items() if name not in columns
    }
    vertices.defaults = {
        name: value for name, value in draft.vertices.defaults.items() if name not in columns
    }
    return replace(draft, vertices=vertices)


def _grid(source: Source) -> Grid:
    """The table's cells, without the letters of a DIMACS .co file or the semicolons of a TNTP one."""
    if source.starts(r"p\s+aux\s+sp\s+co\b", comments=r"c\b.*"):
        return source.words.only(matching(source.words.column(0), "^v$")).shifted(1)
    if source.starts(r"node\s[^;\n]*;[ \t]*\n"):
        return Source(source.text.replace(";", " ").encode(), source.name).words
    return source.grid


def _guess_header(grid: Grid, numbers: dict[str, int]) -> int | None:
    plain = np.flatnonzero(~grid.marked)[:TOP].tolist()
    if not plain:
        return None
    first = plain[title_rows(grid.uncommented)]
    for row in plain:
        cells = filled(header_cells(grid, row))
        headings = [cell for cell in cells if stem(cell) in _HEADINGS]
        is_data = cells[0] in numbers and not (len(headings) > 1 or stem(cells[0]) in KEYS)
        if is_data:
            break
        if headings and row >= first and not any(map(is_number, cells)):
            return row
    cells = filled(grid.row(first))
    if not any(cell in numbers or is_number(cell) for cell in cells):
        return first
    above = header_cells(grid, plain[0] - 1) if plain[0] else []
    return plain[0] - 1 if len(above) == grid.widths[first] and _HEADINGS & set(map(stem, above)) else None


def _columns(table: Headed, report: Report) -> dict[str, int]:
    """The columns by name. Without a header, the names come from what the columns hold."""
    columns = table.columns()
    if table.header is not None or not columns:
        return columns
    key, *rest = columns.values()
    top = table.body.only(slice(TOP))
    numeric = [column for column in rest if any(map(is_number, top.column(column).to_pylist()))]
    roles = {1: ["weight"], 2: ["x", "y"], 3: ["x", "y"]}.get(len(numeric), [])
    names = {key: "id"} | dict(zip(numeric, roles, strict=False))
    names |= dict(zip([column for column in rest if column not in numeric], ["name"], strict=False))
    named = {names.get(column, name): column for name, column in columns.items()}
    report.note(f"It has no header, so its columns were read as {listing(named)}.")
    return named


def _choose_key(
    draft: Draft, body: Grid, columns: dict[str, int], numbers: dict[str, int], wanted: str, report: Report
) -> tuple[str, dict[str, int]]:
    """The column that identifies the vertices, and the vertex that each of its values means."""
    names = list(columns)
    report.guess("key", names[0], names)
    candidates = names[:TOP] if wanted == AUTO else [find_column(names, wanted, "key")]
    lookups = [numbers]
    if own := first_named(draft.vertices.columns, known.NAMES):
        lookups.append({str(name).strip(): v for v, name in enumerate(draft.vertices.cells(own)) if name})
    top = body.only(slice(None, None, len(body) // 5000 + 1))
    found = {}
    for name in candidates:
        keys = top.column(columns[name]).to_pylist()
        for i, lookup in enumerate(lookups):
            found[name, i] = len(lookup.keys() & {*keys, *map(likeness, keys)})
    most = max(found.values())
    if not most and numbers:
        raise Refusal(
            f"None of its ids, such as {quoted(filled(body.row(0))[0])}, is a vertex of the graph, "
            f"such as {quoted(next(iter(numbers)))}.",
            "key",
        )
    name, i = max(
        found,
        key=lambda c: (stem(c[0]) in KEYS and 2 * found[c] >= most, found[c], not c[0].startswith("column ")),
    )
    report.guess("key", name, names)
    return name, lookups[i]


def _respelt(keys: list[str], numbers: dict[str, int], report: Report) -> list[str]:
    """The keys, with each that names no vertex changed to an unlisted vertex that it looks like."""
    if len(numbers) > MAX_COMPARED or all(key in numbers for key in keys):
        return keys
    listed = set(keys)
    unlisted = {likeness(label): label for label in numbers if label not in listed}
    respelt = [key if key in numbers else unlisted.pop(likeness(key), key) for key in keys]
    report.repair(
        "Ids in the vertex table matched despite their spelling", sum(map(str.__ne__, keys, respelt))
    )
    return respelt


def _rows_by_key(keys: list[str], body: Grid, report: Report) -> dict[str, int]:
    rows: dict[str, int] = {}
    for row, key in enumerate(keys):
        if not key:
            raise InputError(f"At {body.place(row)}, the vertex has no id.")
        if (first := rows.setdefault(key, row)) != row and body.row(first) != body.row(row):
            raise InputError(
                f"At {body.place(row)}, {quoted(key)} is listed again, unlike at {body.place(first)}."
            )
    report.repair("Repeated rows dropped", len(keys) - len(rows))
    return rows
