"""The steps that turn a draft into the arguments of `Graph`, in order."""

import re
from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from faom.arrays import Flags, Floats, Ints
from faom.errors import InputError
from faom.limits import check_size
from faom.normalize import columns
from faom.normalize.columns import (
    AUTO,
    NormalizeOptions,
    canonical_heading,
    choose_column,
    first_named,
    is_default_heading,
)
from faom.normalize.draft import AttributeTable, Draft
from faom.normalize.length_column import choose_length, numeric_columns, report_unused_lengths
from faom.normalize.length_words import quantity_of
from faom.normalize.repairs import largest_component, simple_edges, unique_labels
from faom.normalize.report import ReadError, Remedy, Report, quoted, quoted_list
from faom.normalize.values import as_number, as_text, coordinates, nonnegative_numbers
from faom.parallel import Progress

PREVIEW_ROWS = 8
PREVIEW_COLUMNS = 20


class GraphArguments(NamedTuple):
    """The arguments of `Graph`."""

    labels: Sequence[Hashable]
    tails: Ints
    heads: Ints
    lengths: Floats
    weights: Floats
    positions: Floats | None
    notices: Sequence[str]
    warnings: Sequence[str]


def normalize_draft(
    draft: Draft, options: NormalizeOptions, report: Report, progress: Progress = lambda done: None
) -> GraphArguments:
    """Choose the columns, check the values and repair the edges, and return the arguments of `Graph`.

    Each guess and repair is added to `report`. What cannot be repaired raises `InputError`.
    """
    n = len(draft.ids)
    if not n:
        raise InputError("The graph is empty: it has no vertices and no edges.")
    check_size(n, len(draft.tails))
    _record_preview(draft, report)
    length = choose_length(draft.edges, options.length, report)
    weight = choose_column(
        draft.vertices, "weight", options.weight, columns.WEIGHTS, report, draft.vertices.native_column
    )
    lengths = _lengths(draft.edges, length, options, report)
    progress(0.2)
    weights = _weights(draft.vertices, weight, options, report)
    positions = _positions(draft.vertices, options, report)
    progress(0.4)

    if draft.declared:
        report.repair("Vertices added because an edge names them", n - draft.declared)
    report.repair("Vertices with a repeated id, merged", draft.redeclared)
    tails, heads, lengths = simple_edges(draft, lengths, report)
    progress(0.7)
    inside = largest_component(n, tails, heads, report)
    progress(0.9)
    kept, number = inside[tails], np.cumsum(inside, dtype=np.int32) - 1
    if not draft.may_fall_apart:
        _check_losses(inside, kept, report)
    lengths, weights = lengths[kept], weights[inside]
    _check_totals(lengths, weights)
    if positions is not None:
        positions = _known_positions(positions[inside], report)
    labels = _labels(draft, np.flatnonzero(inside).tolist(), options, report)
    tails, heads = number[tails[kept]], number[heads[kept]]
    return GraphArguments(
        labels, tails, heads, lengths, weights, positions, report.notices, [*report.warnings]
    )


def _check_losses(vertices: Flags, edges: Flags, report: Report) -> None:
    """Warn if the masks of what is kept leave out half or more."""
    if 2 * vertices.sum() <= len(vertices) or 2 * edges.sum() < len(edges):
        report.doubt(
            f"The graph is not connected. Only its largest part was kept, with {vertices.sum():,} of the "
            f"{len(vertices):,} vertices and {edges.sum():,} of the {len(edges):,} edges."
        )


def _record_preview(draft: Draft, report: Report) -> None:
    report.size_as_listed = len(draft.ids), len(draft.tails)
    report.first_rows = {
        "from": [str(draft.ids[v]) for v in draft.tails[:PREVIEW_ROWS]],
        "to": [str(draft.ids[v]) for v in draft.heads[:PREVIEW_ROWS]],
    }
    for name in list(draft.edges.columns)[:PREVIEW_COLUMNS]:
        report.first_rows.setdefault(name, [as_text(c)[:80] for c in draft.edges.cells(name, PREVIEW_ROWS)])


def _lengths(edges: AttributeTable, column: str | None, options: NormalizeOptions, report: Report) -> Floats:
    if column is None:
        if options.length == AUTO:
            report_unused_lengths(edges, None, report)
        elif edges.tabular:
            report.note("Every length is 1.")
        return np.ones(edges.size)
    lengths = nonnegative_numbers(edges, column, "length", options.fill, options.decimal, report)
    if options.invert:
        with np.errstate(divide="ignore", over="ignore"):
            lengths = 1 / lengths
        if np.isinf(lengths).any():
            location = edges.location(int(lengths.argmax()))
            raise ReadError(
                f"At {location}, {quoted(column)} is 0 or too near it for 1/x to be a length.", "invert"
            )
        report.note(f"Lengths are 1/x of {quoted(column)}.")
    elif options.length == AUTO and (lengths == 1).all():
        report_unused_lengths(edges, column, report)
    elif options.length == AUTO and _may_mean_strength(column):
        report.note(
            f"{quoted(column)} was read as a length. If it means strength, take 1/x with the option invert, "
            "or ignore it by setting length to none."
        )
    elif edges.tabular or (options.length == AUTO and column != "length"):
        report.note(f"Lengths were read from {quoted(column)}.")
    if edges.tabular and len(lengths) > 1 and not lengths.any():
        report.warn(
            f"Every length in {quoted(column)} is 0.", Remedy({"length": None}, "make every length 1")
        )
    return lengths


def _may_mean_strength(column: str) -> bool:
    return (
        canonical_heading(column) == "value" or quantity_of(column) == "weight" or is_default_heading(column)
    )


def _weights(
    vertices: AttributeTable, column: str | None, options: NormalizeOptions, report: Report
) -> Floats:
    if column is None:
        if options.weight == AUTO and vertices.tabular and (unused := numeric_columns(vertices)):
            report.warn(
                f"Every vertex weight is 1, though there are numbers in {quoted_list(unused)}. "
                "The option weight chooses a column.",
                *(Remedy({"weight": name}, f"take the weights from {quoted(name)}") for name in unused),
            )
        return np.ones(vertices.size)
    weights = nonnegative_numbers(vertices, column, "weight", options.fill_weight, options.decimal, report)
    if options.weight == AUTO and (weights != 1).any():
        report.note(f"Vertex weights were read from {quoted(column)}.")
    return weights


def _check_totals(lengths: Floats, weights: Floats) -> None:
    if not weights.any():
        raise ReadError(
            "Every vertex weight is 0, so every vertex costs 0.",
            "weight",
            remedies=[Remedy({"weight": None}, "make every weight 1")],
        )
    with np.errstate(over="ignore", invalid="ignore"):
        if not np.isfinite(4 * lengths.sum() * weights.sum()):
            raise InputError(
                "The lengths and weights are so large that costs would overflow. Scale them down."
            )


def _parse_point(cell: object) -> tuple[float, float]:
    """Coordinates from a pair, or from text such as "1.5,2!" or "(1.5, 2)"."""
    parts = re.findall(r"[^\s,;!()\[\]]+", cell) if isinstance(cell, str) else cell
    if isinstance(parts, list | tuple | np.ndarray) and getattr(parts, "ndim", 1) == 1 and len(parts) >= 2:
        return as_number(parts[0]), as_number(parts[1])
    return np.nan, np.nan


def _positions(vertices: AttributeTable, options: NormalizeOptions, report: Report) -> Floats | None:
    x = choose_column(vertices, "x", options.x, columns.XS, report)
    y = choose_column(vertices, "y", options.y, columns.YS, report)
    point = first_named(vertices.columns, columns.POINTS)
    if x is not None and y is not None:
        positions = np.column_stack([coordinates(vertices, axis, options.decimal) for axis in (x, y)])
    elif point is not None and options.x == options.y == AUTO:
        positions = np.array([_parse_point(cell) for cell in vertices.cells(point)])
    else:
        return None
    positions[~np.isfinite(positions).all(axis=1)] = np.nan
    return positions


def _known_positions(positions: Floats, report: Report) -> Floats | None:
    """Return the positions, or None if all are missing or all are (0, 0), as some tools write them."""
    known = positions[~np.isnan(positions[:, 0])]
    if not len(known) or (len(known) > 1 and not known.any()):
        return None
    report.repair("Vertices without coordinates, laid out", len(positions) - len(known))
    return positions


def _labels(draft: Draft, kept: list[int], options: NormalizeOptions, report: Report) -> Sequence[Hashable]:
    ids = [draft.ids[v] for v in kept]
    if isinstance(draft.ids, range):
        ids = [str(key) for key in ids]
    column = choose_column(draft.vertices, "name", options.name, columns.NAMES, report)
    if column is None:
        return ids
    given = draft.vertices.cells(column)[kept]
    names = [as_text(name) or str(key) for name, key in zip(given, ids, strict=True)]
    return unique_labels(names, ids, report)
