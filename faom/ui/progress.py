"""Long work with a progress bar and a Stop button.

Work runs on the script's own thread. Each report of progress calls Streamlit, which raises there when
the visitor has changed something, pressed Stop or closed the tab. A widget inside a fragment cannot
interrupt a script, so none of this may be called from a fragment.
"""

import time
from collections.abc import Callable, Generator, Hashable, Mapping, Sequence
from contextlib import closing
from typing import TypeVar

import streamlit as st

from faom.parallel import Job, Progress, run_job
from faom.ui import cache
from faom.ui.session import allow_interrupt, session

T = TypeVar("T")
Part = TypeVar("Part", bound=Hashable)

SHOW_AFTER_SECONDS = 0.4
REFRESH_SECONDS = 0.1
REDRAW_SECONDS = 1.5
_DECISIONS_KEPT = 200


def with_progress(
    label: str, key: Hashable, work: Callable[[Progress], T], *, start_button: str | None = None
) -> T | None:
    """Run `work(progress)`, or return None if this visitor has stopped it. Nothing is cached here.

    `label` is Markdown. With a `start_button`, the work waits until a button with that text is pressed.
    """
    slot = st.empty()
    allowed = session().work_allowed.get(key)
    if allowed is False or (allowed is None and start_button):
        with slot.container(horizontal=True, vertical_alignment="center", width="content"):
            if allowed is False:
                st.caption(f"Stopped: {label[:1].lower()}{label[1:]}.", width="content")
            text = start_button if start_button and allowed is None else "Go on"
            st.button(text, key=f"go-{hash((label, key))}", on_click=_set_allowed, args=(key, True))
        return None

    due = time.monotonic() + SHOW_AFTER_SECONDS
    bar = None

    def progress(fraction: float) -> None:
        nonlocal bar, due
        allow_interrupt()
        if time.monotonic() < due:
            return
        due = time.monotonic() + REFRESH_SECONDS
        if bar is None:
            row = slot.container(horizontal=True, vertical_alignment="center")
            bar = row.progress(0.0, label)
            row.button("Stop", key=f"stop-{hash((label, key))}", on_click=_set_allowed, args=(key, False))
        bar.progress(min(max(float(fraction), 0.0), 1.0), label)

    try:
        return work(progress)
    finally:
        slot.empty()


def in_background(work: Callable[[Progress], T]) -> Callable[[Progress], T]:
    """The same work on a thread of its own, for work that reports seldom. It must not call Streamlit.

    A Stop then returns at once, and the work ends at its next report.
    """

    def run(job: Job) -> T:
        def report(fraction: float) -> None:
            job.done = fraction
            job.check()

        return work(report)

    return lambda progress: run_job(run, progress)


def is_stopped(key: Hashable) -> bool:
    """Whether the visitor has stopped the work with this key."""
    return session().work_allowed.get(key) is False


def cached_with_progress(label: str, key: Hashable, work: Callable[[Progress], T]) -> T | None:
    """As `with_progress`, with the result cached under the key."""
    return with_progress(label, key, lambda progress: cache.get_or_compute(key, lambda: work(progress)))


def resumable_with_progress(
    label: str,
    key: Hashable,
    wanted: Sequence[Part],
    work: Callable[[list[Part], Progress], Generator[tuple[Part, T], None, None]],
    *,
    show: Callable[[Mapping[Part, T]], object] | None = None,
    start_button: str | None = None,
) -> dict[Part, T]:
    """Compute the `wanted` parts, and return their results by part: all, or those done before a Stop.

    `work(missing, progress)` yields each part with its result. Results are cached under `key`, so
    interrupted work resumes. While the work lasts, `show` is given the results now and then.
    """
    done: dict[Part, T] = dict(cache.get(key) or {})
    missing = [part for part in wanted if part not in done]

    def finished() -> dict[Part, T]:
        return {part: done[part] for part in wanted if part in done}

    def save() -> None:
        cache.put(key, {**(cache.get(key) or {}), **done})

    def gather(progress: Progress) -> None:
        count = earlier = len(wanted) - len(missing)
        due = time.monotonic() + (0 if earlier else SHOW_AFTER_SECONDS)

        def report(fraction: float) -> None:
            progress(max(count, earlier + fraction * len(missing)) / len(wanted))

        try:
            with closing(work(missing, report)) as results:
                for part, result in results:
                    done[part] = result
                    count += 1
                    report(0.0)
                    if show and time.monotonic() >= due and count < len(wanted):
                        save()  # After Stop, the next run may read the cache before this one has ended.
                        began = time.monotonic()
                        show(finished())
                        due = time.monotonic() + max(REDRAW_SECONDS, 15 * (time.monotonic() - began))
        finally:
            save()

    if missing:
        with_progress(label, (key, label, len(wanted)), gather, start_button=start_button)
    else:
        st.empty()
    return finished()


def _set_allowed(key: Hashable, allowed: bool) -> None:
    decisions = {**session().work_allowed, key: allowed}
    session().work_allowed = dict(list(decisions.items())[-_DECISIONS_KEPT:])
