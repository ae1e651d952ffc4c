"""The distance to each level on each radial, solved on the radial itself."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np
from shapely.geometry import MultiPolygon, Polygon

from ..geo.isobands import GEOS_LOCK, area_km2, polygons_of
from ..geo.plane import Plane, cartesian
from ..inputs import MIN_DISTANCE_KM, AzimuthPattern, Ground, Radials, Terrain
from ..inputs.levels import Level, both_units, settled
from ..inputs.vhf import AnyPropagation, AnyStation
from ..propagation.antenna import Antenna
from ..propagation.model import BEAM
from ..propagation.vhf.model import EFFECTIVE_HEIGHT
from ..results.contour_distances import BEYOND_RADIUS, FOUND, NOT_REACHED, ServiceContours
from ..results.contours import ContourArea, Contours
from ..support.arrays import Bools, Floats, Texts
from ..support.feedback import Feedback, Journal
from .crossings import Crossings, find_crossings
from .study import Study, band_of

# The outline gets radials of its own where the pattern departs this much from a straight line.
_PATTERN_TOLERANCE = 10 ** (0.3 / 20) - 1
_DEEPEST_NULL = 1e-3
_MOST_ADDED_RADIALS = 3600
# A ray this much weaker than the horizon's has left the main beam.
_UNDER_BEAM_DB = 6.0


def predict_service_contours(
    station: AnyStation,
    levels: Iterable[Level | float] = (),
    ground: Ground | None = None,
    terrain: Terrain | None = None,
    propagation: AnyPropagation | None = None,
    radials: Radials | None = None,
    feedback: Feedback | None = None,
) -> ServiceContours:
    """A plain level is in dB(µV/m). With no levels, the usual ones of the band are taken."""
    journal, radials = Journal(feedback), radials or Radials()
    band = band_of(station, ground, terrain, propagation)
    chosen = settled(levels) or settled(band.usual_levels)
    radius_km = radials.radius_km or band.search_radius_km(chosen)
    study = Study(band, radius_km, journal)
    return _solve(study, chosen, radials, radius_km)


def contour_areas(
    study: Study, chosen: list[Level], radials: Radials, radius_km: float
) -> list[ContourArea]:
    """Only the areas, in the station's plane. A radial is searched no further than they need."""
    return _outlines(study, chosen, radials, radius_km, whole=False)[0]


def _solve(
    study: Study, chosen: list[Level], radials: Radials, radius_km: float
) -> ServiceContours:
    areas, asked_deg, found = _outlines(study, chosen, radials, radius_km, whole=True)
    status = _status(found)
    distance_km = np.where(status == FOUND, found.distance_km, np.nan)
    if not radials.last_crossing:
        _report_vertical_nulls(study, asked_deg, found)
    heights_m = _effective_heights_m(study, asked_deg, found.distance_km.max(axis=0))
    record = study.record(
        "servicecontours",
        levels_dbuvm=[level.dbuvm for level in chosen],
        radials=radials.count,
        radius_km=radius_km,
        crossing=_which(radials),
    )
    return ServiceContours(
        chosen,
        asked_deg,
        study.antenna.ground_field_mv_m(asked_deg),
        distance_km,
        *study.plane.lonlat(np.tile(asked_deg, (len(chosen), 1)), distance_km),
        status,
        found.recovers,
        study.ground_map.along(asked_deg, found.distance_km.max(axis=0)),
        Contours(areas, study.plane.crs.to_wkt(), record),
        heights_m,
    )


def _outlines(
    study: Study, chosen: list[Level], radials: Radials, radius_km: float, whole: bool
) -> tuple[list[ContourArea], Floats, Crossings]:
    """The areas, and the azimuths that were asked for with their crossings."""
    station, journal, which = study.band.station, study.journal, _which(radials)
    journal.note(f"Contour levels: {'; '.join(map(both_units, chosen))}.")
    journal.note(
        f"Each distance is the {which} at which the field falls through its level, on "
        f"{radials.count:,} radials searched to {radius_km:,g} km."
    )
    asked_deg = np.arange(radials.count) * 360 / radials.count
    azimuth_deg = _with_nulls(asked_deg, study.antenna, journal) if station.pattern else asked_deg
    levels_dbuvm = np.array([level.dbuvm for level in chosen])
    found = find_crossings(
        study, azimuth_deg, levels_dbuvm, radius_km, radials.last_crossing, whole
    )
    areas = [
        _area(level, azimuth_deg, distance_km, bool(beyond.any()), study.plane)
        for level, distance_km, beyond in zip(chosen, found.distance_km, found.beyond)
    ]
    asked = np.searchsorted(azimuth_deg, asked_deg)
    found = Crossings(*(values[:, asked] for values in vars(found).values()))
    _report(chosen, areas, _status(found), found.recovers, which, journal)
    return areas, asked_deg, found


def _which(radials: Radials) -> str:
    return "last" if radials.last_crossing else "first"


def _status(found: Crossings) -> Texts:
    return np.where(found.beyond, BEYOND_RADIUS, np.where(found.distance_km, FOUND, NOT_REACHED))


def search_radius_km(
    station: AnyStation,
    levels: list[Level],
    propagation: AnyPropagation | None,
    best_ms_m: float = math.inf,
) -> float:
    """A radius beyond which no usual ground, up to the best, would carry the lowest level."""
    return band_of(station, propagation=propagation).search_radius_km(levels, best_ms_m)


def _effective_heights_m(study: Study, azimuth_deg: Floats, farthest_km: Floats) -> Floats | None:
    """At VHF and UHF: the transmitter's, towards the farthest contour of each radial."""
    if EFFECTIVE_HEIGHT not in study.band.point_values:
        return None
    ends_km = np.maximum(farthest_km, MIN_DISTANCE_KM)
    found = study.path_values(azimuth_deg, ends_km, [EFFECTIVE_HEIGHT], (1, 1), report=False)
    return found[EFFECTIVE_HEIGHT]


def _report_vertical_nulls(study: Study, azimuth_deg: Floats, found: Crossings) -> None:
    """A null under the main beam can end a contour a few hundred metres from the mast."""
    pattern = study.band.station.pattern
    level, radial = np.nonzero(found.recovers & (found.distance_km > 0))
    if not (len(radial) and isinstance(pattern, AzimuthPattern) and pattern.vertical):
        return
    towards_deg, antenna = azimuth_deg[radial], study.antenna
    along = study.path_values(towards_deg, found.distance_km[level, radial], [BEAM], (1, 1), False)
    horizon_db = 20 * np.log10(antenna.ground_field_mv_m(towards_deg) / antenna.nominal_mv_m)
    if count := len(np.unique(radial[along[BEAM] < horizon_db - _UNDER_BEAM_DB])):
        study.journal.warn(
            f"On {count:,} radial(s) a contour ends in a null of the vertical pattern, and the "
            "field recovers beyond it. For the edge of the service, choose the last crossing."
        )


def _with_nulls(asked_deg: Floats, antenna: Antenna, journal: Journal) -> Floats:
    """Add the azimuths at which the pattern would otherwise be cut across."""
    fine_deg, field_mv_m = antenna.outline
    scale_mv_m = np.maximum(field_mv_m, field_mv_m.max() * _DEEPEST_NULL)
    azimuth_deg = asked_deg
    while len(azimuth_deg) < len(asked_deg) + _MOST_ADDED_RADIALS:
        on_radials_mv_m = antenna.ground_field_mv_m(azimuth_deg)
        straight_mv_m = np.interp(fine_deg, azimuth_deg, on_radials_mv_m, period=360)
        error = np.abs(straight_mv_m - field_mv_m) / scale_mv_m
        worst_first = np.flatnonzero(error > _PATTERN_TOLERANCE)
        if not len(worst_first):
            break
        worst_first = worst_first[np.argsort(-error[worst_first])]
        _, each_gap = np.unique(
            np.searchsorted(azimuth_deg, fine_deg[worst_first]), return_index=True
        )
        azimuth_deg = np.union1d(azimuth_deg, fine_deg[worst_first[each_gap]])
    if len(azimuth_deg) > len(asked_deg):
        journal.note(
            f"The outlines have {len(azimuth_deg) - len(asked_deg):,} more radials than the "
            "table, so that they follow the pattern's nulls and lobes."
        )
    return azimuth_deg


def _area(
    level: Level, azimuth_deg: Floats, distance_km: Floats, truncated: bool, plane: Plane
) -> ContourArea:
    outline_m = np.column_stack(
        cartesian(azimuth_deg, np.maximum(distance_km, MIN_DISTANCE_KM) * 1e3)
    )
    with GEOS_LOCK:
        geometry = MultiPolygon(polygons_of(Polygon(outline_m)) if distance_km.any() else [])
    return ContourArea(level.dbuvm, level.mv_m, area_km2(geometry, plane), truncated, geometry)


def _report(
    levels: list[Level],
    areas: list[ContourArea],
    status: Texts,
    recovers: Bools,
    which: str,
    journal: Journal,
) -> None:
    for level, area, states in zip(levels, areas, status):
        name = both_units(level)
        if area.truncated:
            journal.warn(
                f"The field is still above {name} at the end of "
                f"{(states == BEYOND_RADIUS).sum():,} radial(s). They have no distance, and the "
                "contour is flagged as truncated. Give a larger RADIUS."
            )
        if (states == NOT_REACHED).any():
            journal.warn(
                f"The field never reaches {name} on {(states == NOT_REACHED).sum():,} radial(s). "
                "They have no distance."
            )
    if recovers.any():
        journal.note(
            f"On {recovers.any(axis=0).sum():,} radial(s) the field falls below a level and "
            f"recovers. The {which} crossing is given, and the table marks it."
        )
