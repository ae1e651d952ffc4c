"""The demo: a made-up station on Vancouver Island, as files, a QGIS project and a map."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProject,
    QgsRasterLayer,
    QgsReferencedRectangle,
    QgsVectorLayer,
)

from ...engine import CancelledError, Feedback, InputError
from ...engine.support.staging import Staging
from ...processing_algorithms.framework import background, runner
from ...processing_algorithms.layers import map_page
from ..panel import project_study
from ..styles import restyling
from . import data, network

PROJECT = "salish_sea.qgz"

_SITE_DEG = (-123.86, 49.08)
_PARAMETERS = {
    "TRANSMITTER": "{},{} [EPSG:4326]".format(*_SITE_DEG),
    "FREQUENCY": 900,
    "POWER": 1,
    "RADIUS": 100,
    "LEVELS": "54, 66, 74",
}
_TITLE = "Salish Sea: 900 kHz, 1 kW"
_CAPTION = (
    "Ground wave by ITU-R P.368-10, with Millington's method and obstacle loss. "
    "The terrain is real. The station and the ground conductivities are illustrative."
)


def build(folder: Path, feedback: QgsProcessingFeedback) -> list[Path]:
    """Write the demo into a folder, and return its files."""
    ready, problem = runner.find("coverage").canExecute()
    if not ready:
        raise QgsProcessingException(problem)
    try:
        with Staging() as staging:
            scratch = staging.path_for(folder / PROJECT, "folder").parent
            _predict(scratch, feedback)
            with map_page.scratch_project() as project:
                _draw(project, scratch)
            network.build(scratch, feedback)
            return [folder / path.name for path in sorted(scratch.iterdir())]
    except CancelledError:
        return []
    except InputError as error:
        raise QgsProcessingException(str(error)) from None


def _predict(folder: Path, feedback: QgsProcessingFeedback) -> None:
    background.call(lambda _: data.write_dem(folder / "terrain.tif"), Feedback())
    data.write_vectors(folder / "ground.gpkg", *_SITE_DEG)
    parameters = {
        **_PARAMETERS,
        "CONDUCTIVITY": f"{folder / 'ground.gpkg'}|layername=zones",
        "DEM": str(folder / "terrain.tif"),
        "OUTPUT": str(folder / "coverage.tif"),
        "OUTPUT_CONTOURS": str(folder / "contours.gpkg"),
    }
    runner.run_whole("coverage", parameters, feedback)


def _draw(project: QgsProject, folder: Path) -> None:
    def own(layer: str, title: str) -> QgsVectorLayer:
        return QgsVectorLayer(f"{folder / 'ground.gpkg'}|layername={layer}", title, "ogr")

    site, coast, land = own("transmitter", "Transmitter"), own("land", "Coast"), own("land", "Land")
    zones = own("zones", "Conductivity zones (illustrative)")
    contours = QgsVectorLayer(str(folder / "contours.gpkg"), "Contours", "ogr")
    field = QgsRasterLayer(str(folder / "coverage.tif"), "Field strength")
    relief = QgsRasterLayer(str(folder / "terrain.tif"), "Terrain")
    for layer, kind in (
        (site, "transmitter"),
        (contours, "contours"),
        (field, "field"),
        (coast, "coast"),
        (land, "land"),
    ):
        restyling.apply(layer, kind)
    shown = [site, contours, coast, field, land]
    layout = map_page.add_to(
        project,
        shown,
        [site, contours, field],
        QgsReferencedRectangle(field.extent(), field.crs()),
        _TITLE,
        _CAPTION,
    )
    restyling.apply(zones, "ground")
    station = {name: _PARAMETERS[name] for name in ("TRANSMITTER", "FREQUENCY", "POWER")}
    project_study.write(project, {**station, "CONDUCTIVITY": zones.id(), "DEM": relief.id()})
    for hidden in (relief, zones):
        project.addMapLayer(hidden, False)
        node = project.layerTreeRoot().insertLayer(3, hidden)
        node.setItemVisibilityChecked(False)
        node.setExpanded(False)
    map_page.save_picture(layout, folder / "map.png")
    map_page.save(project, folder / PROJECT)
