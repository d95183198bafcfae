"""What a table's headings and the places of its columns say about its ends, before the evidence is seen."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from faom.io.tables.compound_ends import Halves, Points, named_points
from faom.io.tables.ends import named_ends
from faom.io.tables.evidence import Column, Fit
from faom.normalize.columns import LENGTHS, WEIGHTS, canonical_heading, coordinate_heading
from faom.normalize.length_words import quantity_of

# These are added to a pair's score, and are on the scale of `Fit.score`.
CERTAIN_NAMES = 9
LIKELY_NAMES = 3.5
USUAL_PLACE = 2.5
SECOND_PLACE = 1
ROW_NAME = -2
NO_VERTEX = -5

_ROW_NAMES = re.compile(r"(edge|link|row|s?u|f|object)?(id|index|no|nr)|edge|link|row")

Pair = tuple[Column, Column]


@dataclass
class EndPriors:
    """A table's columns. `headed` says whether their names are the table's own.

    `index` is a column of row names, and `fixed` the ends that the file's format prescribes.
    """

    columns: Sequence[Column]
    headed: bool
    index: Column | None = None
    fixed: Pair | None = None

    def of(self, fit: Fit) -> float:
        """What the headings and places add to this reading's score."""
        if isinstance(fit, Points):
            return LIKELY_NAMES if fit.named else 0
        if isinstance(fit, Halves):
            return 2 if fit.clear and not fit.shared else -1.5
        if self.certain(fit):
            return CERTAIN_NAMES
        if (fit.tail, fit.head) == self.named:
            return LIKELY_NAMES * (2 if self.points else 1)
        numbered = self.headed and any(end.serial and end.rising for end in (fit.tail, fit.head))
        return self.place(fit) + self._against[fit.tail] + self._against[fit.head] - numbered / 2

    def certain(self, fit: Fit) -> bool:
        """Whether the format, or headings that leave no doubt, make these the ends."""
        if isinstance(fit, Points):
            return fit.named
        return (fit.tail, fit.head) in (self.fixed, self._certainly_named)

    def expected(self, fit: Fit) -> bool:
        """Whether the headings or the places suggest these ends."""
        return (fit.tail, fit.head) in (self.usual, self.named)

    def ruled_out(self, fit: Fit) -> bool:
        """Whether one of these ends is the table's index, or is headed as a measure."""
        return NO_VERTEX in (self._against.get(fit.tail), self._against.get(fit.head))

    def place(self, fit: Fit) -> float:
        """What a pair gains by standing first, or second behind a column of another sort."""
        return self._places.get((fit.tail, fit.head), 0)

    @cached_property
    def points(self) -> Points | None:
        return named_points(self.columns) if self.headed else None

    @cached_property
    def named(self) -> Pair | None:
        """The columns whose headings name the ends."""
        return self._named(certain=False)

    @cached_property
    def _certainly_named(self) -> Pair | None:
        return self._named(certain=True)

    def _named(self, certain: bool) -> Pair | None:
        axes = self.points.axes if self.points else ()
        columns = [column for column in self.columns if column not in axes] if self.headed else []
        pair = named_ends([column.name for column in columns], certain=certain)
        return pair and (columns[pair[0]], columns[pair[1]])

    @cached_property
    def usual(self) -> Pair | None:
        """The first two columns, apart from arrows and those headed as row numbers or measures."""
        columns = [column for column in self.columns if not self._against[column] and column.kind != "sign"]
        return (columns[0], columns[1]) if len(columns) > 1 else None

    @cached_property
    def _places(self) -> dict[Pair, float]:
        if self.named or not self.usual:
            return {}
        (first, second), full = self.usual, USUAL_PLACE - self.headed / 2
        third, fourth = [*self.columns[self.columns.index(second) + 1 :], None, None][:2]
        if third is None or not (behind := Fit(second, third)).alike:
            return {self.usual: full}
        numbered = first.rising and behind.shared > 0.2
        # Row numbers before the ends and a length are usual, and so are the times before the ends in a log.
        indexed = first.serial and fourth is not None and fourth.numeric
        logged = behind.shared > 0.6 and behind.rows > 5 and Fit(first, second).shared < 0.1
        logged = logged and not behind.loops and first.numbers == sorted(first.numbers)
        if logged or (indexed and (numbered or first.kind != second.kind)):
            return {self.usual: SECOND_PLACE, (second, third): USUAL_PLACE}
        return {
            self.usual: full,
            (second, third): SECOND_PLACE if numbered or first.kind != second.kind else 0,
        }

    @cached_property
    def _against(self) -> dict[Column, float]:
        return {column: self._heading_against(column) for column in self.columns}

    def _heading_against(self, column: Column) -> float:
        heading, axis = canonical_heading(column.name), coordinate_heading(column.name)
        if column is self.index or heading == "unnamed0":
            return NO_VERTEX
        if not self.headed:
            return 0
        if heading in (*LENGTHS, *WEIGHTS) or (axis and axis[0] in ("lon", "lat") and column.numeric):
            return NO_VERTEX
        if len(heading) > 1 and quantity_of(column.name) and column.numeric:
            return NO_VERTEX
        return ROW_NAME if _ROW_NAMES.fullmatch(heading) and column.is_key else 0
