"""A table of towers, one to a row."""

from __future__ import annotations

import math
import re
from dataclasses import replace

from ...inputs import MAX_TOWERS, Tower
from ...inputs.units import UNITS, Quantity, split_heading
from ...support.errors import InputError, check_range
from ...support.feedback import Journal
from ..text_table import Row, TextTable, words_of
from .cuts import field_of
from .tables import (
    AZIMUTH,
    LOSS,
    POWER,
    check_true_azimuths,
    headings_of,
    name_unread_lines,
    number_and_unit,
)

# The first name that fits a heading takes it.
_COLUMNS = {
    "top_loading_deg": {"d", "toploading"},
    "total_height_deg": {"c", "total"},
    "loading_deg": {"b", "loading", "carga"},
    "phase_deg": {"phase", "phasing", "psi", "ψ", "fase"},
    "spacing_deg": {"spacing", "s", "separacion", "espaciamiento"},
    "orientation_deg": {"orientation", "orientacion", "phi", "φ", *AZIMUTH},
    "height_deg": {"height", "g", "a", "altura"},
    "field_ratio": {"ratio", "field", "f", "campo", "relacion"},
}
_NEEDED = ("field_ratio", "phase_deg", "spacing_deg", "orientation_deg", "height_deg")
_LABELS = {"tower", "torre", "no", "number", "id", "name", "note", "notes", "comment", "nombre"}
_REFERENCE = {"ref", "reference", "referencia", "switch", "trs"}
_LAG = {"lag", "delay", "retardo", "retraso"}
_RADIANS = {"rad", "radians", "radianes"}
_CURRENT = {"current", "currents", "corriente", "corrientes", "intensidades", "amps", "amperes"}
_SHAPE = ("height_deg", "loading_deg", "total_height_deg", "top_loading_deg")
_IN_A_UNIT = re.compile(
    r"(?:\b(?:in|en)\b|[(\[:=])\s*(m|met(?:er|re|ro)s|ft|feet|pies|wavelengths|λ|lambda|"
    r"longitudes de onda|rad|radians|radianes)\b(?!\.? (?-i:[A-Z][a-z]))",
    re.IGNORECASE,
)
_CLOSEST_DEG = 5
_DEGREES = {"degrees": 1.0, "radians": math.degrees(1), "wavelengths": 360.0}


def has_towers(table: TextTable) -> bool:
    return bool({"phase_deg", "spacing_deg"} & set(_columns(table)))


def read_towers(table: TextTable, frequency_khz: float | None, journal: Journal) -> list[Tower]:
    check_range("PATTERN", len(table.rows), 1, MAX_TOWERS, "towers")
    found = _columns(table)
    for name in _COLUMNS:
        count = len(found.get(name, ()))
        if count > 1 or (not count and name in _NEEDED):
            problem = f"{count} columns give {name}. A table of towers has one each of"
            raise table.error(None, f"{problem} {', '.join(_NEEDED)}.")
    columns = {name: index for name, (index,) in found.items()}
    check_true_azimuths(table, columns["orientation_deg"])
    if _LAG & headings_of(table)[columns["phase_deg"]]:
        problem = f"{table.title(columns['phase_deg'])} is a lag. Give phases with a lead positive."
        raise table.error(None, problem)
    _check_titles(table, columns)
    units = {name: _unit(table, name, index) for name, index in columns.items()}
    served = (
        f"{table.title(index)} gives {name}" + (f", from {units[name]}" if units[name] else "")
        for name, index in columns.items()
    )
    journal.note(f"PATTERN: in {table.name}, {'; '.join(served)}.")
    name_unread_lines(table, journal)
    _report_other_columns(table, set(columns.values()), journal)

    def value(row: Row, name: str, index: int) -> float:
        number, unit = number_and_unit(table, row, index, None if name in _NEEDED else 0.0)
        try:
            if name == "field_ratio":
                return _ratio(number, unit or units[name], bool(LOSS & headings_of(table)[index]))
            return number * _degrees_in(unit or units[name], name, frequency_khz)
        except ValueError as error:
            raise table.error(row, f"{table.title(index)} {error}") from error

    def tower(row: Row) -> Tower:
        values = {name: value(row, name, index) for name, index in columns.items()}
        try:
            return Tower(**values)
        except InputError as error:
            raise table.error(row, error.problem) from error

    towers = [tower(row) for row in table.rows]
    shapes = {replace(towers[0], **{n: getattr(each, n) for n in _SHAPE}) for each in towers}
    if len(shapes) > 1 and _CURRENT & headings_of(table)[columns["field_ratio"]]:
        raise table.error(
            None,
            f"{table.title(columns['field_ratio'])} is of currents, and unequal towers give "
            "unequal fields for one current. Give the ratio of their fields, as field_ratio.",
        )
    if 0 < max(each.spacing_deg for each in towers) < _CLOSEST_DEG:
        journal.warn(
            f"PATTERN: every tower is within {_CLOSEST_DEG}° of the reference point. If the "
            "spacings are in wavelengths, say so in the heading."
        )
    return towers


def _columns(table: TextTable) -> dict[str, list[int]]:
    columns: dict[str, list[int]] = {}
    headings = headings_of(table)
    has_total = any(_COLUMNS["total_height_deg"] & words for words in headings)
    for index, words in enumerate(headings):
        # "top_loading_deg" is D only beside a C; alone it is what top-loads the tower, B.
        if {"top", "loading"} <= words and has_total:
            words = {"toploading"}
        # In "Campo a 1 km" the second word is not the rule's letter.
        if "a" in words and words & _COLUMNS["field_ratio"]:
            words = words - {"a"}
        name = next((name for name, known in _COLUMNS.items() if known & words), None)
        if name:
            columns.setdefault(name, []).append(index)
    return columns


def _check_titles(table: TextTable, columns: dict[str, int]) -> None:
    """A title seldom says which columns its unit is for."""

    def has_unit(index: int) -> bool:
        cells = (number_and_unit(table, row, index, 0.0) for row in table.rows)
        return bool(split_heading(table.header[index])[1]) or any(unit for _, unit in cells)

    for row in (*table.above, *table.comments):
        if found := _IN_A_UNIT.search(row.text):
            angles = ["phase_deg", "orientation_deg"] * (found[1].lower() in _RADIANS)
            for name in ("spacing_deg", "height_deg", *angles):
                if not (has_unit(columns[name]) or _unit(table, name, columns[name])):
                    raise table.error(
                        row,
                        f"{row.text[:80]!r} names a unit, and {table.title(columns[name])} has "
                        f"none. Put each unit in its heading, as in 'Spacing ({found[1]})' or "
                        "'Height (degrees)'.",
                    )


def _unit(table: TextTable, name: str, index: int) -> str | None:
    """The unit that a heading names, if it is not the usual one."""
    # Without the column's own name, or "C (m)" would be centimetres.
    rest = [word for word in words_of(table.header[index]) if word not in _COLUMNS[name]]
    words, units = split_heading(" ".join(rest))
    if name == "field_ratio":
        is_power = POWER & {*words} or _of(units, Quantity.POWER)
        if is_power and not ("dB" in units or _of(units, Quantity.FIELD)):
            problem = f"{table.title(index)} is a power. Give the ratio of the towers' fields."
            raise table.error(None, problem)
        return next((unit for unit in units if unit.startswith("dB")), None)
    units = [unit for unit in units if unit not in _of(units, Quantity.FREQUENCY)]
    units += ["radians"] * bool(_RADIANS & {*words})
    units += ["wavelengths"] * bool({"lambda", "onda"} & {*words})
    if {"in", "inch", "inches", "mm", "pulgadas"} & {*words[-1:]} or len(set(units)) > 1:
        problem = f"the unit of {table.title(index)} is not clear. Name degrees, metres or feet."
        raise table.error(None, problem)
    return units[0] if units and units[0] != "degrees" else None


def _of(units: list[str], quantity: Quantity) -> list[str]:
    return [unit for unit in units if UNITS[unit].quantity == quantity]


def _ratio(number: float, unit: str | None, is_loss: bool) -> float:
    if unit is None:
        return number
    if unit.startswith("dB"):
        return field_of(-abs(number) if is_loss else number)
    if unit != "%":
        raise ValueError(f"has a value in {unit}. Give plain ratios.")
    return number / 100


def _degrees_in(unit: str | None, name: str, frequency_khz: float | None) -> float:
    if unit is None or unit in _DEGREES:
        return _DEGREES[unit or "degrees"]
    if UNITS[unit].quantity != Quantity.LENGTH or name in ("phase_deg", "orientation_deg"):
        raise ValueError(f"cannot be in {unit}. Give degrees.")
    if not frequency_khz:
        raise ValueError("is a length, and lengths need the frequency. Give it, or use degrees.")
    return UNITS[unit].size * 360 * frequency_khz / 299_792.458


def _report_other_columns(table: TextTable, used: set[int], journal: Journal) -> None:
    for index, words in enumerate(headings_of(table)):
        if index in used:
            continue
        cells = [(row, row.cells[index]) for row in table.rows if index < len(row.cells)]
        # The FCC's lists can place a tower from the one before it.
        for row, cell in cells if words & _REFERENCE else ():
            if cell == "1" and row is not table.rows[0]:
                raise table.error(
                    row,
                    f"{table.title(index)} may place this tower from another. Give every spacing "
                    "and orientation from one reference point, and remove that column.",
                )
        is_label = (words and words <= _LABELS) or table.header[index] == "#"
        if any(cell for _, cell in cells):
            (journal.note if is_label else journal.warn)(
                f"PATTERN: the column {table.title(index)} is "
                f"{'a label' if is_label else 'not known'}, and is ignored."
            )
