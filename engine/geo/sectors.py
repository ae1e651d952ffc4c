"""Groups readings into radials, and draws the sector about each."""

from __future__ import annotations

import numpy as np
from shapely.geometry import MultiPolygon, Polygon

from ..support.arrays import Floats, Ints
from .isobands import GEOS_LOCK, polygons_of
from .plane import cartesian

_ARC_STEP_DEG = 0.25


def turn_deg(azimuth_deg: Floats, from_deg: float) -> Floats:
    return (azimuth_deg - from_deg + 180) % 360 - 180


def group_radials(
    azimuth_deg: Floats, tolerance_deg: float, least: int
) -> list[tuple[float, Ints]]:
    """The fullest direction first, then the fullest of the rest. Returned in order of azimuth."""
    left, groups = np.argsort(azimuth_deg), []
    while len(left) >= least:
        round_deg = np.append(azimuth_deg[left], azimuth_deg[left] + 360)
        ends = np.searchsorted(round_deg, azimuth_deg[left] + 2 * tolerance_deg, "right")
        start = int(np.argmax(ends - np.arange(len(left))))
        middle_deg = round(float(np.median(round_deg[start : ends[start]])), 1) % 360
        own = np.abs(turn_deg(azimuth_deg[left], middle_deg)) <= tolerance_deg + 0.05
        if own.sum() < least:
            break
        groups.append((middle_deg, left[own]))
        left = left[~own]
    return sorted(groups, key=lambda group: group[0])


def sector_edges_deg(azimuth_deg: Floats, width_deg: float) -> Floats:
    """Each radial's sector, which stops halfway to its neighbours."""
    gaps_deg = np.minimum(np.diff(azimuth_deg, append=azimuth_deg[0] + 360), width_deg) / 2
    return np.column_stack([azimuth_deg - np.roll(gaps_deg, 1), azimuth_deg + gaps_deg])


def sector(edges_deg: Floats, from_km: float, to_km: float) -> MultiPolygon:
    """In the station's plane, in metres."""
    arc_deg = np.linspace(edges_deg[0], edges_deg[1], int(np.ptp(edges_deg) / _ARC_STEP_DEG) + 2)
    outer, inner = (
        np.column_stack(cartesian(arc_deg, np.array(km * 1e3))) for km in (to_km, from_km)
    )
    with GEOS_LOCK:
        return MultiPolygon(
            polygons_of(Polygon(np.vstack([outer, inner[::-1] if from_km else inner[:1]])))
        )
