"""The optional table of vertices: their order, names, weights and coordinates."""

from dataclasses import replace
from difflib import get_close_matches

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from faom.errors import InputError
from faom.io.similar_labels import canonical_label
from faom.io.source import Source
from faom.io.tables.ends import named_ends
from faom.io.tables.grid import TOP_ROWS, Grid, Indices, matching, non_blank
from faom.io.tables.headers import (
    HeaderAndBody,
    check_extra_cells,
    count_title_rows,
    header_cells,
    split_header,
    with_row_names,
)
from faom.normalize import columns as known
from faom.normalize.columns import AUTO, KEYS, canonical_heading, find_column, first_named
from faom.normalize.draft import AttributeTable, Draft
from faom.normalize.report import ReadError, Report, quoted, quoted_list
from faom.normalize.values import as_text, is_number

_HEADINGS = {*KEYS, *known.NAMES, *known.WEIGHTS, *known.XS, *known.YS}


def join_vertex_table(draft: Draft, source: Source, key: str, report: Report) -> Draft:
    """Return the draft with the columns of the vertex table in `source`, matched on the column `key`.

    Unless the edge file declares its vertices, they also take the table's order.
    """
    ids = pa.array(map(str, draft.ids), pa.string())
    table = split_header(_grid(source), AUTO, lambda grid: _guess_header(grid, ids), source.report)
    table = with_row_names(table, source.head, lists_edges=False)
    check_extra_cells(table)
    if table.header and named_ends(table.header, certain=True):
        raise InputError("It lists edges, not vertices.")
    columns, body = _columns(table, source.report), table.body
    if not len(body):
        raise InputError("It has no rows.")
    key, labels = _choose_key(body, columns, [ids, *_names(draft)], key, report)
    source.progress(1)
    body = _without_repeats(body, columns[key], source.report)
    source.progress(1)
    keys = body.column(columns.pop(key))
    rows = _row_of_each_vertex(labels, keys, report)
    source.progress(1)
    if not draft.declared:
        order = np.argsort(np.where(rows < 0, len(body), rows), kind="stable")
        draft, rows = _reordered(draft, order), rows[order]
    return replace(draft, vertices=_joined_attributes(draft, body, keys, rows, columns))


def _reordered(draft: Draft, order: Indices) -> Draft:
    moved = np.argsort(order).astype(np.int32)
    ids = [draft.ids[v] for v in order.tolist()]
    return replace(draft, ids=ids, tails=moved[draft.tails], heads=moved[draft.heads])


def _joined_attributes(
    draft: Draft, body: Grid, keys: pa.Array, rows: Indices, columns: dict[str, int]
) -> AttributeTable:
    """Return the table's columns in vertex order, with the edge file's other vertex columns after them."""

    def location(v: int) -> str:
        if rows[v] < 0:
            spare = keys.take(np.setdiff1d(np.arange(len(keys)), rows)[:1000]).to_pylist()
            alike = get_close_matches(str(draft.ids[v]), spare, n=1)
            hint = f" (is its {quoted(alike[0])} a misspelling?)" if alike else ""
            return f"vertex {draft.ids[v]}, which the vertex table does not list{hint}"
        return f"{body.location(rows[v])} of the vertex table"

    by_vertex = replace(body.select(rows), widths=np.where(rows < 0, 0, body.widths[rows]))
    table, own = by_vertex.attribute_table(columns, first_named(columns, known.WEIGHTS)), draft.vertices
    table.location, table.tabular = location, True
    table.columns |= {name: column for name, column in own.columns.items() if name not in columns}
    table.defaults = {name: value for name, value in own.defaults.items() if name not in columns}
    return table


def _grid(source: Source) -> Grid:
    """The table's cells, without the letters of a DIMACS .co file or the semicolons of a TNTP one."""
    if source.starts_with(r"p\s+aux\s+sp\s+co\b", comments=r"c\b.*"):
        return source.word_grid.select(matching(source.word_grid.column(0), "^v$")).skip_columns(1)
    if source.starts_with(r"node\s[^;\n]*;[ \t]*\n"):
        return Source(source.text.replace(";", " ").encode(), source.name).word_grid
    return source.grid


def _guess_header(grid: Grid, ids: pa.Array) -> int | None:
    """Return the index of the header row, or None. A row that starts with one of `ids` is usually data."""
    plain = np.flatnonzero(~grid.comment_like)[:TOP_ROWS].tolist()
    if not plain:
        return None
    top = pa.array([cell for row in plain for cell in grid.row(row)])
    vertices = set(ids.filter(pc.is_in(ids, top)).to_pylist())
    first = plain[count_title_rows(grid.uncommented)]
    for row in plain:
        cells = non_blank(header_cells(grid, row))
        headings = [cell for cell in cells if canonical_heading(cell) in _HEADINGS]
        is_data = cells[0] in vertices and not (len(headings) > 1 or canonical_heading(cells[0]) in KEYS)
        if is_data:
            break
        if headings and row >= first and not any(map(is_number, cells)):
            return row
    cells = non_blank(grid.row(first))
    if not any(cell in vertices or is_number(cell) for cell in cells):
        return first
    above = header_cells(grid, plain[0] - 1) if plain[0] else []
    return (
        plain[0] - 1
        if len(above) == grid.widths[first] and _HEADINGS & set(map(canonical_heading, above))
        else None
    )


def _columns(table: HeaderAndBody, report: Report) -> dict[str, int]:
    """Map each column's name to its index. Without a header, names are inferred from the values."""
    columns = table.columns()
    if table.header is not None or not columns:
        return columns
    key, *rest = columns.values()
    top = table.body.select(slice(TOP_ROWS))
    numeric = [column for column in rest if any(map(is_number, top.column(column).to_pylist()))]
    roles = {1: ["weight"], 2: ["x", "y"], 3: ["x", "y"]}.get(len(numeric), [])
    names = {key: "id"} | dict(zip(numeric, roles, strict=False))
    names |= dict(zip([column for column in rest if column not in numeric], ["name"], strict=False))
    named = {names.get(column, name): column for name, column in columns.items()}
    report.note(f"It has no header, so its columns were read as {quoted_list(named)}.")
    return named


def _names(draft: Draft) -> list[pa.Array]:
    """Return a list of one array, the vertices' names, or an empty list if the edge file gives none."""
    column = first_named(draft.vertices.columns, known.NAMES)
    if column is None:
        return []
    return [pa.array([as_text(name) or None for name in draft.vertices.cells(column)], pa.string())]


def _choose_key(
    body: Grid, columns: dict[str, int], spellings: list[pa.Array], wanted: str, report: Report
) -> tuple[str, pa.Array]:
    """Return the key column's name, and the one of `spellings` (ids or names) that it matches best."""
    names, sample = list(columns), body.select(slice(None, None, len(body) // 5000 + 1))
    report.guess("key", names[0], names)
    found = {}
    for name in names[:TOP_ROWS] if wanted == AUTO else [find_column(names, wanted, "key")]:
        keys = sample.column(columns[name]).to_pylist()
        for i, labels in enumerate(spellings):
            found[name, i] = pc.is_in(labels, pa.array({*keys, *map(canonical_label, keys)})).true_count
    most = max(found.values())
    if not most:
        example = f", such as {quoted(spellings[0][0])}" if len(spellings[0]) else ""
        first = quoted(non_blank(body.row(0))[0])
        raise ReadError(f"None of its ids, such as {first}, is a vertex of the graph{example}.", "key")

    def score(choice: tuple[str, int]) -> tuple[bool, int, bool]:
        named_as_key = canonical_heading(choice[0]) in KEYS and 2 * found[choice] >= most
        return named_as_key, found[choice], not choice[0].startswith("column ")

    name, i = max(found, key=score)
    report.guess("key", name, names)
    return name, spellings[i]


def _without_repeats(body: Grid, column: int, report: Report) -> Grid:
    """Drop rows that repeat an earlier one. Raise `InputError` if two rows disagree about a vertex."""
    keys = body.column(column)
    if (blank := pc.index(keys, "").as_py()) >= 0:
        raise InputError(f"At {body.location(blank)}, the vertex has no id.")
    firsts = np.asarray(pc.index_in(keys, keys))
    repeated = firsts != np.arange(len(body))
    for row in np.flatnonzero(repeated).tolist():
        if body.row(row) != body.row(firsts[row]):
            raise InputError(
                f"At {body.location(row)}, {quoted(keys[row])} is listed again, "
                f"unlike at {body.location(firsts[row])}."
            )
    report.repair("Repeated rows dropped", int(repeated.sum()))
    return body.select(~repeated)


def _row_of_each_vertex(labels: pa.Array, keys: pa.Array, report: Report) -> Indices:
    """Return each vertex's row, or −1. Without an exact match, an unused row with a similar key is taken."""
    rows = np.array(pc.index_in(labels, keys).fill_null(-1), np.int64)
    unlisted = np.flatnonzero(rows < 0)
    spare = np.flatnonzero(np.bincount(rows + 1, minlength=len(keys) + 1)[1:] == 0)
    if len(unlisted) and len(spare):
        alike = dict(zip(map(canonical_label, keys.take(spare).to_pylist()), spare.tolist(), strict=True))
        rows[unlisted] = [
            alike.pop(canonical_label(label or ""), -1) for label in labels.take(unlisted).to_pylist()
        ]
    matched = int((rows[unlisted] >= 0).sum())
    report.repair("Ids in the vertex table matched despite their spelling", matched)
    report.repair("Vertices that the vertex table does not list", len(unlisted) - matched)
    report.repair("Rows of the vertex table that match no vertex, dropped", len(spare) - matched)
    return rows
