"""Restricted effects, the bottom-up choice of shortcuts, and the shortcut bound.

Vertices are visited children first, a whole subtree at a time. So what a vertex's children kept lies on
top of one stack, and the vertex replaces it with what it keeps itself.
"""

from typing import NamedTuple

import numpy as np

from faom.algorithm.compiling import inlined, kernel
from faom.algorithm.dense import Forest
from faom.algorithm.network import NOBODY, Indices, Network, indices
from faom.algorithm.records import KeptShortcuts
from faom.algorithm.ties import clearly_less
from faom.arrays import Flags, Floats
from faom.errors import InputError
from faom.work import Job

MOST_RECORDED = 50_000_000
# `reach` is h(s) + len(s,t) + h(t), the part of X that stays the same all the way up.
EDGE = np.dtype([("s", np.uint32), ("t", np.uint32), ("reach", np.float64), ("effect", np.float64)])


class Ladder(NamedTuple):
    """Jump pointers (Myers, 1983), and sums of len(p(y),y)·W(y) over y from a vertex upwards."""

    jump: Indices  # an ancestor in the same partition
    to_jump: Floats
    to_anchor: Floats


def ladder_of(forest: Forest) -> Ladder:
    """What it takes to find v_op and the effect in O(log n)."""
    n = len(forest.order)
    ladder = Ladder(indices(n), np.empty(n), np.empty(n))
    _link(forest, ladder, indices(n))
    return ladder


@kernel
def _link(forest: Forest, ladder: Ladder, span: Indices) -> None:
    jump, to_jump, to_anchor = ladder
    for a in forest.order[: forest.k]:
        jump[a], span[a], to_jump[a], to_anchor[a] = a, 0, 0.0, 0.0
    for v in forest.order[forest.k :]:
        p = forest.parent[v]
        step = forest.length[v] * forest.weight[v]
        to_anchor[v] = step + to_anchor[p]
        if span[p] == span[jump[p]]:
            jump[v], span[v], to_jump[v] = (
                jump[jump[p]],
                2 * span[p] + 1,
                step + to_jump[p] + to_jump[jump[p]],
            )
        else:
            jump[v], span[v], to_jump[v] = p, 1, step


@inlined
def _effect(forest: Forest, ladder: Ladder, t: int, around: float, reach: float) -> tuple[float, int]:
    """The restricted effect and v_op, where X = around − reach and around = 2·h(v) + D(C(v),C(t))."""
    height, weight = forest.height, forest.weight
    if clearly_less(reach, around):
        anchor = forest.order[forest.partition[t]]
        return (around - reach) * weight[anchor] + 2 * ladder.to_anchor[t], anchor
    if not clearly_less(reach, around + 2 * height[t]):
        return 0.0, NOBODY
    v_op, path = t, 0.0
    while clearly_less(reach, around + 2 * height[forest.parent[v_op]]):
        if clearly_less(reach, around + 2 * height[ladder.jump[v_op]]):
            path += ladder.to_jump[v_op]
            v_op = ladder.jump[v_op]
        else:
            path += forest.length[v_op] * weight[v_op]
            v_op = forest.parent[v_op]
    return (around + 2 * height[v_op] - reach) * weight[v_op] + 2 * path, v_op


@kernel
def restricted_effect(
    forest: Forest, ladder: Ladder, t: int, around: float, reach: float
) -> tuple[float, int]:
    """One edge's effect and v_op, which is `NOBODY` if t itself saves nothing."""
    return _effect(forest, ladder, np.uint32(t), around, reach)


class Choice(NamedTuple):
    """The state of the bottom-up choice, which can pause when `log` is full."""

    visits: Indices  # the non-members, children first
    stack: np.ndarray
    inherited: Indices  # how many edges each vertex's children kept
    slot: Indices  # where on the stack the best edge into each partition is
    count: Indices  # how many edges each vertex kept
    bound: Floats


def shortcut_bounds(
    net: Network, forest: Forest, between: Floats, dense: Floats, job: Job, *, record: bool
) -> tuple[Floats, KeptShortcuts | None]:
    """The dense bounds less the effects of each vertex's shortcuts, and those shortcuts if recording."""
    n, ladder = len(dense), ladder_of(forest)
    visits = indices(n - forest.k)
    _children_first(forest, visits, np.ones(n, np.uint32))
    stack, slot = np.empty(len(net.lengths) + 1, EDGE), np.full(forest.k, NOBODY)
    choice = Choice(visits, stack, np.zeros(n, np.uint32), slot, np.zeros(n, np.uint32), dense.copy())
    pages, visited, top = [], 0, 0
    while not pages or visited < len(visits):
        log = np.empty(len(stack) if record else 0, EDGE)
        visited, top, logged = _choose(net, forest, ladder, between, choice, visited, top, log, job.stop)
        job.check()
        pages.append(log[:logged])
        if sum(map(len, pages)) > MOST_RECORDED:
            raise InputError(f"There are too many shortcuts to record at k = {forest.k:,}. Try a smaller k.")
    return choice.bound, _kept(choice, pages) if record else None


def _kept(choice: Choice, pages: list[np.ndarray]) -> KeptShortcuts:
    count = choice.count.view(np.int32)
    first = np.zeros_like(count)
    first[choice.visits] = np.cumsum(count[choice.visits]) - count[choice.visits]
    s, t, effect = (np.concatenate([page[field] for page in pages]) for field in ("s", "t", "effect"))
    return KeptShortcuts(first, count, s.view(np.int32), t.view(np.int32), effect)


@kernel
def _children_first(forest: Forest, visits: Indices, room: Indices) -> None:
    """`room` holds each subtree's size, and then the next free place in its stretch of `visits`."""
    k, order, parent = forest.k, forest.order, forest.parent
    for v in order[k:][::-1]:
        room[parent[v]] += room[v]
    start = 0
    for a in order[:k]:
        start, room[a] = start + room[a] - 1, start
    for v in order[k:]:
        size, room[v] = room[v], room[parent[v]]
        room[parent[v]] += size
        visits[room[v] + size - 1] = v


@inlined
def _keep_best(
    rank: Indices, choice: Choice, top: int, partition: int, s: int, t: int, reach: float, effect: float
) -> int:
    """Keep (s,t) if it is the best edge into its partition so far, and return the stack's new top."""
    if choice.slot[partition] == NOBODY:
        choice.slot[partition] = top
        top += 1
    else:
        rival = choice.stack[choice.slot[partition]]
        if clearly_less(effect, rival.effect):
            return top
        outranked = rank[rival.t] < rank[t] if rival.s == s else rank[rival.s] < rank[s]
        if outranked and not clearly_less(rival.effect, effect):
            return top
    best = choice.stack[choice.slot[partition]]
    best.s, best.t, best.reach, best.effect = s, t, reach, effect
    return top


@kernel
def _choose(
    net: Network,
    forest: Forest,
    ladder: Ladder,
    between: Floats,
    choice: Choice,
    visited: int,
    top: int,
    log: np.ndarray,
    stop: Flags,
) -> tuple[int, int, int]:
    partition, height, stack = forest.partition, forest.height, choice.stack
    logged = 0
    while visited < len(choice.visits) and not stop[0]:
        v = choice.visits[visited]
        home, bottom, end = partition[v], top - choice.inherited[v], top
        if len(log) and logged + min(forest.k, len(log)) > len(log):
            break
        for edge in range(net.offsets[v], net.offsets[v + 1]):
            t = net.neighbours[edge]
            stack[end].s, stack[end].t, stack[end].reach = v, t, height[v] + net.lengths[edge] + height[t]
            end += partition[t] != home
        top = bottom
        for offer in stack[bottom:end]:
            s, t, reach = offer.s, offer.t, offer.reach
            effect, _ = _effect(forest, ladder, t, 2 * height[v] + between[home, partition[t]], reach)
            if effect > 0:
                top = _keep_best(net.rank, choice, top, partition[t], s, t, reach, effect)
        bound = choice.bound[v]
        for kept in stack[bottom:top]:
            bound -= kept.effect
            choice.slot[partition[kept.t]] = NOBODY
            if len(log):
                log[logged] = kept
                logged += 1
        choice.bound[v] = bound if 2 * bound >= net.grain else 0.0
        choice.count[v] = top - bottom
        if forest.order[home] == forest.parent[v]:
            top = bottom  # Members take no shortcuts.
        else:
            choice.inherited[forest.parent[v]] += top - bottom
        visited += 1
    return visited, top, logged
