"""Trees and buildings, for terrain diffraction."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..support.aliases import CrsLike
from ..support.errors import InputError, check_range

# ESA WorldCover's classes, with the representative clutter heights of ITU-R P.1812: 15 m for
# "urban, trees, forest", and 0 for "open, rural" and "water, sea".
WORLDCOVER_HEIGHTS_M: Mapping[float, float] = {
    10: 15,  # tree cover
    20: 0,  # shrubland
    30: 0,  # grassland
    40: 0,  # cropland
    50: 15,  # built-up
    60: 0,  # bare or sparse
    70: 0,  # snow and ice
    80: 0,  # permanent water
    90: 0,  # herbaceous wetland
    95: 15,  # mangroves
    100: 0,  # moss and lichen
}
_HIGHEST_CLASS = 8999
_TALLEST_M = 100


@dataclass(frozen=True)
class Clutter:
    """Heights above the ground: a raster or, on all land, one ``height_m``.

    ``land_cover`` says whether the raster holds classes or heights; with None, the raster tells.
    ``class_heights_m`` replaces the table for ESA WorldCover. ``crs`` and ``voids`` are as those
    of a ``Terrain``.
    """

    path: str | os.PathLike[str] | None = None
    crs: CrsLike = None
    height_m: float = 0.0
    voids: Sequence[tuple[float, float]] = ()
    land_cover: bool | None = None
    class_heights_m: Mapping[float, float] | None = None

    def __post_init__(self) -> None:
        check_range("CLUTTER_HEIGHT", self.height_m, 0, _TALLEST_M, "m")
        if self.path and self.height_m:
            raise InputError("CLUTTER_HEIGHT", "a raster is given too. Leave one of them empty.")
        for cover, height_m in (self.class_heights_m or {}).items():
            if not 0 <= cover <= _HIGHEST_CLASS or cover % 1:
                problem = f"{cover:g} is no class. Give whole numbers from 0 to {_HIGHEST_CLASS}."
                raise InputError("CLUTTER_TABLE", problem)
            hint = f"Correct the height of class {cover:g}."
            check_range("CLUTTER_TABLE", height_m, 0, _TALLEST_M, "m", hint)
