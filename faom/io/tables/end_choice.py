"""Choosing the ends of a table's edges: by evidence, helped by headings and by the columns' places."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from faom.io.options import Options
from faom.io.tables.compound_ends import Halves, Points, halves, named_points, unnamed_points
from faom.io.tables.ends import named_ends
from faom.io.tables.evidence import MOST_COLUMNS, Column, Fit, confirm, possible_fits, ranked
from faom.normalize import columns as known
from faom.normalize.columns import (
    AUTO,
    canonical_heading,
    coordinate_columns,
    coordinate_heading,
    find_column,
    first_named,
)
from faom.normalize.draft import AttributeTable
from faom.normalize.length_words import quantity_of
from faom.normalize.report import ReadError, Remedy, Report, quoted, quoted_list

# What headings and places add to a pair's score, on the scale of `Fit.score`.
CERTAIN_NAMES = 9
LIKELY_NAMES = 3.5
USUAL_PLACE = 2.5
CLEAR_LEAD = 1

MOST_CONFIRMED = 10  # Columns that are looked up in the whole of a large table.

_ROW_NAMES = re.compile(r"(edge|link|row|s?u|f|object)?(id|index|no|nr)|edge|link|row|unnamed0")


@dataclass
class EndChoice:
    """A table's columns as candidates for the ends.

    `headed` says whether the names are the table's own. `index` is a column of row names, and `fixed` the
    two columns that the file's format prescribes.
    """

    columns: Sequence[Column]
    headed: bool
    options: Options
    report: Report
    index: Column | None = None
    fixed: tuple[Column, Column] | None = None

    def choose(self) -> Fit:
        """Return the ends. Warn of a close or doubtful guess, and raise `ReadError` if none is believable."""
        self._record(*(self._usual or (self.columns[0], self.columns[-1])))
        given = self._given()
        if len(given) == 2:
            best, rivals = Fit(*given.values()), []
        else:
            best, *rivals = self._ranked(given)
            if given.get("source") is best.head or given.get("target") is best.tail:
                best = Fit(best.head, best.tail)
        self._record(best.tail, best.head)
        if type(best) is not Fit:  # No choice of one column for each end would describe these.
            del self.report.guesses["source"], self.report.guesses["target"]
        if given:
            self.report.believable &= self._believable(best)
        elif not self._named(best) and (refusal := self._refusal(best)):
            if self.options.format != "edges":
                raise refusal
            self.report.doubt(refusal.cause)
        else:
            self._warn(best, rivals)
        self.report.note(f"The edges' ends were read from {described(best)}.")
        return best

    def describe(self, edges: AttributeTable, ends: Fit) -> None:
        """Tell `edges` where its columns stand to the ends, and which of them only number things."""
        places = [self.columns.index(column) for column in used_columns(ends)]
        before = self.columns[: min(places)]
        codes = {c.name for c in before if c is self.index or (c.serial and c.rising and c.filled >= 5)}
        others = [c for c in self.columns if c.kind == "whole" and c not in used_columns(ends)]
        for fit in possible_fits(others[: MOST_COLUMNS // 3]):
            if fit.shared and ends.same_graph(fit):
                codes |= {fit.tail.name, fit.head.name}
        later = [c.name for c in self.columns[max(places) + 1 :] if c.kind != "sign" and c.name not in codes]
        between = [c for c in self.columns[min(places) : max(places)] if c.kind != "sign"]
        edges.tabular, edges.codes = True, frozenset(codes)
        if len(between) < len(places) or all(c.name in codes for c in between[1:]):
            edges.after_ends = next(iter(later), None)
            edges.headerless = not self.headed and min(places) < 2
        if self.fixed:  # The format says what the column after the ends is.
            edges.native_column = edges.after_ends

    @property
    def could_split(self) -> bool:
        """Whether some column has both ends in each cell."""
        return any(halves(self.columns))

    def _record(self, tail: Column, head: Column) -> None:
        for option, column in (("source", tail), ("target", head)):
            self.report.guess(option, column.name, [column.name for column in self.columns])

    def _given(self) -> dict[str, Column]:
        by_name = {column.name: column for column in self.columns}
        given = {
            option: by_name[find_column(list(by_name), wanted, option)]
            for option, wanted in (("source", self.options.source), ("target", self.options.target))
            if wanted != AUTO
        }
        if len(given) == 2 and given["source"] is given["target"]:
            name = quoted(given["source"].name)
            raise ReadError(f"The column {name} cannot be both the source and the target.", "target")
        return given

    def _ranked(self, given: dict[str, Column]) -> list[Fit]:
        fits = self._candidates(given)
        plain = len(fits) == 1 or any(map(self._named, fits))
        if self.columns[0].partial and not (plain and ranked(fits, self._prior)[0].shared):
            ends = dict.fromkeys(end for fit in fits for end in (fit.tail, fit.head))
            varied = sorted(ends, key=lambda column: -len(column.counts))[:MOST_CONFIRMED]
            confirm(list(dict.fromkeys([*varied, *(self._usual or ())])))
            for fit in fits:
                fit.compare()
        return ranked(fits, self._prior)

    def _candidates(self, given: dict[str, Column]) -> list[Fit]:
        """Every reading that is possible, with the named or usual ends among them. There is at least one."""
        if self.fixed and not given:
            return [Fit(*self.fixed)]
        length = str(self.options.length).casefold()
        columns = [column for column in self.columns[:MOST_COLUMNS] if column.name.casefold() != length]
        columns = columns if len(columns) > 1 else list(self.columns)
        fits = possible_fits(columns)
        if self._headings:
            named, certain = self._headings
            fits = [fit for fit in fits if {fit.tail, fit.head} != set(named)]
            if (fit := Fit(*named)).possible or (certain and named[0].kind != "date"):
                fits.append(fit)
        if given:
            (one,) = given.values()
            fits = [fit for fit in fits if one in (fit.tail, fit.head)]
            return fits or [Fit(one, next(column for column in self.columns if column is not one))]
        if self.headed or self.options.format != "edges":
            fits += halves(columns)
        fits += [self.points] if self.points else unnamed_points(columns)
        return fits or [Fit(*(self._usual or (self.columns[0], self.columns[-1])))]

    @cached_property
    def points(self) -> Points | None:
        return named_points(self.columns) if self.headed else None

    @cached_property
    def _headings(self) -> tuple[tuple[Column, Column], bool] | None:
        """The columns whose headings name the ends, and whether those names leave no doubt."""
        axes = self.points.axes if self.points else ()
        columns = [column for column in self.columns if column not in axes] if self.headed else []
        names = [column.name for column in columns]
        if (pair := named_ends(names)) is None:
            return None
        return (columns[pair[0]], columns[pair[1]]), named_ends(names, certain=True) is not None

    @cached_property
    def _usual(self) -> tuple[Column, Column] | None:
        """The first two columns, apart from arrows and those headed as row numbers or lengths."""
        columns = [column for column in self.columns if column.kind != "sign" and not self._penalty(column)]
        return (columns[0], columns[1]) if len(columns) > 1 else None

    def _named(self, fit: Fit) -> bool:
        """Whether the format, or headings that leave no doubt, make these the ends."""
        if isinstance(fit, Points):
            return fit.named
        return (fit.tail, fit.head) == self.fixed or self._headings == ((fit.tail, fit.head), True)

    def _expected(self, fit: Fit) -> bool:
        """Whether the headings or the places suggest these ends."""
        return (fit.tail, fit.head) in (self._usual, self._headings and self._headings[0])

    @cached_property
    def _penalties(self) -> dict[Column, float]:
        return {column: self._heading_penalty(column) for column in self.columns}

    def _penalty(self, column: Column) -> float:
        return self._penalties.get(column, 0)

    def _heading_penalty(self, column: Column) -> float:
        """How much a column's heading speaks against its being an end."""
        if column is self.index:
            return 5
        if not self.headed:
            return 0
        heading, axis = canonical_heading(column.name), coordinate_heading(column.name)
        measures = heading in (*known.LENGTHS, *known.WEIGHTS) or (axis and axis[0] in ("lon", "lat"))
        if measures or (column.numeric and quantity_of(column.name)):
            return 5
        return 2 if _ROW_NAMES.fullmatch(heading) and column.is_key else 0

    def _prior(self, fit: Fit) -> float:
        if isinstance(fit, Points):
            return LIKELY_NAMES if fit.named else 0
        if isinstance(fit, Halves):
            return 2 if fit.clear and not fit.shared else -1.5
        if self._named(fit):
            return CERTAIN_NAMES
        if self._headings and (fit.tail, fit.head) == self._headings[0]:
            return LIKELY_NAMES + (self.points is not None) * LIKELY_NAMES
        numbered = self.headed and any(end.serial and end.rising for end in (fit.tail, fit.head))
        return self._place(fit) - self._penalty(fit.tail) - self._penalty(fit.head) - numbered / 2

    def _place(self, fit: Fit) -> float:
        """What a pair gains by standing first, or second behind a column of another sort."""
        if self._headings or not self._usual:
            return 0
        first, second = self._usual
        following = self.columns[self.columns.index(second) + 1 :]
        behind = Fit(second, following[0]) if following else None
        shifted = 0.0
        if behind and behind.alike and (first.kind != second.kind or (first.rising and behind.shared > 0.2)):
            # Row numbers, two ends and a length are as usual as two ends and two numbers.
            shifted = USUAL_PLACE if first.serial and following[1:] and following[1].numeric else 1
        if (fit.tail, fit.head) == self._usual:
            return 1 if shifted == USUAL_PLACE else USUAL_PLACE - self.headed / 2
        return shifted if behind and (fit.tail, fit.head) == (behind.tail, behind.head) else 0

    def _believable(self, fit: Fit) -> bool:
        if self._named(fit) or fit.by_name or (isinstance(fit, Halves) and fit.clear):
            return True
        if not fit.possible or (self._penalty(fit.tail) == 5 or self._penalty(fit.head) == 5):
            return False
        keyed, expected = fit.tail.is_key or fit.head.is_key, self._expected(fit)
        if fit.shared:
            numbered = fit.tail.serial and fit.rows >= 5 and len(self.columns) > 2
            return fit.joined >= 0.5 or (expected and not numbered)
        if fit.rows < 3:  # So little could be a sentence.
            more = self.columns[2:3] if not self.headed else ()
            return not any(column.kind == "text" for column in more) and (fit.alike or fit.joined == 1)
        if expected:
            return not keyed or fit.joined >= (0.5 if fit.alike else 1)
        return fit.joined == 1 if keyed else fit.joined >= 0.5

    def _refusal(self, best: Fit) -> ReadError | None:
        """Return the reason why the table is no list of edges, or None if it is one."""
        names = [column.name for column in self.columns]
        key = next((c for c in self.columns[:4] if c.is_key and self._could_be_key(c)), None)
        believable, numbers = self._believable(best), [c for c in self.columns if c.numeric and c is not key]
        anyway = [use_as_ends(best)] if believable and type(best) is Fit else []
        if key and self._describes_vertices(best):
            return _vertex_table(key, anyway)
        only_numbers = key is not None and len(numbers) >= max(2, len(self.columns) - 2)
        stands_out = believable and (best.flawless or best.by_name or self._expected(best))
        if key and self.headed and only_numbers and not stands_out:
            return ReadError(
                f"Each row has one name, in {quoted(key.name)}, and then numbers under headings that name no "
                "row. So the table is neither a list of edges nor a square matrix. It may be a vertex table.",
                "vertices",
                remedies=[Remedy({"format": "bipartite"}, "join each row to each column"), *anyway],
            )
        if believable:
            return None
        if key and (numbers or best.rows >= 3) and not (self.headed and len(names) == 2 and best.rows < 3):
            return _vertex_table(key, [])
        first = [column.cells[0] for column in self.columns]
        return ReadError(
            f"An edge needs two vertices, but the columns in use are {quoted_list(names)}, and no two "
            f"of them draw on one set of values. The first row is {quoted_list(first)}.",
            "target",
        )

    def _could_be_key(self, column: Column) -> bool:
        if column.kind != "whole":
            return column.kind == "text"
        is_first = column is self.columns[self.index is not None] or column is self.index
        return is_first and not (self.headed and (column.name in self._places or quantity_of(column.name)))

    @cached_property
    def _places(self) -> set[str]:
        return coordinate_columns(column.name for column in self.columns)

    def _describes_vertices(self, best: Fit) -> bool:
        """Whether the headings are those of a vertex table, and the best ends too weak to outweigh them."""
        if not self.headed or best.by_name or isinstance(best, Halves) or (self._headings and best.shared):
            return False
        names = [column.name for column in self.columns]
        traits = self._places | {name for name in names if first_named([name], known.WEIGHTS[1:])}
        if first_named(names, known.NAMES):
            traits |= {name for name in names if first_named([name], (*known.KEYS, *known.NAMES))}
        if first_named(names, known.LENGTHS[:4]) or not traits:
            return False
        ends = {best.tail.name, best.head.name}
        return ends <= traits or not (best.flawless and ends.isdisjoint(traits))

    def _warn(self, best: Fit, rivals: Sequence[Fit]) -> None:
        if self._named(best):
            return
        close = [fit for fit in rivals if self._believable(fit) and self._is_close(best, fit)]
        few, many = sorted((best.tail, best.head), key=lambda column: len(column.counts))
        if close:
            self.report.doubt(
                f"The ends are a close guess: {described(best)} were taken, "
                f"but {described(close[0])} fit about as well.",
                *(use_as_ends(fit) for fit in close[:2] if type(fit) is Fit),
            )
        elif best.shared or isinstance(best, Halves) or (self._headings and self._expected(best)):
            return
        elif not self._expected(best) or 1 < len(few.counts) <= len(many.counts) / 3:
            self.report.doubt(
                f"{quoted(best.tail.name)} and {quoted(best.head.name)} have no value in common. "
                f"Values such as {quoted(next(iter(few.counts)))} were read as vertices, but may be kinds."
            )

    def _is_close(self, best: Fit, rival: Fit) -> bool:
        lead = best.score + self._prior(best) - rival.score - self._prior(rival)
        if isinstance(best, Points) and {rival.tail, rival.head} <= set(best.axes):
            return False
        if self.headed and not self._headings and type(best) is Fit:
            # Under headings that say nothing, a place chooses between equals, but does not settle the matter.
            lead -= max(0, self._place(best) - self._place(rival) - 0.5)
            if (
                not best.by_name
                and rival.joined == rival.simple == 1
                and rival.alike
                and self._prior(rival) >= -0.5
            ):
                star = rival.tail.constant or rival.head.constant
                if star or not best.shared:  # Any constant column makes a star with any id.
                    return True
                if rival.shared and self._prior(rival) >= 0:
                    lead -= 1 if best.flawless else 3
        return lead < CLEAR_LEAD and not best.same_graph(rival)


def used_columns(fit: Fit) -> Sequence[Column]:
    """The table's own columns from which these ends are made."""
    if isinstance(fit, Points):
        return fit.axes
    return [fit.column] if isinstance(fit, Halves) else [fit.tail, fit.head]


def described(fit: Fit) -> str:
    names = [quoted(column.name) for column in used_columns(fit)]
    if isinstance(fit, Points):
        return "the points ({}, {}) and ({}, {})".format(*names)
    return f"the two parts of {names[0]}" if isinstance(fit, Halves) else " and ".join(names)


def use_as_ends(fit: Fit) -> Remedy:
    return Remedy({"source": fit.tail.name, "target": fit.head.name}, f"take the ends from {described(fit)}")


def _vertex_table(key: Column, remedies: Sequence[Remedy]) -> ReadError:
    return ReadError(
        f"This looks like a vertex table: {quoted(key.name)} names each row once, and no two columns join "
        "the rows into a graph. Give it as the vertex table, beside a file of edges.",
        "vertices",
        remedies=remedies,
    )
