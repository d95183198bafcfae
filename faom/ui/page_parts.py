"""Controls and containers that the pages of experiments share. Their settings survive a page switch."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from faom.algorithm.arguments import MAX_K
from faom.experiments.sampling import seconds_for_runs
from faom.experiments.trials import doubling_ks
from faom.graph import Graph
from faom.ui import state
from faom.ui.controls import refusal
from faom.views.text import markdown

EVERY_K_UP_TO = 24
START_COUNTS = (5, 10, 30, 100, 300, 1000)
_ROOM_FOR_THE_SLIDERS_VALUE = "<style>[data-testid=stSlider] {position: relative; top: 6px}</style>"
MOST_STARTS = 3000  # for the choice of every start


class Stage:
    """A place on the page that can be drawn again while work goes on below it.

    The last run's content stays until the first drawing, so nothing blinks.
    """

    def __init__(self) -> None:
        self._place = st.container()

    @cached_property
    def _slot(self) -> DeltaGenerator:
        return self._place.empty()

    def afresh(self) -> DeltaGenerator:
        return self._slot.container()


def lasting_tabs(key: str, tabs: Mapping[str, Callable[[], None]]) -> None:
    """Tabs of which only the open one runs."""
    memory = f"{key} last open"
    if key not in st.session_state and memory in st.session_state:
        st.session_state[key] = st.session_state[memory]
    for tab, (title, draw) in zip(st.tabs(list(tabs), key=key, on_change="rerun"), tabs.items(), strict=True):
        if tab.open:
            st.session_state[memory] = title
            with tab:
                draw()


def row() -> DeltaGenerator:
    """Controls side by side."""
    return st.container(horizontal=True, vertical_alignment="center")


def show_refusal() -> None:
    """Say why a start that was typed in was not taken."""
    slot = st.empty()
    if message := refusal():
        slot.error(markdown(message))


def k_choices(graph: Graph, *also: int) -> list[int]:
    usual = range(1, graph.n + 1) if graph.n <= EVERY_K_UP_TO else doubling_ks(graph)
    return sorted({*usual, *(min(k, graph.n, MAX_K) for k in also)})


def k_slider() -> int:
    """The workspace's k, which the stepper shares. It is at most n."""
    workspace = state.current()
    k, choices = min(workspace.k, workspace.graph.n), k_choices(workspace.graph, workspace.k)
    if len(choices) > 1:
        key = f"k slider {choices}"
        if st.session_state.get(key) != k:
            st.session_state[key] = k
        st.markdown("k", help="The size of the k-nearest set. The stepper uses the same k.", width="content")
        st.html(_ROOM_FOR_THE_SLIDERS_VALUE)
        st.select_slider(
            "k",
            choices,
            key=key,
            label_visibility="collapsed",
            on_change=lambda: state.change(k=st.session_state[key]),
        )
    return k


def seed_input() -> int:
    st.markdown("Seed", help="It draws the starts and samples, and each download names it.", width="content")
    return st.number_input("Seed", 0, 2**31 - 1, width=130, **lasting("seed of experiments"))


def lasting(key: str) -> dict[str, Any]:
    """Arguments for a widget that keeps its value on other pages, and whose label is not drawn."""
    return {"key": key, "persist_state": "session", "label_visibility": "collapsed"}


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
        **lasting(f"{name} {graph.n} {graph.m}"),
    )
