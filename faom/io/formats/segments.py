"""Lines on a map as edges: joined where their end points meet, and measured along their course."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from faom.arrays import Floats, Ints
from faom.errors import InputError
from faom.io.tables.compound_ends import Points
from faom.limits import check_size
from faom.normalize.columns import AUTO, LENGTHS, canonical_heading, coordinate_heading
from faom.normalize.draft import AttributeTable, Draft, bare_vertices
from faom.normalize.length_words import quantity_of
from faom.normalize.profiles import either_number
from faom.normalize.report import Report, quoted
from faom.normalize.values import as_text, coordinates

EARTH_RADIUS_KM = 6371.0088  # The mean radius of the WGS 84 ellipsoid.
DIGITS = 10  # End points meet if they agree in this many digits of the largest coordinate.

WKT_LINE = re.compile(r"(SRID=\d+;)?(MULTI)?LINESTRING\b", re.I)


class Lines(NamedTuple):
    """Line i runs through `points[offsets[i] : offsets[i + 1]]`, and belongs to the table's row `rows[i]`."""

    points: Floats
    offsets: Ints
    rows: Ints

    @classmethod
    def straight(cls, coordinates: Floats) -> "Lines":
        """A line for each row of x1, y1, x2, y2."""
        rows = np.arange(len(coordinates) + 1, dtype=np.int32)
        return cls(coordinates.reshape(-1, 2), 2 * rows, rows[:-1])

    @classmethod
    def of_parts(
        cls, features: Sequence[Sequence[Sequence[Sequence[object]]]], table: AttributeTable
    ) -> "Lines":
        """The lines of each row, given as lists of points. Raise `InputError` for what is no line."""
        lines, rows = [], []
        for row, parts in enumerate(features):
            try:
                found = [np.array([point[:2] for point in part], np.float64) for part in parts]
            except (TypeError, ValueError, KeyError, OverflowError):
                found = []
            if not found or any(line.ndim != 2 or line.shape[1] != 2 or len(line) < 2 for line in found):
                raise InputError(
                    f"At {table.location(row)}, a line needs two or more points, each with x and y."
                )
            lines += found
            rows += [row] * len(found)
        offsets = np.cumsum([0, *map(len, lines)], dtype=np.int32)
        return cls(np.concatenate(lines), offsets, np.array(rows, np.int32))


def could_be_degrees(points: Floats) -> bool:
    return bool((np.abs(points) <= (180, 90)).all())


def look_like_degrees(points: Floats) -> bool:
    """Whether coordinates are in range, have many decimals, and lie farther from 0 than from each other."""
    if not could_be_degrees(points):
        return False
    fine = (np.abs(points - points.round(1)) > 1e-9).mean() > 0.5
    return bool(fine and np.abs(points[:, 1]).min() > np.ptp(points[:, 1]))


def rounding(points: Floats) -> int:
    """The number of decimals to which points are compared."""
    return DIGITS - 1 - int(np.floor(np.log10(max(np.abs(points).max(), 1e-100))))


def segment_draft(
    lines: Lines, edges: AttributeTable, spherical: bool, report: Report, named: Draft | None = None
) -> Draft:
    """Return a draft with an edge for each line, a column of measured lengths and the vertices' places.

    The vertices are those of `named`, which has an edge for each row, or else the lines' end points.
    """
    check_size(edges=len(lines.rows))
    if (wrong := ~(np.abs(lines.points) < 1e100).all(axis=1)).any():
        row = lines.rows[np.searchsorted(lines.offsets, wrong.argmax(), "right") - 1]
        raise InputError(f"At {edges.location(int(row))}, a coordinate is missing, huge or not a number.")
    measured, rounded = _measured(lines, spherical), lines.points.round(rounding(lines.points)) + 0.0
    places = np.column_stack([lines.offsets[:-1], lines.offsets[1:] - 1])
    if named is None:
        draft = _joined(rounded, places.ravel(), _per_part(edges, lines.rows, measured), report)
    else:
        draft, measured = named, np.bincount(lines.rows, measured).astype(np.float64)
        firsts = np.flatnonzero(np.diff(lines.rows, prepend=-1))
        positions = np.empty((len(draft.ids), 2))
        positions[draft.heads] = rounded[places[np.r_[firsts[1:], len(places)] - 1, 1]]
        positions[draft.tails] = rounded[places[firsts, 0]]
        draft.vertices.columns["x"], draft.vertices.columns["y"] = positions.T
    name = "measured km" if spherical else "measured length"
    draft.edges.columns[name] = measured
    draft.edges.fallback_column = name
    where = "on the sphere, from longitude and latitude" if spherical else "in the plane"
    report.note(f"The column {name!r} was added: it is each line's length {where}.")
    return draft


def wkt_draft(cells: Sequence[str], edges: AttributeTable, report: Report, named: Draft | None) -> Draft:
    """Return `segment_draft` for cells such as "LINESTRING (0 0, 3 4)", or `named` if a row has none."""
    parts = [re.findall(r"\(([^()]*)\)", cell) if WKT_LINE.match(cell) else [] for cell in cells]
    if named and not all(parts):
        return _unplaced(named, report)
    lines = Lines.of_parts(
        [[[point.split() for point in part.split(",")] for part in row] for row in parts], edges
    )
    return segment_draft(lines, edges, look_like_degrees(lines.points), report, named)


def _unplaced(named: Draft, report: Report) -> Draft:
    report.note("Some edges have no coordinates, so none were placed or measured.")
    return named


def straight_draft(
    table: AttributeTable, points: Points, edges: AttributeTable, report: Report, named: Draft | None
) -> Draft:
    """Return `segment_draft` for straight lines between the points in four columns of `table`."""
    names = [axis.name for axis in points.axes]
    lines = Lines.straight(np.column_stack([coordinates(table, name, AUTO) for name in names]))
    if named and not np.isfinite(lines.points).all():
        return _unplaced(named, report)
    axis = coordinate_heading(names[0]) if points.named else None
    spherical = (
        could_be_degrees(lines.points) if axis and axis[0] == "lon" else look_like_degrees(lines.points)
    )
    if not points.named:
        x, y = ("longitude", "latitude") if spherical else "xy"
        report.warn(f"No heading says so, but {quoted(names[0])} was taken for {x} and the next for {y}.")
    return segment_draft(lines, edges, spherical, report, named)


def _measured(lines: Lines, spherical: bool) -> Floats:
    if spherical:  # The haversine formula.
        longitude, latitude = np.radians(lines.points).T
        across = np.cos(latitude[:-1]) * np.cos(latitude[1:]) * np.sin(np.diff(longitude) / 2) ** 2
        half_chord = np.sqrt(np.clip(np.sin(np.diff(latitude) / 2) ** 2 + across, 0, 1))
        steps = 2 * EARTH_RADIUS_KM * np.arcsin(half_chord)
    else:
        steps = np.hypot(*np.diff(lines.points, axis=0).T)
    steps[lines.offsets[1:-1] - 1] = 0  # These lead from one line to the next.
    return np.add.reduceat(steps, lines.offsets[:-1])


def _per_part(edges: AttributeTable, rows: Ints, measured: Floats) -> AttributeTable:
    """The table with a row for each line. The parts of one row share its length by their measures."""
    if len(rows) == edges.size:
        return edges
    totals, split = np.bincount(rows, measured)[rows], np.bincount(rows)[rows] > 1
    columns = {name: edges.cells(name).astype(object)[rows] for name in edges.columns}
    for name, cells in columns.items():
        if canonical_heading(name) in LENGTHS or quantity_of(name):
            for i in np.flatnonzero(split & (totals > 0)).tolist():
                if not np.isnan(value := either_number(as_text(cells[i]))):
                    cells[i] = value * measured[i] / totals[i]
    return replace(edges, size=len(rows), location=lambda i: edges.location(rows[i]), columns=columns)


def _joined(points: Floats, places: Ints, edges: AttributeTable, report: Report) -> Draft:
    """The draft whose vertices are the distinct points at `places`, in order of first appearance."""
    keys = points[:, 0] + 1j * points[:, 1]
    _, firsts, inverse = np.unique(keys[places], return_index=True, return_inverse=True)
    ends = np.argsort(np.argsort(firsts)).astype(np.int32)[inverse]
    vertices = places[np.sort(firsts)]
    ids = [f"({x:.{DIGITS}g}, {y:.{DIGITS}g})" for x, y in points[vertices].tolist()]
    if touching := int(np.isin(keys[vertices], np.delete(keys, places)).sum()):
        report.warn(
            f"Lines are joined only at their end points, but some end part of the way along another: "
            f"{touching:,}. Split the lines at their junctions to join them there."
        )
    table = bare_vertices(ids)
    table.columns["x"], table.columns["y"] = points[vertices].T
    return Draft(ids, ends[0::2], ends[1::2], edges, table)
