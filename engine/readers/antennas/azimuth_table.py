"""A table of the field by azimuth."""

from __future__ import annotations

import re

from ...inputs import AzimuthPattern
from ...inputs.units import DBUVM, UNITS, Quantity, convert, split_heading, split_unit
from ...support.feedback import Journal
from ..text_table import Row, TextTable, row_of, words_of
from .cuts import OVER_PEAK_DB, check_circle, check_peak, field_of
from .tables import (
    AZIMUTH,
    LOSS,
    POWER,
    VERTICAL,
    check_true_azimuths,
    headings_of,
    name_unread_lines,
    number_and_unit,
)

_RELATIVE, _ATTENUATION = "relative field", "dB of attenuation"
_RELATIVE_POWER, _PERCENT_POWER = "relative power", "% of the peak's power"
_COMPASS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW"
_AT_A_DISTANCE = re.compile(
    r"\b(?:at|a|@) ?(\d[\d.,]{0,9}|one|a|una?|two|five|ten|dos|cinco|diez)[ -]?"
    r"(km|kil[oó]met\w+|mi|miles?|millas?)\b"
)
_RELATIVE_WORDS = {
    *("relative", "rel", "relativo", "relativa", "relatif", "ratio", "emax"),
    *("normalised", "normalized", "normalizado"),
}
_FIELD = {"field", "fields", "campo", "campos"}
_GAIN = {"gain", "ganancia", "ganho"}
_MOST_COLUMNS = 100
_CURE = "Name the columns azimuth_deg, and relative_field, relative_db or field_mv_m."


def read_azimuth_table(table: TextTable, journal: Journal) -> AzimuthPattern:
    _stack_blocks(table, journal)
    azimuth, column, unit = _columns(table, journal)
    check_true_azimuths(table, azimuth)
    absolute = _is_field(unit)
    scale = _distance_km(table, column) if absolute else 1.0
    journal.note(
        f"PATTERN: in {table.name}, {table.title(azimuth)} gives the azimuth, and "
        f"{table.title(column)} is read as {unit}" + f" at {scale:g} km" * (scale != 1) + "."
    )
    if absolute and re.search(r"\bk?w\b|\dk?w\b", table.title(column).replace("_", " "), re.I):
        journal.warn(
            f"PATTERN: {table.title(column)} names a power. Its fields are used as they are, and "
            "are not scaled to the station's."
        )
    words = {*words_of(table.title(column))}
    if unit in (_RELATIVE, "%") and words & _GAIN and not words & {*_FIELD, "voltage"}:
        journal.warn(
            f"PATTERN: {table.title(column)} is read as a ratio of fields, but a linear gain is "
            "often one of powers. Name the column relative_field or relative_power."
        )
    if "vertical" in words:
        journal.warn(
            f"PATTERN: {table.title(column)} is read as the horizontal cut of a vertical "
            "polarisation. A vertical cut needs an MSI Planet, SPLAT! or Radio Mobile file."
        )
    _report_the_rest(table, {azimuth, column}, journal)
    fields: dict[float, float] = {}
    for row, field in zip(table.rows, _fields(table, column, unit, journal)):
        azimuth_deg, beside = _azimuth(table, row, azimuth)
        if not -360 <= azimuth_deg <= 360 or beside not in (None, "degrees"):
            problem = f"{row.cells[azimuth]} is not an azimuth. Give 0 to 360 degrees."
            raise table.error(row, problem)
        if not 0 <= field < 1e9:
            raise table.error(
                row, f"{field:g} is not a {unit}. If it is in dB, say so in the header."
            )
        if fields.setdefault(round(azimuth_deg % 360, 9), field * scale) != field * scale:
            raise table.error(row, f"azimuth {azimuth_deg:g} already has another value. Keep one.")
    azimuths_deg, most = sorted(fields), max(fields.values())
    check_circle(table.name, azimuths_deg, journal)
    if not absolute and most > 10:
        problem = f"its largest relative field is {most:.4g}."
        raise table.error(None, f"{problem} If the unit is % or mV/m, say so in the header.")
    if not absolute:
        check_peak(most, journal)
    return AzimuthPattern(azimuths_deg, [fields[a] for a in azimuths_deg], absolute, table.name)


def _stack_blocks(table: TextTable, journal: Journal) -> None:
    """A table printed in blocks side by side, under the same headings, becomes one."""
    starts = [i for i, words in enumerate(headings_of(table)) if words & AZIMUTH]
    if len(starts) < 2 or starts[0] or len(table.header) > _MOST_COLUMNS:
        return
    blocks = [slice(start, end) for start, end in zip(starts, [*starts[1:], None])]
    first, *others = (row_of(0, table.header[block]).cells for block in blocks)
    if len(first) > 1 and all(headings == first for headings in others):
        rows = (row_of(row.line, row.cells[block]) for block in blocks for row in table.rows)
        table.header, table.rows = first, [row for row in rows if row.cells]
        journal.note(f"PATTERN: the {len(blocks)} blocks of {table.name} are read as one table.")


def _azimuth(table: TextTable, row: Row, column: int) -> tuple[float, str | None]:
    """A number or a point of the compass, on which the Spanish for west is O."""
    point = "".join(row.cells[column : column + 1]).upper().replace("O", "W")
    if point in (points := _COMPASS.split()):
        return 22.5 * points.index(point), None
    return number_and_unit(table, row, column)


def _is_field(unit: str) -> bool:
    return unit in UNITS and UNITS[unit].quantity == Quantity.FIELD


def _columns(table: TextTable, journal: Journal) -> tuple[int, int, str]:
    """The columns of the azimuth and of the field, and the field's unit."""
    headings = headings_of(table)
    used = sorted({i for row in table.rows for i, cell in enumerate(row.cells) if cell})
    if max(len(used), len(headings)) > _MOST_COLUMNS:
        raise table.error(None, "it has too many columns. Give each azimuth a row.")
    azimuths = [i for i, words in enumerate(headings) if words & AZIMUTH]
    if any(words & {*VERTICAL, "rad", "radians", "radianes"} for words in headings) or any(
        "vertical" in headings[i] for i in azimuths
    ):
        raise table.error(None, f"only degrees of azimuth and the field at 1 km are read. {_CURE}")
    if len(azimuths) != 1 and len(used) != 2:
        raise table.error(None, f"the column of azimuths is not clear. {_CURE}")
    azimuth = azimuths[0] if len(azimuths) == 1 else used[0]
    units = {i: _unit(table, i) for i in used if i != azimuth}
    named = [(i, unit) for i, unit in units.items() if unit]
    if len({unit for _, unit in named}) < len(named):
        raise table.error(None, "it holds more than one pattern. Keep one column of fields.")
    if named:
        # The field itself, if it is there, needs no power to go with it.
        return azimuth, *min(named, key=lambda pair: not _is_field(pair[1]))
    if list(units.values()) == [""]:
        (column,) = units
        values = [table.number(row, column) for row in table.rows]
        titles = {word for row in table.above for word in words_of(row.text)}
        if column < len(headings) and headings[column] & LOSS:
            if max(map(abs, values)) > 1 and min(map(abs, values)) <= OVER_PEAK_DB:
                journal.warn("PATTERN: no unit is named for the attenuation. It is read as dB.")
                return azimuth, column, _ATTENUATION
        elif all(0 <= value <= 1 for value in values) and not titles & {*LOSS, *POWER, "db"}:
            journal.warn(
                "PATTERN: no unit is named. The values are 0 to 1, so they are read as relative "
                "field."
            )
            return azimuth, column, _RELATIVE
    powers = [i for i in units if i < len(headings) and _is_power(table.header[i])]
    if len(powers) == 1:
        return azimuth, powers[0], _power_unit(table, powers[0])
    raise table.error(None, f"the unit of the field is not clear. {_CURE}")


def _is_power(heading: str) -> bool:
    words, units = split_heading(heading)
    named = POWER & {*words} or any(UNITS[unit].quantity == Quantity.POWER for unit in units)
    return bool(named) and not {*words} & {*LOSS, *_FIELD, "dbi", "dbd"}


def _power_unit(table: TextTable, column: int) -> str:
    words, units = split_heading(table.header[column])
    if units == ["%"]:
        return _PERCENT_POWER
    if not units and _RELATIVE_WORDS & {*words}:
        return _RELATIVE_POWER
    raise table.error(
        None,
        f"{table.title(column)} is a power, which the station sets and a pattern does not. Give "
        "its peak as ERP or POWER, and here each share of the peak as relative_power, or the dB "
        "from the peak as relative_db.",
    )


def _unit(table: TextTable, column: int) -> str | None:
    """From the heading, or else beside the first number. Empty if there is none, and None if the
    column holds something that cannot serve."""
    heading = table.header[column] if column < len(table.header) else ""
    others, units = split_heading(heading)
    words = set(others)
    units = [unit for unit in units if UNITS[unit].quantity != Quantity.FREQUENCY]
    if not units:
        cells = (row.cells[column] for row in table.rows if column < len(row.cells))
        digits, rest = split_unit(next(filter(None, cells)))
        units = split_heading(rest)[1] if digits else []
    if fields := [unit for unit in units if _is_field(unit)]:
        # In "Field (mV/m) dB" and the like, the decibels are of that field.
        in_db = "dB" in units or any(UNITS[unit].db_per_decade for unit in fields)
        unclear = words & LOSS or in_db != bool(UNITS[fields[0]].db_per_decade)
        return None if unclear else fields[0]
    if words & {"dbi", "dbd"} and "dB" not in units:
        return None
    if "dB" in units:
        return _ATTENUATION if words & LOSS else "dB"
    if words & POWER or set(units) - {"%", "km", "m"}:
        return None
    if words & LOSS:
        return None if units else ""
    return "%" if "%" in units else _RELATIVE if words & _RELATIVE_WORDS else ""


def _distance_km(table: TextTable, column: int) -> float:
    """That at which a heading gives the field. An unattenuated field falls as the distance."""
    heading = table.header[column] if column < len(table.header) else ""
    heading = re.sub(r"(?i)[ _]p[eo]r[ _]m(et(re|er|ro))?(?![a-z])", "/m", heading)
    words, units = split_heading(re.sub(r"(?<=\d)(?=[a-zA-Z])", " ", heading))
    lengths = [unit for unit in units if UNITS[unit].quantity == Quantity.LENGTH]
    if not lengths:
        return _titled_distance_km(table)
    numbers = re.findall(r"(\d[\d.,]{0,9})[\s_-]?(?:k?m(?!v)|kil|mi|n|f)", heading.lower())
    if lengths == ["m"] and numbers == ["1000"]:
        return 1.0
    spelt = {"two", "five", "ten", "dos", "cinco", "diez"} & {*words}
    if lengths not in (["km"], ["mi"]) or spelt or {*numbers} - {"1", "1.0", "1,0"}:
        problem = f"{table.title(column)} is not the field at 1 km or 1 mile. Give one of those."
        raise table.error(None, problem)
    return convert(1.0, lengths[0], "km")


def _titled_distance_km(table: TextTable) -> float:
    found = set()
    for row in (*table.above, *table.comments):
        words, units = split_heading(row.text)
        of_fields = _FIELD & {*words} or any(map(_is_field, units))
        if not (of_fields or _AT_A_DISTANCE.fullmatch(row.text.lower().strip("#/(). "))):
            continue
        for count, unit in _AT_A_DISTANCE.findall(row.text.lower()):
            found.add(convert(1.0, "mi", "km") if unit.startswith("mi") else 1.0)
            if len(found) > 1 or not re.fullmatch(r"1([.,]0)?|one|a|una?", count):
                problem = f"by {row.text[:80]!r}, the distance of the fields is not clear."
                raise table.error(row, f"{problem} Give them at 1 km or 1 mile, in the heading.")
        # A line that says no more has now been read.
        if found and not {*split_heading(_AT_A_DISTANCE.sub("", row.text.lower()))[0]} - _FIELD:
            table.above = [other for other in table.above if other is not row]
    return max(found, default=1.0)


def _fields(table: TextTable, column: int, unit: str, journal: Journal) -> list[float]:
    """Relative fields, or mV/m."""
    found = [(row, *number_and_unit(table, row, column)) for row in table.rows]
    if _is_field(unit):
        return [_mv_m(table, row, value, beside or unit, unit) for row, value, beside in found]
    for row, _, beside in found:
        if beside not in (None, {_ATTENUATION: "dB", _PERCENT_POWER: "%"}.get(unit, unit)):
            problem = f"{row.cells[column]!r} is not in {unit}, as its column is. Use one unit."
            raise table.error(row, problem)
    values = [value for _, value, _ in found]
    if unit in (_RELATIVE, "%"):
        return [value / 100 if unit == "%" else value for value in values]
    if unit in (_RELATIVE_POWER, _PERCENT_POWER):
        whole = 100 if unit == _PERCENT_POWER else 1
        if max(values) > 2 * whole:
            problem = f"its largest {unit} is {max(values):.4g}."
            raise table.error(None, f"{problem} If the unit is % or dB, say so in the header.")
        return [(value / whole) ** 0.5 if value > 0 else value for value in values]
    sign = _sign(table, column, unit, values, journal)
    return [field_of(sign * value) for value in values]


def _mv_m(table: TextTable, row: Row, value: float, unit: str, of_column: str) -> float:
    if unit == DBUVM or (unit == "dB" and of_column == DBUVM):
        return field_of(value - 60)
    try:
        return convert(value, unit, "mV/m")
    except ValueError as error:
        raise table.error(row, str(error)) from error


def _sign(
    table: TextTable, column: int, unit: str, values_db: list[float], journal: Journal
) -> int:
    """1 if the decibels are a gain, and -1 if they are a loss."""
    title, lowest_db, highest_db = table.title(column), min(values_db), max(values_db)
    if unit == _ATTENUATION:
        if lowest_db >= 0 or (highest_db > OVER_PEAK_DB and lowest_db >= -OVER_PEAK_DB):
            return -1
        if highest_db > OVER_PEAK_DB:
            problem = f"{title} is an attenuation, and has both signs. Give dB below the peak."
            raise table.error(None, problem)
        journal.note(f"PATTERN: {title} has minus signs, and is read as dB below the peak.")
        return 1
    is_gain = column < len(table.header) and bool(_GAIN & headings_of(table)[column])
    rises = highest_db > max(lowest_db, 0) and lowest_db >= -highest_db / 5
    # Under "gain" too, a table that only rises from 0 dB may be one of losses.
    if rises and (not is_gain or lowest_db <= OVER_PEAK_DB):
        raise table.error(
            None,
            f"{title} rises from {lowest_db:g} to {highest_db:g} dB, which could be gain or "
            "attenuation. Name it attenuation_db, or give 0 dB at the peak and negative dB "
            "elsewhere.",
        )
    return 1


def _report_the_rest(table: TextTable, used: set[int], journal: Journal) -> None:
    for row in table.above if not table.header else ():
        digits, rest = split_unit(row.text)
        alone = re.fullmatch(r"-?\d{1,3}([.,]\d+)?", digits) and rest in ("", "°")
        if alone and float(digits.replace(",", ".")) not in (0, len(table.rows)):
            raise table.error(
                row,
                f"{digits} alone may be a rotation. If this is a SPLAT! file, end its name in "
                ".az. Otherwise remove the line, and give any rotation as BEARING.",
            )
    if any(split_unit(heading)[0] == heading != "" for heading in table.header):
        journal.warn(
            f"PATTERN: {' '.join(table.header)[:80]!r} is taken for the headings of {table.name}, "
            "so its number is not used."
        )
    name_unread_lines(table, journal)
    if unused := table.unused_columns(used):
        journal.warn(f"PATTERN: not read from {table.name}: {', '.join(unused[:20])}.")
