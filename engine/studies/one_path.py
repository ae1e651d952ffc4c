"""The path from a station to one receiver, as a fan of one radial."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..formulas.paths import Receivers
from ..geo.maps.radial_pixels import Places
from ..inputs import MAX_DISTANCE_KM, MIN_DISTANCE_KM
from ..inputs.vhf import AnyStation
from ..propagation.band import Band
from ..propagation.model import BEAM, FIELD, ONE_KW_DBUVM, Fan, Values
from ..support.aliases import Record
from ..support.arrays import Floats, Ints
from ..support.errors import InputError
from ..support.feedback import Journal
from ..support.parallel import map_blocks
from .points import locate
from .study import Study

_SAMPLES_RANGE = (500, 5000)


class OnePath:
    """A study that ends at a WGS 84 position. ``phase`` makes delays available."""

    def __init__(
        self,
        band: Band,
        longitude_deg: float,
        latitude_deg: float,
        journal: Journal,
        phase: bool = False,
    ) -> None:
        self._end_deg = (longitude_deg, latitude_deg)
        self.azimuth_deg, self.length_km = path_to(band.station, *self._end_deg, band.most_km)
        self.study = Study(band, float(self.length_km[0]), journal, phase)

    def sample(self, wanted: Sequence[str]) -> tuple[Fan, Ints, Values]:
        """The radial, the kind of ground at each of its samples, and their places and values."""
        study, azimuth_deg, length_km = self.study, self.azimuth_deg, self.length_km
        read_km = np.maximum(length_km, study.model.least_profile_km)
        window = next(study.relief.read_fan(azimuth_deg, read_km))[1] if study.relief else None
        count = int(np.clip(length_km[0] / window.step_km if window else 0, *_SAMPLES_RANGE))

        def work(_: object) -> tuple[Fan, Places, Ints, Values]:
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
        found["unattenuated_dbuvm"] += np.nan_to_num(found.get(BEAM, 0.0))
        found["field_dbuvm"] = found.pop(FIELD) + power_dbkw
        found["field_mv_m"] = 10 ** (found["field_dbuvm"] / 20 - 3)
        return fan, kind, {**found, "distance_km": distance_km, "height_m": height_m}

    def record(self) -> Record:
        longitude_deg, latitude_deg = self._end_deg
        return self.study.record(
            "profile", receiver_longitude_deg=longitude_deg, receiver_latitude_deg=latitude_deg
        )


def path_to(
    station: AnyStation, longitude_deg: float, latitude_deg: float, most_km: float = MAX_DISTANCE_KM
) -> tuple[Floats, Floats]:
    """The azimuth and the length of a path, each as an array of one."""
    azimuth_deg, length_km = locate(station, longitude_deg, latitude_deg, "EPSG:4326")
    if not MIN_DISTANCE_KM <= length_km[0] <= most_km:
        problem = f"it must lie 1 m to {most_km:,.0f} km from the transmitter."
        raise InputError("RECEIVER", f"{problem} Give x (longitude) first, and check the CRS.")
    return azimuth_deg, length_km
