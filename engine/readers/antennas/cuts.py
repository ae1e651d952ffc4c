"""What the formats share: lines of numbers, and the cuts that are made of them."""

from __future__ import annotations

import csv
import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from statistics import median
from typing import NamedTuple

import numpy as np

from ...inputs import VerticalCut
from ...support.errors import InputError
from ...support.feedback import Journal
from ..text_table import MAX_TABLE_BYTES, read_text
from .remarks import is_telling

_NUMBER = re.compile(r"[+-]?(\d+(?:[.,]\d*)?|[.,]\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
_COMMENT = re.compile(
    r"#(?![\w/¡¿]{1,20}[!?]|N/?[AD]\b|##\W{0,30}\d)|//|;{1,9}(?=[^;]*[A-Za-z]{2})|```"
)
_BETWEEN_COMMAS = re.compile(r'"?[+-]?[\d.]+"?, ?"?[+-]?[\d.,e-]+"?,*', re.IGNORECASE)
_LONGEST_LINE = 1000
# Makers round their peak, and some leave it a little over 0 dB.
OVER_PEAK_DB = 0.5
# Two values at one angle, such as 0° and 360°, may differ by this share of the peak.
_SAME_WITHIN = 0.1


class Line(NamedTuple):
    number: int
    text: str


class Point(NamedTuple):
    line: Line
    angle_deg: float
    value: float


class CutFile:
    """A text file's lines that hold something, and apart from them its comments."""

    def __init__(self, path: Path) -> None:
        self.path, self.name = path, path.name
        self.lines: list[Line] = []
        self.comments: list[Line] = []
        for number, text in enumerate(read_text(path, "PATTERN", MAX_TABLE_BYTES).splitlines(), 1):
            if (text := text.strip()).strip(' \t,;|"') and not text.lower().startswith("sep="):
                own = self.comments if _COMMENT.match(text) else self.lines
                own.append(Line(number, text))
        if not (self.lines or self.comments):
            raise self.error(None, "it is empty, and no row has two numbers. Check the file.")

    def error(self, line: Line | None, problem: str) -> InputError:
        place = f"{self.name}, line {line.number}" if line else self.name
        return InputError("PATTERN", f"{place}: {problem}")

    @cached_property
    def _commas_separate(self) -> bool:
        paired = sum(bool(_BETWEEN_COMMAS.fullmatch(line.text[:80])) for line in self.lines)
        return 2 * paired > len(self.lines)

    def numbers(self, line: Line, alone: bool = False) -> list[float] | None:
        """None if it holds anything else. A comma is decimal in a number that stands ``alone``."""
        if len(line.text) > _LONGEST_LINE:
            return None
        comment = _COMMENT.search(line.text)
        text = line.text[: comment.start() if comment else None].replace("°", "")
        cells = re.split(r'[\s;|"]+', text)
        if not alone and self._commas_separate:
            with suppress(csv.Error):
                cells = next(csv.reader([text], skipinitialspace=True))
        cells = [cell for each in cells if (cell := each.strip().rstrip(","))]
        if not all(map(_NUMBER.fullmatch, cells)):
            return None
        values = [float(cell.replace(",", ".")) for cell in cells]
        return values if values and all(map(math.isfinite, values)) else None

    def points(self, lines: Iterable[Line], what: str) -> list[Point]:
        found = []
        for line in lines:
            values = self.numbers(line)
            if not values or len(values) != 2:
                problem = f"{line.text[:40]!r} is not an angle and {what}. Give those two numbers."
                raise self.error(line, problem)
            if abs(values[0]) > 360:
                raise self.error(line, f"{values[0]:g} is not an angle. Give 0 to 360 degrees.")
            found.append(Point(line, *values))
        return found

    def by_angle(self, points: Sequence[Point], wrap: bool = True) -> dict[float, float]:
        """Fields in the order of their angles. Near values at one angle are averaged."""
        if not any(point.value for point in points):
            raise self.error(None, "one of its cuts has no field. Check that the file is whole.")
        peak = max(point.value for point in points)
        found: dict[float, list[float]] = {}
        for line, angle_deg, field in points:
            fields = found.setdefault(round(angle_deg, 9) % 360 if wrap else angle_deg, [])
            if fields and abs(field - fields[0]) > _SAME_WITHIN * peak:
                raise self.error(line, f"angle {angle_deg:g} already has another value. Keep one.")
            fields.append(field)
        return {angle_deg: sum(own) / len(own) for angle_deg, own in sorted(found.items())}

    def name_unread(self, lines: Sequence[Line], journal: Journal) -> None:
        """Titles and comments: in a warning, if one holds a number or a telling word."""
        if lines := sorted([*lines, *self.comments]):
            named = "; ".join(f"line {line.number}, {line.text[:80]!r}" for line in lines[:10])
            more = f"; and {len(lines) - 10:,} more" * (len(lines) > 10)
            counts = any(re.search(r"\d", line.text) or is_telling(line.text) for line in lines)
            (journal.warn if counts else journal.note)(
                f"PATTERN: not read from {self.name}: {named}{more}."
            )


def field_of(gain_db: float) -> float:
    return float(10 ** (min(gain_db, 400) / 20))


def check_circle(name: str, angles_deg: Sequence[float], journal: Journal) -> None:
    """Refuse rising angles that leave half of the circle out, and warn of a lesser gap."""
    gaps_deg = [b - a for a, b in zip(angles_deg, [*angles_deg[1:], angles_deg[0] + 360])]
    gap = f"no value for {max(gaps_deg):g}° after {angles_deg[gaps_deg.index(max(gaps_deg))]:g}°"
    if max(gaps_deg) >= 180:
        raise InputError("PATTERN", f"{name}: there is {gap}. Give the whole circle.")
    if max(gaps_deg) > max(30, 2.5 * median(gaps_deg)):
        journal.warn(f"PATTERN: there is {gap}. The field is interpolated across it.")


def check_peak(most: float, journal: Journal) -> None:
    if abs(most - 1) > 0.01:
        journal.warn(
            f"PATTERN: its largest relative field is {most:.4g}, not 1. It is used as it is."
        )


def vertical_circle(name: str, fields: dict[float, float], journal: Journal) -> VerticalCut:
    """From angles of 0 to 360 that grow downwards from the horizon in front.

    If they are all in front, the back is taken to have the same shape.
    """
    if min(fields) <= 90 and max(fields) >= 270 and not any(90 < a < 270 for a in fields):
        journal.note(f"PATTERN: the vertical cut of {name} has no back, so its front serves.")
        mirrored = {(180 - angle_deg) % 360: field for angle_deg, field in fields.items()}
        fields = dict(sorted({**mirrored, **fields}.items()))
    check_circle(f"{name}, vertical cut", list(fields), journal)
    down_deg = np.array(list(fields))
    up_deg = np.abs((down_deg - 90) % 360 - 180)
    elevation_deg = np.union1d((90 - up_deg).round(9), (-90, 90))
    front, back = (
        np.interp(own_deg, down_deg, list(fields.values()), period=360).tolist()
        for own_deg in (-elevation_deg, 180 + elevation_deg)
    )
    return VerticalCut(elevation_deg.tolist(), front, back)
