"""Matrix Market: coordinate and array, of any field and symmetry."""

import re
from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from faom.arrays import Ints
from faom.errors import InputError
from faom.io.formats.matrix import matrix_entries
from faom.io.formats.numbered import numbered_draft, parse_sizes, report_count_mismatch, vertex_numbers
from faom.io.source import Source
from faom.io.tables.grid import Grid, matching
from faom.limits import MAX_CELLS, check_limit, check_size
from faom.normalize.draft import AttributeTable, Draft, bare_vertices
from faom.normalize.report import Report
from faom.normalize.values import column_numbers


def is_matrix_market(source: Source) -> bool:
    return source.starts_with(r"%+\s*MatrixMarket\b")


def read_matrix_market(source: Source) -> Draft:
    banner = source.head.partition("\n")[0].lower()
    dense, symmetric = "array" in banner, re.search("symmetric|hermitian", banner) is not None
    shape, rows = _shape(source, dense)
    if re.search(r"\d\.?[dD][-+]?\d", source.head):  # Fortran writes 1.5E+00 as 1.5D+00.
        rows = replace(rows, cells=pc.replace_substring_regex(rows.cells, r"([\d.])[dD]([-+]?\d)", r"\1e\2"))
    height, width = shape[:2]
    check_size(height if height == width else height + width, 0 if dense else shape[2])
    if not dense:
        report_count_mismatch(shape[2], len(rows), source.report)
        if height == width:
            rows = _off_the_diagonal(rows, source.report)
        if "pattern" not in banner:
            rows = _without_zeros(rows, source.report)
    first = 0 if dense else 2
    if "complex" in banner:
        edges = rows.attribute_table({"real": first, "imaginary": first + 1})
        edges.columns["value"] = np.hypot(
            *(column_numbers(edges, part, ".", source.report) for part in edges.columns)
        )
        source.report.note("The value of a complex entry is its modulus.")
    else:
        edges = rows.attribute_table({} if "pattern" in banner or rows.width <= first else {"value": first})
    if dense:
        tails, heads = _array_places(height, width, len(rows), banner)
        tails, heads, edges = matrix_entries(tails, heads + (height != width) * height, edges, source)
    elif height == width:
        return replace(numbered_draft(rows, height, edges), mirrored=not symmetric)
    else:
        tails = vertex_numbers(rows.column(0), height, rows.location)
        heads = vertex_numbers(rows.column(1), width, rows.location) + height
    return _draft(height, width, tails, heads, edges, source)


def _shape(source: Source, dense: bool) -> tuple[list[int], Grid]:
    """The size line's numbers, and the entries below it."""
    grid, count = source.word_grid, 2 if dense else 3
    rows = grid.uncommented
    shape = parse_sizes(rows.row(0)) if len(rows) else []
    above = int(grid.comment_like.argmin()) - 1 if len(rows) else -1
    commented = parse_sizes(" ".join(grid.row(above)).lstrip("%").split()) if above >= 0 else []
    commented = _entries_last(commented, rows)
    if len(commented) == count == 3 and (len(shape) != count or commented[2] == len(rows)):
        return commented, rows
    if len(shape) != count:
        wanted = "rows and columns" if dense else "rows, columns and entries"
        raise InputError(f"A Matrix Market file needs a line with its {wanted} below the comments.")
    return _entries_last(shape, rows.skip_rows(1)), rows.skip_rows(1)


def _entries_last(shape: list[int], entries: Grid) -> list[int]:
    """The sizes in Matrix Market's order, though files made from KONECT's start with the entries."""
    turned = len(shape) == 3 and shape[0] == len(entries) != shape[1] == shape[2]
    return shape[::-1] if turned else shape


def _off_the_diagonal(entries: Grid, report: Report) -> Grid:
    """Drop the diagonal before its values are checked, because they may be negative."""
    loops = np.asarray(pc.equal(entries.column(0), entries.column(1)))
    report.repair("Loops dropped", int(loops.sum()))
    return entries.select(~loops)


def _without_zeros(entries: Grid, report: Report) -> Grid:
    """Drop the entries that are stored as 0. The matrix is the same without them."""
    values = entries.column(*range(2, 4 if entries.width > 3 else 3))
    zero = (
        matching(values, r"^[-+]?(0+\.?0*|\.0+)(e[-+]?\d+)?$")
        .reshape(-1, 1 + (entries.width > 3))
        .all(axis=1)
    )
    if zero.any():
        report.warn(
            f"Entries stored as 0 were read as no edge, not as edges of length 0: {zero.sum():,}, "
            f"the first at {entries.location(int(zero.argmax()))}."
        )
    return entries.select(~zero)


def _array_places(height: int, width: int, found: int, banner: str) -> tuple[Ints, Ints]:
    """The row and column of each entry of an array, which runs down the columns."""
    check_limit(height * width, MAX_CELLS, "cells")
    skew, whole = int("skew" in banner), not re.search("symmetric|hermitian", banner) or height != width
    expected = height * width if whole else (height - skew) * (height - skew + 1) // 2
    if found != expected:
        raise InputError(
            f"A {height:,} × {width:,} array needs {expected:,} entries, but the file has {found:,}."
        )
    columns, rows = np.divmod(np.arange(found), max(height, 1)) if whole else np.triu_indices(height, skew)
    return rows.astype(np.int32), columns.astype(np.int32)


def _draft(height: int, width: int, tails: Ints, heads: Ints, edges: AttributeTable, source: Source) -> Draft:
    ids: range | list[str] = range(1, height + 1)
    if height != width:
        source.report.note(
            "The matrix is not square, so its rows R1, R2 … and columns C1, C2 … are the vertices."
        )
        ids = [f"{side}{i + 1}" for side, count in (("R", height), ("C", width)) for i in range(count)]
    return Draft(ids, tails, heads, edges, bare_vertices(ids), declared=len(ids), mirrored=True)
