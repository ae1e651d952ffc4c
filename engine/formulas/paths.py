"""The arrays that describe a fan of radials, as the models take them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..support.arrays import Bools, Floats, Ints

# Longer than any radial, so that ``radial * RADIAL_KEY_KM + distance`` sorts by both.
RADIAL_KEY_KM = 32_768.0


@dataclass(frozen=True)
class Sections:
    """Runs of one ground. Radial r has sections ``first[r]`` up to ``first[r + 1]``.

    A radial's first section starts at 0 and its last has no end. ``ground`` indexes the curves.
    """

    first: Ints
    start_km: Floats
    ground: Ints

    @property
    def radial(self) -> Ints:
        """The radial of each section."""
        return np.repeat(np.arange(len(self.first) - 1), np.diff(self.first))

    def end_km(self, length_km: Floats) -> Floats:
        """Where each section ends, on radials of the given lengths."""
        ends = np.roll(self.start_km, -1).astype(float)
        ends[self.first[1:] - 1] = length_km
        return ends

    def index_at(self, radial: Ints, distance_km: Floats) -> Ints:
        """The section under each point. A boundary belongs to the section before it."""
        starts = self.radial * RADIAL_KEY_KM + self.start_km
        found = np.searchsorted(starts, radial * RADIAL_KEY_KM + distance_km.astype(float)) - 1
        return np.maximum(found, self.first[radial])


@dataclass(frozen=True)
class Profiles:
    """Heights above sea level. Sample i of radial r lies at ``(skipped[r] + i) * step_km``.

    ``known`` is False where a height was filled in, and None if none was.
    """

    step_km: float
    skipped: Ints
    height_m: Floats
    known: Bools | None
    station_height_m: float


@dataclass(frozen=True)
class Receivers:
    """Points in a fan: each lies ``blend`` of the way from its radial to the next one.

    ``exact`` forbids the short cuts that a model takes for the many pixels of a map.
    ``slack_db`` says how far each field for 1 kW may fall before that matters to the caller:
    a model need not find a smaller loss exactly.
    """

    radial: Ints
    blend: Floats
    distance_km: Floats
    exact: bool = False
    slack_db: Callable[[Floats], Floats] | None = None

    @property
    def nearest_radial(self) -> Ints:
        return self.radial + (self.blend > 0.5)

    def blended(self, on_radials: Callable[[Ints, Floats], Floats]) -> Floats:
        """A function of radial and distance, interpolated between each point's two radials."""
        values = on_radials(self.radial, self.distance_km)
        if self.blend.any():
            values = values + self.blend * (on_radials(self.radial + 1, self.distance_km) - values)
        return values
