"""Notice when a kernel is being compiled, as opposed to loaded from the cache."""

from collections.abc import Callable
from contextlib import AbstractContextManager

from numba.core.event import Event, Listener, install_listener


class _Once(Listener):
    def __init__(self, announce: Callable[[], None]) -> None:
        self.pending = [announce]

    def on_start(self, event: Event) -> None:
        if self.pending:
            self.pending.pop()()

    def on_end(self, event: Event) -> None:
        pass


def when_compiling(announce: Callable[[], None]) -> AbstractContextManager[object]:
    """Within the block, call `announce` as the first compilation begins, on whichever thread that is."""
    return install_listener("numba:compile", _Once(announce))
