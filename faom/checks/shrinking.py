"""Make a failing case smaller while it still fails: fewer vertices and edges, and then smaller numbers."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain

import networkx as nx

from faom.checks.cases import Case
from faom.checks.definitions import Edge

MOST_TRIALS = 4_000


def shrink(case: Case, fails: Callable[[Case], bool]) -> Case:
    """Return a failing case that no single change makes smaller, or the smallest within `MOST_TRIALS`."""
    tried: set[str] = set()

    def is_new_failure(other: Case) -> bool:
        key = repr(other)
        if key in tried or len(tried) >= MOST_TRIALS or not _is_valid(other):
            return False
        tried.add(key)
        return fails(other)

    while True:
        before = case
        for changes in (_smaller_graphs, _smaller_numbers):
            while smaller := next(filter(is_new_failure, changes(case)), None):
                case = smaller
        if case is before:
            return case


def _is_valid(case: Case) -> bool:
    G = nx.Graph(list(case.lengths))
    return len(G) == case.n > 1 and nx.is_connected(G) and any(case.weights) and 1 <= case.k <= case.n


def _smaller_graphs(case: Case) -> Iterator[Case]:
    fewer_vertices = chain(
        (_without(case, v) for v in range(case.n) if v != case.start),
        (merged for u, v in case.lengths for ends in ((u, v), (v, u)) for merged in _merged(case, *ends)),
    )
    for smaller in fewer_vertices:
        yield from (replace(smaller, k=k) for k in (case.k, case.k - 1))
    for edge in case.lengths:
        yield replace(case, lengths={other: x for other, x in case.lengths.items() if other != edge})


def _without(case: Case, gone: int) -> Case:
    """The case without a vertex that is not the start. Later vertices move down by one."""
    lengths = {
        (u - (u > gone), v - (v > gone)): length
        for (u, v), length in case.lengths.items()
        if gone not in (u, v)
    }
    weights = case.weights[:gone] + case.weights[gone + 1 :]
    return Case(weights, lengths, case.start - (case.start > gone), case.k)


def _merged(case: Case, gone: int, into: int) -> Iterator[Case]:
    """Yield the case with a vertex's edges moved to a neighbour: first keeping distances, then lengths."""
    start = into if case.start == gone else case.start
    for extra in (case.lengths[_edge(gone, into)], 0):
        lengths = dict(case.lengths)
        for edge, length in case.lengths.items():
            if gone in edge and into not in edge:
                moved = _edge(into, sum(edge) - gone)
                lengths[moved] = min(length + extra, lengths.get(moved, math.inf))
        yield _without(replace(case, lengths=dict(sorted(lengths.items())), start=start), gone)


def _edge(u: int, v: int) -> Edge:
    return (u, v) if u < v else (v, u)


def _smaller_numbers(case: Case) -> Iterator[Case]:
    yield from (replace(case, k=k) for k in range(1, case.k))
    if set(case.weights) != {1}:
        yield replace(case, weights=(1.0,) * case.n)
    for lower in (lambda x: x / 2, lambda x: x - 1):
        lengths = {edge: float(math.ceil(lower(x))) if x > 1 else x for edge, x in case.lengths.items()}
        if lengths != case.lengths:
            yield replace(case, lengths=lengths)
    for v, weight in enumerate(case.weights):
        for x in _simpler(weight):
            yield replace(case, weights=(*case.weights[:v], x, *case.weights[v + 1 :]))
    for edge, length in case.lengths.items():
        for x in _simpler(length):
            yield replace(case, lengths={**case.lengths, edge: x})


def _simpler(x: float) -> list[float]:
    """Numbers to try in place of x. The simplest is 1, so a 0 or a fraction stays only if it matters."""
    if not x.is_integer():
        return sorted({1.0, 0.5, float(math.ceil(x))} - {x})
    return [1.0] if x == 0 else sorted(y for y in {1.0, 2.0, x // 2, x - 1} if 1 <= y < x)
