"""Reads an azimuth pattern or a table of towers. docs/antennas.md describes both."""

from __future__ import annotations

import os
from statistics import median

from ..inputs import AzimuthPattern, Tower, TowerArray
from ..support.errors import InputError
from ..support.feedback import Feedback, Journal
from .text_table import Row, TextTable, words_of

_AZIMUTH = {"azimuth", "azimut", "acimut", "azimute", "az", "bearing", "angle", "angulo"}
_RELATIVE = {"relative", "rel", "relativo", "relatif", "ratio", "emax", "normalised", "normalized"}
_LOSS = {"attenuation", "atenuacion", "loss", "suppression", "reduction"}
# A tower's columns. The first name that fits a heading takes it.
_TOWER_COLUMNS = {
    "top_loading_deg": {"d", "toploading"},
    "total_height_deg": {"c", "total"},
    "loading_deg": {"b", "loading"},
    "phase_deg": {"phase", "phasing", "psi", "ψ", "fase"},
    "spacing_deg": {"spacing", "s", "separacion"},
    "orientation_deg": {"orientation", "orientacion", "phi", "φ", *_AZIMUTH},
    "height_deg": {"height", "g", "a", "altura"},
    "field_ratio": {"ratio", "field", "f", "campo", "relacion"},
}
_NEEDED = ("field_ratio", "phase_deg", "spacing_deg", "orientation_deg", "height_deg")
_METRES = {"m": 1.0, "metres": 1.0, "meters": 1.0, "ft": 0.3048, "feet": 0.3048}
_DEGREES = {
    "rad": 57.29577951308232,
    "radians": 57.29577951308232,
    "wavelengths": 360.0,
    "λ": 360.0,
}
_LABELS = {"tower", "torre", "no", "number", "id", "name", "note", "notes", "comment"}


def read_pattern(
    path: str | os.PathLike[str],
    frequency_khz: float | None = None,
    standard: bool = False,
    feedback: Feedback | None = None,
) -> AzimuthPattern | TowerArray:
    """A pattern file. The frequency is needed for towers in metres or feet."""
    journal, table = Journal(feedback), TextTable(path, "PATTERN")
    headings = [set(words_of(heading)) for heading in table.header]
    columns = _tower_columns(table, headings)
    if {"phase_deg", "spacing_deg"} & set(columns):
        return TowerArray(
            _towers(table, headings, columns, frequency_khz, journal), standard, table.name
        )
    if standard:
        problem = f"a standard pattern needs towers, and {table.name} has azimuths."
        raise InputError("PATTERN_TYPE", f"{problem} Choose the pattern as given.")
    return _azimuth_pattern(table, headings, journal)


def _tower_columns(table: TextTable, headings: list[set[str]]) -> dict[str, list[int]]:
    columns: dict[str, list[int]] = {}
    for index, words in enumerate(headings):
        # "top_loading_deg" is D only beside a C; alone it is what top-loads the tower, B.
        if {"top", "loading"} <= words and any(
            _TOWER_COLUMNS["total_height_deg"] & h for h in headings
        ):
            words = {"toploading"}
        name = next((name for name, known in _TOWER_COLUMNS.items() if known & words), None)
        if name:
            columns.setdefault(name, []).append(index)
    return columns


def _towers(
    table: TextTable,
    headings: list[set[str]],
    columns: dict[str, list[int]],
    frequency_khz: float | None,
    journal: Journal,
) -> list[Tower]:
    for name in _TOWER_COLUMNS:
        found = len(columns.get(name, ()))
        if found > 1 or (not found and name in _NEEDED):
            problem = f"{found} columns give {name}. A table of towers has one each of"
            raise table.error(None, f"{problem} {', '.join(_NEEDED)}.")
    for index, words in enumerate(headings):
        if words and not words & _LABELS and [index] not in columns.values():
            journal.warn(
                f"PATTERN: the column {table.header[index]!r} is not known, and is ignored."
            )

    def scale(index: int) -> float:
        for unit in headings[index] & set(_METRES):
            if not frequency_khz:
                raise table.error(None, "lengths need the frequency. Give it, or use degrees.")
            return _METRES[unit] * 360 * frequency_khz / 299_792.458
        return next((_DEGREES[unit] for unit in headings[index] & set(_DEGREES)), 1.0)

    def tower(row: Row) -> Tower:
        values = {
            name: table.number(row, index, None if name in _NEEDED else 0.0) * scale(index)
            for name, (index,) in columns.items()
        }
        try:
            return Tower(**values)
        except InputError as error:
            raise table.error(row, error.problem) from error

    return [tower(row) for row in table.rows]


def _unit(words: set[str]) -> str | None:
    if words & {"dbuv", "dbuvm", "dbu"} or {"db", "uv"} <= words:
        return "dB(µV/m)"
    if "db" in words:
        return "dB of attenuation" if words & _LOSS else "dB"
    if words & {"mv", "mvm"}:
        return "mV/m"
    if words & {"power", "erp", "emrp", "kw"}:
        return None
    if words & {"%", "percent"}:
        return "%"
    return "relative field" if words & _RELATIVE else None


def _field(value: float, unit: str) -> float:
    if unit.startswith("dB"):
        decibels = {"dB": value, "dB of attenuation": -value, "dB(µV/m)": value - 60}[unit]
        return 10 ** (min(decibels, 400) / 20)
    return value / 100 if unit == "%" else value


def _pattern_columns(
    table: TextTable, headings: list[set[str]], journal: Journal
) -> tuple[int, int, str]:
    """The columns of the azimuth and of the field, and the field's unit."""
    used = sorted({i for row in table.rows for i, cell in enumerate(row.cells) if cell})
    cure = "Name the columns azimuth_deg, and relative_field, relative_db or field_mv_m."
    azimuths = [
        i for i, words in enumerate(headings) if words & _AZIMUTH and "elevation" not in words
    ]
    if any(words & {"elevation", "rad", "radians", "mile", "mi"} for words in headings):
        raise table.error(None, f"only degrees of azimuth and the field at 1 km are read. {cure}")
    if len(azimuths) != 1 and len(used) != 2:
        raise table.error(None, f"the column of azimuths is not clear. {cure}")
    azimuth = azimuths[0] if len(azimuths) == 1 else used[0]
    others = [i for i in used if i != azimuth]
    named = [(i, unit) for i in others if i < len(headings) and (unit := _unit(headings[i]))]
    if len({unit for _, unit in named}) < len(named):
        raise table.error(None, "it holds more than one pattern. Keep one column of fields.")
    if named:
        # The field itself, if it is there, needs no power to go with it.
        column, unit = min(named, key=lambda pair: pair[1] not in ("mV/m", "dB(µV/m)"))
        journal.note(f"PATTERN: the column {table.header[column]!r} is read as {unit}.")
        return azimuth, column, unit
    vague = len(others) == 1 and not any(
        w & {"power", "erp", "emrp", "kw", "dbi", "dbd"} for w in headings
    )
    if not (vague and all(0 <= table.number(row, others[0]) <= 1 for row in table.rows)):
        raise table.error(None, f"the unit of the field is not clear. {cure}")
    journal.warn(
        "PATTERN: no unit is named. The values are 0 to 1, so they are read as relative field."
    )
    return azimuth, others[0], "relative field"


def _azimuth_pattern(
    table: TextTable, headings: list[set[str]], journal: Journal
) -> AzimuthPattern:
    azimuth, column, unit = _pattern_columns(table, headings, journal)
    fields: dict[float, float] = {}
    for row in table.rows:
        azimuth_deg, field = table.number(row, azimuth), _field(table.number(row, column), unit)
        if not -360 <= azimuth_deg <= 360:
            raise table.error(row, f"{azimuth_deg:g} is not an azimuth. Give 0 to 360 degrees.")
        if not 0 <= field < 1e9:
            raise table.error(
                row, f"{field:g} is not a {unit}. If it is in dB, say so in the header."
            )
        if fields.setdefault(round(azimuth_deg % 360, 9), field) != field:
            raise table.error(row, f"azimuth {azimuth_deg:g} already has another value. Keep one.")
    azimuths_deg = sorted(fields)
    gaps_deg = [b - a for a, b in zip(azimuths_deg, [*azimuths_deg[1:], azimuths_deg[0] + 360])]
    gap = f"no value for {max(gaps_deg):g}° after {azimuths_deg[gaps_deg.index(max(gaps_deg))]:g}°"
    if max(gaps_deg) >= 180:
        raise table.error(None, f"there is {gap}. Give the whole circle.")
    if max(gaps_deg) > max(30, 2.5 * median(gaps_deg)):
        journal.warn(f"PATTERN: there is {gap}. The field is interpolated across it.")
    absolute, most = unit in ("mV/m", "dB(µV/m)"), max(fields.values())
    if not absolute and most > 10:
        problem = f"its largest relative field is {most:.4g}."
        raise table.error(None, f"{problem} If the unit is % or mV/m, say so in the header.")
    if not absolute and abs(most - 1) > 0.01:
        journal.warn(
            f"PATTERN: its largest relative field is {most:.4g}, not 1. It is used as it is."
        )
    return AzimuthPattern(azimuths_deg, [fields[a] for a in azimuths_deg], absolute, table.name)
