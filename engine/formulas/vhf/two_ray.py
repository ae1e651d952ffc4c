"""The direct ray and one reflected from flat ground, and the radio horizon."""

from __future__ import annotations

import numpy as np

from ...support.arrays import Complexes, Floats


def reflection(
    grazing_rad: Floats, wave_m: float, ground: tuple[float, float], vertical: bool
) -> Complexes:
    """Fresnel's coefficient, for a permittivity and a conductivity in S/m."""
    eta = ground[0] - 60j * wave_m * ground[1]
    sine, root = (
        np.sin(grazing_rad) * (eta if vertical else 1),
        np.sqrt(eta - np.cos(grazing_rad) ** 2),
    )
    return (sine - root) / (sine + root)


def gain_db(
    distance_m: Floats, tx_m: Floats, rx_m: Floats, wave_m: float, coefficient: Complexes
) -> Floats:
    """Over free space."""
    longer_m = np.hypot(distance_m, tx_m + rx_m) - np.hypot(distance_m, tx_m - rx_m)
    return 20 * np.log10(np.abs(1 + coefficient * np.exp(-2j * np.pi * longer_m / wave_m)))


def horizon_km(height_m: float, radius_km: float) -> float:
    return float(radius_km * np.arccos(radius_km / (radius_km + height_m / 1e3)))
