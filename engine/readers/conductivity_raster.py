"""Turns a raster of conductivity into zones about a station."""

from __future__ import annotations

import math
from pathlib import PurePath

import numpy as np

from ..geo.ground import raster_zones
from ..geo.plane import Plane
from ..geo.rasters import meaning
from ..geo.rasters.raster_file import RasterFile
from ..inputs import Ground, GroundRaster, Zone, unit_doubt
from ..inputs.units import Quantity, convert
from ..support.arrays import Floats
from ..support.feedback import Journal

_NAME = "CONDUCTIVITY_RASTER"
_MOST_CELLS = 4_000_000
_MOST_CHANGES = 500_000
_MOST_EXACT_VALUES = 200


def zones_of_raster(
    raster: GroundRaster, plane: Plane, radius_km: float, journal: Journal
) -> Ground:
    """A ground of which only the zones and their CRS count."""
    file = RasterFile(raster.path, _NAME, raster.crs, raster.voids, journal, near=plane)
    meaning.check_sort(file, "conductivities", journal)
    unit = meaning.stated_unit(file, Quantity.CONDUCTIVITY, journal)
    ms_m_per_unit = convert(1, unit, "mS/m") if unit else raster.ms_m_per_unit
    if ms_m_per_unit != raster.ms_m_per_unit:
        say = journal.note if raster.ms_m_per_unit == 1 else journal.warn
        say(f"{_NAME} is read in {unit}, as it states, whatever CONDUCTIVITY_UNIT says.")
    zones = []
    for window in file.windows_round(plane, radius_km):
        size = math.ceil(math.sqrt(window.width * window.height / _MOST_CELLS))
        while True:
            values, transform = raster_zones.read_blocks(file, window, size, journal)
            if not unit:
                meaning.doubt_classes(file, values, "conductivities", journal)
            values = _tidied(values * np.float32(ms_m_per_unit), journal)
            if np.count_nonzero(np.diff(np.nan_to_num(values))) <= _MOST_CHANGES:
                break
            size = math.ceil(size * 1.4)
        if size > 1:
            journal.warn(
                f"{_NAME} is so detailed that blocks of {size} × {size} cells take their "
                "commonest value. Narrow rivers may be lost; a smaller study keeps them."
            )
        patches = raster_zones.polygons(values, transform, journal)
        zones += [Zone(wkb, value, name=f"a cell of {_NAME}") for wkb, value in patches]
    if not zones:
        journal.warn(
            f"{_NAME}: {PurePath(raster.path).name} has no value in the study area. Check its CRS."
        )
    elif not unit and (doubt := unit_doubt([z.conductivity_ms_m for z in zones], ms_m_per_unit)):
        journal.warn(doubt)
    return Ground(zones, file.map_crs())


def _tidied(values_ms_m: Floats, journal: Journal) -> Floats:
    if (values_ms_m <= 0).any():
        journal.warn(
            f"{_NAME} has cells of 0 or less. They count as no data, so the background is used."
        )
    values_ms_m[~((values_ms_m > 0) & (values_ms_m < 1e30))] = np.nan
    if len(np.unique(values_ms_m[~np.isnan(values_ms_m)])) <= _MOST_EXACT_VALUES:
        return values_ms_m
    journal.note(f"The values of {_NAME} are rounded to steps of 2 %.")
    return (10 ** (np.round(np.log10(values_ms_m) * 120) / 120)).astype(np.float32)
