"""An antenna at VHF and UHF, whose vertical cut applies at the elevation of each ray."""

from __future__ import annotations

import math

import numpy as np

from ...formulas.paths import Receivers
from ...formulas.vhf import beam, p370
from ...formulas.vhf.curves import FREE_SPACE_1KM_DBUVM
from ...formulas.vhf.diffraction import earth_radius_km
from ...geo.maps.radial_pixels import Places
from ...inputs import Station
from ...inputs.patterns import bearing_of
from ...inputs.vhf import VhfPropagation, VhfStation
from ...support.arrays import Floats
from ...support.feedback import Journal
from ..antenna import Antenna
from ..model import BEAM, ELEVATION, ONE_KW_DBUVM, Aim, Rays, Values

ONE_KW_ERP_MV_M = 10 ** (FREE_SPACE_1KM_DBUVM / 20 - 3)
# A perfect null would be −∞ dB.
_LEAST_FIELD = 1e-8


class VhfAntenna(Antenna):
    """With a vertical cut, the whole pattern is in ``beam_db``, and none in ``power_dbkw``."""

    def __init__(self, station: VhfStation) -> None:
        field_mv_m, pattern = ONE_KW_ERP_MV_M * math.sqrt(station.erp_kw), station.pattern
        turn_deg = station.bearing_deg
        super().__init__(
            Station(0, 0, field_1km_mv_m=field_mv_m, pattern=pattern, bearing_deg=turn_deg)
        )
        self._vhf_station, self._turn_deg = station, bearing_of(pattern, turn_deg)
        self.cut, self._cuts = station.mounted_cut, None
        if pattern and self.cut:
            self._cuts = beam.Cuts(
                np.asarray(pattern.azimuth_deg, float),
                np.asarray(pattern.field, float),
                np.asarray(self.cut.elevation_deg, float),
                np.asarray(self.cut.front, float),
                None if self.cut.back is None else np.asarray(self.cut.back, float),
            )

    def field_mv_m(self, azimuth_deg: Floats, elevation_deg: Floats) -> Floats:
        if not (self.cut and self._cuts):
            return super().ground_field_mv_m(azimuth_deg + 0 * elevation_deg)
        own_deg = beam.untilted(
            azimuth_deg - self._turn_deg,
            elevation_deg,
            self.cut.tilt_deg,
            self.cut.tilt_azimuth_deg,
        )
        return self.nominal_mv_m * np.maximum(self._cuts.field(*own_deg), _LEAST_FIELD)

    def beam_db(self, azimuth_deg: Floats, elevation_deg: Floats) -> Floats:
        return 20 * np.log10(self.field_mv_m(azimuth_deg, elevation_deg) / self.nominal_mv_m)

    def ground_field_mv_m(self, azimuth_deg: Floats) -> Floats:
        if self._cuts:
            return self.field_mv_m(azimuth_deg, np.zeros_like(azimuth_deg))
        return super().ground_field_mv_m(azimuth_deg)

    def power_dbkw(self, azimuth_deg: Floats) -> Floats:
        if self._cuts:
            return np.array([20 * math.log10(self.nominal_mv_m * 1e3) - ONE_KW_DBUVM])
        return super().power_dbkw(azimuth_deg)

    @property
    def most_mv_m(self) -> float:
        return self.nominal_mv_m * self._cuts.peak if self._cuts else super().most_mv_m

    @property
    def beam_azimuth_deg(self) -> float:
        """The true azimuth of the vertical cut's front."""
        return (self._turn_deg + (self._cuts.beam_azimuth_deg if self._cuts else 0)) % 360

    def aim_along(self, rays: Rays, propagation: VhfPropagation) -> Aim | None:
        """A ray leaves for the receiver or, if that is hidden, for the horizon that hides it."""
        if not self._cuts:
            return None
        earth_km, terrain = earth_radius_km(propagation.delta_n), rays.terrain
        mast_m = antenna_m = max(propagation.tx_height_m, 0)
        if terrain:
            antenna_m += terrain.profiles.station_height_m
            skyline = beam.Skyline(terrain.profiles, antenna_m, earth_km)

        def aim(receivers: Receivers, places: Places) -> Values:
            distance_km = receivers.distance_km
            ground_m = np.zeros_like(distance_km)
            if terrain:
                ground_m = terrain.ground_m(receivers, places, climb=False)
                horizon = skyline.before(receivers)
            else:
                horizon = beam.smooth_horizon(mast_m, distance_km, earth_km)
            rise_m = ground_m + (propagation.rx_height_m - antenna_m)
            direct = beam.slope(rise_m, distance_km, earth_km)
            elevation_deg = np.degrees(np.arctan(np.maximum(direct, horizon)))
            if propagation.tx_height_m < 0:
                wedge_deg = p370.wedge_angle_deg(np.array(propagation.tx_height_m))
                elevation_deg = np.maximum(elevation_deg, -wedge_deg)
            return {BEAM: self.beam_db(places.azimuth_deg, elevation_deg), ELEVATION: elevation_deg}

        return aim

    def report(self, journal: Journal) -> None:
        station, cut = self._vhf_station, self.cut
        if self._table and self._table.absolute:
            journal.note("The pattern gives the field at 1 km itself, so no power is applied.")
        else:
            where = ", at a relative field of 1" if self._table else ""
            journal.note(f"The e.r.p. is {station.erp_kw:g} kW{where}.")
        self._report_bearing(journal)
        if not cut:
            journal.note("The antenna's vertical pattern is not applied.")
            if station.tilt_deg:
                journal.warn(
                    "TILT changes nothing without a vertical cut. Give an MSI Planet, SPLAT! or "
                    "Radio Mobile file as PATTERN."
                )
            return
        journal.note(
            "The vertical cut applies at the elevation of the ray to each receiver or, if that is "
            "hidden, to the horizon that hides it."
        )
        if cut.tilt_deg:
            journal.note(
                f"The antenna is tilted {abs(cut.tilt_deg):g}° "
                f"{'down' if cut.tilt_deg > 0 else 'up'} towards "
                f"{(self._turn_deg + cut.tilt_azimuth_deg) % 360:g}° true, from "
                f"{'its file' if station.tilt_deg is None else 'TILT'}. That adds to any "
                "electrical tilt in the cut."
            )
        own = station.pattern.vertical if station.pattern else None
        aim_deg = (cut.tilt_deg, cut.tilt_azimuth_deg)
        if own and own.tilt_deg and (own.tilt_deg, own.tilt_azimuth_deg) != aim_deg:
            journal.warn(
                f"TILT replaces the mechanical tilt of {own.tilt_deg:g}° in the PATTERN, and its "
                "direction."
            )
        azimuth_deg, field_mv_m = self.outline
        journal.note(
            f"Towards the horizon the pattern is strongest at {azimuth_deg[field_mv_m.argmax()]:g}°"
            f", {max(20 * math.log10(self.most_mv_m / field_mv_m.max()), 0):.1f} dB under its peak."
        )
