"""Where radials cross the edges of polygons, and the ground between the crossings."""

from __future__ import annotations

import numpy as np

from ...formulas.paths import RADIAL_KEY_KM, Sections
from ...support.arrays import Floats, Ints, offsets, ranges
from ...support.jit import kernel
from ..rings import Rings

_BINS = 512
# Turns a radial that runs exactly along a meridian's edge to one side of it.
_NUDGE_DEG = 1e-7
# Shorter sections are slivers between neighbouring polygons.
_SHORTEST_KM = 0.001

# Where each radial's crossings start, and the distance and polygon of each.
_Crossed = tuple[Ints, Floats, Ints]


class Edges:
    """The edges of rings given as azimuth and distance, indexed by azimuth.

    Where polygons overlap, the one with the lowest number wins. ``ground_of_polygon`` ends
    with the ground outside them all.
    """

    def __init__(self, rings: Rings, ground_of_polygon: Ints) -> None:
        self._ground_of_polygon = ground_of_polygon
        self._last: tuple[Floats, _Crossed] | None = None
        this, following = np.arange(len(rings.x)), rings.following
        turn_deg = rings.x[following] - rings.x
        clockwise = (turn_deg > 0) == (np.abs(turn_deg) < 180)
        seen = turn_deg != 0
        start = np.where(clockwise, this, following)[seen]
        end = np.where(clockwise, following, this)[seen]

        # An edge across north is listed twice, once on either side.
        wraps = np.flatnonzero(rings.x[end] < rings.x[start])
        self._start_deg = np.concatenate([rings.x[start], rings.x[start[wraps]] - 360])
        self._end_deg = np.concatenate([rings.x[end], rings.x[end[wraps]]])
        self._end_deg[wraps] += 360
        start, end = np.concatenate([start, start[wraps]]), np.concatenate([end, end[wraps]])
        self._start_km, self._end_km = rings.y[start], rings.y[end]
        self._polygon = np.repeat(rings.polygon.astype(np.int32), rings.sizes)[start]

        self._first_bin = _bin(self._start_deg)
        spans = _bin(self._end_deg) - self._first_bin + 1
        bins = ranges(self._first_bin, spans).astype(np.uint16)
        edges = np.repeat(np.arange(len(spans), dtype=np.int32), spans)
        self._binned = edges[np.argsort(bins, kind="stable")]
        self._bin_first = offsets(np.bincount(bins, minlength=_BINS))

    def sections(self, azimuth_deg: Floats, length_km: Floats) -> Sections:
        """The ground along each radial, out to its length."""
        first_crossing, distance_km, polygon = self._crossings_outwards(azimuth_deg)
        room = len(polygon) + len(azimuth_deg)
        first = np.empty(len(azimuth_deg) + 1, np.int64)
        start_km, ground = np.empty(room, np.float32), np.empty(room, np.int32)
        _sweep(
            first_crossing,
            distance_km,
            polygon,
            self._ground_of_polygon,
            np.ascontiguousarray(length_km, float),
            np.empty(room, np.int32),
            np.empty(room, np.int32),
            first,
            start_km,
            ground,
        )
        return Sections(first, start_km[: first[-1]], ground[: first[-1]])

    @property
    def middles(self) -> tuple[Floats, Floats]:
        """The azimuth and distance of a point near the middle of each edge."""
        return (self._start_deg + self._end_deg) / 2 % 360, (self._start_km + self._end_km) / 2

    def _crossings_outwards(self, azimuth_deg: Floats) -> _Crossed:
        """The last are kept: a search for contours asks for the same radials again."""
        last = self._last
        if last and np.array_equal(last[0], azimuth_deg):
            return last[1]
        radial, distance_km, polygon = self._crossings((azimuth_deg + _NUDGE_DEG) % 360)
        order = np.argsort(radial * RADIAL_KEY_KM + distance_km)
        first = offsets(np.bincount(radial, minlength=len(azimuth_deg)))
        crossed = (first, distance_km[order], polygon[order])
        self._last = (azimuth_deg.copy(), crossed)
        return crossed

    def _crossings(self, azimuth_deg: Floats) -> tuple[Ints, Floats, Ints]:
        """Every crossing of each endless ray: its ray, its distance and its polygon."""
        order = np.argsort(azimuth_deg, kind="stable")
        sorted_deg = azimuth_deg[order]
        edge = self._edges_in(np.unique(_bin(sorted_deg)))
        # An edge holds its start and not its end, so a ray through a vertex counts once.
        low = np.searchsorted(sorted_deg, self._start_deg[edge])
        hits = np.searchsorted(sorted_deg, self._end_deg[edge]) - low
        ray, edge = ranges(low, hits), np.repeat(edge, hits)

        start_km, end_km = self._start_km[edge], self._end_km[edge]
        before_rad = np.radians(sorted_deg[ray] - self._start_deg[edge])
        after_rad = np.radians(self._end_deg[edge] - sorted_deg[ray])
        # The ray splits the triangle of the station and the edge into two; their areas add up.
        across_km = start_km * np.sin(before_rad) + end_km * np.sin(after_rad)
        twice_area_km2 = start_km * end_km * np.sin(before_rad + after_rad)
        distance_km = twice_area_km2 / np.maximum(across_km, 1e-300)
        return order[ray], np.clip(distance_km, 0, RADIAL_KEY_KM - 1), self._polygon[edge]

    def _edges_in(self, bins: Ints) -> Ints:
        """The edges that reach into any of the sorted bins, each once."""
        counts = self._bin_first[bins + 1] - self._bin_first[bins]
        edge = self._binned[ranges(self._bin_first[bins], counts)]
        previous_bin = np.repeat(np.concatenate([[-1], bins[:-1]]), counts)
        return edge[self._first_bin[edge] > previous_bin]


def _bin(azimuth_deg: Floats) -> Ints:
    return np.clip(azimuth_deg * (_BINS / 360), 0, _BINS - 1).astype(np.int32)


@kernel
def _sweep(
    first_crossing: Ints,
    crossing_km: Floats,
    polygon: Ints,
    ground_of_polygon: Ints,
    length_km: Floats,
    inside: Ints,
    ground_after: Ints,
    first: Ints,
    start_km: Floats,
    ground: Ints,
) -> None:
    outside = len(ground_of_polygon) - 1
    count = 0
    for r in range(len(length_km)):
        # Inwards from beyond every polygon, where the state is known. ``inside`` stays sorted,
        # with the winner last: nested polygons are then pushed and popped at the end.
        depth = 0
        here = ground_of_polygon[outside]
        for c in range(first_crossing[r + 1] - 1, first_crossing[r] - 1, -1):
            ground_after[c] = here
            at = depth
            while at > 0 and inside[at - 1] < polygon[c]:
                at -= 1
            if at > 0 and inside[at - 1] == polygon[c]:
                depth -= 1
                for k in range(at - 1, depth):
                    inside[k] = inside[k + 1]
            else:
                for k in range(depth, at, -1):
                    inside[k] = inside[k - 1]
                inside[at] = polygon[c]
                depth += 1
            here = ground_of_polygon[inside[depth - 1] if depth else outside]

        first[r] = count
        start_km[count], ground[count] = 0, here
        count += 1
        for c in range(first_crossing[r], first_crossing[r + 1]):
            if crossing_km[c] >= length_km[r] - _SHORTEST_KM:
                break
            if crossing_km[c] - start_km[count - 1] < _SHORTEST_KM:
                ground[count - 1] = ground_after[c]
                if count - 1 > first[r] and ground[count - 2] == ground_after[c]:
                    count -= 1
            elif ground_after[c] != ground[count - 1]:
                start_km[count], ground[count] = crossing_km[c], ground_after[c]
                count += 1
    first[len(length_km)] = count
