"""The integral equation of Hufford (1952) and Monteath (1973), for terrain and ground together.

    W(x) = 1 − √(jk/2π) ∫ [Δ + y′ − (y(x) − y)/(x − ξ)] W exp(−jk(r₁ + r₂ − r₀)) √(x/(ξ(x − ξ))) dξ

with y = h − ξ²/2a. The distances r are exact in the terrain h and of second order in the earth's
curve, which is the order of the residue series: on a smooth sphere the two then agree at any
range. The square-root singularities are integrated exactly against piecewise linear values.
Lengths in the kernel are in steps.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy import ndimage

from ...support import lanes
from ...support.aliases import Lanes
from ...support.arrays import Complexes, Floats
from ...support.jit import helper, kernel
from ..ground_constants import wavelength_km

MOST_SLOPE = 0.6
_LONGEST_STEP_KM = 0.5
_STEPS_PER_WAVELENGTH = 3
_NUMERICAL_DISTANCE_PER_STEP = 0.15
_STEPS_PER_DIFFRACTION_LENGTH = 1400
# W starts as √ξ, so the first steps hold twice as many nodes, spaced as squares.
_GRADED_STEPS = 16
# The nodes whose weights are exact. Further out, 1/√ξ is smooth enough to go with W.
_HEAD = 4 * lanes.WIDTH


def _series(function: Callable[[Floats], Floats], terms: int, end: float) -> tuple[float, ...]:
    fit = np.polynomial.Chebyshev.interpolate(function, terms - 1, [0, end])
    return tuple(fit.convert(kind=np.polynomial.Polynomial).coef[::-1].astype(np.float32))


# In powers of the square of the slope, and of the square of the turns.
_EXCESS = _series(lambda z: 1 / (1 + np.sqrt(1 + z)), 5, MOST_SLOPE**2 * 1.05)
_COSINE = _series(lambda z: np.cos(2 * np.pi * np.sqrt(z)), 7, 0.25)
_SINE = _series(lambda z: np.sin(2 * np.pi * np.sqrt(z)) / np.sqrt(z), 6, 0.25)
_ROUNDER = np.float32(1.5 * 2**23)


def diffraction_km(frequency_khz: float, radius_km: float) -> float:
    """The distance at which Fock's x is 1."""
    return float(radius_km / (np.pi * radius_km / wavelength_km(frequency_khz)) ** (1 / 3))


def own_step_km(
    frequency_khz: float, radius_km: float, impedance: Complexes, over_terrain: bool
) -> float:
    """A step that follows the poorest ground, the earth's curve, and the phase over slopes."""
    wave_km = wavelength_km(frequency_khz)
    for_ground_km = _NUMERICAL_DISTANCE_PER_STEP * wave_km / (np.pi * np.abs(impedance).max() ** 2)
    for_curve_km = diffraction_km(frequency_khz, radius_km) / _STEPS_PER_DIFFRACTION_LENGTH
    for_slopes_km = wave_km / _STEPS_PER_WAVELENGTH if over_terrain else np.inf
    return float(min(_LONGEST_STEP_KM, for_ground_km, for_curve_km, for_slopes_km))


def smoothing_km(frequency_khz: float) -> float:
    """The standard deviation of the filter that takes out detail finer than the wave."""
    return 0.75 * min(wavelength_km(frequency_khz) / _STEPS_PER_WAVELENGTH, _LONGEST_STEP_KM)


def gentle_km(height_km: Floats, spacing_km: float, width_km: float) -> tuple[Floats, Floats]:
    """Profiles that the equation can follow, and how far the limit on slope moved each sample.

    A cliff becomes the mean of the highest ground below it and the lowest above it that keep
    within the limit. A Gaussian filter then rounds the corners.
    """
    ramp_km = np.arange(height_km.shape[1]) * spacing_km * MOST_SLOPE

    def below(values_km: Floats) -> Floats:
        forward = np.minimum.accumulate(values_km - ramp_km, axis=1) + ramp_km
        backward = np.minimum.accumulate((values_km + ramp_km)[:, ::-1], axis=1)[:, ::-1] - ramp_km
        return np.minimum(forward, backward)

    limited_km = (below(height_km) - below(-height_km)) / 2
    # An even slope must stay even up to the transmitter.
    margin = int(4 * width_km / spacing_km) + 1
    padded_km = np.pad(limited_km, ((0, 0), (margin, margin)), "reflect", reflect_type="odd")
    smooth_km = ndimage.gaussian_filter1d(padded_km, width_km / spacing_km)[:, margin:-margin]
    return smooth_km, np.abs(limited_km - height_km)


class Mesh:
    """The nodes along a radial, and the weights that all radials share."""

    def __init__(self, step_km: float, length_km: float) -> None:
        self.step_km = step_km
        last = max(int(length_km / step_km) + 2, _HEAD)
        graded = _GRADED_STEPS * (np.arange(2 * _GRADED_STEPS) / (2 * _GRADED_STEPS)) ** 2
        self._steps = steps = np.concatenate([graded, np.arange(_GRADED_STEPS, last + 1)])
        self.distance_km = steps * step_km

        x, xi = steps[1:, None], steps[: _HEAD + 1]
        inside = np.minimum(xi, x)
        zeroth = np.diff(2 * np.arcsin(np.sqrt(inside / x)))
        first = x / 2 * zeroth - np.diff(np.sqrt(inside * (x - inside)))
        head = np.zeros((len(steps), _HEAD + 1))
        head[1:, :-1] += (xi[1:] * zeroth - first) / np.diff(xi)
        head[1:, 1:] += (first - xi[:-1] * zeroth) / np.diff(xi)
        self._own = np.append(np.diagonal(head)[:_HEAD], 4 / 3 / np.sqrt(steps[_HEAD:]))
        self._head = np.tril(head[:, :_HEAD], -1).astype(np.float32)
        back = np.arange(len(steps), 0.0, -1)
        tail = 4 / 3 * ((back + 1) ** 1.5 - 2 * back**1.5 + (back - 1) ** 1.5)
        self._tail = np.append(tail, np.zeros(lanes.WIDTH)).astype(np.float32)

    def place_of(self, distance_km: Floats) -> Floats:
        """The fractional node at each distance."""
        steps = distance_km / self.step_km
        graded = 2 * np.sqrt(_GRADED_STEPS * steps)
        return np.where(steps < _GRADED_STEPS, graded, steps + _GRADED_STEPS)

    def attenuation(
        self,
        frequency_khz: float,
        radius_km: float,
        impedance: Complexes,
        height_km: Floats,
        slope: Floats,
    ) -> tuple[Floats, Floats]:
        """20 log |W| and its unwrapped lag behind a wave along the sphere, at the first nodes."""
        count, radius = len(impedance), radius_km / self.step_km
        k = 2 * np.pi * self.step_km / wavelength_km(frequency_khz)
        x, height = self._steps[:count], (height_km - height_km[0]) / self.step_km
        slant_rad = k * (np.hypot(x, height) - x)
        work = np.zeros((6, count + _HEAD), np.float32)
        work[:4, :count] = x, height, impedance.real + slope, impedance.imag
        turned = np.empty(count, complex)
        _march(
            work,
            self._head,
            self._tail,
            self._own,
            impedance,
            np.exp(-1j * slant_rad),
            np.float32(k / (2 * np.pi)),
            np.float32(0.5 / radius),
            turned,
        )
        # W refers to the chord. It is unwrapped along the surface, where it turns slowest.
        chord_rad = k * x * (height / (2 * radius) - x**2 / (24 * radius**2))
        lag_rad = np.unwrap(chord_rad - np.angle(turned))
        return 20 * np.log10(np.maximum(np.abs(turned), 1e-30)), lag_rad


@helper
def _horner(series: tuple[float, ...], z: Lanes) -> Lanes:
    value = z * series[0] + series[1]
    for n in range(2, len(series)):
        value = value * z + series[n]
    return value


@kernel
def _march(
    work: Floats,
    head: Floats,
    tail: Floats,
    own: Floats,
    impedance: Complexes,
    slant: Complexes,
    turns_per_step: float,
    bend: float,
    turned: Complexes,
) -> None:
    """``turned`` becomes W exp(−jk(r₀ − x)). ``bend`` is 1/2a."""
    row, factor = work.shape[1], np.sqrt(1j * np.float64(turns_per_step))
    for i in range(len(turned)):
        x, height = work[0, i], work[1, i]
        real, imaginary = lanes.spread(0), lanes.spread(0)
        for j in range(0, i, lanes.WIDTH):
            if j < _HEAD:
                weight = lanes.load(head, i * _HEAD + j)
            else:
                weight = lanes.load(tail, len(tail) - lanes.WIDTH - i + j)
            xi, under = lanes.load(work, j), lanes.load(work, row + j)
            back = lanes.larger(x - xi, 1e-3)
            # Lanes past the receiver have no weight, but must stay finite.
            rise = lanes.larger(lanes.below((height - under) / back, 1), -1)
            excess = back * rise * rise * _horner(_EXCESS, rise * rise)
            excess = excess + (xi * back * (bend * x * np.float32(0.5)) + under * x) * bend
            turns = (excess - xi * (height * bend)) * turns_per_step
            turns = turns - (turns + _ROUNDER - _ROUNDER)
            cosine, sine = _horner(_COSINE, turns * turns), turns * _horner(_SINE, turns * turns)
            a = (lanes.load(work, 2 * row + j) - rise + back * bend) * weight
            b = lanes.load(work, 3 * row + j) * weight
            a, b = a * cosine + b * sine, b * cosine - a * sine
            u, v = lanes.load(work, 4 * row + j), lanes.load(work, 5 * row + j)
            real, imaginary = real + (a * u - b * v), imaginary + (a * v + b * u)
        scale = factor * np.sqrt(np.float64(x))
        earlier = complex(lanes.total(real), lanes.total(imaginary))
        turned[i] = (slant[i] - scale * earlier) / (1 + scale * own[i] * impedance[i])
        source = turned[i] if i < _HEAD else turned[i] / np.sqrt(np.float64(x))
        work[4, i], work[5, i] = source.real, source.imag
