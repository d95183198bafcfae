"""Load or compile the kernels in the background, while the browser is still fetching the app."""

import gc
import sys
import threading
import time
from importlib import import_module

import streamlit as st

import faom
from faom.frontend import bundle

COMPILING = "Compiling FAOM for this machine. This happens on the first start only, and takes a few seconds."
FIRST_PAGE_MODULES = ("tab", "stepper.payloads", "stepper.player", "stepper.top_bar")
POLL_SECONDS = 0.02
PAUSE_SECONDS = 4.0  # leaves the processor to the first page
YOUNG_OBJECTS = 50_000  # before a collection; at Python's 700, making one run's frames causes dozens

_busy = threading.Event()
_compiling = threading.Event()


def begin() -> None:
    """Start warming up, once for the process."""
    _busy.set()
    threading.Thread(target=_warm_up, name="warm-up", daemon=True).start()


def wait() -> None:
    """Block until the first page's kernels are ready, with a spinner if they are being compiled."""
    while _busy.is_set() and not _compiling.is_set():
        time.sleep(POLL_SECONDS)
    if _busy.is_set():
        with st.spinner(COMPILING, show_time=True):
            while _busy.is_set():
                time.sleep(POLL_SECONDS)
        st.rerun()  # so that the page's elements take the places that they keep afterwards


def _warm_up() -> None:
    try:
        _warm_the_first_page()
    finally:
        gc.freeze()  # What has been loaded stays, so collections need not visit it.
        gc.set_threshold(YOUNG_OBJECTS)
        gc.enable()
        _busy.clear()
    time.sleep(PAUSE_SECONDS)
    _warm_the_rest()


def _say_compiling() -> None:
    print(COMPILING, file=sys.stderr, flush=True)
    _compiling.set()


def _warm_the_first_page() -> None:
    from faom.algorithm.kernels.compile_watch import when_compiling
    from faom.sources.examples import EXAMPLES

    worked = EXAMPLES["worked"].build()
    with when_compiling(_say_compiling):
        faom.trace(worked, k=4)
        faom.exact_costs(worked)
        faom.exact_median(worked)
    for name in FIRST_PAGE_MODULES:
        import_module(f"faom.ui.{name}")
    bundle.script("streamlit.js")


def _warm_the_rest() -> None:
    """Load the other kernels. Methods choose them by k, the graph's depth and whether lengths are equal."""
    from faom.sources.generators import generate

    for shape, size in (("ba", {"n": 600}), ("grid", {"rows": 3, "columns": 200})):
        for lengths in ("unit", "real"):
            graph = generate(shape, lengths=lengths, **size)
            for k in (4, graph.n // 2):
                faom.solve(graph, k)
            faom.exact_costs(graph)
            faom.exact_median(graph)
            faom.dtz(graph)
