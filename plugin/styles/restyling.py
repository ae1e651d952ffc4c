"""When a layer is styled: as it loads, and after a new run unless the user has styled it."""

from __future__ import annotations

import zlib
from typing import ClassVar

from qgis.core import (
    QgsLayerTree,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingUtils,
    QgsRasterLayer,
    QgsRenderContext,
    QgsVectorLayer,
)

from .rasters import keeping_scale
from .vectors import draw_as

# Saved with the project, as "format version|kind of result|checksum of the look".
_MARK = "groundwave/style"
_VERSION = "1"


def apply(layer: QgsMapLayer, kind: str) -> None:
    if draw_as(layer, kind):
        _mark(layer, kind)


def styled(layer: QgsMapLayer, kind: str) -> QgsMapLayer:
    apply(layer, kind)
    return layer


def renew(layer: QgsMapLayer, kind: str, even_if_unmarked: bool) -> None:
    """For a layer whose file now holds a new result. With no ``kind``, it is of the same one."""
    version, _, rest = str(layer.customProperty(_MARK, "")).partition("|")
    old_kind, _, look = rest.partition("|")
    if version != _VERSION or kind not in ("", old_kind):
        if even_if_unmarked or version == _VERSION:
            apply(layer, kind)
    elif look == _look(layer):
        with keeping_scale(layer, old_kind):
            draw_as(layer, old_kind)
        _mark(layer, old_kind)


def apply_on_load(context: QgsProcessingContext, destination: str, kind: str) -> None:
    """Style a result on the main thread, if it is going to be loaded."""
    if context.willLoadLayerOnCompletion(destination):
        context.layerToLoadOnCompletionDetails(destination).setPostProcessor(_Styler(kind))


class _Styler(QgsProcessingLayerPostProcessorInterface):
    # QGIS owns the C++ half, but would lose this half and its method with the last reference.
    waiting: ClassVar[set[_Styler]] = set()

    def __init__(self, kind: str) -> None:
        super().__init__()
        self._kind = kind
        self.waiting.add(self)

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        apply(layer, self._kind)
        if isinstance(layer, QgsRasterLayer):
            _put_under_its_vectors(layer, context)
        self.waiting.discard(self)


def _put_under_its_vectors(raster: QgsRasterLayer, context: QgsProcessingContext) -> None:
    """QGIS 3.22 stacks a run's results by their paths, and may hide contours under their map."""
    node = raster.project().layerTreeRoot().findLayer(raster) if raster.project() else None
    if node is None:
        return
    sources = context.layersToLoadOnCompletion()
    results = (QgsProcessingUtils.mapLayerFromString(each, context, False) for each in sources)
    own = {layer.id() for layer in results if isinstance(layer, QgsVectorLayer)}
    group = node.parent()
    ids = [each.layerId() if QgsLayerTree.isLayer(each) else "" for each in group.children()]
    lowest = max((index for index, key in enumerate(ids) if key in own), default=-1)
    if lowest > ids.index(raster.id()):
        group.insertChildNode(lowest + 1, node.clone())
        group.removeChildNode(node)


def _mark(layer: QgsMapLayer, kind: str) -> None:
    layer.setCustomProperty(_MARK, f"{_VERSION}|{kind}|{_look(layer)}")
    layer.triggerRepaint()


def _look(layer: QgsMapLayer) -> str:
    renderer = layer.renderer()
    if renderer is None:
        return ""
    parts: list[object] = [renderer.type()]
    if isinstance(layer, QgsRasterLayer):
        parts += [(label, colour.name()) for label, colour in renderer.legendSymbologyItems()]
    else:
        parts += [item.label() for item in renderer.legendSymbolItems()]
        for symbol in renderer.symbols(QgsRenderContext()):
            parts += [sorted(each.properties().items()) for each in symbol.symbolLayers()]
        if layer.labelsEnabled():
            labels = layer.labeling().settings()
            parts += [labels.fieldName, labels.format().size(), labels.format().color().name()]
    return f"{zlib.crc32(repr(parts).encode()):08x}"
