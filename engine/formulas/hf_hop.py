"""One hop by a mirror at a virtual height: the secant law, over a sphere or a flat earth."""

from __future__ import annotations

import math

import numpy as np

from ..support.arrays import Floats

EARTH_RADIUS_KM = 6370.0
WORKING_SHARE = 0.85


def elevation_deg(distance_km: Floats, height_km: float, flat: bool = False) -> Floats:
    angle = 0 if flat else distance_km / (2 * EARTH_RADIUS_KM)
    return np.degrees(np.pi / 2 - _incidence_rad(distance_km, height_km, flat) - angle)


def muf_mhz(
    distance_km: Floats, critical_mhz: float, height_km: float, flat: bool = False
) -> Floats:
    """The highest frequency that returns at a distance."""
    return critical_mhz / np.cos(_incidence_rad(distance_km, height_km, flat))


def skip_km(
    frequency_mhz: float, critical_mhz: float, height_km: float, flat: bool = False
) -> float:
    """Where the nearest wave returns: 0 at or below the critical frequency, ∞ if none does."""
    incidence = math.acos(min(critical_mhz / frequency_mhz, 1))
    if flat:
        return 2 * height_km * math.tan(incidence)
    cosine = (1 + height_km / EARTH_RADIUS_KM) * math.sin(incidence)
    return 2 * EARTH_RADIUS_KM * (math.asin(cosine) - incidence) if cosine <= 1 else math.inf


def reach_km(height_km: float, least_elevation_deg: float) -> float:
    """The longest hop over the sphere."""
    elevation = math.radians(least_elevation_deg)
    incidence = math.asin(math.cos(elevation) / (1 + height_km / EARTH_RADIUS_KM))
    return 2 * EARTH_RADIUS_KM * (math.pi / 2 - elevation - incidence)


def _incidence_rad(distance_km: Floats, height_km: float, flat: bool) -> Floats:
    if flat:
        return np.arctan2(distance_km / 2, height_km)
    angle = distance_km / (2 * EARTH_RADIUS_KM)
    return np.arctan2(np.sin(angle), 1 + height_km / EARTH_RADIUS_KM - np.cos(angle))
