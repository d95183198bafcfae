"""TNTP road networks."""

import re

from faom.errors import InputError
from faom.io.formats.edge_list import draft_from_ends
from faom.io.formats.numbered import numbered_draft, report_count_mismatch, whole_numbers
from faom.io.source import Source
from faom.io.tables.delimited import split
from faom.io.tables.grid import matching
from faom.limits import check_size
from faom.normalize.draft import Draft

_COLUMNS = ("capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type")


def is_tntp(source: Source) -> bool:
    return source.starts_with(r"<(NUMBER OF|FIRST THRU|END OF METADATA)", comments="~.*")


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
    rows = grid.select(~matching(grid.column(0), "^[<~]"))
    edges = rows.attribute_table({name: i for i, name in enumerate(_COLUMNS, 2) if i < rows.width})
    report_count_mismatch(stated.get("LINKS", len(rows)), len(rows), source.report)
    if 0 < whole_numbers(rows.column(0, 1)).max(initial=0) <= stated.get("NODES", 0):
        draft = numbered_draft(rows, stated["NODES"], edges)
    else:  # Some networks number their nodes with gaps.
        draft = draft_from_ends(rows.column(0, 1), edges)
    draft.directed = len(rows)
    return draft
