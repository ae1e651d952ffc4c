"""A DEM, and the method that uses it."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass

from ..support.aliases import CrsLike
from ..support.errors import InputError, check_range
from .methods import TerrainMethod, settle_choice


@dataclass(frozen=True)
class Terrain:
    """Heights above sea level: a raster that GDAL can read, or a folder of tiles.

    ``crs`` overrides the file's. ``voids`` are ranges of values that mean no data, beside the
    file's own. ``metres_per_unit`` overrides the unit that the file states. The integral
    equation can also do without a ``path``, on a smooth earth; ``step_m`` overrides its own step.
    """

    path: str | os.PathLike[str] | None
    method: TerrainMethod = TerrainMethod.OBSTACLE_LOSS
    crs: CrsLike = None
    voids: Sequence[tuple[float, float]] = ()
    metres_per_unit: float | None = None
    step_m: float | None = None

    def __post_init__(self) -> None:
        settle_choice(self, "method", TerrainMethod, "TERRAIN_METHOD")
        if self.path is None and self.method == TerrainMethod.OBSTACLE_LOSS:
            raise InputError("DEM", "the obstacle loss needs one. Give it, or no terrain at all.")
        if self.step_m is not None:
            check_range("TERRAIN_STEP", self.step_m, 0.5, 5000, "m")
