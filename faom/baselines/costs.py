"""The exact costs of many vertices, by whichever kind of search suits the graph."""

import numpy as np

from faom.algorithm.kernels.csr import Network, is_small
from faom.algorithm.kernels.dense import cut
from faom.algorithm.kernels.distances import LANES, distances_from
from faom.algorithm.kernels.multi_source_bfs import BITS, costs_by_bits
from faom.algorithm.kernels.subtrees import children_first
from faom.algorithm.kernels.tree import Tree, grow, watch_grow
from faom.algorithm.ties import places
from faom.arrays import Floats
from faom.parallel import Job, Progress, each, run

MOST_LEVELS = 40  # In a deeper tree, too few searches reach a vertex together to share words.
MOST_ROWS = 1_200_000  # A table of rows takes 256 bytes a vertex, on every thread.
FEW = 3  # So few sources are quicker searched one by one.
LARGE = 50_000  # vertices


def is_scattered(n: int, count: int) -> bool:
    """Whether so few of so many vertices lie too far apart to share a search, unless the graph is shallow."""
    return n > LARGE and 100 * count < n


def hub_tree(net: Network, progress: Progress | None) -> Tree:
    """The tree of the vertex of best rank."""
    return watch_grow(net, int(net.by_rank[0]), progress)


def sharing(net: Network, tree: Tree) -> int:
    """How many sources one search of this graph serves."""
    if len(tree.order) > MOST_ROWS:
        return 1
    return BITS if net.unit and is_shallow(net, tree) else LANES


def is_shallow(net: Network, tree: Tree) -> bool:
    """Whether the farthest vertex is only a few edges of the usual length away, as in a small world."""
    return bool(tree.distance[tree.order[-1]] <= MOST_LEVELS * (net.unit or tree.length.mean()))


def batched_costs(
    net: Network,
    tree: Tree,
    sources: np.ndarray,
    progress: Progress | None,
    limit: float = np.inf,
    *,
    scattered: bool = False,
) -> Floats:
    """The costs of distinct sources, guided by any tree. Above `limit`, a lower bound may stand in."""
    singly = len(sources) <= FEW or (scattered and not is_shallow(net, tree))
    width = 1 if singly else sharing(net, tree)
    shallow = width == LANES and is_shallow(net, tree)

    def work(batch: np.ndarray, job: Job) -> Floats:
        if width == BITS:
            return costs_by_bits(net, batch, limit, job)
        if width == 1:
            return np.array([grow(net, int(batch[0]), job).cost])
        guide = tree if shallow else grow(net, int(batch[len(batch) // 2]), job)
        rows = distances_from(net.edges, guide.order.view(np.uint32), batch, job)
        return np.einsum("v,vs->s", net.weights, rows)

    if len(sources) <= width and is_small(net):
        return run(lambda job: work(sources, job), progress, brief=True)
    # Sources that are close in the tree share the most work.
    nearby = np.append(children_first(cut(net, tree, 1)), tree.order[0])
    queue = np.argsort(places(nearby)[sources])
    batches = [sources[queue[first : first + width]] for first in range(0, len(sources), width)]
    costs = np.empty(len(sources))
    costs[queue] = np.concatenate(list(each(work, batches, progress)))
    return costs
