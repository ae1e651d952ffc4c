"""The modes of a sphere whose effective radius stands for refraction (ITU-R P.368-10).

The wave that leaves the ground is w(t − y), with w(t) = Ai(t exp(−2πj/3)).
"""

from dataclasses import dataclass

import numpy as np
from scipy import special

from ...support.arrays import Complexes

MODES = 14
TURN = np.exp(-2j * np.pi / 3)

_ASYMPTOTIC_FROM = 1e3
_ROOT_STEPS = 24


def effective_radius_km(refractivity: float) -> float:
    """Effective earth radius of P.368-10 for a surface refractivity in N-units."""
    return 6370.0 / (1 - 0.04665 * float(np.exp(0.005577 * refractivity)))


def outgoing_root(t: Complexes) -> Complexes:
    """√t, cut along the ray of the modes."""
    return -TURN * np.sqrt(t * TURN)


def airy_log_derivative(t: Complexes) -> Complexes:
    """w′(t)/w(t)."""
    large = np.abs(t) > _ASYMPTOTIC_FROM
    result = np.empty_like(t)
    ai, ai_prime, _, _ = special.airye(t[~large] * TURN)
    result[~large] = TURN * ai_prime / ai
    root = outgoing_root(t[large])
    result[large] = root - 1 / (4 * root**2) - 5 / (32 * root**5)
    return result


@dataclass(frozen=True)
class LinearAtmosphere:
    """Refractivity that falls evenly with height."""

    radius_km: float
    surface_gradient: float = 1.0

    def log_derivative(self, t: Complexes) -> Complexes:
        """Z(t) = −u′(0)/u(0) of the outgoing wave u."""
        return airy_log_derivative(t)

    def modes(self, q: Complexes) -> tuple[Complexes, Complexes]:
        """For each q, the first roots of w′(t) = q w(t) and their residues 1/(t − q²)."""
        q = q[:, None]
        t = np.tile(special.ai_zeros(MODES)[1] / TURN, (len(q), 1))
        # Runge-Kutta along dt/dq = 1/(t − q²), in short steps where the roots move fastest.
        grade = np.linspace(0, 1, _ROOT_STEPS + 1)[:, None, None]
        path = q / np.abs(q) * np.sinh(grade * np.arcsinh(np.abs(q)))
        for start, end in zip(path[:-1], path[1:]):
            step, middle = end - start, (start + end) / 2
            k1 = step / (t - start**2)
            k2 = step / (t + k1 / 2 - middle**2)
            k3 = step / (t + k2 / 2 - middle**2)
            k4 = step / (t + k3 - end**2)
            t = t + (k1 + 2 * k2 + 2 * k3 + k4) / 6
        for _ in range(2):
            z = airy_log_derivative(t)
            t = t - (z - q) / (t - q * z)
        return t, 1 / (t - q**2)
