"""Everything about one vertex in one iteration: its sums, its shortcuts, and what its bound misses."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from faom.algorithm.explain import WeighedEdge
from faom.algorithm.ties import below, equal
from faom.algorithm.tree import Tree, tree_from
from faom.arrays import Floats
from faom.text import counted, listed, number
from faom.views.picture.layers import Picture
from faom.views.stepper import phases
from faom.views.stepper.fine import beaten_by
from faom.views.stepper.frames import Frame, FrameTable
from faom.views.stepper.routes import Routes, path_to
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
    return {f"{scene.index}:{v}": explain(scene, v, own) for scene in scenes if scene.iteration.bounds}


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
    frames = {"shortcuts": phases.shortcuts(scene, v), "bounds": phases.bounds(scene, v)}
    return Explanation(summary, sums, frames, details)


def _under(heading: str, count: int, items: list[tuple[str, Frame]]) -> list[Detail]:
    if count > len(items):
        heading += f" ({len(items)} of {count:,})"
    return [Detail(heading, label, frame) for label, frame in items]


def _two_routes(routes: Routes, edge: WeighedEdge, role: str) -> tuple[Picture, str]:
    scene, (s, t) = routes.scene, (edge.s, edge.t)
    picture = Picture().path("old", routes.old(t)).path("new", routes.new(s, t))
    picture.path(role, [s, t]).dimmed().mark("focus", [routes.v]).mark("lit", [s, t])
    picture.about(f"The edge {scene.edge_name(s, t)}", [s, *routes.new(s, t), *routes.old(t)])
    old, new = routes.distance[t], routes.distance[s] + edge.length
    words = (
        f"From {scene.name(routes.v)}, the old route to {scene.name(t)} goes through the anchors and has "
        "length "
        f"{number(old)}. Over {scene.edge_name(s, t)} it is {number(new)}."
    )
    return picture, words


def _kept(routes: Routes, edge: WeighedEdge) -> tuple[str, Frame]:
    scene, weights = routes.scene, routes.scene.graph.weights
    picture, sentence = _two_routes(routes, edge, "shortcut")
    new = routes.over([(edge.s, edge.t)])
    saving = routes.distance - new
    gainers = np.flatnonzero(np.isfinite(new) & below(np.minimum(new, routes.distance), routes.distance))
    gainers = gainers[np.argsort(-weights[gainers] * saving[gainers], kind="stable")]
    picture.mark("gainer", gainers).key = [("weight × distance saved", "shortcut")]
    for u in gainers[: scene.rows].tolist():
        picture.note(u, f"{number(weights[u])} × {number(saving[u])}", "shortcut")
    assert edge.v_op is not None
    picture.mark("v_op", [edge.v_op])
    terms = [f"{number(weights[u])}×{number(saving[u])}" for u in gainers[:6]] + ["…"] * (len(gainers) > 6)
    sentence += (
        f" The gain reaches up the tree as far as {scene.name(edge.v_op)} (v_op) and down to all below it "
        "in that partition: "
        f"{counted(len(gainers), 'vertex')}. The effect is {' + '.join(terms)} = {number(edge.effect)}."
    )
    facts = _distances(scene, gainers.tolist(), {"Old": routes.distance, "New": new}, "Saved", "that gain")
    label = f"{scene.edge_name(edge.s, edge.t)} saves {number(edge.effect)}"
    return label, Frame("shortcuts", sentence, "partitions", picture, facts)


def _declined(routes: Routes, edge: WeighedEdge, weighed: list[WeighedEdge]) -> tuple[str, Frame]:
    scene = routes.scene
    picture, sentence = _two_routes(routes, edge, "declined")
    winner = beaten_by(scene, edge, weighed)
    if winner is None:
        why = "saves nothing"
        weightless = below(routes.distance[edge.s] + edge.length, routes.distance[edge.t])
        sentence += " The vertices that gain have no weight" if weightless else " That is no shorter"
        sentence += ", so the edge is dropped."
    else:
        rival, tie = scene.edge_name(winner.s, winner.t), equal(winner.effect, edge.effect)
        why = f"{'ties with' if tie else 'loses to'} {rival}"
        picture.path("shortcut", [winner.s, winner.t])
        sentence += (
            f" It would save {number(edge.effect)}, but only one edge into "
            f"{scene.name(scene.anchor(edge.t))}'s partition "
            f"is kept, and {rival} "
            + ("saves the same and ranks first." if tie else f"saves {number(winner.effect)}.")
        )
    return f"{scene.edge_name(edge.s, edge.t)} {why}", Frame("shortcuts", sentence, "partitions", picture)


def _barred(scene: Scene, v: int) -> tuple[list[tuple[str, Frame]], int]:
    """The first few of v's own unused edges that were never weighed, and how many there are."""
    anchor, others = scene.partitions.anchor, scene.unused_from(v)
    if scene.anchor(v) == v:
        others, why = others[anchor[others] != others], "starts at a member"
        reason = "members of the k-nearest set take no shortcuts"
    else:
        others, why = others[anchor[others] == anchor[v]], "stays in the partition"
        reason = "a shortcut must lead into another partition"
    items = []
    for t in islice(others.tolist(), DETAILS):
        picture = Picture().path("declined", [v, t]).mark("focus", [v])
        picture.about(f"The edge {scene.edge_name(v, t)}", [v, t])
        sentence = f"The edge {scene.edge_name(v, t)} is never weighed, because {reason}."
        items.append((f"{scene.edge_name(v, t)} {why}", Frame("shortcuts", sentence, "partitions", picture)))
    return items, len(others)


def _missed(routes: Routes, own: Tree) -> list[Detail]:
    """The true shortest paths that the bound lacks, the costliest first."""
    scene, v, weights = routes.scene, routes.v, routes.scene.graph.weights
    counted_as = np.minimum(routes.distance, routes.over([(s, t) for s, t, _ in scene.shortcuts[v]]))
    excess = weights * (counted_as - own.distance)
    missed = np.flatnonzero(below(own.distance, counted_as) & (weights > 0))
    missed = missed[np.argsort(-excess[missed], kind="stable")]
    facts = _distances(
        scene, missed.tolist(), {"Bound": counted_as, "True": own.distance}, "Excess", "overstated"
    )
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
            "to the bound. "
            f"In all it is {number(excess[missed].sum())} too high, over {counted(len(missed), 'vertex')}."
        )
        label = f"to {scene.name(u)}: {number(excess[u])} too high"
        items.append((label, Frame("bounds", sentence, "partitions", picture, facts)))
    return _under("Shortest paths still missed", len(missed), items)


def _distances(
    scene: Scene, vertices: list[int], pair: dict[str, Floats], gap: str, which: str
) -> FrameTable:
    """Two distances to each vertex, and their weighted difference."""
    weights, (longer, shorter) = scene.graph.weights, pair.values()
    rows = [
        (
            u,
            [
                scene.name(u),
                *map(number, (weights[u], longer[u], shorter[u], weights[u] * (longer[u] - shorter[u]))),
            ],
        )
        for u in vertices[: scene.rows]
    ]
    first = f"The first {len(rows)} of " if len(rows) < len(vertices) else ""
    return FrameTable(
        ["Vertex", "Weight", *pair, gap], rows, f"{first}{counted(len(vertices), 'vertex')} {which}."
    )
