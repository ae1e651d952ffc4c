"""Checks an installation. Each package is imported in a process of its own, as it may crash."""

from __future__ import annotations

import subprocess
import sys

from ...engine.support.cache import cache_root
from .. import dependencies

_VERSIONS = {
    "qgis": "from qgis.core import Qgis; from osgeo import gdal; "
    "print(Qgis.QGIS_VERSION, 'with GDAL', gdal.__version__)",
    "rasterio": "import rasterio as r; print(r.__version__, 'with GDAL', r.__gdal_version__)",
    "pyproj": "import pyproj as p; p.CRS(4326); "
    "print(p.__version__, 'with PROJ', p.proj_version_str)",
    "shapely": "import shapely, shapely.geometry; print(shapely.__version__)",
}
# The check value of ITU-R P.368-10 for 1 kW on 1000 kHz, 10 km away over 3 mS/m.
_PREDICTION = """
from groundwave.engine import Station, predict_points
(field,) = predict_points(Station(0, 0), [0.0898315], [0.0]).field_dbuvm
if not abs(field - 80.46) < 0.02:
    raise SystemExit(f"{field:.2f} dB(uV/m), where ITU-R P.368-10 gives 80.46")
print(f"{field:.2f} dB(uV/m), as ITU-R P.368-10 gives")
"""


def examine() -> tuple[list[str], bool]:
    """The lines of the report, and whether all is well."""
    lines, unusable = [f"{'python':<12}{sys.version.split()[0]} at {sys.executable}"], []
    for name in ("qgis", *dependencies.PACKAGES):
        works, state = _state(name)
        lines.append(f"{name:<12}{state}")
        unusable += [] if works else [name]
    problems = [dependencies.wheel_message()]
    if not set(unusable) - {"qgis", "matplotlib"}:
        works, state = _run(_PREDICTION)
        lines.append(f"{'prediction':<12}{state}")
        problems += [] if works else [f"A prediction fails. Remove {cache_root()}, and try again."]
    if "qgis" in unusable:
        unusable.remove("qgis")
        problems[0] = "Without QGIS only the Python API runs. For the rest, use QGIS's own Python."
    problems += [dependencies.advice(unusable)] if unusable else []
    problems = list(filter(None, problems))
    return [*lines, "", *(problems or ["All is well."])], not problems


def _state(name: str) -> tuple[bool, str]:
    if dependencies.folder_of(name) is None:
        return False, "MISSING"
    works, state = _run(_VERSIONS.get(name, f"import {name}; print({name}.__version__)"))
    return works, f"{state} in {dependencies.folder_of(name)}" if works else state


def _run(script: str) -> tuple[bool, str]:
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=False
    )
    if done.returncode:
        reason = done.stderr.strip().splitlines()[-1:] or [
            f"it crashed with status {done.returncode}"
        ]
        return False, f"BROKEN: {reason[0]}"
    return True, done.stdout.strip()
