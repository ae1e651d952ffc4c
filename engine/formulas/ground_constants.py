"""Electrical constants of the ground (ITU-R P.368)."""

import numpy as np
from numpy.typing import ArrayLike

from ..support.arrays import Complexes, Floats

SEA_FROM_MS_M = 1000.0

_SPEED_OF_LIGHT_KM_S = 299_792.458
_VACUUM_PERMITTIVITY_F_M = 8.8541878128e-12
_P368_CONDUCTIVITY_MS_M = (0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 1000.0, 5000.0)
_P368_PERMITTIVITY = (3.0, 7.0, 15.0, 22.0, 30.0, 40.0, 80.0, 70.0)


def wavelength_km(frequency_khz: float) -> float:
    """Wavelength in free space."""
    return _SPEED_OF_LIGHT_KM_S / (frequency_khz * 1e3)


def usual_permittivity(conductivity_ms_m: ArrayLike) -> Floats:
    """Relative permittivity between P.368's grounds, linear in log conductivity."""
    return np.interp(
        np.log(np.asarray(conductivity_ms_m, float)),
        np.log(_P368_CONDUCTIVITY_MS_M),
        _P368_PERMITTIVITY,
    )


def surface_impedance(
    frequency_khz: float, conductivity_ms_m: ArrayLike, permittivity: ArrayLike
) -> Complexes:
    """Normalised impedance for vertical polarisation: √(η − 1)/η, with η = ε − jσ/(ωε₀)."""
    omega_rad_s = 2e3 * np.pi * frequency_khz
    loss = np.asarray(conductivity_ms_m, float) * 1e-3 / (omega_rad_s * _VACUUM_PERMITTIVITY_F_M)
    eta = np.asarray(permittivity, float) - 1j * loss
    return np.sqrt(eta - 1) / eta
