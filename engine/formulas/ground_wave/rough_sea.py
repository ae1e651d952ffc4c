"""The surface impedance of a rough sea (Barrick 1971), under Phillips's spectrum of waves.

Δ gains ¼ ∬ F S dp dq. The integral is taken in circles about (−k, 0), on which b is constant.
Wavenumbers are in units of k.
"""

from functools import lru_cache

import numpy as np

from ...support.arrays import Complexes
from ..ground_constants import wavelength_km

_GRAVITY_M_S2 = 9.81
_M_S_PER_KNOT = 1852 / 3600
_PHILLIPS = 0.01 / np.pi
_LOG_B = np.arange(-12, 12, 0.004)
_TURN, _TURN_WEIGHT = np.polynomial.legendre.leggauss(32)


def rms_wave_height_m(wind_knots: float) -> float:
    """Of the same spectrum."""
    return float(np.sqrt(np.pi * _PHILLIPS) / 2 * (wind_knots * _M_S_PER_KNOT) ** 2 / _GRAVITY_M_S2)


@lru_cache(maxsize=256)
def rough_impedance(frequency_khz: float, calm: complex, wind_knots: float) -> complex:
    """The normalised impedance of a sea that is fully developed under a wind."""
    if not wind_knots:
        return calm
    k_per_m = 2 * np.pi / (wavelength_km(frequency_khz) * 1e3)
    cut_off = _GRAVITY_M_S2 / (wind_knots * _M_S_PER_KNOT) ** 2 / k_per_m
    size, step = np.exp(_LOG_B), _LOG_B[1] - _LOG_B[0]
    inside = size / np.hypot(1, size)  # crowds the nodes towards b = 0, where F peaks
    gain = _circles(inside + 0j, calm, cut_off) @ (inside**2 / (1 + size**2))
    gain += _circles(-1j * size, calm, cut_off) @ size**2
    return complex(calm + _PHILLIPS / 4 * gain * step)


def _circles(b: Complexes, calm: complex, cut_off: float) -> Complexes:
    """∫ F/K⁴ dφ round each circle, where K is above the cut-off."""
    radius = np.sqrt((1 - b**2).real)[:, None]
    least = np.arccos(np.clip((radius**2 + 1 - cut_off**2) / (2 * radius), -1, 1))
    # Even steps in log(φ + cut-off), since the spectrum falls as a power from its edge.
    low, high = np.log(least + cut_off), np.log(np.pi + cut_off)
    shifted = np.exp(low + (high - low) * (_TURN + 1) / 2)
    p, q = radius * np.cos(shifted - cut_off) - 1, radius * np.sin(shifted - cut_off)
    square, b = p**2 + q**2, b[:, None]
    f = (p**2 + b * calm * (square - p)) / (b + calm * (b**2 + 1)) + calm * ((p**2 - q**2) / 2 + p)
    return (f / square**2 * shifted * (high - low)) @ _TURN_WEIGHT
