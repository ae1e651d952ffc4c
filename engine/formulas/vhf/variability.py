"""The log-normal spread of a field at VHF and UHF, in dB (ITU-R P.370-7 and P.1406)."""

from __future__ import annotations

import numpy as np

from ...support.arrays import Floats

UHF_FROM_MHZ = 300.0
WIDEBAND_SIGMA_DB = 5.5
TIME_TABLE_KM = (50.0, 175.0)


def analogue_sigma_db(frequency_mhz: float) -> float:
    """For P.370-7's Figs. 5 and 12."""
    return 9.5 if frequency_mhz >= UHF_FROM_MHZ else 8.3


def rural_sigma_db(frequency_mhz: float, delta_h_m: Floats | float) -> Floats:
    """P.1406 eq. 1, over all paths of one length."""
    waves = np.asarray(delta_h_m) * frequency_mhz / 300
    return np.where(waves < 3000, 6 + 0.69 * np.sqrt(waves) - 0.0063 * waves, 25.0)


def urban_sigma_db(frequency_mhz: float) -> float:
    """P.1406 eq. 2, over a wide, flat town."""
    decades = float(np.log10(frequency_mhz / 100))
    return 5.25 + 0.42 * decades + 1.01 * decades**2


def small_area_sigma_db(frequency_mhz: float) -> float:
    """P.1406 eq. 3."""
    return urban_sigma_db(frequency_mhz) - 5.25 + 2.7


def time_sigma_db(frequency_mhz: float, over_sea: bool, distance_km: Floats) -> Floats:
    """P.1406 Table 3. It falls evenly to 0 at the transmitter, and is held past the table."""
    if frequency_mhz < UHF_FROM_MHZ:
        return np.interp(distance_km, (0, 50, 100, 150, 175), (0, 3, 7, 9, 11))
    return np.interp(distance_km, (0, 50, 100, 150), (0, 9, 14, 20) if over_sea else (0, 2, 5, 7))
