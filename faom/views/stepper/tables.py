"""The tables beside the picture."""

from collections.abc import Callable, Sequence

from faom.algorithm.ties import equal, rank
from faom.views.stepper.frames import Table
from faom.views.stepper.stage import Stage
from faom.views.text import number

ROWS = 100

Columns = dict[str, Callable[[int], str]]  # a heading, and how to write a vertex's cell


def table(
    stage: Stage,
    caption: str,
    vertices: Sequence[int],
    columns: Columns,
    first: str = "Vertex",
) -> Table:
    rows = [(v, [stage.name(v), *(cell(v) for cell in columns.values())]) for v in vertices[:ROWS]]
    if len(vertices) > ROWS:
        caption += f" The first {ROWS} rows."
    elif not stage.whole:
        caption += " Drawn vertices only."
    return Table([first, *columns], rows, caption)


def cost_table(stage: Stage) -> Table:
    weights, distance = stage.graph.weights, stage.iteration.distance
    return table(
        stage,
        f"The products add up to {number(stage.iteration.cost)}.",
        stage.drawn,
        {
            "Weight": lambda v: number(weights[v]),
            "Distance": lambda v: number(distance[v]),
            "Product": lambda v: number(weights[v] * distance[v]),
        },
    )


def by_bound(stage: Stage) -> list[int]:
    ranks, candidate = rank(stage.graph), stage.iteration.candidate
    least = None if candidate is None else stage.bounds.shortcut[candidate]

    def place(v: int) -> tuple[float, int]:
        bound = stage.bounds.shortcut[v]
        return (least if least is not None and equal(bound, least) else bound), ranks[v]

    return sorted(stage.drawn, key=place)
