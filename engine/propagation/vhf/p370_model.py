"""The procedure of ITU-R P.370-7 along radials."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from pathlib import PurePath

import numpy as np

from ...formulas.paths import Receivers
from ...formulas.vhf import p370
from ...formulas.vhf.curves import HEIGHTS_M, free_space_dbuvm
from ...formulas.vhf.variability import UHF_FROM_MHZ
from ...geo.maps.radial_pixels import Places
from ...inputs.vhf import TerrainCorrection, VhfPropagation
from ...readers.vhf_curves import family_of, own_fit, read_table
from ...support.arrays import Floats
from ...support.errors import check_range
from ...support.feedback import Journal, percent_of
from ..model import FIELD, TERRAIN_LOSS, Predictor, Rays, Site, Values
from .model import (
    CLEARANCE,
    DELTA_H,
    EFFECTIVE_HEIGHT,
    SEA_PERCENT,
    VhfBandModel,
    received_dbuvm,
    sea_share,
)

_BETWEEN_BANDS_MHZ = (250.0, 450.0)
_CORRECTIONS = (
    "Effective height and clearance angle",
    "Effective height and Δh",
    "Effective height",
)


class P370Model(VhfBandModel):
    def __init__(self, frequency_mhz: float, propagation: VhfPropagation, site: Site) -> None:
        super().__init__(frequency_mhz, propagation, site)
        check_range(
            "FREQUENCY_MHZ", frequency_mhz, 30, 1000, "MHz", "Or choose diffraction as MODEL."
        )
        if site.has_dem:
            check_range(
                "TX_HEIGHT", propagation.tx_height_m, 0, 3000, "m", "With a DEM it is the mast's."
            )
        self._uhf = frequency_mhz >= UHF_FROM_MHZ
        self._correction = propagation.correction if site.has_dem else TerrainCorrection.NONE
        by_delta_h = self._correction == TerrainCorrection.DELTA_H
        self.least_profile_km = p370.DELTA_H_KM[1] if by_delta_h else p370.CLEARANCE_KM
        table = propagation.curve_table
        curves = read_table(table, site.journal) if table else own_fit()
        self._land, self._sea = (
            family_of(curves, 600 if self._uhf else 100, propagation.time_percent, path)
            for path in ("land", "warm_sea" if propagation.warm_sea else "cold_sea")
        )
        self._announce(site.has_dem, site.journal)

    @classmethod
    def curves_title(cls, propagation: VhfPropagation) -> str:
        if propagation.curve_table:
            return f"ITU-R P.1546 curves, from the table {PurePath(propagation.curve_table).name}"
        return "ITU-R P.1546 curves, by Groundwave's fit"

    @classmethod
    def terrain_title(cls, propagation: VhfPropagation) -> str:
        return _CORRECTIONS[propagation.correction]

    def along(self, rays: Rays) -> Predictor:
        mast_m, count = self._propagation.tx_height_m, len(rays.azimuth_deg)
        height_m, irregularity_m = np.full(count, float(mast_m)), np.full(count, np.nan)
        clearance_deg = p370.wedge_angle_deg(height_m)
        if rays.terrain:
            height_m = p370.effective_height_m(rays.terrain.profiles, mast_m)
            clearance_deg = p370.transmitter_clearance_deg(rays.terrain.profiles, mast_m)
            if self._correction == TerrainCorrection.DELTA_H:
                irregularity_m = p370.delta_h_m(rays.terrain.profiles)
        sunken_db = np.where(
            height_m < 0, np.minimum(p370.clearance_db(clearance_deg, self._uhf), 0), 0
        )
        rays.counts.update(
            radials=count,
            negative=int((height_m < 0).sum()),
            off_curves=int(((height_m < HEIGHTS_M[0]) | (height_m > HEIGHTS_M[-1])).sum()),
            off_table=int((irregularity_m > p370.DELTA_H_TABLE_M[-1]).sum()),
        )

        of_radials = np.array([height_m, irregularity_m, sunken_db])

        def values(receivers: Receivers, places: Places, wanted: Sequence[str]) -> Values:
            own = receivers.blended(lambda radial, _: of_radials[:, radial])
            return self._values(rays, receivers, places, *own)

        return values

    def report(self, nearest_km: float, counts: Counter[str], journal: Journal) -> None:
        if nearest_km < 1:
            journal.note("The curves start at 1 km. Nearer, they are drawn up to free space.")
        if counts["in_sight"]:
            journal.note(
                f"{percent_of(counts['in_sight'], counts['places'])} of the places see the antenna "
                "above the terrain that sets their clearance angle, so they lose nothing by it."
            )
        for name, say, text in (
            (
                "off_curves",
                journal.note,
                "an effective height outside 37.5 to 1200 m: eqs. 1 and 2 apply",
            ),
            (
                "negative",
                journal.warn,
                "a negative effective height, where the curves are least sure",
            ),
            ("off_table", journal.warn, "a Δh of over 500 m, which is taken as 500 m"),
        ):
            if counts[name]:
                say(f"{percent_of(counts[name], counts['radials'])} of the radials have {text}.")

    def _values(
        self,
        rays: Rays,
        receivers: Receivers,
        places: Places,
        height_m: Floats,
        irregularity_m: Floats,
        sunken_db: Floats,
    ) -> Values:
        propagation, distance_km, uhf = self._propagation, receivers.distance_km, self._uhf
        share, at_sea = sea_share(rays, receivers)
        weight = p370.sea_weight(share, propagation.time_percent, uhf)
        field_dbuvm: Floats = sunken_db + p370.refraction_db(
            propagation.delta_n, distance_km, height_m
        )
        field_dbuvm += p370.height_gain_db(propagation.rx_height_m, propagation.receiver_area, uhf)
        for family, part in ((self._land, 1 - weight), (self._sea, weight)):
            own = np.flatnonzero(part > 0)
            field_dbuvm[own] += part[own] * p370.curve_dbuvm(
                family, distance_km[own], height_m[own]
            )

        angle_deg, gain_db = np.full(len(share), np.nan), np.zeros(len(share))
        if rays.terrain and self._correction == TerrainCorrection.CLEARANCE_ANGLE:
            antenna_m = rays.terrain.ground_m(receivers, places, climb=False) + np.float32(
                p370.CURVE_RX_HEIGHT_M
            )
            angle_deg = p370.receiver_clearance_deg(rays.terrain.profiles, receivers, antenna_m)
            # The sea's curves need no gain for an open view, but a coast can still be in the way.
            gain_db = p370.clearance_db(angle_deg, uhf)
            gain_db[at_sea] = np.minimum(gain_db[at_sea], 0)
            mast_m = rays.terrain.profiles.station_height_m + propagation.tx_height_m
            in_sight = (gain_db < 0) & (
                -angle_deg < p370.elevation_deg(mast_m - antenna_m, distance_km)
            )
            gain_db[in_sight] = 0
            rays.counts.update(places=len(share), in_sight=int(in_sight.sum()))
        elif self._correction == TerrainCorrection.DELTA_H:
            gain_db = -(1 - weight) * p370.irregularity_loss_db(irregularity_m, distance_km, uhf)
        free_dbuvm = free_space_dbuvm(distance_km)
        median_dbuvm = np.minimum(field_dbuvm + gain_db, free_dbuvm)
        return {
            FIELD: received_dbuvm(
                median_dbuvm, distance_km, self._frequency_mhz, propagation, free_dbuvm
            ),
            TERRAIN_LOSS: np.minimum(field_dbuvm, free_dbuvm) - median_dbuvm,
            EFFECTIVE_HEIGHT: height_m,
            CLEARANCE: angle_deg,
            DELTA_H: irregularity_m,
            SEA_PERCENT: 100 * share,
        }

    def _announce(self, has_dem: bool, journal: Journal) -> None:
        propagation, band = self._propagation, "600 MHz" if self._uhf else "100 MHz"
        journal.note(
            f"{self.curves_title(propagation)}: those of {band}, for "
            f"{propagation.time_percent:g} % of the time, with a "
            f"{'warm' if propagation.warm_sea else 'cold'} sea."
        )
        if not has_dem:
            journal.note("TX_HEIGHT is the effective height, and no terrain correction applies.")
        if _BETWEEN_BANDS_MHZ[0] < self._frequency_mhz < _BETWEEN_BANDS_MHZ[1]:
            journal.warn(f"P.370-7 has no curves from 250 to 450 MHz. Those of {band} are used.")
        if propagation.delta_n != 40 and propagation.time_percent < 50:
            journal.warn("The correction for ΔN was found for the median. It is used all the same.")
        if propagation.clutter:
            journal.warn("Clutter is ignored: it is for terrain diffraction, as MODEL.")
