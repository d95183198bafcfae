"""A graph from pandas tables of edges and vertices. Labels stay the objects that the tables hold."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import fields, replace
from typing import Any

import numpy as np
import pandas as pd

from faom.errors import InputError
from faom.io.options import Options
from faom.io.tables.ends import named_ends
from faom.io.vertex_table import KEYS
from faom.normalize import columns as known
from faom.normalize.columns import AUTO, NormalizeOptions, canonical_heading, find_column
from faom.normalize.draft import AttributeTable, Cells, Draft, bare_vertices
from faom.normalize.pipeline import GraphArguments, normalize_draft
from faom.normalize.report import Report, quoted, quoted_list

OPTIONS = {"source", "target", "key", *(field.name for field in fields(NormalizeOptions))}
_INDEX = "index"  # the heading of an index that has no name


def from_pandas(
    edges: pd.DataFrame, vertices: pd.DataFrame | None, given: Mapping[str, Any]
) -> GraphArguments:
    """Return `Graph`'s arguments. `given` has the options of `faom.load` that concern columns."""
    if unknown := given.keys() - OPTIONS:
        raise TypeError(f"from_pandas() got an unexpected keyword argument {min(unknown)!r}")
    options, report = replace(Options(name=None), **given), Report()
    options.check()
    columns = _columns(edges, "edges")
    ends = _end_columns(list(columns), options, report)
    table = AttributeTable(len(edges), lambda row: f"row {edges.index[row]} of the edges")
    codes, ids = _numbered(np.column_stack([columns.pop(end).astype(object) for end in ends]), table)
    table.columns = columns
    if list(edges.columns[:3]) == [0, 1, 2]:  # A frame made from tuples has no headings.
        table.native_column = "2"
    draft = Draft(ids, codes[:, 0], codes[:, 1], table, bare_vertices(ids))
    if vertices is not None:
        draft = _with_vertices(draft, vertices, options.key)
    return normalize_draft(draft, options, report)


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


def _end_columns(names: list[str], options: Options, report: Report) -> list[str]:
    chosen = {
        option: find_column(names, wanted, option)
        for option, wanted in (("source", options.source), ("target", options.target))
        if wanted != AUTO
    }
    pair = named_ends(names)
    likely = [names[end] for end in pair] if pair else names
    others = [n for n in likely if n not in chosen.values() and canonical_heading(n) not in known.LENGTHS]
    ends = [chosen.get(option) or (others.pop(0) if others else "") for option in ("source", "target")]
    if not all(ends) or ends[0] == ends[1]:
        raise InputError(
            f"An edge needs two columns of vertices. The columns are {quoted_list(names) or 'none'}: "
            "name two with the options source and target."
        )
    if not pair and len(chosen) < 2 and len(names) > 2:
        report.note(f"Edges were read as joining {quoted(ends[0])} and {quoted(ends[1])}.")
    return ends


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
    vertices = AttributeTable(len(ids), location, padded)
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
