"""DTZ, the "distance to zone" estimate that the paper compares FAOM with."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np

from faom.algorithm.arguments import check_graph, whole_number
from faom.algorithm.kernels.csr import csr_of
from faom.algorithm.kernels.tree import shortest_path_tree
from faom.algorithm.kernels.zones import distances_to_zone, draw_zones
from faom.algorithm.ties import argmin_by_rank
from faom.graph import Graph
from faom.parallel import Job, Progress, run_job


@dataclass(frozen=True)
class Estimate:
    """What `dtz` returns.

    Attributes
    ----------
    vertex : label
        The vertex that DTZ chose.
    cost : float
        Its exact cost.
    """

    vertex: Hashable
    cost: float


def dtz(
    graph: Graph, k: int = 20, d: int = 1, seed: int = 0, *, progress: Progress | None = None
) -> Estimate:
    """Choose a vertex by DTZ, with k random zones in each of d repetitions.

    The answer is the vertex s with the least sum, over the repetitions, of

        Σ w(t)·(dist(s, zone of t) + dist(t, zone of s))

    Totals for each zone make this O(nkd) after the kd searches, with no table of pairs. Equal
    sums are common when k is small, and chance decides between them: rank would lend DTZ the degrees,
    which it does not use.

    Parameters
    ----------
    graph : Graph
        The graph to search.
    k : int, default 20
        The number of zones. A k above n means n.
    d : int, default 1
        The number of repetitions.
    seed : int, default 0
        Draws the zones, and breaks ties.
    progress : callable, optional
        Called on the calling thread with the fraction done. An exception from it cancels the work.

    Returns
    -------
    Estimate
        The `vertex` chosen, and its exact `cost`.

    Raises
    ------
    InputError
        If `graph` is not a Graph, k or d is below 1, or the seed is negative.

    References
    ----------
    Rattigan, Maier and Jensen, "Using Structure Indices for Efficient Approximation of Network
    Properties", KDD 2006.

    Examples
    --------
    >>> import faom, networkx as nx
    >>> faom.dtz(faom.Graph.from_networkx(nx.path_graph(5)), k=5)
    Estimate(vertex=2, cost=6.0)
    """
    check_graph(graph)
    zones, repetitions = min(whole_number("k", k, 1), graph.n), whole_number("d", d, 1)
    random = np.random.default_rng(whole_number("The seed", seed, 0))

    def work(job: Job) -> Estimate:
        csr, score = csr_of(graph), np.zeros(graph.n)
        shortest_path_tree(csr, 0, job)  # This refuses a graph in pieces, which zones could not cover.
        for _ in range(repetitions):
            zone = draw_zones(csr, zones, random)
            for number in range(zones):
                inside = np.flatnonzero(zone == number)
                distance = distances_to_zone(csr, inside, job)
                score += csr.weights[inside].sum() * distance
                score[inside] += (csr.weights * distance).sum()
                job.done += 1 / (zones * repetitions + 1)
        v = argmin_by_rank(score, random.permutation(graph.n))
        return Estimate(graph.labels[v], shortest_path_tree(csr, v, job).cost)

    return run_job(work, progress)
