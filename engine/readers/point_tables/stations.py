"""Reads a table of stations. docs/networks.md describes its columns."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import replace

from ...inputs import AzimuthPattern, Station, TowerArray
from ...inputs.networks import NamedStation, check_station_count, fcc_class
from ...support.errors import InputError
from ...support.feedback import Journal
from ..table import Row, Table, is_blank, listed
from .coordinates import Place
from .files import Limit
from .positions import Positions
from .station_columns import StationColumns

LIMIT = Limit(100_000_000, check_station_count)

# A pattern's path as the table gives it, and the station's frequency in kHz.
PatternReader = Callable[[str, float], "AzimuthPattern | TowerArray"]

_NO_PATTERN = re.compile(r"omni\w*|non?[- ]?direc\w+|nda?|ninguno", re.IGNORECASE)
_FM_BAND_MHZ = (87.5, 108.0)
_MOST_POWER_KW = 2500
_TALLEST_MAST_M = 650
_MV_M_OF_1_KW = 300
_MOST_APART_DB = 6


def stations_in(
    table: Table,
    positions: Positions,
    chosen: Mapping[str, str],
    read_pattern: PatternReader,
    journal: Journal,
    needs_class: bool = False,
) -> tuple[list[NamedStation], list[str]]:
    """The good rows, and what is wrong with each of the others.

    ``positions`` are in WGS 84. ``chosen`` has the headings that the user named, by parameter.
    """
    columns = StationColumns(table, chosen, positions.columns, journal)
    stations, bad, odd_classes, at_odds = [], [], [], []
    for index, (row, place) in enumerate(zip(table.rows, positions.places)):
        journal.stop_if_cancelled()
        name = columns.text(row, "NAME")
        label = f"{name} ({table.place(row)})" if name else table.place(row).capitalize()
        try:
            if index in positions.problems:
                raise InputError("POSITION", positions.problems[index])
            station = _station(columns, row, place, read_pattern)
            try:
                own_class = fcc_class(columns.text(row, "CLASS"))
            except ValueError as error:
                if needs_class:
                    raise InputError("CLASS", str(error)) from None
                own_class = ""
                odd_classes.append(f"{label}: {error}")
            stations.append(NamedStation(name or label, station, own_class))
            if (apart_db := _apart_db(columns, row)) > _MOST_APART_DB:
                at_odds.append(f"{label}, by {apart_db:.0f} dB")
        except InputError as error:
            bad.append(f"{label}: {error.parameter.lower()}: {error.problem}")
    if odd_classes:
        journal.warn(
            f"STATIONS: {len(odd_classes):,} class(es) are not known. Only the overlap study uses "
            f"them. {odd_classes[0]}"
        )
    if at_odds:
        journal.warn(
            f"STATIONS: the power and the field at 1 km disagree: {listed(at_odds, '; ')}. The "
            "field is used. If it is for 1 kW, write 'per kW' in its heading."
        )
    _check_frequencies(columns, journal)
    _doubt_sizes(stations, journal)
    return stations, bad


def _station(
    columns: StationColumns, row: Row, place: Place | None, read_pattern: PatternReader
) -> Station:
    frequency_khz, power_kw, field_mv_m, mast_m = (
        columns.value(row, name) for name in ("FREQUENCY", "POWER", "FIELD_1KM", "MAST_HEIGHT")
    )
    if frequency_khz is None:
        raise InputError("FREQUENCY", "it is empty. Give it in kHz.")
    if place is None or (columns.has_degrees and not any(place)):
        raise InputError("POSITION", "it has none. Give it a point.")
    if field_mv_m is not None and columns.field_is_per_kw:
        if power_kw is None or power_kw <= 0:
            raise InputError("POWER", "the field at 1 km is for 1 kW. Give a power above 0.")
        field_mv_m *= math.sqrt(power_kw)
    station = Station(*place, frequency_khz, 1.0 if power_kw is None else power_kw, field_mv_m)
    path = columns.text(row, "PATTERN")
    if (is_blank(path) and not path.startswith("#")) or _NO_PATTERN.fullmatch(path):
        pattern: AzimuthPattern | TowerArray | None = columns.pattern_in(row)
    else:
        pattern = read_pattern(path, frequency_khz)
    if power_kw is None and field_mv_m is None and not getattr(pattern, "absolute", False):
        raise InputError("POWER", "it is empty. Give it, or the field at 1 km.")
    towers = isinstance(pattern, TowerArray)
    mast_m, bearing_deg = None if towers else mast_m or None, columns.bearing_deg(row)
    bearing_deg = bearing_deg if pattern else None
    return replace(station, pattern=pattern, mast_height_m=mast_m, bearing_deg=bearing_deg)


def _apart_db(columns: StationColumns, row: Row) -> float:
    """How far a row's field at 1 km is from that of its power. 0 unless it has both."""
    power_kw, field_mv_m = (columns.value(row, name) or 0 for name in ("POWER", "FIELD_1KM"))
    if min(power_kw, field_mv_m) <= 0 or columns.field_is_per_kw:
        return 0
    return abs(20 * (math.log10(field_mv_m) - math.log10(_MV_M_OF_1_KW * math.sqrt(power_kw))))


def _check_frequencies(columns: StationColumns, journal: Journal) -> None:
    """Numbers in MHz under a heading with no unit can pass for kHz."""
    measure, values = columns.measures["FREQUENCY"], set()
    for row in columns.table.rows if measure.is_assumed else ():
        try:
            values.add(measure.read(row, "kHz") or 0)
        except ValueError:
            continue  # it is a bad row already
    low, high = min(values - {0}, default=0), max(values, default=0)
    is_fm = _FM_BAND_MHZ[0] <= low <= high <= _FM_BAND_MHZ[1] and values != {100}
    if not (is_fm or 10 <= high <= 30):
        return
    doubt = (
        f"the frequencies of {columns.table.title(measure.column)}, {low:g} to {high:g}, look like "
        f"MHz{', which would be above the 30 MHz of the ground wave' * is_fm}. "
        "Put the unit in the heading."
    )
    if low < 10 or (is_fm and len(values) >= 5):
        raise InputError("FREQUENCY_FIELD", doubt)
    journal.warn(f"STATIONS: {doubt} They are read as kHz.")


def _doubt_sizes(stations: list[NamedStation], journal: Journal) -> None:
    for what, unit, other, most, values in (
        ("power", "kW", "watts", _MOST_POWER_KW, [s.station.power_kw for s in stations]),
        ("mast", "m", "feet", _TALLEST_MAST_M, [s.station.mast_height_m or 0 for s in stations]),
    ):
        if max(values, default=0) >= most:
            journal.warn(
                f"STATIONS: the {what} of {stations[values.index(max(values))].name} is read as "
                f"{max(values):,g} {unit}, which looks like {other}. Check the heading's unit."
            )
