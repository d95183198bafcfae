"""JSON and the literals in Python text: which kind of graph a document is, and where in it that lies."""

import re
from itertools import filterfalse
from typing import Any

from faom.errors import InputError
from faom.io.formats.geojson import is_geojson, read_geojson
from faom.io.formats.json_values import Record, first_value, is_plain, label, read_records, read_rows
from faom.io.formats.mappings import are_places, read_mapping, read_neighbours
from faom.io.formats.node_link import (
    as_list,
    flatten,
    is_cytoscape_node,
    is_edge_record,
    read_node_link,
    vertex_record,
)
from faom.io.json_text import parse_json
from faom.io.python_text import literals
from faom.io.source import Source
from faom.io.tables.ends import named_ends
from faom.io.tables.matrix_layouts import means_no_edge
from faom.normalize.columns import AUTO, LENGTHS, first_named
from faom.normalize.draft import Draft

_ADJACENCY = ("adjacency", "adj", "adjacencylist", "adjacencymatrix", "matrix", "distances")

_PYTHON_STARTS = (
    r"(import \w[\w., ]*|from [\w.]+ import .*|(def|class) \w+.*:) *\n",
    r"(>{3} |export |const |let |var )*[\w.]+ *(: *[\w\[\], .]+)?= *([\w.]+\(|\{|[\[(]\s*[^\s\d])",
    r"\w+\.add_\w+\(|[\w.]+\(\s*[\[{]",  # A call that adds edges, or that wraps a literal.
    r'"""[\w\n]',
    r"\[\s*\(",
    r"\[[^\[\]\n]*,[^\[\]\n]*\],?\s*(\n\s*\[[^\[\]\n]*\],?\s*)+$",  # A list on each line.
)
_BEFORE_PYTHON = r"""#.*|//.*|\w+ *= *([\w.'"]+|\[[\d, ]*\]) *(#.*)?(?=\n)"""  # Comments and constants.


def is_json(source: Source) -> bool:
    return source.starts_with(
        r"\{(?![^{}:\n]*\}[ \t:=]*\d)|\[\s*([\[{\]]|$)", comments=r"//.*|/\*[\s\S]*?\*/"
    )


def is_python(source: Source) -> bool:
    """Whether the text starts as a program does, or as a literal that is no JSON."""
    return source.starts_with("|".join(_PYTHON_STARTS), comments=_BEFORE_PYTHON) or source.starts_with(
        r"#.*+\s++(#.*+\s++)*+(\{|\[\s*[\[({])"
    )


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
    if items and all(isinstance(item, dict) and not is_cytoscape_node(item) for item in items):
        records = list(map(flatten, items))
        if len(records[0]) > 1 and not named_ends(list(records[0]), certain=True):
            return read_records(records, source)
        if AUTO not in (source.options.source, source.options.target):
            return read_records(records, source)
    vertices, edges = list(filter(is_cytoscape_node, items)), list(filterfalse(is_cytoscape_node, items))
    return read_node_link(vertices, edges, {}, source)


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
    vertices = first_value(document, "nodes", "vertices")
    edges = first_value(document, "links", "edges", "arcs")
    if isinstance(edges, dict) and edges and not any(map(is_edge_record, edges.values())):
        return _beside_vertices(read_mapping(edges, source), vertices, source)
    vertices, edges = as_list(vertices), as_list(edges)
    if not edges and (rows := _labelled_matrix(document)):
        return read_rows(rows, source)
    if isinstance(adjacency := document.get("adjacency"), list):
        edges = edges + _adjacency_edges(vertices, adjacency)
    columns, data = document.get("columns"), document.get("data")
    if isinstance(columns, list) and isinstance(data, list) and all(isinstance(row, list) for row in data):
        return read_rows([columns, *data], source, headed=True)  # pandas' orient="split".
    inner = first_value(document, "elements", "graph", "graphs", "network", "data", *_ADJACENCY)
    if edges or ((vertices or "nodes" in document) and not isinstance(inner, dict)):
        return read_node_link(vertices, edges, document, source)
    containers = [value for value in document.values() if not is_plain(value)]
    if is_plain(inner) and len(containers) == 1 and _holds_a_graph(containers[0]):
        inner = containers[0]
    if not is_plain(inner) and inner:
        return _beside_vertices(_read_document(inner, source), vertices, source)
    if "nodes" in document:
        return read_node_link(vertices, [], document, source)
    return read_mapping(document, source)


def _adjacency_edges(vertices: list[Any], adjacency: list[Any]) -> list[Record]:
    """The edges of NetworkX's adjacency data, which lists each vertex's neighbours in the vertices' order."""
    return [
        edge | {"source": vertex.get("id"), "target": edge.get("id")}
        for vertex, neighbours in zip(map(vertex_record, vertices), adjacency, strict=False)
        for edge in map(vertex_record, as_list(neighbours))
    ]


def _beside_vertices(draft: Draft | None, vertices: Any, source: Source) -> Draft | None:
    if any(isinstance(vertex, dict) and len(vertex) > 1 for vertex in as_list(vertices)):
        source.report.warn("The attributes in the list of nodes were not read. Give them as a vertex table.")
    return draft


def _holds_a_graph(value: Any) -> bool:
    """Whether the only container in an object is a whole graph, and not the neighbours of one vertex."""
    if isinstance(value, list):
        return all(is_edge_record(item) or (isinstance(item, list) and len(item) > 2) for item in value)
    inner = [item for item in value.values() if not is_plain(item)]
    return any(isinstance(item, list) or not first_named(item, LENGTHS) for item in inner)


def _labelled_matrix(document: Record) -> list[list[Any]]:
    """The rows of a square list of lists, with labels from a plain list of the same size beside it."""
    lists = [value for value in document.values() if isinstance(value, list) and len(value) > 1]
    for rows in filter(_is_square, lists):
        for names in lists:
            if (
                len(names) == len(rows)
                and all(map(is_plain, names))
                and names == document.get("index", names)
            ):
                return [["", *names], *([name, *row] for name, row in zip(names, rows, strict=True))]
    return []


def _is_square(rows: list[Any]) -> bool:
    """Whether a list of lists is square, with nothing on its diagonal."""
    return all(
        isinstance(row, list) and len(row) == len(rows) and is_plain(row[i]) and means_no_edge(label(row[i]))
        for i, row in enumerate(rows)
    )
