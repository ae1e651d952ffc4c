"""The daytime overlap study of 47 CFR 73.37(a)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from shapely.affinity import translate
from shapely.geometry import MultiPolygon
from shapely.ops import nearest_points

from ...geo.isobands import GEOS_LOCK, area_km2, polygons_of
from ...geo.overlay import contains
from ...geo.plane import GEOD, Plane, cartesian, polar_of
from ...inputs import Curves, Ground, MixedPath, Propagation, Radials, Station, Terrain
from ...inputs.levels import Level, settled
from ...inputs.networks import NamedStation, fcc_class
from ...results.contours import ContourArea
from ...support.aliases import Geometry, Record
from ...support.arrays import Bools, Floats
from ...support.errors import InputError
from ...support.feedback import Feedback, Journal
from ..service_contours import contour_areas, search_radius_km
from ..study import Study
from .batch import Batch, Job, Summary
from .neighbours import Neighbour, neighbours_of

FCC = Propagation(Curves.FCC, MixedPath.EQUIVALENT_DISTANCE)
CLEAR, OVERLAP, AT_SEA = "clear", "overlap", "overlap over sea only"
# By offset in kHz: the proposed station's contour and the other's, in mV/m.
_PAIRS = {10: ((0.25, 0.5), (0.5, 0.25)), 20: ((5.0, 5.0),), 30: ((25.0, 25.0),)}
_SAMPLES_ACROSS = 150
_NOT_APPLIED = (
    "Of the rule's exceptions, only that for overlap wholly over sea water is applied. Not "
    "applied: those for class C stations, for overlap that already exists, for a station's "
    "own facilities being replaced, for the expanded band, for critical hours, and treaties."
)


@dataclass(frozen=True, eq=False)
class Clearance:
    """One pair of contours. A negative clearance is how far apart they must move to be clear."""

    name: str
    frequency_khz: float
    offset_khz: float
    distance_km: float
    azimuth_deg: float
    proposed_mv_m: float
    other_mv_m: float
    clearance_km: float
    overlap_km2: float
    land_km2: float
    status: str
    geometry: Geometry


@dataclass(frozen=True, eq=False)
class Overlaps:
    """The tightest first. The geometries are the overlaps, in ``crs_wkt``."""

    clearances: list[Clearance]
    crs_wkt: str
    record: Record


def pairs_mv_m(neighbour: Neighbour) -> tuple[tuple[float, float], ...]:
    """An offset between the rule's rows takes the row before it."""
    if neighbour.offset_khz >= 10:
        return _PAIRS[int(neighbour.offset_khz // 10) * 10]
    class_a = _class_of(neighbour.named) == "A"
    return ((0.005, 0.1) if class_a else (0.025, 0.5), (0.5, 0.025))


def _class_of(named: NamedStation) -> str:
    try:
        return fcc_class(named.station_class)
    except ValueError as error:
        raise InputError("STATIONS", f"{named.name}: {error}") from None


def plan_overlap(
    station: Station, others: Sequence[NamedStation], propagation: Propagation, journal: Journal
) -> tuple[Job, list[tuple[Neighbour, Job]]]:
    """The contours to solve: the proposed station's, and those of neighbours that it could meet."""

    def job(named: NamedStation, levels_mv_m: list[float]) -> Job:
        levels = settled(map(Level.from_mv_m, levels_mv_m))
        return Job(named, search_radius_km(named.station, levels, propagation), levels=levels)

    proposed, near = NamedStation("The proposed station", station), []
    for each in neighbours_of(station, others, max(_PAIRS), journal):
        journal.stop_if_cancelled()
        reach_km = (
            job(proposed, [own]).radius_km + job(each.named, [its]).radius_km
            for own, its in pairs_mv_m(each)
        )
        if each.distance_km < max(reach_km):
            near.append((each, job(each.named, [its for _, its in pairs_mv_m(each)])))
    journal.note(
        f"{len(near):,} are near enough to overlap if all the path were sea, and are listed."
    )
    return job(proposed, [own for each, _ in near for own, _ in pairs_mv_m(each)] or [0.5]), near


def predict_overlap(
    station: Station,
    others: Sequence[NamedStation],
    ground: Ground | None = None,
    terrain: Terrain | None = None,
    propagation: Propagation = FCC,
    radials: int = 360,
    feedback: Feedback | None = None,
) -> Overlaps:
    journal, ground = Journal(feedback), ground or Ground()
    own_job, near = plan_overlap(station, others, propagation, journal)
    _announce(near, terrain, propagation, journal)
    crs_wkt = Plane(station.longitude_deg, station.latitude_deg).crs.to_wkt()
    batch = Batch(ground, terrain, propagation, crs_wkt, journal, contour_radials=radials)
    with journal.stage(0, 0.2):
        study = batch.study(station, own_job.radius_km, journal)
        areas = contour_areas(study, list(own_job.levels), Radials(radials), own_job.radius_km)
    own = {area.level_mv_m: area for area in areas}

    clearances, summary = [], Summary(journal)
    with journal.stage(0.2, 1):
        for (each, _), result in zip(near, batch.run([job for _, job in near], journal)):
            if result.error:  # a study that lacks a neighbour would pass wrongly
                raise InputError("STATIONS", f"{result.name} cannot be computed. {result.error}")
            summary.add(result.name, result.warnings)
            its = {area.level_mv_m: area for area in result.contours}
            clearances += [_clearance(study, each, own[a], its[b]) for a, b in pairs_mv_m(each)]
    summary.report()
    clearances.sort(key=lambda each: each.clearance_km)
    if names := list(dict.fromkeys(each.name for each in clearances if each.status == OVERLAP)):
        journal.warn(
            f"There is prohibited overlap with {len(names):,} station(s): {', '.join(names)}."
        )
    else:
        journal.note("No prohibited overlap was found.")
    return Overlaps(clearances, crs_wkt, study.record("overlap", radials=radials))


def _announce(
    near: list[tuple[Neighbour, Job]],
    terrain: Terrain | None,
    propagation: Propagation,
    journal: Journal,
) -> None:
    journal.note(_NOT_APPLIED)
    if terrain or propagation != FCC:
        journal.warn("The FCC asks for its own curves, equivalent distance, and no terrain.")
    if unknown := [e.named.name for e, _ in near if e.offset_khz < 10 and not _class_of(e.named)]:
        journal.warn(
            f"{len(unknown):,} co-channel station(s) have no class, and are not protected as class "
            f"A. The first is {unknown[0]}."
        )
    if odd := [each.named.name for each, _ in near if each.offset_khz % 10]:
        journal.warn(
            f"{len(odd):,} station(s) are off the 10 kHz channels, and take the rule of the next "
            f"smaller offset. The first is {odd[0]}."
        )


def _clearance(study: Study, each: Neighbour, own: ContourArea, its: ContourArea) -> Clearance:
    with GEOS_LOCK:
        pieces = polygons_of(own.geometry & its.geometry)
        overlap = MultiPolygon(pieces)
        clearance_km = _gap_km(study.plane, own.geometry, its.geometry, each.azimuth_deg)
    land_km2 = sum(_land_share(study, piece) * area_km2(piece, study.plane) for piece in pieces)
    return Clearance(
        each.named.name,
        each.named.station.frequency_khz,
        each.offset_khz,
        each.distance_km,
        each.azimuth_deg,
        own.level_mv_m,
        its.level_mv_m,
        clearance_km,
        area_km2(overlap, study.plane),
        float(land_km2),
        OVERLAP if land_km2 else AT_SEA if pieces else CLEAR,
        overlap,
    )


def _polar(x_m: Floats, y_m: Floats) -> tuple[Floats, Floats]:
    return polar_of(x_m / 1e3, y_m / 1e3)


def _gap_km(plane: Plane, own: Geometry, its: Geometry, azimuth_deg: float) -> float:
    if own.is_empty or its.is_empty:
        return np.inf
    if own.intersects(its):
        east, north = cartesian(np.array(azimuth_deg), np.array(1e3))
        near_km, far_km = 0.0, (own.length + its.length) / 1e3
        while far_km - near_km > 0.001:
            middle_km = (near_km + far_km) / 2
            meet = own.intersects(translate(its, east * middle_km, north * middle_km))
            near_km, far_km = (middle_km, far_km) if meet else (near_km, middle_km)
        return -far_km
    x_m, y_m = np.array([(point.x, point.y) for point in nearest_points(own, its)]).T
    (x0, x1), (y0, y1) = plane.lonlat(*_polar(x_m, y_m))
    return float(GEOD.inv(x0, y0, x1, y1)[2]) / 1e3


def _land_share(study: Study, piece: Geometry) -> float:
    """By a grid of points. Land that falls between them, an islet or a strip, still counts."""
    edges, is_sea = study.ground_map.edges, study.ground_map.is_sea

    def on_land(azimuth_deg: Floats, distance_km: Floats) -> Bools:
        sections = edges.sections(azimuth_deg, distance_km)
        return ~is_sea[sections.ground[sections.first[1:] - 1]]

    with GEOS_LOCK:
        (west, south, east, north), outline = piece.bounds, np.array(piece.exterior.coords)
    axes = (np.linspace(*ends, _SAMPLES_ACROSS) for ends in ((west, east), (south, north)))
    x_m, y_m = map(np.ravel, np.meshgrid(*axes))
    inside = contains(piece, x_m, y_m)
    if inside.any() and (share := on_land(*_polar(x_m[inside], y_m[inside])).mean()):
        return float(share)
    azimuth_deg, distance_km = edges.middles
    inside = contains(piece, *cartesian(azimuth_deg, distance_km * 1e3))
    beside = [(azimuth_deg[inside], distance_km[inside] + km) for km in (-0.01, 0.01)]
    found = any(
        on_land(*places).any() for places in (_polar(*outline.T), *beside) if len(places[0])
    )
    return found / _SAMPLES_ACROSS**2 / 2
