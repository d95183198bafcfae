"""Numbers, times and users' text, made fit for a sentence."""

import html
import math
import re
from collections.abc import Sequence
from functools import lru_cache

PLURALS = {"vertex": "vertices", "search": "searches", "child": "children"}
TIME_UNITS = ((3600.0, "h"), (60.0, "min"), (1.0, "s"), (1e-3, "ms"), (1e-6, "µs"))


@lru_cache(4096)  # A run's frames write the same numbers many times.
def number(x: float) -> str:
    """A number with thousands separators, a real minus sign and no needless digits."""
    size = abs(x)
    if size >= 1e15 or 0 < size < 1e-4:
        text = f"{x:.4g}"
    elif size >= 100_000:
        text = f"{x:,.0f}"
    elif size >= 1000:
        text = f"{x:,.6g}"
    else:
        text = f"{x + 0.0:.5g}" if size >= 100 else f"{x + 0.0:.4g}"
    return re.sub("^-", "−", text)


def number_at_most(x: float) -> str:
    """A lower bound as `number` writes it, but never rounded up. It may not be negative."""
    shown = float(number(x).replace(",", ""))
    if shown <= x * (1 + 1e-9):
        return number(x)
    digits = 4 if x < 100 or x >= 1e15 else 5 if x < 1000 else 6
    last_place = 1.0 if 100_000 <= x < 1e15 else 10.0 ** (math.floor(math.log10(x)) + 1 - digits)
    return number(shown - last_place)


def percent(share: float) -> str:
    """Two digits, but never "100%" for less than all."""
    return f"{100 * share:.{2 if share < 0.99 else 4}g}%" if share < 1 else f"{share:,.0%}"


def duration(seconds: float) -> str:
    """Two or three digits and a unit, such as "4.2 ms"."""
    size, unit = next((step for step in TIME_UNITS if seconds >= step[0]), TIME_UNITS[-1])
    amount = seconds / size
    return f"{amount:.2g} {unit}" if amount < 9.95 else f"{amount:,.0f} {unit}"


def counted(count: int, noun: str) -> str:
    """Such as "1 vertex" and "1,200 vertices"."""
    return f"{count:,} {noun if count == 1 else PLURALS.get(noun, noun + 's')}"


def listed(items: Sequence[str], most: int = 5) -> str:
    """Such as "a, b and c", or "a, b and 7 more"."""
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1:,} more"]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def markdown(text: object) -> str:
    """Text that Streamlit's Markdown shows as typed.

    Streamlit makes links, emoji and arrows after it has undone the escapes, so a word joiner,
    which is invisible, also breaks up what those would match.
    """
    broken = re.sub(
        r"(?<=[:@])(?=\S)|(?<=www)(?=\.)|(?<=[-<>~])(?=[->=])", "\u2060", " ".join(str(text).splitlines())
    )
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", broken)


def without_markdown(text: str) -> str:
    """One of our Markdown sentences as plain text: without its emphasis, and with `markdown` undone."""
    return re.sub(r"\\(.)|[*\u2060]", lambda found: found[1] or "", text)


def plotly_text(text: object) -> str:
    """Text that Plotly shows as typed, in titles, labels and tooltips."""
    return html.escape(str(text), quote=False).replace("$", "&#36;").replace("%{", "&#37;{")
