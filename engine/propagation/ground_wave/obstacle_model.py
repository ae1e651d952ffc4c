"""The smooth-earth ground wave, less the Handbook's obstacle loss where there is terrain."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...formulas.ground_wave import obstacle
from ...formulas.paths import Receivers
from ...geo.maps.radial_pixels import Places
from ...support.feedback import Journal
from ..model import ASF, DELAY, FIELD, TERRAIN_LOSS, Predictor, Rays, Site, Values
from .model import GroundWaveModel
from .smooth_wave import GroundWave


class ObstacleModel(GroundWaveModel):
    """The obstacle loss has no phase, so the delays are those of the smooth earth."""

    reach_km = obstacle.REACH_KM

    def __init__(self, wave: GroundWave, site: Site) -> None:
        super().__init__(wave, site)
        if site.terrain:
            self.bound = (ObstacleModel(wave, replace(site, terrain=None)), 0.0)

    def along(self, rays: Rays) -> Predictor:
        if rays.terrain is None:
            return partial(self._values, rays, None)
        profiles = rays.terrain.profiles
        feed_m = profiles.station_height_m + self.wave.propagation.tx_height_m
        profiles = replace(profiles, station_height_m=feed_m)
        return partial(self._values, rays, obstacle.Obstacles(self.wave.frequency_khz, profiles))

    def report(self, nearest_km: float, counts: Counter[str], journal: Journal) -> None:
        super().report(nearest_km, counts, journal)
        (low_khz, high_khz), frequency_khz = obstacle.FITTED_RANGE_KHZ, self.wave.frequency_khz
        if self.bound and not low_khz <= frequency_khz <= high_khz:
            journal.warn(
                f"The obstacle loss was fitted from {low_khz:g} to {high_khz:g} kHz. "
                f"At {frequency_khz:g} kHz it is an extrapolation."
            )

    def _values(
        self,
        rays: Rays,
        obstacles: obstacle.Obstacles | None,
        receivers: Receivers,
        places: Places,
        wanted: Sequence[str],
    ) -> Values:
        wave, sections, found = self.wave, rays.sections, {}
        if FIELD in wanted:
            attenuation_db = wave.mixed_path.attenuation_db(sections, receivers)
            smooth_dbuvm = wave.field_1kw_dbuvm(attenuation_db, sections, receivers)
            loss_db = np.zeros_like(receivers.distance_km)
            if rays.terrain and obstacles:
                ground_m = rays.terrain.ground_m(receivers, places)
                loss_db = obstacles.loss_db(
                    receivers,
                    ground_m + np.float32(wave.propagation.rx_height_m),
                    receivers.slack_db(smooth_dbuvm) if receivers.slack_db else 0.0,
                )
            found[TERRAIN_LOSS], found[FIELD] = loss_db, smooth_dbuvm - loss_db
        if DELAY in wanted or ASF in wanted:
            lag_rad = wave.pressey.attenuation_db(sections, receivers)
            found.update(wave.delays(lag_rad, sections, receivers))
        return found
