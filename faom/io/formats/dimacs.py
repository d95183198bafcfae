"""DIMACS shortest-path (`a`), clique and colouring (`e`) and flow files, and PACE's (no letter)."""

import re

from faom.errors import InputError
from faom.io.formats.numbered import numbered_draft, report_count_mismatch, vertex_numbers
from faom.io.source import Source
from faom.io.tables.grid import matching
from faom.limits import check_size
from faom.normalize.draft import Draft
from faom.normalize.report import quoted


def is_dimacs(source: Source) -> bool:
    return source.starts_with(r"p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+\s*(\n|$)", comments=r"[cdx]\b.*")


def read_dimacs(source: Source) -> Draft:
    problem = re.search(r"^[ \t]*p[ \t]+([a-z]+)[ \t]+(\d{1,99})[ \t]+(\d{1,99})", source.head, re.I | re.M)
    if problem is None:
        raise InputError("A DIMACS file needs a line such as 'p sp 10 20', with its vertices and arcs.")
    kind, n, m = problem[1].lower(), int(problem[2]), int(problem[3])
    check_size(n, m)
    grid = source.word_grid.uncommented
    letters = grid.column(0)
    if (strange := ~matching(letters, r"^([aenpdvx]|c\b.*|\d+)$")).any():
        row = int(strange.argmax())
        raise InputError(
            f"At {grid.location(row)}, {quoted(grid.row(row)[0])} starts no kind of DIMACS line."
        )
    lettered = matching(letters, "^[ae]$")
    rows = grid.select(lettered).skip_columns(1) if lettered.any() else grid.select(matching(letters, r"^\d"))
    names = {"min": ["lower bound", "capacity", "cost"], "max": ["capacity"]}.get(kind, ["length"])
    draft = numbered_draft(
        rows, n, rows.attribute_table({name: i for i, name in enumerate(names, 2) if i < rows.width})
    )
    draft.directed = int(matching(letters, "^a$").sum())
    report_count_mismatch(m, len(rows), source.report)
    source.report.repair("Lines of geometry or parameters skipped", int(matching(letters, "^[dvx]$").sum()))
    weighted = grid.select(matching(letters, "^n$")).skip_columns(1)
    if len(weighted) and kind in ("edge", "col"):
        vertices = vertex_numbers(weighted.column(0), n, weighted.location).tolist()
        draft.vertices.columns["weight"] = dict(zip(vertices, weighted.column(1).to_pylist(), strict=True))
        draft.vertices.defaults = {"weight": 1}
    return draft
