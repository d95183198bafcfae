"""What a sample of a column holds: text, whole numbers, fractions or dates, and whether they repeat."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np

from faom.normalize.values import NOT_AVAILABLE, as_number

SAMPLE_ROWS = 2000

Kind = Literal["blank", "whole", "fraction", "date", "sign", "text"]

_DATE = re.compile(
    r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d|\d\d?[- ][^\W\d]{3,9}[- ]\d{2,4})"
    r"([T ]\d.*)?|\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[AP]M)?|\d{4}年.*",
    re.I,
)
_SIGN = re.compile(r"<?[-=–—]+>?|[→↔⇒:]")


def either_number(cell: str) -> float:
    """A cell's value under whichever decimal mark fits it, or NaN."""
    if cell.isdecimal() and len(cell) < 16:
        return float(cell)
    value = as_number(cell)
    return as_number(cell, ",") if value != value else value


def kind_of(cell: str) -> Kind:
    if not cell:
        return "blank"
    value = either_number(cell)
    if value == value and "_" not in cell and not cell.isalpha():  # Python reads 1_2 and inf as numbers.
        return "whole" if value.is_integer() else "fraction"
    return "date" if _DATE.fullmatch(cell) else "sign" if _SIGN.fullmatch(cell) else "text"


class Profile:
    """Facts about some cells of one column, in their order. `counts` has each cell that is not blank."""

    def __init__(self, cells: Sequence[str]) -> None:
        self.cells = cells
        self.counts = Counter(filter(None, cells))
        self.filled = self.counts.total()

    @cached_property
    def kinds(self) -> dict[str, Kind]:
        """The kind of each distinct cell, apart from NA and its like."""
        return {cell: kind_of(cell) for cell in self.counts if cell.lower() not in NOT_AVAILABLE}

    def share(self, *kinds: Kind) -> float:
        """The share of these kinds among the cells that hold a value."""
        return sum(self._kind_counts[kind] for kind in kinds) / max(self._kind_counts.total(), 1)

    @cached_property
    def _kind_counts(self) -> Counter[Kind]:
        counts = Counter[Kind]()
        for cell, kind in self.kinds.items():
            counts[kind] += self.counts[cell]
        return counts

    @cached_property
    def kind(self) -> Kind:
        """The kind of the whole column. A few faulty cells do not change it."""
        if not self.kinds:
            return "sign" if self.counts.keys() & {"-", "–", "—"} else "blank"
        if self.share("whole", "fraction") >= 0.8:
            return "fraction" if self.share("fraction") > 0.02 else "whole"
        return "date" if self.share("date") >= 0.8 else "sign" if self.share("sign") == 1 else "text"

    @property
    def numeric(self) -> bool:
        return self.kind in ("whole", "fraction")

    @cached_property
    def numbers(self) -> list[float]:
        return [either_number(c) for c in self.cells if self.kinds.get(c) in ("whole", "fraction")]

    @property
    def unique(self) -> bool:
        """Whether every cell is filled and none repeats."""
        return len(self.counts) == len(self.cells) > 1

    @property
    def constant(self) -> bool:
        return len(self.counts) == 1

    @cached_property
    def rising(self) -> bool:
        """Whether these are whole numbers that rise from row to row, as row numbers and most ids do."""
        return self.unique and self.kind == "whole" and all(a < b for a, b in pairwise(self.numbers))

    @cached_property
    def serial(self) -> bool:
        """Whether the first rows count in equal steps, or hold each number of a range once."""
        if not (self.unique and self.kind == "whole") or len(self.numbers) < 3:
            return False
        steps = np.diff(np.sort(self.numbers[: SAMPLE_ROWS // 2]))
        return bool((steps == steps[0]).all() and (self.rising or steps[0] == 1))

    @cached_property
    def temporal(self) -> bool:
        """Whether these are dates, years, or timestamps such as 20240131 and Unix's."""
        if self.kind == "date":
            return True
        if not self.numeric or not self.numbers:
            return False
        low, high = min(self.numbers), max(self.numbers)
        spans = [(6e8, 2.2e9), (6e11, 2.2e12), (6e14, 2.2e15), (6e17, 2.2e18), (1.9e13, 2.1e13)]
        if self.kind == "whole":
            spans += [(1800, 2100), (19_000_101, 21_001_231)]
        return any(first <= low and high <= last for first, last in spans)
