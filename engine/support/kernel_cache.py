"""Checks the machine code that numba keeps on disk. Loaded damaged, it could crash QGIS."""

from __future__ import annotations

import pickle
import zlib
from contextlib import suppress
from typing import Any

from numba.core.caching import IndexDataCacheFile
from numba.core.serialize import dumps


class _CheckedFiles(IndexDataCacheFile):
    """A file that is not as it was written counts as absent, so its kernel is compiled again."""

    def save(self, key: Any, data: Any) -> None:
        # With the key, as two processes can give one file's name to different signatures.
        payload = dumps((key, data))
        with suppress(OSError):  # a full disk only costs the next start some seconds
            super().save(key, (zlib.crc32(payload), payload))

    def load(self, key: Any) -> Any:
        with suppress(Exception):  # unpickling can raise anything
            checksum, payload = super().load(key)
            if zlib.crc32(payload) == checksum:
                saved_key, data = pickle.loads(payload)
                return data if saved_key == key else None
        return None

    def _load_index(self) -> dict[Any, str]:
        with suppress(Exception):
            return dict(super()._load_index())
        return {}


def guard(dispatcher: Any) -> Any:
    """Make a numba function check its cache. numba has no public way to do so."""
    files = getattr(getattr(dispatcher, "_cache", None), "_cache_file", None)
    if type(files) is IndexDataCacheFile:
        files.__class__ = _CheckedFiles
    return dispatcher
