"""Antenna patterns: a table by azimuth, with or without a vertical cut; or towers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from dataclasses import field as attribute

from ..support.errors import InputError, check_range

MAX_TOWERS = 50


@dataclass(frozen=True)
class VerticalCut:
    """The relative field at rising elevations, which are negative below the horizon.

    With no ``back``, ``front`` multiplies the horizontal cut at every azimuth. With one, both cuts
    are relative to the antenna's peak. The antenna is tilted down by ``tilt_deg`` towards
    ``tilt_azimuth_deg``, which is counted as the pattern's own azimuths are.
    """

    elevation_deg: Sequence[float]
    front: Sequence[float]
    back: Sequence[float] | None = None
    tilt_deg: float = 0.0
    tilt_azimuth_deg: float = 0.0

    def __post_init__(self) -> None:
        angles_deg = list(self.elevation_deg)
        for field in (self.front, self.front if self.back is None else self.back):
            if len(field) != len(angles_deg) or not all(0 <= each < math.inf for each in field):
                problem = "its vertical cut needs a field of 0 or more for each elevation."
                raise InputError("PATTERN", problem)
        if not any(self.front):
            raise InputError("PATTERN", "its vertical cut has no field. Give one above 0.")
        if angles_deg != sorted(set(angles_deg)) or not all(abs(a) <= 90 for a in angles_deg):
            raise InputError("PATTERN", "its elevations must rise, from -90 to 90° at the most.")
        check_range("PATTERN", self.tilt_deg, -90, 90, "degrees", "It is the tilt.")
        check_range("PATTERN", self.tilt_azimuth_deg, -720, 720, "degrees", "It is an azimuth.")


@dataclass(frozen=True)
class AzimuthPattern:
    """The field by azimuth: a factor on the station's or, if ``absolute``, mV/m at 1 km.

    Its 0° points to the true azimuth ``bearing_deg``, unless the station has a bearing of its own.
    ``files`` are all those that it was read from.
    """

    azimuth_deg: Sequence[float]
    field: Sequence[float]
    absolute: bool = False
    name: str = ""
    # Stored work folders are keyed by the repr, which must therefore stay as it is.
    vertical: VerticalCut | None = attribute(default=None, repr=False)
    bearing_deg: float = attribute(default=0.0, repr=False)
    files: Sequence[str] = attribute(default=(), repr=False, compare=False)

    def __post_init__(self) -> None:
        check_range("PATTERN", self.bearing_deg, -360, 360, "degrees", "It is the rotation.")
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


def check_bearing(bearing_deg: float | None) -> None:
    check_range("BEARING", bearing_deg or 0, -360, 360, "degrees")


def bearing_of(pattern: AzimuthPattern | TowerArray | None, given_deg: float | None) -> float:
    """Where a pattern's 0° points, from 0 to 360: the station's bearing, or else its own."""
    own_deg = pattern.bearing_deg if isinstance(pattern, AzimuthPattern) else 0.0
    return (own_deg if given_deg is None else given_deg) % 360
