"""The edges of each random graph model.

A link holds only a model's settings and seed, so these functions must draw the same graph for good.
They use nothing but `RandomState.random_sample`, a stream that NumPy has frozen.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import RandomState
from numpy.typing import NDArray

from faom.algorithm.kernels.compiling import kernel
from faom.arrays import Floats

Numbers = NDArray[np.int64]


class Topology(NamedTuple):
    """Edges among n vertices. Loops and repeats may occur."""

    n: int
    tails: Numbers
    heads: Numbers
    positions: Floats | None = None


def _random_below(random: RandomState, limits: Numbers) -> Numbers:
    """A uniform whole number from 0 up to, not including, each limit."""
    return (random.random_sample(len(limits)) * limits).astype(np.int64)


def _random_pairs(random: RandomState, n: int, p: float) -> tuple[Numbers, Numbers]:
    """Each pair with probability p, found by drawing the gaps between chosen pairs."""
    pairs = n * (n - 1) // 2
    chosen = [np.arange(pairs if p >= 1 else 0)]
    last = -1
    while 0 < p < 1 and last < pairs:
        with np.errstate(over="ignore"):
            gaps = np.log1p(-random.random_sample(int(p * pairs / 4) + 16)) / math.log1p(-p)
        chosen.append(last + np.cumsum(np.minimum(gaps, pairs).astype(np.int64) + 1))
        last = chosen[-1][-1]
    places = np.concatenate(chosen)
    places = places[places < pairs]
    pairs_before = np.cumsum(np.arange(n)) - np.arange(n)
    heads = np.searchsorted(pairs_before, places, side="right") - 1
    return places - pairs_before[heads], heads


def erdos_renyi(random: RandomState, n: int, p: float) -> Topology:
    return Topology(n, *_random_pairs(random, n, p))


@kernel
def _attach(ends: Numbers, used: int, first: int, draws: Floats, joined: Numbers) -> int:
    """Append each new vertex's edges to the list of ends, which lists a vertex once per neighbour."""
    for row in range(len(draws)):
        v, before = first + row, used
        for column in range(draws.shape[1]):
            u = ends[int(draws[row, column] * before)]
            if joined[u] != v:
                joined[u] = v
                ends[used], ends[used + 1] = u, v
                used += 2
    return used


def barabasi_albert(random: RandomState, n: int, links: int) -> Topology:
    """From a complete graph, each new vertex draws `links` times by degree and joins the distinct ones."""
    first = min(n, max(links, 2))
    core = np.column_stack(np.triu_indices(first, 1)).ravel()
    ends = np.concatenate([core, np.empty(2 * links * (n - first), np.int64)])
    used = _attach(ends, len(core), first, random.random_sample((n - first, links)), np.full(n, -1))
    return Topology(n, ends[0:used:2], ends[1:used:2])


def watts_strogatz(random: RandomState, n: int, reach: int, rewire: float) -> Topology:
    tails = np.repeat(np.arange(n), reach)
    heads = (tails + np.tile(np.arange(1, reach + 1), n)) % n
    moved = random.random_sample(len(tails)) < rewire
    heads[moved] = (tails[moved] + 1 + _random_below(random, np.full(moved.sum(), n - 1))) % n
    return Topology(n, tails, heads)


def geometric(random: RandomState, n: int, degree: float) -> Topology:
    """Points at a density of one per unit of area, joined within the radius that gives this degree."""
    from scipy.spatial import KDTree

    points = random.random_sample((n, 2)) * [2, 1] * math.sqrt(n / 2)
    pairs = KDTree(points).query_pairs(math.sqrt(degree / math.pi), output_type="ndarray")
    return Topology(n, pairs[:, 0], pairs[:, 1], points)


def grid(random: RandomState, rows: int, columns: int) -> Topology:
    cells = np.arange(rows * columns).reshape(rows, columns)
    tails = np.concatenate([cells[:, :-1].ravel(), cells[:-1].ravel()])
    heads = np.concatenate([cells[:, 1:].ravel(), cells[1:].ravel()])
    row, column = np.divmod(cells.ravel(), columns)
    return Topology(cells.size, tails, heads, np.column_stack([column, rows - 1.0 - row]))


def tree(random: RandomState, n: int) -> Topology:
    children = np.arange(1, n)
    return Topology(n, _random_below(random, children), children)


def communities(random: RandomState, groups: int, size: int, inside: float, outside: float) -> Topology:
    """A planted partition. `inside` and `outside` are a vertex's mean numbers of neighbours."""
    n = groups * size
    tails, heads = _random_pairs(random, n, outside / (n - size))
    across = tails // size != heads // size
    blocks = [np.array([tails[across], heads[across]])]
    blocks += [np.array(_random_pairs(random, size, inside / (size - 1))) + g * size for g in range(groups)]
    tails, heads = np.hstack(blocks)
    return Topology(n, tails, heads)
