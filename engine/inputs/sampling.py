"""Where a result is computed: on a grid, on radials or at receivers."""

from __future__ import annotations

from dataclasses import dataclass

from ..support.aliases import CrsLike
from ..support.errors import InputError, check_positive, check_range

MIN_DISTANCE_KM = 0.001
MAX_DISTANCE_KM = 10_000.0
MAX_PIXELS = 100_000_000
RADIALS_RANGE = (8, 100_000)
SERVICE_RADIALS_RANGE = (3, 7200)
MAX_RECEIVERS = 2_000_000


@dataclass(frozen=True)
class Grid:
    """The raster of a coverage map. What is left as None is chosen for you."""

    radius_km: float = 200.0
    resolution_m: float | None = None
    radials: int | None = None
    crs: CrsLike = None

    def __post_init__(self) -> None:
        check_range("RADIUS", self.radius_km, 0.1, MAX_DISTANCE_KM, "km")
        if self.radials is not None:
            check_range("RADIALS", self.radials, *RADIALS_RANGE)
        if self.resolution_m is not None:
            check_positive("RESOLUTION", self.resolution_m, "m")
            if self.resolution_m > self.radius_km * 500:
                raise InputError(
                    "RESOLUTION",
                    f"pixels of {self.resolution_m:g} m are too large for a radius of "
                    f"{self.radius_km:g} km. Give {self.radius_km * 500:g} m or less.",
                )


@dataclass(frozen=True)
class Radials:
    """The radials of service contours. Without a radius, they are as long as the levels need."""

    count: int = 360
    radius_km: float | None = None
    last_crossing: bool = False

    def __post_init__(self) -> None:
        check_range("RADIALS", self.count, *SERVICE_RADIALS_RANGE)
        object.__setattr__(self, "count", round(self.count))
        if self.radius_km is not None:
            check_range("RADIUS", self.radius_km, 0.1, MAX_DISTANCE_KM, "km")


def check_receiver_count(count: int) -> None:
    if count > MAX_RECEIVERS:
        raise InputError(
            "RECEIVERS",
            f"there are {count:,}, and the limit is {MAX_RECEIVERS:,}. "
            "Split them, or sample a coverage raster.",
        )
