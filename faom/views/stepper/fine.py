"""The small steps inside a phase: Dijkstra settling, the dense bound going down, shortcuts coming up."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from faom.algorithm.explain import Offer, offers
from faom.algorithm.ties import below, equal
from faom.views.stepper.frames import Frame, Picture
from faom.views.stepper.grounds import tree_role
from faom.views.stepper.stage import Stage
from faom.views.stepper.sums import dense_sum
from faom.views.text import listed, number

MOST_STEPS = 600  # in one phase


def fine_steps(stage: Stage) -> dict[str, list[Frame]]:
    """The steps up to each phase's finished frame. The dense bound goes down before shortcuts rise."""
    return {
        "tree": _capped(settling(stage)),
        "shortcuts": _capped(passing_down(stage)) + _capped(rising(stage)),
    }


def _capped(steps: Iterator[Frame]) -> list[Frame]:
    frames = list(islice(steps, MOST_STEPS))
    if next(steps, None):
        frames[-1].sentence += f" The steps after these {MOST_STEPS} are skipped."
    return frames


def settling(stage: Stage) -> Iterator[Frame]:
    distance = stage.iteration.distance
    place = np.argsort(stage.iteration.order)
    best = {stage.v0: 0.0}
    waiting: set[int] = set()
    for v in stage.drawn:
        waiting.discard(v)
        lasting = Picture(key=[("least distance found so far", "tree")])
        if v == stage.v0:
            lasting.mark("dim", stage.drawn).mark("current", [v])
            sentence = f"Dijkstra's algorithm settles {stage.name(v)} first, at distance 0."
        else:
            lasting.stroke(tree_role(stage, v), [(stage.above[v], v)]).mark("done", [v])
            sentence = (
                f"Number {place[v] + 1:,} to settle is {stage.name(v)}, the nearest of the vertices reached: "
                f"distance {number(distance[v])}, with {stage.name(stage.parent(v))} as its parent."
            )
            if tied := [stage.name(u) for u in sorted(waiting) if equal(best[u], distance[v])]:
                sentence += f" It ties with {listed(tied, 3)}; higher degree, then vertex order, decides."
        lasting.note(v, number(distance[v]), "tree")
        improved = []
        for u, length in zip(*(array.tolist() for array in stage.graph.incident(v)), strict=True):
            if (
                stage.shown[u]
                and place[u] > place[v]
                and (u not in best or below(distance[v] + length, best[u]))
            ):
                best[u] = distance[v] + length
                improved.append(u)
                lasting.note(u, f"≤ {number(best[u])}")
        waiting.update(improved)
        lasting.mark("reached", improved)
        if improved:
            sentence += (
                f" Its edges reach {listed([f'{stage.name(u)} at {number(best[u])}' for u in improved], 3)}."
            )
        picture = Picture().stroke("active", ((v, u) for u in improved)).mark("focus", [v])
        yield Frame("tree", sentence, "bare", picture, lasting=lasting)


def passing_down(stage: Stage) -> Iterator[Frame]:
    for v in stage.drawn:
        lasting = Picture(key=[("dense bound", "dense")]).note(v, number(stage.bounds.dense[v]), "dense")
        picture = Picture().mark("focus", [v])
        if stage.anchor(v) != v:
            picture.stroke("active", [(stage.above[v], v)])
        worked = dense_sum(stage, v)
        sentence = f"The dense bound of {stage.name(v)} is {worked.formula}. {worked.words}"
        yield Frame("dense", sentence, "partitions", picture, lasting=lasting)


def rising(stage: Stage) -> Iterator[Frame]:
    """Children before parents. A vertex with no edge to weigh has no step."""
    for v in reversed(stage.drawn):
        weighed = offers(stage.graph, stage.iteration, v) if stage.anchor(v) != v else []
        if not weighed:
            continue
        picture = Picture().mark("focus", [v])
        children = {offer.child for offer in weighed if offer.child is not None and stage.shown[offer.child]}
        picture.stroke("active", ((child, v) for child in sorted(children)))
        for offer in weighed:
            if stage.shown[offer.s] and stage.shown[offer.t]:
                picture.stroke("shortcut" if offer.kept else "declined", [(offer.s, offer.t)])
                picture.tag(
                    (offer.s, offer.t), f"saves {number(offer.effect)}", "shortcut" if offer.kept else "ink"
                )
        dense, bound = stage.bounds.dense[v], stage.bounds.shortcut[v]
        lasting = Picture(key=[("dense bound", "dense"), (" → ", "exact"), ("shortcut bound", "shortcut")])
        if stage.shortcuts.count[v]:
            lasting.notes.append(
                (v, [(number(dense), "dense"), (" → ", "exact"), (number(bound), "shortcut")])
            )
        fates = [_fate(stage, offer, weighed) for offer in sorted(weighed, key=lambda offer: -offer.effect)]
        more = [f"and weighs {len(fates) - 3:,} more"] if len(fates) > 3 else []
        sentence = f"{stage.name(v)} {'; '.join(fates[:3] + more)}. Its bound is {number(bound)}."
        yield Frame("shortcuts", sentence, "partitions", picture, lasting=lasting)


def _fate(stage: Stage, offer: Offer, weighed: list[Offer]) -> str:
    edge = stage.edge_name(offer.s, offer.t)
    edge = (
        f"its own edge {edge}" if offer.child is None else f"{edge} from its child {stage.name(offer.child)}"
    )
    if offer.kept:
        return f"keeps {edge}, with effect {number(offer.effect)}"
    winner = beaten_by(stage, offer, weighed)
    if winner is None:
        return f"drops {edge}, which saves it nothing"
    return f"replaces {edge} ({number(offer.effect)}) with {stage.edge_name(winner.s, winner.t)}"


def beaten_by(stage: Stage, offer: Offer, weighed: list[Offer]) -> Offer | None:
    """The edge kept in place of one that would have saved something."""
    rivals = (other for other in weighed if other.kept and stage.anchor(other.t) == stage.anchor(offer.t))
    return next(rivals, None) if offer.effect > 0 else None
