"""Service contours as CSV tables, GeoJSON and KML."""

from __future__ import annotations

import csv
import json
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple
from pathlib import Path
from xml.etree import ElementTree

from shapely.geometry import mapping
from shapely.geometry.polygon import orient

from ..formulas.ground_constants import SEA_FROM_MS_M
from ..geo.isobands import GEOS_LOCK
from ..geo.world import on_world
from ..inputs.levels import both_units
from ..inputs.vhf import AnyStation
from ..results.contour_distances import ServiceContours
from ..results.contours import ContourArea
from ..results.record import to_json
from ..support.aliases import Geometry, Json, JsonObject
from ..support.feedback import Journal
from .colours import LEVEL_COLOURS

DISTANCE_FIELDS = {
    "azimuth_deg": float,
    "level_dbuvm": float,
    "level_mv_m": float,
    "field_1km_mv_m": float,
    "distance_km": float,
    "longitude_deg": float,
    "latitude_deg": float,
    "status": str,
    "recovers": bool,
}
_DISTANCE_FORMATS = (".10g", ".6g", ".6g", ".6g", ".3f", ".6f", ".6f", "s", "d")
_SECTION_FIELDS = ("azimuth_deg", "from_km", "to_km", "conductivity_ms_m", "permittivity")
_SECTION_FORMATS = (".10g", ".3f", ".3f", ".6g", ".4g")
_LONGEST_EDGE_KM = 20.0


def distance_rows(found: ServiceContours) -> Iterator[tuple[float | str, ...]]:
    """The values of ``DISTANCE_FIELDS``, level by level. NaN stands for no value."""
    for index, level in enumerate(found.levels):
        own = (
            found.distance_km,
            found.longitude_deg,
            found.latitude_deg,
            found.status,
            found.recovers,
        )
        columns = (found.azimuth_deg, found.field_1km_mv_m, *(values[index] for values in own))
        for azimuth_deg, *rest in zip(*(column.tolist() for column in columns)):
            yield (azimuth_deg, level.dbuvm, level.mv_m, *rest)


def radial_rows(found: ServiceContours) -> Iterator[tuple[float, float, float]]:
    """At VHF and UHF: each azimuth, its effective height, and its km of sea."""
    sea_km = dict.fromkeys(found.azimuth_deg.tolist(), 0.0)
    for section in found.sections:
        if section.conductivity_ms_m >= SEA_FROM_MS_M:
            sea_km[section.azimuth_deg] += section.to_km - section.from_km
    heights_m = [] if found.effective_height_m is None else found.effective_height_m.tolist()
    return zip(sea_km, heights_m, sea_km.values())


def write_tables(found: ServiceContours, folder: Path) -> None:
    _write_csv(folder / "distances.csv", DISTANCE_FIELDS, _DISTANCE_FORMATS, distance_rows(found))
    if found.effective_height_m is None:
        sections = map(astuple, found.sections)
        _write_csv(folder / "ground_sections.csv", _SECTION_FIELDS, _SECTION_FORMATS, sections)
    else:
        names = ("azimuth_deg", "effective_height_m", "sea_km")
        _write_csv(folder / "radials.csv", names, (".10g", ".1f", ".3f"), radial_rows(found))


def _write_csv(
    path: Path, names: Iterable[str], formats: Sequence[str], rows: Iterable[Sequence[float | str]]
) -> None:
    with path.open("w", newline="", encoding="ascii") as file:
        writer = csv.writer(file)
        writer.writerow(names)
        for row in rows:
            writer.writerow(
                "" if isinstance(value, float) and math.isnan(value) else format(value, spec)
                for value, spec in zip(row, formats)
            )


def in_wgs84(found: ServiceContours, journal: Journal) -> list[Geometry]:
    """Each contour in longitude and latitude, split at the antimeridian."""
    geometries = [area.geometry for area in found.contours.areas]
    crs = found.contours.crs_wkt
    return on_world(geometries, crs, "TRANSMITTER", journal, longest_km=_LONGEST_EDGE_KM)


def properties(area: ContourArea, name: str) -> JsonObject:
    own = {
        key: getattr(area, key) for key in ("level_dbuvm", "level_mv_m", "area_km2", "truncated")
    }
    return {**own, "station": name}


def _rings(geometry: Geometry) -> list[Json]:
    """The rings of each polygon: the outer one anticlockwise, then its holes."""
    with GEOS_LOCK:
        return [mapping(orient(polygon))["coordinates"] for polygon in geometry.geoms]


def write_geojson(path: Path, found: ServiceContours, outlines: list[Geometry], name: str) -> None:
    """RFC 7946, with the record as a foreign member."""
    features = [
        {
            "type": "Feature",
            "properties": properties(area, name),
            "geometry": {"type": "MultiPolygon", "coordinates": rings} if rings else None,
        }
        for area, rings in zip(found.contours.areas, map(_rings, outlines))
    ]
    record = json.loads(to_json(found.record))
    collection = {"type": "FeatureCollection", "features": features, "groundwave": record}
    path.write_text(json.dumps(collection, ensure_ascii=False), encoding="utf-8")


def write_kml(
    path: Path, found: ServiceContours, outlines: list[Geometry], station: AnyStation, name: str
) -> None:
    """Google Earth shows a balloon's text as HTML, so no balloon holds the user's."""
    root = ElementTree.Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = _child(root, "Document")
    _child(document, "name", name)
    levels = list(zip(found.contours.areas, outlines))[::-1]
    for index, (area, _) in enumerate(levels):
        red, green, blue = re.findall("..", LEVEL_COLOURS[index % len(LEVEL_COLOURS)][1:])
        style = _child(document, "Style", id=f"level{index}")
        line = _child(style, "LineStyle")
        _child(line, "color", f"ff{blue}{green}{red}")
        _child(line, "width", "2")
        _child(style, "PolyStyle/color", f"14{blue}{green}{red}")
        _child(style, "BalloonStyle/text", f"{_title(area)}: {area.area_km2:,.1f} km²")
    _child(_child(document, "Style", id="station"), "BalloonStyle/text", "Transmitter")
    _data(document, {"groundwave": to_json(found.record)})

    folder = _child(document, "Folder")
    _child(folder, "name", "contours")
    for index, (area, outline) in reversed(list(enumerate(levels))):
        placemark = _child(folder, "Placemark")
        _child(placemark, "name", _title(area))
        _child(placemark, "styleUrl", f"#level{index}")
        _data(placemark, properties(area, name))
        polygons = _child(placemark, "MultiGeometry")
        for rings in _rings(outline):
            polygon = _child(polygons, "Polygon")
            _child(polygon, "tessellate", "1")
            for number, ring in enumerate(rings):
                side = "innerBoundaryIs" if number else "outerBoundaryIs"
                text = " ".join(f"{x!r},{y!r}" for x, y in ring)
                _child(polygon, f"{side}/LinearRing/coordinates", text)
    folder = _child(document, "Folder")
    _child(folder, "name", "transmitter")
    site = _child(folder, "Placemark")
    _child(site, "name", name)
    _child(site, "styleUrl", "#station")
    longitude_deg = (station.longitude_deg + 180) % 360 - 180
    _child(site, "Point/coordinates", f"{longitude_deg:.7f},{station.latitude_deg:.7f}")
    ElementTree.ElementTree(root).write(path, encoding="utf-8", xml_declaration=True)


def _title(area: ContourArea) -> str:
    return both_units(area.level) + (", cut off by the radius" if area.truncated else "")


def _child(
    parent: ElementTree.Element, tags: str, text: str | None = None, **attributes: str
) -> ElementTree.Element:
    for tag in tags.split("/"):
        parent = ElementTree.SubElement(parent, tag, attributes)
    parent.text = text
    return parent


def _data(parent: ElementTree.Element, values: JsonObject) -> None:
    extended = _child(parent, "ExtendedData")
    for key, value in values.items():
        text = str(int(value) if isinstance(value, bool) else value)
        _child(_child(extended, "Data", name=key), "value", text)
