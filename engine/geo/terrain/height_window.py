"""A piece of a DEM in memory, and bilinear heights from it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...support import lanes
from ...support.arrays import Floats, Ints
from ...support.jit import helper, kernel
from ..plane import cartesian
from ..warp import Warp

# Heights are kept in 16 bits, to a quarter of a metre: half the memory and cache of floats.
VOID = 0
_UNIT_M = np.float32(0.25)
_ZERO_M = np.float32(-7000)
_POSSIBLE_M = (-11_100.0, 9000.0)
_USUAL_VOID = -9999.0

# Along a radial, every so many samples are placed by geodesy and the rest in between.
SAMPLES_PER_KNOT = lanes.WIDTH


@dataclass(frozen=True)
class HeightWindow:
    """Encoded cells, the way from the plane to their indices, and the step that suits them."""

    cells: Ints
    warp: Warp
    step_km: float

    def at(self, east_km: Floats, north_km: Floats) -> Floats:
        """Heights in metres; NaN where a cell round the point is void or missing."""
        spare = np.zeros(-len(east_km) % lanes.WIDTH, np.float32)
        column, row = (np.concatenate([v, spare]) for v in self.warp(east_km, north_km))
        height_m = np.empty_like(column)
        _sample_points(self.cells, column, row, height_m)
        return height_m[: len(east_km)]

    def along(self, azimuth_deg: Floats, skipped: Ints, samples: int) -> Floats:
        """Heights at steps ``skipped`` onwards on each radial. ``samples`` is whole knots."""
        steps = skipped[:, None] + np.arange(0, samples + 1, SAMPLES_PER_KNOT)
        east_km, north_km = cartesian(azimuth_deg[:, None], steps * self.step_km)
        column, row = (v.reshape(steps.shape) for v in self.warp(east_km.ravel(), north_km.ravel()))
        height_m = np.empty((len(azimuth_deg), samples), np.float32)
        _sample_radials(self.cells, column, row, height_m)
        return height_m

    @property
    def highest_m(self) -> float:
        most = self.cells.max()
        return np.nan if most == VOID else float(most * _UNIT_M + _ZERO_M)

    def nearest_known_m(self, east_km: float, north_km: float) -> float:
        """The height of the known cell nearest to a point, or NaN if there is none."""
        rows, columns = np.nonzero(self.cells != VOID)
        if not len(rows):
            return np.nan
        column, row = self.warp(np.array([east_km]), np.array([north_km]))
        nearest = np.argmin(np.hypot(columns - column, rows - row))
        return float(self.cells[rows[nearest], columns[nearest]] * _UNIT_M + _ZERO_M)


def encode(heights: Floats, metres_per_unit: float) -> Ints:
    """Cells for a window. NaN, −9999 and heights that the earth does not have are voids."""
    cells = np.empty(heights.shape, np.uint16)
    _encode(heights.reshape(-1), np.float32(metres_per_unit), cells.reshape(-1))
    return cells


def decode(cells: Ints) -> Floats:
    """The heights in metres of cells that are not void."""
    return cells * _UNIT_M + _ZERO_M


@kernel
def _encode(heights: Floats, metres_per_unit: float, cells: Ints) -> None:
    for i in range(len(heights)):
        height_m = heights[i] * metres_per_unit
        known = (height_m > _POSSIBLE_M[0]) & (height_m < _POSSIBLE_M[1])
        level = max((height_m - _ZERO_M) / _UNIT_M + np.float32(0.5), np.float32(1))
        cells[i] = np.int32(level) if known & (heights[i] != _USUAL_VOID) else VOID


@helper
def _bilinear_m(cells: Ints, column: Floats, row: Floats) -> Floats:
    """Lanes outside the window, and NaN, are moved onto its border of voids."""
    column = lanes.larger(lanes.below(column, cells.shape[1] - 1), 0)
    row = lanes.larger(lanes.below(row, cells.shape[0] - 1), 0)
    left, top = lanes.whole(column), lanes.whole(row)
    v00, v01 = lanes.neighbours(cells, top, left)
    v10, v11 = lanes.neighbours(cells, top + 1, left)
    upper, lower = v00 + (column - left) * (v01 - v00), v10 + (column - left) * (v11 - v10)
    height_m = (upper + (row - top) * (lower - upper)) * _UNIT_M + _ZERO_M
    return lanes.nan_at_zero(height_m, v00 * v01 * v10 * v11)


@kernel
def _sample_points(cells: Ints, column: Floats, row: Floats, height_m: Floats) -> None:
    for i in range(0, len(height_m), lanes.WIDTH):
        lanes.store(height_m, i, _bilinear_m(cells, lanes.load(column, i), lanes.load(row, i)))


@kernel
def _sample_radials(cells: Ints, column: Floats, row: Floats, height_m: Floats) -> None:
    # Knots this far apart lie on either side of the CRS's seam: the span between is a void.
    seam_columns = max(cells.shape[1] / 2, 1000)
    along = lanes.counting(0) * (1 / SAMPLES_PER_KNOT)
    # Across the fan before along it: neighbouring radials find their cells in the cache.
    for knot in range(column.shape[1] - 1):
        for r in range(len(column)):
            c0, r0, c1, r1 = column[r, knot], row[r, knot], column[r, knot + 1], row[r, knot + 1]
            across = c1 - c0 if abs(c1 - c0) < seam_columns else np.float32(np.nan)
            found_m = _bilinear_m(cells, along * across + c0, along * (r1 - r0) + r0)
            lanes.store(height_m, r * height_m.shape[1] + knot * SAMPLES_PER_KNOT, found_m)
