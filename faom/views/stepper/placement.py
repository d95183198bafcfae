"""Positions for the vertices of a run, in each of the three layouts."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from faom.arrays import Floats, Ints
from faom.graph import Graph
from faom.views import layout
from faom.views.palette import GROUPS
from faom.views.stepper.run import ever_drawn
from faom.views.stepper.stage import Stage

MAP_EDGES = 30_000  # the most that are drawn behind a part
CLOSE_UP = 24  # nearest vertices that the close-up of a map frames

Points = dict[int, list[float]]


def layouts_for(graph: Graph) -> list[str]:
    """The layouts on offer, the usual one first."""
    return ["coordinates", "force", "tree"][graph.positions is None :]


def own_places(stages: Sequence[Stage]) -> dict[str, Any]:
    """The graph's coordinates. Behind a part lies the map of the rest, with each edge's partition."""
    graph, drawn = stages[0].graph, ever_drawn(stages)
    points = layout.letterbox(layout.coordinates(graph))
    data: dict[str, Any] = {"points": [_points(drawn, points[drawn])]}
    if not stages[0].whole:
        tails, heads, _ = graph.edges()
        sample = np.random.default_rng(0).permutation(graph.m)[:MAP_EDGES]
        share = "every edge" if graph.m <= MAP_EDGES else f"a random {MAP_EDGES:,} edges"
        data["map"] = {
            "segments": np.c_[points[tails[sample]], points[heads[sample]]].round(4).ravel().tolist(),
            "regions": [_regions(stage, tails[sample]) for stage in stages],
            "closeUps": [stage.drawn[: max(min(stage.trace.k, CLOSE_UP), 8)] for stage in stages],
            "corners": [points.min(axis=0).tolist(), points.max(axis=0).tolist()],
            "about": f"The map behind shows {share}.",
        }
    return data


def _regions(stage: Stage, vertices: Ints) -> str:
    """One letter for each vertex: the colour of its partition."""
    if stage.iteration.partitions is None:
        return ""
    letters = np.zeros(stage.graph.n, np.uint8)
    letters[list(stage.groups)] = ord("a") + np.arange(len(stage.groups)) % len(GROUPS)
    return letters[stage.partitions.anchor[vertices]].tobytes().decode()


def tree_places(stages: Sequence[Stage]) -> dict[str, Any]:
    return {
        "points": [_points(stage.drawn, layout.tree_layout(stage.drawn, stage.above)) for stage in stages]
    }


def force_points(stages: Sequence[Stage]) -> Points:
    """A whole graph is laid out by its edges, and a part by its trees."""
    drawn = ever_drawn(stages)
    if stages[0].whole:
        return _points(drawn, layout.force_layout(len(drawn), *stages[0].graph.edges()[:2]))
    pictures = []
    for stage in stages:
        place = {v: i for i, v in enumerate(stage.drawn)}
        hops = layout.hop_counts(
            len(place), [place[v] for v in stage.above], [place[u] for u in stage.above.values()]
        )
        pictures.append((np.searchsorted(drawn, stage.drawn).astype(np.int32), hops))
    return _points(drawn, layout.shared_layout(len(drawn), pictures))


def force_places(stages: Sequence[Stage], fixed: Points) -> dict[str, Any]:
    """The `fixed` points, with any other drawn vertex fitted in beside its ancestor."""
    points = dict(fixed)
    for stage in stages:
        for v in stage.drawn:
            if v not in points:
                points[v] = points[stage.above[v]]
    if len(points) > len(fixed):
        seen = np.array([stage.shown[list(points)] for stage in stages])
        gap = layout.room_for(int(seen.sum(axis=1).max()))
        points = _points(
            list(points), layout.spread(np.array(list(points.values())), seen.T @ seen, gap, len(fixed))
        )
    return {"points": [points]}


def _points(vertices: Sequence[int], places: Floats) -> Points:
    return dict(zip(vertices, places.round(6).tolist(), strict=True))
