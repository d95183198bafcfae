"""Many runs at once. Runs that reach the same vertex with the same k share the rest of their path."""

from collections.abc import Generator, Iterable
from time import perf_counter
from typing import NamedTuple

from faom.algorithm.arguments import check_graph, checked_k, checked_rule
from faom.algorithm.evaluator import Candidate, Evaluator, best_step
from faom.algorithm.kernels.csr import CSRGraph, csr_of
from faom.algorithm.rules import DEFAULT_RULE, RULES, SearchRule
from faom.algorithm.search import solve
from faom.arrays import Floats
from faom.graph import Graph
from faom.parallel import Job, Progress, parallel_map


class Run(NamedTuple):
    """One run of FAOM. Vertices are numbers."""

    start: int
    k: int  # as asked for, even above n
    vertex: int
    cost: float
    iterations: int
    seconds: float  # what its trees and bounds took, whichever run built them
    next_vertex: int  # where it moved first, or the start if it stayed
    start_cost: float


class _Cache(NamedTuple):
    """What the runs with one k have computed, by vertex. The first two are shared with every other k."""

    costs: dict[int, float]
    tree_seconds: dict[int, float]
    candidates: dict[int, Candidate | None]
    bound_seconds: dict[int, float]


class _CachingEvaluator(Evaluator):
    """Reuses the costs and candidates of other runs, and notes how long each took to compute."""

    def __init__(self, csr: CSRGraph, k: int, rule: SearchRule, job: Job, cache: _Cache) -> None:
        super().__init__(csr, k, rule, job)
        self.cache = cache

    def cost(self, v: int) -> float:
        if v not in self.cache.costs:
            began = perf_counter()
            cost = super().cost(v)
            self.cache.tree_seconds[v], self.cache.costs[v] = perf_counter() - began, cost
        return self.cache.costs[v]

    def shortcut_bounds(self, v: int) -> Floats:
        self.cost(v)
        self.tree(v)  # Its time is counted with the cost.
        began = perf_counter()
        bounds = super().shortcut_bounds(v)
        self.cache.bound_seconds[v] = perf_counter() - began
        return bounds

    def candidate(self, v: int) -> Candidate | None:
        if v not in self.cache.candidates:
            self.cache.candidates[v] = super().candidate(v)
        return self.cache.candidates[v]


def many_runs(
    graph: Graph,
    starts: Iterable[int],
    ks: Iterable[int],
    rule: str = DEFAULT_RULE,
    *,
    progress: Progress | None = None,
    low_priority: bool = False,
) -> Generator[Run, None, None]:
    """Yield a `Run` from each start at the first k, then at the next, and so on.

    Starts are vertex numbers. Closing the generator cancels the rest.
    """
    check_graph(graph)
    search_rule, csr = RULES[checked_rule(rule)], csr_of(graph)
    sizes = [(k, checked_k(graph, k)) for k in ks]
    numbers = [int(start) for start in starts]
    costs: dict[int, float] = {}
    tree_seconds: dict[int, float] = {}
    caches = {size: _Cache(costs, tree_seconds, {}, {}) for _, size in sizes}

    def work(task: tuple[int, int, int], job: Job) -> Run:
        start, k, size = task
        job.threads = 1  # Even a lone run is timed on one core.
        cache = caches[size]
        steps = list(search_rule.search(_CachingEvaluator(csr, size, search_rule, job, cache), start))
        seconds = sum(tree_seconds[step.v0] for step in steps)
        seconds += sum(cache.bound_seconds[step.v0] for step in steps if step.decision != "rejected")
        found, second = best_step(steps), steps[steps[0].decision == "move"]
        return Run(start, int(k), found.v0, found.cost, len(steps), seconds, second.v0, steps[0].cost)

    _load_kernels(equal_lengths=bool(csr.uniform_length))
    tasks = [(start, k, size) for k, size in sizes for start in numbers]
    return parallel_map(work, tasks, progress, low_priority=low_priority)


def _load_kernels(equal_lengths: bool) -> None:
    """Solve a tiny graph, so that no run's time includes compiling."""
    solve(Graph("abc", [0, 1], [1, 2], [1, 1 if equal_lengths else 2], [1, 1, 1]), k=2)
