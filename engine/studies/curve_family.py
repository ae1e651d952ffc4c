"""Curves of field against distance over one ground each, as ITU-R P.368 prints them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..formulas.ground_constants import surface_impedance
from ..formulas.ground_wave import smooth_earth
from ..inputs import Propagation
from ..propagation.ground_wave.curve_sets import atmosphere_of, permittivity_of
from ..support.arrays import Floats
from ..support.feedback import Journal

DISTANCES_KM = 10 ** (np.arange(201) / 50)
UNATTENUATED_DBUVM = 20 * np.log10(smooth_earth.FIELD_1KM_1KW_MV_M * 1e3 / DISTANCES_KM)


@dataclass(frozen=True, eq=False)
class Curve:
    """The field for 1 kW at ``DISTANCES_KM``."""

    frequency_khz: float
    conductivity_ms_m: float
    permittivity: float
    field_dbuvm: Floats


def family(
    frequencies_khz: Sequence[float],
    grounds: Sequence[tuple[float, float | None]],
    propagation: Propagation,
    journal: Journal,
) -> list[Curve]:
    """A curve for each frequency and each ground, given as mS/m and a permittivity or None."""
    conductivity_ms_m = np.array([ground[0] for ground in grounds])
    usual = permittivity_of(propagation.curves, conductivity_ms_m)
    permittivity = np.array([ground[1] or value for ground, value in zip(grounds, usual)])
    curves = []
    for frequency_khz in frequencies_khz:
        journal.stop_if_cancelled()
        attenuation = smooth_earth.attenuation(
            frequency_khz,
            surface_impedance(frequency_khz, conductivity_ms_m, permittivity),
            DISTANCES_KM,
            atmosphere_of(propagation.curves, frequency_khz, propagation.refractivity),
        )
        fields_dbuvm = UNATTENUATED_DBUVM + 20 * np.log10(np.maximum(np.abs(attenuation), 1e-300))
        rows = zip(conductivity_ms_m.tolist(), permittivity.tolist(), fields_dbuvm)
        curves += [Curve(frequency_khz, *row) for row in rows]
    return curves
