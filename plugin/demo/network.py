"""The demo's small network of made-up stations, by day and by night."""

from __future__ import annotations

from pathlib import Path

from osgeo import ogr
from qgis.core import (
    QgsGeometry,
    QgsProcessingFeedback,
    QgsRasterLayer,
    QgsReferencedRectangle,
    QgsVectorLayer,
)

from ...processing_algorithms.framework import runner
from ...processing_algorithms.layers import map_page
from ..styles import restyling
from . import data

# Name, longitude, latitude, kHz and kW. The last is far off, and is heard only at night.
_STATIONS = (
    ("Island", -123.86, 49.08, 900.0, 1.0),
    ("Delta", -122.95, 49.1, 910.0, 1.0),
    ("Strait", -123.45, 48.47, 1200.0, 0.5),
    ("North", -124.98, 49.68, 1440.0, 0.5),
    ("Prairie", -113.5, 51.0, 900.0, 5.0),
)
_ILLUSTRATIVE = "The stations and the ground conductivities are illustrative."
_DAY = "The best server above 60 dB(µV/m), and where Island is free of interference by day."
_NIGHT = (
    "Island's margin over the others, with a distant station's sky wave, and what it still serves."
)


def build(folder: Path, feedback: QgsProcessingFeedback) -> None:
    """Beside the demo's ground and terrain."""
    rows = [
        (
            QgsGeometry.fromWkt(f"POINT({x} {y})"),
            {"name": name, "frequency_khz": khz, "power_kw": kw},
        )
        for name, x, y, khz, kw in _STATIONS
    ]
    table = folder / "stations.gpkg"
    data.add_layer(
        ogr.GetDriverByName("GPKG").CreateDataSource(str(table)), "stations", ogr.wkbPoint, rows
    )
    shared = {
        "CONDUCTIVITY": f"{folder / 'ground.gpkg'}|layername=zones",
        "DEM": str(folder / "terrain.tif"),
        "RADIUS": 100,
        "RESOLUTION": 300,
        "THRESHOLD": 60,
    }
    local = {"STATIONS": f"{table}|subset=fid < {len(_STATIONS)}"}
    best = {"OUTPUT_BEST_SERVER": str(folder / "best_server.tif")}
    runner.run_whole("network", {**shared, **local, **best}, feedback)
    for period, name in enumerate(("day", "night")):
        outputs = {
            "OUTPUT": str(folder / f"margin_{name}.tif"),
            "OUTPUT_AREA": str(folder / f"area_{name}.gpkg"),
        }
        wanted = {"STATIONS": str(table), "WANTED": "Island", "PERIOD": period}
        runner.run_whole("interference", {**shared, **wanted, **outputs}, feedback)
    _draw(folder, "day", ("best_server.tif", "Best server", "names"), _DAY)
    _draw(folder, "night", ("margin_night.tif", "Interference margin", "margin"), _NIGHT)


def _draw(folder: Path, period: str, raster: tuple[str, str, str], caption: str) -> None:
    with map_page.scratch_project() as project:
        shown = QgsRasterLayer(str(folder / raster[0]), raster[1])
        restyling.apply(shown, raster[2])
        stations, area, coast, land = (
            restyling.styled(QgsVectorLayer(str(folder / source), title, "ogr"), kind)
            for source, title, kind in (
                ("stations.gpkg", "Stations", "stations"),
                (f"area_{period}.gpkg", "Free of interference", "region"),
                ("ground.gpkg|layername=land", "Coast", "coast"),
                ("ground.gpkg|layername=land", "Land", "land"),
            )
        )
        layout = map_page.add_to(
            project,
            [stations, area, coast, shown, land],
            [stations, area, shown],
            QgsReferencedRectangle(shown.extent(), shown.crs()),
            f"A small network by {period}",
            f"{caption} {_ILLUSTRATIVE}",
        )
        map_page.save_picture(layout, folder / f"network_{period}.png")
        map_page.save(project, folder / f"network_{period}.qgz")
