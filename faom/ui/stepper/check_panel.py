"""The shown iteration, checked against the definitions by brute force."""

import streamlit as st

from faom.algorithm.records import Trace
from faom.checks.invariants import MAX_EDGES, MAX_VERTICES, Finding, check
from faom.text import counted, markdown
from faom.ui import state
from faom.ui.progress import cached_with_progress
from faom.ui.stepper.navigation import show_button, shown_index
from faom.workspace.model import Cursor


def check_panel(trace: Trace) -> None:
    graph = state.current().graph
    if graph.n > MAX_VERTICES or graph.m > MAX_EDGES:
        st.info(
            f"The check finds every distance by brute force, so it stops at {MAX_VERTICES:,} vertices and "
            f"{MAX_EDGES:,} edges. This graph has {counted(graph.n, 'vertex')} "
            f"and {counted(graph.m, 'edge')}."
        )
        return
    index = shown_index(trace)
    iteration = trace.iterations[index]
    key = (graph.fingerprint, "check", trace.iterations[0].v0, index, trace.k, trace.rule, trace.trees)
    findings = cached_with_progress(
        "Checking by brute force",
        key,
        lambda progress: check(graph, iteration, trace.k, trace.rule, progress=progress),
    )
    if findings is None:
        return
    broken = sum(finding.vertex is not None for finding in findings)
    subject = f"Iteration {index + 1}, from {markdown(graph.names[iteration.v0])}"
    if broken:
        st.error(f"{subject}: {broken} of {len(findings)} invariants broken.")
    else:
        st.success(f"{subject}: all {len(findings)} invariants held, on {counted(graph.n, 'vertex')}.")
    half = (len(findings) + 1) // 2
    for column, rows in zip(st.columns(2), (findings[:half], findings[half:]), strict=True):
        with column.container(gap="xsmall"):
            for finding in rows:
                _row(finding, index)
    note = "" if iteration.bounds else " This tree was built only to test a candidate, so it has no bounds."
    st.caption(f"Everything was worked out again from all the distances, with none of FAOM's formulas.{note}")


def _row(finding: Finding, iteration: int) -> None:
    statement = markdown(finding.invariant.statement)
    if finding.vertex is None:
        st.markdown(f":green-badge[held] {statement}")
        return
    name = markdown(state.current().graph.names[finding.vertex])
    others = f" It breaks at {counted(finding.count, 'vertex')} in all." if finding.count > 1 else ""
    st.markdown(f":red-badge[broken] **{statement}.** At {name}: {markdown(finding.detail)}.{others}")
    cursor = Cursor(iteration, finding.invariant.phase, vertex=finding.vertex)
    show_button(cursor, f"broken-{statement}")
