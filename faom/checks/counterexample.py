"""Find a small graph on which another implementation fails. Only a user's own process calls this."""

import traceback
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, NamedTuple
from urllib.parse import urlencode

import networkx as nx
import numpy as np

from faom.algorithm.arguments import whole_number
from faom.checks.cases import Case, cases
from faom.checks.columns import digits, player_phase
from faom.checks.shrinking import shrink
from faom.checks.table_text import table_text
from faom.checks.verdict import Verdict, checked_compared_rule, judge
from faom.errors import InputError
from faom.graph import Graph
from faom.io.link_format import USUAL_ADDRESS, pack_graph
from faom.io.workspace_format import GraphArrays, SavedGraph

# A tiny graph fits many known mistakes. One is named only if it also explains the failures among the first
# cases, of which a known mistake always has several.
CASES_TRIED_FOR_A_CAUSE = 120
FAILURES_NEEDED_FOR_A_CAUSE = 4

Implementation = Callable[[nx.Graph, int, int], Any]


@dataclass(frozen=True, eq=False, repr=False)
class Counterexample:
    """What `find_counterexample` returns. It prints as a report of all of these.

    Attributes
    ----------
    graph, start, k
        The arguments that fail: `mine(graph.to_networkx(), start, k)` fails again.
    verdict : Verdict
        What is wrong. If the function raised an exception, the status is "error" and no place is given.
    link : str
        Opens the stepper at the fault, in the app at its default address.
    traceback : str or None
        That of the function's exception, if it raised one.
    """

    graph: Graph
    start: int
    k: int
    verdict: Verdict
    link: str
    traceback: str | None

    def __repr__(self) -> str:
        lines = [
            f"Counterexample with {self.graph.n} vertices, from vertex {self.start} with k = {self.k}",
            *_description(self.graph),
            self.verdict.message,
            *([self.traceback.rstrip()] if self.traceback else []),
            f"Start the app with `faom`, and open {self.link}",
        ]
        if self.verdict.comparison and self.verdict.comparison.other_choices:
            lines.append(
                "That shows our choices among ties. For yours, upload your table under Compare with mine."
            )
        return "\n".join(lines)


class _Failure(NamedTuple):
    verdict: Verdict
    kind: object  # Shrinking keeps to one kind, so that it does not drift to another bug.
    traceback: str | None = None

    @property
    def other_choices(self) -> bool:
        return bool(self.verdict.comparison and self.verdict.comparison.other_choices)


def find_counterexample(
    mine: Implementation, seed: int = 0, *, rule: str = "verify"
) -> Counterexample | None:
    """Run another implementation on 400 small graphs, and shrink the first on which it fails.

    The graphs have 2 to 30 vertices. They include ties, fractions, lengths and weights of 0, k = 1 and k = n.
    A failure is an error that `compare` finds, a gap, a missing row, a table from another start, a table
    that cannot be read, or an exception. A difference that unstated ties might explain is not one.

    Parameters
    ----------
    mine : callable
        `mine(G, v0, k)` returns the table of the iteration from v0, in any form that `compare` takes. G is a
        NetworkX graph with the nodes 0 to n − 1, a `weight` on each node and a `length` on each edge.
    seed : int, default 0
        Draws the graphs.
    rule : {"verify", "bound", "printed"}, default "verify"
        The rule to follow, if the table has a candidate, a decision or a whole run.

    Returns
    -------
    Counterexample or None
        The smallest failing `graph`, `start` and `k` found, the `verdict`, and a `link` that opens the
        stepper at the fault. None if nothing fails.

    Raises
    ------
    InputError
        If `mine` is not callable, the seed is negative, or the rule is unknown.

    Examples
    --------
    >>> import faom, networkx as nx
    >>> def mine(G, v0, k):
    ...     return {"distance": nx.shortest_path_length(G, v0)}  # This forgets weight="length".
    >>> found = faom.find_counterexample(mine)
    >>> found.graph.n, found.verdict.column, found.verdict.value, found.verdict.expected
    (2, 'distance', 1.0, 2.0)
    """
    if not callable(mine):
        raise InputError(f"mine must be a function of G, v0 and k, not {type(mine).__name__}.")
    trial, seed = _Trial(mine, checked_compared_rule(rule)), whole_number("The seed", seed, 0)
    for case in cases(seed):
        if failure := trial.failure(case):
            small, failure = trial.shrunk(case, failure)
            verdict = trial.explained(small, failure, islice(cases(seed), CASES_TRIED_FOR_A_CAUSE))
            link = _link(small, verdict, rule)
            return Counterexample(small.graph(), small.start, small.k, verdict, link, failure.traceback)
    return None


@dataclass(frozen=True)
class _Trial:
    mine: Implementation
    rule: str

    def failure(self, case: Case, *, explain: bool = False) -> _Failure | None:
        graph = case.graph()
        try:
            table = self.mine(graph.to_networkx(), case.start, case.k)
        except KeyboardInterrupt as interrupt:  # The function may be in an endless loop.
            call = f"Your function was running from vertex {case.start} with k = {case.k}, on this graph:"
            interrupt.add_note("\n".join([call, *_description(graph)]))
            raise
        except Exception as error:
            return _raised(error)
        try:
            text = table_text(table)
            verdict = judge(graph, text, case.k, case.start, self.rule, required=True, explain=explain)
        except InputError as error:
            return _Failure(Verdict("error", (f"Your function's table cannot be read. {error}",)), InputError)
        assert verdict.comparison and verdict.table
        doubt, rows = verdict.comparison.doubt, verdict.table.vertices
        if verdict.status == "error" or doubt not in (None, "ties"):
            return _Failure(verdict, doubt)
        if rows and len(rows) < case.n and not (verdict.record and verdict.record.decision == "rejected"):
            v = min(set(range(case.n)) - set(rows))
            return _Failure(Verdict("error", (f"Your table has no row for vertex {v}.",), vertex=v), "row")
        return None

    def shrunk(self, case: Case, failure: _Failure) -> tuple[Case, _Failure]:
        """Shrink a case. The link shows our ties, so a case that has them is never given up for another."""

        def fails(smaller: Case) -> bool:
            nonlocal failure
            found = self.failure(smaller)
            if not found or found.kind != failure.kind or found.other_choices > failure.other_choices:
                return False
            failure = found
            return True

        return shrink(case, fails), failure

    def explained(self, case: Case, failure: _Failure, others: Iterable[Case]) -> Verdict:
        """The verdict with those of its causes that also explain some other failures in the same phase."""
        verdict = (self.failure(case, explain=True) or failure).verdict
        causes, failures = verdict.causes, 0
        for other in others:
            if not causes or (len(causes) == 1 and failures >= FAILURES_NEEDED_FOR_A_CAUSE):
                break
            found = self.failure(other, explain=True)
            if found and found.kind is None and found.verdict.phase == verdict.phase:
                causes, failures = tuple(c for c in causes if c in found.verdict.causes), failures + 1
        return replace(verdict, causes=causes if failures >= FAILURES_NEEDED_FOR_A_CAUSE else ())


def _raised(error: Exception) -> _Failure:
    """The failure for an exception. Its traceback starts in the user's function."""
    assert error.__traceback__
    text = "".join(traceback.format_exception(type(error), error, error.__traceback__.tb_next))
    last = traceback.extract_tb(error.__traceback__)[-1]
    headline = f"Your function raised {type(error).__name__}" + (f": {error}" if str(error) else ".")
    return _Failure(Verdict("error", (headline,)), (type(error), last.filename, last.lineno), text)


def _description(graph: Graph) -> list[str]:
    edges = ", ".join(f"{u}-{v}: {digits(length)}" for u, v, length in zip(*graph.edges(), strict=True))
    weights = ", ".join(f"{v}: {digits(weight)}" for v, weight in enumerate(graph.weights))
    return [f"  lengths  {edges}", f"  weights  {weights}"]


def _link(case: Case, verdict: Verdict, rule: str) -> str:
    graph = case.graph()
    tails, heads, lengths = graph.edges()
    arrays = GraphArrays(graph.names, graph.weights, np.column_stack([tails, heads]), lengths)
    query: dict[str, object] = {
        "graph": pack_graph(SavedGraph("Counterexample", arrays, graph, {})),
        "k": case.k,
        "start": verdict.record.v0 if verdict.record else case.start,
        "rule": rule,
        "step": f"1.{player_phase(verdict.column or 'current')}",
    }
    if verdict.vertex is not None:
        query["vertex"] = verdict.vertex
    return f"{USUAL_ADDRESS}?{urlencode(query)}"
