"""A drawing as two tables, and a change to either table as edits."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from faom.workspace.drawing import Drawing
from faom.workspace.edits import Edit

Row = tuple[Any, ...]
Rows = Mapping[int, Row]  # by row index in the editor; added rows follow the original ones


class EditTable(NamedTuple):
    """The vertex table or the edge table. The last column holds numbers, and the others vertex names."""

    title: str
    columns: tuple[str, ...]
    rows: Callable[[Drawing], list[Row]]  # a drawing's rows
    diff: Callable[[Drawing, Rows, Rows], list[Edit]]  # the edits from the rows before to those after

    def edits(self, drawing: Drawing, before: Rows, after: Rows) -> list[Edit]:
        """The edits that turn the rows `before` into the rows `after`."""
        remaining = set(after.values())
        if len(remaining) == len(after) and remaining <= set(before.values()):
            # Deleting a row that was added renumbers those added after it, so match rows by their content.
            after = {i: row for i, row in before.items() if row in remaining}
        return self.diff(drawing, before, after)


def _vertex_edits(drawing: Drawing, before: Rows, after: Rows) -> list[Edit]:
    edits: list[Edit] = [{"op": "remove_vertex", "v": before[i][0]} for i in before if i not in after]
    for i, (name, weight) in after.items():
        if i not in before:
            edits.append({"op": "add_vertex", "name": name, "value": weight})
            continue
        if weight != before[i][1]:
            edits.append({"op": "set_weight", "v": before[i][0], "value": weight})
        if name != before[i][0]:
            edits.append({"op": "rename", "v": before[i][0], "value": name})
    return edits


def _edge_edits(drawing: Drawing, before: Rows, after: Rows) -> list[Edit]:
    """The edits for a change to the edge table. An unknown name at an edge's end adds that vertex."""
    kept = {i for i in before if i in after and before[i][:2] == after[i][:2]}
    edits: list[Edit] = [
        {"op": "remove_edge", "u": u, "v": v} for i, (u, v, _) in before.items() if i not in kept
    ]
    names = set(drawing.names)
    for i, (*ends, length) in after.items():
        u, v = (end if end in names else " ".join(end.split()) for end in ends)
        if i not in kept:
            edits += [{"op": "add_vertex", "name": end} for end in dict.fromkeys([u, v]) if end not in names]
            edits.append({"op": "add_edge", "u": u, "v": v, "value": length})
            names |= {u, v}
        elif length != before[i][2]:
            edits.append({"op": "set_length", "u": u, "v": v, "value": length})
    return edits


VERTICES = EditTable(
    "Vertices",
    ("name", "weight"),
    lambda drawing: list(zip(drawing.names, drawing.weights.tolist(), strict=True)),
    _vertex_edits,
)
EDGES = EditTable("Edges", ("from", "to", "length"), lambda drawing: list(drawing.edges()), _edge_edits)


def changed_rows(columns: tuple[str, ...], given: list[Row], changes: Mapping[str, Any]) -> Rows:
    """The rows that a data editor shows, from those it was given and its record of changes.

    A new row counts once its names are filled in.
    """
    rows = {}
    for i, row in enumerate(given):
        if i not in changes["deleted_rows"]:
            cells = dict(zip(columns, row, strict=True)) | changes["edited_rows"].get(i, {})
            rows[i] = (*(cells[column] or "" for column in columns[:-1]), cells[columns[-1]])
    for i, cells in enumerate(changes["added_rows"], len(given)):
        if all(names := [cells.get(column) for column in columns[:-1]]):
            rows[i] = (*names, cells.get(columns[-1], 1.0))
    return rows
