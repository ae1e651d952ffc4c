"""The ground wave over a smooth, homogeneous earth (ITU-R P.368).

In Fock's variables, with time dependence exp(+jωt),

    W = √(πx) exp(−jπ/4) ∮ exp(−jxt) G(t) dt/(2πj),

where G = 1/(Z(t) − q) for terminals on the ground. Far away this is summed as the residue
series. Nearer, where that series is slow, the integral itself is taken along two rays that
enclose the modes. Both are exact, so they meet without a step; the Sommerfeld-Norton function
with its curvature terms is the expansion of the same integral for small x.
"""

from collections.abc import Hashable
from typing import Protocol

import numpy as np

from ...support.arrays import Complexes, Floats
from ..ground_constants import wavelength_km

FIELD_1KM_1KW_MV_M = 300.0

# The theory is for grazing rays. Nearer than this many times the summed heights it fails.
GRAZING_RATIO = 10.0

_RESIDUES_FROM_X = 2.0
_RAYS_RAD = (-2 * np.pi / 3, -np.pi / 10)
_LOG_STEP = 0.08
_NEGLIGIBLE_NEPERS = 40.0
_HEIGHT_TERMS = 140


class Atmosphere(Hashable, Protocol):
    """What the integral needs to know of the air above the sphere."""

    @property
    def radius_km(self) -> float:
        """The radius that scales Fock's variables."""

    @property
    def surface_gradient(self) -> float:
        """g in the height equation u″ = (t − g y) u near the ground."""

    def log_derivative(self, t: Complexes) -> Complexes:
        """Z(t) = −u′(0)/u(0) of the outgoing wave u."""

    def modes(self, q: Complexes) -> tuple[Complexes, Complexes]:
        """For each q, the first roots of Z(t) = q, least damped first, and 1/Z′ at each."""


def attenuation(
    frequency_khz: float,
    impedance: Complexes,
    distance_km: Floats,
    atmosphere: Atmosphere,
    heights_m: tuple[float, float] = (0.0, 0.0),
) -> Complexes:
    """The complex attenuation function W, one row for each normalised surface impedance.

    The field is 300 √P |W|/d mV/m, with P in kW and d in km. Distances must be positive, and at
    least ``GRAZING_RATIO`` times the sum of the terminals' heights above the ground.
    """
    k_per_km = 2 * np.pi / wavelength_km(frequency_khz)
    nu = (k_per_km * atmosphere.radius_km / 2) ** (1 / 3)
    q = -1j * nu * impedance
    x = nu * distance_km / atmosphere.radius_km
    y_low, y_high = sorted(k_per_km * height_m * 1e-3 / nu for height_m in heights_m)

    total = np.empty((len(q), len(x)), complex)
    near = x < _RESIDUES_FROM_X
    if near.any():
        total[:, near] = _ray_integral(q, x[near], y_low, y_high, atmosphere)
    if not near.all():
        total[:, ~near] = _residue_series(q, x[~near], y_low, y_high, atmosphere)
    return np.sqrt(np.pi * x) * np.exp(-0.25j * np.pi) * total


def near_field_db(frequency_khz: float, distance_km: Floats) -> Floats:
    """The induction and static terms (P.368, Annex 1, note 4): 10 log(1 − 1/(kr)² + 1/(kr)⁴)."""
    inverse = (wavelength_km(frequency_khz) / (2 * np.pi * distance_km)) ** 2
    return 10 * np.log10(1 - inverse + inverse**2)


def near_field_lag_rad(frequency_khz: float, distance_km: Floats) -> Floats:
    """The phase of the same terms, −arg(1 + 1/(jkr) − 1/(kr)²)."""
    inverse = wavelength_km(frequency_khz) / (2 * np.pi * distance_km)
    return np.arctan2(inverse, 1 - inverse**2)


def basic_loss_db(frequency_khz: float, field_1kw_dbuvm: Floats) -> Floats:
    """Basic transmission loss (P.368, Annex 1, note 3): 142.0 + 20 log f(MHz) − E."""
    return 142.0 + 20 * np.log10(frequency_khz / 1e3) - field_1kw_dbuvm


def _residue_series(
    q: Complexes, x: Floats, y_low: float, y_high: float, atmosphere: Atmosphere
) -> Complexes:
    roots, residues = atmosphere.modes(q)
    for y in (y_low, y_high):
        even, odd = _height_solutions(roots, y, atmosphere.surface_gradient)
        residues = residues * (even - q[:, None] * odd)
    total = np.zeros((len(q), len(x)), complex)
    for root, residue in zip(roots.T, residues.T):
        total += residue[:, None] * np.exp(-1j * root[:, None] * x)
    return total


def _ray_integral(
    q: Complexes, x: Floats, y_low: float, y_high: float, atmosphere: Atmosphere
) -> Complexes:
    t, weight = _ray_nodes(float(x.min()))
    z = atmosphere.log_derivative(t)
    even_low, odd_low = _height_solutions(t, y_low, atmosphere.surface_gradient)
    even_high, odd_high = _height_solutions(t, y_high, atmosphere.surface_gradient)
    green = (even_low - q[:, None] * odd_low) * (even_high - z * odd_high) / (z - q[:, None])
    exponent = -1j * x[:, None] * t
    wave = np.zeros_like(exponent)
    np.exp(exponent, out=wave, where=exponent.real > -_NEGLIGIBLE_NEPERS)
    # einsum, not BLAS: its idle threads would spin against the kernels that run next.
    return np.einsum("gt,xt->gx", green * weight, wave)


def _ray_nodes(least_x: float) -> tuple[Complexes, Complexes]:
    """Trapezoid rule in log |t|, out along one ray and back along the other."""
    nodes, weights = [], []
    for angle_rad, sense in zip(_RAYS_RAD, (1, -1)):
        reach = _NEGLIGIBLE_NEPERS / (least_x * -np.sin(angle_rad))
        u = np.arange(-4.6, np.log(reach), _LOG_STEP)
        squeeze = np.exp(-u - 1.5)  # draws the nodes into t = 0 double-exponentially
        t = np.exp(u - squeeze + 1j * angle_rad)
        nodes.append(t)
        weights.append(sense * t * (1 + squeeze) * _LOG_STEP / (2j * np.pi))
    return np.concatenate(nodes), np.concatenate(weights)


def _height_solutions(t: Complexes, y: float, gradient: float) -> tuple[Complexes, Complexes]:
    """The solutions of u″ = (t − g y) u that start as 1 and as y, by their Taylor series."""
    zero, one = np.zeros_like(t), np.ones_like(t)
    before, term, after = np.stack([zero, zero]), np.stack([one, zero]), np.stack([zero, one * y])
    total = term + after
    for n in range(_HEIGHT_TERMS if y else 0):
        following = (t * y**2 * term - gradient * y**3 * before) / ((n + 1) * (n + 2))
        before, term, after = term, after, following
        total += following
    return total[0], total[1]
