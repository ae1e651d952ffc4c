"""The unattenuated field at 1 km that a station radiates in each direction."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..formulas import towers
from ..formulas.ground_constants import wavelength_km
from ..formulas.ground_wave.smooth_earth import FIELD_1KM_1KW_MV_M
from ..inputs import AzimuthPattern, Station, Tower, TowerArray
from ..inputs.patterns import bearing_of
from ..support.arrays import Complexes, Floats
from ..support.errors import InputError
from ..support.feedback import Journal

_SHORT_MAST_DEG = 0.1
_TALLEST_MAST_DEG = 270.0
_STEPS_PER_DEG = 100
# A perfect null would be −∞ dB.
_LEAST_MV_M = 1e-6


def radiated_field_mv_m(
    station: Station, azimuth_deg: ArrayLike, elevation_deg: ArrayLike = 0.0
) -> Floats:
    """The unattenuated field at 1 km towards true azimuths, at elevations above the horizon."""
    return Antenna(station).field_mv_m(
        np.asarray(azimuth_deg, float), np.asarray(elevation_deg, float)
    )


class Antenna:
    """A station's towers, or its mast and any azimuth table, at its power."""

    def __init__(self, station: Station) -> None:
        self._station = station
        pattern = _turned(station)
        self._table = pattern if isinstance(pattern, AzimuthPattern) else None
        self._array = pattern if isinstance(pattern, TowerArray) else TowerArray([_mast(station)])
        self._towers = self._array.towers
        for number, tower in enumerate(self._towers, 1):
            if abs(towers.vertical_field(tower, 0.0)) < 1e-7:
                problem = f"tower {number} radiates nothing along the ground. Check its heights."
                raise InputError("PATTERN", problem)
        unscaled = float(towers.array_rms(self._towers, np.zeros(())))
        if unscaled < 1e-6 * max(tower.field_ratio for tower in self._towers):
            raise InputError("PATTERN", "the towers cancel everywhere. Check their spacings.")
        if self._table and self._table.absolute:
            self.nominal_mv_m = 1.0
        elif station.field_1km_mv_m:
            self.nominal_mv_m = station.field_1km_mv_m
        elif station.transmitter_power_kw:
            radiated_kw = station.transmitter_power_kw * (station.efficiency_percent or 100) / 100
            self.nominal_mv_m = towers.rms_for_1_kw_mv_m(self._towers) * math.sqrt(radiated_kw)
        else:
            self.nominal_mv_m = FIELD_1KM_1KW_MV_M * math.sqrt(station.power_kw)
        self._multiplier_mv_m = self.nominal_mv_m / unscaled
        self._power_kw = station.transmitter_power_kw or station.power_kw

    def field_mv_m(self, azimuth_deg: Floats, elevation_deg: Floats) -> Floats:
        theoretical = towers.array_field(self._towers, azimuth_deg, elevation_deg)
        return self._shaped(np.abs(theoretical), azimuth_deg, elevation_deg)

    def ground_field_mv_m(self, azimuth_deg: Floats) -> Floats:
        """The same along the ground, quickly, for azimuths from 0 to 360."""
        if self._station.pattern is None:
            return np.full_like(azimuth_deg, self.nominal_mv_m)
        theoretical = np.ones(())
        if not self._table:
            # The complex sum is smooth through a null, where its size is not.
            place = azimuth_deg.astype(float) * _STEPS_PER_DEG
            before = place.astype(np.int32)
            low = self._ground_sums[before]
            theoretical = np.abs(low + (place - before) * (self._ground_sums[before + 1] - low))
        field_mv_m = self._shaped(theoretical, azimuth_deg, np.zeros(()))
        return np.maximum(field_mv_m, _LEAST_MV_M).astype(azimuth_deg.dtype)

    def power_dbkw(self, azimuth_deg: Floats) -> Floats:
        """The e.m.r.p. along the ground, in dB over 1 kW; one value if it is the same all round."""
        towards_deg = azimuth_deg if self._station.pattern else azimuth_deg[:1]
        return 20 * np.log10(self.ground_field_mv_m(towards_deg) / FIELD_1KM_1KW_MV_M)

    @cached_property
    def outline(self) -> tuple[Floats, Floats]:
        """Azimuths from 0 to 360 that miss no null, and the field along the ground at each."""
        own_deg = np.mod(self._table.azimuth_deg if self._table else [], 360)
        azimuth_deg = np.union1d(np.arange(360 * _STEPS_PER_DEG + 1) / _STEPS_PER_DEG, own_deg)
        return azimuth_deg, self.ground_field_mv_m(azimuth_deg)

    @property
    def most_mv_m(self) -> float:
        return float(self.outline[1].max()) if self._station.pattern else self.nominal_mv_m

    def report(self, journal: Journal) -> None:
        """Say what is radiated, and which parameters gave it."""
        station, table = self._station, self._table
        self._report_bearing(journal)
        if table and table.vertical:
            journal.note("The pattern's vertical cut and tilt are for VHF, and are not applied.")
        if table and table.absolute:
            journal.note("The pattern gives the field at 1 km itself, so no power is applied.")
        else:
            emrp_kw = (self.nominal_mv_m / FIELD_1KM_1KW_MV_M) ** 2
            what = "The unattenuated field at 1 km"
            if station.pattern:
                what = "A relative field of 1" if table else "The RMS of the theoretical pattern"
            journal.note(
                f"{what} is {self.nominal_mv_m:.5g} mV/m ({emrp_kw:.4g} kW e.m.r.p.), "
                f"from {self._source()}."
            )
        by_power = station.transmitter_power_kw and not station.field_1km_mv_m
        if (station.mast_height_m or station.efficiency_percent) and not by_power:
            journal.warn(
                "MAST_HEIGHT and EFFICIENCY change the ground wave only through TRANSMITTER_POWER."
            )
        if by_power and (station.efficiency_percent or 100) <= 1:
            journal.warn("EFFICIENCY is in per cent: 85, not 0.85. Check that so little is meant.")
        if self._array.standard:
            quadrature_mv_m = float(self._quadrature_mv_m(np.zeros(())))
            journal.note(
                f"The standard pattern of 47 CFR 73.150 is used, with K = "
                f"{self._multiplier_mv_m:.4g} mV/m, and Q = {quadrature_mv_m:.4g} mV/m for a "
                f"nominal power of {self._power_kw:g} kW."
            )
        elif isinstance(station.pattern, TowerArray):
            journal.note("The theoretical pattern is used. Real nulls are seldom as deep.")
        if station.pattern:
            azimuth_deg, field_mv_m = self.outline
            journal.note(
                f"The pattern runs from {field_mv_m.min():.4g} mV/m at "
                f"{azimuth_deg[field_mv_m.argmin()]:g}° to {field_mv_m.max():.4g} mV/m at "
                f"{azimuth_deg[field_mv_m.argmax()]:g}°."
            )

    def _report_bearing(self, journal: Journal) -> None:
        pattern, given_deg = self._station.pattern, self._station.bearing_deg
        if given_deg and not pattern:
            journal.warn("BEARING changes nothing without a PATTERN.")
        elif (turn_deg := bearing_of(pattern, given_deg)) or (pattern and given_deg is not None):
            source = "its file" if given_deg is None else "BEARING"
            journal.note(f"The pattern's 0° points to {turn_deg:g}° true, from {source}.")
            if (own_deg := bearing_of(pattern, None)) and own_deg != turn_deg:
                journal.warn(f"BEARING replaces the rotation of {own_deg:g}° in the PATTERN.")

    def _source(self) -> str:
        station = self._station
        if station.field_1km_mv_m or not station.transmitter_power_kw:
            return "FIELD_1KM" if station.field_1km_mv_m else "POWER"
        into = "the towers"
        if not isinstance(station.pattern, TowerArray):
            height_deg = self._towers[0].height_deg
            into = f"a mast of {height_deg:.1f}°" if station.mast_height_m else "a short mast"
        efficiency = f"{station.efficiency_percent or 100:g} % efficiency"
        return f"{station.transmitter_power_kw:g} kW into {into} at {efficiency}"

    @cached_property
    def _ground_sums(self) -> Complexes:
        azimuth_deg = np.arange(360 * _STEPS_PER_DEG + 2) / _STEPS_PER_DEG
        return towers.array_field(self._towers, azimuth_deg, np.zeros(()))

    def _quadrature_mv_m(self, elevation_deg: Floats) -> Floats:
        return towers.quadrature_mv_m(
            self._towers, self._multiplier_mv_m, self._power_kw, elevation_deg
        )

    def _shaped(self, theoretical: Floats, azimuth_deg: Floats, elevation_deg: Floats) -> Floats:
        field_mv_m = self._multiplier_mv_m * theoretical
        if self._table:
            table = self._table
            return field_mv_m * np.interp(azimuth_deg, table.azimuth_deg, table.field, period=360)
        if self._array.standard:
            return 1.05 * np.sqrt(field_mv_m**2 + self._quadrature_mv_m(elevation_deg) ** 2)
        return field_mv_m


def _turned(station: Station) -> AzimuthPattern | TowerArray | None:
    """The pattern in true azimuths."""
    pattern = station.pattern
    turn_deg = bearing_of(pattern, station.bearing_deg)
    if pattern is None or not turn_deg:
        return pattern
    if isinstance(pattern, AzimuthPattern):
        azimuth_deg = [(own_deg + turn_deg) % 360 for own_deg in pattern.azimuth_deg]
        return replace(pattern, azimuth_deg=azimuth_deg, bearing_deg=0.0)
    turned = [
        replace(tower, orientation_deg=(tower.orientation_deg + turn_deg) % 360)
        for tower in pattern.towers
    ]
    return replace(pattern, towers=turned)


def _mast(station: Station) -> Tower:
    wavelength_m = wavelength_km(station.frequency_khz) * 1e3
    height_deg = 360 * (station.mast_height_m or 0) / wavelength_m
    if height_deg > _TALLEST_MAST_DEG:
        raise InputError(
            "MAST_HEIGHT",
            f"{station.mast_height_m:g} m is over three quarters of the wavelength of "
            f"{wavelength_m:.4g} m, and radiates mostly upwards. Check it and the frequency.",
        )
    return Tower(height_deg=max(height_deg, _SHORT_MAST_DEG))
