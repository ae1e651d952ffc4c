"""Reads a layer of stations, and the station that is wanted among them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from qgis.core import (
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeature,
    QgsProcessingFeatureSource,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterString,
)

from ...engine import AzimuthPattern, InputError, NamedStation, Station, TowerArray, read_pattern
from ...engine.inputs.networks import check_station_count
from ..framework import qgis_compat as compat
from ..framework.crs import wgs84
from ..framework.definitions import Definition, described, field_of, tr
from ..framework.run import Run
from ..layers.features import crs_of, each_feature, field_index, number_in, position_of
from .station import read_station, station_definitions

_USUAL_NAMES = {
    "NAME_FIELD": ("name", "station", "call_sign", "callsign", "nombre"),
    "FREQUENCY_FIELD": ("frequency_khz", "frequency", "freq_khz", "khz"),
    "POWER_FIELD": ("power_kw", "power", "emrp_kw", "kw"),
    "FIELD_1KM_FIELD": ("field_1km_mv_m",),
    "PATTERN_FIELD": ("pattern",),
    "CLASS_FIELD": ("class",),
    "MAST_HEIGHT_FIELD": ("mast_height_m",),
}


def table_definitions() -> Iterator[Definition]:
    yield described(
        QgsProcessingParameterFeatureSource("STATIONS", tr("Stations"), [compat.POINT_LAYER]),
        tr(
            "Points with name, frequency_khz and power_kw, and optionally field_1km_mv_m, "
            "pattern, class and mast_height_m. A pattern's path may be relative to the layer."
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
    )
    for name, label in zip(_USUAL_NAMES, labels):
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


def read_wanted(run: Run) -> tuple[Station, list[NamedStation]]:
    """A row that is left out could hide interference, so here a bad one stops the run."""
    stations, bad = read_stations(run)
    if bad:
        more = f" {len(bad) - 1:,} more rows are bad." * (len(bad) > 1)
        raise InputError("STATIONS", f"{bad[0]}{more} Correct it, or filter it out.")
    name = run.text("WANTED").strip()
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


def read_stations(run: Run) -> tuple[list[NamedStation], list[str]]:
    """The good rows, and what is wrong with each of the others."""
    source = run.required_source("STATIONS")
    check_station_count(source.featureCount())
    rows, stations, bad = _Rows(run, source), [], []
    for feature in each_feature(run, source):
        name = rows.text(feature, "NAME_FIELD")
        label = f"{name} (feature {feature.id()})" if name else f"Feature {feature.id()}"
        try:
            station = rows.station(feature)
        except InputError as error:
            bad.append(f"{label}: {error.parameter.lower()}: {error.problem}")
        else:
            stations.append(NamedStation(name or label, station, rows.text(feature, "CLASS_FIELD")))
    return stations, bad


class _Rows:
    def __init__(self, run: Run, source: QgsProcessingFeatureSource) -> None:
        self._run = run
        self._patterns: dict[tuple[str, float], AzimuthPattern | TowerArray] = {}
        self._columns = {
            name: field_index(run, name, source.fields(), usual, needed=name == "FREQUENCY_FIELD")
            for name, usual in _USUAL_NAMES.items()
        }
        if self._columns["POWER_FIELD"] is None and self._columns["FIELD_1KM_FIELD"] is None:
            problem = (
                f"no field is named power_kw. Choose one of: {', '.join(source.fields().names())}."
            )
            raise InputError("POWER_FIELD", problem)
        self._to_wgs84 = QgsCoordinateTransform(
            crs_of(run, "STATIONS", source),
            wgs84(),
            run.context.transformContext(),
        )
        layer = run.input_files.get("STATIONS")
        home = run.context.expressionContext().variable("project_home")
        self._folder = layer.parent if layer else Path(str(home or "."))
        self._standard = bool(run.choice("PATTERN_TYPE"))

    def text(self, feature: QgsFeature, name: str) -> str:
        index = self._columns[name]
        value = None if index is None else feature.attribute(index)
        return "" if compat.is_null(value) else " ".join(str(value).split())

    def station(self, feature: QgsFeature) -> Station:
        frequency_khz, power_kw, field_mv_m, mast_m = (
            None
            if (index := self._columns[f"{name}_FIELD"]) is None
            else number_in(feature, index, name)
            for name in ("FREQUENCY", "POWER", "FIELD_1KM", "MAST_HEIGHT")
        )
        if frequency_khz is None:
            raise InputError("FREQUENCY", "it is empty. Give it in kHz.")
        x, y = position_of(feature, "POSITION")
        if x != x:
            raise InputError("POSITION", "it has none. Give it a point.")
        try:
            point = self._to_wgs84.transform(x, y)
        except QgsCsException as error:
            raise InputError("POSITION", "it is outside the layer's CRS. Move it.") from error
        given_kw = 1.0 if power_kw is None else power_kw
        station = Station(point.x(), point.y(), frequency_khz, given_kw, field_mv_m)
        path = self.text(feature, "PATTERN_FIELD")
        pattern = self._pattern(path, frequency_khz) if path else None
        if power_kw is None and field_mv_m is None and not getattr(pattern, "absolute", False):
            raise InputError("POWER", "it is empty. Give it, or the field at 1 km.")
        towers = isinstance(pattern, TowerArray)
        return replace(station, pattern=pattern, mast_height_m=None if towers else mast_m)

    def _pattern(self, path: str, frequency_khz: float) -> AzimuthPattern | TowerArray:
        if (path, frequency_khz) not in self._patterns:
            file = self._folder / path.replace("\\", "/")
            pattern = read_pattern(file, frequency_khz, feedback=self._run.journal.recorder())
            if isinstance(pattern, TowerArray):
                pattern = replace(pattern, standard=self._standard)
            self._patterns[path, frequency_khz] = pattern
        return self._patterns[path, frequency_khz]
