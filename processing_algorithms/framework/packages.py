"""Puts layers into a GeoPackage or SpatiaLite file, and keeps all else that it holds.

The work is done on a copy. SQLite then writes that over the file in one transaction, so that other
programs may keep the file open, and a failure leaves it as it was.
"""

from __future__ import annotations

import errno
import sqlite3
import time
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from osgeo import gdal

from ...engine import InputError
from ...engine.support.staging import StagedFile, failed_write
from .gdal_calls import layer_names, open_vector, quietly

_SUFFIXES = (".gpkg", ".sqlite")
_OWN_TABLES = ("gpkg_", "rtree_", "sqlite_")
_PAGES_PER_STEP = 4096
_PATIENCE_S = 10.0
_BUSY = (5, 6)  # SQLITE_BUSY and SQLITE_LOCKED
# The order of their rows is that of the layers, and a path alone means the first layer.
_LISTS = {
    "gpkg_contents": "table_name",
    "gpkg_geometry_columns": "table_name",
    "geometry_columns": "f_table_name",
}


def holds_layers(path: Path) -> bool:
    return path.suffix.lower() in _SUFFIXES


def is_package(path: Path) -> bool:
    """Whether a file exists, and is a database."""
    if not (holds_layers(path) and path.is_file()):
        return False
    try:
        return bool(_tables(path))
    except sqlite3.OperationalError:  # locked, and so a database
        return True
    except sqlite3.DatabaseError:
        return False


def holds_more(path: Path, than: Path) -> bool:
    """Whether replacing a package whole by another would lose anything."""
    if not is_package(path):
        return False
    ours = {name.lower() for name in layer_names(than)}
    return any(not name.startswith(_OWN_TABLES) for name in _tables(path) - ours)


def check_name(path: Path, name: str, parameter: str) -> None:
    """Only a vector layer is ever replaced."""
    if is_package(path) and name.lower() in _tables(path) - {n.lower() for n in layer_names(path)}:
        problem = f"{name} in {path} is a raster, or other data. Choose another layer name."
        raise InputError(parameter, problem)


def put_layers(source: Path, into: Path) -> None:
    """Both files must be scratch ones: a failure damages ``into``."""
    places = _places(into)
    options = "-overwrite" + " -lco LAUNDER=NO" * (into.suffix.lower() == ".sqlite")
    try:
        with quietly():
            done = gdal.VectorTranslate(str(into), str(source), options=options) is not None
        said = gdal.GetLastErrorMsg()
    except RuntimeError as error:
        done, said = False, str(error)
    try:
        _restore(into, places)
        if not (done and _summary(source).items() <= _summary(into).items()):
            raise sqlite3.DatabaseError(said or "a layer was not copied whole")
    except sqlite3.DatabaseError as error:
        raise failed_write(into, str(error)) from None


class Merge:
    """The layers of a staged file, on their way into an existing one."""

    def __init__(self, file: StagedFile, stop_if_cancelled: Callable[[], None]) -> None:
        self.file, self._stop_if_cancelled = file, stop_if_cancelled
        self._copy = file.path.with_name("merged") / file.path.name
        self._watch: sqlite3.Connection | None = None
        self._version = 0

    def prepare(self) -> None:
        """Make the copy, or make it again if the file has been changed since."""
        if self._watch and self._data_version() == self._version:
            return
        self.close()
        self._copy.parent.mkdir(exist_ok=True)
        self._copy.unlink(missing_ok=True)
        self._watch = sqlite3.connect(self.file.target, check_same_thread=False)
        self._version = self._data_version()
        self._pour(self._watch, self._copy, self._stop_if_cancelled)
        put_layers(self.file.path, self._copy)

    def finish(self) -> None:
        with closing(sqlite3.connect(self._copy)) as merged:
            merged.execute("PRAGMA journal_mode = DELETE")  # else the file would take on WAL
            self._pour(merged, self.file.target, lambda: None)

    def close(self) -> None:
        if self._watch:
            self._watch.close()
        self._watch = None

    def _data_version(self) -> int:
        assert self._watch is not None
        try:
            return int(self._watch.execute("PRAGMA data_version").fetchone()[0])
        except sqlite3.OperationalError:
            raise self._locked() from None

    def _pour(self, source: sqlite3.Connection, into: Path, check: Callable[[], None]) -> None:
        moved_s = time.monotonic()

        def progress(status: int, *_: int) -> None:
            nonlocal moved_s
            check()
            if status not in _BUSY:
                moved_s = time.monotonic()
            elif time.monotonic() - moved_s > _PATIENCE_S:
                raise self._locked()

        try:
            with closing(sqlite3.connect(into, timeout=1)) as target:
                source.backup(target, pages=_PAGES_PER_STEP, progress=progress, sleep=0.05)
        except sqlite3.DatabaseError as error:
            # The copy lies on the same disk. It still takes room, so a probe fails as this did.
            reason = failed_write(self._copy, str(error))
            code = errno.ENOSPC if "full" in str(error) else reason.errno
            raise OSError(code, reason.strerror, str(self.file.path)) from None

    def _locked(self) -> InputError:
        problem = f"{self.file.target} is locked. Finish editing it wherever it is open"
        return InputError(self.file.parameter, f"{problem}, or choose another name.")


def _tables(path: Path) -> set[str]:
    with closing(sqlite3.connect(path, timeout=1)) as database:
        listed = database.execute("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')")
        return {name.lower() for (name,) in listed}


def _summary(path: Path) -> dict[str, tuple[int, dict[str, str]]]:
    dataset = open_vector(path)
    layers = [] if dataset is None else map(dataset.GetLayer, range(dataset.GetLayerCount()))
    return {each.GetName().lower(): (each.GetFeatureCount(), each.GetMetadata()) for each in layers}


def _places(path: Path) -> list[tuple[str, int, str]]:
    lists = _LISTS.keys() & _tables(path)
    with closing(sqlite3.connect(path)) as database:
        return [
            (table, place, name)
            for table in lists
            for place, name in database.execute(f"SELECT rowid, {_LISTS[table]} FROM {table}")
        ]


def _restore(path: Path, places: list[tuple[str, int, str]]) -> None:
    with closing(sqlite3.connect(path)) as database, database:
        for table, place, name in places:
            own = f"lower({_LISTS[table]}) = lower(?2) AND rowid != ?1"
            database.execute(f"UPDATE OR IGNORE {table} SET rowid = ?1 WHERE {own}", (place, name))
