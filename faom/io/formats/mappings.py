"""A dict of dicts or of lists: each vertex's neighbours, or the columns or rows of a table."""

import math
from collections.abc import Iterator
from typing import Any

from faom.errors import InputError
from faom.io.formats.json_values import IDS, Record, is_plain, label, read_records, read_rows
from faom.io.source import Source
from faom.io.tables.end_verdicts import vertex_table_error
from faom.io.tables.ends import named_ends
from faom.limits import check_size
from faom.normalize.columns import LENGTHS, NAMES, WEIGHTS, first_named
from faom.normalize.draft import Draft, DraftBuilder
from faom.normalize.length_words import quantity_of
from faom.normalize.report import quoted
from faom.normalize.values import is_number

_NEIGHBOUR_KEYS = ("to", "target", "destination", "dest", "neighbour", "neighbor", "node", "vertex", "v")
_LIST_KEYS = ("neighbours", "neighbors", "adjacent", "adjacency", "adj", "edges", "links", "connections")


def read_mapping(mapping: Record, source: Source) -> Draft | None:
    """Return the graph that a dict stands for, or None if it is of no known kind."""
    values = list(mapping.values())
    if (
        len(values) > 1 and all(map(is_plain, values)) and None not in values
    ):  # As in {"a-b": 4} or {child: parent}.
        joined = not set(map(label, values)).isdisjoint(mapping) and not any(map(is_number, values))
        pairs = all(map(is_number, values)) and not any(key.isalnum() for key in mapping)
        return read_rows(list(mapping.items()), source) if joined or pairs else None
    if all(map(is_plain, values)) or any(is_plain(value) and value is not None for value in values):
        return None
    if all(isinstance(value, dict) and all(map(is_plain, value.values())) for value in values):
        if table := _as_table(mapping, source):
            return table
    elif are_places(mapping):
        raise vertex_table_error("key", [])
    elif _are_columns(mapping):
        return read_rows([list(mapping), *zip(*values, strict=True)], source, headed=True)
    return read_neighbours(mapping, source)


def _as_table(mapping: Record, source: Source) -> Draft | None:
    """Read a dict of dicts that all have the same keys, as pandas writes a frame by columns or by rows."""
    outer, inner = list(mapping), list(next(iter(mapping.values())))
    if len(outer) < 2 or not inner or any(value.keys() != set(inner) for value in mapping.values()):
        return None
    cells = [[value[key] for key in inner] for value in mapping.values()]
    has_text = any(isinstance(cell, str) and not is_number(cell) for row in cells for cell in row)
    if set(outer) == set(inner) and not has_text:
        square = [[key, *(mapping[key][other] for other in outer)] for key in outer]
        return read_rows([["", *outer], *square], source)
    numbered = [all(map(str.isdecimal, keys)) for keys in (outer, inner)]
    traits = first_named(inner, ("x", "lat", *WEIGHTS[1:]))
    if not (named_ends(outer) or named_ends(inner) or any(numbered) or has_text or traits):
        return None
    # The keys that name the ends are the columns. Else the rows are those that are numbered, or are more.
    by_columns, by_rows = (
        (named_ends(keys, certain=True) is not None, not is_numbered, -len(keys))
        for keys, is_numbered in zip((outer, inner), numbered, strict=True)
    )
    if by_columns >= by_rows and not traits:
        return read_rows([outer, *zip(*cells, strict=True)], source, headed=True)
    if traits:
        return read_records([{"key": key, **value} for key, value in mapping.items()], source)
    return read_records(list(mapping.values()), source)


def are_places(mapping: Record) -> bool:
    """Whether three or more names each have a pair of numbers, as in a dict of coordinates."""
    pairs = all(isinstance(v, list) and len(v) == 2 and all(map(is_number, v)) for v in mapping.values())
    return pairs and len(mapping) > 2 and not any(map(is_number, mapping)) and not named_ends([*mapping])


def _are_columns(mapping: Record) -> bool:
    """Whether the values are plain lists of one length, in which the keys do not recur as neighbours."""
    lists = [value for value in mapping.values() if isinstance(value, list) and all(map(is_plain, value))]
    if len(lists) < max(2, len(mapping)) or len(set(map(len, lists))) > 1:
        return False
    recur = not {label(cell) for cells in lists for cell in cells}.isdisjoint(mapping)
    return (
        not recur
        and not all(map(str.isdecimal, mapping))
        and (len(mapping) < 30 or bool(named_ends([*mapping])))
    )


def read_neighbours(mapping: Record, source: Source) -> Draft:
    """Read a dict from each vertex to its neighbours, with or without lengths."""
    check_size(vertices=len(mapping))
    builder = DraftBuilder()
    vertices = {key.strip() for key in mapping}
    items = [item for value in mapping.values() if isinstance(value, list) for item in value]
    pairs = [
        item for item in items if isinstance(item, list) and len(item) == 2 and label(item) not in vertices
    ]
    # Code for Dijkstra's algorithm often puts the length first.
    scores = [
        (sum(not is_number(pair[i]) for pair in pairs), sum(label(pair[i]) in vertices for pair in pairs))
        for i in (0, 1)
    ]
    place = int(scores[1] > scores[0] and (scores[1][0] > 0 or scores[1][1] == len(pairs) > 2 * scores[0][1]))
    for key, value in source.with_progress(list(mapping.items())):
        own: Record = {}
        if isinstance(value, dict) and (listed := first_named(value, _LIST_KEYS)) and listed not in vertices:
            own, value = {name: cell for name, cell in value.items() if is_plain(cell)}, value[listed]
        builder.vertex(key.strip(), own)
        for neighbour, values in _neighbours(key, value, vertices, place):
            if not neighbour:
                raise InputError(f"A neighbour of {quoted(key)} has no name.")
            builder.edge(key.strip(), neighbour, values)
    source.report.note("Each key was read as a vertex, and its value as that vertex's neighbours.")
    draft = builder.draft()
    draft.mirrored, draft.declared, draft.edges.tabular = True, len(draft.ids), True
    return draft


def _neighbours(key: str, value: Any, vertices: set[str], place: int) -> Iterator[tuple[str, Record]]:
    """Yield each neighbour and its edge's attributes. `place` is that of the neighbour within a pair."""
    if isinstance(value, dict):
        for name, given in value.items():
            if isinstance(given, dict) and given and all(isinstance(v, dict) for v in given.values()):
                yield from ((name.strip(), parallel) for parallel in given.values())  # A NetworkX multigraph.
            elif given not in (None, math.inf, "inf"):
                yield name.strip(), _attributes(given)
        return
    for item in value if isinstance(value, list) else filter(None, [value]):
        if is_plain(item) or (isinstance(item, list) and label(item) in vertices):
            yield label(item), {}
        elif isinstance(item, list) and len(item) > 1:
            item = item[1:] if len(item) > 2 and label(item[0]) == key else item
            yield label(item[place]), _attributes(item[1 - place])
        elif isinstance(item, dict) and (end := _end_key(item, vertices)):
            yield label(item[end]), {name: cell for name, cell in item.items() if name != end}
        elif isinstance(item, dict) and len(item) == 1:
            yield from _neighbours(key, item, vertices, place)
        else:
            raise InputError(f"Among the neighbours of {quoted(key)}, {quoted(item)} names no vertex.")


def _end_key(item: Record, vertices: set[str]) -> str | None:
    """The key under which an object names its neighbour: a usual one, or else one whose value is a vertex."""
    if len(item) == 1 and (is_number(*item.values()) and item.keys() <= vertices):
        return None
    by_value = (name for name, cell in item.items() if label(cell) in vertices or not is_number(cell))
    others = (name for name in by_value if not first_named([name], LENGTHS) and not quantity_of(name))
    return first_named(item, (*_NEIGHBOUR_KEYS, *IDS, *NAMES)) or next(others, None)


def _attributes(given: Any) -> Record:
    return given if isinstance(given, dict) else {"length": str(given) if isinstance(given, bool) else given}
