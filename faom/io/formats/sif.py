"""Cytoscape's Simple Interaction Format: a vertex, the kind of its edges, and its neighbours on each line."""

from faom.errors import InputError
from faom.io.source import Source
from faom.io.tables.grid import non_blank
from faom.normalize.draft import Draft, DraftBuilder
from faom.normalize.profiles import SAMPLE_ROWS, kind_of


def is_sif(source: Source) -> bool:
    """Whether the suffix is .sif, or rows of differing widths have a kind of edge in second place."""
    if source.suffix == ".sif":
        return True
    if source.workbook or not source.starts_with(r"[^\s,;]+[ \t]+[^\W\d][\w-]*[ \t]+[^\s,;]"):
        return False
    rows = [_cells(line, "\t" in source.head) for line in source.head.split("\n")[:SAMPLE_ROWS]]
    rows = [row for row in rows if row]
    kinds, firsts = {row[1] for row in rows if len(row) > 1}, {row[0] for row in rows}
    later = {cell for row in rows for cell in row[3:]}
    return (
        len(kinds) <= len(rows) / 2
        and len(set(map(len, rows))) > 1
        and 2 not in map(len, rows)
        and kinds.isdisjoint(firsts | later | {row[2] for row in rows if len(row) > 2})
        and not firsts.isdisjoint(cell for cell in later if kind_of(cell) == "text")
    )


def _cells(line: str, tabbed: bool) -> list[str]:
    """If the file has a tab, only tabs separate, and names may hold blanks."""
    return non_blank([cell.strip() for cell in line.split("\t")]) if tabbed else line.split()


def read_sif(source: Source) -> Draft:
    builder, tabbed = DraftBuilder(), "\t" in source.text
    for number, line in source.numbered_lines():
        vertex, *rest = _cells(line, tabbed)
        if line.startswith("# "):
            continue
        if len(rest) == 1:
            raise InputError(
                f"Line {number} has two cells, where SIF needs a vertex, the kind of edge and a neighbour."
            )
        for name in (vertex, *rest[1:]):
            if name not in builder.numbers:
                builder.vertex(name, {}, number)
        for neighbour in rest[1:]:
            builder.edge(vertex, neighbour, {"interaction": rest[0]}, number)
    return builder.draft()
