"""The band of VHF and UHF: 30 MHz to 6 GHz."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from pathlib import PurePath

import numpy as np

from ...formulas.vhf import p370
from ...formulas.vhf.curves import FREE_SPACE_1KM_DBUVM
from ...formulas.vhf.variability import UHF_FROM_MHZ
from ...geo.ground.atlas import GroundMap
from ...inputs import TerrainMethod, title_of
from ...inputs.levels import VHF_LEVELS, Level
from ...inputs.vhf import MAX_VHF_DISTANCE_KM, VhfPropagation, VhfStation
from ...readers.vhf_curves import family_of, own_fit
from ...results.record import pattern_record
from ...support.aliases import JsonObject
from ...support.arrays import Floats
from ...support.errors import InputError, check_range
from ...support.feedback import Journal
from ..band import Band
from ..model import ONE_KW_DBUVM, TERRAIN_LOSS, Aim, Rays, Site, model_class
from .antenna import ONE_KW_ERP_MV_M, VhfAntenna
from .model import CLEARANCE, DELTA_H, EFFECTIVE_HEIGHT, SEA_PERCENT, VhfBandModel
from .variability_sigma import location_sigma_db, report_spread

# A mountain under the mast and a hill under the receiver, for the longest reach.
_SITE_M, _HILLTOP_DB = 1500.0, 15.0


@dataclass(frozen=True, eq=False)
class VhfBand(Band):
    station: VhfStation
    propagation: VhfPropagation

    most_km = MAX_VHF_DISTANCE_KM
    usual_levels = VHF_LEVELS
    point_values = (TERRAIN_LOSS, EFFECTIVE_HEIGHT, CLEARANCE, DELTA_H, SEA_PERCENT)

    @cached_property
    def antenna(self) -> VhfAntenna:
        return VhfAntenna(self.station)

    def aim_along(self, rays: Rays) -> Aim | None:
        return self.antenna.aim_along(rays, self.propagation)

    @property
    def model_kind(self) -> type[VhfBandModel]:
        return model_class(self.propagation.model, VhfBandModel)

    def announce(self, journal: Journal) -> None:
        propagation, terrain = self.propagation, self.terrain
        if terrain and terrain.method != TerrainMethod.OBSTACLE_LOSS:
            problem = f"the {terrain.method.common_name} is for the ground wave."
            raise InputError("TERRAIN_METHOD", problem)
        journal.note(f"Method: {title_of(propagation.model)}.")
        if propagation.location_percent != 50:
            report_spread(propagation.variability, self.station.frequency_mhz, journal)
        elif propagation.variability.time:
            journal.warn("TIME_VARIABILITY changes nothing at 50 % of locations.")

    def usual_permittivity(self, conductivity_ms_m: Floats) -> Floats:
        return np.where(conductivity_ms_m < 1000, 22.0, 80.0)

    def model_for(self, site: Site, phase: bool) -> VhfBandModel:
        check_range("RADIUS", site.radius_km, 0, self.most_km, "km", "That is the models' range.")
        return self.model_kind(self.station.frequency_mhz, self.propagation, site)

    def report_station_ground(self, ground_map: GroundMap, kind: int, journal: Journal) -> None:
        if ground_map.is_sea[kind]:
            journal.warn(
                "The map puts the transmitter in the sea. Check that its longitude is first."
            )

    def report_ground(self, ground_map: GroundMap, ground_km: Floats, journal: Journal) -> None:
        """Only land and sea matter, and the points and profiles give the sea's share."""

    def search_radius_km(self, levels: Sequence[Level], best_ms_m: float = math.inf) -> float:
        """From a mountain, over a warm sea."""
        propagation, distance_km = self.propagation, np.geomspace(1, self.most_km, 100)
        nominal_mhz = 600 if self.station.frequency_mhz >= UHF_FROM_MHZ else 100
        family = family_of(own_fit(), nominal_mhz, propagation.time_percent, "warm_sea")
        height_m = max(propagation.tx_height_m, 0) + propagation.rx_height_m + _SITE_M
        most_dbuvm = p370.curve_dbuvm(family, distance_km, np.full(100, height_m)) + _HILLTOP_DB
        most_dbuvm += 20 * np.log10(self.antenna.most_mv_m / ONE_KW_ERP_MV_M)
        carried_km = distance_km[most_dbuvm >= min(levels).dbuvm].max(initial=1)
        return min(math.ceil(carried_km * 1.1), self.most_km)

    def basic_loss_db(self, field_1kw_dbuvm: Floats) -> Floats:
        for_1_kw_erp_dbuvm = field_1kw_dbuvm - ONE_KW_DBUVM + FREE_SPACE_1KM_DBUVM
        return 139.3 + 20 * np.log10(self.station.frequency_mhz) - for_1_kw_erp_dbuvm

    def describe(self) -> JsonObject:
        station, propagation, terrain = self.station, self.propagation, self.terrain
        clutter = propagation.clutter
        files = {
            "dem": terrain.path if terrain else None,
            "clutter": clutter.path if clutter else None,
            "curve_table": propagation.curve_table,
        }
        parameters = asdict(replace(propagation, clutter=None, curve_table=None))
        del parameters["clutter"], parameters["curve_table"]
        pattern = pattern_record(station)
        return {
            "methods": {
                "model": title_of(propagation.model),
                "curves": self.model_kind.curves_title(propagation),
                "terrain": self.model_kind.terrain_title(propagation) if terrain else None,
                **pattern["methods"],
            },
            "parameters": {
                "longitude_deg": station.longitude_deg,
                "latitude_deg": station.latitude_deg,
                "frequency_mhz": station.frequency_mhz,
                "erp_kw": station.erp_kw,
                **pattern["parameters"],
                **parameters,
                "clutter_height_m": clutter.height_m if clutter else 0.0,
                "location_sigma_db": location_sigma_db(
                    propagation.variability, station.frequency_mhz
                ),
            },
            "inputs": {
                **pattern["inputs"],
                "sea": self.ground.name or None,
                **{name: PurePath(path).name if path else None for name, path in files.items()},
            },
        }
