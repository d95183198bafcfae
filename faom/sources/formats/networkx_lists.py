"""The two text formats that NetworkX writes: edges with a dict each, and adjacency lists."""

import re

from faom.errors import InputError
from faom.rules.draft import Collector, Draft
from faom.rules.report import quoted
from faom.sources.source import Source
from faom.sources.tables.delimited import words

_ITEM = re.compile(r"""(["'])([^"']*)\1: *(?:np\.\w+\()?('[^']*'|"[^"]*"|[^,)}]*)""")


def is_dict_list(source: Source) -> bool:
    return source.starts(r"[^{\n]+[ \t,;]\{('.*)?\}[ \t]*(\n|$)", comments="#.*")


def read_dict_list(source: Source) -> Draft:
    collector = Collector()
    for number, line in source.numbered_lines():
        if line.startswith("#"):
            continue
        start, _, items = line.partition("{")
        delimiter = start[-1] if items and start else " "
        ends = re.findall(r"\([^()]*\)|\S+", start) if delimiter == " " else start[:-1].split(delimiter)
        if len(ends) != 2 or not all(end.strip() for end in ends):
            raise InputError(f"At line {number}, {quoted(line)} is not two vertices and a dict.")
        values = {key: value.strip("'\"") for _, key, value in _ITEM.findall(items)}
        collector.edge(ends[0].strip(), ends[1].strip(), values, number)
    draft = collector.draft()
    draft.edges.defaults = dict.fromkeys(draft.edges.columns, 1)
    return draft


def is_adjacency_list(source: Source) -> bool:
    return source.suffix == ".adjlist"


def read_adjacency_list(source: Source) -> Draft:
    collector = Collector()
    for number, line in source.numbered_lines():
        if not line.startswith("#") and (cells := words(re.sub(r"[,;]|:(?!\S)", " ", line))):
            collector.vertex(cells[0], {}, number)
            for neighbour in cells[1:]:
                collector.edge(cells[0], neighbour, {}, number)
    draft = collector.draft()
    draft.mirrored = True
    return draft
