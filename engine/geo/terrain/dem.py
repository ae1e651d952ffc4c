"""Reads the part of a DEM that a study needs, at the resolution that it needs."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np
from rasterio.windows import Window

from ...support.arrays import Floats, Ints
from ...support.cache import ArrayCache
from ...support.errors import InputError
from ...support.feedback import Journal
from ...support.parallel import map_blocks
from ..plane import Box, Plane, Projection
from ..rasters.raster_file import RasterFile
from ..warp import Warp
from .height_unit import refuse_too_high
from .height_window import VOID, HeightWindow, encode

MAX_CELLS = 128_000_000

_CELLS_PER_READ = 1_500_000
_MARGIN_CELLS = 3
_TILE = 1024
_POSITION_TOLERANCE_CELLS = 0.01
_STEP_RANGE_M = (15.0, 200.0)


class Thinning(NamedTuple):
    """Every so many columns and rows are kept. Odd, so that a kept cell is a block's middle."""

    columns: int
    rows: int


@dataclass(frozen=True)
class Extent:
    """Columns and rows of the thinned DEM. Columns run on past the antimeridian."""

    columns: range
    rows: range
    thinning: Thinning

    @property
    def cells(self) -> int:
        return len(self.columns) * len(self.rows)


class DemCache(ArrayCache):
    """One DEM's tiles, and what its file says of itself, for all the stations of a network."""

    opened: RasterFile | None = None


class Dem:
    """A DEM as seen from a station. It holds no open file, so any thread may use it."""

    def __init__(
        self,
        raster: RasterFile,
        metres_per_unit: float,
        plane: Plane,
        needed_m: float,
        journal: Journal,
        tiles: DemCache | None = None,
    ) -> None:
        self._raster, self._metres_per_unit = raster, metres_per_unit
        self._tiles, self._journal = tiles, journal
        self.projection = Projection(plane, raster.crs, raster.parameter)
        self._transform, self._width, self._height = raster.transform, raster.width, raster.height
        self._block_rows = raster.header.block_rows

        period, turned = self.projection.period, self._transform.b or self._transform.d
        self._period_columns = 0 if turned else round(period / abs(self._transform.a))
        middle_x, _ = self._transform * (self._width / 2, self._height / 2)
        turns = np.nan_to_num((middle_x - self.projection.origin[0]) / (period or math.inf))
        self._shift_x = period * round(turns)

        self._cell_m = self._cell_size_m()
        self.thinning = Thinning(*(_odd_below(needed_m / size_m) for size_m in self._cell_m))

    def cell_m(self, thinning: Thinning) -> tuple[float, float]:
        """The width and height of a thinned cell, near the station."""
        return self._cell_m[0] * thinning.columns, self._cell_m[1] * thinning.rows

    def step_km(self, thinning: Thinning) -> float:
        """The spacing of samples that suits thinned cells."""
        return float(np.clip(math.sqrt(math.prod(self.cell_m(thinning))), *_STEP_RANGE_M)) / 1e3

    def extent(self, box: Box | None, max_cells: float = math.inf) -> Extent:
        """The cells under a box of the DEM's CRS, thinned further if they are too many."""
        if box is None:
            return Extent(range(0), range(0), self.thinning)
        column, row = self._pixel(
            np.array([box.west, box.west, box.east, box.east]),
            np.array([box.south, box.north, box.south, box.north]),
        )
        thinning = self.thinning
        while True:
            columns = _span(column, thinning.columns)
            pieces = [kept for kept, _ in self._pieces(columns, thinning)]
            columns = range(pieces[0].start, pieces[-1].stop) if pieces else range(0)
            rows = _overlap(_span(row, thinning.rows), range(self._height // thinning.rows))
            extent = Extent(columns, rows, thinning)
            if extent.cells <= max_cells:
                return extent
            width_m, height_m = self.cell_m(thinning)
            thinning = Thinning(
                thinning.columns + 2 * (width_m <= height_m * 1.2),
                thinning.rows + 2 * (height_m <= width_m * 1.2),
            )

    def read(
        self, extent: Extent, plane_box: Box, progress: tuple[float, float] | None = None
    ) -> HeightWindow:
        """Load an extent, to be sampled from within a box of the plane."""
        # A border of voids, so that sampling needs no test for the edge.
        cells = np.empty((len(extent.rows) + 2, len(extent.columns) + 2), np.uint16)
        cells[[0, -1]] = cells[:, [0, -1]] = VOID
        inner = cells[1:-1, 1:-1]
        if self._tiles is not None and extent.cells:
            self._copy_tiles(self._tiles, extent, inner)
        elif extent.cells:
            inner.fill(VOID)
            map_blocks(
                lambda strip: self._read_strip(extent, extent.rows[strip], inner[strip]),
                self._strips(extent),
                self._journal,
                progress,
            )

        def place(east_km: Floats, north_km: Floats) -> tuple[Floats, Floats]:
            column, row = self._pixel(*self.projection.from_plane(east_km, north_km))
            return (
                column / extent.thinning.columns - extent.columns.start + 0.5,
                row / extent.thinning.rows - extent.rows.start + 0.5,
            )

        warp = Warp(place, plane_box, _POSITION_TOLERANCE_CELLS)
        return HeightWindow(cells, warp, self.step_km(extent.thinning))

    def files(self, radius_km: float) -> list[Path]:
        """The local files that hold the heights within a radius."""
        extent = self.extent(self.projection.bounds(radius_km))
        return self._raster.files(window for _, window in self._windows(extent, extent.rows))

    def _windows(self, extent: Extent, rows: range) -> Iterator[tuple[range, Window]]:
        """Thinned columns, and the window of the file that holds them."""
        across, down = extent.thinning
        for kept, shift in self._pieces(extent.columns, extent.thinning):
            column, row = kept.start * across - shift, rows.start * down
            yield kept, Window(column, row, len(kept) * across, len(rows) * down)

    def _strips(self, extent: Extent) -> list[slice]:
        """The extent's rows in pieces. They end on the file's blocks, to unpack each only once."""
        rows = max(_CELLS_PER_READ // (len(extent.columns) * max(extent.thinning)), 1)
        if self._block_rows <= rows * 12:
            rows = max(round(rows / self._block_rows), 1) * self._block_rows
        starts = range(-(extent.rows.start % rows), len(extent.rows), rows)
        return [slice(max(start, 0), start + rows) for start in starts]

    def _copy_tiles(self, tiles: ArrayCache, extent: Extent, cells: Ints) -> None:
        """From tiles that are read once for all the stations of a network."""
        spans = (extent.rows, extent.columns)
        for top, left in product(*(range(s.start // _TILE * _TILE, s.stop, _TILE) for s in spans)):
            self._journal.stop_if_cancelled()
            rows = _overlap(range(top, top + _TILE), range(self._height // extent.thinning.rows))
            whole = Extent(range(left, left + _TILE), rows, extent.thinning)
            if (tile := tiles.get(whole)) is None:
                tile = np.full((len(rows), _TILE), VOID, np.uint16)
                self._read_strip(whole, rows, tile)
                tiles.keep(whole, tile)
            both = (_overlap(rows, extent.rows), _overlap(whole.columns, extent.columns))
            source, target = (
                tuple(slice(b.start - start, b.stop - start) for b, start in zip(both, starts))
                for starts in ((top, left), (extent.rows.start, extent.columns.start))
            )
            cells[target] = tile[source]

    def _read_strip(self, extent: Extent, rows: range, cells: Ints) -> None:
        for kept, window in self._windows(extent, rows):
            heights = self._raster.read(window, (len(rows), len(kept)))
            refuse_too_high(heights, self._metres_per_unit, self._raster.parameter)
            first = kept.start - extent.columns.start
            cells[:, first : first + len(kept)] = encode(heights, self._metres_per_unit)

    def _pieces(self, columns: range, thinning: Thinning) -> Iterator[tuple[range, int]]:
        """The thinned columns that the file has, and their shift in its own columns."""
        for turn in (-1, 0, 1) if self._period_columns else (0,):
            shift = turn * self._period_columns
            held = range(-(-shift // thinning.columns), (shift + self._width) // thinning.columns)
            if kept := _overlap(columns, held):
                yield kept, shift

    def _pixel(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        return ~self._transform * (x + self._shift_x, y)

    def _cell_size_m(self) -> tuple[float, float]:
        station = np.nan_to_num(self._pixel(*np.array(self.projection.origin)))
        column, row = np.clip(station, 1, [max(self._width - 1, 1), max(self._height - 1, 1)])
        x, y = self._transform * (
            column + np.array([-0.5, 0.5, 0, 0]),
            row + np.array([0, 0, -0.5, 0.5]),
        )
        east_km, north_km = self.projection.to_plane(x, y)
        width_m, height_m = 1e3 * np.hypot(np.diff(east_km), np.diff(north_km))[::2]
        if not (width_m > 0 and height_m > 0):
            raise InputError(
                self._raster.parameter,
                f"its coordinates do not fit its CRS ({self.projection.crs.name}). "
                "Assign the right CRS to the layer.",
            )
        # Cells of a geographic DEM shrink to nothing at a pole, but not over the whole study.
        return float(max(width_m, height_m / 8)), float(height_m)


def _odd_below(value: float) -> int:
    return max((int(value) - 1) // 2 * 2 + 1, 1)


def _span(pixels: Floats, thinning: int) -> range:
    return range(
        math.floor(pixels.min() / thinning) - _MARGIN_CELLS,
        math.ceil(pixels.max() / thinning) + _MARGIN_CELLS,
    )


def _overlap(a: range, b: range) -> range:
    return range(max(a.start, b.start), min(a.stop, b.stop))
