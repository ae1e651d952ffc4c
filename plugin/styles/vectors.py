"""How vector layers look, and the style of each kind of result."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from itertools import cycle

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsExpression,
    QgsFillSymbol,
    QgsGraduatedSymbolRenderer,
    QgsMapLayer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsRendererCategory,
    QgsRendererRange,
    QgsRuleBasedRenderer,
    QgsSimpleLineSymbolLayer,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from ...engine.inputs.levels import Level, both_units
from ...engine.reports.colours import LEVEL_COLOURS, ground_colour
from ...processing_algorithms.framework import qgis_compat as compat
from ...processing_algorithms.framework.definitions import tr
from .rasters import DIVERGING, FIELD_UNIT, RASTER_STYLES, VIRIDIS, ramp_of, round_range

_INK = "#1a1a1a"


def draw_as(layer: QgsMapLayer, kind: str) -> bool:
    """Style a layer as a kind of result. False for a kind with no style of its own."""
    if kind in _STYLES:
        _STYLES[kind](layer)
    return kind in _STYLES


def _column(layer: QgsVectorLayer, name: str) -> str:
    """A field's name in this layer: a Shapefile keeps ten letters."""
    return name if layer.fields().lookupField(name) >= 0 else name[:10]


def _outline(style: Qt.PenStyle) -> QgsFillSymbol:
    # Not the constructor's list of layers: QGIS 3.22 leaves those to Python, which frees them.
    symbol = QgsFillSymbol()
    symbol.changeSymbolLayer(0, QgsSimpleLineSymbolLayer(QColor(255, 255, 255, 130), 0.6))
    symbol.appendSymbolLayer(QgsSimpleLineSymbolLayer(QColor(_INK), 0.22, style))
    return symbol


def _contours(layer: QgsVectorLayer) -> None:
    root = QgsRuleBasedRenderer.Rule(None)
    flags = layer.uniqueValues(layer.fields().lookupField("truncated"))
    for label, condition, style, needed in (
        (tr("Contour"), "not to_int(truncated)", Qt.PenStyle.SolidLine, True),
        (tr("Cut off by the radius"), "to_int(truncated)", Qt.PenStyle.DashLine, any(flags)),
    ):
        if needed:
            root.appendChild(QgsRuleBasedRenderer.Rule(_outline(style), 0, 0, condition, label))
    layer.setRenderer(QgsRuleBasedRenderer(root))

    _label_levels(layer)


def _service(layer: QgsVectorLayer) -> None:
    """A colour for each level."""
    index = layer.fields().lookupField("level_mv_m")
    if (
        min(
            index,
            *(layer.fields().lookupField(_column(layer, n)) for n in ("level_dbuvm", "truncated")),
        )
        < 0
    ):
        return
    cut = {float(f[index]) for f in layer.getFeatures() if f["truncated"]}
    root = QgsRuleBasedRenderer.Rule(None)
    levels_mv_m = sorted(map(float, layer.uniqueValues(index)), reverse=True)
    for mv_m, colour in zip(levels_mv_m, cycle(LEVEL_COLOURS)):
        label = both_units(Level.from_mv_m(mv_m)) + (", " + tr("cut off") if mv_m in cut else "")
        style = "dash" if mv_m in cut else "solid"
        line = {
            "style": "no",
            "outline_color": colour,
            "outline_width": "0.45",
            "outline_style": style,
        }
        condition = f"abs(level_mv_m / {mv_m!r} - 1) < 1e-9"
        root.appendChild(
            QgsRuleBasedRenderer.Rule(QgsFillSymbol.createSimple(line), 0, 0, condition, label)
        )
    layer.setRenderer(QgsRuleBasedRenderer(root))
    _label_levels(layer)


def _label_levels(layer: QgsVectorLayer) -> None:
    """In the unit in which they are round, as they were typed."""
    in_db = _column(layer, "level_dbuvm")
    levels = layer.uniqueValues(layer.fields().lookupField(in_db))
    typed_in_db = all(abs(float(level) - round(float(level), 2)) < 1e-9 for level in levels)
    column, unit = (in_db, FIELD_UNIT) if typed_in_db else ("level_mv_m", "mV/m")
    labels = QgsPalLayerSettings()
    labels.fieldName = f"round({QgsExpression.quotedColumnRef(column)}, 6) || ' {unit}'"
    labels.isExpression = True
    labels.placement = compat.ALONG_PERIMETER
    labels.lineSettings().setPlacementFlags(compat.ON_LINE)
    labels.obstacleSettings().setIsObstacle(False)
    labels.setFormat(label_format())
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


def label_format() -> QgsTextFormat:
    text = QgsTextFormat()
    text.setSize(8)
    text.setColor(QColor(_INK))
    halo = text.buffer()
    halo.setEnabled(True)
    halo.setSize(0.7)
    text.setBuffer(halo)
    return text


def _points(layer: QgsVectorLayer, name: str = "field_dbuvm") -> None:
    column = _column(layer, name)
    index = layer.fields().lookupField(column)
    extremes = (layer.minimumValue(index), layer.maximumValue(index))
    if any(map(compat.is_null, extremes)):
        return
    low, high = round_range(map(float, extremes), 10)
    step = 10 * math.ceil((high - low) / 120)
    ranges = []
    for start in range(low, high, step):
        colour = ramp_of(VIRIDIS).color((start - low + step / 2) / (high - low))
        symbol = QgsMarkerSymbol.createSimple({"color": colour.name(), "size": "2.4"})
        label = f"{start} – {start + step} {FIELD_UNIT}"
        ranges.append(QgsRendererRange(start, start + step, symbol, label))
    layer.setRenderer(QgsGraduatedSymbolRenderer(column, ranges))


def _residuals(layer: QgsVectorLayer) -> None:
    """Red where less was measured than predicted."""
    edges_db, ranges = (-999, -10, -6, -2, 2, 6, 10, 999), []
    for number, (low, high) in enumerate(zip(edges_db, edges_db[1:])):
        colour = ramp_of(DIVERGING).color(number / (len(edges_db) - 2)).name()
        marker = {"color": colour, "size": "2.4", "outline_color": "#555555"}
        label = f"< {high}" if low == -999 else f"> {low}" if high == 999 else f"{low} … {high}"
        ranges.append(
            QgsRendererRange(low, high, QgsMarkerSymbol.createSimple(marker), f"{label} dB")
        )
    layer.setRenderer(QgsGraduatedSymbolRenderer(_column(layer, "residual_db"), ranges))


def _measured(layer: QgsVectorLayer) -> None:
    _ground(layer)
    hatched = QgsFillSymbol.createSimple({"style": "b_diagonal", "color": "#777777"})
    layer.renderer().addCategory(QgsRendererCategory("", hatched, tr("Not determined")))


def _ground(layer: QgsVectorLayer) -> None:
    column = _column(layer, "conductivity_ms_m")
    values = (
        v for v in layer.uniqueValues(layer.fields().lookupField(column)) if not compat.is_null(v)
    )
    fills = [
        (v, f"{v:g} mS/m", {"color": ground_colour(v), "outline_style": "no"})
        for v in sorted(values)
    ]
    _by_value(layer, "conductivity_ms_m", fills)


def _by_value(
    layer: QgsVectorLayer, name: str, symbols: Sequence[tuple[object, str, dict[str, str]]]
) -> None:
    """Each symbol is a value, its label, and a fill's properties."""
    categories = [
        QgsRendererCategory(value, QgsFillSymbol.createSimple(fill), label)
        for value, label, fill in symbols
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer(_column(layer, name), categories))


def _tint(colour: str) -> dict[str, str]:
    return {"color": f"#70{colour[1:]}", "outline_color": colour}


def _overlap(layer: QgsVectorLayer) -> None:
    kinds = [
        ("overlap", tr("Prohibited overlap"), _tint("#d7191c")),
        ("overlap over sea only", tr("Over the sea only"), _tint("#0072b2")),
    ]
    _by_value(layer, "status", kinds)


def _hf_zones(layer: QgsVectorLayer) -> None:
    kinds = [
        ("ground wave", tr("Ground wave"), _tint("#009e73")),
        ("skip zone", tr("Skip zone"), _tint("#999999")),
        ("one hop", tr("One hop"), _tint("#56b4e9")),
    ]
    _by_value(layer, "zone", kinds)


def _sky_contours(layer: QgsVectorLayer) -> None:
    line = {"style": "no", "outline_color": _INK, "outline_width": "0.3"}
    kinds = [
        (50, tr("50 % of the time"), line),
        (10, tr("10 % of the time"), {**line, "outline_style": "dot"}),
    ]
    _by_value(layer, "time_percent", kinds)
    _label_levels(layer)


def _fill(**properties: str) -> Callable[[QgsVectorLayer], None]:
    return lambda layer: layer.renderer().setSymbol(QgsFillSymbol.createSimple(properties))


def _transmitter(layer: QgsVectorLayer) -> None:
    marker = {"name": "triangle", "color": "#d7191c", "outline_color": "white", "size": "3.6"}
    layer.renderer().setSymbol(QgsMarkerSymbol.createSimple(marker))


def _stations(layer: QgsVectorLayer) -> None:
    _transmitter(layer)
    labels = QgsPalLayerSettings()
    labels.fieldName, labels.dist = "name", 2.5
    labels.setFormat(label_format())
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


_STYLES: dict[str, Callable[[QgsMapLayer], None]] = {
    **RASTER_STYLES,
    "contours": _contours,
    "service": _service,
    "ground": _ground,
    "points": _points,
    "local means": lambda layer: _points(layer, "local_mean_dbuvm"),
    "residuals": _residuals,
    "measured": _measured,
    "transmitter": _transmitter,
    "land": _fill(color="#f1efe8", outline_color="#8c8c8c", outline_width="0.15"),
    "stations": _stations,
    "coast": _fill(style="no", outline_color="255,255,255,200", outline_width="0.2"),
    "region": _fill(style="no", outline_color=_INK, outline_width="0.5"),
    "hatched": _fill(style="b_diagonal", color="#d7191c", outline_color="#d7191c"),
    "overlap": _overlap,
    "hf zones": _hf_zones,
    "sky contours": _sky_contours,
}
