"""Writes outputs beside their places and moves them in together, so that nothing is lost.

GDAL and Qt can report success on a full disk. So their files are made in memory, and reach the
disk through ``write_whole``.
"""

from __future__ import annotations

import errno
import os
import sqlite3
import stat
from collections.abc import Callable, Iterable
from contextlib import closing, suppress
from pathlib import Path
from types import TracebackType
from typing import NamedTuple

from .errors import InputError
from .scratch import Scratch, is_scratch, sweep

# What GDAL, SQLite and QGIS keep beside a file. Left over, these would describe the old one.
_STALE_ENDINGS = (".aux.xml", ".ovr", ".msk", "-wal", "-shm", "-journal")
_STALE_SUFFIXES = {
    ".shp": (".qix", ".sbn", ".sbx", ".prj", ".qpj", ".cpg"),
    ".gml": (".gfs",),
    ".tab": (".ind",),
}
_NO_ROOM = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)
_PROBE_BYTES = 1 << 20


class StagedFile(NamedTuple):
    path: Path
    target: Path
    parameter: str


class Staging:
    """A ``with`` block whose files all appear if it ends well, and none if it does not."""

    def __init__(self) -> None:
        self._staged: dict[Path, tuple[Scratch, str]] = {}
        self._made_folders: list[Path] = []

    def path_for(self, target: str | os.PathLike[str], parameter: str) -> Path:
        """Where to write ``target`` and any files that go with it."""
        target = Path(target).resolve()
        if is_scratch(target):  # staged already, by whoever gave the path
            return target
        if target in self._staged:
            problem = (
                f"{target} is also given for {self._staged[target][1]}. Give each its own file."
            )
            raise InputError(parameter, problem)
        if target.is_dir():
            raise InputError(parameter, f"{target} is a folder. Give a file name.")
        if target.exists() and _is_locked(target):
            problem = f"{target} is read-only or locked. Close it wherever it is being edited"
            raise InputError(parameter, f"{problem}, or choose another name.")
        try:
            self._made_folders += [folder for folder in target.parents if not folder.exists()]
            target.parent.mkdir(parents=True, exist_ok=True)
            sweep(target.parent, _put_back)
            scratch = Scratch(target.parent)
            self._staged[target] = (scratch, parameter)
            (scratch.path / "new").mkdir()
            (scratch.path / "old").mkdir()
        except OSError as error:
            problem = f"cannot write in {target.parent} ({error.strerror}). Choose another folder."
            raise InputError(parameter, problem) from error
        return scratch.path / "new" / target.name

    def files(self) -> list[StagedFile]:
        """What has been written, and waits to be moved in."""
        return [
            StagedFile(path, target.parent / path.name, parameter)
            for target, (scratch, parameter) in self._staged.items()
            for path in sorted((scratch.path / "new").iterdir())
        ]

    def withhold(self, file: StagedFile) -> Path:
        """Keep a file from being moved in, and return where it now lies."""
        aside = file.path.parent.with_name("aside")
        aside.mkdir(exist_ok=True)
        return file.path.replace(aside / file.path.name)

    def commit(self, last_step: Callable[[], None] = lambda: None) -> None:
        """Move the files in. If that or ``last_step`` fails, the old ones are put back."""
        files = self.files()
        old = {
            path: StagedFile(path, file.path.parent.with_name("old") / path.name, file.parameter)
            for file in files
            for path in replaced_by(file.target)
        }
        for file in files if old else ():
            _flush(file.path)
        done: list[StagedFile] = []
        try:
            for move in (*old.values(), *files):
                _move(move, move.path if move.path in old else move.target)
                done.append(move)
            last_step()
        except BaseException:
            self._undo(done)
            raise

    def __enter__(self) -> Staging:
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        try:
            if error is None:
                self.commit()
        except OSError as late:
            self._explain(late)
            raise
        else:
            if isinstance(error, OSError):
                self._explain(error)
        finally:
            self._clean()

    def _undo(self, moves: list[StagedFile]) -> None:
        try:
            for move in reversed(moves):
                move.target.replace(move.path)
        except OSError:
            for scratch, _ in self._staged.values():  # they hold the old files
                scratch.abandon()
            self._staged.clear()
            raise

    def _explain(self, error: OSError) -> None:
        """Raise a failure to write a staged file as that of the output for which it stands."""
        path = Path(os.fsdecode(error.filename or ""))
        for target, (scratch, parameter) in self._staged.items():
            if scratch.path in path.parents or (not error.filename and error.errno in _NO_ROOM):
                place = target.with_name(path.name) if error.filename else target.parent
                cure = "Free some room" if error.errno in _NO_ROOM else "Check the disk"
                raise InputError(
                    parameter,
                    f"cannot write {place} ({error.strerror}). No file was changed. "
                    f"{cure}, or choose another folder.",
                ) from error

    def _clean(self) -> None:
        for scratch, _ in self._staged.values():
            scratch.remove()
        for folder in sorted(self._made_folders, reverse=True):
            with suppress(OSError):  # it holds what was moved in
                folder.rmdir()


def write_whole(path: Path, pieces: Iterable[bytes | memoryview]) -> None:
    """Write a file, or raise the system's reason with the file's name."""
    try:
        with path.open("wb") as file:
            for piece in pieces:
                file.write(piece)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None


def failed_write(path: Path, said: str) -> OSError:
    """For a library that had to write a file itself: the system's reason, or else what it said."""
    try:
        with path.open("ab") as file:
            file.write(bytes(_PROBE_BYTES))
    except OSError as error:
        return OSError(error.errno, error.strerror, str(path))
    return OSError(errno.EIO, said, str(path))


def replaced_by(target: Path) -> list[Path]:
    """The files that go when ``target`` is replaced."""
    names = [target.name + end for end in ("", *_STALE_ENDINGS)]
    names += [target.stem + suffix for suffix in _STALE_SUFFIXES.get(target.suffix.lower(), ())]
    return [path for path in map(target.with_name, names) if path.is_file()]


def is_held(path: Path) -> bool:
    """Whether a file cannot be renamed, which on Windows means that a program has it open."""
    try:
        path.replace(path)
    except OSError as error:
        return isinstance(error, PermissionError)
    return False


def _is_locked(path: Path) -> bool:
    """Outside Windows such a file could still be moved away, from under its owner."""
    if not path.stat().st_mode & (stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH):
        return True
    if path.suffix.lower() not in (".gpkg", ".sqlite"):
        return False
    try:
        with closing(sqlite3.connect(path, timeout=1)) as database:
            database.execute("BEGIN IMMEDIATE")
    except sqlite3.Error as error:
        return "locked" in str(error)
    return False


def _flush(path: Path) -> None:
    """A network disk may tell only now that it is full. A power cut must leave a whole file."""
    if path.is_file():
        with path.open("r+b") as file:
            os.fsync(file.fileno())


def _move(move: StagedFile, shown: Path) -> None:
    try:
        move.path.replace(move.target)
    except OSError as error:
        raise InputError(
            move.parameter,
            f"cannot replace {shown} ({error.strerror}). "
            "Close it wherever it is open, or choose another name.",
        ) from error


def _put_back(folder: Path) -> None:
    """A run that was killed while moving its files in may hold the only copy of the old ones."""
    old = {path: folder.parent / path.name for path in folder.glob("old/*")}
    if not old or not any(folder.glob("new/*")):
        return
    killed_s = max((folder / part).stat().st_mtime for part in ("old", "new"))
    if all(not place.exists() or place.stat().st_mtime <= killed_s for place in old.values()):
        for path, place in old.items():
            path.replace(place)
