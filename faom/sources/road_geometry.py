"""Plane geometry for a road map: smooth curves, spaced points, and the roads worth building among them.

Points have whole coordinates, and the only real operations are +, −, ×, ÷ and the square root, which
IEEE 754 rounds in one way. So the results are the same on every platform.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import pairwise

Point = tuple[int, int]
Edge = tuple[int, int, int]  # length, tail, head


def squared_distance(a: Point, b: Point) -> int:
    return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2


def distance(a: Point, b: Point) -> int:
    """The straight-line distance, to the nearest whole number."""
    return round(math.sqrt(squared_distance(a, b)))


def curve(corners: Sequence[Point], step: int) -> list[Point]:
    """Points about `step` apart along a polyline whose corners are rounded by Chaikin's method."""
    line = [(float(x), float(y)) for x, y in corners]
    for _ in range(4):
        cuts = [
            (x + share * (x2 - x), y + share * (y2 - y))
            for (x, y), (x2, y2) in pairwise(line)
            for share in (0.25, 0.75)
        ]
        line = [line[0], *cuts, line[-1]]
    points, ahead = [], 0.0
    for (x, y), (x2, y2) in pairwise(line):
        length = math.sqrt((x2 - x) * (x2 - x) + (y2 - y) * (y2 - y))
        while ahead < length:
            points.append((round(x + ahead / length * (x2 - x)), round(y + ahead / length * (y2 - y))))
            ahead += step
        ahead -= length
    return points


class PointIndex:
    """Points, numbered as they are added, and hashed into square cells for range queries."""

    CELL = 64

    def __init__(self, points: Iterable[Point] = ()) -> None:
        self.points: list[Point] = []
        self._cells: defaultdict[Point, list[int]] = defaultdict(list)
        for point in points:
            self.add(point)

    def add(self, point: Point) -> None:
        self._cells[point[0] // self.CELL, point[1] // self.CELL].append(len(self.points))
        self.points.append(point)

    def within(self, centre: Point, radius: int) -> Iterator[int]:
        """The numbers of the points that are nearer to `centre` than `radius`."""
        x, y = centre
        for column in range((x - radius) // self.CELL, (x + radius) // self.CELL + 1):
            for row in range((y - radius) // self.CELL, (y + radius) // self.CELL + 1):
                for v in self._cells.get((column, row), ()):
                    x2, y2 = self.points[v]
                    if (x2 - x) * (x2 - x) + (y2 - y) * (y2 - y) < radius * radius:
                        yield v

    def is_clear(self, centre: Point, radius: int) -> bool:
        """Whether no point is nearer to `centre` than `radius`."""
        return next(self.within(centre, radius), None) is None


def gabriel_edges(index: PointIndex, radii: Sequence[int]) -> list[Edge]:
    """The edges whose diametral disc holds no third point, shortest first. No two of them cross.

    Point u looks for its neighbours within `radii[u]`.
    """
    edges = set()
    for u, (x, y) in enumerate(index.points):
        offsets = (
            (index.points[v][0] - x, index.points[v][1] - y, v) for v in index.within((x, y), radii[u])
        )
        near = sorted((dx * dx + dy * dy, dx, dy, v) for dx, dy, v in offsets if v != u)
        for place, (_, dx, dy, v) in enumerate(near):
            for square, dx2, dy2, _ in near[:place]:
                if square <= dx * dx2 + dy * dy2:
                    break
            else:
                edges.add((distance((0, 0), (dx, dy)), min(u, v), max(u, v)))
    return sorted(edges)


def greedy_spanner(n: int, edges: Sequence[Edge], stretches: Sequence[float]) -> list[Edge]:
    """Keep each edge in turn, unless those kept already join its ends within its stretch × its length."""
    adjacent: list[list[tuple[int, int]]] = [[] for _ in range(n)]

    def joined(source: int, target: int, limit: float) -> bool:
        heap, settled = [(0, source)], set()
        while heap:
            so_far, u = heappop(heap)
            if u == target:
                return True
            if u not in settled:
                settled.add(u)
                for v, length in adjacent[u]:
                    if v not in settled and so_far + length <= limit:
                        heappush(heap, (so_far + length, v))
        return False

    kept = []
    for (length, u, v), stretch in zip(edges, stretches, strict=True):
        if not joined(u, v, stretch * length):
            adjacent[u].append((v, length))
            adjacent[v].append((u, length))
            kept.append((length, u, v))
    return kept
