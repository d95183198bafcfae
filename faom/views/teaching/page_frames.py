"""What a lesson page shows in place of its step, and the frames that only the lessons need."""

from dataclasses import dataclass

from faom.algorithm.tree import tree_from
from faom.text import number
from faom.views.picture.layers import Picture
from faom.views.stepper.frame_tables import product_table
from faom.views.stepper.frames import Frame, FrameTable, Question
from faom.views.stepper.savings import last_gainer, savings_of
from faom.views.stepper.scene import Scene
from faom.views.stepper.shortcut_frames import routes


@dataclass(frozen=True)
class PageFrame:
    iteration: int
    phase: str
    title: str  # empty for the phase's own
    frame: Frame | None  # None for the step's own
    question: Question | None  # asked when the page opens


def every_cost(scene: Scene) -> Frame:
    """The distances between all vertices of a small graph, and the costs that they give."""
    graph, vertices = scene.graph, range(scene.graph.n)
    trees = [tree_from(graph, v) for v in vertices]
    best = min(vertices, key=lambda v: trees[v].cost)
    picture = Picture(key=[("cost", "text")]).mark("median", [best]).about("The 1-median", [best])
    for v in vertices:
        picture.note(v, number(trees[v].cost))
    rows = [(v, [scene.name(v), *map(number, trees[v].distance), number(trees[v].cost)]) for v in vertices]
    rows.append((best, ["Weight", *map(number, graph.weights), ""]))
    caption = "Each row has one vertex's distances. Times the weights, they add up to its cost."
    facts = FrameTable(["From", *map(scene.name, vertices), "Cost"], rows, caption, lit=best)
    sentence = f"The least cost is {number(trees[best].cost)}, so {scene.name(best)} is the 1-median."
    return Frame("result", sentence, "graph", picture, facts)


def one_cost(scene: Scene, v: int) -> Frame:
    """The cost of any vertex, summed."""
    own, name = tree_from(scene.graph, v), scene.name(v)
    picture = Picture(key=[(f"distance from {name}", "tree")]).mark("focus", [v]).about(f"Around {name}", [v])
    for u in range(scene.graph.n):
        picture.note(u, number(own.distance[u]), "tree")
    facts = product_table(scene, f"Trips from {name}.", own.distance, f"Cost of {name}")
    sentence = f"Weight × distance from {name}, over all vertices, adds up to its cost: {number(own.cost)}."
    return Frame("current", sentence, "graph", picture, facts)


def routes_with_v_op(scene: Scene, v: int) -> Frame:
    """The best shortcut of v, with a ring on the vertex that the paper's formula starts from."""
    frame, (s, t, _) = routes(scene, v), scene.shortcuts[v][0]
    frame.picture.mark("v_op", [last_gainer(scene, savings_of(scene, v, s, t))])
    return frame
