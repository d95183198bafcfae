"""Messages as bytes. Records become JSON, and NumPy arrays follow it unchanged. encoding.js reads them."""

import json
from collections.abc import Mapping
from dataclasses import is_dataclass
from typing import Any

import numpy as np

ALIGNMENT = 8


def pack(value: object) -> bytes:
    """Four bytes for the length of the JSON, the JSON, and the arrays. An array used twice is sent once.

    In the JSON, {"$array": [type, offset, count]} stands for an array.
    """
    offsets: dict[int, int] = {}
    data = bytearray()

    def plain(item: Any) -> Any:
        if is_dataclass(item):
            return vars(item)
        if isinstance(item, np.ndarray):
            if id(item) not in offsets:
                offsets[id(item)] = len(data)
                data.extend(item.tobytes() + bytes(-item.nbytes % ALIGNMENT))
            return {"$array": (item.dtype.name, offsets[id(item)], item.size)}
        if isinstance(item, np.generic):
            return item.item()
        assert isinstance(item, Mapping), type(item)
        return dict(item)

    text = json.dumps(
        value, separators=(",", ":"), allow_nan=False, check_circular=False, default=plain
    ).encode()
    text += b" " * (-(4 + len(text)) % ALIGNMENT)
    return len(text).to_bytes(4, "little") + text + data
