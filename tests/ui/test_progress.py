"""The cache's bound, and work that is interrupted, stopped and resumed."""

from uuid import uuid4

import numpy as np
from streamlit.testing.v1 import AppTest

from faom.ui import cache


def test_the_cache_forgets_the_least_recently_used(monkeypatch):
    monkeypatch.setattr(cache, "MAX_BYTES", 3_500_000)
    for name in "abc":
        cache.get_or_compute(name, lambda: {"part": [np.zeros(125_000)]})
    assert cache.get("a") is not None
    cache.get_or_compute("d", lambda: np.zeros(125_000))
    assert [name for name in "abcd" if cache.get(name) is not None] == ["a", "c", "d"]
    assert len(cache.get_or_compute("too large", lambda: np.zeros(10**6))) == 10**6
    assert cache.get("too large") is None and cache.get("d") is not None


def squares(key, computed):
    import streamlit as st

    from faom.ui.progress import resumable_with_progress

    def work(missing, progress):
        for part in missing:
            if part == 3 and not st.session_state.get("patient"):
                progress(0.5)
                st.stop()
            computed.append(part)
            yield part, part**2

    st.text(resumable_with_progress("Squaring", key, range(5), work))


def test_a_stop_keeps_finished_parts_and_belongs_to_one_visitor(monkeypatch):
    monkeypatch.setattr("faom.ui.progress.SHOW_AFTER_SECONDS", 0)
    key, computed = uuid4().hex, []
    first, second = (
        AppTest.from_function(squares, args=(key, computed), default_timeout=60) for _ in range(2)
    )
    first.run()
    first.button[0].click().run()
    assert first.text[0].value == "{0: 0, 1: 1, 2: 4}" and first.button[0].label == "Go on"

    second.session_state["patient"] = True
    assert second.run().text[0].value == "{0: 0, 1: 1, 2: 4, 3: 9, 4: 16}"
    assert computed == [0, 1, 2, 3, 4]
