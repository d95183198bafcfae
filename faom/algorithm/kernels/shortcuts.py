"""The bottom-up choice of shortcuts, and the shortcut bound.

Vertices are visited children first, a whole subtree at a time. So what a vertex's children kept lies on
top of one stack, and the vertex replaces it with what it keeps itself. No edge is on the stack twice.
The subtrees that hang from the members are independent, so threads can share them out.
"""

from itertools import chain
from typing import NamedTuple

import numpy as np

from faom.algorithm.kernels.compiling import inlined, kernel
from faom.algorithm.kernels.csr import CSRGraph, Indices, empty_indices
from faom.algorithm.kernels.dense import Forest
from faom.algorithm.kernels.effects import build_jump_table, effect_of
from faom.algorithm.kernels.subtrees import postorder, split_between_subtrees
from faom.algorithm.records import KeptShortcuts
from faom.algorithm.ties import SHRINK
from faom.arrays import Flags, Floats, Ints
from faom.errors import InputError
from faom.parallel import Job

MAX_RECORDED = 50_000_000
EDGES_PER_CHUNK = 50_000  # Fewer are not worth handing to another thread.
# `height_plus_length` is h(s) + len(s,t), the same all the way up. `effect` is for the latest vertex.
STACK_ENTRY = np.dtype([("s", "u4"), ("t", "u4"), ("height_plus_length", "f8"), ("effect", "f8")], align=True)


class _Buffers(NamedTuple):
    """The working arrays for one chunk of subtrees. The first three are shared by all chunks."""

    inherited: Indices  # how many edges each vertex's children kept
    kept: Indices  # how many it kept itself
    bound: Floats
    visits: Indices  # children first
    stack: np.ndarray
    best: Floats  # for the current vertex, the largest effect into each partition
    slot: Indices  # and where on the stack the edge kept for that partition is


def shortcut_bounds(
    csr: CSRGraph, forest: Forest, anchor_distances: Floats, dense: Floats, job: Job, *, record: bool
) -> tuple[Floats, KeptShortcuts | None]:
    """The dense bounds less the effects of each vertex's shortcuts, and those shortcuts if recording."""
    jump_table, visits, bound = build_jump_table(forest), postorder(forest), dense.copy()
    inherited, kept = np.zeros((2, len(dense)), np.uint32)

    def choose(chunk: Indices) -> list[np.ndarray]:
        stack = np.empty(len(csr.lengths) + 1, STACK_ENTRY)
        buffers = _Buffers(inherited, kept, bound, chunk, stack, np.zeros(forest.k), empty_indices(forest.k))
        blocks: list[np.ndarray] = []
        visited = top = 0
        while not blocks or visited < len(chunk):  # The kernel pauses whenever a recording fills a block.
            block = np.empty(len(stack) if record else 0, STACK_ENTRY)
            visited, top, written = _choose_shortcuts(
                csr, forest, jump_table, anchor_distances, buffers, visited, top, block, job.stop
            )
            job.check()
            blocks.append(block[:written].copy())
            if record and kept.sum() > MAX_RECORDED:
                raise InputError(
                    f"There are too many shortcuts to record at k = {forest.k:,}. Try a smaller k."
                )
        return blocks

    count = 1 if job.threads == 1 else min(4 * job.threads, 1 + len(csr.lengths) // EDGES_PER_CHUNK)
    blocks = list(chain.from_iterable(job.map(choose, split_between_subtrees(forest, visits, count))))
    return bound, _collect_shortcuts(visits, kept.astype(np.int32), blocks) if record else None


def _collect_shortcuts(visits: Indices, count: Ints, blocks: list[np.ndarray]) -> KeptShortcuts:
    """Join the recorded blocks, which list each vertex's shortcuts in the order of `visits`."""
    first = np.zeros_like(count)
    first[visits] = np.cumsum(count[visits]) - count[visits]
    s, t, effect = (np.concatenate([block[field] for block in blocks]) for field in ("s", "t", "effect"))
    return KeptShortcuts(first, count, s.view(np.int32), t.view(np.int32), effect)


@kernel
def _choose_shortcuts(
    csr: CSRGraph,
    forest: Forest,
    jump_table: np.ndarray,
    anchor_distances: Floats,
    buffers: _Buffers,
    visited: int,
    top: int,
    block: np.ndarray,
    stop: Flags,
) -> tuple[int, int, int]:
    """Choose the shortcuts of `buffers.visits[visited:]`, and subtract their effects from the bounds.

    Speeds up `reference.choose_shortcuts`. A `block` that is not empty records the shortcuts, and the kernel
    returns early when it is full. Returns the new `visited` and `top`, and the number of entries written.
    """
    written = 0
    while visited < len(buffers.visits) and not stop[0] and not 0 < len(block) < written + forest.k:
        v = buffers.visits[visited]
        own_partition, bottom = forest.partition[v], top - buffers.inherited[v]
        options = buffers.stack[bottom:]
        count = _add_own_edges(csr, forest, v, options, buffers.inherited[v])
        _compute_effects(
            jump_table, 2 * forest.height[v], anchor_distances[own_partition], options[:count], buffers.best
        )
        count = _filter_best(forest.partition, options[:count], buffers.best)
        count, saving = _break_ties(csr.rank, forest.partition, options[:count], buffers.best, buffers.slot)
        bound = buffers.bound[v] - saving
        buffers.bound[v], buffers.kept[v] = bound if 2 * bound >= csr.min_positive_cost else 0.0, count
        for place in range(count if len(block) else 0):
            block[written] = options[place]
            written += 1
        visited, top = visited + 1, bottom
        if forest.parent[v] != forest.order[own_partition]:  # Members take no shortcuts.
            buffers.inherited[forest.parent[v]] += count
            top += count
    return visited, top, written


# These loops write every edge, and advance only past the wanted ones. That is quicker than a branch.


@inlined
def _add_own_edges(csr: CSRGraph, forest: Forest, v: int, options: np.ndarray, count: int) -> int:
    """Append v's edges into other partitions, and return the new count."""
    own_partition, height = forest.partition[v], forest.height[v]
    for edge in range(csr.offsets[v], csr.offsets[v + 1]):
        t, option = csr.neighbours[edge], options[np.uint32(count)]
        option.s, option.t, option.height_plus_length = v, t, height + csr.lengths[edge]
        count = int(count) + int(forest.partition[t] != own_partition)
    return count


@inlined
def _compute_effects(
    jump_table: np.ndarray, twice_height: float, anchor_distances: Floats, options: np.ndarray, best: Floats
) -> None:
    """Set each option's effect, and raise `best` to the largest effect into each partition."""
    for option in options:
        into = jump_table[option.t].partition
        effect = effect_of(
            jump_table,
            option.t,
            twice_height + anchor_distances[into],
            option.height_plus_length + jump_table[option.t].height,
        )[0]
        option.effect, best[into] = effect, max(best[into], effect)


@inlined
def _filter_best(partition: Indices, options: np.ndarray, best: Floats) -> int:
    """Move the options with their partition's best positive effect to the front, and return their count."""
    count = 0
    for option in options:
        listed = option.effect > best[partition[option.t]] * SHRINK
        _copy(option, options[np.uint32(count)])
        count += listed
    return count


@inlined
def _break_ties(
    rank: Indices, partition: Indices, options: np.ndarray, best: Floats, slot: Indices
) -> tuple[int, float]:
    """Move the best-ranked option into each partition to the front, and return their count and total effect.

    It also clears `best` for the next vertex.
    """
    count, saving = 0, 0.0
    for option in options:
        into = partition[option.t]
        if best[into] > 0:
            saving += best[into]
            best[into], slot[into] = 0.0, count
            _copy(option, options[np.uint32(count)])
            count += 1
        else:
            holder = options[slot[into]]
            if rank[option.s] << 32 | rank[option.t] < rank[holder.s] << 32 | rank[holder.t]:
                _copy(option, holder)
    return count, saving


@inlined
def _copy(edge: np.recarray, to: np.recarray) -> None:
    """Copy field by field, because one wide read of fields that were just written stalls the processor."""
    to.s, to.t, to.height_plus_length, to.effect = edge.s, edge.t, edge.height_plus_length, edge.effect
