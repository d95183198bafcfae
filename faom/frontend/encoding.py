"""Messages as bytes. Records become JSON, and NumPy arrays follow it unchanged. encoding.js reads them."""

import json
from collections.abc import Mapping
from dataclasses import is_dataclass
from typing import Any

import numpy as np

ALIGNMENT = 8


def pack(value: object) -> bytes:
    """Four bytes for the length of the JSON, the JSON, and the arrays. An array used twice is sent once."""
    arrays: list[tuple[list[str | int], str, int, int]] = []
    offsets: dict[int, int] = {}
    data = bytearray()

    def plain(item: Any, path: list[str | int]) -> Any:
        if item is None or isinstance(item, str | int | float):
            return item
        if isinstance(item, list | tuple):
            return [one if type(one) in (str, int) else plain(one, [*path, i]) for i, one in enumerate(item)]
        if isinstance(item, np.ndarray):
            if id(item) not in offsets:
                offsets[id(item)] = len(data)
                data.extend(item.tobytes() + bytes(-item.nbytes % ALIGNMENT))
            arrays.append((path, item.dtype.name, offsets[id(item)], item.size))
            return None
        if isinstance(item, np.generic):
            return item.item()
        assert isinstance(item, Mapping) or is_dataclass(item), type(item)
        fields = item if isinstance(item, Mapping) else vars(item)
        return {name: plain(one, [*path, name]) for name, one in fields.items()}

    try:  # A run's frames are many records and no arrays, and `json` alone walks them several times as fast.
        text = _json({"value": value, "arrays": arrays})
    except TypeError:
        text = _json({"value": plain(value, ["value"]), "arrays": arrays})
    text += b" " * (-(4 + len(text)) % ALIGNMENT)
    return len(text).to_bytes(4, "little") + text + data


def _json(message: object) -> bytes:
    """Raises TypeError at an array."""
    return json.dumps(
        message, separators=(",", ":"), allow_nan=False, check_circular=False, default=_fields
    ).encode()


def _fields(item: Any) -> Any:
    if is_dataclass(item):
        return vars(item)
    if isinstance(item, np.generic):
        return item.item()
    raise TypeError(type(item))
