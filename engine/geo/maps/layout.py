"""The CRS, extent and pixel size of a map that holds a circle about the station."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pyproj
from affine import Affine

from ...inputs import MAX_PIXELS, Grid
from ...inputs.vhf import AnyStation
from ...support.arrays import Floats
from ...support.errors import InputError
from ...support.feedback import Journal
from ..plane import Box, Plane, Projection, cartesian

_ROUND_FIGURES = (1, 1.5, 2, 2.5, 3, 4, 5, 7.5, 10)
_SCALE_TOLERANCE = 0.05


@dataclass(frozen=True)
class MapLayout:
    """A north-up raster.

    ``to_plane`` takes its CRS to km east and north of the station. It is None if the CRS is that
    plane itself, in metres. ``plane_box`` holds a map that is not centred on the station.
    """

    radius_km: float
    resolution_m: float
    crs: pyproj.CRS
    shape: tuple[int, int]
    transform: Affine
    to_plane: Callable[[Floats, Floats], tuple[Floats, Floats]] | None
    plane_box: Box | None = None


def lay_out(
    station: AnyStation,
    grid: Grid,
    journal: Journal | None = None,
    pixels_per_radius: int = 1000,
) -> MapLayout:
    """Settle what the grid leaves open, and refuse one that is too large."""
    plane = Plane(station.longitude_deg, station.latitude_deg)
    radius_m = grid.radius_km * 1e3
    resolution_m = grid.resolution_m or round_up(radius_m / pixels_per_radius)
    if grid.crs is None:
        crs, to_plane = plane.crs, None
        box = Box(-radius_m, -radius_m, radius_m, radius_m)
        pixel = (resolution_m, resolution_m)
    else:
        projection = Projection(plane, grid.crs, "OUTPUT_CRS")
        crs, to_plane = projection.crs, projection.to_plane
        box = circle_bounds(projection, grid.radius_km)
        pixel = pixel_size(projection, resolution_m, grid.radius_km, journal or Journal(None))
    shape, transform = snapped(box, pixel, resolution_m)
    return MapLayout(grid.radius_km, resolution_m, crs, shape, transform, to_plane)


def snapped(
    box: Box, pixel: tuple[float, float], resolution_m: float
) -> tuple[tuple[int, int], Affine]:
    """The shape and transform of a raster over a box, with its edges on multiples of the pixel."""
    _refuse_too_many(box, pixel, resolution_m)
    west, east = math.floor(box.west / pixel[0] + 1e-9), math.ceil(box.east / pixel[0] - 1e-9)
    south, north = math.floor(box.south / pixel[1] + 1e-9), math.ceil(box.north / pixel[1] - 1e-9)
    transform = Affine(pixel[0], 0, west * pixel[0], 0, -pixel[1], north * pixel[1])
    return (north - south, east - west), transform


def circle_bounds(projection: Projection, radius_km: float) -> Box:
    """The circle's box, if the CRS can show all of the circle."""
    east_km, north_km = cartesian(
        np.arange(0.5, 360, 5), np.array([[0.0], [0.5], [1.0]]) * radius_km
    )
    back_east_km, back_north_km = projection.to_plane(*projection.from_plane(east_km, north_km))
    box = projection.bounds(radius_km)
    if box is None or not (np.hypot(back_east_km - east_km, back_north_km - north_km) < 1).all():
        raise InputError(
            "OUTPUT_CRS",
            f"{projection.crs.name} cannot show all of the study area. "
            "Choose a CRS made for this region, or leave it empty.",
        )
    return box


def pixel_size(
    projection: Projection, resolution_m: float, radius_km: float, journal: Journal
) -> tuple[float, float]:
    """A pixel's width and height in the CRS's units, for about so many metres on the ground."""
    nominal = resolution_m / 6_378_137 / projection.radians_per_unit
    if projection.crs.is_geographic:
        latitude_deg = abs(projection.plane.latitude_deg)
        if projection.plane.poles_within(radius_km):
            latitude_deg = max(latitude_deg - radius_km / 111.7, 0)
        return nominal / math.cos(math.radians(latitude_deg)), nominal
    x, y = projection.origin
    distance_km = projection.polar(x + nominal * np.array([1, 0]), y + nominal * np.array([0, 1]))[
        1
    ]
    scale = resolution_m / (1e3 * float(distance_km.max()))
    if abs(scale - 1) < _SCALE_TOLERANCE:
        nominal = resolution_m / projection.crs.axis_info[0].unit_conversion_factor
        return nominal, nominal
    journal.note(
        f"{projection.crs.name} has a scale of {scale:.2f} at the station. Pixels are "
        f"{nominal * scale:.4g} of its units, to be {resolution_m:g} m on the ground."
    )
    return nominal * scale, nominal * scale


def _refuse_too_many(box: Box, pixel: tuple[float, float], resolution_m: float) -> None:
    pixels = (box.east - box.west) / pixel[0] * (box.north - box.south) / pixel[1]
    if not pixels <= MAX_PIXELS * (1 + 1e-9):
        fitting_m = round_up(resolution_m * math.sqrt(pixels / MAX_PIXELS))
        raise InputError(
            "RESOLUTION",
            f"{resolution_m:g} m would make {pixels / 1e6:,.0f} million pixels, and the limit is "
            f"{MAX_PIXELS / 1e6:.0f} million. Give {fitting_m:g} m or more, or a smaller RADIUS.",
        )


def round_up(value: float) -> float:
    decade = 10.0 ** math.floor(math.log10(value))
    return next(f * decade for f in _ROUND_FIGURES if f * decade >= value * (1 - 1e-9))
