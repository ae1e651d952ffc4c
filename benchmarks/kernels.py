"""The kernels alone, beside their baselines."""

from __future__ import annotations

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import scenery
from groundwave.engine.formulas.ground_constants import surface_impedance, usual_permittivity
from groundwave.engine.formulas.ground_wave import curve_table, millington, obstacle
from groundwave.engine.formulas.ground_wave.linear_atmosphere import (
    LinearAtmosphere,
    effective_radius_km,
)
from groundwave.engine.formulas.paths import Profiles, Receivers, Sections
from ITS.Propagation.LFMF import LFMF, Polarization

RADIALS, SAMPLES, SECTIONS, RADIUS_KM = 1000, 1000, 20, 200.0
BLOCK = 40
_BLOCKS = [slice(first, first + BLOCK) for first in range(0, RADIALS, BLOCK)]
_PERMITTIVITY = usual_permittivity(scenery.GROUNDS_MS_M)


def best_s(work: Callable[[], Any], repeats: int = 5) -> float:
    times_s = []
    for _ in range(repeats):
        start_s = time.perf_counter()
        work()
        times_s.append(time.perf_counter() - start_s)
    return min(times_s)


class Fan:
    """Radials of 200 km with 20 sections each, and a receiver every 200 m."""

    def __init__(self) -> None:
        rng = np.random.default_rng(3)
        self.start_km = np.sort(rng.uniform(0, RADIUS_KM, (RADIALS, SECTIONS)), axis=1).astype("f4")
        self.start_km[:, 0] = 0
        self.ground = rng.integers(len(_PERMITTIVITY), size=self.start_km.shape, dtype=np.int32)
        self.along_km = np.linspace(0.2, RADIUS_KM, SAMPLES, dtype=np.float32)
        air = LinearAtmosphere(effective_radius_km(315))
        impedance = surface_impedance(1000, scenery.GROUNDS_MS_M, _PERMITTIVITY)
        self.curves = curve_table.CurveTable.from_values(
            curve_table.on_ground(1000, impedance, air)
        )
        self.model = millington.Millington(self.curves, RADIUS_KM)
        self.sections = [
            Sections(
                np.arange(BLOCK + 1) * SECTIONS,
                self.start_km[rows].ravel(),
                self.ground[rows].ravel(),
            )
            for rows in _BLOCKS
        ]
        self.radial = np.repeat(np.arange(RADIALS, dtype=np.int32), SAMPLES)
        self.distance_km = np.tile(self.along_km, RADIALS)
        points = slice(BLOCK * SAMPLES)
        self.block = Receivers(
            self.radial[points], np.zeros(points.stop, "f4"), self.distance_km[points]
        )
        self.even_km = np.arange(0, RADIUS_KM + 0.1, 0.02)
        self.even_db = self.curves.sampled(self.even_km)

    def by_kernel(self) -> np.ndarray:
        return np.concatenate([self.model.attenuation_db(s, self.block) for s in self.sections])

    def by_numpy(self) -> np.ndarray:
        """Float32, evenly spaced tables that need no search, and blocks that fit the cache."""
        blocks = [self._numpy_block(rows) for rows in _BLOCKS]
        return np.concatenate(blocks).ravel()

    def _numpy_block(self, rows: slice) -> np.ndarray:
        table, slope = self.even_db.ravel(), np.diff(self.even_db.ravel(), append=np.float32(0))
        start_km, offset = self.start_km[rows], self.ground[rows] * len(self.even_km)

        def curve_db(offset: np.ndarray, distance_km: np.ndarray) -> np.ndarray:
            place = distance_km * np.float32(50)
            whole = np.floor(place)
            index = whole.astype(np.int32) + offset
            return table.take(index) + slope.take(index) * (place - whole)

        steps_db = curve_db(offset[:, :-1], start_km[:, 1:]) - curve_db(
            offset[:, 1:], start_km[:, 1:]
        )
        forward_db = np.cumsum(np.pad(steps_db, ((0, 0), (1, 0))), axis=1)
        last = np.array([np.searchsorted(row, self.along_km) - 1 for row in start_km])
        total_db = np.take_along_axis(forward_db, last, 1) + curve_db(offset[:, :1], self.along_km)
        total_db += curve_db(np.take_along_axis(offset, last, 1), self.along_km)
        for s in range(1, SECTIONS):
            beyond = np.searchsorted(self.along_km, start_km[:, s].min())
            back_km = np.maximum(self.along_km[beyond:] - start_km[:, s, None], 0)
            total_db[:, beyond:] += curve_db(offset[:, s, None], back_km)
            total_db[:, beyond:] -= curve_db(offset[:, s - 1, None], back_km)
        return total_db / 2

    def by_lfmf(self, point: int) -> float:
        radial, distance_km = self.radial[point], float(self.distance_km[point])
        starts_km = self.start_km[radial][self.start_km[radial] < distance_km].astype(float)
        path = list(zip(self.ground[radial], np.diff(starts_km, append=distance_km)))

        def field_db(ground: int, d_km: float) -> float:
            constants = (_PERMITTIVITY[ground], scenery.GROUNDS_MS_M[ground] / 1e3)
            return LFMF(
                0, 0, 1, 1000, 315, max(d_km, 1e-3), *constants, Polarization.Vertical
            ).E__dBuVm

        total_db = 0.0
        for run in (path, path[::-1]):
            so_far_km = 0.0
            for ground, length_km in run:
                total_db -= field_db(ground, so_far_km) if so_far_km else 0
                so_far_km += length_km
                total_db += field_db(ground, so_far_km)
        return total_db / 2 - 20 * np.log10(3e5 / distance_km)


def millington_ns() -> tuple[float, float, float]:
    """Per point, on one thread: the kernel, NumPy and LFMF. They must give the same field."""
    fan = Fan()
    sample = np.random.default_rng(4).integers(RADIALS * SAMPLES, size=300)
    np.testing.assert_allclose(fan.by_numpy(), fan.by_kernel(), atol=0.2)
    np.testing.assert_allclose([fan.by_lfmf(p) for p in sample], fan.by_kernel()[sample], atol=0.1)
    return (
        best_s(fan.by_kernel, 15) * 1e9 / len(fan.radial),
        best_s(fan.by_numpy) * 1e9 / len(fan.radial),
        best_s(lambda: [fan.by_lfmf(p) for p in sample], 3) * 1e9 / len(sample),
    )


def two_thread_gain() -> tuple[float, float]:
    """Of the Millington and obstacle kernels together: best against best, and in the median."""
    fan = Fan()
    height_m = np.cumsum(np.random.default_rng(5).normal(0, 25, (RADIALS, 2560)), 1).astype("f4")
    profiles = Profiles(0.08, np.zeros(RADIALS, int), height_m, None, 0.0)
    receivers = Receivers(fan.radial, np.zeros(len(fan.radial), "f4"), fan.distance_km)
    receiver_m = height_m[fan.radial, (fan.distance_km / 0.08).astype(int)]

    def block(_: int) -> None:
        fan.by_kernel()
        obstacle.Obstacles(1000, profiles).loss_db(receivers, receiver_m)

    def on(threads: int) -> float:
        with ThreadPoolExecutor(threads) as pool:
            return best_s(lambda: list(pool.map(block, range(4))), 1)

    # In turn, so that a slow spell of the machine falls on both.
    block(0)
    one_s, two_s = np.array([(on(1), on(2)) for _ in range(30)]).T
    return one_s.min() / two_s.min(), np.median(one_s / two_s)
