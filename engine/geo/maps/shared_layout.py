"""One raster for several stations, and each station's part in it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...inputs import MAX_DISTANCE_KM, Grid
from ...support.aliases import CrsLike
from ...support.arrays import Floats
from ...support.errors import InputError
from ...support.feedback import Journal
from ..plane import Box, Plane, Projection
from ..search_boxes import middle_of
from .layout import MapLayout, circle_bounds, pixel_size, round_up, snapped

_AUTOMATIC_PIXELS_ACROSS = 4000


def centre_of(planes: Sequence[Plane]) -> Plane:
    """On whole degrees, so that one more station seldom changes the map of the others."""
    if len(set(planes)) == 1:
        return planes[0]
    middle = middle_of(*np.array([(p.longitude_deg, p.latitude_deg) for p in planes]).T)
    return Plane(round(middle.longitude_deg), round(middle.latitude_deg))


def lay_out_all(
    planes: Sequence[Plane], grid: Grid, journal: Journal
) -> tuple[MapLayout, list[MapLayout]]:
    """The whole map, and the window about each station."""
    centre, radius_km = centre_of(planes), grid.radius_km
    middle = Projection(centre, grid.crs or centre.crs, "OUTPUT_CRS")
    places_deg = np.array([(p.longitude_deg, p.latitude_deg) for p in planes]).T
    azimuth_deg, spread_km = centre.polar(*places_deg)
    if not grid.crs and spread_km.max() + radius_km > MAX_DISTANCE_KM:
        problem = "the stations span more than a hemisphere. Choose a CRS for the world."
        raise InputError("OUTPUT_CRS", problem)
    across_km = max(np.ptp(spread_km * f(np.radians(azimuth_deg))) for f in (np.sin, np.cos))
    resolution_m = grid.resolution_m or round_up(
        max(radius_km, (across_km + 2 * radius_km) * 1e3 / _AUTOMATIC_PIXELS_ACROSS)
    )
    pixel = (resolution_m, resolution_m)
    if grid.crs:
        pixel = pixel_size(middle, resolution_m, radius_km, journal)

    windows, boxes = [], []
    for plane in planes:
        journal.stop_if_cancelled()
        box, to_plane = Box(*np.array([-1e3, -1e3, 1e3, 1e3]) * radius_km), None
        if grid.crs or plane != centre:
            own = Projection(plane, middle.crs, "OUTPUT_CRS")
            box, to_plane = circle_bounds(own, radius_km), partial(_to_plane, plane, middle.crs)
            if own.period:
                shift = own.period * round((middle.origin[0] - own.origin[0]) / own.period)
                box = box._replace(west=box.west + shift, east=box.east + shift)
        boxes.append(box)
        place = snapped(box, pixel, resolution_m)
        windows.append(MapLayout(radius_km, resolution_m, middle.crs, *place, to_plane))
    edges = np.array(boxes)
    shape, transform = snapped(Box(*edges[:, :2].min(0), *edges[:, 2:].max(0)), pixel, resolution_m)
    return replace(windows[0], shape=shape, transform=transform, to_plane=None), windows


def window_in(whole: MapLayout, window: MapLayout) -> tuple[slice, slice]:
    column, row = map(round, ~whole.transform * (window.transform.c, window.transform.f))
    return slice(row, row + window.shape[0]), slice(column, column + window.shape[1])


def seen_from(plane: Plane, layout: MapLayout) -> MapLayout:
    """Another station's map, for a station that may lie outside it."""
    to_plane, (height, width) = partial(_to_plane, plane, layout.crs), layout.shape
    corners = np.meshgrid(np.linspace(0, width, 17), np.linspace(0, height, 17))
    east_km, north_km = to_plane(*(layout.transform * tuple(map(np.ravel, corners))))
    box = Box(*(float(f(v)) for f in (np.nanmin, np.nanmax) for v in (east_km, north_km)))
    radius_km = min(float(np.nanmax(np.hypot(east_km, north_km))), MAX_DISTANCE_KM)
    return replace(layout, radius_km=radius_km, to_plane=to_plane, plane_box=box)


def _to_plane(plane: Plane, crs: CrsLike, x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """A plain function, so that a window can be sent to another process."""
    return Projection(plane, crs, "OUTPUT_CRS").to_plane(x, y)
