"""The example "river-towns": a road map of invented towns on both sides of a winding river.

Junctions are placed in order of precedence, each only where there is room: bridges, roads along the banks,
street grids, main roads, suburbs, countryside. A spanner of their Gabriel graph then gives the roads.
"""

import math
from collections.abc import Iterator
from itertools import product
from random import Random
from typing import NamedTuple

from faom.graph import Graph
from faom.sources.road_geometry import (
    Point,
    PointIndex,
    curve,
    distance,
    gabriel_edges,
    greedy_spanner,
    squared_distance,
)


class Town(NamedTuple):
    name: str
    centre: Point
    radius: int
    street_direction: Point


SEED = 3
WIDTH, HEIGHT = 4800, 2400
BLOCK = 29  # between the junctions of a town
FIELD = 66  # the least distance between the junctions of the countryside
BANK = 62  # from the middle of the river to the road along it

TOWNS = (
    Town("Aldermouth", (4080, 1330), 390, (5, 2)),
    Town("Kingsweir", (2330, 1500), 350, (4, -1)),
    Town("Millbrook", (900, 930), 310, (3, 2)),
    Town("Thornfield", (3050, 480), 250, (7, 1)),
    Town("Highcombe", (620, 2020), 190, (3, -1)),
    Town("Oakhollow", (3400, 2060), 190, (1, 1)),
    Town("Fernlea", (1790, 330), 160, (5, -2)),
    Town("Saltcote", (4380, 330), 140, (2, 1)),
    Town("Wrenby", (1530, 2080), 120, (6, 1)),
)
RIVER = (
    (-150, 1250), (350, 1600), (800, 1180), (1300, 1750), (1750, 1400), (1550, 850), (2100, 650),
    (2400, 1350), (2850, 1000), (3000, 1700), (3550, 1550), (3450, 900), (4000, 700), (4300, 1150),
    (4950, 800),
)  # fmt: skip
BRIDGES = ((820, 1360), (2470, 1170), (4150, 930))  # Each is built at the nearest point of the river.
MAIN_ROADS = (
    ((620, 2020), (1000, 1900), (1530, 2080), (2000, 1950), (2330, 1500)),
    ((2330, 1500), (2700, 1800), (3000, 2100), (3400, 2060), (3850, 1850), (4080, 1330)),
    ((900, 930), (1200, 500), (1790, 330), (2400, 300), (3050, 480)),
    ((3050, 480), (3500, 520), (3900, 280), (4380, 330)),
    ((3050, 480), (2750, 650), (2500, 850), (2470, 1100)),
    ((900, 930), (500, 700), (350, 350), (100, 150)),
    ((620, 2020), (700, 1750), (830, 1600), (820, 1430)),
    ((4380, 330), (4350, 600), (4200, 860)),
    ((4080, 1330), (4400, 1650), (4450, 2000), (4700, 2250)),
)


def river_towns() -> Graph:
    """Build the map. A junction's weight is 1 in the countryside, and up to 9 in the middle of a town."""
    random = Random(SEED)  # Only `random()` is used, whose stream Python has frozen.
    course = curve(RIVER, 12)
    river = PointIndex(course)
    junctions = PointIndex(town.centre for town in TOWNS)
    weights = [9] * len(TOWNS)
    radii = [2 * BLOCK] * len(TOWNS)  # how far each junction looks for neighbours

    def place(point: Point, room: int, weight: int = 1, radius: int = 2 * FIELD) -> None:
        if junctions.is_clear(point, room) and river.is_clear(point, BANK - 4) and _on_map(point):
            junctions.add(point)
            weights.append(weight)
            radii.append(radius)

    bridges = []
    for site in BRIDGES:
        bridges.append((2 * BANK, len(weights), len(weights) + 1))
        for point in _banks(course, min(range(len(course)), key=lambda i: squared_distance(course[i], site))):
            place(point, 0)
    for i in range(1, len(course) - 1, 3):
        for point in _banks(course, i):
            place(point, 22, radius=FIELD)
    for town in TOWNS:
        for point, weight in _street_corners(town, random):
            place(point, 19, weight, 2 * BLOCK)
    for road in MAIN_ROADS:
        for point in curve(road, 38):
            place(point, 24)
    for town in TOWNS:
        for point, room in _suburbs(town, random):
            place(point, room, 2, 2 * room)
    for _ in range(6000):
        place((int(random.random() * WIDTH), int(random.random() * HEIGHT)), FIELD)

    points = junctions.points
    on_land = [
        (length, u, v)
        for length, u, v in gabriel_edges(junctions, radii)
        if length < BANK or river.is_clear(_midpoint(points[u], points[v]), BANK - 20)
    ]
    stretches = [_stretch(length, random) for length, _, _ in on_land]
    lengths, tails, heads = zip(*greedy_spanner(len(points), on_land, stretches), *bridges, strict=True)
    names = [town.name for town in TOWNS] + [f"j{v}" for v in range(len(TOWNS), len(points))]
    return Graph(names, tails, heads, lengths, weights, points)


def _on_map(point: Point) -> bool:
    return 0 <= point[0] <= WIDTH and 0 <= point[1] <= HEIGHT


def _midpoint(a: Point, b: Point) -> Point:
    return (a[0] + b[0]) // 2, (a[1] + b[1]) // 2


def _banks(course: list[Point], i: int) -> list[Point]:
    """The two points that face each other across the river at `course[i]`."""
    (x, y), before, after = course[i], course[max(i - 3, 0)], course[min(i + 3, len(course) - 1)]
    scale = BANK / math.sqrt(squared_distance(before, after))
    dx, dy = round((before[1] - after[1]) * scale), round((after[0] - before[0]) * scale)
    return [(x + dx, y + dy), (x - dx, y - dy)]


def _street_corners(town: Town, random: Random) -> Iterator[tuple[Point, int]]:
    """The points and weights of a street grid that bends, widens and frays away from the town's centre."""
    scale = BLOCK / math.sqrt(squared_distance((0, 0), town.street_direction))
    dx, dy = (scale * part for part in town.street_direction)
    blocks = town.radius // BLOCK
    bend, twist = ((random.random() - 0.5) * 0.5 / blocks for _ in range(2))
    for i, j in product(range(-blocks - 2, blocks + 3), repeat=2):
        outward = math.sqrt(i * i + j * j) / blocks  # 0 at the centre, and about 1 at the edge
        if outward < 0.7 + 0.4 * random.random():
            widen = 0.9 + 0.25 * outward
            along = widen * (i + bend * j * j) + 0.16 * (random.random() - 0.5)
            across = widen * (j + twist * i * i) + 0.16 * (random.random() - 0.5)
            x, y = town.centre[0] + along * dx - across * dy, town.centre[1] + along * dy + across * dx
            yield (round(x), round(y)), max(2, round(8 - 6 * outward + 2 * (random.random() - 0.5)))


def _suburbs(town: Town, random: Random) -> Iterator[tuple[Point, int]]:
    """Random points round a town, each with the room that it needs: more the farther out it lies."""
    reach = town.radius + 200
    for _ in range(3 * town.radius):
        x, y = (middle + round((2 * random.random() - 1) * reach) for middle in town.centre)
        room = BLOCK + max(0, distance((x, y), town.centre) - town.radius * 4 // 5) // 6
        if room < FIELD:
            yield (x, y), room


def _stretch(length: int, random: Random) -> float:
    """The detour, as a multiple of a road's length, above which the road is built.

    The way round a block is 3, so a draw above that merges two blocks.
    """
    return 2.1 + 1.25 * random.random() if length < 1.5 * BLOCK else 2.0 + 2.2 * random.random()
