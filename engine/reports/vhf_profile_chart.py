"""The chart of one path at VHF or UHF: the field, and the ray over the effective earth."""

from __future__ import annotations

import io

import numpy as np
from matplotlib.axes import Axes

from ..studies.vhf_profile import VhfProfile
from .charts import drawing
from .colours import ground_colour

_INK, _RAY = "#08306b", "#d55e00"
_LEGEND = {"loc": "upper left", "bbox_to_anchor": (1, 1), "fontsize": 8, "frameon": False}


def vhf_chart(profile: VhfProfile, kind: str) -> bytes:
    picture, frequency_mhz = io.BytesIO(), profile.record["parameters"]["frequency_mhz"]
    with drawing(8, 5.6, picture, kind) as figure:
        field, path = figure.subplots(2, sharex=True)
        _field(field, profile)
        _path(path, profile)
        figure.suptitle(
            f"{frequency_mhz:g} MHz, {profile.distance_km[-1]:,.1f} km "
            f"at {profile.azimuth_deg:.1f}°: {profile.field_dbuvm[-1]:.1f} dB(µV/m)",
            fontsize=11,
        )
        field.set_title(profile.record["methods"]["model"], fontsize=8, color="#555555")
    return picture.getvalue()


def _field(axes: Axes, profile: VhfProfile) -> None:
    distance_km = profile.distance_km
    axes.plot(
        distance_km, profile.free_space_dbuvm, "--", color="#777777", lw=1, label="Free space"
    )
    if not np.isnan(profile.two_ray_dbuvm[-1]):
        axes.plot(distance_km, profile.two_ray_dbuvm, color=_RAY, lw=0.6, label="Two rays")
    axes.plot(distance_km, profile.field_dbuvm, color=_INK, lw=1.2, label="Field")
    top_dbuvm = np.interp(distance_km[-1] / 40, distance_km, profile.free_space_dbuvm)
    limits = (profile.field_dbuvm.min() - 6, top_dbuvm + 4)
    axes.set(ylabel="Field (dB(µV/m))", xlim=(0, distance_km[-1]), ylim=limits)
    axes.grid(color="#000000", alpha=0.1)
    axes.legend(**_LEGEND)


def _path(axes: Axes, profile: VhfProfile) -> None:
    distance_km, ray_m, zone_m = profile.distance_km, profile.ray_m, profile.fresnel_m
    smooth = np.isnan(profile.height_m).all()
    ground_m = profile.bulge_m + (0 if smooth else profile.height_m)
    low_m, high_m = (
        min(np.nanmin(ground_m), 0, ray_m.min()),
        max(np.nanmax(ground_m), (ray_m + zone_m).max()),
    )
    floor_m = low_m - 0.08 * (high_m - low_m)
    axes.fill_between(
        distance_km,
        ray_m - zone_m,
        ray_m + zone_m,
        color=_RAY,
        alpha=0.18,
        lw=0,
        label="First Fresnel zone",
    )
    if profile.clutter_m.any():
        axes.fill_between(
            distance_km,
            ground_m,
            ground_m + profile.clutter_m,
            color="#41ab5d",
            lw=0,
            label="Clutter",
        )
    axes.fill_between(distance_km, floor_m, ground_m, color="#bdbdbd", lw=0, label="Terrain")
    if profile.at_sea.any():
        axes.fill_between(
            distance_km,
            floor_m,
            profile.bulge_m,
            profile.at_sea,
            color=ground_colour(5000),
            lw=0,
            label="Sea",
        )
    axes.plot(distance_km, profile.bulge_m, ":", color="#252525", lw=1, label="Effective earth")
    axes.plot(distance_km, ray_m, color=_RAY, lw=1.2, label="Ray")
    axes.set(
        xlabel="Distance (km)",
        ylabel="Height (m)",
        ylim=(floor_m, high_m + 0.08 * (high_m - low_m)),
    )
    axes.legend(**_LEGEND)
