"""The plugin's files, as a ZIP or copied into a QGIS profile.

``python3 plugin/package.py FOLDER`` builds the ZIP with nothing but the standard library.
"""

from __future__ import annotations

import configparser
import errno
import os
import shutil
import sys
import zipfile
from pathlib import Path

_ROOT = Path(__file__).resolve().parents[1]
_TOP_FILES = ("__init__.py", "metadata.txt", "LICENSE", "README.md")
_FOLDERS = ("engine", "plugin", "processing_algorithms", "resources", "docs")


def plugin_files() -> list[Path]:
    """What QGIS needs and the manual, relative to the plugin's folder."""
    paths = [_ROOT / name for name in _TOP_FILES]
    paths += [path for folder in _FOLDERS for path in sorted((_ROOT / folder).rglob("*"))]
    files = [path.relative_to(_ROOT) for path in paths if path.is_file()]
    return [path for path in files if "__pycache__" not in path.parts]


def build_zip(folder: Path) -> Path:
    metadata = configparser.ConfigParser()
    metadata.read(_ROOT / "metadata.txt", encoding="utf-8")
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"groundwave-{metadata['general']['version']}.zip"
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in plugin_files():
            archive.write(_ROOT / path, f"groundwave/{path.as_posix()}")
    return target


def profile_folder(profile: str) -> Path:
    """The folder of a profile that is given by its name or its path."""
    if Path(profile).name != profile:
        return Path(profile).expanduser()
    if os.environ.get("QGIS_CUSTOM_CONFIG_PATH"):
        return Path(os.environ["QGIS_CUSTOM_CONFIG_PATH"]) / "profiles" / profile
    variable, usual = {
        "win32": ("APPDATA", "AppData/Roaming"),
        "darwin": ("", "Library/Application Support"),
    }.get(sys.platform, ("XDG_DATA_HOME", ".local/share"))
    data = Path(os.environ.get(variable) or Path.home() / usual) / "QGIS"
    return data / ("QGIS4" if (data / "QGIS4").is_dir() else "QGIS3") / "profiles" / profile


def install(profile: Path) -> Path:
    """Copy the plugin into a profile. An earlier copy is replaced only by a whole one."""
    from ..engine.support.scratch import Scratch, sweep  # not there for this file run as a script

    target = profile / "python" / "plugins" / "groundwave"
    if target.resolve() == _ROOT:
        return target
    if (target / ".git").exists() and not target.is_symlink():
        raise OSError(errno.EEXIST, "it is a git clone. Update or move it yourself", str(target))
    target.parent.mkdir(parents=True, exist_ok=True)
    sweep(target.parent)
    with Scratch(target.parent) as scratch:
        new = scratch / "copy"
        for path in plugin_files():
            (new / path).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(_ROOT / path, new / path)
        if target.exists() or target.is_symlink():
            target.rename(scratch / "earlier")
        new.rename(target)
    return target


if __name__ == "__main__":
    print(build_zip(Path(sys.argv[1])))
