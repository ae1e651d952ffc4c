"""The land of the world map that ships with QGIS."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import QgsApplication, QgsGeometry, QgsVectorLayer

from ...engine import InputError
from ..framework.run import Run
from .features import features_in

if TYPE_CHECKING:
    from ...engine.geo.plane import Box

# The world map stops at 179.9° and 89.9°.
_WORLD_LIMIT_DEG = (179.8995, 89.8995)


def world_map_path() -> Path:
    return Path(QgsApplication.pkgDataPath()) / "resources" / "data" / "world_map.gpkg"


def world_map() -> QgsVectorLayer:
    """The countries of the world map that ships with QGIS."""
    path = world_map_path()
    options = QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
    layer = QgsVectorLayer(f"{path}|layername=countries", "Land", "ogr", options)
    if not layer.isValid():
        raise InputError("BACKGROUND", f"this QGIS has no {path}. Choose “Land everywhere”.")
    return layer


def world_land(run: Run, boxes: list[Box]) -> list[bytes]:
    """The countries that reach into boxes of WGS 84, as WKB."""
    layer = world_map()
    grown = [(west - 0.2, south - 0.2, east + 0.2, north) for west, south, east, north in boxes]
    geometries = [feature.geometry() for feature in features_in(run, layer, grown)]
    if any(
        west < -179.8 < east or west < 179.8 < east or south < -89.8
        for west, south, east, _ in grown
    ):
        geometries = [_to_the_worlds_edge(geometry) for geometry in geometries]
    return [geometry.asWkb().data() for geometry in geometries]


def _to_the_worlds_edge(geometry: QgsGeometry) -> QgsGeometry:
    """Close the strip of sea that the map would leave along the antimeridian."""
    longitude_deg, latitude_deg = _WORLD_LIMIT_DEG
    for index, vertex in enumerate(list(geometry.vertices())):
        x, y = vertex.x(), vertex.y()
        if abs(x) > longitude_deg or y < -latitude_deg:
            x = 180 * x / abs(x) if abs(x) > longitude_deg else x
            geometry.moveVertex(x, -90 if y < -latitude_deg else y, index)
    return geometry
