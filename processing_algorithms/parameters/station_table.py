"""Reads a layer of stations, and the station that is wanted among them."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path

from qgis.core import QgsCoordinateTransform, QgsCsException, QgsProcessingParameterString

from ...engine import AzimuthPattern, InputError, NamedStation, Station, TowerArray, read_pattern
from ...engine.readers.point_tables.positions import Positions
from ...engine.readers.point_tables.station_columns import ROLES
from ...engine.readers.point_tables.stations import LIMIT, PatternReader, stations_in
from ..framework import qgis_compat as compat
from ..framework.crs import wgs84
from ..framework.definitions import Definition, described, field_of, tr
from ..framework.run import Run
from ..layers.points import Points, points_definition, read_points
from .station import read_station, station_definitions

_FIELD_PARAMETERS = [f"{role}_FIELD" for role in ROLES]


def table_definitions() -> Iterator[Definition]:
    yield points_definition(
        "STATIONS",
        tr("Stations"),
        tr(
            "Points, or a table with latitude and longitude, that have name, frequency_khz and "
            "power_kw, and optionally field_1km_mv_m, pattern, bearing_deg, class and "
            "mast_height_m. A heading may name another unit. A pattern's path may be relative to "
            "the layer."
        ),
    )
    labels = (
        tr("Field of the name"),
        tr("Field of the frequency (kHz)"),
        tr("Field of the power (kW e.m.r.p.)"),
        tr("Field of the unattenuated field at 1 km (mV/m)"),
        tr("Field of the pattern file"),
        tr("Field of the class"),
        tr("Field of the mast height (m)"),
        tr("Field of the pattern's bearing (°)"),
    )
    for name, label in zip(_FIELD_PARAMETERS, labels):
        help_text = tr("If left empty, the field with the usual name.")
        yield described(field_of(name, label, "STATIONS"), help_text, advanced=True)


def wanted_definitions() -> Iterator[Definition]:
    """The table, and a station that is named in it or given as in a coverage map."""
    yield from table_definitions()
    yield described(
        QgsProcessingParameterString("WANTED", tr("Wanted station, by name"), optional=True),
        tr("A row of the stations. Leave it empty to give a transmitter instead."),
    )
    for definition in station_definitions():
        if definition.name() == "TRANSMITTER":
            definition.setFlags(definition.flags() | compat.OPTIONAL)
        yield definition


def read_wanted(run: Run, needs_class: bool = False) -> tuple[Station, list[NamedStation]]:
    """A row that is left out could hide interference, so here a bad one stops the run."""
    stations, bad = read_stations(run, needs_class)
    if bad:
        more = f" {len(bad) - 1:,} more rows are bad." * (len(bad) > 1)
        raise InputError("STATIONS", f"{bad[0]}{more} Correct it, or filter it out.")
    name = " ".join(unicodedata.normalize("NFC", run.text("WANTED")).split())
    if not name:
        if run.value("TRANSMITTER") is None:
            raise InputError("WANTED", "it is empty. Name a station, or give a TRANSMITTER.")
        return read_station(run), stations
    if run.value("TRANSMITTER") is not None:
        raise InputError("WANTED", "a TRANSMITTER is given too. Leave one of them empty.")
    found = [each for each in stations if each.name.casefold() == name.casefold()]
    if len(found) != 1:
        raise InputError("WANTED", f"{len(found)} stations are named {name!r}. Name exactly one.")
    run.journal.note(f"The wanted station is {found[0].name}, as the table gives it.")
    ignored = [
        each.name()
        for each in station_definitions()
        if each.name() != "PATTERN_TYPE"
        and run.value(each.name()) is not None
        and (compat.is_null(each.defaultValue()) or run.number(each.name()) != each.defaultValue())
    ]
    if ignored:
        run.journal.warn(f"Ignored, as WANTED names a row of the table: {', '.join(ignored)}.")
    return found[0].station, [each for each in stations if each is not found[0]]


def read_stations(run: Run, needs_class: bool = False) -> tuple[list[NamedStation], list[str]]:
    """The good rows, and what is wrong with each of the others."""
    points = read_points(run, "STATIONS", LIMIT)
    chosen = {name: run.text(name) for name in _FIELD_PARAMETERS}
    positions = _in_wgs84(run, points)
    return stations_in(points.table, positions, chosen, _patterns(run), run.journal, needs_class)


def _in_wgs84(run: Run, points: Points) -> Positions:
    transform = QgsCoordinateTransform(points.crs, wgs84(), run.context.transformContext())
    places, problems = list(points.positions.places), dict(points.positions.problems)
    for index, place in enumerate(places):
        try:
            if place:
                point = transform.transform(*place)
                places[index] = (point.x(), point.y())
        except QgsCsException:
            problems[index] = "it is outside the layer's CRS. Move it."
    return replace(points.positions, places=places, problems=problems)


def _patterns(run: Run) -> PatternReader:
    table = run.input_files.get("STATIONS")
    home = run.context.expressionContext().variable("project_home")
    folder = table.parent if table else Path(str(home or "."))
    standard = bool(run.choice("PATTERN_TYPE"))

    @cache
    def read(path: str, frequency_khz: float) -> AzimuthPattern | TowerArray:
        file = folder / path.replace("\\", "/")
        pattern = read_pattern(file, frequency_khz, feedback=run.journal.recorder())
        return replace(pattern, standard=standard) if isinstance(pattern, TowerArray) else pattern

    return read
