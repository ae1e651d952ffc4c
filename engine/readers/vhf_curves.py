"""The curves of the P.370-7 procedure: our fit to ITU-R P.1546, or a user's copy of its table."""

from __future__ import annotations

import os
from functools import cache
from pathlib import Path

import numpy as np

from ..formulas.vhf.curves import HEIGHTS_M, Family, between_times, fitted_dbuvm
from ..support.arrays import Floats
from .text_table import TextTable, words_of

FIT_FILE = Path(__file__).parents[2] / "resources" / "vhf_curves.txt"
_PATHS = ("land", "cold_sea", "warm_sea")
_KEYS = [(mhz, percent, path) for mhz in (100, 600) for percent in (50, 10, 1) for path in _PATHS]
_FIT_KM = np.geomspace(1, 1000, 301)
_COLUMNS = ("frequency_mhz", "time_pct", "path", "distance_km", *(f"h1_{h:g}" for h in HEIGHTS_M))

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


def read_table(path: str | os.PathLike[str]) -> Curves:
    """docs/vhf.md describes the form."""
    table = TextTable(path, "CURVE_TABLE")
    headings = [words_of(name) for name in table.header]
    if missing := [name for name in _COLUMNS if words_of(name) not in headings]:
        raise table.error(None, f"it has no column {missing[0]}. It needs {', '.join(_COLUMNS)}.")
    mhz, percent, kind, *numeric = (headings.index(words_of(name)) for name in _COLUMNS)
    rows: dict[tuple[float, float, str], dict[float, list[float]]] = {}
    for row in table.rows:
        distance_km, *fields = (table.number(row, column) for column in numeric)
        typed = "".join(row.cells[kind : kind + 1])
        name = "_".join(words_of(typed))
        if name not in (*_PATHS, "sea"):
            raise table.error(
                row, f"{typed!r} is not a path. Give sea or one of {', '.join(_PATHS)}."
            )
        if not (distance_km >= 1 and -200 < min(fields) <= max(fields) < 120):
            raise table.error(row, "a distance is under 1 km, or a field is not in dB(µV/m).")
        for own in _PATHS[1:] if name == "sea" else [name]:
            curve = rows.setdefault((table.number(row, mhz), table.number(row, percent), own), {})
            if curve.setdefault(distance_km, fields) != fields:
                raise table.error(
                    row, f"{distance_km:g} km already has other values. Keep one row."
                )
    curves = {}
    for key in _KEYS:
        curve = rows.get(key, {})
        if not {1, 1000} <= set(curve):
            problem = "it lacks {} MHz, {} % of the time, {}, from 1 to 1000 km.".format(*key)
            raise table.error(None, f"{problem} Give the whole table.")
        curves[key] = (np.array(sorted(curve)), np.array([curve[km] for km in sorted(curve)]).T)
    return curves
