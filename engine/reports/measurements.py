"""The reports of a comparison with measurements, and of a fit to them."""

from __future__ import annotations

import io
import math

import numpy as np
from matplotlib.axes import Axes

from ..inputs import Curves
from ..studies.measurements.comparison import Comparison
from ..studies.measurements.conductivity_fit import ConductivityFit, FittedRadial, family_table
from ..support.aliases import Record
from ..support.arrays import Floats
from ..support.feedback import Journal
from .charts import drawing
from .colours import ground_colour
from .document import Document

_FAMILY_MS_M = np.array([0.1, 0.3, 1, 3, 10, 30, 5000])
_INK, _ACCENT = "#08306b", "#d55e00"


def comparison_html(found: Comparison) -> str:
    report, known = Document("Measured and predicted field"), ~np.isnan(found.residual_db)
    report.paragraph(
        f"{_subject(found.record)} A residual is the measured field less the predicted."
    )
    figures = (f"{value:.2f}" for value in (found.bias_db, found.sigma_db, found.rms_db))
    header = ("Readings", "Bias (dB)", "Standard deviation (dB)", "RMS error (dB)")
    report.table(header, [(f"{known.sum():,}", *figures)])
    report.picture(comparison_png(found), "Fields and residuals by distance and azimuth", 900)
    return _finished(report, found.record)


def comparison_png(found: Comparison) -> bytes:
    picture, dots = io.BytesIO(), {"s": 14 if len(found.residual_db) < 1000 else 2, "lw": 0}
    with drawing(9, 7, picture) as figure:
        axes = figure.subplot_mosaic([["field", "field"], ["distance", "azimuth"]])
        axes["field"].scatter(
            found.distance_km, found.predicted_dbuvm, c=_ACCENT, label="Predicted", **dots
        )
        axes["field"].scatter(
            found.distance_km, found.measured_dbuvm, c=_INK, label="Measured", **dots
        )
        axes["field"].set(ylabel="Field (dB(µV/m))")
        axes["field"].legend(frameon=False)
        for name, values in (("distance", found.distance_km), ("azimuth", found.azimuth_deg)):
            axes[name].axhline(0, color="#777777", lw=1)
            axes[name].axhline(found.bias_db, color=_ACCENT, lw=1, ls="--", label="Bias")
            axes[name].scatter(values, found.residual_db, c=_INK, **dots)
            axes[name].set(ylabel="Residual (dB)")
        for name in ("field", "distance"):
            _distance_axis(axes[name])
        axes["azimuth"].set(xlabel="Azimuth (°)", xlim=(-5, 365), xticks=range(0, 361, 90))
        axes["azimuth"].legend(frameon=False)
    return picture.getvalue()


def fit_html(found: ConductivityFit, curves: Curves, journal: Journal) -> str:
    report = Document("Measured ground conductivity")
    report.paragraph(
        f"{_subject(found.record)} Intervals are 90 %, for the middle of each section, and take "
        "the errors of the readings as independent."
    )
    for radial in found.radials:
        journal.stop_if_cancelled()
        report.heading(f"Radial {radial.azimuth_deg:g}°")
        value, low, high = radial.field_1km_mv_m
        fitted = f"fitted, {low:.4g} to {high:.4g}" if low < high else "as given"
        report.paragraph(
            f"The unattenuated field at 1 km is {value:.4g} mV/m ({fitted}). "
            f"The scatter of {len(radial.distance_km):,} readings is {radial.noise_db:.1f} dB."
        )
        header = ("From (km)", "To (km)", "mS/m", "Interval (mS/m)", "Readings", "Status")
        rows = (
            (
                f"{s.from_km:.1f}",
                f"{s.to_km:.1f}",
                "–" if math.isnan(s.conductivity_ms_m) else f"{s.conductivity_ms_m:g}",
                f"{s.low_ms_m:g} to {s.high_ms_m:g}",
                f"{s.readings:,}",
                s.status,
            )
            for s in radial.sections
        )
        report.table(header, rows, "rrrrrl")
        png = radial_png(radial, found.record["parameters"]["frequency_khz"], curves)
        report.picture(png, "The readings over the family of curves", 800)
    return _finished(report, found.record)


def radial_png(radial: FittedRadial, frequency_khz: float, curves: Curves) -> bytes:
    distance_km, picture = radial.curve_km, io.BytesIO()
    spread_dbuvm = 20 * np.log10(radial.field_1km_mv_m[0] * 1e3 / distance_km)
    family_dbuvm: Floats = (
        family_table(frequency_khz, curves, _FAMILY_MS_M).sampled(distance_km) + spread_dbuvm
    )
    with drawing(8, 4.8, picture) as figure:
        axes = figure.add_subplot(title=f"{frequency_khz:g} kHz, radial {radial.azimuth_deg:g}°")
        for value_ms_m, curve_dbuvm in zip(_FAMILY_MS_M[::-1], family_dbuvm[::-1]):
            axes.plot(
                distance_km,
                curve_dbuvm,
                color=ground_colour(value_ms_m),
                lw=1.1,
                label=f"{value_ms_m:g} mS/m",
            )
        for section in radial.sections[1:]:
            axes.axvline(section.from_km, color="#777777", lw=0.8, ls=":")
        axes.plot(distance_km, radial.curve_dbuvm, color=_INK, lw=1.8, label="Fit")
        for shown, style in (
            (~radial.is_outlier, {"c": "black", "s": 10, "lw": 0, "label": "Readings"}),
            (radial.is_outlier, {"c": _ACCENT, "s": 22, "marker": "x", "label": "Outliers"}),
        ):
            axes.scatter(radial.distance_km[shown], radial.field_dbuvm[shown], zorder=3, **style)
        _distance_axis(axes)
        axes.set(ylabel="Field (dB(µV/m))")
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1), fontsize=8, frameon=False)
    return picture.getvalue()


def _distance_axis(axes: Axes) -> None:
    axes.set(xscale="log", xlabel="Distance (km)")
    axes.xaxis.set_major_formatter("{x:,g}")
    axes.grid(which="both", color="#000000", alpha=0.08)


def _subject(record: Record) -> str:
    methods = "; ".join(dict.fromkeys(filter(None, record["methods"].values())))
    return (
        f"{record['parameters']['frequency_khz']:g} kHz. {methods}. Groundwave {record['version']}."
    )


def _finished(report: Document, record: Record) -> str:
    report.heading("Warnings")
    report.bullets(record["warnings"] or ["None."])
    report.heading("Assumptions")
    report.bullets(record["notes"])
    return report.html()
