"""The map tool that shows the path from the station to a click, and its dock."""

from __future__ import annotations

from qgis.core import (
    QgsApplication,
    QgsCoordinateTransform,
    QgsCsException,
    QgsDistanceArea,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
)
from qgis.gui import QgsDockWidget, QgsMapCanvas, QgsMapMouseEvent, QgsMapTool, QgsRubberBand
from qgis.PyQt.QtCore import QSize, Qt, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QColor, QPainter, QPaintEvent, QPixmap
from qgis.PyQt.QtWidgets import QLabel, QPushButton, QVBoxLayout, QWidget

from ...processing_algorithms.framework import qgis_compat as compat
from ...processing_algorithms.framework.crs import wgs84
from ...processing_algorithms.framework.definitions import tr
from ...processing_algorithms.framework.run import Parameters
from . import project_study


class PathTool(QgsMapTool):
    """Reports a click in WGS 84, and whether Shift was held."""

    clicked = pyqtSignal(QgsPointXY, bool)

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        crs = self.canvas().mapSettings().destinationCrs()
        try:
            point = QgsCoordinateTransform(crs, wgs84(), QgsProject.instance()).transform(
                event.mapPoint()
            )
        except QgsCsException:
            return
        self.clicked.emit(point, bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))


class _Chart(QWidget):
    """A picture that keeps its shape as the dock is resized."""

    def __init__(self) -> None:
        super().__init__()
        self.picture = QPixmap()
        self.setMinimumHeight(40)

    def sizeHint(self) -> QSize:
        return QSize(620, 372)

    def show_file(self, path: str) -> None:
        self.picture = QPixmap(path)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.picture.isNull():
            ratio, keep = self.devicePixelRatioF(), Qt.AspectRatioMode.KeepAspectRatio
            scaled = self.picture.scaled(
                self.size() * ratio, keep, Qt.TransformationMode.SmoothTransformation
            )
            scaled.setDevicePixelRatio(ratio)
            QPainter(self).drawPixmap(0, 0, scaled)


class _Log(QgsProcessingFeedback):
    shows_warnings = True  # under the chart, so the message bar need not

    def __init__(self) -> None:
        super().__init__(False)
        self.problems: list[str] = []

    def pushWarning(self, warning: str) -> None:
        self.problems.append(warning)

    def reportError(self, error: str, fatalError: bool = False) -> None:  # noqa: N803
        self.problems.insert(0, error)


class PathDock(QgsDockWidget):
    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(tr("Groundwave path"))
        self.setObjectName("GroundwavePath")
        self._band = QgsRubberBand(canvas, compat.LINE_GEOMETRY)
        self._band.setColor(QColor("#d7191c"))
        self._band.setWidth(2)
        self._canvas = canvas
        self._receiver: QgsPointXY | None = None
        # A task needs its context and its log until it ends, even if a later click replaces it.
        self._running: dict[_Log, QgsProcessingContext] = {}
        self.chart, self.status = _Chart(), QLabel()
        self.status.setWordWrap(True)
        self.status.setTextFormat(Qt.TextFormat.PlainText)
        settings = QPushButton(tr("Station and ground…"))
        settings.clicked.connect(self._open_settings)
        column = QVBoxLayout()
        column.addWidget(self.chart, 1)
        column.addWidget(self.status)
        column.addWidget(settings, 0, Qt.AlignmentFlag.AlignLeft)
        self.setWidget(QWidget())
        self.widget().setLayout(column)
        self.closed.connect(self.clear)
        self.clear()

    def clear(self) -> None:
        self._cancel()
        self._receiver = None
        self._band.reset(compat.LINE_GEOMETRY)
        self.chart.show_file("")
        self.status.setText(
            tr(
                "Click the map for the path from the station of the last prediction. "
                "Shift-click places the station."
            )
        )

    def dispose(self) -> None:
        self._cancel()
        while self._running:
            QgsApplication.processEvents()
        self._canvas.scene().removeItem(self._band)

    def follow(self, point: QgsPointXY, move_station: bool) -> None:
        project = QgsProject.instance()
        study = project_study.read(project)
        if move_station or "TRANSMITTER" not in study:
            study["TRANSMITTER"] = _typed(point)
            project_study.write(project, study)
            self.status.setText(tr("The station is placed. Click the end of the path."))
        else:
            self._receiver = point
        if self._receiver is not None:
            self._draw_line(study["TRANSMITTER"], self._receiver)
            self._predict(
                {**study, "RECEIVER": _typed(self._receiver), "OUTPUT_CHART": "TEMPORARY_OUTPUT"}
            )

    def _draw_line(self, transmitter: str, receiver: QgsPointXY) -> None:
        station = QgsPointXY(*map(float, transmitter.split()[0].split(",")))
        earth = QgsDistanceArea()
        earth.setSourceCrs(wgs84(), QgsProject.instance().transformContext())
        earth.setEllipsoid("EPSG:7030")
        line = QgsGeometry.fromMultiPolylineXY(earth.geodesicLine(station, receiver, 10_000, True))
        self._band.setToGeometry(line, wgs84())

    def _predict(self, parameters: Parameters) -> None:
        self._cancel()
        self.status.setText(tr("Computing…"))
        log, context = _Log(), QgsProcessingContext()
        context.setProject(QgsProject.instance())
        algorithm = QgsApplication.processingRegistry().algorithmById("groundwave:profile")
        task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, log)
        self._running[log] = context
        task.executed.connect(lambda done, results: self._show(log, results if done else {}))
        QgsApplication.taskManager().addTask(task)

    def _show(self, log: _Log, results: Parameters) -> None:
        context = self._running.pop(log)
        # The task is still returning from its signal.
        QTimer.singleShot(0, lambda: (log, context))
        if not log.isCanceled():
            self.chart.show_file(results.get("OUTPUT_CHART", ""))
            self.status.setText("\n".join(log.problems))

    def _cancel(self) -> None:
        for log in self._running:
            log.cancel()

    def _open_settings(self) -> None:
        from qgis import processing

        parameters = project_study.read(QgsProject.instance())
        if self._receiver is not None:
            parameters["RECEIVER"] = _typed(self._receiver)
        results = processing.execAlgorithmDialog("groundwave:profile", parameters)
        if results.get("OUTPUT_CHART"):
            self.chart.show_file(results["OUTPUT_CHART"])


def _typed(point: QgsPointXY) -> str:
    return f"{point.x():.7f},{point.y():.7f} [EPSG:4326]"
