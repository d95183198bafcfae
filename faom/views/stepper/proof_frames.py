"""The frames of a best-first run: the lower bound, and each tree's ruling out and choice."""

import numpy as np

from faom.algorithm.records import KnownBounds, Standing
from faom.algorithm.ties import rank
from faom.arrays import Floats
from faom.text import number, number_at_most
from faom.views.picture.layers import Note, Picture
from faom.views.stepper.frame_tables import Columns, table
from faom.views.stepper.frames import Frame, FrameTable
from faom.views.stepper.outcomes import verdict
from faom.views.stepper.scene import Scene
from faom.views.stepper.sums import Sum, weighted_sum

LEFT_LISTED, RULED_OUT_LISTED = 6, 2  # in the table of a crowded graph
BOUNDS_KEY: Note = (("lower", "dense"), (" to ", "text"), ("upper bound", "shortcut"))


def standing_of(scene: Scene) -> tuple[Standing, KnownBounds]:
    standing = scene.iteration.standing
    assert standing is not None and standing.known is not None
    return standing, standing.known


def least_distances(scene: Scene, v: int) -> Floats:
    """The least that each distance from v can be, by the triangle inequality with the current vertex."""
    return np.abs(scene.iteration.distance - scene.iteration.distance[v])


def lower_bound(scene: Scene, v: int | None = None) -> Frame:
    """How the first tree bounds the cost of v, or of the subject, from below."""
    v, distance, weights = scene.subject if v is None else v, scene.iteration.distance, scene.graph.weights
    name, root, least = scene.name(v), scene.name(scene.v0), least_distances(scene, v)
    total = weighted_sum(weights, least)
    sentence = (
        f"Best-first, our own rule, also finds lower bounds. {name} is {number(distance[v])} from "
        f"{root}. Its distance to any vertex is at least the gap between their distances from {root}. "
        f"Weight × gap adds up to its lower bound: {total.rpartition(' = ')[2]}."
    )
    picture = Picture(key=[(f"distance from {root}", "tree")]).mark("current", [scene.v0]).mark("focus", [v])
    picture.about(f"Around {name}", scene.around(v))
    for u in dict.fromkeys([v, *([] if scene.crowded else scene.nearest)]):
        picture.note(u, number(distance[u]), "tree")
    columns: Columns = {
        "Weight": lambda u: number(weights[u]),
        "Distance": lambda u: number(distance[u]),
        "Gap": lambda u: number(least[u]),
        "Product": lambda u: number(weights[u] * least[u]),
    }
    caption = f"Distance from {root}, and its gap to {name}'s {number(distance[v])}."
    facts = table(scene, caption, scene.nearest, columns)
    facts.working, facts.lit = [f"Lower bound of {name} = {total}"], v
    return Frame("lower", sentence, "distances", picture, facts)


def ruling(scene: Scene) -> Frame:
    """All that one tree changes. Every such frame lies over the first tree, so the picture keeps still."""
    (standing, _), v0 = standing_of(scene), scene.v0
    candidate = [] if standing.choice is None else [standing.choice.vertex]
    listed = _listed(scene)
    picture = Picture(key=BOUNDS_KEY).mark("tried", scene.path[:-1]).mark("current", [v0])
    picture.mark("candidate", candidate).mark("best", [standing.best])
    picture.about("Best and next", [standing.best, *candidate, v0, *listed[:LEFT_LISTED]])
    for v in dict.fromkeys([standing.best, *candidate, v0, *([] if scene.crowded else listed)]):
        picture.notes.append((v, bounds_note(scene, v)))
    line, facts = "choose" if candidate else "stop", _table(scene, listed)
    return Frame(line, verdict(scene), "graph", picture, facts, chart=True, tree=0, faded=scene.index)


def bounds_note(scene: Scene, v: int) -> Note:
    """The cost of a vertex that has been tried, and else its two bounds."""
    _, known = standing_of(scene)
    if v in scene.path:
        return [(f"cost {number(known.upper[v])}", "v0")]
    return [(number_at_most(known.lower[v]), "dense"), (" to ", "text"), (number(known.upper[v]), "shortcut")]


def bounds_table(scene: Scene, caption: str, vertices: list[int], more: Columns | None = None) -> FrameTable:
    _, known = standing_of(scene)
    columns: Columns = {
        "Lower": lambda v: (number if v in scene.path else number_at_most)(known.lower[v]),
        "Upper": lambda v: number(known.upper[v]),
    }
    return table(scene, caption, vertices, columns | (more or {}), total=0)


def left_in_order(scene: Scene, count: int) -> list[int]:
    """The first of the vertices left, by what chose the candidate, or at the end by lower bound."""
    standing, known = standing_of(scene)
    values = known.values(standing.choice.criterion if standing.choice else "lower")[known.left]
    order = known.left[np.lexsort((rank(scene.graph)[known.left], values))][:count].tolist()
    return list(dict.fromkeys([*([standing.choice.vertex] if standing.choice else []), *order]))


def bounds_so_far(scene: Scene, v: int) -> tuple[str, list[Sum]]:
    """Where v stands after this tree, and where its two bounds come from."""
    (standing, known), trees = standing_of(scene), scene.trace.iterations[: scene.index + 1]
    best = number(standing.best_cost)
    if v in scene.path:
        return f"Tree {scene.path.index(v) + 1} grew from it. The best cost so far is {best}.", []
    assert scene.trace.ruled_out_at is not None
    last = min(int(scene.trace.ruled_out_at[v]), scene.index)
    tightest = int(np.argmin([tree.bounds.shortcut[v] for tree in trees if tree.bounds]))
    if last:
        words = (
            f"From trees 1 to {last + 1}. Each region of the graph adds the largest sum of weight × gap that "
            "any of them gives it."
        )
        lower = Sum("Lower bound", "dense", number_at_most(known.lower[v]), words)
    else:
        first = Scene(scene.graph, scene.trace, 0, scene.costs)
        formula = weighted_sum(scene.graph.weights, least_distances(first, v))
        lower = Sum("Lower bound", "dense", formula, f"Weight × gap in distance from {first.name(first.v0)}.")
    words = f"Its least shortcut bound so far, from tree {tightest + 1}."
    state = f"It is left: its lower bound does not exceed the best cost, {best}."
    if scene.trace.ruled_out_at[v] <= scene.index:
        state = f"Tree {last + 1} ruled it out: its lower bound exceeds the best cost, {best}."
    return state, [lower, Sum("Upper bound", "shortcut", number(known.upper[v]), words)]


def _listed(scene: Scene) -> list[int]:
    """The vertices left, then the best and the current one, then those that this tree ruled out."""
    standing, known = standing_of(scene)
    out = standing.ruled_out[np.argsort(known.lower[standing.ruled_out], kind="stable")]
    tried = [standing.best, scene.v0]
    if not scene.crowded:
        return list(
            dict.fromkeys([*left_in_order(scene, scene.rows), *tried, *out.tolist(), *range(scene.graph.n)])
        )
    lowest = [int(known.left[known.lower[known.left].argmin()])] if standing.left else []
    few = [*left_in_order(scene, LEFT_LISTED), *lowest, *tried, *out[:RULED_OUT_LISTED].tolist()]
    return list(dict.fromkeys(few))


def _table(scene: Scene, listed: list[int]) -> FrameTable:
    (standing, _), ruled_out_at = standing_of(scene), scene.trace.ruled_out_at
    assert ruled_out_at is not None

    def state(v: int) -> str:
        if v in scene.path:
            return "best" if v == standing.best else "tried"
        return (
            "out" if ruled_out_at[v] <= scene.index else "next" if v == scene.iteration.candidate else "left"
        )

    caption = "Bounds from all trees so far." + " A few vertices are listed." * (len(listed) < scene.graph.n)
    if scene.index == 0 and standing.choice:
        caption = "From here on each tree is one step, and the picture keeps this layout."
    facts = bounds_table(scene, caption, listed, {"State": state})
    n, tried = scene.graph.n, scene.index + 1
    facts.working = [f"Left: {n:,} − {tried} tried − {n - tried - standing.left:,} out = {standing.left:,}"]
    facts.lit = scene.iteration.candidate
    return facts
