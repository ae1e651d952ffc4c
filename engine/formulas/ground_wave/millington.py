"""Millington's method for mixed paths (ITU-R P.368, Annex 2).

The inverse-distance terms cancel within each of its two sums, so they are taken over W alone.
With D the curve after a boundary less the curve before it, the sums at a distance d add up to

    2 W₀(d) + Σ [D(d − s) + D(d) − D(s)], over the boundaries at s < d.

Well past a boundary its term is smooth. For a radial with many receivers, such terms are summed
once at evenly spaced knots, and only the boundaries just behind a receiver are looked up for it.
"""

from __future__ import annotations

import numpy as np

from ...support import lanes
from ...support.arrays import Floats, Ints
from ...support.jit import helper, kernel
from ..paths import Receivers, Sections
from .curve_table import FIRST_KM, CurveTable, curve_db, place_of

_KNOTS = 768
# From this many knots past a boundary, interpolating its term errs by under 0.01 dB.
_SMOOTH_KNOTS = 12
_ROW = _KNOTS + 2 * lanes.WIDTH
_RECEIVERS_WORTH_KNOTS = 32


class Millington:
    """20 log |W| over mixed ground, out to a radius."""

    def __init__(self, curves: CurveTable, radius_km: float) -> None:
        self._curves = curves
        self._knots_per_km = np.float32((_KNOTS - 1) / radius_km)
        self._even_db = curves.sampled(np.arange(_ROW) / float(self._knots_per_km))

    def attenuation_db(self, sections: Sections, receivers: Receivers) -> Floats:
        """The mean of the sums from both ends (eqs. 1 and 2)."""
        radials, count = len(sections.first) - 1, len(receivers.radial)
        rows = 0 if receivers.exact or count < radials * _RECEIVERS_WORTH_KNOTS else radials
        result_db = np.empty(count, np.float32)
        _sum_both_ways(
            self._curves.lines,
            self._even_db,
            self._knots_per_km,
            sections.first,
            sections.start_km,
            sections.ground,
            np.empty((len(sections.ground), 3), np.float32),
            np.empty((rows, _ROW), np.float32),
            np.empty((rows, _ROW), np.uint32),
            receivers.radial,
            receivers.blend,
            receivers.distance_km,
            result_db,
        )
        return result_db


@helper
def _change_db(even_db: Floats, before: int, after: int, knot: int) -> Floats:
    return lanes.load(even_db, after + knot) - lanes.load(even_db, before + knot)


# For each boundary: D(s); the knot from which its term is summed; the term there.
_STEP_DB, _ENTRY, _ENTRY_DB = range(3)


@kernel
def _sum_both_ways(
    lines: Floats,
    even_db: Floats,
    knots_per_km: float,
    first: Ints,
    start_km: Floats,
    ground: Ints,
    boundaries: Floats,
    smooth_db: Floats,
    first_rough: Ints,
    radial: Ints,
    blend: Floats,
    distance_km: Floats,
    result_db: Floats,
) -> None:
    for s in range(1, len(ground)):
        node, past_km = place_of(max(start_km[s], FIRST_KM))
        boundaries[s, _STEP_DB] = curve_db(lines, ground[s], node, past_km) - curve_db(
            lines, ground[s - 1], node, past_km
        )

    for r in range(len(smooth_db)):
        row, filled = r * _ROW, 0
        for k in range(0, _KNOTS, lanes.WIDTH):
            lanes.store(smooth_db, row + k, lanes.load(even_db, ground[first[r]] * _ROW + k) * 2)
        for s in range(first[r] + 1, first[r + 1] + 1):
            place = start_km[s] * knots_per_km if s < first[r + 1] else np.float32(_KNOTS)
            passed = min(int(place) + 1, _KNOTS)
            entry = min(passed + _SMOOTH_KNOTS, _KNOTS)
            for k in range(filled, entry):
                first_rough[r, np.uint64(k)] = s
            filled = entry
            if s < first[r + 1]:
                before, after, over = ground[s - 1] * _ROW, ground[s] * _ROW, passed - place
                without_db = smooth_db[r, entry]
                for k in range(entry, _KNOTS, lanes.WIDTH):
                    near_db = _change_db(even_db, before, after, k - passed)
                    far_db = _change_db(even_db, before, after, k - passed + 1)
                    term_db = near_db + (far_db - near_db) * over - boundaries[s, _STEP_DB]
                    term_db = term_db + _change_db(even_db, before, after, k)
                    lanes.store(smooth_db, row + k, lanes.load(smooth_db, row + k) + term_db)
                boundaries[s, _ENTRY] = entry
                boundaries[s, _ENTRY_DB] = smooth_db[r, entry] - without_db

    last_knot = np.float32(_KNOTS - 1 if len(smooth_db) else 0)
    for i in range(len(radial)):
        d_km = max(distance_km[i], FIRST_KM)
        place = d_km * knots_per_km
        on_knots = np.float32(_SMOOTH_KNOTS) <= place < last_knot
        knot = np.uint32(np.int32(place))
        past = place - np.float32(np.int32(place))
        own, weight, total_db = np.uint64(radial[i]), np.float32(1) - blend[i], np.float32(0)
        while True:
            end = np.uint64(first[own + np.uint64(1)])
            if on_knots:
                here_db = smooth_db[own, knot]
                sum_db = here_db + past * (smooth_db[own, np.uint32(knot + 1)] - here_db)
                b = np.uint64(first_rough[own, knot])
            else:
                sum_db, b = np.float32(0), np.uint64(first[own] + 1)
            if not on_knots or (b < end and start_km[b] < d_km):
                whole, whole_past_km = place_of(d_km)
                behind = ground[b - np.uint64(1)]
                own_db = curve_db(lines, behind, whole, whole_past_km)
                sum_db += -own_db if on_knots else own_db
                while b < end and start_km[b] < d_km:
                    node, past_km = place_of(max(d_km - start_km[b], FIRST_KM))
                    sum_db += curve_db(lines, ground[b], node, past_km) - boundaries[b, _STEP_DB]
                    sum_db -= curve_db(lines, behind, node, past_km)
                    if on_knots and boundaries[b, _ENTRY] == knot + 1:
                        sum_db -= past * boundaries[b, _ENTRY_DB]
                    behind = ground[b]
                    b += np.uint64(1)
                sum_db += curve_db(lines, behind, whole, whole_past_km)
            total_db += weight * sum_db
            if own != np.uint64(radial[i]) or blend[i] == 0:
                break
            own, weight = own + np.uint64(1), blend[i]
        result_db[i] = total_db * np.float32(0.5)
