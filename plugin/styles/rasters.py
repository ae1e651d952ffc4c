"""How rasters look when they load."""

from __future__ import annotations

import json
import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, count

from osgeo import gdal
from qgis.core import (
    QgsColorRampLegendNodeSettings,
    QgsColorRampShader,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsMapLayer,
    QgsPalettedRasterRenderer,
    QgsRasterLayer,
    QgsRasterShader,
    QgsSingleBandPseudoColorRenderer,
)
from qgis.PyQt.QtGui import QColor

from ...engine.reports.colours import LEVEL_COLOURS
from ...engine.results.record import METADATA_KEY
from ...processing_algorithms.framework import qgis_compat as compat

FIELD_UNIT = "dB(µV/m)"
# Ramps that are even in perceived lightness: viridis, plasma, and ColorBrewer's red to blue.
VIRIDIS = "#440154 #472d7b #3b528b #2c728e #21918c #28ae80 #5ec962 #addc30 #fde725"
_PLASMA = "#0d0887 #4c02a1 #7e03a8 #aa2395 #cc4778 #e66c5c #f89540 #fdc527 #f0f921"
DIVERGING = "#b2182b #d6604d #f4a582 #fddbc7 #f7f7f7 #d1e5f0 #92c5de #4393c3 #2166ac"
OPACITY = 0.85
_SAMPLES_ACROSS = 100
# The styles whose range follows the values.
_FITTED = {"field": (VIRIDIS, FIELD_UNIT), "delay": (_PLASMA, "µs")}
_MOST_WIDENING = 2


def ramp_of(colours: str) -> QgsGradientColorRamp:
    first, *middle, last = map(QColor, colours.split())
    stops = [QgsGradientStop((i + 1) / (len(middle) + 1), c) for i, c in enumerate(middle)]
    return QgsGradientColorRamp(first, last, False, stops)


def round_range(extremes: Iterable[float], step: int) -> tuple[int, int]:
    low, high = extremes
    if not math.isfinite(low + high):
        return 2 * step, 10 * step
    start = math.floor(low / step) * step
    return start, max(math.ceil(high / step) * step, start + step)


def _usual_range(layer: QgsRasterLayer) -> tuple[float, float]:
    """The 2nd and 98th percentiles. QGIS's own would leave a large histogram beside the file."""
    block = layer.dataProvider().block(1, layer.extent(), _SAMPLES_ACROSS, _SAMPLES_ACROSS)
    values = sorted(block.value(i) for i in range(_SAMPLES_ACROSS**2) if not block.isNoData(i))
    return (values[len(values) // 50], values[-len(values) // 50]) if values else (math.nan,) * 2


def _shade(
    layer: QgsRasterLayer, names: str, low: float, high: float, unit: str, open_ends: bool = True
) -> None:
    provider = layer.dataProvider()
    ramp, steps = ramp_of(names), len(names.split()) - 1
    colours = QgsColorRampShader(low, high)
    colours.setColorRampType(compat.INTERPOLATED)
    colours.setSourceColorRamp(ramp.clone())
    values = [low + (high - low) * step / steps for step in range(steps + 1)]
    colours.setColorRampItemList(
        [
            QgsColorRampShader.ColorRampItem(value, ramp.color(step / steps), f"{value:g} {unit}")
            for step, value in enumerate(values)
        ]
    )
    legend = QgsColorRampLegendNodeSettings()
    legend.setMinimumLabel(f"{'≤ ' * open_ends}{low:g} {unit}")
    legend.setMaximumLabel(f"{'≥ ' * open_ends}{high:g} {unit}")
    colours.setLegendSettings(legend)
    shader = QgsRasterShader(low, high)
    shader.setRasterShaderFunction(colours)
    renderer = QgsSingleBandPseudoColorRenderer(provider, 1, shader)
    renderer.setClassificationMin(low)
    renderer.setClassificationMax(high)
    renderer.setOpacity(OPACITY)
    layer.setRenderer(renderer)


def _field(layer: QgsRasterLayer) -> None:
    _shade(layer, VIRIDIS, *round_range(_usual_range(layer), 10), FIELD_UNIT)


def _delay(layer: QgsRasterLayer) -> None:
    low, high = round_range((10 * value for value in _usual_range(layer)), 1)
    _shade(layer, _PLASMA, low / 10, high / 10, "µs")


@contextmanager
def keeping_scale(layer: QgsMapLayer, kind: str) -> Iterator[None]:
    """Round a restyling. On a scale that moved with the values, a new power would look the same."""
    if not isinstance(layer, QgsRasterLayer):
        yield
        return
    opacity, before = layer.renderer().opacity(), _scale(layer) if kind in _FITTED else None
    yield
    if before:
        (low, high), (colours, unit) = _scale(layer), _FITTED[kind]
        both = min(low, before[0]), max(high, before[1])
        if both[1] - both[0] <= _MOST_WIDENING * (high - low):
            _shade(layer, colours, *both, unit)
    layer.renderer().setOpacity(opacity)


def _scale(layer: QgsRasterLayer) -> tuple[float, float]:
    items = layer.renderer().shader().rasterShaderFunction().colorRampItemList()
    return items[0].value, items[-1].value


def _classes(layer: QgsRasterLayer, classes: Iterable[tuple[int, QColor, str]]) -> None:
    entries = [QgsPalettedRasterRenderer.Class(*each) for each in classes]
    layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, entries))
    layer.renderer().setOpacity(OPACITY)


def _names(layer: QgsRasterLayer) -> None:
    """The best server. Beyond the first few, hues step by the golden angle."""
    record = json.loads(gdal.Open(layer.source()).GetMetadataItem(METADATA_KEY))
    colours = chain(
        (QColor(name) for name in LEVEL_COLOURS if name != "#000000"),
        (QColor.fromHsvF(n * 0.381966 % 1, 0.45 + 0.15 * (n % 3), 0.85) for n in count()),
    )
    _classes(layer, zip(count(1), colours, record["names"]))


def _count(layer: QgsRasterLayer) -> None:
    dataset = gdal.Open(layer.source())  # a band does not keep its dataset alive
    most = max(int(dataset.GetRasterBand(1).ComputeRasterMinMax()[1]), 1)
    ramp = ramp_of(VIRIDIS)
    _classes(layer, ((n, ramp.color(n / most), str(n)) for n in range(1, most + 1)))


RASTER_STYLES: dict[str, Callable[[QgsRasterLayer], None]] = {
    "field": _field,
    "delay": _delay,
    "names": _names,
    "count": _count,
    "percent": lambda layer: _shade(layer, DIVERGING, 0, 100, "%", open_ends=False),
    "margin": lambda layer: _shade(layer, DIVERGING, -20, 20, "dB"),
}
