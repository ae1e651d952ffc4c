"""What each official set of curves takes the air and the ground to be."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from ...formulas.ground_constants import SEA_FROM_MS_M, usual_permittivity
from ...formulas.ground_wave.exponential_atmosphere import EARTH_RADIUS_KM, ExponentialAtmosphere
from ...formulas.ground_wave.linear_atmosphere import LinearAtmosphere, effective_radius_km
from ...formulas.ground_wave.smooth_earth import Atmosphere
from ...inputs import Curves, Ground, Propagation
from ...support.arrays import Floats
from ...support.feedback import Journal

_FCC_BAND_KHZ = (535.0, 1705.0)


@lru_cache(maxsize=16)
def atmosphere_of(curves: Curves, frequency_khz: float, refractivity: float) -> Atmosphere:
    if curves == Curves.GRWAVE:
        return ExponentialAtmosphere(frequency_khz, refractivity)
    if curves == Curves.FCC:
        return LinearAtmosphere(EARTH_RADIUS_KM * 4 / 3)
    return LinearAtmosphere(effective_radius_km(refractivity))


def permittivity_of(curves: Curves, conductivity_ms_m: Floats) -> Floats:
    """The permittivity of grounds that were given none."""
    if curves == Curves.FCC:
        return np.where(conductivity_ms_m >= SEA_FROM_MS_M, 80.0, 15.0)
    return usual_permittivity(conductivity_ms_m)


def report_departures(
    frequency_khz: float, ground: Ground, propagation: Propagation, journal: Journal
) -> None:
    """Say where a study is not what the FCC's curves were drawn for."""
    if propagation.curves != Curves.FCC:
        return
    low_khz, high_khz = _FCC_BAND_KHZ
    if not low_khz <= frequency_khz <= high_khz:
        journal.warn(
            f"The FCC publishes curves from {low_khz:g} to {high_khz:g} kHz only. "
            f"Their method is carried over to {frequency_khz:g} kHz."
        )
    if propagation.refractivity != Propagation.refractivity:
        journal.warn("REFRACTIVITY is ignored: the FCC's curves take 4/3 of the earth's radius.")
    given = {ground.land_permittivity, *(zone.permittivity for zone in ground.zones)}
    if given - {None, 15, 80} or propagation.tx_height_m or propagation.rx_height_m:
        journal.warn(
            "The FCC's curves are for terminals on the ground and a permittivity of 15 on land "
            "and 80 at sea. The heights or permittivities that were given are used instead."
        )
