"""The band of the ground wave: 10 kHz to 30 MHz."""

from __future__ import annotations

import math
import os
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import PurePath

import numpy as np

from ...formulas.ground_constants import surface_impedance, wavelength_km
from ...formulas.ground_wave import smooth_earth
from ...formulas.ground_wave.rough_sea import rms_wave_height_m
from ...geo.ground.atlas import BACKGROUND_LAND, BACKGROUND_SEA, FIRST_ZONE, GroundMap
from ...inputs import (
    MAX_DISTANCE_KM,
    Curves,
    Ground,
    Method,
    Propagation,
    Station,
    TerrainMethod,
    title_of,
)
from ...inputs.levels import FCC_LEVELS, Level
from ...results.record import station_record
from ...support.aliases import JsonObject
from ...support.arrays import Floats
from ...support.feedback import Journal
from ..antenna import Antenna
from ..band import Band
from ..model import ASF, DELAY, TERRAIN_LOSS, Site, model_class
from .curve_sets import atmosphere_of, permittivity_of, report_departures
from .model import GroundWaveModel
from .smooth_wave import GroundWave

_HIGHEST_MHZ = 30
# Barrick's first assumption: (k h)² is under 0.2.
_MOST_ROUGHNESS = math.sqrt(0.2)
_TOWN_MEASURED_KHZ = (500.0, 1700.0)
_SEARCH_MARGIN_DB = 3.0
_SEARCH_KM = np.geomspace(1, MAX_DISTANCE_KM, 200)


@dataclass(frozen=True, eq=False)
class GroundWaveBand(Band):
    station: Station
    propagation: Propagation

    most_km = MAX_DISTANCE_KM
    usual_levels = FCC_LEVELS
    point_values = (TERRAIN_LOSS, DELAY, ASF)

    @cached_property
    def antenna(self) -> Antenna:
        return Antenna(self.station)

    @property
    def model_kind(self) -> type[GroundWaveModel]:
        """With no terrain, the obstacle loss is the smooth earth."""
        method = self.terrain.method if self.terrain else TerrainMethod.OBSTACLE_LOSS
        return model_class(method, GroundWaveModel)

    def announce(self, journal: Journal) -> None:
        frequency_khz, ground = self.station.frequency_khz, self.ground
        if self.terrain:
            self.model_kind.check(self.propagation, self.terrain, journal)
        methods = dict.fromkeys(filter(None, self._methods().values()))
        journal.note(f"Methods: {'; '.join(methods)}.")
        if frequency_khz <= _HIGHEST_MHZ:
            journal.warn(
                f"The frequency is {frequency_khz:g} kHz, which is VLF. "
                f"If you meant MHz, give {frequency_khz * 1e3:g}."
            )
        report_departures(frequency_khz, ground, self.propagation, journal)
        if ground.wind_knots:
            _report_wind(frequency_khz, ground, journal)
        if ground.built_up:
            journal.note("Built-up areas act as poor ground, as the ITU Handbook found in Moscow.")
            if not _TOWN_MEASURED_KHZ[0] <= frequency_khz <= _TOWN_MEASURED_KHZ[1]:
                journal.warn(
                    "The ground of a built-up area was measured in the MF broadcast band. "
                    f"At {frequency_khz:g} kHz it is an extrapolation."
                )

    def usual_permittivity(self, conductivity_ms_m: Floats) -> Floats:
        return permittivity_of(self.propagation.curves, conductivity_ms_m)

    def model_for(self, site: Site, phase: bool) -> GroundWaveModel:
        wave = GroundWave(
            self.station.frequency_khz,
            site.ground_map,
            self.ground.wind_knots,
            self.propagation,
            site.radius_km,
            site.journal,
        )
        if phase:
            wave.prepare_phase()
        return self.model_kind(wave, site)

    def report_station_ground(self, ground_map: GroundMap, kind: int, journal: Journal) -> None:
        journal.note(f"The transmitter stands on {_constants(ground_map, kind)}.")
        if kind == BACKGROUND_SEA:
            journal.warn(
                "The background map puts the transmitter in the sea. If it is on land, the field "
                "will be too high: check that its longitude is first, or draw its shore as a "
                "polygon in CONDUCTIVITY."
            )

    def report_ground(self, ground_map: GroundMap, ground_km: Floats, journal: Journal) -> None:
        percent, shares = 100 * ground_km / ground_km.sum(), []
        if ground_km[FIRST_ZONE]:
            shares.append(f"{percent[FIRST_ZONE]:.1f} % from the conductivity map")
        for kind, name in ((BACKGROUND_LAND, "land"), (BACKGROUND_SEA, "sea")):
            if ground_km[kind]:
                constants = _constants(ground_map, kind)
                shares.append(f"{percent[kind]:.1f} % background {name} ({constants})")
        journal.note(f"Ground along the radials: {', '.join(shares)}.")
        if self.ground.zones and not ground_km[FIRST_ZONE]:
            journal.warn(
                "No conductivity polygon lies on any radial, so the background is used "
                "everywhere. Check the transmitter's position and the layer's CRS."
            )

    def search_radius_km(self, levels: Sequence[Level], best_ms_m: float = math.inf) -> float:
        attenuation = _best_attenuation(self.station.frequency_khz, self.propagation, best_ms_m)
        most_mv_m = self.antenna.most_mv_m * attenuation / _SEARCH_KM
        carried = most_mv_m * 10 ** (_SEARCH_MARGIN_DB / 20) >= min(levels).mv_m
        return min(math.ceil(_SEARCH_KM[carried].max(initial=1) * 1.1), self.most_km)

    def basic_loss_db(self, field_1kw_dbuvm: Floats) -> Floats:
        return smooth_earth.basic_loss_db(self.station.frequency_khz, field_1kw_dbuvm)

    def describe(self) -> JsonObject:
        ground, terrain, propagation = self.ground, self.terrain, self.propagation
        own = station_record(self.station)
        return {
            "methods": {**self._methods(), **own["methods"]},
            "parameters": {
                **own["parameters"],
                "background": "land" if ground.land is None else "land or sea",
                "land_conductivity_ms_m": ground.land_conductivity_ms_m,
                "land_permittivity": ground.land_permittivity,
                "sea_conductivity_ms_m": ground.sea_conductivity_ms_m,
                "wind_knots": ground.wind_knots,
                "terrain_step_m": terrain.step_m if terrain else None,
                "tx_height_m": propagation.tx_height_m,
                "rx_height_m": propagation.rx_height_m,
                "refractivity": None
                if propagation.curves == Curves.FCC
                else propagation.refractivity,
                "near_field": propagation.near_field,
            },
            "inputs": {
                "conductivity": ground.name or None,
                "conductivity_raster": PurePath(ground.raster.path).name if ground.raster else None,
                **own["inputs"],
                "dem": PurePath(os.fspath(terrain.path)).name if terrain and terrain.path else None,
                "built_up": ground.built_up.name if ground.built_up else None,
                "measured_conductivity": ground.measured.name if ground.measured else None,
            },
        }

    def _methods(self) -> dict[str, str | None]:
        terrain, propagation = self.terrain, self.propagation
        joining: Method = propagation.mixed_path
        if terrain and self.model_kind.joins_grounds:
            joining = terrain.method
        # Without a DEM the obstacle loss is nothing, but another model need not be.
        counts = terrain and (terrain.path or (terrain.method and joining is not terrain.method))
        return {
            "curves": title_of(propagation.curves),
            "mixed_path": title_of(joining),
            "terrain": title_of(terrain.method) if terrain and counts else None,
        }


def _constants(ground_map: GroundMap, kind: int) -> str:
    return f"{ground_map.conductivity_ms_m[kind]:g} mS/m, ε {ground_map.permittivity[kind]:.3g}"


@lru_cache(maxsize=512)
def _best_attenuation(frequency_khz: float, propagation: Propagation, best_ms_m: float) -> Floats:
    conductivity_ms_m = np.array([s for s in (0.3, 1, 3, 10, 30, 5000, 10_000) if s <= best_ms_m])
    permittivity = permittivity_of(propagation.curves, conductivity_ms_m)
    attenuation = smooth_earth.attenuation(
        frequency_khz,
        surface_impedance(frequency_khz, conductivity_ms_m, permittivity),
        _SEARCH_KM,
        atmosphere_of(propagation.curves, frequency_khz, propagation.refractivity),
        (propagation.tx_height_m, propagation.rx_height_m),
    )
    return np.abs(attenuation).max(axis=0)


def _report_wind(frequency_khz: float, ground: Ground, journal: Journal) -> None:
    height_m = rms_wave_height_m(ground.wind_knots)
    journal.note(
        f"The sea is fully developed under {ground.wind_knots:g} knots, with waves of "
        f"{height_m:.2g} m RMS, by Barrick's impedance."
    )
    if 2 * math.pi * height_m / (wavelength_km(frequency_khz) * 1e3) > _MOST_ROUGHNESS:
        journal.warn(
            "The waves are too high for Barrick's theory at this frequency, so the loss over the "
            "sea is an extrapolation."
        )
    if ground.land is None and not (ground.zones or ground.raster):
        journal.warn("The wind changes nothing: BACKGROUND is land everywhere.")
