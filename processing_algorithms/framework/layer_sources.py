"""Opens the inputs that QGIS's own loader would refuse, or would leave statistics beside."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from itertools import product
from pathlib import Path

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingUtils,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsRectangle,
    QgsVectorLayer,
)

from .crs import crs_from, wkt_of
from .gdal_calls import layer_names, open_raster

_ARCHIVES = {".zip": "/vsizip/", ".gz": "/vsigzip/", ".tar": "/vsitar/", ".tgz": "/vsitar/"}
_IN_AN_ARCHIVE = re.compile(r"/vsi(zip|gzip|tar)/")


@dataclass(frozen=True)
class RasterInput:
    """What a run needs of a raster layer. ``voids`` are the ranges that the user calls no data.

    ``tiles`` is a folder or a ZIP of them, which QGIS cannot open. ``Run.raster`` finds their
    CRS and extent.
    """

    source: str
    name: str
    crs: QgsCoordinateReferenceSystem
    extent: QgsRectangle
    voids: tuple[tuple[float, float], ...] = ()
    tiles: Path | None = None

    @property
    def crs_wkt(self) -> str | None:
        return wkt_of(self.crs)

    @classmethod
    def of_layer(cls, layer: QgsRasterLayer) -> RasterInput:
        voids = tuple((r.min(), r.max()) for r in layer.dataProvider().userNoDataValues(1))
        return cls(layer.source(), layer.name(), layer.crs(), layer.extent(), voids)

    @classmethod
    def of_source(cls, source: str) -> RasterInput | None:
        """By GDAL. A layer would save an .aux.xml, and PyQt can lose a provider between threads."""
        name, *options = source.split("|option:")
        prefix = _ARCHIVES.get(Path(name).suffix.lower(), "") * os.path.isfile(name)
        dataset = open_raster(prefix + name, options)
        if dataset is None:
            return cls._of_tiles(source)
        reference, transform = dataset.GetSpatialRef(), dataset.GetGeoTransform()
        # As QGIS words it, so that the CRS is the very one that a layer of this file will get.
        wkt = reference.ExportToWkt(["MULTILINE=NO", "FORMAT=WKT2_2018"]) if reference else ""
        corners = product((0, dataset.RasterXSize), (0, dataset.RasterYSize))
        x, y = zip(*(gdal.ApplyGeoTransform(transform, *corner) for corner in corners))
        stem = (file_of("gdal", source) or Path(name)).stem
        crs = crs_from(wkt) if wkt else QgsCoordinateReferenceSystem()
        return cls(prefix + source, stem, crs, QgsRectangle(min(x), min(y), max(x), max(y)))

    @classmethod
    def _of_tiles(cls, source: str) -> RasterInput | None:
        name, bar, options = source.partition("|option:")
        if not (os.path.isdir(name) or (name.lower().endswith(".zip") and os.path.isfile(name))):
            return None
        path, nowhere = (
            Path(os.path.abspath(name)),
            (QgsCoordinateReferenceSystem(), QgsRectangle()),
        )
        return cls(f"{path}{bar}{options}", path.name, *nowhere, tiles=path)


def unloaded_raster(given: object, context: QgsProcessingContext) -> RasterInput | None:
    """The raster that a text names, unless that is a loaded layer."""
    if not isinstance(given, str) or not given or is_loaded(given, context):
        return None
    return RasterInput.of_source(given)


def archived_vector(given: object, context: QgsProcessingContext) -> QgsVectorLayer | None:
    """A layer in an archive. QGIS 3.22 names one by a source that it then cannot load."""
    if not isinstance(given, str) or not _IN_AN_ARCHIVE.match(given) or is_loaded(given, context):
        return None
    name = (file_of("ogr", given) or Path(given)).stem
    options = QgsVectorLayer.LayerOptions(loadDefaultStyle=False)
    options.skipCrsValidation = True
    layer = QgsVectorLayer(given, name, "ogr", options)
    return layer if layer.isValid() else None


def file_of(provider: str, source: str) -> Path | None:
    path = QgsProviderRegistry.instance().decodeUri(provider, source).get("path")
    return Path(path) if path else None


def table_of(layer: QgsMapLayer) -> str:
    """The name of a layer in its GeoPackage or SpatiaLite file. Empty if that is not known."""
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    if parts.get("layerName"):
        return str(parts["layerName"])
    names = layer_names(Path(parts["path"])) if layer.providerType() == "ogr" else []
    return next(iter(names[parts.get("layerId") or 0 :]), "")


def is_loaded(given: str, context: QgsProcessingContext) -> bool:
    return QgsProcessingUtils.mapLayerFromString(given, context, False) is not None
