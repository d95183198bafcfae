"""`compare`, and the verdict that the library, the command and the app all give."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from faom.algorithm.arguments import check_graph, checked_k
from faom.algorithm.explain import weighed_edges
from faom.algorithm.records import Iteration
from faom.algorithm.tree import tree_from
from faom.checks import wording
from faom.checks.columns import ALL_COLUMNS, COLUMNS, SHORTCUT_COLUMNS, Kind
from faom.checks.comparison import Comparison, Status
from faom.checks.decisions import COMPARED_RULES
from faom.checks.definitions import Edge, Progress
from faom.checks.mistakes import Mistake
from faom.checks.runs import Finding, RunComparer, unexplained_gaps, worst
from faom.checks.submitted_table import SubmittedRun, SubmittedTable
from faom.checks.table_reader import read_submitted_run
from faom.checks.table_text import TableText, table_text
from faom.errors import InputError
from faom.graph import Graph


@dataclass(frozen=True, eq=False, repr=False)
class Verdict:
    """What `compare` returns. It is true if the table is right: if its status is "agrees" or "ties".

    Attributes
    ----------
    status : {"agrees", "ties", "error", "undecided"}
        Every value is ours; other valid choices among ties give the table; none do; or it cannot be told.
    message : str
        The verdict in sentences, with what was and was not compared.
    iteration, phase, vertex, column
        Where the first error, doubt or tie is. The iteration has the table's own number, and the vertex is
        a label. They are None if the table agrees.
    value, expected
        The table's value there, and the right one under the table's own choices among ties. For the
        status "ties", `expected` is ours.
    v_op : label or None
        In the shortcut phase, the right v_op of the faulty shortcut, or else of the vertex's largest.
    compared : dict
        For each column, the number of values that the table gives.
    record : Iteration or None
        The right values on the table's own tree, k-nearest set and shortcuts, as far as those are valid.
    """

    status: Status
    headline: tuple[str, ...]  # the finding, and then what was and was not compared
    details: tuple[str, ...] = ()
    causes: tuple[Mistake, ...] = ()
    iteration: int | None = None
    phase: str | None = None
    vertex: Hashable | None = None
    column: str | None = None
    value: Any = None
    expected: Any = None
    v_op: Hashable | None = None
    compared: Mapping[str, int] = field(default_factory=dict)
    # These give the same in vertex numbers, for a picture: the result and the table of that iteration.
    comparison: Comparison | None = None
    table: SubmittedTable | None = None
    v_ops: Mapping[Edge, int] = field(default_factory=dict)

    @property
    def record(self) -> Iteration | None:
        return self.comparison.record if self.comparison else None

    @property
    def explanation(self) -> list[str]:
        """The paragraphs that follow the headline."""
        causes = [wording.likely_causes(self.causes)] if self.causes else []
        return [*self.details[:1], *causes, *self.details[1:]]

    @property
    def message(self) -> str:
        return "\n".join([" ".join(self.headline), *self.explanation])

    def __bool__(self) -> bool:
        return self.status in ("agrees", "ties")

    def __str__(self) -> str:
        return self.message

    def __repr__(self) -> str:
        return f"<Verdict {self.status!r}: {self.headline[0]}>"


def compare(
    graph: Graph,
    table: Any,
    k: int,
    start: Hashable | None = None,
    rule: str = "verify",
    *,
    progress: Progress = None,
) -> Verdict:
    """Find where another implementation's table of an iteration, or of a whole run, first goes wrong.

    Ties may be broken in any valid way, and numbers may be rounded. docs/debugging.md lists the columns.

    Parameters
    ----------
    graph : Graph
        The graph that the table is about.
    table : path, DataFrame, dict or list
        A row for each vertex, with any of the columns. A dict maps each heading to its values, as a list or
        as a dict by vertex. A list has a dict for each row. The result of `reference.iteration` also serves.
    k : int
        The size of the k-nearest set. A k above n means n.
    start : label, optional
        The first current vertex. It is needed only if the table does not show it. A right table from
        another start than this is "undecided".
    rule : {"verify", "bound", "printed"}, default "verify"
        The rule that candidates and decisions must follow.
    progress : callable, optional
        Called with the fraction done of the present stage. An exception from it cancels the work.

    Returns
    -------
    Verdict
        Its `status`, its `message`, and the place and values of the first difference.

    Raises
    ------
    InputError
        If an argument is invalid, the table cannot be read, or it does not show a start and none is given.

    See Also
    --------
    find_counterexample : finds a small graph on which a function fails.

    Examples
    --------
    >>> import faom
    >>> mine = {"shortcut_bound": {"v0": 123, "v6": 138}}
    >>> verdict = faom.compare(faom.example("worked"), mine, k=4, start="v0")
    >>> verdict.status, verdict.phase, verdict.vertex, verdict.value, verdict.expected
    ('error', 'shortcuts', 'v6', 138.0, 118.0)
    """
    check_graph(graph)
    size, known_rule = checked_k(graph, k), checked_compared_rule(rule)
    v0 = None if start is None else graph.index(start)
    return judge(graph, table_text(table), size, v0, known_rule, required=v0 is not None, progress=progress)


def checked_compared_rule(rule: str) -> str:
    """The name, if it is that of a rule whose runs can be compared."""
    if not isinstance(rule, str) or rule not in COMPARED_RULES:
        *others, last = COMPARED_RULES
        raise InputError(f"The rule to compare under must be {', '.join(others)} or {last}, not {rule!r}.")
    return rule


def judge(
    graph: Graph,
    text: TableText,
    k: int,
    start: int | None,
    rule: str,
    *,
    required: bool,
    explain: bool = True,
    progress: Progress = None,
) -> Verdict:
    """Do what `compare` does, for checked arguments.

    Unless `start` is `required`, it serves only a table that shows none.
    Without `explain`, no causes are sought.
    """
    scale = graph.weights.sum() * tree_from(graph, 0, progress=progress).distance.max()
    run = read_submitted_run(graph, text, scale)
    comparer = RunComparer(graph, k, rule, start, required, progress)
    findings = list(comparer.findings(run.iterations, explain=explain))
    table, result = worst(findings)
    coverage, v_ops = _coverage(graph, run, findings, k, rule), _v_ops(graph, result)
    number = table.number if len(run.iterations) > 1 else None
    place: dict[str, Any] = {}
    if difference := result.difference:
        column = ALL_COLUMNS[difference.column]
        place = {
            "iteration": table.number,
            "phase": column.phase,
            "vertex": graph.labels[difference.vertex],
            "column": difference.column,
            "value": _with_labels(graph, column.kind, difference.submitted),
            "expected": _with_labels(graph, column.kind, difference.expected),
            "v_op": next((graph.labels[v] for v in v_ops.values()), None),
        }
    return Verdict(
        result.status,
        (wording.finding(graph, result, number, coverage), wording.extent(graph, result, coverage)),
        tuple(wording.details(graph, result, v_ops)),
        result.causes,
        compared=dict(coverage.compared),
        comparison=result,
        table=table,
        v_ops=v_ops,
        **place,
    )


def _coverage(
    graph: Graph, run: SubmittedRun, findings: Sequence[Finding], k: int, rule: str
) -> wording.Coverage:
    compared: Counter[str] = Counter()
    gaps: Counter[str] = Counter()
    missing_rows = 0
    for table, result in findings:
        compared += Counter({column: len(values) for column, values in table.columns.items()})
        compared.update(table.run_values.keys())
        gaps.update({column: len(vertices) for column, vertices in unexplained_gaps(table, result).items()})
        missing_rows += graph.n - len(table.vertices) if table.columns else 0
    unsaid = (
        ["cost"] if len(findings) > 1 else ["cost", "candidate", "decision"]
    )  # A run implies the last two.
    absent = [column for column in (*COLUMNS, *unsaid) if column not in compared and column not in gaps]
    start, goes_on = findings[0][1].record.v0, findings[-1][0].run_values.get("decision") == "move"
    return wording.Coverage(
        start, k, rule, len(findings), compared, absent, run.ignored, gaps, missing_rows, goes_on
    )


def _v_ops(graph: Graph, result: Comparison) -> dict[Edge, int]:
    """The right v_op of the faulty shortcut, or else of each that the vertex keeps, largest effect first."""
    difference = result.difference
    if not difference or difference.column not in SHORTCUT_COLUMNS or result.status == "ties":
        return {}
    return {
        (edge.s, edge.t): edge.v_op
        for edge in weighed_edges(graph, result.record, difference.vertex)
        if edge.v_op is not None and (difference.edge == (edge.s, edge.t) if difference.edge else edge.kept)
    }


def _with_labels(graph: Graph, kind: Kind, value: Any) -> Any:
    """A value in plain Python types, with labels for vertex numbers. Places count from 1."""
    if value is None or kind == "word":
        return value
    match kind:
        case "vertex":
            return graph.labels[value] if value >= 0 else None
        case "edges":
            return [(graph.labels[s], graph.labels[t]) for s, t in value]
        case "numbers":
            return list(map(float, value))
        case "flag":
            return bool(value)
        case "place":
            return int(value) + 1
    return float(value)
