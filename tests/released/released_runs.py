"""One small run of every released algorithm, with all of its outputs."""

from pathlib import Path

from qgis.core import QgsApplication
from qgis_support import INLAND, run

STORED = Path(__file__).with_name("stored")
_SUFFIXES = {"rasterDestination": ".tif", "sink": ".gpkg", "folderDestination": ""}


def settings(stored):
    """By algorithm, from a copy of the stored folder."""
    given = {path.stem: str(path) for path in (stored / "inputs").iterdir()}
    grid = {"RADIUS": 5, "RESOLUTION": 500}
    radials = {"RADIALS": 8, "LEVELS": "80"}
    receiver = {"RECEIVER": "10.1,45 [EPSG:4326]"}
    readings = {"MEASUREMENTS": given["readings"]}
    wanted = {"STATIONS": given["stations"], "WANTED": "A", "BACKGROUND": 1}
    field = {"INPUT": str(stored / "coverage.tif")}
    people = {"POPULATION": given["towns"]}
    return {
        "comparemeasurements": {**INLAND, **readings},
        "contours": field,
        "coverage": {**INLAND, **grid},
        "coveragepopulation": {**INLAND, **people, "RADIUS": 5, "LEVELS": "100"},
        "curves": {"FREQUENCIES": "1000", "GROUNDS": [0]},
        "exportfiling": {**INLAND, **radials},
        "fccfiling": INLAND,
        "fitconductivity": {**INLAND, **readings, "MAX_SECTIONS": 1},
        "groundfromlandcover": {"INPUT": given["cover"]},
        "hfskip": INLAND,
        "importconductivity": {"INPUT": given["m3"]},
        "interference": {**wanted, **grid},
        "localmeans": readings,
        "network": {"STATIONS": given["stations"], "BACKGROUND": 1, **grid},
        "nightlimit": {**wanted, "RADIALS": 8},
        "overlap": {**wanted, "RADIALS": 8},
        "phase": {**INLAND, **grid},
        "points": {**INLAND, "RECEIVERS": given["towns"]},
        "population": {
            "INPUT": str(stored / "filing/contours.geojson"),
            "COMMUNITY": given["zones"],
            **people,
        },
        "profile": {**INLAND, **receiver},
        "reception": field,
        "reproduce": {"MANIFEST": str(stored / "filing/manifest.json")},
        "servicecontours": {**INLAND, **radials},
        "serviceprobability": field,
        "skywave": {**INLAND, "RADIUS": 200, "RESOLUTION": 20_000},
        "vhfcoverage": {**INLAND, **grid},
        "vhfexportfiling": {**INLAND, **radials},
        "vhfpoints": {**INLAND, "RECEIVERS": given["towns"]},
        "vhfprofile": {**INLAND, **receiver, "MODEL": 1},
        "vhfservicecontours": {**INLAND, **radials},
    }


def algorithm_of(name):
    return QgsApplication.processingRegistry().algorithmById(f"groundwave:{name}")


def results_of(name, stored, folder, outputs):
    """Run an algorithm with each destination among ``outputs`` in a folder."""
    destinations = {}
    for definition in algorithm_of(name).destinationParameterDefinitions():
        if definition.name() in outputs:
            suffix = _SUFFIXES.get(definition.type(), f".{definition.defaultFileExtension()}")
            stem = definition.name().replace(":", "_")
            destinations[definition.name()] = str(folder / f"{stem}{suffix}")
    return run(name, **settings(stored)[name], **destinations)
