"""The distances to service contours by radial, as a result."""

from __future__ import annotations

from dataclasses import dataclass

from ..geo.ground.atlas import GroundSection
from ..inputs.levels import Level
from ..support.aliases import Record
from ..support.arrays import Bools, Floats, Texts
from .contours import Contours

FOUND, BEYOND_RADIUS, NOT_REACHED = "ok", "beyond radius", "not reached"


@dataclass(frozen=True, eq=False)
class ServiceContours:
    """The two-dimensional arrays have a row for each level and a column for each azimuth.

    ``status`` is "ok", "beyond radius" (the field is still above the level there) or "not
    reached" (it is below the level from the start). Unless it is "ok", the distance and the
    position are NaN. ``recovers`` says that the field falls through the level more than once.
    """

    levels: list[Level]
    azimuth_deg: Floats
    field_1km_mv_m: Floats
    distance_km: Floats
    longitude_deg: Floats
    latitude_deg: Floats
    status: Texts
    recovers: Bools
    sections: list[GroundSection]
    contours: Contours
    effective_height_m: Floats | None = None

    @property
    def record(self) -> Record:
        return self.contours.record
