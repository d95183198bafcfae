"""The verdict on a file's content, as the app's panel asks for it."""

import faom
from faom.checks.table_text import file_text
from faom.checks.verdict import judge

WORKED = faom.example("worked")


def verdict_on(content, graph=WORKED, k=4, name="mine.csv", rule="verify"):
    """The start is the first vertex, unless the table shows another."""
    data = content.encode() if isinstance(content, str) else content
    verdict = judge(graph, file_text(data, name), min(k, graph.n), 0, rule, required=False)
    assert "Compared from" in verdict.headline[1] and (verdict.status == "agrees" or verdict.explanation)
    return verdict
