"""Positions for the vertices of a run, in each of the three layouts."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from faom.arrays import Floats, Ints
from faom.graph import Graph
from faom.views import layout
from faom.views.palette import GROUPS
from faom.views.stepper.run import ever_drawn
from faom.views.stepper.scene import Scene

MAP_EDGES = 30_000  # the most that are drawn behind a part
CLOSE_UP = 24  # nearest vertices that the close-up of a map frames

Points = dict[int, list[float]]


def layouts_for(graph: Graph) -> list[str]:
    """The layouts on offer, the usual one first."""
    return ["coordinates", "force", "tree"][graph.positions is None :]


def own_places(scenes: Sequence[Scene]) -> dict[str, Any]:
    """The graph's coordinates. Behind a part lies the map of the rest, with each edge's partition."""
    graph, drawn = scenes[0].graph, ever_drawn(scenes)
    points = layout.letterbox(layout.coordinates(graph))
    data: dict[str, Any] = {"points": [_points(drawn, points[drawn])]}
    if not scenes[0].whole:
        tails, heads, _ = graph.edges()
        sample = np.random.default_rng(0).permutation(graph.m)[:MAP_EDGES]
        share = "every edge" if graph.m <= MAP_EDGES else f"a random {MAP_EDGES:,} edges"
        data["map"] = {
            "segments": np.c_[points[tails[sample]], points[heads[sample]]].round(4).ravel().tolist(),
            "regions": [_regions(scene, tails[sample]) for scene in scenes],
            "closeUps": [scene.drawn[: max(min(scene.trace.k, CLOSE_UP), 8)] for scene in scenes],
            "corners": [points.min(axis=0).tolist(), points.max(axis=0).tolist()],
            "about": f"The map behind shows {share}.",
        }
    return data


def _regions(scene: Scene, vertices: Ints) -> str:
    """One letter for each vertex: the colour of its partition."""
    if scene.iteration.partitions is None:
        return ""
    letters = np.zeros(scene.graph.n, np.uint8)
    letters[list(scene.groups)] = ord("a") + np.arange(len(scene.groups)) % len(GROUPS)
    return letters[scene.partitions.anchor[vertices]].tobytes().decode()


def tree_places(scenes: Sequence[Scene]) -> dict[str, Any]:
    return {
        "points": [_points(scene.drawn, layout.tree_layout(scene.drawn, scene.above)) for scene in scenes]
    }


def force_points(scenes: Sequence[Scene]) -> Points:
    """A whole graph is laid out by its edges, and a part by its trees."""
    drawn = ever_drawn(scenes)
    if scenes[0].whole:
        return _points(drawn, layout.force_layout(len(drawn), *scenes[0].graph.edges()[:2]))
    pictures = []
    for scene in scenes:
        place = {v: i for i, v in enumerate(scene.drawn)}
        hops = layout.hop_counts(
            len(place), [place[v] for v in scene.above], [place[u] for u in scene.above.values()]
        )
        pictures.append((np.searchsorted(drawn, scene.drawn).astype(np.int32), hops))
    return _points(drawn, layout.shared_layout(len(drawn), pictures))


def force_places(scenes: Sequence[Scene], fixed: Points) -> dict[str, Any]:
    """The `fixed` points, with any other drawn vertex fitted in beside its ancestor."""
    points = dict(fixed)
    for scene in scenes:
        for v in scene.drawn:
            if v not in points:
                points[v] = points[scene.above[v]]
    if len(points) > len(fixed):
        seen = np.array([scene.shown[list(points)] for scene in scenes])
        gap = layout.room_for(int(seen.sum(axis=1).max()))
        points = _points(
            list(points), layout.spread(np.array(list(points.values())), seen.T @ seen, gap, len(fixed))
        )
    return {"points": [points]}


def _points(vertices: Sequence[int], places: Floats) -> Points:
    return dict(zip(vertices, places.round(6).tolist(), strict=True))
