"""The night-time interference limit at a site (47 CFR 73.182(k))."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ...formulas.sky_wave import root_sum_square
from ...inputs import Station
from ...inputs.networks import NamedStation, Protection
from ...propagation.sky_wave.paths import METHOD, sky_paths, sky_warnings
from ...results.record import make_record, station_record
from ...support.aliases import Record
from ...support.feedback import Feedback, Journal
from .batch import Summary
from .neighbours import interferers_of


@dataclass(frozen=True)
class Contributor:
    """One interferer. The azimuth and elevation are of its departure towards the site."""

    name: str
    frequency_khz: float
    distance_km: float
    azimuth_deg: float
    elevation_deg: float
    radiated_mv_m: float
    sky_wave_mv_m: float
    protection_db: float
    limit_mv_m: float
    rss_mv_m: float
    counted: bool


@dataclass(frozen=True, eq=False)
class NightLimit:
    """The least field that is free of interference, and its contributors, largest first."""

    limit_mv_m: float
    contributors: list[Contributor]
    record: Record


def predict_night_limit(
    station: Station,
    others: Sequence[NamedStation],
    protection: Protection | None = None,
    site_deg: tuple[float, float] | None = None,
    feedback: Feedback | None = None,
) -> NightLimit:
    """At a longitude and latitude, or else at the station."""
    journal, protection = Journal(feedback), protection or Protection()
    site_deg = site_deg or (station.longitude_deg, station.latitude_deg)
    journal.note(
        f"Methods: {METHOD}, for {protection.sky_wave_percent} % of the time; root-sum-square with "
        f"{protection.exclusion_percent:g} % exclusion (47 CFR 73.182(k)). "
        "Ground waves do not count."
    )
    found: list[Contributor] = []
    summary = Summary(journal)
    for each, ratio_db in interferers_of(station, others, protection, journal):
        journal.stop_if_cancelled()
        other = each.named.station
        summary.add(each.named.name, sky_warnings(other))
        x, y = np.array([site_deg]).T
        path = sky_paths(other, x, y, protection.sky_wave_percent)
        field_mv_m = 10 ** (path.field_dbuvm.item() / 20 - 3)
        found.append(
            Contributor(
                each.named.name,
                other.frequency_khz,
                path.distance_km.item(),
                path.azimuth_deg.item(),
                path.elevation_deg.item(),
                path.radiated_mv_m.item(),
                field_mv_m,
                ratio_db,
                limit_mv_m=field_mv_m * 10 ** (ratio_db / 20),
                rss_mv_m=0.0,
                counted=False,
            )
        )
    summary.report()
    found.sort(key=lambda each: -each.limit_mv_m)
    sums, counts = root_sum_square(
        np.array([each.limit_mv_m for each in found]), protection.exclusion_percent
    )
    contributors = [
        replace(each, rss_mv_m=rss_mv_m, counted=counted)
        for each, rss_mv_m, counted in zip(found, sums.tolist(), counts.tolist())
    ]
    limit_mv_m = contributors[-1].rss_mv_m if contributors else 0.0
    journal.note(f"The night limit is {limit_mv_m:.4g} mV/m, from {counts.sum():,} station(s).")

    described = station_record(station)
    described["methods"]["sky_wave"] = METHOD
    described["parameters"].update(
        site_deg=site_deg,
        protection_db=sorted(protection.ratios_db.items()),
        sky_wave_percent=protection.sky_wave_percent,
        exclusion_percent=protection.exclusion_percent,
        limit_mv_m=limit_mv_m,
    )
    return NightLimit(limit_mv_m, contributors, make_record("nightlimit", journal, **described))
