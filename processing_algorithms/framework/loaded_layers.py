"""The layers in the window whose files a run replaces. All of this is for the main thread."""

from __future__ import annotations

import os
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from qgis.core import QgsDataProvider, QgsMapLayer, QgsProcessingContext, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QEventLoop

from ...engine.support.staging import is_held
from .layer_sources import file_of


def by_file(context: QgsProcessingContext | None = None) -> dict[Path, list[QgsMapLayer]]:
    """The project's layers, and those that a script's context holds from its earlier runs."""
    stores = [QgsProject.instance()]
    if context is not None:
        stores += filter(None, (context.project(), context.temporaryLayerStore()))
    found: dict[Path, list[QgsMapLayer]] = {}
    for layer in {k: v for store in stores for k, v in store.mapLayers().items()}.values():
        if path := file_of(layer.providerType(), layer.source()):
            found.setdefault(Path(os.path.realpath(path)), []).append(layer)
    return found


@contextmanager
def released(layers: Iterable[QgsMapLayer]) -> Iterator[None]:
    """Within it the layers have no file open. After it they have their files' CRS and values."""
    sources = [(layer, layer.source(), layer.providerType()) for layer in layers]
    for layer, _, provider in sources:
        _point(layer, "", provider)
    try:
        yield
    finally:
        for layer, source, provider in sources:
            if not sip.isdeleted(layer):
                _point(layer, source, provider)
                reread(layer)


def reread(layer: QgsMapLayer) -> None:
    """QGIS pools its connections to a file, and each remembers what the file was."""
    if layer.isValid():
        layer.dataProvider().reloadData()
    layer.triggerRepaint()


def still_held(paths: Iterable[Path], seconds: float) -> Path | None:
    """A file that stays open, after QGIS has had time to end its drawing and close its own."""
    deadline_s = time.monotonic() + seconds
    for path in paths:
        while is_held(path):
            if time.monotonic() > deadline_s:
                return path
            QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
            close_deleted()
            time.sleep(0.005)
    return None


def close_deleted() -> None:
    """QGIS closes the file of a deleted layer only in a later turn of its event loop."""
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def _point(layer: QgsMapLayer, source: str, provider: str) -> None:
    layer.setDataSource(source, layer.name(), provider, QgsDataProvider.ProviderOptions())
