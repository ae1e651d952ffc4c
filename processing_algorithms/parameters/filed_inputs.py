"""How a manifest names a filing's parameters and input files, and finds them again."""

from __future__ import annotations

import os
import re
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from qgis.core import (
    QgsProcessingFeatureSourceDefinition,
    QgsVectorLayer,
)

from ...engine import AzimuthPattern, Feedback, Ground, InputError, Overlay
from ...engine.results.manifest import checksums
from ...engine.support.aliases import JsonObject
from ...engine.support.feedback import Journal
from ..framework import qgis_compat as compat
from ..framework.crs import crs_from, wkt_of
from ..framework.layer_sources import RasterInput
from ..framework.run import Run
from ..layers.tables import Table, fields_of, geometry_of
from ..layers.vector_files import write_file
from ..layers.world_map import world_map_path
from .band import VHF
from .clutter import filed_table
from .service import ServiceJob, service_definitions

_SIDECARS = {
    ".shp": (".shx", ".dbf", ".prj", ".cpg"),
    ".tab": (".dat", ".map", ".id"),
    ".mif": (".mid",),
}
_PLACEHOLDER = "{path}"
# What may stand round the path of a local file.
_LOCAL_SOURCE = re.compile(r'(/vsi(zip|gzip|tar)/|\w+:"?)?\{path\}.*', re.DOTALL)


def plain_parameters(run: Run, job: ServiceJob) -> JsonObject:
    """Every parameter but the files, defaults included, so that no later default can change it."""
    readers = {"number": run.optional_number, "enum": run.choice, "field": run.value}
    parameters: JsonObject = {}
    for definition in service_definitions(job.band):
        name, kind = definition.name(), definition.type()
        if kind in readers:
            parameters[name] = readers[kind](name)
        elif kind == "boolean":
            parameters[name] = run.read("Boolean", name)
        elif name == "CLUTTER_TABLE":
            parameters[name] = filed_table(run)
    station, in_mv_m = job.station, parameters["LEVEL_UNIT"]
    if run.value("LEVELS") is None:
        in_mv_m = job.band is not VHF
    return {
        "TRANSMITTER": f"{station.longitude_deg!r},{station.latitude_deg!r} [EPSG:4326]",
        **parameters,
        "LEVELS": " ".join(f"{level.mv_m if in_mv_m else level.dbuvm!r};" for level in job.levels),
        "LEVEL_UNIT": int(in_mv_m),
        "RADIUS": job.radials.radius_km,
    }


def describe_inputs(
    run: Run, job: ServiceJob, parameters: JsonObject, staged: Path, folder: Path
) -> JsonObject:
    """The manifest's inputs. Polygons that no file holds as they were used are saved with it."""
    files = dict(run.input_files)
    layers = {**run.input_layers, **run.input_rasters}
    ground = job.surroundings.ground
    for name, zoned in (
        ("CONDUCTIVITY", ground),
        ("SEA", ground),
        ("BUILT_UP", ground.built_up),
        ("MEASURED_CONDUCTIVITY", ground.measured),
    ):
        if zoned and name in layers and not _is_whole_file(run, name):
            files[name] = staged / f"{name.lower()}_used.gpkg"
            _snapshot(run, name, zoned, files[name])
            del layers[name]
            if name == "CONDUCTIVITY":
                parameters.update(
                    CONDUCTIVITY_FIELD="conductivity_ms_m",
                    CONDUCTIVITY_UNIT=0,
                    PERMITTIVITY_FIELD="permittivity",
                )

    for name, raster in run.input_rasters.items():
        if raster.tiles:
            layers[name] = _with_its_grid(run, job, name, raster)

    inputs: dict[str, JsonObject] = {}
    for name, entry in input_checksums(run, job, files, run.input_rasters).items():
        inputs[name] = {"files": entry}
        if name in files:
            path = (
                folder / files[name].name if files[name].parent == staged else files[name].resolve()
            )
            inputs[name].update(_place(path, folder), **_settings(layers.get(name), files[name]))
            if name in run.input_rasters and [file["name"] for file in entry] != [path.name]:
                inputs[name].update(tiles=True, folder=path.is_dir())
    return inputs


def input_checksums(
    run: Run, job: ServiceJob, files: dict[str, Path], tiled: Collection[str]
) -> dict[str, list[JsonObject]]:
    """Of the DEM, and of the rasters in ``tiled``, the files under the study count."""
    paths = {name: _with_sidecars(path) for name, path in files.items()}
    if isinstance(pattern := job.station.pattern, AzimuthPattern) and pattern.files:
        paths["PATTERN"] = [Path(file) for file in pattern.files]
    if job.surroundings.ground.land is not None:
        paths["BACKGROUND"] = [world_map_path()]

    rasters = {
        name: (raster.source, name, raster.crs_wkt)
        for name, raster in run.input_rasters.items()
        if name in tiled and name != "DEM"
    }

    def work(log: Feedback) -> dict[str, list[JsonObject]]:
        from ...engine.geo.rasters.raster_file import RasterFile
        from ...engine.geo.terrain.about_station import raster_files, terrain_files

        radius_km = job.radials.radius_km or 0
        for name, raster in rasters.items():
            paths[name] = raster_files(job.station, RasterFile(*raster), radius_km)
        if job.surroundings.terrain and job.surroundings.terrain.path:
            paths["DEM"] = terrain_files(job.station, job.surroundings.terrain, radius_km)
            if not paths["DEM"]:
                raise InputError("DEM", "a filing needs a local file, for its checksum. Save one.")
        return {name: checksums(own, Journal(log)) for name, own in paths.items()}

    return run.engine(work)


def reopen(name: str, entry: JsonObject, folders: list[Path]) -> str | RasterInput | QgsVectorLayer:
    """The value of an input parameter. ``folders`` are the manifest's, then any other to search."""
    filed = Path(entry["path"].replace("\\", "/"))
    places = [
        *(folder / filed.name for folder in folders[1:]),
        folders[0] / entry.get("relative_path", filed.name),
        filed,
        folders[0] / filed.name,
    ]
    others = {Path(file["name"]).name for file in entry["files"]} - {filed.name}
    if is_folder := bool(entry.get("folder")):  # the one that was given may hold the tiles itself
        places[1:1] = [f for f in folders[1:] if any((f / tile).is_file() for tile in others)]
    found = [p for p in places if (p.is_dir() if is_folder else p.is_file())]
    if name == "PATTERN":  # a .az is best found where its .el is
        found.sort(key=lambda p: sum(not (p.parent / other).is_file() for other in others))
    path = next(iter(found), None)
    if path is None:
        problem = (
            f"{filed.name}, the {name} of the filing, is not found. Give the folder that holds it."
        )
        raise InputError("INPUT_FOLDER", problem)
    if name in ("PATTERN", "CURVE_TABLE"):
        return str(path)
    source = entry.get("source", _PLACEHOLDER)
    if not _LOCAL_SOURCE.fullmatch(source):
        raise InputError(
            "MANIFEST", f"its {name} is not a local file. Use the manifest as written."
        )
    source = source.replace(_PLACEHOLDER, str(path), 1)
    crs = crs_from(entry["crs"]) if entry.get("crs") else None
    if entry.get("provider") == "gdal":
        if raster := RasterInput.of_source(source):
            voids = tuple((float(low), float(high)) for low, high in entry.get("voids", ()))
            return replace(raster, crs=raster.crs if crs is None else crs, voids=voids)
    elif (layer := QgsVectorLayer(source, path.stem, "ogr")).isValid():
        if crs is not None:
            layer.setCrs(crs)
        return layer
    raise InputError.unreadable_layer(name, path)


def _with_its_grid(run: Run, job: ServiceJob, name: str, tiles: RasterInput) -> RasterInput:
    """Tiles far from the study then change nothing, whether they come or go."""

    def work(_: Feedback) -> str:
        from ...engine.geo.plane import Plane
        from ...engine.geo.rasters.raster_file import RasterFile

        near = Plane(job.station.longitude_deg, job.station.latitude_deg)
        return RasterFile(tiles.source, name, near=near).pinned_source

    return replace(tiles, source=run.engine(work))


def _is_whole_file(run: Run, name: str) -> bool:
    layer = run.input_layers[name]
    if name not in run.input_files or not run.input_files[name].is_file():
        return False
    given = run.parameters[name]
    if isinstance(given, QgsProcessingFeatureSourceDefinition) and (
        given.selectedFeaturesOnly
        or given.featureLimit >= 0
        or getattr(given, "filterExpression", "")
    ):
        return False
    own_fields = layer.fields().count() == layer.dataProvider().fields().count()
    return bool(layer.providerType() == "ogr" and own_fields and not layer.isModified())


def _snapshot(run: Run, name: str, ground: Ground | Overlay, path: Path) -> None:
    rows = []
    for zone in ground.zones:
        geometry = geometry_of(zone.geometry)
        geometry.get().dropZValue()
        geometry.get().dropMValue()
        geometry.convertToMultiType()
        rows.append((geometry, [zone.conductivity_ms_m, zone.permittivity]))
    fields = fields_of({"conductivity_ms_m": float, "permittivity": float})
    crs = crs_from(ground.crs)
    write_file(run, "OUTPUT", path, Table(fields, compat.MULTIPOLYGON, crs, rows, {}))
    run.journal.note(f"No file holds the polygons of {name} as used, so {path.name} does.")


def _with_sidecars(path: Path) -> list[Path]:
    suffixes = _SIDECARS.get(path.suffix.lower(), ())
    beside = (path.with_suffix(s.upper() if path.suffix.isupper() else s) for s in suffixes)
    return [file for file in (path, *beside) if file.is_file()]


def _place(path: Path, folder: Path) -> dict[str, str]:
    try:
        return {"path": str(path), "relative_path": Path(os.path.relpath(path, folder)).as_posix()}
    except ValueError:  # another drive
        return {"path": str(path)}


def _settings(layer: QgsVectorLayer | RasterInput | None, path: Path) -> JsonObject:
    """What the user may have set on a layer, which its file does not hold."""
    if layer is None:
        return {}
    if isinstance(layer, RasterInput):
        provider, source, crs = "gdal", layer.source, layer.crs
        own = {"voids": [list(map(repr, ends)) for ends in layer.voids]}
    else:
        provider, source, crs, own = layer.providerType(), layer.source(), layer.crs(), {}
    written = next((text for text in (str(path), path.as_posix()) if text in source), source)
    source = source.replace(written, _PLACEHOLDER, 1)
    return {"provider": provider, "source": source, "crs": wkt_of(crs), **own}
