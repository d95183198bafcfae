"""A comparison with another implementation, in plain sentences."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from faom.checks import definitions
from faom.checks.columns import ALL_COLUMNS, COLUMNS, in_words
from faom.checks.comparison import Comparison
from faom.checks.definitions import Edge
from faom.checks.mistakes import Mistake
from faom.graph import Graph
from faom.normalize.report import quoted
from faom.text import counted, listed

PHASE_NAMES = {
    "current": "the current vertex phase",
    "tree": "the tree phase",
    "nearest": "the k-nearest set phase",
    "partitions": "the partition phase",
    "dense": "the dense bound phase",
    "shortcuts": "the shortcut phase",
    "bounds": "the exact costs",
    "decision": "the decision phase",
}


class Coverage(NamedTuple):
    """What a table gave to compare, and what it left out."""

    start: int
    k: int
    rule: str
    iterations: int  # how many were compared
    compared: Counter[str]  # the number of values in each column
    absent: list[str]  # columns
    ignored: Sequence[str]  # headings
    gaps: Counter[str]  # by column
    missing_rows: int
    goes_on: bool  # The table's last decision is a move.


def finding(graph: Graph, result: Comparison, iteration: int | None, coverage: Coverage) -> str:
    """The headline's first sentence. `iteration` is None for a table of only one."""
    difference, partial = result.difference, coverage.missing_rows or coverage.goes_on
    subject = "What your table gives" if partial else "Your table"
    if difference is None:
        return f"{subject} agrees with ours."
    if result.status == "ties":
        return f"{subject} is right. It differs from ours only by valid choices among ties."
    name = graph.names[difference.vertex]
    place = f"{PHASE_NAMES[ALL_COLUMNS[difference.column].phase]}, at vertex {name}"
    place = place if iteration is None else f"iteration {iteration}, in {place}"
    match result.doubt:
        case None:
            return f"The first error is in {place}."
        case "gap":
            gaps = counted(coverage.gaps.total(), "gap")
            return f"Your table has {gaps}, so it cannot be called right. The first is in {place}."
        case "start":
            return f"Your table starts from {name}, not from {graph.names[difference.expected]}."
        case "end":
            return f"Your run ends with iteration {iteration}, but the search moves on to {name}."
    return f"The tables first differ in {place}. That may be a tie or an error."


def extent(graph: Graph, result: Comparison, coverage: Coverage) -> str:
    """The rest of the headline: what was and was not compared."""
    settings = f"from vertex {graph.names[coverage.start]} at k = {coverage.k:,}"
    if coverage.iterations > 1 or coverage.compared.keys() & {"candidate", "decision"}:
        settings += f", for {counted(coverage.iterations, 'iteration')} of the rule {coverage.rule}"
    left = [f"{counted(count, 'gap')} in {column}" for column, count in coverage.gaps.items()]
    if coverage.missing_rows:
        left.append(counted(coverage.missing_rows, "missing row"))
    if result.status == "error":
        left.append("whatever follows the error")
    elif coverage.goes_on:
        left.append("the rest of the run")
    if coverage.absent:
        left.append(_all(coverage.absent))
    if coverage.ignored:
        left.append(f"your {listed([quoted(heading) for heading in coverage.ignored])}")
    compared = f"Compared {settings}: {_all(list(coverage.compared)) or 'nothing'}."
    return f"{compared} Not compared: {'; '.join(left)}." if left else f"{compared} Nothing was left out."


def _all(columns: Sequence[str]) -> str:
    first, *_, last = COLUMNS
    if COLUMNS.keys() <= set(columns):
        columns = [f"every column from {first} to {last}", *(name for name in columns if name not in COLUMNS)]
    return listed(columns, len(columns))


def details(graph: Graph, result: Comparison, v_ops: dict[Edge, int]) -> list[str]:
    """Sentences on the submitted and expected values, and on what would settle a doubt."""
    difference = result.difference
    if difference is None:
        return []
    if result.doubt == "gap":
        return [
            f"{difference.column} is blank, nan or None there. No error was found in the values that are "
            "given. Fill the gaps, or leave out the column."
        ]
    if result.doubt == "start":
        return ["It was compared from its own start, and no error was found."]
    guessed = bool({"parent", "member"} & set(result.needed_columns))
    sentences = [] if result.doubt == "end" else [_both_values(graph, result, guessed)]
    if v_ops:
        each = [f"{graph.names[v]} for {in_words(graph, 'edges', [edge])}" for edge, v in v_ops.items()]
        sentences[0] += f" The expected v_op is {listed(each)}."
    if result.status == "ties":
        sentences.append("Both are valid, so the rest was checked against your choices.")
    elif result.other_choices and not guessed:
        sentences.append(
            "Your tree or k-nearest set differs from ours by a valid choice among ties. "
            "These values are those of yours."
        )
    if result.needed_columns:
        columns = f"column{'s' * (len(result.needed_columns) > 1)} {listed(result.needed_columns)}"
        sentences.append(
            f"To tell a wrong stop from a table that was cut short, add the {columns}."
            if result.doubt == "end"
            else f"To tell which, add the {columns}, for every vertex."
        )
    if result.doubt == "size":
        most = counted(definitions.MAX_VERTICES, "vertex")
        sentences.append(f"Telling which takes brute force, which stops at {most}. Try a smaller graph.")
    return sentences


def _both_values(graph: Graph, result: Comparison, guessed: bool) -> str:
    difference = result.difference
    assert difference
    column = ALL_COLUMNS[difference.column]
    submitted, expected = (
        in_words(graph, column.kind, value) for value in (difference.submitted, difference.expected)
    )
    source = "we have"
    if result.other_choices and result.status != "ties":
        source = (
            "the closest choice among ties that we tried gives" if guessed else "your choices among ties give"
        )
    subject = column.noun[0].upper() + column.noun[1:]
    if difference.column not in ("current", "candidate", "decision"):
        subject += f" of {graph.names[difference.vertex]}"
    if column.kind == "flag":
        submitted, expected = (
            "“member”" if flag else "“not a member”" for flag in (difference.submitted, difference.expected)
        )
    return f"{subject}: you have {submitted}, and {source} {expected}. {difference.reason}".strip()


def likely_causes(causes: Sequence[Mistake]) -> str:
    """A sentence or two on the mistakes that would give the table. There must be at least one."""
    first, *others = causes
    also = f" The table also fits {listed([other.name for other in others], 3)}." if others else ""
    return f"Likely cause: {first.name}. {first.advice}".strip() + also
