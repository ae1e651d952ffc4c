"""Readings simulated with NTIA's reference code: 2 dB of noise, and 5 % outliers."""

import numpy as np
from groundwave.engine import Readings
from groundwave.engine.formulas.ground_constants import usual_permittivity
from support import SITE, millington, travel


def true_dbuvm(frequency_khz, grounds_ms_m, boundaries_km, distance_km):
    ends_km = np.minimum([0, *boundaries_km, distance_km], distance_km)
    grounds = [(value, float(usual_permittivity(value))) for value in grounds_ms_m]
    return millington(
        frequency_khz, [(g, km) for g, km in zip(grounds, np.diff(ends_km)) if km > 1e-3]
    )


def radial(rng, grounds_ms_m, boundaries_km, azimuth_deg=90, station=SITE, far_km=120, count=60):
    """Rows of longitude, latitude and dB(µV/m)."""
    distance_km = np.geomspace(0.5, far_km, count) * rng.uniform(0.98, 1, count)
    truth = [true_dbuvm(station.frequency_khz, grounds_ms_m, boundaries_km, d) for d in distance_km]
    wild_db = (rng.random(count) < 0.05) * rng.choice([-1, 1], count) * rng.uniform(8, 25, count)
    field_dbuvm = truth + rng.normal(0, 2, count) + wild_db + 10 * np.log10(station.power_kw)
    return np.column_stack(
        [*travel(station, azimuth_deg + rng.normal(0, 0.5, count), distance_km), field_dbuvm]
    )


def random_grounds(rng, count):
    """From 0.5 to 20 mS/m, with neighbours at least twofold apart."""
    while True:
        grounds_ms_m = np.exp(rng.uniform(np.log(0.5), np.log(20), count))
        if (np.abs(np.diff(np.log(grounds_ms_m))) > np.log(2)).all():
            return grounds_ms_m, (
                [],
                [rng.uniform(8, 40)],
                [rng.uniform(5, 15), rng.uniform(30, 60)],
            )[count - 1]


def readings_of(*radials):
    return Readings(*np.vstack(radials).T)
