"""A comparison with another implementation, in plain sentences."""

from faom.checks import definitions
from faom.checks.columns import COLUMNS, in_words
from faom.checks.comparison import Comparison
from faom.checks.submitted_table import SubmittedTable
from faom.graph import Graph
from faom.text import counted, listed

PHASE_NAMES = {
    "tree": "tree",
    "nearest": "k-nearest set",
    "partitions": "partition",
    "shortcuts": "shortcut",
}


def headline(graph: Graph, comparison: Comparison) -> str:
    difference = comparison.difference
    if difference is None:
        return "Your table agrees with ours."
    if comparison.verdict == "tie":
        return "Your table is right. It differs from ours only by valid choices among ties."
    place = f"the {PHASE_NAMES[COLUMNS[difference.column].phase]} phase, at {graph.names[difference.vertex]}"
    if comparison.verdict == "error":
        return f"The first error is in {place}."
    return f"The tables first differ in {place}. That may be a tie or an error."


def details(graph: Graph, comparison: Comparison) -> list[str]:
    """Return sentences on the submitted and expected values, the likely cause, and what would settle it."""
    difference = comparison.difference
    if difference is None:
        return []
    column = COLUMNS[difference.column]
    submitted, expected = (
        in_words(graph, column.kind, value) for value in (difference.submitted, difference.expected)
    )
    guessed = bool({"parent", "member"} & set(comparison.needed_columns))
    others = (
        "the closest choice among ties that we tried gives" if guessed else "your choices among ties give"
    )
    ours = others if comparison.other_choices else "we have"
    subject = f"{column.noun[0].upper()}{column.noun[1:]} of {graph.names[difference.vertex]}"
    sentences = [f"{subject}: you have {submitted}, and {ours} {expected}. {difference.reason}".strip()]
    if comparison.cause:
        sentences.append(f"Likely cause: {comparison.cause[0].lower()}{comparison.cause[1:]}")
    if comparison.verdict == "tie":
        sentences.append("Both are valid, so the rest was checked against your choices.")
    if comparison.other_choices and not guessed:
        sentences.append(
            "Your tree or k-nearest set differs from ours by a valid choice among ties, so the rest was "
            "checked against the one that fits your table best. The picture shows ours."
        )
    if comparison.needed_columns:
        columns = "column" if len(comparison.needed_columns) == 1 else "columns"
        sentences.append(
            f"To tell which, add the {columns} {listed(comparison.needed_columns)}, for every vertex."
        )
    if comparison.verdict == "too large":
        most = counted(definitions.MAX_VERTICES, "vertex")
        sentences.append(f"Telling which takes brute force, which stops at {most}. Try a smaller graph.")
    return sentences


def coverage(graph: Graph, table: SubmittedTable, v0: int, k: int) -> str:
    """Return the end of a sentence that starts with the file's name: what was compared, and what ignored."""
    columns = [
        name if len(values) == graph.n else f"{name} ({len(values):,} of {counted(graph.n, 'vertex')})"
        for name, values in table.columns.items()
    ]
    given = listed(columns, len(COLUMNS))
    text = f"was compared with the iteration from {graph.names[v0]} at k = {k:,}: {given}."
    ignored = [repr(heading) for heading in table.ignored]
    return f"{text} Ignored: {listed(ignored)}." if ignored else text
