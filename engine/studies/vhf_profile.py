"""The field at VHF and UHF all along one path, with the ray and its Fresnel zone."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..formulas.vhf import diffraction, two_ray
from ..inputs import Ground, Terrain
from ..inputs.vhf import VhfPropagation, VhfStation
from ..propagation.model import BEAM, ELEVATION, FIELD, TERRAIN_LOSS, Values
from ..propagation.vhf.antenna import VhfAntenna
from ..propagation.vhf.model import (
    CLUTTER,
    EFFECTIVE_HEIGHT,
    IN_SIGHT,
    RX_EFFECTIVE_HEIGHT,
    VhfBandModel,
)
from ..support.aliases import Record
from ..support.arrays import Bools, Floats
from ..support.errors import check_range
from ..support.feedback import Feedback, Journal
from .one_path import OnePath
from .study import band_of

# A link is short while it is under this share of the way to the horizon.
_SHORT_SHARE = 1 / 3


@dataclass(frozen=True, eq=False)
class VhfProfile:
    """Samples that end at the receiver. ``two_ray_dbuvm`` is NaN but on a clear, short link.

    ``bulge_m``, ``ray_m`` and ``fresnel_m`` draw the whole path: the effective earth, the line
    between the antennas, and the radius of the first zone. ``horizon_km`` is the transmitter's.
    """

    azimuth_deg: float
    horizon_km: float
    distance_km: Floats
    longitude_deg: Floats
    latitude_deg: Floats
    height_m: Floats
    clutter_m: Floats
    at_sea: Bools
    bulge_m: Floats
    ray_m: Floats
    fresnel_m: Floats
    free_space_dbuvm: Floats
    terrain_loss_db: Floats
    field_dbuvm: Floats
    field_mv_m: Floats
    two_ray_dbuvm: Floats
    record: Record


def predict_vhf_profile(
    station: VhfStation,
    longitude_deg: float,
    latitude_deg: float,
    ground: Ground | None = None,
    terrain: Terrain | None = None,
    propagation: VhfPropagation | None = None,
    reflection: float | None = None,
    feedback: Feedback | None = None,
) -> VhfProfile:
    """``reflection`` replaces Fresnel's coefficient in the two-ray field."""
    propagation = propagation or VhfPropagation()
    check_range("REFLECTION", reflection or 0, -1, 1)
    band = band_of(station, ground, terrain, propagation)
    path = OnePath(band, longitude_deg, latitude_deg, Journal(feedback))
    study = path.study
    traced = isinstance(study.model, VhfBandModel) and study.model.traces_rays
    more = (RX_EFFECTIVE_HEIGHT, IN_SIGHT, CLUTTER) if traced else ()
    fan, kind, found = path.sample((FIELD, TERRAIN_LOSS, EFFECTIVE_HEIGHT, BEAM, ELEVATION, *more))

    x_km, d_km = found["distance_km"], float(path.length_km[0])
    at_sea = study.ground_map.is_sea[kind]
    start_m, end_m = propagation.tx_height_m, propagation.rx_height_m
    if relief := fan.rays.terrain:
        filled_m = relief.profiles.height_m[0]
        filled_m = np.interp(d_km / relief.profiles.step_km, np.arange(len(filled_m)), filled_m)
        start_m += relief.profiles.station_height_m
        end_m += float(filled_m if np.isnan(found["height_m"][-1]) else found["height_m"][-1])
    earth_km, wave_m = (
        diffraction.earth_radius_km(propagation.delta_n),
        299.792458 / station.frequency_mhz,
    )
    horizon_km = two_ray.horizon_km(max(found[EFFECTIVE_HEIGHT][-1], 0), earth_km)
    study.journal.note(
        f"The transmitter's radio horizon over a smooth earth is {horizon_km:.1f} km away."
    )
    free_dbuvm, rays_db = found["unattenuated_dbuvm"], np.full(len(x_km), np.nan)
    downward = np.ones(())
    if np.isfinite(found[BEAM][-1]):
        study.journal.note(
            f"The ray to the receiver leaves at an elevation of {found[ELEVATION][-1]:+.2f}°, "
            f"where the pattern gives {found[BEAM][-1]:+.1f} dB."
        )
        if traced:
            downward = _reflected_share(VhfAntenna(station), path.azimuth_deg, found)
    if traced:
        rays_db = _two_ray_db(
            found, at_sea, wave_m, earth_km, propagation, reflection, downward, study.journal
        )
    same = ("distance_km", "longitude_deg", "latitude_deg", "height_m", "field_dbuvm", "field_mv_m")
    as_found = {name: found[name] for name in (*same, TERRAIN_LOSS)}
    return VhfProfile(
        float(path.azimuth_deg[0]),
        horizon_km,
        clutter_m=found.get(CLUTTER, 0 * x_km),
        at_sea=at_sea,
        bulge_m=500 * x_km * (d_km - x_km) / earth_km,
        ray_m=start_m + (end_m - start_m) * x_km / d_km,
        fresnel_m=np.sqrt(wave_m * 1e3 * np.maximum(x_km * (d_km - x_km), 0) / d_km),
        free_space_dbuvm=free_dbuvm,
        **as_found,
        two_ray_dbuvm=free_dbuvm + rays_db,
        record=path.record(),
    )


def _reflected_share(antenna: VhfAntenna, azimuth_deg: Floats, found: Values) -> Floats:
    """The field that is sent towards the reflection, over that of the direct ray."""
    tx_m, rx_m = found[EFFECTIVE_HEIGHT], found[RX_EFFECTIVE_HEIGHT]
    distance_m = 1e3 * found["distance_km"]
    lower_rad = np.arctan2(tx_m + rx_m, distance_m) - np.arctan2(tx_m - rx_m, distance_m)
    elevation_deg = np.maximum(found[ELEVATION] - np.degrees(lower_rad), -90)
    return 10 ** ((antenna.beam_db(azimuth_deg, elevation_deg) - found[BEAM]) / 20)


def _two_ray_db(
    found: Values,
    at_sea: Bools,
    wave_m: float,
    earth_km: float,
    propagation: VhfPropagation,
    reflection: float | None,
    downward: Floats,
    journal: Journal,
) -> Floats:
    """Over free space, by a reflection from the smooth surface through the terrain."""
    distance_km, tx_m, rx_m = (
        found["distance_km"],
        found[EFFECTIVE_HEIGHT],
        found[RX_EFFECTIVE_HEIGHT],
    )
    seen_km = np.sqrt(2e-3 * earth_km) * (np.sqrt(tx_m) + np.sqrt(rx_m))
    usable = (found[IN_SIGHT] > 0) & (distance_km < _SHORT_SHARE * seen_km)
    near_km = distance_km * tx_m / (tx_m + rx_m)
    grazing_rad = np.arctan2(tx_m + rx_m, 1e3 * distance_km)
    on_land, on_sea = (
        two_ray.reflection(grazing_rad, wave_m, ground, propagation.vertical)
        for ground in (diffraction.LAND, diffraction.SEA)
    )
    coefficient = np.where(np.interp(near_km, distance_km, at_sea) > 0.5, on_sea, on_land)
    if reflection is not None:
        coefficient = np.full(len(distance_km), reflection)
    coefficient = coefficient * downward
    drops_m = (500 * km**2 / earth_km for km in (near_km, distance_km - near_km))
    flat_db, curved_db = (
        two_ray.gain_db(1e3 * distance_km, tx_m - low_tx, rx_m - low_rx, wave_m, coefficient)
        for low_tx, low_rx in ((0, 0), drops_m)
    )
    if usable[-1]:
        journal.note(
            f"Two rays over flat ground give {flat_db[-1]:+.1f} dB against free space. The earth's "
            f"curve would make that {curved_db[-1]:+.1f} dB. Rough ground reflects less."
        )
    else:
        journal.note("The link is not clear and short, so it has no two-ray field.")
    return np.where(usable, flat_db, np.nan)
