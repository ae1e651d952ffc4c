"""How much of many small polygons, or which of many points, lie in one large area."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely.geometry import MultiPolygon, box
from shapely.prepared import prep

from ..support.aliases import Geometry
from ..support.arrays import Bools, Floats, Ints
from ..support.feedback import Journal
from .isobands import GEOS_LOCK, polygons_of

_FEW_POLYGONS = 24
_SIMPLE_BYTES = 4000
_MOST_HALVINGS = 24


def contains(area: Geometry, x: Floats, y: Floats) -> Bools:
    with GEOS_LOCK:
        if hasattr(shapely, "contains_xy"):
            shapely.prepare(area)
            return shapely.contains_xy(area, x, y)
        from shapely import vectorized  # shapely 1.8

        return vectorized.contains(area, x, y) if not area.is_empty else np.zeros(len(x), bool)


class Overlay:
    """Valid polygons, to be measured against areas in the same CRS."""

    def __init__(self, polygons: Sequence[Geometry], journal: Journal) -> None:
        self._polygons = polygons
        self._journal = journal
        with GEOS_LOCK:
            self.areas = np.array([polygon.area for polygon in polygons])
            bounds = [p.bounds if a else (np.nan,) * 4 for p, a in zip(polygons, self.areas)]
        self._bounds = np.array(bounds).reshape(-1, 4)

    def areas_within(self, area: Geometry) -> Floats:
        """The part of each polygon's area that lies in an area."""
        within = np.zeros(len(self.areas))
        for piece, near in self._pieces(area, np.arange(len(within)), _MOST_HALVINGS):
            with GEOS_LOCK:
                prepared = prep(piece)
            for index in near:
                self._journal.stop_if_cancelled()
                polygon = self._polygons[index]
                with GEOS_LOCK:
                    if prepared.contains(polygon):
                        within[index] += self.areas[index]
                    elif prepared.intersects(polygon):
                        within[index] += (piece & polygon).area
        return within

    def _pieces(self, area: Geometry, near: Ints, halvings: int) -> Iterator[tuple[Geometry, Ints]]:
        """Halve the area until no polygon is cut against an outline that is mostly far from it."""
        with GEOS_LOCK:
            if area.is_empty:
                return
            (west, south, east, north), size = area.bounds, len(area.wkb)
        low_x, low_y, high_x, high_y = self._bounds[near].T
        near = near[(low_x <= east) & (high_x >= west) & (low_y <= north) & (high_y >= south)]
        if len(near) <= _FEW_POLYGONS or size < _SIMPLE_BYTES or not halvings:
            yield area, near
            return
        x, y = (west + east) / 2, (south + north) / 2
        halves = [(west, south, x, north), (x, south, east, north)]
        if halvings % 2:
            halves = [(west, south, east, y), (west, y, east, north)]
        for half in halves:
            with GEOS_LOCK:
                piece = MultiPolygon(polygons_of(area & box(*half)))
            yield from self._pieces(piece, near, halvings - 1)
