"""The bottom-up choice of shortcuts, and the shortcut bound.

Vertices are visited children first, a whole subtree at a time. So what a vertex's children kept lies on
top of one stack, and the vertex replaces it with what it keeps itself. No edge is on the stack twice.
The subtrees that hang from the members are independent, so threads can share them out.
"""

from itertools import chain
from typing import NamedTuple

import numpy as np

from faom.algorithm.kernels.compiling import inlined, kernel
from faom.algorithm.kernels.csr import Indices, Network, indices
from faom.algorithm.kernels.dense import Forest
from faom.algorithm.kernels.effects import effect_of, ladder_of
from faom.algorithm.kernels.subtrees import children_first, whole_subtrees
from faom.algorithm.records import KeptShortcuts
from faom.algorithm.ties import SHRINK
from faom.arrays import Flags, Floats, Ints
from faom.errors import InputError
from faom.parallel import Job

MOST_RECORDED = 50_000_000
EDGES_IN_A_STRETCH = 50_000  # Fewer are not worth handing to another thread.
# `reach` is h(s) + len(s,t), which stays the same all the way up. `effect` is for the latest vertex.
EDGE = np.dtype([("s", "u4"), ("t", "u4"), ("reach", "f8"), ("effect", "f8")], align=True)


class Choice(NamedTuple):
    """The choice within some whole subtrees. The first three arrays are shared with the other subtrees."""

    inherited: Indices  # how many edges each vertex's children kept
    kept: Indices  # how many it kept itself
    bound: Floats
    visits: Indices  # children first
    stack: np.ndarray
    best: Floats  # for the vertex in hand, the largest effect into each partition
    slot: Indices  # and where on the stack the edge kept for that partition is


def shortcut_bounds(
    net: Network, forest: Forest, between: Floats, dense: Floats, job: Job, *, record: bool
) -> tuple[Floats, KeptShortcuts | None]:
    """The dense bounds less the effects of each vertex's shortcuts, and those shortcuts if recording."""
    ladder, visits, bound = ladder_of(forest), children_first(forest), dense.copy()
    inherited, kept = np.zeros((2, len(dense)), np.uint32)

    def choose(stretch: Indices) -> list[np.ndarray]:
        stack = np.empty(len(net.lengths) + 1, EDGE)
        choice = Choice(inherited, kept, bound, stretch, stack, np.zeros(forest.k), indices(forest.k))
        pages: list[np.ndarray] = []
        visited = top = 0
        while not pages or visited < len(stretch):  # The kernel pauses whenever a recording fills a page.
            page = np.empty(len(stack) if record else 0, EDGE)
            visited, top, written = _choose(
                net, forest, ladder, between, choice, visited, top, page, job.stop
            )
            job.check()
            pages.append(page[:written].copy())
            if record and kept.sum() > MOST_RECORDED:
                raise InputError(
                    f"There are too many shortcuts to record at k = {forest.k:,}. Try a smaller k."
                )
        return pages

    count = 1 if job.threads == 1 else min(4 * job.threads, 1 + len(net.lengths) // EDGES_IN_A_STRETCH)
    pages = list(chain.from_iterable(job.share(choose, whole_subtrees(forest, visits, count))))
    return bound, _bind(visits, kept.astype(np.int32), pages) if record else None


def _bind(visits: Indices, count: Ints, pages: list[np.ndarray]) -> KeptShortcuts:
    first = np.zeros_like(count)
    first[visits] = np.cumsum(count[visits]) - count[visits]
    s, t, effect = (np.concatenate([page[field] for page in pages]) for field in ("s", "t", "effect"))
    return KeptShortcuts(first, count, s.view(np.int32), t.view(np.int32), effect)


@kernel
def _choose(
    net: Network,
    forest: Forest,
    ladder: np.ndarray,
    between: Floats,
    choice: Choice,
    visited: int,
    top: int,
    page: np.ndarray,
    stop: Flags,
) -> tuple[int, int, int]:
    written = 0
    while visited < len(choice.visits) and not stop[0] and not 0 < len(page) < written + forest.k:
        v = choice.visits[visited]
        home, bottom = forest.partition[v], top - choice.inherited[v]
        offers = choice.stack[bottom:]
        count = _add_own_edges(net, forest, v, offers, choice.inherited[v])
        _weigh(ladder, 2 * forest.height[v], between[home], offers[:count], choice.best)
        count = _shortlist(forest.partition, offers[:count], choice.best)
        count, saving = _keep(net.rank, forest.partition, offers[:count], choice.best, choice.slot)
        bound = choice.bound[v] - saving
        choice.bound[v], choice.kept[v] = bound if 2 * bound >= net.grain else 0.0, count
        for place in range(count if len(page) else 0):
            page[written] = offers[place]
            written += 1
        visited, top = visited + 1, bottom
        if forest.parent[v] != forest.order[home]:  # Members take no shortcuts.
            choice.inherited[forest.parent[v]] += count
            top += count
    return visited, top, written


# These loops write every edge, and advance only past the wanted ones. That is quicker than a branch.


@inlined
def _add_own_edges(net: Network, forest: Forest, v: int, offers: np.ndarray, count: int) -> int:
    """Append v's edges into other partitions, and return the new count."""
    home, height = forest.partition[v], forest.height[v]
    for edge in range(net.offsets[v], net.offsets[v + 1]):
        t, offer = net.neighbours[edge], offers[np.uint32(count)]
        offer.s, offer.t, offer.reach = v, t, height + net.lengths[edge]
        count = int(count) + int(forest.partition[t] != home)
    return count


@inlined
def _weigh(
    ladder: np.ndarray, twice_height: float, between: Floats, offers: np.ndarray, best: Floats
) -> None:
    for offer in offers:
        into = ladder[offer.t].partition
        effect = effect_of(
            ladder, offer.t, twice_height + between[into], offer.reach + ladder[offer.t].height
        )[0]
        offer.effect, best[into] = effect, max(best[into], effect)


@inlined
def _shortlist(partition: Indices, offers: np.ndarray, best: Floats) -> int:
    """Move the offers whose effect is positive and equals their partition's best to the front."""
    count = 0
    for offer in offers:
        listed = offer.effect > best[partition[offer.t]] * SHRINK
        _copy(offer, offers[np.uint32(count)])
        count += listed
    return count


@inlined
def _keep(
    rank: Indices, partition: Indices, offers: np.ndarray, best: Floats, slot: Indices
) -> tuple[int, float]:
    """Move the offer of best rank into each partition to the front, and clear `best` for the next vertex."""
    count, saving = 0, 0.0
    for offer in offers:
        into = partition[offer.t]
        if best[into] > 0:
            saving += best[into]
            best[into], slot[into] = 0.0, count
            _copy(offer, offers[np.uint32(count)])
            count += 1
        else:
            rival = offers[slot[into]]
            if rank[offer.s] << 32 | rank[offer.t] < rank[rival.s] << 32 | rank[rival.t]:
                _copy(offer, rival)
    return count, saving


@inlined
def _copy(edge: np.recarray, to: np.recarray) -> None:
    """Field by field, because one wide read of fields that were just written stalls the processor."""
    to.s, to.t, to.reach, to.effect = edge.s, edge.t, edge.reach, edge.effect
