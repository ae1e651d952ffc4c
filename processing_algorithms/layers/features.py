"""Reads the features of users' layers, and their numbers."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Union

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsGeometry,
    QgsMapLayer,
    QgsProcessingFeatureSource,
    QgsRectangle,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...engine import InputError
from ...engine.inputs.units import parse_number
from ..framework import main_thread
from ..framework import qgis_compat as compat
from ..framework.loaded_layers import reread
from ..framework.run import Run

Source = Union[QgsProcessingFeatureSource, QgsVectorLayer]

EMPTY_MULTIPOLYGON = b"\x01\x06\0\0\0\0\0\0\0"

_FEATURES_PER_CHECK = 256


def each_feature(
    run: Run, source: Source, request: QgsFeatureRequest | None = None
) -> Iterator[QgsFeature]:
    """A source's features, valid or not: the engine copes with rings that cross themselves."""
    request = QgsFeatureRequest() if request is None else request
    flags = [compat.SKIP_VALIDITY_CHECKS] * isinstance(source, QgsProcessingFeatureSource)
    # QGIS ends a reading that fails as it does a whole one. After a style is saved into a
    # GeoPackage, all its readings fail until it connects anew.
    for is_last_try in (False, True):
        count = 0
        gdal.ErrorReset()
        for count, feature in enumerate(source.getFeatures(request, *flags), 1):
            if count % _FEATURES_PER_CHECK == 1:
                run.journal.stop_if_cancelled()
            yield feature
        if gdal.GetLastErrorType() < gdal.CE_Failure:
            return
        said = " ".join(gdal.GetLastErrorMsg().split())
        if count and "sqlite3_step" not in said:
            run.journal.warn(f"{source.sourceName()} may not have been read whole ({said}).")
            return
        if count or is_last_try:
            names = [n for n, e in run.input_layers.items() if e.name() == source.sourceName()]
            problem = f"{source.sourceName()} cannot be read ({said}). Load the layer again."
            raise InputError(names[0] if names else "INPUT", problem)
        _connect_anew(list(run.input_layers.values()))


def _connect_anew(layers: list[QgsMapLayer]) -> None:
    for layer in layers:
        if layer.project() is None:
            reread(layer)
        else:
            main_thread.attempt(partial(reread, layer))


def features_in(
    run: Run, source: Source, boxes: Sequence[Sequence[float]], attributes: Sequence[int] = ()
) -> list[QgsFeature]:
    """The features that reach into any of some boxes, each once, in the order of their ids."""
    found: dict[int, QgsFeature] = {}
    for box in boxes:
        request = QgsFeatureRequest().setFilterRect(QgsRectangle(*box))
        request.setSubsetOfAttributes(list(attributes))
        found.update((feature.id(), feature) for feature in each_feature(run, source, request))
    # Features that are not saved yet have negative ids, and are the latest.
    return [found[key] for key in sorted(found, key=lambda key: (key < 0, abs(key)))]


def crs_of(run: Run, name: str, source: Source) -> QgsCoordinateReferenceSystem:
    """A layer's CRS. One with none is taken as WGS 84 only if its numbers can be degrees."""
    crs = source.sourceCrs()
    if crs.isValid():
        return crs
    extent = source.sourceExtent()
    if not QgsRectangle(-180.5, -90.5, 360.5, 90.5).contains(extent):
        problem = f"{source.sourceName()} has no CRS. Assign it one in the layer's properties."
        raise InputError(name, problem)
    run.journal.warn(f"{name}: {source.sourceName()} has no CRS. It is taken as WGS 84.")
    return QgsCoordinateReferenceSystem("EPSG:4326")


def polygon_wkb(geometry: QgsGeometry) -> bytes | None:
    """The polygons of a geometry with straight edges, or None if it has none."""
    if geometry.isEmpty():
        return None
    if geometry.type() != compat.POLYGON_GEOMETRY:
        geometry = QgsGeometry(geometry)
        geometry.convertGeometryCollectionToSubclass(compat.POLYGON_GEOMETRY)
        if geometry.isEmpty() or geometry.type() != compat.POLYGON_GEOMETRY:
            return None
    if QgsWkbTypes.isCurvedType(geometry.wkbType()):
        geometry = QgsGeometry(geometry.constGet().segmentize())
    return geometry.asWkb().data()


def field_index(
    run: Run, name: str, fields: QgsFields, usual: Sequence[str] = (), needed: bool = True
) -> int | None:
    """The field that a parameter names. With none named, the one of the ``usual`` names."""
    given = run.value(name)
    choices = f"Choose one of: {', '.join(fields.names())}."
    if given is not None:
        if fields.lookupField(str(given)) < 0:
            raise InputError(name, f"the layer has no field {given!r}. {choices}")
        return int(fields.lookupField(str(given)))
    if not usual:
        return None
    # A Shapefile keeps ten letters of a name.
    known = {*usual, *(word[:10] for word in usual)}
    found = [i for i, field in enumerate(fields.names()) if field.strip().lower() in known]
    if not (found or needed):
        return None
    if len(found) != 1:
        count = "more than one field" if found else "no field"
        raise InputError(name, f"{count} has a usual name ({', '.join(usual)}). {choices}")
    run.journal.note(f"{name} was left empty. The field {fields.at(found[0]).name()} is used.")
    return found[0]


def number_in(feature: QgsFeature, index: int, parameter: str) -> float | None:
    """An attribute as a number, even if it is held as text. None if it is empty."""
    value = feature.attribute(index)
    if compat.is_null(value) or (isinstance(value, str) and not value.strip()):
        return None
    if isinstance(value, (int, float)) and not isinstance(value, bool):
        return float(value)
    try:
        return parse_number(str(value))
    except ValueError as error:
        raise InputError(parameter, f"in feature {feature.id()}, {error}") from error


def position_of(feature: QgsFeature, parameter: str) -> tuple[float, float]:
    """A point's x and y; NaN if it has none."""
    geometry = feature.geometry()
    if geometry.isEmpty():
        return math.nan, math.nan
    if geometry.type() != compat.POINT_GEOMETRY or geometry.constGet().nCoordinates() > 1:
        raise InputError(
            parameter,
            f"feature {feature.id()} is not a single point. "
            "Run “Multipart to singleparts” or “Centroids” first.",
        )
    point = geometry.vertexAt(0)
    return point.x(), point.y()
