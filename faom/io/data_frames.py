"""A graph from pandas tables of edges and vertices. Labels stay the objects that the tables hold."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import fields, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from faom.errors import InputError
from faom.io.formats.segments import straight_draft
from faom.io.options import Options
from faom.io.tables.compound_ends import Points, halves, used_columns
from faom.io.tables.end_choice import choose_ends, describe_columns
from faom.io.tables.end_priors import EndPriors
from faom.io.tables.evidence import Column, sample_rows
from faom.normalize import columns as known
from faom.normalize.columns import AUTO, KEYS, NormalizeOptions, canonical_heading, find_column
from faom.normalize.draft import AttributeTable, Cells, Draft, bare_vertices
from faom.normalize.pipeline import GraphArguments, normalize_draft
from faom.normalize.report import ReadError, Report, quoted, quoted_list
from faom.normalize.suggestions import with_suggestions
from faom.normalize.values import as_text

OPTIONS = {"source", "target", "key", *(field.name for field in fields(NormalizeOptions))}
_INDEX = "index"  # the heading of an index that has no name


def from_pandas(
    edges: pd.DataFrame, vertices: pd.DataFrame | None, given: Mapping[str, Any]
) -> GraphArguments:
    """Return `Graph`'s arguments. `given` has the options of `faom.load` that concern columns."""
    if unknown := given.keys() - OPTIONS:
        raise TypeError(f"from_pandas() got an unexpected keyword argument {min(unknown)!r}")
    options = replace(Options(name=None), **given)
    options.check()
    try:
        return _read(edges, vertices, options, Report())
    except ReadError as error:
        error.remedies = [remedy for remedy in error.remedies if remedy.options.keys() <= OPTIONS]
        raise with_suggestions(
            error, lambda changes, report: _read(edges, vertices, replace(options, **changes), report)
        ) from None


def _read(
    edges: pd.DataFrame, vertices: pd.DataFrame | None, options: Options, report: Report
) -> GraphArguments:
    columns = _columns(edges, "edges")
    whole = AttributeTable(len(edges), lambda row: f"row {edges.index[row]} of the edges", columns)
    if not len(edges):
        raise InputError("The graph is empty: the table of edges has no rows.")
    sample = sample_rows(len(edges))
    candidates = [
        Column(name, _texts(cells[sample]).to_pylist(), partial(_texts, cells), len(edges))
        for name, cells in columns.items()
    ]
    # A frame made from tuples has no headings.
    priors = EndPriors(candidates, headed=list(edges.columns) != list(range(edges.shape[1])))
    if len(columns) < 2 and not any(halves(candidates)):
        raise InputError(
            f"An edge needs two columns of vertices. The columns are {quoted_list(columns) or 'none'}."
        )
    ends = choose_ends(priors, options, report)
    used = [column.name for column in used_columns(ends)]
    table = replace(whole, columns={name: cells for name, cells in columns.items() if name not in used})
    describe_columns(table, ends, priors)
    if isinstance(ends, Points):
        draft = straight_draft(whole, ends, table, report, None)
    else:
        pair = [columns[end.name] if len(used) == 2 else _labels(end) for end in (ends.tail, ends.head)]
        codes, ids = _numbered(np.column_stack([cells.astype(object) for cells in pair]), table)
        draft = Draft(ids, codes[:, 0], codes[:, 1], table, bare_vertices(ids))
        if priors.points:
            draft = straight_draft(whole, priors.points, table, report, draft)
    if vertices is not None:
        draft = _with_vertices(draft, vertices, options.key)
    return normalize_draft(draft, options, report)


def _texts(cells: Cells) -> pa.Array:
    """Cells as text, in which 2 and 2.0 are alike, as they are as labels."""
    if cells.dtype != object:
        return pa.array(cells).cast(pa.string())
    texts = (
        f"{cell:.0f}" if isinstance(cell, float) and cell.is_integer() else as_text(cell) for cell in cells
    )
    return pa.array((text.encode(errors="replace") for text in texts), pa.binary()).cast(pa.string())


def _labels(part: Column) -> Cells:
    return np.array([label or None for label in part.whole().to_pylist()], object)


def _columns(frame: object, what: str) -> dict[str, Cells]:
    """A frame's columns and named index levels, as numbers or as objects with None for a missing value."""
    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"The {what} must be a pandas DataFrame, not {type(frame).__name__}.")
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    named: list[tuple[Hashable, Any]] = [(name, frame.index.to_frame()[name]) for name in levels]
    columns: dict[str, Cells] = {}
    for heading, cells in [*named, *frame.items()]:
        if str(heading) in columns:
            raise InputError(f"The {what} have two columns named {quoted(heading)}.")
        complete_numbers = cells.dtype.kind in "biuf" and not cells.hasnans
        columns[str(heading)] = np.asarray(cells) if complete_numbers else _objects(cells)
    return columns


def _objects(cells: "pd.Series[Any]") -> Cells:
    objects = np.array(cells.astype(object))
    objects[cells.isna().to_numpy()] = None
    return objects


def _numbered(ends: Cells, edges: AttributeTable) -> tuple[np.ndarray, list[Hashable]]:
    """Each edge's two ends as numbers, and the labels in order of first appearance."""
    try:
        codes, labels = pd.factorize(ends.ravel())
    except TypeError as error:
        raise InputError(f"A vertex must be hashable, but the edges hold an {error}.") from None
    if (codes < 0).any():
        raise InputError(
            f"At {edges.location(int(codes.argmin()) // 2)}, one of the two vertices is missing."
        )
    return codes.astype(np.int32).reshape(-1, 2), labels.tolist()


def _with_vertices(draft: Draft, frame: pd.DataFrame, wanted: str) -> Draft:
    """The draft with the table's vertices first, in its order and with its columns."""
    columns = _columns(frame, "vertices")
    if frame.index.names == [None] or frame.index.nlevels > 1:
        columns.setdefault(_INDEX, _objects(frame.index.to_series()))
    key = _key_column(columns, draft.ids) if wanted == AUTO else find_column(list(columns), wanted, "key")
    keys = columns.pop(key).tolist()
    number: dict[Hashable, int] = {}
    for row, label in enumerate(keys):
        if label is None or not isinstance(label, Hashable) or label in number:
            fault = "is listed again" if isinstance(label, Hashable) and label in number else "is no label"
            raise InputError(f"At row {frame.index[row]} of the vertices, {quoted(label)} {fault}.")
        number[label] = row
    if draft.ids and number.keys().isdisjoint(draft.ids):
        raise InputError(
            f"Column {quoted(key)} of the vertices has none of the edges' vertices, such as {draft.ids[0]!r}."
            " Check that both have the same type, or name another column with the option key."
        )
    renumbered = np.array([number.setdefault(label, len(number)) for label in draft.ids], np.int32)
    ids, unlisted = list(number), np.full(len(number) - len(keys), None)

    def location(v: int) -> str:
        if v < len(keys):
            return f"row {frame.index[v]} of the vertices"
        return f"vertex {ids[v]}, which the table of vertices does not list"

    padded = {
        name: np.concatenate([cells, unlisted]) if len(unlisted) else cells for name, cells in columns.items()
    }
    vertices = AttributeTable(len(ids), location, padded, tabular=True, codes=frozenset([_INDEX]))
    return Draft(ids, renumbered[draft.tails], renumbered[draft.heads], draft.edges, vertices, len(keys))


def _key_column(columns: Mapping[str, Cells], ids: Sequence[Hashable]) -> str:
    """A column named like a key that holds any of the edges' vertices, or else the one that holds most."""
    wanted, values = set(ids), (*known.WEIGHTS, *known.XS, *known.YS)

    def score(name: str) -> tuple[bool, int, bool]:
        heading = canonical_heading(name)
        found = len(
            wanted.intersection(cell for cell in columns[name].tolist() if isinstance(cell, Hashable))
        )
        return found > 0 and heading in KEYS, -1 if heading in values else found, heading in KEYS

    return max(columns, key=score)
