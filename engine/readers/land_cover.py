"""Conductivity polygons from a raster of land-cover classes."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from affine import Affine
from rasterio.windows import Window
from scipy import ndimage
from shapely.ops import unary_union
from shapely.wkb import loads

from ..geo.ground import raster_zones
from ..geo.isobands import GEOS_LOCK, polygons_of
from ..geo.overlay import contains
from ..geo.plane import GEOD, WGS84, transformer, x_period
from ..geo.rasters import meaning
from ..geo.rasters.raster_file import RasterFile
from ..inputs import Zone
from ..support.aliases import CrsLike
from ..support.arrays import Bools, Floats
from ..support.errors import InputError
from ..support.feedback import Journal

_MOST_CELLS = 16_000_000
_MOST_CLASSES = 1000
_AUTOMATIC_CELLS = 1_000_000
_LEAST_AUTOMATIC_M = 200.0
# The world map's coast can be this far out.
_COAST_M = 2000.0
_SEA = -1.0


@dataclass(frozen=True)
class CoverTable:
    """Each class's conductivity in mS/m and permittivity. Near the sea, ``water`` is ``sea``."""

    grounds: Mapping[float, tuple[float, float | None]]
    water: float | None
    sea: tuple[float, float | None]


def zones_of_cover(
    raster: RasterFile,
    box: Sequence[float] | None,
    resolution_m: float | None,
    table: CoverTable,
    land: Sequence[bytes],
    journal: Journal,
) -> list[tuple[float, Zone]]:
    """Each patch, or those in a box of the raster's CRS, with its class. ``land`` is in WGS 84."""
    meaning.check_sort(raster, "classes", journal)
    meaning.refuse_measures(raster, journal)
    source, windows = raster.map_crs(), [raster.whole] if box is None else _windows(raster, box)
    middle = (windows[0].col_off + windows[0].width / 2, windows[0].row_off + windows[0].height / 2)
    cell_m = math.sqrt(math.prod(_cell_m(raster.transform, middle, source)))
    size = _block_size(sum(each.width * each.height for each in windows), cell_m, resolution_m)
    pieces = [raster_zones.read_blocks(raster, window, size, journal) for window in windows]
    journal.note(f"Each cell of about {cell_m * size:,.0f} m takes its commonest class.")
    present = np.unique(np.concatenate([classes[~np.isnan(classes)] for classes, _ in pieces]))
    unknown = [value for value in present.tolist() if value not in table.grounds]
    if len(present) > _MOST_CLASSES or len(unknown) == len(present):
        raise InputError(
            "TABLE", "the raster's values are not its classes. Check the raster, or edit the table."
        )
    if unknown:
        journal.warn(
            f"TABLE has no row for class {', '.join(f'{v:g}' for v in unknown)}: "
            "no polygon is made there."
        )
    if table.water in present:
        journal.note(
            f"Class {table.water:g} is sea within {_COAST_M / 1e3:g} km of the sea of QGIS's world "
            "map, and follows the table elsewhere."
        )
    grounds, zones = {**table.grounds, _SEA: table.sea}, []
    for classes, transform in pieces:
        if unknown:
            classes[np.isin(classes, unknown)] = np.nan
        if table.water in present:
            near_sea = _near_sea(classes.shape, transform, source, land)
            classes[(classes == table.water) & near_sea] = _SEA
        zones += [
            (table.water or 0 if value == _SEA else value, Zone(wkb, *grounds[value]))
            for wkb, value in raster_zones.polygons(classes, transform, journal)
        ]
    return zones


def _windows(raster: RasterFile, box: Sequence[float]) -> list[Window]:
    """Under a box, whether it or the raster counts longitudes from −180° or from 0."""
    (west, south, east, north), period = box, x_period(raster.map_crs())
    shifts = (0, -period, period) if east - west < period else (0,)
    found = (raster.window_under((west + shift, south, east + shift, north)) for shift in shifts)
    if windows := [window for window in found if window]:
        return windows
    raise InputError("EXTENT", "it lies outside the raster. Move it, or leave it empty.")


def _block_size(cells: int, cell_m: float, resolution_m: float | None) -> int:
    automatic_m = max(cell_m * math.sqrt(cells / _AUTOMATIC_CELLS), _LEAST_AUTOMATIC_M)
    size = max(round((resolution_m or automatic_m) / cell_m), 1)
    if cells / size**2 > _MOST_CELLS:
        fitting_m = math.ceil(cell_m * math.ceil(math.sqrt(cells / _MOST_CELLS)))
        problem = f"it would make over {_MOST_CELLS / 1e6:g} million cells."
        raise InputError(
            "RESOLUTION", f"{problem} Give {fitting_m} m or more, or a smaller EXTENT."
        )
    return size


def _cell_m(transform: Affine, at: tuple[float, float], crs: CrsLike) -> tuple[float, float]:
    """A cell's height and width."""
    x, y = transform * (at[0] + np.array([0, 0, 0.01]), at[1] + np.array([0, 0.01, 0]))
    longitude_deg, latitude_deg = transformer(crs, WGS84, "INPUT").transform(x, y)
    height_m, width_m = (
        GEOD.inv(longitude_deg[[0, 0]], latitude_deg[[0, 0]], longitude_deg[1:], latitude_deg[1:])[
            2
        ]
        * 100
    )
    if not height_m * width_m > 0:
        raise InputError("INPUT", "its coordinates do not fit its CRS. Assign the right one.")
    return height_m, width_m


def _near_sea(
    shape: tuple[int, ...], transform: Affine, crs: CrsLike, land: Sequence[bytes]
) -> Bools:
    cell_m = _cell_m(transform, (shape[1] / 2, shape[0] / 2), crs)
    margin = math.ceil(_COAST_M / min(cell_m)) + 1
    rows, columns = np.mgrid[-margin : shape[0] + margin, -margin : shape[1] + margin] + 0.5
    longitude_deg, latitude_deg = transformer(crs, WGS84, "INPUT").transform(
        *(transform * (columns, rows))
    )
    on_land = _inside(land, (longitude_deg + 180) % 360 - 180, latitude_deg)
    if on_land.all():
        return np.zeros(shape, bool)
    return (ndimage.distance_transform_edt(on_land, cell_m) <= _COAST_M)[
        margin:-margin, margin:-margin
    ]


def _inside(land: Sequence[bytes], longitude_deg: Floats, latitude_deg: Floats) -> Bools:
    with GEOS_LOCK:
        whole = unary_union([part for wkb in land for part in polygons_of(loads(wkb))])
    return contains(whole, longitude_deg, latitude_deg)
