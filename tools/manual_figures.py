"""Draws the manual's charts of the two terrain methods and of a fit to simulated readings.

python tools/manual_figures.py N43E007.hgt.zip
"""

from __future__ import annotations

import io
import sys
from pathlib import Path

import numpy as np
from groundwave.engine import Curves, Station, Terrain, fit_conductivity, predict_profile
from groundwave.engine.reports.charts import drawing
from groundwave.engine.reports.measurements import radial_png

_ROOT = Path(__file__).resolve().parents[1]
_IMAGES = _ROOT / "docs" / "images"


def terrain_methods(tile: str) -> None:
    station, end_deg, picture = Station(7.32, 43.79, 702), (7.95, 43.98), io.BytesIO()
    smooth, obstacle, full = (
        predict_profile(station, *end_deg, terrain=terrain)
        for terrain in (None, Terrain(tile, 0), Terrain(tile, 1))  # type: ignore[arg-type]
    )
    with drawing(8, 4.8, picture) as figure:
        field, ground = figure.subplots(2, sharex=True, gridspec_kw={"height_ratios": [5, 2]})
        for profile, colour, name in (
            (smooth, "#777777", "Smooth earth"),
            (obstacle, "#d55e00", "Obstacle loss"),
            (full, "#0072b2", "Integral equation"),
        ):
            field.plot(profile.distance_km, profile.field_dbuvm, color=colour, lw=1.1, label=name)
        field.set(ylabel="Field (dB(µV/m))", ylim=(35, 105), xlim=(0, full.distance_km[-1]))
        field.set_title("702 kHz, 1 kW, 3 mS/m, from near Nice into the Maritime Alps", fontsize=10)
        field.legend(frameon=False)
        ground.fill_between(full.distance_km, full.height_m, color="#bdbdbd", lw=0)
        ground.set(xlabel="Distance (km)", ylabel="Height (m)")
    (_IMAGES / "terrain_methods.png").write_bytes(picture.getvalue())
    difference_db = full.field_dbuvm - obstacle.field_dbuvm
    print("Equation less obstacle, 5, 50 and 95 %:", np.percentile(difference_db, (5, 50, 95)))


def simulated_fit() -> None:
    sys.path.insert(0, str(_ROOT / "tests"))
    from simulated import SITE, radial, readings_of

    rows = radial(np.random.default_rng(7), [8, 1.5], [20])
    header = "Simulated readings, not measurements\nlongitude,latitude,field_dbuvm"
    path = _ROOT / "docs" / "simulated_readings.csv"
    np.savetxt(path, rows, ("%.5f", "%.5f", "%.1f"), ",", header=header, comments="")
    (fitted,) = fit_conductivity(
        SITE, readings_of(np.loadtxt(path, delimiter=",", skiprows=2))
    ).radials
    (_IMAGES / "fit.png").write_bytes(radial_png(fitted, 1000, Curves.P368_10))
    print(*fitted.sections, sep="\n")


if __name__ == "__main__":
    terrain_methods(sys.argv[1])
    simulated_fit()
