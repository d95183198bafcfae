"""JSON: node-link (D3, NetworkX, vis, Sigma, Graphology), Cytoscape, and plain lists of edges.

The same structures are read from the literals in Python text.
"""

import re
from itertools import filterfalse
from typing import Any

from faom.errors import InputError
from faom.io.formats.geojson import is_geojson, read_geojson
from faom.io.formats.json_values import IDS, Record, first_value, is_plain, label, read_records, read_rows
from faom.io.formats.mappings import are_places, read_mapping, read_neighbours
from faom.io.json_text import parse_json
from faom.io.python_text import literals
from faom.io.source import Source
from faom.io.tables.ends import named_ends
from faom.limits import check_size
from faom.normalize.columns import AUTO, LENGTHS, NAMES, first_named
from faom.normalize.draft import Draft, DraftBuilder
from faom.normalize.report import quoted
from faom.normalize.values import as_number, is_number

_ADJACENCY = ("adjacency", "adj", "adjacencylist", "adjacencymatrix", "matrix", "distances")
_WRAPPERS = ("data", "attributes", "properties", "metadata")


def is_json(source: Source) -> bool:
    return source.starts_with(
        r"\{(?![^{}:\n]*\}[ \t:=]*\d)|\[\s*([\[{\]]|$)", comments=r"//.*|/\*[\s\S]*?\*/"
    )


def is_python(source: Source) -> bool:
    """Whether the text starts as a program does, or as a list of tuples."""
    assignment = r"(>{3} |export |const |let |var )*[\w.]+ *(: *[\w\[\], .]+)?= *([\w.]+\(|[\[{(]\s*[^\s\d])"
    statement = r"(import \w[\w., ]*|from [\w.]+ import .*|(def|class) \w+.*:) *\n|\w+\.add_\w+\("
    # A call round a literal, a list of tuples, a docstring, or a list on each line.
    others = (
        r"[\w.]+\(\s*[\[{]|\[\s*\(|\"\"\"[\w\n]|\[[^\[\]\n]*,[^\[\]\n]*\],?\s*(\n\s*\[[^\[\]\n]*\],?\s*)+$"
    )
    start = rf"{statement}|{assignment}|\w+ *= *\{{|{others}"
    after_comments = source.starts_with(r"#.*+\s++(#.*+\s++)*+(\{|\[\s*[\[({])")
    return after_comments or source.starts_with(start, comments=r"#.*|//.*|\w+ *= *[\w.'\"]+ *(#.*)?(?=\n)")


def read_json(source: Source) -> Draft:
    try:
        document = parse_json(source.text)
    except InputError as not_json:
        try:
            found = literals(source.text)
        except InputError:
            if re.search(r"[{\[(,]\s*'", source.head):  # Only Python has such quotes.
                raise
            found = []
        if not found:
            raise not_json from None
        return _read_first_graph(found, source)
    return _read_document(document, source)


def read_python(source: Source) -> Draft:
    return _read_first_graph(literals(source.text), source)


def _read_first_graph(found: list[Any], source: Source) -> Draft:
    """Read the longest literal that is more than a plain list or the vertices' places."""
    if rows := _labelled_matrix({str(i): value for i, value in enumerate(found)}):
        return read_rows(rows, source)
    nested = [value for value in found if isinstance(value, dict) or not all(map(is_plain, value))]
    if not nested:
        raise InputError("The Python text spells out no dict or list of edges. It is parsed, and never run.")
    nested.sort(key=lambda value: isinstance(value, dict) and are_places(value))
    if others := sum(len(value) > 1 for value in nested[1:]):
        source.report.warn(
            f"Only one dict or list in the text was read as the graph. Others ignored: {others:,}."
        )
    return _read_document(nested[0], source)


def _read_document(document: Any, source: Source) -> Draft:
    if is_geojson(document):
        return read_geojson(document, source)
    if isinstance(document, list):
        return _read_list(document, source)
    if isinstance(document, dict) and (draft := _read_object(document, source)):
        return draft
    raise InputError(
        'The JSON holds no graph. It needs "nodes" with "links" or "edges", a list of edges, '
        "or each vertex's neighbours."
    )


def _read_list(items: list[Any], source: Source) -> Draft:
    if len(items) == 1 and isinstance(items[0], dict) and first_value(items[0], "nodes", "elements"):
        return _read_document(items[0], source)
    if items and all(isinstance(row, list) and dict not in map(type, row) for row in items):
        if _lists_neighbours(items):
            return read_neighbours({str(v): row for v, row in enumerate(items)}, source)
        return read_rows(items, source)
    if items and all(isinstance(item, dict) and not _is_cytoscape_node(item) for item in items):
        records = list(map(_flatten, items))
        if len(records[0]) > 1 and not named_ends(list(records[0]), certain=True):
            return read_records(records, source)
        if AUTO not in (source.options.source, source.options.target):
            return read_records(records, source)
    vertices, edges = list(filter(_is_cytoscape_node, items)), list(filterfalse(_is_cytoscape_node, items))
    return _read_node_link(vertices, edges, {}, source)


def _lists_neighbours(rows: list[list[Any]]) -> bool:
    """Whether row i lists the neighbours of vertex i, as numbers or as pairs of a number and a length."""
    cells = [cell for row in rows for cell in row]
    paired = all(isinstance(cell, list) and len(cell) == 2 for cell in cells)
    places = [cell[0] for cell in cells] if paired else cells
    in_range = all(type(place) is int and 0 <= place < len(rows) for place in places)
    widths = set(map(len, rows))
    triangle = len(widths) == len(rows) > 2
    return in_range and not triangle and (not widths <= {2, 3} if not paired else widths != {2})


def _read_object(document: Record, source: Source) -> Draft | None:
    vertices, edges = (
        first_value(document, "nodes", "vertices"),
        first_value(document, "links", "edges", "arcs"),
    )
    if isinstance(edges, dict) and edges and not any(map(_is_edge_record, edges.values())):
        return _beside_vertices(read_mapping(edges, source), vertices, source)
    vertices, edges = _as_list(vertices), _as_list(edges)
    adjacency = document.get("adjacency")
    for vertex, neighbours in zip(map(_vertex, vertices), _as_list(adjacency), strict=False):
        for edge in map(_vertex, _as_list(neighbours)) if isinstance(neighbours, list) else ():
            if "id" in edge and isinstance(neighbours[0], dict):
                edges.append(edge | {"source": vertex.get("id"), "target": edge.get("id")})
    if not edges and (rows := _labelled_matrix(document)):
        return read_rows(rows, source)
    columns, data = document.get("columns"), document.get("data")
    if isinstance(columns, list) and isinstance(data, list) and all(isinstance(row, list) for row in data):
        return read_rows([columns, *data], source, headed=True)  # pandas' orient="split".
    inner = first_value(document, "elements", "graph", "graphs", "network", "data", *_ADJACENCY)
    if edges or ((vertices or "nodes" in document) and not isinstance(inner, dict)):
        return _read_node_link(vertices, edges, document, source)
    containers = [value for value in document.values() if not is_plain(value)]
    if is_plain(inner) and len(containers) == 1 and _holds_a_graph(containers[0]):
        inner = containers[0]
    if not is_plain(inner) and inner:
        return _beside_vertices(_read_document(inner, source), vertices, source)
    return (
        _read_node_link(vertices, [], document, source)
        if "nodes" in document
        else read_mapping(document, source)
    )


def _beside_vertices(draft: Draft | None, vertices: Any, source: Source) -> Draft | None:
    if any(isinstance(vertex, dict) and len(vertex) > 1 for vertex in _as_list(vertices)):
        source.report.warn("The attributes in the list of nodes were not read. Give them as a vertex table.")
    return draft


def _is_edge_record(item: Any) -> bool:
    return isinstance(item, dict) and named_ends(list(_flatten(item))) is not None


def _holds_a_graph(value: Any) -> bool:
    """Whether the only container in an object is a whole graph, and not the neighbours of one vertex."""
    if isinstance(value, list):
        return all(_is_edge_record(item) or (isinstance(item, list) and len(item) > 2) for item in value)
    inner = [item for item in value.values() if not is_plain(item)]
    return any(isinstance(item, list) or not first_named(item, LENGTHS) for item in inner)


def _labelled_matrix(document: Record) -> list[list[Any]]:
    """The rows of a square list of lists, with labels from a plain list of the same size beside it."""
    lists = [value for value in document.values() if isinstance(value, list) and len(value) > 1]
    for rows in lists:
        if all(isinstance(row, list) and len(row) == len(rows) for row in rows):
            names = [names for names in lists if len(names) == len(rows) and all(map(is_plain, names))]
            cells = [cell for row in rows for cell in row]
            if (
                names
                and names[0] == document.get("index", names[0])
                and all(c is None or is_number(c) for c in cells)
            ):
                return [["", *names[0]], *([name, *row] for name, row in zip(names[0], rows, strict=True))]
    return []


def _is_cytoscape_node(element: Any) -> bool:
    data = element.get("data") if isinstance(element, dict) else None
    return isinstance(data, dict) and not ("source" in data and "target" in data)


def _as_list(items: Any) -> list[Any]:
    """Vertices or edges as a list, though they may be keyed by their ids."""
    if isinstance(items, dict):
        return [dict(item, id=key) if isinstance(item, dict) else key for key, item in items.items()]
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


def _end_keys(record: Record, number: int) -> tuple[str, str]:
    if "source" in record and "target" in record:
        return "source", "target"
    keys = list(record)
    if (pair := named_ends(keys)) is None:
        raise InputError(f'Edge {number} of the JSON needs a "source" and a "target".')
    return keys[pair[0]], keys[pair[1]]


def _read_node_link(vertices: list[Any], edges: list[Any], holder: Record, source: Source) -> Draft:
    check_size(len(vertices), len(edges))
    vertices = list(map(_vertex, source.with_progress(vertices, 0, 0.2)))
    edges = list(map(_edge, source.with_progress(edges, 0.2, 0.5)))
    if not vertices and edges and len(edges[0]) > 1 and not _is_edge_record(edges[0]):
        return read_records(edges, source)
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
    draft.mirrored, draft.edges.tabular = "adjacency" in holder, not vertices
    # The key multigraph and calls such as add_edge are NetworkX's.
    return draft.with_missing_as_one() if "multigraph" in holder or ".add_" in source.head else draft


def _resolve_ids(vertices: list[Record], ends: list[Any], source: Source) -> tuple[list[str], list[str]]:
    """Return the vertices' ids and the id at each edge end. An end may be an index into the vertex list."""
    labels = list(map(label, ends))
    if "" in labels:
        raise InputError(f"Edge {labels.index('') // 2 + 1} of the JSON has an end that is missing.")
    keys = {key for vertex in vertices for key in vertex}
    candidates = [key for known in (*IDS, *NAMES) if (key := first_named(sorted(keys), [known]))]
    columns = [[label(vertex.get(key)) for vertex in vertices] for key in candidates]
    named = set(labels)
    ids = next((column for column in columns if named <= set(column)), None)
    by_place = all(end.isdecimal() and len(end) < 10 and int(end) < len(vertices) for end in named)
    # D3 counts places when vertices have no ids, even if their names are numbers.
    unidentified = first_named(keys, IDS) is None and all(isinstance(end, int) for end in ends)
    places = list(map(str, range(len(vertices))))
    if by_place and vertices and (ids is None or unidentified):
        ids = columns[0] if columns and not unidentified and all(columns[0]) else places
        if not unidentified:
            source.report.note("The edges' ends were read as places in the list of nodes, counted from 0.")
        return ids, [ids[int(end)] for end in labels]
    if ids is None and vertices:
        ids = max(columns, key=lambda column: len(named.intersection(column)), default=[])
        if unidentified or named.isdisjoint(ids):
            known = set(places if unidentified else ids)
            row = next(i for i, end in enumerate(labels) if end not in known)
            raise InputError(
                f"Edge {row // 2 + 1} of the JSON ends at {quoted(labels[row])}, which is not a node."
            )
    if ids and "" in ids:
        raise InputError(f"Node {ids.index('') + 1} of the JSON has no id.")
    return ids or [], labels
