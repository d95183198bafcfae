"""Long work on threads, with progress and cancelling.

The calling thread only waits and calls `progress`, so whatever interrupts it (an exception from
`progress`, Ctrl-C, closing a generator) raises the job's stop flag, which kernels read as they go.
"""

import os
import sys
from collections import deque
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from itertools import islice
from time import monotonic
from typing import TypeVar

import numpy as np

from faom.arrays import Flags

Progress = Callable[[float], None]
Item = TypeVar("Item")
Answer = TypeVar("Answer")

REPORT_SECONDS = 0.1
QUEUED_PER_THREAD = 4

_helpers = ThreadPoolExecutor(thread_name_prefix="faom-helper")  # kept, since starting a thread is slow


class Cancelled(Exception):
    """Raised in a worker whose job has been stopped."""


class Job:
    """The stop flag, progress and thread allowance that workers share with the thread that waits for them."""

    def __init__(self, threads: int = 1) -> None:
        self.threads = threads  # how many each worker may keep busy
        self.stop: Flags = np.zeros(1, np.bool_)
        self.done = 0.0

    def check(self) -> None:
        """Raise `Cancelled` if stopped. Call it after a kernel that reads `stop`, before using the output."""
        if self.stop[0]:
            raise Cancelled

    def map(self, work: Callable[[Item], Answer], items: Sequence[Item]) -> list[Answer]:
        """Return `work(item)` for each item, computed by this worker and up to `threads - 1` helpers."""
        answers: dict[int, Answer] = {}
        untaken = iter(range(len(items)))

        def take_items() -> None:
            for place in untaken:
                answers[place] = work(items[place])

        helpers = [_helpers.submit(take_items) for _ in range(min(self.threads, len(items)) - 1)]
        try:
            take_items()
        finally:
            for helper in helpers:
                if not helper.cancel():  # One that has not started is not waited for.
                    helper.result()
        return [answers[place] for place in range(len(items))]


def thread_count() -> int:
    """The number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def run_job(
    work: Callable[[Job], Answer], progress: Progress | None = None, *, inline: bool = False
) -> Answer:
    """Return `work(job)`, computed on another thread. `work` keeps `job.done` up to date.

    With `inline` and no `progress`, it runs on the calling thread. That suits work whose kernels are short.
    """
    if inline and not progress:
        return work(Job(thread_count()))
    [answer] = parallel_map(lambda _, job: work(job), [None], progress)
    return answer


def parallel_map(
    work: Callable[[Item, Job], Answer],
    items: Sequence[Item],
    progress: Progress | None = None,
    *,
    low_priority: bool = False,
) -> Generator[Answer, None, None]:
    """Yield `work(item, job)` for each item in order, working ahead on all cores.

    With `low_priority`, a batch of more items than cores gives way to other threads, on Linux. A server asks
    for this so that one visitor's batch does not hold up the others.
    """
    threads = thread_count()
    job = Job(threads if len(items) == 1 else 1)
    initializer = _lower_priority if low_priority and len(items) > threads else None
    pool = ThreadPoolExecutor(threads, "faom", initializer)
    submitted = (pool.submit(work, item, job) for item in items)
    reported = -REPORT_SECONDS
    try:
        queue: deque[Future[Answer]] = deque(islice(submitted, QUEUED_PER_THREAD * threads))
        finished = 0
        while queue:
            if progress and monotonic() - reported >= REPORT_SECONDS:
                progress((finished + job.done) / len(items))
                reported = monotonic()
            if wait([queue[0]], REPORT_SECONDS).done:
                queue.extend(islice(submitted, 1))
                finished += 1
                yield queue.popleft().result()
    finally:
        job.stop[0] = True
        pool.shutdown(wait=False, cancel_futures=True)
    if progress:
        progress(1.0)


def _lower_priority() -> None:
    if sys.platform == "linux":  # Elsewhere this would slow the whole process, not just this thread.
        os.nice(10)


def subprogress(progress: Progress | None, start: float, end: float) -> Progress | None:
    """Return a callback for one stage, which maps its 0 to 1 onto `start` to `end` of `progress`."""
    return progress and (lambda done: progress(start + done * (end - start)))
