"""Parse the cells of a submitted table: numbers, flags, decisions, vertices and edges."""

import ast
import json
import math
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from functools import cached_property

from faom.algorithm.ties import TOLERANCE
from faom.checks.definitions import Edge
from faom.graph import Graph

BLANKS = {"", "-", "–", "none", "null", "nil", "na", "n/a", "nan", "-nan", "<na>"}
FLAGS = dict.fromkeys(("1", "1.0", "true", "t", "yes", "y", "x"), True) | dict.fromkeys(
    ("0", "0.0", "false", "f", "no", "n", *BLANKS), False
)
STOPS = ("stop", "no candidate", "bound not lower", "cost not lower")
DECISIONS = (
    dict.fromkeys(("move", "moves", "moved", "continue"), "move")
    | dict.fromkeys(("stops", "stopped"), "stop")
    | dict.fromkeys(("rejected", "reject"), "rejected")
    | {word: word for word in STOPS}
)
SINGLE_PRECISION = 1e-6

_NAME = re.compile(r""""(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(?:(?!->)[^\s,;|>→()\[\]{}])+""")
_NUMPY_SCALAR = re.compile(r"\bnp\.\w+(?=\()")
_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")


class BadCell(Exception):
    """A cell that cannot be parsed. The message is a clause, which the caller prefixes with the location."""


@dataclass(frozen=True)
class RoundedNumber:
    """A submitted number, and the rounding error that its digits allow."""

    value: float
    tolerance: float

    def __float__(self) -> float:
        return self.value

    def within(self, low: float, high: float) -> bool:
        return low - self.tolerance <= self.value <= high + self.tolerance

    def fits(self, true: float) -> bool:
        return self.within(true, true)


def is_blank(text: str) -> bool:
    """Whether a cell is empty or says that it has no value, as nan and None do."""
    return _NUMPY_SCALAR.sub("", text).strip("() ").lower() in BLANKS


def decimal(text: str, mark: str) -> Decimal:
    plain = _NUMPY_SCALAR.sub("", text).strip("() ").replace("−", "-")
    plain = plain.replace(",", ".") if mark == "," else plain.replace(",", "")
    try:
        value = Decimal(plain)
        if math.isfinite(value) and abs(int(value.as_tuple().exponent)) <= 400:
            return value
    except (InvalidOperation, ValueError):
        pass
    raise BadCell(f"{text!r} is not a finite number")


def decimal_mark(texts: Sequence[str], largest: float) -> str:
    """Return a column's decimal mark. Where 1,234 is ambiguous, `largest`, the largest bound, decides."""
    commas = [text for text in texts if "," in text]
    if not commas or any("." in text for text in texts):
        return "."
    if not all(_THOUSANDS.fullmatch(text) for text in commas):
        return ","
    return "." if max(float(text.replace(",", "")) for text in commas) < 30 * largest else ","


def rounded(values: Sequence[Decimal]) -> list[RoundedNumber]:
    """A column's numbers, each allowed half a unit in the last place that the column would show.

    The column is taken to have as many decimals, or else as many significant digits, as its longest
    cell, since 118 beside 117.25 means 118.00.
    """
    if not values:
        return []
    last_place = min(int(value.as_tuple().exponent) for value in values)
    significant = max(len(value.as_tuple().digits) for value in values)
    relative = TOLERANCE if all(value == value.to_integral_value() for value in values) else SINGLE_PRECISION
    noise = TOLERANCE * max(abs(float(value)) for value in values)
    places = [
        max(last_place, value.adjusted() + 1 - significant) if value else last_place for value in values
    ]
    return [
        RoundedNumber(float(value), 10.0 ** min(place, 300) / 2 + relative * abs(float(value)) + noise)
        for value, place in zip(values, places, strict=True)
    ]


def number_list(text: str, commas_separate: bool) -> list[str]:
    """The numbers in a cell such as "64; 38" or "[64.0, 38.0]". A nan within a list stays in it."""
    if is_blank(text):
        return []
    separators = r"[\s;|,()\[\]]+" if commas_separate else r"[\s;|()\[\]]+"
    return [part for part in re.split(separators, _NUMPY_SCALAR.sub("", text)) if part]


def flag(text: str) -> bool:
    if text.lower() not in FLAGS:
        raise BadCell(f"{text!r} is neither 1 nor 0")
    return FLAGS[text.lower()]


def decision(text: str) -> str:
    words = re.sub(r"[\s_-]+", " ", text.lower())
    if words not in DECISIONS:
        raise BadCell(f"{text!r} is not one of move, {', '.join(STOPS)} and rejected")
    return DECISIONS[words]


class VertexLookup:
    """Finds vertices by name, or by value where a spreadsheet has turned 007 into 7 or 3 into 3.0."""

    def __init__(self, graph: Graph) -> None:
        self.exact = {name.strip(): v for v, name in enumerate(graph.names)}

    @cached_property
    def _by_value(self) -> dict[Decimal | None, int | None]:
        found: dict[Decimal | None, int | None] = {None: None}
        for name, v in self.exact.items():
            value = _value(name)
            found[value] = None if value in found else v
        return found

    def find(self, text: str) -> int | None:
        return self.exact[text] if text in self.exact else self._by_value.get(_value(text))

    def vertex(self, text: str) -> int:
        v = self.find(text.strip())
        if v is None:
            raise BadCell(f"the graph has no vertex named {text!r}")
        return v

    def vertex_or_none(self, text: str) -> int:
        """A vertex, or -1 for any of the usual ways to write that there is none."""
        absent = self.find(text) is None and (text.lower() in BLANKS or _value(text) == -1)
        return -1 if absent else self.vertex(text)

    def edges(self, text: str) -> list[Edge]:
        """The edges in a cell such as `a>b; c>d`, `a-b c-d` or `[("a", "b"), ("c", "d")]`."""
        if text.lower() in BLANKS:
            return []
        pairs = [re.split("->|>|→", part) for part in text.split(";")]
        if '"' not in text and all(len(pair) == 2 for pair in pairs):
            plain = [self.find(name.strip()) for pair in pairs for name in pair]
            if None not in plain:
                return [(self.vertex(s), self.vertex(t)) for s, t in pairs]
        if text.startswith("[(("):  # The labels are tuples themselves, as in a NetworkX grid.
            with suppress(ValueError, TypeError, SyntaxError, RecursionError, MemoryError):
                return [(self.vertex(str(s)), self.vertex(str(t))) for s, t in ast.literal_eval(text)]
        source = text if '"' in text else _NUMPY_SCALAR.sub("", text)
        ends = [v for token in _NAME.findall(source) for v in self._ends(token)]
        if len(ends) % 2:
            raise BadCell(f"{text!r} is not a list of edges such as a>b; c>d")
        return list(zip(ends[::2], ends[1::2], strict=True))

    def _ends(self, token: str) -> list[int]:
        if len(token) > 1 and token[0] == token[-1] and token[0] in "\"'":
            return [self.vertex(_unquoted(token))]
        if self.find(token) is None:
            if token in ("-", "–", ":"):
                return []
            for dash in re.finditer("[-–:]", token):
                s, t = self.find(token[: dash.start()]), self.find(token[dash.end() :])
                if s is not None and t is not None:
                    return [s, t]
        return [self.vertex(token)]


def _unquoted(token: str) -> str:
    try:
        return json.loads(token)
    except ValueError:
        return re.sub(r"\\(.)", r"\1", token[1:-1])


def _value(text: str) -> Decimal | None:
    return Decimal(text) if re.fullmatch(r"-?\d+(\.\d*)?", text) else None
