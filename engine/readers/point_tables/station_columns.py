"""Finds the columns of a table of stations."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from ...inputs import AzimuthPattern
from ...inputs.units import UNITS, Quantity, split_heading
from ...support.errors import InputError
from ...support.feedback import Journal
from ..table import Row, Table, is_blank
from ..text_table import words_of
from .columns import (
    Measure,
    choices,
    has_numbers,
    name_unread,
    named_column,
    names_unit,
    only_column,
    words_in,
)


@dataclass(frozen=True)
class _Role:
    """A heading fits if it is one of the ``usual`` or, failing that, has a word of each group."""

    title: str
    usual: str
    groups: tuple[str, ...] = ()
    unit: str = ""

    @property
    def words(self) -> list[str]:
        return " ".join(self.groups).split()


ROLES = {
    "NAME": _Role(
        "name",
        "name station station_name call_sign callsign call nombre emisora estacion indicativo "
        "site site_name",
    ),
    "FREQUENCY": _Role(
        "frequency",
        "frequency_khz frequency freq_khz khz",
        ("frequency frequencies freq frecuencia frecuencias frec frequence frequencia",),
        "kHz",
    ),
    "POWER": _Role(
        "power",
        "power_kw power emrp_kw kw",
        ("power powers pwr emrp erp eirp tpo potencia potencias pot prav pra puissance",),
        "kW",
    ),
    "FIELD_1KM": _Role(
        "field at 1 km", "field_1km_mv_m", ("field campo rms e efficiency", "1km 1"), "mV/m"
    ),
    "PATTERN": _Role("pattern", "pattern pattern_file diagrama patron"),
    "CLASS": _Role("class", "class clase station_class fcc_class"),
    "MAST_HEIGHT": _Role(
        "mast's height",
        "mast_height_m",
        ("mast tower antenna aerial mastil torre antena", "height heights ht hgt altura alturas"),
        "m",
    ),
    "BEARING": _Role("pattern's bearing", "bearing_deg"),
}
_WEIGHTY = re.compile(
    r"hours|horario|directional|direccional|azimuth|a[cz]imut|bearing|tilt|gain|ganancia|"
    r"efficiency|rendimiento|loss|perdidas?|towers|torres|rms|pattern|diagrama|class|clase|"
    r"height|altura|haat|units?|unidad(es)?"
)
_WEIGHTY_CELL = re.compile(
    r"(?i)DA(-?[123DN])?|direc[ct]ional|closed|silent|off([- ]air)?|inactiv[eoa]|deleted|"
    r"cancell?ed|expired|planned|proposed|cerrad[oa]|baja|apagad[oa]"
)
_PER_KW = re.compile(
    r"(?i)(?:/ ?(?:√|sqrt)?\(?|\b(?:per|por|for|para|at|a) |@ ?)(?:1 ?)?(?:kw|kilo[wv]\w+)\b|"
    r"\b1 ?kw\b"
)
_WEIGHTY_KINDS = (Quantity.FREQUENCY, Quantity.POWER, Quantity.FIELD)
_OTHER_POWER = {"erp", "eirp", "tpo", "pra", "transmitter", "tx", "transmisor"}
_MAST_ALONE = (["mast"], ["tower"], ["mastil"], ["torre"])
_AZIMUTHS_DEG = range(0, 360, 10)
_SHAPEFILE_NAME_LENGTH = 10


class StationColumns:
    def __init__(
        self, table: Table, chosen: Mapping[str, str], position: Collection[int], journal: Journal
    ) -> None:
        self.table, self.has_degrees = table, bool(position)
        self.measures: dict[str, Measure] = {}
        self._position = position
        self._columns: dict[str, int] = {}
        for name, role in ROLES.items():
            parameter, given = f"{name}_FIELD", chosen.get(f"{name}_FIELD")
            column = named_column(table, parameter, given) if given else self._usual(name)
            if column is not None:
                self._columns[name] = column
                if role.unit:
                    self.measures[name] = self._measure(name, column)
        if "FREQUENCY" not in self._columns:
            raise InputError(
                "FREQUENCY_FIELD", f"no field is named frequency_khz. {choices(table)}"
            )
        if not {"POWER", "FIELD_1KM"} & set(self._columns):
            raise InputError("POWER_FIELD", f"no field is named power_kw. {choices(table)}")
        self._azimuths = self._azimuth_columns()
        self._announce(journal)

    def text(self, row: Row, name: str) -> str:
        cell = row.cell(self._columns[name]) if name in self._columns else ""
        return " ".join((unicodedata.normalize("NFC", cell) if name == "NAME" else cell).split())

    def value(self, row: Row, name: str) -> float | None:
        try:
            return (
                self.measures[name].read(row, ROLES[name].unit) if name in self.measures else None
            )
        except ValueError as error:
            raise InputError(name, str(error)) from None

    @property
    def field_is_per_kw(self) -> bool:
        field = self._columns.get("FIELD_1KM")
        return field is not None and bool(
            _PER_KW.search(self.table.header[field].replace("_", " "))
        )

    def bearing_deg(self, row: Row) -> float | None:
        cell = self.text(row, "BEARING").removesuffix("°")
        try:
            return None if is_blank(cell) else self.table.number_of(cell, self._columns["BEARING"])
        except ValueError as error:
            raise InputError("BEARING", str(error)) from None

    def pattern_in(self, row: Row) -> AzimuthPattern | None:
        """The pattern that a row of Ofcom's list holds, in dB below the maximum."""
        if all(is_blank(row.cell(column)) for column in self._azimuths):
            return None
        try:
            losses_db = [self.table.number_of(row.cell(i) or "0", i) for i in self._azimuths]
        except ValueError as error:
            raise InputError("PATTERN", str(error)) from None
        if "" in map(row.cell, self._azimuths) or not 0 <= min(losses_db) <= max(losses_db) < 200:
            raise InputError("PATTERN", "give each azimuth its dB below the maximum.")
        return AzimuthPattern(list(_AZIMUTHS_DEG), [10 ** (-loss / 20) for loss in losses_db])

    def _usual(self, name: str) -> int | None:
        role, header = ROLES[name], self.table.header
        keys = ["_".join(words_of(heading)) for heading in header]
        exact = [
            i
            for usual in role.usual.split()
            for i, heading in enumerate(header)
            if keys[i] == usual or heading.lower() == usual[:_SHAPEFILE_NAME_LENGTH]
        ]
        found = list(dict.fromkeys(exact)) or [i for i in range(len(header)) if self._fits(role, i)]
        if name == "MAST_HEIGHT" and not exact:
            found = self._beside_power(found)
            return found[0] if len(found) == 1 and self._is_length(found[0]) else None
        if not found or name == "NAME":
            return found[0] if found else None
        return only_column(self.table, f"{name}_FIELD", found)

    def _fits(self, role: _Role, column: int) -> bool:
        heading = self.table.header[column]
        if not role.unit or column in self._position or names_unit(heading):
            return False
        others, units = split_heading(heading)
        by_unit = {UNITS[unit].quantity for unit in units} == {UNITS[role.unit].quantity}
        by_words = all(words_in(heading) & set(group.split()) for group in role.groups)
        if role is ROLES["FIELD_1KM"]:
            by_words = by_words and bool(re.search(r"(?i)1[ _]?km", heading))
        alone = by_unit and others in ([], ["f"], ["p"]) and len(role.groups) == 1
        alone = alone or (by_unit and role is ROLES["MAST_HEIGHT"] and others in _MAST_ALONE)
        return (by_words or alone) and has_numbers(self.table, column)

    def _beside_power(self, found: list[int]) -> list[int]:
        """Of "In-use height" and "Licensed height", the one that goes with the power."""
        if len(found) < 2 or "POWER" not in self._columns:
            return found
        words = words_in(self.table.header[self._columns["POWER"]])
        return [i for i in found if words & words_in(self.table.header[i])]

    def _is_length(self, column: int) -> bool:
        """A height above the sea or the mean terrain, or in degrees, is not the mast's."""
        heading = self.table.header[column]
        above = {"amsl", "asl", "msl", "haat", "effective", "efectiva", "electrical", "electrica"}
        lengths = all(UNITS[u].quantity == UNITS["m"].quantity for u in split_heading(heading)[1])
        return lengths and not (words_in(heading) & above or "°" in heading)

    def _measure(self, name: str, column: int) -> Measure:
        role, table = ROLES[name], self.table
        try:
            if name == "FIELD_1KM" and "mi" in split_heading(table.header[column])[1]:
                raise ValueError(f"{table.title(column)} is at a mile. Multiply it by 1.609.")
            if table.filled(column) and not has_numbers(table, column):
                raise ValueError(
                    f"{table.title(column)} holds words such as {table.filled(column)[0]!r}. "
                    f"Give a column of numbers in {role.unit}."
                )
            return Measure.of(table, column, role.unit, role.words)
        except ValueError as error:
            raise InputError(f"{name}_FIELD", str(error)) from None

    def _azimuth_columns(self) -> list[int]:
        """In Ofcom's lists, the pattern follows its power under the headings 0 to 350."""
        header, names = self.table.header, list(map(str, _AZIMUTHS_DEG))
        if "Max Dir" not in header or "POWER" not in self._columns:
            return []
        power = self._columns["POWER"]
        first = power + 1 + (header[power + 1 : power + 2] == ["Max Dir"])
        fits = "emrp" in words_of(header[power]) and header[first : first + len(names)] == names
        return list(range(first, first + len(names))) if fits else []

    def _announce(self, journal: Journal) -> None:
        table, used = self.table, {*self._position, *self._columns.values(), *self._azimuths}
        for name, column in self._columns.items():
            measure = self.measures.get(name)
            used.update(measure.columns if measure else ())
            source = measure.describe() if measure else table.title(column)
            journal.note(f"STATIONS: the {ROLES[name].title} is read from {source}.")
        if self._azimuths:
            journal.note("STATIONS: the columns 0 to 350 after the power are dB below the maximum.")
        if self.field_is_per_kw:
            journal.note("STATIONS: the field at 1 km is for 1 kW, and is scaled to the power.")
        power = self._columns.get("POWER")
        if power is not None and words_in(table.header[power]) & _OTHER_POWER:
            journal.warn(
                f"STATIONS: {table.title(power)} is read as the e.m.r.p., of which 1 kW gives "
                "300 mV/m at 1 km. If it is another kind of power, convert it."
            )
        weighty = [
            column
            for column, heading in enumerate(table.header)
            if (heading.isdigit() and not self._azimuths)
            or any(map(_WEIGHTY.fullmatch, words_in(heading)))
            or any(UNITS[unit].quantity in _WEIGHTY_KINDS for unit in split_heading(heading)[1])
            or any(self._fits(role, column) for role in ROLES.values())
            or any(map(_WEIGHTY_CELL.fullmatch, table.filled(column)))
        ]
        name_unread(table, used, weighty, journal, self.measures.values())
