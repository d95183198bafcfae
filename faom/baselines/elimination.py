"""The exact 1-median by elimination: a vertex is out once a lower bound puts it above the best cost seen."""

import numpy as np

from faom.algorithm.kernels.csr import Network, is_small
from faom.algorithm.kernels.distances import LANES
from faom.algorithm.kernels.lower_bounds import ball_bounds, short_search_bounds, triangle_bounds
from faom.algorithm.kernels.multi_source_bfs import BITS
from faom.algorithm.kernels.tree import Tree, grow, watch_grow
from faom.algorithm.ties import SHRINK, least
from faom.arrays import Floats
from faom.baselines.costs import FEW, batched_costs, sharing
from faom.parallel import Job, Progress, each, part, run

# These sizes are fixed, so that the number of searches is the same on any number of cores.
TREES_IN_A_ROUND = 4
SHORT_SEARCHES_IN_A_BATCH = 256
BATCHES_IN_A_ROUND = 16


class Contest:
    """What is known of every vertex's cost."""

    def __init__(self, net: Network, first: Tree) -> None:
        n = len(net.weights)
        self.net, self.best, self.width = net, first, sharing(net, first)
        self.limit = np.inf  # the most that a median can cost, ties included
        self.at_least: Floats = np.zeros(n)
        self.searched = np.zeros(n, np.bool_)
        self.closed = np.zeros(n, np.bool_)  # Its cost is exact, or above the limit.
        self._learn_from(first, triangle_bounds(net, first))

    def contenders(self) -> np.ndarray:
        """The vertices whose cost is unknown, and might be the least."""
        return np.flatnonzero((self.at_least <= self.limit) & ~self.closed)

    def prune_by_balls(self, progress: Progress | None) -> None:
        """Bound every vertex by the degrees around it, on a small-world graph of equal lengths."""
        if self.net.unit and self.limit > 0:
            found = run(
                lambda job: ball_bounds(self.net, self.limit, job), progress, brief=is_small(self.net)
            )
            self._raise(found)

    def prune_by_trees(self, progress: Progress | None) -> None:
        """Grow whole trees for as long as each rules out more than shared searches would in its time."""

        def work(v: int, job: Job) -> tuple[Tree, Floats]:
            tree = grow(self.net, v, job)
            return tree, triangle_bounds(self.net, tree)

        worth = {1: 2, LANES: 8, BITS: 128}[self.width] * TREES_IN_A_ROUND
        left, before = self.contenders(), np.inf
        while worth < len(left) < before - worth:
            spread = left[np.linspace(0, len(left) - 1, TREES_IN_A_ROUND + 1).astype(int)[1:-1]]
            roots = [*spread.tolist(), int(left[self.at_least[left].argmin()])]
            done = 1 - len(left) / len(self.closed)
            for tree, bounds in each(work, roots, part(progress, done, done)):
                self._learn_from(tree, bounds)
            left, before = self.contenders(), len(left)

    def prune_by_short_searches(self, progress: Progress | None) -> None:
        """Cut each search short, for as long as that rules out most vertices. It suits small-world graphs."""
        if self.width == BITS or len(left := self.contenders()) <= FEW:
            return
        budget = 3 * len(self.net.lengths) // self.width  # Beyond this, a shared search is cheaper.

        def work(batch: np.ndarray, job: Job) -> Floats:
            return short_search_bounds(self.net, batch, self.limit, budget, job)

        sample = left[:: 1 + len(left) // 32]
        trial = run(lambda job: work(sample, job), part(progress, 0.0, 0.0), brief=is_small(self.net))
        if np.mean(trial > self.limit) >= 0.5:
            batches = np.array_split(left, 1 + len(left) // SHORT_SEARCHES_IN_A_BATCH)
            self.searched[left] = True
            self.at_least[left] = np.concatenate(list(each(work, batches, progress)))

    def search_the_rest(self, progress: Progress | None) -> None:
        """Find the remaining costs, most promising first, so that the limit falls early."""
        size = self.width * BATCHES_IN_A_ROUND
        left = self.contenders()
        total = len(left)
        while len(left):
            sources = left[np.argsort(self.at_least[left], kind="stable")[:size]]
            stage = part(progress, 1 - len(left) / total, 1 - (len(left) - len(sources)) / total)
            self._close(sources, batched_costs(self.net, self.best, sources, stage, self.limit))
            left, size = self.contenders(), 2 * size

    def winner(self, progress: Progress | None) -> tuple[int, float]:
        """The median, with its cost summed as FAOM sums it, so that a hit has a ratio of exactly 1."""
        v = least(self.at_least, self.net.rank)
        if v == self.best.order[0]:
            return v, self.best.cost
        return v, watch_grow(self.net, v, progress).cost

    def _learn_from(self, tree: Tree, bounds: Floats) -> None:
        self._close(tree.order[:1], np.array([tree.cost]))
        self._raise(bounds)
        if tree.cost < self.best.cost:
            self.best = tree

    def _close(self, vertices: np.ndarray, costs: Floats) -> None:
        self.at_least[vertices] = costs
        self.searched[vertices] = self.closed[vertices] = True
        self.limit = min(self.limit, costs.min() / SHRINK)

    def _raise(self, bounds: Floats) -> None:
        np.maximum(self.at_least, bounds, out=self.at_least)
