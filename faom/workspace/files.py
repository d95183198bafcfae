"""Workspace files, whose format is in docs/saving.md."""

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from faom.arrays import Floats
from faom.errors import InputError
from faom.graph import Graph
from faom.limits import MAX_BYTES, check_limit
from faom.normalize import from_arrays
from faom.normalize.report import quoted
from faom.workspace.drawing import Drawing
from faom.workspace.edits import drawing_of
from faom.workspace.model import Workspace
from faom.workspace.recipes import checked
from faom.workspace.settings import settings_of, with_settings

FORMAT = "faom-workspace"
VERSION = 1
FARTHEST_POSITION = 1e6

Document = Mapping[str, Any]


def workspace_file(workspace: Workspace) -> bytes:
    """Everything but the undo history, as JSON with one field a line."""
    fields = {"format": FORMAT, **graph_document(workspace), **settings_of(workspace)}
    fields |= {"recipe": workspace.recipe, "notices": workspace.graph.notices}
    lines = (f"  {json.dumps(key)}: {json.dumps(value, allow_nan=False)}" for key, value in fields.items())
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


def is_workspace_file(data: bytes) -> bool:
    """Whether a file says that it is a workspace, in any of JSON's encodings, even if it is damaged."""
    edges = (data[:4096] + data[-4096:]).replace(b"\0", b"")
    return re.search(rb'"format"\s*:\s*"%s"' % FORMAT.encode(), edges) is not None


def read_workspace(data: bytes) -> Workspace:
    document = parse(data)
    if document.get("format") != FORMAT:
        raise InputError("This is not a workspace file. To open a graph file, use the Graph page.")
    workspace = with_settings(from_graph_document(document), document)
    with suppress(InputError):  # The file holds the graph itself, so a recipe unknown here is no loss.
        workspace = replace(workspace, recipe=checked(document.get("recipe")))
    return workspace


def parse(data: bytes) -> Document:
    check_limit(len(data), MAX_BYTES, "bytes")
    try:
        document = json.loads(data)
    except json.JSONDecodeError as error:
        raise InputError(f"The workspace is not valid JSON: see line {error.lineno}.") from None
    except (ValueError, RecursionError):
        raise InputError("The workspace is not valid JSON.") from None
    if not isinstance(document, dict):
        raise InputError("The workspace is not a JSON object.")
    return document


def graph_document(workspace: Workspace) -> dict[str, Any]:
    """The part of a workspace file that a link carries too: the graph, with any loose parts, as drawn."""
    drawing = drawing_of(workspace)
    vertices = {"name": drawing.names, "weight": _plain(drawing.weights)}
    if drawing.coordinates is not None:
        vertices["x"], vertices["y"] = map(_plain, drawing.coordinates.T)
    tails, heads = drawing.ends.T.tolist()
    return {
        "version": VERSION,
        "title": workspace.title,
        "vertices": vertices,
        "edges": {"from": tails, "to": heads, "length": _plain(drawing.lengths)},
        "positions": {name: [float(x), float(y)] for name, (x, y) in workspace.positions.items()},
    }


def from_graph_document(document: Document) -> Workspace:
    """A workspace on the document's graph, with k = 1 and the first vertex as its start."""
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise InputError("The workspace has no valid version number.")
    if version > VERSION:
        raise InputError(
            f"It was saved by a newer FAOM Explorer, in format version {quoted(version)}. "
            f"This one reads version {VERSION}: update it to open the workspace."
        )
    drawing = _drawing(document)
    tails, heads = drawing.ends.T
    parts = from_arrays(drawing.names, tails, heads, drawing.lengths, drawing.weights, drawing.coordinates)
    graph = Graph(*parts._replace(notices=_texts(document.get("notices", []), "notices")))
    (title,) = _texts([document.get("title", "Workspace")], "title")
    loose = drawing if graph.n < len(drawing.names) else None
    return Workspace(graph, title[:200], 1, 0, positions=_positions(document), drawing=loose)


def _plain(values: Floats) -> list[Any]:
    """Whole numbers without their ".0", and null for NaN."""
    return [None if x != x else int(x) if x.is_integer() and abs(x) < 1e15 else x for x in values.tolist()]


def _broken(field: str, wanted: str) -> InputError:
    return InputError(f"In the workspace, {field} must be {wanted}.")


def _texts(values: object, field: str) -> tuple[str, ...]:
    if isinstance(values, list):
        with suppress(TypeError, UnicodeEncodeError):
            "".join(values).encode()
            return tuple(values)
    raise _broken(field, "text")


def _numbers(values: object, field: str, size: int | None = None) -> Floats:
    """A list of numbers, with NaN for null."""
    kinds = {int, float, type(None)}
    if isinstance(values, list) and size in (None, len(values)) and set(map(type, values)) <= kinds:
        with suppress(OverflowError):
            return np.array(values, np.float64)
    raise _broken(field, "a list of numbers" if size is None else f"a list of {size:,} numbers")


def _object(document: Document, field: str, default: Document | None = None) -> Document:
    if not isinstance(value := document.get(field, default), dict):
        raise _broken(field, "an object")
    return value


def _drawing(document: Document) -> Drawing:
    vertices, edges = _object(document, "vertices"), _object(document, "edges")
    names = _texts(vertices.get("name"), "vertices.name")
    lengths = _numbers(edges.get("length"), "edges.length")
    weights = _numbers(vertices.get("weight"), "vertices.weight", len(names))
    ends = np.column_stack([_numbers(edges.get(end), f"edges.{end}", len(lengths)) for end in ("from", "to")])
    if len(set(names)) < len(names):
        raise _broken("vertices.name", "free of repeats")
    if not ((ends >= 0) & (ends < len(names)) & (ends == ends.round())).all():
        raise _broken("each end of an edge", "a vertex's place in its list, counted from 0")
    pairs = np.sort(ends.min(axis=1) * len(names) + ends.max(axis=1))
    if (ends[:, 0] == ends[:, 1]).any() or (np.diff(pairs) == 0).any():
        raise _broken("edges", "free of loops and repeats")
    coordinates = None
    if "x" in vertices:
        coordinates = np.column_stack([_numbers(vertices.get(a), f"vertices.{a}", len(names)) for a in "xy"])
        coordinates[~np.isfinite(coordinates).all(axis=1)] = np.nan
    return Drawing(names, weights, ends.astype(np.int32), lengths, coordinates)


def _positions(document: Document) -> dict[str, tuple[float, float]]:
    given, positions = _object(document, "positions", {}), {}
    for name in _texts(list(given), "each name in positions"):
        x, y = _numbers(given[name], f"the position of {quoted(name)}", 2).tolist()
        if not abs(x) + abs(y) < FARTHEST_POSITION:
            raise _broken(f"the position of {quoted(name)}", "near the unit square")
        positions[name] = x, y
    return positions
