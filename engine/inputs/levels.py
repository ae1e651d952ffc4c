"""Contour levels, and how people type them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum

from ..support.errors import InputError, check_positive, check_range

MAX_LEVELS = 100
_RANGE_DBUVM = (-200.0, 200.0)
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_COULD_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")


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


def parse_number(text: str) -> float:
    """A number with a decimal point or comma. Raises ValueError with the reason."""
    text = text.strip().replace("−", "-")
    if _COULD_BE_THOUSANDS.fullmatch(text):
        raise ValueError(
            f"{text!r} could mean {text.replace(',', '')} or {text.replace(',', '.')}. "
            "Write it one of those ways."
        )
    if not _NUMBER.fullmatch(text.replace(",", ".")):
        raise ValueError(f"{text!r} is not a number. Write the number alone, such as 0.5.")
    return float(text.replace(",", "."))


def parse_levels(text: str, unit: LevelUnit = LevelUnit.DBUVM) -> list[Level]:
    """Levels as typed, lowest first."""
    values = parse_numbers(text, "LEVELS", positive=unit == LevelUnit.MV_M)
    return settled(map(Level.from_mv_m if unit == LevelUnit.MV_M else Level.from_dbuvm, values))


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
        raise InputError(
            parameter,
            f"a comma in {text!r} could be a decimal comma or could separate two numbers. "
            "Use decimal points, or put a semicolon after each number.",
        )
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
