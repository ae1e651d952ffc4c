"""Files appear together, or not at all."""

from pathlib import Path

import pytest
from groundwave.engine import InputError
from groundwave.engine.support.staging import Staging


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


def write_two(folder, fail=False):
    with Staging() as staging:
        for name in ("a.tif", "b.gpkg"):
            staging.path_for(folder / name, "OUTPUT").write_text("new")
        if fail:
            raise KeyError


def test_staged_files_replace_the_old_ones_and_their_statistics(tmp_path):
    for name in ("a.tif", "a.tif.aux.xml", "other.tif"):
        (tmp_path / name).write_text("old")
    write_two(tmp_path)
    assert contents(tmp_path) == {"a.tif": "new", "b.gpkg": "new", "other.tif": "old"}


def test_a_failure_leaves_not_even_a_folder(tmp_path):
    with pytest.raises(KeyError):
        write_two(tmp_path / "new" / "folder", fail=True)
    assert contents(tmp_path) == {}


def test_a_locked_second_file_restores_the_first(tmp_path, monkeypatch):
    for name in ("a.tif", "b.gpkg"):
        (tmp_path / name).write_text("old")
    replace = Path.replace

    def as_on_windows(source, destination):
        if source == tmp_path / "b.gpkg":
            raise PermissionError(13, "in use")
        return replace(source, destination)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    with pytest.raises(InputError, match="Close it wherever it is open"):
        write_two(tmp_path)
    assert contents(tmp_path) == {"a.tif": "old", "b.gpkg": "old"}
