"""The FCC's equivalent-distance method for mixed paths (47 CFR 73.183(d)).

At each boundary the field goes on along the next ground's curve, from the distance at which
that curve has the same field. It is not reciprocal, and the field never recovers.
"""

from __future__ import annotations

import numpy as np

from ...support.arrays import Floats, Ints
from ...support.jit import helper, kernel
from ..paths import Receivers, Sections
from .curve_table import FIRST_KM, LAST_KM, CurveTable, curve_db, place_of

_BISECTIONS = 28


class EquivalentDistance:
    """20 log |W| over mixed ground."""

    def __init__(self, curves: CurveTable) -> None:
        self._curves = curves

    def attenuation_db(self, sections: Sections, receivers: Receivers) -> Floats:
        lines, shift_km = self._curves.lines, np.zeros(len(sections.ground))
        _shifts(lines, sections.first, sections.start_km, sections.ground, shift_km)

        def on_radials(radial: Ints, distance_km: Floats) -> Floats:
            section = sections.index_at(radial, distance_km)
            equivalent_km = np.maximum(distance_km + shift_km[section], FIRST_KM)
            spreading_db = 20 * np.log10((equivalent_km / distance_km).astype(np.float32))
            return self._curves.at(sections.ground[section], equivalent_km) - spreading_db

        return receivers.blended(on_radials)


@helper
def _field_db(lines: Floats, ground: int, distance_km: float) -> float:
    inside_km = min(max(distance_km, FIRST_KM), LAST_KM)
    node, past_km = place_of(np.float32(inside_km))
    return curve_db(lines, ground, node, past_km) - 20 * np.log10(distance_km)


@kernel
def _shifts(lines: Floats, first: Ints, start_km: Floats, ground: Ints, shift_km: Floats) -> None:
    """What to add to a true distance in each section, to have the equivalent one."""
    for r in range(len(first) - 1):
        for s in range(first[r] + 1, first[r + 1]):
            wanted_db = _field_db(lines, ground[s - 1], start_km[s] + shift_km[s - 1])
            # Past the table only the spreading counts, so the far end must lie well beyond it.
            near_km, far_km = 1e-6, 1e12
            for _ in range(_BISECTIONS):
                middle_km = np.sqrt(near_km * far_km)
                if _field_db(lines, ground[s], middle_km) > wanted_db:
                    near_km = middle_km
                else:
                    far_km = middle_km
            shift_km[s] = (near_km + far_km) / 2 - start_km[s]
