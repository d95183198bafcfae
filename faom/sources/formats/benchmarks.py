"""The formats of optimisation benchmarks: OR-Library p-median, DIMACS and TNTP."""

import re

from faom.errors import InputError
from faom.limits import check_size
from faom.rules.columns import AUTO
from faom.rules.draft import Draft
from faom.rules.report import quoted
from faom.sources.formats.edge_list import draft_from_ends
from faom.sources.formats.numbered import compare_count, numbered_draft, sizes, vertex_numbers, whole_numbers
from faom.sources.source import Source
from faom.sources.tables.delimited import split
from faom.sources.tables.grid import Grid, matching

_TNTP_COLUMNS = ("capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type")


def _first_sizes(rows: Grid) -> list[int]:
    return sizes(rows.row(0)) if len(rows) and rows.widths[0] <= 4 else []


def is_p_median(source: Source) -> bool:
    rows = source.grid.uncommented
    numbers = _first_sizes(rows) if source.options.header == AUTO else []
    if len(numbers) != 3 or numbers[1] != len(rows) - 1 or len(rows) < 2 or (rows.widths != 3).any():
        return False
    ends = whole_numbers(rows.after(1).column(0, 1))
    return bool(ends.min() == 1 and int(ends.max()) == numbers[0])


def read_p_median(source: Source) -> Draft:
    rows = source.grid.uncommented
    if len(numbers := _first_sizes(rows)) != 3:
        raise InputError("A p-median file starts with three whole numbers: vertices, edges and p.")
    check_size(*numbers[:2])
    source.report.note(
        f"{rows.place(0).capitalize()} was read as the sizes of an OR-Library p-median problem. "
        "If it is an edge, set the option format to edges."
    )
    body = rows.after(1)
    draft = numbered_draft(body, numbers[0], body.table({"length": 2}))
    draft.last_stays = True
    return draft


def is_dimacs(source: Source) -> bool:
    return source.starts(r"p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+\s*(\n|$)", comments=r"c\b.*")


def read_dimacs(source: Source) -> Draft:
    """Shortest-path (`a`), clique and colouring (`e`) and PACE (no letter) files."""
    problem = re.search(r"^[ \t]*p[ \t]+([a-z]+)[ \t]+(\d{1,99})[ \t]+(\d{1,99})", source.head, re.I | re.M)
    if problem is None:
        raise InputError("A DIMACS file needs a line such as 'p sp 10 20', with its vertices and arcs.")
    kind, n, m = problem[1].lower(), int(problem[2]), int(problem[3])
    check_size(n, m)
    grid = source.words.uncommented
    letters = grid.column(0)
    if (strange := ~matching(letters, r"^([aenp]|c\b.*|\d+)$")).any():
        row = int(strange.argmax())
        raise InputError(f"At {grid.place(row)}, {quoted(grid.row(row)[0])} starts no kind of DIMACS line.")
    lettered = matching(letters, "^[ae]$")
    rows = grid.only(lettered).shifted(1) if lettered.any() else grid.only(matching(letters, r"^\d"))
    names = {"min": ["lower bound", "capacity", "cost"], "max": ["capacity"]}.get(kind, ["length"])
    draft = numbered_draft(
        rows, n, rows.table({name: i for i, name in enumerate(names, 2) if i < rows.width})
    )
    draft.directed = int(matching(letters, "^a$").sum())
    compare_count(m, len(rows), source.report)
    weighted = grid.only(matching(letters, "^n$")).shifted(1)
    if len(weighted) and kind in ("edge", "col"):
        vertices = vertex_numbers(weighted.column(0), n, weighted.place).tolist()
        draft.vertices.columns["weight"] = dict(zip(vertices, weighted.column(1).to_pylist(), strict=True))
        draft.vertices.defaults = {"weight": 1}
    return draft


def is_tntp(source: Source) -> bool:
    return source.starts(r"<(NUMBER OF|FIRST THRU|END OF METADATA)", comments="~.*")


def read_tntp(source: Source) -> Draft:
    stated = {
        what.upper(): int(count)
        for what, count in re.findall(r"<NUMBER OF (NODES|LINKS)>[ \t]*(\d{1,99})", source.head, re.I)
    }
    check_size(stated.get("NODES", 0), stated.get("LINKS", 0))
    if re.search(r"^Origin\b", source.head, re.M):
        raise InputError(
            "This TNTP file lists trips. The network is in the file whose name ends in _net.tntp."
        )
    grid = split(source.text.replace(";", " "), " ", source.progress).uncommented
    rows = grid.only(~matching(grid.column(0), "^[<~]"))
    edges = rows.table({name: i for i, name in enumerate(_TNTP_COLUMNS, 2) if i < rows.width})
    compare_count(stated.get("LINKS", len(rows)), len(rows), source.report)
    if 0 < whole_numbers(rows.column(0, 1)).max(initial=0) <= stated.get("NODES", 0):
        draft = numbered_draft(rows, stated["NODES"], edges)
    else:  # Some networks number their nodes with gaps.
        draft = draft_from_ends(rows.column(0, 1), edges)
    draft.directed = len(rows)
    return draft
