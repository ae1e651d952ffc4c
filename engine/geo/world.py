"""Polygons of any CRS on one map of the world: valid, cut at the antimeridian, closed at poles."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np
import pyproj
from shapely.affinity import translate
from shapely.geometry import MultiPolygon, Polygon, box
from shapely.ops import unary_union

from ..support.aliases import CrsLike, Geometry, GeometryLike
from ..support.arrays import Floats, offsets
from ..support.errors import InputError
from ..support.feedback import Journal
from .isobands import GEOS_LOCK, polygons_of
from .plane import GEOD, WGS84, radians_per_unit, read_crs, transformer
from .rings import NotPolygonError, read_rings

_KM_PER_DEG = GEOD.a * np.pi / 180e3
_POLAR_DEG = 75.0


def equal_area_y(latitude_deg: Floats) -> Floats:
    """A northing that, with the longitude in degrees for x, gives areas in km² on WGS 84."""
    return _cylinder()(np.zeros_like(latitude_deg), latitude_deg)[1] * (_KM_PER_DEG / 1e3)


def latitude_of(y: Floats) -> Floats:
    """The inverse of ``equal_area_y``."""
    pole = equal_area_y(np.array([90.0]))[0] * (1 - 1e-15)
    northing_m = np.clip(y, -pole, pole) * (1e3 / _KM_PER_DEG)
    return _cylinder()(np.zeros_like(y), northing_m, inverse=True)[1]


def on_world(
    geometries: Iterable[GeometryLike],
    crs: CrsLike,
    parameter: str,
    journal: Journal,
    northing: Callable[[Floats], Floats] = np.asarray,
    longest_km: float = 4.0,
) -> list[MultiPolygon]:
    """Each geometry with the longitude for x, and ``northing`` of the latitude for y."""
    geometries = list(geometries)
    try:
        with GEOS_LOCK:
            rings, owners = read_rings(geometries)
    except NotPolygonError as error:
        problem = f"geometry number {error.index + 1} is not a polygon. Repair or remove it."
        raise InputError(parameter, problem) from error
    source = read_crs(crs, parameter)
    to_wgs84 = transformer(source, WGS84, parameter)
    # Straight edges bend most in longitude and latitude near a pole.
    if np.abs(to_wgs84.transform(rings.x, rings.y)[1]).max(initial=0) > _POLAR_DEG:
        longest_km = min(longest_km, 1.0) if source.is_projected else longest_km
    rings = rings.densified(longest_km * 1e3 / GEOD.a / radians_per_unit(source))
    longitude_deg, latitude_deg = to_wgs84.transform(rings.x, rings.y)
    if not (np.abs(latitude_deg) <= 90).all():
        raise InputError(parameter, f"it lies outside its CRS ({source.name}). Check the CRS.")
    rings = replace(rings, x=longitude_deg, y=northing(latitude_deg))
    pole = float(northing(np.array([90.0]))[0])

    outlines = np.split(np.column_stack([rings.x, rings.y]), offsets(rings.sizes)[1:-1])
    first = np.searchsorted(rings.polygon, np.arange(len(owners) + 1))
    parts: list[list[Polygon]] = [[] for _ in geometries]
    for owner, start, end in zip(owners, first[:-1], first[1:]):
        journal.stop_if_cancelled()
        with GEOS_LOCK:
            parts[owner] += _polygon(outlines[start:end], pole) if end > start else []
    with GEOS_LOCK:
        return [_joined(polygons) for polygons in parts]


def _cylinder() -> pyproj.Proj:
    return pyproj.Proj(proj="cea", ellps="WGS84")


def _joined(polygons: list[Polygon]) -> MultiPolygon:
    joined = MultiPolygon(polygons)
    if len(polygons) < 2 or joined.is_valid:
        return joined
    return MultiPolygon(polygons_of(unary_union(polygons)))


def _polygon(outlines: list[Floats], pole: float) -> list[Polygon]:
    shell, *holes = outlines
    if np.abs(shell[:, 0]).max() <= 180 and np.abs(np.diff(shell[:, 0])).max() < 180:
        return polygons_of(Polygon(shell, holes))
    return polygons_of(_cut(shell, pole).difference(unary_union([_cut(h, pole) for h in holes])))


def _cut(outline: Floats, pole: float) -> Geometry:
    """The inside of one ring, in pieces between −180° and 180°."""
    x, y = np.vstack([outline, outline[:1]]).T
    # Whole turns then add exactly, and leave no sliver where a ring round a pole meets itself.
    x = np.round(x * 2.0**36) / 2.0**36
    x = x - 360 * np.cumsum(np.round(np.diff(x, prepend=x[0]) / 360))
    if abs(x[-1] - x[0]) > 180:
        x, y = np.append(x, [x[-1], x[0]]), np.append(y, [np.copysign(pole, y.mean())] * 2)
    whole = unary_union(polygons_of(Polygon(np.column_stack([x, y]))))
    pieces = (translate(whole, 360 * turn) & box(-180, -pole, 180, pole) for turn in range(-2, 3))
    return unary_union([polygon for piece in pieces for polygon in polygons_of(piece)])
