"""Antenna patterns: a table by azimuth, or towers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ..support.errors import InputError, check_range

MAX_TOWERS = 50


@dataclass(frozen=True)
class AzimuthPattern:
    """The field by true azimuth: a factor on the station's or, if ``absolute``, mV/m at 1 km."""

    azimuth_deg: Sequence[float]
    field: Sequence[float]
    absolute: bool = False
    name: str = ""

    def __post_init__(self) -> None:
        usable = len(self.azimuth_deg) == len(self.field) and math.isfinite(sum(self.azimuth_deg))
        if not (usable and 0 < sum(self.field) < math.inf and min(self.field) >= 0):
            problem = "it has no field, or one that is negative. Give one field for each azimuth."
            raise InputError("PATTERN", problem)


@dataclass(frozen=True)
class Tower:
    """A tower as in 47 CFR 73.160, in electrical degrees, placed from the array's reference point.

    The heights are the rule's A, B, C and D: ``height_deg`` and its ``loading_deg`` and, for a
    sectionalised tower, ``total_height_deg`` and ``top_loading_deg``.
    """

    field_ratio: float = 1.0
    phase_deg: float = 0.0
    spacing_deg: float = 0.0
    orientation_deg: float = 0.0
    height_deg: float = 90.0
    loading_deg: float = 0.0
    total_height_deg: float = 0.0
    top_loading_deg: float = 0.0

    def __post_init__(self) -> None:
        lowest_total_deg = self.height_deg if self.total_height_deg or self.top_loading_deg else 0
        for name, low, high in (
            ("field_ratio", 0, 1e6),
            ("phase_deg", -720, 720),
            ("spacing_deg", 0, 7200),
            ("orientation_deg", -360, 360),
            ("height_deg", 0.1, 360),
            ("loading_deg", 0, 360),
            ("total_height_deg", lowest_total_deg, 720),
            ("top_loading_deg", 0, 360),
        ):
            check_range("PATTERN", getattr(self, name), low, high, "", f"It is a tower's {name}.")


@dataclass(frozen=True)
class TowerArray:
    """Towers, for their theoretical pattern or the ``standard`` one of 47 CFR 73.150."""

    towers: Sequence[Tower]
    standard: bool = False
    name: str = ""

    def __post_init__(self) -> None:
        check_range("PATTERN", len(self.towers), 1, MAX_TOWERS, "towers")
        if not any(tower.field_ratio for tower in self.towers):
            raise InputError("PATTERN", "every tower's field_ratio is 0. Give one a field.")
