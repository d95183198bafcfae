"""Links from a key to the steps of an exercise's run in the app."""

from urllib.parse import urlencode

from faom.views import layout
from faom.views.exercises.exercise import Exercise
from faom.workspace.links import query_of
from faom.workspace.model import Cursor, Workspace


def step_link(exercise: Exercise, address: str, cursor: Cursor) -> str | None:
    """A link that holds the graph as the sheet draws it, or None if its labels are too long for one."""
    source = exercise.working.workspace
    points = layout.letterbox(exercise.placement.vertices * [1, -1]).tolist()
    positions = {name: (x, y) for name, (x, y) in zip(source.graph.names, points, strict=True)}
    query = query_of(
        Workspace(
            source.graph,
            exercise.title,
            source.k,
            source.start,
            source.rule,
            cursor=cursor,
            positions=positions,
        )
    )
    return f"{address}?{urlencode(query)}" if query else None
