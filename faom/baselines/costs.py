"""The exact costs of many vertices, by whichever kind of search suits the graph."""

import numpy as np

from faom.algorithm.kernels.csr import CSRGraph, is_small
from faom.algorithm.kernels.dense import partition_tree
from faom.algorithm.kernels.distances import LANES, distances_from
from faom.algorithm.kernels.multi_source_bfs import BFS_WIDTH, multi_source_bfs_costs
from faom.algorithm.kernels.subtrees import postorder
from faom.algorithm.kernels.tree import Tree, exact_tree, shortest_path_tree, tree_with_progress
from faom.algorithm.ties import places
from faom.arrays import Floats
from faom.parallel import Job, Progress, parallel_map, run_job

MAX_LEVELS = 40  # In a deeper tree, too few searches reach a vertex together to share words.
MAX_ROWS = 1_200_000  # A table of rows takes 256 bytes a vertex, on every thread.
MAX_SEPARATE_SOURCES = 3  # So few sources are quicker searched one by one.
LARGE_GRAPH = 50_000  # vertices


def is_scattered(n: int, count: int) -> bool:
    """Whether `count` sources among n vertices lie too far apart to share a search in a deep graph."""
    return n > LARGE_GRAPH and 100 * count < n


def hub_tree(csr: CSRGraph, progress: Progress | None) -> Tree:
    """The tree of the vertex of best rank."""
    return tree_with_progress(csr, int(csr.by_rank[0]), progress)


def sources_per_search(csr: CSRGraph, tree: Tree) -> int:
    """How many sources one search of this graph serves."""
    if len(tree.order) > MAX_ROWS:
        return 1
    return BFS_WIDTH if csr.uniform_length and is_shallow(csr, tree) else LANES


def depth(csr: CSRGraph, tree: Tree) -> float:
    """How many edges of the usual length away the farthest vertex is."""
    usual = csr.uniform_length or float(tree.length.mean())
    return float(tree.distance[tree.order[-1]]) / usual if usual else 0.0


def is_shallow(csr: CSRGraph, tree: Tree) -> bool:
    """Whether the farthest vertex is only a few edges away, as in a small world."""
    return depth(csr, tree) <= MAX_LEVELS


def batched_costs(
    csr: CSRGraph,
    tree: Tree,
    sources: np.ndarray,
    progress: Progress | None,
    limit: float = np.inf,
    *,
    scattered: bool = False,
    low_priority: bool = False,
) -> Floats:
    """Return the costs of distinct sources. Above `limit`, a lower bound may stand in for a cost.

    `tree` is any shortest-path tree. It shows which sources lie close together and can share a search.
    """
    singly = len(sources) <= MAX_SEPARATE_SOURCES or (scattered and not is_shallow(csr, tree))
    width = 1 if singly else sources_per_search(csr, tree)
    shallow = width == LANES and is_shallow(csr, tree)

    def work(batch: np.ndarray, job: Job) -> Floats:
        if width == BFS_WIDTH:
            return multi_source_bfs_costs(csr, batch, limit, job)
        if width == 1:
            return np.array([exact_tree(csr, int(batch[0]), job).cost])
        sweep_tree = tree if shallow else shortest_path_tree(csr, int(batch[len(batch) // 2]), job)
        rows = distances_from(csr.edges, sweep_tree.order.view(np.uint32), batch, job)
        return np.einsum("v,vs->s", csr.weights, rows)

    if len(sources) <= width and is_small(csr):
        return run_job(lambda job: work(sources, job), progress, inline=True)
    # Sources that are close in the tree share the most work.
    nearby = np.append(postorder(partition_tree(csr, tree, 1)), tree.order[0])
    queue = np.argsort(places(nearby)[sources])
    batches = [sources[queue[first : first + width]] for first in range(0, len(sources), width)]
    costs = np.empty(len(sources))
    costs[queue] = np.concatenate(list(parallel_map(work, batches, progress, low_priority=low_priority)))
    return costs
