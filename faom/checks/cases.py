"""Seeded small graphs, each with a start and a k, that between them reach every case of an iteration."""

import random
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from faom.checks.definitions import Edge
from faom.graph import Graph

# Every sum of these is exact in floating point, so an implementation needs no tolerance to pass.
LENGTHS: dict[str, Sequence[float]] = {
    "few ties": range(1, 30),
    "many ties": (1, 1, 2, 3),
    "all equal": (1,),
    "fractions": [eighths / 8 for eighths in range(1, 60)],
    "zero weights": (1, 2, 3, 5),
    "zero lengths": (0, 1, 1),
}
WEIGHTS: dict[str, Sequence[float]] = {
    "few ties": range(1, 10),
    "many ties": (1, 2, 3),
    "all equal": (1,),
    "fractions": (0.25, 0.5, 1, 1.5, 2.75),
    "zero weights": (0, 0, 1, 2),
    "zero lengths": (1, 2, 3),
}
# The kind of numbers, the least and greatest number of vertices, and how many graphs. A failure without ties
# is the easiest to follow, so those graphs come first.
ROUNDS = (
    ("few ties", 5, 8, 60),
    ("few ties", 9, 14, 60),
    ("few ties", 2, 4, 10),
    ("fractions", 4, 10, 20),
    ("many ties", 4, 10, 40),
    ("all equal", 4, 10, 30),
    ("zero weights", 3, 10, 30),
    ("zero lengths", 3, 8, 40),
    ("zero lengths", 8, 16, 80),
    ("few ties", 15, 30, 30),
)


@dataclass(frozen=True)
class Case:
    """One call of an implementation. The vertices are 0 to n − 1, and each edge has its lesser end first."""

    weights: tuple[float, ...]
    lengths: Mapping[Edge, float]
    start: int
    k: int

    @property
    def n(self) -> int:
        return len(self.weights)

    def graph(self) -> Graph:
        tails, heads = zip(*self.lengths, strict=True)
        return Graph(range(self.n), tails, heads, list(self.lengths.values()), self.weights)


def _ring(n: int, draw: random.Random) -> list[Edge]:
    """Two long branches meet at the far side, where v_op lies part of the way up."""
    size = draw.randint(min(n, max(3, n - 3)), n)
    return [(v, (v + 1) % size) for v in range(size)] + [(draw.randrange(v), v) for v in range(size, n)]


def _deep(n: int, draw: random.Random) -> list[Edge]:
    """A tall tree with a few more edges, along which shortcuts are handed up."""
    tree = [(draw.randrange(max(0, v - 3), v), v) for v in range(1, n)]
    return tree + _random_edges(n, draw.randint(0, 1 + n // 3), draw)


def _branches(n: int, draw: random.Random) -> list[Edge]:
    """Paths from one vertex with edges across, so that a vertex can reach several partitions."""
    count = draw.randint(2, 4)
    return [(max(0, v - count), v) for v in range(1, n)] + _random_edges(n, 1 + n // 2, draw)


def _crowded(n: int, draw: random.Random) -> list[Edge]:
    """Many edges, which join members to each other and compete for each partition."""
    return [(draw.randrange(v), v) for v in range(1, n)] + _random_edges(n, draw.randint(n, 2 * n), draw)


def _random_edges(n: int, count: int, draw: random.Random) -> list[Edge]:
    return [(draw.randrange(n), draw.randrange(n)) for _ in range(count)]


SHAPES: Sequence[Callable[[int, random.Random], list[Edge]]] = (_ring, _deep, _branches, _crowded)


def cases(seed: int) -> Iterator[Case]:
    """Yield the same cases for the same seed."""
    draw = random.Random(seed)
    for numbers, fewest, most, count in ROUNDS:
        for index in range(count):
            n = draw.randint(fewest, most)
            label = draw.sample(range(n), n)
            edges = [sorted((label[u], label[v])) for u, v in SHAPES[index % len(SHAPES)](n, draw) if u != v]
            lengths = {(u, v): float(draw.choice(LENGTHS[numbers])) for u, v in sorted(edges)}
            weights = [float(draw.choice(WEIGHTS[numbers])) for _ in range(n)]
            weights[0] += not any(weights)
            k = draw.choice([1, n, draw.randint(1, n), 2, 3, 3, 4, draw.randint(2, max(2, n // 2))])
            yield Case(tuple(weights), lengths, draw.choice([label[0], draw.randrange(n)]), min(k, n))
