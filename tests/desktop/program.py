"""Starts the real ``qgis`` program under Xvfb, in a clean profile, and has it play a scene.

``python tests/desktop/program.py FOLDER walk.walk seed=7 steps=2000`` plays one by hand.
"""

import json
import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from groundwave.plugin import package

HERE = Path(__file__).resolve().parent
# The news feed, the checks for updates and the fetching of fonts would reach other hosts.
SETTINGS = """\
[PythonPlugins]
groundwave=true
processing=true

[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true

[app]
news-feed\\items\\httpsfeedqgisorg\\disabled=true
plugin_installer\\checkOnStart=false
projections\\promptWhenMultipleTransformsExist=false

[fonts]
downloadMissingFonts=false

[plugin-manager]
automatically-check-for-updates=false

[qgis]
checkVersion=false
askToSaveProjectChanges=false
askToDeleteMemoryLayers=false
"""
START = f"import sys; sys.path.insert(0, {str(HERE)!r}); import stage; stage.start()"


def play(folder, scene, timeout_s=300, **arguments):
    """Play "module.function". It fails if the scene does, or if QGIS crashes or hangs."""
    profile = folder / "home/profiles/default"
    package.install(profile)
    (profile / "QGIS").mkdir(exist_ok=True)
    (profile / "QGIS/QGIS3.ini").write_text(SETTINGS)
    (folder / "work").mkdir(exist_ok=True)
    (folder / "temp").mkdir(exist_ok=True, mode=0o700)
    (folder / "start.py").write_text(START)
    verdict, printed = folder / "verdict.txt", folder / "printed.txt"
    verdict.unlink(missing_ok=True)
    environment = {
        **os.environ,
        "PATH": "/usr/bin:/bin",
        "PYTHONPATH": str(HERE.with_name("windows")),
        "QT_QPA_PLATFORM": "xcb",
        "TMPDIR": str(folder / "temp"),
        "XDG_RUNTIME_DIR": str(folder / "temp"),
        "GROUNDWAVE_SCENE": json.dumps([str(folder), scene, arguments]),
    }
    command = [
        *("xvfb-run", "--auto-servernum", "--server-args=-screen 0 1400x900x24"),
        *("qgis", "--nologo", "--noversioncheck", "--profiles-path", folder / "home"),
        *("--code", folder / "start.py"),
    ]
    with printed.open("w") as output:
        program = subprocess.Popen(
            command, env=environment, stdout=output, stderr=output, start_new_session=True
        )
        try:
            status = program.wait(timeout_s)
        except subprocess.TimeoutExpired:
            status = "a hang"
        finally:
            with suppress(ProcessLookupError):
                os.killpg(program.pid, signal.SIGKILL)
    said = verdict.read_text() if verdict.exists() else "The scene did not end."
    tail = printed.read_text(errors="replace")[-4000:]
    assert (said, status) == ("passed", 0), f"{said}\nQGIS ended with {status}:\n{tail}"


if __name__ == "__main__":
    given = dict(word.split("=", 1) for word in sys.argv[3:])
    numbers = {key: int(text) if text.isdigit() else text for key, text in given.items()}
    play(Path(sys.argv[1]).resolve(), sys.argv[2], None, **numbers)
    print("passed")
