"""The least costs by elimination: a vertex is out once a lower bound puts it above the best costs seen."""

import math
from functools import partial

import numpy as np

from faom.algorithm.exactness import is_whole, least_first
from faom.algorithm.kernels.csr import CSRGraph, is_small
from faom.algorithm.kernels.distances import LANES
from faom.algorithm.kernels.lower_bounds import ball_bounds, triangle_bounds, truncated_search_bounds
from faom.algorithm.kernels.multi_source_bfs import BFS_WIDTH
from faom.algorithm.kernels.regions import REGIONS
from faom.algorithm.kernels.tree import Tree, exact_tree
from faom.algorithm.regional_bound import RegionalBound
from faom.algorithm.ties import SHRINK
from faom.arrays import Floats
from faom.baselines.costs import MAX_SEPARATE_SOURCES, batched_costs, depth, sources_per_search
from faom.baselines.roots import next_roots
from faom.parallel import Job, Progress, parallel_map, run_job, subprogress

# These sizes are fixed, so that the number of searches is the same on any number of cores.
TREES_PER_ROUND = 4
TRUNCATED_SEARCHES_PER_BATCH = 256
BATCHES_PER_ROUND = 16
SOURCES_PER_TREE = {1: 2, LANES: 8, BFS_WIDTH: 128}  # that searches of each width serve in a tree's time
MOST_FOR_FINE_REGIONS = 1_200_000  # vertices. Twice the regions save trees, but take 512 bytes a vertex.
TRIAL_TREES = 16  # The regional bound needs so many before it rules out much.
TREES_BEFORE_A_LIMIT = 32  # After so many, the least lower bounds are near the least costs.


def least_costs(
    csr: CSRGraph, top: int, progress: Progress | None, *, low_priority: bool = False
) -> tuple[np.ndarray, Floats, int]:
    """Return the `top` vertices of least cost in order, their costs, and the number of vertices searched."""
    waiting = subprogress(progress, 0.0, 0.0)
    elimination = Elimination(csr, _tree(csr, int(csr.by_rank[0]), waiting), top, low_priority=low_priority)
    if elimination.suits_regions():
        elimination.prune_by_regions(subprogress(progress, 0.0, 0.6))
        truncating, finishing = subprogress(progress, 0.6, 0.7), subprogress(progress, 0.7, 1.0)
    else:
        elimination.find_a_limit(csr.by_rank, waiting)
        elimination.prune_by_balls(waiting)
        elimination.prune_by_trees(subprogress(progress, 0.0, 0.2))
        truncating, finishing = subprogress(progress, 0.2, 0.4), subprogress(progress, 0.4, 1.0)
    elimination.prune_by_truncated_searches(truncating)
    elimination.search_the_rest(finishing)
    return *elimination.least(subprogress(progress, 1.0, 1.0)), int(elimination.searched.sum())


def _tree(csr: CSRGraph, v: int, progress: Progress | None) -> Tree:
    return run_job(partial(exact_tree, csr, v), progress, inline=is_small(csr))


def _trees_pay(left_after: list[int], per_tree: int) -> bool:
    """Whether to build more trees, given how many vertices were left after each so far.

    They pay if the later half of them ruled out at least half as many as shared searches would have served.
    They also go on while they have cost little beside those searches, or are likely to end soon.
    """
    built, left = len(left_after), left_after[-1]
    on_trial = built < TRIAL_TREES or 10 * built * per_tree < left
    paying = left_after[built // 2] - left >= per_tree * built / 4
    return left > per_tree and (on_trial or paying or left <= built)


class Elimination:
    """A lower bound on every vertex's cost, raised in stages until only the best `top` are left."""

    def __init__(self, csr: CSRGraph, first: Tree, top: int, *, low_priority: bool = False) -> None:
        self.top, self.low_priority = top, low_priority
        n = len(csr.weights)
        self.csr, self.best, self.width = csr, first, sources_per_search(csr, first)
        self.least_seen: Floats = np.full(top, np.inf)
        self.limit = np.inf  # the most that any of the best can cost, ties included
        self.lower_bound: Floats = np.zeros(n)
        self.searched = np.zeros(n, np.bool_)
        self.closed = np.zeros(n, np.bool_)  # Its cost is exact, or above the limit.
        self._add_tree(first, triangle_bounds(csr, first))

    def remaining(self) -> np.ndarray:
        """The vertices whose cost is unknown, and might be among the least."""
        return np.flatnonzero((self.lower_bound <= self.limit) & ~self.closed)

    def suits_regions(self) -> bool:
        """Whether the graph is far deeper than a small world, with enough vertices left to pay for trees."""
        if depth(self.csr, self.best) <= 2 * math.log2(len(self.closed)):
            return False
        return len(self.remaining()) > 2 * TREES_PER_ROUND * SOURCES_PER_TREE[self.width]

    def find_a_limit(self, promising: np.ndarray, progress: Progress | None) -> None:
        """If fewer than `top` costs are known, find the rest from the first vertices of `promising`."""
        if self.limit == np.inf:
            self._search(promising[~self.closed[promising]][: self.top], progress)

    def prune_by_regions(self, progress: Progress | None) -> None:
        """Build trees for the regional bound, while they pay."""
        csr, per_tree, n = self.csr, SOURCES_PER_TREE[self.width], len(self.closed)
        regions = 2 * REGIONS if n <= MOST_FOR_FINE_REGIONS else REGIONS
        new_bound = partial(RegionalBound, csr, regions=regions)
        bound = run_job(new_bound, subprogress(progress, 0.0, 0.0), inline=is_small(csr))
        bound.keep(self.remaining())
        bound.add(self.best)
        to_roots, left_after = self.best.distance.copy(), [len(bound.tracked)]
        while _trees_pay(left_after, per_tree):
            done = 1 - math.log(left_after[-1]) / math.log(n)
            stage = subprogress(progress, done, done)
            roots = next_roots(bound, to_roots, len(left_after), TREES_PER_ROUND)
            for tree in parallel_map(partial(exact_tree, csr), roots, stage, low_priority=self.low_priority):
                bound.add(tree)
                self._add_tree(tree, bound.lower)
                np.minimum(to_roots, tree.distance, out=to_roots)
            if len(left_after) >= TREES_BEFORE_A_LIMIT and self.limit == np.inf:
                self.find_a_limit(np.argsort(self.lower_bound, kind="stable"), stage)
            bound.keep(self.remaining())
            left_after += [len(bound.tracked)] * len(roots)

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
            tree = exact_tree(self.csr, v, job)
            return tree, triangle_bounds(self.csr, tree)

        break_even = SOURCES_PER_TREE[self.width] * TREES_PER_ROUND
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
            self._search(sources, stage)
            left, size = self.remaining(), 2 * size

    def least(self, progress: Progress | None) -> tuple[np.ndarray, Floats]:
        """Return the best vertices in order, and their costs.

        The first cost is summed as FAOM sums it, so that a hit has a ratio of exactly 1.
        """
        found = np.flatnonzero(self.lower_bound <= self.limit)
        if len(found) > 1:
            found = found[
                least_first(self.lower_bound[found], self.csr.rank[found], is_whole(self.csr), self.top)
            ]
        median, costs = int(found[0]), self.lower_bound[found]
        costs[0] = (self.best if median == self.best.order[0] else _tree(self.csr, median, progress)).cost
        return found, costs

    def _search(self, sources: np.ndarray, progress: Progress | None) -> None:
        costs = batched_costs(
            self.csr, self.best, sources, progress, self.limit, low_priority=self.low_priority
        )
        self._close(sources, costs)

    def _add_tree(self, tree: Tree, bounds: Floats) -> None:
        self._close(tree.order[:1], np.array([tree.cost]))
        self._tighten(bounds)
        if tree.cost < self.best.cost:
            self.best = tree

    def _close(self, vertices: np.ndarray, costs: Floats) -> None:
        self.lower_bound[vertices] = costs
        self.searched[vertices] = self.closed[vertices] = True
        self.least_seen = np.sort(np.concatenate([self.least_seen, costs]))[: self.top]
        self.limit = float(self.least_seen[-1]) / SHRINK

    def _tighten(self, bounds: Floats) -> None:
        np.maximum(self.lower_bound, bounds, out=self.lower_bound)
