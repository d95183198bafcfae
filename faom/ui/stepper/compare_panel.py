"""Compare with mine: where another implementation's table first differs from ours."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace
from typing import TYPE_CHECKING

import streamlit as st

from faom.algorithm.records import Iteration, Trace
from faom.algorithm.rules import DEFAULT_RULE
from faom.algorithm.search import iteration_at
from faom.checks.columns import COLUMNS, RUN_COLUMNS, iteration_table, player_phase
from faom.checks.comparison import Comparison
from faom.checks.decisions import COMPARED_RULES
from faom.checks.table_text import file_text
from faom.checks.verdict import Verdict, judge
from faom.errors import InputError
from faom.graph import Graph
from faom.io import writing
from faom.parallel import Progress
from faom.text import markdown
from faom.ui import state
from faom.ui.containers import row
from faom.ui.progress import cached_with_progress
from faom.ui.session import Widget, session, widget_value
from faom.ui.stepper.navigation import run_script, show_button, shown_index
from faom.ui.stepper.verdict_panel import verdict_text, verdict_with_picture
from faom.workspace.model import Cursor

if TYPE_CHECKING:
    from streamlit.runtime.uploaded_file_manager import UploadedFile

MAX_VERTICES = 100_000  # Rows are compared one by one, in Python.
SCROLL_TO_VERDICT = """setTimeout(() => document.querySelector('.st-key-verdict')?.scrollIntoView(), 300)"""


def compare_panel(trace: Trace) -> None:
    graph, shown = state.current().graph, trace.iterations[shown_index(trace)]
    if graph.n > MAX_VERTICES:
        st.info(
            f"Tables are compared for graphs of up to {MAX_VERTICES:,} vertices. This one has {graph.n:,}."
        )
        return
    ours, theirs = st.columns([2, 3], gap="large")
    with ours:
        _downloads(graph, trace, shown.v0)
    with theirs:
        upload = _upload(graph)
    if upload:
        with st.container(key="verdict"):
            _comparison(graph, trace, shown, upload)


def _upload(graph: Graph) -> UploadedFile | None:
    """The table last uploaded for this graph. The widget itself forgets it when another tab is opened."""
    key = Widget.SUBMITTED_TABLE.format(fingerprint=graph.fingerprint)

    def keep() -> None:
        session().submitted_tables = {graph.fingerprint: widget_value(key)}

    st.file_uploader("**2\\. Upload your table**, with any of our columns", key=key, on_change=keep)
    return session().submitted_tables.get(graph.fingerprint)


def _comparison(graph: Graph, trace: Trace, shown: Iteration, upload: UploadedFile) -> None:
    rule = trace.rule if trace.rule in COMPARED_RULES else DEFAULT_RULE
    first = trace.iterations[0].v0
    key = (graph.fingerprint, "compare", upload.file_id, first, shown.v0, trace.k, rule)

    def work(progress: Progress) -> Verdict:
        text = file_text(upload.getvalue(), upload.name)
        start = first if text.has_several_iterations else shown.v0  # for a table that shows no start
        return judge(graph, text, trace.k, start, rule, required=False, progress=progress)

    try:
        verdict = cached_with_progress("Comparing", key, work)
    except InputError as error:
        st.error(markdown(error))
        return
    if verdict is not None:
        _report(trace, verdict, rule, key, upload)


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
    with st.container(horizontal=True, gap="xsmall"):
        for label, (name, content) in files.items():
            st.download_button(label, content, name, icon=":material/download:", help=name, on_click="ignore")
    with st.expander("The table's columns"):
        columns = COLUMNS | RUN_COLUMNS
        rows = [f"| `{name}` | {markdown(column.description)} |" for name, column in columns.items()]
        st.markdown(
            "\n".join(["| Column | Holds |", "|---|---|", "| `vertex` | Its name (required) |", *rows])
        )
        st.caption("Rows may come in any order, numbers may be rounded, and ties may be broken any way.")


def _iteration_index(trace: Trace, v0: int) -> int | None:
    """Which of the run's iterations has bounds from v0."""
    return next((index for index, it in enumerate(trace.iterations) if it.v0 == v0 and it.bounds), None)


def _iteration(graph: Graph, trace: Trace, v0: int) -> Iteration:
    index = _iteration_index(trace, v0)
    return iteration_at(graph, v0, trace.k) if index is None else trace.iterations[index]


def _report(trace: Trace, verdict: Verdict, rule: str, key: Hashable, upload: UploadedFile) -> None:
    graph, comparison = state.current().graph, verdict.comparison
    assert comparison
    source = f"This is the verdict on {markdown(upload.name)}."
    if comparison.difference is None:
        verdict_text(verdict)
        st.caption(source)
    else:
        verdict_with_picture(graph, verdict, rule, key, upload.name)
        place = Cursor(0, player_phase(comparison.difference.column), vertex=comparison.difference.vertex)
        _link_to_player(trace, comparison, place, source)
    if session().compared_file_id != upload.file_id:
        session().compared_file_id = upload.file_id
        run_script(SCROLL_TO_VERDICT, hash(upload.file_id))


def _link_to_player(trace: Trace, comparison: Comparison, cursor: Cursor, source: str) -> None:
    """Offer the same place in the player, unless its numbers would be those of other ties."""
    record, v = comparison.record, cursor.vertex
    ours = _iteration(state.current().graph, trace, record.v0)
    assert record.shortcuts and ours.shortcuts and v is not None
    if comparison.other_choices or {one[:2] for one in record.shortcuts[v]} != {
        one[:2] for one in ours.shortcuts[v]
    }:
        st.caption(f"{source} The picture follows its choices among ties, and the player above follows ours.")
        return
    index = _iteration_index(trace, record.v0)
    with row():
        restart = {"start": record.v0} if index is None else {}
        show_button(replace(cursor, iteration=index or 0), "compare-show", **restart)
        st.caption(source)
