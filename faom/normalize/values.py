"""Cells as numbers: decimal marks, missing values, and what a length or weight may be."""

import re
from typing import NoReturn

import numpy as np

from faom.arrays import Floats
from faom.normalize.columns import AUTO, UNITS
from faom.normalize.draft import AttributeTable, Cells
from faom.normalize.report import ReadError, Remedy, Report, quoted

NOT_AVAILABLE = frozenset(["", "na", "n/a", "#n/a", "nan", "null", "none", "-", "–", "—", "?", "\\n"])

_DIGIT_SEPARATORS = "'’ \u00a0\u202f\u2009"
_NUMBER_PATTERNS = {
    mark: re.compile(
        rf"[-+]?(\d+|[1-9]\d{{0,2}}([{other}{_DIGIT_SEPARATORS}]\d{{3}})+"
        rf"|[1-9]\d?(,\d\d)+,\d{{3}}|(?=[{mark}]\d))"
        rf"([{mark}]\d*)?([eE][-+]?\d+)?"
    )
    for mark, other in (".,", ",.")
}
_TO_FLOAT_SYNTAX = {
    ".": str.maketrans("", "", "," + _DIGIT_SEPARATORS),
    ",": str.maketrans(",", ".", "." + _DIGIT_SEPARATORS),
}
_WIDE_SIGNS = str.maketrans("−－．，", "--.,")
_WITH_UNIT = re.compile(rf"([€$£]?) ?([-+]?\d[\d.,]*+) ?({UNITS})?", re.I)
_GROUPED_BY_POINTS = re.compile(r"[1-9]\d{0,2}\.\d{3}")


def as_text(cell: object) -> str:
    """A cell as trimmed text, which is blank where nothing is given."""
    return "" if cell is None else str(cell).strip()


def as_number(cell: object, mark: str = ".") -> float:
    """A cell's value under this decimal mark, or NaN."""
    if isinstance(cell, str):
        cell = cell.strip() if cell.isascii() else cell.strip().translate(_WIDE_SIGNS)
        if _NUMBER_PATTERNS[mark].fullmatch(cell):
            return float(cell.translate(_TO_FLOAT_SYNTAX[mark]))
        if "." in cell:
            return np.nan
    try:
        return float(cell)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        return np.nan
    except OverflowError:
        return np.inf


def is_number(cell: object) -> bool:
    """Whether a cell is a number under either decimal mark."""
    return not (np.isnan(as_number(cell)) and np.isnan(as_number(cell, ",")))


def without_unit(cells: Cells) -> tuple[Cells, str]:
    """If every cell that is not blank is a number with the same unit, return the numbers and that unit."""
    numbers, units = [], set()
    for text in map(as_text, cells):
        found = _WITH_UNIT.fullmatch(text)
        if text:
            units.add(found[1] + (found[3] or "") if found else "")
        if "" in units or len(units) > 1:
            return cells, ""
        numbers.append(found[2] if found else "")
    return np.array(numbers, object), next(iter(units), "")


def _each_number(cells: Cells, mark: str) -> Floats:
    return np.array([as_number(cell, mark) for cell in cells], np.float64)


def _plain_numbers(cells: Cells) -> Floats | None:
    """The values, when Python itself reads every cell."""
    try:
        return cells.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        return None


def _grouped_by_points(cells: Cells) -> bool:
    """Whether every point could be a thousands separator."""
    dotted = (cell for cell in cells if isinstance(cell, str) and "." in cell)
    return all(map(_GROUPED_BY_POINTS.fullmatch, dotted))


def column_numbers(table: AttributeTable, column: str, decimal: str, report: Report) -> Floats:
    """Return a column as floats, with NaN for what is not a number.

    If `decimal` is "auto", the mark that fits most cells is used. An ambiguous column raises `ReadError`.
    """
    cells, unit = without_unit(table.cells(column))
    if unit:
        report.note(f"Column {quoted(column)} was read without its unit, {quoted(unit)}.")
    plain = _plain_numbers(cells) if decimal != "," else None
    if decimal != AUTO:
        report.guess("decimal", decimal, ".,")
        return _each_number(cells, decimal) if plain is None else plain
    if plain is not None and not (table.decimal == "," and _grouped_by_points(cells)):
        return plain
    by_point, by_comma = _each_number(cells, "."), _each_number(cells, ",")
    differing = np.flatnonzero((by_point != by_comma) & ~(np.isnan(by_point) & np.isnan(by_comma)))
    if not len(differing):
        return by_point
    sample = str(cells[differing[0]])
    lead = np.isnan(by_comma).sum() - np.isnan(by_point).sum()
    mark = "." if lead > 0 else "," if lead < 0 else table.decimal
    if (np.isnan(by_point) != np.isnan(by_comma)).any():  # Some cell fits only one mark.
        mark = mark or "."
    elif mark is None or (mark == "," and "." in sample):
        report.guess("decimal", None, ".,")
        raise ReadError(
            f"At {table.location(int(differing[0]))}, {quoted(sample)} could mean "
            f"{by_point[differing[0]]:g} or {by_comma[differing[0]]:g}.",
            "decimal",
            remedies=[
                Remedy({"decimal": mark}, f"read it as {values[differing[0]]:g}")
                for mark, values in ((".", by_point), (",", by_comma))
            ],
        )
    values = by_point if mark == "." else by_comma
    if mark == "," or "," in sample:
        report.guess("decimal", mark, ".,")
        if not np.isnan(value := values[differing[0]]):
            kind = "decimal commas" if mark == "," else "commas between thousands"
            report.note(f"Column {quoted(column)} was read with {kind}: {quoted(sample)} is {value:.15g}.")
    return values


def coordinates(table: AttributeTable, column: str, decimal: str) -> Floats:
    """Return a column of coordinates. A mark that could separate thousands is taken as decimal."""
    try:
        return column_numbers(table, column, decimal, Report())
    except ReadError:
        return column_numbers(table, column, "." if table.decimal else ",", Report())


def nonnegative_numbers(
    table: AttributeTable, column: str, what: str, fill: float | None, decimal: str, report: Report
) -> Floats:
    """Return a column of lengths or weights, as `what` says, with gaps set to `fill` or the default.

    A value that is still missing, or is negative or infinite, raises `ReadError`.
    """
    values = column_numbers(table, column, decimal, report)
    unread = np.flatnonzero(np.isnan(values))
    if len(unread):
        texts = map(as_text, table.cells(column)[unread])
        blanks = NOT_AVAILABLE if fill is not None else {""}
        missing = unread[[text.lower() in blanks for text in texts]]
        default = as_number(table.defaults.get(column) if fill is None else fill)
        if len(missing) and 0 <= default < np.inf:
            values[missing] = default
            report.repair(f"Missing {what}s set to {default:g}", len(missing))
    wrong = np.flatnonzero(~(values >= 0) | np.isinf(values))
    if len(wrong):
        _refuse(table, column, what, int(wrong[0]), values[wrong[0]])
    return values + 0.0  # Turns −0 into 0.


def _refuse(table: AttributeTable, column: str, what: str, row: int, value: float) -> NoReturn:
    text = as_text(table.cells(column)[row])
    fill = "fill" if what == "length" else "fill_weight"
    fault = "negative" if value < 0 else "infinite" if value > 0 else "not a number"
    problem = f"{quoted(text)} is {fault}" if text else "is missing"
    cause = f"At {table.location(row)}, the {what} {problem}."
    remedies = [Remedy({what: None}, f"make every {what} 1")]
    if table.fallback_column not in (None, column):
        remedies.insert(0, Remedy({what: table.fallback_column}, f"use {quoted(table.fallback_column)}"))
    if text.lower() in NOT_AVAILABLE:
        raise ReadError(cause, fill, remedies=[Remedy({fill: 1}, f"give each gap a {what} of 1"), *remedies])
    # Text in most rows means that the column is the wrong one, and the reading of the others may be too.
    mostly_numbers = 2 * sum(map(is_number, top := table.cells(column, 100))) >= len(top)
    raise ReadError(cause, what, remedies=remedies if mostly_numbers else [])
