"""The area, land and people within contours."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from shapely.geometry import MultiPolygon
from shapely.ops import unary_union

from ..geo.isobands import GEOS_LOCK, polygons_of
from ..geo.maps.zonal_sum import ZonalSum
from ..geo.overlay import Overlay, contains
from ..geo.plane import WGS84, read_crs, transformer
from ..geo.rasters import meaning
from ..geo.rasters.raster_file import RasterFile
from ..geo.world import equal_area_y, on_world
from ..inputs.population import (
    Areas,
    Population,
    PopulationPoints,
    PopulationPolygons,
    PopulationRaster,
)
from ..support.arrays import Floats
from ..support.errors import InputError
from ..support.feedback import Feedback, Journal


@dataclass(frozen=True)
class Count:
    """What one area holds. A figure is None if the input for it was not given."""

    area_km2: float
    land_km2: float | None
    population: float | None
    community_area_percent: float | None
    community_population_percent: float | None


def count_population(
    areas: Areas,
    population: Population | None = None,
    land: Areas | None = None,
    community: Areas | None = None,
    feedback: Feedback | None = None,
) -> list[Count]:
    """A count for each of ``areas``. The polygons of ``community`` together are one place."""
    journal = Journal(feedback)
    measured = _measurable(areas, "INPUT", journal)
    shore = None if land is None else _as_one(land, "LAND", journal)
    town = None if community is None else _as_one(community, "COMMUNITY", journal)
    if town is not None and town.is_empty:
        raise InputError("COMMUNITY", "it has no polygon. Select one, or leave it empty.")
    counts = []
    with _counter(population, journal) as people_in:
        townspeople = people_in(town) if people_in and town is not None else None
        if townspeople == 0:
            journal.warn("Nobody is counted in the community, so it has no share of people.")
        for number, area in enumerate(measured, 1):
            journal.stop_if_cancelled()
            with GEOS_LOCK:
                area_km2, land_km2 = area.area, None if shore is None else (area & shore).area
                served = None if town is None else MultiPolygon(polygons_of(area & town))
                share = None if served is None or town is None else 100 * served.area / town.area
            people_share = (
                100 * people_in(served) / townspeople if people_in and townspeople else None
            )
            people = people_in(area) if people_in else None
            counts.append(Count(area_km2, land_km2, people, share, people_share))
            journal.feedback.progress(number / len(measured))
    return counts


def _measurable(
    areas: Areas | PopulationPolygons, parameter: str, journal: Journal
) -> list[MultiPolygon]:
    return on_world(areas.geometries, areas.crs, parameter, journal, equal_area_y)


def _as_one(areas: Areas, parameter: str, journal: Journal) -> MultiPolygon:
    parts = _measurable(areas, parameter, journal)
    with GEOS_LOCK:
        return MultiPolygon(polygons_of(unary_union([part for part in parts if not part.is_empty])))


@contextmanager
def _counter(
    population: Population | None, journal: Journal
) -> Iterator[Callable[[MultiPolygon], float] | None]:
    """A function from an area to the people in it."""
    if population is None:
        yield None
    elif isinstance(population, PopulationRaster):
        raster = RasterFile(
            population.path, "POPULATION_RASTER", population.crs, population.voids, journal
        )
        with raster.held_open():
            yield ZonalSum(raster, _per_km2(raster, population.per_km2, journal), journal).over
    elif isinstance(population, PopulationPoints):
        to_wgs84 = transformer(read_crs(population.crs, "POPULATION"), WGS84, "POPULATION")
        x, y = to_wgs84.transform(np.array(population.x, float), np.array(population.y, float))
        people, x, y = _people(population.people, len(x)), (x + 180) % 360 - 180, equal_area_y(y)
        yield lambda area: float(people[contains(area, x, y)].sum())
    else:
        journal.note("People are taken to be spread evenly over each polygon.")
        overlay = Overlay(_measurable(population, "POPULATION", journal), journal)
        density = _people(population.people, len(overlay.areas)) / np.maximum(overlay.areas, 1e-300)
        yield lambda area: float(np.sum(density * overlay.areas_within(area)))


def _per_km2(raster: RasterFile, chosen: bool, journal: Journal) -> float:
    """The density that a value of 1 stands for, or 0 if values are counts."""
    meaning.check_sort(raster, "people", journal)
    stated = meaning.stated_density(raster, journal)
    per_km2 = float(chosen) if stated is None else stated
    if stated is None and not chosen:
        per_km2 = float(meaning.implies_density(raster, journal))
    elif per_km2 != chosen:
        say = journal.warn if chosen and not per_km2 else journal.note
        unit = raster.header.unit or raster.header.description or raster.header.title
        say(f"{raster.parameter} states its unit, {unit}, which comes before POPULATION_UNIT.")
    unit = "per km²" if per_km2 else "in each cell"
    journal.note(f"The raster is read as people {unit}. Cut cells count by their share.")
    return per_km2


def _people(given: ArrayLike, places: int) -> Floats:
    people = np.array(given, float)
    if people.shape != (places,) or not ((people >= 0) & (people < np.inf)).all():
        raise InputError("POPULATION_FIELD", "give each place a number of people, 0 or more.")
    return people
