"""The procedure of ITU-R P.370-7. A clearance angle is negative where terrain rises above."""

from __future__ import annotations

import numpy as np

from ...support import lanes
from ...support.arrays import Floats, Ints
from ...support.jit import kernel
from ..paths import Profiles, Receivers
from .curves import HEIGHTS_M, Family

MEAN_TERRAIN_KM = (3.0, 15.0)
CLEARANCE_KM = 16.0
DELTA_H_KM = (10.0, 50.0)
CURVE_RX_HEIGHT_M = 10.0
DELTA_H_TABLE_M = (10, 20, 30, 50, 80, 100, 150, 300, 500)
# Figs. 7 and 8 as the HCM Agreement tabulates them: from 50 to 100 km, and from 200 km on.
_DELTA_H_LOSS_DB = {
    False: ((-7, -4, -2.5, 0, 3, 5, 8, 14, 19), (-3, -2, -1.5, 0, 2, 3, 4.5, 7, 9.5)),
    True: ((-10, -6, -3, 0, 4, 7, 10, 20, 28), (-5, -3, -2, 0, 2, 3.5, 5, 10, 13)),
}
# Eqs. 3 and 4: the constant, the MHz, and the limits at −40° and 1.5°.
_CLEARANCE = {False: (8.1, 95, -32, 30), True: (14.9, 650, -34, 40)}
_HEIGHT_GAIN_DB = {False: (4, 5, 6), True: (4, 6, 8)}


def horizon_km(height_m: Floats) -> Floats:
    return 4.1 * np.sqrt(np.maximum(height_m, 0))


def curve_dbuvm(family: Family, distance_km: Floats, height_m: Floats) -> Floats:
    """At any effective height, by eqs. 1 and 2. A negative one counts as 0."""
    curve_m, seen_km = np.clip(height_m, HEIGHTS_M[0], HEIGHTS_M[-1]), horizon_km(height_m)
    off = curve_m != height_m
    shift_km = np.where(off, np.where(height_m < curve_m, 25, 142) - seen_km, 0)
    within = off & (distance_km < seen_km)
    field_dbuvm = family.at(np.where(within, distance_km, distance_km + shift_km), curve_m)
    seen_km, curve_m = seen_km[within], curve_m[within]
    field_dbuvm[within] += family.at(seen_km + shift_km[within], curve_m) - family.at(
        seen_km, curve_m
    )
    return field_dbuvm


def clearance_db(angle_deg: Floats, uhf: bool) -> Floats:
    """Eqs. 3 and 4 from −20° to 0.8°, and straight lines from there to their limits."""
    constant_db, frequency_mhz, least_db, most_db = _CLEARANCE[uhf]

    def by_formula_db(within_deg: Floats) -> Floats:
        v = -np.radians(within_deg) * np.sqrt(4000 * frequency_mhz / 300)
        return constant_db - 6.9 - 20 / np.log(10) * np.arcsinh(v - 0.1)

    low_db, high_db = by_formula_db(np.array([-20, 0.8]))
    beyond_db = np.interp(
        angle_deg, (-40, -20, 0.8, 1.5), (least_db - low_db, 0, 0, most_db - high_db)
    )
    return by_formula_db(np.clip(angle_deg, -20, 0.8)) + beyond_db


def wedge_angle_deg(height_m: Floats) -> Floats:
    """The clearance of a negative effective height, with no terrain at hand (1.3.3)."""
    return np.degrees(np.arctan(height_m / 9000))


def elevation_deg(above_m: Floats, distance_km: Floats) -> Floats:
    """Of the transmitter, seen over an earth of 4/3 its radius.

    The Recommendation has the transmitter on the horizon. Near a high site it is well above, and
    its own mountain would be taken for an obstacle.
    """
    return np.degrees(np.arctan(above_m / (1e3 * distance_km) - distance_km / 17_000))


def irregularity_loss_db(delta_h_m: Floats, distance_km: Floats, uhf: bool) -> Floats:
    near_db, far_db = (np.interp(delta_h_m, DELTA_H_TABLE_M, row) for row in _DELTA_H_LOSS_DB[uhf])
    near_share = np.interp(distance_km, (10, 50, 100, 200), (0, 1, 1, 0))
    return near_share * near_db + np.interp(distance_km, (100, 200), (0, 1)) * far_db


def height_gain_db(rx_height_m: float, receiver_area: int, uhf: bool) -> float:
    """Eq. 5."""
    return _HEIGHT_GAIN_DB[uhf][receiver_area] / 6 * 20 * float(np.log10(rx_height_m / 10))


def refraction_db(delta_n: float, distance_km: Floats, height_m: Floats) -> Floats:
    """Annex 1, 1.9."""
    return np.where(distance_km > horizon_km(height_m), 0.5 * (delta_n - 40), 0)


def sea_weight(sea_share: Floats, time_percent: float, uhf: bool) -> Floats:
    """Annex 2: eq. 6 at UHF for under 10 % of the time, and else eq. 7."""
    return 1 - (1 - sea_share) ** (2 / 3) if uhf and time_percent < 10 else sea_share


def _between(profiles: Profiles, span_km: tuple[float, float]) -> tuple[Floats, Floats]:
    distance_km = np.arange(profiles.height_m.shape[1]) * profiles.step_km
    own = (distance_km > span_km[0]) & (distance_km <= span_km[1])
    return distance_km[own], profiles.height_m[:, own]


def effective_height_m(profiles: Profiles, mast_m: float) -> Floats:
    """Of each radial: above the mean terrain from 3 to 15 km."""
    return profiles.station_height_m + mast_m - _between(profiles, MEAN_TERRAIN_KM)[1].mean(axis=1)


def delta_h_m(profiles: Profiles) -> Floats:
    """Of each radial: between the heights exceeded for 10 and 90 % of 10 to 50 km."""
    return np.ptp(np.percentile(_between(profiles, DELTA_H_KM)[1], (10, 90), axis=1), axis=0)


def transmitter_clearance_deg(profiles: Profiles, mast_m: float) -> Floats:
    distance_km, height_m = _between(profiles, (0, CLEARANCE_KM))
    rise = (height_m - profiles.station_height_m - mast_m) / (1e3 * distance_km)
    return -np.degrees(np.arctan(rise.max(axis=1)))


def receiver_clearance_deg(profiles: Profiles, receivers: Receivers, antenna_m: Floats) -> Floats:
    """Over 16 km towards the transmitter. Terrain within half a step is the receiver's own."""
    steps = receivers.distance_km / np.float32(profiles.step_km)
    first = np.maximum(np.ceil(steps - CLEARANCE_KM / profiles.step_km), 0).astype(np.int32)
    rise_m = np.empty(len(steps), np.float32)
    end = (steps + 0.5).astype(np.int32)
    _steepest(
        profiles.height_m, receivers.radial, receivers.blend, steps, first, end, antenna_m, rise_m
    )
    return -np.degrees(np.arctan(np.where(end > first, rise_m, 0) / (1e3 * profiles.step_km)))


@kernel
def _steepest(
    height_m: Floats,
    radial: Ints,
    blend: Floats,
    steps: Floats,
    first: Ints,
    end: Ints,
    antenna_m: Floats,
    rise_m: Floats,
) -> None:
    """The profiles must run on for a whole set of lanes past each receiver."""
    for i in range(len(radial)):
        row = np.int64(radial[i]) * height_m.shape[1]
        beside, most = row + height_m.shape[1] * (blend[i] > 0), lanes.spread(-1e9)
        for j in range(first[i], end[i], lanes.WIDTH):
            own_m, place = lanes.load(height_m, row + j), lanes.counting(j)
            own_m = own_m + (lanes.load(height_m, beside + j) - own_m) * blend[i]
            past = lanes.larger(place - (end[i] - 1), 0) * 1e9
            most = lanes.larger(
                (own_m - antenna_m[i] - past) / lanes.larger(steps[i] - place, 0.5), most
            )
        rise_m[i] = lanes.largest(most)
