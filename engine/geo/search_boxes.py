"""The boxes of a CRS in which to look for the features near a place."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..support.aliases import CrsLike
from ..support.arrays import Floats
from ..support.errors import InputError
from .plane import WGS84, Box, Plane, Projection, radians_per_unit, read_crs, transformer
from .rings import read_rings

_HEMISPHERE_KM = 10_001.0


def boxes_round_polygons(geometries: Sequence[bytes], own_crs: CrsLike, crs: CrsLike) -> list[Box]:
    """Boxes that hold a circle round some polygons."""
    source = read_crs(own_crs, "INPUT")
    rings = read_rings(geometries)[0].densified(0.01 / radians_per_unit(source))
    if not len(rings.x):
        return []
    longitude_deg, latitude_deg = transformer(source, WGS84, "INPUT").transform(rings.x, rings.y)
    if not (np.abs(latitude_deg) <= 90).all():
        raise InputError("INPUT", f"polygons lie outside their CRS ({source.name}). Check it.")
    return boxes_round_circles(
        np.column_stack([longitude_deg, latitude_deg, 0 * rings.x]), crs, "POPULATION"
    )


def boxes_round_circles(
    circles: ArrayLike, crs: CrsLike, parameter: str = "CONDUCTIVITY"
) -> list[Box]:
    """Boxes that hold a circle round some others, each a longitude, a latitude and km."""
    longitude_deg, latitude_deg, own_km = np.array(circles, float).T
    plane = middle_of(longitude_deg, latitude_deg)
    radius_km = float((plane.polar(longitude_deg, latitude_deg)[1] + own_km).max())
    if radius_km > _HEMISPHERE_KM:
        return [Box(-1e9, -1e9, 1e9, 1e9)]
    return Projection(plane, crs, parameter).clip_boxes(radius_km)


def middle_of(longitude_deg: Floats, latitude_deg: Floats) -> Plane:
    flat = np.mean(np.cos(np.radians(latitude_deg)) * np.exp(1j * np.radians(longitude_deg)))
    up = np.mean(np.sin(np.radians(latitude_deg)))
    return Plane(np.degrees(np.angle(flat)), np.degrees(np.arctan2(up, abs(flat))))
