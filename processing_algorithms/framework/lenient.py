"""Definitions that accept what a run reads itself, where QGIS's own would refuse or do harm."""

from __future__ import annotations

import re
from contextlib import suppress

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingParameterPoint,
    QgsProcessingParameterRasterLayer,
    QgsProcessingUtils,
)

from ...engine.inputs.degrees import read_pair
from .definitions import Definition
from .layer_sources import is_loaded, unloaded_raster

# 1,250 could be a thousand and more.
_NUMBER = r"[+-]?\d+(?:\.\d+|,(?!\d{3}\b)\d+)?"


class _Raster(QgsProcessingParameterRasterLayer):
    """To check a path or to log it, QGIS loads a layer. That saves statistics, even into a ZIP."""

    def clone(self) -> Definition:
        return _copy(self, _Raster)

    def checkValueIsAcceptable(
        self, given: object, context: QgsProcessingContext | None = None
    ) -> bool:
        if context is not None and unloaded_raster(given, context):
            return True
        return bool(super().checkValueIsAcceptable(given, context))

    def valueAsPythonString(self, given: object, context: QgsProcessingContext) -> str:
        if _is_path(given, context):
            return str(QgsProcessingUtils.stringToPythonLiteral(given))
        return str(super().valueAsPythonString(given, context))

    def valueAsString(self, given: object, context: QgsProcessingContext) -> object:
        return (given, True) if _is_path(given, context) else super().valueAsString(given, context)

    def valueAsJsonObject(self, given: object, context: QgsProcessingContext) -> object:
        return given if _is_path(given, context) else super().valueAsJsonObject(given, context)


class _Point(QgsProcessingParameterPoint):
    def clone(self) -> Definition:
        return _copy(self, _Point)

    def checkValueIsAcceptable(
        self, given: object, context: QgsProcessingContext | None = None
    ) -> bool:
        try:
            if isinstance(given, str) and read_pair(given):
                return True
        except ValueError:
            return True  # the run says what is wrong with it
        given = with_comma(given) if isinstance(given, str) else given
        return bool(super().checkValueIsAcceptable(given, context))


def lenient(definition: Definition) -> Definition:
    kinds = {QgsProcessingParameterRasterLayer: _Raster, QgsProcessingParameterPoint: _Point}
    return _copy(definition, kinds[type(definition)]) if type(definition) in kinds else definition


def in_qgis_terms(definition: Definition, given: object) -> object:
    """A point as x,y. Reopened from the history, a dialog would show any other spelling as 0,0."""
    if definition.type() == "point" and isinstance(given, str):
        with suppress(ValueError):
            if pair := read_pair(given):
                return "{!r},{!r} [EPSG:4326]".format(*pair)
        return with_comma(given)
    return given


def with_comma(text: str) -> str:
    """``7.32 43.79`` or ``7,32; 43,79`` as QGIS reads a pair. Other text stays as it is."""
    pair = re.fullmatch(rf"\s*({_NUMBER})\s*(?:;|,?\s)\s*({_NUMBER})(\s*\[.*\])?\s*", text)
    if not pair:
        return text
    x, y = (number.replace(",", ".") for number in pair.group(1, 2))
    return f"{x},{y}{pair[3] or ''}"


def _is_path(given: object, context: QgsProcessingContext) -> bool:
    return isinstance(given, str) and bool(given) and not is_loaded(given, context)


def _copy(definition: Definition, kind: type[Definition]) -> Definition:
    copy = kind(definition.name())
    copy.fromVariantMap(definition.toVariantMap())
    return copy
