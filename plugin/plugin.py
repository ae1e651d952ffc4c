"""The plugin as QGIS sees it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QTranslator

from ..processing_algorithms.framework.base import RESOURCES
from .provider import Provider, register

if TYPE_CHECKING:
    from qgis.gui import QgisInterface

    from .desktop import Desktop


class GroundwavePlugin:
    def __init__(self, iface: QgisInterface) -> None:
        self._iface = iface
        self._provider: Provider | None = None
        self.desktop: Desktop | None = None
        self._translator = QTranslator()
        if self._translator.load(f"groundwave_{QgsApplication.locale()}", str(RESOURCES / "i18n")):
            QgsApplication.installTranslator(self._translator)

    def initProcessing(self) -> None:
        """``qgis_process`` calls only this."""
        if self._provider is None:
            self._provider = register()

    def initGui(self) -> None:
        from .desktop import Desktop

        self.initProcessing()
        if self._provider is not None:
            self.desktop = Desktop(self._iface, self._provider)

    def unload(self) -> None:
        if self.desktop is not None:
            self.desktop.remove()
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
        QgsApplication.removeTranslator(self._translator)
        self.desktop = self._provider = None
