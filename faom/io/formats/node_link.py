"""Lists of nodes and of links in JSON: D3, NetworkX, vis, Sigma, Graphology and Cytoscape."""

from typing import Any

from faom.errors import InputError
from faom.io.formats.json_values import IDS, Record, label, read_records
from faom.io.source import Source
from faom.io.tables.ends import named_ends
from faom.limits import check_size
from faom.normalize.columns import NAMES, first_named
from faom.normalize.draft import Draft, DraftBuilder
from faom.normalize.report import quoted
from faom.normalize.values import as_number

_WRAPPERS = ("data", "attributes", "properties", "metadata")


def is_edge_record(item: Any) -> bool:
    return isinstance(item, dict) and named_ends(list(flatten(item))) is not None


def is_cytoscape_node(element: Any) -> bool:
    data = element.get("data") if isinstance(element, dict) else None
    return isinstance(data, dict) and not ("source" in data and "target" in data)


def as_list(items: Any) -> list[Any]:
    """Vertices or edges as a list, though they may be keyed by their ids."""
    if isinstance(items, dict):
        return [dict(item, id=key) if isinstance(item, dict) else key for key, item in items.items()]
    return items if isinstance(items, list) else []


def vertex_record(item: Any) -> Record:
    return flatten(item if isinstance(item, dict) else {"id": item})


def _edge(item: Any) -> Record:
    if isinstance(item, list) and len(item) > 1:
        tail, head, *rest = item
        # In a NetworkX multigraph, the edge's key stands before its dict.
        values = {} if not rest else rest[-1] if isinstance(rest[-1], dict) else {"value": rest[0]}
        item = values | {"source": tail, "target": head}
    if not isinstance(item, dict):
        raise InputError(f"The edge {quoted(item)} is not an object or a pair of vertices.")
    return flatten(item)


def flatten(item: Record) -> Record:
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


def read_node_link(vertices: list[Any], edges: list[Any], holder: Record, source: Source) -> Draft:
    check_size(len(vertices), len(edges))
    vertices = list(map(vertex_record, source.with_progress(vertices, 0, 0.2)))
    edges = list(map(_edge, source.with_progress(edges, 0.2, 0.5)))
    if not vertices and edges and len(edges[0]) > 1 and not is_edge_record(edges[0]):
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
