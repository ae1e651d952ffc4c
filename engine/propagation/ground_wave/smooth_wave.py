"""The ground wave of one station over a smooth earth of mixed ground."""

from __future__ import annotations

from functools import partial
from itertools import chain

import numpy as np

from ...formulas.ground_constants import surface_impedance, wavelength_km
from ...formulas.ground_wave import curve_table, smooth_earth
from ...formulas.ground_wave.curve_table import CurveTable
from ...formulas.ground_wave.equivalent_distance import EquivalentDistance
from ...formulas.ground_wave.millington import Millington
from ...formulas.ground_wave.rough_sea import rough_impedance
from ...formulas.ground_wave.weighted_conductivity import WeightedConductivity
from ...formulas.paths import Receivers, Sections
from ...geo.ground.atlas import GroundMap
from ...inputs import MixedPath, Propagation
from ...support.arrays import Complexes, Floats, Ints
from ...support.cache import ArrayCache
from ...support.feedback import Journal
from ...support.parallel import map_blocks, slices
from ..model import ASF, DELAY, ONE_KW_DBUVM, Values
from .curve_sets import atmosphere_of, permittivity_of

_GROUNDS_PER_BLOCK = 64
_DB_PER_NEPER = 20 / float(np.log(10))
# The next run, or the next station, often has the same grounds.
_KEPT = ArrayCache(30_000_000)
# The sea that the additional secondary factor refers to, in mS/m and permittivity.
REFERENCE_SEA = (5000.0, 80.0)


class GroundWave:
    """The curves of a study's grounds, and their joining along radials."""

    def __init__(
        self,
        frequency_khz: float,
        ground_map: GroundMap,
        wind_knots: float,
        propagation: Propagation,
        radius_km: float,
        journal: Journal,
    ) -> None:
        self.frequency_khz = frequency_khz
        self.propagation = propagation
        self.atmosphere = atmosphere_of(propagation.curves, frequency_khz, propagation.refractivity)
        self._radius_km, self._journal = radius_km, journal
        self._heights_m = (propagation.tx_height_m, propagation.rx_height_m)

        constants = (ground_map.conductivity_ms_m, ground_map.permittivity)
        self.impedance = surface_impedance(frequency_khz, *constants)
        for kind in np.flatnonzero(ground_map.is_sea):
            journal.stop_if_cancelled()
            self.impedance[kind] = rough_impedance(frequency_khz, self.impedance[kind], wind_knots)
        curves, *self._gains = self._tables(self.impedance, self._heights_m)

        def of_grounds(conductivity_ms_m: Floats, permittivity: Floats) -> CurveTable:
            return self._tables(surface_impedance(frequency_khz, conductivity_ms_m, permittivity))[
                0
            ]

        self.mixed_path: Millington | EquivalentDistance | WeightedConductivity
        if propagation.mixed_path == MixedPath.EQUIVALENT_DISTANCE:
            self.mixed_path = EquivalentDistance(curves)
        elif propagation.mixed_path == MixedPath.WEIGHTED_CONDUCTIVITY:
            usual = partial(permittivity_of, propagation.curves)
            self.mixed_path = WeightedConductivity(curves, *constants, usual, of_grounds)
        else:
            self.mixed_path = Millington(curves, radius_km)

    def prepare_phase(self) -> None:
        """Tabulate the lags, which Millington's sums join as they do the dB (Pressey)."""
        lags, *self._gain_lags = self._tables(self.impedance, self._heights_m, phase=True)
        self.pressey = Millington(lags, self._radius_km)
        sea = surface_impedance(self.frequency_khz, *np.array([REFERENCE_SEA]).T)
        self._sea_lags = self._tables(sea, self._heights_m, phase=True)

    def field_1kw_dbuvm(
        self, attenuation_db: Floats, sections: Sections, receivers: Receivers
    ) -> Floats:
        """The field for an e.m.r.p. of 1 kW, from 20 log |W| for terminals on the ground."""
        distance_km = receivers.distance_km
        spreading_db = _DB_PER_NEPER * np.log(distance_km)  # a quarter of the time of log10
        field_dbuvm = attenuation_db - spreading_db + np.float32(ONE_KW_DBUVM)
        if self._gains:
            field_dbuvm += receivers.blended(partial(_of_heights, self._gains, sections))
        if self.propagation.near_field:
            field_dbuvm += smooth_earth.near_field_db(self.frequency_khz, distance_km)
        return field_dbuvm

    def delays(self, lag_rad: Floats, sections: Sections, receivers: Receivers) -> Values:
        """The secondary delay and the ASF, from −arg W for terminals on the ground."""
        distance_km, us_per_rad = receivers.distance_km, 1e3 / (2 * np.pi * self.frequency_khz)
        if self._gain_lags:
            lag_rad = lag_rad + receivers.blended(partial(_of_heights, self._gain_lags, sections))
        over_sea_rad = sum(table.at(np.zeros(1, int), distance_km) for table in self._sea_lags)
        asf_us = (lag_rad - over_sea_rad) * us_per_rad
        if self.propagation.near_field:
            lag_rad = lag_rad + smooth_earth.near_field_lag_rad(self.frequency_khz, distance_km)
        return {DELAY: lag_rad * us_per_rad, ASF: asf_us}

    def report_range(self, nearest_km: float, journal: Journal) -> None:
        """Say where the nearest results are outside the theory."""
        propagation = self.propagation
        grazing_km = (
            smooth_earth.GRAZING_RATIO * (propagation.tx_height_m + propagation.rx_height_m) / 1e3
        )
        if nearest_km < grazing_km:
            journal.warn(
                f"Within {grazing_km:.3g} km of the station the rays between the raised terminals "
                "are too steep for ITU-R P.368. The height gain at that distance is used."
            )
        # P.368, Annex 1, note 4: the radiation field alone is good from kr = 10.
        far_field_km = 10 * wavelength_km(self.frequency_khz) / (2 * np.pi)
        if nearest_km < far_field_km and not propagation.near_field:
            journal.note(
                f"Within {far_field_km:.3g} km of the station the near field counts. "
                "It is left out: NEAR_FIELD adds it."
            )

    def _tables(
        self, impedance: Complexes, heights_m: tuple[float, float] = (0, 0), phase: bool = False
    ) -> list[CurveTable]:
        keys = [
            (self.frequency_khz, self.atmosphere, heights_m, phase, z) for z in impedance.tolist()
        ]
        rows = {key: _KEPT.get(key) for key in keys}
        missing = [key for key, row in rows.items() if row is None]

        def tabulate(part: slice) -> Floats:
            common = (
                self.frequency_khz,
                np.array([key[-1] for key in missing[part]]),
                self.atmosphere,
            )
            tables = [curve_table.on_ground(*common, phase)]
            if any(heights_m):
                tables += curve_table.height_gains(*common, *heights_m, phase)
            return np.stack(tables, axis=1)

        blocks = map_blocks(tabulate, slices(len(missing), _GROUNDS_PER_BLOCK), self._journal)
        for key, row in zip(missing, chain(*blocks)):
            rows[key] = _KEPT.keep(key, row.copy())
        return list(map(CurveTable.from_values, np.stack([rows[key] for key in keys], axis=1)))


def _of_heights(
    gains: list[CurveTable], sections: Sections, radial: Ints, distance_km: Floats
) -> Floats:
    """Each terminal's height gain, on the ground at its own end."""
    at_tx, at_rx = sections.first[radial], sections.index_at(radial, distance_km)
    return gains[0].at(sections.ground[at_tx], distance_km) + gains[1].at(
        sections.ground[at_rx], distance_km
    )
