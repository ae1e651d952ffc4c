"""Field measurements along a route."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

from ..support.aliases import CrsLike
from ..support.errors import InputError

MAX_READINGS = 500_000


class Route(IntEnum):
    RURAL = 0
    SUBURBAN = 1
    URBAN = 2


@dataclass(frozen=True)
class Readings:
    """Fields in dB(µV/m), in the order of the route. In the default CRS, x is longitude."""

    x: Sequence[float]
    y: Sequence[float]
    field_dbuvm: Sequence[float]
    crs: CrsLike = "EPSG:4326"

    def __post_init__(self) -> None:
        if not 0 < len(self.x) == len(self.y) == len(self.field_dbuvm):
            raise InputError("MEASUREMENTS", "it has no readings, or not one for each position.")
        check_reading_count(len(self.x))
        if not all(math.isfinite(sum(values)) for values in (self.x, self.y, self.field_dbuvm)):
            raise InputError("MEASUREMENTS", "a reading or a position is not a number. Remove it.")


def check_reading_count(count: int) -> None:
    if count > MAX_READINGS:
        problem = f"there are {count:,}, and the limit is {MAX_READINGS:,}. Split the table."
        raise InputError("MEASUREMENTS", problem)
