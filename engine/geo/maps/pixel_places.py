"""Which pixels of a raster lie in polygons, and how far each is from a place."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from affine import Affine
from rasterio import features

from ...support.aliases import CrsLike, GeometryLike, Json
from ...support.arrays import Bools, Floats, offsets
from ...support.errors import InputError
from ..plane import GEOD, Box, Plane, Projection, radians_per_unit, read_crs, transformer
from ..rings import NotPolygonError, read_rings
from ..warp import Warp

_LONGEST_EDGE_RAD = 1e3 / GEOD.a
_DISTANCE_TOLERANCE_KM = 0.002


def pixels_inside(
    geometries: Iterable[GeometryLike],
    own_crs: CrsLike,
    parameter: str,
    shape: tuple[int, ...],
    transform: Affine,
    crs: CrsLike,
) -> Bools:
    """Whether each pixel's centre is in any of some polygons."""
    try:
        rings, _ = read_rings(geometries)
    except NotPolygonError as error:
        problem = f"geometry number {error.index + 1} is not a polygon. Repair or remove it."
        raise InputError(parameter, problem) from error
    source = read_crs(own_crs, parameter)
    rings = rings.densified(_LONGEST_EDGE_RAD / radians_per_unit(source))
    xy = np.column_stack(transformer(source, crs, parameter).transform(rings.x, rings.y))
    if not np.isfinite(xy).all():
        raise InputError(parameter, "it reaches outside the raster's CRS. Clip it to the map.")
    polygons: dict[int, list[Json]] = {}
    for polygon, ring in zip(rings.polygon.tolist(), np.split(xy, offsets(rings.sizes)[1:-1])):
        polygons.setdefault(polygon, []).append([*ring.tolist(), ring[0].tolist()])
    shapes = [{"type": "Polygon", "coordinates": outlines} for outlines in polygons.values()]
    if not shapes:
        return np.zeros(shape, bool)
    return features.geometry_mask(shapes, shape, transform, invert=True)


class PixelPlaces:
    """The centres of a raster's pixels in a station's plane."""

    def __init__(
        self, plane: Plane, shape: tuple[int, ...], transform: Affine, crs: CrsLike
    ) -> None:
        projection, self._width = Projection(plane, crs, "INPUT"), shape[1]
        self._warp = Warp(
            lambda column, row: projection.to_plane(*(transform * (column + 0.5, row + 0.5))),
            Box(-0.5, -0.5, shape[1] - 0.5, shape[0] - 0.5),
            _DISTANCE_TOLERANCE_KM,
        )

    def distance_km(self, rows: slice) -> Floats:
        row, column = np.mgrid[rows, : self._width]
        return np.hypot(*self._warp(column.ravel(), row.ravel())).reshape(row.shape)
