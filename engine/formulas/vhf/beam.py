"""An antenna's field in any direction, from its two cuts; and the elevation at which a ray leaves.

Angles are in degrees. Elevations are positive above the horizontal, and tilts below it.
"""

from __future__ import annotations

import numpy as np

from ...support.arrays import Floats
from ..paths import Profiles, Receivers

_HALF_POWER = 0.5**0.5
_LEAST_FIELD = 1e-10


class Cuts:
    """The relative field of an antenna that stands upright, by its own azimuths.

    Without a ``back``, it is the product of the cuts. With one, see ``field``.
    """

    def __init__(
        self,
        azimuth_deg: Floats,
        horizontal: Floats,
        elevation_deg: Floats,
        front: Floats,
        back: Floats | None,
    ) -> None:
        self._azimuth_deg, self._horizontal = azimuth_deg, horizontal
        self._elevation_deg, self._front, self._back = elevation_deg, front, back
        most = horizontal.max()
        self.peak = float(most * front.max())
        # The vertical cut passes through the beam, which a twin-beam panel has to one side of 0°.
        self.beam_azimuth_deg = 0.0
        if self._across(np.zeros(1))[0] < _HALF_POWER * most:
            self.beam_azimuth_deg = float(azimuth_deg[horizontal.argmax()])
        if back is None:
            return
        if front.max() < _HALF_POWER * back.max():
            front, back = back, front
        self.peak = float(max(most, front.max()))
        self._back, self._front = back, front * (self.peak / front.max() / most)
        # Makers cut a tilted beam through its peak, or level: the one that agrees is taken.
        level = abs(np.interp(0, elevation_deg, front) - most) < abs(front.max() - most)
        cut_deg = 0.0 if level else _peak_deg(elevation_deg, front)
        front_there, back_there = (
            max(float(np.interp(cut_deg, elevation_deg, own)), _LEAST_FIELD)
            for own in (self._front, back)
        )
        self._back_scale = front_there / back_there

    def field(self, azimuth_deg: Floats, elevation_deg: Floats) -> Floats:
        """Ahead, the horizontal cut times the shape of the vertical one, so no loss counts twice.

        Behind, the back of the vertical cut takes over, as cos² of the angle from straight behind.
        """
        across = self._across(azimuth_deg)
        ahead = across * np.interp(elevation_deg, self._elevation_deg, self._front)
        if self._back is None:
            return ahead
        back = np.interp(elevation_deg, self._elevation_deg, self._back)
        # Where the cuts cross in a null, their ratio must not lift the field above both.
        most = np.maximum(across * self._front.max(), back)
        behind = np.minimum(across * back * self._back_scale, most)
        share = np.minimum(np.cos(np.radians(azimuth_deg - self.beam_azimuth_deg)), 0) ** 2
        return ahead + share * (behind - ahead)

    def _across(self, azimuth_deg: Floats) -> Floats:
        return np.interp(azimuth_deg, self._azimuth_deg, self._horizontal, period=360)


def _peak_deg(elevation_deg: Floats, field: Floats) -> float:
    """Of a flat top, the part that is nearest to the horizon."""
    highest_deg = elevation_deg[field == field.max()]
    return float(highest_deg[np.abs(highest_deg).argmin()])


def untilted(
    azimuth_deg: Floats, elevation_deg: Floats, tilt_deg: float, towards_deg: float
) -> tuple[Floats, Floats]:
    """A direction as an antenna sees it that leans down by ``tilt_deg`` towards an azimuth."""
    if not tilt_deg:
        return azimuth_deg, elevation_deg
    across_rad, up_rad = np.radians(azimuth_deg - towards_deg), np.radians(elevation_deg)
    level, up = np.cos(up_rad), np.sin(up_rad)
    ahead, aside = level * np.cos(across_rad), level * np.sin(across_rad)
    cosine, sine = np.cos(np.radians(tilt_deg)), np.sin(np.radians(tilt_deg))
    ahead, up = ahead * cosine - up * sine, ahead * sine + up * cosine
    return (
        np.degrees(np.arctan2(aside, ahead)) + towards_deg,
        np.degrees(np.arcsin(np.clip(up, -1, 1))),
    )


def slope(rise_m: Floats | float, distance_km: Floats, earth_km: float) -> Floats:
    """The tangent of the elevation of a point that is ``rise_m`` higher than the antenna."""
    return rise_m / (1e3 * distance_km) - distance_km / (2 * earth_km)


def smooth_horizon(height_m: float, distance_km: Floats, earth_km: float) -> Floats:
    """The steepest slope to a smooth earth, up to each distance."""
    horizon_km = max(np.sqrt(2e-3 * earth_km * height_m), 1e-9)
    return slope(-height_m, np.minimum(distance_km, horizon_km), earth_km)


class Skyline:
    """The steepest slope to the terrain of each radial, up to each distance."""

    def __init__(self, profiles: Profiles, antenna_m: float, earth_km: float) -> None:
        self._step_km = profiles.step_km
        distance_km = np.arange(1, profiles.height_m.shape[1]) * profiles.step_km
        slopes = np.full(profiles.height_m.shape, -1e9, np.float32)
        slopes[:, 1:] = slope(profiles.height_m[:, 1:] - antenna_m, distance_km, earth_km)
        self._steepest = np.maximum.accumulate(slopes, axis=1)

    def before(self, receivers: Receivers) -> Floats:
        """Terrain within half a step is the receiver's own."""
        last = self._steepest.shape[1] - 1
        sample = np.clip((receivers.distance_km / self._step_km - 0.5).astype(np.int32), 0, last)
        return receivers.blended(lambda radial, _: self._steepest[radial, sample])
