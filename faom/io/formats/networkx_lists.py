"""The text that NetworkX writes and prints: edges with a dict each, and tuples."""

import re

from faom.errors import InputError
from faom.io.formats.adjacency_lists import TUPLE_OR_WORD
from faom.io.source import Source
from faom.normalize.draft import Draft, DraftBuilder
from faom.normalize.report import quoted

_ITEM = re.compile(r"""(["'])([^"']*)\1: *(?:np\.\w+\()?('[^']*'|"[^"]*"|[^,)}]*)""")
_END = r"""('[^']++'|"[^"]++"|[^\s,()'"]++)"""
_TUPLE = re.compile(rf"\( *{_END} *, *{_END} *(?:, *(\{{[^{{}}]*+\}}|[^(),]*+) *)?\)")


def is_dict_list(source: Source) -> bool:
    return source.starts_with(r"(?![^{\n]*[:=] *\{)[^{\n]+[ \t,;]\{('.*)?\}[ \t]*(\n|$)", comments="#.*")


def read_dict_list(source: Source) -> Draft:
    builder = DraftBuilder()
    for number, line in source.numbered_lines():
        if line.startswith("#"):
            continue
        start, _, items = line.partition("{")
        delimiter = start[-1] if items and start else " "
        ends = re.findall(TUPLE_OR_WORD, start) if delimiter == " " else start[:-1].split(delimiter)
        if len(ends) != 2 or not all(end.strip() for end in ends):
            raise InputError(f"At line {number}, {quoted(line)} is not two vertices and a dict.")
        builder.edge(ends[0].strip(), ends[1].strip(), _values(items), number)
    return builder.draft().with_missing_as_one()


def _values(items: str) -> dict[str, str]:
    return {key: value.strip("'\"") for _, key, value in _ITEM.findall(items)}


def is_tuple_list(source: Source) -> bool:
    if source.starts_with(r"\([^()]*\), ?\([^()]*\), ?[-\d.]"):  # The tuples are the ends of an edge.
        return False
    if source.starts_with(r"\[\s*\([^(){}]*, *'[^\d']*'\)") and source.starts_with(r"\[\s*\([\d.]+,[^()]*,"):
        return False  # The length comes first.
    return source.starts_with(rf"\[?\s*{_TUPLE.pattern}[ \t]*(,\s*(\(|\]|$)|\]|\n|$)")


def read_tuple_list(source: Source) -> Draft:
    builder = DraftBuilder()
    for number, line in source.numbered_lines():
        if stray := _TUPLE.sub("", line).strip("[], \t"):
            raise InputError(
                f"At line {number}, {quoted(stray)} is not an edge such as (1, 2) or (1, 2, 0.5)."
            )
        for *ends, rest in _TUPLE.findall(line):
            tail, head = (end[1:-1].strip() if end[0] in "'\"" else end.strip() for end in ends)
            values = _values(rest) if rest.startswith("{") else {"value": rest} if rest else {}
            builder.edge(tail, head, values, number)
    draft = builder.draft()
    return draft.with_missing_as_one() if "{" in source.text else draft  # Dicts are NetworkX's.
