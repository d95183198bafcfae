"""METIS and Chaco: a line of neighbours for each vertex."""

import re

import numpy as np

from faom.errors import InputError
from faom.io.formats.numbered import parse_sizes, report_count_mismatch, vertex_numbers
from faom.io.source import Source
from faom.limits import check_size
from faom.normalize.draft import AttributeTable, Draft, bare_vertices


def _cell_counts(head: list[str]) -> tuple[int, int, int] | None:
    """Return the cells for a vertex's size, its weights and each neighbour, or None if `head` is bad."""
    code = head[2].zfill(3) if len(head) > 2 else "000"
    if not 2 <= len(parse_sizes(head)) <= 4 or not re.fullmatch("[01]{3}", code):
        return None
    weights = max(int(head[3]), 1) if len(head) > 3 else 1
    return int(code[0]), min(weights, 1000) * int(code[1]), 1 + int(code[2])


def is_metis(source: Source) -> bool:
    """Whether the file is METIS. Without a telling suffix, its counts must fit and its edges be symmetric."""
    if not source.starts_with(r"\d+[ \t]+\d+([ \t]+[01]{1,3}([ \t]+\d+)?)?[ \t]*(\n|$)", comments="%.*"):
        return False
    rows = source.grid.uncommented if source.grid.space_delimited else source.word_grid.uncommented
    if not len(rows) or (cell_counts := _cell_counts(rows.row(0))) is None:
        return False
    (n, m, *_), body = parse_sizes(rows.row(0)), rows.skip_rows(1)
    hinted = source.suffix in (".graph", ".metis", ".chaco")
    listed = int(body.widths.sum()) - len(body) * (cell_counts[0] + cell_counts[1])
    if len(body) > n or listed != 2 * m * cell_counts[2]:
        return hinted and (
            len(set(body.widths.tolist())) > 1 or len(body) < min(m, n) / 2 or len(body) == n != m
        )
    check_size(n, m)
    if hinted:
        return True
    try:
        draft = _read_neighbour_lists(source, cell_counts)
    except InputError:
        return False
    forwards = draft.tails.astype(np.int64) * n + draft.heads
    backwards = draft.heads.astype(np.int64) * n + draft.tails
    return bool(m and (draft.tails != draft.heads).all() and (np.sort(forwards) == np.sort(backwards)).all())


def read_metis(source: Source) -> Draft:
    rows = source.word_grid.uncommented
    if not len(rows) or (cell_counts := _cell_counts(rows.row(0))) is None:
        raise InputError(
            "A METIS file starts with its vertices and edges, and optionally a code such as 011."
        )
    draft = _read_neighbour_lists(source, cell_counts)
    report_count_mismatch(int(rows.row(0)[1]), len(draft.tails) // 2, source.report)
    return draft


def _read_neighbour_lists(source: Source, cell_counts: tuple[int, int, int]) -> Draft:
    grid, (size, weights, step) = source.word_grid, cell_counts
    head, body = grid.uncommented.select(slice(1)), grid.uncommented.skip_rows(1)
    n, m = parse_sizes(head.row(0))[:2]
    check_size(n, m)
    # A blank line is a vertex without neighbours, but a comment is no vertex.
    lines = np.r_[head.lines, body.lines]
    lines = lines - np.searchsorted(grid.lines[grid.comment_like], lines)
    owners = (lines[1:] - lines[0] - 1 if len(body) != n else np.arange(n)).astype(np.int32)
    if len(body) and owners[-1] >= n:
        raise InputError(
            f"At {body.location(int((owners >= n).argmax()))}, the header's {n:,} vertices are used up."
        )
    lists = body.skip_columns(size + weights)
    if (odd := lists.widths % step > 0).any():
        raise InputError(f"At {body.location(int(odd.argmax()))}, a neighbour has no edge weight.")
    rows, _, cells = lists.flat()
    rows = rows[::step]
    edges, vertices = (
        AttributeTable(len(rows), lambda edge: body.location(rows[edge])),
        bare_vertices(range(1, n + 1)),
    )
    if step == 2:
        edges.columns["weight"] = cells[1::2]
    for i in range(weights):
        column = dict(zip(owners.tolist(), body.column(size + i).to_pylist(), strict=True))
        vertices.columns[f"weight {i + 1}" if i else "weight"] = column
    heads = vertex_numbers(cells[::step], n, edges.location)
    return Draft(range(1, n + 1), owners[rows], heads, edges, vertices, declared=n, mirrored=True)
