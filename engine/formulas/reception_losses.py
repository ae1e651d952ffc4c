"""Measured losses and spreads at LF and MF (ITU Handbook on Ground Wave Propagation)."""

import numpy as np

# The middle of the 2 to 4 dB of section 9, and the figures of sections 15 and 17.
OPEN_SIGMA_DB, TOWN_SIGMA_DB, INDOOR_SIGMA_DB = 3.0, 3.5, 11.8
INDOOR_MEASURED_KHZ = (612.0, 1602.0)
STREETS_MEASURED_KHZ = (666.0, 1260.0)
# Table 4: the city, the frequency, and the mean and deviation in medium and narrow streets.
STREET_SURVEYS = (
    ("Delhi", 666.0, (4.0, 1.0), None),
    ("Madrid", 810.0, (6.0, 4.0), (12.0, 6.0)),
    ("Mexico City", 1060.0, (3.0, 3.0), (9.0, 5.0)),
    ("Madrid", 1260.0, (11.0, 6.0), (19.0, 8.0)),
)
JANUARY_MEASURED_C = (-16.0, 4.0)


def indoor_loss_db(frequency_khz: float) -> float:
    """Eq. 45, against the field of ITU-R P.368 with no town. It is kept from becoming a gain."""
    return max(-42.1 + 20.5 * float(np.log10(frequency_khz)), 0.0)


def seasonal_range_db(january_temperature_c: float) -> float:
    """Table 3: how much stronger the field over land is in winter than in summer."""
    return float(np.interp(january_temperature_c, (-16, -10, 0, 4), (15, 13, 8, 4)))
