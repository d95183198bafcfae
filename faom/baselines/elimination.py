"""The exact 1-median by elimination: a vertex is out once a lower bound puts it above the best cost seen."""

import numpy as np

from faom.algorithm.kernels.csr import CSRGraph, is_small
from faom.algorithm.kernels.distances import LANES
from faom.algorithm.kernels.lower_bounds import ball_bounds, triangle_bounds, truncated_search_bounds
from faom.algorithm.kernels.multi_source_bfs import BFS_WIDTH
from faom.algorithm.kernels.tree import Tree, shortest_path_tree, tree_with_progress
from faom.algorithm.ties import SHRINK, argmin_by_rank
from faom.arrays import Floats
from faom.baselines.costs import MAX_SEPARATE_SOURCES, batched_costs, sources_per_search
from faom.parallel import Job, Progress, parallel_map, run_job, subprogress

# These sizes are fixed, so that the number of searches is the same on any number of cores.
TREES_PER_ROUND = 4
TRUNCATED_SEARCHES_PER_BATCH = 256
BATCHES_PER_ROUND = 16


class Elimination:
    """A lower bound on every vertex's cost, raised in stages until only the medians are left."""

    def __init__(self, csr: CSRGraph, first: Tree, *, low_priority: bool = False) -> None:
        self.low_priority = low_priority
        n = len(csr.weights)
        self.csr, self.best, self.width = csr, first, sources_per_search(csr, first)
        self.limit = np.inf  # the most that a median can cost, ties included
        self.lower_bound: Floats = np.zeros(n)
        self.searched = np.zeros(n, np.bool_)
        self.closed = np.zeros(n, np.bool_)  # Its cost is exact, or above the limit.
        self._add_tree(first, triangle_bounds(csr, first))

    def remaining(self) -> np.ndarray:
        """The vertices whose cost is unknown, and might be the least."""
        return np.flatnonzero((self.lower_bound <= self.limit) & ~self.closed)

    def prune_by_balls(self, progress: Progress | None) -> None:
        """Bound every vertex by the degrees around it, on a small-world graph of equal lengths."""
        if self.csr.uniform_length and self.limit > 0:
            found = run_job(
                lambda job: ball_bounds(self.csr, self.limit, job), progress, inline=is_small(self.csr)
            )
            self._tighten(found)

    def prune_by_trees(self, progress: Progress | None) -> None:
        """Build whole trees for as long as each rules out more than shared searches would in its time."""

        def work(v: int, job: Job) -> tuple[Tree, Floats]:
            tree = shortest_path_tree(self.csr, v, job)
            return tree, triangle_bounds(self.csr, tree)

        break_even = {1: 2, LANES: 8, BFS_WIDTH: 128}[self.width] * TREES_PER_ROUND
        left, before = self.remaining(), np.inf
        while break_even < len(left) < before - break_even:
            spread = left[np.linspace(0, len(left) - 1, TREES_PER_ROUND + 1).astype(int)[1:-1]]
            roots = [*spread.tolist(), int(left[self.lower_bound[left].argmin()])]
            done = 1 - len(left) / len(self.closed)
            stage = subprogress(progress, done, done)
            for tree, bounds in parallel_map(work, roots, stage, low_priority=self.low_priority):
                self._add_tree(tree, bounds)
            left, before = self.remaining(), len(left)

    def prune_by_truncated_searches(self, progress: Progress | None) -> None:
        """Cut each search short, for as long as that rules out most vertices. It suits small-world graphs."""
        if self.width == BFS_WIDTH or len(left := self.remaining()) <= MAX_SEPARATE_SOURCES:
            return
        budget = 3 * len(self.csr.lengths) // self.width  # Beyond this, a shared search is cheaper.

        def work(batch: np.ndarray, job: Job) -> Floats:
            return truncated_search_bounds(self.csr, batch, self.limit, budget, job)

        sample = left[:: 1 + len(left) // 32]
        trial = run_job(
            lambda job: work(sample, job), subprogress(progress, 0.0, 0.0), inline=is_small(self.csr)
        )
        if np.mean(trial > self.limit) >= 0.5:
            batches = np.array_split(left, 1 + len(left) // TRUNCATED_SEARCHES_PER_BATCH)
            self.searched[left] = True
            bounds = parallel_map(work, batches, progress, low_priority=self.low_priority)
            self.lower_bound[left] = np.concatenate(list(bounds))

    def search_the_rest(self, progress: Progress | None) -> None:
        """Find the remaining costs, most promising first, so that the limit falls early."""
        size = self.width * BATCHES_PER_ROUND
        left = self.remaining()
        total = len(left)
        while len(left):
            sources = left[np.argsort(self.lower_bound[left], kind="stable")[:size]]
            stage = subprogress(progress, 1 - len(left) / total, 1 - (len(left) - len(sources)) / total)
            costs = batched_costs(
                self.csr, self.best, sources, stage, self.limit, low_priority=self.low_priority
            )
            self._close(sources, costs)
            left, size = self.remaining(), 2 * size

    def median(self, progress: Progress | None) -> tuple[int, float]:
        """Return the median and its cost, summed as FAOM sums it, so that a hit has a ratio of exactly 1."""
        v = argmin_by_rank(self.lower_bound, self.csr.rank)
        if v == self.best.order[0]:
            return v, self.best.cost
        return v, tree_with_progress(self.csr, v, progress).cost

    def _add_tree(self, tree: Tree, bounds: Floats) -> None:
        self._close(tree.order[:1], np.array([tree.cost]))
        self._tighten(bounds)
        if tree.cost < self.best.cost:
            self.best = tree

    def _close(self, vertices: np.ndarray, costs: Floats) -> None:
        self.lower_bound[vertices] = costs
        self.searched[vertices] = self.closed[vertices] = True
        self.limit = min(self.limit, costs.min() / SHRINK)

    def _tighten(self, bounds: Floats) -> None:
        np.maximum(self.lower_bound, bounds, out=self.lower_bound)
