"""The row of controls at the top of a page."""

from __future__ import annotations

import random
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import streamlit as st

from faom.algorithm.arguments import checked_k
from faom.algorithm.rules import RULES, rule_title
from faom.errors import InputError
from faom.text import markdown
from faom.ui import state
from faom.ui.session import Widget, session, set_widget_value, widget_value
from faom.workspace.model import Cursor

if TYPE_CHECKING:
    from streamlit.delta_generator import DeltaGenerator

LISTED_STARTS = 1000  # above this, the start is typed
BUDGETS = (4, 8, 16, 32, 64, 128, 256)
RULE_HELP = "\n\n".join(f"**{name}** {rule.description}" for name, rule in RULES.items())


def k_control() -> None:
    k, n = state.current().k, state.current().graph.n
    about = "How many of the nearest vertices are joined up. More gives tighter bounds, and takes longer."
    with labelled("k" if k <= n else f"k (using {n:,})", about):
        st.number_input("k", step=1, width=125, **_synced_widget(Widget.K, k, _set_k))


def start_control() -> None:
    graph, start = state.current().graph, state.current().start
    with labelled("Start", "Type a vertex's name, or click a vertex and choose Start here."):
        if graph.n <= LISTED_STARTS:
            synced = _synced_widget(Widget.START, graph.names[start], _set_start)
            st.selectbox("Start", graph.names, accept_new_options=True, width=140, **synced)
        else:
            st.text_input(
                "Start", width=140, **_synced_widget(Widget.START_NAME, str(graph.labels[start]), _set_start)
            )
        st.button("Random", on_click=_random_start, help="Start from a random vertex")


def rule_control() -> None:
    """The rule, and its budget of trees if it has one."""
    workspace = state.current()
    has_budget = RULES[workspace.rule].has_budget
    with labelled("Rule", RULE_HELP):
        synced = _synced_widget(Widget.RULE, workspace.rule, _set_rule)
        width = 160 if has_budget else 115
        st.selectbox("Rule", list(RULES), format_func=rule_title, width=width, filter_mode=None, **synced)
    if has_budget:
        label = (
            "Trees" if workspace.used_trees == workspace.trees else f"Trees (room for {workspace.used_trees})"
        )
        with labelled(
            label, "The most trees that it may build. It stops sooner if no vertex is left to try."
        ):
            synced = _synced_widget(Widget.TREES, workspace.trees, lambda trees: state.change(trees=trees))
            st.selectbox("Trees", sorted({*BUDGETS, workspace.trees}), width=85, filter_mode=None, **synced)


def show_setting_error() -> None:
    """Show why the last setting was refused, until the run changes. It always adds exactly one element."""
    slot = st.empty()
    run, message = session().setting_error or (None, "")
    if run == _run_version():
        slot.error(markdown(message))


def _run_version() -> tuple[Any, ...]:
    workspace = state.current()
    return state.cursor_version(), workspace.k, workspace.rule


def labelled(text: str, about: str) -> DeltaGenerator:
    """A row that keeps a label beside its controls."""
    key = f"labelled_{text.split()[0]}"  # for app.css
    row = st.container(
        key=key, horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall", width="content"
    )
    row.markdown(text, help=about, width="content")
    return row


def _synced_widget(key: str, value: Any, apply: Callable[[Any], None]) -> dict[str, Any]:
    """Keyword arguments for a widget that shows `value`, and calls `apply` with what the visitor enters."""

    def changed() -> None:
        session().setting_error = None
        try:
            if (chosen := widget_value(key)) is not None:
                apply(chosen)
        except InputError as error:
            session().setting_error = _run_version(), str(error)

    set_widget_value(key, value)
    return {"key": key, "on_change": changed, "label_visibility": "collapsed"}


def _set_k(k: int) -> None:
    checked_k(state.current().graph, k)
    state.change(k=k)


def _set_start(name: str) -> None:
    state.jump(Cursor(), start=state.current().graph.index(name))


def _random_start() -> None:
    workspace = state.current()
    another = workspace.start + random.randrange(1, max(workspace.graph.n, 2))
    state.jump(Cursor(), start=another % workspace.graph.n)


def _set_rule(rule: str) -> None:
    state.change(rule=rule)
