"""Which stations of a table concern a wanted one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...geo.plane import Plane
from ...inputs import Station
from ...inputs.networks import NamedStation, Protection, check_station_count
from ...support.feedback import Journal

_SAME_SITE_KM = 0.1


@dataclass(frozen=True)
class Neighbour:
    named: NamedStation
    distance_km: float
    azimuth_deg: float
    offset_khz: float


def neighbours_of(
    wanted: Station, stations: Sequence[NamedStation], most_offset_khz: float, journal: Journal
) -> list[Neighbour]:
    """Those near in frequency. A row at the station's own site and frequency is the station."""
    check_station_count(len(stations))
    places_deg = np.array([(s.station.longitude_deg, s.station.latitude_deg) for s in stations])
    plane, found = Plane(wanted.longitude_deg, wanted.latitude_deg), []
    for named, azimuth_deg, distance_km in zip(
        stations, *plane.polar(*places_deg.reshape(-1, 2).T)
    ):
        offset_khz = round(abs(named.station.frequency_khz - wanted.frequency_khz), 6)
        if not offset_khz and distance_km < _SAME_SITE_KM:
            journal.note(f"{named.name} is the station itself, so it is left out of the others.")
        elif offset_khz <= most_offset_khz:
            found.append(Neighbour(named, float(distance_km), float(azimuth_deg), offset_khz))
    journal.note(f"{len(found):,} other station(s) lie within {most_offset_khz:g} kHz.")
    return found


def interferers_of(
    wanted: Station, stations: Sequence[NamedStation], protection: Protection, journal: Journal
) -> list[tuple[Neighbour, float]]:
    """Each with its protection ratio in dB."""
    ratios_db = protection.ratios_db
    rows = "; ".join(f"{ratios_db[khz]:g} dB at {khz:g} kHz" for khz in sorted(ratios_db))
    journal.note(f"Protection ratios: {rows}.")
    found = neighbours_of(wanted, stations, max(ratios_db), journal)
    if odd := [each for each in found if each.offset_khz not in ratios_db]:
        journal.warn(
            f"{len(odd):,} station(s) are at an offset with no ratio of its own, and take that of "
            f"the next smaller offset. The first is {odd[0].named.name}, at "
            f"{odd[0].offset_khz:g} kHz. Check CHANNEL_PLAN, or add a row to PROTECTION."
        )
    if not found:
        journal.warn("No other station is near enough in frequency to interfere.")
    return [(each, protection.ratio_db(0, each.offset_khz) or 0.0) for each in found]
