"""The median diffraction loss by the delta-Bullington method (ITU-R P.526 and P.1812).

Distances and the earth's radius are in km, heights in m, and frequencies in GHz.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...support import lanes
from ...support.arrays import Floats, Ints
from ...support.jit import helper, kernel
from ..paths import Receivers

# Permittivity and S/m.
LAND, SEA = (22.0, 0.003), (80.0, 5.0)
_NOTHING = np.float32(-1e12)


def earth_radius_km(delta_n: float) -> float:
    return 6371 * 157 / (157 - delta_n)


@dataclass(frozen=True)
class Paths:
    """For each receiver. The heights are the antennas' above the smooth surface.

    ``real`` and ``flat`` are Bullington's v √λ, over the terrain and over that surface.
    ``reflection_km`` is where the ray comes nearest to that surface, in Fresnel radii.
    """

    real: Floats
    flat: Floats
    tx_height_m: Floats
    rx_height_m: Floats
    reflection_km: Floats


class Terrains:
    """Profiles from the transmitter, sampled at the same distances."""

    def __init__(self, distance_km: Floats, height_m: Floats, clutter_m: Floats | None) -> None:
        def padded(values: Floats) -> Floats:
            spare = [(0, 0)] * (values.ndim - 1) + [(0, lanes.WIDTH)]
            return np.pad(values.astype(np.float32), spare, "edge")

        self._distance_km, self._height_m = padded(distance_km), padded(height_m)
        self._top_m = self._height_m if clutter_m is None else padded(height_m + clutter_m)
        # Each sample's reach: a receiver must lie past it by half the way to the next.
        self._counts_from_km = (distance_km[:-1] + distance_km[1:]) / 2
        near_km, far_km, near_m, far_m = (
            distance_km[:-1],
            distance_km[1:],
            height_m[:, :-1],
            height_m[:, 1:],
        )
        self._moments = np.zeros((*height_m.shape, 2))
        self._moments[:, 1:, 0] = np.cumsum((far_km - near_km) * (far_m + near_m), axis=1)
        second = far_m * (2 * far_km + near_km) + near_m * (far_km + 2 * near_km)
        self._moments[:, 1:, 1] = np.cumsum((far_km - near_km) * second, axis=1)

    def paths(
        self, receivers: Receivers, ground_m: Floats, tx_m: float, rx_m: float, radius_km: float
    ) -> Paths:
        """``ground_m`` is under each receiver, and ``tx_m`` and ``rx_m`` are above the ground."""
        end = np.maximum(np.searchsorted(self._counts_from_km, receivers.distance_km), 1)
        found = np.empty((5, len(end)), np.float32)
        _trace(
            self._distance_km,
            1 / np.maximum(self._distance_km, np.float32(1e-9)),
            self._height_m,
            self._top_m,
            self._moments,
            receivers.radial,
            receivers.blend,
            receivers.distance_km,
            end,
            ground_m.astype(np.float32),
            np.array([tx_m, rx_m, 500 / radius_km], np.float32),
            found,
        )
        return Paths(*found)


def loss_db(
    paths: Paths,
    distance_km: Floats,
    frequency_ghz: float,
    radius_km: float,
    sea_share: Floats,
    vertical: bool,
) -> Floats:
    root_wave = (0.2998 / frequency_ghz) ** 0.5
    real_db, flat_db = (bullington_db(v / root_wave, distance_km) for v in (paths.real, paths.flat))
    sphere_db = spherical_db(paths, distance_km, frequency_ghz, radius_km, sea_share, vertical)
    return real_db + np.maximum(sphere_db - flat_db, 0)


def bullington_db(v: Floats, distance_km: Floats) -> Floats:
    edge_db = np.where(v > -0.78, 6.9 + 20 / np.log(10) * np.arcsinh(v - 0.1), 0)
    return edge_db + (1 - np.exp(-edge_db / 6)) * (10 + 0.02 * distance_km)


def spherical_db(
    paths: Paths, d: Floats, f: float, a: float, sea_share: Floats, vertical: bool
) -> Floats:
    """Over a smooth sphere. Within the horizon the loss falls to 0 as the ray clears it."""
    d, h1, h2, d1 = (
        np.asarray(values, float)
        for values in (d, paths.tx_height_m, paths.rx_height_m, paths.reflection_km)
    )
    grazing_km, d2 = 500 * (d / (np.sqrt(h1) + np.sqrt(h2))) ** 2, d - d1
    clear_m = ((h1 - 500 * d1**2 / a) * d2 + (h2 - 500 * d2**2 / a) * d1) / d
    needed_m = 17.456 * np.sqrt(np.maximum(d1 * d2, 1e-30) * 0.2998 / f / d)
    beyond, first_db = grazing_km >= a, np.zeros(len(d))
    for (permittivity, sigma), share in ((LAND, 1 - sea_share), (SEA, sea_share)):
        own = (share > 0) & (beyond | (clear_m < needed_m))
        path = (d[own], h1[own], h2[own], np.minimum(grazing_km[own], a))
        first_db[own] += share[own] * _first_term_db(*path, f, permittivity, sigma, vertical)
    return np.where(
        beyond, first_db, np.maximum(1 - clear_m / needed_m, 0) * np.maximum(first_db, 0)
    )


def _first_term_db(
    d: Floats,
    h1: Floats,
    h2: Floats,
    a: Floats,
    f: float,
    epsilon: float,
    sigma: float,
    vertical: bool,
) -> Floats:
    loss, root = 18 * sigma / f, np.cbrt(a * f)
    k = (
        0.036
        * np.hypot(epsilon - 1, loss) ** -0.5
        * (np.hypot(epsilon, loss) if vertical else 1)
        / root
    )
    square = k * k
    beta = (1 + square * (1.6 + 0.67 * square)) / (1 + square * (4.5 + 1.53 * square))
    x = 21.88 * beta * f / root**2 * d
    total_db = np.where(
        x >= 1.6, 11 + 10 * np.log10(x) - 17.6 * x, -20 * np.log10(x) - 5.6488 * x**1.425
    )
    for h in (h1, h2):
        y = 0.9575 * beta**2 * f / root * h
        high = np.maximum(y - 1.1, 0.9)
        gain_db = np.where(
            y > 2, 17.6 * np.sqrt(high) - 5 * np.log10(high) - 8, 20 * np.log10(y + 0.1 * y * y * y)
        )
        total_db += np.maximum(gain_db, 2 + 20 * np.log10(k))
    return -total_db


@helper
def _parameter(d: float, from_tx: float, from_rx: float, signed_square: float) -> float:
    """v √λ, from the steepest rise over the ray seen from each end, or else the nearest miss."""
    if from_tx >= 0:
        return np.sqrt(0.002 * d * from_tx * from_rx)
    return -np.sqrt(-0.002 * d * signed_square)


@helper
def _reflection_km(d: float, h1: float, h2: float, bulge: float) -> float:
    m = bulge * d * d / (2 * (h1 + h2))
    cosine = 1.5 * (h1 - h2) / (h1 + h2) * np.sqrt(3 * m / (m + 1) ** 3)
    b = 2 * np.sqrt((m + 1) / (3 * m)) * np.cos((np.pi + np.arccos(cosine)) / 3)
    return d * (1 + b) / 2


@helper
def _over_flat(
    x_km: Floats, end: int, d: float, h1: float, h2: float, bulge: float, kind: int, peak_km: float
) -> float:
    """The largest of the same three over a smooth surface: at a sample beside its one peak."""
    before = min(max(int(peak_km / d * end), 1), end - 1)
    while before > 1 and x_km[before] > peak_km:
        before -= 1
    while before < end - 1 and x_km[before + 1] < peak_km:
        before += 1
    best = float(_NOTHING)
    for j in range(max(before, 1), min(before + 2, end)):
        x: Any = np.float64(x_km[j])  # numpy's stubs cannot follow max() of it
        over = bulge * x * (d - x) - h1 - (h2 - h1) * x / d
        if kind == 2:
            best = max(best, over * abs(over) / (x * (d - x)))
        else:
            best = max(best, over / (d - x if kind else x))
    return best


@kernel
def _trace(
    x_km: Floats,
    per_x: Floats,
    height_m: Floats,
    top_m: Floats,
    moments: Floats,
    radial: Ints,
    blend: Floats,
    distance_km: Floats,
    end: Ints,
    ground_m: Floats,
    settings: Floats,
    found: Floats,
) -> None:
    tx_m, rx_m, bulge = settings[0], settings[1], settings[2]
    for i in range(len(radial)):
        own, other, share, d = (
            np.int64(radial[i]),
            np.int64(radial[i]) + (blend[i] > 0),
            blend[i],
            distance_km[i],
        )
        start_m = height_m[own, 0] + tx_m
        climb = (ground_m[i] + rx_m - start_m) / d
        from_tx = from_rx = miss = highest = bare_tx = bare_rx = lanes.spread(_NOTHING)
        for j in range(1, end[i], lanes.WIDTH):
            at, beside = own * len(x_km) + j, other * len(x_km) + j
            x, per_near = lanes.load(x_km, j), lanes.load(per_x, j)
            back = lanes.larger(d - x, 1e-6)
            # Lanes past the last sample are sunk out of the reckoning.
            ray = x * climb + start_m + lanes.larger(lanes.counting(j - end[i] + 1), 0) * 1e12
            per_far, bare, top = 1 / back, lanes.load(height_m, at), lanes.load(top_m, at)
            bare = bare + (lanes.load(height_m, beside) - bare) * share - ray
            over = top + (lanes.load(top_m, beside) - top) * share - ray + x * back * bulge
            near, far = over * per_near, over * per_far
            from_tx, from_rx = lanes.larger(near, from_tx), lanes.larger(far, from_rx)
            miss, highest = lanes.larger(0 - near * far, miss), lanes.larger(bare, highest)
            bare_tx, bare_rx = (
                lanes.larger(bare * per_near, bare_tx),
                lanes.larger(bare * per_far, bare_rx),
            )
        found[0, i] = _parameter(
            d, lanes.largest(from_tx), lanes.largest(from_rx), lanes.largest(miss)
        )

        last, length = end[i] - 1, np.float64(d)
        last_km, last_m = (
            x_km[last],
            height_m[own, last] + share * (height_m[other, last] - height_m[own, last]),
        )
        v1 = moments[own, last, 0] + share * (moments[other, last, 0] - moments[own, last, 0])
        v2 = moments[own, last, 1] + share * (moments[other, last, 1] - moments[own, last, 1])
        v1 += (length - last_km) * (ground_m[i] + last_m)
        v2 += (length - last_km) * (
            ground_m[i] * (2 * length + last_km) + last_m * (length + 2 * last_km)
        )
        tx_end_m, rx_end_m = (2 * v1 * length - v2) / length**2, (v2 - v1 * length) / length**2
        above_m = lanes.largest(highest)
        if above_m > 0:
            at_tx = lanes.largest(bare_tx) / (lanes.largest(bare_tx) + lanes.largest(bare_rx))
            tx_end_m, rx_end_m = tx_end_m - above_m * at_tx, rx_end_m - above_m * (1 - at_tx)
        h1 = tx_m + max(height_m[own, 0] - tx_end_m, 0.0)
        h2 = rx_m + max(ground_m[i] - rx_end_m, 0.0)
        reflection_km = _reflection_km(length, h1, h2, bulge)
        flat_tx = _over_flat(x_km, end[i], length, h1, h2, bulge, 0, np.sqrt(h1 / bulge))
        kind, peak_km = (1, length - np.sqrt(h2 / bulge)) if flat_tx >= 0 else (2, reflection_km)
        flat_other = _over_flat(x_km, end[i], length, h1, h2, bulge, kind, peak_km)
        found[1, i] = _parameter(length, flat_tx, flat_other, flat_other)
        found[2, i], found[3, i], found[4, i] = h1, h2, reflection_km
