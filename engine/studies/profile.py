"""The field all along one path, with what the ground and the terrain each cost."""

from __future__ import annotations

from dataclasses import dataclass

from ..geo.ground.atlas import GroundSection
from ..inputs import Ground, Propagation, Station, Terrain
from ..propagation.model import ASF, DELAY, FIELD, TERRAIN_LOSS
from ..support.aliases import Record
from ..support.arrays import Floats
from ..support.feedback import Feedback, Journal
from .one_path import OnePath
from .study import band_of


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
    record: Record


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
    band = band_of(station, ground, terrain, propagation)
    path = OnePath(band, longitude_deg, latitude_deg, Journal(feedback), phase=True)
    _, kind, found = path.sample((FIELD, TERRAIN_LOSS, DELAY, ASF))
    ground_map = path.study.ground_map
    return PathProfile(
        float(path.azimuth_deg[0]),
        ground_map.along(path.azimuth_deg, path.length_km),
        conductivity_ms_m=ground_map.conductivity_ms_m[kind],
        permittivity=ground_map.permittivity[kind],
        ground_loss_db=found["unattenuated_dbuvm"] - found["field_dbuvm"] - found[TERRAIN_LOSS],
        **found,
        record=path.record(),
    )
