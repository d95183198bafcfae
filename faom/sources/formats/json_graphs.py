"""JSON: node-link (D3, NetworkX, vis, Sigma, Graphology), Cytoscape, and plain lists of edges."""

import json
import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from faom.errors import InputError
from faom.limits import check_nesting, check_size
from faom.rules.columns import first_named
from faom.rules.draft import Collector, Draft
from faom.rules.report import quoted
from faom.rules.values import as_number
from faom.sources.source import Source
from faom.sources.tables.ends import named_ends

_IDS = ("id", "key", "nodeid", "name", "label")
_WRAPPERS = ("data", "attributes", "properties", "metadata")
_STRING = r'"(?:[^"\\]++|\\.)*+"'

Record = dict[str, Any]


def is_json(source: Source) -> bool:
    return source.starts(r"\{|\[\s*([\[{\]]|$)", comments=r"//.*|/\*[\s\S]*?\*/")


def _parse(text: str) -> Any:
    if re.search(r"\\u[dD][89a-fA-F]", text):  # Half a surrogate pair is no character, and cannot be printed.
        pair = r"(\\\\|\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w)|\\u[dD][89a-fA-F]\w\w"
        text = re.sub(pair, lambda found: found[1] or "\ufffd", text)
    signs = (
        np.frombuffer(re.sub(_STRING + "?", "", text).encode(), np.uint8) | 32
    )  # Makes [ and ] into { and }.
    brackets = signs[(signs == ord("{")) | (signs == ord("}"))]
    check_nesting(int(np.cumsum(ord("|") - brackets.astype(np.int8), dtype=np.int32).max(initial=0)))
    try:
        try:
            return json.loads(text, strict=False)
        except json.JSONDecodeError as error:
            if error.msg == "Extra data":  # JSON Lines.
                return json.loads(
                    "[" + re.sub(r"(?<=[}\]])(?=[ \t]*\n\s*[{\[])", ",", text) + "]", strict=False
                )
            return json.loads(_without_slips(text), strict=False)
    except json.JSONDecodeError as error:
        cause = (
            "it is cut short"
            if error.pos >= len(error.doc.rstrip())
            else error.msg.removesuffix(" at").lower()
        )
        raise InputError(
            f"The JSON is broken at line {error.lineno}, column {error.colno}: {cause}."
        ) from None
    except ValueError:
        raise InputError("The JSON holds a number with too many digits.") from None


def _without_slips(text: str) -> str:
    """Blank out the comments and trailing commas that JavaScript allows."""
    slips = rf"({_STRING}?)|//.*|/\*[\s\S]*?(?:\*/|\Z)|,(?=\s*[\]}}])"
    return re.sub(slips, lambda found: found[1] or re.sub(".", " ", found[0]), text)


def _part(holder: Record, *names: str) -> Any:
    return holder.get(first_named(holder, names) or "")


def _lists(document: Any) -> tuple[Any, Any, Record]:
    """The vertices, the edges, and the object that holds them."""
    if isinstance(document, dict):
        vertices, edges = _part(document, "nodes", "vertices"), _part(document, "links", "edges", "arcs")
        if vertices is not None and isinstance(lists := document.get("adjacency"), list):
            pairs = zip(_records(vertices, "node"), lists, strict=False)
            edges = [
                e | {"source": v.get("id"), "target": e.pop("id", None)}
                for v, a in pairs
                for e in _records(a, "edge")
            ]
        if isinstance(vertices, list | dict) or isinstance(edges, list | dict):
            return vertices or [], edges or [], document
        inner = _part(document, "elements", "graph", "graphs", "network", "data")
        if inner is not None:
            return _lists(inner)
    elif isinstance(document, list):
        if len(document) == 1 and isinstance(document[0], dict) and _part(document[0], "nodes", "elements"):
            return _lists(document[0])
        # Cytoscape.js lists vertices and edges together.
        is_vertex = [
            isinstance(e, dict) and isinstance(e.get("data"), dict) and "source" not in e["data"]
            for e in document
        ]
        vertices = [element for element, flag in zip(document, is_vertex, strict=True) if flag]
        return vertices, [element for element, flag in zip(document, is_vertex, strict=True) if not flag], {}
    raise InputError(
        'The JSON holds no graph. It needs "nodes" and "links" or "edges", or Cytoscape\'s "elements".'
    )


def _records(items: Any, kind: str) -> Iterator[Record]:
    """Each vertex or edge as one flat object."""
    if not isinstance(items, list | dict):
        raise InputError(f"The JSON's {kind}s are {quoted(items)}, not a list.")
    for key, item in items.items() if isinstance(items, dict) else enumerate(items):
        if not isinstance(item, dict):
            if kind == "edge" and not (isinstance(item, list) and len(item) > 1):
                raise InputError(f"The edge {quoted(item)} is not an object or a pair of vertices.")
            item = (
                {"id": item}
                if kind == "node"
                else dict(zip(("source", "target", "value"), item, strict=False))
            )
            if isinstance(item.get("value"), dict):
                item |= item.pop("value")
        record = dict(item, id=key) if isinstance(items, dict) else dict(item)
        for wrapper in _WRAPPERS:
            if isinstance(record.get(wrapper), dict):
                inner = record.pop(wrapper)
                record = inner | record
        if isinstance(place := record.get("position"), dict):  # Cytoscape's y runs down the screen.
            record |= {"x": place.get("x"), "y": -as_number(record.pop("position").get("y"))}
        yield {name: str(value) if isinstance(value, bool) else value for name, value in record.items()}


def _label(value: Any) -> str:
    if isinstance(value, dict):  # D3 replaces a link's ends by the nodes themselves.
        return _label(_part(value, *_IDS, "index"))
    if isinstance(value, list):  # NetworkX writes a tuple as a list.
        return str(tuple(value))
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value).strip()


def _end_keys(record: Record, number: int) -> tuple[str, str]:
    if "source" in record and "target" in record:
        return "source", "target"
    keys = list(record)
    if (pair := named_ends(keys)) is None:
        raise InputError(f'Edge {number} of the JSON needs a "source" and a "target".')
    return keys[pair[0]], keys[pair[1]]


def read_json(source: Source) -> Draft:
    vertex_items, edge_items, holder = _lists(_parse(source.text))
    vertices, edges = list(_records(vertex_items, "node")), list(_records(edge_items, "edge"))
    check_size(len(vertices), len(edges))
    ends: list[Any] = []
    for number, edge in enumerate(edges, 1):
        ends += map(edge.pop, _end_keys(edge, number))
    ids, labels = _resolve(vertices, ends, source)
    collector, directed = Collector(), holder.get("directed") is True
    for key, vertex in zip(ids, vertices, strict=True):
        collector.vertex(key, vertex)
    for row, edge in enumerate(edges):
        if row % 20_000 == 0:
            source.progress(row / len(edges))
        collector.edge(labels[2 * row], labels[2 * row + 1], edge, directed=directed)
    draft = collector.draft()
    draft.mirrored = "adjacency" in holder
    if "multigraph" in holder:  # Only NetworkX writes that.
        for table in (draft.edges, draft.vertices):
            table.defaults = dict.fromkeys(table.columns, 1)
    return draft


def _resolve(vertices: list[Record], ends: list[Any], source: Source) -> tuple[list[str], list[str]]:
    """The vertices' ids and the ids of the edges' ends, which may be given as places in the list."""
    labels = list(map(_label, ends))
    if "" in labels:
        raise InputError(f"Edge {labels.index('') // 2 + 1} of the JSON has an end that is missing.")
    keys = {key for vertex in vertices for key in vertex}
    candidates = [key for stem in _IDS if (key := first_named(sorted(keys), [stem]))]
    columns = [[_label(vertex.get(key)) for vertex in vertices] for key in candidates]
    named = set(labels)
    ids = next((column for column in columns if named <= set(column)), None)
    by_place = all(label.isdecimal() and len(label) < 10 and int(label) < len(vertices) for label in named)
    # D3 counts places when vertices have no ids, even if their names are numbers.
    unidentified = first_named(keys, ("id", "key", "nodeid")) is None and all(
        isinstance(end, int) for end in ends
    )
    if by_place and vertices and (ids is None or unidentified):
        ids = (
            columns[0]
            if columns and not unidentified and all(columns[0])
            else list(map(str, range(len(vertices))))
        )
        if not unidentified:
            source.report.note("The edges' ends were read as places in the list of nodes, counted from 0.")
        return ids, [ids[int(label)] for label in labels]
    if ids is None and vertices:
        ids = max(columns, key=lambda column: len(named.intersection(column)), default=[])
        if unidentified or named.isdisjoint(ids):
            known = set(ids) if not unidentified else set(map(str, range(len(vertices))))
            row = next(i for i, label in enumerate(labels) if label not in known)
            raise InputError(
                f"Edge {row // 2 + 1} of the JSON ends at {quoted(labels[row])}, which is not a node."
            )
    if ids and "" in ids:
        raise InputError(f"Node {ids.index('') + 1} of the JSON has no id.")
    return ids or [], labels
