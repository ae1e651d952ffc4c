"""The pixels of a coverage map, and which radials each of them lies between."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...support.arrays import Floats, Ints, ranges
from ...support.feedback import Journal
from ...support.jit import kernel
from ...support.parallel import map_blocks, slices
from ..plane import Box, cartesian
from ..warp import Warp
from .layout import MapLayout

_POSITION_TOLERANCE_PIXELS = 0.01
_PIXELS_PER_BAND = 130_000


@dataclass(frozen=True)
class Sector:
    """The pixels from one radial up to another, as runs along the raster's rows."""

    radials: range
    run_start: Ints
    run_length: Ints

    @property
    def pixels(self) -> Ints:
        """Indices into the flattened raster."""
        return ranges(self.run_start, self.run_length)


@dataclass(frozen=True)
class Places:
    """Points in the station's plane."""

    east_km: Floats
    north_km: Floats
    azimuth_deg: Floats
    distance_km: Floats

    @classmethod
    def from_plane(cls, east_km: Floats, north_km: Floats) -> Places:
        azimuth_deg, distance_km = np.empty((2, len(east_km)), np.float32)
        _to_polar(east_km, north_km, azimuth_deg, distance_km)
        return cls(east_km, north_km, azimuth_deg, distance_km)

    @classmethod
    def from_polar(cls, azimuth_deg: Floats, distance_km: Floats) -> Places:
        return cls(*cartesian(azimuth_deg, distance_km), azimuth_deg, distance_km)


class MapGrid:
    """The places of a layout's pixels in the station's plane."""

    def __init__(self, layout: MapLayout) -> None:
        self.radius_km = layout.radius_km
        self.shape = layout.shape
        self._warp = None if layout.to_plane is None else _pixel_warp(layout)
        # The first pixel's centre and the steps to the next, in the plane or else in pixels.
        self._axes = (0.0, 1.0, 0.0, 1.0)
        if not self._warp:
            x_m, y_m = layout.transform * (0.5, 0.5)
            self._axes = (x_m / 1e3, layout.transform.a / 1e3, y_m / 1e3, layout.transform.e / 1e3)

    def places(self, sector: Sector) -> Places:
        """Where the centres of a sector's pixels lie."""
        return self._places(sector.run_start, sector.run_length)

    def _places(self, run_start: Ints, run_length: Ints) -> Places:
        x, y = np.empty((2, run_length.sum()), np.float32)
        _centres(run_start, run_length, self.shape[1], *self._axes, x, y)
        return Places.from_plane(*(self._warp(x, y) if self._warp else (x, y)))

    def sectors(self, radials: int, radials_per_sector: int, journal: Journal) -> list[Sector]:
        """Share the pixels within the radius among sectors of evenly spaced radials."""
        height, width = self.shape
        count = -(-radials // radials_per_sector)
        sectors_per_deg = np.float32(radials / radials_per_sector / 360)

        def runs_of(band: slice) -> Ints:
            starts = np.arange(band.start, band.stop) * width
            places = self._places(starts, np.full(len(starts), width))
            sector = np.minimum(np.floor(places.azimuth_deg * sectors_per_deg), count - 1)
            sector[~(places.distance_km <= self.radius_km)] = count
            changes = np.ones(len(sector), bool)
            np.not_equal(sector[1:], sector[:-1], out=changes[1:])
            changes[::width] = True
            start = np.flatnonzero(changes)
            length = np.diff(start, append=len(sector))
            return np.stack([sector[start].astype(int), start + band.start * width, length])

        runs = np.hstack(map_blocks(runs_of, slices(height, _PIXELS_PER_BAND // width), journal))
        sector, start, length = runs[:, np.argsort(runs[0].astype(np.uint32), kind="stable")]
        first = np.searchsorted(sector, np.arange(count + 1))
        return [
            Sector(range(radials)[own], start[a:b], length[a:b])
            for own, a, b in zip(slices(radials, radials_per_sector), first[:-1], first[1:])
            if b > a
        ]


def _pixel_warp(layout: MapLayout) -> Warp:
    """From the column and row of a pixel to its centre in the plane."""
    to_plane = layout.to_plane
    assert to_plane is not None
    return Warp(
        lambda column, row: to_plane(*(layout.transform * (column + 0.5, row + 0.5))),
        Box(-0.5, -0.5, layout.shape[1] - 0.5, layout.shape[0] - 0.5),
        layout.resolution_m * 1e-3 * _POSITION_TOLERANCE_PIXELS,
    )


@kernel
def _centres(
    run_start: Ints,
    run_length: Ints,
    width: int,
    first_x: float,
    step_x: float,
    first_y: float,
    step_y: float,
    x: Floats,
    y: Floats,
) -> None:
    done = 0
    for run in range(len(run_start)):
        row, column = divmod(run_start[run], width)
        for k in range(run_length[run]):
            x[np.uint64(done + k)] = first_x + step_x * np.int32(column + k)
            y[np.uint64(done + k)] = first_y + step_y * row
        done += run_length[run]


# atan(t)/t in degrees, in powers of t², for t from 0 to 1. It is as exact as float32.
_ATAN_SERIES = tuple(
    np.polynomial.Chebyshev.interpolate(lambda u: np.degrees(np.arctan(u**0.5)) / u**0.5, 8, [0, 1])
    .convert(kind=np.polynomial.Polynomial)
    .coef[::-1]
    .astype(np.float32)
)


@kernel
def _to_polar(east_km: Floats, north_km: Floats, azimuth_deg: Floats, distance_km: Floats) -> None:
    """A loop that vectorises, which one with the library's arctangent does not."""
    for i in range(len(east_km)):
        x, y = abs(east_km[i]), abs(north_km[i])
        t = (x if x < y else y) / ((y if x < y else x) + np.float32(1e-30))
        angle_deg = np.float32(0)
        for k in range(len(_ATAN_SERIES)):
            angle_deg = angle_deg * (t * t) + _ATAN_SERIES[k]
        angle_deg = angle_deg * t if x < y else np.float32(90) - angle_deg * t
        angle_deg = np.float32(180) - angle_deg if north_km[i] < 0 else angle_deg
        azimuth_deg[i] = np.float32(360) - angle_deg if east_km[i] < 0 else angle_deg
        distance_km[i] = np.sqrt(x * x + y * y)
