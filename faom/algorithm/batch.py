"""Many runs at once. Under the paper's rules, runs that meet with the same k share the rest of their path."""

from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import closing
from itertools import islice
from time import perf_counter
from typing import NamedTuple

import numpy as np

from faom.algorithm.arguments import check_graph, checked_k, checked_rule, whole_number
from faom.algorithm.evaluator import Candidate, Evaluator, best_step
from faom.algorithm.kernels.csr import CSRGraph, csr_of
from faom.algorithm.records import Step
from faom.algorithm.rules import DEFAULT_RULE, DEFAULT_TREES, RULES, SearchRule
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
    trees: int | None = None  # its budget
    lower_bound: float | None = None


_TimedStep = tuple[Step, float]  # with the seconds that its tree and bounds took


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

    def timed_steps(self, start: int) -> Iterator[_TimedStep]:
        """One run, with each step charged what it took whichever run computed it."""
        for step in self.rule.search(self, start):
            bounding = 0.0 if step.decision == "rejected" else self.cache.bound_seconds[step.v0]
            yield step, self.cache.tree_seconds[step.v0] + bounding

    def restarted_steps(self, start: int) -> Iterator[_TimedStep]:
        """Runs without end: from `start`, and then from random vertices, which it seeds."""
        random = np.random.default_rng(start)
        while True:
            yield from self.timed_steps(start)
            self.job.check()
            start = int(random.integers(len(self.csr.weights)))


def many_runs(
    graph: Graph,
    starts: Iterable[int],
    ks: Iterable[int],
    rule: str = DEFAULT_RULE,
    *,
    trees: int = DEFAULT_TREES,
    progress: Progress | None = None,
    low_priority: bool = False,
) -> Generator[Run, None, None]:
    """Yield a `Run` from each start at the first k, then at the next, and so on.

    Starts are vertex numbers. `trees` is for a rule with a budget. Closing the generator cancels the rest.
    """
    budgets = [trees] if RULES[checked_rule(rule)].has_budget else []
    return budget_runs(graph, starts, ks, rule, budgets, progress=progress, low_priority=low_priority)


def budget_runs(
    graph: Graph,
    starts: Iterable[int],
    ks: Iterable[int],
    rule: str,
    budgets: Sequence[int],
    *,
    progress: Progress | None = None,
    low_priority: bool = False,
) -> Generator[Run, None, None]:
    """Do what `many_runs` does, with a `Run` for each budget of trees. One long run serves them all.

    A rule with no budget of its own is restarted until the trees are spent. With no `budgets`, each start has
    one run, as `solve` makes it by default.
    """
    check_graph(graph)
    search_rule, csr = RULES[checked_rule(rule)], csr_of(graph)
    sizes = [(k, checked_k(graph, k)) for k in ks]
    most = max((whole_number("trees", budget, 1) for budget in budgets), default=DEFAULT_TREES)
    numbers = [int(start) for start in starts]
    costs: dict[int, float] = {}
    tree_seconds: dict[int, float] = {}
    caches = {size: _Cache(costs, tree_seconds, {}, {}) for _, size in sizes}

    def work(task: tuple[int, int, int], job: Job) -> list[Run]:
        start, k, size = task
        job.threads = 1  # Even a lone run is timed on one core.
        sharing = _CachingEvaluator(csr, size, search_rule, job, caches[size])
        if search_rule.has_budget:  # Its path depends on all earlier trees, so runs share nothing.
            timed = list(
                _timed(search_rule.search(Evaluator(csr, size, search_rule, job, trees=most), start))
            )
        elif budgets:
            timed = list(islice(sharing.restarted_steps(start), most))
        else:
            timed = list(sharing.timed_steps(start))
        return [_run(k, timed[:budget], budget) for budget in budgets] or [_run(k, timed, None)]

    _load_kernels(rule if search_rule.has_budget else DEFAULT_RULE, equal_lengths=bool(csr.uniform_length))
    tasks = [(start, int(k), size) for k, size in sizes for start in numbers]
    return _flattened(parallel_map(work, tasks, progress, low_priority=low_priority))


def _timed(steps: Iterator[Step]) -> Iterator[_TimedStep]:
    began = perf_counter()
    for step in steps:
        yield step, perf_counter() - began
        began = perf_counter()


def _run(k: int, timed: list[_TimedStep], budget: int | None) -> Run:
    steps, seconds = [step for step, _ in timed], sum(seconds for _, seconds in timed)
    first, found, standing = steps[0], best_step(steps), steps[-1].standing
    second = steps[first.decision == "move" and len(steps) > 1]
    lower_bound = None if standing is None else standing.lower_bound
    return Run(
        first.v0, k, found.v0, found.cost, len(steps), seconds, second.v0, first.cost, budget, lower_bound
    )


def _flattened(batches: Generator[list[Run], None, None]) -> Generator[Run, None, None]:
    with closing(batches):
        for runs in batches:
            yield from runs


def _load_kernels(rule: str, equal_lengths: bool) -> None:
    """Solve a tiny graph, so that no run's time includes compiling."""
    solve(Graph("abc", [0, 1], [1, 2], [1, 1 if equal_lengths else 2], [1, 1, 1]), k=2, rule=rule)
