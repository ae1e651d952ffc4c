"""The part of a raster at or above a level, as valid polygons."""

from __future__ import annotations

import struct
import threading

import contourpy
import numpy as np
import pyproj
from affine import Affine
from shapely.geometry import MultiPolygon, Polygon
from shapely.ops import unary_union
from shapely.validation import make_valid

from ..support.aliases import CrsLike, Geometry
from ..support.arrays import Floats
from ..support.errors import InputError
from ..support.feedback import Journal
from ..support.parallel import slices
from .plane import WGS84, Plane, Projection, polar_of, transformer
from .rings import Rings, read_rings

# shapely 1.8 shares one GEOS context between threads, and Processing runs several at once.
GEOS_LOCK = threading.RLock()

_PIXELS_PER_BAND = 4_500_000
_EMPTY_MULTIPOLYGON = struct.pack("<BII", 1, 6, 0)


def areas_above(
    values: Floats, levels: list[float], transform: Affine, journal: Journal
) -> list[MultiPolygon]:
    """For each level, the area bounded by straight lines between the pixels' centres."""
    height, width = values.shape
    whole: list[list[Polygon]] = [[] for _ in levels]
    cut: list[list[Polygon]] = [[] for _ in levels]
    # Bands keep the memory flat. They share a row, and what it cuts is joined afterwards.
    bands = slices(height - 1, _PIXELS_PER_BAND // width)
    for number, band in enumerate(bands):
        generator = contourpy.contour_generator(
            np.arange(width) + 0.5,
            np.arange(band.start, band.stop + 1) + 0.5,
            values[band.start : band.stop + 1],
            fill_type="OuterOffset",
            corner_mask=True,
        )
        seams = [row + 0.5 for row in (band.start, band.stop) if 0 < row < height - 1]
        for index, level in enumerate(levels):
            journal.stop_if_cancelled()
            # contourpy leaves out values equal to the level. This also keeps lines off the
            # pixels' centres, where rings would touch.
            for points, starts in zip(*generator.filled(level - 1e-6, 1e30)):
                on_seam = any((points[:, 1] == row).any() for row in seams)
                xy = np.column_stack(transform * (points[:, 0], points[:, 1]))
                shell, *holes = np.split(xy, starts[1:-1])
                with GEOS_LOCK:
                    (cut if on_seam else whole)[index] += polygons_of(Polygon(shell, holes))
            journal.feedback.progress((number + (index + 1) / len(levels)) / len(bands))
    areas = []
    for inner, joined in zip(whole, cut):
        journal.stop_if_cancelled()
        with GEOS_LOCK:
            areas.append(MultiPolygon(inner + polygons_of(unary_union(joined))))
    return areas


def polygons_of(geometry: Geometry) -> list[Polygon]:
    """The valid polygons that a geometry amounts to."""
    if not geometry.is_valid:
        geometry = make_valid(geometry)
    if geometry.is_empty:
        return []
    if geometry.geom_type == "Polygon":
        return [geometry]
    return [polygon for part in getattr(geometry, "geoms", ()) for polygon in polygons_of(part)]


def wkb_of(area: MultiPolygon) -> bytes:
    """WKB that is a multipolygon even when empty, which shapely 1.8's is not."""
    with GEOS_LOCK:
        return _EMPTY_MULTIPOLYGON if area.is_empty else area.wkb


def area_km2(geometry: Geometry, crs: CrsLike | Plane) -> float:
    """The area on WGS 84 of polygons with short edges, in a CRS or a station's plane."""
    with GEOS_LOCK:
        rings, _ = read_rings([geometry])
    if not len(rings.x):
        return 0.0
    if isinstance(crs, Plane):
        longitude_deg, latitude_deg = crs.lonlat(*polar_of(rings.x / 1e3, rings.y / 1e3))
    else:
        longitude_deg, latitude_deg = transformer(crs, WGS84, "INPUT").transform(rings.x, rings.y)
    centre = np.exp(1j * np.radians(longitude_deg)).mean()
    equal_area = pyproj.Transformer.from_pipeline(
        f"+proj=laea +lon_0={np.degrees(np.angle(centre))} +lat_0={np.mean(latitude_deg)} "
        "+ellps=WGS84"
    )
    x_m, y_m = equal_area.transform(longitude_deg, latitude_deg)
    flat = Rings(x_m, y_m, rings.sizes, rings.polygon)
    return float(flat.polygon_areas(None).sum()) / 1e6


def reprojected(areas: list[MultiPolygon], plane: Plane, crs: CrsLike) -> list[MultiPolygon]:
    """Areas with short edges, from a station's plane in metres to a CRS."""
    projection = Projection(plane, crs, "OUTPUT_CRS")

    def moved(ring: Geometry) -> Floats:
        xy = np.column_stack(projection.from_plane(*np.array(ring.coords).T / 1e3))
        if np.isnan(xy).any():
            raise InputError("OUTPUT_CRS", "it cannot show a contour. Choose another.")
        return xy

    with GEOS_LOCK:
        return [
            MultiPolygon(
                [
                    valid
                    for part in area.geoms
                    for valid in polygons_of(
                        Polygon(moved(part.exterior), [moved(r) for r in part.interiors])
                    )
                ]
            )
            for area in areas
        ]


def highest_on_rim(values: Floats) -> float:
    """The highest value beside a pixel without data, or on the raster's edge."""
    missing = np.pad(np.isnan(values), 1, constant_values=True)
    rim = missing[:-2, 1:-1] | missing[2:, 1:-1]
    rim |= missing[1:-1, :-2]
    rim |= missing[1:-1, 2:]
    rim &= ~missing[1:-1, 1:-1]
    return float(values[rim].max(initial=-np.inf))
