"""Compare with mine: where another implementation's table first differs from ours."""

import hashlib

import streamlit as st

from faom.algorithm.records import Iteration, Trace
from faom.algorithm.search import iteration_at
from faom.checks.columns import COLUMNS, iteration_table
from faom.checks.comparison import Comparison, compare
from faom.checks.their_table import Table, read_their_table
from faom.errors import InputError
from faom.graph import Graph
from faom.sources import writing
from faom.ui import state
from faom.ui.cache import remember
from faom.ui.waiting import Progress, with_progress
from faom.views.comparison import coverage, details, headline
from faom.views.text import markdown
from faom.views.workspace import Cursor

TONES = {
    "same": st.success,
    "tie": st.success,
    "undecided": st.warning,
    "too large": st.warning,
    "error": st.error,
}


def compare_panel(trace: Trace) -> None:
    workspace = state.current()
    graph, shown = (
        workspace.graph,
        trace.iterations[min(workspace.cursor.iteration, len(trace.iterations) - 1)],
    )
    ours, theirs = st.columns([2, 3], gap="large")
    with ours:
        _downloads(graph, trace, shown.v0)
    with theirs:
        upload = st.file_uploader(
            "**2\\. Upload your table**, with any of our columns", key=f"their-table-{graph.fingerprint}"
        )
        if upload is None:
            return
        data = upload.getvalue()
        key = (graph.fingerprint, "compare", hashlib.blake2b(data).hexdigest(), shown.v0, trace.k)

        def work(progress: Progress) -> tuple[Table, int, Comparison]:
            table = read_their_table(graph, data, upload.name, shown.cost)
            v0 = shown.v0 if table.root is None else table.root
            return table, v0, compare(graph, _iteration(graph, trace, v0, progress), table, progress=progress)

        try:
            found = with_progress("Comparing", key, lambda progress: remember(key, lambda: work(progress)))
        except InputError as error:
            st.error(markdown(error))
            return
        if found:
            _report(graph, trace, *found, upload.file_id)


def _downloads(graph: Graph, trace: Trace, v0: int) -> None:
    st.markdown(
        f"**1\\. Run your code** on this graph, from {markdown(graph.names[v0])} with k = {trace.k:,}"
    )
    files = {
        "Edges": ("edges.csv", lambda: writing.edge_table(graph)),
        "Vertices": ("vertices.csv", lambda: writing.vertex_table(graph)),
        "GraphML": ("graph.graphml", lambda: writing.graphml(graph)),
        "Our table": (
            "iteration.csv",
            lambda: writing.table_csv(iteration_table(graph, _iteration(graph, trace, v0))),
        ),
    }
    with st.container(horizontal=True):
        for label, (name, content) in files.items():
            st.download_button(label, content, name, key=f"compare-{name}", help=name, on_click="ignore")
    with st.expander("The table's columns"):
        rows = [f"| `{name}` | {markdown(column.holds)} |" for name, column in COLUMNS.items()]
        st.markdown(
            "\n".join(["| Column | Holds |", "|---|---|", "| `vertex` | Its name (required) |", *rows])
        )
        st.caption("Rows may come in any order, numbers may be rounded, and ties may be broken any way.")


def _place(trace: Trace, v0: int) -> int | None:
    """Which of the run's iterations has bounds from v0."""
    return next((number for number, it in enumerate(trace.iterations) if it.v0 == v0 and it.bounds), None)


def _iteration(graph: Graph, trace: Trace, v0: int, progress: Progress | None = None) -> Iteration:
    number = _place(trace, v0)
    return iteration_at(graph, v0, trace.k, progress=progress) if number is None else trace.iterations[number]


def _report(graph: Graph, trace: Trace, table: Table, v0: int, comparison: Comparison, upload: str) -> None:
    paragraphs = [f"**{markdown(headline(graph, comparison))}**", *map(markdown, details(graph, comparison))]
    TONES[comparison.verdict]("\n\n".join(paragraphs))
    st.caption(markdown(coverage(graph, table, v0, trace.k)))
    difference = comparison.difference
    if difference is None:
        return
    number = _place(trace, v0)
    cursor = Cursor(number or 0, COLUMNS[difference.column].phase, vertex=difference.vertex)
    restart = {"start": v0} if number is None else {}
    label = f"Show {markdown(graph.names[difference.vertex])} in the picture"
    st.button(label, key="compare-show", on_click=state.jump, args=(cursor,), kwargs=restart)
    if st.session_state.get("compared") != upload:
        st.session_state["compared"] = upload
        if comparison.verdict != "tie":
            state.jump(cursor, **restart)
            st.rerun()
