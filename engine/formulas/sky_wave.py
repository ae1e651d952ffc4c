"""The sky wave at MF by night (47 CFR 73.190), and the sum of interferers (73.182(k))."""

from __future__ import annotations

import numpy as np

from ..support.arrays import Bools, Floats

KM_PER_DEG = 111.18
# K of the angle of departure: for 50 % of the time, and the two that bound it for 10 %.
MEDIAN_K, LOW_K, HIGH_K = 0.00752, 0.00565, 0.00938


def great_circle(
    from_deg: tuple[float, float], longitude_deg: Floats, latitude_deg: Floats
) -> tuple[Floats, Floats]:
    """The rule's distance in km, and the geomagnetic latitude of the path's midpoint."""
    start, end = _direction(*from_deg), _direction(longitude_deg, latitude_deg)
    together, apart = (np.linalg.norm(end + sign * start, axis=-1) for sign in (1, -1))
    sine = (start + end) @ _direction(-69.0, 78.5) / np.maximum(together, 1e-12)
    arc_deg = 2 * np.degrees(np.arctan2(apart, together))
    return KM_PER_DEG * arc_deg, np.degrees(np.arcsin(np.clip(sine, -1, 1)))


def median_field_dbuvm(distance_km: Floats, geomagnetic_deg: Floats) -> Floats:
    """F(50), for 100 mV/m at 1 km at the angle of departure."""
    slant_km = np.hypot(200, distance_km)
    tangent = np.tan(np.radians(np.minimum(np.abs(geomagnetic_deg), 60)))
    absorption_db = (2 * np.pi + 4.95 * tangent**2) * np.sqrt(slant_km / 1000)
    return 97.5 - 20 * np.log10(slant_km) - absorption_db


def decile_db(geomagnetic_deg: Floats) -> Floats:
    """F(10) less F(50)."""
    return np.clip(0.2 * np.abs(geomagnetic_deg) - 2, 6, 10)


def departure_deg(distance_km: Floats, k: float) -> Floats:
    angle_deg = distance_km / 444.54
    return np.maximum(np.degrees(np.arctan2(k, np.tan(np.radians(angle_deg)))) - angle_deg, 0)


def root_sum_square(fields: Floats, exclusion_percent: float) -> tuple[Floats, Bools]:
    """Of fields sorted largest first down the rows: the sum after each row, and if it counts."""
    running = np.sqrt(np.cumsum(fields**2, axis=0))
    counts = np.ones(fields.shape, bool)
    counts[1:] = fields[1:] >= running[:-1] * (exclusion_percent / 100)
    # The fields fall and the sum grows, so after one is left out all the rest are.
    return np.maximum.accumulate(np.where(counts, running, 0), axis=0), counts


def _direction(longitude_deg: Floats | float, latitude_deg: Floats | float) -> Floats:
    x, y = np.radians(longitude_deg), np.radians(latitude_deg)
    return np.stack([np.cos(y) * np.cos(x), np.cos(y) * np.sin(x), np.sin(y)], axis=-1)
