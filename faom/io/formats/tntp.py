"""TNTP road networks."""

import re

import numpy as np

from faom.errors import InputError
from faom.io.formats.edge_list import draft_from_ends
from faom.io.formats.numbered import numbered_draft, report_count_mismatch, whole_numbers
from faom.io.source import Source
from faom.io.tables.delimited import split
from faom.io.tables.ends import named_ends
from faom.io.tables.grid import matching
from faom.limits import check_size
from faom.normalize.columns import canonical_heading
from faom.normalize.draft import Draft
from faom.normalize.length_words import quantity_of

_COLUMNS = ("capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type")
_SYNONYMS = {"fftt": "free_flow_time", "fftime": "free_flow_time", "speedlimit": "speed", "type": "link_type"}
_HEADING = re.compile(
    r"(?:(?:init|term|from|to) node|free flow time|speed limit|link type|\S+)(?: ?\([^()]*\))?", re.I
)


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
    ends, columns = _columns(source.head, rows.width)
    edges = rows.attribute_table(columns)
    edges.tabular = True
    report_count_mismatch(stated.get("LINKS", len(rows)), len(rows), source.report)
    if ends == (0, 1) and 0 < whole_numbers(rows.column(0, 1)).max(initial=0) <= stated.get("NODES", 0):
        draft = numbered_draft(rows, stated["NODES"], edges)
    else:  # Some networks number their nodes with gaps.
        draft = draft_from_ends(rows.column(*ends), edges)
    draft.directed = len(rows)
    _check_zones(draft, source)
    return draft


def _columns(head: str, width: int) -> tuple[tuple[int, int], dict[str, int]]:
    """Return the ends' columns and the others by name: as a ~ line names them, or else in the usual order."""
    for line in reversed(re.findall(r"^[ \t]*~(.*)", head, re.M)[-100:]):
        line = line.replace(";", " ").strip()
        for names in (re.split(r"\s*\t\s*", line), re.split(r"\s\s+", line), _HEADING.findall(line)):
            if (
                len(names) >= width > 2
                and any(map(quantity_of, names))
                and (ends := named_ends(names[:width]))
            ):
                return ends, {_usual(name): i for i, name in enumerate(names[:width]) if i not in ends}
    return (0, 1), {name: i for i, name in enumerate(_COLUMNS, 2) if i < width}


def _usual(name: str) -> str:
    """Return the usual name for a column: free_flow_time for "Free Flow Time (min)"."""
    heading = canonical_heading(name)
    return _SYNONYMS.get(heading) or next((c for c in _COLUMNS if canonical_heading(c) == heading), name)


def _check_zones(draft: Draft, source: Source) -> None:
    """Warn if a path can pass through a zone, which TNTP forbids below its first through node."""
    stated = re.search(r"<FIRST THRU NODE>[ \t]*(\d{1,9})", source.head, re.I)
    if not stated or int(stated[1]) <= 1:
        return
    is_zone = np.array([str(key).isdecimal() and float(str(key)) < int(stated[1]) for key in draft.ids], bool)
    pairs = np.column_stack([np.r_[draft.tails, draft.heads], np.r_[draft.heads, draft.tails]])
    connectors = np.unique(pairs[is_zone[pairs[:, 0]] & (pairs[:, 0] != pairs[:, 1])], axis=0)
    if through := int((np.bincount(connectors[:, 0]) > 1).sum()):
        source.report.warn(
            f"Nodes below {stated[1]} are zones, which traffic may not pass through (FIRST THRU NODE). "
            f"Here paths may, so zone connectors can act as false shortcuts. Zones with several: {through:,}."
        )
