"""Polygons as flat arrays of rings, clipped and densified all at once.

Inside means an odd number of crossings, so nothing here needs a polygon to be valid.
"""

from __future__ import annotations

import struct
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ..support.aliases import GeometryLike
from ..support.arrays import Floats, Ints, offsets, ranges
from .plane import Box

_POLYGON, _MULTIPOLYGON, _COLLECTION = 3, 6, 7


class NotPolygonError(ValueError):
    """The geometry at ``index`` is not made of polygons with finite coordinates."""

    def __init__(self, index: int) -> None:
        super().__init__(index)
        self.index = index


@dataclass(frozen=True)
class Rings:
    """Vertices, ring after ring. Each ring closes by itself and belongs to a polygon."""

    x: Floats
    y: Floats
    sizes: Ints
    polygon: Ints

    @classmethod
    def join(cls, pieces: Sequence[Rings]) -> Rings:
        empty = cls(np.empty(0), np.empty(0), np.empty(0, int), np.empty(0, int))
        columns = zip(*((p.x, p.y, p.sizes, p.polygon) for p in (empty, *pieces)))
        return cls(*(np.concatenate(column) for column in columns))

    @property
    def following(self) -> Ints:
        """The index of the vertex after each vertex."""
        first = offsets(self.sizes)
        index = np.arange(1, first[-1] + 1)
        index[first[1:] - 1] = first[:-1]
        return index

    def polygon_areas(self, radians_per_unit: float | None, polygons: int = 0) -> Floats:
        """Each polygon's area less its holes. For a geographic CRS, give the size of its unit."""
        if not len(self.sizes):
            return np.zeros(polygons)
        y = self.y if radians_per_unit is None else np.sin(self.y * radians_per_unit)
        following = self.following
        strips = (self.x[following] - self.x) * (y[following] + y)
        areas = np.abs(np.add.reduceat(strips, offsets(self.sizes)[:-1])) / 2
        is_hole = np.diff(self.polygon, prepend=-1) == 0
        return np.bincount(self.polygon, np.where(is_hole, -areas, areas), polygons)

    def clipped(self, box: Box) -> Rings:
        """What lies in a box (Sutherland and Hodgman)."""
        rings = self
        for on_x, limit, side in (
            (True, box.west, 1),
            (True, box.east, -1),
            (False, box.south, 1),
            (False, box.north, -1),
        ):
            rings = rings._cut(on_x, limit, side)
        return rings

    def densified(self, longest: float) -> Rings:
        """With no edge longer than given, so that edges keep their course in the plane."""
        following = self.following
        dx, dy = self.x[following] - self.x, self.y[following] - self.y
        pieces = (np.maximum(np.abs(dx), np.abs(dy)) / longest).astype(int) + 1
        if not (pieces > 1).any():
            return self
        edge = np.repeat(np.arange(len(pieces)), pieces)
        along = ranges(np.zeros_like(pieces), pieces) / pieces[edge]
        x, y = self.x[edge] + along * dx[edge], self.y[edge] + along * dy[edge]
        return self._with(x, y, pieces)

    def _cut(self, on_x: bool, limit: float, side: int) -> Rings:
        cut, other = (self.x, self.y) if on_x else (self.y, self.x)
        inside = cut >= limit if side > 0 else cut <= limit
        if inside.all():
            return self
        if not inside.any():
            return Rings.join([])
        following = self.following
        crosses = inside != inside[following]
        emitted = inside.astype(int) + crosses
        end = np.cumsum(emitted)
        new_cut, new_other = np.repeat(cut, emitted), np.repeat(other, emitted)
        a, b = np.flatnonzero(crosses), following[crosses]
        new_cut[end[a] - 1] = limit
        new_other[end[a] - 1] = other[a] + (other[b] - other[a]) * (limit - cut[a]) / (
            cut[b] - cut[a]
        )
        x, y = (new_cut, new_other) if on_x else (new_other, new_cut)
        return self._with(x, y, emitted)

    def _with(self, x: Floats, y: Floats, emitted: Ints) -> Rings:
        """New vertices, of which each old one gave ``emitted``."""
        sizes = np.diff(offsets(emitted)[offsets(self.sizes)])
        return Rings(x, y, sizes[sizes > 0], self.polygon[sizes > 0])


def read_rings(geometries: Iterable[GeometryLike]) -> tuple[Rings, Ints]:
    """The rings of shapely geometries or WKB, and the geometry that each polygon came from.

    WKB is read in place: shapely 1.8 costs far more for each ring than the rest of the study.
    """
    reader = _WkbReader()
    owners: list[int] = []
    for index, geometry in enumerate(geometries):
        try:
            if isinstance(geometry, (bytes, bytearray)):
                reader.read(geometry, 0)
            elif not geometry.is_empty:
                reader.read(geometry.wkb, 0)
        except (AttributeError, ValueError, struct.error) as error:
            raise NotPolygonError(index) from error
        owners += [index] * (reader.polygons - len(owners))
    xy = np.concatenate([np.empty((0, 2)), *reader.rings])
    sizes = np.array([len(ring) for ring in reader.rings], int)
    rings = Rings(xy[:, 0].copy(), xy[:, 1].copy(), sizes, np.array(reader.polygon_of_ring, int))
    if not np.isfinite(xy).all():
        vertex = np.flatnonzero(~np.isfinite(xy).all(axis=1))[0]
        raise NotPolygonError(owners[np.repeat(rings.polygon, sizes)[vertex]])
    return rings, np.array(owners, int)


class _WkbReader:
    def __init__(self) -> None:
        self.rings: list[Floats] = []
        self.polygon_of_ring: list[int] = []
        self.polygons = 0

    def read(self, wkb: bytes | bytearray, at: int) -> int:
        """Take one geometry, ISO or extended, and return where it ends."""
        order = "<" if wkb[at : at + 1] == b"\x01" else ">"
        (code,) = struct.unpack_from(order + "I", wkb, at + 1)
        at += 9 if code & 0x20000000 else 5
        iso_dimensions, kind = divmod(code & 0xFFFF, 1000)
        if kind not in (_POLYGON, _MULTIPOLYGON, _COLLECTION):
            raise ValueError(kind)
        width = 2 + (iso_dimensions + 1) // 2 + (code >> 31) + (code >> 30 & 1)
        (count,) = struct.unpack_from(order + "I", wkb, at)
        at += 4
        for _ in range(count):
            if kind != _POLYGON:
                at = self.read(wkb, at)
                continue
            (size,) = struct.unpack_from(order + "I", wkb, at)
            ring = np.frombuffer(wkb, order + "f8", size * width, at + 4).reshape(size, width)
            at += 4 + ring.nbytes
            if size >= 3:
                self.rings.append(ring[:, :2])
                self.polygon_of_ring.append(self.polygons)
        self.polygons += kind == _POLYGON
        return at
