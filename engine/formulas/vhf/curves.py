"""Field-strength curves at VHF and UHF for 1 kW e.r.p., by distance and effective height."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

from ...support.arrays import Floats

HEIGHTS_M = np.array([37.5, 75, 150, 300, 600, 1200])
FREE_SPACE_1KM_DBUVM = 106.9
# The curves start at 1 km. Nearer, they are drawn up to free space at this distance.
_FREE_SPACE_KM = 0.04


def free_space_dbuvm(distance_km: Floats) -> Floats:
    return FREE_SPACE_1KM_DBUVM - 20 * np.log10(distance_km)


def fitted_dbuvm(numbers: Floats, distance_km: Floats) -> Floats:
    """a + b log d + c d, and bends: each a change of slope, its log distance and its width."""
    decades = np.log10(distance_km)
    slope, place, width = numbers[3:].reshape(-1, 3).T[:, :, None]
    bends_db = slope * width * np.logaddexp(0, (decades - place) / width)
    return numbers[0] + numbers[1] * decades + numbers[2] * distance_km + bends_db.sum(axis=0)


def between_times(percent: float, at_1: Floats, at_10: Floats, at_50: Floats) -> Floats:
    """Linear in the normal deviate, as in ITU-R P.1546."""
    (short, long), ends = ((at_1, at_10), (1, 10)) if percent < 10 else ((at_10, at_50), (10, 50))
    own, low, high = special.ndtri(np.array([percent, *ends]) / 100)
    return short + (long - short) * (own - low) / (high - low)


@dataclass(frozen=True)
class Family:
    """A row for each of ``HEIGHTS_M``. Between columns the field is linear in log distance."""

    decades: Floats
    field_dbuvm: Floats

    @classmethod
    def of(cls, distance_km: Floats, field_dbuvm: Floats) -> Family:
        near_km = np.array([1e-4, _FREE_SPACE_KM])
        near_dbuvm = np.tile(free_space_dbuvm(near_km), (len(HEIGHTS_M), 1))
        return cls(np.log10(np.append(near_km, distance_km)), np.hstack([near_dbuvm, field_dbuvm]))

    def at(self, distance_km: Floats, height_m: Floats) -> Floats:
        """Linear in height between the curves (P.370-7, Annex 1, 1.3)."""
        decades = np.log10(np.maximum(distance_km, 1e-4))
        column = np.clip(np.searchsorted(self.decades, decades) - 1, 0, len(self.decades) - 2)
        along = (decades - self.decades[column]) / np.diff(self.decades)[column]
        place = np.interp(height_m, HEIGHTS_M, np.arange(len(HEIGHTS_M)))
        row = np.minimum(place.astype(int), len(HEIGHTS_M) - 2)
        flat, index = self.field_dbuvm.ravel(), row * len(self.decades) + column
        lower, upper = (
            flat[i] + along * (flat[i + 1] - flat[i]) for i in (index, index + len(self.decades))
        )
        return lower + (place - row) * (upper - lower)
