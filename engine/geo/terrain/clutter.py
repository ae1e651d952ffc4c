"""A raster of clutter about a station: heights, or classes of land cover and a table."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...inputs.clutter import WORLDCOVER_HEIGHTS_M, Clutter
from ...support.arrays import Floats
from ...support.errors import InputError
from ...support.feedback import Journal, percent_of
from ...support.parallel import slices
from ..plane import Plane
from ..rasters import meaning
from ..rasters.raster_file import RasterFile
from ..rasters.stated_units import length_m, vertical_of
from .about_station import circle_of
from .dem import Dem
from .height_unit import in_feet
from .height_window import VOID, HeightWindow, decode, encode

_NAME = "CLUTTER"
_NEEDED_M = 30.0
_TALLEST_M = 900.0
_TALLEST_USUAL_M = 100.0
_UNBLENDED = 0.9
_CELLS_PER_BLOCK = 1_000_000
_IF_HEIGHTS = "If these are heights, set CLUTTER_TYPE."
_IF_CLASSES = "If these are classes, set CLUTTER_TYPE and CLUTTER_TABLE."

Table = Mapping[float, float]


def read_clutter(
    clutter: Clutter, plane: Plane, radius_km: float, journal: Journal
) -> tuple[HeightWindow, Table | None]:
    """Heights in metres and, if they come from classes, the table that gave them."""
    assert clutter.path is not None
    raster = RasterFile(clutter.path, _NAME, clutter.crs, clutter.voids, journal, near=plane)
    meaning.check_sort(raster, "heights or classes", journal)
    unit_m = meaning.stated_height_m(raster, journal)
    table = clutter.class_heights_m or WORLDCOVER_HEIGHTS_M
    values = _sampled(raster, plane, radius_km)
    classes = clutter.land_cover
    if classes is None:
        classes = _holds_classes(raster, values, table, journal)
    elif not classes and raster.header.has_legend and meaning.is_worldcover(_distinct(values)):
        journal.warn("CLUTTER looks like ESA WorldCover, but CLUTTER_TYPE says heights.")
    if classes and not raster.header.has_legend:
        raster.without_overviews()

    dem = Dem(raster, 1.0 if classes else unit_m or 1.0, plane, _NEEDED_M, journal)
    window = dem.read(*circle_of(dem, radius_km))
    if np.isnan(window.highest_m):
        journal.warn("CLUTTER has no value in the study area, so there is none. Check its CRS.")
        journal.note(f"CLUTTER is read as {'land cover' if classes else 'heights'}.")
    elif classes:
        _apply(table, window, journal)
    else:
        _check_heights(raster, window, unit_m, clutter.land_cover is None, journal)
        if table != WORLDCOVER_HEIGHTS_M:
            journal.warn("CLUTTER is read as heights, so CLUTTER_TABLE is not used.")
    journal.note(
        "Clutter stands on the terrain between the antennas. Where it has no value it is 0."
    )
    return window, table if classes else None


def _sampled(raster: RasterFile, plane: Plane, radius_km: float) -> Floats:
    """Values in the study area and, where those could be either sort, in all the raster."""
    windows = raster.windows_round(plane, radius_km)
    values = np.concatenate([np.empty(0), *(meaning.sample(raster, each) for each in windows)])
    if windows and np.isin(values, (0, *WORLDCOVER_HEIGHTS_M)).all():
        try:
            return np.append(values, meaning.sample(raster, raster.whole))
        except InputError:  # a mosaic's far tiles need not be at hand
            pass
    return values


def _distinct(values: Floats) -> Floats:
    return np.unique(values[values > 0])


def _holds_classes(raster: RasterFile, values: Floats, table: Table, journal: Journal) -> bool:
    header, found = raster.header, _distinct(values)
    names_a_length = length_m(header.unit) and not vertical_of(header.crs_wkt)
    if not names_a_length and _is_blended(values[values > 0], table, journal):
        return True
    if names_a_length or (found % 1).any():
        return False
    if table != WORLDCOVER_HEIGHTS_M:
        return True
    if not len(found):
        return header.has_legend
    if meaning.is_worldcover(found):
        return header.has_legend or _is_bare_worldcover(found, header.dtype, journal)
    # Maps of tree heights have colour tables too, but they take every whole number.
    is_ramp = len(found) >= 20 and found[19] - found[0] <= 20
    mostly_high = np.mean(values > 40) > 0.2
    if (header.has_legend and not is_ramp) or (mostly_high and meaning.are_class_numbers(found)):
        problem = f"it seems to hold classes ({_listed(found)}) that are not ESA WorldCover's."
        raise InputError(_NAME, f"{problem} Give their heights in CLUTTER_TABLE. {_IF_HEIGHTS}")
    never_bare = header.dtype == "uint8" and len(found) >= 3 and values.min() > 0
    if header.has_legend or (never_bare and found[0] <= 2 and found[-1] <= 45):
        journal.warn(f"CLUTTER may hold classes, but is read as heights. {_IF_CLASSES}")
    return False


def _is_blended(values: Floats, table: Table, journal: Journal) -> bool:
    """Classes that were resampled as if they were heights keep their values but at their edges."""
    found, counts = np.unique(values, return_counts=True)
    shares, listed = counts / max(len(values), 1), np.isin(found, list(table))
    common = (shares >= 0.02) & (found % 1 == 0)
    edited = table != WORLDCOVER_HEIGHTS_M
    if np.count_nonzero(~listed & ~common) < 2 or (edited and not (found % 1).any()):
        return False
    cure = "Resample the original by nearest neighbour or by mode."
    exact, high = shares[listed].sum(), shares[listed & common & (found >= 40)].sum()
    if exact >= _UNBLENDED and (high or edited):
        journal.warn(
            f"CLUTTER is taken as land cover that was resampled: {percent_of(1 - exact, 1)} of its "
            f"cells lie between classes, and have no clutter. {cure} {_IF_HEIGHTS}"
        )
        return True
    other_classes = shares[common].sum() > 0.5 and meaning.are_class_numbers(found[common])
    if (exact > 0.3 and high > 0.1) or other_classes:
        problem = f"it seems to hold classes ({_listed(found[common])}), and blends of them."
        raise InputError(_NAME, f"{problem} {cure} {_IF_HEIGHTS}")
    if exact > 0.5 and np.count_nonzero(listed & common) > 1:
        journal.warn(f"CLUTTER may be resampled land cover, but is read as heights. {_IF_CLASSES}")
    return False


def _is_bare_worldcover(found: Floats, dtype: str, journal: Journal) -> bool:
    """With no legend, 10, 20 and 30 may well be metres. Trees and towns of 40 m and more not."""
    if found[-1] >= 40 and (dtype == "uint8" or len(found) >= 3):
        journal.warn(
            f"CLUTTER has no legend. Its values ({_listed(found)}) are taken as ESA WorldCover's "
            f"classes. {_IF_HEIGHTS}"
        )
        return True
    if found[-1] >= 40 or (dtype == "uint8" and len(found) > 1):
        journal.warn(
            f"The values of CLUTTER ({_listed(found)}) are taken as heights. {_IF_CLASSES}"
        )
    return False


def _apply(table: Table, window: HeightWindow, journal: Journal) -> None:
    """Classes become heights cell by cell, before anything is interpolated between them."""
    classes, heights_m = np.array(list(table.items()), np.float32).T.copy()
    lookup = encode(np.zeros(2**16, np.float32), 1.0)
    lookup[VOID] = VOID
    lookup[encode(classes, 1.0)] = encode(heights_m, 1.0)
    cells, counts = window.cells, np.zeros(2**16, np.int64)
    for rows in slices(len(cells), _CELLS_PER_BLOCK // cells.shape[1]):
        journal.stop_if_cancelled()
        counts += np.bincount(cells[rows].ravel(), minlength=2**16)
        cells[rows] = lookup[cells[rows]]
    counts[VOID] = 0
    present = decode(np.flatnonzero(counts))
    unknown = present[~np.isin(present, (0, *table))]
    if len(unknown) and not np.isin(present, list(table)).any():
        problem = f"it has no row for any value of CLUTTER ({_listed(unknown)}). Add their rows."
        raise InputError("CLUTTER_TABLE", f"{problem} {_IF_HEIGHTS}")
    if len(unknown):
        journal.warn(f"CLUTTER_TABLE has no row for class {_listed(unknown)}: no clutter is there.")
    rows_text = "; ".join(f"{cover:g}: {height_m:g} m" for cover, height_m in table.items())
    journal.note(f"CLUTTER is read as land cover, with these heights for its classes: {rows_text}.")


def _check_heights(
    raster: RasterFile, window: HeightWindow, unit_m: float | None, guessed: bool, journal: Journal
) -> None:
    cure = "Give heights above the ground, not a DEM."
    if window.highest_m > _TALLEST_M:
        raise InputError(_NAME, f"it reaches {window.highest_m:,.0f} m. {cure}")
    cells = meaning.thinned(window.cells[1:-1, 1:-1])
    known = cells[cells != VOID]
    if guessed and len(known) and (usual_m := decode(np.median(known))) > _TALLEST_USUAL_M:
        problem = f"half of it is {usual_m:,.0f} m or more. {cure} {_IF_CLASSES}"
        raise InputError(_NAME, problem)
    journal.note("CLUTTER is read as heights above the ground, and not as classes of land cover.")
    if not unit_m:
        meaning.doubt_metres(raster, journal)
    if unit_m and unit_m != 1:
        journal.note(f"The clutter's heights are converted to metres, by a factor of {unit_m:.4f}.")
    elif not unit_m and in_feet(raster):
        journal.warn("The CRS of CLUTTER is in feet, and its heights are taken as metres.")


def _listed(values: Floats) -> str:
    return ", ".join(f"{value:g}" for value in values[:12]) + ", …" * (len(values) > 12)
