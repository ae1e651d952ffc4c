"""The plugin's menu, toolbar button and messages in the QGIS window."""

from __future__ import annotations

import time
from collections.abc import Callable
from pathlib import Path

from qgis.core import QgsApplication, QgsProcessingException, QgsProcessingFeedback, QgsProject
from qgis.gui import QgisInterface, QgsProcessingAlgorithmDialogBase
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEventLoop, Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction, QApplication, QMessageBox, QProgressDialog

from ..engine.support.aliases import JsonObject
from ..processing_algorithms.framework import qgis_compat as compat
from ..processing_algorithms.framework.base import cancel_all, icon_path
from ..processing_algorithms.framework.definitions import tr
from ..processing_algorithms.framework.loaded_layers import close_deleted
from . import dependencies
from .demo import project as demo
from .panel import project_study
from .panel.path_dock import PathDock, PathTool
from .panel.unit_boxes import UnitBoxes
from .panel.warnings_bar import WarningsBar
from .project_crs import ProjectCrsGuard
from .provider import Provider

_MENU = "&Groundwave"


class Desktop:
    def __init__(self, iface: QgisInterface, provider: Provider) -> None:
        self._iface, self._provider = iface, provider
        self._actions: list[QAction] = []
        self.dock: PathDock | None = None
        self.tool = PathTool(iface.mapCanvas())
        self.path_action = self._add("profile", tr("Path from the station"), self._use_tool)
        self.path_action.setCheckable(True)
        self.tool.setAction(self.path_action)
        iface.addToolBarIcon(self.path_action)
        self._add("coverage", tr("Ground-wave coverage…"), self._open_coverage)
        self._add("groundwave", tr("Open the demo project"), self.open_demo)
        self._add("reproduce", tr("Check the installation"), self._check)
        self._warnings = WarningsBar(iface.messageBar())
        self._unit_boxes = UnitBoxes()
        self._crs_guard = ProjectCrsGuard(QgsProject.instance())
        provider.studied.connect(self._keep_study, Qt.ConnectionType.QueuedConnection)
        provider.ended.connect(self._warnings.show, Qt.ConnectionType.QueuedConnection)
        QgsProject.instance().cleared.connect(self._warnings.clear)
        QgsProject.instance().layersWillBeRemoved.connect(self._keep_sources)
        if _trouble():
            text = tr("Some Python packages are missing or unsafe.")
            iface.messageBar().pushMessage("Groundwave", text, _trouble(), compat.WARNING, 0)

    def remove(self) -> None:
        self._close_dialogs()
        self._provider.studied.disconnect(self._keep_study)
        self._provider.ended.disconnect(self._warnings.show)
        QgsProject.instance().cleared.disconnect(self._warnings.clear)
        QgsProject.instance().layersWillBeRemoved.disconnect(self._keep_sources)
        self._warnings.clear()
        sip.delete(self._crs_guard)
        sip.delete(self._unit_boxes)
        self._iface.mapCanvas().unsetMapTool(self.tool)
        self._iface.removeToolBarIcon(self.path_action)
        for action in self._actions:
            self._iface.removePluginMenu(_MENU, action)
            action.deleteLater()
        if self.dock:
            QgsProject.instance().cleared.disconnect(self.dock.clear)
            self.dock.dispose()
            self._iface.removeDockWidget(self.dock)
            self.dock.deleteLater()

    def open_demo(self) -> None:
        """It is made once, in the profile, so that the user's changes to it are kept."""
        folder = Path(QgsApplication.qgisSettingsDirPath()) / "groundwave_demo"
        if not (folder / demo.PROJECT).exists():
            dialog = QProgressDialog(
                tr("Computing the demo…"), tr("Cancel"), 0, 101, self._iface.mainWindow()
            )
            dialog.setWindowModality(Qt.WindowModality.WindowModal)
            dialog.setMinimumDuration(0)
            feedback = QgsProcessingFeedback()
            feedback.progressChanged.connect(lambda percent: dialog.setValue(round(percent)))
            dialog.canceled.connect(feedback.cancel)
            try:
                demo.build(folder, feedback)
            except QgsProcessingException as error:
                self._tell(str(error))
            finally:
                dialog.deleteLater()
        if (folder / demo.PROJECT).exists():
            self._iface.addProject(str(folder / demo.PROJECT))

    def _add(self, icon: str, text: str, slot: Callable[[], None]) -> QAction:
        action = QAction(QIcon(icon_path(icon)), text, self._iface.mainWindow())
        action.triggered.connect(lambda: slot())
        self._iface.addPluginToMenu(_MENU, action)
        self._actions.append(action)
        return action

    def _use_tool(self) -> None:
        if self.dock is None:
            self.dock = PathDock(self._iface.mapCanvas())
            self.tool.clicked.connect(self.dock.follow)
            QgsProject.instance().cleared.connect(self.dock.clear)
            self._iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.dock)
        self.dock.setUserVisible(True)
        self._iface.mapCanvas().setMapTool(self.tool)
        self.path_action.setChecked(True)

    def _open_coverage(self) -> None:
        from qgis import processing

        processing.execAlgorithmDialog(
            "groundwave:coverage", project_study.read(QgsProject.instance())
        )

    def _keep_study(self, study: JsonObject) -> None:
        project_study.write(QgsProject.instance(), study)

    def _keep_sources(self, layer_ids: list[str]) -> None:
        project_study.replace_layers(QgsProject.instance(), layer_ids)

    def _close_dialogs(self) -> None:
        """Their algorithms point to the provider, which is about to be deleted."""
        dialogs = [
            each
            for each in QApplication.topLevelWidgets()
            if isinstance(each, QgsProcessingAlgorithmDialogBase)
            and each.algorithm() is not None
            and each.algorithm().provider() is self._provider
        ]
        for dialog in dialogs:
            dialog.cancelButton().click()
        while cancel_all() or not all(each.runButton().isEnabled() for each in dialogs):
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
            dialogs = [each for each in dialogs if not sip.isdeleted(each)]
            time.sleep(0.005)
        for dialog in dialogs:
            dialog.close()
        close_deleted()  # QGIS 3.22 crashes on quitting if a point's field outlives the canvas

    def _check(self) -> None:
        self._tell(_trouble() or tr("All the Python packages are there, and none is unsafe."))

    def _tell(self, text: str) -> None:
        box = QMessageBox(
            QMessageBox.Icon.Information, "Groundwave", text, parent=self._iface.mainWindow()
        )
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.open()


def _trouble() -> str:
    return dependencies.missing_message() or dependencies.wheel_message()
