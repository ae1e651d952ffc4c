"""Writes the files of a filing into a folder."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from qgis.core import (
    QgsGeometry,
    QgsPointXY,
    QgsRectangle,
    QgsReferencedRectangle,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QBuffer, Qt
from qgis.PyQt.QtGui import QImage

from ... import engine
from ...engine import Feedback
from ...engine.inputs.vhf import AnyStation
from ...engine.support.aliases import JsonObject
from ...engine.support.feedback import Journal
from ...engine.support.staging import write_whole
from ..framework import qgis_compat as compat
from ..framework.crs import crs_from, wgs84
from ..framework.run import Run
from . import map_page
from .contour_tables import AREA_FIELDS
from .pdf import write_pdf
from .search_boxes import boxes_round
from .tables import Table, fields_of, geometry_of
from .vector_files import write_file
from .world_map import world_land

_MAP_DOTS_PER_INCH = 250
_HTML_MAP_WIDTH_PX = 1700


@dataclass(frozen=True)
class Filing:
    name: str
    station: AnyStation
    found: engine.ServiceContours
    manifest: JsonObject


def write_contours(run: Run, folder: Path, filing: Filing) -> None:
    """The tables, and the contours in WGS 84 in every format."""
    found, name = filing.found, filing.name

    def work(log: Feedback) -> list[tuple[bytes, list[object]]]:
        from ...engine.geo.isobands import wkb_of
        from ...engine.reports import exports

        outlines = exports.in_wgs84(found, Journal(log))
        exports.write_tables(found, folder)
        exports.write_geojson(folder / "contours.geojson", found, outlines, name)
        exports.write_kml(folder / "contours.kml", found, outlines, filing.station, name)
        values = (list(exports.properties(area, name).values()) for area in found.contours.areas)
        return list(zip(map(wkb_of, outlines), values))

    rows = [(geometry_of(wkb), values) for wkb, values in run.engine(work, writes=True)]
    for suffix in ("gpkg", "shp", "mif"):
        letters = 10 if suffix == "shp" else None
        fields = fields_of(
            {key[:letters]: kind for key, kind in {**AREA_FIELDS, "station": str}.items()}
        )
        table = Table(fields, compat.MULTIPOLYGON, wgs84(), rows, found.record)
        write_file(run, "OUTPUT", folder / f"contours.{suffix}", table)


def write_map(run: Run, folder: Path, filing: Filing) -> QImage:
    """A QGIS project with the map as its layout, and that map as a picture."""
    from ...engine.reports.filing import frequency_of, position

    station, found = filing.station, filing.found
    reach_m = _extent_m(found)
    boxes = boxes_round(run, station, 2.3 * max(map(abs, reach_m)) / 1e3, "EPSG:4326")
    land = [
        piece.densifyByDistance(0.5)
        for geometry in map(geometry_of, world_land(run, boxes))
        for box in boxes
        if not (piece := geometry.clipped(QgsRectangle(*box))).isEmpty()
    ]
    for geometry in land:
        geometry.convertToMultiType()
    site = QgsGeometry.fromPointXY(QgsPointXY(station.longitude_deg, station.latitude_deg))
    for file, kind, geometries in (
        ("land", compat.MULTIPOLYGON, land),
        ("site", compat.POINT, [site]),
    ):
        table = Table(fields_of({}), kind, wgs84(), [(g, []) for g in geometries], {})
        write_file(run, "OUTPUT", folder / f"map_{file}.gpkg", table)

    methods = "; ".join(dict.fromkeys(filter(None, found.record["methods"].values())))
    caption = f"{frequency_of(station)}\n{', '.join(position(station))}\n\n{methods}."
    caption += "\n\nAzimuthal equidistant on the station, WGS 84. Coast: Natural Earth."
    with map_page.scratch_project() as project:
        layers = []
        for file, title, style in (
            ("map_site", "Transmitter", "transmitter"),
            ("contours", "Contours", "service"),
            ("map_land", "Land", "land"),
        ):
            layers.append(QgsVectorLayer(str(folder / f"{file}.gpkg"), title, "ogr"))
            if run.provider:
                run.provider.style(layers[-1], style)
        crs = crs_from(found.contours.crs_wkt)
        view = QgsReferencedRectangle(QgsRectangle(*reach_m), crs)
        layout = map_page.add_to(project, layers, layers[:2], view, filing.name, caption)
        picture = map_page.rendered(layout, _MAP_DOTS_PER_INCH)
        map_page.save(project, folder / "map.qgz")
    return picture


def write_report(run: Run, folder: Path, filing: Filing, map_picture: QImage) -> None:
    buffer = QBuffer()
    smooth = Qt.TransformationMode.SmoothTransformation
    map_picture.scaledToWidth(_HTML_MAP_WIDTH_PX, smooth).save(buffer, "PNG")
    map_png = buffer.data().data()

    def work(_: Feedback) -> tuple[str, str, str]:
        from ...engine.reports.filing import details_of, summary_of

        subject = (filing.station, filing.found, filing.manifest)
        summary, details = summary_of(filing.name, *subject), details_of(*subject)
        for_print = (summary.title, summary.html(False), details.html(False))
        summary.heading("Map")
        summary.picture(map_png, "Map of the contours", 900)
        summary.extend(details)
        write_whole(folder / "report.html", [summary.html().encode()])
        return for_print

    title, before, after = run.engine(work, writes=True)
    write_pdf(folder / "report.pdf", title, [before, map_picture, after], run.journal)


def _extent_m(found: engine.ServiceContours) -> tuple[float, ...]:
    """The box round the station and its largest contour, in their plane."""
    from ...engine.geo.isobands import wkb_of

    box = QgsRectangle(-100, -100, 100, 100)
    for area in found.contours.areas:
        if area.area_km2:
            box.combineExtentWith(geometry_of(wkb_of(area.geometry)).boundingBox())
    return box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()
