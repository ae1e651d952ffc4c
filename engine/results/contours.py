"""The areas of a field-strength raster at or above given levels."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..geo.isobands import area_km2, areas_above, highest_on_rim
from ..geo.maps.layout import MapLayout
from ..inputs.levels import Level, both_units, settled
from ..support.aliases import Geometry, Record
from ..support.arrays import Floats
from ..support.errors import InputError
from ..support.feedback import Feedback, Journal
from .field_raster import FieldRaster
from .record import make_record

_AUTOMATIC_RANGE_DBUVM = (20, 100)


@dataclass(frozen=True, eq=False)
class ContourArea:
    """Where the field is at or above a level: a valid shapely multipolygon, perhaps empty.

    ``truncated`` says that it reaches the edge of the data, so the true area is larger.
    """

    level_dbuvm: float
    level_mv_m: float
    area_km2: float
    truncated: bool
    geometry: Geometry

    @property
    def level(self) -> Level:
        return Level(self.level_dbuvm, self.level_mv_m)


@dataclass(frozen=True, eq=False)
class Contours:
    """One area for each level, lowest first, in the raster's CRS."""

    areas: list[ContourArea]
    crs_wkt: str
    record: Record


@dataclass(frozen=True, eq=False)
class Region:
    """A valid multipolygon, perhaps empty. ``truncated`` says that the map's edge cuts it off."""

    geometry: Geometry
    area_km2: float
    truncated: bool
    crs_wkt: str
    record: Record


def region_where(
    values: Floats, layout: MapLayout, name: str, record: Record, journal: Journal
) -> Region:
    """Where values are 0 or more."""
    with journal.stage(0.95, 1):
        (geometry,) = areas_above(values, [0.0], layout.transform, journal)
    crs_wkt, truncated = layout.crs.to_wkt(), highest_on_rim(values) >= 0
    size_km2 = area_km2(geometry, crs_wkt)
    if truncated:
        journal.warn(f"The {name} is cut off by the edge of the map. Give a larger RADIUS.")
    if not size_km2:
        journal.warn(f"The {name} is empty.")
    record = {**record, "notes": list(journal.notes), "warnings": list(journal.warnings)}
    return Region(geometry, size_km2, truncated, crs_wkt, record)


def trace_contours(
    raster: FieldRaster, levels: Iterable[Level | float] = (), feedback: Feedback | None = None
) -> Contours:
    """Contour a raster. A plain number is in dB(µV/m); with no levels, every 10 dB is taken."""
    journal = Journal(feedback)
    values = raster.field_dbuvm
    if min(values.shape) < 2 or np.isnan(values).all():
        raise InputError("INPUT", "it has too few values to contour. Choose a coverage raster.")
    chosen = settled(levels) or _automatic_levels(values)
    journal.note(f"Contour levels: {'; '.join(map(both_units, chosen))}.")
    rim_dbuvm = highest_on_rim(values)
    geometries = areas_above(values, [v.dbuvm for v in chosen], raster.transform, journal)
    areas = []
    for level, geometry in zip(chosen, geometries):
        journal.stop_if_cancelled()
        size_km2, truncated = area_km2(geometry, raster.crs_wkt), bool(rim_dbuvm >= level.dbuvm)
        if truncated:
            journal.warn(
                f"The contour of {both_units(level)} is cut off by the edge of the map, and is "
                "flagged as truncated. A larger radius would show all of it."
            )
        if not size_km2:
            journal.warn(f"No area reaches {both_units(level)}: its contour is empty.")
        areas.append(ContourArea(level.dbuvm, level.mv_m, size_km2, truncated, geometry))
    parameters = {"levels_dbuvm": [level.dbuvm for level in chosen]}
    record = make_record("contours", journal, parameters=parameters, raster=raster.record)
    return Contours(areas, raster.crs_wkt, record)


def _automatic_levels(values: Floats) -> list[Level]:
    lowest, highest = (
        math.ceil(np.nanmin(values) / 10) * 10,
        math.floor(np.nanmax(values) / 10) * 10,
    )
    low, high = _AUTOMATIC_RANGE_DBUVM
    levels = range(max(lowest, low), min(highest, high) + 1, 10)
    return settled(levels or [float(np.clip(round(float(np.nanmedian(values))), -200, 200))])
