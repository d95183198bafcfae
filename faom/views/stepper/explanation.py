"""Everything about one vertex in one iteration: its sums, its shortcuts, and what its bound misses."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from faom.algorithm.explain import WeighedEdge
from faom.algorithm.ties import below, equal
from faom.algorithm.tree import Tree, tree_from
from faom.arrays import Floats
from faom.text import listed, number
from faom.views.picture.layers import Picture
from faom.views.stepper import bound_frames, phases, proof_frames, shortcut_frames
from faom.views.stepper.fine import beaten_by
from faom.views.stepper.frame_tables import Columns, table
from faom.views.stepper.frames import Frame, FrameTable
from faom.views.stepper.routes import Routes, path_to
from faom.views.stepper.savings import savings_of
from faom.views.stepper.scene import Scene
from faom.views.stepper.sums import Sum, dense_sum, exact_sum, shortcut_sum, tree_sum

DETAILS = 12  # under each heading


@dataclass
class Detail:
    heading: str
    label: str
    frame: Frame


@dataclass
class Explanation:
    summary: str
    sums: list[Sum]
    frames: dict[str, Frame]  # by phase, for those that feature one vertex
    details: list[Detail]  # kept shortcuts come first, largest effect first


def explanations(scenes: Sequence[Scene], v: int) -> dict[str, Explanation]:
    """By "iteration:vertex", for each of the scenes that has bounds."""
    own = tree_from(scenes[0].graph, v)
    explainer = _explain_with_budget if scenes[0].trace.trees else explain
    return {f"{scene.index}:{v}": explainer(scene, v, own) for scene in scenes if scene.iteration.bounds}


def _explain_with_budget(scene: Scene, v: int, own: Tree) -> Explanation:
    """The bounds from all trees so far. Only the first tree has its own bounds explained too."""
    state, sums = proof_frames.bounds_so_far(scene, v)
    if scene.index:
        return Explanation(state, [*sums, exact_sum(scene, own.distance)], {}, [])
    first = explain(scene, v, own)
    frames = first.frames | {"lower": proof_frames.lower_bound(scene, v)}
    return Explanation(f"{first.summary} {state}", [*first.sums, *sums[:1]], frames, first.details)


def explain(scene: Scene, v: int, own: Tree) -> Explanation:
    """`own` is the shortest-path tree from v, which gives its true distances."""
    routes = Routes(scene, v)
    weighed = [] if scene.anchor(v) == v else scene.explainer.weighed_edges(v)
    order = {(s, t): place for place, (s, t, _) in enumerate(scene.shortcuts[v])}
    kept = sorted((edge for edge in weighed if edge.kept), key=lambda edge: order[edge.s, edge.t])
    declined = sorted((edge for edge in weighed if not edge.kept), key=lambda edge: -edge.effect)
    rejections = [_declined(routes, edge, weighed) for edge in declined[:DETAILS]]
    barred, count = _barred(scene, v)
    details = [
        *_under("Shortcuts kept", len(kept), [_kept(routes, edge) for edge in kept[:DETAILS]]),
        *_under("Edges rejected", len(declined) + count, (rejections + barred)[:DETAILS]),
        *_missed(routes, own),
    ]
    bound = scene.bounds.shortcut[v]
    place = (
        "a member of the k-nearest set" if scene.anchor(v) == v else f"anchor {scene.name(scene.anchor(v))}"
    )
    verdict = "which is exact" if equal(bound, own.cost) else f"against a cost of {number(own.cost)}"
    summary = f"Weight {number(scene.graph.weights[v])}, {place}. Bound {number(bound)}, {verdict}."
    sums = [tree_sum(scene, v), dense_sum(scene, v), shortcut_sum(scene, v), exact_sum(scene, own.distance)]
    dense, shortcuts = bound_frames.dense(scene, v), shortcut_frames.shortcuts(scene, v)
    frames = {
        "tree-bound": bound_frames.tree_bound(scene, v),
        "dense": dense,
        "outward": dense,
        "routes": details[0].frame if kept else shortcuts,
        "shortcuts": shortcuts,
        "bounds": phases.bounds(scene, v),
    }
    return Explanation(summary, sums, frames, details)


def _under(heading: str, count: int, items: list[tuple[str, Frame]]) -> list[Detail]:
    if count > len(items):
        heading += f" ({len(items)} of {count:,})"
    return [Detail(heading, label, frame) for label, frame in items]


def _kept(routes: Routes, edge: WeighedEdge) -> tuple[str, Frame]:
    scene = routes.scene
    frame = shortcut_frames.routes_frame(routes, savings_of(scene, routes.v, edge.s, edge.t))
    assert frame.table and edge.v_op is not None
    frame.picture.mark("v_op", [edge.v_op])
    frame.table.working = [
        *frame.table.working,
        f"From {scene.name(edge.t)} towards its anchor, the last vertex to gain is {scene.name(edge.v_op)}. "
        "The paper calls it v_op.",
    ]
    return f"{scene.edge_name(edge.s, edge.t)} has effect {number(edge.effect)}", frame


def _declined(routes: Routes, edge: WeighedEdge, weighed: list[WeighedEdge]) -> tuple[str, Frame]:
    scene, name = routes.scene, routes.scene.edge_name(edge.s, edge.t)
    old, new = routes.distance[edge.t], routes.distance[edge.s] + edge.length
    picture = shortcut_frames.routes_picture(routes, edge.s, edge.t, "declined")
    sentence = (
        f"From {scene.name(routes.v)} to {scene.name(edge.t)}, the old route is {number(old)}, and the new "
        f"one over {name} is {number(new)}."
    )
    winner = beaten_by(scene, edge, weighed)
    if winner is None:
        why = "has no effect"
        sentence += " The vertices that gain have no weight" if below(new, old) else " That is no shorter"
        sentence += ", so the edge is dropped."
    else:
        rival, tie = scene.edge_name(winner.s, winner.t), equal(winner.effect, edge.effect)
        why = f"{'ties with' if tie else 'loses to'} {rival}"
        picture.path("shortcut", [winner.s, winner.t])
        sentence += (
            f" Its effect is {number(edge.effect)}, but only one edge into that partition is kept, "
            f"and {rival} " + ("has the same and wins the tie." if tie else f"has {number(winner.effect)}.")
        )
    edges = [(one.s, one.t, one.effect) for one in (edge, winner) if one]
    facts = shortcut_frames.effects_table(scene, routes.v, edges, scene.rows)
    return f"{name} {why}", Frame("shortcuts", sentence, "partitions", picture, facts)


def _barred(scene: Scene, v: int) -> tuple[list[tuple[str, Frame]], int]:
    """The first few of v's own unused edges that were never weighed, and how many there are."""
    anchor, others = scene.partitions.anchor, scene.unused_from(v)
    if scene.anchor(v) == v:
        others, why = others[anchor[others] != others], "starts at a member"
        reason = "members of the k-nearest set keep no shortcuts"
    else:
        others, why = others[anchor[others] == anchor[v]], "stays in the partition"
        reason = "a shortcut must lead into another partition"
    items = []
    for t in islice(others.tolist(), DETAILS):
        picture = Picture().path("declined", [v, t]).mark("focus", [v])
        picture.about(f"The edge {scene.edge_name(v, t)}", [v, t])
        sentence = f"The edge {scene.edge_name(v, t)} is never tried, because {reason}."
        items.append((f"{scene.edge_name(v, t)} {why}", Frame("shortcuts", sentence, "partitions", picture)))
    return items, len(others)


def _missed(routes: Routes, own: Tree) -> list[Detail]:
    """The true shortest paths that the bound lacks, the costliest first."""
    scene, v, weights = routes.scene, routes.v, routes.scene.graph.weights
    counted_as = np.minimum(routes.distance, routes.over([(s, t) for s, t, _ in scene.shortcuts[v]]))
    excess = weights * (counted_as - own.distance)
    missed = np.flatnonzero(below(own.distance, counted_as) & (weights > 0))
    missed = missed[np.argsort(-excess[missed], kind="stable")]
    facts = _excess_table(scene, missed.tolist(), counted_as, own.distance)
    items = []
    for u in missed[: DETAILS // 2].tolist():
        path = path_to(own.parent, u)
        picture = Picture().path("old", routes.bounding(u)).path("true", path)
        picture.dimmed().mark("missed", missed).mark("focus", [v])
        picture.mark("lit", [u]).about(f"The way to {scene.name(u)}", [u, *path])
        picture.note(u, f"{number(own.distance[u])}, not {number(counted_as[u])}", "dense")
        by = f"by way of {listed([scene.name(w) for w in path[1:-1]], 4)}" if path[2:] else "by a direct edge"
        sentence = (
            f"The bound counts {number(counted_as[u])} from {scene.name(v)} to {scene.name(u)}, but the "
            "true distance is "
            f"{number(own.distance[u])}, {by}. At weight {number(weights[u])} that adds {number(excess[u])} "
            f"to the bound, which is {number(excess[missed].sum())} too large in all."
        )
        label = f"to {scene.name(u)}: {number(excess[u])} too large"
        items.append((label, Frame("bounds", sentence, "partitions", picture, facts)))
    return _under("Shortest paths still missed", len(missed), items)


def _excess_table(scene: Scene, vertices: list[int], counted_as: Floats, true: Floats) -> FrameTable:
    weights = scene.graph.weights
    columns: Columns = {
        "Weight": lambda u: number(weights[u]),
        "Counted": lambda u: number(counted_as[u]),
        "True": lambda u: number(true[u]),
        "Excess": lambda u: number(weights[u] * (counted_as[u] - true[u])),
    }
    caption = "The distances that the bound overstates. Excess = weight × (counted − true)."
    return table(scene, caption, vertices, columns, total=len(vertices))
