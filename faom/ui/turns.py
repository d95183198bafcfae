"""Page runs take turns, first come first served.

Python runs one thread at a time, so pages that run together all finish late, and lose more time in handing
over. A turn ends by itself after `TURN_SECONDS`, so long work holds nobody up.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

TURN_SECONDS = 0.25


class _Turn:
    def __init__(self) -> None:
        self.begun = threading.Event()
        self.ended = threading.Event()
        self.deadline = 0.0


class Queue:
    """Each turn waits for the one that was asked for just before it."""

    def __init__(self, seconds: float = TURN_SECONDS) -> None:
        self._seconds = seconds
        self._lock = threading.Lock()
        self._last: _Turn | None = None

    @contextmanager
    def turn(self) -> Iterator[None]:
        """Wait until all earlier turns have ended or run out, and then take one."""
        own = _Turn()
        with self._lock:
            earlier, self._last = self._last, own
        try:
            if earlier:
                earlier.begun.wait()
                earlier.ended.wait(earlier.deadline - time.monotonic())
            own.deadline = time.monotonic() + self._seconds
            own.begun.set()
            yield
        finally:
            own.begun.set()
            own.ended.set()


PAGES = Queue()
