"""The unit of a DEM, and the signs that a raster is no DEM."""

from __future__ import annotations

import numpy as np

from ...support.arrays import Floats
from ...support.errors import InputError
from ...support.feedback import Journal
from ..rasters.meaning import check_sort, doubt_metres, stated_height_m
from ..rasters.raster_file import RasterFile
from ..rasters.stated_units import height_unit_m, vertical_of

_TOO_HIGH_M = (9000.0, 30_000.0)
IF_HEIGHTS = "Choose the heights themselves or, if these are heights, set DEM_UNIT."


def dem_unit_m(raster: RasterFile, chosen_m: float | None, journal: Journal) -> float:
    """Metres for each unit. A unit that the user chose also vouches that these are heights."""
    header = raster.header
    check_sort(raster, "heights", journal)
    if chosen_m:
        stated_m = height_unit_m(header, raster.given_crs)
        if abs((stated_m or chosen_m) / chosen_m - 1) > 1e-4 or (header.unit and not stated_m):
            stated = header.unit or f"units of {stated_m:.4g} m"
            journal.warn(f"The DEM says that it is in {stated}, but DEM_UNIT overrides that.")
    unit_m = chosen_m or stated_height_m(raster, journal)
    # A hillshade takes its DEM's vertical CRS along, and has 0 for no data.
    vouched = chosen_m or (unit_m and not (vertical_of(header.crs_wkt) and header.nodata == 0))
    if not vouched and header.has_legend and header.dtype in ("uint8", "uint16"):
        raise InputError("DEM", f"it has a legend, as classes and pictures do. {IF_HEIGHTS}")
    if not vouched and header.dtype == "uint8" and header.scale == 1:
        raise InputError("DEM", f"it holds bytes, as a hillshade or land cover does. {IF_HEIGHTS}")
    if not unit_m:
        doubt_metres(raster, journal)
    if not unit_m and in_feet(raster):
        journal.warn(
            "The DEM's CRS is in feet, and its heights are taken as metres. Check DEM_UNIT."
        )
    if unit_m and unit_m != 1:
        journal.note(f"The DEM's heights are converted to metres, by a factor of {unit_m:.4f}.")
    return unit_m or 1.0


def in_feet(raster: RasterFile) -> bool:
    """Whether its eastings and northings are."""
    in_degrees = str(raster.crs).startswith("GEOG")  # parsing a CRS takes milliseconds
    return not in_degrees and "foot" in raster.map_crs().axis_info[0].unit_name.lower()


def refuse_too_high(heights: Floats, metres_per_unit: float, parameter: str) -> None:
    """Heights above Everest that are not a usual mark for a void."""
    low, high = np.array(_TOO_HIGH_M) / metres_per_unit
    if np.fmax.reduce(heights, axis=None) > low:
        doubtful = heights[(heights > low) & (heights < high)]
        if len(doubtful) and np.ptp(doubtful):
            problem = f"it has heights of {doubtful.max() * metres_per_unit:,.0f} m."
            cure = "If they are in feet, set DEM_UNIT." if parameter == "DEM" else "Choose another."
            raise InputError(parameter, f"{problem} {cure}")
