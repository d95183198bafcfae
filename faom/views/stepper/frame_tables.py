"""The tables beside the picture."""

from collections.abc import Callable, Sequence

from faom.text import number
from faom.views.stepper.frames import FrameTable
from faom.views.stepper.scene import Scene

Columns = dict[str, Callable[[int], str]]  # a heading, and how to write a vertex's cell


def table(
    scene: Scene,
    caption: str,
    vertices: Sequence[int],
    columns: Columns,
    *,
    first: str = "Vertex",
    total: int | None = None,
) -> FrameTable:
    """A row for each of the first vertices, which are some of `total`. That defaults to all of the graph."""
    rows = [(v, [scene.name(v), *(cell(v) for cell in columns.values())]) for v in vertices[: scene.rows]]
    total = scene.graph.n if total is None else total
    if len(rows) < total:
        caption += f" The first {len(rows)} of {total:,}."
    return FrameTable([first, *columns], rows, caption)


def cost_table(scene: Scene) -> FrameTable:
    weights, distance = scene.graph.weights, scene.iteration.distance
    return table(
        scene,
        f"The products add up to {number(scene.iteration.cost)}.",
        scene.nearest,
        {
            "Weight": lambda v: number(weights[v]),
            "Distance": lambda v: number(distance[v]),
            "Product": lambda v: number(weights[v] * distance[v]),
        },
    )
