"""The integral equation's kernel beside a NumPy version."""

from __future__ import annotations

import numpy as np
from groundwave.engine.formulas.ground_constants import surface_impedance, wavelength_km
from groundwave.engine.formulas.ground_wave import integral_equation
from kernels import best_s

_EARTH_KM = 8729.0


def _weights(x: np.ndarray) -> list[np.ndarray]:
    """Each receiver's. All radials share them, so they are not timed."""
    rows = [np.zeros(1)]
    for i in range(1, len(x)):
        xi = x[: i + 1]
        zeroth = np.diff(2 * np.arcsin(np.sqrt(xi / x[i])))
        first = x[i] / 2 * zeroth - np.diff(np.sqrt(xi * (x[i] - xi)))
        before, after = (xi[1:] * zeroth - first, first - xi[:-1] * zeroth) / np.diff(xi)
        rows.append((np.append(before, 0) + np.append(0, after)) * np.sqrt(x[i]))
    return rows


def _by_numpy(
    x: np.ndarray,
    height: np.ndarray,
    slope: np.ndarray,
    impedance: complex,
    weights: list[np.ndarray],
) -> np.ndarray:
    """One vector operation for each receiver, with what belongs to a node taken out of the loop."""
    k = 2 * np.pi / wavelength_km(1000)
    y, factor = height - height[0] - x**2 / (2 * _EARTH_KM), np.sqrt(1j * k / (2 * np.pi))
    local, slant = impedance + slope - x / _EARTH_KM, np.exp(-1j * k * (np.hypot(x, y) - x))
    turned = np.ones(len(x), complex)
    for i in range(1, len(x)):
        back, rise = x[i] - x[:i], y[i] - y[:i]
        terms = (local[:i] - rise / back) * np.exp(-1j * k * (np.sqrt(back**2 + rise**2) - back))
        total = (terms * weights[i][:i]) @ turned[:i]
        turned[i] = (slant[i] - factor * total) / (1 + factor * weights[i][i] * impedance)
    return 20 * np.log10(np.abs(turned))


def one_radial_ms() -> tuple[float, float]:
    """100 km at 100 m, on one thread. The two must give the same field."""
    mesh, impedance = integral_equation.Mesh(0.1, 100), complex(surface_impedance(1000, 3, 22))
    x, weights = mesh.distance_km, _weights(mesh.distance_km)
    height, slope, grounds = 0.3 * np.sin(x / 2), 0.15 * np.cos(x / 2), np.full(len(x), impedance)

    def kernel() -> np.ndarray:
        return mesh.attenuation(1000, _EARTH_KM, grounds, height, slope)[0]

    def numpy() -> np.ndarray:
        return _by_numpy(x, height, slope, impedance, weights)

    np.testing.assert_allclose(kernel(), numpy(), atol=0.05)
    return best_s(kernel, 20) * 1e3, best_s(numpy) * 1e3
