"""Two methods that spend a budget of searches on a shortlist of vertices. Each runs on one core."""

import numpy as np

from faom.algorithm.kernels.csr import CSRGraph, csr_of
from faom.algorithm.kernels.zones import distances_to_zone
from faom.algorithm.ties import argmin_by_rank
from faom.arrays import Floats
from faom.baselines.dtz import Estimate
from faom.graph import Graph
from faom.parallel import Job, Progress, run_job


def sampling(graph: Graph, trees: int, seed: int = 0, *, progress: Progress | None = None) -> Estimate:
    """Search from `trees` ÷ 2 sources drawn by weight, and then from the vertices nearest to them in sum.

    After Eppstein and Wang, "Fast Approximation of Centrality", SODA 2001.
    """
    csr, random = csr_of(graph), np.random.default_rng(seed)

    def work(job: Job) -> Estimate:
        sources = random.choice(graph.n, trees // 2, p=csr.weights / csr.total_weight)
        summed = sum((_distances(csr, v, trees, job) for v in sources), np.zeros(graph.n))
        count = min(trees - len(sources), graph.n)
        near = np.flatnonzero(summed <= np.partition(summed, count - 1)[count - 1])
        return _best_of(graph, near[np.lexsort((csr.rank[near], summed[near]))][:count], trees, job)

    return run_job(work, progress)


def highest_degrees(graph: Graph, trees: int, *, progress: Progress | None = None) -> Estimate:
    """Return the best of the `trees` vertices of highest degree."""
    return run_job(lambda job: _best_of(graph, csr_of(graph).by_rank[:trees], trees, job), progress)


def _best_of(graph: Graph, shortlist: np.ndarray, trees: int, job: Job) -> Estimate:
    csr = csr_of(graph)
    costs = np.array([(csr.weights * _distances(csr, v, trees, job)).sum() for v in shortlist])
    best = argmin_by_rank(costs, csr.rank[shortlist])
    return Estimate(graph.labels[shortlist[best]], float(costs[best]))


def _distances(csr: CSRGraph, v: int, trees: int, job: Job) -> Floats:
    """One of `trees` searches."""
    job.done += 1 / trees
    return distances_to_zone(csr, np.array([v], np.int64), job)
