"""The tables beside the picture."""

from collections.abc import Callable, Sequence

from faom.algorithm.ties import equal, rank
from faom.text import number
from faom.views.stepper.frames import FrameTable
from faom.views.stepper.scene import Scene

ROWS = 100

Columns = dict[str, Callable[[int], str]]  # a heading, and how to write a vertex's cell


def table(
    scene: Scene,
    caption: str,
    vertices: Sequence[int],
    columns: Columns,
    first: str = "Vertex",
) -> FrameTable:
    rows = [(v, [scene.name(v), *(cell(v) for cell in columns.values())]) for v in vertices[:ROWS]]
    if len(vertices) > ROWS:
        caption += f" The first {ROWS} rows."
    elif not scene.whole:
        caption += " Drawn vertices only."
    return FrameTable([first, *columns], rows, caption)


def cost_table(scene: Scene) -> FrameTable:
    weights, distance = scene.graph.weights, scene.iteration.distance
    return table(
        scene,
        f"The products add up to {number(scene.iteration.cost)}.",
        scene.drawn,
        {
            "Weight": lambda v: number(weights[v]),
            "Distance": lambda v: number(distance[v]),
            "Product": lambda v: number(weights[v] * distance[v]),
        },
    )


def by_bound(scene: Scene) -> list[int]:
    ranks, candidate = rank(scene.graph), scene.iteration.candidate
    least = None if candidate is None else scene.bounds.shortcut[candidate]

    def place(v: int) -> tuple[float, int]:
        bound = scene.bounds.shortcut[v]
        return (least if least is not None and equal(bound, least) else bound), ranks[v]

    return sorted(scene.drawn, key=place)
