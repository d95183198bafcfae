"""Controls that the pages of experiments share. Their settings survive a page switch."""

from typing import Any

import streamlit as st

from faom.algorithm.rules import RULES
from faom.experiments.sampling import seconds_for_runs
from faom.experiments.trials import doubling_ks
from faom.graph import Graph
from faom.sources.examples import LARGE_EXAMPLES
from faom.ui import state
from faom.ui.controls import labelled
from faom.ui.session import Widget, set_widget_value, widget_value

EVERY_K_UP_TO = 24
USUAL_TREES = 4  # in a run of the paper's rules
TINY_GRAPH = 60  # vertices
START_COUNTS = (5, 10, 30, 100, 300, 1000)
MOST_STARTS = 3000  # for the choice of every start
_ROOM_FOR_THE_SLIDERS_VALUE = "<style>[data-testid=stSlider] {position: relative; top: 6px}</style>"


def k_choices() -> list[int]:
    """Every k on a small graph and the doublings on a larger one, with the workspace's own."""
    graph = state.current().graph
    usual = range(1, graph.n + 1) if graph.n <= EVERY_K_UP_TO else doubling_ks(graph)
    return sorted({*usual, state.current().used_k})


def k_slider() -> int:
    """The workspace's k, which the stepper shares. It is at most n."""
    k, choices = state.current().used_k, k_choices()
    if len(choices) > 1:
        key = Widget.K_SLIDER.format(choices=choices)
        if widget_value(key) != k:
            set_widget_value(key, k)
        st.markdown("k", help="The size of the k-nearest set. The stepper uses the same k.", width="content")
        st.html(_ROOM_FOR_THE_SLIDERS_VALUE)
        st.select_slider(
            "k",
            choices,
            key=key,
            label_visibility="collapsed",
            on_change=lambda: state.change(k=widget_value(key)),
        )
    return k


def larger_examples() -> None:
    """While the open graph is too small for k to matter much, buttons that open one on which it does."""
    if state.current().graph.n <= TINY_GRAPH:
        st.space("stretch")
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", width="content"):
            st.markdown("k matters more on", width="content")
            for key, example in LARGE_EXAMPLES.items():
                st.button(
                    example.title,
                    f"larger_{key}",
                    help=example.about,
                    on_click=state.open_recipe,
                    args=({"example": key},),
                )


def seed_input() -> int:
    with labelled("Seed", "It draws the starts and samples, and each download names it."):
        return st.number_input("Seed", 0, 2**31 - 1, width=130, **persistent_widget("seed of experiments"))


def persistent_widget(key: str) -> dict[str, Any]:
    """Arguments for a widget that keeps its value on other pages, and whose label is not drawn."""
    return {"key": key, "persist_state": "session", "label_visibility": "collapsed"}


def rule_settings() -> dict[str, object]:
    """The workspace's rule, with its budget if it has one, as a download names them."""
    workspace = state.current()
    return {"rule": workspace.rule} | (
        {"trees": workspace.used_trees} if RULES[workspace.rule].has_budget else {}
    )


def runs_per_start() -> float:
    """How many usual runs one run of the workspace's rule amounts to."""
    workspace = state.current()
    return max(workspace.used_trees / USUAL_TREES, 1) if RULES[workspace.rule].has_budget else 1


def starts_input(graph: Graph, name: str, *, most: int, runs_each: float, seconds: float) -> int:
    """How many starts. At first, as many as there is time for, up to `most`."""
    counts = [count for count in START_COUNTS if count < graph.n]
    counts += [graph.n] if graph.n <= MOST_STARTS else []
    quick = [c for c in counts if c <= most and seconds_for_runs(graph, c) * runs_each <= seconds]
    return st.selectbox(
        "Starts",
        counts,
        max(len(quick) - 1, 0),
        lambda count: f"every start ({count:,})" if count == graph.n else f"{count:,} random starts",
        width=190,
        **persistent_widget(f"{name} {graph.n} {graph.m}"),
    )
