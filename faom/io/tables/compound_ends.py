"""Ends that are not one column each: both in one cell, or each a pair of coordinates."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

import pyarrow as pa
import pyarrow.compute as pc

from faom.io.tables.evidence import Column, Fit
from faom.normalize.columns import coordinate_heading
from faom.normalize.report import quoted

_PLAIN_JOINERS = (r"\s[-–—]\s", r"\sto\s", "[–—]", "-", "_", "/", r"\|", ",", ";", ":")
# Cytoscape writes "Ash (interacts with) Bay". These and arrows can mean nothing but an edge.
_CLEAR_JOINERS = (r"\s\([^()]*\)\s", "<?[-=]+>|--|[→↔⇒]")
_TUPLE = r"""^[(\[{]\s*['"]?(?P<tail>[^,]*?)['"]?\s*,\s*['"]?(?P<head>[^,]*?)['"]?\s*[)\]}]$"""


class Halves(Fit):
    """The ends are the two parts of each cell in `column`."""

    def __init__(self, column: Column, pattern: str, clear: bool) -> None:
        def half(part: str) -> Column:
            def of(cells: pa.Array) -> pa.Array:
                found = pc.struct_field(pc.extract_regex(cells, pattern), part)
                return pc.utf8_trim_whitespace(found.fill_null(""))

            cells = of(pa.array(column.cells, pa.string())).to_pylist()
            return Column(column.name, cells, lambda: of(column.whole()), len(cells) + column.partial)

        super().__init__(half("tail"), half("head"))
        self.column, self.clear = column, clear


class Points(Fit):
    """The ends are points. `axes` are the columns of the tail's x and y, and then of the head's."""

    def __init__(self, axes: Sequence[Column], named: bool) -> None:
        def point(x: Column, y: Column) -> Column:
            cells = [f"{a} {b}" for a, b in zip(x.cells, y.cells, strict=True)]
            return Column(
                x.name,
                cells,
                lambda: pc.binary_join_element_wise(x.whole(), y.whole(), " "),
                len(cells) + x.partial,
            )

        super().__init__(point(*axes[:2]), point(*axes[2:]))
        self.axes, self.named = axes, named


def halves(columns: Sequence[Column]) -> Iterator[Halves]:
    """Yield a reading for each column whose cells all have two parts that could be vertices."""
    for column in columns:
        cells = [cell[:500] for cell in list(column.counts)[:200]] if column.kind == "text" else []
        if cells and all(re.match(_TUPLE, cell) for cell in cells):
            if (fit := Halves(column, _TUPLE, not re.search(r"\d\.\d", cells[0]))).possible:
                yield fit
            continue
        for joiner in (*_CLEAR_JOINERS, *_PLAIN_JOINERS) if cells else ():
            if all(len(re.findall(joiner, cell[1:-1])) == 1 for cell in cells):
                pattern = f"^(?P<tail>.+?)(?:{joiner})(?P<head>.+)$"
                fit = Halves(column, pattern, joiner in _CLEAR_JOINERS)
                if fit.possible and (fit.clear or fit.shared):
                    yield fit
                break


def named_points(columns: Sequence[Column]) -> Points | None:
    """The points whose four columns have headings such as x1, y1, x2, y2 or start_lat and end_lon."""
    groups: dict[str, dict[bool, Column]] = defaultdict(dict)
    for column in columns:
        if column.numeric and (heading := coordinate_heading(column.name)):
            groups[heading[1]].setdefault(heading[0] in ("y", "lat"), column)
    points = [(axes[False], axes[True]) for axes in groups.values() if len(axes) == 2]
    return Points([*points[0], *points[1]], named=True) if len(points) == 2 else None


def unnamed_points(columns: Sequence[Column]) -> Iterator[Points]:
    """Yield the runs of four columns of numbers that join up as points, and not as a vertex and its trait."""
    for first in range(len(columns) - 3):
        axes = columns[first : first + 4]
        if all(axis.numeric and not axis.constant for axis in axes):
            fit = Points(axes, named=False)
            points = len(fit.tail.counts | fit.head.counts)
            needs_both = all(len(axes[i].counts | axes[i + 2].counts) < points for i in (0, 1))
            fractional = all(axis.kind == "fraction" for axis in axes)
            if fit.shared > 0.2 and fit.joined > 0.7 and (needs_both or fractional):
                yield fit


def used_columns(fit: Fit) -> Sequence[Column]:
    """The table's own columns from which these ends are made."""
    if isinstance(fit, Points):
        return fit.axes
    return [fit.column] if isinstance(fit, Halves) else [fit.tail, fit.head]


def described(fit: Fit) -> str:
    """The ends in words, for a notice."""
    names = [quoted(column.name) for column in used_columns(fit)]
    if isinstance(fit, Points):
        return "the points ({}, {}) and ({}, {})".format(*names)
    return f"the two parts of {names[0]}" if isinstance(fit, Halves) else " and ".join(names)
