"""Geodesics to many vertices, by a polynomial wherever one is good to a centimetre."""

from __future__ import annotations

import numpy as np

from ...support.arrays import Floats
from ...support.jit import kernel
from ..plane import Projection, polar_of

_TERMS = 9
_WORTH_FROM_POINTS = 3000
_TOLERANCE_KM = 1e-5
# A vertex on the station's meridian must stay exactly on it.
_EXACT_WITHIN_KM = 0.01
_NODES = np.cos(np.pi * (np.arange(_TERMS) + 0.5) / _TERMS)
_TO_POWERS = np.linalg.inv(np.vander(_NODES))
_CHECKS = np.cos(np.pi * np.arange(_TERMS + 1) / _TERMS)


def quick_polar(projection: Projection, x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """As ``projection.polar``."""
    if len(x) < _WORTH_FROM_POINTS:
        return projection.polar(x, y)
    (x_mid, x_half), (y_mid, y_half) = (
        ((v.max() + v.min()) / 2, np.ptp(v) / 2 or 1.0) for v in (x, y)
    )

    def exact_km(nodes: Floats) -> tuple[Floats, Floats, Floats]:
        u, v = map(np.ravel, np.meshgrid(nodes, nodes, indexing="ij"))
        return u, v, np.array(projection.to_plane(x_mid + u * x_half, y_mid + v * y_half))

    def fitted_km(u: Floats, v: Floats) -> Floats:
        found_km = np.empty((2, len(u)))
        _evaluate(powers, u, v, found_km)
        return found_km

    at_nodes_km = exact_km(_NODES)[2].reshape(2, _TERMS, _TERMS)
    powers = np.ascontiguousarray(np.einsum("ia,kab,jb->kij", _TO_POWERS, at_nodes_km, _TO_POWERS))
    u, v, at_checks_km = exact_km(_CHECKS)
    if not np.abs(fitted_km(u, v) - at_checks_km).max() < _TOLERANCE_KM:
        return projection.polar(x, y)
    east_km, north_km = fitted_km((x - x_mid) / x_half, (y - y_mid) / y_half)
    azimuth_deg, distance_km = polar_of(east_km, north_km)
    near = np.minimum(np.abs(east_km), np.abs(north_km)) < _EXACT_WITHIN_KM
    azimuth_deg[near], distance_km[near] = projection.polar(x[near], y[near])
    return azimuth_deg, distance_km


@kernel
def _evaluate(powers: Floats, u: Floats, v: Floats, found: Floats) -> None:
    for n in range(len(u)):
        for k in range(2):
            total = 0.0
            for i in range(_TERMS):
                row = 0.0
                for j in range(_TERMS):
                    row = row * v[n] + powers[k, i, j]
                total = total * u[n] + row
            found[k, n] = total
