"""The standard deviation that a choice of variability stands for, at VHF and UHF."""

from __future__ import annotations

import numpy as np

from ...formulas.vhf import variability as formulas
from ...inputs.reception import LocationVariability, TimeVariability, Variability
from ...support.arrays import Floats
from ...support.feedback import Journal

_SOURCES = (
    "ITU-R P.370-7, analogue",
    "ITU-R P.370-7, wideband digital",
    "ITU-R P.1406 eq. 1, rural",
    "ITU-R P.1406 eq. 2, flat urban",
    "ITU-R P.1406 eq. 3, a small area",
)
_MEASURED_MHZ = {
    LocationVariability.P1406_URBAN: (100, 3000),
    LocationVariability.P1406_SMALL_AREA: (300, 3000),
}


def location_sigma_db(variability: Variability, frequency_mhz: float) -> float:
    return (
        variability.sigma_db
        or (
            formulas.analogue_sigma_db(frequency_mhz),
            formulas.WIDEBAND_SIGMA_DB,
            float(formulas.rural_sigma_db(frequency_mhz, variability.delta_h_m)),
            formulas.urban_sigma_db(frequency_mhz),
            formulas.small_area_sigma_db(frequency_mhz),
        )[variability.location]
    )


def with_time_db(
    sigma_db: Floats | float, variability: Variability, frequency_mhz: float, distance_km: Floats
) -> Floats:
    """Location and time are independent, so their variances add."""
    if variability.time == TimeVariability.NONE:
        return np.asarray(sigma_db)
    over_sea = variability.time == TimeVariability.SEA
    return np.hypot(sigma_db, formulas.time_sigma_db(frequency_mhz, over_sea, distance_km))


def report_spread(variability: Variability, frequency_mhz: float, journal: Journal) -> None:
    source = "SIGMA" if variability.sigma_db else _SOURCES[variability.location]
    sigma_db = location_sigma_db(variability, frequency_mhz)
    journal.note(f"The field varies with location by {sigma_db:.2f} dB ({source}).")
    low_mhz, high_mhz = _MEASURED_MHZ.get(variability.location, (0, np.inf))
    if not (variability.sigma_db or low_mhz <= frequency_mhz <= high_mhz):
        journal.warn(
            f"That spread was measured from {low_mhz:g} to {high_mhz:g} MHz. "
            f"At {frequency_mhz:g} MHz it is an extrapolation."
        )
    if variability.time:
        journal.note(
            "The spread in time of ITU-R P.1406 Table 3 is added, so percentages are of locations "
            "and time together. The table runs from {:g} to {:g} km at VHF, and to 150 km at UHF; "
            "it is taken to 0 at the transmitter, and held beyond.".format(*formulas.TIME_TABLE_KM)
        )
