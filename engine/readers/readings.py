"""Field measurements, and the tables that meters and spreadsheets save them in."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Sequence

from ..inputs import Readings, check_reading_count
from ..support.errors import InputError
from ..support.feedback import Feedback, Journal
from .text_table import Row, TextTable, words_of

_MOST_BYTES = 60_000_000
_RANGE_DBUVM = (-50.0, 180.0)
_AXES = (
    ("longitude", {"lon", "long", "lng", "longitude", "longitud", "gpslon", "gpslongitude"}),
    ("latitude", {"lat", "latitude", "latitud", "gpslat", "gpslatitude"}),
)
_FIELD_WORDS = {"field", "level", "measured", "reading", "strength", "campo", "nivel", "intensidad"}
_DB_WORDS = {"dbuv", "dbuvm", "dbu"}
_NO_VALUE = re.compile(r"-*|n/?a|nan|null|none|#n/a", re.IGNORECASE)
_EXPONENT = re.compile(r"[+-]?\d+([.,]\d*)?e[+-]\d+", re.IGNORECASE)
_ANGLE = re.compile(
    r"""([NSEWO+-]?)\s*(\d+(?:[.,]\d+)?)(?:[°º:d\s]\s*(\d+(?:[.,]\d+)?)"""
    r"""(?:['′’:m\s]\s*(\d+(?:[.,]\d+)?))?)?[°º'′’"″”\s]*([NSEWO]?)""",
    re.IGNORECASE,
)


def in_dbuvm(value: float, in_mv_m: bool) -> float:
    """Raises ValueError for what no meter reads."""
    dbuvm = value if not in_mv_m else 20 * math.log10(value) + 60 if value > 0 else -math.inf
    if not _RANGE_DBUVM[0] <= dbuvm <= _RANGE_DBUVM[1]:
        unit = "mV/m" if in_mv_m else "dB(µV/m)"
        raise ValueError(f"{value:g} {unit} is not a field strength. Remove it, or check the unit.")
    return dbuvm


def is_blank(text: str) -> bool:
    """What meters write where they have no value."""
    return bool(_NO_VALUE.fullmatch(text.strip()))


def position_columns(header: Sequence[str]) -> list[int]:
    """Those of the longitude and the latitude, or none."""
    found = [
        [i for i, name in enumerate(header) if known & set(words_of(name))] for _, known in _AXES
    ]
    return [own[0] for own in found] if all(found) and found[0][0] != found[1][0] else []


def degrees_of(text: str, axis: int) -> float:
    """A longitude (0) or latitude (1), as 43.79, 43,79 N or 43°47′24″N. Raises ValueError."""
    if _EXPONENT.fullmatch(text.strip()):  # as programs write a place near Greenwich: 5e-05
        plain = f"{float(text.replace(',', '.')):.12f}"
    else:
        plain = text.strip()
    match, name = _ANGLE.fullmatch(plain), _AXES[axis][0]
    if match:
        whole, minutes, seconds = (
            float((part or "0").replace(",", ".")) for part in match.group(2, 3, 4)
        )
        signs = (match[1] + match[5]).upper()
        value = whole + minutes / 60 + seconds / 3600
        fits = signs in ("", *("+-EWO", "+-NS")[axis]) and max(minutes, seconds) < 60
        if fits and value <= (360, 90)[axis]:
            return -value if signs and signs in "-SWO" else value
    raise ValueError(f"{text!r} is not a {name}. Give degrees, such as 43.79 or 43°47′24″N.")


def field_column(header: Sequence[str], given: str | None, in_mv_m: bool, journal: Journal) -> int:
    """The column that is named, or else the one whose heading says that it is a field."""
    headings = [words_of(name) for name in header]
    if given:
        found = [i for i, words in enumerate(headings) if words == words_of(given)]
        found = found or [
            i for i, words in enumerate(headings) if set(words_of(given)) <= set(words)
        ]
    else:
        found = [i for i, words in enumerate(headings) if _unit_of(words) in ("dB", "mV/m")]
        found = found or [i for i, words in enumerate(headings) if _FIELD_WORDS & set(words)]
    if len(found) != 1:
        problem = f"{len(found)} columns fit. Choose one of: {', '.join(filter(None, header))}."
        raise InputError("MEASUREMENT_FIELD", problem)
    title, unit = header[found[0]], _unit_of(headings[found[0]])
    if unit not in ("", "mV/m" if in_mv_m else "dB"):
        cure = "Choose that unit." if unit in ("dB", "mV/m") else "Convert it to dB(µV/m) or mV/m."
        raise InputError("MEASUREMENT_UNIT", f"the column {title!r} is in {unit}. {cure}")
    journal.note(f"The column {title!r} is read as {'mV/m' if in_mv_m else 'dB(µV/m)'}.")
    return found[0]


def report_skipped(places: Sequence[str], journal: Journal) -> None:
    if places:
        journal.warn(
            f"{len(places):,} reading(s) have no value or no position, and are left out. "
            f"The first is {places[0]}."
        )


def read_readings(
    path: str | os.PathLike[str],
    column: str | None = None,
    in_mv_m: bool = False,
    feedback: Feedback | None = None,
) -> Readings:
    """A text table with a latitude, a longitude (WGS 84) and a field in each row."""
    journal = Journal(feedback)
    table = TextTable(
        path, "MEASUREMENTS", _MOST_BYTES, lambda cells: bool(position_columns(cells))
    )
    if not table.header:
        raise table.error(None, "no row names a latitude and a longitude. Add a header that does.")
    check_reading_count(len(table.rows))
    columns = [
        *position_columns(table.header),
        field_column(table.header, column, in_mv_m, journal),
    ]
    rows, skipped = [], []
    for row in table.rows:
        if row.line % 4096 == 0:
            journal.stop_if_cancelled()
        values = _reading(table, row, columns, in_mv_m)
        if values:
            rows.append(values)
        else:
            skipped.append(f"on line {row.line}")
    report_skipped(skipped, journal)
    if not rows:
        raise table.error(None, "it has no reading with a value and a position. Check it.")
    return Readings(*zip(*rows))


def _reading(table: TextTable, row: Row, columns: list[int], in_mv_m: bool) -> tuple[float, ...]:
    cells = [row.cells[i] if i < len(row.cells) else "" for i in columns]
    if any(map(is_blank, cells)):
        return ()
    value = table.number(row, columns[2])
    try:
        place = (degrees_of(cells[0], 0), degrees_of(cells[1], 1))
        # A receiver with no fix writes 0, 0.
        return (*place, in_dbuvm(value, in_mv_m)) if any(place) else ()
    except ValueError as error:
        raise table.error(row, str(error)) from error


def _unit_of(words: list[str]) -> str:
    own = set(words)
    for unit, found in (
        ("dBm", "dbm" in own),
        ("dB(µA/m)", bool(own & {"dbua", "dbuam", "ua"})),
        ("dB(mV/m)", "dbmv" in own or {"db", "mv"} <= own),
        ("dB", bool(own & _DB_WORDS) or {"db", "uv"} <= own),
        ("mV/m", bool(own & {"mv", "mvm"})),
        ("µV/m", bool(own & {"uv", "uvm"})),
        ("V/m", {"v", "m"} <= own),
    ):
        if found:
            return unit
    return ""
