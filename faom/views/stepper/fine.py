"""The small steps inside a phase: Dijkstra settling, the dense bound going down, shortcuts coming up."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from faom.algorithm.explain import WeighedEdge
from faom.algorithm.ties import below, equal
from faom.text import listed, number
from faom.views.stepper.backgrounds import tree_role
from faom.views.stepper.frames import Frame, Picture
from faom.views.stepper.scene import Scene
from faom.views.stepper.sums import dense_sum

MOST_STEPS = 600  # in one phase


def fine_steps(scene: Scene) -> dict[str, list[Frame]]:
    """The steps up to each phase's finished frame. The dense bound goes down before shortcuts rise."""
    return {
        "tree": _capped(settling(scene)),
        "shortcuts": _capped(passing_down(scene)) + _capped(rising(scene)),
    }


def _capped(steps: Iterator[Frame]) -> list[Frame]:
    frames = list(islice(steps, MOST_STEPS))
    if next(steps, None):
        frames[-1].sentence += f" The steps after these {MOST_STEPS} are skipped."
    return frames


def settling(scene: Scene) -> Iterator[Frame]:
    distance = scene.iteration.distance
    place = np.argsort(scene.iteration.order)
    best = {scene.v0: 0.0}
    waiting: set[int] = set()
    for v in scene.drawn:
        waiting.discard(v)
        lasting = Picture(key=[("least distance found so far", "tree")])
        if v == scene.v0:
            lasting.mark("dim", scene.drawn).mark("current", [v])
            sentence = f"Dijkstra's algorithm settles {scene.name(v)} first, at distance 0."
        else:
            lasting.stroke(tree_role(scene, v), [(scene.above[v], v)]).mark("done", [v])
            sentence = (
                f"Number {place[v] + 1:,} to settle is {scene.name(v)}, the nearest of the vertices reached: "
                f"distance {number(distance[v])}, with {scene.name(scene.parent(v))} as its parent."
            )
            if tied := [scene.name(u) for u in sorted(waiting) if equal(best[u], distance[v])]:
                sentence += f" It ties with {listed(tied, 3)}; higher degree, then vertex order, decides."
        lasting.note(v, number(distance[v]), "tree")
        improved = []
        for u, length in zip(*(array.tolist() for array in scene.graph.incident(v)), strict=True):
            if (
                scene.shown[u]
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
                f" Its edges reach {listed([f'{scene.name(u)} at {number(best[u])}' for u in improved], 3)}."
            )
        picture = Picture().stroke("active", ((v, u) for u in improved)).mark("focus", [v])
        yield Frame("tree", sentence, "bare", picture, lasting=lasting)


def passing_down(scene: Scene) -> Iterator[Frame]:
    for v in scene.drawn:
        lasting = Picture(key=[("dense bound", "dense")]).note(v, number(scene.bounds.dense[v]), "dense")
        picture = Picture().mark("focus", [v])
        if scene.anchor(v) != v:
            picture.stroke("active", [(scene.above[v], v)])
        worked = dense_sum(scene, v)
        sentence = f"The dense bound of {scene.name(v)} is {worked.formula}. {worked.words}"
        yield Frame("dense", sentence, "partitions", picture, lasting=lasting)


def rising(scene: Scene) -> Iterator[Frame]:
    """Children before parents. A vertex with no edge to weigh has no step."""
    for v in reversed(scene.drawn):
        weighed = scene.explainer.weighed_edges(v) if scene.anchor(v) != v else []
        if not weighed:
            continue
        picture = Picture().mark("focus", [v])
        children = {offer.child for offer in weighed if offer.child is not None and scene.shown[offer.child]}
        picture.stroke("active", ((child, v) for child in sorted(children)))
        for offer in weighed:
            if scene.shown[offer.s] and scene.shown[offer.t]:
                picture.stroke("shortcut" if offer.kept else "declined", [(offer.s, offer.t)])
                picture.tag(
                    (offer.s, offer.t), f"saves {number(offer.effect)}", "shortcut" if offer.kept else "ink"
                )
        dense, bound = scene.bounds.dense[v], scene.bounds.shortcut[v]
        lasting = Picture(key=[("dense bound", "dense"), (" → ", "exact"), ("shortcut bound", "shortcut")])
        if scene.shortcuts.count[v]:
            lasting.notes.append(
                (v, [(number(dense), "dense"), (" → ", "exact"), (number(bound), "shortcut")])
            )
        fates = [_fate(scene, offer, weighed) for offer in sorted(weighed, key=lambda offer: -offer.effect)]
        more = [f"and weighs {len(fates) - 3:,} more"] if len(fates) > 3 else []
        sentence = f"{scene.name(v)} {'; '.join(fates[:3] + more)}. Its bound is {number(bound)}."
        yield Frame("shortcuts", sentence, "partitions", picture, lasting=lasting)


def _fate(scene: Scene, offer: WeighedEdge, weighed: list[WeighedEdge]) -> str:
    edge = scene.edge_name(offer.s, offer.t)
    edge = (
        f"its own edge {edge}" if offer.child is None else f"{edge} from its child {scene.name(offer.child)}"
    )
    if offer.kept:
        return f"keeps {edge}, with effect {number(offer.effect)}"
    winner = beaten_by(scene, offer, weighed)
    if winner is None:
        return f"drops {edge}, which saves it nothing"
    return f"replaces {edge} ({number(offer.effect)}) with {scene.edge_name(winner.s, winner.t)}"


def beaten_by(scene: Scene, offer: WeighedEdge, weighed: list[WeighedEdge]) -> WeighedEdge | None:
    """The edge kept in place of one that would have saved something."""
    rivals = (other for other in weighed if other.kept and scene.anchor(other.t) == scene.anchor(offer.t))
    return next(rivals, None) if offer.effect > 0 else None
