"""Messages and progress, on standard error."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from faom.parallel import Progress

QUIET_SECONDS = 0.5
BAR_WIDTH = 24


def printable(text: object) -> str:
    """Text on one line, with anything that a terminal would obey spelt out."""
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in str(text))


def tell(message: str) -> None:
    print(printable(message), file=sys.stderr, flush=True)


def warn(message: str) -> None:
    """Print a warning. Its label is bold and yellow on a terminal that shows colours."""
    plain = not sys.stderr.isatty() or os.environ.get("NO_COLOR") or os.environ.get("TERM", "dumb") == "dumb"
    label = "Warning:" if plain else "\x1b[1;33mWarning:\x1b[0m"
    print(label, printable(message), file=sys.stderr, flush=True)


@contextmanager
def progress_bar(label: str) -> Iterator[Progress | None]:
    """A bar that appears if work lasts, and is wiped afterwards. None unless a terminal is watching."""
    due = time.monotonic() + QUIET_SECONDS
    line = ""

    def show(fraction: float) -> None:
        nonlocal line
        if time.monotonic() >= due:
            line = f"{label} [{'#' * round(fraction * BAR_WIDTH):{BAR_WIDTH}}] {fraction:4.0%}"
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    try:
        yield show if sys.stderr.isatty() else None
    finally:
        if line:
            print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)
