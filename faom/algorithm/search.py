"""FAOM's public functions: a run, a recorded run, and the bounds from one vertex."""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from faom.algorithm.arguments import MAX_K, check_graph, checked_k, checked_rule, whole_number
from faom.algorithm.evaluator import Evaluator, best_step
from faom.algorithm.kernels.csr import csr_of, is_small
from faom.algorithm.records import Bounds, Iteration, Result, Step, Trace
from faom.algorithm.rules import DEFAULT_RULE, DEFAULT_TREES, RULES
from faom.arrays import Ints
from faom.graph import Graph
from faom.parallel import Job, Progress, run_job

__all__ = ["MAX_K", "RULES", "bounds", "draw_starts", "iteration_at", "solve", "trace"]


def solve(
    graph: Graph,
    k: int = 32,
    start: Hashable | None = None,
    seed: int = 0,
    rule: str = DEFAULT_RULE,
    *,
    trees: int = DEFAULT_TREES,
    progress: Progress | None = None,
) -> Result:
    """Find a vertex of low cost, Σ w(u)·d(v,u), by FAOM.

    Each iteration builds the shortest-path tree of the current vertex, bounds every vertex's cost from
    above (see `bounds`), and proposes the candidate of least bound. The answer may be a local minimum.

    Parameters
    ----------
    graph : Graph
        The graph to search.
    k : int, default 32
        The size of the k-nearest set. A k above n means n.
    start : label, optional
        The first vertex. By default it is drawn from `seed`.
    seed : int, default 0
        Draws the start, if none is given.
    rule : {"verify", "bound", "printed", "best-first"}, default "verify"
        "verify" moves while the candidate's exact cost is lower, and "bound" while its bound is.
        "printed" is "bound" with no candidates from the k-nearest set. "best-first" is ours, and not the
        paper's: it keeps every tree's bounds, goes on past a failure, and bounds the optimum from below.
    trees : int, default 32
        The most trees that "best-first" may build. The other rules ignore it.
    progress : callable, optional
        Called on the calling thread with the fraction done. An exception from it cancels the work.

    Returns
    -------
    Result
        The `vertex` found, its exact `cost`, and `iterations`, the number of trees built. Under "best-first",
        no vertex costs less than its `lower_bound`.

    Raises
    ------
    InputError
        If `graph` is not a Graph, k or `trees` is below 1, the k-nearest set would exceed 4,096, the seed
        is negative, or the start or rule is unknown.

    References
    ----------
    Tabata, Nakamura and Kudo, "An Efficient Approximate Algorithm for the 1-Median Problem on a Graph",
    IEICE Trans. Inf. & Syst. E100-D(5), 2017, doi:10.1587/transinf.2016EDP7398.

    Examples
    --------
    >>> import faom, networkx as nx
    >>> faom.solve(faom.Graph.from_networkx(nx.path_graph(5)), k=2, start=0)
    Result(vertex=2, cost=6.0, iterations=3)
    >>> faom.solve(faom.Graph.from_networkx(nx.path_graph(5)), k=2, start=0, rule="best-first")
    Result(vertex=2, cost=6.0, iterations=2, lower_bound=6.0)
    """
    return _search(graph, k, start, seed, rule, trees, progress, record=False).result


def trace(
    graph: Graph,
    k: int = 32,
    start: Hashable | None = None,
    seed: int = 0,
    rule: str = DEFAULT_RULE,
    *,
    trees: int = DEFAULT_TREES,
    progress: Progress | None = None,
) -> Trace:
    """Do what `solve` does, and keep each iteration's tree, partitions, bounds, shortcuts and decision.

    Inside an iteration, a vertex is its place in `graph.labels`.

    Parameters
    ----------
    graph, k, start, seed, rule, trees, progress
        As in `solve`.

    Returns
    -------
    Trace
        The `iterations` in order, and the `result` that `solve` gives.

    Raises
    ------
    InputError
        As `solve` does, and if an iteration keeps more than 50 million shortcuts.

    Examples
    --------
    >>> import faom, networkx as nx
    >>> run = faom.trace(faom.Graph.from_networkx(nx.path_graph(5)), k=2, start=0)
    >>> [(step.v0, step.cost, step.decision) for step in run.iterations]
    [(0, 10.0, 'move'), (2, 6.0, 'cost not lower'), (1, 7.0, 'rejected')]
    """
    return _search(graph, k, start, seed, rule, trees, progress, record=True)


def bounds(graph: Graph, v0: Hashable, k: int, *, progress: Progress | None = None) -> Bounds:
    """Three upper bounds on every vertex's cost, from the shortest-path tree of the vertex labelled v0.

    `tree` is the cost within that tree. `dense` is the cost once the edges among the k vertices nearest
    to v0 are put back. `shortcut` also subtracts what one edge into each other partition saves:

        cost(v) ≤ dense(v) − Σ effect(s,t) = shortcut(v) ≤ dense(v) ≤ tree(v)

    Parameters
    ----------
    graph : Graph
        The graph whose vertices are bounded.
    v0 : label
        The root of the tree.
    k : int
        The size of the k-nearest set. A k above n means n.
    progress : callable, optional
        Called on the calling thread with the fraction done. An exception from it cancels the work.

    Returns
    -------
    Bounds
        The arrays `tree`, `dense` and `shortcut`, in the order of `graph.labels`.

    Raises
    ------
    InputError
        If `graph` is not a Graph, v0 is unknown, k is below 1, the k-nearest set would exceed 4,096, or
        the vertices keep more than 50 million shortcuts.

    See Also
    --------
    solve : cites the paper.

    Examples
    --------
    >>> import faom, networkx as nx
    >>> found = faom.bounds(faom.Graph.from_networkx(nx.cycle_graph(5)), v0=0, k=3)
    >>> found.tree.tolist(), found.shortcut.tolist()
    ([6.0, 7.0, 10.0, 10.0, 7.0], [6.0, 7.0, 6.0, 6.0, 7.0])
    """
    check_graph(graph)
    found = iteration_at(graph, graph.index(v0), k, progress=progress).bounds
    assert found is not None
    return found


def iteration_at(
    graph: Graph, v0: int, k: int, rule: str = "bound", *, progress: Progress | None = None
) -> Iteration:
    """The first iteration of a run from the vertex numbered v0. It always has bounds."""
    size, known_rule, csr = checked_k(graph, k), checked_rule(rule), csr_of(graph)

    def work(job: Job) -> Iteration:
        evaluator = Evaluator(csr, size, RULES[known_rule], job, record=True)
        return _labelled(evaluator.iteration(next(evaluator.rule.search(evaluator, int(v0)))), graph)

    return run_job(work, progress, inline=is_small(csr, size))


def _labelled(iteration: Iteration, graph: Graph) -> Iteration:
    return replace(iteration, label=graph.labels.__getitem__)


def draw_starts(graph: Graph, count: int, seed: int) -> list[int]:
    """The numbers of random vertices, with repeats. The first is where `solve` starts with this seed."""
    random = np.random.default_rng(whole_number("The seed", seed, 0))
    return random.integers(graph.n, size=whole_number("The number of starts", count, 1)).tolist()


def _search(
    graph: Graph,
    k: int,
    start: Hashable | None,
    seed: int,
    rule: str,
    trees: int,
    progress: Progress | None,
    record: bool,
) -> Trace:
    check_graph(graph)
    size, known_rule, [drawn] = checked_k(graph, k), checked_rule(rule), draw_starts(graph, 1, seed)
    v0 = drawn if start is None else graph.index(start)
    csr, budget, search_rule = csr_of(graph), whole_number("trees", trees, 1), RULES[known_rule]

    def work(job: Job) -> Trace:
        evaluator = Evaluator(csr, size, search_rule, job, trees=budget, record=record)
        steps: list[Step] = []
        for step in search_rule.search(evaluator, v0):
            steps.append(step)
            if search_rule.has_budget:
                job.done = len(steps) / min(budget, graph.n)
            else:
                job.done += (1 - job.done) / 3  # The number of iterations is not known in advance.
        found, standing = best_step(steps), steps[-1].standing
        iterations = tuple(_labelled(evaluator.iteration(step), graph) for step in steps) if record else ()
        lower_bound = None if standing is None else standing.lower_bound
        result = Result(graph.labels[found.v0], found.cost, len(steps), lower_bound)
        if standing is None:
            return Trace(size, known_rule, iterations, result)
        return Trace(size, known_rule, iterations, result, budget, _ruled_out_at(steps, graph.n))

    return run_job(work, progress, inline=is_small(csr, size))


def _ruled_out_at(steps: list[Step], n: int) -> Ints:
    at = np.full(n, len(steps), np.int32)
    for index, step in enumerate(steps):
        assert step.standing is not None
        at[step.standing.ruled_out] = index
    return at
