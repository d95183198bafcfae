"""GML. NetworkX's parser refuses repeated labels and edges, which real files have."""

import re
from collections.abc import Iterator

from faom.errors import InputError
from faom.io.escapes import unescape_entities
from faom.io.formats.tokens import Tokens
from faom.io.source import Source
from faom.limits import check_nesting
from faom.normalize.draft import Draft, DraftBuilder
from faom.normalize.values import as_number

_TOKEN = re.compile(
    r'(?:\s++|#.*+)*+(?:"(?P<text>(?:\\"(?![ \t]*(?:\n|\]))|[^"])*+)"'
    r'|(?P<word>[^\s\[\]"]++)|(?P<sign>.)|(?P<end>))'
)


def is_gml(source: Source) -> bool:
    return source.starts_with(r"graph\s*\[", comments=r'#.*|(?!graph\b)[a-z]\w*[ \t]+("[^"]*"|[\d.]+)')


def _keys(tokens: Tokens, depth: int) -> Iterator[str]:
    """The keys of the list that has just opened. The caller takes each one's value."""
    check_nesting(depth)
    while not (tokens.skip("]") if depth else tokens.kind == "end"):
        if tokens.kind != "word":
            tokens.refuse("a key or ']'")
        yield tokens.take()


def _value(tokens: Tokens, depth: int) -> object:
    if tokens.kind == "word":
        return tokens.take()
    if tokens.kind == "text":
        return unescape_entities(tokens.take().replace('\\"', '"'))
    if not tokens.skip("["):
        tokens.refuse("a value")
    values: dict[str, object] = {}
    for key in _keys(tokens, depth + 1):
        value = _value(tokens, depth + 1)
        values[key] = f"{values[key]},{value}" if key == "pos" and key in values else value
    return values


def _required(values: dict[str, object], key: str, kind: str, line: int) -> str:
    spelt = key if key in values else next((name for name in values if name.lower() == key), key)
    value = values.pop(spelt, None)
    if not isinstance(value, str) or not value.strip():
        raise InputError(f"At line {line}, the {kind} has no {key}.")
    return value.strip()


def _flatten(values: dict[str, object], y_down: bool) -> dict[str, object]:
    """Return the scalar values, with the position and label from any `graphics` and `LabelGraphics`."""
    flat = {key: value for key, value in values.items() if not isinstance(value, dict)}
    if isinstance(shape := values.get("graphics"), dict) and "x" in shape and "y" in shape:
        flat = {"x": shape["x"], "y": as_number(shape["y"]) * (-1 if y_down else 1)} | flat
    if isinstance(label := values.get("LabelGraphics"), dict) and "text" in label:
        flat.setdefault("label", label["text"])
    return flat


def read_gml(source: Source) -> Draft:
    tokens, builder, directed, graphs = Tokens(source, _TOKEN), DraftBuilder(), False, 0
    y_down = not source.starts_with(r'Creator\s+"Gephi', comments=r"graph\s*\[")
    for name in _keys(tokens, 0):
        graphs += name.lower() == "graph"
        if name.lower() != "graph" or graphs > 1 or not tokens.skip("["):
            _value(tokens, 0)
            continue
        for key in map(str.lower, _keys(tokens, 1)):
            line, value = tokens.line, _value(tokens, 1)
            if key == "node" and isinstance(value, dict):
                builder.vertex(_required(value, "id", key, line), _flatten(value, y_down), line)
            elif key == "edge" and isinstance(value, dict):
                ends = [_required(value, end, key, line) for end in ("source", "target")]
                builder.edge(ends[0], ends[1], _flatten(value, y_down), line, directed)
            elif key == "directed":
                directed = value == "1"
    source.report.repair("Further graphs in the file, skipped", max(graphs - 1, 0))
    return builder.draft()
