"""The small steps inside a phase: Dijkstra settling, the dense bound going down, shortcuts coming up."""

from collections.abc import Iterator

import numpy as np

from faom.algorithm.explain import WeighedEdge
from faom.algorithm.ties import below, equal, places
from faom.text import listed, number
from faom.views.picture.layers import Picture
from faom.views.stepper.frames import Frame
from faom.views.stepper.scene import Scene, featured
from faom.views.stepper.sums import dense_sum

MOST_STEPS = 600  # in one phase; a graph with more vertices has steps for some of them only
FEW_STEPS = 100  # of such a graph
NOTED = 30  # of the vertices that one step reaches


def fine_steps(scene: Scene) -> dict[str, list[Frame]]:
    """The steps up to each phase's finished frame. The dense bound goes down before shortcuts rise."""
    order, n = scene.iteration.order, scene.graph.n
    if n <= MOST_STEPS:
        every = order.tolist()
        return {
            "tree": list(settling(scene, n)),
            "shortcuts": [*passing_down(scene, every), *rising(scene, every)],
        }
    v = featured(scene.graph, scene.iteration)
    v = scene.by_bound[0] if v is None else v
    starts = [s for s, _, _ in scene.shortcuts[v][:3]]
    down, up = _paths_from_anchor(scene, [v]), _paths_from_anchor(scene, starts)
    up = up[up.index(v) :] if up else []
    name = scene.name(v)
    return {
        "tree": _ending(settling(scene, FEW_STEPS), f"The other {n - FEW_STEPS:,} settle in the same way."),
        "shortcuts": _ending(passing_down(scene, down[-FEW_STEPS:]), f"Only the way to {name} is shown.")
        + _ending(rising(scene, up[:FEW_STEPS]), f"Only the way to {name} is shown."),
    }


def _paths_from_anchor(scene: Scene, vertices: list[int]) -> list[int]:
    """The vertices on the tree paths from their anchors down to these, in settle order."""
    found: set[int] = set()
    for v in vertices:
        found.add(v)
        while v != scene.anchor(v):
            found.add(v := scene.parent(v))
    return sorted(found, key=places(scene.iteration.order).__getitem__)


def _ending(steps: Iterator[Frame], sentence: str) -> list[Frame]:
    frames = list(steps)
    if frames:
        frames[-1].sentence += f" {sentence}"
    return frames


def settling(scene: Scene, count: int) -> Iterator[Frame]:
    """Dijkstra's first `count` steps."""
    distance = scene.iteration.distance
    best = np.full(scene.graph.n, np.inf)
    is_waiting = np.zeros(scene.graph.n, bool)
    best[scene.v0] = 0.0
    for place, v in enumerate(scene.iteration.order[:count].tolist()):
        is_waiting[v] = False
        trail = Picture(key=[("least distance found so far", "tree")])
        if v == scene.v0:
            trail.dimmed().mark("current", [v])
            sentence = f"Dijkstra's algorithm settles {scene.name(v)} first, at distance 0."
        else:
            trail.stroke("tree", [(scene.parent(v), v)]).mark("done", [v])
            sentence = (
                f"Number {place + 1:,} to settle is {scene.name(v)}, the nearest of the vertices reached: "
                f"distance {number(distance[v])}, with {scene.name(scene.parent(v))} as its parent."
            )
            waiting = np.flatnonzero(is_waiting)
            if tied := [scene.name(u) for u in waiting[equal(best[waiting], distance[v])].tolist()]:
                sentence += f" It ties with {listed(tied, 3)}; higher degree, then vertex order, decides."
        trail.note(v, number(distance[v]), "tree")
        others, lengths = scene.graph.incident(v)
        nearer = below(distance[v] + lengths, best[others])
        improved = others[nearer].tolist()
        best[improved], is_waiting[improved] = distance[v] + lengths[nearer], True
        trail.mark("reached", improved)
        for u in improved[:NOTED]:
            trail.note(u, f"≤ {number(best[u])}")
        if improved:
            reached = listed([f"{scene.name(u)} at {number(best[u])}" for u in improved], 3)
            sentence += f" Its edges reach {reached}."
        picture = Picture().stroke("active", ((v, u) for u in improved[:NOTED])).mark("focus", [v])
        picture.about("The vertices settled first", scene.iteration.order[: 25 * (1 + place // 25)])
        yield Frame("tree", sentence, "bare", picture, trail=trail)


def passing_down(scene: Scene, vertices: list[int]) -> Iterator[Frame]:
    for v in vertices:
        trail = Picture(key=[("dense bound", "dense")]).note(v, number(scene.bounds.dense[v]), "dense")
        picture = Picture().mark("focus", [v]).about(f"Around {scene.name(v)}", scene.around(v))
        if scene.anchor(v) != v:
            picture.stroke("active", [(scene.parent(v), v)])
        worked = dense_sum(scene, v)
        sentence = f"The dense bound of {scene.name(v)} is {worked.formula}. {worked.words}"
        yield Frame("dense", sentence, "partitions", picture, trail=trail)


def rising(scene: Scene, vertices: list[int]) -> Iterator[Frame]:
    """Children before parents. A vertex with no edge to weigh has no step."""
    for v in reversed(vertices):
        weighed = scene.explainer.weighed_edges(v) if scene.anchor(v) != v else []
        if not weighed:
            continue
        picture = Picture().mark("focus", [v]).about(f"Around {scene.name(v)}", scene.around(v))
        children = {one.child for one in weighed if one.child is not None}
        picture.stroke("active", ((child, v) for child in sorted(children)))
        for one in weighed[:NOTED]:
            picture.stroke("shortcut" if one.kept else "declined", [(one.s, one.t)])
            picture.tag((one.s, one.t), f"saves {number(one.effect)}", "shortcut" if one.kept else "text")
        dense, bound = scene.bounds.dense[v], scene.bounds.shortcut[v]
        trail = Picture(key=[("dense bound", "dense"), (" → ", "exact"), ("shortcut bound", "shortcut")])
        if scene.shortcuts.count[v]:
            trail.notes.append((v, [(number(dense), "dense"), (" → ", "exact"), (number(bound), "shortcut")]))
        fates = [_fate(scene, one, weighed) for one in sorted(weighed, key=lambda one: -one.effect)]
        more = [f"and weighs {len(fates) - 3:,} more"] if len(fates) > 3 else []
        sentence = f"{scene.name(v)} {'; '.join(fates[:3] + more)}. Its bound is {number(bound)}."
        yield Frame("shortcuts", sentence, "partitions", picture, trail=trail)


def _fate(scene: Scene, one: WeighedEdge, weighed: list[WeighedEdge]) -> str:
    edge = scene.edge_name(one.s, one.t)
    edge = f"its own edge {edge}" if one.child is None else f"{edge} from its child {scene.name(one.child)}"
    if one.kept:
        return f"keeps {edge}, with effect {number(one.effect)}"
    winner = beaten_by(scene, one, weighed)
    if winner is None:
        return f"drops {edge}, which saves it nothing"
    return f"replaces {edge} ({number(one.effect)}) with {scene.edge_name(winner.s, winner.t)}"


def beaten_by(scene: Scene, one: WeighedEdge, weighed: list[WeighedEdge]) -> WeighedEdge | None:
    """The edge kept in place of one that would have saved something."""
    rivals = (other for other in weighed if other.kept and scene.anchor(other.t) == scene.anchor(one.t))
    return next(rivals, None) if one.effect > 0 else None
