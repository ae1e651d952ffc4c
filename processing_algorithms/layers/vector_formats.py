"""What each vector format needs, so that a table in it means what it meant."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from osgeo import gdal
from qgis.core import QgsField, QgsFields, QgsVectorFileWriter

from ...engine import InputError
from ...engine.results.record import to_json
from ...engine.support.feedback import Journal
from .tables import Table

# Tables with no shapes.
FLAT = ("CSV", "XLSX", "ODS")
KML = ("KML", "LIBKML")
WORKBOOKS = ("XLSX", "ODS")

_MIF = "MapInfo MIF"
_FORMULA = re.compile(r"[=@]|[+-](?![\d.,]*$)")
_SHAPEFILE_NAME_LENGTH = 10
_MAPINFO_CODE_PAGES = (1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 932, 936, 950, 949)
_NO_CODE_PAGE = "ENCODING="


def driver_of(path: Path) -> str:
    suffix = path.suffix[1:].lower()
    return _MIF if suffix == "mif" else str(QgsVectorFileWriter.driverForExtension(suffix))


def title_of(driver: str) -> str:
    return {"LIBKML": "KML", "ESRI Shapefile": "A Shapefile"}.get(driver, driver)


def is_readable(driver: str) -> bool:
    own = gdal.GetDriverByName("MapInfo File" if driver == _MIF else driver)
    return own is not None and own.GetMetadataItem(gdal.DCAP_OPEN) == "YES"


def dataset_options(driver: str) -> list[str]:
    # QGIS's defaults for MIF are those of TAB files, and GDAL complains of them.
    return [] if driver == _MIF else list(QgsVectorFileWriter.defaultDatasetOptions(driver))


def layer_options(driver: str, chosen: list[str]) -> list[str]:
    """QGIS's defaults, less those that are chosen otherwise. Its empty SRID would erase the CRS."""
    keys = {option.partition("=")[0] for option in chosen}
    usual = QgsVectorFileWriter.defaultLayerOptions(driver)
    return [each for each in usual if each.partition("=")[0] not in keys and each[-1] != "="]


def adapted(
    driver: str, table: Table, moved_to_wgs84: bool, parameter: str, journal: Journal
) -> tuple[Table, list[str]]:
    """The table for a format, and the options of its layer."""
    names = table.fields.names()
    if driver == "GeoJSON":
        return table, [f"DESCRIPTION={to_json(table.record)}", *["RFC7946=YES"] * moved_to_wgs84]
    if driver == "SQLite":
        return table, ["LAUNDER=NO"]  # else the layer would not have the name that was asked for
    if driver == "CSV":
        fields = QgsFields()
        for field in map(QgsField, table.fields):
            field.setName(str(_as_text(field.name())))
            fields.append(field)
        rows = ((g, list(map(_as_text, v))) for g, v in table.rows)
        return replace(table, fields=fields, rows=rows), []
    if driver.startswith("MapInfo"):
        table = replace(table, rows=list(table.rows))
        return table, [_mapinfo_encoding(driver, table, parameter)]
    if driver == "GPKG":
        lower = [name.lower() for name in names]
        shapes = [f"GEOMETRY_NAME={_free_name('geom', lower)}"] * ("geom" in lower)
        table, keys = _with_own_keys(table, lower, parameter, journal)
        return table, [*shapes, *keys]
    if driver == "ESRI Shapefile" and max(map(len, names), default=0) > _SHAPEFILE_NAME_LENGTH:
        journal.note(f"A Shapefile keeps ten letters of the field names of {parameter}.")
    return table, []


def relabelled(name: str, options: list[str], pieces: Iterator[bytes]) -> Iterator[bytes]:
    """GDAL calls a MIF's text neutral where it is UTF-8, which MapInfo knows from version 15.2."""
    if name.lower().endswith(".mif") and _NO_CODE_PAGE in options:
        header = rb'\AVersion \d+(\s+)Charset "Neutral"'
        yield re.sub(header, rb'Version 1520\1Charset "UTF-8"', next(pieces, b""))
    yield from pieces


def _as_text(value: object) -> object:
    """A name must not become a formula in a spreadsheet."""
    return f"'{value}" if isinstance(value, str) and _FORMULA.match(value) else value


def _mapinfo_encoding(driver: str, table: Table, parameter: str) -> str:
    texts = (value for _, values in table.rows for value in values if isinstance(value, str))
    letters = "".join(set("".join((*table.fields.names(), *texts))))
    for page in _MAPINFO_CODE_PAGES:
        if letters.encode(f"cp{page}", "replace").decode(f"cp{page}") == letters:
            return f"ENCODING=CP{page}"
    if driver != _MIF:
        problem = "its text mixes scripts that no code page of MapInfo TAB holds together."
        raise InputError(parameter, f"{problem} Choose MIF or a GeoPackage.")
    return _NO_CODE_PAGE


def _free_name(name: str, taken: list[str]) -> str:
    while name in taken:
        name += "_"
    return name


def _with_own_keys(
    table: Table, names: list[str], parameter: str, journal: Journal
) -> tuple[Table, list[str]]:
    """A GeoPackage takes a field named fid for its key, and merged layers repeat its values."""
    if "fid" not in names:
        return table, []
    rows, index = list(table.rows), names.index("fid")
    values = [attributes[index] for _, attributes in rows]
    table = replace(table, rows=rows)
    whole = "int" in table.fields.at(index).typeName().lower()
    if whole and all(type(v) is int and v >= 0 for v in values) and len(set(values)) == len(values):
        return table, []
    key = _free_name("fid", names)
    journal.note(f"The field fid cannot be the key of {parameter}, so that is named {key}.")
    return table, [f"FID={key}"]
