"""Reads a text file, a workbook or a GPX file as a table of points."""

from __future__ import annotations

import codecs
import re
import uuid
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any

from osgeo import gdal

from ...engine import InputError
from ...engine.readers.point_tables import files
from ...engine.readers.point_tables.files import Limit
from ...engine.readers.table import Row, Table, listed
from ...engine.readers.text_table import OPENING_ROWS, WORKBOOK_MARKS, read_text, row_of, visible
from ...engine.support.feedback import Journal
from ..framework.gdal_calls import open_vector, quietly

TEXT_SUFFIXES = (".csv", ".txt", ".tsv", ".psv", ".prn", ".log", ".dat")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
GPX_SUFFIX = ".gpx"

# Every row as text, with none taken for the header.
_AS_TYPED = {
    f"OGR_{driver}_{key}": value
    for driver in ("XLSX", "XLS", "ODS")
    for key, value in (("HEADERS", "DISABLE"), ("FIELD_TYPES", "STRING"))
}
# A sheet's XML is several times the size of the same table as text.
_MARKUP_PER_TEXT = 5
_OPENING_BYTES = 65_536
# Polygons and multipoints in WKT, which QGIS reads.
_OTHER_SHAPES = re.compile(rb'(?i)[\n,;\t"](MULTI\w+|\w*POLYGON)[ ZM]*\(')
_GPX_POINTS = {"waypoints": "waypoints", "routes": "route_points", "tracks": "track_points"}


def is_table_file(path: Path) -> bool:
    return path.suffix.lower() in (*TEXT_SUFFIXES, *WORKBOOK_SUFFIXES, GPX_SUFFIX)


def read_table_file(
    path: Path, part: str, parameter: str, limit: Limit, journal: Journal
) -> Table | None:
    """None if it is no table of points. ``part`` is a sheet or a GPX layer, or is empty."""
    suffix = path.suffix.lower()
    if suffix in TEXT_SUFFIXES and _OTHER_SHAPES.search(_opening(path)):
        return None
    # Meters give the name .xls to text too.
    if suffix in TEXT_SUFFIXES or (
        suffix == ".xls" and not _opening(path).startswith(WORKBOOK_MARKS)
    ):
        return files.read_text_table(path, parameter, limit, journal)
    if _unpacked_bytes(path) > limit.most_bytes * _MARKUP_PER_TEXT:
        most_mb = limit.most_bytes * _MARKUP_PER_TEXT / 1e6
        raise InputError(parameter, f"{path.name} is over the limit of {most_mb:g} MB. Split it.")
    with _reading(path, parameter) as layers:
        if suffix == GPX_SUFFIX:
            return _gpx(path.name, layers, part, parameter, limit, journal)
        return _sheet(path.name, layers, part, parameter, limit, journal)


@contextmanager
def _reading(path: Path, parameter: str) -> Iterator[dict[str, Any]]:
    """A file's layers. GDAL gives what it could read of a damaged file, with only a complaint."""
    for key, value in _AS_TYPED.items():
        gdal.SetThreadLocalConfigOption(key, value)
    damaged = InputError(parameter, f"{path.name} is damaged or locked. Save it again, or as CSV.")
    try:
        with quietly(), _as_gdal_reads(path, parameter) as source:
            dataset = open_vector(source)
            if dataset is None:
                raise damaged
            layers = map(dataset.GetLayer, range(dataset.GetLayerCount()))
            yield {layer.GetName(): layer for layer in layers}
    except RuntimeError:
        raise damaged from None
    finally:
        dataset = None  # a traceback would keep the file open
        for key in _AS_TYPED:
            gdal.SetThreadLocalConfigOption(key, None)


@contextmanager
def _as_gdal_reads(path: Path, parameter: str) -> Iterator[str]:
    """GDAL does not know a GPX file in UTF-16."""
    if not _opening(path).startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        yield str(path)
        return
    text = read_text(path, parameter, path.stat().st_size, tidy=False)
    copy = f"/vsimem/{uuid.uuid4().hex}{path.suffix}"
    gdal.FileFromMemBuffer(copy, re.sub(r"^<\?xml[^>]*>", "", text).encode())
    try:
        yield copy
    finally:
        gdal.Unlink(copy)


def _features(layer: Any, journal: Journal) -> Iterator[Any]:
    layer.ResetReading()
    while True:
        journal.stop_if_cancelled()
        gdal.ErrorReset()
        feature = layer.GetNextFeature()
        if gdal.GetLastErrorType() >= gdal.CE_Failure:
            raise RuntimeError(gdal.GetLastErrorMsg())
        if feature is None:
            return
        yield feature


def _cells(feature: Any) -> list[str]:
    return [visible(feature.GetFieldAsString(i)) for i in range(feature.GetFieldCount())]


def _rows(layer: Any, journal: Journal) -> Iterator[Row]:
    for number, feature in enumerate(_features(layer, journal), 1):
        if (row := row_of(number, _cells(feature))).cells:
            yield row


def _sheet(
    name: str, sheets: dict[str, Any], part: str, parameter: str, limit: Limit, journal: Journal
) -> Table | None:
    found = (
        [part]
        if part in sheets
        else [
            title
            for title, sheet in sheets.items()
            if files.has_header(list(islice(_rows(sheet, journal), OPENING_ROWS)))
        ]
    )
    if not found:
        return None
    journal.note(f"{parameter}: the sheet {found[0]!r} of {name} is read.")
    if found[1:]:
        journal.warn(
            f"{parameter}: other sheets have positions too, and are not read: {listed(found[1:])}. "
            f"To choose one, give {name}|layername={found[1]}."
        )
    limit.check_lines(sheets[found[0]].GetFeatureCount())
    rows = list(_rows(sheets[found[0]], journal))
    return files.table_in_rows(name, parameter, rows, limit, journal)


def _gpx(
    name: str, layers: dict[str, Any], part: str, parameter: str, limit: Limit, journal: Journal
) -> Table:
    """Its waypoints, then the points of its routes and tracks, with the fields that they fill."""
    wanted = [_GPX_POINTS[part]] if part in ("routes", "tracks") else _GPX_POINTS.values()
    points: list[dict[str, str]] = []
    for kind in (kind for kind in wanted if kind in layers):
        before, names = len(points), [field.GetName() for field in layers[kind].schema]
        for feature in _features(layers[kind], journal):
            x, y, *_ = feature.GetGeometryRef().GetPoint() if feature.GetGeometryRef() else ("", "")
            own = {key: cell for key, cell in zip(names, _cells(feature)) if cell}
            points.append({**own, "latitude": str(y), "longitude": str(x)})
            limit.check_count(len(points))
        if count := len(points) - before:
            journal.note(f"{parameter}: {count:,} {kind.replace('_', ' ')} of {name} are read.")
    if not points:
        raise InputError(parameter, f"{name} has no waypoint, route or track. Check it.")
    header = list(dict.fromkeys(key for point in points for key in point))
    rows = [row_of(n, [point.get(key, "") for key in header]) for n, point in enumerate(points, 1)]
    return Table(name, parameter, header, rows, row_word="point")


def _opening(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(_OPENING_BYTES)


def _unpacked_bytes(path: Path) -> int:
    try:
        with zipfile.ZipFile(path) as archive:
            return sum(member.file_size for member in archive.infolist())
    except zipfile.BadZipFile:
        return path.stat().st_size
