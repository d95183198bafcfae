"""One small road network, and ways to write it down."""

import json
import math

ROADS = [
    *[("Oak", "Pine", 5.5), ("Pine", "Quay", 2), ("Quay", "Reed", 8), ("Reed", "Oak", 3.25)],
    *[("Quay", "Sand", 4), ("Sand", "Thorn", 9), ("Thorn", "Vale", 1.5), ("Pine", "Thorn", 14)],
]
TOWNS = ["Oak", "Pine", "Quay", "Reed", "Sand", "Thorn", "Vale"]
NUMBER = {town: i for i, town in enumerate(TOWNS, 1)}
GRID = dict(zip(TOWNS, [(0, 0), (0, 3), (4, 3), (4, 0), (8, 6), (4, 9), (0, 9)], strict=True))
DEGREES = {town: (round(8.5013 + x / 100, 4), round(47.3021 + y / 100, 4)) for town, (x, y) in GRID.items()}


def expected(name=str, length=None):
    """The edges as `edges_of` gives them, with other names or with `length(a, b)` for the lengths."""
    return {
        " ".join(sorted([str(name(a)), str(name(b))])): length(a, b) if length else x for a, b, x in ROADS
    }


NAMED, NUMBERED = expected(), expected(NUMBER.get)
UNIT, NUMBERED_UNIT = expected(length=lambda a, b: 1), expected(NUMBER.get, lambda a, b: 1)


def rows(template, header="", places=GRID):
    """A line for each road. a and b are names, u and v numbers, p and q points, x the length, i the row."""
    lines = [
        template.format(
            **{"a": a, "b": b, "u": NUMBER[a], "v": NUMBER[b], "p": places[a], "q": places[b]},
            **{"x": x, "comma": str(x).replace(".", ","), "i": i, "gap": i * i + 2},
            **{"line": "Red" if i < 5 else "Blue", "day": f"2024-03-{i + 10}"},
        )
        for i, (a, b, x) in enumerate(ROADS, 1)
    ]
    return "\n".join([header, *lines] if header else lines) + "\n"


def towns(template, header=""):
    lines = [
        template.format(a=a, u=NUMBER[a], p=DEGREES[a], g=GRID[a], people=NUMBER[a] ** 2 * 130 % 1700 + 90)
        for a in TOWNS
    ]
    return "\n".join([header, *lines] if header else lines) + "\n"


def neighbours(both_ways=True, name=str):
    found = {name(town): {} for town in TOWNS}
    for a, b, x in ROADS:
        found[name(a)][name(b)] = x
        if both_ways:
            found[name(b)][name(a)] = x
    return found


def lists(line, item, gap, **options):
    """An adjacency list. `line` has the vertex v and its `items`, and `item` the neighbour w and x."""
    return "".join(
        line.format(v=v, items=gap.join(item.format(w=w, x=x) for w, x in near.items())) + "\n"
        for v, near in neighbours(**options).items()
    )


def matrix(order=TOWNS, columns=TOWNS, gap=0):
    return [[0 if a == b else neighbours()[a].get(b, gap) for b in columns] for a in order]


def csv_of(table, delimiter=","):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in table)


def great_circle(a, b):
    """Kilometres between two towns, from the chord between them."""

    def in_space(town):
        lon, lat = map(math.radians, DEGREES[town])
        return math.cos(lat) * math.cos(lon), math.cos(lat) * math.sin(lon), math.sin(lat)

    return 2 * 6371.0088 * math.asin(math.dist(in_space(a), in_space(b)) / 2)


def feature(kind, coordinates, **properties):
    return {
        "type": "Feature",
        "properties": properties,
        "geometry": {"type": kind, "coordinates": coordinates},
    }


def collection(features, **members):
    return json.dumps({"type": "FeatureCollection", **members, "features": features})
