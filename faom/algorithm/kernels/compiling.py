"""How kernels are compiled, and where the compiled code is kept.

Numba notices a change to a kernel's own file, but not to a callee's. So kernels call across files only
into `SHARED_FILES`, and the cache folder is named after a digest of those.
"""

import hashlib
import os
import stat
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numba.extending

Function = TypeVar("Function", bound=Callable[..., Any])

HERE = Path(__file__).parent
SHARED_FILES = ("compiling.py", "csr.py", "effects.py", "heap.py", "../ties.py")
# Kernels allocate nothing, so they can do without Numba's reference counting (`_nrt`).
OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}
# Numba adds a folder of 49 characters and a file's name to our path, and Windows allows 260 in all.
PATH_ROOM = 130
_configuring = threading.Lock()
intrinsic: Any = numba.extending.intrinsic  # Its type hints describe the generator, not the call.


@cache
def cache_folder() -> Path | None:
    """A folder in the first of `_places` that can be written, and leaves room for Numba's paths."""
    digest = hashlib.blake2b(f"{sys.version} {numba.__version__}".encode(), digest_size=4)
    for name in SHARED_FILES:
        digest.update((HERE / name).read_bytes())
    for place in _places():
        with suppress(OSError):
            folder = place / digest.hexdigest()
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.NamedTemporaryFile(prefix="x" * PATH_ROOM, dir=folder).close()
            return folder
    return None


def _places() -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen)
    yield HERE / "__pycache__"
    with suppress(RuntimeError):  # There may be no home.
        yield Path(os.getenv("XDG_CACHE_HOME") or os.getenv("LOCALAPPDATA") or Path.home() / ".cache", "faom")
    with suppress(OSError, AttributeError):  # Windows has no getuid.
        private = Path(tempfile.gettempdir(), f"faom-{os.getuid()}")
        private.mkdir(mode=0o700, exist_ok=True)
        # The cache holds code, so nobody else may have made this folder or be able to write to it.
        status = private.lstat()
        if stat.S_ISDIR(status.st_mode) and status.st_uid == os.getuid() and not status.st_mode & 0o077:
            yield private


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It runs without the GIL, and is cached."""
    folder = cache_folder()
    config: Any = numba.config
    with _configuring:  # Numba takes the folder only from its global settings.
        usual, config.CACHE_DIR = config.CACHE_DIR, str(folder)
        try:
            return cast(Function, numba.njit(cache=folder is not None, **OPTIONS)(function))
        finally:
            config.CACHE_DIR = usual


def inlined(function: Function) -> Function:
    """Compile a function that only kernels call, into each of them."""
    options: dict[str, Any] = OPTIONS | {"forceinline": True, "no_cpython_wrapper": True}
    return cast(Function, numba.njit(**options)(function))


@intrinsic
def select(_: Any, condition: Any, yes: Any, no: Any) -> Any:
    """In a kernel, `yes if condition else no`, with no branch for the processor to guess wrong."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        chosen = builder.select(*arguments)
        chosen.set_metadata("unpredictable", builder.module.add_metadata([]))
        return chosen

    return yes(condition, yes, yes), generate
