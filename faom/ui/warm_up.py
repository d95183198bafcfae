"""Load or compile the kernels in the background, while the browser is still fetching the app."""

import sys
import threading
import time

import streamlit as st

import faom

COMPILING = "Compiling FAOM for this machine. This happens on the first start only, and takes a few seconds."
POLL_SECONDS = 0.02
PAUSE_SECONDS = 4.0  # leaves the processor to the first page

_busy = threading.Event()
_compiling = threading.Event()


def begin() -> None:
    """Start warming up, once for the process."""
    _busy.set()
    threading.Thread(target=_warm_up, name="warm-up", daemon=True).start()


def wait() -> None:
    """Hold a page until its kernels are ready, and say so if that will take a while."""
    while _busy.is_set() and not _compiling.is_set():
        time.sleep(POLL_SECONDS)
    if _busy.is_set():
        with st.spinner(COMPILING, show_time=True):
            while _busy.is_set():
                time.sleep(POLL_SECONDS)
        st.rerun()  # so that the page's elements take the places that they keep afterwards


def _warm_up() -> None:
    try:
        from faom.algorithm.compiling import is_compiled
        from faom.sources.examples import EXAMPLES

        if not is_compiled():
            print(COMPILING, file=sys.stderr, flush=True)
            _compiling.set()
        worked = EXAMPLES["worked"].build()
        faom.trace(worked, k=4)
        faom.exact_costs(worked)
        faom.exact_median(worked)
    finally:
        _busy.clear()
    time.sleep(PAUSE_SECONDS)
    _warm_the_rest()


def _warm_the_rest() -> None:
    """Methods choose kernels by the size of the graph and of k, and by whether all lengths are equal."""
    n = 600
    tails = [*range(n), *range(n)]
    heads = [(v + step) % n for step in (1, 7) for v in range(n)]
    for lengths in ([1] * len(tails), [1 + v % 3 for v in tails]):
        graph = faom.Graph(range(n), tails, heads, lengths, [1] * n)
        for k in (4, n // 2):
            faom.solve(graph, k)
        faom.exact_costs(graph)
        faom.exact_median(graph)
        faom.dtz(graph)
