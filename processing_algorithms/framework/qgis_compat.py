"""The names that differ between QGIS 3.22, later QGIS 3 and QGIS 4."""

from __future__ import annotations

from functools import reduce
from typing import Any

from qgis import core
from qgis.PyQt import QtCore
from qgis.PyQt.QtGui import QFont

# Enums whose classes have other names in other versions.
Flags = Any
LayerKind = Any
WkbType = Any


def _first(*paths: str) -> Any:
    """The first of some dotted names that this QGIS has, newest first."""
    for path in paths:
        try:
            return reduce(getattr, path.split("."), core)
        except AttributeError:
            continue
    raise AttributeError(paths[0])


def _processing(new: str, old: str) -> Any:
    return _first(f"Qgis.Processing{new}", f"QgsProcessing{old}")


ADVANCED = _processing("ParameterFlag.Advanced", "ParameterDefinition.FlagAdvanced")
OPTIONAL = _processing("ParameterFlag.Optional", "ParameterDefinition.FlagOptional")
NO_THREADING = _processing("AlgorithmFlag.NoThreading", "Algorithm.FlagNoThreading")
FOLDER = _processing("FileParameterBehavior.Folder", "ParameterFile.Folder")
DOUBLE = _processing("NumberParameterType.Double", "ParameterNumber.Double")
INTEGER = _processing("NumberParameterType.Integer", "ParameterNumber.Integer")
POINT_LAYER = _processing("SourceType.VectorPoint", ".TypeVectorPoint")
LINE_LAYER = _processing("SourceType.VectorLine", ".TypeVectorLine")
POLYGON_LAYER = _processing("SourceType.VectorPolygon", ".TypeVectorPolygon")
TABLE_LAYER = _processing("SourceType.Vector", ".TypeVector")
SKIP_VALIDITY_CHECKS = _processing(
    "FeatureSourceFlag.SkipGeometryValidityChecks", "FeatureSource.FlagSkipGeometryValidityChecks"
)

MULTIPOLYGON = _first("Qgis.WkbType.MultiPolygon", "QgsWkbTypes.MultiPolygon")
POINT = _first("Qgis.WkbType.Point", "QgsWkbTypes.Point")
LINE = _first("Qgis.WkbType.LineString", "QgsWkbTypes.LineString")
POLYGON = _first("Qgis.WkbType.Polygon", "QgsWkbTypes.Polygon")
NO_GEOMETRY = _first("Qgis.WkbType.NoGeometry", "QgsWkbTypes.NoGeometry")
POINT_GEOMETRY = _first("Qgis.GeometryType.Point", "QgsWkbTypes.PointGeometry")
LINE_GEOMETRY = _first("Qgis.GeometryType.Line", "QgsWkbTypes.LineGeometry")
POLYGON_GEOMETRY = _first("Qgis.GeometryType.Polygon", "QgsWkbTypes.PolygonGeometry")
WARNING = _first("Qgis.MessageLevel.Warning")
WKT2 = _first("Qgis.CrsWktVariant.Preferred", "QgsCoordinateReferenceSystem.WKT_PREFERRED")

INTERPOLATED = _first("Qgis.ShaderInterpolationMethod.Linear", "QgsColorRampShader.Interpolated")
ALONG_PERIMETER = _first("Qgis.LabelPlacement.Line", "QgsPalLayerSettings.Line")
ON_LINE = _first("Qgis.LabelLinePlacementFlag.OnLine", "QgsLabeling.LinePlacementFlag.OnLine")
MILLIMETRES = _first("Qgis.LayoutUnit.Millimeters", "QgsUnitTypes.LayoutMillimeters")
KILOMETRES = _first("Qgis.DistanceUnit.Kilometers", "QgsUnitTypes.DistanceKilometers")
SVG_PICTURE = _first("Qgis.PictureFormat.SVG", "QgsLayoutItemPicture.FormatSVG")
_LEGEND_TEXTS = [
    _first(f"Qgis.LegendComponent.{part}", f"QgsLegendStyle.{part}")
    for part in ("Subgroup", "SymbolLabel")
]

# Seen in 3.22, and not in 3.40.
CRS_DIES_WITH_ITS_THREAD = core.Qgis.QGIS_VERSION_INT < 34000

if core.Qgis.QGIS_VERSION_INT >= 33800:
    _TYPE = QtCore.QMetaType.Type
    _FIELD_TYPES = {float: _TYPE.Double, int: _TYPE.Int, bool: _TYPE.Bool, str: _TYPE.QString}
else:
    _TYPE = QtCore.QVariant.Type
    _FIELD_TYPES = {float: _TYPE.Double, int: _TYPE.Int, bool: _TYPE.Bool, str: _TYPE.String}


def field(name: str, kind: type) -> core.QgsField:
    """A field for values of a Python type."""
    return core.QgsField(name, _FIELD_TYPES[kind], len=254 if kind is str else 0)


def is_null(value: object) -> bool:
    """Whether an attribute or parameter has no value. Under Qt 5 that is not always None."""
    return value is None or (isinstance(value, QtCore.QVariant) and value.isNull())


def set_font(label: core.QgsLayoutItemLabel, font: QFont) -> None:
    if hasattr(label, "setTextFormat"):
        label.setTextFormat(core.QgsTextFormat.fromQFont(font))
    else:
        label.setFont(font)


def set_legend_font(legend: core.QgsLayoutItemLegend, font: QFont) -> None:
    for part in _LEGEND_TEXTS:
        if hasattr(core.QgsLegendStyle, "setTextFormat"):
            legend.rstyle(part).setTextFormat(core.QgsTextFormat.fromQFont(font))
        else:
            legend.setStyleFont(part, font)
