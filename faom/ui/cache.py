"""A least-recently-used cache that all visitors share. A graph's keys start with its fingerprint.

Values are shared between threads, so nobody may change one.
"""

import sys
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Mapping
from typing import Any, TypeVar

import numpy as np

T = TypeVar("T")

MAX_BYTES = 512 * 2**20
_ENTRY_BYTES = 1024  # an allowance for the key, so that tiny values cannot pile up for ever
_FIGURE_BYTES = 200_000  # Plotly's own objects around a figure's data
_ITEMS_MEASURED = 16

_lock = threading.Lock()
_entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
_total_bytes = 0


def get(key: Hashable) -> Any:
    """The value kept under this key, or None."""
    with _lock:
        if key not in _entries:
            return None
        _entries.move_to_end(key)
        return _entries[key][0]


def put(key: Hashable, value: T) -> T:
    """Store and return a value, evicting the oldest others. One over `MAX_BYTES` is not stored."""
    global _total_bytes
    size = _ENTRY_BYTES + _estimated_bytes(value)
    with _lock:
        _total_bytes -= _entries.pop(key, (None, 0))[1]
        if size <= MAX_BYTES:
            _entries[key] = value, size
            _total_bytes += size
        while _total_bytes > MAX_BYTES:
            _total_bytes -= _entries.popitem(last=False)[1][1]
    return value


def get_or_compute(key: Hashable, compute: Callable[[], T]) -> T:
    """The value for this key, computed and stored if missing. Two threads may both compute it."""
    value = get(key)
    return put(key, compute()) if value is None else value


def _estimated_bytes(value: Any, depth: int = 8) -> int:
    """Estimate a value's size in memory. Of a long collection, only evenly spaced items are measured."""
    if isinstance(value, str | bytes | int | float):
        return sys.getsizeof(value)
    if isinstance(value, np.ndarray):
        return value.nbytes + 128
    if hasattr(value, "memory_usage"):
        return int(np.sum(value.memory_usage(deep=True))) + 4096
    if hasattr(value, "to_plotly_json"):
        traces = [trace.to_plotly_json() for trace in value.data]
        return _FIGURE_BYTES + 2 * _estimated_bytes(traces, depth)
    if isinstance(value, Mapping):
        items = [*value, *value.values()]
    elif isinstance(value, list | tuple | set | frozenset):
        items = list(value)
    else:
        items = list(getattr(value, "__dict__", {}).values())
    if not items or depth == 0:
        return sys.getsizeof(value)
    measured = items if len(items) <= 4 * _ITEMS_MEASURED else items[:: len(items) // _ITEMS_MEASURED]
    inside = sum(_estimated_bytes(item, depth - 1) for item in measured)
    return sys.getsizeof(value) + inside * len(items) // len(measured)
