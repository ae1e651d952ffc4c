"""Free space less the delta-Bullington loss, along radials."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...formulas.paths import Receivers
from ...formulas.vhf import diffraction
from ...formulas.vhf.curves import free_space_dbuvm
from ...geo.maps.radial_pixels import Places
from ...geo.terrain.along_radials import sea_samples
from ...geo.terrain.clutter import Table, read_clutter
from ...geo.terrain.height_window import SAMPLES_PER_KNOT, HeightWindow
from ...inputs.clutter import Clutter
from ...inputs.vhf import VhfPropagation
from ...support.aliases import JsonObject
from ...support.arrays import Floats
from ...support.feedback import Journal, percent_of
from ..model import FIELD, TERRAIN_LOSS, Predictor, Rays, Site, Values
from .model import (
    CLUTTER,
    EFFECTIVE_HEIGHT,
    IN_SIGHT,
    RX_EFFECTIVE_HEIGHT,
    SEA_PERCENT,
    VhfBandModel,
    received_dbuvm,
    sea_share,
)

_SMOOTH_STEP_KM = 0.1
_SAMPLES_PER_BLOCK = 400_000
# Beyond both of these, scatter from the troposphere can be the stronger field.
_SCATTER_FROM_KM, _SCATTER_FROM_DB = 50.0, 45.0


class DiffractionModel(VhfBandModel):
    traces_rays = True

    def __init__(self, frequency_mhz: float, propagation: VhfPropagation, site: Site) -> None:
        super().__init__(frequency_mhz, propagation, site)
        journal = site.journal
        self._earth_km = diffraction.earth_radius_km(propagation.delta_n)
        self._clutter = clutter = propagation.clutter or Clutter()
        self._window: HeightWindow | None = None
        self._class_heights_m: Table | None = None
        if clutter.path:
            self._window, self._class_heights_m = read_clutter(
                clutter, site.plane, site.radius_km, journal
            )
        journal.note(
            f"The earth's effective radius is {self._earth_km:,.0f} km, and the polarisation is "
            f"{'vertical' if propagation.vertical else 'horizontal'}. The field is a median, "
            "without scatter or ducting, so it is no guide to distant interference."
        )
        if propagation.receiver_area or propagation.curve_table:
            journal.warn("ENVIRONMENT and CURVE_TABLE are ignored: they are for P.370-7, as MODEL.")

    def along(self, rays: Rays) -> Predictor:
        if rays.terrain:
            profiles = rays.terrain.profiles
            step_km, height_m = profiles.step_km, profiles.height_m.astype(float)
            height_m[:, 0] = profiles.station_height_m
        else:
            step_km = _SMOOTH_STEP_KM
            knots = int(rays.length_km.max() / step_km / SAMPLES_PER_KNOT) + 2
            height_m = np.zeros((len(rays.length_km), knots * SAMPLES_PER_KNOT))
        distance_km = np.arange(height_m.shape[1]) * step_km
        clutter_m = self._clutter_m(rays, step_km, len(distance_km))
        return partial(self._values, rays, diffraction.Terrains(distance_km, height_m, clutter_m))

    def radials_per_block(self, length_km: float) -> int:
        return max(int(_SAMPLES_PER_BLOCK * _SMOOTH_STEP_KM / length_km), 100)

    def report(self, nearest_km: float, counts: Counter[str], journal: Journal) -> None:
        if counts["deep"]:
            journal.warn(
                f"{percent_of(counts['deep'], counts['places'])} of the places are beyond "
                f"{_SCATTER_FROM_KM:g} km and lose over {_SCATTER_FROM_DB:g} dB. Scatter from the "
                "troposphere can be stronger there, so the field may be too low."
            )

    def parameters(self) -> JsonObject:
        table = self._class_heights_m
        return {"clutter_table": [list(row) for row in table.items()]} if table else {}

    def _clutter_m(self, rays: Rays, step_km: float, samples: int) -> Floats | None:
        none_skipped = np.zeros(len(rays.azimuth_deg), np.int64)
        if self._window:
            found_m = replace(self._window, step_km=step_km).along(
                rays.azimuth_deg, none_skipped, samples
            )
            return np.maximum(np.nan_to_num(found_m), 0)
        if not self._clutter.height_m:
            return None
        return self._clutter.height_m * ~sea_samples(
            rays.sections, rays.is_sea, none_skipped, samples, step_km
        )

    def _values(
        self,
        rays: Rays,
        terrains: diffraction.Terrains,
        receivers: Receivers,
        places: Places,
        wanted: Sequence[str],
    ) -> Values:
        propagation, distance_km = self._propagation, receivers.distance_km
        ground_m = np.zeros_like(distance_km)
        if rays.terrain:
            ground_m = rays.terrain.ground_m(receivers, places, climb=False)
        heights_m, (share, at_sea) = (
            (propagation.tx_height_m, propagation.rx_height_m),
            sea_share(rays, receivers),
        )
        paths = terrains.paths(receivers, ground_m, *heights_m, self._earth_km)
        loss_db = diffraction.loss_db(
            paths,
            distance_km,
            self._frequency_mhz / 1e3,
            self._earth_km,
            share,
            propagation.vertical,
        )
        deep = (distance_km > _SCATTER_FROM_KM) & (loss_db > _SCATTER_FROM_DB)
        rays.counts.update(places=len(deep), deep=int(deep.sum()))
        median_dbuvm = free_space_dbuvm(distance_km) - loss_db
        found = {
            FIELD: received_dbuvm(median_dbuvm, distance_km, self._frequency_mhz, propagation),
            TERRAIN_LOSS: loss_db,
            EFFECTIVE_HEIGHT: paths.tx_height_m,
            RX_EFFECTIVE_HEIGHT: paths.rx_height_m,
            IN_SIGHT: paths.real < 0,
            SEA_PERCENT: 100 * share,
        }
        if CLUTTER in wanted:
            found[CLUTTER] = self._clutter.height_m * ~at_sea
            if self._window:
                found[CLUTTER] = np.nan_to_num(self._window.at(places.east_km, places.north_km))
        return found
