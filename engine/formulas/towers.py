"""The patterns of vertical towers (47 CFR 73.150 and 73.160). Angles are in degrees."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import special

from ..inputs import Tower
from ..support.arrays import Complexes, Floats

# At 1 km from 1 kW spread evenly over a hemisphere, so that a short monopole gives 300 mV/m.
_HEMISPHERE_MV_M = 300 * np.sqrt(2 / 3)
_ELEVATIONS_DEG, _ELEVATION_WEIGHTS = np.polynomial.legendre.leggauss(96) * np.array(
    [[45], [np.pi / 4]]
)
_ELEVATIONS_DEG += 45


def _cos(angle_deg: Floats | float) -> Floats:
    return np.cos(np.radians(angle_deg))


def _sin(angle_deg: Floats | float) -> Floats:
    return np.sin(np.radians(angle_deg))


def vertical_field(tower: Tower, elevation_deg: Floats | float) -> Floats:
    """The numerator of f(θ) of 73.160, over cos θ. f is this over its value at the horizon."""
    a, b, s = tower.height_deg, tower.loading_deg, _sin(elevation_deg)
    if not tower.total_height_deg:
        field = _cos(b) * _cos(a * s) - s * _sin(b) * _sin(a * s) - _cos(a + b)
    else:
        c, d = tower.total_height_deg, tower.top_loading_deg
        j = c + d - a
        upper: Floats = _cos(d) * _cos(c * s) - s * _sin(d) * _sin(c * s) - _cos(j) * _cos(a * s)
        field = _sin(j) * (_cos(b) * _cos(a * s) - _cos(a + b)) + _sin(b) * upper
    return np.where(np.abs(s) < 1 - 1e-12, field / _cos(elevation_deg), 0)


def vertical_pattern(tower: Tower, elevation_deg: Floats | float) -> Floats:
    """f(θ)."""
    return vertical_field(tower, elevation_deg) / vertical_field(tower, 0.0)


def array_field(towers: Sequence[Tower], azimuth_deg: Floats, elevation_deg: Floats) -> Complexes:
    """Σ F f(θ) exp j(S cos θ cos(φᵢ − φ) + ψ): the theoretical pattern before its multiplier K."""
    total = np.zeros(np.broadcast(azimuth_deg, elevation_deg).shape, complex)
    for tower in towers:
        ahead_deg = (
            tower.spacing_deg * _cos(elevation_deg) * _cos(tower.orientation_deg - azimuth_deg)
        )
        phasor = np.exp(1j * np.radians(ahead_deg + tower.phase_deg))
        total += tower.field_ratio * vertical_pattern(tower, elevation_deg) * phasor
    return total


def array_rms(towers: Sequence[Tower], elevation_deg: Floats) -> Floats:
    """The root mean square of that field over all azimuths."""
    places = [t.spacing_deg * np.exp(1j * np.radians(t.orientation_deg)) for t in towers]
    fields = [t.field_ratio * vertical_pattern(t, elevation_deg) for t in towers]
    square = np.zeros(np.shape(elevation_deg))
    for one, here, own in zip(towers, places, fields):
        for other, there, its in zip(towers, places, fields):
            coupling = special.j0(np.radians(abs(here - there)) * _cos(elevation_deg))
            square = square + own * its * _cos(one.phase_deg - other.phase_deg) * coupling
    return np.sqrt(np.maximum(square, 0))


def rms_for_1_kw_mv_m(towers: Sequence[Tower]) -> float:
    """The horizontal RMS at 1 km when the towers radiate 1 kW into the hemisphere."""
    square = array_rms(towers, _ELEVATIONS_DEG) ** 2 * _cos(_ELEVATIONS_DEG) @ _ELEVATION_WEIGHTS
    return float(_HEMISPHERE_MV_M * array_rms(towers, np.zeros(())) / np.sqrt(square))


def quadrature_mv_m(
    towers: Sequence[Tower], multiplier_mv_m: float, power_kw: float, elevation_deg: Floats
) -> Floats:
    """Q of the standard pattern, 1.05 √(E² + Q²)."""

    def height_deg(tower: Tower) -> float:
        sectionalised_deg = (
            tower.total_height_deg and tower.total_height_deg + tower.top_loading_deg
        )
        return sectionalised_deg or tower.height_deg + tower.loading_deg

    shortest = min(towers, key=height_deg)
    g = vertical_pattern(shortest, elevation_deg)
    if height_deg(shortest) > 180:
        g = np.sqrt(g**2 + 0.0625) / 1.030776
    rss_mv_m = multiplier_mv_m * np.sqrt(sum(tower.field_ratio**2 for tower in towers))
    return np.abs(g) * max(0.025 * rss_mv_m, 10 * np.sqrt(max(power_kw, 1)))
