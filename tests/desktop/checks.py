"""What must hold of the window. The truth is read from the files by GDAL, and not through QGIS."""

import json
import math

import numpy as np
from osgeo import gdal, osr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsPointXY,
    QgsProject,
    QgsRasterLayer,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QImage


def km_between(a_deg, b_deg):
    east_deg = (a_deg[0] - b_deg[0] + 180) % 360 - 180
    return 111.2 * math.hypot(east_deg * math.cos(math.radians(a_deg[1])), a_deg[1] - b_deg[1])


def in_degrees(layer, x, y):
    wgs84 = QgsCoordinateReferenceSystem("EPSG:4326")
    transform = QgsCoordinateTransform(layer.crs(), wgs84, QgsProject.instance())
    assert transform.isValid(), f"{layer.name()} has no usable CRS"
    point = transform.transform(x, y)
    return point.x(), point.y()


def centre_of(layer):
    return in_degrees(layer, *layer.extent().center())


def km_from_extent(layer, site_deg):
    wgs84 = QgsCoordinateReferenceSystem("EPSG:4326")
    transform = QgsCoordinateTransform(layer.crs(), wgs84, QgsProject.instance())
    box = transform.transformBoundingBox(layer.extent())
    corners = (box.xMinimum(), box.yMinimum()), (box.xMaximum(), box.yMaximum())
    return km_between(np.clip(site_deg, *corners), site_deg)


def _by_gdal(reference, x, y):
    wgs84 = osr.SpatialReference()
    wgs84.ImportFromEPSG(4326)
    wgs84.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return osr.CoordinateTransformation(reference, wgs84).TransformPoint(x, y)[:2]


def record_of(source):
    path, _, name = source.partition("|layername=")
    dataset = gdal.OpenEx(path)
    holder = dataset if dataset.RasterCount else dataset.GetLayer(name or 0)
    return json.loads(holder.GetMetadataItem("GROUNDWAVE"))


def shows_its_file(layer):
    """The layer has the place and the values that its file has now."""
    assert layer.isValid(), layer.source()
    path, _, name = layer.source().partition("|layername=")
    dataset = gdal.OpenEx(path)
    if isinstance(layer, QgsRasterLayer):
        assert (layer.width(), layer.height()) == (dataset.RasterXSize, dataset.RasterYSize)
        column, row = dataset.RasterXSize * 5 // 9, dataset.RasterYSize * 4 // 9
        x, y = gdal.ApplyGeoTransform(dataset.GetGeoTransform(), column + 0.5, row + 0.5)
        filed = float(dataset.ReadAsArray(column, row, 1, 1)[0, 0])
        shown, known = layer.dataProvider().sample(QgsPointXY(x, y), 1)
        assert (shown if known else -9999) == filed, (layer.source(), shown, filed)
        assert km_between(in_degrees(layer, x, y), _by_gdal(dataset.GetSpatialRef(), x, y)) < 0.01
        return
    table = dataset.GetLayer(name or 0)
    filed, shown = list(table), list(layer.getFeatures())
    assert len(shown) == len(filed) == layer.featureCount(), layer.source()
    for ours, theirs in list(zip(shown, filed))[:5]:
        for key, value in theirs.items().items():
            assert not isinstance(value, float) or ours[key] == value, (layer.source(), key)
        if ours.hasGeometry() and not ours.geometry().isEmpty():
            box, (west, _, south, _) = (
                ours.geometry().boundingBox(),
                theirs.GetGeometryRef().GetEnvelope(),
            )
            corner = in_degrees(layer, box.xMinimum(), box.yMinimum())
            assert km_between(corner, _by_gdal(table.GetSpatialRef(), west, south)) < 0.01, path


def pixels(image):
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    values = np.frombuffer(image.constBits().asstring(image.sizeInBytes()), np.uint8)
    return values.reshape(image.height(), image.width(), 4)[..., :3].astype(int)


def _rendered(settings):
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    return pixels(job.renderedImage())


def draws_at(layer, site_deg, half_deg=0.8):
    """Drawn alone in WGS 84, on one of the pool's threads, it leaves a mark near a site."""
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    x, y = site_deg
    settings.setExtent(type(layer.extent())(x - half_deg, y - half_deg, x + half_deg, y + half_deg))
    settings.setOutputSize(QSize(160, 160))
    assert np.ptp(_rendered(settings)) > 0, f"{layer.name()} draws nothing near {site_deg}"


def on_screen(canvas):
    return pixels(canvas.viewport().grab().toImage())


def share_changed(before, after):
    rows, columns = np.minimum(before.shape, after.shape)[:2]
    return float((abs(before[:rows, :columns] - after[:rows, :columns]).max(axis=2) > 12).mean())


def canvas_is_current(canvas):
    """The screen holds what a new rendering gives. Labels may be placed otherwise."""
    if not canvas.layers():
        return
    stale = share_changed(on_screen(canvas), _rendered(QgsMapSettings(canvas.mapSettings())))
    assert stale < 0.03, f"{stale:.0%} of the canvas is out of date"


def is_standard(crs):
    return crs.authid().startswith("EPSG:")


def no_litter(folder):
    assert not list(folder.rglob(".groundwave-*"))
