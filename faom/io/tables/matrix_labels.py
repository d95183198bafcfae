"""A matrix whose headings recur as the values of one column, in any order and beside other columns."""

import re
from collections import Counter
from functools import lru_cache
from statistics import median_low
from typing import NamedTuple

import numpy as np

from faom.io.tables.grid import Grid
from faom.io.tables.matrix_layouts import CORNER, MAX_TITLE_ROWS, TOTAL_OR_REMARK, means_no_edge
from faom.limits import MAX_COLUMNS
from faom.normalize.columns import WEIGHTS, coordinate_heading, first_named, heading_words
from faom.normalize.profiles import either_number
from faom.normalize.values import is_number

LABEL_COLUMNS = 5  # The labels are sought among this many columns.


class LabelledMatrix(NamedTuple):
    """Row i of `body` is the vertex `labels[i]`, whose own column is `columns[i]`, under `header`."""

    header: list[str]
    body: Grid
    labels: list[str]
    label_column: int
    columns: list[int]
    agreeing: int  # How many rows found their column by its label. The others found it by position.
    spare_rows: list[str]

    @property
    def spare_columns(self) -> dict[str, int]:
        """The other columns that have a heading."""
        used = {self.label_column, *self.columns}
        return {name: i for i, name in enumerate(self.header) if name and i not in used}

    @property
    def unexplained(self) -> list[str]:
        """The rows and columns of numbers that were left out, though they could be vertices."""
        first, top = min(self.columns), self.body.rows(CORNER)
        columns = [
            name
            for name, i in self.spare_columns.items()
            if i >= first - 1 and i > self.label_column and not _is_extra(name)
            if any(is_number(cell) for row in top for cell in row[i : i + 1]) and not self._is_total(i)
        ]
        return columns + [name for name in self.spare_rows if not _is_extra(name)]

    def _is_total(self, column: int) -> bool:
        """Whether a column holds each row's sum, whatever it is called."""
        rows = [[either_number(cell) for cell in row] + [0] * len(self.header) for row in self.body.rows(3)]
        return all(np.isclose(np.nansum([row[i] for i in self.columns]), row[column], 0.01) for row in rows)


def _is_extra(name: str) -> bool:
    return bool(TOTAL_OR_REMARK.fullmatch(name) or first_named([name], WEIGHTS) or coordinate_heading(name))


@lru_cache(4096)
def _key(label: str) -> str:
    """A label without case, accents and punctuation, and without the X that R puts before a number."""
    return re.sub(r"^x?0*(?=\d)", "", "".join(heading_words(label.removesuffix(".0"))).replace("ı", "i"))


def match_labels(grid: Grid) -> LabelledMatrix | None:
    """Return the matrix in which most rows find a column by their label, or None if there is none."""
    if not 3 <= len(grid) <= 2 * grid.width + MAX_TITLE_ROWS or not 3 <= grid.width <= MAX_COLUMNS:
        return None
    sides = {
        i: grid.column(i).to_pylist() for i in [*range(min(LABEL_COLUMNS, grid.width - 2)), grid.width - 1]
    }
    keys = {column: list(map(_key, side)) for column, side in sides.items()}
    found = []
    for top, header in enumerate(grid.rows(min(MAX_TITLE_ROWS, len(grid) - 2))):
        if grid.space_delimited:  # The corner may have no cell.
            header = [""] * (grid.width - len(header)) + header
        headings = list(map(_key, header))
        for column, side in keys.items():
            common = set(headings[column + 1 :] or headings[:column]).intersection(side[top + 1 :]) - {""}
            if len(common) >= 2 and 2 * len(common) > len(grid) - top - 3:
                names = not all(map(str.isdecimal, common))
                # Below a full row, numbers that recur are more likely the entries of a symmetric matrix.
                if names or (grid.widths[:top] < len(header) - 1).all():
                    found.append(((len(common), names, top), header, top, column))
    for _, header, top, column in sorted(found, key=lambda item: item[0], reverse=True)[:4]:
        matrix = _matched(header, grid.skip_rows(top + 1), sides[column][top + 1 :], column)
        if matrix and _has_entries(matrix):
            return matrix
    return None


def _matched(header: list[str], rows: Grid, labels: list[str], label_column: int) -> LabelledMatrix | None:
    beside = range(label_column + 1, len(header)) or range(min(label_column, len(header)))
    for key in (str, _key):  # Labels such as a and A may differ only in what `_key` leaves out.
        places = {key(name): i for i, name in enumerate(header) if i in beside and name}
        counts = Counter(key(label) for label in labels if label)
        columns = {row: places[key(label)] for row, label in enumerate(labels) if key(label) in places}
        if len(columns) == len(counts) == counts.total():
            break
    if columns and TOTAL_OR_REMARK.fullmatch(labels[last := max(columns)]):
        del columns[last]
    if len(set(columns.values())) < len(columns) or not columns:
        return None
    agreeing, offset = len(columns), median_low(column - row for row, column in columns.items())
    free = [i for i in places.values() if i not in columns.values() and not _is_extra(header[i])]
    others = [row for row, label in enumerate(labels) if label and row not in columns]
    others = [row for row in others if rows.widths[row] > label_column + 1 or row == min(columns) - 1]
    for row in others:
        cells = rows.row(row) + [""] * len(header)
        diagonal = [i for i in free if means_no_edge(cells[i])]
        if diagonal and not _is_extra(labels[row]):
            columns[row] = min(diagonal, key=lambda i: abs(i - row - offset))
            free.remove(columns[row])
    kept = sorted(columns)
    return LabelledMatrix(
        header,
        rows.select(np.array(kept)),
        [labels[row] for row in kept],
        label_column,
        [columns[row] for row in kept],
        agreeing,
        [labels[row] for row in others if row not in columns],
    )


def _has_entries(matrix: LabelledMatrix) -> bool:
    """Whether the matched cells are numbers and gaps. Labels that are numbers also need an empty diagonal."""
    padding = [""] * len(matrix.header)
    corner = [[(row + padding)[i] for i in matrix.columns[:CORNER]] for row in matrix.body.rows(CORNER)]
    cells = [cell for row in corner for cell in row if cell]
    entries = sum(is_number(cell) or means_no_edge(cell) or cell.lower() == "true" for cell in cells)
    if not cells or entries < 0.85 * len(cells) or 2 * matrix.agreeing <= len(matrix.labels):
        return False
    if not any(is_number(label.strip("[,]")) for label in matrix.labels[:CORNER]):
        return True
    whole = all(re.fullmatch(r"\d+(\.0)?", label) for label in matrix.labels if is_number(label))
    # The first row of any symmetric matrix recurs as its first column.
    in_corner = "".join(matrix.header[matrix.label_column :][:1])
    return whole and not is_number(in_corner) and all(means_no_edge(row[i]) for i, row in enumerate(corner))
