"""Pajek networks and projects."""

import re
from itertools import pairwise

from faom.errors import InputError
from faom.io.formats.numbered import parse_sizes
from faom.io.source import Source
from faom.io.tables.delimited import words
from faom.limits import check_size
from faom.normalize.columns import WEIGHTS
from faom.normalize.draft import Draft, DraftBuilder
from faom.normalize.report import quoted
from faom.normalize.values import as_number, is_number

_EDGE_SECTIONS = ("edges", "arcs", "links", "edgeslist", "arcslist", "matrix")
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")
_PARAMETER = re.compile(r"[a-z]+\d?", re.I)


def is_pajek(source: Source) -> bool:
    return source.starts_with(
        rf"\*\s*(vertices|network|{'|'.join(_OTHER_OBJECTS)})\b", comments=r"(%|#|/\*).*"
    )


class _Parser:
    """The first network of a file, read a line at a time."""

    def __init__(self) -> None:
        self.builder = DraftBuilder()
        self.n = self.first_mode = self.entries = 0
        self.mirrored = False
        self.vertices: dict[int, dict[str, object]] = {}

    def number(self, cell: str, line: int) -> int:
        if not (cell.isdecimal() and len(cell) < 10 and int(cell) <= self.n):
            raise InputError(f"At line {line}, {quoted(cell)} is not a vertex from 1 to {self.n:,}.")
        return int(cell)

    def declare(self, cells: list[str], line: int) -> None:
        if not (counts := parse_sizes(cells[:2]) or parse_sizes(cells[:1])):
            raise InputError(f"At line {line}, *Vertices needs the number of vertices.")
        check_size(vertices=counts[0])
        self.n, self.first_mode = counts[0], counts[1] if counts[1:] and counts[1] < counts[0] else 0

    def vertex(self, cells: list[str], line: int) -> None:
        values: dict[str, object] = {"label": cells[1]} if len(cells) > 1 else {}
        if len(cells) > 3 and is_number(cells[2]) and is_number(cells[3]):
            values |= {"x": cells[2], "y": -as_number(cells[3])}  # Pajek's y runs down the page.
        rest = cells[2:]  # NetworkX adds its attributes as pairs of a name and a value.
        values |= {a: b for a, b in pairwise(rest) if a in WEIGHTS}
        self.vertices[self.number(cells[0], line)] = values

    def edges(self, section: str, cells: list[str], line: int) -> None:
        if section == "matrix":
            self.matrix_row(cells, line)
            return
        if cells[0].endswith(":"):  # The number of a relation.
            cells = cells[1:]
        if len(cells) < (1 if section.endswith("list") else 2):
            raise InputError(f"At line {line}, an edge needs two vertices, but one is missing.")
        tail, directed = self.number(cells[0], line), section.startswith("arcs")
        # What follows the ends is a value, or else a drawing parameter with its own value, as in "c Blue".
        valued = (
            len(cells) > 2 and not (len(cells) > 3 and _PARAMETER.fullmatch(cells[2])) and cells[2][:1] != "["
        )
        if section.endswith("list"):
            for cell in cells[1:]:
                self.builder.edge(tail, self.number(cell.lstrip("-"), line), {}, line, directed)
        else:
            self.builder.edge(
                tail, self.number(cells[1], line), {"value": cells[2]} if valued else {}, line, directed
            )

    @property
    def matrix_shape(self) -> tuple[int, int]:
        return self.first_mode or self.n, self.n - self.first_mode

    def end_section(self) -> None:
        height, width = self.matrix_shape
        if 0 < self.entries < height * width:
            raise InputError(f"The matrix needs {height:,} × {width:,} entries, but has {self.entries:,}.")
        self.entries = 0

    def matrix_row(self, cells: list[str], line: int) -> None:
        self.mirrored = True
        height, width = self.matrix_shape
        if self.entries + len(cells) > height * width:
            raise InputError(f"At line {line}, the matrix has more than {height:,} × {width:,} entries.")
        for entry, cell in enumerate(cells, self.entries):
            tail, head = entry // width + 1, entry % width + self.first_mode + 1
            if cell != "0" and tail != head and as_number(cell) != 0:
                self.builder.edge(tail, head, {"value": cell}, line)
        self.entries += len(cells)

    def draft(self) -> Draft:
        first = 0 if 0 in self.vertices or 0 in self.builder.ends else 1
        last = self.n if first or self.n in self.vertices or self.n in self.builder.ends else self.n - 1
        draft = self.builder.numbered_draft(range(first, last + 1))
        for v, values in self.vertices.items():
            for name, value in values.items():
                draft.vertices.columns.setdefault(name, {})[v - first] = value
        draft.mirrored = self.mirrored
        return draft.with_missing_as_one()


def read_pajek(source: Source) -> Draft:
    parser, section, declared = _Parser(), "", False
    for number, line in source.numbered_lines():
        if line.startswith(("%", "#", "/*")):
            continue
        if heading := re.match(r"\*\s*(\w*)(.*)", line):
            parser.end_section()
            if section in _OTHER_OBJECTS and heading[1].lower() == "vertices":
                section = "values"  # These count the values of that object, not a network's vertices.
                continue
            section = heading[1].lower()
            if section == "vertices" and not declared:
                parser.declare(heading[2].split(), number)
                declared = True
            elif declared and section not in _EDGE_SECTIONS:
                source.report.note(f"Only the first network was read, and nothing from line {number} on.")
                break
        elif section == "vertices":
            parser.vertex(words(line), number)
        elif section in _EDGE_SECTIONS:
            parser.edges(section, words(line), number)
    if not declared:
        raise InputError("The Pajek file holds no network, which starts with a line such as '*Vertices 10'.")
    parser.end_section()
    return parser.draft()
