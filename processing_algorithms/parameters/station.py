"""The parameters of a ground-wave station and its antenna."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from qgis.core import QgsProcessingParameterFile, QgsProcessingParameterPoint

from ...engine import InputError, Station, read_pattern
from ..framework.definitions import Definition, choice, described, number, tr
from ..framework.run import Run
from .positions import read_position


def station_definitions() -> Iterator[Definition]:
    yield described(
        QgsProcessingParameterPoint("TRANSMITTER", tr("Transmitter")),
        tr(
            "The antenna's position, x first: 7.31,43.79 [EPSG:4326]. "
            "Without a CRS, numbers that can be degrees are degrees; others take the project's."
        ),
    )
    yield number(
        "FREQUENCY", tr("Frequency (kHz)"), tr("From 10 to 30,000 kHz."), Station.frequency_khz
    )
    yield number(
        "POWER",
        tr("Power (kW e.m.r.p.)"),
        tr("Effective monopole radiated power: 1 kW gives 300 mV/m at 1 km."),
        Station.power_kw,
    )
    yield number(
        "FIELD_1KM",
        tr("Unattenuated field at 1 km (mV/m)"),
        tr("It replaces the power. For towers it is the RMS of their theoretical pattern."),
        advanced=True,
    )
    yield number(
        "TRANSMITTER_POWER",
        tr("Transmitter power (kW)"),
        tr("With the mast or the towers and the efficiency, it replaces the e.m.r.p."),
        advanced=True,
    )
    yield number(
        "MAST_HEIGHT",
        tr("Mast height (m)"),
        tr("For the gain over a short mast, which is taken if this is left empty."),
        advanced=True,
    )
    yield number(
        "EFFICIENCY",
        tr("Antenna efficiency (%)"),
        tr("The share of the transmitter's power that is radiated. If left empty, all of it."),
        advanced=True,
    )
    yield pattern_definition(
        tr(
            "A table of azimuth_deg with relative_field, relative_db or field_mv_m; or of towers, "
            "with field_ratio, phase_deg, spacing_deg, orientation_deg and height_deg."
        )
    )
    yield pattern_type_definition()
    yield bearing_definition()


def pattern_definition(help_text: str) -> Definition:
    kinds = tr("Antenna patterns (*.csv *.txt *.tsv *.msi *.pln *.az *.el *.ant);;All files (*)")
    return described(
        QgsProcessingParameterFile(
            "PATTERN", tr("Antenna pattern"), optional=True, fileFilter=kinds
        ),
        help_text,
    )


def bearing_definition() -> Definition:
    definition = number(
        "BEARING",
        tr("Antenna bearing (°)"),
        tr(
            "The true azimuth to which the pattern's 0° points. If left empty, north, or the "
            "rotation in a SPLAT! file."
        ),
    )
    definition.setMinimum(-360)
    return definition


def pattern_type_definition() -> Definition:
    return choice(
        "PATTERN_TYPE",
        tr("Pattern of the towers"),
        tr("The standard pattern adds the FCC's allowance, which depends on the power."),
        [tr("Theoretical, or as given"), tr("Standard (47 CFR 73.150)")],
        advanced=True,
    )


def read_station(run: Run) -> Station:
    run.station_deg = read_site(run)
    station = Station(
        *run.station_deg,
        run.number("FREQUENCY"),
        run.number("POWER"),
        run.optional_number("FIELD_1KM"),
    )
    path, standard = run.file("PATTERN"), bool(run.choice("PATTERN_TYPE"))
    if standard and not path:
        problem = "a standard pattern needs a table of towers. Give one as PATTERN."
        raise InputError("PATTERN_TYPE", problem)
    return replace(
        station,
        pattern=read_pattern(path, station.frequency_khz, standard, run.journal.recorder())
        if path
        else None,
        transmitter_power_kw=run.optional_number("TRANSMITTER_POWER"),
        mast_height_m=run.optional_number("MAST_HEIGHT"),
        efficiency_percent=run.optional_number("EFFICIENCY"),
        bearing_deg=run.optional_number("BEARING"),
    )


def read_site(run: Run) -> tuple[float, float]:
    longitude_deg, latitude_deg = read_position(run, "TRANSMITTER")
    run.journal.note(
        f"The transmitter is at {abs(latitude_deg):.5f}° {'NS'[latitude_deg < 0]}, "
        f"{abs(longitude_deg):.5f}° {'EW'[longitude_deg < 0]} (WGS 84)."
    )
    return longitude_deg, latitude_deg
