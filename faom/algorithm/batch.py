"""Many runs at once. Runs that reach the same vertex with the same k share the rest of their path."""

from collections.abc import Generator, Iterable
from time import perf_counter
from typing import NamedTuple

from faom.algorithm.arguments import check_graph, checked_k, checked_rule
from faom.algorithm.evaluator import Candidate, Evaluator, last_accepted, walk
from faom.algorithm.network import network_of
from faom.algorithm.search import solve
from faom.graph import Graph
from faom.parallel import Job, Progress, each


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


Costs = dict[int, tuple[float, float]]
Candidates = dict[int, tuple[Candidate | None, float]]


class _CachingEvaluator:
    """Looks in what other runs found before it asks its surveyor. Each finding comes with its seconds."""

    def __init__(self, evaluator: Evaluator, costs: Costs, candidates: Candidates) -> None:
        self.evaluator, self.costs, self.candidates = evaluator, costs, candidates

    def cost(self, v: int) -> float:
        if v not in self.costs:
            began = perf_counter()
            self.costs[v] = self.evaluator.cost(v), perf_counter() - began
        return self.costs[v][0]

    def proposal(self, v: int) -> Candidate | None:
        if v not in self.candidates:
            self.evaluator.tree(v)  # Its time is already counted with the cost.
            began = perf_counter()
            self.candidates[v] = self.evaluator.proposal(v), perf_counter() - began
        return self.candidates[v][0]


def many_runs(
    graph: Graph,
    starts: Iterable[int],
    ks: Iterable[int],
    rule: str = "verify",
    *,
    progress: Progress | None = None,
) -> Generator[Run, None, None]:
    """Yield a run from each start at the first k, then at the next, and so on. Closing this cancels it."""
    check_graph(graph)
    known_rule, net = checked_rule(rule), network_of(graph)
    sizes = [(k, checked_k(graph, k)) for k in ks]
    numbers = [int(start) for start in starts]
    costs: Costs = {}
    candidates: dict[int, Candidates] = {size: {} for _, size in sizes}

    def work(task: tuple[int, int, int], job: Job) -> Run:
        start, k, size = task
        job.threads = 1  # Even a lone run is timed on one core.
        guide = _CachingEvaluator(Evaluator(net, size, known_rule, job), costs, candidates[size])
        steps = list(walk(guide, start, known_rule))
        seconds = sum(costs[step.v0][1] for step in steps)
        seconds += sum(candidates[size][step.v0][1] for step in steps if step.decision != "rejected")
        found, second = last_accepted(steps), steps[steps[0].decision == "move"]
        return Run(start, int(k), found.v0, found.cost, len(steps), seconds, second.v0, steps[0].cost)

    _load_kernels(equal_lengths=bool(net.unit))
    return each(work, [(start, k, size) for k, size in sizes for start in numbers], progress)


def _load_kernels(equal_lengths: bool) -> None:
    """Solve a tiny graph, so that no run's time includes compiling."""
    solve(Graph("abc", [0, 1], [1, 2], [1, 1 if equal_lengths else 2], [1, 1, 1]), k=2)
