"""Weighted conductivity (ITU Handbook on Ground Wave Propagation, section 7.3).

Each run of land between the transmitter and the receiver takes its length-weighted mean
conductivity, and Millington's method joins those runs and the sea. The mean changes from one
receiver to the next, so its curve is interpolated in a grid of grounds.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...support.arrays import Floats, Ints
from ...support.jit import helper, kernel
from ..ground_constants import SEA_FROM_MS_M
from ..paths import Receivers, Sections
from .curve_table import FIRST_KM, CurveTable, curve_db, place_of

# In natural logarithms of conductivity and of permittivity.
_GRID_STEPS = (0.05, 0.15)


class WeightedConductivity:
    """20 log |W| over mixed ground.

    ``tabulate`` gives the curves of conductivities and permittivities. A mean ground has the
    permittivity that ``usual`` pairs with it or, if some ground has another, the mean one.
    """

    def __init__(
        self,
        curves: CurveTable,
        conductivity_ms_m: Floats,
        permittivity: Floats,
        usual: Callable[[Floats], Floats],
        tabulate: Callable[[Floats, Floats], CurveTable],
    ) -> None:
        self._constants = np.column_stack([conductivity_ms_m, permittivity])
        land = self._constants[conductivity_ms_m < SEA_FROM_MS_M]
        if not len(land):
            land = self._constants[:1]
        paired = np.allclose(land[:, 1], usual(land[:, 0]))
        low = np.log(land.min(axis=0))
        counts = np.ceil((np.log(land.max(axis=0)) - low) / _GRID_STEPS).astype(int) + 1
        counts[1] = 1 if paired else counts[1]
        axes = (np.exp(a + step * np.arange(n)) for a, step, n in zip(low, _GRID_STEPS, counts))
        sigma, epsilon = (values.ravel() for values in np.meshgrid(*axes, indexing="ij"))
        on_land = np.minimum(sigma, SEA_FROM_MS_M * 0.999)
        grid = tabulate(sigma, usual(on_land) if paired else epsilon)
        self._lines = np.concatenate([curves.lines, grid.lines])
        self._grid = np.column_stack([low, _GRID_STEPS, counts])

    def attenuation_db(self, sections: Sections, receivers: Receivers) -> Floats:
        def on_radials(radial: Ints, distance_km: Floats) -> Floats:
            result_db = np.empty(len(radial), np.float32)
            _sum_over_runs(
                self._lines,
                self._constants,
                self._constants[:, 0] < SEA_FROM_MS_M,
                self._grid,
                sections.first,
                sections.start_km,
                sections.ground,
                radial,
                distance_km,
                np.empty((2, 4), np.int32),
                np.empty((2, 4), np.float32),
                result_db,
            )
            return result_db

        return receivers.blended(on_radials)


@helper
def _on_axis(grid: Floats, axis: int, value: float) -> tuple[int, int, float]:
    """The grid's nodes on either side of a value, and how far it lies towards the second."""
    last = int(grid[axis, 2]) - 1
    place = min(max((np.log(value) - grid[axis, 0]) / grid[axis, 1], 0.0), float(last))
    return int(place), min(int(place) + 1, last), place - int(place)


@kernel
def _sum_over_runs(
    lines: Floats,
    constants: Floats,
    is_land: Ints,
    grid: Floats,
    first: Ints,
    start_km: Floats,
    ground: Ints,
    radial: Ints,
    distance_km: Floats,
    rows: Ints,
    shares: Floats,
    result_db: Floats,
) -> None:
    """``rows`` and ``shares`` hold the four curves that make up this run and the one before."""
    for i in range(len(radial)):
        s, end, d_km = first[radial[i]], first[radial[i] + 1], distance_km[i]
        total_db, now = 0.0, 0
        while s < end and start_km[s] < d_km:
            opening, sigma, epsilon = s, 0.0, 0.0
            while s < end and start_km[s] < d_km:
                if s > opening and not (is_land[ground[opening]] and is_land[ground[s]]):
                    break
                to_km = min(start_km[s + 1], d_km) if s + 1 < end else d_km
                sigma += constants[ground[s], 0] * (to_km - start_km[s])
                epsilon += constants[ground[s], 1] * (to_km - start_km[s])
                s += 1
            from_km, now = start_km[opening], 1 - now
            a0, a1, a = _on_axis(grid, 0, sigma / (to_km - from_km))
            b0, b1, b = _on_axis(grid, 1, epsilon / (to_km - from_km))
            for k in range(4):
                row = (
                    len(constants) + (a1 if k & 1 else a0) * int(grid[1, 2]) + (b1 if k & 2 else b0)
                )
                rows[now, k] = row if s > opening + 1 else ground[opening]
                shares[now, k] = (a if k & 1 else 1 - a) * (b if k & 2 else 1 - b)
            # D(d) + D(d − s) − D(s), as in millington.py; the first run has nothing before it.
            for at_km, sign in ((d_km, 1.0), (d_km - from_km, 1.0), (from_km, -1.0)):
                node, past_km = place_of(max(at_km, FIRST_KM))
                for k in range(4 if at_km > 0 else 0):
                    total_db += sign * shares[now, k] * curve_db(lines, rows[now, k], node, past_km)
                    if from_km > 0:
                        before_db = curve_db(lines, rows[1 - now, k], node, past_km)
                        total_db -= sign * shares[1 - now, k] * before_db
        result_db[i] = total_db / 2
