"""How kernels are compiled, and where the compiled code is kept.

Numba notices a change to a kernel's own file, but not to a callee's. So kernels call across files only
into `SHARED_FILES`, and the cache folder is named after a digest of those.
"""

import hashlib
import os
import sys
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])

HERE = Path(__file__).parent
SHARED_FILES = ("compiling.py", "ties.py", "heap.py", "network.py")
# Kernels allocate nothing, so they can do without Numba's reference counting (`_nrt`).
OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}


@cache
def cache_folder() -> Path | None:
    """The first place that can be written: NUMBA_CACHE_DIR, the package, then the user's cache."""
    digest = hashlib.blake2b(f"{sys.version} {numba.__version__}".encode(), digest_size=6)
    for name in SHARED_FILES:
        digest.update((HERE / name).read_bytes())
    user = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or "~/.cache"
    for place in filter(None, (os.environ.get("NUMBA_CACHE_DIR"), HERE / "__pycache__", Path(user, "faom"))):
        try:
            folder = Path(place).expanduser() / f"kernels-{digest.hexdigest()}"
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except (OSError, RuntimeError):
            continue
        return folder
    return None


def is_compiled() -> bool:
    """Whether a first run of FAOM will be quick, because its last kernel is in the cache."""
    folder = cache_folder()
    return folder is not None and any(folder.glob("*/shortcuts.*.nbi"))


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It runs without the GIL, and is cached."""
    folder = cache_folder()
    config: Any = numba.config
    usual, config.CACHE_DIR = config.CACHE_DIR, str(folder)
    try:
        return cast(Function, numba.njit(cache=folder is not None, **OPTIONS)(function))
    finally:
        config.CACHE_DIR = usual


def inlined(function: Function) -> Function:
    """Compile a function that only kernels call, into each of them."""
    return cast(Function, numba.njit(forceinline=True, no_cpython_wrapper=True, **OPTIONS)(function))
