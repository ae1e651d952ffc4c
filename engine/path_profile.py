"""The field all along one path, with what the ground and the terrain each cost."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._arrays import Floats, Ints
from ._parallel import map_blocks
from .errors import InputError
from .feedback import Feedback, Journal
from .geo.map_grid import Places
from .inputs import MAX_DISTANCE_KM, MIN_DISTANCE_KM, Ground, Propagation, Station, Terrain
from .model import ASF, DELAY, FIELD, ONE_KW_DBUVM, TERRAIN_LOSS, Fan, Values
from .models.paths import Receivers
from .points import locate
from .study import GroundSection, Study, band_of
from .vhf_inputs import AnyStation

_SAMPLES_RANGE = (500, 5000)


@dataclass(frozen=True, eq=False)
class PathProfile:
    """Samples that end at the receiver. The field is the unattenuated one less both losses.

    ``height_m`` is NaN where the DEM has none.
    """

    azimuth_deg: float
    sections: list[GroundSection]
    distance_km: Floats
    longitude_deg: Floats
    latitude_deg: Floats
    height_m: Floats
    conductivity_ms_m: Floats
    permittivity: Floats
    unattenuated_dbuvm: Floats
    ground_loss_db: Floats
    terrain_loss_db: Floats
    field_dbuvm: Floats
    field_mv_m: Floats
    secondary_delay_us: Floats
    asf_us: Floats
    record: dict[str, Any]


def predict_profile(
    station: Station,
    longitude_deg: float,
    latitude_deg: float,
    ground: Ground | None = None,
    terrain: Terrain | None = None,
    propagation: Propagation | None = None,
    feedback: Feedback | None = None,
) -> PathProfile:
    """The path from a station to a WGS 84 position."""
    azimuth_deg, length_km = path_to(station, longitude_deg, latitude_deg)
    study = Study(
        band_of(station, ground, terrain, propagation), float(length_km[0]), Journal(feedback), True
    )
    _, kind, found = along_path(study, azimuth_deg, length_km, (FIELD, TERRAIN_LOSS, DELAY, ASF))
    return PathProfile(
        float(azimuth_deg[0]),
        study.ground_sections(azimuth_deg, length_km),
        conductivity_ms_m=study.ground_map.conductivity_ms_m[kind],
        permittivity=study.ground_map.permittivity[kind],
        ground_loss_db=found["unattenuated_dbuvm"] - found["field_dbuvm"] - found[TERRAIN_LOSS],
        **found,
        record=study.record(
            "profile", receiver_longitude_deg=longitude_deg, receiver_latitude_deg=latitude_deg
        ),
    )


def along_path(
    study: Study, azimuth_deg: Floats, length_km: Floats, wanted: Sequence[str]
) -> tuple[Fan, Ints, Values]:
    """One radial, the kind of ground at each of its samples, and their places and values."""
    read_km = np.maximum(length_km, study.model.least_profile_km)
    window = next(study.relief.read_fan(azimuth_deg, read_km))[1] if study.relief else None
    count = int(np.clip(length_km[0] / window.step_km if window else 0, *_SAMPLES_RANGE))

    def work(_: object) -> tuple[Any, ...]:
        fan = study.fan(azimuth_deg, length_km, window)
        sections = fan.rays.sections
        distance_km = np.union1d(np.linspace(0, length_km[0], count + 1), sections.start_km)
        distance_km = distance_km[distance_km >= MIN_DISTANCE_KM]
        radial = np.zeros(len(distance_km), np.int32)
        receivers = Receivers(
            radial, radial.astype(np.float32), distance_km.astype(np.float32), True
        )
        places = Places.from_polar(azimuth_deg[radial], distance_km)
        kind = sections.ground[sections.index_at(radial, distance_km)]
        return fan, places, kind, fan.values(receivers, places, wanted)

    ((fan, places, kind, values),) = map_blocks(work, [None], study.journal)
    study.report([fan.findings])

    found = {name: own.astype(float) for name, own in values.items()}
    distance_km, height_m = places.distance_km, np.full(len(kind), np.nan)
    if window:
        height_m = window.at(places.east_km, places.north_km).astype(float)
        height_m[study.ground_map.is_sea[kind] & (height_m < 0)] = 0
    power_dbkw = float(study.antenna.power_dbkw(azimuth_deg)[0])
    found["longitude_deg"], found["latitude_deg"] = study.plane.lonlat(
        places.azimuth_deg, distance_km
    )
    found["unattenuated_dbuvm"] = ONE_KW_DBUVM - 20 * np.log10(distance_km) + power_dbkw
    found["field_dbuvm"] = found.pop(FIELD) + power_dbkw
    found["field_mv_m"] = 10 ** (found["field_dbuvm"] / 20 - 3)
    return fan, kind, {**found, "distance_km": distance_km, "height_m": height_m}


def path_to(
    station: AnyStation, longitude_deg: float, latitude_deg: float, most_km: float = MAX_DISTANCE_KM
) -> tuple[Floats, Floats]:
    """The azimuth and length of a path, as a fan of one radial."""
    azimuth_deg, length_km = locate(station, longitude_deg, latitude_deg, "EPSG:4326")
    if not MIN_DISTANCE_KM <= length_km[0] <= most_km:
        problem = f"it must lie 1 m to {most_km:,.0f} km from the transmitter."
        raise InputError("RECEIVER", f"{problem} Give x (longitude) first, and check the CRS.")
    return azimuth_deg, length_km
