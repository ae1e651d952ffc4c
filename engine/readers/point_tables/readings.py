"""Field measurements, and the tables that meters and spreadsheets save them in."""

from __future__ import annotations

import os
import re
from pathlib import Path
from statistics import median

from ...inputs import Readings, check_reading_count
from ...inputs.units import DBUVM, UNITS, Quantity, convert, split_heading
from ...support.errors import InputError
from ...support.feedback import Feedback, Journal
from ..table import Table
from .columns import (
    Measure,
    has_numbers,
    name_unread,
    named_column,
    names_unit,
    only_column,
    words_in,
)
from .files import Limit, read_text_table
from .positions import NO_POSITION, Positions, read_positions

LIMIT = Limit(60_000_000, check_reading_count)

_RANGE_DBUVM = (-50.0, 180.0)
_FIELD_WORDS = {
    *("field", "level", "levels", "measured", "reading", "readings", "strength"),
    *("campo", "nivel", "niveles", "intensidad", "medida", "medidas", "lectura"),
}
_LESSER_WORDS = {"signal", "senal", "measurement", "medido", "medidos", "medicion", "observed"}
_NOT_MEASURED = re.compile(
    r"pred(ict\w*|ich[oa]s?|iccion)?|calc(ula\w+)?|computed|model\w*|simula\w+|expected|"
    r"previst[oa]|te[o]ric[oa]|theor\w+|estima\w+|limite?s?|threshold|umbral|target|required|"
    r"noise|ruido|squelch|batt?(ery|eria)?|fuel|audio|volume|sea|error|diff\w*|diferencia|"
    r"residual|margin|margen|uncertainty"
)
# These can be the level or the strength of anything.
_VAGUE_WORDS = {"level", "levels", "nivel", "niveles", "strength"}
_CORRECTIONS = re.compile(
    r"factor|af|correction|correccion|offset|atten\w*|att|atenua\w+|gain|ganancia|loss|"
    r"perdidas?|valid|valido|overload|units?|unidad(es)?"
)
_SETTINGS = re.compile(r"freq\w*|frec\w*|[km]hz|channel|canal|station|emisora")


def read_readings(
    path: str | os.PathLike[str],
    column: str | None = None,
    in_mv_m: bool = False,
    feedback: Feedback | None = None,
) -> Readings:
    """A text table with a latitude, a longitude (WGS 84) and a field in each row."""
    journal = Journal(feedback)
    table = read_text_table(path, "MEASUREMENTS", LIMIT, journal)
    if table is None:
        raise InputError("MEASUREMENTS", f"{Path(path).name}: {NO_POSITION}")
    return readings_in(table, read_positions(table, journal), column, in_mv_m, journal)[0]


def readings_in(
    table: Table, positions: Positions, given: str | None, in_mv_m: bool, journal: Journal
) -> tuple[Readings, list[int]]:
    """The readings that have a value and a position, and the indices of their rows."""
    measure = _measure(table, given, in_mv_m, journal)
    rows, kept, skipped = [], [], []
    for index, (row, place) in enumerate(zip(table.rows, positions.places)):
        if index % 4096 == 0:
            journal.stop_if_cancelled()
        try:
            dbuvm = measure.read(row, DBUVM)
        except ValueError as error:
            raise table.error(row, positions.problems.get(index, str(error))) from None
        # A first row with no value may be the rest of the header.
        if index in positions.problems and (dbuvm is not None or index == 0):
            raise table.error(row, positions.problems[index])
        # A receiver with no fix writes 0, 0.
        if dbuvm is None or place is None or not any(place):
            skipped.append(row)
        elif _RANGE_DBUVM[0] <= dbuvm <= _RANGE_DBUVM[1]:
            rows.append((*place, dbuvm))
            kept.append(index)
        else:
            problem = f"{dbuvm:g} {DBUVM} is not a field strength. Remove it, or check the unit."
            raise table.error(row, problem)
    if skipped:
        journal.warn(
            f"{len(skipped):,} reading(s) have no value or no position, and are left out. "
            f"The first is {table.place(skipped[0])}."
        )
    if not rows:
        raise table.error(None, "it has no reading with a value and a position. Check it.")
    readings = Readings(*zip(*rows))
    _doubt_unit(measure, list(readings.field_dbuvm), journal)
    used = [*positions.columns, *measure.columns]
    weighty = _weighty_columns(table) + ([] if given else _rivals(measure))
    name_unread(table, used, weighty, journal, [measure])
    return readings, kept


def _measure(table: Table, given: str | None, in_mv_m: bool, journal: Journal) -> Measure:
    column = named_column(table, "MEASUREMENT_FIELD", given) if given else _field_column(table)
    try:
        measure = Measure.of(table, column, "mV/m" if in_mv_m else DBUVM, _FIELD_WORDS)
    except ValueError as error:
        raise InputError("MEASUREMENT_UNIT", f"the column {error}") from None
    if in_mv_m and measure.unit != "mV/m":
        journal.warn(f"MEASUREMENT_UNIT is mV/m, but the table says {measure.unit}, which is used.")
    words = set(split_heading(table.header[column])[0])
    vague = words & _VAGUE_WORDS and not words & (_FIELD_WORDS - _VAGUE_WORDS | _LESSER_WORDS)
    if not given and measure.is_assumed and vague and words - _VAGUE_WORDS - {"rf", "rx", "e"}:
        journal.warn(
            f"MEASUREMENTS: {table.title(column)} may not be a field strength. "
            "Name the column in MEASUREMENT_FIELD."
        )
    journal.note(f"MEASUREMENTS: the field is read from {measure.describe()}.")
    return measure


def _field_column(table: Table) -> int:
    """The one whose heading has a field's unit or, failing that, says that it is a field."""
    by_unit, by_word, by_lesser, by_power = [], [], [], []
    for column, heading in enumerate(table.header):
        units = split_heading(heading)[1]
        if not names_unit(heading) and not any(map(_NOT_MEASURED.fullmatch, words_in(heading))):
            by_lesser += [column] * bool(_LESSER_WORDS & words_in(heading) or heading == "E")
            by_unit += [column] * any(UNITS[unit].quantity == Quantity.FIELD for unit in units)
            by_word += [column] * bool(_FIELD_WORDS & words_in(heading))
            by_power += [column] * ("dBm" in units)
    found = by_unit or by_word or by_power or by_lesser
    filled = [column for column in found if has_numbers(table, column)]
    return only_column(table, "MEASUREMENT_FIELD", filled or found)


def _doubt_unit(measure: Measure, dbuvm: list[float], journal: Journal) -> None:
    if not measure.is_assumed:
        return
    low, middle, high = (convert(f(dbuvm), DBUVM, measure.unit) for f in (min, median, max))
    if measure.unit == DBUVM:
        other = "mV/m" if low > 0 and middle < 20 else "dBm" if high < 0 else ""
    else:
        other = DBUVM if 30 <= low <= high <= 130 else ""
    if other:
        journal.warn(
            f"MEASUREMENTS: the readings, {low:.4g} to {high:.4g}, look like {other}, but are read "
            f"as {measure.unit}. Check MEASUREMENT_UNIT, or put the unit in the heading."
        )


def _rivals(measure: Measure) -> list[int]:
    """Columns that may be the readings, or whose unit the readings may share."""
    table, found = measure.table, []
    for column, heading in enumerate(table.header):
        words, units = words_in(heading), split_heading(heading)[1]
        if any(map(_NOT_MEASURED.fullmatch, words)):
            fields = {unit for unit in units if UNITS[unit].quantity == Quantity.FIELD}
            found += [column] * bool(measure.is_assumed and fields - {measure.unit})
        elif words and words <= _FIELD_WORDS | _LESSER_WORDS and has_numbers(table, column):
            found.append(column)
    return found


def _weighty_columns(table: Table) -> list[int]:
    """Corrections that are not applied, and settings that change from row to row."""
    return [
        column
        for column, words in enumerate(map(words_in, table.header))
        if any(map(_CORRECTIONS.fullmatch, words))
        or (any(map(_SETTINGS.fullmatch, words)) and len(set(table.filled(column))) > 1)
    ]
