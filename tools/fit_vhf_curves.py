"""Fits engine/formulas/vhf/curves.py's formula to the ITU's table, and writes its coefficients.

    python tools/fit_vhf_curves.py TABLE.csv

The table is in the form that docs/vhf.md describes. Each curve gets the fewest bends that keep
it within the tolerance and falling with distance.
"""

from __future__ import annotations

import sys

import numpy as np
from groundwave.engine.formulas.vhf import curves
from groundwave.engine.readers.vhf_curves import FIT_FILE, read_table
from groundwave.engine.support.feedback import Journal
from scipy.optimize import least_squares

_TOLERANCE_DB = {"land": 0.35, "cold_sea": 0.7, "warm_sea": 0.7}
_DENSE_KM = np.geomspace(1, 1200, 400)
_TRIES = 12


def fit_curve(distance_km: np.ndarray, field_dbuvm: np.ndarray, tolerance_db: float) -> np.ndarray:
    rng = np.random.default_rng(1)

    def error_db(numbers: np.ndarray) -> np.ndarray:
        return curves.fitted_dbuvm(numbers, distance_km) - field_dbuvm

    def rise_db(numbers: np.ndarray) -> np.ndarray:
        return np.maximum(np.diff(curves.fitted_dbuvm(numbers, _DENSE_KM)) + 0.01, 0)

    def residuals(numbers: np.ndarray) -> np.ndarray:
        error = error_db(numbers)  # large errors weigh more, since the largest is what counts
        return np.concatenate(
            [error * np.hypot(1, 2 * error / tolerance_db), 100 * rise_db(numbers)]
        )

    for bends in range(1, 6):
        low, high = [0, -40, -1, *[-500, 0, 0.03] * bends], [150, 0, 1, *[500, 3, 0.6] * bends]
        for _ in range(_TRIES):
            own = np.column_stack(
                [np.zeros(bends), rng.uniform(0.5, 2.6, bends), np.full(bends, 0.15)]
            )
            start = [field_dbuvm[0], -20, -0.05, *own.ravel()]
            found = least_squares(
                residuals, start, bounds=(low, high), x_scale="jac", max_nfev=80
            ).x
            numbers = np.array([float(f"{value:.5g}") for value in found])
            if np.abs(error_db(numbers)).max() < tolerance_db and rise_db(numbers).max() < 0.01:
                return numbers
    raise SystemExit("A curve could not be fitted.")


def main(path: str) -> None:
    lines = ["# Made by tools/fit_vhf_curves.py: MHz, % of time, path, height in m, coefficients."]
    for (frequency_mhz, percent, kind), (distance_km, rows) in read_table(
        path, Journal(None)
    ).items():
        if (percent, kind) != (50, "warm_sea"):
            for height_m, field_dbuvm in zip(curves.HEIGHTS_M, rows):
                numbers = " ".join(
                    f"{v:g}" for v in fit_curve(distance_km, field_dbuvm, _TOLERANCE_DB[kind])
                )
                lines.append(f"{frequency_mhz} {percent} {kind} {height_m:g} {numbers}")
    FIT_FILE.write_text("\n".join(lines) + "\n", encoding="ascii")


if __name__ == "__main__":
    main(sys.argv[1])
