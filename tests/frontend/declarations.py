"""Writes faom/frontend/messages.d.ts from the Python classes of the messages.

python -m tests.frontend.declarations
"""

import types
import typing
from collections import abc
from dataclasses import is_dataclass
from pathlib import Path

import numpy as np

from faom.frontend import messages
from faom.views import dragging_k

PATH = Path(messages.__file__).with_suffix(".d.ts")
HEADER = "// Generated from messages.py by `python -m tests.frontend.declarations`.\n"
PLAIN = {
    str: "string",
    int: "number",
    float: "number",
    bool: "boolean",
    type(None): "null",
    typing.Any: "any",
}


def declarations():
    declared = {}

    def is_record(kind):
        return isinstance(kind, type) and (is_dataclass(kind) or typing.is_typeddict(kind))

    def written(kind):
        origin, arguments = typing.get_origin(kind), typing.get_args(kind)
        if is_record(kind):
            declare(kind)
            return kind.__name__
        if hasattr(origin, "__value__"):
            return written(origin.__value__[arguments])
        if origin is np.ndarray:
            return f"{np.dtype(typing.get_args(arguments[1])[0]).name.capitalize()}Array"
        if origin in (types.UnionType, typing.Union):
            return " | ".join(map(written, arguments))
        if origin is typing.Literal:
            return " | ".join(f'"{word}"' for word in arguments)
        if origin is tuple:
            return f"[{', '.join(map(written, arguments))}]"
        if origin in (list, abc.Sequence):
            return f"Array<{written(arguments[0])}>"
        if origin in (dict, abc.Mapping):
            return f"Record<{written(arguments[0])}, {written(arguments[1])}>"
        return PLAIN[kind]

    def declare(record):
        if record.__name__ not in declared:
            declared[record.__name__] = ""
            optional = getattr(record, "__optional_keys__", ())
            hints = typing.get_type_hints(record, localns=vars(dragging_k))
            fields = [
                f"  {name}{'?' * (name in optional)}: {written(kind)};\n" for name, kind in hints.items()
            ]
            declared[record.__name__] = f"interface {record.__name__} {{\n{''.join(fields)}}}\n"

    for kind in filter(is_record, vars(messages).values()):
        declare(kind)
    events = f"type ClientEvent = {written(messages.ClientEvent)};\n"
    return "\n".join([HEADER, *(declared[name] for name in sorted(declared)), events])


if __name__ == "__main__":
    PATH.write_text(declarations(), encoding="utf-8")
