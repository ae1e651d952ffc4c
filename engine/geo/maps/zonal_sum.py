"""The sum of a raster over an area, with each cell counted by the share of it that is inside."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from rasterio.windows import Window
from scipy.interpolate import RectBivariateSpline
from shapely.geometry.polygon import orient

from ...support.aliases import Geometry
from ...support.arrays import Floats, ranges
from ...support.errors import InputError
from ...support.feedback import Journal
from ...support.parallel import slices
from ..isobands import GEOS_LOCK
from ..plane import WGS84, Box, radians_per_unit, transformer, x_period
from ..rasters.meaning import doubt_classes
from ..rasters.raster_file import RasterFile
from ..rings import Rings, read_rings
from ..world import equal_area_y, latitude_of

_CELLS_PER_READ = 4_000_000
_AREA_NODES = 17
# No city is this dense over all its cells.
_DENSEST_PER_KM2 = 150_000


class ZonalSum:
    """Sums people over areas of ``world.on_world`` with equal-area northings.

    A value of 1 is ``per_km2`` people on each km² or, if that is 0, one in its cell.
    """

    def __init__(self, raster: RasterFile, per_km2: float, journal: Journal) -> None:
        self._raster, self._per_km2 = raster, per_km2
        self._parameter, self._journal = raster.parameter, journal
        self._crs = raster.map_crs()
        self._from_wgs84 = transformer(WGS84, self._crs, raster.parameter)
        self._period = x_period(self._crs)

    def over(self, area: Geometry) -> float:
        if area.is_empty:
            return 0.0
        raster, outline = self._raster, self._in_cells(area)
        inside = outline.clipped(Box(0, 0, raster.width, raster.height))
        whole = abs(_signed_area(outline)) / (3 if self._period else 1)
        if abs(_signed_area(inside)) < 0.999 * whole:
            self._warn_uncovered()
        total = 0.0
        if len(inside.x):
            rows = range(math.floor(inside.y.min()), math.ceil(inside.y.max()))
            for strip in slices(len(rows), _CELLS_PER_READ // math.ceil(np.ptp(inside.x) + 2)):
                self._journal.stop_if_cancelled()
                total += self._strip(inside, rows[strip])
        return abs(total)

    def _warn_uncovered(self) -> None:
        self._journal.warn(
            f"{self._parameter} does not cover all of the area. Nobody is counted outside it."
        )

    def _in_cells(self, area: Geometry) -> Rings:
        """The outline in columns and rows, and again a turn of the earth to either side."""
        with GEOS_LOCK:
            rings, _ = read_rings(orient(polygon) for polygon in area.geoms)
        rings = replace(rings, y=latitude_of(rings.y)).densified(0.04)
        x, y = self._from_wgs84.transform(rings.x, rings.y)
        longest_rad = np.hypot(x - x[rings.following], y - y[rings.following]).max()
        if not longest_rad * radians_per_unit(self._crs) < 1:
            problem = f"its CRS ({self._crs.name}) cannot show the whole area. Reproject it."
            raise InputError(self._parameter, problem)
        copies = []
        for turn in (-1, 0, 1) if self._period else (0,):
            column, row = ~self._raster.transform * (x + turn * self._period, y)
            copies.append(replace(rings, x=column, y=row))
        return Rings.join(copies)

    def _strip(self, outline: Rings, rows: range) -> float:
        """Green's theorem: the integral, round the outline, of each row's running sum."""
        outline = outline.clipped(Box(0, rows.start, self._raster.width, rows.stop))
        if not len(outline.x) or not np.ptp(outline.x):
            return 0.0
        columns = range(math.floor(outline.x.min()), math.ceil(outline.x.max()))
        x, y, following = outline.x - columns.start, outline.y - rows.start, outline.following
        y0, y1, x0, x1 = _cut_at_whole_numbers(y, y[following], x, x[following])
        x0, x1, y0, y1 = _cut_at_whole_numbers(x0, x1, y0, y1)
        column = np.minimum((x0 + x1) / 2, len(columns) - 1).astype(int)
        row = np.minimum((y0 + y1) / 2, len(rows) - 1).astype(int)

        def total(values: Floats) -> float:
            before = np.cumsum(values, axis=1) - values
            running = before[row, column] + ((x0 + x1) / 2 - column) * values[row, column]
            return float(np.sum(running * (y1 - y0)))

        window = Window(columns.start, rows.start, len(columns), len(rows))
        if (gaps := self._raster.gaps(window)) is not None and abs(total(gaps * 1.0)) > 0.01:
            self._warn_uncovered()
        values = self._values(window)
        if self._per_km2:
            return total(values * self._cell_km2(columns, rows)) * self._per_km2
        self._doubt_counts(values, window)
        return total(values)

    def _values(self, window: Window) -> Floats:
        values = self._raster.read(window).astype(float)
        if (values < 0).any():
            self._journal.warn(f"{self._parameter} has negative cells. They count as no data.")
        values[~((values > 0) & (values < np.inf))] = 0
        doubt_classes(self._raster, values, "people", self._journal)
        return values

    def _doubt_counts(self, values: Floats, window: Window) -> None:
        if self._raster.resamples(window):
            problem = (
                "its tiles have cells of another size than the mosaic, which miscounts people."
            )
            raise InputError(self._parameter, f"{problem} Give tiles of one size.")
        column, row = window.col_off + window.width / 2, window.row_off + window.height / 2
        cell_km2 = self._areas_km2(np.array([column]), np.array([row]))[0]
        if values.sum() > _DENSEST_PER_KM2 * cell_km2 * max(np.count_nonzero(values), 100):
            self._journal.warn(
                f"{self._parameter} has too many people for its cells: it looks like people per "
                "km². Check POPULATION_UNIT."
            )

    def _cell_km2(self, columns: range, rows: range) -> Floats:
        across, down = (
            np.linspace(r.start + 0.25, r.stop - 0.25, _AREA_NODES) for r in (columns, rows)
        )
        area_km2 = self._areas_km2(*(v.ravel() for v in np.meshgrid(across, down)))
        if not np.isfinite(area_km2).all():
            raise InputError(self._parameter, "its cells reach off the earth. Reproject it.")
        surface = RectBivariateSpline(down, across, area_km2.reshape(_AREA_NODES, -1))
        return surface(np.array(rows) + 0.5, np.array(columns) + 0.5)

    @np.errstate(invalid="ignore")
    def _areas_km2(self, column: Floats, row: Floats) -> Floats:
        places = []
        for step_x, step_y in ((-0.25, 0), (0.25, 0), (0, -0.25), (0, 0.25)):
            x, y = self._raster.transform * (column + step_x, row + step_y)
            longitude_deg, latitude_deg = self._from_wgs84.transform(x, y, direction="INVERSE")
            places.append(np.array([longitude_deg, equal_area_y(latitude_deg)]))
        a, b = places[1] - places[0], places[3] - places[2]
        return 4 * np.abs(((a[0] + 180) % 360 - 180) * b[1] - ((b[0] + 180) % 360 - 180) * a[1])


def _signed_area(rings: Rings) -> float:
    following = rings.following
    return float(np.sum((rings.x + rings.x[following]) * (rings.y[following] - rings.y))) / 2


def _cut_at_whole_numbers(a0: Floats, a1: Floats, b0: Floats, b1: Floats) -> tuple[Floats, ...]:
    """Edges from (a0, b0) to (a1, b1), in pieces that cross no whole value of a."""
    low, high = np.minimum(a0, a1), np.maximum(a0, a1)
    counts = np.maximum(np.ceil(high) - np.floor(low), 1).astype(int)
    edge, cell = np.repeat(np.arange(len(low)), counts), ranges(np.floor(low).astype(int), counts)
    a0, a1, b0, b1 = a0[edge], a1[edge], b0[edge], b1[edge]
    start, end = np.clip(a0, cell, cell + 1), np.clip(a1, cell, cell + 1)
    slope = (b1 - b0) / np.where(a1 == a0, 1, a1 - a0)
    return start, end, b0 + (start - a0) * slope, b1 + (end - a1) * slope
