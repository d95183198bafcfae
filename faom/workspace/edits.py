"""Edits to a workspace's graph, with undo and redo. An edit is a dict that names its `op`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from faom.errors import InputError
from faom.graph import Graph
from faom.normalize.report import ReadError
from faom.text import counted, listed
from faom.workspace.drawing import Drawing
from faom.workspace.model import Cursor, Workspace

Edit = Mapping[str, Any]

EDITABLE_VERTICES = 300
EDITABLE_EDGES = 1_500
UNDO_STEPS = 100
TOO_LARGE = f"Editing is for graphs of up to {EDITABLE_VERTICES} vertices and {EDITABLE_EDGES:,} edges."


def blank() -> Workspace:
    """A new drawing: one vertex in the middle of the canvas. k is 3, so that shortcuts appear as it grows."""
    return Workspace(Graph(["v0"], [], [], [], [1]), "My graph", k=3, start=0, positions={"v0": (0.5, 0.5)})


def drawing_of(workspace: Workspace) -> Drawing:
    """The workspace's graph as a drawing, including any disconnected parts."""
    return workspace.drawing or Drawing.of(workspace.graph)


def size_of(workspace: Workspace) -> tuple[int, int]:
    """The numbers of vertices and edges, with any that are cut off."""
    drawing, graph = workspace.drawing, workspace.graph
    return (len(drawing.names), len(drawing.lengths)) if drawing else (graph.n, graph.m)


def editable(workspace: Workspace) -> bool:
    """Whether the graph is small enough to edit."""
    n, m = size_of(workspace)
    return n <= EDITABLE_VERTICES and m <= EDITABLE_EDGES


def edited(workspace: Workspace, edits: Sequence[Edit]) -> Workspace:
    """The workspace with the edits applied as one undo step. Raises InputError if any is refused."""
    drawing, positions = drawing_of(workspace), dict(workspace.positions)
    renamed: dict[str, str] = {}
    for edit in edits:
        before, drawing = drawing, _apply(drawing, edit)
        if edit["op"] == "add_vertex":
            positions.pop(drawing.names[-1], None)
            if "x" in edit:
                positions[drawing.names[-1]] = (float(edit["x"]), float(edit["y"]))
        elif edit["op"] == "rename":
            renamed[edit["v"]] = drawing.names[before.names.index(edit["v"])]
    try:
        graph = drawing.graph()
    except ReadError:
        raise InputError("That would leave no weight in the part of the graph that is solved.") from None
    title = workspace.title if workspace.recipe is None else f"{workspace.title}, edited"
    after = replace(workspace, graph=graph, drawing=drawing, title=title, recipe=None)
    if not editable(after):
        raise InputError(TOO_LARGE)
    return replace(
        _with_view_of(replace(workspace, positions=positions), after, renamed),
        past=(*workspace.past, _without_history(workspace))[-UNDO_STEPS:],
        future=(),
    )


def undone(workspace: Workspace) -> Workspace:
    """The workspace with its last edit undone, or unchanged if there is none."""
    if not workspace.past:
        return workspace
    *past, last = workspace.past
    return replace(
        _with_graph_of(workspace, last),
        past=tuple(past),
        future=(*workspace.future, _without_history(workspace)),
    )


def redone(workspace: Workspace) -> Workspace:
    """The workspace with its last undone edit applied again, or unchanged if there is none."""
    if not workspace.future:
        return workspace
    *future, following = workspace.future
    return replace(
        _with_graph_of(workspace, following),
        past=(*workspace.past, _without_history(workspace)),
        future=tuple(future),
    )


def disconnected_names(workspace: Workspace) -> list[str]:
    """The vertices that edits have cut off from the component that is solved."""
    if workspace.drawing is None:
        return []
    solved = set(workspace.graph.names)
    return [name for name in workspace.drawing.names if name not in solved]


def disconnection(workspace: Workspace) -> str:
    """A message that names the disconnected vertices, or "" if the graph is connected."""
    if not (names := disconnected_names(workspace)):
        return ""
    verb, them = ("is", "it") if len(names) == 1 else ("are", "them")
    return (
        f"{listed(names, 4)} {verb} cut off, so FAOM runs on the largest part "
        f"({counted(workspace.graph.n, 'vertex')}). Nothing is lost: add an edge to bring {them} in."
    )


def _apply(drawing: Drawing, edit: Edit) -> Drawing:
    match edit:
        case {"op": "add_vertex"}:
            grown = drawing.add_vertex(edit.get("name") or drawing.next_name(), edit.get("value", 1))
            return grown if edit.get("to") is None else grown.add_edge(edit["to"], grown.names[-1])
        case {"op": "remove_vertex", "v": v}:
            return drawing.remove_vertex(v)
        case {"op": "rename", "v": v, "value": name}:
            return drawing.rename(v, name)
        case {"op": "set_weight", "v": v, "value": weight}:
            return drawing.set_weight(v, weight)
        case {"op": "add_edge", "u": u, "v": v}:
            return drawing.add_edge(u, v, edit.get("value", 1))
        case {"op": "remove_edge", "u": u, "v": v}:
            return drawing.remove_edge(u, v)
        case {"op": "set_length", "u": u, "v": v, "value": length}:
            return drawing.set_length(u, v, length)
    raise InputError("That edit is not understood.")


def _without_history(workspace: Workspace) -> Workspace:
    return replace(workspace, past=(), future=())


def _with_view_of(source: Workspace, target: Workspace, renamed: Mapping[str, str]) -> Workspace:
    """`target` with the start, cursor and positions of `source`, matching vertices by name.

    `renamed` maps old names to new ones. If the start is gone, a neighbour of it takes its place.
    """
    numbers = {name: v for v, name in enumerate(target.graph.names)}

    def number(v: int | None) -> int | None:
        return None if v is None else numbers.get(renamed.get(source.graph.names[v], source.graph.names[v]))

    nearby = [source.start, *source.graph.incident(source.start)[0].tolist()]
    start = next((v for v in map(number, nearby) if v is not None), 0)
    names = set(drawing_of(target).names)
    moved = {new: source.positions[old] for old, new in renamed.items() if old in source.positions}
    return replace(
        target,
        start=start,
        cursor=Cursor(source.cursor.iteration, source.cursor.phase, vertex=number(source.cursor.vertex)),
        positions={name: point for name, point in {**source.positions, **moved}.items() if name in names},
    )


def _with_graph_of(source: Workspace, saved: Workspace) -> Workspace:
    """`source` with the graph of `saved`. If `source` lacks the start vertex of `saved`, that is restored."""
    target = replace(source, graph=saved.graph, drawing=saved.drawing, title=saved.title, recipe=saved.recipe)
    restored = _with_view_of(replace(source, positions={**saved.positions, **source.positions}), target, {})
    return (
        restored
        if saved.graph.names[saved.start] in source.graph.names
        else replace(restored, start=saved.start)
    )
