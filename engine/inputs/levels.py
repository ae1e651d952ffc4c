"""Contour levels, and how people type them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import IntEnum

from ..support.errors import InputError, check_positive, check_range
from .units import DBUVM, UNITS, convert, parse_number, unit_named

MAX_LEVELS = 100
_RANGE_DBUVM = (-200.0, 200.0)
_SYMBOLS = (DBUVM, "mV/m")
# An e that has digits after it is an exponent.
_UNIT_AFTER_A_NUMBER = re.compile(r"(?<=[\d.])\s*((?![eE][+-]?\d)[^\W\d_][^\d,;+−-]*)")


class LevelUnit(IntEnum):
    """The unit that levels are typed in."""

    DBUVM = 0
    MV_M = 1


@dataclass(frozen=True, order=True)
class Level:
    """A field strength in both units, so that the one typed stays exact."""

    dbuvm: float
    mv_m: float

    @classmethod
    def from_dbuvm(cls, dbuvm: float) -> Level:
        check_range("LEVELS", dbuvm, *_RANGE_DBUVM, "dB(µV/m)", "Or check LEVEL_UNIT.")
        return cls(float(dbuvm), 10 ** (dbuvm / 20 - 3))

    @classmethod
    def from_mv_m(cls, mv_m: float) -> Level:
        check_positive("LEVELS", mv_m, "mV/m")
        return cls(20 * math.log10(mv_m) + 60, float(mv_m))


FCC_LEVELS = tuple(map(Level.from_mv_m, (25, 5, 2, 0.5, 0.1, 0.025)))
VHF_LEVELS = tuple(map(Level.from_dbuvm, (54, 60, 70)))


def parse_levels(text: str, unit: LevelUnit = LevelUnit.DBUVM) -> list[Level]:
    """Levels as typed, lowest first. ``unit`` is for those that have none."""
    return settled(level for level, _ in typed_levels(text, unit))


def typed_levels(text: str, unit: LevelUnit, parameter: str = "LEVELS") -> list[tuple[Level, bool]]:
    """Each level, and whether it had a unit of its own."""
    levels = []
    for value, symbol, stated in _with_units(text, _SYMBOLS[unit], parameter):
        try:
            if UNITS[symbol].db_per_decade:
                levels.append((Level.from_dbuvm(convert(value, symbol, DBUVM)), stated))
            else:
                levels.append((Level.from_mv_m(convert(value, symbol, "mV/m")), stated))
        except InputError as error:
            raise InputError(parameter, error.problem) from None
    return levels


def parse_quantities(text: str, unit: str, parameter: str) -> list[float]:
    """A list of positive numbers in a unit, which may have been typed in others."""
    return [convert(value, own, unit) for value, own, _ in _with_units(text, unit, parameter)]


def _with_units(text: str, usual: str, parameter: str) -> Iterator[tuple[float, str, bool]]:
    """A unit holds for the numbers before it, back to the last unit: ``0.5, 2 mV/m, 74 dBu``."""
    *pairs, rest = _UNIT_AFTER_A_NUMBER.split(re.sub(r"(?i)\b(and|y)\b", " ", text))
    symbol = usual
    for numbers, written in zip(pairs[::2], pairs[1::2]):
        try:
            symbol = unit_named(written, UNITS[usual].quantity)
        except ValueError as error:
            raise InputError(parameter, str(error)) from error
        if ";" in text or re.fullmatch(r"[\s,]*0,\d+", numbers):
            numbers += ";"
        elif re.fullmatch(r"[\s,]*\d+,\d+", numbers):
            raise _comma_error(text, parameter)
        for value in parse_numbers(numbers, parameter, not UNITS[symbol].db_per_decade):
            yield value, symbol, True
    values = parse_numbers(rest, parameter, not UNITS[usual].db_per_decade)
    if values and symbol != usual:
        problem = f"{values[0]:g} could be in {symbol} or in {usual}. Write the unit after it."
        raise InputError(parameter, problem)
    yield from ((value, usual, bool(pairs)) for value in values)


def parse_numbers(text: str, parameter: str, positive: bool) -> list[float]:
    """Numbers from ``0.5, 2``, ``0.5,2``, ``0,5; 2`` or ``0.5 2``."""
    words = [word for word in re.split(r",?[;\s]+", text.strip(" \t\r\n,;")) if word]
    if ";" in text:
        ambiguous = False
    elif "." in text or len(words) == 1:
        words = [piece for word in words for piece in word.split(",") if piece]
        ambiguous = "." not in text and _may_be_decimals(words, positive)
    else:
        # In "40,50, 60" the first comma may or may not be a decimal one; in "0,5, 2" it is.
        ambiguous = bool(re.search(r",\s", text) and re.search(r"(?<![\d,])[1-9]\d*,\d", text))
    if ambiguous:
        raise _comma_error(text, parameter)
    try:
        return [parse_number(word) for word in words]
    except ValueError as error:
        raise InputError(parameter, str(error)) from error


def settled(levels: Iterable[Level | float]) -> list[Level]:
    """Distinct levels, lowest first. A plain number is in dB(µV/m)."""
    distinct = sorted({v if isinstance(v, Level) else Level.from_dbuvm(v) for v in levels})
    if len(distinct) > MAX_LEVELS:
        problem = f"there are {len(distinct):,}, and the limit is {MAX_LEVELS}. Give fewer."
        raise InputError("LEVELS", problem)
    return distinct


def _comma_error(text: str, parameter: str) -> InputError:
    return InputError(
        parameter,
        f"a comma in {text!r} could be a decimal comma or could separate two numbers. "
        "Use decimal points, or put a semicolon after each number.",
    )


def _may_be_decimals(pieces: list[str], positive: bool) -> bool:
    """Whether whole numbers with bare commas between them read as well as decimal numbers."""
    if len(pieces) < 2:
        return False
    if any(re.match(r"0\d", piece) for piece in pieces):
        return True
    if positive:
        return "0" in pieces
    return len(pieces) == 2 and len(pieces[1]) == 1 and pieces[1] != "0"


def both_units(level: Level) -> str:
    return f"{level.dbuvm:.4g} dB(µV/m) = {level.mv_m:.3g} mV/m"
