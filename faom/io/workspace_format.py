"""The JSON format of workspace files, which docs/saving.md describes.

This module checks the graph. The settings and the recipe pass through it unchecked.
"""

import json
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from faom.arrays import Floats, Ints
from faom.errors import InputError
from faom.graph import Graph
from faom.limits import MAX_BYTES, check_limit
from faom.normalize import from_arrays
from faom.normalize.report import quoted
from faom.parallel import Progress

FORMAT = "faom-workspace"
VERSION = 1
FARTHEST_POSITION = 1e6
LONGEST_TITLE = 200

Document = Mapping[str, Any]  # a parsed JSON object


@dataclass(frozen=True, eq=False)
class GraphArrays:
    """Vertices and edges as they are stored. Unlike a `Graph`, they need not be connected."""

    names: tuple[str, ...]
    weights: Floats
    ends: Ints  # a row of two vertex numbers for each edge
    lengths: Floats
    coordinates: Floats | None = None  # as `Graph.positions`


@dataclass(frozen=True, eq=False)
class SavedGraph:
    """The graph in a workspace file or a link."""

    title: str
    arrays: GraphArrays  # every component
    graph: Graph  # the largest component, with the saved notices
    positions: Mapping[str, tuple[float, float]]  # on the canvas, by vertex name


def encode_file(saved: SavedGraph, settings: Document, recipe: Document | None) -> bytes:
    """A workspace file, with one field on each line."""
    fields = {"format": FORMAT, **encode_graph(saved), **settings}
    fields |= {"recipe": recipe, "notices": saved.graph.notices}
    if saved.graph.warnings:
        fields["warnings"] = saved.graph.warnings
    lines = (f"  {json.dumps(key)}: {json.dumps(value, allow_nan=False)}" for key, value in fields.items())
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


def estimated_bytes(graph: Graph) -> float:
    """About how long a graph's file is, from a sample of each list."""

    def written(values: Any, plain: Callable[[Any], Any] = _json_numbers) -> float:
        sample = values[:: 1 + len(values) // 500]
        return len(json.dumps(plain(sample))) * len(values) / max(len(sample), 1)

    columns = [graph.weights, *(() if graph.positions is None else graph.positions.T)]
    edges = written(graph.neighbours, np.ndarray.tolist) + written(graph.lengths) / 2  # Each is held twice.
    return written(graph.names, list) + sum(map(written, columns)) + edges


def decode_file(data: bytes, progress: Progress | None = None) -> tuple[SavedGraph, Document]:
    """A workspace file's graph, and its whole document, which has the settings and the recipe.

    Raises InputError if the file is no workspace, is damaged, or has a newer version.
    """
    document = parse_document(data)
    if document.get("format") != FORMAT:
        raise InputError("This is not a workspace file. To open a graph file, use the Graph page.")
    return decode_graph(document, progress), document


def is_workspace_file(data: bytes) -> bool:
    """Whether a file says that it is a workspace, in any of JSON's encodings, even if it is damaged."""
    head_and_tail = (data[:4096] + data[-4096:]).replace(b"\0", b"")
    return re.search(rb'"format"\s*:\s*"%s"' % FORMAT.encode(), head_and_tail) is not None


def parse_document(data: bytes) -> Document:
    """The JSON object in these bytes. Raises InputError if they hold anything else."""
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


def encode_graph(saved: SavedGraph) -> dict[str, Any]:
    """The fields that a file and a link both hold: version, title, vertices, edges and positions."""
    arrays = saved.arrays
    vertices = {"name": arrays.names, "weight": _json_numbers(arrays.weights)}
    if arrays.coordinates is not None:
        vertices["x"], vertices["y"] = map(_json_numbers, arrays.coordinates.T)
    tails, heads = arrays.ends.T.tolist()
    return {
        "version": VERSION,
        "title": saved.title,
        "vertices": vertices,
        "edges": {"from": tails, "to": heads, "length": _json_numbers(arrays.lengths)},
        "positions": {name: [_near(x), _near(y)] for name, (x, y) in saved.positions.items()},
    }


def decode_graph(document: Document, progress: Progress | None = None) -> SavedGraph:
    """The inverse of `encode_graph`. Raises InputError for the first field that is invalid."""
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise InputError("The workspace has no valid version number.")
    if version > VERSION:
        raise InputError(
            f"It was saved by a newer FAOM Explorer, in format version {quoted(version)}. "
            f"This one reads version {VERSION}: update it to open the workspace."
        )
    report = progress or (lambda _: None)
    report(0.4)
    arrays = _arrays(document)
    report(0.7)
    tails, heads = arrays.ends.T
    parts = from_arrays(arrays.names, tails, heads, arrays.lengths, arrays.weights, arrays.coordinates)
    report(0.85)
    notices, warnings = (_texts(document.get(field, []), field) for field in ("notices", "warnings"))
    graph = Graph(*parts._replace(notices=notices, warnings=warnings))
    (title,) = _texts([document.get("title", "Workspace")], "title")
    return SavedGraph(title[:LONGEST_TITLE], arrays, graph, _positions(document))


def _json_numbers(values: Floats) -> list[Any]:
    """Whole numbers without their ".0", and null for NaN."""
    return [None if x != x else int(x) if x.is_integer() and abs(x) < 1e15 else x for x in values.tolist()]


def _near(coordinate: float) -> float:
    """A vertex can be dragged farther than a file may say."""
    return min(max(float(coordinate), -FARTHEST_POSITION / 4), FARTHEST_POSITION / 4)


def _invalid(field: str, wanted: str) -> InputError:
    return InputError(f"In the workspace, {field} must be {wanted}.")


def _texts(values: object, field: str) -> tuple[str, ...]:
    if isinstance(values, list):
        with suppress(TypeError, UnicodeEncodeError):
            "".join(values).encode()
            return tuple(values)
    raise _invalid(field, "text")


def _numbers(values: object, field: str, size: int | None = None) -> Floats:
    """A list of numbers, with NaN for null."""
    kinds = {int, float, type(None)}
    if isinstance(values, list) and size in (None, len(values)) and set(map(type, values)) <= kinds:
        with suppress(OverflowError):
            return np.array(values, np.float64)
    raise _invalid(field, "a list of numbers" if size is None else f"a list of {size:,} numbers")


def _object(document: Document, field: str, default: Document | None = None) -> Document:
    if not isinstance(value := document.get(field, default), dict):
        raise _invalid(field, "an object")
    return value


def _arrays(document: Document) -> GraphArrays:
    vertices, edges = _object(document, "vertices"), _object(document, "edges")
    names = _texts(vertices.get("name"), "vertices.name")
    lengths = _numbers(edges.get("length"), "edges.length")
    weights = _numbers(vertices.get("weight"), "vertices.weight", len(names))
    ends = np.column_stack([_numbers(edges.get(end), f"edges.{end}", len(lengths)) for end in ("from", "to")])
    if len(set(names)) < len(names):
        raise _invalid("vertices.name", "free of repeats")
    if not ((ends >= 0) & (ends < len(names)) & (ends == ends.round())).all():
        raise _invalid("each end of an edge", "a vertex's place in its list, counted from 0")
    pairs = np.sort(ends.min(axis=1) * len(names) + ends.max(axis=1))
    if (ends[:, 0] == ends[:, 1]).any() or (np.diff(pairs) == 0).any():
        raise _invalid("edges", "free of loops and repeats")
    coordinates = None
    if "x" in vertices:
        coordinates = np.column_stack([_numbers(vertices.get(a), f"vertices.{a}", len(names)) for a in "xy"])
        coordinates[~np.isfinite(coordinates).all(axis=1)] = np.nan
    return GraphArrays(names, weights, ends.astype(np.int32), lengths, coordinates)


def _positions(document: Document) -> dict[str, tuple[float, float]]:
    given, positions = _object(document, "positions", {}), {}
    for name in _texts(list(given), "each name in positions"):
        x, y = _numbers(given[name], f"the position of {quoted(name)}", 2).tolist()
        if not abs(x) + abs(y) < FARTHEST_POSITION:
            raise _invalid(f"the position of {quoted(name)}", "near the unit square")
        positions[name] = x, y
    return positions
