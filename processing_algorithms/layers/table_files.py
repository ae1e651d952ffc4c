"""Reads a text file, a workbook or a GPX file as a table of points."""

from __future__ import annotations

import re
import uuid
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any

from osgeo import gdal

from ...engine import InputError
from ...engine.inputs.units import split_heading
from ...engine.readers.point_tables import files
from ...engine.readers.point_tables.angle_formats import format_stated, sides_stated
from ...engine.readers.point_tables.files import Limit
from ...engine.readers.point_tables.gpx import read_gpx
from ...engine.readers.point_tables.workbooks import Shown, as_shown
from ...engine.readers.table import Row, Table, listed
from ...engine.readers.text_table import OPENING_ROWS, WORKBOOK_MARKS, row_of, visible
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
_MOST_NOTES = 20


def is_table_file(path: Path) -> bool:
    return path.suffix.lower() in (*TEXT_SUFFIXES, *WORKBOOK_SUFFIXES, GPX_SUFFIX)


def has_extensions(gpx: Path) -> bool:
    return b"extensions>" in _opening(gpx).partition(b"<trkpt")[2]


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
    if suffix == GPX_SUFFIX:
        return read_gpx(path, part, parameter, limit, journal)
    try:
        shown = as_shown(path)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError):
        raise _damaged(path, parameter) from None
    if suffix == ".xls":
        journal.note(f"{parameter}: the cell formats of {path.name} are not read, as it is .xls.")
    if shown.unread:
        words = listed(sorted(map(repr, shown.unread)))
        journal.warn(f"{parameter}: cell formats of {path.name} show {words}, which is not read.")
    with _reading(path, parameter, shown.copy) as layers:
        return _sheet(path.name, layers, shown, part, parameter, limit, journal)


def _damaged(path: Path, parameter: str) -> InputError:
    return InputError(parameter, f"{path.name} is damaged or locked. Save it again, or as CSV.")


@contextmanager
def _reading(path: Path, parameter: str, content: bytes | None) -> Iterator[dict[str, Any]]:
    """A file's layers. GDAL gives what it could read of a damaged file, with only a complaint."""
    for key, value in _AS_TYPED.items():
        gdal.SetThreadLocalConfigOption(key, value)
    damaged = _damaged(path, parameter)
    try:
        with quietly(), _as_gdal_reads(path, content) as source:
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
def _as_gdal_reads(path: Path, content: bytes | None) -> Iterator[str]:
    if content is None:
        yield str(path)
        return
    copy = f"/vsimem/{uuid.uuid4().hex}{path.suffix}"
    gdal.FileFromMemBuffer(copy, content)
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
    name: str,
    sheets: dict[str, Any],
    shown: Shown,
    part: str,
    parameter: str,
    limit: Limit,
    journal: Journal,
) -> Table | None:
    openings = {
        title: list(islice(_rows(sheets[title], journal), OPENING_ROWS))
        for title in sorted(sheets, key=shown.hidden.__contains__)
    }
    placed = [title for title, rows in openings.items() if files.has_header(rows)]
    found = [part] if part in sheets else placed
    if not found:
        return None
    journal.note(f"{parameter}: the sheet {found[0]!r} of {name} is read.")
    if found[0] in shown.hidden and part not in sheets:
        journal.warn(f"{parameter}: the sheet {found[0]!r} is hidden. Check that it is up to date.")
    if found[1:]:
        journal.warn(
            f"{parameter}: other sheets have positions too, and are not read: {listed(found[1:])}. "
            f"To choose one, give {name}|layername={found[1]}."
        )
    limit.check_lines(sheets[found[0]].GetFeatureCount())
    rows = list(_rows(sheets[found[0]], journal))
    table = files.table_in_rows(name, parameter, rows, limit, journal)
    others = [title for title, own in openings.items() if own and title not in (*placed, *found)]
    if table and others:
        journal.note(f"{parameter}: these sheets have no positions: {listed(others)}.")
        # What they say of units counts as a title does.
        table.above += [
            Row(row.line, [f"{title}: {row.text}"])
            for title in others
            if title not in shown.hidden
            for row in openings[title]
            if _is_statement(row)
        ][:_MOST_NOTES]
    return table


def _is_statement(row: Row) -> bool:
    text = row.text[:1000]
    says = split_heading(text)[1] or format_stated(text) or sides_stated(text)
    return bool(says) and sum(map(bool, row.cells)) <= 3


def _opening(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(_OPENING_BYTES)


def _unpacked_bytes(path: Path) -> int:
    try:
        with zipfile.ZipFile(path) as archive:
            return sum(member.file_size for member in archive.infolist())
    except zipfile.BadZipFile:
        return path.stat().st_size
