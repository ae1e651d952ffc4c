"""Scratch folders that do not outlive their process for long, even if it is killed.

``tempfile`` is no use on Windows: it retries without end in a folder that cannot be written
(cpython#66305), and what it makes only the owner can read (cpython#118486).
"""

from __future__ import annotations

import secrets
import shutil
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

_PREFIX = ".groundwave-"
_LOCK = "lock"
# For a folder with no lock: that of an older release, or on a disk that has no locks.
_ABANDONED_AFTER_S = 86_400
_REST_PER_SWEEP = 50

_live: set[Path] = set()
_next_sweep_s: dict[Path, float] = {}


class Scratch:
    """A new hidden folder in ``parent``. The system frees its lock when the process ends."""

    def __init__(self, parent: Path) -> None:
        self.path = parent / f"{_PREFIX}{secrets.token_hex(6)}"
        self.path.mkdir()
        _live.add(self.path)
        try:
            self._lock = (self.path / _LOCK).open("wb", buffering=0)
        except OSError:
            self._forget()
            raise
        with suppress(OSError):
            _take(self._lock)
            self._lock.write(b"1")  # a lock that was taken, and not one that is about to be

    def __enter__(self) -> Path:
        return self.path

    def __exit__(self, *_: object) -> None:
        self.remove()

    def remove(self) -> None:
        self._lock.close()
        self._forget()

    def abandon(self) -> None:
        """Leave it for a later sweep."""
        self._lock.close()
        _live.discard(self.path)

    def _forget(self) -> None:
        shutil.rmtree(self.path, ignore_errors=True)
        _live.discard(self.path)


def is_scratch(path: Path) -> bool:
    """Whether a path lies in a scratch folder of this process."""
    return not _live.isdisjoint(path.parents)


def sweep(parent: Path, rescue: Callable[[Path], None] = lambda folder: None) -> None:
    """Remove the scratch folders of processes that have died, after ``rescue`` has seen each."""
    start_s = time.monotonic()
    if start_s < _next_sweep_s.get(parent, 0):
        return
    for folder in parent.glob(f"{_PREFIX}*"):
        with suppress(OSError):
            if folder not in _live and not folder.is_symlink() and _is_abandoned(folder):
                rescue(folder)
                shutil.rmtree(folder)
    # Listing a folder of many files for each file that is added would take quadratic time.
    _next_sweep_s[parent] = start_s + _REST_PER_SWEEP * (time.monotonic() - start_s)


def _is_abandoned(folder: Path) -> bool:
    lock = folder / _LOCK
    if lock.exists() and lock.stat().st_size:
        with lock.open("r+b", buffering=0) as file:
            _take(file)  # raises while its owner lives
        return True
    changed_s = max(path.lstat().st_mtime for path in (folder, *folder.rglob("*")))
    return time.time() - changed_s > _ABANDONED_AFTER_S


def _take(file: BinaryIO) -> None:
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
