"""JSON: node-link (D3, NetworkX, vis, Sigma, Graphology), Cytoscape, and plain lists of edges."""

from dataclasses import replace
from itertools import filterfalse
from typing import Any

from faom.errors import InputError
from faom.io.formats.edge_list import read_edge_list
from faom.io.formats.matrix import is_matrix, read_matrix
from faom.io.json_text import parse_json
from faom.io.source import Source
from faom.io.tables.ends import named_ends
from faom.io.tables.grid import Grid
from faom.limits import check_size
from faom.normalize.columns import NAMES, first_named
from faom.normalize.draft import Draft, DraftBuilder
from faom.normalize.report import quoted
from faom.normalize.values import as_number, as_text

_IDS = ("id", "key", "nodeid")
_WRAPPERS = ("data", "attributes", "properties", "metadata")

Record = dict[str, Any]


def is_json(source: Source) -> bool:
    return source.starts_with(r"\{|\[\s*([\[{\]]|$)", comments=r"//.*|/\*[\s\S]*?\*/")


def _first_value(holder: Record, *names: str) -> Any:
    """Return the value under the first of these keys that is present, in any spelling, or None."""
    return holder.get(first_named(holder, names) or "")


def _vertices_and_edges(document: Any) -> tuple[list[Any], list[Any], Record]:
    """Return the list of vertices, the list of edges, and the object that holds them."""
    if isinstance(document, list):
        if (
            len(document) == 1
            and isinstance(document[0], dict)
            and _first_value(document[0], "nodes", "elements")
        ):
            return _vertices_and_edges(document[0])
        return list(filter(_is_cytoscape_node, document)), list(filterfalse(_is_cytoscape_node, document)), {}
    if isinstance(document, dict):
        vertices = _as_list(_first_value(document, "nodes", "vertices"))
        edges = _as_list(_first_value(document, "links", "edges", "arcs"))
        for vertex, neighbours in zip(
            map(_vertex, vertices), _as_list(document.get("adjacency")), strict=False
        ):
            for edge in map(_vertex, _as_list(neighbours)):
                edges.append(edge | {"source": vertex.get("id"), "target": edge.get("id")})
        if vertices or edges or "nodes" in document:
            return vertices, edges, document
        if isinstance(document.get("columns"), list) and isinstance(document.get("data"), list):
            return [], [document["columns"], *document["data"]], {}  # pandas' orient="split".
        if (inner := _first_value(document, "elements", "graph", "graphs", "network", "data")) is not None:
            return _vertices_and_edges(inner)
    raise InputError('The JSON holds no graph. It needs "nodes" with "links" or "edges", or "elements".')


def _is_cytoscape_node(element: Any) -> bool:
    data = element.get("data") if isinstance(element, dict) else None
    return isinstance(data, dict) and not ("source" in data and "target" in data)


def _read_rows(rows: list[list[Any]], source: Source) -> Draft:
    """Read a list of lists as a matrix or an edge list."""
    cells = [list(map(_label, row)) for row in source.with_progress(rows)]
    source.grid = replace(Grid.from_rows(cells, range(1, len(rows) + 1), [False] * len(rows)), unit="row")
    return read_matrix(source) if is_matrix(source) else read_edge_list(source)


def _as_list(items: Any) -> list[Any]:
    """Vertices or edges as a list, though they may be keyed by their ids."""
    if isinstance(items, dict):
        if any(isinstance(item, list) for item in items.values()):  # Neighbours, columns or pairs?
            raise InputError('The JSON has lists under keys, where it needs a list of "nodes" or "edges".')
        return [dict(item, id=key) if isinstance(item, dict) else item for key, item in items.items()]
    return items if isinstance(items, list) else []


def _vertex(item: Any) -> Record:
    return _flatten(item if isinstance(item, dict) else {"id": item})


def _edge(item: Any) -> Record:
    if isinstance(item, list) and len(item) > 1:
        tail, head, *rest = item
        # In a NetworkX multigraph, the edge's key stands before its dict.
        values = {} if not rest else rest[-1] if isinstance(rest[-1], dict) else {"value": rest[0]}
        item = values | {"source": tail, "target": head}
    if not isinstance(item, dict):
        raise InputError(f"The edge {quoted(item)} is not an object or a pair of vertices.")
    return _flatten(item)


def _flatten(item: Record) -> Record:
    """Return an object's values merged with those nested under `data`, `attributes` and the like."""
    record = dict(item)
    for wrapper in _WRAPPERS:
        if isinstance(record.get(wrapper), dict):
            record = record.pop(wrapper) | record
    if isinstance(place := record.get("position"), dict):  # Cytoscape's y runs down the screen.
        record |= {"x": place.get("x"), "y": -as_number(record.pop("position").get("y"))}
    return {name: str(value) if isinstance(value, bool) else value for name, value in record.items()}


def _label(value: Any) -> str:
    if isinstance(value, dict):  # D3 replaces a link's ends by the nodes themselves.
        return _label(_first_value(value, *_IDS, *NAMES, "index"))
    if isinstance(value, list):  # NetworkX writes a tuple as a list.
        return str(tuple(value))
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return as_text(value)


def _end_keys(record: Record, number: int) -> tuple[str, str]:
    if "source" in record and "target" in record:
        return "source", "target"
    keys = list(record)
    if (pair := named_ends(keys)) is None:
        raise InputError(f'Edge {number} of the JSON needs a "source" and a "target".')
    return keys[pair[0]], keys[pair[1]]


def read_json(source: Source) -> Draft:
    vertices, edges, holder = _vertices_and_edges(parse_json(source.text))
    check_size(len(vertices), len(edges))
    if not holder and edges and all(isinstance(row, list) and dict not in map(type, row) for row in edges):
        return _read_rows(edges, source)
    vertices = list(map(_vertex, source.with_progress(vertices, 0, 0.2)))
    edges = list(map(_edge, source.with_progress(edges, 0.2, 0.5)))
    ends: list[Any] = []
    for number, edge in enumerate(source.with_progress(edges, 0.5, 0.6), 1):
        ends += map(edge.pop, _end_keys(edge, number))
    ids, labels = _resolve_ids(vertices, ends, source)
    builder, directed = DraftBuilder(), holder.get("directed") is True
    for key, vertex in zip(ids, source.with_progress(vertices, 0.6, 0.7), strict=True):
        builder.vertex(key, vertex)
    for row, edge in enumerate(source.with_progress(edges, 0.7, 1)):
        builder.edge(labels[2 * row], labels[2 * row + 1], edge, directed=directed)
    draft = builder.draft()
    draft.mirrored = "adjacency" in holder
    return draft.with_missing_as_one() if "multigraph" in holder else draft  # Only NetworkX writes that key.


def _resolve_ids(vertices: list[Record], ends: list[Any], source: Source) -> tuple[list[str], list[str]]:
    """Return the vertices' ids and the id at each edge end. An end may be an index into the vertex list."""
    labels = list(map(_label, ends))
    if "" in labels:
        raise InputError(f"Edge {labels.index('') // 2 + 1} of the JSON has an end that is missing.")
    keys = {key for vertex in vertices for key in vertex}
    candidates = [key for known in (*_IDS, *NAMES) if (key := first_named(sorted(keys), [known]))]
    columns = [[_label(vertex.get(key)) for vertex in vertices] for key in candidates]
    named = set(labels)
    ids = next((column for column in columns if named <= set(column)), None)
    by_place = all(label.isdecimal() and len(label) < 10 and int(label) < len(vertices) for label in named)
    # D3 counts places when vertices have no ids, even if their names are numbers.
    unidentified = first_named(keys, _IDS) is None and all(isinstance(end, int) for end in ends)
    places = list(map(str, range(len(vertices))))
    if by_place and vertices and (ids is None or unidentified):
        ids = columns[0] if columns and not unidentified and all(columns[0]) else places
        if not unidentified:
            source.report.note("The edges' ends were read as places in the list of nodes, counted from 0.")
        return ids, [ids[int(label)] for label in labels]
    if ids is None and vertices:
        ids = max(columns, key=lambda column: len(named.intersection(column)), default=[])
        if unidentified or named.isdisjoint(ids):
            known = set(places if unidentified else ids)
            row = next(i for i, label in enumerate(labels) if label not in known)
            raise InputError(
                f"Edge {row // 2 + 1} of the JSON ends at {quoted(labels[row])}, which is not a node."
            )
    if ids and "" in ids:
        raise InputError(f"Node {ids.index('') + 1} of the JSON has no id.")
    return ids or [], labels
