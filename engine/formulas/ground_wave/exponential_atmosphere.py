"""The modes of the true earth under an exponential atmosphere (ITU-R P.368-7 to -9, GRWAVE).

The height equation is u″ + [y + A (exp(−y/H) − 1)] u = t u. Collocation along the ray on which
the outgoing wave decays turns 1/Z(t) = −u(0)/u′(0) into a sum over poles, for every ground.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...support.arrays import Complexes
from ..ground_constants import wavelength_km
from .linear_atmosphere import MODES, outgoing_root

EARTH_RADIUS_KM = 6370.0
SCALE_HEIGHT_KM = 7.35

_POINTS = 140
_RAY = 45 * np.exp(-1j * np.pi / 3)
_ASYMPTOTIC_FROM = 300.0
_ROOT_STEPS = 32


@dataclass(frozen=True)
class ExponentialAtmosphere:
    """Refractivity that falls by e every 7.35 km."""

    frequency_khz: float
    refractivity: float
    radius_km: float = EARTH_RADIUS_KM

    @property
    def surface_gradient(self) -> float:
        return 1 - self.radius_km * self.refractivity * 1e-6 / SCALE_HEIGHT_KM

    def log_derivative(self, t: Complexes) -> Complexes:
        """Z(t) = −u′(0)/u(0) of the outgoing wave u."""
        large = np.abs(t) > _ASYMPTOTIC_FROM
        result = np.empty_like(t)
        result[~large] = self._with_slope(t[~large])[0]
        # The first Born term of the whole profile, and the second of its gradient.
        root, (strength, height) = outgoing_root(t[large]), self._profile
        born = 1 / (4 * root**2) + strength * (1 / (2 * root + 1 / height) - 1 / (2 * root))
        result[large] = root - born - 5 * self.surface_gradient**2 / (32 * root**5)
        return result

    def modes(self, q: Complexes) -> tuple[Complexes, Complexes]:
        """For each q, the first roots of Z(t) = q, and 1/Z′ at each."""
        poles, residues, _ = self._poles
        q = q[:, None]
        grade = np.linspace(0, 1, _ROOT_STEPS + 1)[1:, None, None]
        path = q / np.abs(q) * np.sinh(grade * np.arcsinh(np.abs(q)))
        # Newton's method follows each root from a perfect ground, where it is a pole of 1/Z.
        t = poles[:MODES] + residues[:MODES] * path[0]
        for step_q in (*np.repeat(path, 2, axis=0), q, q):
            z, slope = self._with_slope(t)
            t = t - (z - step_q) / slope
        return t, 1 / slope

    def _with_slope(self, t: Complexes) -> tuple[Complexes, Complexes]:
        poles, residues, constant = self._poles
        inverse = 1 / (t[..., None] - poles)
        terms = residues * inverse
        z = 1 / (constant + terms.sum(axis=-1))
        return z, z**2 * (terms * inverse).sum(axis=-1)

    @property
    def _profile(self) -> tuple[float, float]:
        """A and H."""
        k_per_km = 2 * np.pi / wavelength_km(self.frequency_khz)
        nu = (k_per_km * self.radius_km / 2) ** (1 / 3)
        return 2e-6 * nu**2 * self.refractivity, k_per_km * SCALE_HEIGHT_KM / nu

    @cached_property
    def _poles(self) -> tuple[Complexes, Complexes, complex]:
        """1/Z = constant + Σ residue/(t − pole), with the least damped pole first."""
        index = np.arange(_POINTS + 1)
        y = _RAY * (1 - np.cos(np.pi * index / _POINTS)) / 2
        weight = np.where(index % _POINTS == 0, 2.0, 1.0) * (-1.0) ** index
        first = weight[:, None] / weight / (y[:, None] - y + np.eye(len(y)))
        first -= np.diag(first.sum(axis=1))
        strength, height = self._profile
        operator = first @ first + np.diag(y + strength * np.expm1(-y / height))
        # u is 0 at the far end, and u′(0) = −1 gives u(0) from the inner values.
        inner = slice(1, -1)
        constant, from_inner = -1 / first[0, 0], -first[0, inner] / first[0, 0]
        poles, vectors = np.linalg.eig(
            operator[inner, inner] + np.outer(operator[inner, 0], from_inner)
        )
        residues = (from_inner @ vectors) * np.linalg.solve(vectors, operator[inner, 0] * constant)
        order = np.argsort(np.abs(poles))
        return poles[order], residues[order], constant
