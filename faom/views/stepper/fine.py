"""The small steps inside a phase: Dijkstra settling, the dense bound passing outwards, shortcuts inwards."""

from collections.abc import Iterator

import numpy as np

from faom.algorithm.explain import WeighedEdge
from faom.algorithm.ties import below, equal, places
from faom.arrays import Flags, Floats, Ints
from faom.text import counted, listed, number
from faom.views.picture.layers import Picture
from faom.views.stepper.bound_frames import member_bound, outward
from faom.views.stepper.frame_tables import FEW_ROWS
from faom.views.stepper.frames import Frame, FrameTable
from faom.views.stepper.scene import Scene
from faom.views.stepper.shortcut_frames import EDGES_IN_A_SENTENCE, effects_table
from faom.views.stepper.sums import shortcut_formula

MOST_STEPS = 600  # in one phase; a graph with more vertices has steps for some of them only
FEW_STEPS = 100  # of such a graph
NOTED = 30  # of the vertices that one step reaches


def fine_steps(scene: Scene) -> dict[str, list[Frame]]:
    """The steps that lead to each phase's finished frame."""
    n, v = scene.graph.n, scene.subject
    if n <= MOST_STEPS:
        outside = scene.iteration.order[len(scene.members) :].tolist()
        return {
            "tree": list(settling(scene, n)),
            "dense": list(bounding_members(scene, scene.members)),
            "outward": list(passing_outwards(scene, outside)),
            "shortcuts": list(passing_inwards(scene, outside)),
        }
    anchor, *way = scene.from_anchor(v)
    beyond = {u for s, _, _ in scene.shortcuts[v][:3] for u in scene.from_anchor(s)[len(way) :]}
    branches = sorted(beyond, key=places(scene.iteration.order).__getitem__)
    only = f"Only the way to {scene.name(v)} is shown."
    return {
        "tree": _ending(settling(scene, FEW_STEPS), f"The other {n - FEW_STEPS:,} settle in the same way."),
        "dense": _ending(bounding_members(scene, [anchor]), only),
        "outward": _ending(passing_outwards(scene, way[-FEW_STEPS:]), only),
        "shortcuts": _ending(passing_inwards(scene, branches[:FEW_STEPS]), only),
    }


def _ending(steps: Iterator[Frame], remark: str) -> list[Frame]:
    frames = list(steps)
    if frames and frames[-1].table:
        frames[-1].table.caption += f" {remark}"
    return frames


def settling(scene: Scene, count: int) -> Iterator[Frame]:
    """Dijkstra's first `count` steps."""
    distance = scene.iteration.distance
    best, by = np.full(scene.graph.n, np.inf), np.full(scene.graph.n, -1, np.int32)
    is_waiting = np.zeros(scene.graph.n, bool)
    best[scene.v0] = 0.0
    for place, v in enumerate(scene.iteration.order[:count].tolist()):
        is_waiting[v], by[v] = False, scene.parent(v)
        trail = Picture(key=[("least distance found so far", "tree")])
        if v == scene.v0:
            trail.dimmed().mark("current", [v])
            sentence = f"Dijkstra's algorithm settles {scene.name(v)} first: its distance, 0, is final."
        else:
            trail.stroke("tree", [(scene.parent(v), v)]).mark("done", [v])
            sentence = (
                f"Next to settle is {scene.name(v)}, the nearest vertex reached, at {number(distance[v])}. "
                f"Its parent, just before it on its route, is {scene.name(scene.parent(v))}."
            )
            waiting = np.flatnonzero(is_waiting)
            if tied := [scene.name(u) for u in waiting[equal(best[waiting], distance[v])].tolist()]:
                sentence += f" It ties with {listed(tied, 2)}."
        trail.note(v, number(distance[v]), "tree")
        others, lengths = scene.graph.incident(v)
        nearer = below(distance[v] + lengths, best[others])
        improved = others[nearer].tolist()
        best[improved], by[improved], is_waiting[improved] = distance[v] + lengths[nearer], v, True
        trail.mark("reached", improved)
        for u in improved[:NOTED]:
            trail.note(u, f"≤ {number(best[u])}")
        if improved:
            reached = listed([f"{scene.name(u)} at {number(best[u])}" for u in improved], 3)
            sentence += f" Its edges reach {reached}."
        picture = Picture().stroke("active", ((v, u) for u in improved[:NOTED])).mark("focus", [v])
        picture.about("The vertices settled first", scene.iteration.order[: 25 * (1 + place // 25)])
        yield Frame("tree", sentence, "bare", picture, _so_far(scene, place, best, by, is_waiting), trail)


def _so_far(scene: Scene, place: int, best: Floats, by: Ints, is_waiting: Flags) -> FrameTable:
    """The vertices settled up to a place in the order, and then those reached, nearest first."""
    most = FEW_ROWS // 2 if scene.crowded else scene.graph.n
    settled, waiting = scene.iteration.order[: place + 1][-most:].tolist(), np.flatnonzero(is_waiting)
    rows = []
    for u in settled + waiting[np.argsort(best[waiting], kind="stable")[:most]].tolist():
        p, far = int(by[u]), number(best[u])
        route = ["", far]
        if p >= 0:
            route = [scene.name(p), f"{number(best[p])} + {number(scene.length(p, u))} = {far}"]
        rows.append((u, [scene.name(u), *route, "" if is_waiting[u] else "yes"]))
    caption = (
        f"{place + 1:,} settled, and {len(waiting):,} more reached. "
        "A tie goes to the vertex with more edges, "
        "then to the one added first."
    )
    return FrameTable(["Vertex", "By way of", "Distance", "Settled"], rows, caption, lit=settled[-1])


def bounding_members(scene: Scene, members: list[int]) -> Iterator[Frame]:
    for place, a in enumerate(members):
        frame = member_bound(scene, a, members[: place + 1], FEW_ROWS if scene.crowded else scene.rows)
        frame.trail = Picture().note(a, f"bound {number(scene.bounds.dense[a])}", "dense")
        yield frame


def passing_outwards(scene: Scene, vertices: list[int]) -> Iterator[Frame]:
    """Parents before children. The vertices are no members."""
    for place, v in enumerate(vertices):
        frame = outward(scene, v, scene.members + vertices[: place + 1], scene.graph.n <= MOST_STEPS)
        frame.trail = Picture().note(v, number(scene.bounds.dense[v]), "dense")
        yield frame


def passing_inwards(scene: Scene, vertices: list[int]) -> Iterator[Frame]:
    """Children before parents. A vertex with no edge to try has no step."""
    for v in reversed(vertices):
        weighed = scene.explainer.weighed_edges(v)
        if not weighed:
            continue
        picture = Picture().mark("focus", [v]).about(f"Around {scene.name(v)}", scene.around(v))
        children = {one.child for one in weighed if one.child is not None}
        picture.stroke("active", ((child, v) for child in sorted(children)))
        for one in weighed[:NOTED]:
            picture.stroke("shortcut" if one.kept else "declined", [(one.s, one.t)])
            picture.tag((one.s, one.t), f"effect {number(one.effect)}", "shortcut" if one.kept else "text")
        dense, bound = scene.bounds.dense[v], scene.bounds.shortcut[v]
        trail = Picture(key=[("dense bound", "dense"), (" → ", "exact"), ("shortcut bound", "shortcut")])
        trail.notes.append((v, [(number(dense), "dense"), (" → ", "exact"), (number(bound), "shortcut")]))
        fates = [_fate(scene, one, weighed) for one in weighed[:EDGES_IN_A_SENTENCE]]
        if more := len(weighed) - len(fates):
            fates.append(f"tries {counted(more, 'more edge')}")
        result = number(bound) if more else shortcut_formula(scene, v)
        sentence = f"Now {scene.name(v)} {'; '.join(fates)}. Its shortcut bound is {result}."
        facts = effects_table(scene, v, [(one.s, one.t, one.effect) for one in weighed], FEW_ROWS)
        facts.caption = f"A vertex tries its own edges, and those that its children kept. {facts.caption}"
        yield Frame("shortcuts", sentence, "partitions", picture, facts, trail)


def _fate(scene: Scene, one: WeighedEdge, weighed: list[WeighedEdge]) -> str:
    edge = scene.edge_name(one.s, one.t)
    edge = f"its own edge {edge}" if one.child is None else f"{edge} from its child {scene.name(one.child)}"
    if one.kept:
        return f"keeps {edge}, with effect {number(one.effect)}"
    winner = beaten_by(scene, one, weighed)
    if winner is None:
        return f"drops {edge}, which has no effect"
    return f"drops {edge}, since {scene.edge_name(winner.s, winner.t)} enters the same partition"


def beaten_by(scene: Scene, one: WeighedEdge, weighed: list[WeighedEdge]) -> WeighedEdge | None:
    """The edge kept in place of one that would have had an effect."""
    rivals = (other for other in weighed if other.kept and scene.anchor(other.t) == scene.anchor(one.t))
    return next(rivals, None) if one.effect > 0 else None
