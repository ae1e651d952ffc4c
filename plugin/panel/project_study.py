"""The station and ground of a project's last prediction, which the path tool uses."""

from __future__ import annotations

import json

from qgis.core import QgsProject

from ...engine.support.aliases import JsonObject
from ...processing_algorithms.framework.run import Run
from ...processing_algorithms.parameters.surroundings import study_definitions

_ENTRY = ("groundwave", "study")


def of_run(run: Run) -> JsonObject:
    """A run's shared parameters as plain values."""
    study: JsonObject = {}
    for definition in study_definitions():
        name, value = definition.name(), run.value(definition.name())
        if name in run.input_layers:
            layer = run.input_layers[name]
            study[name] = layer.id() if layer.project() is not None else layer.source()
        elif name in run.input_rasters:
            study[name] = run.input_rasters[name].source
        elif definition.type() == "number" and isinstance(value, str):  # it may have a unit
            study[name] = run.optional_number(name)
        elif isinstance(value, (str, int, float)):
            study[name] = value
    if study.get("DEM_FOLDER") and "DEM" in study:
        study["DEM_FOLDER"] = study.pop("DEM")
    study["TRANSMITTER"] = "{!r},{!r} [EPSG:4326]".format(*run.station_deg or ())
    return study


def read(project: QgsProject) -> JsonObject:
    try:
        return dict(json.loads(project.readEntry(*_ENTRY, "{}")[0]))
    except (ValueError, TypeError):
        return {}


def write(project: QgsProject, study: JsonObject) -> None:
    project.writeEntry(*_ENTRY, json.dumps(study))


def replace_layers(project: QgsProject, layer_ids: list[str]) -> None:
    """Layers that leave the project are remembered by their files."""
    study = read(project)
    files = {
        name: project.mapLayer(value).source()
        for name, value in study.items()
        if value in layer_ids and project.mapLayer(value).providerType() in ("gdal", "ogr")
    }
    if files:
        write(project, {**study, **files})
