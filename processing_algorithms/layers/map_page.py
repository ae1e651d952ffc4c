"""A map as a print layout that the user can edit: legend, scale bar, north arrow, graticule."""

from __future__ import annotations

import base64
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsLayoutExporter,
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLineSymbol,
    QgsMapLayer,
    QgsMapLayerLegendUtils,
    QgsPrintLayout,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
    QgsReferencedRectangle,
    QgsTextFormat,
)
from qgis.PyQt.QtCore import QBuffer, QDir, QSizeF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QImage

from ...engine.support.staging import failed_write, write_whole
from ..framework import qgis_compat as compat
from ..framework.base import icon_path
from ..framework.crs import wgs84
from ..framework.loaded_layers import close_deleted

_MAP_MM = (16.0, 14.0, 179.0, 179.0)
_SIDE_MM = 207.0
_UTM_LATITUDE_DEG, _UTM_WIDTH_M = 80, 1e6
_SEA = "#dcebf5"
_GRATICULE_DEG = (1 / 600, 1 / 120, 1 / 60, 1 / 30, 1 / 12, 1 / 6, 0.25, 0.5, 1, 2, 5, 10, 20, 30)
_BAR_KM = (0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 25, 50, 100, 200, 500, 1000, 2000)


@contextmanager
def scratch_project() -> Iterator[QgsProject]:
    """A project whose layers leave no statistics beside their files, and are closed at the end."""
    project = QgsProject()
    gdal.SetThreadLocalConfigOption("GDAL_PAM_ENABLED", "NO")
    try:
        yield project
    finally:
        project.clear()
        close_deleted()
        gdal.SetThreadLocalConfigOption("GDAL_PAM_ENABLED", None)


def add_to(
    project: QgsProject,
    layers: Sequence[QgsMapLayer],
    listed: Sequence[QgsMapLayer],
    subject: QgsReferencedRectangle,
    title: str,
    caption: str,
) -> QgsPrintLayout:
    """Give a project its layers, top first, and an A4 map of ``subject``, whose CRS is metric."""
    extent = _square(subject)
    project.setCrs(_usual_crs(subject))
    project.setEllipsoid("EPSG:7030")
    project.setBackgroundColor(QColor(_SEA))
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(extent, subject.crs()))
    for layer in layers:
        project.addMapLayer(layer, False)
        project.layerTreeRoot().addLayer(layer)

    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.setName("Map")
    project.layoutManager().addLayout(layout)
    view = _place(layout, QgsLayoutItemMap(layout), *_MAP_MM)
    view.setCrs(subject.crs())
    view.setExtent(extent)
    view.setFrameEnabled(True)
    view.setBackgroundColor(QColor(_SEA))
    _graticule(view, extent.width() / 1e3)
    _label(layout, title, 13, True, 14, 22)
    _label(layout, caption, 8.5, False, 37, 46)
    _legend(layout, view, listed)
    _north_arrow(layout, view)
    _scale_bar(layout, view, extent.width() / 1e3)
    return layout


def rendered(layout: QgsPrintLayout, dots_per_inch: int) -> QImage:
    return QgsLayoutExporter(layout).renderPageToImage(0, dpi=dots_per_inch)


def save_picture(layout: QgsPrintLayout, path: Path) -> None:
    buffer = QBuffer()
    rendered(layout, 120).save(buffer, "PNG")
    write_whole(path, [buffer.data().data()])


def save(project: QgsProject, path: Path) -> None:
    """QGIS makes a project in the system's temporary folder, and zips whatever reached it."""
    try:
        if project.write(str(path)):
            with zipfile.ZipFile(path) as archive:
                texts = [archive.read(n) for n in archive.namelist() if n.endswith(".qgs")]
                if not archive.testzip() and any(t.rstrip().endswith(b"</qgis>") for t in texts):
                    return
    except (zipfile.BadZipFile, zlib.error):
        pass
    raise failed_write(path, f"QGIS could not finish it, by way of {QDir.tempPath()}")


def _usual_crs(subject: QgsReferencedRectangle) -> QgsCoordinateReferenceSystem:
    """The UTM zone, or WGS 84. In the station's own CRS a click gives a point with no code."""
    to_wgs84 = QgsCoordinateTransform(subject.crs(), wgs84(), QgsCoordinateTransformContext())
    centre = to_wgs84.transform(subject.center())
    if abs(centre.y()) > _UTM_LATITUDE_DEG or subject.width() > _UTM_WIDTH_M:
        return wgs84()
    zone = int((centre.x() + 180) % 360 // 6) + 1
    return QgsCoordinateReferenceSystem(f"EPSG:{(32600 if centre.y() >= 0 else 32700) + zone}")


def _square(extent: QgsRectangle) -> QgsRectangle:
    side = max(extent.width(), extent.height()) * 1.06
    return QgsRectangle.fromCenterAndSize(extent.center(), side, side)


def _place(
    layout: QgsPrintLayout, item: QgsLayoutItem, x: float, y: float, width: float, height: float
) -> QgsLayoutItem:
    layout.addLayoutItem(item)
    item.attemptMove(QgsLayoutPoint(x, y, compat.MILLIMETRES))
    item.attemptResize(QgsLayoutSize(width, height, compat.MILLIMETRES))
    return item


def _font(points: float, bold: bool = False) -> QFont:
    font = QFont()
    font.setPointSizeF(points)
    font.setBold(bold)
    return font


def _label(
    layout: QgsPrintLayout, text: str, points: float, bold: bool, y: float, height: float
) -> None:
    label = QgsLayoutItemLabel(layout)
    # A label evaluates [% … %] and $CURRENT_DATE. A word joiner keeps the user's text as text.
    label.setText(text.replace("[%", "[\u2060%").replace("$", "$\u2060"))
    label.setHAlign(Qt.AlignmentFlag.AlignLeft)
    compat.set_font(label, _font(points, bold))
    _place(layout, label, _SIDE_MM, y, 82, height)


def _legend(layout: QgsPrintLayout, view: QgsLayoutItemMap, listed: Sequence[QgsMapLayer]) -> None:
    legend = QgsLayoutItemLegend(layout)
    legend.setLinkedMap(view)
    legend.setAutoUpdateModel(False)
    root = legend.model().rootGroup()
    root.removeAllChildren()
    for layer in listed:
        node = root.addLayer(layer)
        entries = len(legend.model().layerLegendNodes(node))
        if isinstance(layer, QgsRasterLayer) and entries > 1:
            # The first entry only names the band.
            QgsMapLayerLegendUtils.setLegendNodeOrder(node, list(range(1, entries)))
            if layer.renderer().type() == "singlebandpseudocolor":
                QgsMapLayerLegendUtils.setLegendNodeSymbolSize(node, entries - 1, QSizeF(7, 32))
            legend.model().refreshLayerLegend(node)
    compat.set_legend_font(legend, _font(9))
    _place(layout, legend, _SIDE_MM - 2, 84, 80, 70)


def _north_arrow(layout: QgsPrintLayout, view: QgsLayoutItemMap) -> None:
    arrow = QgsLayoutItemPicture(layout)
    # Embedded, so that the project opens whole on a computer without the plugin.
    svg = base64.b64encode(Path(icon_path("north")).read_bytes()).decode()
    arrow.setPicturePath(f"base64:{svg}", compat.SVG_PICTURE)
    arrow.setLinkedMap(view)
    arrow.setNorthMode(QgsLayoutItemPicture.NorthMode.TrueNorth)
    _place(layout, arrow, _SIDE_MM + 72, 177, 9, 18)


def _scale_bar(layout: QgsPrintLayout, view: QgsLayoutItemMap, width_km: float) -> None:
    bar = QgsLayoutItemScaleBar(layout)
    bar.setLinkedMap(view)
    bar.setUnits(compat.KILOMETRES)
    bar.setUnitLabel("km")
    bar.setNumberOfSegments(2)
    bar.setNumberOfSegmentsLeft(0)
    bar.setUnitsPerSegment(max((km for km in _BAR_KM if km < width_km / 6.5), default=0.01))
    bar.setHeight(2)
    bar.setLabelBarSpace(1.5)
    bar.setTextFormat(QgsTextFormat.fromQFont(_font(8)))
    _place(layout, bar, _SIDE_MM - 1, 186, 60, 10)


def _graticule(view: QgsLayoutItemMap, width_km: float) -> None:
    kind = QgsLayoutItemMapGrid
    grid = view.grid()
    grid.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    step_deg = next((deg for deg in _GRATICULE_DEG if deg * 111 > width_km / 5), 30)
    grid.setIntervalX(step_deg)
    grid.setIntervalY(step_deg)
    grid.setLineSymbol(QgsLineSymbol.createSimple({"color": "0,0,0,60", "width": "0.12"}))
    grid.setAnnotationEnabled(True)
    formats = kind.AnnotationFormat
    grid.setAnnotationFormat(
        formats.DegreeMinute if step_deg > 0.01 else formats.DegreeMinuteSecond
    )
    grid.setAnnotationPrecision(0)
    grid.setAnnotationTextFormat(QgsTextFormat.fromQFont(_font(7)))
    for side in (kind.BorderSide.Left, kind.BorderSide.Right):
        grid.setAnnotationDirection(kind.AnnotationDirection.Vertical, side)
        grid.setAnnotationDisplay(kind.DisplayMode.LatitudeOnly, side)
    for side in (kind.BorderSide.Top, kind.BorderSide.Bottom):
        grid.setAnnotationDisplay(kind.DisplayMode.LongitudeOnly, side)
    grid.setEnabled(True)
