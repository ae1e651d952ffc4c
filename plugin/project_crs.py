"""Keeps a station-centred CRS from becoming the project's, as that of a first layer would."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem, QgsMapLayer, QgsProject
from qgis.PyQt.QtCore import QObject, QTimer

from ..processing_algorithms.framework.crs import wgs84

_AT_ONCE_MS = 1000


class ProjectCrsGuard(QObject):
    """A change that follows the loading of such a layer at once is QGIS's, and not the user's."""

    def __init__(self, project: QgsProject) -> None:
        super().__init__()
        self._project = project
        self._before = QgsCoordinateReferenceSystem()
        self._watch = QTimer(self)
        self._watch.setSingleShot(True)
        project.layersAdded.connect(self._added)
        project.crsChanged.connect(self._changed)
        project.cleared.connect(self._watch.stop)
        project.readProject.connect(self._watch.stop)

    def _added(self, layers: list[QgsMapLayer]) -> None:
        if any(_is_on_a_station(layer.crs()) for layer in layers):
            self._before = self._project.crs()
            self._watch.start(_AT_ONCE_MS)

    def _changed(self) -> None:
        inherited = _is_on_a_station(self._project.crs()) and self._project.crs() != self._before
        if inherited and self._watch.isActive():
            self._watch.stop()
            QTimer.singleShot(0, self._put_back)  # after all have heard of the first change

    def _put_back(self) -> None:
        if _is_on_a_station(self._project.crs()):
            self._project.setCrs(self._before if self._before.isValid() else wgs84())


def _is_on_a_station(crs: QgsCoordinateReferenceSystem) -> bool:
    has_code = crs.authid() and not crs.authid().startswith("USER:")
    return bool(crs.isValid() and not has_code and "+proj=aeqd" in crs.toProj())
