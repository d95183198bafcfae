"""Distances without a tree: by one Dijkstra search, or from many sources at once.

For many sources, each vertex has a row with a SIMD lane for each source, and a few vector instructions
relax an edge for the whole row. Sweeps over the vertices alternate in direction until no row changes, as
in Bellman and Ford's method. The rare graph that needs many sweeps gets Dijkstra searches instead.
"""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types

from faom.algorithm.kernels.compiling import intrinsic, kernel
from faom.algorithm.kernels.csr import CSREdges, Indices, empty_aligned
from faom.algorithm.kernels.heap import new_heap, pop, push
from faom.arrays import Flags, Floats
from faom.parallel import Job

LANES = 32
MAX_RELAXATIONS_PER_EDGE = (
    3 * LANES
)  # Sweeps that have relaxed each edge this often are slower than sparse searches.


def all_distances(edges: CSREdges, job: Job) -> Floats:
    """The square table of a small graph's distances. It is quickest with parents numbered before children."""
    order = np.arange(len(edges.offsets) - 1, dtype=np.uint32)
    table = np.empty((len(order), len(order)))
    for first in range(0, len(order), LANES):
        table[first : first + LANES] = distances_from(edges, order, order[first : first + LANES], job).T
    return table


def distances_from(edges: CSREdges, order: Indices, sources: np.ndarray, job: Job) -> Floats:
    """A row for each vertex and a column for each of at most `LANES` sources, by sweeping a tree's order."""
    rows, changed = (
        empty_aligned(len(order) * LANES, float).reshape(-1, LANES),
        np.zeros(len(order), np.bool_),
    )
    rows.fill(np.inf)
    rows[sources, np.arange(len(sources))] = 0.0
    changed[sources] = True
    if not _sweep(edges, order, rows, changed, MAX_RELAXATIONS_PER_EDGE * len(edges.lengths), job.stop):
        for lane in range(len(sources)):
            rows[:, lane] = distances_to_nearest(edges, sources[lane : lane + 1], job)
    return rows[:, : len(sources)]


@intrinsic
def _relax_row(_: Any, rows: Any, v: Any, u: Any, length: Any) -> Any:
    """`rows[u] = minimum(rows[u], rows[v] + length)` in vector instructions, and whether that changed it."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        row, index = ir.VectorType(ir.DoubleType(), LANES), ir.IntType(32)
        data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
        table = builder.bitcast(data, row.as_pointer())
        at_v, at_u = (builder.gep(table, [vertex]) for vertex in arguments[1:3])
        first_lane = builder.insert_element(row(None), arguments[3], index(0))
        lengths = builder.shuffle_vector(first_lane, first_lane, ir.VectorType(index, LANES)(None))
        routes, known = builder.fadd(builder.load(at_v, align=8), lengths), builder.load(at_u, align=8)
        shorter = builder.fcmp_ordered("<", routes, known)
        builder.store(builder.select(shorter, routes, known), at_u, align=8)
        return builder.icmp_unsigned("!=", builder.bitcast(shorter, ir.IntType(LANES)), ir.IntType(LANES)(0))

    return types.boolean(rows, types.int64, types.int64, types.float64), generate


@kernel
def _sweep(edges: CSREdges, order: Indices, rows: Floats, changed: Flags, budget: int, stop: Flags) -> bool:
    """Relax edges until no row changes. Return False if stopped, or if that takes over `budget` relaxations.

    Speeds up the distances between members in `reference.partition`. Exact costs use it too.
    """
    offsets, neighbours, lengths = edges
    upwards, any_changed = True, True
    while any_changed:
        any_changed = False
        for step in range(len(order)):
            v = order[len(order) - 1 - step if upwards else step]
            if changed[v]:
                budget -= offsets[v + 1] - offsets[v]
                if budget < 0 or stop[0]:
                    return False
                changed[v], any_changed = False, True
                for edge in range(offsets[v], offsets[v + 1]):
                    changed[neighbours[edge]] |= _relax_row(rows, v, neighbours[edge], lengths[edge])
        budget -= len(order) // 4  # Passing over unchanged rows takes time too.
        upwards = not upwards
    return True


def distances_to_nearest(edges: CSREdges, targets: np.ndarray, job: Job) -> Floats:
    """Each vertex's distance to the nearest target, by Dijkstra's method."""
    distance = np.full(len(edges.offsets) - 1, np.inf)
    keys, queued = new_heap(len(targets) + len(edges.lengths) // 2)
    distance[targets], keys[: len(targets)], queued[: len(targets)] = 0.0, 0.0, targets
    _multi_source_dijkstra(edges, distance, keys, queued, len(targets), job.stop)
    job.check()
    return distance


@kernel
def _multi_source_dijkstra(
    edges: CSREdges, distance: Floats, keys: Floats, queued: Indices, size: int, stop: Flags
) -> None:
    """Lower `distance` outwards from the `size` vertices in the heap.

    Takes over from `_sweep` for the distances between members in `reference.partition`. DTZ uses it too.
    """
    while size and not stop[0]:
        reached, v = keys[0], queued[0]
        size = pop(keys, queued, size)
        if reached == distance[v]:
            for edge in range(edges.offsets[v], edges.offsets[v + 1]):
                u, route = edges.neighbours[edge], reached + edges.lengths[edge]
                if route < distance[u]:
                    distance[u] = route
                    size = push(keys, queued, size, route, u)
