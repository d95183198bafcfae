"""Everything about one vertex in one iteration: its sums, its shortcuts, and what its bound misses."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from faom.algorithm.explain import Offer, offers
from faom.algorithm.ties import below, equal
from faom.algorithm.tree import Tree, tree_from
from faom.arrays import Floats
from faom.views.stepper import phases
from faom.views.stepper.fine import beaten_by
from faom.views.stepper.frames import Frame, Picture, Table
from faom.views.stepper.routes import Routes, path_to
from faom.views.stepper.stage import Stage
from faom.views.stepper.sums import Sum, dense_sum, exact_sum, shortcut_sum, tree_sum
from faom.views.stepper.tables import ROWS
from faom.views.text import counted, listed, number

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


def explanations(stages: Sequence[Stage], v: int) -> dict[str, Explanation]:
    """By "iteration:vertex", for each of the stages that has bounds."""
    own = tree_from(stages[0].graph, v)
    return {f"{stage.index}:{v}": explain(stage, v, own) for stage in stages if stage.iteration.bounds}


def explain(stage: Stage, v: int, own: Tree) -> Explanation:
    """`own` is the shortest-path tree from v, which gives its true distances."""
    routes = Routes(stage, v)
    weighed = [] if stage.anchor(v) == v else offers(stage.graph, stage.iteration, v)
    order = {(s, t): place for place, (s, t, _) in enumerate(stage.shortcuts[v])}
    kept = sorted((offer for offer in weighed if offer.kept), key=lambda offer: order[offer.s, offer.t])
    declined = sorted((offer for offer in weighed if not offer.kept), key=lambda offer: -offer.effect)
    rejections = [_declined(routes, offer, weighed) for offer in declined[:DETAILS]]
    barred, count = _barred(stage, v)
    details = [
        *_under("Shortcuts kept", len(kept), [_kept(routes, offer) for offer in kept[:DETAILS]]),
        *_under("Edges rejected", len(declined) + count, (rejections + barred)[:DETAILS]),
        *_missed(routes, own),
    ]
    bound = stage.bounds.shortcut[v]
    place = (
        "a member of the k-nearest set" if stage.anchor(v) == v else f"anchor {stage.name(stage.anchor(v))}"
    )
    verdict = "which is exact" if equal(bound, own.cost) else f"against a cost of {number(own.cost)}"
    summary = f"Weight {number(stage.graph.weights[v])}, {place}. Bound {number(bound)}, {verdict}."
    sums = [tree_sum(stage, v), dense_sum(stage, v), shortcut_sum(stage, v), exact_sum(stage, own.distance)]
    frames = {"shortcuts": phases.shortcuts(stage, v), "bounds": phases.bounds(stage, v)}
    return Explanation(summary, sums, frames, details)


def _under(heading: str, count: int, items: list[tuple[str, Frame]]) -> list[Detail]:
    if count > len(items):
        heading += f" ({len(items)} of {count:,})"
    return [Detail(heading, label, frame) for label, frame in items]


def _two_routes(routes: Routes, offer: Offer, role: str) -> tuple[Picture, str]:
    stage, (s, t) = routes.stage, (offer.s, offer.t)
    picture = Picture().stroke("old", stage.along(routes.old(t))).stroke("new", stage.along(routes.new(s, t)))
    picture.stroke(role, stage.along([s, t])).mark("dim", stage.drawn).mark("focus", [routes.v])
    old, new = routes.distance[t], routes.distance[s] + offer.length
    words = (
        f"From {stage.name(routes.v)}, the old route to {stage.name(t)} goes through the anchors and has "
        "length "
        f"{number(old)}. Over {stage.edge_name(s, t)} it is {number(new)}."
    )
    return picture, words


def _kept(routes: Routes, offer: Offer) -> tuple[str, Frame]:
    stage, weights = routes.stage, routes.stage.graph.weights
    picture, sentence = _two_routes(routes, offer, "shortcut")
    new = routes.over([(offer.s, offer.t)])
    saving = routes.distance - new
    gainers = np.flatnonzero(np.isfinite(new) & below(np.minimum(new, routes.distance), routes.distance))
    gainers = gainers[np.argsort(-weights[gainers] * saving[gainers], kind="stable")]
    drawn = gainers[stage.shown[gainers]].tolist()
    picture.mark("gainer", drawn).key = [("weight × distance saved", "shortcut")]
    for u in drawn:
        picture.note(u, f"{number(weights[u])} × {number(saving[u])}", "shortcut")
    assert offer.v_op is not None
    picture.mark("turning", [offer.v_op] if stage.shown[offer.v_op] else [])
    terms = [f"{number(weights[u])}×{number(saving[u])}" for u in gainers[:6]] + ["…"] * (len(gainers) > 6)
    sentence += (
        f" The gain reaches up the tree as far as {stage.name(offer.v_op)} (v_op) and down to all below it "
        "in that partition: "
        f"{counted(len(gainers), 'vertex')}. The effect is {' + '.join(terms)} = {number(offer.effect)}."
    )
    facts = _distances(stage, gainers.tolist(), {"Old": routes.distance, "New": new}, "Saved", "that gain")
    label = f"{stage.edge_name(offer.s, offer.t)} saves {number(offer.effect)}"
    return label, Frame("shortcuts", sentence, "partitions", picture, facts)


def _declined(routes: Routes, offer: Offer, weighed: list[Offer]) -> tuple[str, Frame]:
    stage = routes.stage
    picture, sentence = _two_routes(routes, offer, "declined")
    winner = beaten_by(stage, offer, weighed)
    if winner is None:
        why = "saves nothing"
        weightless = below(routes.distance[offer.s] + offer.length, routes.distance[offer.t])
        sentence += " The vertices that gain have no weight" if weightless else " That is no shorter"
        sentence += ", so the edge is dropped."
    else:
        rival, tie = stage.edge_name(winner.s, winner.t), equal(winner.effect, offer.effect)
        why = f"{'ties with' if tie else 'loses to'} {rival}"
        picture.stroke("shortcut", stage.along([winner.s, winner.t]))
        sentence += (
            f" It would save {number(offer.effect)}, but only one edge into "
            f"{stage.name(stage.anchor(offer.t))}'s partition "
            f"is kept, and {rival} "
            + ("saves the same and ranks first." if tie else f"saves {number(winner.effect)}.")
        )
    return f"{stage.edge_name(offer.s, offer.t)} {why}", Frame("shortcuts", sentence, "partitions", picture)


def _barred(stage: Stage, v: int) -> tuple[list[tuple[str, Frame]], int]:
    """The first few of v's own unused edges that were never weighed, and how many there are."""
    anchor, others = stage.partitions.anchor, stage.unused_from(v)
    if stage.anchor(v) == v:
        others, why = others[anchor[others] != others], "starts at a member"
        reason = "members of the k-nearest set take no shortcuts"
    else:
        others, why = others[anchor[others] == anchor[v]], "stays in the partition"
        reason = "a shortcut must lead into another partition"
    items = []
    for t in islice(others.tolist(), DETAILS):
        picture = Picture().stroke("declined", stage.along([v, t])).mark("focus", [v])
        sentence = f"The edge {stage.edge_name(v, t)} is never weighed, because {reason}."
        items.append((f"{stage.edge_name(v, t)} {why}", Frame("shortcuts", sentence, "partitions", picture)))
    return items, len(others)


def _missed(routes: Routes, own: Tree) -> list[Detail]:
    """The true shortest paths that the bound lacks, the costliest first."""
    stage, v, weights = routes.stage, routes.v, routes.stage.graph.weights
    counted_as = np.minimum(routes.distance, routes.over([(s, t) for s, t, _ in stage.shortcuts[v]]))
    excess = weights * (counted_as - own.distance)
    missed = np.flatnonzero(below(own.distance, counted_as) & (weights > 0))
    missed = missed[np.argsort(-excess[missed], kind="stable")]
    drawn = missed[stage.shown[missed]].tolist()
    facts = _distances(
        stage, missed.tolist(), {"Bound": counted_as, "True": own.distance}, "Excess", "overstated"
    )
    items = []
    for u in (drawn or missed.tolist())[: DETAILS // 2]:
        path = path_to(own.parent, u)
        picture = Picture().stroke("old", stage.along(routes.bounding(u))).stroke("true", stage.along(path))
        picture.mark("dim", stage.drawn).mark("missed", drawn).mark("focus", [v])
        if stage.shown[u]:
            picture.note(u, f"{number(own.distance[u])}, not {number(counted_as[u])}", "dense")
        by = f"by way of {listed([stage.name(w) for w in path[1:-1]], 4)}" if path[2:] else "by a direct edge"
        sentence = (
            f"The bound counts {number(counted_as[u])} from {stage.name(v)} to {stage.name(u)}, but the "
            "true distance is "
            f"{number(own.distance[u])}, {by}. At weight {number(weights[u])} that adds {number(excess[u])} "
            "to the bound. "
            f"In all it is {number(excess[missed].sum())} too high, over {counted(len(missed), 'vertex')}."
        )
        label = f"to {stage.name(u)}: {number(excess[u])} too high"
        items.append((label, Frame("bounds", sentence, "partitions", picture, facts)))
    return _under("Shortest paths still missed", len(missed), items)


def _distances(stage: Stage, vertices: list[int], pair: dict[str, Floats], gap: str, which: str) -> Table:
    """Two distances to each vertex, and their weighted difference."""
    weights, (longer, shorter) = stage.graph.weights, pair.values()
    rows = [
        (
            u,
            [
                stage.name(u),
                *map(number, (weights[u], longer[u], shorter[u], weights[u] * (longer[u] - shorter[u]))),
            ],
        )
        for u in vertices[:ROWS]
    ]
    first = f"The first {len(rows)} of " if len(rows) < len(vertices) else ""
    return Table(
        ["Vertex", "Weight", *pair, gap], rows, f"{first}{counted(len(vertices), 'vertex')} {which}."
    )
