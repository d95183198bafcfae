"""The tables beside the picture."""

from collections.abc import Callable, Sequence

from faom.arrays import Floats
from faom.text import number
from faom.views.stepper.frames import FrameTable
from faom.views.stepper.scene import Scene
from faom.views.stepper.sums import weighted_sum

Columns = dict[str, Callable[[int], str]]  # a heading, and how to write a vertex's cell

FEW_ROWS = 6  # where a crowded graph's table lists only what one step needs
WIDEST = 46  # characters, with two between columns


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


def fits(facts: FrameTable) -> bool:
    """Whether a table has room beside the picture."""
    columns = zip(facts.columns, *(cells for _, cells in facts.rows), strict=True)
    return sum(2 + max(map(len, column)) for column in columns) <= WIDEST


def product_table(
    scene: Scene, caption: str, distance: Floats, total: str, first: Columns | None = None
) -> FrameTable:
    """Weight × distance for each vertex, after any `first` columns. `total` names their sum."""
    weights, order = scene.graph.weights, scene.iteration.order
    columns: Columns = {
        "Weight": lambda v: number(weights[v]),
        "Distance": lambda v: number(distance[v]),
        "Product": lambda v: number(weights[v] * distance[v]),
    }
    facts = table(scene, caption, scene.nearest, (first or {}) | columns)
    facts.working = [f"{total} = {weighted_sum(weights[order], distance[order])}"]
    return facts


def cost_table(scene: Scene, first: Columns | None = None) -> FrameTable:
    name = scene.name(scene.v0)
    return product_table(
        scene, f"Nearest to {name} first.", scene.iteration.distance, f"Cost of {name}", first
    )
