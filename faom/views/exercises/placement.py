"""Where a printed picture puts vertices and edge lengths, so that each number belongs to one thing."""

from dataclasses import dataclass

import numpy as np
from numpy.random import RandomState

from faom.arrays import Floats
from faom.views import layout
from faom.workspace.model import Workspace

SIZE = np.array([680.0, 250.0])  # of the picture, in SVG units
GAP = 6.0  # the least white space between two things
ALONG = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74])  # places for a length on its edge, best first
CROSSING = 8.0  # A crossing counts as much as an overlap of this many units.
MOVES = 2500


@dataclass(frozen=True, eq=False)
class Placement:
    vertices: Floats
    lengths: Floats  # the middle of each length's text, in the order of `graph.edges()`
    crossings: int
    overlap: float  # in total, by how much things are nearer to each other than `GAP`

    @property
    def faults(self) -> float:
        return self.overlap + CROSSING * self.crossings + 3 * CROSSING * (self.overlap > 0)


def place(workspace: Workspace, radius: float, reach: float) -> Placement:
    """The workspace's own positions if they are clean, and otherwise the cleanest that a search finds.

    `radius` is that of a vertex, and `reach` is half the width of the longest length's text.
    """
    graph = workspace.graph
    tails, heads, _ = graph.edges()
    low, high = np.full(2, radius + GAP), SIZE - radius - GAP

    def judge(points: Floats) -> Placement:
        return _judge(points, tails, heads, radius, reach)

    forced = layout.force_layout(graph.n, tails, heads)
    own = forced.copy() if graph.positions is None else layout.letterbox(layout.coordinates(graph))
    for v, name in enumerate(graph.names):
        own[v] = workspace.positions.get(name, own[v])
    best = min((judge(_fitted(points, low, high)) for points in (own, forced)), key=lambda p: p.faults)

    # Simulated annealing, which moves one vertex at a time.
    random, current = RandomState(0), best
    for heat in np.linspace(1, 0, MOVES):
        if not best.faults:
            break
        points, v = current.vertices.copy(), random.randint(graph.n)
        points[v] = np.clip(points[v] + random.normal(0, random.choice([12, 50, 200]), 2), low, high)
        tried = judge(points)
        if tried.faults <= current.faults + CROSSING * heat**2 * random.exponential():
            current = tried
            best = min(best, tried, key=lambda p: p.faults)
    return best


def _fitted(points: Floats, low: Floats, high: Floats) -> Floats:
    """The points centred in a box, and stretched to at most twice their own proportions."""
    points = points * layout.SHAPE
    span = np.maximum(np.ptp(points, axis=0), 1e-9)
    scale = (high - low) / span
    return (low + high) / 2 + (points - points.min(axis=0) - span / 2) * np.minimum(scale, 2 * scale.min())


def _judge(points: Floats, tails: np.ndarray, heads: np.ndarray, radius: float, reach: float) -> Placement:
    # Points are complex numbers here.
    z = points[:, 0] + 1j * points[:, 1]
    a, step, edges = z[tails], z[heads] - z[tails] + 1e-9, np.arange(len(tails))

    def from_edges(spots: np.ndarray) -> Floats:
        """Each spot's distance from each edge, along a new last axis."""
        offset = (spots[..., None] - a) / step
        return np.abs(offset - offset.real.clip(0, 1)) * np.abs(step)

    def short_of(wanted: float, distances: Floats) -> Floats:
        return np.maximum(wanted + GAP - distances, 0)

    crowded = np.triu(short_of(2 * radius + GAP, np.abs(z[:, None] - z)), 1)
    grazed = short_of(radius + GAP, from_edges(z))
    grazed[tails, edges] = grazed[heads, edges] = 0

    spots = a[:, None] + step[:, None] * ALONG
    on_edge = short_of(reach, from_edges(spots))
    on_edge[edges, :, edges] = 0
    covered = on_edge.sum(axis=2) + short_of(radius + reach, np.abs(spots[..., None] - z)).sum(axis=2)
    chosen = spots[edges, covered.argmin(axis=1)]
    touching = np.triu(short_of(2 * reach, np.abs(chosen[:, None] - chosen)), 1)

    side = ((z[:, None] - a) / step).imag
    straddles = side[tails] * side[heads] < -1e-6
    overlap = crowded.sum() + grazed.sum() + covered.min(axis=1).sum() + touching.sum()
    return Placement(
        points, np.c_[chosen.real, chosen.imag], int((straddles & straddles.T).sum()) // 2, overlap
    )
