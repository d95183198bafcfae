"""GeoJSON: each line is an edge, and a point at a line's end gives that vertex its name and weight."""

import re
from collections import Counter, defaultdict
from typing import Any

import numpy as np
import pyarrow as pa

from faom.errors import InputError
from faom.io.formats.edge_list import draft_from_ends
from faom.io.formats.json_values import Record, is_plain, label
from faom.io.formats.segments import Lines, could_be_degrees, rounding, segment_draft
from faom.io.source import Source
from faom.io.tables.ends import named_ends
from faom.io.tables.evidence import Column, Fit
from faom.normalize.columns import AUTO, find_column
from faom.normalize.draft import AttributeTable, Draft
from faom.normalize.report import quoted
from faom.normalize.values import as_number

_TYPES = ("FeatureCollection", "Feature", "GeometryCollection", "MultiLineString", "LineString")
_DEGREES = re.compile(r"CRS:?8[34]|\b(4326|4258|4269|4283|4674|4612|4490|6668|7844)\b", re.I)


def is_geojson(document: Any) -> bool:
    first = document[0] if isinstance(document, list) and document else document
    return isinstance(first, dict) and first.get("type") in _TYPES


def _features(item: Any, properties: Record) -> list[tuple[str, Any, Record]]:
    """The type, coordinates and properties of every geometry within an item."""
    if isinstance(item, list):
        return [found for member in item for found in _features(member, properties)]
    if not isinstance(item, dict):
        return [("nothing", None, properties)]
    if "geometry" in item:
        own = item.get("properties")
        return _features(item["geometry"], own if isinstance(own, dict) else {})
    if members := item.get("features") or item.get("geometries"):
        return _features(members, properties)
    return [(str(item.get("type")), item.get("coordinates"), properties)]


def read_geojson(document: Any, source: Source) -> Draft:
    features = _features(document, {})
    numbers = [i for i, (kind, parts, _) in enumerate(features) if kind.endswith("LineString") and parts]
    if not numbers:
        kind = Counter(kind for kind, _, _ in features).most_common(1)[0][0] if features else "nothing"
        raise InputError(f"The GeoJSON holds no lines to be edges: most of its features are {quoted(kind)}.")
    edges = AttributeTable(len(numbers), lambda row: f"feature {numbers[row] + 1}", tabular=True)
    edges.columns = _columns({row: features[i][2] for row, i in enumerate(source.with_progress(numbers))})
    parts = [[features[i][1]] if features[i][0] == "LineString" else features[i][1] for i in numbers]
    lines = Lines.of_parts(parts, edges)
    crs = document.get("crs") if isinstance(document, dict) else None
    spherical = could_be_degrees(lines.points) and (not crs or _DEGREES.search(str(crs)) is not None)
    draft = segment_draft(lines, edges, spherical, source.report, _named(edges, source))
    points = [(place, own) for kind, place, own in features if kind == "Point" and isinstance(place, list)]
    placed = _add_points(draft, points, rounding(lines.points))
    source.report.repair(
        "Features that are no line or end point, skipped", len(features) - len(numbers) - placed
    )
    return draft


def _columns(rows: dict[int, Record]) -> dict[str, Any]:
    columns: dict[str, dict[int, object]] = defaultdict(dict)
    for row, properties in rows.items():
        for name, value in properties.items():
            if is_plain(value) and value is not None:
                columns[name][row] = str(value) if isinstance(value, bool) else value
    return dict(columns)


def _named(edges: AttributeTable, source: Source) -> Draft | None:
    """The draft whose vertices the properties name, if the options or believable headings say which."""
    names, options = list(edges.columns), source.options
    given = AUTO not in (options.source, options.target)
    if given:
        ends = [find_column(names, options.source, "source"), find_column(names, options.target, "target")]
    else:
        ends = [names[end] for end in named_ends(names) or ()]
    cells = [list(map(label, edges.cells(name))) for name in ends]
    fit = Fit(*(Column("", column) for column in cells)) if ends else None
    if fit is None or not (
        given or (fit.possible and fit.joined > 0.9 and fit.simple > 0.7 and all(map(all, cells)))
    ):
        source.report.note("The lines were joined where their end points meet.")
        return None
    source.report.note(f"The edges' ends were read from {quoted(ends[0])} and {quoted(ends[1])}.")
    edges.columns = {name: column for name, column in edges.columns.items() if name not in ends}
    return draft_from_ends(pa.array([cell for pair in zip(*cells, strict=True) for cell in pair]), edges)


def _add_points(draft: Draft, points: list[tuple[list[Any], Record]], decimals: int) -> int:
    """Give each vertex the properties of a point at its place, and return how many points were used."""
    vertices = draft.vertices
    places = zip(vertices.columns["x"].tolist(), vertices.columns["y"].tolist(), strict=True)
    number = {place: v for v, place in enumerate(places)}
    found = {
        number[key]: own
        for place, own in points
        if (key := tuple(np.round([as_number(c) for c in place[:2]], decimals).tolist())) in number
    }
    if columns := _columns(found):
        vertices.columns = columns | vertices.columns
        vertices.tabular = True
    return len(found)
