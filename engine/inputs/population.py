"""What a count of population is given. Importing this costs nothing."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Union

from ..support.aliases import CrsLike, GeometryLike


@dataclass(frozen=True)
class Areas:
    """Shapely polygons or multipolygons, or their WKB, in a CRS."""

    geometries: Sequence[GeometryLike]
    crs: CrsLike = "EPSG:4326"


@dataclass(frozen=True)
class PopulationRaster:
    """People in each cell or, if ``per_km2``, their density. ``crs`` overrides the file's.

    A unit that the raster states comes first. ``voids`` are as those of a ``Terrain``.
    """

    path: str | os.PathLike[str]
    per_km2: bool = False
    crs: CrsLike = None
    voids: Sequence[tuple[float, float]] = ()


@dataclass(frozen=True)
class PopulationPoints:
    x: Sequence[float]
    y: Sequence[float]
    people: Sequence[float]
    crs: CrsLike = "EPSG:4326"


@dataclass(frozen=True)
class PopulationPolygons:
    """People spread evenly over each polygon."""

    geometries: Sequence[GeometryLike]
    people: Sequence[float]
    crs: CrsLike = "EPSG:4326"


Population = Union[PopulationRaster, PopulationPoints, PopulationPolygons]
