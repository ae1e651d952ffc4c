"""The curves of the P.370-7 procedure: our fit to ITU-R P.1546, or a user's copy of its table."""

from __future__ import annotations

import os
import re
from functools import cache
from pathlib import Path

import numpy as np

from ..formulas.vhf.curves import HEIGHTS_M, Family, between_times, fitted_dbuvm
from ..inputs.units import DBUVM, UNITS, split_heading, unit_in
from ..support.arrays import Floats
from ..support.feedback import Journal
from .table import Row, listed
from .text_table import TextTable, words_of

FIT_FILE = Path(__file__).parents[2] / "resources" / "vhf_curves.txt"
_PATHS = ("land", "cold_sea", "warm_sea")
_KEYS = [(mhz, percent, path) for mhz in (100, 600) for percent in (50, 10, 1) for path in _PATHS]
_FIT_KM = np.geomspace(1, 1000, 301)
# Each column's name, the other words that may stand for it, and its unit.
_COLUMNS = {
    "frequency_mhz": (("frequency", "freq", "frecuencia"), "MHz"),
    "time_pct": (("time pct", "time", "tiempo"), ""),
    "path": (("path", "trayecto"), ""),
    "distance_km": (("distance", "distancia"), "km"),
    **{f"h1_{h:g}": ((f"h1 {h:g}".replace(".", " "),), DBUVM) for h in HEIGHTS_M},
}
# The procedure has its own rules for low antennas and for free space.
_ALSO_THE_ITU_S = re.compile(r"'(h1.[12]0|.*max.*)'", re.IGNORECASE)
_PATH_NAMES = {"tierra": "land", "mar": "sea", "mar_frio": "cold_sea", "mar_calido": "warm_sea"}

# By MHz, per cent of time and path: the distances, and a row of fields for each height.
Curves = dict[tuple[int, int, str], tuple[Floats, Floats]]


def family_of(curves: Curves, nominal_mhz: int, percent: float, path: str) -> Family:
    own = [curves[nominal_mhz, each, path] for each in (1, 10, 50)]
    distance_km = np.unique(np.concatenate([km for km, _ in own]))
    fields = (
        np.array([np.interp(np.log(distance_km), np.log(km), row) for row in rows])
        for km, rows in own
    )
    return Family.of(distance_km, between_times(percent, *fields))


@cache
def own_fit() -> Curves:
    rows: dict[tuple[int, int, str], list[Floats]] = {}
    for line in FIT_FILE.read_text(encoding="ascii").splitlines()[1:]:
        mhz, percent, path, _, *numbers = line.split()
        curve = fitted_dbuvm(np.array(numbers, float), _FIT_KM)
        rows.setdefault((int(mhz), int(percent), path), []).append(curve)
    # For half of the time, cold and warm seas are alike.
    return {
        key: (_FIT_KM, np.array(rows.get(key) or rows[(*key[:2], "cold_sea")])) for key in _KEYS
    }


def read_table(path: str | os.PathLike[str], journal: Journal) -> Curves:
    """docs/vhf.md describes the form."""
    table = TextTable(path, "CURVE_TABLE")
    columns = [_column(table, name) for name in _COLUMNS]
    mhz, (percent, _), (kind, _), *numeric = columns
    rows: dict[tuple[float, float, str], dict[float, list[float]]] = {}
    for row in table.rows:
        distance_km, *fields = (
            _value(table, row, *column, wanted)
            for column, wanted in zip(numeric, ["km", *[DBUVM] * len(HEIGHTS_M)])
        )
        name = "_".join(words_of(row.cell(kind)))
        name = _PATH_NAMES.get(name, name)
        if name not in (*_PATHS, "sea"):
            problem = f"{row.cell(kind)!r} is not a path. Give sea or one of {', '.join(_PATHS)}."
            raise table.error(row, problem)
        if not (1 <= distance_km < 1e5 and -200 < min(fields) <= max(fields) < 120):
            raise table.error(row, "a distance is under 1 km, or a field is not in dB(µV/m).")
        for own in _PATHS[1:] if name == "sea" else [name]:
            key = (_value(table, row, *mhz, "MHz"), _percent(table, row, percent), own)
            if rows.setdefault(key, {}).setdefault(distance_km, fields) != fields:
                raise table.error(
                    row, f"{distance_km:g} km already has other values. Keep one row."
                )
    _name_unread(table, [column for column, _ in columns], list(rows), journal)
    curves = {}
    for key in _KEYS:
        curve = rows.get(key, {})
        if not {1, 1000} <= set(curve):
            problem = "it lacks {} MHz, {} % of the time, {}, from 1 to 1000 km.".format(*key)
            raise table.error(None, f"{problem} Give the whole table.")
        curves[key] = (np.array(sorted(curve)), np.array([curve[km] for km in sorted(curve)]).T)
    return curves


def _column(table: TextTable, name: str) -> tuple[int, str]:
    """Its index, and the unit of its numbers."""
    spellings, usual = _COLUMNS[name]
    found = [i for i, h in enumerate(table.header) if " ".join(split_heading(h)[0]) in spellings]
    if len(found) != 1:
        problem = f"it has {'more than one' if found else 'no'} column {name}."
        raise table.error(None, f"{problem} It needs {', '.join(_COLUMNS)}.")
    heading = table.header[found[0]]
    try:
        lengths = {unit for unit in split_heading(heading)[1] if unit in ("ft", "km")}
        if usual == DBUVM and lengths:
            raise ValueError(f"{heading!r} is not one of the ITU's heights, which are in metres.")
        return found[0], usual and (unit_in(heading, UNITS[usual].quantity) or usual)
    except ValueError as error:
        raise table.error(None, str(error)) from None


def _value(table: TextTable, row: Row, column: int, unit: str, wanted: str) -> float:
    try:
        table.check_width(row)
        if not row.cell(column):
            raise ValueError(f"{table.title(column)} is empty. Give a number.")
        return table.quantity_of(row.cell(column), column, wanted, unit)
    except ValueError as error:
        raise table.error(row, str(error)) from None


def _percent(table: TextTable, row: Row, column: int) -> float:
    return table.number(Row(row.line, [cell.rstrip("% ") for cell in row.cells]), column)


def _name_unread(
    table: TextTable, used: list[int], keys: list[tuple[float, float, str]], journal: Journal
) -> None:
    table.name_unread_lines(journal)
    journal.note(f"CURVE_TABLE: the columns read are {', '.join(map(table.title, used))}.")
    if columns := table.unused_columns(used):
        say = journal.note if all(map(_ALSO_THE_ITU_S.fullmatch, columns)) else journal.warn
        say(f"CURVE_TABLE: these columns are not used: {listed(columns)}.")
    others = {
        f"{mhz:g} MHz, {percent:g} %": None
        for mhz, percent, p in keys
        if (mhz, percent, p) not in _KEYS
    }
    if others:
        journal.note(f"CURVE_TABLE: these curves are not used: {listed(list(others), '; ')}.")
