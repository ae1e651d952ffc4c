"""Writes a table as a vector file: in memory, then read back, and only then onto the disk."""

from __future__ import annotations

import math
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from osgeo import gdal, osr
from qgis.core import QgsVectorFileWriter
from qgis.PyQt import sip

from ...engine import InputError
from ...engine.results.record import METADATA_KEY, to_json
from ...engine.support.staging import write_whole
from ..framework import qgis_compat as compat
from ..framework.crs import wgs84, wkt_of
from ..framework.gdal_calls import open_vector, quietly
from ..framework.run import Run
from . import vector_formats as formats
from .tables import Table, add_features, fields_of, in_wgs84

_PIECE_BYTES = 1 << 20
_SAME_WITHIN_DEG = 1e-6


def write_file(run: Run, parameter: str, path: Path, table: Table, layer_name: str = "") -> None:
    """In the format of its name, with its record where that has room."""
    file = _File(run, parameter, path.name, formats.driver_of(path), layer_name)
    table, moved = file.placed(table)
    table, options = formats.adapted(file.driver, table, moved, parameter, run.journal)
    with _in_memory() as folder:
        written = file.write(folder, table, options)
        if written[0] and file.driver not in formats.FLAT and formats.is_readable(file.driver):
            file.check(folder, written)
        if file.driver == "GPKG" and table.record:
            _add_record(f"{folder}/{path.name}", to_json(table.record))
        for name in gdal.ReadDirRecursive(folder) or ():
            if not name.endswith("/"):
                (path.parent / name).parent.mkdir(exist_ok=True)
                pieces = formats.relabelled(name, options, _pieces(f"{folder}/{name}"))
                write_whole(path.parent / name, pieces)


def check_format(run: Run, parameter: str, path: Path) -> None:
    """Refuse before the work a format that takes no fields of ours, as DXF does."""
    file = _File(run, parameter, path.name, formats.driver_of(path), "")
    if file.driver != "GPKG":
        with _in_memory() as folder, quietly():
            file.write(
                folder, Table(fields_of({"value": float}), compat.POINT, wgs84(), [], {}), []
            )


@dataclass(frozen=True)
class _File:
    run: Run
    parameter: str
    name: str
    driver: str
    layer_name: str

    def placed(self, table: Table) -> tuple[Table, bool]:
        """The table in a CRS that the format can hold, and whether that is another than its own."""
        journal, kind = self.run.journal, formats.title_of(self.driver)
        if table.geometry_type == compat.NO_GEOMETRY or self.driver == "GPKG":
            return table, False
        if self.driver in formats.FLAT:
            journal.note(f"{kind} holds only the attributes of {self.parameter}, and no shapes.")
            return table, False
        if self.driver in formats.KML and table.crs.isValid():  # it ends at 180°, even in WGS 84
            return in_wgs84(self.run, self.parameter, table), True
        table, sample = table.with_sample()
        kept = self._keeps_crs(sample) if table.crs.isValid() else True
        if kept is None and table.crs.authid().startswith("EPSG:") and self.driver != "GeoJSON":
            journal.note(f"{kind} cannot name a CRS. {self.parameter} is in {table.crs.authid()}.")
        elif not kept:
            journal.note(f"{kind} cannot name this CRS, so {self.parameter} is in WGS 84.")
            return in_wgs84(self.run, self.parameter, table), True
        return table, False

    def write(self, folder: str, table: Table, layer_options: list[str]) -> tuple[int, int]:
        """Returns how many features there were, and how many had a shape."""
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName, options.fileEncoding = self.driver, "UTF-8"
        options.layerName = self.layer_name
        options.datasourceOptions = formats.dataset_options(self.driver)
        options.layerOptions = [*layer_options, *formats.layer_options(self.driver, layer_options)]
        transforms = self.run.context.transformContext()
        writer = QgsVectorFileWriter.create(
            f"{folder}/{self.name}", *table.schema, transforms, options
        )
        try:
            if writer.hasError():
                said = " ".join(writer.errorMessage().replace(f"{folder}/", "").split())
                raise self._unfit(said)
            written = add_features(self.run, self.parameter, writer, table)
        finally:
            sip.delete(writer)  # closes the file, even while a traceback holds this frame
        names = gdal.ReadDir(folder) or []
        if len(names) == 1 and names != [self.name]:  # QGIS has made a.json.geojson of a.json
            gdal.Rename(f"{folder}/{names[0]}", f"{folder}/{self.name}")
        return written

    def check(self, folder: str, written: tuple[int, int]) -> None:
        """Writers drop a shape that their format cannot hold, and report success."""
        found = max(_counts(f"{folder}/{self.name}", self.run), default=(0, 0))
        for what, expected, there in zip(("features", "shapes"), written, found):
            if there < expected:
                raise self._unfit(f"{expected - there:,} of its {expected:,} {what} were dropped")

    def _keeps_crs(self, sample: Table) -> bool | None:
        """By a trial with one feature. None if the format names no CRS."""
        if not formats.is_readable(self.driver):
            return bool(sample.crs.authid().startswith("EPSG:"))
        with _in_memory() as folder, quietly():
            try:
                self.write(folder, replace(sample, record={}), [])
            except InputError:
                return True  # the real table will fail too, and say why
            held = _crs_in(f"{folder}/{self.name}")
        place = next((f.geometry().vertexAt(0) for f in sample.features), None)
        if held is None:
            return None
        x, y = (place.x(), place.y()) if place else (0.0, 0.0)
        ours, theirs = (_in_degrees(wkt, x, y) for wkt in (wkt_of(sample.crs) or "", held))
        return math.dist(ours, theirs) < _SAME_WITHIN_DEG

    def _unfit(self, reason: str) -> InputError:
        problem = f"{formats.title_of(self.driver)} cannot hold this result ({reason})."
        other = "another format" if self.driver == "GPKG" else "a GeoPackage"
        return InputError(self.parameter, f"{problem} Choose {other}.")


@contextmanager
def _in_memory() -> Iterator[str]:
    folder = f"/vsimem/{uuid.uuid4().hex}"
    gdal.Mkdir(folder, 0o755)
    try:
        yield folder
    finally:
        gdal.RmdirRecursive(folder)


def _pieces(path: str) -> Iterator[bytes]:
    file = gdal.VSIFOpenL(path, "rb")
    try:
        while piece := gdal.VSIFReadL(1, _PIECE_BYTES, file):
            yield bytes(piece)
    finally:
        gdal.VSIFCloseL(file)


def _add_record(path: str, record: str) -> None:
    dataset = open_vector(path, update=True)  # a layer does not keep its dataset alive
    assert dataset is not None
    dataset.GetLayer(0).SetMetadataItem(METADATA_KEY, record)


def _counts(path: str, run: Run) -> Iterator[tuple[int, int]]:
    """Of the features, and of those with a shape, in each layer."""
    dataset = open_vector(path)
    if dataset is None:
        return
    for index in range(dataset.GetLayerCount()):
        features = shapes = 0
        layer = dataset.GetLayer(index)
        with quietly():
            if layer.TestCapability("IgnoreFields"):
                layer.SetIgnoredFields([field.GetName() for field in layer.schema])
            for features, feature in enumerate(layer, 1):
                geometry = feature.GetGeometryRef()
                shapes += geometry is not None and not geometry.IsEmpty()
                if features % 4096 == 0:
                    run.journal.stop_if_cancelled()
        yield features, shapes


def _crs_in(path: str) -> str | None:
    dataset = open_vector(path)
    if dataset is None or not dataset.GetLayerCount():
        return None
    reference = dataset.GetLayer(0).GetSpatialRef()
    if reference is None or not (reference.IsGeographic() or reference.IsProjected()):
        return None
    return str(reference.ExportToWkt(["FORMAT=WKT2"]))


def _in_degrees(wkt: str, x: float, y: float) -> tuple[float, float]:
    source, wgs84 = osr.SpatialReference(wkt), osr.SpatialReference(osr.SRS_WKT_WGS84_LAT_LONG)
    for reference in (source, wgs84):
        reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    try:
        with quietly():
            return osr.CoordinateTransformation(source, wgs84).TransformPoint(x, y)[:2]
    except (RuntimeError, TypeError):
        return math.nan, math.nan
