"""Compiles kernels with numba, and keeps the machine code in the user's cache folder."""

from __future__ import annotations

import threading
import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core import event

from .cache import cache_root
from .kernel_cache import guard
from .scratch import Scratch

_Compiled = Callable[..., Any]

# NaN marks voids, so the kernels must not be compiled on the promise that there is none.
_OPTIONS = {"nogil": True, "error_model": "numpy", "fastmath": {"contract", "nsz", "arcp"}}
# numba's cache misses changes outside a kernel's own file, so these are part of the folder's name.
_SHARED_FILES = ("support/jit.py", "support/lanes.py", "formulas/ground_wave/curve_table.py")
_ENGINE = str(__package__).rpartition(".")[0]
_CONFIG_LOCK = threading.Lock()


class _CompileWatch(event.Listener):
    """numba announces a compilation only after its cache has missed."""

    active = 0

    def on_start(self, happening: Any) -> None:
        self.active += self._is_ours(happening)

    def on_end(self, happening: Any) -> None:
        self.active -= self._is_ours(happening)

    @staticmethod
    def _is_ours(happening: Any) -> bool:
        return str(happening.data["dispatcher"].py_func.__module__).startswith(_ENGINE)


compile_watch = _CompileWatch()
event.register("numba:compile", compile_watch)


def kernel(function: _Compiled) -> _Compiled:
    """Compile on first use, to run without the GIL.

    A kernel may use only the helpers and constants of its own file and of ``_SHARED_FILES``.
    """
    folder = _cache_folder()
    with _CONFIG_LOCK:
        shared, numba.config.CACHE_DIR = numba.config.CACHE_DIR, folder
        try:
            return guard(numba.njit(cache=bool(folder), **_OPTIONS)(function))
        finally:
            numba.config.CACHE_DIR = shared


def helper(function: _Compiled) -> _Compiled:
    """A small function for kernels."""
    return numba.njit(inline="always", **_OPTIONS)(function)


@cache
def _cache_folder() -> str:
    """One folder for each name of the package, because cached code records its module's name."""
    engine = Path(__file__).parents[1]
    shared_code = zlib.crc32(b"".join((engine / name).read_bytes() for name in _SHARED_FILES))
    try:
        folder = cache_root() / f"{_ENGINE}-{shared_code:08x}"
        folder.mkdir(parents=True, exist_ok=True)
        Scratch(folder).remove()  # numba's own test of a folder can hang on Windows
    except (OSError, RuntimeError):
        return ""
    return str(folder)
