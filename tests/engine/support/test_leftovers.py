"""What killed runs and damaged caches leave, and what runs must not leave."""

import os
import random
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from groundwave.engine import InputError
from groundwave.engine.support.staging import Staging
from support import COMMAND, shell

HANGS = """
import sys, time
from pathlib import Path
from groundwave.engine.support.staging import Staging
replace = Path.replace
def hang():
    print("ready", flush=True)
    time.sleep(60)
def stall(source, target):
    if source.parent.name == "new" and source.name == "a.shp":
        hang()
    return replace(source, target)
Path.replace = stall
with Staging() as staging:
    path = staging.path_for(sys.argv[1], "OUTPUT")
    for suffix in (".dbf", ".shp"):
        path.with_suffix(suffix).write_text("new")
    if sys.argv[2] == "writing":
        hang()
"""
KERNEL = """
from groundwave.engine.support.jit import kernel
@kernel
def twice(x):
    return 2 * x
print(twice(21), twice(0.25), sum(twice.stats.cache_hits.values()))
"""


def write_another(folder):
    time.sleep(0.1)  # a folder is not swept twice at once
    with Staging() as staging:
        staging.path_for(folder / "b.txt", "OUTPUT").write_text("b")
    return {path.name: path.is_file() and path.read_text() for path in folder.iterdir()}


@pytest.mark.parametrize("moment", ["writing", "moving"])
def test_the_next_run_clears_up_after_a_killed_one(tmp_path, moment):
    for name in ("a.dbf", "a.shp"):
        (tmp_path / name).write_text("old")
    command = [sys.executable, "-c", HANGS, tmp_path / "a.shp", moment]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        assert any(name.startswith(".groundwave-") for name in write_another(tmp_path)), "it lives"
        process.send_signal(signal.SIGKILL)
    assert write_another(tmp_path) == {"a.dbf": "old", "a.shp": "old", "b.txt": "b"}


def test_an_older_releases_folder_goes_after_a_day(tmp_path):
    left = tmp_path / ".groundwave-k3x9" / "new"
    left.mkdir(parents=True)
    assert ".groundwave-k3x9" in write_another(tmp_path)
    for path in (left, left.parent):
        os.utime(path, (0, time.time() - 90_000))
    assert write_another(tmp_path) == {"b.txt": "b"}


def test_a_scratch_folder_is_as_open_as_any_other(tmp_path):
    """On Windows, files keep the rights of the folder in which they were made."""
    (tmp_path / "usual").mkdir()
    with Staging() as staging:
        scratch = staging.path_for(tmp_path / "a", "OUTPUT").parents[1]
        assert scratch.stat().st_mode == (tmp_path / "usual").stat().st_mode


def test_a_folder_that_refuses_is_tried_once(tmp_path, monkeypatch):
    tries, mkdir = [], Path.mkdir

    def refuse(path, *arguments, **options):
        if path == tmp_path:
            return mkdir(path, *arguments, **options)
        tries.append(path)
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(Path, "mkdir", refuse)
    with pytest.raises(InputError, match=r"cannot write in .*denied"), Staging() as staging:
        staging.path_for(tmp_path / "a", "OUTPUT")
    assert len(tries) == 1


def test_the_sharing_rule_is_in_force_here_and_in_other_processes(tmp_path):
    script = "import os, sys; held = open(sys.argv[1], 'w'); os.remove(sys.argv[1])"
    assert "used by another process" in shell(sys.executable, "-c", script, tmp_path / "a").stderr
    with (tmp_path / "a").open(), pytest.raises(PermissionError):
        (tmp_path / "a").rename(tmp_path / "b")


def flipped(held):
    damaged = bytearray(held)
    for place in random.Random(1).sample(range(len(held) // 4, len(held)), 20):
        damaged[place] ^= 0x10
    return damaged


@pytest.mark.parametrize(
    ("suffix", "damage"),
    [
        ("nbc", lambda held: held[: len(held) // 2]),
        ("nbc", flipped),
        ("nbi", lambda held: held[: len(held) // 2]),
        ("nbi", lambda held: bytes(len(held))),
    ],
)
def test_a_damaged_kernel_cache_is_rebuilt(tmp_path, suffix, damage):
    (tmp_path / "script.py").write_text(KERNEL)
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path / "cache")}

    def printed():
        done = shell(sys.executable, tmp_path / "script.py", env=environment)
        return done.stdout.strip() or done.stderr

    assert printed() == "42 0.5 0"
    for path in (tmp_path / "cache").rglob(f"*.{suffix}"):
        path.write_bytes(damage(path.read_bytes()))
    assert [printed(), printed()] == ["42 0.5 0", "42 0.5 2"]


def test_the_doctor_makes_a_prediction():
    assert "prediction  80.46 dB(uV/m)" in shell(COMMAND, "doctor").stdout
