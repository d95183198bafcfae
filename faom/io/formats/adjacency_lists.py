"""A vertex and its neighbours on each line, with or without lengths: "a b c" or "a: b(4), c(2)"."""

import re
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from faom.errors import InputError
from faom.io.source import Source
from faom.io.tables.delimited import words
from faom.io.tables.evidence import Column, Fit
from faom.normalize.draft import Draft, DraftBuilder
from faom.normalize.profiles import SAMPLE_ROWS
from faom.normalize.values import is_number

TUPLE_OR_WORD = r"\([^()]*\)|\S+"

_MARKED = re.compile(r"""("[^"]*+"|[^:,;\t"]{1,200}?) *+\t?(:(?!//)|-+>|=>|→|(?<= )[-–](?= .*,))(.*)""")
_PAIR_AFTER_A_BLANK = re.compile(r"\S+[ \t]+[^\s:]+:[\d.]")  # In "a b:4", the colon is not the vertex's.
_PUNCTUATION = re.compile(r"-+>|→|[,;:=|\t()\[\]{}]")
_NUMBER = r"[-+]?[\d.]++"
# A neighbour and its length, held together by a sign: (b, 4), b(4), b:4, b=4 or b,4 between blanks.
_PAIR = re.compile(
    rf"[(\[]\s*+[^,()\[\]]++,\s*+{_NUMBER}\s*+[)\]]"
    rf"|[^\s,;:=()\[\]]++(?: ?[(\[]{_NUMBER}[)\]]| ?[:=] ?{_NUMBER})"
    rf"|(?<![^\s;])[^\s,;]++,{_NUMBER}(?![^\s;])"
)
_LISTED_PAIRS = re.compile(rf"\s*+(?:[^\s,;]++ {_NUMBER} *+(?:[,;]\s*+|$))*+")


class Row(NamedTuple):
    """A line's vertex and the cells after it."""

    line: int
    vertex: str
    cells: list[str]
    mark: str  # The colon or arrow after the vertex, if any.
    paired: bool  # Whether punctuation groups the cells in pairs.
    bracketed: bool = False  # Whether it does so as in b(4) or b:4, which no list of neighbours would.


def _rows(lines: Iterable[tuple[int, str]]) -> list[Row]:
    lines = [(number, line) for number, line in lines if not line.startswith(("#", "%", "//"))]
    marks = [
        None if _PAIR_AFTER_A_BLANK.match(line) and ": " not in line else _MARKED.fullmatch(line)
        for _, line in lines
    ]
    if 2 * sum(map(bool, marks)) <= len(lines):
        marks = [None] * len(lines)
    names = {_unquoted(found[1]) for found in marks if found}
    names |= {_first_cell(line)[0] for (_, line), found in zip(lines, marks, strict=True) if not found}
    long_names = any(" " in name for name in names)
    rows = []
    for (number, line), found in zip(lines, marks, strict=True):
        if line.startswith("(") and not found:  # The vertices of NetworkX's grids are tuples.
            vertex, *cells = re.findall(TUPLE_OR_WORD, line)
            rows.append(Row(number, vertex, cells, "", False))
            continue
        vertex, rest = (_unquoted(found[1]), found[3]) if found else _first_cell(line)
        if listed := re.fullmatch(r'\s*"([^"]*[,;][^"]*)"', rest):  # All the neighbours lie in one cell.
            rest = listed[1]
        if not is_number(vertex):
            rest = re.sub(r"(?<=[\s(:=])(\d++),(?=\d)", r"\1.", rest)
        unpaired = _PAIR.sub("", rest[:5000].rpartition(" ")[0] if len(rest) > 5000 else rest)
        paired = not re.search(r"\w", unpaired) or (bool(re.search("[,;]", rest)) and _is_listed(rest))
        mark, bracketed = found[2] if found else "", bool(re.match(r"\W*\w+ ?[(:=]", rest))
        if vertex:
            rows.append(Row(number, vertex, _cells(rest, long_names), mark, paired, bracketed))
    return rows


def _is_listed(rest: str) -> bool:
    return _LISTED_PAIRS.fullmatch(rest) is not None


def _unquoted(cell: str) -> str:
    cell = cell.strip()
    return cell[1:-1] if len(cell) > 2 and cell[0] == cell[-1] in "'\"" else cell


def _first_cell(line: str) -> tuple[str, str]:
    """A line's first cell and the rest. Blanks are part of the cell if it is words before a delimiter."""
    found = re.match(r'("[^"]*+"|[^\W\d][^,;\t\d()]*+(?=[,;\t][^\d])|[^\s,;]*+)[,;]?(.*)', line)
    assert found is not None
    return _unquoted(found[1]), found[2]


def _cells(rest: str, long_names: bool) -> list[str]:
    if '"' in rest:
        return words(re.sub(r'("[^"]*")|[,;:=|()\[\]{}]', lambda found: f" {found[1] or ''} ", rest))
    pieces = [piece.strip() for piece in _PUNCTUATION.split(rest)]
    if not long_names:
        return [_unquoted(word) for piece in pieces for word in piece.split()]
    parts = (re.split(rf"(?<=\D) +(?={_NUMBER}$)", piece[:500]) for piece in pieces)
    return [_unquoted(part) for both in parts for part in both if part]


def _has_lengths(rows: Sequence[Row]) -> bool:
    """Whether neighbours and lengths alternate. Among numbers, punctuation or symmetry must show it."""
    if any(len(row.cells) % 2 for row in rows) or not any(row.cells for row in rows):
        return False
    if not all(is_number(cell) for row in rows for cell in row.cells[1::2]):
        return False
    if not any(is_number(row.vertex) for row in rows):
        return not any(is_number(cell) for row in rows for cell in row.cells[::2])
    if _is_mirrored(rows, 2):
        return True
    # "1: 2,3" could be two neighbours, but "1: 2,3 4,5" could not.
    return (
        all(row.paired for row in rows)
        and not _is_mirrored(rows, 1)
        and any(row.cells[2:] or row.bracketed for row in rows)
    )


def _is_mirrored(rows: Sequence[Row], step: int) -> bool:
    """Whether each edge is listed from both ends, with the same length if `step` is 2."""
    edges = {(row.vertex, *row.cells[i : i + step]) for row in rows for i in range(0, len(row.cells), step)}
    return bool(edges) and all(a != b and (b, a, *rest) in edges for a, b, *rest in edges)


def _fit(rows: Sequence[Row], step: int, partial: bool) -> Fit:
    tails = [row.vertex for row in rows for _ in row.cells[::step]]
    heads = [cell for row in rows for cell in row.cells[::step]]
    return Fit(*(Column("", cells, size=len(cells) + partial) for cells in (tails, heads)))


def _without_header(rows: list[Row]) -> list[Row]:
    """Drop a first line that counts the others, or whose words name no vertex of theirs."""
    punctuated = all(row.mark or row.paired for row in rows[1:]) and any(row.cells for row in rows[1:])
    if punctuated and rows[0].vertex == str(len(rows) - 1) and not rows[0].mark and len(rows[0].cells) < 2:
        return rows[1:]
    if len(rows) < 3 or any(map(is_number, top := [rows[0].vertex, *rows[0].cells])):
        return rows
    names = {cell for row in rows[1:] for cell in (row.vertex, *row.cells)}
    listed = len(names) < sum(1 + len(row.cells) for row in rows[1:])
    return rows[1:] if listed and names.isdisjoint(top) else rows


def _believable(fit: Fit) -> bool:
    return fit.possible and fit.alike and fit.joined > 0.5 and fit.simple >= 0.5


def is_adjacency_list(source: Source) -> bool:
    """Whether the suffix or NetworkX's opening comments say so, or no other reading makes sense."""
    if source.suffix == ".adjlist":
        return True
    if source.starts_with(r"#.*\n# GMT \w{3} \w{3} "):
        last = source.text[-10_000:].rstrip().rpartition("\n")[2]
        if len(re.findall(TUPLE_OR_WORD, last.replace(",", " "))) == 1 or "}" in source.head:
            return True
    options = source.options
    if (options.header, options.source, options.delimiter) != ("auto",) * 3:
        return False
    lines = _lines(source, whole=False)
    rows = _without_header(_rows(lines))
    if not rows:
        return False
    step, partial = (
        1 + _has_lengths(rows),
        len(lines) == SAMPLE_ROWS or len(source.head) < len(source.text) - 99,
    )
    one_each = len({row.vertex for row in rows}) == len(rows)
    several = any(row.cells[step:] for row in rows)
    colons = 2 * sum(row.mark == ":" for row in rows) > len(rows)
    square = len({len(row.cells) for row in rows}) == 1 and len(rows[0].cells) >= len(rows) > 2
    if not colons and (square or not (one_each and several)):
        return False
    fit = _fit(rows, step, partial)
    if not _believable(fit) or not (fit.shared or len(fit.tail.counts) == 1):
        return False
    if colons:
        return one_each or fit.shared > 0
    if step == 2 and all(row.paired for row in rows):
        return fit.shared > 0
    if (
        step == 1
        and len({len(row.cells) for row in rows}) == 1
        and len(rows[0].cells) == 2
        and not fit.by_name
    ):
        return False  # Three numbers a line are an edge and its length.
    # A matrix and a table with further columns have cells that name no vertex.
    named = sum(
        cell in fit.tail.counts or cell in {row.vertex for row in rows[-1:]} for cell in fit.head.cells
    )
    by_names = fit.by_name and fit.head.share("text") == 1 and _every_place_has_vertices(rows, step)
    return _is_mirrored(rows, step) or (by_names and named > 0 and not any(r.mark for r in rows if step == 1))


def _every_place_has_vertices(rows: Sequence[Row], step: int) -> bool:
    """Whether the rows differ in width, and their first two neighbours are both at times a listed vertex."""
    vertices = {row.vertex for row in rows}
    places = ({cell for row in rows for cell in row.cells[i : i + 1]} for i in (0, step))
    ragged = len({len(row.cells) for row in rows}) > 1
    return ragged and all(not vertices.isdisjoint(place) for place in places)


def _lines(source: Source, whole: bool) -> list[tuple[int, str]]:
    if source.workbook:
        grid = source.grid
        rows = grid.rows(len(grid) if whole else SAMPLE_ROWS)
        return [(int(line), "\t".join(row).strip()) for line, row in zip(grid.lines, rows, strict=False)]
    if whole:
        return list(source.numbered_lines())
    lines = source.head.split("\n")[: None if source.text.endswith(source.head) else -1]
    found = ((number, line.strip()) for number, line in enumerate(lines, 1))
    return list(islice((item for item in found if item[1] and item[1][0] not in "#%"), SAMPLE_ROWS))


def read_adjacency_list(source: Source) -> Draft:
    lines = _lines(source, whole=True)
    if source.starts_with(r"#.*\n# GMT ") and (found := next((n for n, text in lines if text[-1] == "}"), 0)):
        raise InputError(
            f"Line {found} belongs to a multi-line adjacency list, which is not read. "
            "Save the graph as an edge list or GraphML."
        )
    every = _rows(lines)
    rows = every if source.suffix == ".adjlist" or source.starts_with("#") else _without_header(every)
    source.report.repair("Lines skipped above the list", len(every) - len(rows))
    builder, step = DraftBuilder(), 1 + _has_lengths(rows)
    for row in source.with_progress(rows):
        builder.vertex(row.vertex, {}, row.line)
        for i in range(0, len(row.cells), step):
            builder.edge(
                row.vertex, row.cells[i], {"length": row.cells[i + 1]} if step == 2 else {}, row.line
            )
    lengths = ", each with its length" if step == 2 else ". Every length is 1"
    source.report.note(f"Each line was read as a vertex and its neighbours{lengths}.")
    draft = builder.draft()
    sample = _fit(rows[:SAMPLE_ROWS], step, len(rows) > SAMPLE_ROWS)
    # Numbers that could be lengths, or that mostly have no line of their own, are probably no neighbours.
    strays = 2 * draft.declared < len(draft.ids) and sample.head.numeric and not sample.flawless
    strays |= sample.tail.share("text") == 1 and sample.head.share("whole", "fraction") > 0
    if draft.edges.size and (strays or not _believable(sample)):
        source.report.doubt("The cells after each vertex do not all look like its neighbours.")
    source.report.believable &= not draft.redeclared
    draft.mirrored, draft.declared, draft.redeclared = True, len(draft.ids), 0
    return draft
