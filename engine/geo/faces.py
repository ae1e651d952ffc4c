"""The faces that loose segments enclose. They are given as ``ends[segment, end, (lon, lat)]``."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
from scipy.spatial import cKDTree
from shapely.geometry import MultiLineString
from shapely.ops import polygonize, unary_union

from ..support.aliases import Geometry
from ..support.arrays import Floats, Ints
from ..support.feedback import Journal
from .isobands import GEOS_LOCK

_RADIUS_KM = 6371.0
_NEIGHBOURS = 8
_HAIR_DEG = 1e-9


def faces_of(ends: Floats) -> list[Geometry]:
    with GEOS_LOCK:
        lines = MultiLineString([line for line in ends.tolist() if line[0] != line[1]])
        noded = unary_union(lines)
        return list(polygonize(list(getattr(noded, "geoms", [noded]))))


def close_gaps(ends: Floats, gap_km: float, journal: Journal) -> tuple[Floats, Floats, Ints]:
    """The segments with near ends drawn together; joins to segments' sides; those left loose."""
    points, vertex = np.unique(ends.reshape(-1, 2), axis=0, return_inverse=True)
    pairs = vertex.reshape(-1, 2)
    pairs, moved = _merge_ends(points, pairs, gap_km)
    neighbours = _neighbours(pairs)
    joins, loose = [], []
    for segment, end in zip(
        *np.nonzero([[len(neighbours[v]) == 1 for v in pair] for pair in pairs])
    ):
        journal.stop_if_cancelled()
        tip = pairs[segment, end]
        others = pairs[~np.isin(pairs, _own_line(tip, neighbours, points, gap_km)).any(axis=1)]
        target = _nearest_on(points[others], points[tip], gap_km)
        if target is None:
            loose.append(segment)
        else:
            # The join runs a hair past the segment, so that rounding cannot leave it short.
            onward = points[tip] - points[pairs[segment, 1 - end]]
            onward = (
                target - points[tip] if np.hypot(*(target - points[tip])) > _HAIR_DEG else onward
            )
            joins.append([points[tip], target + onward * 2 * _HAIR_DEG / np.hypot(*onward)])
    if moved or joins:
        journal.note(f"{moved + len(joins):,} gap(s) of up to {gap_km:g} km are closed.")
    return points[pairs], np.array(joins).reshape(-1, 2, 2), np.unique(np.array(loose, int))


def _neighbours(pairs: Ints) -> dict[int, set[int]]:
    neighbours = defaultdict(set)
    for a, b in pairs.tolist():
        neighbours[a].add(b)
        neighbours[b].add(a)
    return neighbours


def _in_space_km(points: Floats) -> Floats:
    longitude, latitude = np.radians(points).T
    flat = np.cos(latitude)
    return _RADIUS_KM * np.stack(
        [flat * np.cos(longitude), flat * np.sin(longitude), np.sin(latitude)], -1
    )


def _own_line(
    tip: int, neighbours: dict[int, set[int]], points: Floats, gap_km: float
) -> list[int]:
    """The vertices that a loose end's own line passes before it is well away from that end."""
    line = [tip]
    while len(onward := neighbours[line[-1]] - set(line)) == 1:
        line.append(onward.pop())
        if np.linalg.norm(np.diff(_in_space_km(points[[tip, line[-1]]]), axis=0)) > gap_km:
            return line[:-1]
    return line


def _merge_ends(points: Floats, pairs: Ints, gap_km: float) -> tuple[Ints, int]:
    """Move each loose end onto a vertex nearby, the nearest pairs first."""
    neighbours, places_km = _neighbours(pairs), _in_space_km(points)
    tips = [vertex for vertex, others in neighbours.items() if len(others) == 1]
    distance_km, near = cKDTree(places_km).query(
        places_km[tips], _NEIGHBOURS, distance_upper_bound=gap_km
    )
    groups = {vertex: {vertex} for vertex in range(len(points))}
    own = {tip: set(_own_line(tip, neighbours, points, gap_km)) | neighbours[tip] for tip in tips}
    for row, column in zip(
        *np.unravel_index(np.argsort(distance_km, axis=None), distance_km.shape)
    ):
        if np.isinf(distance_km[row, column]):
            break
        ours, theirs = groups[tips[row]], groups[near[row, column]]
        # A group keeps at most one vertex that is not loose, and never swallows a piece of line.
        settled = sum(vertex not in own for vertex in ours | theirs)
        swallows = any(
            own.get(a, neighbours[a]) & b
            for group, b in ((ours, theirs), (theirs, ours))
            for a in group
        )
        if ours is not theirs and settled <= 1 and not swallows:
            groups.update(dict.fromkeys(ours | theirs, ours | theirs))
    leader = np.array([min(groups[v], key=lambda u: (u in own, u)) for v in range(len(points))])
    return leader[pairs], int((leader != np.arange(len(points))).sum())


def _nearest_on(segments: Floats, point: Floats, gap_km: float) -> Floats | None:
    """The nearest point of the segments, if it is within the gap."""
    km_per_deg = np.radians(_RADIUS_KM) * np.array([np.cos(np.radians(point[1])), 1])
    start, end = ((segments[:, side] - point) * km_per_deg for side in (0, 1))
    along = end - start
    share = np.clip(-(start * along).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-30), 0, 1)
    foot_km = start + share[:, None] * along
    distance_km = np.hypot(*foot_km.T)
    if not (distance_km <= gap_km).any():
        return None
    best = distance_km.argmin()
    return point + foot_km[best] / km_per_deg
