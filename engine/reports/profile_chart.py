"""The chart of one path: the field, what it has lost and to what, and the ground beneath."""

from __future__ import annotations

import io

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from ..studies.profile import PathProfile
from .charts import drawing
from .colours import ground_colour

_LISTED_GROUNDS = 8


def profile_chart(profile: PathProfile, kind: str) -> bytes:
    """As a file of a kind: png, svg or pdf."""
    picture = io.BytesIO()
    with drawing(8, 4.8, picture, kind) as figure:
        relief = not np.isnan(profile.height_m).all()
        shares = {"height_ratios": [5, 2 if relief else 0.5]}
        field, ground = figure.subplots(2, sharex=True, gridspec_kw=shares)
        _field(field, profile)
        _ground(ground, profile, relief)
        parameters, methods = profile.record["parameters"], profile.record["methods"]
        figure.suptitle(
            f"{parameters['frequency_khz']:g} kHz, {profile.distance_km[-1]:,.1f} km at "
            f"{profile.azimuth_deg:.1f}°: {profile.field_dbuvm[-1]:.1f} dB(µV/m) = "
            f"{profile.field_mv_m[-1]:.3g} mV/m",
            fontsize=11,
        )
        names = (name.split(" (")[0] for name in methods.values() if name)
        field.set_title("; ".join(dict.fromkeys(names)), fontsize=8, color="#555555")
    return picture.getvalue()


def _field(axes: Axes, profile: PathProfile) -> None:
    distance_km, field_dbuvm = profile.distance_km, profile.field_dbuvm
    smooth_dbuvm = field_dbuvm + profile.terrain_loss_db
    axes.plot(
        distance_km, profile.unattenuated_dbuvm, "--", color="#777777", lw=1, label="Unattenuated"
    )
    cost = f"Ground: {profile.ground_loss_db[-1]:.1f} dB"
    axes.fill_between(
        distance_km, profile.unattenuated_dbuvm, smooth_dbuvm, color="#fdd49e", lw=0, label=cost
    )
    if profile.record["methods"]["terrain"]:
        cost = f"Terrain: {profile.terrain_loss_db[-1]:.1f} dB"
        axes.fill_between(distance_km, smooth_dbuvm, field_dbuvm, color="#bcbddc", lw=0, label=cost)
    axes.plot(distance_km, field_dbuvm, color="#08306b", lw=1.4, label="Field")
    top_dbuvm = np.interp(distance_km[-1] / 40, distance_km, profile.unattenuated_dbuvm)
    axes.set(
        ylabel="Field (dB(µV/m))",
        xlim=(0, distance_km[-1]),
        ylim=(field_dbuvm.min() - 4, top_dbuvm + 2),
    )
    axes.grid(color="#000000", alpha=0.1)
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1), fontsize=8, frameon=False)


def _ground(axes: Axes, profile: PathProfile, relief: bool) -> None:
    low_m, high_m = (np.nanmin(profile.height_m), np.nanmax(profile.height_m)) if relief else (0, 0)
    band_m = max(high_m - low_m, 50) * 0.18
    if relief:
        axes.fill_between(profile.distance_km, low_m, profile.height_m, color="#d9d9d9", lw=0)
        axes.plot(profile.distance_km, profile.height_m, color="#525252", lw=0.8)
        axes.set(ylabel="Height (m)", ylim=(low_m - band_m, high_m + band_m))
    else:
        axes.set(yticks=[], ylim=(-band_m, 0))
    sections = profile.sections
    spans = [(section.from_km, section.to_km - section.from_km) for section in sections]
    colours = [ground_colour(section.conductivity_ms_m) for section in sections]
    axes.broken_barh(spans, (low_m - band_m, band_m), facecolors=colours)
    values_ms_m = np.unique([section.conductivity_ms_m for section in sections])
    listed = np.unique(np.linspace(0, len(values_ms_m) - 1, _LISTED_GROUNDS).round().astype(int))
    patches = [
        Patch(color=ground_colour(value), label=f"{value:.4g} mS/m")
        for value in values_ms_m[listed]
    ]
    axes.legend(
        handles=patches, loc="lower left", bbox_to_anchor=(1, 0), fontsize=8, frameon=False
    ).set_in_layout(False)
    axes.set_xlabel("Distance (km)")
