"""One station's night-time sky wave at given places."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...formulas import sky_wave
from ...geo.plane import Plane
from ...inputs import AzimuthPattern, Station
from ...support.arrays import Floats
from ..antenna import Antenna

METHOD = "Sky wave (47 CFR 73.190)"
_BAND_KHZ = (535.0, 1705.0)
_ANGLES = 9
_LEAST_MV_M = 1e-3


@dataclass(frozen=True, eq=False)
class SkyPaths:
    """``radiated_mv_m`` is the field at 1 km in the direction of departure."""

    distance_km: Floats
    azimuth_deg: Floats
    elevation_deg: Floats
    radiated_mv_m: Floats
    field_dbuvm: Floats


def sky_paths(
    station: Station,
    longitude_deg: Floats,
    latitude_deg: Floats,
    percent: int,
    azimuth_deg: Floats | None = None,
) -> SkyPaths:
    """The field exceeded for 50 or 10 % of the time. Azimuths that are known save time."""
    site_deg, antenna = (station.longitude_deg, station.latitude_deg), Antenna(station)
    if azimuth_deg is None:
        azimuth_deg = Plane(*site_deg).polar(longitude_deg, latitude_deg)[0]
    distance_km, geomagnetic_deg = sky_wave.great_circle(site_deg, longitude_deg, latitude_deg)
    field_dbuvm = sky_wave.median_field_dbuvm(distance_km, geomagnetic_deg)
    elevation_deg = sky_wave.departure_deg(distance_km, sky_wave.MEDIAN_K)
    radiated_mv_m = antenna.field_mv_m(azimuth_deg, elevation_deg)
    if percent == 10:
        field_dbuvm = field_dbuvm + sky_wave.decile_db(geomagnetic_deg)
        low_deg, high_deg = (
            sky_wave.departure_deg(distance_km, k) for k in (sky_wave.LOW_K, sky_wave.HIGH_K)
        )
        # The field of a short mast is largest at the lowest angle.
        lone = station.pattern is None and not station.mast_height_m
        for share in np.linspace(0, 1, 1 if lone else _ANGLES):
            angle_deg = low_deg + share * (high_deg - low_deg)
            tried_mv_m = antenna.field_mv_m(azimuth_deg, angle_deg)
            elevation_deg = np.where(tried_mv_m > radiated_mv_m, angle_deg, elevation_deg)
            radiated_mv_m = np.maximum(radiated_mv_m, tried_mv_m)
    field_dbuvm = field_dbuvm + 20 * np.log10(np.maximum(radiated_mv_m, _LEAST_MV_M) / 100)
    return SkyPaths(distance_km, azimuth_deg, elevation_deg, radiated_mv_m, field_dbuvm)


def sky_warnings(station: Station) -> list[str]:
    """Where a station is not what the rule was made for."""
    warnings = []
    longitude_deg = (station.longitude_deg + 180) % 360 - 180
    if not -180 <= longitude_deg <= -30:
        warnings.append("47 CFR 73.190 was made for the Americas. Elsewhere it is a rough guide.")
    if not _BAND_KHZ[0] <= station.frequency_khz <= _BAND_KHZ[1]:
        warnings.append(
            f"47 CFR 73.190 holds from {_BAND_KHZ[0]:g} to {_BAND_KHZ[1]:g} kHz, and takes no "
            f"account of the frequency. At {station.frequency_khz:g} kHz it is an extrapolation."
        )
    if isinstance(station.pattern, AzimuthPattern):
        warnings.append(
            "An azimuth table has no vertical pattern, so that of one mast is used. An array's "
            "nulls do not hold at high angles: give its towers."
        )
    return warnings
